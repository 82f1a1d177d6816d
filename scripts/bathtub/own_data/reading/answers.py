"""Completes a question, by reading the file in every way that it offers.

A step of the reader raises a `Question` at its first doubt, and need not check its answers. Each
answer is tried here, and so are the answers to any doubt that follows. So one question settles
them all, shows what each command gives, and offers none that the file contradicts.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.questions import Question, Reading

_Result = TypeVar("_Result")
_Options = Mapping[str, Any]
_MOST_AT_ONCE = 16
_MOST_RULED_OUT = 3


def _both(first: str, second: str) -> str:
    return second if first in second else f"{first}, and {second}"


def _follow(
    step: Callable[[_Options], _Result], given: _Options, so_far: Reading
) -> Iterator[tuple[Reading, _Result | str]]:
    """Each way to take `step` with no doubt left: with its result, or what contradicts it."""
    try:
        outcome: _Result | str = step({**given, **so_far.options})
    except Question as question:
        outcome, chosen = question.problem, so_far.options
        further = [
            Reading(_both(so_far.meaning, meaning), {**chosen, **options})
            for meaning, options, _ in question.readings
            # An answer must add to the earlier ones, and take none back.
            if options.keys() - chosen.keys()
            and all(chosen.get(name) in (None, value) for name, value in options.items())
        ]
        if further:
            for reading in further:
                yield from _follow(step, given, reading)
            return
    except BathtubError as error:
        outcome = str(error)
    yield so_far, outcome


class _Counts(NamedTuple):
    """What a reading gives. Two with the same `records` are the same answer."""

    units: int
    failures: int
    inexact: int
    censored: int
    times: str
    records: object

    @classmethod
    def of(cls, data: Data) -> "_Counts":
        records = np.array([data.lower, data.upper, data.entry, data.count])[:, data.count > 0]
        return cls(
            data.units,
            data.failures,
            int(data.count[data.is_interval].sum()),
            data.censored,
            times=f"times from {data.time.min():.6g} to {data.time.max():.6g}",
            records=(hash(records.tobytes()), data.group is None),
        )


def _summary(outcomes: list[_Counts]) -> str:
    """What a command gives; or the range of that, if a second question follows."""

    def span(name: str, noun: str) -> str:
        least, most = (extreme(getattr(o, name) for o in outcomes) for extreme in (min, max))
        start = f"{least:,} to " if least < most else ""
        return f"{start}{most:,} {noun.removesuffix('s') if most == 1 else noun}"

    text = f"{span('units', 'units')}: {span('failures', 'failures')}"
    if any(outcome.inexact for outcome in outcomes):
        text += f" ({span('inexact', 'left- or interval-censored')})"
    text += f", {span('censored', 'right-censored')}; {outcomes[0].times}"
    return f"{text}; one more question decides" if len(outcomes) > 1 else text


def settle(
    question: Question,
    find_times: Callable[[_Options], object],
    read: Callable[[_Options], Data],
    given: _Options,
) -> BathtubError:
    """The question to put to the user, or the one error that every answer to it would meet.

    `find_times` is the first part of `read`. If there are too many readings to show, a command
    settles just that part, and a second question all the rest. There is never a third.
    """
    readings, ruled_out = [], dict[str, str]()
    found = [reading for reading, _ in _follow(find_times, given, Reading("", {}))]
    beginnings = [r for i, r in enumerate(found) if all(r.options != s.options for s in found[:i])]
    for beginning in beginnings:
        distinct: dict[object, tuple[Reading, _Counts]] = {}
        for place, (reading, outcome) in enumerate(_follow(read, given, beginning)):
            if isinstance(outcome, Data):
                counts = _Counts.of(outcome)
                distinct.setdefault(counts.records, (reading, counts))
            elif place == 0:  # the likeliest reading may be right, and a row wrong
                ruled_out.setdefault(outcome, reading.meaning)
        if beginning.options and len(distinct) > max(1, _MOST_AT_ONCE // len(beginnings)):
            readings.append(beginning._replace(counts=_summary([c for _, c in distinct.values()])))
        else:
            readings += [r._replace(counts=_summary([c])) for r, c in distinct.values()]
    if question.readings and not readings and len(ruled_out) == 1:
        return BathtubError(*ruled_out)
    reasons = [f"that {meaning} ({error})" for error, meaning in ruled_out.items() if meaning]
    return replace(question, readings=readings, ruled_out=reasons[:_MOST_RULED_OUT])

"""Completes a question, by reading the file in every way that it offers.

A step of the reader raises a `Question` at its first doubt, and need not check its answers. Each
answer is tried here, and so are the answers to any doubt that follows. So one question settles
them all, shows what each command gives, and offers none that the file contradicts.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.questions import Question, Reading

_Result = TypeVar("_Result")
_Options = Mapping[str, Any]
_MOST_AT_ONCE = 16
_MOST_RULED_OUT = 3


def _follow(
    step: Callable[[_Options], _Result], given: _Options, so_far: Reading
) -> Iterator[tuple[Reading, _Result | str]]:
    """Each way to take `step` with no doubt left: with its result, or what contradicts it."""
    try:
        outcome: _Result | str = step({**given, **so_far.options})
    except Question as question:
        outcome, chosen = question.problem, so_far.options
        further = [
            Reading(", and ".join(filter(None, [so_far.meaning, meaning])), {**chosen, **options})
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


def _span(counts: list[int], noun: str) -> str:
    most = f"{max(counts):,} {noun}" if noun.endswith("censored") else plural(max(counts), noun)
    return most if min(counts) == max(counts) else f"{min(counts):,} to {most}"


def _counts(outcomes: list[Data]) -> str:
    """What a command gives; or the range of that, if a second question follows."""
    text = f"{_span([data.units for data in outcomes], 'unit')}: "
    text += _span([data.failures for data in outcomes], "failure")
    inexact = [int(data.count[data.is_interval].sum()) for data in outcomes]
    if any(inexact):
        text += f" ({_span(inexact, 'left- or interval-censored')})"
    text += f", {_span([data.censored for data in outcomes], 'right-censored')}"
    if len(outcomes) > 1:
        return f"{text}; one more question decides"
    return f"{text}; times from {outcomes[0].time.min():.6g} to {outcomes[0].time.max():.6g}"


def _records(data: Data) -> tuple[bytes, bool]:
    records = np.array([data.lower, data.upper, data.entry, data.count])[:, data.count > 0]
    return records.tobytes(), data.group is None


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
    beginnings = [reading for reading, _ in _follow(find_times, given, Reading("", {}))]
    for beginning in beginnings:
        distinct: dict[object, tuple[Reading, Data]] = {}
        for place, (reading, outcome) in enumerate(_follow(read, given, beginning)):
            if isinstance(outcome, Data):
                distinct.setdefault(_records(outcome), (reading, outcome))
            elif place == 0:  # the likeliest reading may be right, and a row wrong
                ruled_out.setdefault(outcome, reading.meaning)
        if beginning.options and len(distinct) > max(1, _MOST_AT_ONCE // len(beginnings)):
            counts = _counts([data for _, data in distinct.values()])
            readings.append(beginning._replace(counts=counts))
        else:
            readings += [r._replace(counts=_counts([data])) for r, data in distinct.values()]
    if question.readings and not readings and len(ruled_out) == 1:
        return BathtubError(*ruled_out)
    reasons = [f"that {meaning} ({error})" for error, meaning in ruled_out.items() if meaning]
    return replace(question, readings=readings, ruled_out=reasons[:_MOST_RULED_OUT])

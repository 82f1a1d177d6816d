"""Completes a question, by reading the file in every way that it offers.

A step of the reader raises a `Question` at its first doubt, and need not check its answers. Each
answer is tried here, and so are the answers to any doubt that follows. So one question settles
them all, shows what each command gives, and offers none that the file contradicts.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice
from typing import Any, TypeVar

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data, tally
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
        outcome = question.problem
        chosen = so_far.options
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


def _distinct(
    outcomes: Iterator[tuple[Reading, Data | str]], ruled_out: dict[str, str]
) -> Iterator[Reading]:
    """The readings that give different records, with their counts."""
    seen = set()
    for place, (reading, data) in enumerate(outcomes):
        if isinstance(data, Data):
            records = np.array([data.lower, data.upper, data.entry, data.count])[:, data.count > 0]
            key = (hash(records.tobytes()), data.group is None)
            if key not in seen:
                seen.add(key)
                span = f"times from {data.time.min():.6g} to {data.time.max():.6g}"
                yield reading._replace(counts=f"{tally(data)}; {span}")
        elif place == 0:  # the likeliest reading may be right, and a row wrong
            ruled_out.setdefault(data, reading.meaning)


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
    readings = []
    ruled_out = dict[str, str]()
    found = [reading for reading, _ in _follow(find_times, given, Reading("", {}))]
    beginnings = [r for i, r in enumerate(found) if all(r.options != s.options for s in found[:i])]
    possible = []  # one that the file contradicts takes no room
    for beginning in beginnings:
        endings = _distinct(_follow(read, given, beginning), ruled_out)
        first = next(endings, None)
        if first:
            possible.append((beginning, chain([first], endings)))
    share = max(1, _MOST_AT_ONCE // max(1, len(possible)))
    for beginning, outcomes in possible:
        shown = list(islice(outcomes, 2 * (share + 1)) if beginning.options else outcomes)
        # Once a command names a life table's columns, nothing would ask again about readouts.
        in_doubt = [reading for reading in shown if reading.options.get("readouts") is not False]
        if beginning.options and len(in_doubt) > share:
            counts = f"asks once more; the first answer then gives {shown[0].counts}"
            shown = [beginning._replace(counts=counts)]
        readings += shown
    if question.readings and not readings and len(ruled_out) == 1:
        return BathtubError(*ruled_out)
    reasons = [f"that {meaning} ({error})" for error, meaning in ruled_out.items() if meaning]
    return replace(question, readings=readings, ruled_out=reasons[:_MOST_RULED_OUT])

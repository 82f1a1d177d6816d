"""What a changed input, or a reply, means for each cell. docs/what-if.md has the rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import sqrt
from typing import NamedTuple

from bathtub.comparison.causes import Place
from bathtub.comparison.ranges import SHORTEST_RUN
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Search
from bathtub.core.changes import Change
from bathtub.core.context import Context


class RunLength(NamedTuple):
    """An omitted run length: its name in `Value.assumes`, and the one behind `paper_error`."""

    name: str
    assumed: int


@dataclass(frozen=True)
class Owned:
    """Our values as they are judged, the searches that still apply, and each cell's changes."""

    values: dict[Place, Value]
    searches: list[Search]
    changes: dict[Place, list[Change]]


def _behind_value(context: Context, item: str, value: Value) -> list[Change]:
    """A cell names the omitted inputs that it rests on. Any other input reaches its whole table."""
    return [
        change
        for change in context.changes_behind(item)
        if not change.assumes or change.assumes in value.assumes
    ]


def _at_shortest_run(value: Value, assumed: int) -> Value:
    return replace(
        value,
        paper_error=value.paper_error * sqrt(assumed / SHORTEST_RUN),
        readings={name: _at_shortest_run(v, assumed) for name, v in value.readings.items()},
        assumes=(),
        at_shortest_run=True,
    )


def _as_stated(value: Value, changes: Sequence[Change], run_length: RunLength | None) -> Value:
    """What a reply gives is not assumed. If that leaves only a run length, any will do."""
    supplied = {change.assumes for change in changes if not change.is_users}
    if supplied.isdisjoint(value.assumes):
        return value
    value = replace(
        value,
        assumes=tuple(name for name in value.assumes if name not in supplied),
        choices={} if value.choices_of in supplied else value.choices,
    )
    if run_length and value.assumes == (run_length.name,):
        note = f"No run length is stated, so the tolerance is that of a run of {SHORTEST_RUN}."
        return _at_shortest_run(value, run_length.assumed).noting(note)
    return value


def with_owners(
    context: Context,
    ours: Mapping[Place, Value],
    searches: Mapping[str, Sequence[Search]],
    run_length: RunLength | None,
) -> Owned:
    """`searches` are by the job that made them."""
    changes = {place: _behind_value(context, place[0], value) for place, value in ours.items()}
    values = {place: _as_stated(value, changes[place], run_length) for place, value in ours.items()}
    applying = []
    for job, found in searches.items():
        behind = context.changes_behind(job)
        for search in found:
            places = [place for place in search.columns if place in ours]
            if all(ours[place].assumes and not values[place].assumes for place in places):
                continue  # a reply has left it nothing to search for
            for place in places:
                changes[place] += behind
            # A search says what the paper allows, which one that used a user's input may not.
            if not any(change.is_users for change in behind):
                applying.append(search)
    for place, found_for in changes.items():
        found_for += (c for c in context.changes if c.is_table and c.name == place[0])
        if any(change.is_users for change in found_for):
            values[place] = replace(values[place], is_what_if=True)
    return Owned(values, applying, changes)

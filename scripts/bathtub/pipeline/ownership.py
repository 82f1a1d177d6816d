"""Whose each input is: the replication's, the authors' by a reply, or the user's.

A paper's schema.yaml has the replication's value of each key as its `default`, since in a checkout
config.yaml itself may be what was changed. A key with `input` is one of the paper's inputs. Any
other only buys precision.
"""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

from bathtub.core.catalogue import paper_inputs
from bathtub.core.changes import Change, from_json


def _leaves(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    """Mappings are merged key by key, so each of their entries can be changed alone."""
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _leaves(part, f"{name}.{key}")
    else:
        yield name, value


def _put(section: dict[str, Any], name: str, value: Any) -> None:
    *parents, last = name.split(".")
    reduce(getitem, parents, section)[last] = value


def changes_to(
    paper: str, replication: Mapping[str, Any], section: Mapping[str, Any], reply: Mapping[str, Any]
) -> Iterator[Change]:
    """A reply replaces the replication's values. A user's change goes on top of both."""
    source = " ".join(reply.get("source", "").split())
    supplied = reply.get("inputs") or {}
    for key, declared in paper_inputs(paper).items():
        typed = dict(_leaves(section[key], key))
        replied = dict(_leaves(supplied[key], key)) if key in supplied else {}
        for name, first in _leaves(replication[key], key):
            change = Change(
                paper, name, first, typed[name], declared["input"], "", declared.get("assumes", "")
            )
            if name in replied:
                yield replace(change, new=replied[name], source=source)
                change = replace(change, old=replied[name], was="reply")
            if typed[name] not in (first, change.old):
                yield change
    for table, file in (reply.get("tables") or {}).items():
        yield Change(paper, table, None, str(Path(file)), "printed", source)


def with_changes(section: Mapping[str, Any], changes: list[Change]) -> dict[str, Any]:
    """The values that a run uses."""
    used = deepcopy(dict(section))
    for change in changes:
        if not change.is_table:
            _put(used, change.name, change.new)
    return used


@dataclass(frozen=True, eq=False)
class InputParam:
    """A rule's param that takes a paper's input. Snakemake calls it with a job's wildcards.

    With several `names` it gives a mapping. With `as_stated` it ignores the user's changes, and
    gives None for an input that neither the paper nor a reply states.
    """

    settings: Mapping[str, Any]
    paper: str
    names: tuple[str, ...]
    as_stated: bool = False

    def __call__(self, wildcards: Any) -> Any:
        values = {name: self._value(name) for name in self._names(wildcards)}
        return values if len(values) > 1 else values.popitem()[1]

    def changes(self, wildcards: Any) -> list[Change]:
        """Those that a job rests on through this param."""
        found = [change for name in self._names(wildcards) for change in self._changes_to(name)]
        if self.as_stated:
            return [change for change in found if not change.is_users]
        return list({change.name: change for change in found}.values())  # the user's comes last

    def _names(self, wildcards: Any) -> list[str]:
        return [name.format_map(dict(wildcards.items())) for name in self.names]

    def _changes_to(self, name: str) -> list[Change]:
        changes = from_json(self.settings["changes"])
        return [c for c in changes if c.paper == self.paper and c.concerns(name)]

    def _value(self, name: str) -> Any:
        section = self.settings[self.paper]
        path = name.split(".")
        if self.as_stated:
            changes = self._changes_to(name)
            is_omitted = paper_inputs(self.paper)[path[0]]["input"] != "stated"
            if is_omitted and all(change.is_users for change in changes):
                return None
            section = with_changes(section, [replace(c, new=c.old) for c in changes if c.is_users])
        return reduce(getitem, path, section)

"""Which changes a job rests on: those in its rule's params, and those behind its inputs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from snakemake.io import apply_wildcards

from bathtub.core.changes import PRINTED, Change
from bathtub.core.job_spec import job_name
from bathtub.core.results import MANIFEST_SUFFIX
from bathtub.pipeline.input_paths import input_path
from bathtub.pipeline.ownership import InputParam


def filled(item: Any, wildcards: Any) -> Any:
    """An input, output or param of a rule, for one of its jobs."""
    if callable(item):
        return item(wildcards)
    return apply_wildcards(item, wildcards) if isinstance(item, str) else item


@dataclass(frozen=True)
class WrittenRule:
    """A rule with the inputs and params that its file gives it, before hooks.py adds to them."""

    rule: Any
    inputs: Sequence[Any]
    params: Mapping[str, Any]


class Reach:
    def __init__(self, rules: Sequence[WrittenRule], changes: Sequence[Change]):
        self._rules = rules
        self._changes = changes
        self._behind: dict[str, list[Change]] = {}  # by a job's manifest

    def changes_of(self, written: WrittenRule, wildcards: Any) -> list[Change]:
        """Each with the jobs through which it `reaches` this one."""
        if not self._changes:
            return []
        routes: dict[tuple[str, str], list[str]] = {}
        for change, job in self._routes(written, wildcards):
            jobs = routes.setdefault((change.paper, change.label), [])
            jobs.append(job.removeprefix(f"{change.paper}_"))
        return [
            replace(change, reaches=tuple(dict.fromkeys(routes[change.paper, change.label])))
            for change in self._changes
            if (change.paper, change.label) in routes
        ]

    def _routes(self, written: WrittenRule, wildcards: Any) -> Iterator[tuple[Change, str]]:
        own = job_name(filled(written.rule.output[-1], wildcards))
        for param in written.params.values():
            if isinstance(param, InputParam):
                yield from ((change, own) for change in param.changes(wildcards))
        for item in written.inputs:
            path = str(filled(item, wildcards))
            if path.endswith(MANIFEST_SUFFIX):
                yield from ((change, job_name(path)) for change in self._changes_behind(path))
            tables = (change for change in self._changes if change.is_table)
            yield from ((change, PRINTED) for change in tables if input_path(change.new) == path)

    def _changes_behind(self, manifest: str) -> list[Change]:
        if manifest not in self._behind:
            maker = next(written for written in self._rules if written.rule.is_producer(manifest))
            self._behind[manifest] = self.changes_of(maker, maker.rule.get_wildcards(manifest))
        return self._behind[manifest]

"""What a running job may read."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.changes import Change, from_json
from bathtub.core.datasets import FOLDER, read_dataset
from bathtub.core.job_spec import JobSpec
from bathtub.core.results import Kind, identify, outputs
from bathtub.core.store import load_store
from bathtub.core.streams import stream


@dataclass(frozen=True)
class Context:
    """Refuses what the job did not declare: an undeclared input would let results go stale."""

    paper: str
    name: str
    seed: int
    needs: tuple[str, ...] = ()
    datasets: tuple[str, ...] = ()
    published: Path | None = None  # printed numbers to judge in place of data/published
    changes: tuple[Change, ...] = ()
    read: set[str] = field(default_factory=set, compare=False)  # the jobs read so far

    @classmethod
    def of(cls, spec: JobSpec) -> "Context":
        """For a job of a paper, from the inputs and outputs of its rule."""
        own, *earlier = map(identify, map(Path, (spec.outputs[0], *spec.inputs)))
        assert own is not None
        paper, name, _ = own
        needs = dict.fromkeys(result[1] for result in earlier if result and result[0] == paper)
        files = (Path(path) for path in spec.inputs)
        datasets = (path.stem for path in files if path.parent.name == FOLDER.name)
        changes = from_json(spec.changes)
        return cls(paper, name, spec.seed, tuple(needs), tuple(datasets), changes=changes)

    def is_given(self, name: str) -> bool:
        """Whether the user or a reply has set this key of the paper's section of config.yaml.

        A job that makes a store is never told: its draws do not depend on whose the inputs are.
        """
        return any(change.concerns(name) for change in self.changes)

    def changes_behind(self, *jobs: str) -> list[Change]:
        return [change for change in self.changes if not set(jobs).isdisjoint(change.reaches)]

    @property
    def changes_used(self) -> list[Change]:
        """Those in the job's own params, or behind what it has read."""
        return self.changes_behind(self.name, *self.read)

    def rng(self, *names: object) -> np.random.Generator:
        return stream(self.seed, self.paper, self.name, *names)

    def dataset(self, name: str) -> tuple[Array, Array]:
        """Times, and whether each is a failure."""
        if name not in self.datasets:
            raise LookupError(f"add dataset({name!r}) to the input of its rule")
        time, event = read_dataset(name)
        return np.array(time), np.array(event)

    def times(self, name: str) -> Array:
        return self.dataset(name)[0]

    def path(self, job: str, kind: Kind) -> Path:
        if job not in self.needs:
            raise LookupError(f"add the output of {self.paper}_{job} to the input of its rule")
        self.read.add(job)
        return outputs(self.paper, job, kind)[-1]

    def load(self, job: str, part: str = "") -> dict[str, Any]:
        return load_store(self.path(job, "store"), part)

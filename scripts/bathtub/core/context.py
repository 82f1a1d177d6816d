"""What a running job may read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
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

    @classmethod
    def of(cls, spec: JobSpec) -> "Context":
        """For a job of a paper, from the inputs and outputs of its rule."""
        own, *earlier = map(identify, map(Path, (spec.outputs[0], *spec.inputs)))
        assert own is not None
        paper, name, _ = own
        needs = dict.fromkeys(result[1] for result in earlier if result and result[0] == paper)
        files = (Path(path) for path in spec.inputs)
        datasets = (path.stem for path in files if path.parent.name == FOLDER.name)
        return cls(paper, name, spec.seed, tuple(needs), tuple(datasets))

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
        return outputs(self.paper, job, kind)[-1]

    def load(self, job: str, part: str = "") -> dict[str, Any]:
        return load_store(self.path(job, "store"), part)

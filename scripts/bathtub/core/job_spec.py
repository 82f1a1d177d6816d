"""What a rule asks of one job. It is the job's command line, and the start of its manifest."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any

from bathtub.core.results import MANIFEST_SUFFIX


def load_function(name: str) -> Callable[..., Any]:
    """`name` is "module:function"."""
    module, _, function = name.partition(":")
    return getattr(import_module(module), function)


def job_name(manifest: str) -> str:
    return Path(manifest).name.removesuffix(MANIFEST_SUFFIX)


@dataclass(frozen=True)
class JobSpec:
    """Call `function` with `arguments`, read only `inputs`, and write `outputs`.

    The last of the outputs is the job's manifest. `changes` are the fields of each `Change` that
    the job may rest on.
    """

    function: str
    arguments: dict[str, Any]
    seed: int
    size: str
    inputs: list[str]
    outputs: list[str]
    changes: list[dict[str, Any]] = field(default_factory=list, kw_only=True)

    @property
    def manifest(self) -> Path:
        return Path(self.outputs[-1])

    @property
    def results(self) -> list[Path]:
        return [Path(path) for path in self.outputs[:-1]]

    @property
    def name(self) -> str:
        """Such as q_weibull_table3. It is also a target, and the name of the job's log."""
        return job_name(self.outputs[-1])

    @property
    def upstream_manifests(self) -> list[str]:
        """The manifests of the jobs whose results it reads."""
        return [path for path in self.inputs if path.endswith(MANIFEST_SUFFIX)]

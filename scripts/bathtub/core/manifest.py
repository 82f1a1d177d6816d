"""A job's record of what made its files. The next run reads it to see if they are up to date."""

from dataclasses import dataclass, field
from pathlib import Path

from bathtub.core.files import read_json
from bathtub.core.job_spec import JobSpec


@dataclass(frozen=True)
class Manifest(JobSpec):
    """`code`, `read` and `wrote` hold checksums by file, and `libraries` versions by name.

    `changed` has the labels of those of its `changes` that the result does rest on.
    """

    code: dict[str, str | None]
    read: dict[str, str | None]
    wrote: dict[str, str | None]
    libraries: dict[str, str]
    kind: str
    finished: float
    seconds: float
    megabytes: int
    changed: list[str] = field(default_factory=list)

    @classmethod
    def load(cls, path: Path) -> "Manifest":
        return cls(**read_json(path))

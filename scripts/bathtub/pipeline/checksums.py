"""For a job's manifest: its files' checksums, and its libraries' versions."""

import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from bathtub.core.files import PACKAGE, ROOT, checksum
from bathtub.core.job_spec import JobSpec
from bathtub.core.results import MANIFEST_SUFFIX, RESULTS


def stamp_of(status: os.stat_result) -> tuple[int, ...]:
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def version_stamp(path: Path) -> tuple[int, ...]:
    """Changes with every write to the file, even one that is undone or backdated."""
    return stamp_of(path.stat())


@cache
def _checksum(path: Path, stamp: tuple[int, ...]) -> str:
    return checksum(path)


def file_checksum(path: Path) -> str | None:
    if path.is_dir():
        return str({file.name: file_checksum(file) for file in sorted(path.glob("[!.]*"))})
    try:
        return _checksum(path, version_stamp(path))
    except FileNotFoundError:
        return None


@cache
def _portable_name(path: Path) -> str:
    """The same wherever Bathtub is installed."""
    for base in () if path.is_relative_to(RESULTS) else (PACKAGE / "papers", ROOT):
        if path.absolute().is_relative_to(base):
            return str(path.absolute().relative_to(base))
    return str(path)


def input_checksums(spec: JobSpec) -> dict[str, str | None]:
    """Other jobs' manifests do not count: they hold run times, which always differ."""
    paths = (Path(path) for path in spec.inputs if not path.endswith(MANIFEST_SUFFIX))
    return {_portable_name(path): file_checksum(path) for path in paths}


@cache
def library_version(name: str) -> str:
    """An installer writes it in the name of a folder beside the package.

    importlib.metadata finds it anywhere, but importing that would add a tenth to a short job.
    """
    spec = find_spec(name)
    if spec and spec.origin:
        beside = list(Path(spec.origin).parents[1].glob(f"{name}-*.dist-info"))
        if len(beside) == 1:
            return beside[0].stem.removeprefix(f"{name}-")
    from importlib.metadata import version

    return version(name)

"""Catches the stale results that Snakemake cannot see.

Snakemake knows nothing of imported code, and trusts a file that it has no record of. Its records
do not travel with results/, but our manifests do. So every job has one more input, MARKER, which
is rewritten on each run. If the job's manifest matches its files, code and settings, the marker is
flagged `ancient`, and Snakemake ignores it. If not, Snakemake sees a new input and reruns the job.
"""

import os
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake.io import ancient

from bathtub.core.files import PACKAGE
from bathtub.core.job_spec import JobSpec
from bathtub.core.manifest import Manifest
from bathtub.core.results import MANIFEST_SUFFIX, MARKER, RESULTS
from bathtub.pipeline.checksums import file_checksum, input_checksums, library_version

# FAT, the coarsest file system in use, dates a file to within this many seconds.
_DATE_RESOLUTION = 2
# A manifest may be missing, damaged, or from an earlier release.
_UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, ImportError)


class Staleness:
    """`jobs` fills up, by name, as Snakemake works out which ones the targets need."""

    def __init__(self) -> None:
        self.jobs: dict[str, JobSpec] = {}
        self.found: dict[str, str] = {}  # why each job was stale before the run, or ""
        self._written: dict[str, str | None] = {}  # the checksum of each result, by its manifest

    def start(self) -> None:
        MARKER.parent.mkdir(exist_ok=True)
        # Snakemake ignores a new date unless the content is new too.
        MARKER.write_text(f"Results were last checked at {time.time_ns()}.\n")
        self._deadline = MARKER.stat().st_mtime - _DATE_RESOLUTION
        manifests = []
        for path in RESULTS.glob(f"**/*{MANIFEST_SUFFIX}"):
            with suppress(*_UNREADABLE):
                manifest = Manifest.load(path)
                self._written |= manifest.wrote
                manifests.append((float(manifest.finished), manifest))
        _restore_date_order([spec for _, spec in sorted(manifests, key=lambda pair: pair[0])])

    def marker_for(self, spec: JobSpec, is_forced: bool) -> Any:
        if spec.name not in self.jobs:
            self.jobs[spec.name] = spec
            self.found[spec.name] = "It was forced" if is_forced else self.why_stale(spec)
            for path in filter(Path.exists, map(Path, spec.outputs)):
                if self.found[spec.name] and path.stat().st_mtime > self._deadline:
                    os.utime(path, (self._deadline, self._deadline))
        return str(MARKER) if self.found[spec.name] else ancient(str(MARKER))

    def why_stale(self, spec: JobSpec) -> str:
        """Empty if the job's files on disk are those it would write. A missing one is not stale."""
        try:
            return next(iter(self._differences(spec, Manifest.load(spec.manifest))), "")
        except _UNREADABLE:
            return "It has no valid manifest" if any(map(Path.exists, spec.results)) else ""

    def _differences(self, spec: JobSpec, manifest: Manifest) -> list[str]:
        keys = ("function", "seed", "size", "arguments", "outputs", "changes")
        changed = [key for key in keys if getattr(manifest, key) != getattr(spec, key)]
        if changed:
            return [f"Its {changed[0]} changed"]
        checksums: dict[str, dict[str, Any]] = {
            "code": {name: file_checksum(PACKAGE / name) for name in manifest.code},
            "libraries": {name: library_version(name) for name in manifest.libraries},
            # A file that was deleted to save space is taken to be what its manifest says.
            "read": {p: now or self._written.get(p) for p, now in input_checksums(spec).items()},
            "wrote": {p: file_checksum(Path(p)) or made for p, made in manifest.wrote.items()},
        }
        return [
            f"{name} changed"
            for part, present in checksums.items()
            for name in present | getattr(manifest, part)
            if present.get(name) != getattr(manifest, part).get(name)
        ]


def _restore_date_order(jobs: list[JobSpec]) -> None:
    """Copying dates the files in any order, and Snakemake would rerun a job older than its input.

    `jobs` are in the order in which they finished. Only dates that are out of order are changed.
    """
    dates: dict[str, int] = {}
    for spec in jobs:
        newest_input = max((dates.get(path, 0) for path in spec.inputs), default=0)
        for path in spec.outputs:
            with suppress(OSError):
                found = Path(path).stat().st_mtime_ns
                dates[path] = found
                if not newest_input <= found <= time.time_ns():
                    dates[path] = min(max(found, newest_input), time.time_ns())
                    os.utime(path, ns=(dates[path], dates[path]))

"""Runs one job: calls its function, saves the result, and writes the manifest."""

import argparse
import json
import os
import resource
import sys
import time
import traceback
from functools import partial
from pathlib import Path
from typing import Any

from bathtub.core.changes import labels
from bathtub.core.errors import BathtubError
from bathtub.core.files import PACKAGE, ROOT, write_json
from bathtub.core.job_spec import JobSpec, load_function
from bathtub.core.manifest import Manifest
from bathtub.core.process import end_with_snakemake, prepare_to_compute
from bathtub.core.results import MARKER, RESULTS, identify
from bathtub.pipeline.checksums import (
    file_checksum,
    input_checksums,
    library_version,
    stamp_of,
    version_stamp,
)

SAVERS = {
    "store": "bathtub.core.store:save_store",
    "table": "bathtub.comparison.values:save_table",
    "figure": "bathtub.reporting.style:save_figure",
    "comparison": "bathtub.comparison.compare:save_comparison",
    "claims": "bathtub.comparison.claims:save_claims",
}
# Each computes a result of its kind, and marks it with the changes that it rests on.
_MARKERS = {
    "table": "bathtub.comparison.values:marked_table",
    "figure": "bathtub.reporting.style:marked_figure",
    "comparison": "bathtub.comparison.corrections:marked_comparison",
    "claims": "bathtub.comparison.claims:marked_claims",
}
# Another release of these may change a digit or a pixel.
_LIBRARIES = ("numpy", "scipy", "emcee", "arviz_stats", "matplotlib")


def _forbid_undeclared_reads(spec: JobSpec) -> None:
    """A change to a file that the rule does not name would not rerun the job."""
    folders = (RESULTS.absolute(), ROOT / "data", ROOT / "report", PACKAGE / "papers")
    watched = tuple(f"{folder}{os.sep}" for folder in folders)
    paths = [Path(path) for path in (*spec.inputs, *spec.outputs)]
    links = [path.readlink() for path in paths if path.is_symlink()]
    declared = {str(path.absolute()) for path in (*paths, *links)}
    # A job that writes a page of its own looks through that folder for what it would replace.
    page = spec.results[0].absolute()
    has_folder = page.name == "index.html" and page.is_relative_to(RESULTS.absolute())

    def check(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and arguments[1] == "r":
            path = Path(str(arguments[0])).absolute()
            is_data = str(path).startswith(watched) and path.suffix not in (".py", ".pyc")
            is_own = has_folder and path.is_relative_to(page.parent)
            if is_data and not is_own and str(path) not in declared and path.exists():
                raise LookupError(f"add {arguments[0]} to the input of its rule")

    sys.addaudithook(check)


def compute(spec: JobSpec) -> tuple[str, list[str]]:
    """Returns the kind of result, and the labels of the changes that it rests on.

    A paper's function returns its result; others save their own.
    """
    function = load_function(spec.function)
    result = identify(spec.results[0])
    if not result:
        function(spec.results, **spec.arguments)
        return "report", []
    from bathtub.core.context import Context  # numpy must come after prepare_to_compute

    kind = result[2]
    save = load_function(SAVERS[kind])
    context = Context.of(spec)
    make = partial(function, **spec.arguments)
    made = load_function(_MARKERS[kind])(make, context) if spec.changes else make(context)
    save(made, spec.results, spec.size)
    return kind, list(labels(context.changes_used))


def run(spec: JobSpec) -> str:
    """Returns the outcome in a few words."""
    began = time.monotonic()
    # A manifest in the format of version 1.0 has another name, and must not vouch for new files.
    for earlier in spec.manifest.parent.glob(f"{spec.name}.*.json"):
        earlier.unlink()
    for path in map(Path, spec.outputs):
        for abandoned in path.parent.glob(f".{path.name}.*.partial"):
            abandoned.unlink(missing_ok=True)
    inputs = [Path(path) for path in spec.inputs]
    stamps = {path: version_stamp(path) for path in inputs}
    kind, changed = compute(spec)

    modules = [m for name, m in sys.modules.items() if name.partition(".")[0] == "bathtub"]
    loaders: dict[Path, Any] = {
        Path(m.__file__).resolve(): m.__loader__ for m in modules if m.__file__
    }
    code = sorted(loaders)
    # The loader of workflow/scripts/job.py notes the state of each source file before reading it.
    stamps |= {path: stamp_of(loader.status) for path, loader in loaders.items()}
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    manifest = Manifest(
        **vars(spec),
        code={str(path.relative_to(PACKAGE)): file_checksum(path) for path in code},
        read=input_checksums(spec),
        wrote={str(path): file_checksum(path) for path in spec.results},
        libraries={name: library_version(name) for name in _LIBRARIES if name in sys.modules},
        kind=kind,
        changed=changed,
        finished=time.time(),
        seconds=round(time.monotonic() - began, 2),
        megabytes=round(peak / (2**20 if sys.platform == "darwin" else 2**10)),
    )
    for path in (*code, *inputs):
        if version_stamp(path) != stamps.get(path):
            raise BathtubError(f"{path} changed during the run. Run it again.")
    write_json(spec.manifest, vars(manifest))
    return f"done in {manifest.seconds} s, {manifest.megabytes} MB"


def _parse_command_line() -> JobSpec:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("function", help="as module:function")
    parser.add_argument("--arguments", type=json.loads, default={}, help="its keywords, in JSON")
    parser.add_argument("--changes", type=json.loads, default=[], help="to the inputs, in JSON")
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--size", required=True)
    parser.add_argument("--output", dest="outputs", nargs="+", required=True)
    parser.add_argument("--input", dest="inputs", nargs=argparse.REMAINDER, default=[])
    options = parser.parse_args()
    options.inputs = [path for path in options.inputs if path != str(MARKER)]
    return JobSpec(**vars(options))


def _print_to_log() -> None:
    """Standard error is the log. All goes there, unless a debugger needs the terminal."""

    def release(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "builtins.breakpoint" or (event == "import" and arguments[0] == "pdb"):
            sys.stdout = sys.__stdout__

    getattr(sys.stderr, "reconfigure", dict)(encoding="utf-8", errors="replace")
    if "pdb" not in sys.modules:
        sys.stdout = sys.stderr
        sys.addaudithook(release)


def main() -> int:
    prepare_to_compute()
    end_with_snakemake()
    _print_to_log()
    spec = _parse_command_line()
    _forbid_undeclared_reads(spec)
    try:
        print(run(spec), file=sys.stderr)
        return 0
    except BathtubError as error:
        outcome = f"error: {error}"
    except OSError as error:
        outcome = f"error: {error}. Check the folder's permissions and free space."
    except KeyboardInterrupt:
        outcome = "interrupted"
    except Exception as error:
        traceback.print_exc()
        outcome = f"error: {error!r}; the traceback is in logs/{spec.name}.log"
    try:
        print(outcome, file=sys.stderr, flush=True)
    except OSError:  # the disk is full
        print(f"{spec.name}: {outcome}", file=sys.__stdout__)
    return 1

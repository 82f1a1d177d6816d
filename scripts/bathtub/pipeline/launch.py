"""`bathtub reproduce` and `bathtub list`: Snakemake, with our Snakefile, in any folder.

It takes all cores only if no flag or profile sets them. To know that, it uses the undocumented
`parse_args` and `args_to_api` of snakemake.cli.
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NoReturn

from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, write_text
from bathtub.core.process import collect_garbage_rarely

_SNAKEFILE = str(ROOT / "Snakefile")
# The docstrings of the rules in stores.smk.
_UNLISTED = ("One job's chains or replicates", "Nothing to compute: the study has fewer shards")


def _is_profile(path: Path) -> bool:
    return path.is_file() or any(path.glob("config*.yaml")) or any(path.glob("profile*.yaml"))


def _workflow_profile() -> Path:
    """Snakemake would take anything here that is called `default`, and fail if it is no profile."""
    own = Path("profiles", "default")
    return own if _is_profile(own) else ROOT / own


def reproduce(arguments: list[str]) -> NoReturn:
    collect_garbage_rarely()
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import print_exception

    command = ["--snakefile", _SNAKEFILE, "--rerun-incomplete"]
    command += ["--workflow-profile", str(_workflow_profile())]  # a later one takes its place
    for previous, argument in zip(["", *arguments], arguments, strict=False):
        profile = ROOT / "workflow" / "profiles" / argument
        is_ours = previous == "--profile" and profile.is_dir() and not _is_profile(Path(argument))
        command.append(str(profile) if is_ours else argument)
    try:
        parser, options = parse_args(command)  # this reads the profiles too
    except Exception as error:
        print_exception(error)
        sys.exit(1)
    probe = Path(options.directory or ".", ".snakemake", f"bathtub-probe-{os.getpid()}")
    write_text(probe, "This folder can be written to.\n")
    probe.unlink()
    if options.cores is None and options.jobs is None:
        options.cores = parser.parse_args(["--cores=all"]).cores
    sys.exit(0 if args_to_api(options, parser) else 1)


def list_targets() -> None:
    """The rules that can be asked for by name, with their docstrings, but for chains and shards."""
    from bathtub.pipeline.configuration import load_settings

    settings = load_settings({})
    titles = {f"fit_{n}": f"Models fitted to your data set {n}" for n in settings["datasets"]}
    titles |= {f"check_{n}": f"The check of your table {n}" for n in settings["checks"]}
    command = [sys.executable, "-m", "snakemake", "--list-target-rules", "-s", _SNAKEFILE]
    with TemporaryDirectory() as elsewhere:  # Snakemake would leave a .snakemake folder here
        listing = subprocess.run(command, cwd=elsewhere, capture_output=True, text=True)
    if listing.returncode:
        raise BathtubError(listing.stderr.strip().split("\n", 1)[-1].removeprefix("error: "))
    titles |= re.findall(r"^(\w+) \((.*?)\.?\)$", listing.stdout, re.MULTILINE)
    width = max(map(len, titles))
    for name in sorted(titles, key=lambda name: (name != "all", name)):
        if titles[name] not in _UNLISTED:
            print(f"{name:{width}}  {titles[name]}")

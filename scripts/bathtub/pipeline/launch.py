"""`bathtub reproduce`: Snakemake, with our Snakefile and profiles, in any folder."""

import sys
from pathlib import Path
from typing import NoReturn

from bathtub.core.files import ROOT, write_text
from bathtub.core.process import collect_garbage_rarely


def reproduce(arguments: list[str]) -> NoReturn:
    if not any(argument.startswith(("-d", "--directory")) for argument in arguments):
        probe = Path(".snakemake/bathtub-probe")
        write_text(probe, "This folder can be written to.\n")
        probe.unlink(missing_ok=True)
    command = ["--snakefile", str(ROOT / "Snakefile"), "--rerun-incomplete"]
    if not any(a.startswith(("-c", "--cores", "-j", "--jobs", "--profile")) for a in arguments):
        command += ["--cores=all"]
    for previous, argument in zip(["", *arguments], arguments, strict=False):
        profile = ROOT / "workflow" / "profiles" / argument
        is_ours = previous == "--profile" and not Path(argument).exists() and profile.is_dir()
        command.append(str(profile) if is_ours else argument)
    collect_garbage_rarely()
    from snakemake.cli import main

    sys.exit(main(command))

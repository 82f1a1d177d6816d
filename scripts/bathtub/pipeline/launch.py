"""`bathtub reproduce`: Snakemake in the current folder, picking up after any interruption."""

import fcntl
import os
import shutil
import sys
from pathlib import Path
from typing import NoReturn

from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, write_text
from bathtub.pipeline.hooks import LIVE_RUN


def _clear_dead_locks() -> None:
    with LIVE_RUN.open("a") as live:
        try:
            fcntl.flock(live, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BathtubError(
                "another run is at work in this folder. Wait for it, or stop it first."
            ) from None
        except OSError:
            return  # no locks on this file system: leave Snakemake's own to decide
        shutil.rmtree(LIVE_RUN.parent / "locks", ignore_errors=True)


def reproduce(arguments: list[str]) -> NoReturn:
    probe = LIVE_RUN.with_name("bathtub-probe")
    write_text(probe, "This folder can be written to.\n")
    probe.unlink(missing_ok=True)
    _clear_dead_locks()
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile")]
    command += ["--rerun-incomplete"]
    if not any(a.startswith(("-c", "--cores", "-j", "--jobs", "--profile")) for a in arguments):
        command += ["--cores=all"]
    for previous, argument in zip(["", *arguments], arguments, strict=False):
        profile = ROOT / "workflow" / "profiles" / argument
        is_ours = previous == "--profile" and not Path(argument).exists() and profile.is_dir()
        command.append(str(profile) if is_ours else argument)
    os.execv(sys.executable, command)

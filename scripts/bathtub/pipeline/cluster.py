"""Tells from what Slurm reports whether a job ran out of time or memory.

It relies on the wording of the Slurm plugin's message, and of Slurm's log.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

# By the resource that was short: the job's state, or the words in Slurm's log of it.
_SIGNS = {
    "runtime": re.compile(r"'(TIMEOUT|DEADLINE)'|DUE TO TIME LIMIT"),
    "mem_mb": re.compile(r"'OUT_OF_ME|oom[-_]kill|Out Of Memory|[Ee]xceeded (\w+ )?memory limit"),
}
_SHORT_OF = {"runtime": "time", "mem_mb": "memory"}
_UNITS = {"runtime": "MINUTES", "mem_mb": "MB"}


def short_resource(message: str | None, logs: Iterable[object]) -> str:
    """The name of the resource that ran out, or ""."""
    texts = [message or ""]
    for log in logs:
        with suppress(OSError):
            texts.append(Path(str(log)).read_text(encoding="utf-8", errors="replace"))
    return next((name for name, sign in _SIGNS.items() if any(map(sign.search, texts))), "")


def shortage_text(resource: str, rule: str) -> str:
    return (
        f"error: it ran out of {_SHORT_OF[resource]}, and Slurm ended it. Ask for more, with "
        f"--set-resources {rule}:{resource}={_UNITS[resource]}; or pass --retries 2, which "
        "doubles it at each try."
    )

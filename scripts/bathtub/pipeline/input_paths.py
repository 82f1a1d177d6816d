"""The name by which a rule can read a file, whatever the file is called."""

import hashlib
import os
from pathlib import Path

_LINKS = Path(".snakemake/bathtub-links")


def input_path(path: str | Path) -> str:
    """Snakemake takes {1} in a path for a wildcard, and has no escape. Such a file gets a link."""
    if "{" not in str(path):
        return str(path)
    link = _LINKS / hashlib.sha256(os.fsencode(path)).hexdigest()[:16]
    if link.resolve() != Path(path).resolve():
        _LINKS.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(Path(path).absolute())
    return str(link)

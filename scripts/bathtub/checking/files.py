"""The files that a check reads and writes. The Snakefile imports this, so it needs no numpy."""

from contextlib import suppress
from pathlib import Path

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.files import foreign_files, refuse_to_replace
from bathtub.core.yaml_file import Document, read_document

EXAMPLE = Path(__file__).with_name("example.yaml")
# Each output, with the bytes that mark it as written by a check.
OUTPUTS = {
    "index.html": b'<main id="bathtub-check">',
    "comparison.csv": b",check,",
    "models.csv": b"model,status,loglik_at_printed,",
    "corrected.csv": b"Model / parameter,Estimate,",
    "corrected.tex": b"refitted by Bathtub",
}


def read_as_text(path: Path) -> Document:
    """Every value stays as it was typed, so that 126.000 keeps its digits."""
    return read_document(path, yaml.BaseLoader)


def data_file(table: Path, data: object) -> Path | None:
    """The file that the key `data` names, if it names one."""
    name = data.get("file") if isinstance(data, dict) else data
    return table.parent / name if name and isinstance(name, str) else None


def inputs_of(table: str) -> list[str]:
    """The table and its data. A mistake in the table is left for its own job to report."""
    with suppress(BathtubError, OSError):
        data = data_file(Path(table), read_as_text(Path(table)).content.get("data"))
        if data and data.is_file():
            return [table, str(data)]
    return [table]


def protect(folder: Path) -> None:
    """A check replaces nothing but an earlier check."""
    refuse_to_replace(folder, foreign_files(folder, OUTPUTS), "bathtub check")

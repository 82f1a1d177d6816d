"""The files that a check reads and writes. The Snakefile imports this, so it needs no numpy."""

import re
from contextlib import suppress
from pathlib import Path

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.files import begins_with, foreign_files, refuse_to_replace
from bathtub.core.yaml_file import Document, read_document

EXAMPLE = Path(__file__).with_name("example.yaml")
# Each output, with the pattern that marks it as written by a check. As for `bathtub fit`, that is
# a CSV file's first eight columns. The papers' comparison.csv has the same, but other items.
OUTPUTS = {
    "index.html": b'<main id="bathtub-check">',
    "comparison.csv": begins_with("paper,item,row,column,printed,recomputed,mcse,as_published")
    + rb".*\n.*,check,",
    "models.csv": begins_with(
        "model,status,loglik_at_printed,loglik_best,assessment,rank_printed,rank_refitted,note"
    ),
    "corrected.csv": begins_with("Model / parameter,Estimate,SE,"),
    "corrected.tex": begins_with(r"% Needs \usepackage{booktabs}") + rb"(?s:.*)refitted by Bathtub",
}
# In bytes. YAML is slow to read, and this is room for some 70,000 observations.
LARGEST_TABLE = 500_000
# To YAML, a value that begins with > is the start of a paragraph.
_GREATER_THAN = re.compile(
    r"(?<=:)([ \t]+)(>=?[ \t]*\d*\.?\d+(?:[eE]-?\d+)?)(?=[ \t]*(?:[,}#\r\n]|$))"
)


def read_as_text(path: Path) -> Document:
    """Every value stays as it was typed, so that 126.000 keeps its digits."""
    with suppress(OSError):  # which the reader reports
        if (size := path.stat().st_size) > LARGEST_TABLE:
            raise BathtubError(
                f"{path} has {size:,} bytes, over the limit of {LARGEST_TABLE:,}. Put long data in "
                "a file of their own."
            )
    return read_document(path, yaml.BaseLoader, lambda text: _GREATER_THAN.sub(r"\1'\2'", text))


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

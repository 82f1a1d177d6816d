"""The files that a check reads and writes. The Snakefile imports this, so it needs no numpy."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.files import begins_with, foreign_files, refuse_to_replace
from bathtub.core.yaml_file import Document, read_document

EXAMPLE = Path(__file__).with_name("example.yaml")
EXAMPLES = {"fits": EXAMPLE, "simulation": EXAMPLE.with_name("example_simulation.yaml")}
_LATEX = begins_with(r"% Needs \usepackage{booktabs}")
# Each output, with the pattern that marks it as written by a check. As for `bathtub fit`, that is
# a CSV file's first eight columns. The papers' comparison.csv has the same, but other items.
_ALWAYS = {
    "index.html": b'<main id="bathtub-check">',
    "comparison.csv": begins_with("paper,item,row,column,printed,recomputed,mcse,as_published")
    + rb".*\n.*,(check|simulation),",
}
_OF_FITS = {
    "models.csv": begins_with(
        "model,status,loglik_at_printed,loglik_best,assessment,rank_printed,rank_refitted,note"
    ),
    "corrected.csv": begins_with("Model / parameter,Estimate,SE,"),
    "corrected.tex": _LATEX + rb"(?s:.*)refitted by Bathtub",
}
_OF_A_SIMULATION = {
    "corrected_simulation.csv": begins_with("Truth / method / n,"),
    "corrected_simulation.tex": _LATEX + rb"(?s:.*)rerun by Bathtub",
}
# In bytes. YAML is slow to read, and this is room for some 70,000 observations.
LARGEST_TABLE = 500_000
# To YAML, a value that begins with > is the start of a paragraph.
_GREATER_THAN = re.compile(
    r"(?<=:)([ \t]+)(>=?[ \t]*\d*\.?\d+(?:[eE]-?\d+)?)(?=[ \t]*(?:[,}#\r\n]|$))"
)
# And a dash before a space starts a list, even as an entry of [a, - , b].
_LONE_DASH = re.compile(r"([\[,][ \t]*)-[ \t]+(?=[,\]])")


def read_as_text(path: Path) -> Document:
    """Every value stays as it was typed, so that 126.000 keeps its digits."""
    with suppress(OSError):  # which the reader reports
        size = path.stat().st_size
        if size > LARGEST_TABLE:
            raise BathtubError(
                f"{path} has {size:,} bytes, over the limit of {LARGEST_TABLE:,}. Put long data in "
                "a file of their own."
            )
    return read_document(path, yaml.BaseLoader, _as_meant)


def _as_meant(text: str) -> str:
    return _LONE_DASH.sub(r"\1-", _GREATER_THAN.sub(r"\1'\2'", text))


def has_simulation(content: Mapping[str, Any]) -> bool:
    return "simulation" in content


def has_fits(content: Mapping[str, Any]) -> bool:
    """A file with neither is taken for a table of fits, whose reader says what is missing."""
    return "models" in content or not has_simulation(content)


def outputs_for(fits: bool, simulation: bool) -> dict[str, bytes]:
    return _ALWAYS | (_OF_FITS if fits else {}) | (_OF_A_SIMULATION if simulation else {})


def content_of(table: str) -> dict[str, Any]:
    """Empty if it cannot be read. A mistake in the table is left for its reader to report."""
    with suppress(BathtubError, OSError):
        return read_as_text(Path(table)).content
    return {}


def outputs_of(content: Mapping[str, Any]) -> dict[str, bytes]:
    return outputs_for(has_fits(content), has_simulation(content))


def data_file(table: Path, data: object) -> Path | None:
    """The file that the key `data` names, if it names one."""
    name = data.get("file") if isinstance(data, dict) else data
    return table.parent / name if name and isinstance(name, str) else None


def inputs_of(table: str, content: Mapping[str, Any]) -> list[str]:
    """The table and its data."""
    data = data_file(Path(table), content.get("data"))
    with suppress(OSError):
        if data and data.is_file():
            return [table, str(data)]
    return [table]


def protect(folder: Path, outputs: Mapping[str, bytes]) -> None:
    """A check replaces nothing but an earlier check."""
    refuse_to_replace(folder, foreign_files(folder, outputs), "bathtub check")


def remove_earlier(folder: Path, outputs: Mapping[str, bytes]) -> None:
    """What an earlier check wrote beside these `outputs` would be taken for part of this one."""
    others = {name: mark for name, mark in outputs_for(True, True).items() if name not in outputs}
    for name in others.keys() - set(foreign_files(folder, others)):
        (folder / name).unlink(missing_ok=True)

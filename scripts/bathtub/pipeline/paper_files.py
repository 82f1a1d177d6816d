"""Catches the slips in a new paper's files that would otherwise pass in silence."""

from typing import Any

from bathtub.core.catalogue import PAPERS, paper_ranges, paper_schema, paper_text, ranges_path
from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT

_MANUAL = "docs/extending.md says how to write it."


def _check_schema(paper: str) -> None:
    """JSON Schema ignores a key that it does not know, and a change to it would go unmarked."""
    for key, part in paper_schema(paper).items():
        if key != "properties" and isinstance(part, dict) and "input" in part:
            path = PAPERS / paper / "schema.yaml"
            raise BathtubError(f"{path}: {key} must stand under `properties`. {_MANUAL}")


def _is_range(span: Any) -> bool:
    if isinstance(span, dict):
        ends = [span.get("from"), span.get("to")]
        return all(isinstance(end, int | float) for end in ends) and 0 < span["from"] < span["to"]
    return isinstance(span, list) and bool(span)


def _check_ranges(paper: str) -> None:
    omitted = [entry.get("input") for entry in paper_text(paper).get("assumptions", [])]
    for name, declared in paper_ranges(paper).items():
        place = f"{ranges_path(paper)}: {name}"
        if name not in omitted:
            raise BathtubError(
                f"{place}: no entry of `assumptions` in text.yaml has this `input`, so the report "
                "could not show the range."
            )
        values = declared.get("values", {}) if isinstance(declared, dict) else None
        if not (isinstance(values, dict) and all(map(_is_range, values.values()))):
            raise BathtubError(
                f"{place}: `values` must give each name a list, or rising positive numbers as "
                f"{{from: ..., to: ...}}. {_MANUAL}"
            )


def check_paper_files(paper: str) -> None:
    rules = ROOT / "workflow" / "rules" / f"{paper}.smk"
    if not rules.is_file():
        raise BathtubError(f"{rules} is missing. {_MANUAL}")
    _check_schema(paper)
    _check_ranges(paper)

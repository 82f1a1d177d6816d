"""Writes other numbers in the place of a paper's printed ones, to see how they would be judged."""

from collections.abc import Mapping
from math import isfinite, nan
from pathlib import Path

from bathtub.comparison.causes import Place
from bathtub.core.files import csv_text, write_text
from bathtub.core.printed import printed_paths, read_printed, rounded_like


def write_edition(paper: str, numbers: Mapping[Place, float], published: Path) -> None:
    """Each is rounded as the paper rounds that cell. One that is missing or NaN is left blank."""
    for path in printed_paths(paper):
        table = read_printed(path)
        lines = [["", *table.columns]]
        for row in table.rows:
            cells = (
                (numbers.get((path.stem, row, column), nan), table.digits(row, column))
                for column in table.columns
            )
            lines.append(
                [row, *(rounded_like(x, d) if d and isfinite(x) else "" for x, d in cells)]
            )
        write_text(published / paper / path.name, csv_text(lines))

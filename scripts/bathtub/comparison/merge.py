"""Joins the papers' verdicts into results/comparison.csv and results/claims.csv."""

from pathlib import Path

from bathtub.comparison import claims, compare
from bathtub.core.files import read_records, write_records
from bathtub.core.plan import RESULTS


def merge_papers(outputs: list[Path], papers: list[str]) -> None:
    for path, columns in zip(outputs, (compare.COLUMNS, claims.COLUMNS), strict=True):
        parts = [RESULTS / paper / path.name for paper in papers]
        write_records(path, columns, [r for part in parts for r in read_records(part)])

"""Joins the papers' verdicts into comparison.csv, claims.csv and tables.csv in results/."""

from pathlib import Path

from bathtub.comparison import advice, claims, records
from bathtub.core.files import read_records, write_records
from bathtub.core.results import RESULTS


def merge_papers(outputs: list[Path], papers: list[str]) -> None:
    layouts = (records.COLUMNS, claims.COLUMNS, advice.COLUMNS)
    for path, columns in zip(outputs, layouts, strict=True):
        parts = [RESULTS / paper / path.name for paper in papers]
        write_records(path, columns, [r for part in parts for r in read_records(part)])

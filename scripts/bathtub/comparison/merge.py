"""Joins the papers' verdicts into comparison.csv, claims.csv and tables.csv in results/."""

from pathlib import Path

from bathtub.comparison.advice import Advice
from bathtub.comparison.claims import ClaimRow
from bathtub.comparison.records import Record
from bathtub.core.results import RESULTS
from bathtub.core.rows import load_rows, save_rows


def merge_papers(outputs: list[Path], papers: list[str]) -> None:
    for path, row_type in zip(outputs, (Record, ClaimRow, Advice), strict=True):
        parts = (load_rows(row_type, RESULTS / paper / path.name) for paper in papers)
        save_rows(row_type, path, (row for part in parts for row in part))

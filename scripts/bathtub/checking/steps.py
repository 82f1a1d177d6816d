"""The steps of a check, in order. Each imports only those before it."""

from collections.abc import Callable
from pathlib import Path

from bathtub.checking.evidence.table import gather
from bathtub.checking.judging.judge import judged
from bathtub.checking.judging.result import CheckedTable
from bathtub.checking.reading.table_file import read_table
from bathtub.checking.refitting.refit import refit
from bathtub.checking.refitting.rivals import standard_fits


def check_table(path: Path, progress: Callable[[str], None] = lambda text: None) -> CheckedTable:
    table = read_table(path)
    sample = table.data.sample
    refits = {}
    for i, row in enumerate(table.rows, 1):
        if row.model:
            progress(f"Refitting {i} of {len(table.rows)}: {row.name}")
            refits[row.name] = refit(row.model, sample, tuple(row.estimates.values()))
    progress("Fitting the standard rivals, and comparing")
    return judged(gather(table, refits, standard_fits(sample)))

"""The steps of a check, in order. Each imports only those before it."""

from collections.abc import Sequence
from pathlib import Path

from bathtub.checking.evidence.table import gather
from bathtub.checking.files import has_fits, has_simulation
from bathtub.checking.judging import judge as fits_judge
from bathtub.checking.judging.checked import CheckedFile
from bathtub.checking.judging.result import CheckedTable
from bathtub.checking.judging.simulation import judge as simulation_judge
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.reading.table import TableOfFits
from bathtub.checking.reading.table_file import table_in
from bathtub.checking.refitting.refit import refit
from bathtub.checking.refitting.rivals import standard_fits
from bathtub.checking.rerunning.rows import Rerun, refuse_too_much
from bathtub.checking.rerunning.shards import from_shards
from bathtub.checking.rerunning.workers import rerun_rows
from bathtub.checking.writing.progress import SILENT, Progress
from bathtub.core.yaml_file import Document


def check_file(
    document: Document,
    seed: int = 1,
    cores: int = 1,
    shards: Sequence[Path] = (),
    progress: Progress = SILENT,
) -> CheckedFile:
    """If there are `shards`, they hold the simulation's rerun."""
    # Both parts are read first, so that a mistake in one does not wait for the work on the other.
    table = table_in(document) if has_fits(document.content) else None
    study = simulation_in(document) if has_simulation(document.content) else None
    if study:
        refuse_too_much(study, is_sharded=bool(shards))
    fits = _check_fits(table, progress) if table else None
    if not study:
        return CheckedFile(fits, None)
    rerun = Rerun(study, seed)
    finished = from_shards(study, shards) if shards else rerun_rows(rerun, document, cores)
    found = dict(progress.through(study, finished))
    progress.say("Comparing the simulation")
    in_order = {row: found[row] for row in study.rows}
    return CheckedFile(fits, simulation_judge.judged(rerun, in_order))


def _check_fits(table: TableOfFits, progress: Progress) -> CheckedTable:
    sample = table.data.sample
    refits = {}
    for i, row in enumerate(table.rows, 1):
        if row.model:
            progress.say(f"Refitting {i} of {len(table.rows)}: {row.name}")
            refits[row.name] = refit(row.model, sample, tuple(row.estimates.values()))
    progress.say("Fitting the standard rivals, and comparing")
    return fits_judge.judged(gather(table, refits, standard_fits(sample)))

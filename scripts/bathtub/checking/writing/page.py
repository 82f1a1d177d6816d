"""The page of a check, and the files beside it."""

from functools import partial
from pathlib import Path
from typing import Any

from bathtub import __version__
from bathtub.checking import effort
from bathtub.checking.files import outputs_for, protect, remove_earlier
from bathtub.checking.judging.answers import decimals
from bathtub.checking.judging.checked import CheckedFile
from bathtub.checking.judging.result import CheckedRow, CheckedTable, ModelRow
from bathtub.checking.judging.simulation.result import CheckedSimulation
from bathtub.checking.reading.simulation import METHODS
from bathtub.checking.writing import figures, simulation_figures, simulation_text, text
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.records import Record
from bathtub.core.files import write_together
from bathtub.core.printed import half_unit
from bathtub.core.rows import rows_text
from bathtub.reporting.exports import as_plain_csv
from bathtub.reporting.latex import as_latex
from bathtub.reporting.pages import environment

_MOVED_BY_ROUNDING = (
    "It differs from ours, but rounding our estimates to the printed digits can move it that far."
)


def _grounds(row: CheckedRow) -> dict[str, list[str]]:
    """The labels of a row's numbers by the rule that decided, where that is not plain to see."""
    found: dict[str, list[str]] = {}
    for cell, record in zip(row.cells, row.records, strict=True):
        if record.assessment != "agrees":
            found.setdefault(record.grounds, []).append(cell.label)
        elif record.difference > 2 * half_unit(record.printed) and not row.printed.is_least_p(
            record.place
        ):
            found.setdefault(_MOVED_BY_ROUNDING, []).append(cell.label)
    return found


def _of_fits(checked: CheckedTable) -> tuple[dict[str, str], dict[str, Any]]:
    """Its files, and what its part of the page needs."""
    layout = text.corrected(checked)
    title = f"The table, refitted by Bathtub {__version__}"
    files = {
        "models.csv": rows_text(ModelRow, checked.model_rows()),
        "corrected.csv": as_plain_csv(layout),
        "corrected.tex": as_latex(layout, title, is_numbered=True),
    }
    return files, {
        "checked": checked,
        "images": figures.images(checked),
        "grounds_of": _grounds,
        "tally": text.tally(checked),
        "near": NEAR_MAXIMUM,
    }


def _of_simulation(checked: CheckedSimulation) -> tuple[dict[str, str], dict[str, Any]]:
    layout = simulation_text.corrected(checked)
    title = f"The simulation, rerun by Bathtub {__version__}"
    caveats = {row: simulation_text.caveat(checked, row) for row in checked.table.rows}
    notes = " ".join(checked.about_readings)
    files = {
        "corrected_simulation.csv": as_plain_csv(
            simulation_text.corrected(checked, with_readings=True)
        ),
        "corrected_simulation.tex": as_latex(layout, title, notes, is_numbered=True),
    }
    return files, {
        "study": checked,
        "study_images": simulation_figures.images(checked),
        "study_plots": len(simulation_figures.plots_of(checked.table)),
        "study_tally": simulation_text.tally(checked),
        "assessments_in": partial(simulation_text.assessments_in, checked),
        "grounds_in": partial(simulation_text.grounds_in, checked),
        "caveats": {row: words for row, words in caveats.items() if words},
        "fewest": effort.FEWEST_OF_A_PAPER,
        "METHODS": METHODS,
    }


def save(checked: CheckedFile, folder: Path) -> None:
    outputs = outputs_for(bool(checked.fits), bool(checked.simulation))
    protect(folder, outputs)
    parts = [_of_fits(checked.fits)] if checked.fits else []
    if checked.simulation:
        parts.append(_of_simulation(checked.simulation))
    texts = {"comparison.csv": rows_text(Record, checked.records)}
    shown: dict[str, Any] = {}
    for files, for_page in parts:
        texts |= files
        shown |= for_page
    env = environment()
    env.filters.update(beside=text.beside, decimals=decimals, under=simulation_text.under)
    template = env.get_template("check.html")
    page = template.render(file=checked, files=texts, version=__version__, **shown)
    write_together(folder, {"index.html": page, **texts})
    remove_earlier(folder, outputs)

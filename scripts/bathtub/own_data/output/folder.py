"""Writes an analysis into a folder, replacing nothing but an earlier analysis."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.core.files import begins_with, foreign_files, refuse_to_replace, write_together
from bathtub.core.rows import column_names, rows_text
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.output import bayes_records, records

DRAWS = "draws"
# What marks each file as one of ours. The first eight columns are the same in every version.
_SIGNATURES = {
    "index.html": b'<main id="bathtub-fit">',
    "summary.csv": begins_with(",".join(column_names(records.SummaryRow)[:8])),
    "fits.csv": begins_with(",".join(column_names(records.FitRow)[:8])),
    "reliability.csv": begins_with(",".join(column_names(records.ReliabilityRow)[:8])),
    "posterior.csv": begins_with(",".join(bayes_records.POSTERIOR_COLUMNS)),
    "predictive.csv": begins_with(",".join(bayes_records.PREDICTIVE_COLUMNS)),
    **{
        f"{DRAWS}/{name}.csv": begins_with(",".join(bayes_records.DRAWS_COLUMNS)) for name in MODELS
    },
}
# A user's file with one of these names stops the run. One with another of our names is only passed
# over, so that it can share the folder.
_ESSENTIAL = ("index.html", "fits.csv", "reliability.csv")


class Saved(NamedTuple):
    """The names of the files written, and a warning for each that could not be."""

    names: list[str]
    warnings: list[str]


def writable_files(folder: Path) -> list[str]:
    """The names that are free, or hold a file of ours."""
    foreign = foreign_files(folder, _SIGNATURES)
    refuse_to_replace(folder, (name for name in foreign if name in _ESSENTIAL), "bathtub fit")
    return [name for name in _SIGNATURES if name not in foreign]


def _texts(study: Study) -> dict[str, str]:
    from bathtub.own_data.output.page import render_page  # matplotlib is slow to import

    texts = {
        "index.html": render_page(study),
        "summary.csv": rows_text(records.SummaryRow, records.summary_rows(study)),
        "fits.csv": rows_text(records.FitRow, records.fit_rows(study)),
        "reliability.csv": rows_text(records.ReliabilityRow, records.reliability_rows(study)),
    }
    if "bayes" in study.request.methods:
        texts["posterior.csv"] = bayes_records.posterior_records(study).text()
        texts["predictive.csv"] = bayes_records.predictive_records(study).text()
        texts |= {f"{DRAWS}/{d.model}.csv": d.text() for d in bayes_records.model_draws(study)}
    return texts


def _remove_earlier(folder: Path, names: list[str]) -> None:
    """Left beside the new files, they would pass for part of this result."""
    earlier = [folder / name for name in names if (folder / name).is_file()]
    try:
        for path in earlier:
            path.unlink()
    except OSError as error:
        raise BathtubError(
            f"{error.filename} is from an earlier fit, and cannot be removed ({error.strerror})."
        ) from error
    if any(path.parent == folder / DRAWS for path in earlier):
        with suppress(OSError):  # it still holds something
            (folder / DRAWS).rmdir()


def save(study: Study, folder: Path) -> Saved:
    writable = writable_files(folder)
    texts = _texts(study)
    names = [name for name in texts if name in writable]
    write_together(folder, {name: texts[name] for name in names})
    _remove_earlier(folder, [name for name in writable if name not in texts])
    warnings = [
        f"{folder / name} was not written by `bathtub fit`, so it is left as it is. To get our "
        "file of that name, move it, or choose another folder."
        for name in texts
        if name not in writable
    ]
    return Saved(names, warnings)

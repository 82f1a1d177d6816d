"""Writes an analysis into a folder, replacing nothing but an earlier analysis."""

from pathlib import Path

from bathtub.core.files import begins_with, foreign_files, refuse_to_replace, write_together
from bathtub.core.rows import column_names, rows_text
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output import records

# What marks each file as one of ours. The first eight columns are the same in every version.
_SIGNATURES = {
    "index.html": b'<main id="bathtub-fit">',
    "summary.csv": begins_with(",".join(column_names(records.SummaryRow)[:8])),
    "fits.csv": begins_with(",".join(column_names(records.FitRow)[:8])),
    "reliability.csv": begins_with(",".join(column_names(records.ReliabilityRow)[:8])),
}
SUMMARY_KEPT = (
    "{folder}/summary.csv was not written by `bathtub fit`, so it is left as it is. To get the "
    "headline figures as a file, move it, or choose another folder."
)


def writable_files(folder: Path) -> list[str]:
    """The names to write. A user's file of one of these names is an error.

    Their own summary.csv is only passed over: with version 1.1 it could share the folder.
    """
    foreign = foreign_files(folder, _SIGNATURES)
    refuse_to_replace(folder, (name for name in foreign if name != "summary.csv"), "bathtub fit")
    return [name for name in _SIGNATURES if name not in foreign]


def save(study: Study, folder: Path) -> list[str]:
    """Returns the names of the files written."""
    from bathtub.own_data.output.page import render_page  # matplotlib is slow to import

    names = writable_files(folder)
    texts = {
        "index.html": render_page(study),
        "summary.csv": rows_text(records.SummaryRow, records.summary_rows(study)),
        "fits.csv": rows_text(records.FitRow, records.fit_rows(study)),
        "reliability.csv": rows_text(records.ReliabilityRow, records.reliability_rows(study)),
    }
    write_together(folder, {name: texts[name] for name in names})
    return names

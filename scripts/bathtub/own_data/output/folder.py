"""Writes an analysis into a folder, replacing nothing but an earlier analysis."""

from contextlib import ExitStack
from pathlib import Path

from bathtub.core.errors import BathtubError
from bathtub.core.files import atomic
from bathtub.core.rows import column_names, rows_text
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output import records

# What marks each file as one of ours. The first eight columns are the same in every version.
_SIGNATURES = {
    "index.html": b'<main id="bathtub-fit">',
    "summary.csv": ",".join(column_names(records.SummaryRow)[:8]).encode(),
    "fits.csv": ",".join(column_names(records.FitRow)[:8]).encode(),
    "reliability.csv": ",".join(column_names(records.ReliabilityRow)[:8]).encode(),
}
SUMMARY_KEPT = (
    "{folder}/summary.csv was not written by `bathtub fit`, so it is left as it is. To get the "
    "headline figures as a file, move it, or choose another folder."
)


def _is_foreign(path: Path) -> bool:
    return path.exists() and not (path.is_file() and _SIGNATURES[path.name] in path.read_bytes())


def writable_files(folder: Path) -> list[str]:
    """The names to write. A user's file of one of these names is an error.

    Their own summary.csv is only passed over: with version 1.1 it could share the folder.
    """
    try:
        if folder.exists() and not folder.is_dir():
            raise BathtubError(f"{folder} is a file. Give the name of a folder.")
        foreign = [name for name in _SIGNATURES if _is_foreign(folder / name)]
    except OSError as error:
        raise BathtubError(f"{folder}: {error.strerror}. Choose another folder.") from error
    if in_the_way := [name for name in foreign if name != "summary.csv"]:
        raise BathtubError(
            f"{folder / in_the_way[0]} was not written by `bathtub fit`, and would be lost. "
            "Move it, or choose another folder."
        )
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
    # All are written before any takes its name, so a full disk cannot mix old with new.
    with ExitStack() as stack:
        for name in names:
            scratch = stack.enter_context(atomic(folder / name))
            scratch.write_bytes(texts[name].encode(errors="replace"))
    return names

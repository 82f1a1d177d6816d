"""Writes an analysis into a folder, replacing nothing but an earlier analysis."""

from contextlib import ExitStack
from pathlib import Path

from bathtub.core.errors import BathtubError
from bathtub.core.files import atomic
from bathtub.core.rows import column_names, rows_text
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output.records import FitRow, ReliabilityRow, fit_rows, reliability_rows

# What marks each file as one of ours. The first eight columns are the same in every version.
_SIGNATURES = {
    "index.html": b'<main id="bathtub-fit">',
    "fits.csv": ",".join(column_names(FitRow)[:8]).encode(),
    "reliability.csv": ",".join(column_names(ReliabilityRow)[:8]).encode(),
}


def check_folder(folder: Path) -> None:
    try:
        if folder.exists() and not folder.is_dir():
            raise BathtubError(f"{folder} is a file. Give --out the name of a folder.")
        for name, signature in _SIGNATURES.items():
            path = folder / name
            if path.exists() and not (path.is_file() and signature in path.read_bytes()):
                raise BathtubError(
                    f"{path} was not written by `bathtub fit`, and would be lost. "
                    "Move it, or choose another folder with --out."
                )
    except OSError as error:
        raise BathtubError(f"{folder}: {error.strerror}. Choose another folder.") from error


def save(study: Study, folder: Path) -> None:
    from bathtub.own_data.output.page import render_page  # matplotlib is slow to import

    check_folder(folder)
    texts = {
        "index.html": render_page(study),
        "fits.csv": rows_text(FitRow, fit_rows(study)),
        "reliability.csv": rows_text(ReliabilityRow, reliability_rows(study)),
    }
    # All are written before any takes its name, so a full disk cannot mix old with new.
    with ExitStack() as stack:
        for name, text in texts.items():
            stack.enter_context(atomic(folder / name)).write_bytes(text.encode(errors="replace"))

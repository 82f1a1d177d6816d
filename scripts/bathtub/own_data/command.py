"""`bathtub fit`, and the same analysis as a step of the workflow."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.own_data.api import study_as_asked
from bathtub.own_data.output.folder import SUMMARY_KEPT, save, writable_files
from bathtub.own_data.output.terminal import summary_text
from bathtub.own_data.reading.durations import in_unit
from bathtub.own_data.reading.options import LISTS, ReadOptions, beside_rounding, flag
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.reader import read_file


def _split_times(arguments: list[Any], flag: str) -> list[Any]:
    """--at 100,2500 is a list, but 1,000 and 2,5 could each be one number."""
    times = []
    for argument in map(str, arguments):
        first, *rest = parts = argument.strip(",").split(",")
        if any(part.startswith("0") and "." not in part for part in rest) or (
            len(rest) == 1 and first.isdigit() and rest[0].isdigit() and int(rest[0]) <= int(first)
        ):
            raise BathtubError(
                f"{flag} {argument} is ambiguous. Put spaces between numbers, and write each "
                "with a decimal point and no thousands mark."
            )
        times += parts
    return times


def fit_and_save(file: str, out: str | Path, **options: Any) -> str:
    """Returns the text for the terminal."""
    writable_files(Path(out))
    reading = {f.name: options.pop(f.name) for f in fields(ReadOptions) if f.name in options}
    times: dict[str, Any] = {
        key: _split_times(options[key], flag(key)) for key in LISTS if key in options
    }
    try:
        data = read_file(file, **beside_rounding(reading, options.get("rounded")))
    except Question as question:
        raise question.with_flags(out=out, **options) from None
    try:
        study = study_as_asked(in_unit(data, options.get("unit", "")), **options | times)
    except BathtubError as error:
        is_about_a_row = str(error).startswith("row ")
        raise BathtubError(f"{file}: {error}" if is_about_a_row else str(error)) from None
    page, *tables = save(study, Path(out))
    text = f"{summary_text(study)}\n\nWrote {listed([str(Path(out) / page), *tables])}."
    return (
        text if "summary.csv" in tables else f"{text}\nWarning: {SUMMARY_KEPT.format(folder=out)}"
    )


def fit_configured(outputs: list[Path], options: dict[str, Any]) -> None:
    """`options` is an entry of `datasets` in config.yaml. The summary goes to the job's log."""
    print(fit_and_save(out=outputs[0].parent, **options))

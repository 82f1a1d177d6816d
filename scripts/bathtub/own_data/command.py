"""`bathtub fit`, and the same analysis as a step of the workflow."""

import re
from dataclasses import fields
from pathlib import Path
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.own_data.analysis.given_priors import prior_flags
from bathtub.own_data.api import study_as_asked
from bathtub.own_data.output.folder import DRAWS, save, writable_files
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
        if "priors" in options:
            options["priors"] = prior_flags(options["priors"])
        raise question.with_flags(out=out, **options) from None
    try:
        study = study_as_asked(in_unit(data, options.get("unit", "")), **options | times)
    except BathtubError as error:
        is_about_a_row = str(error).startswith("row ")
        raise BathtubError(f"{file}: {error}" if is_about_a_row else str(error)) from None
    saved = save(study, Path(out))
    page, *tables = dict.fromkeys(re.sub("/.*", "/", name) for name in saved.names)
    wrote = f"Wrote {listed([str(Path(out) / page), *tables])}."
    return "\n".join([summary_text(study), "", wrote, *(f"Warning: {w}" for w in saved.warnings)])


def fit_configured(outputs: list[Path], options: dict[str, Any]) -> None:
    """`options` is an entry of `datasets` in config.yaml. The summary goes to the job's log."""
    folder = outputs[0].parent
    is_bayesian = folder / DRAWS in outputs
    if is_bayesian:  # the rule has decided, even if `priors` turn out to hold none
        options = options | {"methods": [*options.get("methods", ()), "bayes"]}
    print(fit_and_save(out=folder, **options))
    if is_bayesian:  # Snakemake expects the folder, even if nothing has failed
        (folder / DRAWS).mkdir(exist_ok=True)

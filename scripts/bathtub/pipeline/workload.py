"""The seconds that a job is expected to take on one core, from the size of its work.

They only order the jobs, weight the progress bar and set a cluster's time limit, which allows six
times as long. So the figures are rough. The Snakefile imports this, and so no data file is parsed.
"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from bathtub.checking import effort, pasted
from bathtub.checking.files import LARGEST_TABLE
from bathtub.pipeline.configuration import replication_settings

_BYTES_A_ROW = 10
_MOST_ROWS = 200_000
_MOST_GROUPS = 50
_ROWS_A_GROUP = 20
# Seconds for all the models: for each group, and then for each row or simulated lifetime.
_FIT = 4
_FIT_A_ROW = 1e-4
_BOOTSTRAP_A_LIFETIME = 5e-5
_BAYES = 15
_BAYES_A_ROW = 0.07
_MOST_BAYES_ROWS = 2000
# Seconds: for a table, for each of its models, and for each observation under each model.
_CHECK = 4
_CHECK_A_MODEL = 2
_CHECK_A_ROW = 5e-4
_MOST_CHECKED_ROWS = 500_000
# Seconds to draw and fit: for each sample, and for each of its lifetimes.
_RERUN_A_SAMPLE = 1e-4
_RERUN_A_LIFETIME = 1e-6


def _rows(file: str) -> float:
    return min(Path(file).stat().st_size / _BYTES_A_ROW, _MOST_ROWS)


def asks_for_bayes(options: Mapping[str, Any]) -> bool:
    """`options` is an entry of `datasets`."""
    is_implied = any(options.get(key) for key in ("priors", "loss", "next"))
    return is_implied or "bayes" in options.get("methods", ())


def fit_seconds(options: Mapping[str, Any]) -> float:
    """`options` is an entry of `datasets`."""
    rows = _rows(options["file"])
    is_grouped = str(options.get("group_column", "none")).casefold() != "none"
    groups = min(2 + rows / _ROWS_A_GROUP, _MOST_GROUPS) if is_grouped else 1
    seconds = groups * _FIT + rows * _FIT_A_ROW
    seconds += options.get("bootstrap", 0) * rows * _BOOTSTRAP_A_LIFETIME
    if asks_for_bayes(options):
        seconds += groups * _BAYES + min(rows, groups * _MOST_BAYES_ROWS) * _BAYES_A_ROW
    return seconds


def check_seconds(table: str, *data: str) -> float:
    """The observations are in the table's own file, or in a file of `data`."""
    with Path(table).open("rb") as file:
        models = len(re.findall(rb"\b(?:cdf|distribution)\s*:", file.read(LARGEST_TABLE)))
    rows = sum(map(_rows, (table, *data)))
    return _CHECK + models * _CHECK_A_MODEL + min(models * rows, _MOST_CHECKED_ROWS) * _CHECK_A_ROW


def rerun_sizes(content: Mapping[str, Any]) -> list[int]:
    """The n of each row of a table's simulation. Its reader reports any mistake in it."""
    sizes = []
    with suppress(LookupError, TypeError, ValueError, AttributeError):
        columns = [str(name).lower() for name in content["simulation"]["columns"]]
        for block in content["simulation"]["blocks"]:
            lines = (
                pasted.fields_of(line, len(columns)) for line in pasted.lines_of(block["rows"])
            )
            sizes += [pasted.whole_number(row[columns.index("n")]) or 1 for row in lines if row]
    return [min(n, effort.LARGEST_SAMPLE) for n in sizes[: effort.MOST_ROWS]] or [1]


def rerun_seconds(content: Mapping[str, Any], sizes: Iterable[int]) -> float:
    """For rows of these sizes, from a table's simulation."""
    simulation = content["simulation"] if isinstance(content["simulation"], dict) else {}
    replicates = effort.our_replicates(pasted.whole_number(simulation.get("replicates")))
    return sum(replicates * (_RERUN_A_SAMPLE + n * _RERUN_A_LIFETIME) for n in sizes)


def _sampler_steps(sampler: Mapping[str, int]) -> float:
    """The most that it may take, since it stops once the chains have converged."""
    steps = sampler["burn_in"] + sampler["steps"] * sampler["rounds"]
    return sampler["ensembles"] * sampler["walkers"] * steps


def growth(settings: Mapping[str, Any], key: str) -> float:
    """How many times the replication's work a setting asks for: "sampler", or "paper.key"."""
    usual = replication_settings()
    if key == "sampler":
        by_steps = _sampler_steps(settings[key]) / _sampler_steps(usual[key])
        return max(by_steps, settings[key]["ess"] / usual[key]["ess"])
    paper, name = key.split(".")
    return float(settings[paper][name] / usual[paper][name])

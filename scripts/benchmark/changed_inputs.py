"""Both errors of marking: a row that a changed input moves unmarked, and one marked in vain."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.catalogue import paper_text
from bathtub.core.files import PACKAGE, read_records
from bathtub.core.manifest import Manifest
from benchmark.commands import run_bathtub

_GAMMAS = [["uniform", 0, 1.5], ["gamma", 2, 2], ["exponential", 0.2]]
# Another value for every input of every paper.
OTHER_VALUES: dict[str, dict[str, Any]] = {
    "chen_weibull": {
        "exponential": [["exponential", 1]],
        "gamma": [["gamma", 2, 1]],
        "half_cauchy": [["half_cauchy", 2, 500]],
        "ties": "dropped",
        "paper_draws": 200,
    },
    "kumaraswamy_weibull": {
        "log_box": {"c": [-1, 1.5]},
        "levels": [0.9, 0.975],
        "paper_draws": 2000,
        "wide_log_sd": 1,
    },
    "discrete_chen": {
        "sample_sizes": [5, 10, 30, 100],
        "q_priors": {"table2": ["beta", 1, 1]},
        "beta_prior": ["gamma", 3, 3],
        "paper_replicates": 500,
        "truth": {"table1": [0.5, 0.8]},
        "missing_mle": ["left_out", 3],
        "beta_caps": [10],
    },
    "q_weibull": {
        "priors": {"table3": {"setting2": _GAMMAS}},
        "paper_draws": 5000,
        "sample_sizes": [30, 300],
        "prediction_priors": _GAMMAS,
        "interval": "profile",
        "truths": [[0.8, 1, 1], [1.2, 2, 1]],
        "bayes_sizes": [40],
        "bayes_priors": _GAMMAS,
    },
    "weibull_claim": {
        "sample_sizes": [25, 100],
        "sweep_sizes": [20, 60],
        "levels": [0.95, 0.8],
        "linex": [-1, 2],
        "margins": [[1, 1, 2], [2, 2, 2]],
        "truth": [1.5, 1, 3],
        "priors": [[["gamma", 2, 1]] * 3],
        "epsilon": [2],
        "mle_rule": ["from_truth", "kept"],
        "paper_replicates": 200,
    },
}
# How many of each file's first columns tell its rows apart.
_KEY_COLUMNS = {"comparison.csv": 4, "tables.csv": 2, "claims.csv": 2}


def rounds() -> Iterator[dict[str, str]]:
    """Every input once, with one of each paper at a time: no paper reads another's results."""
    for keys in zip_longest(*OTHER_VALUES.values()):
        yield {paper: key for paper, key in zip(OTHER_VALUES, keys, strict=True) if key}


def settings_of(keys: dict[str, str]) -> dict[str, Any]:
    return {paper: {key: OTHER_VALUES[paper][key]} for paper, key in keys.items()}


def _rows(run: Path, paper: str) -> dict[tuple[str, ...], dict[str, str]]:
    return {
        (name, *list(row.values())[:count]): row
        for name, count in _KEY_COLUMNS.items()
        for row in read_records(run / "results" / paper / name)
    }


def _files(run: Path, paper: str) -> dict[Path, Manifest]:
    manifests = map(Manifest.load, (run / "results" / paper / "receipts").iterdir())
    return {m.results[0]: m for m in manifests if m.kind in ("table", "figure")}


def _tally_cell(before: dict[str, str], after: dict[str, str]) -> Counter[str]:
    was_wrong = before["assessment"] == "wrong"
    is_wrong = after["assessment"] == "wrong"
    has_moved = any(before[name] != after[name] for name in ("recomputed", "tolerance"))
    is_in_vain = bool(after["changed"]) and not has_moved
    return Counter(
        {
            "marked, with the same value and tolerance": is_in_vain,
            "… and so no longer wrong": is_in_vain and was_wrong and not is_wrong,
            "newly wrong": is_wrong and not was_wrong,
            "wrong with no check": is_wrong and bool(after["changed"]) and not after["contradicts"],
        }
    )


def tally(replication: Path, run: Path, paper: str) -> Counter[str]:
    """Of the rows of the three CSV files. A table or figure counts too, if it differs unmarked."""
    counts: Counter[str] = Counter()
    before = _rows(replication, paper)
    for key, row in _rows(run, paper).items():
        differs = row | {"changed": ""} != before[key]
        counts["differ"] += differs
        counts["unmarked"] += differs and not row["changed"]
        if key[0] == "comparison.csv":
            counts += _tally_cell(before[key], row)
    for path, manifest in _files(run, paper).items():
        differs = (run / path).read_bytes() != (replication / path).read_bytes()
        counts["unmarked"] += differs and not manifest.changed
    return counts


def changed_inputs() -> Iterator[list[str]]:
    columns = (
        "differ",
        "unmarked",
        "marked, with the same value and tolerance",
        "… and so no longer wrong",
        "newly wrong",
        "wrong with no check",
    )
    yield ["Paper", "Input", *(column.capitalize() for column in columns)]
    total: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        replication = Path(folder, "replication")
        replication.mkdir()
        command = ("reproduce", "--cores=all", "--config", "size=quick")
        run_bathtub(PACKAGE.parent, replication, *command)
        for keys in rounds():
            run = shutil.copytree(replication, Path(folder, "changed"))
            (run / "config.yaml").write_text(yaml.safe_dump(settings_of(keys)))
            run_bathtub(PACKAGE.parent, run, *command)
            for paper, key in keys.items():
                counts = tally(replication, run, paper)
                total += counts
                yield [paper_text(paper)["title"], key, *(str(counts[c]) for c in columns)]
            shutil.rmtree(run)
    yield ["All", "", *(str(total[column]) for column in columns)]

"""Simulation tables made without Bathtub, from estimators that have a closed form."""

from pathlib import Path

import numpy as np
import yaml

import bathtub

LOGNORMAL = {"cdf": "Phi((log(x) - m) / s)", "ranges": {"m": "real"}}
Z = 1.959964


def lognormal_fits(n, m=2.0, s=0.5, replicates=1000):
    """For each parameter: its true value, its MLEs, and their standard errors."""
    logs = np.random.default_rng(n).normal(m, s, (replicates, n))
    sd = logs.std(1)
    return {"m": (m, logs.mean(1), sd / np.sqrt(n)), "s": (s, sd, sd / np.sqrt(2 * n))}


STATISTICS = {
    "mean": lambda true, x, se: x.mean(),
    "bias": lambda true, x, se: x.mean() - true,
    "variance": lambda true, x, se: x.var(ddof=1),
    "SD": lambda true, x, se: x.std(ddof=1),
    "MSE": lambda true, x, se: ((x - true) ** 2).mean(),
    "RMSE": lambda true, x, se: np.sqrt(((x - true) ** 2).mean()),
    "coverage": lambda true, x, se: (np.abs(x - true) < Z * se).mean(),
    "width": lambda true, x, se: 2 * Z * se.mean(),
}


def lognormal_table(*names, sizes=(10, 30), **own):
    """`own` replace the usual way to compute some statistics. Each row is a list."""
    how = {name: (STATISTICS | own)[name] for name in names}
    rows = [
        [n, *(f"{f(*fit):.5f}" for fit in lognormal_fits(n).values() for f in how.values())]
        for n in sizes
    ]
    return LOGNORMAL | {
        "replicates": 1000,
        "columns": ["n", *(f"{p} {name}" for p in "ms" for name in names)],
        "blocks": [{"truth": {"m": 2, "s": 0.5}, "method": "mle", "rows": rows}],
    }


def change(table, row, column, how):
    cells = table["blocks"][0]["rows"][row]
    position = table["columns"].index(column)
    cells[position] = f"{how(float(cells[position])):.5f}"


def write(simulation, path="table.yaml", **others):
    Path(path).write_text(yaml.safe_dump({"simulation": simulation, **others}, sort_keys=False))
    return str(path)


def checked(simulation):
    """The result, and its cells by sample size and heading, for the first block that has each."""
    result = bathtub.check(write(simulation))
    cells = {}
    for cell in result.comparison.itertuples():
        cells.setdefault((int(cell.row.split()[-1]), cell.column.replace(" / ", " ")), cell)
    return result, cells


def assessed(cells, assessment):
    return {key for key, cell in cells.items() if cell.assessment == assessment}


def said(result):
    return " ".join(str(result).split())

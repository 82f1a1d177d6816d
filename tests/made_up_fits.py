"""A correct table of three models, fitted by scipy, for tests to spoil."""

from copy import deepcopy
from pathlib import Path

import numpy as np
import yaml
from scipy import stats

import bathtub

TIMES = np.round(stats.weibull_min(1.8, scale=12).rvs(80, random_state=4), 2)
N = len(TIMES)


def statistics(frozen, k, times=TIMES):
    loglik = frozen.logpdf(times).sum()
    test = stats.kstest(times, frozen.cdf)
    return {
        "logL": f"{loglik:.3f}",
        "AIC": f"{2 * k - 2 * loglik:.3f}",
        "BIC": f"{k * np.log(len(times)) - 2 * loglik:.3f}",
        "KS": f"{test.statistic:.4f}",
        "p": f"{test.pvalue:.4f}",
    }


def weibull_row(shape, scale):
    return {
        "cdf": "1 - exp(-(x/s)^k)",
        "estimates": {"k": f"{shape:.4f}", "s": f"{scale:.3f}"},
        "printed": statistics(stats.weibull_min(shape, scale=scale), 2),
    }


SHAPE, _, SCALE = stats.weibull_min.fit(TIMES, floc=0)
_SIGMA, _, _MEDIAN = stats.lognorm.fit(TIMES, floc=0)
_MODELS = {
    "W": weibull_row(SHAPE, SCALE),
    "LN": {
        "distribution": "lognormal",
        "estimates": {"mu": f"{np.log(_MEDIAN):.4f}", "σ": f"{_SIGMA:.4f}"},
        "standard_errors": {"mu": f"{_SIGMA / N**0.5:.4f}", "σ": f"{_SIGMA / (2 * N) ** 0.5:.4f}"},
        "printed": statistics(stats.lognorm(_SIGMA, scale=_MEDIAN), 2),
    },
    "Exp": {
        "cdf": "1 - exp(-r*x)",
        "estimates": {"r": f"{1 / TIMES.mean():.5f}"},
        "standard_errors": {"r": f"{1 / TIMES.mean() / N**0.5:.5f}"},
        "printed": statistics(stats.expon(scale=TIMES.mean()), 1),
    },
}


def correct_table():
    return {"data": TIMES.tolist(), "winner": "W", "models": deepcopy(_MODELS)}


def write(table, path="table.yaml"):
    Path(path).write_text(yaml.safe_dump(table, sort_keys=False, allow_unicode=True), "utf-8")
    return path


def checked(table):
    """The result, its models by name, and its cells by (model, column)."""
    result = bathtub.check(write(table))
    cells = {(cell.row, cell.column): cell for cell in result.comparison.itertuples()}
    return result, {row.model: row for row in result.models.itertuples()}, cells

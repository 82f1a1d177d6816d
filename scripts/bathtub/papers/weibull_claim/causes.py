"""Departures from the paper's recipe that give its printed numbers."""

from functools import partial
from itertools import permutations
from math import sqrt

from bathtub.comparison.causes import Cause, Cells, Notes, from_printed, printed_tables
from bathtub.comparison.compare import Records, compare
from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.printed import half_unit
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import fit
from bathtub.inference.likelihood import loglik
from bathtub.papers.weibull_claim.inputs import (
    ASSUMED_REPLICATES,
    DATA,
    HPD_COLUMNS,
    LEVELS,
    LOSSES,
    SAMPLE_SIZES,
    SYMBOLS,
)
from bathtub.papers.weibull_claim.models import CRITERIA, MODELS, TESTS, score
from bathtub.simulation import measures
from bathtub.simulation.shards import gather

# Normal quantiles as a two-decimal table has them.
_TABLE_Z = {"95%": 1.96, "90%": 1.65}


def _printed_parameters(context: Context, model: str) -> list[str]:
    table = printed_tables(context)["table5"]
    return [table.cells[model, f"Parameters / {symbol}"] for symbol in MODELS[model][1]]


def _score(law: Distribution, sample: Sample, column: str, *theta: float) -> float:
    return score(law, sample, column, theta)


def at_printed_parameters(context: Context) -> Cells:
    sample = Sample.of(context.times(DATA))
    for model, (law, _) in MODELS.items():
        for item, columns in (("table5", CRITERIA), ("table6", TESTS)):
            for column in columns:
                value = from_printed(
                    partial(_score, law, sample, column), _printed_parameters(context, model)
                )
                yield (item, model, column), value


def _limit(centre: float, reach: float, estimate: float, risk: float) -> float:
    return centre * estimate + reach * sqrt(risk)


def root_risk_as_error(context: Context) -> Cells:
    table = printed_tables(context)["table3"]
    for symbol in SYMBOLS:
        inputs = [table.cells[f"n = 76 / {symbol} / {row}", "ML"] for row in ("Estimate", "ER")]
        for level, z in _TABLE_Z.items():
            for end, weights in {"lower": (1, -z), "upper": (1, z), "width": (0, 2 * z)}.items():
                value = from_printed(partial(_limit, *weights), inputs)
                yield ("table4", f"n = 76 / {symbol} / {level}", f"ML / {end}"), value


def bias_from_printed_mle(context: Context) -> Cells:
    table = printed_tables(context)["table3"]
    for symbol in SYMBOLS:
        for loss in LOSSES:
            inputs = [table.cells[f"n = 76 / {symbol} / Estimate", m] for m in (loss, "ML")]
            yield (
                ("table3", f"n = 76 / {symbol} / Bias", loss),
                from_printed(lambda a, b: a - b, inputs),
            )


def spread_of_estimates(context: Context) -> Cells:
    """Percentiles of the point estimates over the replicates, in place of an average interval."""
    for n in SAMPLE_SIZES:
        cell = gather(context, "point", str(n))
        for column, method in {"Boot": "ML", **HPD_COLUMNS}.items():
            for i, symbol in enumerate(SYMBOLS):
                x = cell[method][0, i]
                for level in LEVELS:
                    parts = {
                        "lower": measures.quantile(x, (1 - level) / 2),
                        "upper": measures.quantile(x, (1 + level) / 2),
                        "width": measures.spread(x, level),
                    }
                    for end, measure in parts.items():
                        place = ("table2", f"n = {n} / {symbol} / {level:.0%}", f"{column} / {end}")
                        yield place, Value.simulated(measure, ASSUMED_REPLICATES)


def _kevlar_notes(context: Context) -> Notes:
    sample, table = Sample.of(context.times(DATA)), printed_tables(context)["table3"]
    printed = [table.number(f"n = 76 / {symbol} / Estimate", "ML") for symbol in SYMBOLS]
    readings = [
        (sigma, scale, gamma)
        for sigma, x, gamma in permutations(printed)
        for scale in (x, 1 / x, x ** (1 / gamma), x ** (-1 / gamma))
    ]
    heights = [float(loglik(weibull_claim, sample, theta)) for theta in readings]
    note = (
        f"The printed point has log-likelihood {heights[0]:.1f}, against "
        f"{fit(weibull_claim, sample).peak_value:.1f} at the maximum. The best of {len(readings)} "
        f"reorderings and rate forms reaches {max(heights):.1f}."
    )
    yield from ((("table3", f"n = 76 / {symbol} / Estimate", "ML"), note) for symbol in SYMBOLS)
    for model, (law, symbols) in MODELS.items():
        theta = list(map(float, _printed_parameters(context, model)))
        gap = fit(law, sample).peak_value - loglik(law, sample, theta)
        note = f"The printed point stops short of the maximum, by {gap:.2g} in log-likelihood."
        yield from ((("table5", model, f"Parameters / {symbol}"), note) for symbol in symbols)


def notes(context: Context) -> Notes:
    yield from _kevlar_notes(context)
    printed = printed_tables(context)
    for item in ("table1", "table3"):
        table = printed[item]
        for (row, column), risk in table.cells.items():
            if row.endswith("ER"):
                bias = table.cells[row.removesuffix("ER") + "Bias", column]
                if (abs(float(bias)) - half_unit(bias)) ** 2 > float(risk) + half_unit(risk):
                    yield (
                        (item, row, column),
                        "Impossible: it is below the square of the printed bias.",
                    )
    for row, column in printed["table1"].cells:
        if column == "ML" and row.endswith("Bias"):
            same = [
                printed["table1"].cells[f"n = {n} /{row.partition('/')[2]}", column]
                for n in SAMPLE_SIZES
            ]
            yield (
                ("table1", row, column),
                f"The printed bias does not shrink with n: {', '.join(same)}.",
            )


CAUSES: dict[str, Cause] = {
    cause.__name__: cause
    for cause in (at_printed_parameters, root_risk_as_error, bias_from_printed_mle)
}
TRIED = {"percentiles of the estimates over the replicates": spread_of_estimates}


def comparison(context: Context) -> Records:
    return compare(context, CAUSES, notes(context), TRIED)

"""How the printed numbers follow from one another. No recipe from the data gives them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import permutations, product
from math import isfinite, sqrt
from operator import mul

from bathtub.comparison.causes import INPUT, Cause, Cells, Notes, from_printed, printed_tables
from bathtub.comparison.compare import Comparison, compare
from bathtub.comparison.model_fits import log_likelihood
from bathtub.comparison.owners import RunLength
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.formatting import number, percent
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.papers.weibull_claim.inputs import (
    DATA,
    HPD_COLUMNS,
    LOSSES,
    RUN_LENGTHS,
    SYMBOLS,
)
from bathtub.papers.weibull_claim.layout import BLOCKS, RANKINGS, checks, fits
from bathtub.papers.weibull_claim.models import CRITERIA, MODELS, TESTS, formulas
from bathtub.simulation import measures
from bathtub.simulation.shards import gather, sizes_in

# Normal quantiles as a two-decimal table has them.
_TABLE_Z = {"95%": 1.96, "90%": 1.65}
_PRINTED_LEVELS = (0.95, 0.90)
_UNIFORM_DRAWS = 1000
# Each end, as weights on an interval's centre and on its half-width.
_ENDS = {"lower": (1, -1), "upper": (1, 1), "width": (0, 2)}
# The scale λ, from a printed number x that is a scale or a rate, of the time or of its power γ.
_SCALE_FORMS = (
    lambda x, gamma: x,
    lambda x, gamma: 1 / x,
    lambda x, gamma: x ** (1 / gamma),
    lambda x, gamma: x ** (-1 / gamma),
)


def _printed_sizes(context: Context) -> list[str]:
    """As Table 2's rows begin, such as "n = 25"."""
    return list(
        dict.fromkeys(r.partition(" / ")[0] for r in printed_tables(context)["table2"].rows)
    )


def _printed_parameters(context: Context, model: str) -> list[str]:
    table = printed_tables(context)["table5"]
    return [table.digits(model, f"Parameters / {symbol}") for symbol in MODELS[model][1]]


def at_printed_parameters(context: Context) -> Cells:
    sample = Sample.of(context.times(DATA))
    for model, (dist, _) in MODELS.items():
        for item, columns in (("table5", CRITERIA), ("table6", TESTS)):
            for column in columns:
                value = from_printed(
                    formulas(dist, sample, column)[""], _printed_parameters(context, model)
                )
                yield (item, model, column), value


def _ends(half_width: Callable[[float], float], centre: str, size: str) -> dict[str, Value]:
    """An interval around the printed `centre`, whose half-width follows from the printed `size`."""

    def limit(end: str, middle: float, x: float) -> float:
        return _ENDS[end][0] * middle + _ENDS[end][1] * half_width(x)

    return {end: from_printed(partial(limit, end), [centre, size]) for end in _ENDS}


def one_error_for_both_levels(context: Context) -> Cells:
    printed = printed_tables(context)
    for size, symbol in product(_printed_sizes(context), SYMBOLS):
        row = f"{size} / {symbol}"
        estimate = printed["table1"].digits(f"{row} / Estimate", "ML")
        width = printed["table2"].digits(f"{row} / 95%", "ML / width")
        for level, z in _TABLE_Z.items():
            ends = _ends(partial(mul, z / (2 * _TABLE_Z["95%"])), estimate, width)
            if level == "95%":
                ends["width"] = INPUT
            yield from ((("table2", f"{row} / {level}", f"ML / {e}"), v) for e, v in ends.items())


def _around_table3(context: Context, symbol: str, reach: float) -> dict[str, Value]:
    """Table 3's ML estimate, plus and minus `reach` times the root of its risk."""
    table = printed_tables(context)["table3"]
    inputs = [table.digits(f"n = 76 / {symbol} / {row}", "ML") for row in ("Estimate", "ER")]
    return _ends(lambda risk: reach * sqrt(risk), *inputs)


def root_risk_as_error(context: Context) -> Cells:
    for symbol, (level, z) in product(SYMBOLS, _TABLE_Z.items()):
        for end, value in _around_table3(context, symbol, z).items():
            yield ("table4", f"n = 76 / {symbol} / {level}", f"ML / {end}"), value


def uniform_resamples(context: Context) -> Cells:
    """A uniform distribution with variance v reaches sqrt(3 v) either side of its centre."""
    for symbol, level in product(SYMBOLS, _PRINTED_LEVELS):
        ends = _around_table3(context, symbol, level * sqrt(3))
        support = ends["width"].value / level
        for end, value in ends.items():
            # The share of the draws that lies between two quantiles, or beyond one, is binomial.
            share = level if end == "width" else (1 - level) / 2
            error = support * sqrt(share * (1 - share) / _UNIFORM_DRAWS)
            place = ("table4", f"n = 76 / {symbol} / {level:.0%}", f"Boot / {end}")
            yield place, replace(value, paper_error=error)


def risk_from_width(context: Context) -> Cells:
    printed = printed_tables(context)
    for symbol, (column, loss) in product(SYMBOLS, HPD_COLUMNS.items()):
        bias = printed["table3"].digits(f"n = 76 / {symbol} / Bias", loss)
        width = printed["table4"].digits(f"n = 76 / {symbol} / 95%", f"{column} / width")
        risk = from_printed(lambda b, w: b**2 + (w / (2 * _TABLE_Z["95%"])) ** 2, [bias, width])
        yield ("table3", f"n = 76 / {symbol} / ER", loss), risk


def bias_from_printed_mle(context: Context) -> Cells:
    table = printed_tables(context)["table3"]
    for symbol in SYMBOLS:
        for loss in LOSSES:
            inputs = [table.digits(f"n = 76 / {symbol} / Estimate", m) for m in (loss, "ML")]
            yield (
                ("table3", f"n = 76 / {symbol} / Bias", loss),
                from_printed(lambda a, b: a - b, inputs),
            )


def spread_of_estimates(context: Context, levels: list[float]) -> Cells:
    """Percentiles of the point estimates over the replicates, in place of an average interval.

    Not for the entropy loss, or a note would turn on an ε that its cell does not rest on.
    """
    methods = {"Boot": "ML"} | {column: m for column, m in HPD_COLUMNS.items() if m != "GE"}
    for n in sizes_in(context, "point"):
        cell = gather(context, "point", str(n))
        for column, method in methods.items():
            for i, symbol in enumerate(SYMBOLS):
                x = cell[method][0, i]
                for level in levels:
                    parts = {
                        "lower": measures.quantile(x, (1 - level) / 2),
                        "upper": measures.quantile(x, (1 + level) / 2),
                        "width": measures.spread(x, level),
                    }
                    for end, measure in parts.items():
                        place = (
                            "table2",
                            f"n = {n} / {symbol} / {percent(level)}",
                            f"{column} / {end}",
                        )
                        yield place, Value.simulated(measure)


def _fit_notes(context: Context) -> Notes:
    """How far each printed maximum likelihood fit is from the maximum."""
    printed = printed_tables(context)
    for printed_fit in fits(context):
        theta = [printed[item].number(row, column) for item, row, column in printed_fit.estimates]
        gap = printed_fit.highest - at_printed(printed_fit.loglik, theta)
        if isfinite(gap):
            note = f"The printed point's log-likelihood is {gap:.2g} below the maximum."
            yield from ((place, note) for place in dict.fromkeys(printed_fit.places))


def _table3_notes(context: Context) -> Notes:
    table = printed_tables(context)["table3"]
    loglik_at = partial(log_likelihood, weibull_claim, Sample.of(context.times(DATA)))
    printed = [table.number(f"n = 76 / {symbol} / Estimate", "ML") for symbol in SYMBOLS]

    def in_form(form: Callable[..., float], sigma: float, x: float, gamma: float) -> float:
        return loglik_at(sigma, form(x, gamma), gamma)

    logliks = [
        at_printed(partial(in_form, form), order)
        for order in permutations(printed)
        for form in _SCALE_FORMS
    ]
    known = list(filter(isfinite, logliks))
    if known:
        note = (
            f"The best of {len(logliks)} reorderings and rate forms of that point has "
            f"log-likelihood {number(max(known))}."
        )
        yield from ((("table3", f"n = 76 / {symbol} / Estimate", "ML"), note) for symbol in SYMBOLS)


def _interval_notes(context: Context) -> Notes:
    printed = printed_tables(context)

    def excludes(item: str, row: str, method: str, value: float) -> bool:
        low, high = (printed[item].number(row, f"{method} / {end}") for end in ("lower", "upper"))
        return value < low or value > high

    for symbol, level in product(SYMBOLS, _TABLE_Z):
        row = f"n = 76 / {symbol} / {level}"
        fitted = printed["table5"].number("W-claim", f"Parameters / {symbol}")
        for method in ("ML", "Boot", *HPD_COLUMNS):
            if excludes("table4", row, method, fitted):
                note = "This interval excludes Table 5's fit to the same data."
                yield ("table4", row, f"{method} / width"), note
        for size in _printed_sizes(context):
            row = f"{size} / {symbol}"
            estimate, bias, risk = (
                printed["table1"].number(f"{row} / {measure}", "ML")
                for measure in ("Estimate", "Bias", "ER")
            )
            place = ("table2", f"{row} / {level}", "ML / width")
            error = printed["table2"].number(*place[1:]) / (2 * _TABLE_Z[level])
            ratio = at_printed(lambda r, b, e: sqrt(r - b**2) / e, [risk, bias, error])
            if isfinite(ratio):
                yield (
                    place,
                    f"Table 1 implies an SD {ratio:.2g} times the standard error behind it.",
                )
            if excludes("table2", place[1], "ML", estimate - bias):
                yield place, "This interval excludes the true value that Table 1 implies."


IDENTITIES: dict[str, Cause] = {
    cause.__name__: cause
    for cause in (
        at_printed_parameters,
        one_error_for_both_levels,
        root_risk_as_error,
        uniform_resamples,
        bias_from_printed_mle,
        risk_from_width,
    )
}


def comparison(
    context: Context,
    truth: list[float] | None,
    sizes: list[int],
    levels: list[float],
    paper_replicates: int,
) -> Comparison:
    spread = partial(spread_of_estimates, levels=levels)
    notes = [*_fit_notes(context), *_table3_notes(context), *_interval_notes(context)]
    return compare(
        context,
        {},
        notes=notes,
        tried={"percentiles of the estimates over the replicates": spread},
        identities=IDENTITIES,
        blocks=BLOCKS,
        checks=checks(context, truth, sizes, levels),
        fits=fits(context),
        rankings=RANKINGS,
        run_length=RunLength(RUN_LENGTHS, paper_replicates),
    )

"""Tables 1 and 2, and the tables that we add about the same replicates."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.weibull_claim.inputs import (
    EPSILON,
    HPD_COLUMNS,
    LOSSES,
    MISSING_MLE,
    PRIORS,
    RUN_LENGTHS,
    STRAY_FITS,
    SYMBOLS,
    TRUTH,
)
from bathtub.simulation import measures
from bathtub.simulation.measures import Measure
from bathtub.simulation.shards import gather, sizes_in


def priors_label(priors: list[list[Any]]) -> str:
    names = [str(prior) for prior in parse_priors(priors)]
    return f"{names[0]} on all" if len(set(names)) == 1 else ", ".join(names)


def among_priors(values: Iterable[Value], epsilons: int = 1) -> Value:
    """The first value, with the others as choices. They run over epsilons within each prior."""
    main, *others = values
    choices = {}
    for k, value in enumerate(others, 1):
        name = f"prior set {k // epsilons + 1}"
        choices[f"{name} and ε number {k % epsilons + 1}" if epsilons > 1 else name] = value
    has_one_prior = len(others) < epsilons
    return main.among(choices, EPSILON if has_one_prior else PRIORS) if others else main


def over_inputs(
    measure: Callable[[Array], Measure], variants: Array, paper_replicates: int, epsilons: int = 1
) -> Value:
    values = (Value.simulated(measure(variant), paper_replicates) for variant in variants)
    return among_priors(values, epsilons)


def marked(value: Value, method: str) -> Value:
    """With the omitted inputs that a simulation or a chain by this method rests on."""
    by_ml = [MISSING_MLE, STRAY_FITS]
    own = {"ML": by_ml, "Boot": by_ml, "GE": [PRIORS, EPSILON]}
    return value.assuming(*own.get(method, [PRIORS]), RUN_LENGTHS)


def point_rows(
    cell: dict[str, Array], i: int, truth: float, paper_replicates: int = 0
) -> dict[str, dict[str, Value]]:
    rows: dict[str, Callable[[Array], Measure]] = {
        "Estimate": measures.mean,
        "Bias": partial(measures.bias, truth=truth),
        "ER": partial(measures.risk, truth=truth),
    }
    epsilons = {"GE": len(cell["GE"]) // len(cell["SE"])}
    cells = {
        row: {
            m: marked(over_inputs(measure, cell[m][:, i], paper_replicates, epsilons.get(m, 1)), m)
            for m in ("ML", *LOSSES)
        }
        for row, measure in rows.items()
    }
    cells["Bias"] = {m: replace(bias, is_signed=True) for m, bias in cells["Bias"].items()}
    return cells


def table1(context: Context, truth: list[float], paper_replicates: int) -> Table:
    table = Table("Sample size")
    for n in sizes_in(context, "point"):
        cell = gather(context, "point", str(n))
        for i, symbol in enumerate(SYMBOLS):
            for row, entries in point_rows(cell, i, truth[i], paper_replicates).items():
                table.add(f"n = {n} / {symbol} / {row}", entries)
    return table.assuming(TRUTH)


def _intervals(
    context: Context, levels: list[float]
) -> Iterator[tuple[str, int, dict[str, Array], Array]]:
    """Row label, parameter, each method's (variant, end, replicate), and the refits at an edge."""
    for n in sizes_in(context, "point"):
        cell = gather(context, "point", str(n))
        boot = gather(context, "bootstrap", str(n))
        methods = {
            "ML": cell["wald"][None],
            "Boot": boot["percentile"][None],
            "Credible": cell["credible"],
        }
        for i, symbol in enumerate(SYMBOLS):
            for k, level in enumerate(levels):
                ends = {name: values[:, k, :, i] for name, values in methods.items()}
                yield f"n = {n} / {symbol} / {percent(level)}", i, ends, boot["at_edge"]


def table2(context: Context, levels: list[float], paper_replicates: int) -> Table:
    table = Table("Sample size")
    for row, _, methods, _ in _intervals(context, levels):
        for column in ("ML", "Boot", *HPD_COLUMNS):
            ends = methods.get(column, methods["Credible"])
            parts = {"lower": ends[:, 0], "upper": ends[:, 1], "width": ends[:, 1] - ends[:, 0]}
            for part, values in parts.items():
                average = marked(over_inputs(measures.mean, values, paper_replicates), column)
                is_signed = (column, part) == ("ML", "lower")  # a Wald limit may fall below 0
                table.add(row, {f"{column} / {part}": replace(average, is_signed=is_signed)})
    return table.assuming(TRUTH)


def coverage(context: Context, truth: list[float], levels: list[float]) -> Table:
    table = Table("Sample size")
    for row, i, methods, at_edge in _intervals(context, levels):
        for name, ((lower, upper), *_) in methods.items():
            table.add(row, {f"Coverage / {name}": measures.coverage(lower, upper, truth[i])})
        for name, ((lower, upper), *_) in methods.items():
            table.add(row, {f"Median width / {name}": measures.quantile(upper - lower, 0.5)})
        table.add(row, {"Refits at an edge": measures.mean(at_edge)})
    return table


def medians(
    context: Context, truth: list[float], priors: list[list[list[Any]]], study: str = "point"
) -> Table:
    table = Table("Sample size")
    for n in sizes_in(context, study):
        cell = gather(context, study, str(n))
        methods = {"ML": cell["ML"][0]}
        methods |= {f"Bayes, {priors_label(p)}": v for p, v in zip(priors, cell["SE"], strict=True)}
        for i, symbol in enumerate(SYMBOLS):
            for name, estimates in methods.items():
                x = estimates[i]
                cells = {
                    "Mean": measures.mean(x),
                    "Median": measures.quantile(x, 0.5),
                    "ER": measures.risk(x, truth[i]),
                    "Median absolute error": measures.quantile(np.abs(x - truth[i]), 0.5),
                    "Median bias": measures.quantile(x - truth[i], 0.5),
                    "Interquartile range": measures.spread(x, 0.5),
                }
                cells["Bias"] = measures.bias(x, truth[i])
                if name == "ML":
                    capped = np.minimum(x, np.nanquantile(x, 0.9))
                    cells["Bias, at least"] = measures.bias(capped, truth[i])
                else:
                    # Pair by pair. Capping the MLE's wildest errors can only flatter it.
                    errors = (methods["ML"][i] - truth[i]) ** 2
                    capped = np.minimum(errors, np.nanquantile(errors, 0.99))
                    cells["Risk saved, at least"] = measures.mean(capped - (x - truth[i]) ** 2)
                row = f"n = {n} / {symbol} / {name}"
                table.add(row, cells)
                table.add(row, {"No finite estimate": cells["Mean"].lost})
    return table


def by_size(context: Context, truth: list[float]) -> Table:
    table = Table("Parameter")
    cells = {n: gather(context, "sweep", str(n)) for n in sizes_in(context, "sweep")}
    for i, symbol in enumerate(SYMBOLS):
        for n, cell in cells.items():
            rows = point_rows(cell, i, truth[i])
            for measure in ("Bias", "ER"):
                table.add(
                    f"{symbol} / n = {n}", {f"{measure} / {m}": v for m, v in rows[measure].items()}
                )
    return table

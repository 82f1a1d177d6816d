"""The paper's conclusions. Our copy's abstract is another paper's, so the main one is its last."""

from collections.abc import Iterable, Iterator

import numpy as np

from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, all_hold, in_all, is_below, skewness
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import scaled_ttt
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    FAMILIES,
    IN_MODEL_ORDER,
    KS_TABLES,
    ROWS,
    bayes_row,
)
from bathtub.papers.chen_weibull.posteriors import METHODS, posteriors

_RESULTS = "Result and Discussion"
# The paper reads these times off its figures, which can hardly be done to better than a tenth.
_STATED_RISES, _READING_ERROR = {"meeker_escobar": 300, "aarset": 80}, 0.1


def _distances(context: Context, data: str, *rows: str) -> list[Value]:
    """The K-S distances of these methods, under every choice of omitted inputs that we tried."""
    cells = (load_table(context, KS_TABLES[data])[row, "K-S"] for row in rows)
    return [value for cell in cells for value in (cell, *cell.choices.values())]


def _fits_better(these: list[Value], those: list[Value]) -> bool | None:
    """Never False: under an input that we did not try, it might."""
    return in_all(is_below(this, that) for this in these for that in those) or None


def _span(values: Iterable[Value]) -> str:
    ordered = sorted(value.value for value in values)
    return " to ".join(dict.fromkeys(f"{end:.3f}" for end in (ordered[0], ordered[-1])))


def _exponential_fits_best(context: Context) -> Claim:
    """The paper finds this on the Meeker-Escobar data. On the others it calls the two equal."""
    ours, rival = (
        _distances(context, "meeker_escobar", bayes_row(f)) for f in ("exponential", "half_cauchy")
    )
    holds = _fits_better(ours, rival)
    return Claim(
        "The exponential prior gives a better fit than the half-Cauchy prior.",
        holds,
        ("It turns on the hyperparameters, which the paper omits. " if holds is None else "")
        + "On the Meeker-Escobar data, where the paper finds the difference, the K-S distance is "
        f"{_span(ours)} over our exponential priors and {_span(rival)} over our half-Cauchy ones.",
        "sensitivity",
        main=True,
        section="Conclusion",
    )


def _mcmc_more_precise(context: Context) -> Claim:
    table = load_table(context, "samplers")

    def ratios(method: str) -> list[float]:
        rows = [f"{name} / {symbol}" for name in DATASETS.values() for symbol in ROWS]
        return [
            table.number(f"{row} / {method}", "SD")
            / table.number(f"{row} / {METHODS['laplace']}", "SD")
            for row in rows
        ]

    correct, reverse = ratios("emcee"), ratios("M-H, ratio reversed")
    return Claim(
        "MCMC is more precise than the Laplace approximation: its posterior SDs are smaller.",
        all(ratio < 1 for ratio in correct),
        f"Both describe one posterior. emcee's SDs are {min(correct):.2f} to {max(correct):.2f} "
        f"times the Laplace ones; with the proposal ratio reversed, {min(reverse):.2f} to "
        f"{max(reverse):.2f} times.",
        "samplers",
        section="Conclusion",
    )


def _classical_beats_bayes(context: Context, data: str) -> Claim:
    bayes = _distances(context, data, *map(bayes_row, FAMILIES))
    spacings, mle = (_distances(context, data, row) for row in ("MPS", "MLE"))
    has_mle = np.isfinite(mle[0].value)
    at_mle = f"At the MLE it is {_span(mle)}." if has_mle else "No MLE exists."
    return Claim(
        f"On the {DATASETS[data]} data, the classical estimates fit better than the Bayes ones.",
        all_hold(_fits_better(classical, bayes) for classical in (spacings, mle)),
        f"The K-S distance is {_span(spacings)} by spacings, over the rules for ties, and "
        f"{_span(bayes)} over the priors that we tried. {at_mle}",
        KS_TABLES[data],
        section=_RESULTS,
    )


def _spacings_beat_mle(context: Context) -> Claim:
    spacings, mle = (_distances(context, "meeker_escobar", row) for row in ("MPS", "MLE"))
    has_mle = np.isfinite(mle[0].value)
    rival = f"At the MLE it is {_span(mle)}." if has_mle else "There is no MLE to set against that."
    return Claim(
        "On the Meeker-Escobar data, the spacings estimate fits better than the MLE.",
        _fits_better(spacings, mle),
        f"Its K-S distance is {_span(spacings)} over the rules for ties. {rival}",
        "maxima",
        section=_RESULTS,
    )


def _symmetric(context: Context) -> Claim:
    runs = posteriors(context, "meeker_escobar", "exponential")
    sizes = [max(abs(skewness(values)) for values in run.flat) for run in runs]
    return Claim(
        "The four marginal posteriors are nearly symmetric.",
        in_all(size < SLIGHT_SKEWNESS for size in sizes) or None,  # some other prior might do it
        f"On the Meeker-Escobar data the largest skewness is {min(sizes):.1f} to {max(sizes):.1f} "
        f"over the exponential priors that we tried; the paper omits its own. Below "
        f"{SLIGHT_SKEWNESS} would be slight.",
        "figure2",
        section=_RESULTS,
    )


def _bathtub(context: Context) -> Claim:
    share, total = scaled_ttt(Sample.of(context.times("meeker_escobar")))
    gap = total - share
    return Claim(
        "The Meeker-Escobar data show a bathtub-shaped failure rate.",
        bool(gap.min() < 0 < gap.max() and np.argmin(gap) < np.argmax(gap)),
        f"The total time on test falls below the diagonal by {-gap.min():.2f}, and rises above it "
        f"by {gap.max():.2f}. That counts running units as failures, as the paper does.",
        "figure1",
        section=_RESULTS,
    )


def _rises(context: Context, data: str) -> Iterator[float]:
    """At each posterior mean, the last time at which the failure rate is under twice its lowest."""
    table, times = load_table(context, "sensitivity"), context.times(data)
    x = np.linspace(times.min(), 1.5 * times.max(), 3000)
    for row in table.rows:
        if row.startswith(f"{DATASETS[data]} / Exponential"):
            theta = [table.number(row, f"Mean / {symbol}") for symbol in IN_MODEL_ORDER]
            with np.errstate(over="ignore"):
                hazard = chen_weibull.hazard(x, *theta)
            yield float(x[hazard < 2 * np.nanmin(hazard)].max())


def _rise_begins(context: Context, data: str, figure: str) -> Claim:
    stated, rises = _STATED_RISES[data], list(_rises(context, data))
    return Claim(
        f"On the {DATASETS[data]} data, the fitted failure rate starts to rise at about {stated}.",
        in_all(abs(rise / stated - 1) < _READING_ERROR for rise in rises),
        f"It passes twice its lowest value at {min(rises):.0f} to {max(rises):.0f}, over the "
        f"exponential priors that we tried. Within {_READING_ERROR:.0%} is taken as agreeing.",
        figure,
        section=_RESULTS,
    )


def claims(context: Context) -> list[Claim]:
    return [
        _exponential_fits_best(context),
        _mcmc_more_precise(context),
        *(_classical_beats_bayes(context, data) for data in DATASETS),
        _spacings_beat_mle(context),
        _symmetric(context),
        _bathtub(context),
        _rise_begins(context, "meeker_escobar", "figure3"),
        _rise_begins(context, "aarset", "figure8"),
    ]

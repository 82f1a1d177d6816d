"""The paper's conclusions. Our copy's abstract is another paper's, so the main one is its last."""

from collections.abc import Collection, Iterable, Mapping

import numpy as np

from bathtub.comparison.causes import printed_digits
from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, over_range
from bathtub.comparison.values import load_table
from bathtub.comparison.witnesses import Evidence, load_searches
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import scaled_ttt
from bathtub.papers.chen_weibull.inputs import (
    AT_ROUNDED,
    DATASETS,
    DISTANCE,
    FAMILIES,
    KS_TABLES,
    RISE,
    ROWS,
    SKEWNESS,
)
from bathtub.papers.chen_weibull.posteriors import METHODS

_RESULTS = "Result and Discussion"
# The paper reads these times off its figures, which can hardly be done to better than a tenth.
_STATED_RISES, _READING_ERROR = {"meeker_escobar": 300, "aarset": 80}, 0.1

Searches = Mapping[str, Evidence]  # by the names that the searches' jobs give them
ByChoice = dict[str, float]


def _span(values: Iterable[float], decimals: int = 3) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(f"{end:.{decimals}f}" for end in (ordered[0], ordered[-1])))


def _all_below(these: Collection[float], those: Collection[float]) -> bool | None:
    """None if the two overlap."""
    if max(these) < min(those):
        return True
    return False if min(these) > max(those) else None


def _rates(found: Evidence) -> str:
    return "rates that give the printed means" if found.is_pinned else "the rates that we tried"


def _bayes_distances(searches: Searches, data: str, family: str) -> ByChoice:
    """At the unrounded posterior means. The exponential prior's are narrowed by its own table."""
    found = searches[f"{data}_summaries" if family == "exponential" else f"{data}_{family}"]
    distances = found.narrowed(DISTANCE, confirmed_only=True)
    return {name.removesuffix(AT_ROUNDED): value for name, value in distances.items()}


def _spacings_distances(searches: Searches, data: str) -> ByChoice:
    """The lowest and highest among the points where an optimiser may stop, under each rule."""
    found, place = searches[f"{data}_MPS"], (KS_TABLES[data], "MPS", "K-S")
    return {
        f"{name} that gives {end:.3f}": end
        for k, name in enumerate(found.search.names)
        for end in found.values(k)[place].band or ()
    }


def _exponential_fits_best(searches: Searches) -> Claim:
    """The paper finds this on the Meeker-Escobar data. On the others it calls the two equal."""
    ours, rival = (
        _bayes_distances(searches, "meeker_escobar", f) for f in ("exponential", "half_cauchy")
    )
    # The clearest cases come first, to be the ones named.
    clearest = sorted(rival, key=lambda name: -abs(rival[name] - max(ours.values())))
    outcomes = {
        f"{name}, which give {rival[name]:.3f}": _all_below(ours.values(), [rival[name]])
        for name in clearest
    }
    holds, sides = over_range(outcomes, is_covered=False)
    return Claim(
        "The Bayes estimate performs better under the exponential prior than under the half-Cauchy.",
        holds,
        "It turns on hyperparameters that the paper omits. On the Meeker-Escobar data, the exponential "
        f"prior's K-S distance is {_span(ours.values())} under {_rates(searches['meeker_escobar_summaries'])}. "
        f"The half-Cauchy posterior is improper, so its distances come from our cut-off. {sides}",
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
        f"Both describe one posterior, whatever the prior. emcee's SDs are {min(correct):.2f} to {max(correct):.2f} "
        f"times the Laplace ones; with the proposal ratio reversed, {min(reverse):.2f} to "
        f"{max(reverse):.2f} times.",
        "samplers",
        section="Conclusion",
    )


def _classical_beats_bayes(context: Context, searches: Searches, data: str) -> Claim:
    bayes = [d for f in FAMILIES for d in _bayes_distances(searches, data, f).values()]
    mle = load_table(context, KS_TABLES[data]).number("MLE", "K-S")
    has_mle = bool(np.isfinite(mle))

    def beats_bayes(spacings: float) -> bool | None:
        return _all_below([max(spacings, mle) if has_mle else spacings], bayes)

    outcomes = {name: beats_bayes(d) for name, d in _spacings_distances(searches, data).items()}
    holds, sides = over_range(outcomes, is_covered=False)
    at_mle = f"At the local MLE it is {mle:.3f}." if has_mle else "No MLE exists."
    return Claim(
        f"On the {DATASETS[data]} data, the classical estimates fit better than the Bayes ones.",
        holds,
        f"The K-S distance is {_span(bayes)} over the priors that we tried, with the half-Cauchy "
        f"cut off. {at_mle} By spacings it turns on inputs that the paper omits. {sides}",
        KS_TABLES[data],
        section=_RESULTS,
    )


def _spacings_beat_mle(context: Context, searches: Searches) -> Claim:
    spacings = _spacings_distances(searches, "meeker_escobar").values()
    mle = load_table(context, "table4").number("MLE", "K-S")
    rival = (
        f"At the MLE it is {mle:.3f}."
        if np.isfinite(mle)
        else "There is no MLE to set against that."
    )
    return Claim(
        "On the Meeker-Escobar data, the spacings estimate fits better than the MLE.",
        max(spacings) < mle or None,  # under a rule that we did not try, it might
        f"Its K-S distance is {_span(spacings)}, by the rule for ties and where the optimiser stops. {rival}",
        "maxima",
        section=_RESULTS,
    )


def _symmetric(searches: Searches) -> Claim:
    found = searches["meeker_escobar_summaries"]
    sizes = found.narrowed(SKEWNESS)
    outcomes = {name: size < SLIGHT_SKEWNESS for name, size in sizes.items()}
    holds, sides = over_range(outcomes, found.is_covered)
    return Claim(
        "The four marginal posteriors are nearly symmetric.",
        holds,
        f"On the Meeker-Escobar data the largest skewness is at least {min(sizes.values()):.1f} under "
        f"{_rates(found)}. Below {SLIGHT_SKEWNESS} would be slight. {sides}".strip(),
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


def _rise_begins(searches: Searches, data: str, figure: str) -> Claim:
    stated, found = _STATED_RISES[data], searches[f"{data}_summaries"]
    rises = found.narrowed(RISE)
    outcomes = {name: abs(rise / stated - 1) < _READING_ERROR for name, rise in rises.items()}
    holds, sides = over_range(outcomes, found.is_covered)
    return Claim(
        f"On the {DATASETS[data]} data, the fitted failure rate starts to rise at about {stated}.",
        holds,
        f"It passes twice its lowest value at {_span(rises.values(), 0)}, under {_rates(found)}. "
        f"Within {_READING_ERROR:.0%} is taken as agreeing. {sides}".strip(),
        figure,
        section=_RESULTS,
    )


def claims(context: Context) -> list[Claim]:
    printed = printed_digits(context)
    searches = {name: Evidence(found, printed) for name, found in load_searches(context).items()}
    return [
        _exponential_fits_best(searches),
        _mcmc_more_precise(context),
        *(_classical_beats_bayes(context, searches, data) for data in DATASETS),
        _spacings_beat_mle(context, searches),
        _symmetric(searches),
        _bathtub(context),
        _rise_begins(searches, "meeker_escobar", "figure3"),
        _rise_begins(searches, "aarset", "figure8"),
    ]

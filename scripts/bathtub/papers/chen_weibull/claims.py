"""The paper's conclusions. Our copy's abstract is another paper's, so the main one is its last."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from bathtub.comparison.causes import Place, printed_digits
from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, is_below, judged, over_range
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
    bayes_row,
)
from bathtub.papers.chen_weibull.posteriors import METHODS

_ORDER = f" for ({', '.join(ROWS)})"  # as in the name of a choice
_RESULTS = "Result and Discussion"
_RIVALS = ("exponential", "half_cauchy")  # of the main claim
# The paper reads these times off its figures, which can hardly be done to better than a tenth.
_STATED_RISES = {"meeker_escobar": 300, "aarset": 80}
_READING_ERROR = 0.1

ByChoice = dict[str, float]


def _span(values: Iterable[float], decimals: int = 3) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(f"{end:.{decimals}f}" for end in (ordered[0], ordered[-1])))


def _evidence(context: Context, job: str, name: str) -> Evidence:
    return Evidence(load_searches(context, f"search_{job}")[name], printed_digits(context))


@dataclass(frozen=True)
class PriorRange:
    """One family's priors on one data set: all that the paper allows, unless they are given."""

    found: Evidence
    is_given: bool

    @classmethod
    def of(cls, context: Context, data: str, family: str = "exponential") -> "PriorRange":
        """The exponential priors are narrowed by their own table."""
        if family == "exponential":
            found = _evidence(context, f"summaries_{data}", f"{data}_summaries")
        else:
            found = _evidence(context, f"tests_{data}", f"{data}_{family}")
        return cls(found, context.is_given(family))

    @property
    def is_covered(self) -> bool:
        return self.is_given or self.found.is_covered

    @property
    def rates(self) -> str:
        if self.is_given:
            return "the rates given"
        is_pinned = self.found.is_pinned
        return "rates that give the printed means" if is_pinned else "the rates that we tried"

    def values(self, quantity: Place, confirmed_only: bool = False) -> ByChoice:
        if not self.is_given:
            return self.found.narrowed(quantity, confirmed_only)
        search = self.found.search  # its first choice is the one that our tables use
        return {search.names[0]: float(search.candidates.value[0, search.columns[quantity]])}

    @property
    def distances(self) -> ByChoice:
        """At the unrounded posterior means."""
        distances = self.values(DISTANCE, confirmed_only=True)
        return {name.removesuffix(AT_ROUNDED): value for name, value in distances.items()}


def _has_users_rule(context: Context) -> bool:
    return any(change.is_users and change.concerns("ties") for change in context.changes)


def _spacings_distances(context: Context, data: str) -> ByChoice:
    """The lowest and highest among the points where an optimiser may stop, under each rule."""
    found = _evidence(context, "fits", f"{data}_MPS")
    place = (KS_TABLES[data], "MPS", "K-S")
    rules = {name: found.values(k)[place] for k, name in enumerate(found.search.names)}
    if _has_users_rule(context):  # the search ignores it, but our table does not
        ours = load_table(context, place[0]).number(*place[1:])
        chosen = min(rules, key=lambda name: abs(rules[name].value - ours))
        rules = {chosen: rules[chosen]}
    return {
        f"{name} that gives {end:.3f}": end
        for name, value in rules.items()
        for end in value.band or ()
    }


def _best_under_given_priors(context: Context) -> tuple[bool | None, str]:
    table = load_table(context, "table4")
    ours, rival = (table[bayes_row(family), "K-S"] for family in _RIVALS)
    return is_below(ours, rival), (
        f"On the Meeker-Escobar data, the priors given have K-S distances of {ours.value:.4f} "
        f"(exponential) and {rival.value:.4f} (half-Cauchy, with its cut-off)."
    )


def _best_over_range(context: Context) -> tuple[bool | None, str]:
    ranges = [PriorRange.of(context, "meeker_escobar", family) for family in _RIVALS]
    ours, rival = (priors.distances for priors in ranges)
    outcomes = {}
    # The two pairs that are furthest apart, one each way.
    for pick_ours, pick_rival in ((min, max), (max, min)):
        a = pick_ours(ours, key=ours.__getitem__)
        b = pick_rival(rival, key=rival.__getitem__)
        pair = f"{a} against {b}: {ours[a]:.3f} against {rival[b]:.3f}"
        outcomes[pair.replace(_ORDER, "")] = ours[a] < rival[b]
    holds, sides = over_range(outcomes, is_covered=False)
    return holds, (
        "It turns on hyperparameters that the paper omits. On the Meeker-Escobar data the "
        "half-Cauchy posterior is improper, so its K-S distances come from our cut-off. We set it "
        f"against exponential priors with {ranges[0].rates}. {sides} Each list is{_ORDER}."
    )


def _exponential_fits_best(context: Context) -> Claim:
    """The paper finds this on the Meeker-Escobar data. On the others it calls the two equal."""
    are_given = all(map(context.is_given, _RIVALS))
    holds, evidence = (_best_under_given_priors if are_given else _best_over_range)(context)
    under_given = {
        True: "With the priors given, its fit is the nearer to the data.",
        False: "With the priors given, the other fit is the nearer to the data.",
        None: "With the priors given, the two fits are too alike to rank.",
    }
    over_omitted = "It depends on settings of those priors that the paper omits."
    return Claim(
        "The Bayes estimate performs better under the exponential prior than the half-Cauchy.",
        holds,
        evidence,
        "sensitivity",
        main=True,
        section="Conclusion",
        gist=under_given[holds] if are_given else over_omitted,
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

    correct = ratios("emcee")
    reverse = ratios("M-H, ratio reversed")
    return Claim(
        "MCMC is more precise than the Laplace approximation: its posterior SDs are smaller.",
        all(ratio < 1 for ratio in correct),
        f"Both describe one posterior, whatever the prior. emcee's SDs are {min(correct):.2f} to "
        f"{max(correct):.2f} times the Laplace ones; with the proposal ratio reversed, "
        f"{min(reverse):.2f} to {max(reverse):.2f} times.",
        "samplers",
        section="Conclusion",
    )


def _classical_beats_bayes(context: Context, data: str) -> Claim:
    families = [PriorRange.of(context, data, family).distances.values() for family in FAMILIES]
    bayes = [distance for family in families for distance in family]
    mle = load_table(context, KS_TABLES[data]).number("MLE", "K-S")
    has_mle = bool(np.isfinite(mle))
    spacings = _spacings_distances(context, data)
    outcomes = {}
    # The two ends: the best spacings fit against the worst priors, and the reverse.
    for pick_fit, pick_prior in ((min, max), (max, min)):
        name = pick_fit(spacings, key=spacings.__getitem__)
        best_bayes = min(pick_prior(family) for family in families)
        worse = max(spacings[name], mle) if has_mle else spacings[name]
        outcomes[f"{name}, against priors whose best gives {best_bayes:.3f}"] = worse < best_bayes
    has_every_rule = (
        _has_users_rule(context) or _evidence(context, "fits", f"{data}_MPS").is_covered
    )
    holds, sides = over_range(outcomes, has_every_rule and all(map(context.is_given, FAMILIES)))
    at_mle = f"At the local MLE it is {mle:.3f}." if has_mle else "No MLE exists."
    return Claim(
        f"On the {DATASETS[data]} data, the classical estimates fit better than the Bayes ones.",
        holds,
        f"The K-S distance is {_span(bayes)} over the priors that we tried, with the half-Cauchy "
        f"cut off, and {_span(spacings.values())} by spacings. {at_mle} {sides}".strip(),
        KS_TABLES[data],
        section=_RESULTS,
    )


def _spacings_beat_mle(context: Context) -> Claim:
    spacings = _spacings_distances(context, "meeker_escobar").values()
    mle = load_table(context, "table4").number("MLE", "K-S")
    rival = (
        f"At the MLE it is {mle:.3f}."
        if np.isfinite(mle)
        else "There is no MLE to set against that."
    )
    return Claim(
        "On the Meeker-Escobar data, the spacings estimate fits better than the MLE.",
        max(spacings) < mle or None,  # under a rule that we did not try, it might
        f"Its K-S distance is {_span(spacings)}, by the rule for ties and where the optimiser "
        f"stops. {rival}",
        "maxima",
        section=_RESULTS,
    )


def _symmetric(context: Context) -> Claim:
    found = PriorRange.of(context, "meeker_escobar")
    sizes = found.values(SKEWNESS, confirmed_only=True)
    outcomes = {name: size < SLIGHT_SKEWNESS for name, size in sizes.items()}
    holds, sides = over_range(outcomes, found.is_covered)
    how = f"we searched {found.rates} for the most symmetric"
    if found.is_given:
        how = f"we take the posterior under {found.rates}"
    return Claim(
        "The four marginal posteriors are nearly symmetric.",
        holds,
        f"On the Meeker-Escobar data, {how}. Its "
        f"largest skewness is {min(sizes.values()):.1f}, where below {SLIGHT_SKEWNESS} would be "
        f"slight. {sides}".strip(),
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


def _rise_begins(context: Context, data: str, figure: str) -> Claim:
    stated = _STATED_RISES[data]
    found = PriorRange.of(context, data)
    rises = found.values(RISE)
    outcomes = {name: abs(rise / stated - 1) < _READING_ERROR for name, rise in rises.items()}
    holds, sides = over_range(outcomes, found.is_covered)
    return Claim(
        f"On the {DATASETS[data]} data, the fitted failure rate starts to rise at about {stated}.",
        holds,
        f"It passes twice its lowest value at {_span(rises.values(), 0)}, under {found.rates}. "
        f"Within {_READING_ERROR:.0%} is taken as agreeing. {sides}".strip(),
        figure,
        section=_RESULTS,
    )


def claims(context: Context) -> list[Claim]:
    judges: list[Callable[[Context], Claim]] = [
        _exponential_fits_best,
        _mcmc_more_precise,
        *(partial(_classical_beats_bayes, data=data) for data in DATASETS),
        _spacings_beat_mle,
        _symmetric,
        _bathtub,
        partial(_rise_begins, data="meeker_escobar", figure="figure3"),
        partial(_rise_begins, data="aarset", figure="figure8"),
    ]
    return judged(context, judges)

"""The paper's conclusions."""

import numpy as np

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, all_hold, in_all, is_below, skewness
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.spacings import TIE_RULES
from bathtub.inference.goodness.empirical import scaled_ttt
from bathtub.papers.chen_weibull.inputs import DATASETS, FAMILIES, KS_TABLES, ROWS, bayes_row
from bathtub.papers.chen_weibull.posteriors import METHODS, posteriors


def _span(low: Value, high: Value) -> str:
    return " to ".join(dict.fromkeys(f"{end.value:.3f}" for end in (low, high)))


def _exponential_fits_best(context: Context) -> Claim:
    parts, evidence = [], []
    for data, name in DATASETS.items():
        table = load_table(context, KS_TABLES[data])
        spans = {f: table[bayes_row(f), "K-S"].plausible for f in FAMILIES}
        low, high = ({f: span[end] for f, span in spans.items() if span} for end in (0, 1))
        # The hyperparameters are not given, so a verdict must hold for all that we try.
        # The paper sets it above the gamma prior on the Meeker-Escobar data alone.
        for rival in ("half_cauchy", "gamma")[: 2 if data == "meeker_escobar" else 1]:
            wins, loses = (
                is_below(high["exponential"], low[rival]),
                is_below(high[rival], low["exponential"]),
            )
            parts.append(True if wins else False if loses else None)
        ours, theirs = (_span(low[f], high[f]) for f in ("exponential", "half_cauchy"))
        evidence.append(f"on the {name} data, {ours} against {theirs}")
    printed = printed_tables(context)["table8"]
    order = sorted(FAMILIES, key=lambda family: printed.number(bayes_row(family), "K-S"))
    holds = all_hold(parts)
    return Claim(
        "The exponential prior fits better than the half-Cauchy (and, on one data set, the gamma).",
        holds,
        "It turns on the hyperparameters, which the paper omits. "
        * (holds is None)
        + "Over those that we tried, the K-S distance of the exponential against the half-Cauchy "
        f"is, {'; and '.join(evidence)}. The paper's own Table 8 ranks them "
        f"{', '.join(FAMILIES[f] for f in order)}, best first.",
        "sensitivity",
        main=True,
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
    )


def _classical_beats_bayes(context: Context) -> list[Claim]:
    table, maxima = load_table(context, "table8"), load_table(context, "maxima")
    spans = [table[bayes_row(family), "K-S"].plausible for family in FAMILIES]
    bayes = min((span[0] for span in spans if span), key=lambda value: value.value)
    mps, mle = table["MPS", "K-S"], table["MLE", "K-S"]
    by_rule = [maxima.number(f"Aarset / MPS, ties: {rule}", "K-S") for rule in TIE_RULES]
    only = "On the Meeker-Escobar data neither estimate exists."
    return [
        Claim(
            "On the Aarset data, the classical estimates fit better than the Bayes ones.",
            all_hold(is_below(classical, bayes) for classical in (mps, mle)),
            f"The K-S distance is {mle.value:.3f} at the MLE and {mps.value:.3f} by spacings, and "
            f"at least {bayes.value:.3f} under every prior that we tried. {only}",
            "table8",
        ),
        Claim(
            "The spacings estimate fits better than the MLE.",
            in_all(is_below(Value(distance), mle) for distance in by_rule),
            f"On the Aarset data its K-S distance is {min(by_rule):.3f} to {max(by_rule):.3f} over "
            f"the rules for ties, against {mle.value:.3f} at the MLE. {only}",
            "maxima",
        ),
    ]


def _symmetric(context: Context) -> Claim:
    runs = posteriors(context, "meeker_escobar", "exponential")
    worst = [max(ROWS, key=lambda s: abs(skewness(run.flat[ROWS[s]]))) for run in runs]
    sizes = [abs(skewness(run.flat[ROWS[s]])) for run, s in zip(runs, worst, strict=True)]
    return Claim(
        "The four marginal posteriors are nearly symmetric.",
        in_all(size < SLIGHT_SKEWNESS for size in sizes),
        f"On the Meeker-Escobar data the largest skewness is {min(sizes):.1f} to {max(sizes):.1f} "
        f"over the exponential priors. Below {SLIGHT_SKEWNESS} would be slight.",
        "figure2",
    )


def _bathtub(context: Context) -> Claim:
    gaps = {}
    for data, name in DATASETS.items():
        share, total = scaled_ttt(Sample.of(context.times(data)))
        gaps[name] = total - share
    return Claim(
        "Both data sets show a bathtub-shaped failure rate.",
        all(g.min() < 0 < g.max() and np.argmin(g) < np.argmax(g) for g in gaps.values()),
        "The total time on test first falls below the diagonal and then rises above it: "
        + ", and ".join(f"by {-g.min():.2f} and {g.max():.2f} ({n})" for n, g in gaps.items())
        + ". For Meeker-Escobar that counts running units as failures, as the paper does.",
        "figure1",
    )


def claims(context: Context) -> list[Claim]:
    return [
        _exponential_fits_best(context),
        _mcmc_more_precise(context),
        *_classical_beats_bayes(context),
        _symmetric(context),
        _bathtub(context),
    ]

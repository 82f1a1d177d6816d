"""The paper's conclusions."""

from bathtub.comparison.claims import Claim, all_hold, is_below
from bathtub.comparison.values import load_table
from bathtub.core.context import Context
from bathtub.papers.chen_weibull.inputs import DATASETS, FAMILIES, KS_TABLES, ROWS, bayes_row
from bathtub.papers.chen_weibull.posteriors import METHODS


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
        ranges = ", ".join(f"{FAMILIES[f]} {low[f].value:.3f} to {high[f].value:.3f}" for f in low)
        evidence.append(f"K-S distance on the {name} data: {ranges}.")
    return Claim(
        "The exponential prior fits better than the half-Cauchy (and, on one data set, the gamma).",
        all_hold(parts),
        " ".join(evidence) + " The ranges are over hyperparameters, which the paper omits.",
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


def claims(context: Context) -> list[Claim]:
    return [_exponential_fits_best(context), _mcmc_more_precise(context)]

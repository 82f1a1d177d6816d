"""The paper's conclusions."""

from bathtub.comparison.claims import Claim
from bathtub.comparison.values import Table, load_table
from bathtub.core.context import Context
from bathtub.papers.weibull_claim.models import CRITERIA


def _bayes_beats_ml(context: Context) -> Claim:
    table = load_table(context, "medians")
    # The MLE's risk is too heavy-tailed for a standard error, so ask for a wide margin instead.
    ratios = [
        table.number(row, "ER") / table.number(f"{row.rpartition(' / ')[0]} / ML", "ER")
        for row in table.rows
        if not row.endswith("/ ML")
    ]
    return Claim(
        "The Bayes estimates have lower risk than maximum likelihood.",
        True if max(ratios) < 0.8 else False if min(ratios) > 1.25 else None,
        f"The posterior mean has the lower risk in {sum(r < 1 for r in ratios)} of {len(ratios)} "
        f"cases, over all the priors that we assume; it is at most {max(ratios):.2f} times the MLE's.",
        "medians",
        main=True,
    )


def _fits_best(table: Table, item: str, column: str) -> Claim:
    rival = min(table.rows[1:], key=lambda row: table.number(row, column))
    ours, theirs = table.number("W-claim", column), table.number(rival, column)
    return Claim(
        f"The Weibull claim model fits the Kevlar data best by {column}.",
        ours < theirs,
        f"{ours:.5g}, against {theirs:.5g} for the best rival, {rival}.",
        item,
    )


def claims(context: Context) -> list[Claim]:
    criteria, tests = load_table(context, "table5"), load_table(context, "table6")
    return [
        _bayes_beats_ml(context),
        *(_fits_best(criteria, "table5", column) for column in CRITERIA),
        _fits_best(tests, "table6", "K-S"),
    ]

"""The paper's conclusions."""

from bathtub.comparison.claims import Claim, is_below
from bathtub.comparison.values import Table, Value, load_table
from bathtub.core.context import Context
from bathtub.papers.weibull_claim.models import CRITERIA

# The share of cases in which Bayes must be clearly ahead, with ML clearly ahead in none.
_MOST = 0.75


def _bayes_beats_ml(context: Context) -> Claim:
    table = load_table(context, "medians")
    gains = [table[row, "Risk saved, at least"] for row in table.rows if not row.endswith("/ ML")]
    ahead = [is_below(Value(0.0), gain) for gain in gains]
    return Claim(
        "The Bayes estimates have lower risk than maximum likelihood.",
        False if False in ahead else ahead.count(True) >= _MOST * len(ahead) or None,
        f"Over all the priors that we assume, the posterior mean is clearly ahead in "
        f"{ahead.count(True)} of {len(ahead)} cases, and the MLE in {ahead.count(False)}. "
        "That is by mean squared error, which the MLE's rare huge errors dominate.",
        "medians",
    )


def _fits_best(table: Table, item: str, column: str) -> Claim:
    rival = min(table.rows[1:], key=lambda row: table.number(row, column))
    name = "CAIC, read as the corrected AIC" if column == "CAIC" else column
    ours, theirs = table.number("W-claim", column), table.number(rival, column)
    return Claim(
        f"The Weibull claim model fits the Kevlar data best by {name}.",
        ours < theirs,
        f"{ours:.5g}, against {theirs:.5g} for the best rival, {rival}.",
        item,
    )


def claims(context: Context) -> list[Claim]:
    criteria, tests = load_table(context, "table5"), load_table(context, "table6")
    each = [_fits_best(criteria, "table5", column) for column in CRITERIA]
    each.append(_fits_best(tests, "table6", "K-S"))
    overall = Claim(
        "The Weibull claim model fits the Kevlar data better than its three rivals.",
        all(claim.holds for claim in each),
        f"With every model at its maximum, it leads on {sum(bool(c.holds) for c in each)} of "
        f"{len(each)} measures. Its BIC is {each[2].evidence}",
        "table5",
        main=True,
    )
    return [overall, *each, _bayes_beats_ml(context)]

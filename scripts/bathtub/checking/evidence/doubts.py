"""Why a row of the file may not be what the paper means, in words."""

from collections.abc import Sequence
from math import inf

from bathtub.checking.evidence.misreadings import misreading
from bathtub.checking.evidence.rows import RowEvidence

CHECK_FIRST = "Check the formula and the data first."


def unit_is_known(rows: Sequence[RowEvidence]) -> bool:
    return any(row.has_own_loglik or row.is_near_maximum for row in rows)


def doubt(row: RowEvidence, other_units: bool) -> str:
    """What keeps the row from being called wrong, or ""."""
    refit = row.refit
    words = misreading(row, other_units)
    if words:
        gives = "would give the printed fit" if row.likelihood_statistics else "would fit the data"
        return f"The estimates {gives} if {words}. Check that against the paper."
    if refit.highest == -inf:
        return f"We find no parameters at which the formula is a CDF for these data. {CHECK_FIRST}"
    if refit.status == "failed" and refit.highest <= row.loglik_reached:
        return "The search leads to parameters at which the formula is no CDF. Give their `ranges`."
    if row.is_near_maximum or row.has_own_loglik or row.has_our_loglik:
        return ""
    better = ", which is better than any that we can reach" if row.claims_more_than_our_best else ""
    if row.row.estimates and row.likelihood_statistics:
        return f"Neither the printed estimates nor ours give the printed fit{better}. {CHECK_FIRST}"
    if row.likelihood_statistics and not row.is_standard:
        return (
            f"Our fit is not the printed one{better}, and with no estimates nothing confirms the "
            "formula. Check it against the paper."
        )
    return ""


def caution(row: RowEvidence) -> str:
    """For a row that is called wrong, though a typo in the file would look the same."""
    if row.is_hopeless:
        return f"The printed estimates do not describe the data at all. {CHECK_FIRST}"
    if row.row.estimates and row.has_our_loglik and not (row.is_near_maximum or row.has_own_loglik):
        return (
            "The printed log-likelihood is the maximum, but the printed estimates do not give it. "
            "Check them, and how the formula uses them, against the paper."
        )
    for statistic in row.row.statistics:
        heading = row.other_heading(statistic)
        if heading:
            return f"Its {statistic} would be right as {heading}. Check the column's heading."
    return ""

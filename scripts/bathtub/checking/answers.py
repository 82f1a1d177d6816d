"""A row's answers to the first three questions, and why the file may be at fault, in words."""

from collections.abc import Sequence
from math import inf, isfinite
from typing import NamedTuple

from bathtub.checking.cells import Cell
from bathtub.checking.evidence import Evidence
from bathtub.checking.refit import Refit
from bathtub.comparison.assessment import USABLE
from bathtub.comparison.records import Record
from bathtub.core.formatting import listed, number, plural
from bathtub.inference.estimators.mle import Status

# A shortfall in log-likelihood that two decimals do not show.
_UNSEEN = 0.005
CHECK_FIRST = "Check the formula and the data first."
TABLE_IN_DOUBT = (
    "The table does not confirm that these are the paper's data and formulas, so no number is "
    f"called wrong. {CHECK_FIRST}"
)


class Answer(NamedTuple):
    """`tone` is an assessment, or "" if there is nothing to ask."""

    tone: str
    short: str
    sentence: str = ""

    def hedged(self, is_in_doubt: bool) -> "Answer":
        is_unsure = is_in_doubt and self.tone == "wrong"
        return Answer("cannot_tell", "cannot tell", self.sentence) if is_unsure else self


def confirms_file(rows: Sequence[Evidence]) -> bool:
    """One mistyped observation would change every log-likelihood, and look like many errors."""
    # It may hide in the rounding of some rows. Then others miss, and one of them narrowly.
    if sum(row.is_miss for row in rows) > 1 and any(row.is_near_miss for row in rows):
        return False
    if any(row.has_own_loglik or row.has_our_loglik for row in rows):
        return True
    if any(row.likelihood_statistics for row in rows):
        return all(row.has_our_estimates for row in rows)
    return not all(row.is_hopeless for row in rows)


def doubt(row: Evidence, rows: Sequence[Evidence]) -> str:
    """Why this row of the file may not be what the paper means, or ""."""
    unit_is_known = any(other.is_near_maximum or other.has_own_loglik for other in rows)
    if misreading := row.misreading(other_units=not unit_is_known):
        gives = "would give the printed fit" if row.likelihood_statistics else "would fit the data"
        return f"The estimates {gives} if {misreading}. Check that against the paper."
    if row.refit.fit.highest == -inf:
        return f"We find no parameters at which the formula is a CDF for these data. {CHECK_FIRST}"
    if row.refit.status == "failed" and row.refit.fit.highest <= row.loglik_nearest:
        return "The search leads to parameters at which the formula is no CDF. Give their `ranges`."
    is_confirmed = row.is_near_maximum or row.has_own_loglik or row.has_our_loglik
    if row.likelihood_statistics and not is_confirmed:
        better = (
            ", which is better than any that we can reach" if row.claims_more_than_our_best else ""
        )
        return f"Neither the printed estimates nor ours give the printed fit{better}. {CHECK_FIRST}"
    return ""


def caution(row: Evidence) -> str:
    """For a row that is called wrong, though a typo in the file would look the same."""
    if row.is_hopeless:
        return f"The printed estimates do not describe the data at all. {CHECK_FIRST}"
    if not (row.is_near_maximum or row.has_own_loglik) and row.has_our_loglik:
        return (
            "The printed log-likelihood is the maximum, but the printed estimates do not give it. "
            "Check them, and how the formula uses them, against the paper."
        )
    for statistic in row.model.statistics:
        if heading := row.other_heading(statistic):
            return f"Its {statistic} would be right as {heading}. Check the column's heading."
    return ""


def _no(missed: Sequence[str]) -> str:
    return "no" if len(missed) > 2 else f"not {', '.join(missed)}"


def from_estimates(
    row: Evidence, cells: Sequence[Cell], records: Sequence[Record], is_in_doubt: bool
) -> Answer:
    """Do the printed statistics follow from the printed estimates?"""
    asked = [c for c in cells if c.is_statistic and (c.follows or not c.ours.assumes)]
    if not asked:
        return Answer("", "–")
    if not (missed := [cell.column for cell in asked if not cell.follows]):
        return Answer("agrees", "yes", "The printed statistics follow from the printed estimates.")
    sentence = f"The printed estimates do not give the printed {listed(missed)}."
    if row.is_near_miss:
        sentence += " One observation, typed or rounded otherwise, could explain so small a gap."
    assessments = {record.assessment for record in records if record.column in missed}
    if row.is_near_maximum and assessments.issubset(USABLE):
        return Answer("close", "nearly", sentence)
    is_unsure = is_in_doubt or (row.is_near_maximum and "wrong" not in assessments)
    return Answer("wrong", _no(missed), sentence).hedged(is_unsure)


def from_loglik(row: Evidence) -> Answer:
    """Do the criteria follow from the printed log-likelihood?"""
    if len(printed := list(row.likelihood_statistics)) < 2:
        return Answer("", "–")
    if not (missed := row.inconsistent()):
        return Answer("agrees", "yes", f"The criteria follow from the printed {printed[0]}.")
    sentence = f"The printed {printed[0]} does not give the printed {listed(missed)}."
    if k := row.implied_size:
        sentence += f" It would with {plural(k, 'parameter')}, not {len(row.model.estimates)}."
    return Answer("wrong", _no(missed), sentence)


def is_maximum(row: Evidence) -> Answer:
    """Are the estimates a maximum?"""
    status, is_near = row.refit.status, row.is_near_maximum
    tone, short, sentence = _distance(row)
    if status == "unidentified":
        tone, short = "close" if is_near else tone, "not identified"
    elif status != "ok" and not row.is_at_local_maximum:
        short = "unknown" if status == "failed" else "none found"
    elif status != "ok" and is_near:
        tone, short = "close", "a local one"
    return Answer(
        tone, short, f"{describe(row.refit, list(row.model.estimates))} {sentence}".strip()
    )


def _distance(row: Evidence) -> Answer:
    """How far the printed estimates are from the fit that we compare them with."""
    if not isfinite(row.loglik_nearest):
        return Answer("wrong", "no", "The printed estimates leave their ranges, or rule out data.")
    if not isfinite(row.shortfall):
        return Answer("wrong", "no")
    ours = "the maximum" if row.refit.fit.status is Status.OK else "that local maximum"
    if not row.is_at_local_maximum:
        ours = "our best"
    elif row.has_our_estimates or row.shortfall < _UNSEEN:
        return Answer("agrees", "yes", f"The printed estimates reach {ours}.")
    gap = decimals(max(row.shortfall, 0))
    sentence = (
        f"Allowing for rounding, the printed estimates' log-likelihood is {gap} below {ours}."
    )
    if row.is_near_maximum:
        return Answer("close", f"nearly: {gap} short", sentence)
    if row.is_at_lower_maximum:
        sentence += " They are at a lower local maximum."
    return Answer("wrong", f"no: {gap} short", sentence)


def describe(refit: Refit, names: Sequence[str]) -> str:
    """What is unusual about a model's likelihood."""
    fit, sentences = refit.fit, []
    point = ", ".join(f"{n} = {number(v)}" for n, v in zip(names, fit.last_point, strict=True))
    if refit.confounded.any():
        which = listed(n for n, marked in zip(names, refit.confounded, strict=True) if marked)
        sentences.append(f"{which} cannot be identified: other values give the same likelihood.")
    if refit.status == "boundary":
        sentences.append(
            "We find no maximum. Towards the edge of the parameter space the log-likelihood rises "
            f"to {decimals(fit.highest)} or more (at {point}, which is no estimate)."
        )
    elif refit.status == "unbounded":
        sentences.append("We find no maximum: the likelihood grows without limit.")
    elif refit.status == "failed":
        sentences.append("Our search did not settle, so the highest likelihood is unknown.")
    elif fit.has_spike:
        sentences.append("A spike on one or two observations is higher, and is set aside.")
    if refit.status not in ("ok", "unidentified") and fit.has_local_maximum:
        sentences.append(f"It has a local maximum of {decimals(fit.local_loglik)}.")
    if refit.at_limit.any():
        which = listed(n for n, marked in zip(names, refit.at_limit, strict=True) if marked)
        sentences.append(f"The maximum has {which} at a limit of its range.")
    return " ".join(sentences)


def decimals(value: float, places: int = 2) -> str:
    return f"{value:.{places}f}".replace("-", "−") if abs(value) < 1e7 else number(value)

"""A row's answers to the first three questions, in words."""

from collections.abc import Sequence
from math import isfinite
from typing import NamedTuple

from bathtub.checking.evidence.confirmation import UNSEEN
from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.judging.cells import TableCell
from bathtub.checking.refitting.refit import Refit
from bathtub.comparison.assessment import USABLE
from bathtub.comparison.records import Record
from bathtub.core.arrays import Array
from bathtub.core.formatting import listed, number, plural


class Answer(NamedTuple):
    """`tone` is an assessment, or "" if there is nothing to ask."""

    tone: str
    short: str
    sentence: str = ""

    def hedged(self, is_in_doubt: bool) -> "Answer":
        is_unsure = is_in_doubt and self.tone == "wrong"
        return Answer("cannot_tell", "cannot tell", self.sentence) if is_unsure else self


NOT_ASKED = Answer("", "–")


def _no(missed: Sequence[str]) -> str:
    return "no" if len(missed) > 2 else f"not {', '.join(missed)}"


def from_estimates(
    row: RowEvidence, cells: Sequence[TableCell], records: Sequence[Record]
) -> Answer:
    """Do the printed statistics follow from the printed estimates?"""
    asked = [c for c in cells if c.is_statistic and (c.follows or not c.ours.assumes)]
    if not (asked and row.row.estimates):
        return NOT_ASKED
    missed = [cell.column for cell in asked if not cell.follows]
    if not missed:
        return Answer("agrees", "yes", "The printed statistics follow from the printed estimates.")
    sentence = f"The printed estimates do not give the printed {listed(missed)}."
    if row.is_near_miss:
        sentence += " One observation, typed or rounded otherwise, could explain so small a gap."
    assessments = {record.assessment for record in records if record.column in missed}
    if row.is_near_maximum and assessments.issubset(USABLE):
        return Answer("close", "nearly", sentence)
    is_excused = all(cell.ours.obstacle for cell in asked if not cell.follows)
    is_unsure = is_excused or (row.is_near_maximum and "wrong" not in assessments)
    return Answer("wrong", _no(missed), sentence).hedged(is_unsure)


def from_loglik(row: RowEvidence) -> Answer:
    """Do the criteria follow from the printed log-likelihood?"""
    printed = row.likelihood_statistics
    if len(printed) < 2:
        return NOT_ASKED
    missed = row.inconsistent()
    if not missed:
        return Answer("agrees", "yes", f"The criteria follow from the printed {printed[0]}.")
    sentence = f"The printed {printed[0]} does not give the printed {listed(missed)}."
    k = row.implied_size
    if k:
        sentence += f" It would with {plural(k, 'parameter')}, not {row.row.size}."
    return Answer("wrong", _no(missed), sentence)


def is_maximum(row: RowEvidence) -> Answer:
    """Is the printed fit a maximum?"""
    refit = row.refit
    tone, short, sentence = _distance(row)
    if not tone:
        pass
    elif refit.status == "unidentified":
        tone = "close" if row.is_near_maximum else tone
        short = "not identified"
    elif not (refit.has_maximum or row.is_at_local_maximum):
        short = "unknown" if refit.status == "failed" else "none found"
    elif not refit.has_maximum and row.is_near_maximum:
        tone = "close"
        short = "a local one"
    return Answer(tone, short, f"{describe(refit)} {sentence}".strip())


def _distance(row: RowEvidence) -> Answer:
    """How far the printed fit is from the one that we compare it with."""
    has_estimates = bool(row.row.estimates)
    if not (has_estimates or row.likelihood_statistics):
        return NOT_ASKED
    if not isfinite(row.loglik_reached):
        return Answer("wrong", "no", "The printed estimates leave their ranges, or rule out data.")
    if not isfinite(row.shortfall):
        return Answer("wrong", "no")
    ours = "the maximum" if row.refit.has_maximum else "that local maximum"
    gap = decimals(max(row.shortfall, 0) if has_estimates else abs(row.shortfall))
    if not row.is_at_local_maximum:
        ours = "our best"
    elif has_estimates and (row.has_our_estimates or row.shortfall < UNSEEN):
        return Answer("agrees", "yes", f"The printed estimates reach {ours}.")
    elif row.has_our_loglik and not has_estimates:
        return Answer("agrees", "yes", f"The printed {row.likelihood_statistics[0]} is at {ours}.")

    if has_estimates:
        subject = "Allowing for rounding, the printed estimates' log-likelihood is"
    else:
        subject = f"The printed {row.likelihood_statistics[0]} stands for a log-likelihood"
    if row.shortfall < 0 and not has_estimates:
        return Answer("wrong", f"no: {gap} above", f"{subject} {gap} above {ours}.")
    sentence = f"{subject} {gap} below {ours}."
    if row.is_near_maximum:
        return Answer("close", f"nearly: {gap} short", sentence)
    if row.refit.printed_is_local_maximum:
        sentence += " They are at a lower local maximum."
    return Answer("wrong", f"no: {gap} short", sentence)


def describe(refit: Refit) -> str:
    """What is unusual about a model's likelihood."""
    names = refit.dist.names

    def those(marks: Array) -> str:
        return listed(name for name, is_marked in zip(names, marks, strict=True) if is_marked)

    sentences = []
    if refit.confounded.any():
        sentences.append(
            f"{those(refit.confounded)} cannot be identified: other values give the same "
            "likelihood."
        )
    if refit.status == "boundary":
        values = zip(names, refit.best_point, strict=True)
        point = ", ".join(f"{name} = {number(value)}" for name, value in values)
        sentences.append(
            "We find no maximum. Towards the edge of the parameter space the log-likelihood rises "
            f"to {decimals(refit.highest)} or more (at {point}, which is no estimate)."
        )
    elif refit.printed_is_on_spike:
        sentences.append(
            "The printed fit is on a spike: a narrow part of its density rests on a few observed "
            "times. The likelihood can grow without limit there."
        )
    elif refit.status == "unbounded":
        sentences.append("We find no maximum: the likelihood grows without limit.")
    elif refit.status == "failed":
        sentences.append("Our search did not settle, so the highest likelihood is unknown.")
    if refit.has_spike and refit.status != "unbounded":
        sentences.append("A spike on a few observations is higher, and is set aside.")
    if refit.has_local_maximum and not refit.has_maximum:
        sentences.append(f"It has a local maximum of {decimals(refit.local_loglik)}.")
    if refit.at_limit.any():
        sentences.append(f"The maximum has {those(refit.at_limit)} at a limit of its range.")
    return " ".join(sentences)


def decimals(value: float, places: int = 2) -> str:
    return f"{value:.{places}f}".replace("-", "−") if abs(value) < 1e7 else number(value)

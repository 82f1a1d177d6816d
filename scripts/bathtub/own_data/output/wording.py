"""Where the figures come from, and the reasons to doubt them: sentences that all outputs share."""

from math import inf

from bathtub.core.formatting import listed, number, percent, plural
from bathtub.own_data.analysis.ages import observed_ages
from bathtub.own_data.analysis.bounds import Bound
from bathtub.own_data.analysis.cautions import (
    BEYOND_FAILURES,
    EXTRAPOLATED,
    FEW_FAILURES,
    share_failed,
)
from bathtub.own_data.analysis.estimates import SIGNIFICANT, Estimate
from bathtub.own_data.analysis.group_test import shared_ages
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.output.bayes_text import prior_warnings
from bathtub.own_data.output.quantity_text import age, heading, limits, p_value

# Two models' LOO scores differ if the gap exceeds 4, and two of its standard errors.
_LOO_GAP = 4.0
_LOO_ERRORS = 2.0
# Burnham and Anderson's rule of thumb: a model this far from the lowest AICc has no support.
_NO_SUPPORT = 10.0


def bound_title(bound: Bound) -> str:
    if bound.model == "weibull":
        return f"If lives are Weibull, with shape {bound.parameters['shape'].estimate:g}"
    return "Assuming no model" if bound.model == "none" else "If the failure rate is constant"


def shared_notes(estimates: list[Estimate]) -> list[tuple[list[Estimate], str]]:
    """Each note once, with the models that have it."""
    sharing: dict[str, list[int]] = {}
    for i, estimate in enumerate(estimates):
        for note in estimate.notes:
            sharing.setdefault(note, []).append(i)
    joined: dict[tuple[int, ...], list[str]] = {}
    for note, places in sharing.items():
        joined.setdefault(tuple(places), []).append(note)
    return [([estimates[i] for i in places], " ".join(notes)) for places, notes in joined.items()]


def status(estimate: Estimate) -> str:
    """`ok` says only that there is an estimate. A reader would take it to mean a good one."""
    return "poor fit" if estimate.test.rejects and not estimate.is_local else str(estimate.status)


def choice(part: Analysis) -> str:
    """Which model the figures are from, how well it fits, and what their intervals allow for."""
    if not (part.best and part.summary.models):
        return ""
    lead, *others = part.summary.models
    text = f"The figures are from the {lead.distribution.title} model"
    ranked = sum(bool(estimate.scores.rank) for estimate in part.estimates)
    if lead is not part.best:
        text += ", so that the groups can be compared"
    elif ranked > 1:
        text += f", the best of {ranked} by AICc"
    sentences = [f"{text}."]
    if lead.test.p >= SIGNIFICANT:
        sentences.append(f"It passes a test of fit (p = {lead.test.p:.2f}).")
    if lead is not part.best:
        sentences.append(f"By itself, this group's best is the {part.best.distribution.title}.")
    if others:
        sentences.append(
            "Since the model is uncertain, the intervals also span those of the "
            f"{listed(e.distribution.title for e in others)}."
        )
    return " ".join(sentences)


def weibull_parameters(part: Analysis) -> str:
    """What most engineers look for first, whichever model is best."""
    if not part.weibull:
        return ""
    shape, scale = part.weibull.parameters
    unit = f" {part.request.unit}".rstrip()
    text = (
        f"shape (beta) {number(shape.estimate, 3)} ({limits(shape) or 'no interval'}), "
        f"scale (eta) {number(scale.estimate, 3)}{unit} ({limits(scale) or 'no interval'})."
    )
    if part.weibull.test.rejects or part.weibull.scores.delta_aicc > _NO_SUPPORT:
        text += " But a Weibull fits these data poorly."
    return text


def _about_the_fit(part: Analysis) -> list[str]:
    found = []
    lead = part.summary.models[0]
    title = lead.distribution.title
    if lead.test.rejects:
        found.append(
            f"The {title} model fits poorly (K-S p = {lead.test.p:.3f}). Look at the plots before "
            "you use it."
        )
    elif part.best and lead.scores.delta_aicc > _NO_SUPPORT:
        found.append(
            f"The {title} model fits this group far worse than the {part.best.distribution.title}. "
            "Look at the plots, and choose another family with --models."
        )
    if part.best and not (part.best.scores.rank or part.best.distribution.discrete):
        found.append("There are too few units to rank the models.")
    if part.data.failures < FEW_FAILURES:
        found.append("With so few failures, the intervals are rough and the ranking says little.")
    return found


def _about_the_ages(part: Analysis) -> list[str]:
    found = []
    sample = part.data.sample
    entry, oldest = observed_ages(sample)
    if entry:
        is_first = part.data.entry[part.data.count > 0].min() > entry / 2
        watched = "No unit was watched" if is_first else "Hardly any unit was watched for long"
        found.append(
            f"{watched} before age {entry:,.10g} (left truncation), so these data cannot say how "
            "many fail earlier. The lives shown are ages at failure of a unit that has reached "
            f"{part.summary.age:,.10g}. Do not rely on any figure for a new unit."
        )
    far = [q for q in part.summary.quantities if q.note in (EXTRAPOLATED, BEYOND_FAILURES)]
    if far:
        found.append(
            f"Do not rely on these, which lie far outside what was seen (ages {age(entry)} to "
            f"{age(oldest)}, by when {percent(share_failed(sample))} had failed): "
            f"{'; '.join(map(heading, far))}. They come from the model's formula, not the data."
        )
    return found


def warnings(part: Analysis) -> list[str]:
    """Reasons not to use the result as it stands."""
    found = []
    if part.coarse_step:
        found.append(
            f"The failure times are all multiples of {part.coarse_step:.6g}, which is coarse "
            "enough to bias the figures if they were rounded. If so, pass --rounded with up, down "
            "or nearest, which fits each as an interval."
        )
    if part.summary.models:
        found += _about_the_fit(part) + _about_the_ages(part)
    found += prior_warnings(part)
    return found + list(dict.fromkeys(e.caution for e in part.estimates if e.caution))


def loo_verdict(part: Analysis) -> str:
    if len(part.by_loo) < 2:
        return ""
    best, *others = part.by_loo
    gaps = {e.distribution.title: part.loo_deficit(e) for e in others}
    close = [name for name, (gap, se) in gaps.items() if gap <= max(_LOO_GAP, _LOO_ERRORS * se)]
    margin = f"but cannot be told from {listed(close)}" if close else "by a clear margin"
    return f"The {best.distribution.title} model predicts left-out units best, {margin}."


def group_verdict(study: Study) -> tuple[str, str]:
    """A headline, and the test behind it."""
    test = study.test
    if not test:
        reason = "There is only one." if len(study.parts) < 2 else "No model fits them all."
        if not study.data.failures:
            reason = "Nothing has failed."
        return "The groups cannot be compared", reason
    p = p_value(test.p)
    title = MODELS[test.model].title
    detail = (
        f"Likelihood-ratio test of one {title} model for all against one for each: chi-square "
        f"{test.statistic:,.1f} on {plural(test.df, 'degree')} of freedom, {p} after "
        "Bartlett's correction."
    )
    if test.p >= SIGNIFICANT:
        return "No clear difference between the groups", (
            f"Chance could explain the gaps between them, though more data might show one. {detail}"
        )
    if test.p_shared_ages >= SIGNIFICANT:
        first, last = shared_ages(study.data)
        span = f"from {age(first)} " + ("on" if last == inf else f"to {age(last)}")
        shared = f"Over the ages that they share, {span}, chance could explain the gaps."
        return "The groups may differ", (
            f"They do if lives follow the {title} model at all ages, but they were watched over "
            f"different ages. {shared if first < last else 'They share none.'} {detail}"
        )
    return "The groups differ", f"Their lives are further apart than chance explains. {detail}"

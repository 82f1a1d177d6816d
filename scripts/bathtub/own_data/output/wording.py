"""What a result means, in sentences that the terminal, the page and a notebook share."""

from math import inf, isfinite, isnan
from typing import NamedTuple

from bathtub.core.formatting import listed, number, plural
from bathtub.inference.summaries.shape import Shape
from bathtub.own_data.analysis.bounds import Bound
from bathtub.own_data.analysis.cautions import EXTRAPOLATED, FEW_FAILURES, POOR_FIT
from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    LOWEST_RATE_AGE,
    MEAN,
    RELIABILITY,
    Estimate,
    Interval,
    Quantity,
)
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.quantities import observed_ages
from bathtub.own_data.analysis.ranking import contenders


class _ShapeText(NamedTuple):
    """What the failure rate does, the same where that is in doubt, and what it means."""

    plain: str
    hedged: str
    meaning: str


_SHAPES = {
    Shape.FLAT: _ShapeText(
        "is flat",
        "may be flat",
        "An old unit is about as likely to fail as a new one, so replacing units that still work "
        "would gain nothing.",
    ),
    Shape.FALLING: _ShapeText(
        "falls with age",
        "may fall with age",
        "These are early failures: a unit that has lasted is less likely to fail than a new one. "
        "Burn-in may help; replacing units that still work would not.",
    ),
    Shape.RISING: _ShapeText(
        "rises with age",
        "may rise with age",
        "This is wear-out: an old unit is more likely to fail than a new one, so planned "
        "replacement can pay.",
    ),
    Shape.BATHTUB: _ShapeText(
        "is a bathtub",
        "may be a bathtub",
        "It starts high, falls as the early failures end, and then rises as units wear out.",
    ),
    Shape.HUMP: _ShapeText(
        "is a hump",
        "may be a hump",
        "It rises at first and then falls: units that get through the worst ages become safer.",
    ),
    Shape.WAVY: _ShapeText(
        "rises and falls more than once",
        "may rise and fall more than once",
        "The units may be a mixture of kinds, or fail in several ways.",
    ),
}
_GLOSSES = {
    "B10 life": "10% have failed by this age.",
    "median life": "Half have failed by this age.",
    MEAN: "The average age at failure.",
    LOWEST_RATE_AGE: "Early failures end, and wear-out begins.",
    RELIABILITY: "The chance that a new unit lasts so long.",
    CONDITIONAL: "The chance, for a unit that has reached that age.",
}
_SIGNIFICANT = 0.05
# At this Weibull shape the failure rate doubles whenever the age grows fourfold.
_CLEAR_TREND = 1.5
# Two models' LOO scores differ if the gap exceeds 4, and two of its standard errors.
_LOO_GAP, _LOO_ERRORS = 4.0, 2.0


def printable(text: str) -> str:
    """A user's text, without the characters that would steer a terminal."""
    return "".join(c if c.isprintable() else "?" for c in text)


def percent(chance: float) -> str:
    """With enough decimals that a small chance of failing is not rounded away."""
    if isnan(chance):
        return "none"
    decimals = next((d for d in range(1, 7) if 1 - chance >= 10.0 ** -(d + 1)), 0)
    return f"{chance:.{decimals}%}" if chance >= 0.0005 else "under 0.1%"


def is_chance(quantity: Quantity) -> bool:
    return quantity.name in (RELIABILITY, CONDITIONAL)


def limits(value: Interval) -> str:
    """Of a time. An end that the data do not limit is said to be open."""
    _, lower, upper = value
    if isnan(lower) or isnan(upper):
        return ""
    if upper == inf:
        return f"{number(lower, 3)} or more (open)" if lower > 0 else "open at both ends"
    if lower == 0 < upper:
        return f"up to {number(upper, 3)} (open)"
    return f"{number(lower, 3)} to {number(upper, 3)}"


def value_text(quantity: Quantity) -> str:
    middle = quantity.value.estimate
    return percent(middle) if is_chance(quantity) else number(middle, 3)


def limits_text(quantity: Quantity) -> str:
    _, lower, upper = quantity.value
    if not is_chance(quantity):
        return limits(quantity.value)
    return f"{percent(lower)} to {percent(upper)}" if isfinite(lower + upper) else ""


def bound_text(quantity: Quantity) -> str:
    lower = quantity.value.lower
    if is_chance(quantity):
        return percent(lower) if lower else "no bound"
    return number(lower, 3)


def heading(quantity: Quantity) -> str:
    if quantity.name == RELIABILITY:
        return f"Reliability at {quantity.time:,.10g}"
    if quantity.name == CONDITIONAL:
        return f"From age {quantity.age:,.10g}, surviving {quantity.time:,.10g} more"
    return quantity.name[0].upper() + quantity.name[1:]


def gloss(quantity: Quantity) -> str:
    return _GLOSSES[quantity.name]


def bound_title(bound: Bound) -> str:
    if bound.model == "weibull":
        return f"If lives are Weibull, with shape {bound.parameters['shape'].estimate:g}"
    return "Assuming no model" if bound.model == "none" else "If the failure rate is constant"


def columns(estimates: list[Estimate]) -> list[Quantity]:
    """One of each quantity that any of them has: lives first, then chances."""
    found = {q.key: q for e in estimates for q in e.quantities if q.name in _GLOSSES}
    return sorted(found.values(), key=lambda q: list(_GLOSSES).index(q.name))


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


def headline(part: Analysis) -> str:
    if part.bounds:
        return "Nothing has failed"
    if not (part.best and part.best.shape):
        return "No model could be fitted"
    text = _SHAPES[part.best.shape]
    return f"The failure rate {text.hedged if _doubt(part, part.best) else text.plain}"


def _doubt(part: Analysis, best: Estimate) -> str:
    """Why the best model's shape may not be the true one, if there is a reason."""
    if best.test.p < POOR_FIT:
        return "But this is the shape of a model that fits poorly."
    if rival := next((e for e in contenders(part.estimates) if e.shape is not best.shape), None):
        article = "a " if rival.shape in (Shape.BATHTUB, Shape.HUMP) else ""
        return (
            f"The data do not settle this: the {rival.distribution.title} model fits about as "
            f"well, and its rate is {article}{rival.shape}."
        )
    if best.shape is not Shape.FLAT:
        return ""
    # A flat rate may win for want of data. The Weibull's shape says how much room is left.
    weibull = next(
        (e for e in part.by("mle") if e.distribution.name == "weibull" and e.parameters), None
    )
    if not weibull:
        return "But there is no Weibull fit, which would test that."
    shape = weibull.parameters[0]
    if shape.upper > _CLEAR_TREND or shape.lower < 1 / _CLEAR_TREND:
        return (
            "But these data are too few to rule out a trend: the Weibull shape, which is 1 for a "
            f"flat rate, may be {limits(shape)}."
        )
    return ""


def meaning(part: Analysis) -> str:
    if part.bounds:
        text = (
            "So no model can be fitted, but the time survived sets lower bounds, each with 95% "
            "confidence."
        )
        if part.request.shape is None:
            text += " If you know the Weibull shape of this kind of failure, give it with --shape."
        return text
    best = part.best
    if not (best and best.shape):
        return "The notes on each model say why."
    sentences = [_SHAPES[best.shape].meaning]
    if isfinite((age := best.quantity(LOWEST_RATE_AGE).value).estimate):
        interval = f" (95% interval: {limits(age)})" if limits(age) else ""
        time = f"{number(age.estimate, 3)} {part.request.unit}".strip()
        sentences.append(f"It is lowest at an age of {time}{interval}.")
    return " ".join(filter(None, [*sentences, _doubt(part, best)]))


def choice(part: Analysis) -> str:
    """Which model the figures are from, and how well it fits."""
    if not (best := part.best):
        return ""
    count = sum(bool(e.scores.rank) for e in part.estimates)
    place = f", the best of {count} by AICc" if count > 1 else ""
    p = best.test.p
    passed = f" It passes a test of fit (p = {p:.2f})." if p >= POOR_FIT else ""
    return f"The figures are from the {best.distribution.title} model{place}.{passed}"


def warnings(part: Analysis) -> list[str]:
    """Reasons not to use the result as it stands."""
    found, best = [], part.best
    if best and best.test.p < POOR_FIT:
        found.append(
            f"The {best.distribution.title} model fits poorly (K-S p = {best.test.p:.3f}). Look at "
            "the plots before you use it."
        )
    if best and not (best.scores.rank or best.distribution.discrete):
        found.append("There are too few units to rank the models.")
    if best and part.data.failures < FEW_FAILURES:
        found.append("With so few failures, the intervals are rough and the ranking says little.")
    if best and (far := [heading(q) for q in columns([best]) if q.note == EXTRAPOLATED]):
        first, last = (number(age, 3) for age in observed_ages(part.data.sample))
        found.append(
            f"Do not rely on these, which lie far outside the ages observed ({first} to {last}): "
            f"{'; '.join(far)}. They come from the model's formula, not from the data."
        )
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
    if not (test := study.test):
        reason = "There is only one." if len(study.parts) < 2 else "No model fits them all."
        if not study.data.failures:
            reason = "Nothing has failed."
        return "The groups cannot be compared", reason
    p = "p < 0.0001" if test.p < 1e-4 else f"p = {test.p:.2g}"
    detail = (
        f"Likelihood-ratio test of one {MODELS[test.model].title} model for all against one for "
        f"each: chi-square {test.statistic:,.1f} on {plural(test.df, 'degree')} of "
        f"freedom, {p}."
    )
    if min(part.data.failures for part in study.parts) < FEW_FAILURES:
        detail += f" A group has under {FEW_FAILURES} failures, so p is rough."
    if test.p < _SIGNIFICANT:
        return "The groups differ", f"Their lives are further apart than chance explains. {detail}"
    return "No clear difference between the groups", (
        f"Chance could explain the gaps between them, though more data might show one. {detail}"
    )

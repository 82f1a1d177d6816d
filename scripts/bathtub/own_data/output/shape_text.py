"""The headline: what the failure rate does over the ages observed, and how sure that is."""

from typing import NamedTuple

from bathtub.inference.summaries.shape import NOTICEABLE, Shape, useful_life
from bathtub.own_data.analysis.ages import observed_ages, shape_ages
from bathtub.own_data.analysis.cautions import FEW_FAILURES
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.ranking import contenders, leaders
from bathtub.own_data.output.quantity_text import age, limits

# At this Weibull shape the failure rate doubles whenever the age grows fourfold.
_CLEAR_TREND = 1.5
# With fewer of the units surviving than this, what happens later hardly matters.
_FEW_LEFT = 0.1


class _ShapeText(NamedTuple):
    """What the failure rate does, the same where that is in doubt, and what it means."""

    plain: str
    hedged: str
    meaning: str


_SHAPES = {
    Shape.FLAT: _ShapeText(
        "is flat",
        "may be flat",
        "an old unit is about as likely to fail as a young one, so replacing working units of "
        "those ages would gain nothing.",
    ),
    Shape.FALLING: _ShapeText(
        "falls with age",
        "may fall with age",
        "a unit that has lasted is less likely to fail than a younger one: these are early "
        "failures, so burn-in may help, but replacing working units of those ages would not.",
    ),
    Shape.RISING: _ShapeText(
        "rises with age",
        "may rise with age",
        "an old unit is more likely to fail than a young one: this is wear-out, so planned "
        "replacement at those ages can pay.",
    ),
    Shape.BATHTUB: _ShapeText(
        "is a bathtub",
        "may be a bathtub",
        "it starts high, falls as the early failures end, and then rises as units wear out.",
    ),
    Shape.HUMP: _ShapeText(
        "is a hump",
        "may be a hump",
        "it rises at first and then falls: units that get through the worst ages become safer.",
    ),
    Shape.WAVY: _ShapeText(
        "rises and falls more than once",
        "may rise and fall more than once",
        "it turns several times. The units may be a mixture of kinds, or fail in several ways.",
    ),
}


def _rival(models: list[Estimate], best: Estimate) -> str:
    rival = next((e for e in models if e.shape is not best.shape), None)
    if not rival:
        return ""
    article = "a " if rival.shape in (Shape.BATHTUB, Shape.HUMP) else ""
    return (
        f"The data do not settle this: the {rival.distribution.title} model is plausible too, and "
        f"its rate is {article}{rival.shape}."
    )


def _room_for_a_trend(part: Analysis) -> str:
    """A flat rate may win for want of data. The Weibull's shape says how much room is left."""
    if not part.weibull:
        return "But there is no Weibull fit, which would test that."
    shape = part.weibull.parameters[0]
    if shape.upper > _CLEAR_TREND or shape.lower < 1 / _CLEAR_TREND:
        return (
            "But these data are too few to rule out a trend: the Weibull shape, which is 1 for a "
            f"flat rate, may be {limits(shape)}."
        )
    return ""


def doubt(part: Analysis, best: Estimate) -> str:
    """Why the best model's shape may not be the true one, if there is a reason."""
    if part.coarse_step:
        return "But the rounding of the times alone could give it this shape."
    if best.test.rejects:
        return "But this is the shape of a model that fits poorly."
    if best.shape is Shape.FLAT:  # most models contain a flat rate, and so are always plausible
        reason = _rival(leaders(part.estimates), best) or _room_for_a_trend(part)
    else:
        reason = _rival(contenders(part.estimates), best)
    if not reason and part.data.failures < FEW_FAILURES:
        return "But so few failures cannot settle the shape."
    return reason


def headline(part: Analysis) -> str:
    if part.bounds:
        return "Nothing has failed"
    if not (part.best and part.best.shape):
        return "No model could be fitted"
    text = _SHAPES[part.best.shape]
    return f"The failure rate {text.hedged if doubt(part, part.best) else text.plain}"


def _shape_in_words(part: Analysis, best: Estimate, shape: Shape) -> str:
    dist = best.distribution
    theta = best.theta
    sample = part.data.sample
    unit = f" {part.request.unit}".rstrip()
    ages = shape_ages(dist, theta, sample)
    early, late = map(age, ages)
    opening = "If so, at" if doubt(part, best) else "At"
    text = f"{opening} ages from {early} to {late}{unit}, {_SHAPES[shape].meaning}"
    if shape is Shape.BATHTUB:
        start, end = map(age, useful_life(dist, theta, *ages))
        text += (
            f" The curve stays within {NOTICEABLE - 1:.0%} of its lowest from {start} to "
            f"{end}{unit}, so wear-out shows only after that."
        )
    first, last = observed_ages(sample)
    if dist.sf(last, *theta) > _FEW_LEFT * (dist.sf(first, *theta) if first else 1):
        later = "" if shape in (Shape.RISING, Shape.BATHTUB) else ", and wear-out may yet come"
        text += f" No unit was seen beyond {age(last)}{unit}{later}."
    return text


def meaning(part: Analysis) -> str:
    if part.bounds:
        lacking = "the data alone fit no model" if part.estimates else "no model can be fitted"
        text = (
            f"So {lacking}, but the time survived sets lower bounds, each with "
            f"{part.request.confidence} confidence."
        )
        if part.request.shape is None:
            text += " If you know the Weibull shape of this kind of failure, give it with --shape."
        return text
    best = part.best
    if not (best and best.shape):
        return "The notes on each model say why."
    return f"{_shape_in_words(part, best, best.shape)} {doubt(part, best)}".strip()

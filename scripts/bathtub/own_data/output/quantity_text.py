"""Lives, reliabilities and their intervals as text."""

from collections.abc import Iterable, Sequence
from math import inf, isfinite, isnan

from bathtub.core.formatting import capitalised, number
from bathtub.own_data.analysis.cautions import EXTRAPOLATIONS
from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    HPD_LEVELS,
    LOWEST_RATE_AGE,
    MEAN,
    MEDIAN,
    RELIABILITY,
    Interval,
    Quantity,
    hpd_name,
)

# In the order shown, after the B lives.
_GLOSSES = {
    MEDIAN: "Half have failed by this age.",
    MEAN: "The average age at failure.",
    LOWEST_RATE_AGE: "The bottom of the bathtub.",
    RELIABILITY: "The chance that a new unit lasts so long.",
    CONDITIONAL: "The chance, for a unit that has reached that age.",
}
MARKED = "an extrapolation beyond the ages or the failures seen, not to be relied on."


def age(value: float) -> str:
    """For a sentence: three digits, with no zeros trailing the decimal point."""
    text = number(value, 3)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def percent(chance: float) -> str:
    """With enough decimals that a small chance of failing is not rounded away."""
    if isnan(chance):
        return "none"
    decimals = next((d for d in range(1, 7) if 1 - chance >= 10.0 ** -(d + 1)), 0)
    return f"{chance:.{decimals}%}" if chance >= 0.0005 else "under 0.1%"


def p_value(p: float) -> str:
    return "p < 0.0001" if p < 1e-4 else f"p = {p:.2g}"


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


def is_extrapolated(quantity: Quantity) -> bool:
    return quantity.note in EXTRAPOLATIONS


def heading(quantity: Quantity) -> str:
    if quantity.name == RELIABILITY:
        return f"Reliability at {quantity.time:,.10g}"
    if quantity.name == CONDITIONAL:
        end = quantity.age + quantity.time
        return (
            f"From age {quantity.age:,.10g}, surviving {quantity.time:,.10g} more (to {end:,.10g})"
        )
    name = capitalised(quantity.name)
    return name if isnan(quantity.age) else f"{name}, if it reached {quantity.age:,.10g}"


def gloss(quantity: Quantity) -> str:
    share = quantity.name.removeprefix("B").removesuffix(" life")
    text = _GLOSSES.get(quantity.name, f"{share}% have failed by this age.")
    if isnan(quantity.age) or quantity.name == CONDITIONAL:
        return text
    return f"Of such units, {text[0].lower()}{text[1:]}"


def columns(sources: Iterable[Sequence[Quantity]]) -> list[Quantity]:
    """One of each quantity that any of the sources has: lives first, then chances."""
    predictive = [hpd_name(level) for level in HPD_LEVELS]
    order = list(_GLOSSES)
    found = {q.key: q for quantities in sources for q in quantities if q.name not in predictive}
    return sorted(found.values(), key=lambda q: order.index(q.name) if q.name in order else -1)

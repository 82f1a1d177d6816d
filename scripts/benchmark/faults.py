"""Whole faults: one mistake of method, which changes many cells of a correct table at once.

Each takes one table's digits, and gives the new values of the cells that it changes.
"""

import random
from collections.abc import Callable

from bathtub.comparison.blocks import PLANTED_FACTOR
from bathtub.comparison.causes import Digits, Place
from bathtub.core.printed import printed_value

Changes = dict[Place, float]


def _halved(*labels: str) -> Callable[[Digits], Changes]:
    def halve(table: Digits) -> Changes:
        return {
            (item, row, column): printed_value(digits) / 2
            for (item, row, column), digits in table.items()
            if not set(labels).isdisjoint([*row.split(" / "), *column.split(" / ")])
        }

    return halve


def _narrowed(table: Digits) -> Changes:
    """About their midpoints, and with widths to match."""
    changes: Changes = {}
    for item, row, column in table:
        lower, upper, width = (
            (item, row, column.replace("lower", end)) for end in ("lower", "upper", "width")
        )
        if column.endswith("lower") and upper in table:
            low = printed_value(table[lower])
            high = printed_value(table[upper])
            changes |= {lower: low + (high - low) / 4, upper: high - (high - low) / 4}
            changes |= {width: (high - low) / 2} if width in table else {}
    return changes


def _one_size(table: Digits) -> Changes:
    """Each sample size gets the results of the first."""
    first: dict[tuple[str, str], float] = {}
    changes = {}
    for place, digits in table.items():
        size, _, rest = place[1].partition(" / ")
        if size.startswith("n = "):
            changes[place] = first.setdefault((rest, place[2]), printed_value(digits))
    return changes


def _one_slip(table: Digits) -> Changes:
    """Not a whole fault. It shows how many right cells a single wrong one brings down."""
    place = random.Random(" ".join(table.values())).choice(list(table))
    return {place: PLANTED_FACTOR * printed_value(table[place])}


FAULTS: dict[str, Callable[[Digits], Changes]] = {
    "Every SD halved": _halved("SD", "Standard deviation"),
    "Every interval half as wide": _narrowed,
    "Every ER halved": _halved("ER"),
    "The first sample size's results at every size": _one_size,
    "One cell, 1.5 times too large": _one_slip,
}

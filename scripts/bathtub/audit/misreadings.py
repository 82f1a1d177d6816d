"""The usual ways in which a paper's estimates come to be misread."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, permutations

import numpy as np

from bathtub.audit.rounding import Box
from bathtub.core.formatting import number
from bathtub.distributions.sample import Sample

# Powers of ten, and the ratios among seconds, minutes, hours, days, weeks, months and years.
_UNITS = (10, 100, 1000, 1e4, 1e5, 1e6, 7, 12, 24, 30, 52, 60, 365, 3600, 8760)


@dataclass(frozen=True)
class Misreading:
    """The estimates and data as the paper may mean them, if the data are `factor` times ours."""

    words: str
    box: Box
    factor: float = 1.0

    def sample(self, ours: Sample) -> Sample:
        logs = {name: getattr(ours, name) for name in ("log_time", "log_lower", "log_entry")}
        moved = {name: log + np.log(self.factor) for name, log in logs.items() if log is not None}
        return replace(ours, **moved)


def misreadings(box: Box, names: list[str], other_units: bool) -> Iterator[Misreading]:
    """The simplest come first."""
    theta, places = box.centre, range(len(names))

    def with_power(i: int, power: float) -> Box:
        centre, half_units = theta.copy(), box.half_units.copy()
        centre[i] = theta[i] ** power
        half_units[i] *= abs(power * theta[i] ** (power - 1))
        return Box(box.dist, centre, half_units)

    for i, j in combinations(places, 2):
        order = [{i: j, j: i}.get(place, place) for place in places]
        swapped = Box(box.dist, theta[order], box.half_units[order])
        yield Misreading(f"{names[i]} and {names[j]} are swapped", swapped)
    for i in places:
        words = f"{names[i]} is replaced by 1/{names[i]}, as a rate is for a scale"
        yield Misreading(words, with_power(i, -1))
    for size in _UNITS if other_units else ():
        for verb, factor in (("multiplied", size), ("divided", 1 / size)):
            yield Misreading(f"the data are {verb} by {number(size)}, to another unit", box, factor)
    # One paper writes exp(-(λx)^k), the next exp(-λ x^k), and a third exp(-(x/λ)^k).
    for i, j in permutations(places, 2):
        for text, power in (("{}", theta[j]), ("1/{}", 1 / theta[j])):
            for minus, sign in (("", 1), ("-", -1)):
                words = f"{names[i]} is replaced by {names[i]}^({minus}{text.format(names[j])})"
                yield Misreading(words, with_power(i, sign * power))

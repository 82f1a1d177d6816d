"""The usual ways in which a paper's estimates come to be misread."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, permutations

import numpy as np

from bathtub.checking.rounding import Box
from bathtub.core.formatting import number
from bathtub.distributions.sample import Sample

# Powers of ten, and the ratios among seconds, minutes, hours, days, weeks, months and years.
_UNITS = (10, 100, 1000, 1e4, 1e5, 1e6, 7, 12, 24, 30, 52, 60, 365, 3600, 8760)
_OTHER_FORMS: dict[str, Callable[[float], float]] = {
    "1/θ, as a rate is for a scale": lambda v: 1 / v,
    "-θ": lambda v: -v,
    "1 - θ": lambda v: 1 - v,
    "θ^2": np.square,
    "sqrt(θ)": np.sqrt,
    "exp(θ)": np.exp,
    "log(θ)": np.log,
}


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

    def replaced(i: int, text: str, function: Callable[[float], float]) -> Misreading:
        centre, half_units = theta.copy(), box.half_units.copy()
        centre[i] = function(theta[i])
        half_units[i] = abs(function(theta[i] + half_units[i]) - centre[i])
        words = f"{names[i]} is replaced by {text.replace('θ', names[i], 1)}"
        return Misreading(words, Box(box.dist, centre, half_units))

    for i, j in combinations(places, 2):
        order = [{i: j, j: i}.get(place, place) for place in places]
        swapped = Box(box.dist, theta[order], box.half_units[order])
        yield Misreading(f"{names[i]} and {names[j]} are swapped", swapped)
    for text, function in _OTHER_FORMS.items():
        yield from (replaced(i, text, function) for i in places)
    for size in _UNITS if other_units else ():
        for verb, factor in (("multiplied", size), ("divided", 1 / size)):
            yield Misreading(f"the data are {verb} by {number(size)}, to another unit", box, factor)
    # One paper writes exp(-(λx)^k), the next exp(-λ x^k), and a third exp(-(x/λ)^k).
    for i, j in permutations(places, 2):
        k = theta[j]
        for text, power in (("", k), ("-", -k), ("1/", 1 / k), ("-1/", -1 / k)):
            yield replaced(i, f"θ^({text}{names[j]})", partial(pow, exp=power))

"""The admissible range of each omitted input, as a paper's ranges.yaml declares it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.catalogue import paper_ranges

# In independent draws or replicates. A shorter run would hardly give a 95% interval at all.
SHORTEST_RUN = 100


@dataclass(frozen=True)
class Between:
    """Any number from `low` to `high`, which are positive. It is covered evenly in the log."""

    low: float
    high: float

    def at(self, share: Real) -> Array:
        """The value this share of the way along, to three digits, so that a reader can type it."""
        value = self.low * (self.high / self.low) ** np.asarray(share)
        unit = 10.0 ** (np.floor(np.log10(value)) - 2)
        return np.round(value / unit) * unit

    def share(self, value: float) -> float:
        inside = np.clip(value, self.low, self.high)
        return float(np.log(inside / self.low) / np.log(self.high / self.low))

    def draw(self, rng: np.random.Generator) -> float:
        return float(self.at(rng.random()))


@dataclass(frozen=True)
class OneOf:
    options: tuple[Any, ...]

    def at(self, share: Real) -> Array:
        position = (np.asarray(share) * len(self.options)).astype(int)
        return np.array(self.options)[np.minimum(position, len(self.options) - 1)]

    def share(self, value: Any) -> float:
        return (self.options.index(value) + 0.5) / len(self.options)

    def draw(self, rng: np.random.Generator) -> Any:
        return self.options[rng.integers(len(self.options))]


Range = Between | OneOf


def admissible(paper: str) -> dict[str, Any]:
    """A `Range` for each name under any input's `values`."""
    return {
        name: OneOf(tuple(span)) if isinstance(span, list) else Between(span["from"], span["to"])
        for declared in paper_ranges(paper).values()
        for name, span in declared.get("values", {}).items()
    }

"""Both errors of the test of groups, and of the warning about rounded times."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from scipy import stats

from bathtub.core.streams import stream
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.weibull import weibull
from bathtub.inference.summaries.shape import Shape
from bathtub.own_data.analysis.estimates import SIGNIFICANT
from bathtub.own_data.analysis.group_test import compare_groups
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.api import study_as_asked
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.inputs import as_data
from benchmark.truths import TRUTHS, Design

# Each group's units and share censored, and how many times as long the first group's lives are.
_LAYOUTS = {
    "4 alike, 5 failures each": ([(5, 0.0)] * 4, 1),
    "4 alike, 5 failures in 50 units each": ([(50, 0.9)] * 4, 1),
    "4 alike, 30 failures each": ([(30, 0.0)] * 4, 1),
    "2 alike, 5 failures each": ([(5, 0.0)] * 2, 1),
    "2 alike, watched until 80% and 20% have failed": ([(50, 0.2), (100, 0.8)], 1),
    "4 of 5 failures, one living twice as long": ([(5, 0.0)] * 4, 2),
    "4 of 30 failures, one living twice as long": ([(30, 0.0)] * 4, 2),
}
_MEAN_LIFE = 20.0
_UNITS = 300
_WATCH = 24.0


@np.errstate(all="ignore")
def _group_verdicts(layout: str, i: int) -> list[bool]:
    """Whether the groups differ by the plain chi-square, by our p, and by our unhedged headline."""
    sizes, factor = _LAYOUTS[layout]
    rng = stream(1, "bench", layout, i)
    drawn = [Design(TRUTHS[i % len(TRUTHS)], *size).draw(rng) for size in sizes]
    time, event = map(np.hstack, zip(*drawn, strict=True))
    group = np.repeat(np.arange(len(sizes)), [n for n, _ in sizes])
    time = np.where(group == 0, factor * time, time)
    ones = np.ones(len(time))
    data = Data.checked(time, np.where(event, time, np.inf), 0 * ones, ones, ones.cumsum(), group)
    test = compare_groups(data, Request(models=[weibull, lognormal]))
    assert test is not None
    is_plain = stats.chi2.sf(test.statistic, test.df) < SIGNIFICANT
    return [
        is_plain,
        test.p < SIGNIFICANT,
        test.p < SIGNIFICANT and not test.p_shared_ages >= SIGNIFICANT,
    ]


def groups(samples: int = 1200) -> Iterator[list[str]]:
    yield ["Groups", "Plain chi-square", "Corrected", "Headline says that they differ"]
    with ProcessPoolExecutor() as pool:
        for layout in _LAYOUTS:
            verdicts = list(
                pool.map(partial(_group_verdicts, layout), range(samples), chunksize=20)
            )
            yield [layout, *(f"{share:.1%}" for share in np.mean(verdicts, 0))]


@np.errstate(all="ignore")
def _rounded_outcome(step: float, i: int) -> list[bool]:
    """Whether we warn; if B10 is covered, and the rate flat, as written and with `rounded`."""
    life = stream(1, "bench", "rounding", i).exponential(_MEAN_LIFE, _UNITS)
    time = np.minimum(step * np.ceil(life / step), _WATCH)
    data = as_data(time, {"event": life <= _WATCH}, "", {})
    b10 = -_MEAN_LIFE * np.log(0.9)
    parts = [study_as_asked(data, rounded=way, bootstrap=0).parts[0] for way in (None, "up")]
    limits = [part.summary.quantities[0].value for part in parts]
    covers = [value.lower <= b10 <= value.upper for value in limits]
    is_flat = [bool(part.best and part.best.shape is Shape.FLAT) for part in parts]
    return [bool(parts[0].coarse_step), *covers, *is_flat]


def rounding(samples: int = 100) -> Iterator[list[str]]:
    yield [
        "Step",
        "Warned",
        "B10 covered",
        "With `--rounded up`",
        "Called flat",
        "With `--rounded up`",
    ]
    with ProcessPoolExecutor() as pool:
        for step in (2, 1, 0.25, 0.05):
            outcomes = list(pool.map(partial(_rounded_outcome, step), range(samples)))
            yield [f"{step:g}", *(f"{share:.0%}" for share in np.mean(outcomes, 0))]

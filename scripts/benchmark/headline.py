"""How often the first lines of `bathtub fit` are right, and what their caution costs."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.streams import stream
from bathtub.inference.summaries.shape import ages_between, shape_of
from bathtub.own_data.analysis.ages import shape_ages
from bathtub.own_data.analysis.estimates import MEAN, MEDIAN, RELIABILITY, Quantity
from bathtub.own_data.api import study_as_asked
from bathtub.own_data.output.shape_text import doubt
from bathtub.own_data.reading.inputs import as_data
from benchmark.truths import DESIGNS, Design

_REPEATS = 3
_EARLY = 0.01
_TITLES = ("B10", "Median", "Mean", "Reliability at the 1% point")


class _Outcome(NamedTuple):
    """The arrays have an entry for each quantity. A width is over the best model's own."""

    design: Design
    covers: Array
    best_covers: Array
    width: Array
    is_open: Array
    is_shape_plain: bool
    is_shape_right: bool


def _width(quantity: Quantity) -> float:
    limits = np.array(quantity.value[1:])
    return float(np.ptp(np.log(-np.log(limits) if quantity.name == RELIABILITY else limits)))


@np.errstate(all="ignore")
def _outcome(i: int) -> _Outcome | None:
    """None if nothing failed. The test of fit is skipped: it could only hedge more shapes."""
    design = DESIGNS[i % len(DESIGNS)]
    truth = design.truth
    time, event = design.draw(stream(1, "bench", "headline", i))
    data = as_data(time, {"event": event}, "", {})
    (part,) = study_as_asked(data, at=[truth.ppf(_EARLY)], bootstrap=0).parts
    best = part.best
    if not best:
        return None
    truths = {
        "B10 life": truth.ppf(0.1),
        MEDIAN: truth.ppf(0.5),
        MEAN: truth.mean(),
        RELIABILITY: 1 - _EARLY,
    }
    ours = part.summary.quantities
    own = [q.among(best.quantities) for q in part.summary.quantities]
    covers, best_covers = (
        np.array([q.value.lower <= truths[q.name] <= q.value.upper for q in found])
        for found in (ours, own)
    )
    widths, own_widths = (np.array([_width(q) for q in found]) for found in (ours, own))
    ages = ages_between(*shape_ages(best.distribution, best.theta, data.sample))
    return _Outcome(
        design,
        covers,
        best_covers,
        width=widths / own_widths,
        is_open=widths == np.inf,
        is_shape_plain=not doubt(part, best),
        is_shape_right=shape_of(truth.log_hazard(ages)) is best.shape,
    )


def _subsets() -> dict[str, Callable[[Design], bool]]:
    def of_family(name: str) -> Callable[[Design], bool]:
        return lambda design: design.truth.family == name

    return {
        "All": lambda design: True,
        **{design.truth.family: of_family(design.truth.family) for design in DESIGNS},
        "n = 20": lambda design: design.n == 20,
        "n = 200": lambda design: design.n == 200,
        "None censored": lambda design: not design.censored,
        "80% or 90% censored": lambda design: design.censored >= 0.8,
    }


def headline() -> Iterator[list[str]]:
    with ProcessPoolExecutor() as pool:
        outcomes = list(filter(None, pool.map(_outcome, range(_REPEATS * len(DESIGNS)))))
    yield ["Samples", "Count", *_TITLES, "Shape unhedged", "Of those, wrong"]
    for name, belongs in _subsets().items():
        chosen = [outcome for outcome in outcomes if belongs(outcome.design)]
        plain = [outcome.is_shape_right for outcome in chosen if outcome.is_shape_plain]
        shares = [
            *np.mean([outcome.covers for outcome in chosen], 0),
            len(plain) / len(chosen),
            1 - np.mean(plain),
        ]
        yield [name, f"{len(chosen):,}", *(f"{share:.1%}" for share in shares)]
    alone = np.mean([outcome.best_covers for outcome in outcomes], 0)
    yield ["All, by the best model alone", "", *(f"{share:.1%}" for share in alone), "", ""]
    widths = np.nanmedian([outcome.width for outcome in outcomes], 0)
    yield ["Median width, over the best model's", "", *(f"{width:.2f}" for width in widths), "", ""]
    is_open = np.mean([outcome.is_open for outcome in outcomes], 0)
    yield ["With an open limit", "", *(f"{share:.1%}" for share in is_open), "", ""]

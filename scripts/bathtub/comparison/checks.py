"""Consistency checks: relations among printed numbers and stated inputs, with nothing of ours.

A check yields relations, and uses no condition that the paper does not state. A relation fails
only if no numbers that round to the printed ones satisfy it.

A test requires our own tables to pass every check, which rules out checks that only look sound. For
example, we do not require the Weibull claim's intervals to narrow like 1/√n: at its sample sizes
ours do not either.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from itertools import product
from math import copysign, sqrt

from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.values import STANDARD_ERRORS
from bathtub.core.printed import half_unit, printed_value

# Each check's name, the relation, and how the report words its failure.
_CHECKS = {
    "width": ("A width is the upper limit minus the lower.", "a width does not match its limits"),
    "risk": (
        "A mean squared error is at least the squared bias.",
        "a risk is below the squared bias",
    ),
    "truth": (
        "Estimate minus bias is a stated true value, and the same for every estimator.",
        "an estimate minus its bias is not the true value",
    ),
    "interval": (
        "An interval holds the paper's own estimate or median of that quantity.",
        "an interval excludes the paper's own estimate",
    ),
    "range": (
        "A value lies in the range that the model, the data or the stated prior allow.",
        "a value lies outside its allowed range",
    ),
    "maximum": (
        "No estimate has a higher likelihood than the MLE.",
        "a fit has a higher likelihood than the MLE",
    ),
    "formula": (
        "A number agrees with the paper's own formula for it.",
        "a number disagrees with the paper's own formula",
    ),
    "test": (
        "Printed estimates give the test statistic that is printed for them.",
        "the estimates do not give the test statistic printed for them",
    ),
    "spread": ("A sample's SD is at most about half its range.", "an SD exceeds half the range"),
    "moments": (
        "A mean lies within one SD of the median, and within a quarter of an SD of a 95% interval.",
        "a mean lies too many SDs from its median or interval",
    ),
    "information": (
        "An asymptotic interval is no narrower than any sample of its size could make it.",
        "an interval is narrower than any sample could give",
    ),
    "same": (
        "A quantity printed twice has the same value, within the error of two separate runs.",
        "the paper prints another value for the same quantity",
    ),
    "repeat": (
        "Separate random runs do not agree in every digit of several summaries.",
        "another run's digits are repeated",
    ),
}
STATEMENTS = {name: statement for name, (statement, _) in _CHECKS.items()}
SYMPTOMS = {name: symptom for name, (_, symptom) in _CHECKS.items()}


@dataclass(frozen=True)
class Relation:
    """`excess`, of the `cells` and then the `given`, must be at most 0, or just 0 if `exact`.

    Only `cells` are marked when it fails. It is tried at the middle and ends of their rounding.
    Where the paper bears `other_readings` of `excess`, any one may hold.
    """

    name: str
    cells: Sequence[Place]
    excess: Callable[..., float]
    given: Sequence[Place] = ()
    exact: bool = False
    other_readings: Sequence[Callable[..., float]] = ()
    # Whether it fails, by the digits. Each of its cells asks, and each planted error asks again.
    _outcomes: dict[tuple[str, ...], bool] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @property
    def blames_all(self) -> bool:
        """Whether a failure casts doubt on each of its cells, and not only on some one number."""
        return len(self.cells) + len(self.given) == 1

    def fails(self, printed: Digits) -> bool:
        digits = tuple(printed.get(place, "") for place in (*self.cells, *self.given))
        if not all(digits):
            return False
        if digits not in self._outcomes:
            readings = (self.excess, *self.other_readings)
            self._outcomes[digits] = all(self._misses(excess, digits) for excess in readings)
        return self._outcomes[digits]

    def _misses(self, excess: Callable[..., float], digits: Sequence[str]) -> bool:
        numbers = [(printed_value(x), half_unit(x)) for x in digits]
        margin = 1e-9 * max(abs(x) for x, _ in numbers[: len(self.cells)])  # for binary fractions
        is_above = False
        is_below = False
        for point in product(*((x, x - half, x + half) for x, half in numbers)):
            found = at_printed(excess, point)
            is_above |= found > margin
            is_below |= found < -margin
            holds = abs(found) <= margin or (is_below and (is_above or not self.exact))
            if holds:
                return False
        return is_above or is_below  # neither, if it could not be computed


Check = Callable[[Collection[Place]], Iterable[Relation]]


def relations_among(
    checks: Iterable[Check], places: Collection[Place], may_find_none: bool = False
) -> list[Relation]:
    """`places` are the cells of our tables, whether or not the paper prints them all."""
    relations: list[Relation] = []
    for check in checks:
        found = list(check(places))
        if not found and not may_find_none:
            raise LookupError("a consistency check names no cell of its table: see its labels")
        relations += found
    return relations


def contradictions(relations: Iterable[Relation], printed: Digits) -> dict[Place, list[str]]:
    """The names of the checks that each cell fails."""
    failed: dict[Place, list[str]] = {}
    for relation in relations:
        for place in relation.cells if relation.fails(printed) else ():
            if relation.name not in failed.setdefault(place, []):
                failed[place].append(relation.name)
    return failed


def _siblings(places: Iterable[Place], item: str, labels: Sequence[str]) -> Iterator[list[Place]]:
    """Cells that differ only in having these labels, in their row's name or their column's."""

    def relabelled(name: str, label: str) -> str:
        return f" / {name} / ".replace(f" / {labels[0]} / ", f" / {label} / ")[3:-3]

    for table, row, column in places:
        cells = [(table, relabelled(row, label), relabelled(column, label)) for label in labels]
        if table == item and cells[0] != cells[1]:
            yield cells


def _across(
    name: str,
    item: str,
    labels: Sequence[str],
    excess: Callable[..., float],
    marked: int = 1,
    exact: bool = False,
    other_readings: Sequence[Callable[..., float]] = (),
) -> Check:
    """One relation wherever the labels meet; the first `marked` of them take the blame."""
    return lambda places: (
        Relation(
            name, cells[:marked], excess, cells[marked:], exact=exact, other_readings=other_readings
        )
        for cells in _siblings(places, item, labels)
    )


def fixed(*relations: Relation) -> Check:
    """For relations that reach across tables, where labels alone cannot say which cells meet."""
    return lambda places: relations


def width_is_difference(item: str) -> Check:
    labels = ("width", "lower", "upper")
    return _across("width", item, labels, lambda w, low, high: high - low - w, marked=3, exact=True)


def risk_covers_bias(item: str, risk: str, bias: str) -> Check:
    return _across("risk", item, (risk, bias), lambda r, b: b * b - r, marked=2)


def one_truth(item: str, estimate: str, bias: str, columns: Sequence[str]) -> Check:
    """The first of the `columns` is held against each other one."""

    def relations(places: Collection[Place]) -> Iterator[Relation]:
        for cells in _siblings(places, item, (bias, estimate)):
            if cells[0][2] in columns[1:]:
                first = [(item, row, columns[0]) for _, row, _ in cells]
                yield Relation(
                    "truth",
                    (cells[0], first[0]),
                    lambda b, first_b, e, first_e: (e - b) - (first_e - first_b),
                    (cells[1], first[1]),
                    exact=True,
                )

    return relations


def stated_truth(item: str, estimate: str, bias: str, truths: Sequence[str]) -> Check:
    """Any of the `truths` will do. They are the digits that the paper states."""

    def gap(truth: str, mean: float, error: float) -> float:
        """With its sign, so that a truth is found between the ends of a coarser rounding."""
        off = mean - error - printed_value(truth)
        return copysign(max(abs(off) - half_unit(truth), 0.0), off)

    first, *others = (partial(gap, truth) for truth in truths)
    labels = (estimate, bias)
    return _across("truth", item, labels, first, marked=2, exact=True, other_readings=others)


def outside(lower: float, upper: float, estimate: float) -> float:
    return max(lower - estimate, estimate - upper)


def interval_holds(item: str, lower: str, upper: str, *estimates: str) -> Check:
    """Of several `estimates`, where the paper does not say which is meant, any one will do."""

    def excess(low: float, high: float, *values: float) -> float:
        return min(outside(low, high, value) for value in values)

    return _across("interval", item, (lower, upper, *estimates), excess, marked=2)


def within(item: str, columns: Collection[str], bounds: Mapping[str, tuple[float, float]]) -> Check:
    """`bounds` are by row, and must hold whatever the paper's omitted inputs were."""
    return lambda places: (
        Relation("range", [(item, row, column)], partial(outside, *ends))
        for row, ends in bounds.items()
        for column in columns
        if (item, row, column) in places
    )


def none_beats(item: str, column: str, best_row: str) -> Check:
    return lambda places: (
        Relation("maximum", [place], lambda x, best: x - best, [(item, best_row, column)])
        for place in places
        if (place[0], place[2]) == (item, column)
    )


def follows(
    item: str,
    label: str,
    formula: Callable[..., float],
    *inputs: str,
    or_by: Sequence[Callable[..., float]] = (),
    both_ways: bool = False,
) -> Check:
    """`or_by` are other formulas that the paper may mean.

    With `both_ways`, the first input follows from the number just as well, and shares the blame.
    """

    def gap(of_inputs: Callable[..., float], x: float, *values: float) -> float:
        return of_inputs(*values) - x

    first, *others = (partial(gap, f) for f in (formula, *or_by))
    labels = (label, *inputs)
    marked = 2 if both_ways else 1
    return _across("formula", item, labels, first, marked, exact=True, other_readings=others)


def spread_fits_range(item: str, sd: str, least: str, most: str, n: int) -> Check:
    widest = sqrt(n / (n - 1)) / 2  # half of the sample at each end
    return _across("spread", item, (sd, least, most), lambda s, a, b: s - widest * (b - a))


def mean_near_its_draws(item: str, mean: str, sd: str, lower: str, upper: str) -> Check:
    """By Cantelli's inequality, which holds for any draws at all. The interval is at 95%."""
    reach = sqrt(0.05 / 0.95)

    def excess(centre: float, low: float, high: float, spread: float) -> float:
        return outside(low, high, centre) - reach * spread

    return _across("moments", item, (mean, lower, upper, sd), excess, marked=3)


def mean_near_median(item: str, mean: str, sd: str, median: str) -> Check:
    """Likewise."""
    return _across("moments", item, (mean, median, sd), lambda a, b, s: abs(a - b) - s, marked=3)


def wide_enough(item: str, row: str, method: str, least_share: float) -> Check:
    """An interval that must be at least this share of its midpoint wide."""
    lower, upper, width = ((item, row, f"{method} / {end}") for end in ("lower", "upper", "width"))

    def excess(low: float, high: float, printed_width: float) -> float:
        return least_share * (low + high) / 2 - max(high - low, printed_width)

    return fixed(Relation("information", [lower, upper, width], excess))


def same_interval(item: str, label: str, reference: str, run_length: int) -> Check:
    """Two separate runs of this length give one interval, within their Monte Carlo error.

    A limit varies from draw to draw, or from replicate to replicate, by no more than about the
    interval's width. So the printed width sets the error, and no prior of ours does.
    """
    allowance = STANDARD_ERRORS * sqrt(2 / run_length)

    def excess(limit: float, other: float, *widths: float) -> float:
        return abs(limit - other) - allowance * max(widths)

    def relations(places: Collection[Place]) -> Iterator[Relation]:
        for end in ("lower", "upper"):
            labels = [f"{name} / {part}" for part in (end, "width") for name in (label, reference)]
            yield from _across("same", item, labels, excess)(places)

    return relations


def same_mean(means: Sequence[Place], sds: Sequence[Place], run_length: int) -> Check:
    """Two separate runs of this length give one posterior mean. The printed SDs set the error."""
    allowance = STANDARD_ERRORS * sqrt(2 / run_length)
    return fixed(Relation("same", means, lambda a, b, *sd: abs(a - b) - allowance * max(sd), sds))


@dataclass(frozen=True)
class _Repeat(Relation):
    @property
    def blames_all(self) -> bool:
        return True

    def fails(self, printed: Digits) -> bool:
        pairs = zip(map(printed.get, self.cells), map(printed.get, self.given), strict=True)
        return all(a and b and Decimal(a) == Decimal(b) for a, b in pairs)


def not_repeated(pairs: Iterable[tuple[Place, Place]]) -> Check:
    """Each pair is a summary of one run and the same summary of another, to several digits."""
    cells, given = zip(*pairs, strict=True)
    return fixed(_Repeat("repeat", cells, lambda *values: 0.0, given))

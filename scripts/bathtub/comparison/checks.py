"""Consistency checks: relations among printed numbers and stated inputs, with nothing of ours.

A check yields relations. One fails only if no numbers that round to the printed ones satisfy it.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import inf, sqrt

from bathtub.comparison.causes import Place

# Each check's name, the relation, and how a table's advice words its failure.
_CHECKS = {
    "width": ("A width is the upper limit minus the lower.", "a width does not match its limits"),
    "risk": (
        "A mean squared error is at least the squared bias.",
        "a risk is below the squared bias",
    ),
    "truth": (
        "Estimate minus bias is the true value, the same for every estimator.",
        "the biases imply different true values",
    ),
    "interval": (
        "An interval holds the estimate or median that it was built around.",
        "an interval excludes its own estimate",
    ),
    "range": (
        "A value lies in the range that the model or the stated prior allows.",
        "a value lies outside its allowed range",
    ),
    "maximum": ("No estimate has a higher likelihood than the MLE.", "a fit beats the MLE"),
    "formula": (
        "A number agrees with the paper's own formula for it.",
        "a number disagrees with the paper's own formula",
    ),
    "spread": ("A sample's SD is at most about half its range.", "an SD exceeds half the range"),
    "same": (
        "One quantity has one value, wherever it is printed.",
        "one quantity is given different values",
    ),
    "repeat": (
        "Separate random runs do not agree in every digit of several summaries.",
        "another run's digits are repeated",
    ),
    "prior_risk": (
        "If the truth is drawn from the prior, a posterior mean's risk is at most the prior's "
        "variance, within the simulation's error.",
        "a risk exceeds the prior variance",
    ),
    "variation": (
        "A predictive law's coefficient of variation is at least the smallest that the prior "
        "allows.",
        "the spread is less than the priors allow",
    ),
}
STATEMENTS = {name: statement for name, (statement, _) in _CHECKS.items()}
SYMPTOMS = {name: symptom for name, (_, symptom) in _CHECKS.items()}
# A cell -> the least and the greatest number that it could stand for.
Spans = Mapping[Place, tuple[float, float]]


@dataclass(frozen=True)
class Relation:
    """`excess`, of the `cells` and then the `given`, must be at most 0, or just 0 if `exact`.

    Only `cells` are marked when it fails. It is tried at the middle and ends of their rounding.
    """

    name: str
    cells: Sequence[Place]
    excess: Callable[..., float]
    given: Sequence[Place] = ()
    exact: bool = False

    def fails(self, spans: Spans) -> bool:
        places = (*self.cells, *self.given)
        if not all(place in spans for place in places):
            return False
        points = [(low, (low + high) / 2, high) for low, high in map(spans.__getitem__, places)]
        excesses = [self.excess(*point) for point in product(*points)]
        margin = 1e-9 * max(abs(spans[place][1]) for place in places)  # for binary fractions
        return min(excesses) > margin or (self.exact and max(excesses) < -margin)


Check = Callable[[Collection[Place]], Iterable[Relation]]


def contradictions(checks: Iterable[Check], spans: Spans) -> dict[Place, list[str]]:
    """The names of the checks that each cell fails."""
    failed: dict[Place, list[str]] = {}
    for check in checks:
        relations = list(check(spans))
        if not relations:
            raise LookupError("a consistency check names no cell of its table: see its labels")
        for relation in relations:
            for place in relation.cells if relation.fails(spans) else ():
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
) -> Check:
    """One relation wherever the labels meet; the first `marked` of them take the blame."""
    return lambda places: (
        Relation(name, cells[:marked], excess, cells[marked:], exact)
        for cells in _siblings(places, item, labels)
    )


def fixed(*relations: Relation) -> Check:
    """For relations that reach across tables, where labels alone cannot say which cells meet."""
    return lambda places: relations


def width_is_difference(item: str) -> Check:
    labels = ("width", "lower", "upper")
    return _across("width", item, labels, lambda w, low, high: high - low - w, 3, exact=True)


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


def outside(lower: float, upper: float, estimate: float) -> float:
    return max(lower - estimate, estimate - upper)


def interval_holds(item: str, lower: str, upper: str, estimate: str) -> Check:
    return _across("interval", item, (lower, upper, estimate), outside, marked=2)


def within(
    item: str,
    columns: Collection[str],
    bounds: Mapping[str, tuple[float, float]],
    name: str = "range",
) -> Check:
    """`bounds` are by row."""
    return lambda places: (
        Relation(name, [(item, row, column)], lambda x, ends=ends: outside(ends[0], ends[1], x))
        for row, ends in bounds.items()
        for column in columns
        if (item, row, column) in places
    )


def risk_below_prior(item: str, column: str, rows: Iterable[str], most: float) -> Check:
    return within(item, [column], dict.fromkeys(rows, (-inf, most)), "prior_risk")


def none_beats(item: str, column: str, best_row: str) -> Check:
    return lambda places: (
        Relation("maximum", [place], lambda x, best: x - best, [(item, best_row, column)])
        for place in places
        if (place[0], place[2]) == (item, column)
    )


def follows(item: str, label: str, formula: Callable[..., float], *inputs: str) -> Check:
    return _across("formula", item, (label, *inputs), lambda x, *v: formula(*v) - x, exact=True)


def spread_fits_range(item: str, sd: str, least: str, most: str, n: int) -> Check:
    widest = sqrt(n / (n - 1)) / 2  # half of the sample at each end
    return _across("spread", item, (sd, least, most), lambda s, a, b: s - widest * (b - a))


def same(item: str, label: str, reference: str) -> Check:
    return _across("same", item, (label, reference), lambda a, b: a - b, exact=True)


@dataclass(frozen=True)
class _Repeat(Relation):
    def fails(self, spans: Spans) -> bool:
        pairs = [(spans.get(a), spans.get(b)) for a, b in zip(self.cells, self.given, strict=True)]
        return all(a and a == b for a, b in pairs)


def not_repeated(pairs: Iterable[tuple[Place, Place]]) -> Check:
    """Each pair is a summary of one run and the same summary of another, to several digits."""
    cells, given = zip(*pairs, strict=True)
    return fixed(_Repeat("repeat", cells, lambda *values: 0.0, given))

"""Looks for another labelling of the parameters, under which a block that misses would fit.

The slip may be the user's or the paper's. This search reads printed numbers, so nothing that it
finds becomes our value.

It permutes the columns' parameters, the true values, or both, and takes each rate for a scale. It
tries the other methods too, and for least squares the regression on a Weibull plot.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, permutations
from math import inf

from bathtub.checking import effort
from bathtub.checking.formula.expression import Node, inverse, substituted
from bathtub.checking.formula.population import Population, population
from bathtub.checking.judging.simulation.matching import Matching
from bathtub.checking.reading.simulation import METHODS, SimulatedRow
from bathtub.checking.rerunning.criteria import RANK_REGRESSION
from bathtub.checking.rerunning.rows import Rerun
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed

# A block is searched if two of its rows miss, or this share of its numbers and two at least.
_SUSPECT = 0.2
# Another labelling fits if it leaves at most this share missing, and under half of those that did.
_LEFT_OVER = 0.1
# Each is tried first on the worst row, with this many replicates.
_TO_SCREEN = 500
# Of more parameters than this, only pairs are exchanged.
_MOST_PERMUTED = 4
# Of labellings that fit equally well.
_MOST_NAMED = 3


@dataclass(frozen=True)
class Labelling:
    """`words` follow "if". `columns` gives the parameter that each heading then stands for."""

    words: str
    population: Population
    columns: dict[str, str]
    method: str

    def of(self, row: SimulatedRow) -> SimulatedRow:
        digits = {
            column._replace(parameter=self.columns.get(column.parameter, column.parameter)): x
            for column, x in row.digits.items()
        }
        return replace(row, population=self.population, method=self.method, digits=digits)


@dataclass(frozen=True)
class Relabelled:
    """A block's rows under the labelling, each with our run of it."""

    words: str
    found: dict[SimulatedRow, RowSummary]


def relabelled(rows: Sequence[SimulatedRow], typed: Matching, rerun: Rerun) -> Relabelled | None:
    """`rows` are one block of the table as `typed`."""
    outcomes = {row: typed.outcomes(row) for row in rows}
    judged = sum(map(len, outcomes.values()))
    missed = sum(found.count(False) for found in outcomes.values())
    rows_missed = sum(not all(found) for found in outcomes.values())
    if rows_missed < 2 and missed < max(2, _SUSPECT * judged):
        return None
    worst = max(rows, key=lambda row: (outcomes[row].count(False), -row.n))

    def tried(labelling: Labelling, some: Sequence[SimulatedRow], replicates: int) -> Matching:
        found = {}
        for row in some:
            is_same_run = (labelling.population, labelling.method) == (row.population, row.method)
            other = labelling.of(row)
            found[other] = typed.found[row] if is_same_run else rerun.trial(other, replicates)
        return Matching(found, typed.replicates)

    fitting: list[tuple[int, Relabelled]] = []
    for labelling in _labellings(rows[0], rerun):
        if any(labelling.of(row).is_relative_to_zero for row in rows):
            continue
        hits, misses = _tally(tried(labelling, [worst], _TO_SCREEN))
        if not hits or 2 * misses > outcomes[worst].count(False):
            continue
        whole = tried(labelling, rows, effort.PILOT)
        hits, misses = _tally(whole)
        if 2 * hits >= judged and 2 * misses < missed and misses <= _LEFT_OVER * (hits + misses):
            fitting.append((misses, Relabelled(labelling.words, dict(whole.found))))
    fewest = min((misses for misses, _ in fitting), default=0)
    best = [found for misses, found in fitting if misses == fewest][:_MOST_NAMED]
    if not best:
        return None
    return replace(best[0], words="; or if ".join(found.words for found in best))


def _tally(matching: Matching) -> tuple[int, int]:
    outcomes = [outcome for row in matching.found for outcome in matching.outcomes(row)]
    return outcomes.count(True), outcomes.count(False)


def _orders(size: int) -> Iterator[list[int]]:
    if size <= _MOST_PERMUTED:
        yield from map(list, list(permutations(range(size)))[1:])
        return
    for i, j in combinations(range(size), 2):
        yield [{i: j, j: i}.get(k, k) for k in range(size)]


def _labellings(row: SimulatedRow, rerun: Rerun) -> Iterator[Labelling]:
    """Those that give a CDF. In an `order`, the paper's parameter i is the formula's order[i]."""
    dist = rerun.table.model.dist
    names = dist.names
    theta = row.population.theta
    for order in _orders(len(names)):
        columns = {names[i]: names[j] for i, j in enumerate(order) if i != j}
        papers = listed(columns)
        ours = listed(columns.values())
        yield Labelling(
            f"the columns headed {papers} are those of {ours}", row.population, columns, row.method
        )
        moved = tuple(theta[order.index(j)] for j in range(len(names)))
        if moved != theta:
            with suppress(BathtubError):
                other = population(dist, moved)
                words = f"the paper's {papers} are the formula's {ours}"
                yield Labelling(words, other, columns, row.method)
                values = ", ".join(f"{name} = {x:g}" for name, x in zip(names, moved, strict=True))
                yield Labelling(f"the true values are {values}", other, {}, row.method)
    for i, name in enumerate(names):
        if tuple(dist.domain_limits[:, i]) == (0, inf):
            inverted = replace(dist, formula=substituted(dist.formula, _inverting(i)))
            with suppress(BathtubError):
                words = f"the paper's {name} is the formula's 1/{name}, as a rate is of a scale"
                yield Labelling(words, population(inverted, theta), {}, row.method)
    for method, words in METHODS.items():
        if method != row.method:
            yield Labelling(f"the method is {words}", row.population, {}, method)
    if row.method == "lse":
        words = "its least squares is the regression on a Weibull plot, and not a fit to the CDF"
        yield Labelling(words, row.population, {}, RANK_REGRESSION)


def _inverting(position: int) -> Callable[[Node], Node]:
    def replaced(leaf: Node) -> Node:
        is_it = leaf.operation == "parameter" and leaf.value == position
        return inverse(leaf) if is_it else leaf

    return replaced

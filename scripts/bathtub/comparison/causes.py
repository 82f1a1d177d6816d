"""What a paper's causes are written with."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import isfinite
from typing import TypeAlias

from bathtub.comparison.rounding import at_printed, rounding_effect
from bathtub.comparison.values import Value
from bathtub.core.changes import PRINTED
from bathtub.core.context import Context
from bathtub.core.printed import PrintedTable, half_unit, printed_value
from bathtub.core.printed_files import read_tables

Place: TypeAlias = tuple[str, str, str]  # item, row, column
Digits: TypeAlias = Mapping[Place, str]  # printed numbers, as text
# A cause runs the paper's recipe with one named departure, and yields the cells that it touches.
Cells: TypeAlias = Iterator[tuple[Place, Value]]
Cause: TypeAlias = Callable[[Context], Cells]
Notes: TypeAlias = Iterator[tuple[Place, str]]

# An identity yields this for a cell that it starts from, and so cannot explain.
INPUT = Value()
# The job of a search for a witness is named search_<something>.
SEARCH_PREFIX = "search_"
_ROUND_DIGITS = 2
_NUMBERS_AN_INPUT = 3


@dataclass(frozen=True)
class Recovered:
    """A cause that needs `inputs` which the paper omits, and which we read off its table.

    `independent` are the printed numbers that it should give and that do not follow from one
    another.
    """

    cause: Cause
    inputs: Sequence[float]
    independent: Sequence[Place]

    def is_credible(self, matched: int) -> bool:
        """Any numbers can be fitted. Round ones that give far more than went in are evidence."""
        digits = (Decimal(repr(x)).normalize().as_tuple().digits for x in self.inputs)
        is_round = all(len(d) <= _ROUND_DIGITS for d in digits)
        return is_round and matched >= _NUMBERS_AN_INPUT * len(self.inputs)


def printed_tables(context: Context) -> dict[str, PrintedTable]:
    """Only the comparison, its searches, and what is made after them may read printed results.

    So no value that it compares can lean on them.
    """
    jobs = (context.name, *context.needs)
    if not any(job == "comparison" or job.startswith(SEARCH_PREFIX) for job in jobs):
        raise LookupError(f"job {context.name!r} may not read printed results")
    context.read.add(PRINTED)
    return read_tables(context.paper, context.changes, context.published)


def printed_digits(context: Context) -> dict[Place, str]:
    return {
        (item, *cell): digits
        for item, table in printed_tables(context).items()
        for cell, digits in table.cells.items()
    }


def from_printed(function: Callable[..., float], inputs: Sequence[str]) -> Value:
    """A function of printed numbers, with the most that their rounding could move it."""
    centre = [printed_value(digits) for digits in inputs]
    value = at_printed(function, centre)
    if not isfinite(value):
        return Value()
    half_units = [half_unit(digits) for digits in inputs]
    return Value(value, rounding=rounding_effect(function, centre, half_units))

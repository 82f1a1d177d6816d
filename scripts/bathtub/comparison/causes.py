"""What a paper's causes are written with."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.printed import PrintedTable, half_unit, printed_paths, read_printed

Place: TypeAlias = tuple[str, str, str]  # item, row, column
# A cause runs the paper's recipe with one named departure, and yields the cells that it touches.
Cells: TypeAlias = Iterator[tuple[Place, Value]]
Cause: TypeAlias = Callable[[Context], Cells]
Notes: TypeAlias = Iterator[tuple[Place, str]]


def printed_tables(context: Context) -> dict[str, PrintedTable]:
    """Only the comparison may read printed results; no recomputation can lean on them."""
    if context.name != "comparison":
        raise LookupError(f"job {context.name!r} may not read printed results")
    return {path.stem: read_printed(path) for path in printed_paths(context.paper)}


def from_printed(function: Callable[..., float], inputs: Sequence[str]) -> Value:
    """A function of printed numbers, with the most that their rounding could move it."""
    centre = float(function(*map(float, inputs)))
    ranges = [(float(x) - half_unit(x), float(x) + half_unit(x)) for x in inputs]
    rounding = max(abs(float(function(*corner)) - centre) for corner in product(*ranges))
    return Value(centre, rounding=rounding)

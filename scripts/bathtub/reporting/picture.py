"""Where each cell falls in the two panels of printed against recomputed, in SVG units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

from bathtub.core.formatting import superscript
from bathtub.reporting.items import Item
from bathtub.reporting.tables import ComparedCell

# A panel is as wide as a phone's screen, so its lettering is legible there.
WIDTH = 380
HEIGHT = 340
LEFT = 58
RIGHT = 370
TOP = 12
BOTTOM = 292
# Beyond these are the tables' names, and cells with no ratio.
RATIO_LEFT = 84
RATIO_RIGHT = 320
_NO_RATIO = 358
_MOST_TICKS = 7
_MOST_DECADES_OFF = 2


@dataclass(frozen=True)
class Point:
    x: float
    y: float
    item: Item
    cell: ComparedCell


@dataclass(frozen=True)
class LogAxis:
    """Maps 10**low to `start` and 10**high to `end`. What lies beyond is drawn at the end."""

    low: int
    high: int
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self._at_power(log10(value))

    def _at_power(self, power: float) -> float:
        share = (power - self.low) / (self.high - self.low)
        return round(self.start + min(1, max(0, share)) * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        step = ceil((self.high - self.low + 1) / _MOST_TICKS)
        powers = [power for power in range(self.low, self.high + 1) if power % step == 0]
        return [(self._at_power(power), _power_of_ten(power)) for power in powers]


def _power_of_ten(power: int) -> str:
    return f"{10.0**power:g}" if abs(power) <= 3 else "10" + superscript(power)


class Picture:
    """The sizes of all numbers against each other, and their ratios table by table."""

    def __init__(self, tables: Sequence[Item]):
        self._cells = {t.name: t.layout.compared for t in tables if t.layout}
        self._tables = tables
        self.cells = [cell for cells in self._cells.values() for cell in cells]
        self.with_ratio = [cell for cell in self.cells if cell.ratio]
        # The printed numbers set the axes: one of ours can be huge, or all but 0.
        sizes = [log10(abs(cell.printed)) for cell in self.with_ratio] or [0.0]
        low = floor(min(sizes)) - 1
        high = ceil(max(sizes)) + 1
        self.across = LogAxis(low, high, LEFT, RIGHT)
        self.up = LogAxis(low, high, BOTTOM, TOP)
        furthest = max((abs(log10(cell.ratio)) for cell in self.with_ratio), default=0)
        reach = min(_MOST_DECADES_OFF, max(1, ceil(furthest)))
        self.ratio = LogAxis(-reach, reach, RATIO_LEFT, RATIO_RIGHT)
        self.band = (BOTTOM - TOP) / len(tables)

    @property
    def rows(self) -> list[tuple[Item, float]]:
        """Each table, and the middle of its band."""
        return [(t, round(TOP + (i + 0.5) * self.band, 1)) for i, t in enumerate(self._tables)]

    def sizes(self) -> Iterator[Point]:
        for table in self._tables:
            for cell in self._cells[table.name]:
                if cell.ratio:
                    x = self.across(abs(cell.value.value))
                    y = self.up(abs(cell.printed))
                    yield Point(x, y, table, cell)

    def ratios(self) -> Iterator[Point]:
        """Down its band, a table's cells keep their order, so that equal ratios stay apart."""
        for table, middle in self.rows:
            cells = self._cells[table.name]
            for i, cell in enumerate(cells):
                y = middle + ((i + 0.5) / len(cells) - 0.5) * 0.75 * self.band
                x = self.ratio(cell.ratio) if cell.ratio else _NO_RATIO
                yield Point(x, round(y, 1), table, cell)

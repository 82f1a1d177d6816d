"""The sheet of an xlsx workbook that holds the data, with the stored value of each formula.

To skim a sheet before loading it, this uses openpyxl's undocumented ExcelReader: its `archive`,
`parser`, `read_manifest` and `read_workbook`.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import IO, Any

from bathtub.core.errors import BathtubError
from bathtub.core.threads import without_warnings
from bathtub.own_data.reading.data import TOO_MANY_ROWS
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.columns import kind_of
from bathtub.own_data.reading.table.grid import (
    MOST_LINES,
    MOST_MEGABYTES,
    Grid,
    GridRow,
    Uncomputed,
    collect,
    quoted,
)

_MOST_UNPACKED = 4 * MOST_MEGABYTES * 10**6
# openpyxl gives None both for a formula whose result is "" and for one that was never computed,
# and builds every formatted empty row. So the sheet's XML is skimmed first.
_TAG = rb"(?:\w+:)?"
_ROW_END = re.compile(rb"</%srow>" % _TAG)
_ROW_NUMBER = re.compile(rb"<%srow\b[^>]*? r=.(\d+)" % _TAG)
_VALUE = re.compile(rb"<%s(?:v|t)(?: [^>/]*)?>[^<]" % _TAG)
_FORMULA = re.compile(
    rb"<%sc( [^>]*|)(?<!/)>\s*<%sf\b(?:[^>]*/>|[^>]*>[^<]*<[^>]*>)\s*(<%sv\b[^>]*>([^<]*))?"
    % (_TAG, _TAG, _TAG)
)


@dataclass
class _Skim:
    """The last row that holds anything (None if rows have no numbers), and formulas' addresses."""

    last_row: int | None = 0
    uncomputed: list[str] = field(default_factory=list)


def _xml_rows(source: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while True:
        chunk = source.read(max(2**20, len(rest)))
        if not chunk:
            break
        *rows, rest = _ROW_END.split(rest + chunk)
        yield from rows


def _skim(source: IO[bytes], awaits_computing: bool) -> _Skim:
    skim = _Skim()
    filled = 0
    last = b""
    has_results = False
    zeros = list[str]()
    empties = list[str]()
    for row in _xml_rows(source):
        formulas = _FORMULA.findall(row) if b"f" in row else []
        has_values = _VALUE.search(row)
        before = len(skim.uncomputed) + len(empties)
        for attributes, stored, value in formulas:
            found = re.search(rb" r=.([A-Z]+\d+)", attributes)
            address = found[1].decode() if found else ""
            if value == b"0":
                zeros.append(address)
            elif value or (stored and re.search(rb" t=.str", attributes)):
                has_results = True
            elif stored and not has_values:
                empties.append(address)
            else:
                skim.uncomputed.append(address)
        if has_values or len(skim.uncomputed) + len(empties) > before:
            filled = filled + 1
            last = row
        if filled > MOST_LINES:
            raise BathtubError(TOO_MANY_ROWS)
    # Libraries that compute nothing store an empty value, or else 0 and a request to compute.
    # Beside true results, an empty value in an empty row is a formula filled down past the data.
    if not has_results:
        skim.uncomputed += empties + zeros if awaits_computing else empties
    if "" in skim.uncomputed:
        raise BathtubError("a formula has no stored value. Save the workbook from a spreadsheet.")
    if last:
        skim.last_row = max(map(int, _ROW_NUMBER.findall(last)), default=None)
    return skim


def _value(cell: Any) -> object:
    """A time of day, or a date shown without its day, is a duration."""
    value = cell.value
    if isinstance(value, time):
        return datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, datetime) and not re.search("[dy]", cell.number_format, re.IGNORECASE):
        from openpyxl.utils.datetime import to_excel

        return timedelta(days=to_excel(value, cell.parent.parent.epoch))
    return value


def _cells(sheet: Any, skim: _Skim) -> Iterator[tuple[int, list[object]]]:
    from openpyxl.utils.cell import coordinate_to_tuple

    uncomputed: dict[int, dict[int, Uncomputed]] = {}
    for address in skim.uncomputed:
        line, column = coordinate_to_tuple(address)
        uncomputed.setdefault(line, {})[column] = Uncomputed(address)
    sheet.reset_dimensions()  # some programs record a size smaller than the sheet's
    for line, cells in enumerate(sheet.iter_rows(max_row=skim.last_row), 1):
        marks = uncomputed.get(line, {})
        yield line, [marks.get(i) or _value(cell) for i, cell in enumerate(cells, 1)]


def _read_sheets(raw: bytes, wanted: str | None) -> dict[str, list[GridRow]]:
    """The sheet that is named, or else every one that is not hidden."""
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(io.BytesIO(raw), read_only=True, data_only=True)
    if sum(part.file_size for part in reader.archive.infolist()) > _MOST_UNPACKED:
        raise BathtubError("the workbook is too large. Save the data alone as CSV.")
    reader.read_manifest()
    reader.read_workbook()
    settings = reader.archive.read(reader.parser.workbook_part_name)
    awaits_computing = bool(re.search(rb"fullCalcOnLoad=.(1|true)", settings))
    parts = [
        (s, link.target) for s, link in reader.parser.find_sheets() if "chart" not in link.Type
    ]
    skims = {
        sheet.name: _skim(reader.archive.open(part), awaits_computing)
        for sheet, part in parts
        if (sheet.name.lower() == wanted.lower() if wanted else sheet.state in (None, "visible"))
    }
    if not skims:
        names = ", ".join(quoted(sheet.name) for sheet, _ in parts)
        problem = f"no sheet {wanted!r}" if wanted else "every sheet is hidden"
        raise BathtubError(f"{problem}. Pass --sheet with one of {names}.")
    reader.read()
    return {
        name: [] if skim.last_row == 0 else collect(_cells(reader.wb[name], skim))
        for name, skim in skims.items()
    }


class Workbook:
    """A workbook's sheets. Which of them is the table may depend on the answer to a question."""

    def __init__(self, raw: bytes, sheet: str | None):
        try:
            with without_warnings("openpyxl"):  # about styles, which do not matter here
                self.sheets = _read_sheets(raw, sheet)
        except BathtubError:
            raise
        except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
            problem = f"is not a readable xlsx workbook ({error}). Save it as CSV."
            raise BathtubError(problem) from error

    def choose(self, options: ReadOptions) -> str:
        """The sheet that is named, or the only one that holds numbers."""
        if options.sheet in self.sheets:
            return options.sheet
        names = [
            name
            for name, rows in self.sheets.items()
            if any(kind_of(cell) not in ("text", "empty") for row in rows for cell in row.cells)
        ]
        if len(names) > 1:
            readings = [Reading(f"the data are on {quoted(n)}", {"sheet": n}) for n in names]
            raise Question("several sheets hold numbers.", readings)
        return (names or list(self.sheets))[0]

    def grid(self, name: str) -> Grid:
        return Grid(self.sheets[name], [f"Sheet {name!r} of an xlsx workbook."])

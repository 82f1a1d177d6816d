"""Decodes text, finds its separator, and splits it into cells."""

import codecs
import csv
import re
from collections.abc import Iterator
from itertools import islice

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import TOO_MANY_ROWS
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.table import marks
from bathtub.own_data.reading.table.dates import is_date
from bathtub.own_data.reading.table.grid import (
    MOST_CELLS,
    MOST_LINES,
    TOO_MANY_CELLS,
    Grid,
    collect,
)
from bathtub.own_data.reading.table.numbers import is_number
from bathtub.own_data.reading.words import is_known_heading

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_GUESSED = "Windows code page"
_STRAY = re.compile("[\udc80-\udcff]")  # how surrogateescape keeps a byte that is not UTF-8
_LINES_LOOKED_AT = 500
_CHARACTERS_LOOKED_AT = 2000
# A row that holds something, with any line ends that it has in quotes.
_ROW = re.compile(rb'(?:"[^"]{0,2000}"|[^\s,;|])(?:[^\r\n"]++|"[^"]{0,2000}"|")*+')
_NUMBER = re.compile(rb"\d++(?:\.\d*+)?(?:[eE][-+]?\d+)?")


def _has_more(pattern: re.Pattern[bytes], raw: bytes, most: int) -> bool:
    return next(islice(pattern.finditer(raw), most, None), None) is not None


def _fields(line: bytes) -> int:
    return max(len(line.split()), *(1 + line.count(mark) for mark in b",;|"))


def _refuse_too_long(raw: bytes, options: ReadOptions) -> None:
    """Counts in the bytes, and only up to the limit, so that a refusal costs next to nothing."""
    if _has_more(_ROW, raw, MOST_LINES):
        raise BathtubError(TOO_MANY_ROWS)
    # A list has many numbers to a line, and no words but those of a title, which has fewer fields.
    top = raw[: 5 * _CHARACTERS_LOOKED_AT].splitlines()
    width = max(map(_fields, top), default=0)
    worded = (line for line in top if re.search(rb"[^\d\s,;|.eE+-]", line))
    is_list = width > 3 and all(2 * _fields(line) <= width for line in worded)
    if options.is_list is not None:
        is_list = options.is_list
    # With decimal commas a number counts twice here; the exact limit comes later.
    has_commas = any(re.search(rb"\d,\d+[;|\s]", line) for line in top)
    if is_list and _has_more(_NUMBER, raw, 2 * MOST_LINES if has_commas else MOST_LINES):
        hint = " If it is a table, and not a list of times, name its --time-column."
        raise BathtubError(TOO_MANY_ROWS + hint if options.time_column is None else TOO_MANY_ROWS)


def _decode_unmarked(raw: bytes) -> tuple[str, str]:
    """UTF-8 with a stray byte or two, or else a code page: digits are the same in all of them."""
    text = raw.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if 4 * strays > len(re.findall("[^\0-\x7f]", text)):
        return raw.decode("cp1252", "replace"), _GUESSED
    mended = _STRAY.sub(lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text)
    return mended, "utf-8"


def _decode(raw: bytes, options: ReadOptions) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    wide = next((name for mark, name in _MARKS.items() if raw.startswith(mark)), None)
    start = raw[:200]
    if not wide and start.count(0) > len(start) / 4:
        wide = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    name = options.encoding or wide or "utf-8"
    try:
        _refuse_too_long(raw.decode(name).encode() if wide else raw, options)
        text = raw.decode(name)
    except LookupError:
        raise BathtubError(f"unknown --encoding {name!r}. Try utf-8 or cp1252.") from None
    except UnicodeError as error:
        if options.encoding or wide:
            raise BathtubError(f"is not {name} text. Name its encoding with --encoding.") from error
        text, name = _decode_unmarked(raw)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise BathtubError("is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
    return text, name.upper() if name.startswith("utf") else name


def _lines(text: str) -> dict[int, str]:
    """The lines that hold more than blanks and separators, by number."""
    text = re.sub(r"\r++\n", "\n", text).replace("\r", "\n") if "\r" in text else text
    lines = {}
    number = 1
    counted = 0
    for found in re.finditer(r"[^\s,;|][^\n]*", text):
        start = text.rfind("\n", 0, found.start()) + 1
        number = number + text.count("\n", counted, start)
        counted = start
        lines[number] = text[start : found.end()]
    return lines


def _spaces_part_numbers(lines: list[str]) -> bool:
    """As in "412,5 890,1" or "1,200, 1,350", whose other commas are inside the numbers."""
    numeric = [line for line in lines if line[0].isdigit()]
    fields = [re.split(r",? +", line) for line in numeric]
    return (
        any(re.search(r"\d,\d", line) for line in numeric)
        and 2 * sum(len(row) > 1 for row in fields) > len(fields)
        and all(is_number(field) or field.isalpha() for row in fields for field in row)
        and not all(map(is_number, numeric))
        and not any(is_date(field) for line in numeric for field in line.split(","))
    )


def _commas_line_up(lines: list[str], rows: list[str]) -> bool:
    """Whether some header has a comma for each one in every row, as with no decimal commas."""
    counts = {row.count(",") for row in rows}
    headers = (line for line in lines[:_LINES_LOOKED_AT] if line and not line[0].isdigit())
    return any({line.count(",")} == counts and ", " not in line for line in headers)


def _separator(lines: list[str]) -> str:
    """The first kind that most lines with a digit have, outside quotes."""
    last = (line[:_CHARACTERS_LOOKED_AT] for line in lines[-_LINES_LOOKED_AT:])
    bare = [re.sub(r'"[^"]*"', "0", line) for line in last if re.search(r"\d", line)]
    # Blanks beside another separator are only padding.
    patterns = {"\t": r"[^\s,;|] *\t[ \t]*[^\s,;|]", " ": r"[^\s,;|] +[^\s,;|]"}
    for separator in _NAMES:
        pattern = patterns.get(separator, re.escape(separator))
        if 2 * sum(bool(re.search(pattern, line)) for line in bare) >= max(len(bare), 1):
            may_be_spaces = separator == "," and not _commas_line_up(lines, bare)
            return " " if may_be_spaces and _spaces_part_numbers(bare) else separator
    if any("\t" in line for line in bare):  # where most rows have an empty first or last cell
        return "\t"
    # A header of several columns, over rows that mostly leave the later ones out.
    return next((s for s in "\t;," if lines and s in lines[0] and not is_number(lines[0])), "")


def _spaced(line: str) -> str:
    """A line of a file that spaces separate, with each heading of several words quoted."""
    line = line.strip()
    if re.search(r"\d|\"", line) or not any(map(is_known_heading, line.split())):
        return re.sub(r"(?<=\d), ", " ", re.sub(r"(?<=[<>≤≥]) ", "", line))
    line = line.removeprefix("#").strip()  # numpy writes its header as a comment
    return " ".join(
        f'"{name}"' for name in re.split(r" {2,}" if "  " in line else r" (?![(\[])", line)
    )


def _split(lines: dict[int, str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if not separator:
        yield from ((number, [line.strip().strip('"')]) for number, line in lines.items())
        return
    padded = (_spaced(line) if separator == " " else line for line in lines.values())
    reader = csv.reader((f"{s}\n" for s in padded), delimiter=separator, skipinitialspace=True)
    numbers = list(lines)
    first = 0
    try:
        for cells in reader:
            # A quote left open would swallow the rows below it.
            swallowed = (part for cell in cells for part in cell.split("\n")[1:])
            if reader.line_num > first + 1 and any(
                separator in s and any(map(is_number, s.split(separator))) for s in swallowed
            ):
                raise csv.Error("a quote is not closed")
            yield numbers[first], cells
            first = reader.line_num
    except csv.Error as error:
        raise BathtubError(f"row {numbers[first]}: {error}. Check its quotation marks.") from error


class Text:
    """A text file, decoded. How its lines are split may depend on the answer to a question."""

    def __init__(self, raw: bytes, options: ReadOptions):
        text, self.encoding = _decode(raw, options)
        self.lines = _lines(text)
        declared = re.fullmatch(r'"?sep=(.)"?[,; ]*', self.lines.get(1, ""), re.IGNORECASE)
        if declared:
            del self.lines[1]
        filled = [line.strip() for line in self.lines.values()]
        self.separator = declared[1] if declared else _separator(filled)
        # The lines that begin with a number, if each may be one number, and the line above them.
        numeric = [line for line in filled if line[0].isdigit() or line[0] in "<>≤≥"]
        if not self.separator and marks.may_be_sparse_statuses(numeric):
            self.separator = ","
        are_numbers = all(is_number(line) and ",-" not in line for line in numeric)
        is_in_doubt = self.separator in (",", " ") and not declared and are_numbers
        self.numeric = numeric if is_in_doubt else []
        self.heading = ["", *filled][filled.index(numeric[0])] if self.numeric else ""

    def choose(self, options: ReadOptions) -> str:
        """The separator; or "", if the commas or spaces lie inside numbers."""
        if not self.numeric:
            return self.separator
        if self.separator == " ":
            return "" if marks.spaces_are_in_numbers(self.heading, self.numeric) else " "
        return "" if marks.commas_are_in_numbers(self.heading, self.numeric, options) else ","

    def grid(self, separator: str) -> Grid:
        counts = (line.rstrip(separator).count(separator) for line in self.lines.values())
        if separator.strip(" ") and sum(counts) > MOST_CELLS:
            raise BathtubError(TOO_MANY_CELLS)
        layout = f"separated by {_NAMES.get(separator, separator)}" if separator else "one column"
        notes = [f"Text ({self.encoding}), {layout}."]
        rows = collect(_split(self.lines, separator))
        return Grid(rows, notes, separator, self.encoding == _GUESSED)

"""A small CSV file of numbers, as a person types it or a spreadsheet saves it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from bathtub.core.errors import BathtubError
from bathtub.core.files import read_typed_text

_SEPARATORS = ",;\t"
_INVISIBLE = re.compile("[\u200b\u200e\u200f\ufeff]")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")


def _tidy(field: str) -> str:
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", field).replace("−", "-"))
    text = " ".join(text.split())
    # The two ways in which spreadsheets keep a number as text.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.removeprefix("'")


def _split(text: str, separator: str) -> dict[int, list[str]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    rows = [(reader.line_num, [_tidy(field) for field in row]) for row in reader]
    return {line: row for line, row in rows if any(row)}


def read_sheet(path: Path) -> tuple[dict[int, list[str]], str]:
    """The rows that hold anything, by line, and the separator: the one that parts the header."""
    if path.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise BathtubError(f"{path} is a workbook. Save the table as CSV, in UTF-8.")
    text = read_typed_text(path)
    declared = re.match(r'"?sep=([,;\t])"?', text)
    if declared:
        text = text[declared.end() :]
    try:
        readings = {s: _split(text, s) for s in (declared[1] if declared else _SEPARATORS)}
    except csv.Error as error:
        raise BathtubError(f"{path}: cannot be read as CSV ({error}). Save it again.") from error
    separator = max(readings, key=lambda s: len(next(iter(readings[s].values()), [])))
    return readings[separator], separator


def has_decimal_commas(numbers: Iterable[str], separator: str) -> bool:
    """Whether most have a comma, and not all of those could mark thousands, as in 1,234."""
    marked = [number for number in numbers if "," in number or "." in number]
    commas = [number for number in marked if "," in number]
    could_be_thousands = separator != ";" and all(map(_THOUSANDS.fullmatch, commas))
    return 2 * len(commas) > len(marked) and not could_be_thousands

"""Splits text into cells: finds the separator, and tells 12,5 the number from 12,5 the pair."""

import csv
import re
from collections.abc import Iterator

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.grid import Grid, collect
from bathtub.own_data.reading.numbers import is_number, parse
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.words import is_time_heading

_NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_LOOKED_AT = 500


def _spaces_part_numbers(lines: list[str]) -> bool:
    """As in "412,5 890,1" or "1,200, 1,350", whose other commas are inside the numbers."""
    numeric = [line for line in lines if line[0].isdigit()]
    fields = [re.split(r",? +", line) for line in numeric]
    return (
        any(re.search(r"\d,\d", line) for line in numeric)
        and 2 * sum(len(row) > 1 for row in fields) > len(fields)
        and all(is_number(field) or field.isalpha() for row in fields for field in row)
        and not all(map(is_number, numeric))
    )


def _spaced(line: str) -> str:
    """A line of a file that spaces separate, with each heading of several words quoted."""
    line = line.strip()
    if re.search(r"\d|\"", line) or not is_time_heading(line):
        return re.sub(r"(?<=\d), ", " ", line)
    line = line.removeprefix("#").strip()  # numpy writes its header as a comment
    return " ".join(
        f'"{name}"' for name in re.split(r" {2,}" if "  " in line else r" (?![(\[])", line)
    )


def _separator(lines: list[str]) -> str:
    """The first kind that most lines with a digit have, outside quotes."""
    bare = [re.sub(r'"[^"]*"', "0", line) for line in lines[-_LOOKED_AT:] if re.search(r"\d", line)]
    for separator in _NAMES:
        # Blanks beside another separator are only padding.
        pattern = rf"[^\s,;|]{separator}+[^\s,;|]" if separator == " " else re.escape(separator)
        if separator == "\t":
            pattern = r"[^\s,;|] *\t[ \t]*[^\s,;|]"
        if 2 * sum(bool(re.search(pattern, line)) for line in bare) >= max(len(bare), 1):
            return " " if separator == "," and _spaces_part_numbers(bare) else separator
    # A header of several columns, over rows that mostly leave the later ones out.
    return next((s for s in "\t;," if lines and s in lines[0] and not is_number(lines[0])), "")


def _is_one_column(lines: list[str], separator: str, options: ReadOptions) -> bool:
    """Whether the commas or spaces lie inside numbers."""
    numeric = [line for line in lines if line[0].isdigit()]
    if not numeric or not all(map(is_number, numeric)):
        return False
    above = lines[: lines.index(numeric[0])]
    heading = above[-1] if above else ""
    if separator == " ":
        numbered = all(line.startswith(f"{i} ") for i, line in enumerate(numeric, 1))
        has_more_names = len(re.sub(r"[#(\[]\S*", "", heading).split()) > 1
        return not all(" " in line for line in numeric) or (
            bool(heading) and not numbered and not has_more_names
        )
    if "," in heading and any(map(is_time_heading, heading.split(","))):
        return False
    if options.decimal:
        return all(parse(line.rstrip("+"), options.decimal) is not None for line in numeric)
    if "," in heading or str(options.time_column) == "all":
        return False
    if all(re.fullmatch(r"\d+,[01]", line) for line in numeric):  # times and statuses
        if not heading:
            return False
    elif heading or any(re.search(r",0\d|^[^,]*$|,.*\.|\..*,", line) for line in numeric):
        return True
    if options.time_column or numeric[0].count(",") > 1:
        return False
    raise BathtubError(
        f"lines such as {numeric[0]!r} are ambiguous. Pass --decimal comma if each is one number "
        "with a decimal comma, --decimal point if the comma marks thousands, or --time-column 1 "
        "if they are two columns."
    )


def _split(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if not separator:
        yield from ((i, [line.strip().strip('"')]) for i, line in enumerate(lines, 1))
        return
    padded = (_spaced(line) if separator == " " else line for line in lines)
    reader = csv.reader((f"{s}\n" for s in padded), delimiter=separator, skipinitialspace=True)
    first = 1
    try:
        for cells in reader:
            # A quote left open would swallow the rows below it.
            swallowed = (part for cell in cells for part in cell.split("\n")[1:])
            if any(separator in s and any(map(is_number, s.split(separator))) for s in swallowed):
                raise csv.Error("a quote is not closed")
            yield first, cells
            first = reader.line_num + 1
    except csv.Error as error:
        raise BathtubError(f"row {first}: {error}. Check the row's quotation marks.") from error


def read_delimited(text: str, encoding: str, options: ReadOptions) -> Grid:
    lines = re.split(r"\r*\n|\r", text)
    if declared := re.fullmatch(r'"?sep=(.)"?[,; ]*', lines[0], re.IGNORECASE):
        lines[0], separator = "", declared[1]
    else:
        filled = [line.strip() for line in lines if line.strip()]
        separator = _separator(filled)
        if separator in (",", " ") and _is_one_column(filled, separator, options):
            separator = ""
    layout = f"separated by {_NAMES.get(separator, separator)}" if separator else "one column"
    return Grid(collect(_split(lines, separator)), [f"Text ({encoding}), {layout}."], separator)

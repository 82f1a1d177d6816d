"""Tells 12,5 the number from 12,5 the pair, in a file whose every line could be one number."""

import re
from statistics import fmean

from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.table.grid import quoted
from bathtub.own_data.reading.table.numbers import is_number
from bathtub.own_data.reading.words import UNITS, is_known_heading, plain

# No second column has a leading zero or a mark of censoring, and no life is 0.
_ONLY_A_NUMBER = re.compile(r",0\d|,.*\.|\..*,|,\d+\+|^0,[1-9]\d?$")
# Decimals average 0.5. Codes and counts, read as decimals, average less.
_LEAST_MEAN_DECIMAL = 0.35


def show_decimals(lines: list[str]) -> bool:
    """Whether some line's comma could hardly be a separator."""
    return any(map(_ONLY_A_NUMBER.search, lines))


def _second_fields(lines: list[str]) -> list[str]:
    """What follows the comma. A line that lacks it says nothing of what the others hold."""
    after_comma = (line.partition(",")[2] for line in lines)
    return [field for field in after_comma if field]


def may_be_sparse_statuses(lines: list[str]) -> bool:
    """Whether the few lines with a comma may be those that have a status."""
    fields = set(_second_fields(lines))
    return bool(fields) and fields <= {"0", "1"} and not show_decimals(lines)


def spaces_are_in_numbers(heading: str, lines: list[str]) -> bool:
    numbered = all(line.startswith(f"{i} ") for i, line in enumerate(lines, 1))
    has_more_names = len(re.sub(r"[#(\[]\S*", "", heading).split()) > 1
    is_one_name = bool(heading) and not numbered and not has_more_names
    # 950 may stand beside 1 200. Beside 450 600, it is likelier a row with a field missing.
    thousands = [line.partition(" ")[0] for line in lines if " " in line]
    are_few = 2 * sum(len(digits) < 3 for digits in thousands) > len(thousands)
    return is_one_name or (len(thousands) < len(lines) and are_few)


def _may_begin_with_row_names(lines: list[str]) -> bool:
    """Whether a line such as 3,890 may be R's name for a row, and then its time."""
    whole = [line for line in lines if line.partition(",")[2]]
    if not (whole and all(re.fullmatch(r"\d{1,9},[1-9]\d*", line) for line in whole)):
        return False
    names = [line.partition(",")[0] for line in lines]
    times = _second_fields(lines)
    lengths = set(map(len, times))
    # Decimals are padded with zeros to one length, or else have no zero at their end.
    are_not_decimals = len(lengths) > 1 and any(time.endswith("0") for time in times)
    are_numbered = all(name.isdigit() and int(name) <= len(names) for name in names)
    is_like_a_time = are_not_decimals or (lengths == {3} and len(whole) == len(lines))
    return len(set(names)) == len(names) and (are_numbered or is_like_a_time)


def _drops_its_zeros(lines: list[str]) -> bool:
    """As a spreadsheet does, which writes 7,50 as 7,5 and 7,0 as 7."""
    decimals = _second_fields(lines)
    if all("," in line for line in lines) or any(line.endswith(",") for line in lines):
        return False
    if not all(digits.isdecimal() and not digits.endswith("0") for digits in decimals):
        return False
    return fmean(float(f"0.{digits}") for digits in decimals) > _LEAST_MEAN_DECIMAL


def commas_are_in_numbers(heading: str, lines: list[str], options: ReadOptions) -> bool:
    # "life, hours" is one heading.
    has_names = "," in heading and plain(heading.partition(", ")[2]) not in UNITS
    if has_names and (any(map(is_known_heading, heading.split(","))) or not options.decimal):
        return False
    if str(options.time_column) == "2":
        return False
    if options.decimal:
        return all(is_number(line, options.decimal) for line in lines)
    fields = set(_second_fields(lines))
    has_short_lines = not all("," in line for line in lines)
    if options.is_list or (fields <= {"0", "1"} and not heading):
        return False
    if has_short_lines and (show_decimals(lines) or not fields):
        return True
    seems_one = heading or show_decimals(lines) or _drops_its_zeros(lines)
    readings = []
    if fields <= set("0123") or not seems_one:  # such as status codes
        if options.is_list is not None or lines[0].count(",") > 1:
            return False
        readings.append(Reading("they are two columns, with the time first", {"time_column": 1}))
    if _may_begin_with_row_names(lines):
        readings.append(Reading("they are a row's name and its time", {"time_column": 2}))
    if not readings:
        return True
    for decimal, mark in (("comma", "is a decimal mark"), ("point", "marks thousands")):
        if all(is_number(line, decimal) for line in lines):
            readings.append(Reading(f"the comma {mark}", {"decimal": decimal}))
    example = next((line for line in lines if "," in line), lines[0])
    problem = f"lines such as {quoted(example)} are ambiguous."
    short = [line for line in lines if not line.partition(",")[2]]
    if short:
        problem += f" If they are two columns, {quoted(short[0])} has a field missing: fill it in."
    raise Question(problem, readings)

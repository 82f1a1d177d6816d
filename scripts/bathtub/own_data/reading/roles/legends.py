"""Reads a legend, such as "0 = failed, 1 = censored", wherever a file may keep one."""

import re
from collections.abc import Iterable, Iterator

from bathtub.own_data.reading.roles.status_words import (
    FAILED,
    RIGHT,
    Meanings,
    UnitStatus,
    meaning_of_phrase,
    role_by_heading,
    usual_meanings,
    word_of,
    words_in,
    yes_and_no,
)
from bathtub.own_data.reading.table.columns import Column, DataTable, remembered
from bathtub.own_data.reading.table.grid import text_of

Legend = dict[str, UnitStatus | None]
_AFTER = "means|marks|if|for|when|is|stands|denotes|indicates|signifies|represents|flags"
_BEFORE = "=|coded|marked|\\bas|\\bby|with|have"


def _meanings(column: Column, codes: list[str], phrases: Iterable[str]) -> Legend:
    answers = yes_and_no(column, role_by_heading(column))
    legend = Legend()
    for code, phrase in zip(codes, phrases, strict=True):
        if re.search(r"[^\W\d]", phrase):
            legend[code] = answers.get(word_of(phrase.strip(" =:")), meaning_of_phrase(phrase))
    return legend


def legend_in(text: str, column: Column) -> Legend:
    """The meaning that the text gives to each of the column's codes; None if it is unclear."""
    codes = {word for word in words_in(column) if len(word.removeprefix("-")) == 1}
    codes |= {"0", "1"} if codes & {"0", "1"} else set()
    if not codes:
        return {}
    # On its own: not in a word, a decimal, a date or a time of day.
    code = rf"(?<![-\w.])(?<!\d:)({'|'.join(map(re.escape, sorted(codes)))})(?!\w|[-.:]\d)"
    text = text.casefold()
    parts = re.split(code, text)
    # Each code is explained after it, or else before it as in "failed = 0".
    after = (re.split(r"[,;.)]", part.lstrip(", "))[0] for part in parts[2::2])
    before = (re.split(r"[,;.]|: ?(?=\w)", part)[-1] for part in parts[:-1:2])
    readings = [_meanings(column, parts[1::2], phrases) for phrases in (after, before)]
    legend = max(readings, key=lambda legend: sum(s is not None for s in legend.values()))
    # "Type 1 censoring" is no legend, and nor is "rig 1, channel 0".
    is_defined = re.search(
        rf"{code} ?=|[(\[]{code} ?:|{code} ?:.*{code} ?:|= ?{code}.*= ?{code}", text
    )
    is_linked = re.search(rf"^\W*{code} ?[-–:,]|{code} ({_AFTER})\b|({_BEFORE}) ?{code}", text)
    is_understood = any(status is not None for status in legend.values())
    return legend if is_defined or (is_understood and (is_linked or len(legend) > 1)) else {}


def _asides(table: DataTable) -> Iterator[str]:
    yield from (", ".join(map(text_of, row.cells)) for row in table.skipped)
    for column in table.columns:  # a note beside the table
        if column.entries.total() < min(4, len(column.cells) / 2):
            yield ", ".join([column.heading, *map(text_of, column.entries)])


def legends(table: DataTable, column: Column) -> Iterator[tuple[str, Legend]]:
    """The legends in its heading, and in titles, comments and notes that name no other column."""
    for text in (column.heading, *_asides(table)):
        label = re.match(r"\W*([^=:(]*)", text.casefold())
        named = [c for c in table.columns if label and c.heading.casefold() == label[1].strip()]
        is_anothers = any(c.heading and c is not column and c.entries.total() > 3 for c in named)
        legend = None if is_anothers else legend_in(text, column)
        if legend:
            yield text, legend


def completed(legend: Legend) -> Meanings:
    """What a legend says. If it explains only one of 0 and 1, the other is the opposite."""
    said = {code: status for code, status in legend.items() if status is not None}
    for code, other in ("01", "10"):
        if code in said:
            said.setdefault(other, RIGHT if said[code] == FAILED else FAILED)
    return said


@remembered
def meanings_by_heading(column: Column) -> Meanings:
    """What the entries mean with no flag. A legend in the heading is obeyed."""
    usual = usual_meanings(column, role_by_heading(column))
    return usual | completed(legend_in(column.heading, column))

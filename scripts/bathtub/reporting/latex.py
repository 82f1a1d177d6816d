"""A laid-out table as LaTeX that fits A4 with margins of 2 cm, and needs only booktabs.

A table that is too wide or too long is cut into parts, each with the labels and headings again.
Nothing here runs TeX, so widths are estimated, a little on the large side.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil
from textwrap import wrap
from typing import NamedTuple

from bathtub.reporting.tables import ComparedCell, ShownCell, ShownTable

# In points. The size of the type is fixed, so that these hold in any document.
_TEXT_WIDTH = 483.0
_TEXT_HEIGHT = 731.0
_FONT_SIZE = 9
_LINE_HEIGHT = 11
_PADDING = 4  # on each side of a column
_RULES_AND_SPACE = 90  # of height; it also allows for a caption in larger type
_FEWEST_LINES = 10  # of rows in a part, however long the notes are

# In characters. Longer text is wrapped.
_LONGEST_LABEL = 28
_LONGEST_HEADING = 12

_MARKS = {"agrees": "a", "close": "c", "cannot_tell": "?", "wrong": "w"}
_KEY = "Marks: a agrees, c close, ? cannot tell, w wrong."
# Those that LaTeX has a command for. Unicode spells lambda without its b.
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_LATEX = str.maketrans(
    {char: f"\\{char}" for char in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"$\sim$", "^": r"\textasciicircum{}", "\n": " "}
    | {"<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''"}
    | {"−": "$-$", "∞": r"$\infty$", "′": "$'$", "±": r"$\pm$", "≈": r"$\approx$"}
    | {"√": r"$\surd$", "×": r"$\times$", "≤": r"$\leq$", "≥": r"$\geq$"}
    | {letter: rf"$\{name}$" for letter, name in _GREEK.items()}
    | {letter.upper(): rf"$\{_GREEK[letter].title()}$" for letter in "γδθλξπσφψω"}
    | {"ϵ": r"$\epsilon$", "ϑ": r"$\vartheta$", "ϕ": r"$\phi$", "µ": r"$\mu$"}
)


def latex_text(text: str) -> str:
    return re.sub(r'(?<!\w)"(?=\w)', "``", text).translate(_LATEX)


def _width(text: str) -> float:
    """In Computer Modern at our size."""

    def of(char: str) -> float:
        if char in " .,:;'()fijlrt-":
            return 3.7
        if char.isdigit():
            return 4.7
        if char in "MW%&@#−~≈±∞":
            return 9.6
        return 5.3 if char.isascii() and char.islower() and char not in "mw" else 7.8

    return sum(map(of, text))


class Entry(NamedTuple):
    """The text of one place in the table, in lines, with the mark of its assessment."""

    lines: Sequence[str] = ()
    mark: str = ""

    @classmethod
    def of(cls, text: str, longest: int = _LONGEST_LABEL) -> "Entry":
        longest_word = min(max(map(len, text.split()), default=0), _LONGEST_LABEL)
        return cls(wrap(text, max(longest, longest_word), break_on_hyphens=False))

    @property
    def width(self) -> float:
        return max(map(_width, self.lines), default=0) + _width(self.mark) + 2 * _PADDING

    def latex(self, side: str, baseline: str = "t") -> str:
        text = r" \\ ".join(map(latex_text, self.lines))
        if len(self.lines) > 1:
            text = rf"\begin{{tabular}}[{baseline}]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"
        return text + (rf"\textsuperscript{{{self.mark}}}" if self.mark else "")


@dataclass(frozen=True)
class TypesetRow:
    """A row of the table as it is set: one line, or the printed line and then ours."""

    labels: list[Entry]
    repeated: int  # how many leading labels are those of the row above
    lines: list[tuple[list[Entry], list[Entry]]]  # the word for its source, if any, and its cells

    @property
    def height(self) -> int:
        tallest = max(len(label.lines) for label in self.labels)
        first, *others = (max(1, *(len(cell.lines) for cell in cells)) for _, cells in self.lines)
        return max(first, tallest) + sum(others)


def _printed(cell: ShownCell) -> Entry:
    if not isinstance(cell, ComparedCell):
        return Entry()
    return Entry([cell.record.printed.replace("-", "−")], _MARKS[cell.record.assessment])


def _rows(layout: ShownTable) -> Iterator[TypesetRow]:
    is_compared = bool(layout.counts)
    for row in layout.rows:
        ours = [Entry.of(cell.shown) for cell in row.cells]
        lines: list[tuple[list[Entry], list[Entry]]] = [([], ours)]
        if is_compared:
            printed = [_printed(cell) for cell in row.cells]
            lines = [([Entry.of("printed")], printed), ([Entry.of("recomputed")], ours)]
        yield TypesetRow([Entry.of(label) for label in row.labels], row.repeated, lines)


def _runs(units: Sequence[list[int]], fits: Callable[[list[int]], bool]) -> list[list[int]]:
    """Joins neighbouring units while they fit. One that is too large alone is taken apart."""
    runs: list[list[int]] = []
    for unit in units:
        for piece in [unit] if fits(unit) else [[i] for i in unit]:
            if runs and fits(runs[-1] + piece):
                runs[-1] += piece
            else:
                runs.append(list(piece))
    return runs


class EntryGrid:
    """The table's entries, of which any columns and rows can be measured and set."""

    def __init__(self, layout: ShownTable):
        self.rows = list(_rows(layout))
        self._uppers = [column.rpartition(" / ")[0] for column in layout.columns]
        self._headings = [
            Entry.of(column.rpartition(" / ")[2], _LONGEST_HEADING) for column in layout.columns
        ]
        self._sides = ["l" if layout.is_words(j) else "r" for j in range(len(layout.columns))]
        leads = [[*row.labels, *source] for row in self.rows for source, _ in row.lines]
        self._corner = [Entry.of(layout.corner, _LONGEST_HEADING)]
        self._corner += [Entry()] * (len(leads[0]) - 1)
        self._lead_width = sum(_widest([self._corner, *leads]))
        self._widths = _widest([self._headings, *(c for row in self.rows for _, c in row.lines)])

    def groups(self, columns: Sequence[int]) -> list[tuple[Entry, list[int]]]:
        """Each upper heading, with those of these columns that are under it."""
        return [
            (Entry.of(upper), list(same))
            for upper, same in groupby(columns, self._uppers.__getitem__)
        ]

    def width(self, columns: Sequence[int]) -> float:
        return self._lead_width + sum(
            max(upper.width, sum(self._widths[j] for j in under))
            for upper, under in self.groups(columns)
        )

    @property
    def heading_lines(self) -> int:
        uppers = (upper for upper, _ in self.groups(range(len(self._headings))))
        lower = max(len(entry.lines) for entry in (*self._corner, *self._headings))
        return max(len(upper.lines) for upper in uppers) + lower

    def tabular(self, columns: Sequence[int], rows: Sequence[int]) -> Iterator[str]:
        def line(lead: Sequence[Entry], cells: Sequence[Entry], baseline: str = "t") -> str:
            fields = [entry.latex("l", baseline) for entry in lead]
            fields += [cells[j].latex(self._sides[j], baseline) for j in columns]
            return " & ".join(fields) + r" \\"

        sides = "l" * len(self._corner) + "".join(self._sides[j] for j in columns)
        yield from (rf"\begin{{tabular}}{{{sides}}}", r"\toprule")
        if any(self._uppers[j] for j in columns):
            spans = [
                rf"\multicolumn{{{len(under)}}}{{c}}{{{upper.latex('c', 'b')}}}"
                for upper, under in self.groups(columns)
            ]
            yield " & ".join([""] * len(self._corner) + spans) + r" \\"
        yield from (line(self._corner, self._headings, "b"), r"\midrule")
        for i in rows:
            row = self.rows[i]
            blank = row.repeated if i != rows[0] else 0
            labels = [Entry()] * blank + row.labels[blank:]
            for source, cells in row.lines:
                yield line([*labels, *source], cells)
                labels = [Entry()] * len(labels)
        yield from (r"\bottomrule", r"\end{tabular}")


def _widest(lines: Sequence[Sequence[Entry]]) -> list[float]:
    return [max(entry.width for entry in column) for column in zip(*lines, strict=True)]


def _parts(grid: EntryGrid, layout: ShownTable, words: str) -> list[tuple[list[int], list[int]]]:
    """The columns and rows of each part. `words` are those that go above and below it."""
    groups = [under for _, under in grid.groups(range(len(layout.columns)))]
    across = _runs(groups, lambda columns: grid.width(columns) <= _TEXT_WIDTH)
    taken = grid.heading_lines + ceil(_width(words) / _TEXT_WIDTH)
    room = max(_FEWEST_LINES, (_TEXT_HEIGHT - _RULES_AND_SPACE) / _LINE_HEIGHT - taken)
    by_first_label = groupby(range(len(layout.rows)), lambda i: layout.rows[i].labels[0])
    down = _runs(
        [list(same) for _, same in by_first_label],
        lambda rows: sum(grid.rows[i].height for i in rows) <= room,
    )
    return [(columns, rows) for columns in across for rows in down]


def as_latex(layout: ShownTable, title: str, notes: str = "", is_numbered: bool = False) -> str:
    """Only a table that `is_numbered` takes a number from the document that it is put in.

    The papers' tables have their own numbers in their titles.
    """
    grid = EntryGrid(layout)
    notes = " ".join(filter(None, (_KEY if layout.counts else "", notes)))
    parts = _parts(grid, layout, f"{title} {notes}")
    lines = [r"% Needs \usepackage{booktabs}"]
    for k, (columns, rows) in enumerate(parts, 1):
        heading = latex_text(title) + (f" (part {k} of {len(parts)})" if len(parts) > 1 else "")
        lines += [
            r"\begin{table}[htbp]",
            rf"\centering\fontsize{{{_FONT_SIZE}}}{{{_LINE_HEIGHT}}}\selectfont",
            rf"\setlength{{\tabcolsep}}{{{_PADDING}pt}}",
            rf"\caption{{{heading}.}}" if is_numbered and k == 1 else rf"\textbf{{{heading}.}}",
            r"\par\medskip",
            *grid.tabular(columns, rows),
            *([rf"\par\medskip\raggedright {latex_text(notes)}"] if notes else []),
            r"\end{table}",
        ]
    return "\n".join([*lines, ""])

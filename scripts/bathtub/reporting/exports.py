"""A laid-out table as CSV and as LaTeX."""

import unicodedata

from bathtub.core.changes import with_changed
from bathtub.core.files import csv_text
from bathtub.reporting.tables import Cell, ComparedCell, Layout

_MARKS = {"agrees": "a", "close": "c", "cannot_tell": "?", "wrong": "w"}
# Those that LaTeX has a command for. Unicode spells lambda without its b.
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_LATEX = str.maketrans(
    {char: f"\\{char}" for char in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"$\sim$", "^": r"\textasciicircum{}", "\n": " "}
    | {"<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "*": "{*}"}
    | {"−": "$-$", "∞": r"$\infty$", "′": "$'$", "±": r"$\pm$", "≈": r"$\approx$"}
    | {letter: rf"$\{name}$" for letter, name in _GREEK.items()}
    | {letter.upper(): rf"$\{_GREEK[letter].title()}$" for letter in "γδθλξπσφψω"}
    | {"ϵ": r"$\epsilon$", "ϑ": r"$\vartheta$", "ϕ": r"$\phi$", "µ": r"$\mu$"}
)


def as_plain_csv(layout: Layout, changed: str = "") -> str:
    """Our values alone, in the printed table's rows and columns."""
    lines = [
        [row.label, *(cell.value.value if cell.value else cell.shown for cell in row.cells)]
        for row in layout.rows
    ]
    return csv_text(with_changed([[layout.corner, *layout.columns], *lines], changed))


def as_csv(layout: Layout, changed: str = "") -> str:
    """Each row takes several lines: what was printed, our value, its error, how it is judged."""

    def fields(cell: Cell) -> dict[str, object]:
        ours: dict[str, object] = {"recomputed": cell.value.value if cell.value else cell.shown}
        if cell.value and cell.error:
            ours["mcse"] = cell.value.mcse
        if isinstance(cell, ComparedCell):
            judged = {"verdict": cell.record.verdict, "assessment": cell.record.assessment}
            if cell.first_printed is not None:
                judged["first printed"] = cell.first_printed
            return {"printed": cell.record.printed, **ours, **judged}
        return ours

    lines: list[list[object]] = [[layout.corner, "source", *layout.columns]]
    for row in layout.rows:
        cells = [fields(cell) for cell in row.cells]
        for source in ("first printed", "printed", "recomputed", "mcse", "verdict", "assessment"):
            if any(source in cell for cell in cells):
                lines.append([row.label, source, *(cell.get(source) for cell in cells)])
    return csv_text(with_changed(lines, changed))


def latex_text(text: str) -> str:
    return text.translate(_LATEX)


def _printed_with_mark(cell: Cell) -> str:
    if not isinstance(cell, ComparedCell):
        return ""
    return rf"{latex_text(cell.record.printed)}\textsuperscript{{{_MARKS[cell.record.assessment]}}}"


def as_latex(layout: Layout, title: str, changed: str = "") -> str:
    compared = bool(layout.counts)
    lead = layout.depth + 1 if compared else layout.depth

    def line(fields: list[str]) -> str:
        return " & ".join(fields) + r" \\"

    lines = []
    if layout.groups:
        spans = [rf"\multicolumn{{{n}}}{{c}}{{{latex_text(label)}}}" for label, n in layout.groups]
        lines.append(line([""] * lead + spans))
    heads = [latex_text(column.rpartition(" / ")[2]) for column in layout.columns]
    lines += [line([latex_text(layout.corner)] + [""] * (lead - 1) + heads), r"\midrule"]
    for row in layout.rows:
        labels = [
            latex_text(label) if i >= row.repeated else "" for i, label in enumerate(row.labels)
        ]
        ours = [latex_text(cell.shown) for cell in row.cells]
        if compared:
            printed = map(_printed_with_mark, row.cells)
            lines.append(line([*labels, "printed", *printed]))
            labels = [""] * layout.depth + ["recomputed"]
        lines.append(line(labels + ours))
    key = " Marks: a agrees, c close, ? cannot tell, w wrong." if compared else ""
    key += f" {latex_text(changed)}" if changed else ""
    return "\n".join(
        [
            r"% Needs \usepackage{booktabs}",
            r"\begin{table}",
            r"\centering",
            rf"\caption{{{latex_text(title)}.{key}}}",
            rf"\begin{{tabular}}{{{'l' * lead}{'r' * len(layout.columns)}}}",
            r"\toprule",
            *lines,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
            "",
        ]
    )

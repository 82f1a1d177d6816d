"""A laid-out table as CSV."""

from bathtub.core.changes import with_changed
from bathtub.core.files import csv_text
from bathtub.reporting.tables import ComparedCell, ShownCell, ShownTable


def as_plain_csv(layout: ShownTable, changed: str = "") -> str:
    """Our values alone, in the printed table's rows and columns."""
    lines = [
        [row.label, *(cell.value.value if cell.value else cell.shown for cell in row.cells)]
        for row in layout.rows
    ]
    return csv_text(with_changed([[layout.corner, *layout.columns], *lines], changed))


def as_csv(layout: ShownTable, changed: str = "") -> str:
    """Each row takes several lines: what was printed, our value, its error, how it is judged."""

    def fields(cell: ShownCell) -> dict[str, object]:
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

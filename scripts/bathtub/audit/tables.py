"""An audit as text: the terminal's summary, and the corrected table."""

from collections import Counter
from math import isfinite

from bathtub.audit.answers import decimals
from bathtub.audit.audit import Audit
from bathtub.audit.cells import ERRORS, ESTIMATES
from bathtub.audit.statistics import STATISTICS
from bathtub.comparison.values import Value
from bathtub.core.formatting import number, plural
from bathtub.core.plain_text import aligned, wrapped
from bathtub.core.printed import half_unit
from bathtub.reporting.tables import Cell, Layout, Row

_ASSESSMENTS = {"agrees": "agree", "close": "close", "cannot_tell": "cannot tell", "wrong": "wrong"}


def beside(value: float, printed: str = "") -> str:
    """To the printed decimals, but to three significant digits at least."""
    if not (printed and isfinite(value) and 1e-4 <= abs(value) < 1e7) or "e" in printed.lower():
        return (
            number(value, 5 if abs(value) >= 1 else 4)
            if not 100 <= abs(value) < 1e7
            else decimals(value)
        )
    if abs(value) < 200 * half_unit(printed):
        return number(value, 3)
    return decimals(value, len(printed.partition(".")[2]))


def tally(audit: Audit) -> str:
    counts = Counter(record.assessment for record in audit.records)
    parts = (f"{counts[name]} {words}" for name, words in _ASSESSMENTS.items() if counts[name])
    return f"{plural(counts.total(), 'printed number')}: {', '.join(parts)}."


def summary_text(audit: Audit) -> str:
    rows = {row.name: row for row in audit.rows}
    table = [
        ["", "", "statistics", "criteria", "estimates", "rank as", "rank"],
        ["model", "assessment", "follow", "follow", "are a maximum", "printed", "refitted"],
    ]
    for model in audit.model_rows():
        said = [a.short for a in rows[model.model].answers] if model.model in rows else [""] * 3
        places = [str(rank or "–") for rank in (model.rank_printed, model.rank_refitted)]
        table.append(
            [model.model[:24], model.assessment.replace("_", " ") or "(added)", *said, *places]
        )
    lines = [*wrapped(f"{audit.table.path.name}: {audit.table.data}"), ""]
    lines += [*wrapped(" ".join([audit.conclusion, *audit.ranking.remarks()])), ""]
    lines += [*aligned(table, 5), "", tally(audit)]
    if wrong := [r for r in audit.records if r.assessment == "wrong"]:
        for name in dict.fromkeys(record.row for record in wrong):
            columns = [record.column for record in wrong if record.row == name]
            groups = {ESTIMATES: "estimates", ERRORS: "standard errors"}
            kinds = dict.fromkeys(groups.get(c.partition(" / ")[0], c) for c in columns)
            lines += wrapped(f"Wrong in {name}: {', '.join(kinds)}.", "  ")
    if cautions := [line for text in audit.cautions for line in wrapped(f"Warning: {text}", "  ")]:
        lines += ["", *cautions]
    return "\n".join(lines)


def corrected(audit: Audit) -> Layout:
    """The paper's table with our values: a line for each parameter, the first with the statistics."""
    printed = {name for row in audit.rows for name in row.evidence.model.statistics}
    statistics = [name for name in STATISTICS if name in printed] or ["logL", "AIC"]

    def cell(value: float, digits: str = "") -> Cell:
        return Cell(beside(value, digits), Value(float(value)))

    lines = []
    for row in (row.evidence for row in audit.rows):
        model = row.model
        ours = {s: row.our_value(audit.ranking.convention(s, row)).value for s in statistics}
        first = [cell(ours[s], model.statistics.get(s, "")) for s in statistics]
        notes = [] if row.refit.status == "ok" else [row.refit.status]
        if row.is_at_local_maximum and row.refit.status not in ("ok", "unidentified"):
            notes.append("local maximum shown")
        first.append(Cell("; ".join(notes)))
        for i, (name, digits) in enumerate(model.estimates.items()):
            error = cell(row.our_errors[i], model.standard_errors.get(name, digits))
            rest = first if i == 0 else [Cell()] * len(first)
            lines.append(
                Row(
                    [model.name, name],
                    min(i, 1),
                    [cell(row.our_estimates[i], digits), error, *rest],
                )
            )
    return Layout("Model / parameter", ["Estimate", "SE", *statistics, "Note"], [], lines)

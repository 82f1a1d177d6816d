"""An audit as text: the terminal's summary, and the corrected table."""

from collections import Counter
from collections.abc import Iterator

from bathtub.checking.answers import decimals
from bathtub.checking.audit import Audit
from bathtub.checking.cells import ERRORS, ESTIMATES
from bathtub.checking.statistics import STATISTICS
from bathtub.comparison.values import Value
from bathtub.core.formatting import number, plural
from bathtub.core.plain_text import aligned, wrapped
from bathtub.core.printed import half_unit
from bathtub.reporting.tables import Cell, Layout, Row

_LONGEST_NAME = 24
_ASSESSMENTS = {"agrees": "agree", "close": "close", "cannot_tell": "cannot tell", "wrong": "wrong"}


def beside(value: float, printed: str) -> str:
    """To the printed decimals, but to three significant digits at least."""
    if "e" in printed.lower() or not (printed and 1e-4 <= abs(value) < 1e7):
        return decimals(value) if abs(value) >= 100 else number(value)
    if abs(value) < 200 * half_unit(printed):
        return number(value, 3)
    return decimals(value, len(printed.partition(".")[2]))


def tally(audit: Audit) -> str:
    data, counts = audit.table.data, Counter(record.assessment for record in audit.records)
    units = f"{plural(data.units, 'observation')}." if data.sample.is_complete else str(data)
    parts = (f"{counts[name]} {words}" for name, words in _ASSESSMENTS.items() if counts[name])
    return f"{units} {plural(counts.total(), 'printed number')}: {', '.join(parts)}."


def _what_is_wrong(audit: Audit) -> Iterator[str]:
    groups = {ESTIMATES: "estimates", ERRORS: "standard errors"}
    for row in audit.rows:
        wrong = [r.column for r in row.records if r.assessment == "wrong"]
        kinds = dict.fromkeys(groups.get(column.partition(" / ")[0], column) for column in wrong)
        if wrong:
            yield f"{row.name} ({'all' if len(wrong) == len(row.records) else ', '.join(kinds)})"


def summary_text(audit: Audit) -> str:
    said = {row.name: [answer.short for answer in row.answers] for row in audit.rows}
    table = [
        ["", "worst", "statistics", "criteria", "estimates are", "rank: printed"],
        ["model", "number", "follow", "follow", "a maximum", "-> refitted"],
    ]
    for model in audit.model_rows():
        assessment = model.assessment.replace("_", " ") or "(added)"
        ranks = f"{model.rank_printed or '–'} -> {model.rank_refitted or '–'}"
        table.append(
            [model.model[:_LONGEST_NAME], assessment, *said.get(model.model, [""] * 3), ranks]
        )
    lines = [*wrapped(f"{audit.table.path.name}: {tally(audit)}"), ""]
    lines += [*wrapped(" ".join([audit.conclusion, *audit.ranking.remarks()])), ""]
    lines += aligned(table, len(table[0]))
    notes = [f"Warning: {text}" for text in audit.cautions]
    if wrong := "; ".join(_what_is_wrong(audit)):
        notes.insert(0, f"Wrong: {wrong}.")
    return "\n".join(
        [*lines, "", *(line for note in notes for line in wrapped(note, "  "))]
    ).rstrip()


def corrected(audit: Audit) -> Layout:
    """Our values: a line for each parameter, and the statistics on a model's first line."""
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

"""A check as text: the terminal's summary, and the corrected table."""

from collections import Counter
from collections.abc import Iterable, Iterator

from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.evidence.table import TableEvidence
from bathtub.checking.judging.answers import decimals
from bathtub.checking.judging.result import CheckedTable
from bathtub.checking.reading.table import ERRORS, ESTIMATES
from bathtub.comparison.fit_statistics import STATISTICS
from bathtub.comparison.records import Record
from bathtub.comparison.values import Value
from bathtub.core.formatting import number, plural
from bathtub.core.plain_text import aligned, wrapped
from bathtub.core.printed import half_unit, is_inequality
from bathtub.reporting.tables import ShownCell, ShownRow, ShownTable

_LONGEST_NAME = 24
ASSESSMENT_WORDS = {
    "agrees": "agree",
    "close": "close",
    "cannot_tell": "cannot tell",
    "wrong": "wrong",
}


def beside(value: float, printed: str) -> str:
    """To the printed decimals, but to three significant digits at least."""
    if (
        "e" in printed.lower()
        or is_inequality(printed)
        or not (printed and 1e-4 <= abs(value) < 1e7)
    ):
        return decimals(value) if abs(value) >= 100 else number(value)
    if abs(value) < 200 * half_unit(printed):
        return number(value, 3)
    return decimals(value, len(printed.partition(".")[2]))


def counted(records: Iterable[Record]) -> str:
    counts = Counter(record.assessment for record in records)
    parts = (f"{counts[name]} {words}" for name, words in ASSESSMENT_WORDS.items() if counts[name])
    return f"{plural(counts.total(), 'printed number')}: {', '.join(parts)}."


def tally(checked: CheckedTable) -> str:
    data = checked.table.data
    units = f"{plural(data.units, 'observation')}." if data.sample.is_complete else str(data)
    return f"{units} {counted(checked.records)}"


def _what_is_wrong(checked: CheckedTable) -> Iterator[str]:
    groups = {ESTIMATES: "estimates", ERRORS: "standard errors"}
    for row in checked.rows:
        wrong = [r.column for r in row.records if r.assessment == "wrong"]
        kinds = dict.fromkeys(groups.get(column.partition(" / ")[0], column) for column in wrong)
        if wrong:
            yield f"{row.name} ({'all' if len(wrong) == len(row.records) else ', '.join(kinds)})"


def summary_text(checked: CheckedTable) -> str:
    said = {row.name: [answer.short for answer in row.answers] for row in checked.rows}
    table = [
        ["", "worst", "statistics", "criteria", "the fit is", "rank: printed"],
        ["model", "number", "follow", "follow", "a maximum", "-> refitted"],
    ]
    for model in checked.model_rows():
        assessment = model.assessment.replace("_", " ") or "(added)"
        if model.status == "not_checked":
            assessment = "not checked"
        ranks = f"{model.rank_printed or '–'} -> {model.rank_refitted or '–'}"
        table.append(
            [model.model[:_LONGEST_NAME], assessment, *said.get(model.model, [""] * 3), ranks]
        )
    lines = [*wrapped(f"{checked.table.path.name}: {tally(checked)}"), ""]
    lines += [*wrapped(" ".join([checked.conclusion, *checked.remarks])), ""]
    lines += aligned(table, len(table[0]))
    with_wrong_errors = (row for row in checked.rows if row.errors_assessment == "wrong")
    notes = [f"{row.name}: {row.about_optim}" for row in with_wrong_errors if row.about_optim]
    notes += [f"Warning: {text}" for text in checked.cautions]
    wrong = "; ".join(_what_is_wrong(checked))
    if wrong:
        notes.insert(0, f"Wrong: {wrong}.")
    return "\n".join(
        [*lines, "", *(line for note in notes for line in wrapped(note, "  "))]
    ).rstrip()


def corrected(checked: CheckedTable) -> ShownTable:
    """Our values: a line for each parameter, and the statistics on a model's first line."""
    printed = {name for row in checked.table.rows for name in row.statistics}
    statistics = [name for name in STATISTICS if name in printed] or ["logL", "AIC"]
    columns = ["Estimate", "SE", *statistics, "Note"]
    lines: list[ShownRow] = []
    for row in checked.rows:
        if row.evidence:
            lines += _corrected_lines(row.evidence, statistics, checked.evidence)
        else:
            lines.append(
                ShownRow(
                    [row.name, "–"],
                    0,
                    [*[ShownCell()] * len(columns[1:]), ShownCell("not checked")],
                )
            )
    return ShownTable("Model / parameter", columns, [], lines)


def _corrected_lines(
    evidence: RowEvidence, statistics: list[str], table: TableEvidence
) -> Iterator[ShownRow]:
    row = evidence.row

    def cell(value: float, digits: str) -> ShownCell:
        return ShownCell(beside(value, digits), Value(float(value)))

    ours = (evidence.our_value(table.usual_convention(name, row.size)) for name in statistics)
    first = [
        cell(x.value, row.statistics.get(name, ""))
        for name, x in zip(statistics, ours, strict=True)
    ]
    notes = [] if evidence.refit.status == "ok" else [evidence.refit.status]
    if evidence.is_at_local_maximum and not evidence.refit.has_maximum:
        notes.append("local maximum shown")
    first.append(ShownCell("; ".join(notes)))
    for i, name in enumerate(evidence.refit.dist.names):
        digits = row.estimates.get(name, "")
        estimate = cell(evidence.our_estimates[i], digits)
        error = cell(evidence.our_errors[i], row.standard_errors.get(name, digits))
        rest = first if i == 0 else [ShownCell()] * len(first)
        yield ShownRow([row.name, name], min(i, 1), [estimate, error, *rest])

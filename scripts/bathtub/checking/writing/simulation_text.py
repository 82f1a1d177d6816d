"""A checked simulation as text: the terminal's summary, and the corrected table."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import floor, log10

from bathtub.checking.judging.answers import decimals
from bathtub.checking.judging.simulation.readings import our_value
from bathtub.checking.judging.simulation.result import CheckedSimulation
from bathtub.checking.reading.simulation import SimulatedRow, StatisticColumn
from bathtub.checking.writing.text import ASSESSMENT_WORDS, counted
from bathtub.comparison.assessment import Grounds
from bathtub.comparison.checks import SYMPTOMS
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table
from bathtub.core.formatting import listed, number, percent, plural
from bathtub.core.plain_text import aligned, printable, wrapped
from bathtub.reporting.tables import ShownTable, lay_out

_MOST_WRONG_SHOWN = 8
_MOST_BLOCKS_SHOWN = 12
_LONGEST_LABEL = 56
_PLAIN_TO_SEE = (Grounds.WITHIN_TOLERANCE.sentence, Grounds.DIFFERS.sentence)
_SYMPTOMS = SYMPTOMS | {
    "risk": "an MSE is below the squared bias",
    "truth": "a mean less its bias is not the true value",
    "formula": "the MSE, variance and bias, or a number and its root, do not go together",
}
_IN_A_SIMULATION = {
    Grounds.LOPSIDED.sentence: "A few extreme replicates can carry such a mean, so it depends "
    "on chance, on where an optimiser stops, and on which fits are dropped.",
    Grounds.TOO_WIDE.sentence: "It matches, but its tolerance is too wide to confirm anything.",
    Grounds.NEAR_A_CHOICE.sentence: "With no replicates stated, chance could come near it.",
    Grounds.CHECK_THE_FILE.sentence: "It differs from ours, but fits that labelling.",
}


def under(value: float, printed: str, digits: int = 3) -> str:
    """To the printed decimals, so that the two line up; or more, to show two digits."""
    places = len(printed.partition(".")[2])
    if "e" in printed.lower() or not 1e-7 < abs(value) < 1000:
        return number(value, digits)
    return decimals(value, max(places, 1 - floor(log10(abs(value)))))


def tally(checked: CheckedSimulation) -> str:
    blocks = plural(len(checked.table.blocks), "simulated block")
    return f"{blocks}. {counted(checked.records)}"


def summary_text(checked: CheckedSimulation) -> str:
    said = [checked.conclusion, *checked.remarks, *checked.about_readings, *checked.about_doubts]
    paragraphs = [
        wrapped(f"{checked.table.path.name}: {tally(checked)}"),
        wrapped(" ".join(said)),
        _by_block(checked) if 1 < len(checked.table.blocks) <= _MOST_BLOCKS_SHOWN else [],
        _wrong_numbers(checked),
        [line for text in checked.cautions for line in wrapped(f"Warning: {text}", "  ")],
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _label(text: str) -> str:
    return printable(text if len(text) <= _LONGEST_LABEL else f"…{text[1 - _LONGEST_LABEL :]}")


def assessments_in(checked: CheckedSimulation, rows: Iterable[SimulatedRow]) -> Counter[str]:
    return Counter(checked.cells[row.place(c)].assessment for row in rows for c in row.digits)


def grounds_in(checked: CheckedSimulation, rows: Sequence[SimulatedRow]) -> dict[str, str]:
    """Which numbers each rule decided, but for those that plainly match or differ."""
    sizes: dict[str, dict[str, list[int]]] = {}
    for row in rows:
        for column in row.digits:
            record = checked.cells[row.place(column)]
            if record.grounds not in _PLAIN_TO_SEE or record.failed_checks:
                sizes.setdefault(_grounds(record), {}).setdefault(column.words, []).append(row.n)

    def described(by_column: dict[str, list[int]]) -> str:
        by_sizes: dict[str, list[str]] = {}
        for label, own in by_column.items():
            by_sizes.setdefault(listed(map(str, own)), []).append(label)
        return "; ".join(f"{listed(labels)} at n = {own}" for own, labels in by_sizes.items())

    return {grounds: described(by_column) for grounds, by_column in sizes.items()}


def _grounds(record: Record) -> str:
    if record.failed_checks:
        return f"In that row, {listed(_SYMPTOMS[name] for name in record.failed_checks)}."
    if record.grounds == Grounds.OMITTED_INPUT.sentence:
        return f"The paper does not say {listed(record.assumes)}."
    return _IN_A_SIMULATION.get(record.grounds, record.grounds)


def _by_block(checked: CheckedSimulation) -> list[str]:
    table = [["block", *ASSESSMENT_WORDS.values()]]
    for block, rows in checked.table.blocks.items():
        counts = assessments_in(checked, rows)
        table.append([_label(block), *(str(counts[name]) for name in ASSESSMENT_WORDS)])
    return aligned(table, 1)


def _wrong_numbers(checked: CheckedSimulation) -> list[str]:
    wrong = [record for record in checked.records if record.assessment == "wrong"]
    table = [["wrong in", "", "printed", "ours"]]
    for record in wrong[:_MOST_WRONG_SHOWN]:
        column = StatisticColumn(*record.column.split(" / "))
        ours = under(record.recomputed, record.printed).replace("−", "-")
        table.append([_label(record.row), column.words, record.printed, ours])
    more = len(wrong) - _MOST_WRONG_SHOWN
    return [*aligned(table, 2), *([f"and {more:,} more"] if more > 0 else [])] if wrong else []


def caveat(checked: CheckedSimulation, row: SimulatedRow) -> str:
    """What a reader of our values for this row should know, in brief."""
    found = checked.found[row]
    shares = {
        "with no maximum": found.without_maximum / found.replicates,
        "on the limit of a range": found.on_limit / found.replicates,
        "with several maxima": found.share_with_several,
    }
    said = [
        f"{percent(share) if share >= 0.001 else 'under 0.1%'} {words}"
        for words, share in shares.items()
        if share
    ]
    carried = (c.parameter for c in row.digits if checked.ours[row.place(c)].lopsided)
    parameters = listed(dict.fromkeys(carried))
    if parameters:
        said.append(f"a few extreme estimates of {parameters}")
    return "; ".join(said)


def corrected(checked: CheckedSimulation, with_readings: bool = False) -> ShownTable:
    """Our values, in the printed table's rows and columns."""
    table = Table("Truth / method / n")
    for row in checked.table.rows:
        found = checked.found[row]
        ours = {c.label: our_value(row, c, found, checked.readings) for c in checked.table.columns}
        table.add(row.label, {**ours, "Replicates": found.replicates, "Note": caveat(checked, row)})
        if with_readings:
            table.add(row.label, {"Reading": " ".join(checked.about_readings)})
    return lay_out(table, {})

"""Can I use this table? The answer follows from the assessments of its cells."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite
from statistics import fmean
from typing import Any

from bathtub.comparison.assessment import ASSESSMENTS, REFUTING_BASES
from bathtub.comparison.blocks import PLANTED_FACTOR
from bathtub.comparison.causes import Place
from bathtub.comparison.checks import SYMPTOMS
from bathtub.comparison.prose import Facts, RestsOnChange
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, Value
from bathtub.comparison.verdicts import VERDICTS, is_too_wide
from bathtub.core.catalogue import paper_text
from bathtub.core.changes import UNDER_YOUR_INPUTS
from bathtub.core.formatting import capitalised, listed, number, plural
from bathtub.core.printed import half_unit

WEAK = 0.10  # above this share of planted errors passing, a table's verdicts are called weak
_MOST_BLOCKS_NAMED = 3
_PARTLY = "Part of this is under your inputs."


@dataclass(frozen=True)
class Advice:
    """A row of tables.csv, which docs/targets.md describes. The whole numbers count its cells."""

    paper: str
    item: str
    advice: str
    reason: str
    reproduced: int
    explained: int
    underspecified: int
    differs: int
    decoys_passed: float
    weak: str
    agrees: int
    close: int
    cannot_tell: int
    wrong: int
    other_blocks: str
    searched: str
    changed: tuple[str, ...] = ()
    gist: str = ""


def grouped(records: Iterable[Record], field: str) -> dict[str, list[Record]]:
    groups: dict[str, list[Record]] = {}
    for record in records:
        groups.setdefault(getattr(record, field), []).append(record)
    return groups


def changed_in(cells: Iterable[Record], also: Iterable[str] = ()) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*(label for cell in cells for label in cell.changed), *also]))


def advice_for(cells: Sequence[Record], is_what_if: bool = False) -> str:
    """The first rule that fits one table's cells. Ours is no replacement under a user's inputs."""
    if all(cell.is_usable for cell in cells):
        return "use"
    if not any(cell.assessment == "wrong" for cell in cells):
        return "cannot_check"
    if _usable_blocks(cells) or all(map(_has_a_lone_slip, grouped(cells, "block").values())):
        return "use_in_part"
    # Where half of the estimates do not exist, we have no table to offer.
    has_a_table = fmean(isfinite(cell.recomputed) for cell in cells) > 0.5
    is_sure = not is_what_if and not any(cell.assumes for cell in cells)
    return "use_ours" if has_a_table and is_sure else "do_not_use"


def _usable_blocks(cells: Sequence[Record]) -> list[str]:
    """Not a block that another seed could overturn: the advice must not turn on our seed."""
    return [
        name
        for name, block in grouped(cells, "block").items()
        if all(cell.is_usable and not cell.could_be_overturned for cell in block)
    ]


def _has_a_lone_slip(block: Sequence[Record]) -> bool:
    usable = sum(cell.is_usable for cell in block)
    return usable >= 2 and usable == len(block) - 1


def advise(
    records: Sequence[Record],
    table: Callable[[str], Table],
    other_layouts: Mapping[str, Sequence[Record]],
    searched: Mapping[str, str],
    ours: Mapping[Place, Value],
    changed: Mapping[str, Sequence[str]],
) -> list[Advice]:
    """`other_layouts` are the same cells judged with each row, or each column, as a block.

    `searched` says for each table what the searches for a witness found, a line for each.
    `changed` has the labels of the changes behind each of our tables.
    """
    tables = grouped(records, "item")
    what_ifs = {record.item for record in records if ours[record.place].is_what_if}
    given = {item: advice_for(cells, item in what_ifs) for item, cells in tables.items()}
    facts = Facts(records, table, given, changed)
    others = {unit: grouped(judged, "item") for unit, judged in other_layouts.items()}
    rows = []
    for item, cells in tables.items():
        advice = facts.advice[item]
        passed = fmean(cell.decoys_passed for cell in cells)
        counts = Counter(name for cell in cells for name in (cell.verdict, cell.assessment))
        otherwise = {unit: advice_for(by[item], item in what_ifs) for unit, by in others.items()}
        withheld_for: Sequence[str] = ()
        try:
            written = _written_reason(cells, facts)
        except RestsOnChange as change:
            written = {}
            withheld_for = change.args
        reason = written.get("text") or _general_reason(cells, advice, ours)
        if item in what_ifs:
            is_whole = all(ours[cell.place].is_what_if for cell in cells)
            reason = f"{UNDER_YOUR_INPUTS if is_whole else _PARTLY} {reason}"
        rows.append(
            Advice(
                paper=cells[0].paper,
                item=item,
                advice=advice,
                reason=reason,
                **{name: counts[name] for name in (*VERDICTS, *ASSESSMENTS)},
                decoys_passed=round(passed, 4),
                weak=_why_weak(cells) if passed > WEAK else "",
                other_blocks=" ".join(
                    f"With each {unit} as one block, the advice would be “{a.replace('_', ' ')}”."
                    for unit, a in otherwise.items()
                    if a != advice
                ),
                searched=searched[item],
                changed=changed_in(cells, withheld_for),
                gist=written.get("gist") or _general_gist(cells, advice, ours),
            )
        )
    return rows


def _written_reason(cells: Sequence[Record], facts: Facts) -> dict[str, str]:
    """The reason in the paper's text.yaml, if it is for this advice and its condition holds."""
    item = cells[0].item
    if changed_in(cells):
        return {}
    reason: dict[str, Any] = paper_text(cells[0].paper)["items"].get(item, {}).get("reason", {})
    is_borne_out = reason.get("advice") == facts.advice[item] and facts.bear_out(reason)
    parts = reason.keys() & {"text", "gist"} if is_borne_out else ()
    return {part: facts.text(reason[part]) for part in parts}


def _general_gist(cells: Sequence[Record], advice: str, ours: Mapping[Place, Value]) -> str:
    """It names no cell, so that tables with one fault can share a line of the overview."""
    if advice == "use":
        return ""
    if advice == "cannot_check":
        return _why_undecided(cells, ours)
    faults = Counter(_fault(cell, ours[cell.place]) for cell in cells if cell.assessment == "wrong")
    commonest = faults.most_common(1)[0][0] or "some numbers differ from ours"
    return f"{capitalised(commonest)}."


def _general_reason(cells: Sequence[Record], advice: str, ours: Mapping[Place, Value]) -> str:
    usable = sum(cell.is_usable for cell in cells)
    total = len(cells)
    if advice == "use":
        is_exact = all(cell.assessment == "agrees" for cell in cells)
        ending = "." if is_exact else ", or differ by too little to matter."
        return f"All {total} numbers agree with ours{ending}"
    blocks = [name.replace(" / ", ", ") for name in _usable_blocks(cells)]
    is_what_if = any(ours[cell.place].is_what_if for cell in cells)
    verb = "match ours" if is_what_if else "can be used"
    right = f"{usable or 'None'} of its {total} numbers {verb}"
    if 0 < len(blocks) <= _MOST_BLOCKS_NAMED:
        right += f", including those for {listed(blocks)}"
    if advice == "cannot_check":
        return f"{right}, and none is refuted. {_why_undecided(cells, ours)}"
    wrong = [cell for cell in cells if cell.assessment == "wrong"]
    example = _example(wrong[0], ours[wrong[0].place])
    whatever = " regardless" if is_what_if else ""
    fault = f"{plural(len(wrong), 'number is', 'numbers are')} wrong{whatever}. {example}"
    return f"{fault} {right}." if advice == "use_in_part" else fault


def _why_undecided(cells: Sequence[Record], ours: Mapping[Place, Value]) -> str:
    undecided = [cell for cell in cells if not cell.is_usable]
    values = [ours[cell.place] for cell in undecided]
    gone = sum(not value.has_counterpart for value in values)
    if gone:
        return f"{plural(gone, 'number has', 'numbers have')} no counterpart in our table."
    if any(value.is_what_if for value in values):
        return "A value that rests on your change can refute nothing."
    omitted = dict.fromkeys(name for value in values for name in value.assumes)
    if not omitted and all(is_too_wide(cell.printed, ours[cell.place]) for cell in undecided):
        return "Chance alone could give almost any value for the others."
    lacking = listed(omitted) or "how its simulation or sampler behaved"
    return f"The paper would have to state {lacking}."


def _fault(cell: Record, ours: Value) -> str:
    """What is wrong with a number, as a clause. Empty if it only differs from ours."""
    if cell.basis in REFUTING_BASES and ours.has_counterpart and not ours.is_what_if:
        causes = paper_text(cell.paper).get("causes", {})
        return str(causes.get(cell.cause, {}).get("gist", cell.cause))
    if cell.contradicts:
        return SYMPTOMS[cell.contradicts[0]]
    if cell.assumes:
        return "no choice that the paper allows comes near its block"
    return "" if isfinite(cell.recomputed) else "no such value exists"


def _example(cell: Record, ours: Value) -> str:
    why = _fault(cell, ours) or f"we get {number(cell.recomputed, 6)}"
    return f"At {cell.label}, it prints {cell.printed}, but {why}."


def _why_weak(cells: Sequence[Record]) -> str:
    passing = [cell for cell in cells if cell.decoys_passed]
    coarse = sum(2 * half_unit(cell.printed) > cell.tolerance for cell in passing)
    why = (
        "too few digits are printed"
        if 2 * coarse >= len(passing)
        else "the random or rounding error is so large"
    )
    return (
        f"A match says little of where a number came from: {len(passing)} of these {len(cells)} "
        f"would match our value, a cause or another allowed choice even if off by a factor of "
        f"{PLANTED_FACTOR}, mostly because {why}."
    )

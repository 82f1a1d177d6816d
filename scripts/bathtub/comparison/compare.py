"""Sets every printed number of a paper beside its recomputation."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from math import isfinite, nan
from pathlib import Path
from typing import Any

from bathtub.comparison import advice
from bathtub.comparison.blocks import CORRECT, Block, Layout, Story, by_column, shown_causes, split
from bathtub.comparison.causes import INPUT, Cause, Place, Recovered, printed_tables
from bathtub.comparison.checks import Check, contradictions
from bathtub.comparison.values import Value, load_table
from bathtub.comparison.verdicts import is_in_range, matches, tolerance
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.files import write_records
from bathtub.core.printed import half_unit

COLUMNS = (
    *("paper", "item", "row", "column", "printed", "recomputed", "mcse"),
    *("as_published", "tolerance", "verdict", "cause", "note"),
    *("block", "basis", "contradicts", "decoys_passed"),
)
Records = list[dict[str, Any]]
BORDERLINE = "Borderline: another seed could change this verdict."
_LUCK = 2.0  # how many of our standard errors another seed commonly moves a value by


def compare(
    context: Context,
    causes: Mapping[str, Cause],
    notes: Iterable[tuple[Place, str]] = (),
    tried: Mapping[str, Cause] | None = None,
    *,
    recovered: Mapping[str, Recovered] | None = None,
    identities: Mapping[str, Cause] | None = None,
    blocks: Mapping[str, Layout] | None = None,
    checks: Iterable[Check] = (),
) -> Records:
    """`causes` are the departures, simplest first. Without `blocks`, each column is one.

    `notes` and `tried`, which are readings named in words, go into the note of a cell that is not
    reproduced, and decide nothing.
    """
    tables = {
        item: {(item, *cell): digits for cell, digits in table.cells.items()}
        for item, table in printed_tables(context).items()
    }
    printed = {place: digits for table in tables.values() for place, digits in table.items()}
    stories = [
        *_stories(context, causes, "departure"),
        *_credible(context, recovered or {}, printed),
        *_stories(context, identities or {}, "identity"),
    ]
    remarks: dict[Place, list[str]] = defaultdict(list)
    for reading, cause in (tried or {}).items():
        for place, value in cause(context):
            remarks[place].append(f"Tried {reading}: {value.value:.5g}.")
    for place, note in notes:
        remarks[place].append(note)
    spans = {p: (float(d) - half_unit(d), float(d) + half_unit(d)) for p, d in printed.items()}
    failed = contradictions(checks, spans)

    records = {}
    for item, table in tables.items():
        layout = (blocks or {}).get(item, by_column)
        parts = split(table, _recomputed(context, item, table), stories, layout)
        shown = shown_causes(parts.values())
        for name, block in parts.items():
            for place, record in _judged(block, shown, remarks):
                records[place] = record | {
                    "paper": context.paper,
                    "block": name,
                    "contradicts": "; ".join(failed.get(place, [])),
                }
    return [records[place] for place in printed]


def _stories(context: Context, causes: Mapping[str, Cause], basis: str) -> Iterator[Story]:
    return (Story("explained", name, basis, dict(run(context))) for name, run in causes.items())


def _credible(
    context: Context, recovered: Mapping[str, Recovered], printed: Mapping[Place, str]
) -> Iterator[Story]:
    for name, recovery in recovered.items():
        values = dict(recovery.cause(context))
        if recovery.is_credible(sum(matches(printed[p], values[p]) for p in recovery.independent)):
            yield Story("explained", name, "recovered", values)


def _recomputed(context: Context, item: str, places: Iterable[Place]) -> dict[Place, Value]:
    cells, values = load_table(context, item).cells if item in context.needs else {}, {}
    for _, row, column in places:
        if not isinstance(value := cells.get((row, column)), Value):
            raise BathtubError(
                f"data/published/{context.paper}/{item}.csv, row {row!r}, column {column!r}: "
                "nothing is recomputed under these labels. Use the labels of "
                f"results/{context.paper}/{item}.csv."
            )
        values[item, row, column] = value
    return values


def _judged(
    block: Block, shown: Collection[Story], remarks: Mapping[Place, list[str]]
) -> Iterator[tuple[Place, dict[str, Any]]]:
    story, verdicts = block.accepted(shown), block.verdicts(shown)
    under_other_seeds = [block.verdicts(shown, luck) for luck in (-_LUCK, _LUCK)]
    for place, digits in block.printed.items():
        ours, verdict = block.ours[place], verdicts[place]
        told = story if story and verdict == story.verdict else CORRECT
        value, is_explained = block.value(told, place), verdict == "explained"
        note = [
            _account(block, story, place, verdict),
            ours.note,
            *(remarks.get(place, []) if verdict != "reproduced" else []),
            BORDERLINE * any(other[place] != verdict for other in under_other_seeds),
        ]
        yield (
            place,
            dict(zip(("item", "row", "column"), place, strict=True))
            | {
                "printed": digits,
                "recomputed": ours.value,
                "mcse": ours.mcse if isfinite(ours.value) else 0.0,
                "as_published": value.value if is_explained else nan,
                "tolerance": tolerance(digits, value),
                "verdict": verdict,
                "cause": told.name if is_explained else "",
                "basis": told.basis,
                "note": " ".join(filter(None, note)),
                "decoys_passed": block.decoys_passed(place, shown),
                # For the advice alone.
                "assumes": ours.assumes,
                "in_range": is_in_range(digits, ours),
            },
        )


def _account(block: Block, story: Story | None, place: Place, verdict: str) -> str:
    """Why the cell has its verdict."""
    is_near = matches(block.printed[place], block.ours[place])
    if story is None:
        others = "; ".join(
            f"{s.name} gives {s.values[place].value:.5g}"
            for s in block.stories
            if s.verdict == "explained" and isfinite(s.values.get(place, INPUT).value)
        )
        return (
            "It agrees with our value by chance: its block as a whole does not."
            if is_near
            else "Nothing that we ran gives its block."
        ) + f" Of the causes, {others}." * bool(others)
    value = block.value(story, place)
    if value is INPUT:
        return f"The rest of its block follows from it ({story.name}); its own origin is unknown."
    if verdict == "differs":
        source = story.name or "the correct method"
        return f"The one miss in a block that {source} otherwise gives; that has {value.value:.5g}."
    if verdict == "underspecified":
        return f"With {story.name} we get {value.value:.5g}, and its block as a whole."
    if verdict == "explained":
        near = " Our value is near it too, but the cause computes it afresh." * is_near
        return (value.note + near).strip()
    return ""


def save_comparison(records: Records, paths: list[Path], size: str) -> None:
    write_records(paths[0], COLUMNS, records)
    write_records(paths[1], advice.COLUMNS, advice.advise(records))

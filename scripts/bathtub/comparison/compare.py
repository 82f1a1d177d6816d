"""Sets every printed number of a paper beside its recomputation."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from math import isfinite, nan
from pathlib import Path

from bathtub.comparison.advice import Advice, advise
from bathtub.comparison.assessment import USABLE
from bathtub.comparison.blocks import CORRECT, Explanation, Layout, by_column, by_row
from bathtub.comparison.causes import (
    Cause,
    Digits,
    Place,
    Recovered,
    printed_digits,
    printed_tables,
)
from bathtub.comparison.checks import Check, relations_among
from bathtub.comparison.judge import Judge
from bathtub.comparison.notes import BARELY_USABLE, BORDERLINE, origin
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.records import Record
from bathtub.comparison.values import Value, load_table
from bathtub.comparison.verdicts import matches, tolerance
from bathtub.comparison.witnesses import load_searches
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.printed import unpadded
from bathtub.core.rows import save_rows

_SEED_ERRORS = 2.0  # how many of our standard errors another seed commonly moves a value by
# The same for a nearest miss, as a share of its gap. It is the least of many noisy approximations.
_SEED_STRETCH = 0.25


@dataclass(frozen=True)
class Comparison:
    """A record for each printed number, and advice for each table.

    `judge` made them from the `printed` digits, and can judge other digits too.
    """

    records: list[Record]
    advice: list[Advice]
    judge: Judge
    printed: Digits


Records = Comparison  # its name in version 1.1, which a user's own paper may import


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
    fits: Iterable[PrintedFit] = (),
    rankings: Iterable[Ranking] = (),
    significant_digits: Mapping[str, int] | None = None,
) -> Comparison:
    """Judge each of a paper's printed numbers, and advise on each of its tables.

    docs/methods.md has the rules, and docs/extending.md an example.

    Parameters
    ----------
    context : Context
        The paper's comparison job, whose inputs are our tables, the printed ones, and any
        searches for a witness.
    causes, recovered, identities : mapping by name
        The three kinds of cause: departures from the paper's recipe, simplest first; those that
        need inputs read off the table; and formulas among printed numbers.
    notes, tried
        Remarks on cells, and readings of the paper that were tried in vain. They go into the note
        of a cell that does not agree, and decide nothing.
    blocks : mapping by table
        Which cells are judged together. By default, each column.
    checks
        The relations that the printed numbers must satisfy among themselves.
    fits, rankings
        The printed maximum likelihood fits, and the columns by which a table picks its winner.
    significant_digits : mapping by table
        How many digits the paper's software shows. Zeros beyond them are padding.
    """
    as_typed = printed_digits(context)
    shown = significant_digits or {}
    printed = {p: unpadded(x, shown[p[0]]) if p[0] in shown else x for p, x in as_typed.items()}
    ours = _recomputed(context, printed)
    judge = Judge(
        ours=ours,
        causes=[
            *_explanations(context, causes, "departure"),
            *_credible(context, recovered or {}, printed),
            *_explanations(context, identities or {}, "identity"),
        ],
        layouts=blocks or {},
        relations=relations_among(checks, ours),
        fits=list(fits),
        rankings=list(rankings),
        searches=list(load_searches(context).values()),
    )
    remarks: dict[Place, list[str]] = defaultdict(list)
    for reading, cause in (tried or {}).items():
        for place, value in cause(context):
            remarks[place].append(f"Tried {reading}: {value.value:.5g}.")
    for place, note in notes:
        remarks[place].append(note)

    records = list(_records(context.paper, judge, printed, as_typed, remarks))
    other_layouts = {
        unit: _in_other_blocks(records, judge, printed, layout)
        for unit, layout in (("row", by_row), ("column", by_column))
    }
    tables = cache(partial(load_table, context))
    advice = advise(records, tables, other_layouts, _searched(judge, printed))
    return Comparison(records, advice, judge, printed)


def _searched(judge: Judge, printed: Digits) -> dict[str, str]:
    """For each table, what was searched and what was found."""
    tables: dict[str, dict[Place, str]] = defaultdict(dict)
    for place, digits in printed.items():
        tables[place[0]][place] = digits
    return {
        item: "\n".join(evidence.summary() for evidence in judge.evidence_on(table))
        for item, table in tables.items()
    }


def _explanations(
    context: Context, causes: Mapping[str, Cause], basis: str
) -> Iterator[Explanation]:
    for name, cause in causes.items():
        yield Explanation("explained", name, basis, dict(cause(context)))


def _credible(
    context: Context, recovered: Mapping[str, Recovered], printed: Digits
) -> Iterator[Explanation]:
    for name, recovery in recovered.items():
        values = dict(recovery.cause(context))
        independent = (place for place in recovery.independent if place in printed)
        if recovery.is_credible(sum(matches(printed[p], values[p]) for p in independent)):
            yield Explanation("explained", name, "recovered", values)


def _recomputed(context: Context, printed: Digits) -> dict[Place, Value]:
    """Every value in our version of each printed table."""
    values = {
        (item, *cell): value
        for item in printed_tables(context)
        if item in context.needs
        for cell, value in load_table(context, item).cells.items()
        if isinstance(value, Value)
    }
    for item, row, column in printed:
        if (item, row, column) not in values:
            raise BathtubError(
                f"data/published/{context.paper}/{item}.csv, row {row!r}, column {column!r}: "
                "nothing is recomputed under these labels. Use the labels of "
                f"results/{context.paper}/{item}.csv."
            )
    return values


def _records(
    paper: str, judge: Judge, printed: Digits, as_typed: Digits, remarks: Mapping[Place, list[str]]
) -> Iterator[Record]:
    blocks = judge.blocks(printed)
    accepted = defaultdict(set)
    for (item, _, _), block in blocks.items():
        accepted[item].add(block.accepted)
    planted = judge.planted_errors(judge.own_edition(printed))

    for place, digits in printed.items():
        (item, row, column), block, ours = place, blocks[place], judge.ours[place]
        failed = judge.failed_checks(place, printed)
        grounds, verdict = judge.grounds(block, place, printed), block.verdict(place)
        explanation = block.explanation_of(place) or CORRECT
        value = block.value(explanation, place)
        other_seeds = {
            1 + side * _SEED_STRETCH: replace(block, extra_errors=side * _SEED_ERRORS)
            for side in (-1, 1)
            if ours.mcse > 0 or ours.assumes
        }
        verdicts = {other.verdict(place) for other in other_seeds.values()}
        assessments = {
            judge.grounds(other, place, printed, stretch).assessment
            for stretch, other in other_seeds.items()
        }
        note = [origin(block, place, accepted[item]), ours.note]
        if grounds.assessment not in USABLE and (evidence := judge.evidence(place, printed)):
            if block.accepted and block.accepted.verdict == "underspecified":
                del note[0]  # it would name the same choice again
            note.insert(0, evidence.note(place, block.printed))
        if grounds.assessment != "agrees":
            note += remarks.get(place, [])
        if verdicts - {verdict} or assessments - {grounds.assessment}:
            note.append(BORDERLINE)
        if grounds.assessment in USABLE and assessments.difference(USABLE):
            note.append(BARELY_USABLE)
        yield Record(
            paper=paper,
            item=item,
            row=row,
            column=column,
            printed=as_typed[place],
            recomputed=ours.value,
            mcse=ours.mcse if isfinite(ours.value) else 0.0,
            as_published=value.value if verdict == "explained" else nan,
            tolerance=tolerance(digits, value),
            verdict=verdict,
            cause=explanation.name if verdict == "explained" else "",
            note=" ".join(filter(None, note)),
            block=judge.layout(item)(row, column),
            basis=explanation.basis,
            contradicts=tuple(failed),
            decoys_passed=block.share_of_planted_passing(place),
            assessment=grounds.assessment,
            grounds=grounds.sentence,
            assumes=ours.assumes,
            planted_errors=tuple(planted.get(place, ())),
        )


def _in_other_blocks(
    records: Sequence[Record], judge: Judge, printed: Digits, layout: Layout
) -> list[Record]:
    """The records assessed again with one layout for every table, to see if advice turns on it."""
    blocks = replace(judge, layouts={r.item: layout for r in records}).blocks(printed)
    again = []
    for record in records:
        place = (record.item, record.row, record.column)
        grounds = judge.grounds(blocks[place], place, printed)
        name = layout(record.row, record.column)
        again.append(replace(record, block=name, assessment=grounds.assessment))
    return again


def save_comparison(comparison: Comparison, paths: list[Path], size: str) -> None:
    save_rows(Record, paths[0], comparison.records)
    save_rows(Advice, paths[1], comparison.advice)

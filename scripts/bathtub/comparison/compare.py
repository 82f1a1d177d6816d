"""Sets every printed number of a paper beside its recomputation."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from bathtub.comparison.advice import Advice, advise
from bathtub.comparison.blocks import Explanation, Layout, block_name, by_column, by_row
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
from bathtub.comparison.owners import RunLength, with_owners
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.recording import judged_records
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, Value, load_table
from bathtub.comparison.verdicts import matches
from bathtub.comparison.witnesses import load_searches, search_jobs
from bathtub.core.changes import labels
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.core.printed import PrintedTable, unpadded
from bathtub.core.printed_files import read_tables
from bathtub.core.rows import save_rows
from bathtub.core.yaml_file import suggestion

_NO_COUNTERPART = Value(note="It has no counterpart in our table.", has_counterpart=False)


@dataclass(frozen=True)
class Comparison:
    """A record for each printed number, and advice for each table.

    `judge` made them from the `printed` digits, and can judge other digits too.
    """

    records: list[Record]
    advice: list[Advice]
    judge: Judge
    printed: Digits


Records = Comparison  # an alias, which a user's own paper may import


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
    run_length: RunLength | None = None,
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
    run_length
        The paper's, if it omits it. A reply that gives every other input may still leave it out.
    """
    as_typed = printed_digits(context)
    shown = significant_digits or {}
    printed = {p: unpadded(x, shown[p[0]]) if p[0] in shown else x for p, x in as_typed.items()}
    searches = {job: list(load_searches(context, job).values()) for job in search_jobs(context)}
    owned = with_owners(context, _recomputed(context), searches, run_length)
    judge = Judge(
        ours=owned.values,
        causes=[
            *_explanations(context, causes, "departure"),
            *_credible(context, recovered or {}, printed),
            *_explanations(context, identities or {}, "identity"),
        ],
        layouts=blocks or {},
        # Other inputs may give a table other rows than those that a check names.
        relations=relations_among(checks, owned.values, may_find_none=bool(context.changes)),
        fits=list(fits),
        rankings=list(rankings),
        searches=owned.searches,
    )
    remarks: dict[Place, list[str]] = defaultdict(list)
    for reading, cause in (tried or {}).items():
        for place, value in cause(context):
            remarks[place].append(f"Tried {reading}: {value.value:.5g}.")
    for place, note in notes:
        remarks[place].append(note)

    planted = judge.planted_errors(judge.own_edition(printed))
    records = [
        replace(record, changed=labels(owned.changes[record.place]))
        for record in judged_records(context.paper, judge, printed, as_typed, remarks, planted)
    ]
    other_layouts = {
        unit: _in_other_blocks(records, judge, printed, layout)
        for unit, layout in (("row", by_row), ("column", by_column))
    }
    tables = cache(partial(load_table, context))
    changed = {item: labels(context.changes_behind(item)) for item in context.needs}
    advice = advise(records, tables, other_layouts, _searched(judge, printed), judge.ours, changed)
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


def _recomputed(context: Context) -> dict[Place, Value]:
    """Every value in our version of each printed table, and a stand-in for any that it lacks."""
    values: dict[Place, Value] = {}
    for item, printed in printed_tables(context).items():
        ours = load_table(context, item) if item in context.needs else Table("")
        values |= {(item, *c): value for c, value in ours.cells.items() if isinstance(value, Value)}
        for row, column in printed.cells:
            if (item, row, column) not in values:
                _refuse_a_mistyped_label(context, printed, ours, (item, row, column))
                values[item, row, column] = _NO_COUNTERPART
    return values


def _refuse_a_mistyped_label(
    context: Context, printed: PrintedTable, ours: Table, place: Place
) -> None:
    """Our table may lack a printed row only because an input was changed."""
    item, row, column = place
    changes = context.changes_behind(item)
    first_printed = read_tables(context.paper, published=context.published)[item]
    may_be_gone = any(change.is_users or row in first_printed.rows for change in changes)
    if column in ours.columns and row not in ours.rows and may_be_gone:
        return
    hint = ""
    if row not in ours.rows and ours.rows:
        hint = suggestion(row, ours.rows)
    elif column not in ours.columns and ours.columns:
        hint = suggestion(column, ours.columns)
    remedy = f"Use those of results/{context.paper}/{item}.csv, and save as UTF-8. {hint}"
    raise BathtubError(
        f"{printed.path}, row {row!r}, column {column!r}: nothing is recomputed under these "
        f"labels. {remedy.strip()}"
    )


def _in_other_blocks(
    records: Sequence[Record], judge: Judge, printed: Digits, layout: Layout
) -> list[Record]:
    """The records assessed again with one layout for every table, to see if advice turns on it."""
    blocks = replace(judge, layouts={r.item: layout for r in records}).blocks(printed)
    again = []
    for record in records:
        grounds = judge.grounds(blocks[record.place], record.place, printed)
        name = block_name(record.place, judge.ours[record.place], layout)
        again.append(replace(record, block=name, assessment=grounds.assessment))
    return again


def save_comparison(comparison: Comparison, paths: list[Path], size: str) -> None:
    save_rows(Record, paths[0], comparison.records)
    save_rows(Advice, paths[1], comparison.advice)

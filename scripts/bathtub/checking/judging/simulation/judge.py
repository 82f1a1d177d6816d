"""Hands a rerun simulation to the judge of the five papers."""

from collections.abc import Mapping
from dataclasses import fields, replace

from bathtub.checking.judging.simulation.contest import contests
from bathtub.checking.judging.simulation.labelling import Relabelled, relabelled
from bathtub.checking.judging.simulation.matching import Matching
from bathtub.checking.judging.simulation.readings import our_value, reading_of
from bathtub.checking.judging.simulation.relations import relations
from bathtub.checking.judging.simulation.result import CheckedSimulation, about_samples
from bathtub.checking.judging.simulation.trends import trends
from bathtub.checking.reading.simulation import ITEM, SimulatedRow
from bathtub.checking.rerunning.rows import Rerun
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.checks import Relation
from bathtub.comparison.judge import Judge
from bathtub.comparison.recording import judged_records
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches


def judged(rerun: Rerun, found: Mapping[SimulatedRow, RowSummary]) -> CheckedSimulation:
    table = rerun.table
    papers = rerun.precision.papers
    typed = Matching(found, papers)
    labellings = {}
    for block, rows in table.blocks.items():
        labelling = relabelled(rows, typed, rerun)
        if labelling:
            labellings[block] = labelling
    readings = _as_meant(typed, labellings).readings

    ours = {}
    printed = {}
    reading_names = {}
    for row in table.rows:
        labelling = labellings.get(row.block)
        for column, digits in row.digits.items():
            value = replace(
                our_value(row, column, found[row], readings),
                note=about_samples(found[row]),
                obstacle="file" if labelling else "",
                at_shortest_run=table.replicates is None,
            )
            place = row.place(column)
            ours[place] = value.noting(f"Its block fits if {labelling.words}." if labelling else "")
            printed[place] = digits
            reading_names[place] = reading_of(column.statistic, readings).name
    judge = Judge(
        ours=ours,
        layouts={ITEM: _by_block_and_column},
        relations=[
            _blaming(relation, ours, printed)
            for row in table.rows
            if row.block not in labellings  # its true values may not be those of its columns
            for relation in relations(row, readings, papers)
        ],
    )
    records = judged_records(table.path.stem, judge, printed, printed, remarks={}, planted={})
    return CheckedSimulation(
        table=table,
        seed=rerun.seed,
        found=found,
        readings=readings,
        ours=ours,
        cells={r.place: replace(r, reading=reading_names[r.place]) for r in records},
        labellings={block: labelling.words for block, labelling in labellings.items()},
        trends=list(trends(table, found)),
        contests=contests(table, found),
    )


class _Unplaced(Relation):
    """A check whose numbers each match ours. If it fails, nothing says which is at fault."""

    @property
    def blames_all(self) -> bool:
        return True


def _blaming(relation: Relation, ours: Mapping[Place, Value], printed: Digits) -> Relation:
    all_match = all(matches(printed[place], ours[place]) for place in relation.cells)
    if not all_match:
        return relation
    return _Unplaced(**{f.name: getattr(relation, f.name) for f in fields(relation) if f.init})


def _by_block_and_column(row: str, column: str) -> str:
    return f"{row.rpartition(' / ')[0]} / {column}"


def _as_meant(typed: Matching, labellings: Mapping[str, Relabelled]) -> Matching:
    if not labellings:
        return typed
    found = {row: summary for row, summary in typed.found.items() if row.block not in labellings}
    for labelling in labellings.values():
        found |= labelling.found
    return replace(typed, found=found)

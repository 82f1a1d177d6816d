"""Marks the cells that a corrected table reaches in other tables, by way of a check or a cause."""

from collections.abc import Callable
from dataclasses import replace

from bathtub.comparison.advice import changed_in
from bathtub.comparison.compare import Comparison
from bathtub.comparison.records import Record
from bathtub.core.changes import labels
from bathtub.core.context import Context


def _judgement(record: Record) -> str:
    return repr(replace(record, changed=()))  # as text, so that one NaN equals another


def marked_comparison(compare: Callable[[Context], Comparison], context: Context) -> Comparison:
    """Any cause or check may read any table. So we also judge without them, and see what moves."""
    comparison = compare(context)
    corrected = [change for change in context.changes if change.is_table]
    if not corrected:
        return comparison
    others = tuple(change for change in context.changes if not change.is_table)
    first = {record.place: record for record in compare(replace(context, changes=others)).records}
    replaced = {change.name for change in corrected}

    def marked(record: Record) -> Record:
        if record.item in replaced:
            was = first[record.place].printed if record.place in first else ""
            remark = f"First printed as {was}." if was else "It was not printed at first."
            note = record.note if was == record.printed else f"{remark} {record.note}".strip()
            return replace(record, note=note)
        if _judgement(record) == _judgement(first[record.place]):
            return record
        return replace(record, changed=tuple(dict.fromkeys(record.changed + labels(corrected))))

    records = list(map(marked, comparison.records))
    advice = [
        replace(row, changed=changed_in([r for r in records if r.item == row.item], row.changed))
        for row in comparison.advice
    ]
    return replace(comparison, records=records, advice=advice)

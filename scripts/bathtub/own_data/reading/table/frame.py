"""A data frame as a table. It has its header already, and a pandas index names its rows."""

import sys
from collections.abc import Iterable, Iterator
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import MOST_ROWS, TOO_MANY_ROWS
from bathtub.own_data.reading.table.columns import Column, DataTable
from bathtub.own_data.reading.table.grid import GridCell, text_of, tidy

_FRAMES = {
    "pandas": ("DataFrame",),
    "polars": ("DataFrame", "LazyFrame"),
    "pyarrow": ("Table", "RecordBatch"),
}


def is_from(library: str, value: object, *classes: str) -> bool:
    """Without importing the library: whoever has one of its objects has imported it."""
    module = sys.modules.get(library)
    return any(isinstance(value, getattr(module, name, ())) for name in classes)


def is_frame(value: object) -> bool:
    return any(is_from(library, value, *classes) for library, classes in _FRAMES.items())


def _columns(frame: Any) -> Iterator[tuple[object, Iterable[object]]]:
    """Each heading with its values, of which a missing one is None or NaN."""
    if is_from("polars", frame, "DataFrame"):
        yield from ((series.name, series.to_list()) for series in frame.get_columns())
    elif is_from("pandas", frame, "DataFrame"):
        # A named index is a column that was set aside: the time, perhaps, or the group.
        levels = [name for name in frame.index.names if name is not None and name not in frame]
        in_index = ((name, frame.index.get_level_values(name)) for name in levels)
        for heading, values in (*frame.items(), *in_index):
            pairs = zip(values.tolist(), values.isna().tolist(), strict=True)
            yield heading, (None if is_missing else value for value, is_missing in pairs)
    else:
        arrays = (array.to_pylist() for array in frame.columns)
        yield from zip(frame.schema.names, arrays, strict=True)


def _cell(value: object) -> GridCell:
    cell = tidy(value)
    return "" if cell != cell else cell


def frame_table(frame: Any) -> DataTable:
    if is_from("polars", frame, "LazyFrame"):
        frame = frame.head(MOST_ROWS + 1).collect()
    if len(frame) > MOST_ROWS:
        raise BathtubError(TOO_MANY_ROWS)
    if not (len(frame) and len(frame.columns)):
        raise BathtubError("the frame holds no rows of data. It needs a time on each row.")
    labels = frame.index if is_from("pandas", frame, "DataFrame") else range(len(frame))
    rows = [str(label) for label in labels]
    columns = [
        Column(position, text_of(tidy(heading)), [_cell(value) for value in values], rows)
        for position, (heading, values) in enumerate(_columns(frame), 1)
    ]
    # Days, so that a column of end - start agrees with the two dates.
    return DataTable(columns, separator=",", duration_unit="days")

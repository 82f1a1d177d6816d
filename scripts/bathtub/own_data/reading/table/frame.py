"""A pandas frame as a table. It has its header already, and its rows are named by its index."""

from typing import TYPE_CHECKING

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import MOST_ROWS, TOO_MANY_ROWS
from bathtub.own_data.reading.table.columns import Column, Table
from bathtub.own_data.reading.table.grid import text_of, tidy

if TYPE_CHECKING:
    from pandas import DataFrame


def frame_table(frame: "DataFrame") -> Table:
    if len(frame) > MOST_ROWS:
        raise BathtubError(TOO_MANY_ROWS)
    if frame.empty:
        raise BathtubError("the frame holds no rows of data. It needs a time on each row.")
    rows = [str(label) for label in frame.index]
    # A named index is a column that was set aside: the time, perhaps, or the group.
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    series = [*frame.items(), *((name, frame.index.get_level_values(name)) for name in levels)]
    columns = []
    for position, (heading, values) in enumerate(series, 1):
        pairs = zip(values.tolist(), values.isna().tolist(), strict=True)
        cells = ["" if is_missing else tidy(value) for value, is_missing in pairs]
        columns.append(Column(position, text_of(tidy(heading)), cells, rows))
    # Days, so that a column of end - start agrees with the two dates.
    return Table(columns, separator=",", duration_unit="days")

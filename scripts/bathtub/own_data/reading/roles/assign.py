"""The first part of the reading: the layout of the table, and which columns hold the times."""

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.roles import life_tables, traits
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import looks_like_status
from bathtub.own_data.reading.roles.times import assign_times
from bathtub.own_data.reading.table.columns import DataTable
from bathtub.own_data.reading.table.dates import is_date, mentions_a_date
from bathtub.own_data.reading.table.grid import text_of
from bathtub.own_data.reading.table.shapes import is_triangle

_SHIPPED = words.listed("shipped, shipments, ship, sold, sales")
_SUSPENDED = words.CENSORED - {"survived", "runout"}


def _refuse_triangle(roles: Roles) -> None:
    """Known by its shape, by its columns being months, or by a heading such as "shipped"."""
    numbers = [column for column in roles.free if column.kind == "number"]
    if roles.options.is_list is not None or any(c.plain_heading in words.TIME for c in numbers):
        return
    tops = ([column.heading, text_of(column.cells[0])] for column in numbers)
    months = sum(any(is_date(text) or mentions_a_date(text) for text in top) for top in tops)
    tokens = {token for column in numbers for token in column.plain_heading.split()}
    is_known = "lower" in tokens or any(words.is_known_heading(c.heading) for c in numbers)
    rows = zip(*(column.cells for column in roles.table.columns), strict=True)
    if months > 2 or (tokens & _SHIPPED and len(numbers) > 3 and not is_known) or is_triangle(rows):
        raise BathtubError(
            "this looks like a warranty triangle (a Nevada chart), which is not read. Write it "
            "under the headings lower,upper,count: a row for each cell, with the ages at which its "
            "period begins and ends, and a row for each shipment's unreturned units, with their "
            "age and no upper time."
        )


def _refuse_other_layouts(roles: Roles) -> None:
    """These would be read without complaint, and wrongly."""
    tokens = {c: set(c.plain_heading.split()) for c in roles.free if traits.is_quantity(c)}
    failed = [column for column in tokens if tokens[column] & {"failed", "failure", "failures"}]
    running = [c for c in tokens if tokens[c] & _SUSPENDED or {"censoring", "time"} <= tokens[c]]
    running = [c for c in running if c not in failed and not looks_like_status(c)]
    has_time = tokens or roles.dates or roles.options.is_list is not None
    if (failed and running) or ("failures" in roles and not has_time):
        raise BathtubError(
            "failures and suspensions are in two columns. If those are times, give them separate "
            "rows instead, under the headings time and event (1 or 0). If they are the counts at "
            "each time, pass --time-column, --failures-column and --suspensions-column."
        )
    for column in roles.free:
        units = {str(cell).casefold().rstrip("s") for cell in list(column.entries)[: traits.FEW]}
        if len(units) > 1 and all(len(unit) > 2 and f"{unit}s" in words.UNITS for unit in units):
            raise BathtubError(
                f"column {column} gives the times several units. Convert them to one."
            )


def find_times(table: DataTable, options: ReadOptions, typed: ReadOptions) -> Roles:
    roles = Roles(table, options, typed)
    life_tables.assign_by_headings(roles)
    life_tables.set_estimates_aside(roles)
    _refuse_triangle(roles)
    _refuse_other_layouts(roles)
    assign_times(roles)
    if "failures" not in roles:
        life_tables.doubt_life_table(roles)
        if life_tables.UNFAILED & roles.keys():
            raise BathtubError("a life table needs --failures-column.")
    elif roles.status or roles.listed or "count" in roles:
        raise BathtubError("a life table has no status or count column. Leave out those flags.")
    else:
        life_tables.doubt_survivors(roles)
        life_tables.doubt_at_risk(roles)
    return roles

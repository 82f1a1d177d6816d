"""The first part of the reading: the layout of the table, and which columns hold the times."""

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.roles import life_tables, traits
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import looks_like_status
from bathtub.own_data.reading.roles.times import assign_times
from bathtub.own_data.reading.table.columns import Table
from bathtub.own_data.reading.table.shapes import is_triangle

_SHIPPED = words.listed("shipped, shipments, ship, sold, sales")


def _refuse_other_layouts(roles: Roles) -> None:
    """These would be read without complaint, and wrongly."""
    numbers = [column for column in roles.free if traits.is_quantity(column)]
    tokens = {column: set(column.plain_heading.split()) for column in numbers}
    is_known = any(words.is_known_heading(c.heading) or "lower" in tokens[c] for c in numbers)
    has_shipments = (
        len(numbers) > 3 and not is_known and any(map(_SHIPPED.intersection, tokens.values()))
    )
    has_time = any(column.plain_heading in words.TIME for column in numbers)
    rows = zip(*(column.cells for column in roles.table.columns), strict=True)
    if roles.options.is_list is None and not has_time and (has_shipments or is_triangle(rows)):
        raise BathtubError(
            "this looks like a warranty triangle (a Nevada chart), which is not read. Write it "
            "under the headings lower,upper,count: a row for each cell, with the ages at which its "
            "period begins and ends, and a row for each shipment's unreturned units, with their "
            "age and no upper time."
        )
    failed = [column for column in numbers if tokens[column] & {"failed", "failure", "failures"}]
    running = [c for c in numbers if tokens[c] & (words.CENSORED - {"survived", "runout"})]
    running = [c for c in running if c not in failed and not looks_like_status(c)]
    has_no_other = "failures" in roles and not numbers and roles.options.is_list is None
    if (failed and running) or (has_no_other and not roles.dates):
        raise BathtubError(
            "the times of failures and of suspensions are in two columns. Give them separate rows "
            "instead, under the headings time and event (1 or 0). If the columns are counts, name "
            "them with --failures-column and --suspensions-column, beside a --time-column."
        )
    for column in roles.free:
        units = {str(cell).casefold().rstrip("s") for cell in list(column.entries)[: traits.FEW]}
        if len(units) > 1 and all(len(unit) > 2 and f"{unit}s" in words.UNITS for unit in units):
            raise BathtubError(
                f"column {column} gives the times several units. Convert them to one."
            )


def find_times(table: Table, options: ReadOptions) -> Roles:
    roles = Roles(table, options)
    life_tables.assign_by_headings(roles)
    _refuse_other_layouts(roles)
    assign_times(roles)
    if "failures" not in roles:
        life_tables.doubt_life_table(roles)
        if "suspensions" in roles or "at_risk" in roles:
            raise BathtubError("a life table needs --failures-column.")
    elif roles.status or roles.listed or "count" in roles:
        raise BathtubError("a life table has no status or count column. Leave out those flags.")
    else:
        life_tables.doubt_survivors(roles)
    return roles

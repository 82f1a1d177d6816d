"""Gives columns their roles: from flags, or from headings where no other reading is plausible."""

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.counts import assign_count
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import looks_like_status, words_in
from bathtub.own_data.reading.roles.statuses import assign_status
from bathtub.own_data.reading.roles.times import assign_times
from bathtub.own_data.reading.table.columns import Table


def _refuse_other_layouts(roles: Roles) -> None:
    """These would be read without complaint, and wrongly."""
    tokens = {c: set(c.plain_heading.split()) for c in roles.table.columns if c.entries}
    failed, running = (
        [column for column in tokens if tokens[column] & part and traits.is_quantity(column)]
        for part in ({"failed", "failure", "failures"}, words.CENSORED - {"survived", "runout"})
    )
    for column in roles.free:
        is_status = column.plain_heading in words.CENSORED and looks_like_status(column)
        if column in running and failed and column not in failed and not is_status:
            raise BathtubError(
                f"failures and suspensions are in two columns ({failed[0]}, {column}). Give them "
                "separate rows instead, under the headings time, event (1 or 0) and, if need be, "
                "count."
            )
        units = {str(cell).casefold().rstrip("s") for cell in list(column.entries)[: traits.FEW]}
        if len(units) > 1 and all(len(unit) > 2 and f"{unit}s" in words.UNITS for unit in units):
            raise BathtubError(
                f"column {column} gives the times several units. Convert them to one."
            )


def _refuse_other_censoring(roles: Roles) -> None:
    """With one time to a row, these would pass for exact failures."""
    kinds = {"left censored", "interval censored"}
    found = [column for column in roles.free if column.plain_heading in kinds]
    if roles.status and words_in(roles.status) & (kinds | {"left", "interval"}):
        found.append(roles.status)
    if found and "upper" not in roles:
        raise BathtubError(
            f"column {found[0]} speaks of left or interval censoring. Give each row the ages "
            "between which it failed, under the headings lower and upper."
        )


def assign_roles(table: Table, options: ReadOptions) -> Roles:
    roles = Roles(table, options)
    _refuse_other_layouts(roles)
    assign_times(roles)
    assign_status(roles)
    _refuse_other_censoring(roles)
    assign_count(roles)
    for column in roles.values():
        column.require_stored_values()
    return roles

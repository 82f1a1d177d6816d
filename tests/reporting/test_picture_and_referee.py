from dataclasses import replace
from math import nan

import pytest
from markupsafe import Markup

from bathtub.comparison.records import Record
from bathtub.comparison.values import Table
from bathtub.reporting import picture
from bathtub.reporting.items import Item
from bathtub.reporting.referee import corrections
from bathtub.reporting.tables import lay_out


def printed_table(*cells):
    """Of (printed, ours, assessment, block), one a row."""
    table = Table("Row")
    records = {}
    for i, (printed, ours, assessment, block) in enumerate(cells):
        table.add(str(i), {"x": ours})
        records[str(i), "x"] = Record(
            "p", "table1", str(i), "x", printed, ours, assessment=assessment, block=block
        )
    return Item("table1", "a", "Table 1. A", Markup(), "", "", True, lay_out(table, records))


def differing(*pairs):
    return printed_table(*((printed, ours, "wrong", "") for printed, ours in pairs))


def test_a_mark_stands_at_its_ratio():
    plot = picture.Picture([differing(("2", 2), ("20", 2), ("-0.2", -2), ("5", 5e-9))])
    ticks = {label: x for x, label in plot.ratio.ticks}
    assert [p.x for p in plot.ratios()] == [ticks[label] for label in ("1", "10", "0.1", "100")]


def test_equal_numbers_lie_on_the_diagonal_and_a_larger_printed_one_above_it():
    equal, larger = picture.Picture([differing(("30", 30), ("300", 30))]).sizes()
    across = (equal.x - picture.LEFT) / (picture.RIGHT - picture.LEFT)
    up = (picture.BOTTOM - equal.y) / (picture.BOTTOM - picture.TOP)
    assert across == pytest.approx(up, abs=1e-3)
    assert larger.x == equal.x
    assert larger.y < equal.y


def test_a_cell_without_a_ratio_is_set_apart_and_not_lost():
    plot = picture.Picture([differing(("0.000", 1), ("1", 0), ("1", -1), ("1", nan))])
    assert list(plot.sizes()) == []
    assert [p.x > picture.RATIO_RIGHT for p in plot.ratios()] == [True] * 4


def test_a_referee_gets_every_wrong_block_and_not_the_largest_gaps():
    table = printed_table(
        ("1.0", 1, "agrees", "right"),
        ("1.01", 1, "close", "long"),
        *((str(n), 1, "wrong", "long") for n in range(2, 60)),
        ("0.5", 1, "wrong", "short"),
    )
    chosen = [cell.printed for cell in corrections([table])["table1"]]
    assert chosen == [*range(2, 25), 0.5]


@pytest.mark.parametrize("basis", ["", "departure", "recovered"])
def test_a_value_that_rests_on_our_assumption_is_no_correction(basis):
    table = differing(("5", 1), ("6", 1))
    cells = table.layout.rows[0].cells
    cells[0] = replace(cells[0], record=replace(cells[0].record, basis=basis, assumes=("a prior",)))
    assert [cell.printed for cell in corrections([table])["table1"]] == [6]
    assert table.cautions == ["1 of our values rests on what the paper omits: a prior."]

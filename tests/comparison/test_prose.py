"""What a paper's text may ask of the results."""

from dataclasses import replace
from math import isnan

import pytest

from bathtub.comparison.prose import Facts, RestsOnChange
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, Value

TABLE = Table(
    "Row",
    {
        ("n = 5", "Bias"): Value(0.123456),
        ("n = 5", "Status"): "ok",
        ("n = 9", "Bias"): Value(0.5),
        ("all", "Bias"): "none",
    },
)
RECORDS = [
    Record("p", "t", "n = 5", "Bias", "-0.12", 0.12, note="A sign.", contradicts=("risk", "range")),
    Record("p", "t", "n = 9", "Bias", "0.50", 0.5, assessment="agrees"),
    Record("p", "u", "n = 9", "Bias", "0.51", 0.5, assessment="close"),
]
FACTS = Facts(RECORDS, {"t": TABLE}.__getitem__, {"t": "use_in_part", "u": "use"})


def test_our_numbers_are_found_by_label_or_position():
    assert FACTS.value("t", "n = 9", "Bias") == FACTS.value("t", 1, "Bias") == 0.5
    assert FACTS.ours("t", 0, "Bias") == "0.123"
    assert FACTS.ours("t", 0, "Bias", 2) == "0.12"
    assert FACTS.words("t", "n = 5", "Status") == "ok"
    assert FACTS.column("t", "Bias") == [0.123456, 0.5]
    assert FACTS.column("t", "Bias", rows_with="9") == [0.5]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"item": "t", "row": "n = 9"}, [1]),
        ({"assessment": ["wrong", "close"]}, [0, 2]),
        ({"contradicts": "range"}, [0]),
        ({"containing": "sign"}, [0]),
        ({"row": "n = 55"}, []),
    ],
)
def test_cells_are_selected_by_all_of_the_fields_given(fields, expected):
    assert FACTS.select(**fields) == [RECORDS[i] for i in expected]


def test_cells_are_usable_only_if_there_are_some_and_none_is_not():
    assert FACTS.usable(row="n = 9")
    assert not FACTS.usable(item="t")
    assert not FACTS.usable(item="absent")
    assert (FACTS.wrong(item="t"), FACTS.wrong(item="u")) == (1, 0)


def test_a_printed_number_is_shown_as_typed_and_a_missing_one_fails_any_condition():
    assert FACTS.printed("t", "n = 5", "Bias") == "−0.12"
    assert FACTS.printed("u", "n = 9", "Bias") == "0.51"
    assert FACTS.theirs("t", "n = 9", "Bias") == 0.5
    assert FACTS.theirs("u", "n = 9", "Bias") == 0.51
    assert FACTS.printed("t", "n = 5", "MSE") == ""
    assert isnan(FACTS.theirs("t", "n = 5", "MSE"))


def test_a_statement_is_borne_out_by_its_condition_or_by_having_none():
    assert FACTS.bear_out({})
    assert FACTS.bear_out({"when": "advice('u') == 'use'"})
    assert not FACTS.bear_out({"when": "advice('t') == 'use'"})
    assert FACTS.text("It is\n  {{ ours('t', 0, 'Bias') }}.") == "It is 0.123."


def test_prose_that_reads_a_changed_table_is_left_out():
    with pytest.raises(RestsOnChange, match="size"):
        replace(FACTS, changed={"t": ["size"]}).value("t", 0, "Bias")


@pytest.mark.parametrize("fields", [{"item": "t", "assessment": "wrong"}, {"assessment": "agrees"}])
def test_prose_is_left_out_if_a_change_may_be_why_a_cell_is_chosen_or_not(fields):
    facts = replace(FACTS, records=[RECORDS[0], replace(RECORDS[1], changed=("size",)), RECORDS[2]])
    with pytest.raises(RestsOnChange, match="size"):
        facts.count(**fields)
    with pytest.raises(RestsOnChange):
        facts.advice_on("t")
    assert facts.count(item="u") == facts.count(assessment="wrong") == 1
    assert facts.advice_on("u") == "use"

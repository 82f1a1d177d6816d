"""The advice on a table, rule by rule, and the reason that goes with it."""

from dataclasses import replace
from math import nan

import pytest

from bathtub.comparison import advice as module
from bathtub.comparison.advice import advice_for
from bathtub.comparison.checks import within
from bathtub.comparison.claims import Claim, save_claims
from bathtub.comparison.compare import save_comparison
from bathtub.comparison.merge import merge_papers
from bathtub.comparison.records import Record
from bathtub.comparison.values import Value
from bathtub.core.files import read_records
from bathtub.core.results import outputs
from made_up_table import OURS, RIGHT, WRONG, cause, under_priors

ASSESSMENTS = {"a": "agrees", "c": "close", "?": "cannot_tell", "w": "wrong"}
IMPOSSIBLE = [within("t", ["A"], {"1": (0, 9)})]


def cells(blocks):
    """Each word is a block, with a letter for each cell's assessment."""
    return [
        Record("paper", "t", str(i), str(j), "1.0", 1.0, block=str(j), assessment=ASSESSMENTS[mark])
        for j, block in enumerate(blocks.split())
        for i, mark in enumerate(block)
    ]


@pytest.mark.parametrize(
    ("blocks", "expected"),
    [
        ("aa ca", "use"),
        ("aa a?", "cannot_check"),
        ("?? ??", "cannot_check"),
        ("ac ww", "use_in_part"),
        ("a? ww", "use_ours"),
        ("aw aw", "use_ours"),
    ],
)
def test_the_first_rule_that_fits_gives_the_advice(blocks, expected):
    assert advice_for(cells(blocks)) == expected


@pytest.mark.parametrize(
    ("blocks", "expected"),
    [
        ("aaw wca", "use_in_part"),
        ("aaw aa?", "use_in_part"),
        ("aaw www", "use_ours"),
        ("aaw aaww", "use_ours"),
        ("aaw aw", "use_ours"),
    ],
)
def test_lone_slips_leave_a_table_usable_only_if_every_block_has_just_one(blocks, expected):
    assert advice_for(cells(blocks)) == expected


def test_one_omitted_input_is_enough_to_withhold_our_table():
    first, *rest = cells("www")
    assert advice_for([replace(first, assumes=("the prior",)), *rest]) == "do_not_use"


@pytest.mark.parametrize(("missing", "expected"), [(1, "use_ours"), (2, "do_not_use")])
def test_our_table_is_offered_only_if_most_of_its_values_exist(missing, expected):
    table = cells("wwww")
    table[:missing] = [replace(cell, recomputed=nan) for cell in table[:missing]]
    assert advice_for(table) == expected


def test_a_table_under_a_users_inputs_replaces_nothing():
    assert advice_for(cells("www"), is_what_if=True) == "do_not_use"


def test_the_advice_counts_its_cells_by_verdict_and_by_assessment(judge):
    causes = {"slip": cause([5, 6, 7, 8], "B")}
    (row,) = judge(["1.01", *RIGHT[1:]], causes=causes, second=WRONG).advice
    assert (row.paper, row.item, row.changed) == ("q_weibull", "t", ())
    assert (row.reproduced, row.explained, row.underspecified, row.differs) == (3, 4, 0, 1)
    assert (row.agrees, row.close, row.cannot_tell, row.wrong) == (3, 1, 0, 4)


def test_a_reason_counts_the_numbers_and_tells_agreeing_from_close(judge):
    assert judge(RIGHT).advice[0].reason == "All 4 numbers agree with ours."
    assert "too little to matter" in judge(["1.01", *RIGHT[1:]]).advice[0].reason
    partly = judge(RIGHT, second=["9.0", "9.0", "3.0"]).advice[0].reason
    assert partly.startswith("2 numbers are wrong.")
    assert "5 of its 7 numbers can be used" in partly
    assert "can be used" not in judge(WRONG).advice[0].reason


def test_a_reason_says_if_the_value_does_not_exist(judge):
    assert "no such value exists" in judge(WRONG, [Value()] * 4).advice[0].reason


def test_chance_is_blamed_only_if_it_accounts_for_every_open_number(judge):
    ours = [Value(1.0, paper_error=0.35), Value(2.0, diagnostic=True), *OURS[2:]]
    (row,) = judge(["0.5000", "9.0", *RIGHT[2:]], ours).advice
    assert row.reason.endswith("how its simulation or sampler behaved.")


@pytest.mark.parametrize(
    ("advice", "when", "is_shown"),
    [
        ("use_ours", "wrong(item='t') == 4", True),
        ("use_ours", "value('t', '1', 'A') == 2", True),
        ("use_ours", "wrong(item='t') == 3", False),
        ("use_in_part", "wrong(item='t') == 4", False),
    ],
)
def test_a_written_reason_is_shown_only_while_its_advice_and_condition_hold(
    judge, monkeypatch, advice, when, is_shown
):
    reason = {"advice": advice, "when": when, "text": "All {{ count() }} slip.", "gist": "Slips."}
    monkeypatch.setattr(module, "paper_text", lambda _: {"items": {"t": {"reason": reason}}})
    (row,) = judge(WRONG).advice
    assert (row.reason == "All 4 slip.") == is_shown
    assert (row.gist == "Slips.") == is_shown


def test_the_gist_of_a_cause_is_the_papers_own_or_else_its_name(judge, monkeypatch):
    text = {"items": {}, "causes": {"slip": {"gist": "a variance stands for an SD"}}}
    monkeypatch.setattr(module, "paper_text", lambda _: text)
    gives = cause([5, 6, 7, 8])
    assert judge(WRONG, causes={"slip": gives}).advice[0].gist == "A variance stands for an SD."
    assert judge(WRONG, causes={"other": gives}).advice[0].gist == "Other."


def test_a_weak_table_says_whether_its_digits_or_its_errors_are_to_blame(judge):
    (coarse,) = judge(["0.0"] * 4, [Value(0.01)] * 4).advice
    (noisy,) = judge(RIGHT, [Value(v.value, paper_error=1.0) for v in OURS]).advice
    assert coarse.weak.endswith("too few digits are printed.")
    assert noisy.weak.endswith("error is so large.")


def test_the_cells_are_assessed_afresh_under_another_layout(judge):
    # In a row of its own, the one match no longer falls with the rest of its column.
    (row,) = judge(["1.0", "60.0", "70.0"], under_priors(), checks=IMPOSSIBLE).advice
    assert row.advice == "do_not_use"
    assert row.other_blocks == "With each row as one block, the advice would be “use in part”."


def test_the_papers_files_are_merged_in_the_order_given(judge, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for paper, printed in (("a", RIGHT), ("b", WRONG)):
        save_comparison(judge(printed), outputs(paper, "comparison", "comparison"), "full")
        save_claims([Claim(paper, True, "", "t")], outputs(paper, "claims", "claims"), "full")
    paths = [tmp_path / name for name in ("comparison.csv", "claims.csv", "tables.csv")]
    merge_papers(paths, ["b", "a"])
    records, claims, tables = map(read_records, paths)
    assert [row["printed"] for row in records] == WRONG + RIGHT
    assert [row["claim"] for row in claims] == ["b", "a"]
    assert [row["advice"] for row in tables] == ["use_ours", "use"]

"""Verdicts go by block."""

import random

import pytest

from bathtub.comparison.blocks import as_a_whole, planted_numbers
from bathtub.comparison.causes import INPUT, Recovered
from bathtub.comparison.values import Table, Value, read_table, save_table
from made_up_table import OURS, RIGHT, WRONG, cause, column, under_priors


def letters(comparison):
    """r, e, u or d for each cell."""
    return "".join(record.verdict[0] for record in comparison.records)


def test_one_slip_does_not_bring_down_its_block_and_two_do(judge):
    assert letters(judge(RIGHT)) == "rrrr"
    assert letters(judge(["1.0", "2.0", "3.0", "9.0"])) == "rrrd"
    assert letters(judge(["1.0", "2.0", "9.0", "9.0"])) == "dddd"


def test_a_lone_match_is_not_reproduced(judge):
    judged = judge(["1.0", *WRONG[1:]])
    assert letters(judged) == "dddd"
    assert ["near our value" in record.note for record in judged.records] == [
        True,
        False,
        False,
        False,
    ]
    assert letters(judge(["1.0", "9.0"])) == "dd"


def test_blocks_follow_the_layout(judge):
    assert letters(judge(RIGHT, second=WRONG)) == "rrrrdddd"
    assert letters(judge(RIGHT, second=WRONG, blocks={"t": as_a_whole})) == "dddddddd"


def test_a_cause_must_give_its_block_as_a_whole(judge):
    causes = {"half": cause([5, 6, 0, 0]), "whole": cause([5, 6, 7, 8])}
    judged = judge(WRONG, causes=causes)
    assert {(r.verdict, r.cause, r.basis) for r in judged.records} == {
        ("explained", "whole", "departure")
    }
    assert (
        letters(judge(WRONG, causes={"a": cause([5, 6, 0, 0]), "b": cause([0, 0, 7, 8])})) == "dddd"
    )


def test_a_cause_explains_what_it_computes_afresh_and_nothing_else(judge):
    judged = judge(["1.0", "2.0", "7.0", "8.0"], causes={"slip": cause([None, 2, 7, 8])})
    assert letters(judged) == "reee"
    assert judged.records[1].assessment == "agrees"


def test_a_block_that_the_correct_method_gives_is_reproduced_whatever_the_rest_needs(judge):
    def both(second):
        return {"slip": lambda c: [*cause([1, 2, 3, 4])(c), *cause(second, "B")(c)]}

    assert letters(judge(RIGHT, causes=both([1, 2, 3, 4]), second=RIGHT)) == "rrrrrrrr"
    assert letters(judge(RIGHT, causes=both([5, 6, 7, 8]), second=WRONG)) == "rrrreeee"


def test_an_identity_does_not_explain_the_cell_that_it_starts_from(judge):
    judged = judge(WRONG, identities={"sum": cause([INPUT, 6, 7, 8])})
    assert letters(judged) == "deee"
    assert [record.basis for record in judged.records] == ["", "identity", "identity", "identity"]


@pytest.mark.parametrize(
    ("inputs", "expected"), [([0.55], "eeee"), ([0.551], "dddd"), ([0.5, 3.0], "dddd")]
)
def test_recovered_inputs_must_be_round_and_few(judge, inputs, expected):
    independent = [("t", str(i), "A") for i in range(4)]
    recovered = {"fitted": Recovered(cause([5, 6, 7, 8]), inputs, independent)}
    assert letters(judge(WRONG, recovered=recovered)) == expected


def test_underspecified_needs_one_choice_for_the_whole_block(judge):
    judged = judge(WRONG, under_priors())
    assert letters(judged) == "uuuu"
    assert all("With low" in record.note for record in judged.records)
    assert letters(judge(["5.0", "6.0", "12.0", "13.0"], under_priors())) == "dddd"
    in_range = judge(["3.0", "4.0", "5.0", "6.0"], under_priors())
    assert letters(in_range) == "dddd"
    assert "1 to 10" in in_range.records[0].note


def test_choices_and_readings_survive_storage(tmp_path):
    ours = [*under_priors(), Value(1.0, band=(0.5, 3.0)).or_read_as("HPD", Value(2.0))]
    table = Table("Row", column(ours))
    paths = [tmp_path / "t.csv", tmp_path / "t.json"]
    save_table(table, paths, "full")
    assert read_table(paths[1]) == table


def test_a_verdict_that_our_own_error_could_change_says_so(judge):
    ours = [Value(1.0, mcse=0.003, paper_error=0.004)]
    notes = [
        judge([digits], ours).records[0].note for digits in ("1.005", "1.017", "1.019", "1.030")
    ]
    assert ["Borderline" in note for note in notes] == [False, True, True, False]


def test_planted_numbers_keep_the_printed_precision():
    assert planted_numbers("0.0030") == ["0.0045", "0.0020"]
    assert planted_numbers("-1.956E6") == ["-2.934E+6", "-1.304E+6"]


def test_planted_numbers_are_judged_as_printed_numbers_would_be(judge):
    rng = random.Random(1)
    for _ in range(30):
        ours = [Value(v.value, paper_error=rng.choice([0, 0.1, 0.3, 0.6])) for v in OURS]
        printed = [rng.choice([digits, digits, digits, "9.0"]) for digits in RIGHT]
        causes = {"slip": cause([rng.choice([v.value, 9.0, 6.0]) for v in OURS])}
        for i, record in enumerate(judge(printed, ours, causes).records):
            planted = (
                [*printed[:i], planted, *printed[i + 1 :]]
                for planted in planted_numbers(printed[i])
            )
            passed = [letters(judge(table, ours, causes))[i] != "d" for table in planted]
            assert record.decoys_passed == sum(passed) / 2


def test_a_table_whose_planted_errors_pass_is_called_weak(judge):
    (firm,) = judge(RIGHT).advice
    (weak,) = judge(RIGHT, [Value(v.value, paper_error=1.0) for v in OURS]).advice
    assert (firm.decoys_passed, firm.weak) == (0, "")
    assert weak.decoys_passed == 1
    assert "error" in weak.weak

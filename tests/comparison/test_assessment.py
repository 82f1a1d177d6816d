"""What a reader may do with a number and with its table."""

import random

import pytest

from bathtub.comparison.blocks import by_row
from bathtub.comparison.checks import Relation, fixed, within
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.records import Record
from bathtub.comparison.values import Value
from bathtub.core.rows import load_rows, save_rows
from made_up_table import OURS, RIGHT, WRONG, cause, under_priors

MARKS = {"agrees": "a", "close": "c", "cannot_tell": "?", "wrong": "w"}
IMPOSSIBLE = [within("t", ["A"], {"0": (0, 1)})]


def marks(comparison):
    return "".join(MARKS[record.assessment] for record in comparison.records)


def advice(comparison):
    (row,) = comparison.advice
    return row.advice


def test_a_match_agrees_alone_unless_our_value_rests_on_an_omitted_input(judge):
    ours = [Value(v.value, paper_error=0.05) for v in OURS]
    assumed = [value.assuming("the prior") for value in ours]
    assert marks(judge(["1.2", *WRONG[1:]], ours)) == "awww"
    assert marks(judge(["1.2", *WRONG[1:]], assumed)) == "????"
    assert marks(judge(["1.2", *RIGHT[1:]], assumed)) == "aaaa"


def test_too_little_to_matter_is_a_tenth_of_the_standard_error_or_else_two_percent(judge):
    assert marks(judge(["1.019", "2.041"])) == "cw"
    assert marks(judge(["1.29", "1.31"], [Value(1.0, scale=3.0)] * 2)) == "cw"
    assert marks(judge(["1.0009", "1.0019"], [Value(1.0, scale=0.01)] * 2)) == "cw"


def test_a_number_that_rests_on_an_omitted_input_needs_something_else_to_refute_it(judge):
    beyond = ["50.0"] * 4
    same = cause([50] * 4)
    assert marks(judge(beyond, under_priors())) == "????"
    assert marks(judge(beyond, under_priors(), identities={"copied": same})) == "????"
    assert marks(judge(beyond, under_priors(), causes={"slip": same})) == "wwww"
    assert marks(judge(beyond, under_priors(), checks=IMPOSSIBLE)) == "w???"


def test_a_mean_that_a_few_replicates_carry_confirms_and_refutes_nothing(judge):
    ours = [Value(400.0, mcse=150.0, lopsided=True)] * 3
    assert marks(judge(["0.5", "500.0", "400.0"], ours)) == "??c"


def test_a_samplers_own_error_is_not_called_wrong_for_differing_from_ours(judge):
    assert marks(judge(["1.0", "3.0"], [Value(1.0, diagnostic=True)] * 2)) == "a?"


def test_one_sample_is_held_to_the_range_of_one_sample(judge):
    ours = [Value(2.0, band=(1.5, 6.0))] * 4
    assert marks(judge(["1.4", "1.6", "5.9", "6.1"], ours)) == "waaw"


def test_either_reading_passes_but_not_a_mixture_of_both(judge):
    ours = [v.or_read_as("HPD", Value(v.value + 4)) for v in OURS]
    assert marks(judge(RIGHT, ours)) == marks(judge(WRONG, ours)) == "aaaa"
    assert marks(judge([*RIGHT[:2], *WRONG[2:]], ours)) == "aaww"


def test_padding_is_not_taken_for_digits(judge):
    ours = [Value(17.173, scale=0.001)] * 2
    assert marks(judge(["17.1700", "17.1710"], ours)) == "ww"
    assert marks(judge(["17.1700", "17.1710"], ours, significant_digits={"t": 4})) == "aw"


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (["1.600", "3.200"], "cc"),  # 0.18 below the maximum
        (["1.600", "2.010"], "cw"),  # the statistic is near ours, but not that of this point
        (["1.800", "3.600"], "ww"),  # 0.32 below
    ],
)
def test_a_fit_is_close_if_it_is_near_the_maximum_and_its_statistics_follow(
    judge, printed, expected
):
    fit = PrintedFit(
        [("t", "0", "A")], lambda x: -((x - 1) ** 2) / 2, 0.0, [(("t", "1", "A"), lambda x: 2 * x)]
    )
    assert marks(judge(printed, fits=[fit])) == expected


def test_a_fit_that_changes_the_winner_is_not_close(judge):
    fit = PrintedFit([("t", "0", "A")], lambda x: -((x - 1) ** 2) / 100, 0.0)
    options = {"fits": [fit], "rankings": [Ranking("t", "A")]}
    assert marks(judge(["1.9", "2.0"], **options)) == "ca"
    assert marks(judge(["2.1", "2.0"], **options)) == "wa"


def test_only_the_row_that_changes_the_winner_pays_for_it(judge):
    fits = [PrintedFit([("t", row, "A")], lambda x: 0.0, 0.0) for row in "012"]
    assert marks(judge(["2.1", "2.0", "3.2"], fits=fits, rankings=[Ranking("t", "A")])) == "wac"


def test_each_advice(judge):
    assert advice(judge(RIGHT)) == advice(judge(["1.01", *RIGHT[1:]])) == "use"
    assert advice(judge(RIGHT, second=WRONG)) == "use_in_part"
    assert advice(judge([*RIGHT[:3], "9.0"])) == "use_in_part"
    assert advice(judge(WRONG)) == "use_ours"
    assert advice(judge(WRONG, [Value()] * 4)) == "do_not_use"
    assert advice(judge(WRONG, under_priors(), checks=IMPOSSIBLE)) == "do_not_use"
    assert advice(judge(["50.0"] * 4, under_priors())) == "cannot_check"


def test_no_part_of_a_faulty_table_is_recommended_on_the_luck_of_our_seed(judge):
    ours = [Value(1.0, mcse=0.1), *OURS[1:]]
    firm, barely = (judge([x, *RIGHT[1:]], ours, second=WRONG) for x in ("1.10", "1.30"))
    assert marks(firm) == marks(barely) == "aaaawwww"
    assert (advice(firm), advice(barely)) == ("use_in_part", "use_ours")


def test_a_reason_says_what_is_right_and_what_is_wrong_or_missing(judge):
    partly = judge(RIGHT, second=WRONG).advice[0].reason
    assert "it prints 5.0, but we get 1" in partly
    assert "those for A" in partly
    unchecked = judge(WRONG, under_priors(), second=RIGHT).advice[0].reason
    assert "those for B" in unchecked
    assert unchecked.endswith("would have to state the prior.")


def test_advice_that_turns_on_the_layout_says_so(judge):
    assert judge(WRONG, second=WRONG).advice[0].other_blocks == ""
    (row,) = judge(RIGHT, second=WRONG, blocks={"t": by_row}).advice
    assert row.advice == "use_ours"
    assert row.other_blocks == "With each column as one block, the advice would be “use in part”."


def test_planted_errors_are_assessed_as_printed_numbers_would_be(judge):
    rng = random.Random(1)
    for _ in range(30):
        ours = [
            Value(v.value, paper_error=rng.choice([0, 0.1, 0.6]), assumes=rng.choice(["", "x"]))
            for v in OURS
        ]
        for i, record in enumerate(judge(WRONG, ours).records):
            planted = (f"{float(RIGHT[i]) * factor:.1f}" for factor in (1.5, 1 / 1.5))
            tables = (judge([*RIGHT[:i], x, *RIGHT[i + 1 :]], ours) for x in planted)
            assert record.planted_errors == tuple(t.records[i].assessment for t in tables)


def test_records_survive_storage(judge, tmp_path):
    records = judge(WRONG, under_priors(), {"slip": cause([5, 6, 7, 8])}, checks=IMPOSSIBLE).records
    save_rows(Record, tmp_path / "comparison.csv", records)
    assert load_rows(Record, tmp_path / "comparison.csv") == records


def test_a_match_that_would_pass_almost_any_number_confirms_nothing(judge):
    wide = [Value(1.0, paper_error=0.35), Value(2.0, band=(0.1, 6.0)), *OURS[2:]]
    assert marks(judge(["0.0002", "4.0000", *RIGHT[2:]], wide)) == "??aa"
    assert marks(judge(["1.0100", "2.0000", *RIGHT[2:]], wide)) == "ccaa"
    assert marks(judge(["-3.0000", "7.0000", *RIGHT[2:]], wide)) == "wwaa"
    (row,) = judge(["0.0002", "4.0000", *RIGHT[2:]], wide).advice
    assert row.reason.endswith("Chance alone could give almost any value for the others.")


def test_such_a_match_does_not_shield_a_number_from_the_cause_of_its_block(judge):
    wide = [Value(1.0, paper_error=0.35), *OURS[1:]]
    judged = judge(["0.0002", *WRONG[1:]], wide, {"slip": cause([0.0002, 6, 7, 8])})
    assert marks(judged) == "wwww"
    assert "confirms nothing" in judged.records[0].grounds


def test_a_bias_near_zero_and_a_value_below_the_last_digit_still_agree(judge):
    assert marks(judge(["-0.004"], [Value(0.001, paper_error=0.003, is_signed=True)])) == "a"
    assert marks(judge(["0.0000"], [Value(1e-5, paper_error=1e-5)])) == "a"


def test_a_number_that_a_check_blames_never_agrees(judge):
    ours = [Value(v.value, paper_error=0.1) for v in OURS]
    assert marks(judge(["1.2", *RIGHT[1:]], ours)) == "aaaa"
    assert marks(judge(["1.2", *RIGHT[1:]], ours, checks=IMPOSSIBLE)) == "?aaa"


def test_a_right_number_beside_a_slip_is_cleared_of_their_check(judge):
    places = [("t", row, "A") for row in "012"]
    adds_up = fixed(Relation("formula", places, lambda a, b, c: a + b - c, exact=True))
    records = judge(["1.0", "2.0", "9.0"], checks=[adds_up]).records
    assert [r.contradicts for r in records] == [("formula",)] * 3
    assert [r.failed_checks for r in records] == [(), (), ("formula",)]


def test_a_record_holds_the_value_and_tolerances_that_decided_whatever_its_cause(judge):
    rng = random.Random(2)
    seen = set()
    for _ in range(40):
        ours = [Value(v.value, paper_error=rng.choice([0, 0.02])) for v in OURS]
        ours[0] = ours[0].or_read_as("HPD", Value(1.3))
        printed = [f"{v.value * rng.choice([1, 1.01, 1.03, 1.3]):.3f}" for v in OURS]
        for r in judge(printed, ours, {"slip": cause(map(float, printed))}).records:
            expected = "close" if r.difference < r.close_within else "wrong"
            assert r.assessment == ("agrees" if r.difference <= r.agrees_within else expected)
            assert r.compared_with == (1.3 if r.reading else r.recomputed)
            seen.add((r.assessment, r.reading))
    assert len(seen) >= 4


def test_a_gist_names_the_commonest_fault_and_no_cell(judge):
    assert judge(WRONG).advice[0].gist == "Some numbers differ from ours."
    impossible = judge(WRONG, under_priors(), checks=IMPOSSIBLE)
    assert impossible.advice[0].gist == "A value lies outside its allowed range."
    assert judge(WRONG, under_priors()).advice[0].gist == "The paper would have to state the prior."

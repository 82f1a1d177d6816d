"""The grounds for an assessment, and what else a record says about its cell."""

from dataclasses import replace
from math import isnan

import pytest

from bathtub.comparison.assessment import Grounds, assess, is_lone_match
from bathtub.comparison.blocks import Block, by_column_group, planted_numbers
from bathtub.comparison.causes import Recovered
from bathtub.comparison.printed_fits import PrintedFit
from bathtub.comparison.records import BORDERLINE
from bathtub.comparison.values import Value
from made_up_table import OURS, RIGHT, WRONG, cause, under_priors

PLACES = [("t", str(i), "A") for i in range(4)]
SLIP = {"slip": cause([5, 6, 7, 8])}


def block(printed, ours, extra_errors=0):
    digits = dict(zip(PLACES, printed, strict=False))
    return Block(digits, dict(zip(PLACES, ours, strict=False)), [], extra_errors)


def grounds(printed, value, extra_errors=0):
    return assess(block([printed], [value], extra_errors), PLACES[0], None, fails_check=False)


@pytest.mark.parametrize(
    ("printed", "value", "expected"),
    [
        ("1.00", Value(1.0), Grounds.WITHIN_TOLERANCE),
        ("1.01", Value(1.0), Grounds.SMALL_BESIDE_VALUE),
        ("1.05", Value(1.0, scale=1.0), Grounds.SMALL_BESIDE_SCALE),
        ("1.50", Value(1.0, paper_error=0.3), Grounds.TOO_WIDE),
        ("1.50", Value(1.0), Grounds.DIFFERS),
        ("1.50", Value(), Grounds.NO_VALUE),
        ("1.50", Value(1.0, obstacle="file"), Grounds.CHECK_THE_FILE),
        ("1.50", Value(1.0, obstacle="spike"), Grounds.ON_A_SPIKE),
        ("1.50", Value(obstacle="formula"), Grounds.NOT_READ),
    ],
)
def test_each_kind_of_difference_has_its_grounds(printed, value, expected):
    assert grounds(printed, value) is expected


def test_a_match_that_a_check_blames_is_in_doubt():
    alone = block(["1.0"], OURS)
    assert assess(alone, PLACES[0], None, True, is_blamed=True) is Grounds.MATCH_IN_DOUBT


@pytest.mark.parametrize(
    ("limits", "near", "far"),
    [
        (None, "4.80", "4.85"),  # the tolerance is 0.005 + 0.05 + 0.35
        (None, "3.20", "3.15"),
        ((2.0, 5.0), "6.10", "6.15"),
        ((2.0, 5.0), "0.96", "0.94"),  # twice on the log scale: 4 (1.945 / 4)² = 0.946
    ],
)
def test_with_no_run_length_a_number_is_wrong_beyond_twice_the_tolerance(limits, near, far):
    value = Value(4.0, paper_error=0.1, rounding=0.05, limits=limits, at_shortest_run=True)
    assert grounds(near, value) is Grounds.NEAR_A_CHOICE
    assert grounds(far, value) is Grounds.DIFFERS


def test_a_signed_value_is_never_taken_on_the_log_scale():
    value = Value(4.0, limits=(2.0, 5.0), is_signed=True, at_shortest_run=True)
    assert grounds("0.10", value) is Grounds.NEAR_A_CHOICE


def test_another_seed_may_widen_what_is_close():
    value = Value(1.0, mcse=0.002)
    assert grounds("1.023", value, extra_errors=2).assessment == "close"
    assert grounds("1.019", value, extra_errors=-2).assessment == "wrong"


@pytest.mark.parametrize("mark", [{"is_what_if": True}, {"at_shortest_run": True}])
def test_a_lone_match_with_any_guessed_value_confirms_nothing(judge, mark):
    ours = [replace(value, **mark) for value in OURS]
    assert judge(["1.0", *WRONG[1:]], ours).records[0].assessment == "cannot_tell"


@pytest.mark.parametrize("first", ["1.00", "1.01"])
def test_a_match_is_alone_if_our_value_is_a_guess_and_its_block_misses(first):
    assert is_lone_match(block([first, "9.0"], under_priors()), PLACES[0])
    assert not is_lone_match(block([first, "2.0"], under_priors()), PLACES[0])
    assert not is_lone_match(block([first, "9.0"], OURS), PLACES[0])


@pytest.mark.parametrize("mark", [{"is_what_if": True}, {"obstacle": "file"}])
def test_a_cause_refutes_nothing_that_our_value_could_not(judge, mark):
    ours = [replace(value, **mark) for value in OURS]
    assert {r.assessment for r in judge(WRONG, ours, SLIP).records} == {"cannot_tell"}


def test_a_choice_in_our_own_table_is_a_witness_against_a_cause(judge):
    assert {r.grounds for r in judge(WRONG, under_priors(), SLIP).records} == {
        Grounds.WITNESS.sentence
    }


def test_of_two_causes_the_one_that_misses_least_is_accepted(judge):
    causes = {"nearly": cause([5, 6, 7, 0]), **SLIP}
    assert {(r.cause, r.grounds) for r in judge(WRONG, causes=causes).records} == {
        ("slip", Grounds.CAUSE.sentence)
    }


def test_two_slips_bring_down_even_a_long_block(judge):
    records = judge(["1.0"] * 5 + ["9.0"] * 2, [Value(1.0)] * 7).records
    assert {record.verdict for record in records} == {"differs"}


def test_every_recovered_input_must_be_round_and_give_three_numbers():
    assert Recovered(cause([]), [0.5, 30.0], []).is_credible(6)
    assert not Recovered(cause([]), [0.5, 30.0], []).is_credible(5)
    assert not Recovered(cause([]), [0.5, 30.1], []).is_credible(6)


def test_a_recovered_cause_refutes_as_a_departure_does(judge):
    recovered = {"fitted": Recovered(SLIP["slip"], [0.5], PLACES)}
    record = judge(WRONG, under_priors()[::-1], recovered=recovered).records[0]
    assert (record.cause, record.origin, record.assessment) == ("fitted", "recovered", "wrong")


def test_a_record_has_our_value_and_only_an_explained_one_has_its_causes(judge):
    ours = [Value(1.0, mcse=0.01), *OURS[1:]]
    explained = judge(WRONG, ours, SLIP).records[0]
    assert (explained.recomputed, explained.mcse, explained.as_published) == (1, 0.01, 5)
    chosen = judge(WRONG, under_priors()).records[0]
    assert (chosen.origin, chosen.cause) == ("underspecified", "")
    assert isnan(chosen.as_published)
    assert judge(["1.0"], [Value(mcse=0.5)]).records[0].mcse == 0


def test_a_record_has_no_tolerance_that_was_not_applied(judge):
    fit = PrintedFit([PLACES[1]], lambda x: 0.0, 0.0)
    ours = [Value(1.0, lopsided=True), Value(2.0)]
    lopsided, fitted = judge(RIGHT[:2], ours, fits=[fit]).records
    assert isnan(lopsided.agrees_within)
    assert lopsided.close_within == pytest.approx(0.05 + 0.02)
    assert fitted.agrees_within == pytest.approx(0.05)
    assert isnan(fitted.close_within)


def test_a_cell_is_borderline_if_only_its_assessment_could_change(judge):
    (record,) = judge(["1.021"], [Value(1.0, mcse=0.001)]).records
    assert (record.verdict, record.flags) == ("differs", (BORDERLINE,))


def test_remarks_and_vain_readings_go_only_to_a_cell_that_does_not_agree(judge):
    notes = [(place, "Look here.") for place in PLACES]
    tried = {"a rate": cause([0.5] * 4)}
    *right, slip = judge([*RIGHT[:3], "9.0"], notes=notes, tried=tried).records
    assert [record.note for record in right] == [""] * 3
    assert slip.note.endswith("Tried a rate: 0.5. Look here.")


def test_a_cause_that_failed_is_named_with_what_it_gives(judge):
    assert "slip gives 5" in judge(["50.0"] * 4, causes=SLIP).records[0].note


def test_the_ends_of_an_interval_share_a_block():
    assert by_column_group("row", "Wald / 95% / lower") == "Wald"


def test_an_error_planted_in_an_inequality_keeps_its_sign():
    assert planted_numbers("<0.030") == ["<0.045", "<0.020"]

"""What a finished search proves, from choices whose values are set by hand."""

from dataclasses import replace
from math import nan

import numpy as np
import pytest

from bathtub.comparison import ranges
from bathtub.comparison.candidates import Candidates
from bathtub.comparison.checks import Relation
from bathtub.comparison.judge import Judge
from bathtub.comparison.ranges import Between, OneOf
from bathtub.comparison.recording import judged_records
from bathtub.comparison.records import BORDERLINE
from bathtub.comparison.search import ContinuousRange, Run, search_range, try_all
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Evidence, Search, Standing
from bathtub.core.store import load_store, save_store
from examples import rng

PLACES = [("t", str(i), "A") for i in range(5)]
SD = PLACES[4]


def finite(**choices):
    """Each choice gives what is within 1 of its values, and comes near within 2."""
    values = {
        name: {place: Value(x, rounding=1.0) for place, x in zip(PLACES, row, strict=True)}
        for name, row in choices.items()
    }
    return try_all("Searched.", values)


def continuous(pinned_inputs=1, confirmed=1, **choices):
    """The first four cells are estimates, and the first few choices are confirmed."""
    return replace(
        finite(**choices),
        confirmed=np.arange(len(choices)) < confirmed,
        is_estimate=np.arange(5) < 4,
        is_exhaustive=False,
        pinned_inputs=pinned_inputs,
    )


def digits(*numbers):
    return {p: f"{x:.3f}" for p, x in zip(PLACES, numbers, strict=False)}


ZEROS = digits(0, 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("slips", "inputs", "expected"),
    [(0, 4, True), (0, 5, False), (1, 2, True), (1, 3, False), (2, 0, False), (2, 1, False)],
)
def test_one_estimate_may_be_a_slip_if_the_others_are_more_than_enough(slips, inputs, expected):
    evidence = Evidence(continuous(inputs, a=[9] * slips + [0] * (4 - slips) + [9]), ZEROS)
    assert evidence.is_pinned == evidence.is_covered == expected
    refuted = evidence.standing(SD, PLACES) is Standing.OUT_OF_REACH_GIVEN_ESTIMATES
    assert refuted == expected


def test_a_nearest_miss_that_was_not_confirmed_refutes_nothing_even_after_storage(tmp_path):
    search = replace(continuous(a=[0, 0, 0, 0, 9]), is_unconfirmed=np.arange(5) == 4)
    save_store(search, [tmp_path / "search.npz"], "full")
    evidence = Evidence(Search.from_stored(load_store(tmp_path / "search.npz")), ZEROS)
    assert evidence.is_pinned
    assert evidence.standing(SD, PLACES) is Standing.OPEN


def test_an_approximation_is_no_witness_but_spares_the_cell_that_it_gives():
    evidence = Evidence(continuous(a=[0, 0, 0, 0, 9], b=[0] * 5), ZEROS)
    assert (evidence.best, evidence.has_witness) == (0, False)
    assert evidence.standing(SD, PLACES) is Standing.GIVEN_WITH_ESTIMATES
    assert evidence.note(SD, PLACES).startswith("Witness for the estimates: b. By reweighted")
    assert evidence.summary().endswith("estimates: a. It gives 4 of the 5 numbers.")


def test_a_cell_is_given_with_the_estimates_only_if_all_of_its_blocks_are():
    evidence = Evidence(continuous(a=[9, 0, 0, 0, 0]), ZEROS)
    assert evidence.standing(SD, PLACES) is Standing.NEAR
    assert evidence.standing(SD, PLACES[1:]) is Standing.WITNESSED


def test_only_choices_that_give_the_estimates_count():
    choices = {"a": [0, 0, 0, 0, 9], "b": [0, 0, 0, 0, 5], "c": [0, 0, 0, 0, 7]}
    search = continuous(confirmed=2, **choices, other=[9, 9, 0, 0, 0], none=[0, 0, 0, 0, nan])
    evidence = Evidence(search, ZEROS)
    assert evidence.standing(SD, PLACES) is Standing.OUT_OF_REACH_GIVEN_ESTIMATES
    assert (evidence.nearest_miss(SD), evidence.extreme(SD, -1), evidence.extreme(SD, 1)) == (
        1,
        1,
        0,
    )
    assert evidence.narrowed(SD) == {"a": 9, "b": 5, "c": 7}
    assert evidence.narrowed(SD, confirmed_only=True) == {"a": 9, "b": 5}
    assert evidence.note(SD, PLACES) == "Nearest miss: b. It gives 4 to 6."
    assert "other" in Evidence(search, digits(50, 50, 0, 0, 0)).narrowed(SD)


def test_a_finite_range_spares_a_block_that_any_one_choice_comes_near():
    evidence = Evidence(finite(near=[1.5] * 5, far=[9] * 5), ZEROS)
    assert evidence.standing(SD, PLACES) is Standing.NEAR
    assert evidence.is_covered


@pytest.mark.parametrize(("second", "expected"), [(0, "NEAR"), (9, "OUT_OF_REACH")])
def test_a_match_is_spared_if_its_choice_gives_half_of_the_printed_cells(second, expected):
    search = finite(a=[0, second, 9, 9, 0])
    assert Evidence(search, digits(0, 0, 0, 0)).standing(PLACES[0], PLACES) is Standing[expected]
    assert Evidence(search, digits(0, 5, 5)).standing(PLACES[0], PLACES) is Standing.OUT_OF_REACH


def judge_with(search, **rules):
    ours = dict.fromkeys(PLACES, Value(50.0).assuming("the prior"))
    return Judge(ours, searches=[search], **rules)


@pytest.mark.parametrize(
    ("gap", "expected"), [(1.4, False), (1.6, True), (2.4, True), (2.6, False)]
)
def test_a_cell_is_borderline_within_a_quarter_of_a_searchs_tolerance(gap, expected):
    judge = judge_with(finite(a=[gap] * 5))
    record = next(judged_records("paper", judge, ZEROS, ZEROS, {}, {}))
    assert record.assessment == ("wrong" if gap > 2 else "cannot_tell")
    assert (BORDERLINE in record.flags) == expected


@pytest.mark.parametrize(("cells", "expected"), [(2, "wrong"), (3, "cannot_tell")])
def test_a_check_needs_three_cells_for_one_slip_to_take_the_blame(cells, expected):
    search = replace(finite(a=[0, 9, 0, 0, 0]), is_exhaustive=False)
    judge = judge_with(search, relations=[Relation("formula", PLACES[:cells], lambda *x: 1.0)])
    block = judge.blocks(ZEROS)[PLACES[0]]
    assert judge.grounds(block, PLACES[0], ZEROS).assessment == expected


def test_a_range_reads_its_ends():
    assert OneOf(("a", "b")).at(1.0) == "b"
    assert Between(1, 100).share(0.001) == 0
    assert {OneOf(("a", "b")).draw(rng(seed)) for seed in range(9)} == {"a", "b"}


def two_inputs(choice):
    """The estimate is a, to within 0.1, and the other cell is b."""
    value = np.column_stack(np.broadcast_arrays(choice["a"], choice["b"]))
    tolerance = np.full((2, *value.shape), 0.1)
    return Candidates.around([PLACES[0], SD], value, tolerance, 0 * value, np.array(False))


def searched(printed, estimates, trusts=True, **options):
    def run(choice):
        return Run(choice, two_inputs(choice), two_inputs if trusts else nowhere)

    def nowhere(choices):
        return two_inputs({"a": nan * choices["a"], "b": nan})

    inputs = {"a": Between(1, 100), "b": Between(1, 10)}
    space = ContinuousRange("Searched.", inputs, run, str, estimates)
    return search_range(space, printed, [run({"a": 2.0, "b": 3.0})], rng(), **options)


def test_a_search_tries_its_start_and_without_estimates_refutes_nothing():
    printed = {PLACES[0]: "70.0", SD: "8.0"}
    search = searched(printed, (), trusts=False, start={"a": 70.0, "b": 8.0})
    assert Evidence(search, printed).has_witness
    assert (len(search.names), search.pinned_inputs) == (2, 0)


def test_a_search_confirms_the_extremes_among_the_choices_that_give_the_estimates():
    printed = {PLACES[0]: "2.00"}
    search = searched(printed, PLACES[:1], extremes=[(SD, -1), (SD, 1)])
    confirmed = search.candidates.value[search.confirmed]
    assert (confirmed[:, 1].min(), confirmed[:, 1].max()) == pytest.approx((1, 10), rel=0.03)
    assert np.abs(search.candidates.value[:, 0] - 2).max() <= 0.105


def test_two_estimates_are_never_both_slips():
    search = replace(continuous(a=[9, 9, 0, 0, 0]), is_estimate=np.ones(5, bool))
    assert not Evidence(search, ZEROS).is_pinned


def test_a_stretch_widens_what_a_choice_gives():
    search = finite(a=[1.2] * 5)
    assert [Evidence(search, ZEROS, x).has_witness for x in (1, 1.25)] == [False, True]


def test_a_declared_range_is_a_list_of_options_or_two_ends(monkeypatch):
    values = {"ties": ["shared", "dropped"], "rate": {"from": 0.1, "to": 10}}
    declared = {"p": {"the rule": {"values": values}, "the draws": {}}}
    monkeypatch.setattr(ranges, "paper_ranges", declared.get)
    assert ranges.admissible("p") == {
        "ties": OneOf(("shared", "dropped")),
        "rate": Between(0.1, 10),
    }

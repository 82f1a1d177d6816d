"""Which row of a table wins, and when a small gap changes that."""

from math import nan

import pytest

from bathtub.comparison.judge import Judge
from bathtub.comparison.printed_fits import PrintedFit, Ranking, leaders, ranks
from bathtub.comparison.records import CHANGES_WINNER
from bathtub.comparison.values import Value

A = ("t", "a", "score")
B = ("t", "b", "score")
LOWEST = Ranking("t", "score")
HIGHEST = Ranking("t", "score", highest_wins=True)


def test_the_lowest_score_is_first_and_equals_share_a_rank():
    scores = {"a": 3.0, "b": 1.0, "c": 1.000001, "d": nan, "e": 3.001}
    assert ranks(scores) == {"b": 1, "c": 1, "a": 3, "e": 4}
    assert leaders(scores) == ["b", "c"]


@pytest.mark.parametrize(("ranking", "winner"), [(LOWEST, "a"), (HIGHEST, "b")])
def test_the_lowest_number_wins_unless_the_highest_is_to(ranking, winner):
    elsewhere = {("t", "c", "other"): "-9.0", ("u", "d", "score"): "9.0"}
    assert leaders(ranking.printed_scores({A: "0.2", B: "0.7"} | elsewhere)) == [winner]


def test_a_gap_changes_the_winner_only_at_the_end_that_wins():
    ours = {A: Value(1.0), B: Value(2.0), ("t", "c", "score"): Value(3.0)}
    printed = dict(zip(ours, ["1.0", "3.1", "3.0"], strict=True))
    assert HIGHEST.is_changed_by("b", printed, ours)
    assert not LOWEST.is_changed_by("b", printed, ours)
    printed[B] = "0.9"
    assert LOWEST.is_changed_by("b", printed, ours)
    assert not HIGHEST.is_changed_by("b", printed, ours)


def test_a_row_without_the_column_is_ranked_by_its_stand_in():
    loglik = ("t", "b", "logL")
    ranking = Ranking("t", "score", stand_ins={loglik: lambda value: 4 - 2 * value})
    printed = {A: "23.0", loglik: "-10.0"}
    assert ranking.printed_scores(printed) == {"a": 23, "b": 24}
    ours = {A: Value(23.0), loglik: Value(-9.4)}
    assert ranking.is_changed_by("b", printed, ours)
    assert not ranking.is_changed_by("a", printed, ours)
    assert not ranking.is_changed_by("absent", printed, ours)


@pytest.mark.parametrize(("rival", "is_changed"), [(2.04, True), (2.06, False)])
def test_a_gap_that_rounding_could_undo_changes_no_winner(rival, is_changed):
    ours = {A: Value(1.0), B: Value(rival)}
    assert LOWEST.is_changed_by("a", {A: "2.1", B: f"{rival}"}, ours) == is_changed


def test_the_winner_must_change_under_every_reading_of_the_column():
    printed = {A: "2.5", B: "2.0"}
    ours = {A: Value(1.0), B: Value(2.0)}
    assert LOWEST.is_changed_by("a", printed, ours)
    ours[A] = ours[A].or_read_as("the consistent AIC", Value(2.4))
    assert not LOWEST.is_changed_by("a", printed, ours)


def test_only_a_fit_in_the_ranked_table_answers_for_its_winner():
    elsewhere = ("u", "a", "score")
    ours = {A: Value(1.0), B: Value(2.0), elsewhere: Value(1.0)}
    printed = {A: "2.5", B: "2.0", elsewhere: "2.5"}
    fit = PrintedFit([A, elsewhere], lambda *_: 0.0, 0.0)
    judge = Judge(ours, fits=[fit], rankings=[Ranking("t", "not printed"), LOWEST])
    assert [judge.changes_winner(place, printed) for place in ours] == [True, False, False]
    assert not Judge(ours, rankings=[LOWEST]).changes_winner(A, printed)


@pytest.mark.parametrize(("highest_wins", "expected"), [(True, "wrong"), (False, "close")])
def test_a_fit_that_costs_the_highest_its_place_is_not_close(judge, highest_wins, expected):
    fit = PrintedFit([("t", "2", "A")], lambda x: 0.0, 0.0)
    ranking = Ranking("t", "A", highest_wins)
    record = judge(["1.0", "2.0", "1.9"], fits=[fit], rankings=[ranking]).records[2]
    assert record.assessment == expected
    assert (CHANGES_WINNER in record.flags) == highest_wins

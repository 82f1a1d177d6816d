"""The rules for a simulation table, on summaries of a rerun that are set by hand."""

from dataclasses import replace
from math import sqrt
from pathlib import Path

import numpy as np
import pytest

from bathtub.checking.files import read_as_text
from bathtub.checking.judging.simulation.contest import contests
from bathtub.checking.judging.simulation.matching import Matching
from bathtub.checking.judging.simulation.readings import READINGS, USUAL, our_value
from bathtub.checking.judging.simulation.relations import relations
from bathtub.checking.judging.simulation.trends import MEDIAN_ERROR, trends
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.limits import Limits
from bathtub.checking.rerunning.summaries import MEASURES, MeasureSummary, RowSummary
from made_up_simulations import LOGNORMAL, write


def table(columns, *blocks, **keys):
    """Each block is a method and its rows. The true m is -2, and the true s is 0.5."""
    blocks = [
        {"truth": {"m": -2, "s": 0.5}, "method": method, "rows": rows} for method, rows in blocks
    ]
    content = LOGNORMAL | {"columns": ["n", *columns], "blocks": blocks} | keys
    return simulation_in(read_as_text(Path(write(content))))


def measure(value, reach=0.01, **doubts):
    limits = Limits(*(value + reach * side for side in (-2, -1, 1, 2)))
    return MeasureSummary(value, reach / 10, limits, **doubts)


def rerun(groups=(1.0, 1.0), **measures):
    """Both parameters have the same summaries. `groups` are their MSEs, over the mean of those."""
    own = dict.fromkeys(MEASURES, measure(0.25)) | measures
    grouped = own["MSE"].value * np.array([groups] * 2)
    return RowSummary(2000, 0, 0, 0.0, {"m": own, "s": own}, np.ones((2, 2)), grouped)


def ours(heading, digits, found, readings=USUAL):
    (row,) = table([heading], ("mle", [[10, digits]])).rows
    return our_value(row, next(iter(row.digits)), found, readings)


def test_a_mean_is_the_truth_plus_the_bias_and_is_close_by_the_estimators_sd():
    value = ours("m mean", "-1.9", rerun(bias=measure(0.1)))
    assert (value.value, *value.limits) == pytest.approx((-1.9, -1.91, -1.89))
    assert (value.mcse, value.scale) == pytest.approx((0.001, sqrt(0.25)))
    assert ours("m bias", "0.1", rerun(bias=measure(0.1))).scale == 0


def test_a_root_has_the_roots_of_the_limits_and_the_error_of_the_delta_method():
    value = ours("m RMSE", "2.0", rerun(MSE=measure(4.0, reach=3)))
    assert (value.value, *value.limits, value.mcse) == pytest.approx((2, 1, sqrt(7), 0.3 / 4))


@pytest.mark.parametrize(("bias", "limits"), [(-0.3, (0.2, 0.4)), (0.04, (0, 0.14))])
def test_the_size_of_a_bias_is_never_below_zero(bias, limits):
    value = ours("m absolute bias", "0.1", rerun(bias=measure(bias, reach=0.1)))
    assert (value.value, *value.limits) == pytest.approx((abs(bias), *limits))


@pytest.mark.parametrize(("statistic", "expected"), [("MSE", 0.25 / 4), ("RMSE", 0.5 / 2)])
def test_a_relative_spread_is_in_units_of_the_size_of_the_truth(statistic, expected):
    readings = USUAL | {"spread": READINGS["spread"][1]}
    assert ours(f"m {statistic}", "0.1", rerun(), readings).value == pytest.approx(expected)
    assert ours("m relative bias", "0.1", rerun()).value == pytest.approx(0.25 / -2)


@pytest.mark.parametrize(
    ("digits", "expected"), [("0.255", False), ("0.265", True), ("0.275", False)]
)
def test_only_a_number_between_the_two_limits_is_put_down_to_one_replicate(digits, expected):
    assert ours("m MSE", digits, rerun()).lopsided == expected


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ({"mean": "-1.900", "bias": "0.100", "variance": "0.250", "MSE": "0.260"}, set()),
        ({"mean": "-1.900", "bias": "0.110"}, {"truth"}),
        ({"mean": "-1.900", "bias": "0.090"}, {"truth"}),
        ({"mean": "-2.100", "absolute bias": "0.100"}, set()),
        ({"SD": "0.500", "variance": "0.260"}, {"formula"}),
        ({"SD": "0.500", "variance": "0.240"}, {"formula"}),
        ({"RMSE": "0.500", "MSE": "0.260"}, {"formula"}),
        ({"RMSE": "0.500", "MSE": "0.240"}, {"formula"}),
        ({"bias": "-0.500", "MSE": "0.240"}, {"risk"}),
        ({"bias": "0.1000", "variance": "0.2500", "MSE": "0.2610"}, {"formula"}),
        (
            {"bias": "0.1000", "variance": "0.2500", "MSE": "0.2552"},
            set(),
        ),  # if half of 100 are kept
        ({"bias": "0.1000", "variance": "0.2500", "MSE": "0.2545"}, {"formula"}),
        ({"coverage": "1.02"}, {"range"}),
        ({"width": "-0.1"}, {"range"}),
    ],
)
def test_a_rows_numbers_must_suit_one_another(printed, expected):
    (row,) = table([f"m {name}" for name in printed], ("mle", [[10, *printed.values()]])).rows
    digits = {row.place(column): x for column, x in row.digits.items()}
    assert {check.name for check in relations(row, USUAL, 100) if check.fails(digits)} == expected


def contest(mps, columns=("m MSE", "s MSE"), **keys):
    """Our MSE is 1 by maximum likelihood, which the paper prefers by 2 against 3."""
    study = table(columns, ("mle", [[10, "2.0", "2.0"]]), ("mps", [[10, "3.0", "3.0"]]), **keys)
    (found,) = contests(study, dict(zip(study.rows, [rerun(MSE=measure(1.0)), mps], strict=True)))
    return found


@pytest.mark.parametrize(
    ("mse", "holds"), [(1.03, True), (1.01, None), (0.99, None), (0.97, False)]
)
def test_methods_within_two_per_cent_are_too_close_to_call(mse, holds):
    found = contest(rerun(MSE=measure(mse)))
    assert found.holds is holds
    assert found.ours["mps"] / found.ours["mle"] == pytest.approx(mse)


@pytest.mark.parametrize(("log_ratio", "holds"), [(0.34, None), (0.36, True)])
def test_methods_within_their_monte_carlo_error_are_too_close_to_call(log_ratio, holds):
    # The two parameters move together, so the error is that of one: 0.1.
    assert contest(rerun(groups=(0.9, 1.1), MSE=measure(np.exp(log_ratio)))).holds is holds


def test_the_papers_choice_is_the_one_that_it_names_or_else_has_the_least_printed_error():
    worse = rerun(MSE=measure(2.0))
    assert contest(worse).printed == pytest.approx({"mle": 1, "mps": 1.5})
    assert contest(worse, ("m RMSE", "s RMSE")).printed == pytest.approx({"mle": 1, "mps": 2.25})
    assert contest(worse, winner="mps").holds is False


def test_no_method_is_best_by_errors_that_we_cannot_rely_on():
    found = contest(rerun(MSE=measure(9.0, is_carried_by_few=True)))
    assert (found.leaders, found.holds) == ([], None)


@pytest.mark.parametrize(
    ("last", "without_maximum", "falls"), [(0.50, 500, True), (0.51, 0, None), (0.50, 501, None)]
)
def test_the_median_error_stands_in_while_most_samples_have_a_maximum(last, without_maximum, falls):
    study = table(["s MSE"], ("mle", [[30, "0.5"], [10, "0.2"]]))
    unsure = replace(
        rerun(MSE=measure(9.0, turns_on_optimiser=True)), without_maximum=without_maximum
    )
    # Two errors of 0.1 allow a change of 3.5 √2 / 10 = 0.495.
    found = {
        row: replace(unsure, median_errors=np.array([[7.0, 0.1], [median, 0.1]]))
        for row, median in zip(study.rows, (last, 1.0), strict=True)
    }
    (trend,) = trends(study, found)
    assert (trend.measure, trend.errors.falls) == (MEDIAN_ERROR, falls)
    assert trend.printed.falls is False


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (["0.200", "0.200"], "absolute: the size of the mean error"),
        (["10.0", "10.0"], "signed, in per cent of the true value"),
        (["0.200", "0.900"], USUAL["bias"].name),
        (["0.200"], USUAL["bias"].name),
    ],
)
def test_an_unusual_reading_must_fit_several_numbers(printed, expected):
    study = table(["m bias"], ("mle", [[10 + i, digits] for i, digits in enumerate(printed)]))
    found = dict.fromkeys(study.rows, rerun(bias=measure(-0.2)))
    assert Matching(found, 100).readings["bias"].name == expected

"""How a simulation's numbers are judged, and what is concluded from them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import special

from bathtub.checking.files import read_as_text
from bathtub.checking.judging.simulation.trends import trends
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.fitting import Fitter
from bathtub.checking.rerunning.rows import Rerun
from bathtub.checking.rerunning.summaries import MeasureSummary
from bathtub.core.errors import BathtubError
from bathtub.core.files import read_records
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.estimators.mle import Status, fit_many
from made_up_simulations import (
    LOGNORMAL,
    STATISTICS,
    assessed,
    change,
    checked,
    lognormal_table,
    said,
    write,
)


def typed(cdf, columns, *blocks, **others):
    """Each block is (truth, method, rows)."""
    listed = [dict(zip(("truth", "method", "rows"), block, strict=True)) for block in blocks]
    return {"cdf": cdf, "columns": ["n", *columns], "blocks": listed, **others}


def exponential_row(n, rate=2.0):
    """The exact mean and MSE of the MLE of a rate."""
    return [n, f"{rate * n / (n - 1):.4f}", f"{rate**2 * (n + 2) / (n - 1) / (n - 2):.4f}"]


def test_a_correct_table_agrees_in_every_statistic_and_ours_are_the_exact_values():
    result, cells = checked(lognormal_table(*STATISTICS))
    assert assessed(cells, "agrees") == set(cells)
    assert not any(cell.contradicts for cell in cells.values())
    assert result.conclusion == "The simulation holds: our rerun confirms every number."
    assert (result.errors_fall, result.best_method_holds, result.warnings) == (True, None, [])

    mean_of_s = 0.5 * np.sqrt(2 / 10) * special.gamma(5) / special.gamma(4.5)
    exact = {
        "m bias": 0,
        "m RMSE": 0.5 / np.sqrt(10),
        "s mean": mean_of_s,
        "s variance": 0.25 * 9 / 10 - mean_of_s**2,
        "m coverage": 2 * special.stdtr(9, 1.959964 * np.sqrt(0.9)) - 1,
        "m width": 2 * 1.959964 * mean_of_s / np.sqrt(10),
    }
    for column, value in exact.items():
        cell = cells[10, column]
        assert cell.recomputed == pytest.approx(value, abs=3.5 * cell.mcse)
        assert 15 < cell.tolerance / cell.mcse < 22  # 3.5 errors of a run a twentieth as long


def test_only_the_planted_errors_are_wrong_and_they_do_not_move_our_values():
    table = lognormal_table("bias", "MSE", "coverage")
    _, correct = checked(table)
    change(table, 0, "s MSE", lambda mse: 2 * mse)
    change(table, 1, "m MSE", lambda mse: mse / 2)
    change(table, 1, "s bias", lambda bias: bias - 6 * 0.5 / np.sqrt(60 * 1000))
    change(table, 0, "m coverage", lambda _: 0.951)
    result, cells = checked(table)
    assert assessed(cells, "wrong") == {
        (10, "s MSE"),
        (30, "m MSE"),
        (30, "s bias"),
        (10, "m coverage"),
    }
    assert len(assessed(cells, "agrees")) == 8
    assert result.conclusion == "4 of the simulation's 12 numbers are wrong."
    assert all(cells[key].recomputed == correct[key].recomputed for key in cells)


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({}, "The bias is read as signed: the mean estimate minus the true value."),
        ({"bias": lambda t, x, se: abs(x.mean() - t)}, "The bias is read as absolute: the size"),
        ({"bias": lambda t, x, se: np.abs(x - t).mean()}, "is read as the mean absolute error."),
        ({"bias": lambda t, x, se: x.mean() / t - 1}, "read as signed, relative to the true"),
        ({"bias": lambda t, x, se: np.abs(x / t - 1).mean()}, "absolute error, relative to the"),
        ({"bias": lambda t, x, se: 100 * abs(x.mean() / t - 1)}, "absolute, in per cent of the"),
        ({"bias": lambda t, x, se: t - x.mean()}, "as the true value minus the mean estimate."),
        ({"MSE": lambda t, x, se: ((x / t - 1) ** 2).mean()}, "MSE is read as relative to the"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_the_reading_that_fits_is_named_and_hides_no_error(own, words):
    table = lognormal_table("mean", "bias", "MSE", sizes=(8, 12, 20), **own)
    change(table, 1, "s bias", lambda bias: 3 * bias)
    result, cells = checked(table)
    assert words in said(result)
    assert assessed(cells, "wrong") == {(12, "s bias")}
    assert len(assessed(cells, "agrees")) == 17


@pytest.mark.parametrize("replicates", [{}, {"replicates": 1000}])
def test_no_reading_excuses_a_wrong_bias_by_its_wide_tolerance(replicates):
    """As a percentage, -0.064 would be within the tolerance. The exact bias is 0.5 / 99."""
    rows = [[100, "-0.064", "0.0027"], [200, "0.0025", "0.0013"]]
    table = typed("1 - exp(-r*x)", ["r bias", "r MSE"], ({"r": 0.5}, "mle", rows), **replicates)
    result, cells = checked(table)
    assert assessed(cells, "wrong") == {(100, "r bias")}
    assert cells[100, "r bias"].recomputed == pytest.approx(0.5 / 99, abs=0.004)
    assert "read as signed:" in said(result)


def test_an_absolute_and_a_relative_bias_may_stand_beside_the_signed_one():
    own = {
        "|bias|": lambda t, x, se: np.abs(x - t).mean(),
        "MRE": lambda t, x, se: np.abs(x / t - 1).mean(),
    }
    result, cells = checked(lognormal_table("mean", "bias", "|bias|", "MSE", "MRE", **own))
    assert len(assessed(cells, "agrees")) == 20
    assert cells[10, "s absolute bias"].reading == "the mean absolute error"
    assert cells[10, "m relative bias"].reading.startswith("the mean absolute error, relative")
    assert result.conclusion == "The simulation holds, if its headings mean what we take them to."
    assert result.save("out").is_file()


def test_no_bias_is_relative_to_a_true_value_of_zero():
    block = {"m": 0, "s": 0.5}, "mle", [[10, "0.9000"], [20, "0.8000"]]
    _, cells = checked(typed(LOGNORMAL["cdf"], ["s RB"], block, ranges={"m": "real"}))
    assert assessed(cells, "wrong") == set(cells)
    with pytest.raises(BathtubError, match="a true value of 0 has no relative bias"):
        checked(typed(LOGNORMAL["cdf"], ["m RB"], block, ranges={"m": "real"}))


def test_a_bias_below_a_bound_is_about_its_size():
    table = lognormal_table("bias")
    table["blocks"][0]["rows"] = [[10, "<0.001", "<0.001"]]  # that of s is -0.04
    assert assessed(checked(table)[1], "wrong") == {(10, "s bias")}


def test_numbers_that_each_match_ours_and_contradict_one_another_are_not_confirmed():
    table = lognormal_table("mean", "bias", "MSE", "RMSE")
    change(table, 0, "m bias", lambda bias: bias + 0.001)
    result, cells = checked(table)
    assert assessed(cells, "cannot_tell") == {(10, "m mean"), (10, "m bias")}
    assert "contradicts itself at m = 2, s = 0.5 / MLE / n = 10." in said(result)


def test_a_root_may_be_cut_off_at_its_last_digit_but_no_further():
    table = lognormal_table("MSE")
    table["columns"] = ["n", "m MSE", "m RMSE"]
    table["blocks"][0]["rows"] = [
        [10, "0.024999", "0.157"],  # the root is 0.1581
        [11, "0.022799", "0.150"],  # and here 0.15099
    ]
    assert assessed(checked(table)[1], "cannot_tell") == {(10, "m MSE"), (10, "m RMSE")}


def test_large_biases_do_not_pass_for_small_percentages():
    table = lognormal_table("bias", sizes=(10, 15, 20), bias=lambda t, x, se: 2.5 * x.std())
    table["columns"][2] = "-"
    del table["replicates"]
    _, cells = checked(table | {"blocks": [table["blocks"][0] | {"truth": {"m": 0.5, "s": 0.5}}]})
    assert assessed(cells, "wrong") == set(cells)


def test_with_no_replicates_stated_a_run_of_100_is_allowed_for():
    table = lognormal_table("bias", sizes=(25,))
    change(table, 0, "m bias", lambda _: 0.025)  # 2.5 errors of a run of 100, and 8 of one of 1,000
    assert assessed(checked(table)[1], "wrong") == {(25, "m bias")}
    del table["replicates"]
    result, cells = checked(table)
    assert not assessed(cells, "wrong")
    assert "we allow for as few as 100" in said(result)
    table = lognormal_table("MSE", MSE=lambda t, x, se: x.var() / 9) | {"replicates": "-"}
    assert not assessed(checked(table)[1], "cannot_tell")


def rerun_of(simulation):
    return Rerun(simulation_in(read_as_text(Path(write(simulation)))), seed=1)


def test_a_larger_table_allows_each_number_a_rarer_miss():
    tails = [
        rerun_of(lognormal_table("mean", "bias", "MSE", sizes=range(5, last))).precision.tails
        for last in (7, 55)
    ]
    assert tails[0]["centre"] == pytest.approx(special.ndtr(-3.5))
    assert 50 * 2 * 2 * (tails[1]["centre"] + tails[1]["spread"]) < 0.01


LOMAX = "1 - (1 + x/s)^-a"


def test_samples_with_no_maximum_accuse_nobody_and_get_no_more_replicates():
    rows = [[20, "7.1", "0.01"], [30, "310.5", "90000"]]
    table = typed(LOMAX, ["a mean", "a MSE"], ({"a": 5, "s": 2}, "mle", rows), replicates=1000)
    _, cells = checked(table)
    assert "of our 2,000 samples; we drop those" in cells[20, "a mean"].note
    # Where our value cannot speak, the table can still contradict itself.
    assert assessed(cells, "wrong") == set(cells)
    assert {cell.contradicts for cell in cells.values()} == {"risk"}

    table["blocks"][0]["rows"] = [[20, "5.1", "0.9"], [30, "310.5", "9000000"]]
    result, cells = checked(table)
    assert assessed(cells, "cannot_tell") == set(cells)
    assert "some samples have no regular maximum" in said(result)


def test_a_mean_that_a_few_replicates_carry_accuses_nobody():
    """At n = 2 the MLE of a rate has no variance."""
    rows = [[2, "3.6", "19.0"], exponential_row(30)]
    table = typed("1 - exp(-r*x)", ["r mean", "r MSE"], ({"r": 2}, "mle", rows), replicates=1000)
    result, cells = checked(table)
    assert assessed(cells, "cannot_tell") == {(2, "r mean"), (2, "r MSE")}
    assert assessed(cells, "agrees") == {(30, "r mean"), (30, "r MSE")}
    assert "a few extreme replicates can carry a mean" in said(result)
    assert "the errors fall with n (by the median absolute error" in said(result)


def test_a_likelihood_with_several_maxima_accuses_nobody():
    cdf = "(a^(1 - exp(-(x/s)^k)) - 1) / (a - 1)"
    block = {"a": 5, "k": 1.5, "s": 1}, "lse", [[200, "-0.0819", "-0.0614"]]  # by Nelder-Mead
    result, cells = checked(typed(cdf, ["k bias", "s bias"], block, replicates=1000))
    assert assessed(cells, "cannot_tell") == set(cells)
    assert "some samples have several maxima" in said(result)


def test_parameters_that_cannot_be_told_apart_have_no_values():
    block = {"a": 2, "b": 1}, "mle", [[20, "2.1", "0.5"], [40, "2.0", "0.3"]]
    result, cells = checked(typed("1 - exp(-a*b*x)", ["a mean", "b width"], block))
    assert assessed(cells, "cannot_tell") == set(cells)
    assert result.comparison.recomputed.isna().all()
    assert result.errors_fall is None
    assert result.save("out").is_file()


@pytest.mark.parametrize(
    ("headings", "truth", "words"),
    [
        ("sm", {"m": 2, "s": 0.5}, "the columns headed m and s are those of s and m"),
        ("ms", {"m": 0.5, "s": 2}, "the true values are m = 2, s = 0.5"),
        ("sm", {"m": 0.5, "s": 2}, "the paper's m and s are the formula's s and m"),
    ],
)
def test_a_labelling_that_would_fit_is_named(headings, truth, words):
    table = lognormal_table("mean", "bias", "MSE")
    table["columns"] = ["n", *(f"{p} {name}" for p in headings for name in ("mean", "bias", "MSE"))]
    table["blocks"][0]["truth"] = truth
    result, cells = checked(table)
    assert f"fit if {words}." in result.warnings[0]
    assert not assessed(cells, "wrong")
    assert words in cells[10, "m mean"].note


def test_a_rate_that_is_typed_as_a_scale_is_named():
    block = {"r": 2}, "mle", [exponential_row(10), exponential_row(20)]
    result, cells = checked(typed("1 - exp(-x/r)", ["r mean", "r MSE"], block, replicates=1000))
    assert "if the paper's r is the formula's 1/r" in result.warnings[0]
    assert assessed(cells, "cannot_tell") == set(cells)


def test_another_method_that_would_fit_is_named():
    block = {"r": 2}, "mps", [exponential_row(10), exponential_row(20)]
    result, _ = checked(typed("1 - exp(-r*x)", ["r mean", "r MSE"], block, replicates=1000))
    assert "if the method is maximum likelihood" in result.warnings[0]


def test_least_squares_on_a_weibull_plot_is_named():
    def row(n):
        log_x = np.log(np.sort(np.random.default_rng(n).weibull(2, (1000, n))))
        ordinate = np.log(-np.log1p(-(np.arange(1, n + 1) - 0.3) / (n + 0.4)))
        errors = np.array([np.polyfit(y, ordinate, 1)[0] for y in log_x]) - 2
        return [n, f"{errors.mean():.4f}", f"{(errors**2).mean():.4f}"]

    block = {"k": 2, "s": 1}, "lse", [row(10), row(15), row(20)]
    result, cells = checked(typed("1 - exp(-(x/s)^k)", ["k bias", "k MSE"], block, replicates=1000))
    assert "the regression on a Weibull plot" in result.warnings[0]
    assert not assessed(cells, "wrong")


def test_a_table_that_no_labelling_fits_is_wrong_with_a_warning():
    table = lognormal_table("MSE", MSE=lambda t, x, se: 7 * x.var())
    result, cells = checked(table)
    assert assessed(cells, "wrong") == set(cells)
    assert result.conclusion.startswith("If the file is right, 4 of")
    assert "no other labelling fits" in result.warnings[0]


def contest(spacings_mse, **others):
    """For a rate, spacings shrink the MLE's upward bias, and have the smaller MSE."""
    by_likelihood = [exponential_row(n)[::2] for n in (10, 20)]
    by_spacings = [[n, f"{float(mse) * spacings_mse:.4f}"] for n, mse in by_likelihood]
    blocks = ({"r": 2}, "mle", by_likelihood), ({"r": 2}, "mps", by_spacings)
    return checked(typed("1 - exp(-r*x)", ["r MSE"], *blocks, **others))[0]


def test_the_papers_best_method_is_held_against_ours():
    right = contest(0.8)
    assert right.best_method_holds is True
    assert "The paper's best method, MPS, is the best: MLE's MSE is" in said(right)
    for mistaken in (contest(1.1), contest(0.8, winner="MLE")):
        assert mistaken.best_method_holds is False
        assert "The paper's best method, MLE, is not the best" in said(mistaken)


def test_methods_that_hardly_differ_are_too_close_to_call():
    blocks = [
        ({"m": 1}, method, [[200, mse]]) for method, mse in (("mle", "0.0049"), ("mps", "0.0051"))
    ]
    result, _ = checked(typed("Phi(log(x) - m)", ["m MSE"], *blocks))
    assert result.best_method_holds is None
    assert "are too close to call. The paper's best is MLE." in said(result)


@pytest.mark.parametrize(
    ("mses", "falls", "words"),
    [
        ((9, 5, 5.1, 2), True, "falls"),
        ((9, 5, 7, 2), False, "rises at n = 30"),
        ((5, 5.4, 5.8, 6.2), False, "rises"),
        ((5, 5.1, 4.9, 4.8), None, "no clear change"),
    ],
)
def test_a_change_with_n_counts_only_beyond_its_monte_carlo_error(mses, falls, words):
    rerun = rerun_of(lognormal_table("MSE", sizes=(10, 20, 30, 40)))
    pilot = rerun.trial(rerun.table.rows[0], 200)
    own = [pilot.summaries["m"] | {"MSE": MeasureSummary(mse, 0.1)} for mse in mses]
    found = [replace(pilot, summaries={"m": summaries, "s": summaries}) for summaries in own]
    trend = next(trends(rerun.table, dict(zip(rerun.table.rows, found, strict=True))))
    assert trend.errors == (falls, words)
    assert trend.printed == (True, "falls")


def test_our_own_q_weibull_study_holds_when_it_is_typed_as_a_file(quick_run):
    """That study has the distribution's own quantiles, starts and written-out derivatives."""
    headings = {
        "bias": "Relative bias",
        "MSE": "Relative MSE",
        "width": "Relative width",
        "coverage": "95% coverage",
    }
    study = read_records(quick_run.path / "results/q_weibull/ml_study.csv")
    by_label = {line["Truth (q, β, η)"]: line for line in study}

    def row(q, n):
        lines = (by_label[f"Truth ({q}, 1.5, 2) / {p} / n = {n}"] for p in "qβη")
        return [n, *(f"{float(line[name]):.4g}" for line in lines for name in headings.values())]

    blocks = [
        ({"q": q, "β": 1.5, "η": 2}, "mle", [row(q, n) for n in (50, 400, 800)]) for q in (0.5, 1.3)
    ]
    cdf = "1 - (1 - (1 - q) * (x/η)^β)^((2 - q) / (1 - q))"
    columns = [f"{p} {name}" for p in "qβη" for name in headings]
    table = typed(cdf, columns, *blocks, ranges={"q": ["-inf", 2]}, replicates=200)
    result, _ = checked(table)
    cells = result.comparison
    assert "wrong" not in set(cells.assessment)
    assert set(cells.assessment[~cells.row.str.endswith("= 50")]) == {"agrees"}
    assert "The bias is read as signed, relative to the true value." in said(result)

    # And on the same samples, the two give the same estimates and standard errors.
    for typed_row in rerun_of(table).table.rows[1::3]:
        samples = q_weibull.simulate(typed_row.population.theta, 200, 400, np.random.default_rng(1))
        own = fit_many(q_weibull, samples)
        fits = Fitter(typed_row.population, "mle").fit(samples)
        assert (own.status == Status.OK).all()
        assert fits.end == pytest.approx(own.estimate, abs=1e-4)
        assert fits.error == pytest.approx(own.standard_error, rel=0.01)

"""Each kind of likelihood gets its own status, and a maximum is reached whatever is printed."""

import numpy as np
import pytest
from scipy import stats

import bathtub
from bathtub.core.files import ROOT
from made_up_fits import SCALE, SHAPE, TIMES, checked, statistics

WEIBULL_LOGLIK = stats.weibull_min.logpdf(TIMES, SHAPE, scale=SCALE).sum()
SHIFTED = "1 - exp(-((x - m)/s)^k)"


def one_model(cdf, estimates, times=TIMES, **more):
    model = {"cdf": cdf, "estimates": {k: f"{v:.5g}" for k, v in estimates.items()}, **more}
    result, models, cells = checked({"data": times.tolist(), "models": {"M": model}})
    assert result.save("out").exists()
    return models["M"], {column: cell for (_, column), cell in cells.items()}


@pytest.mark.parametrize("unit", [1e-4, 1.0, 1e5])
@pytest.mark.parametrize(
    ("cdf", "names", "family"),
    [
        ("(1 - exp(-r * x^k))^a", "ark", stats.exponweib),
        ("gammainc(a, (r*x)^k)", "ark", stats.gengamma),
        ("(1 + (x/s)^-c)^-d", "cds", stats.burr),
    ],
)
def test_the_maximum_is_reached_from_useless_estimates_in_any_unit(cdf, names, family, unit):
    loglik = family.logpdf(TIMES, *family.fit(TIMES, 1, 2, floc=0, scale=12)).sum()
    model = {"cdf": cdf, "estimates": dict.fromkeys(names, "40")}
    row = checked({"data": (TIMES * unit).tolist(), "models": {"M": model}})[1]["M"]
    assert row.status == "ok"
    assert row.loglik_best + len(TIMES) * np.log(unit) == pytest.approx(loglik, abs=1e-3)


def test_real_parameters_and_mass_below_zero():
    times = TIMES + 200
    ranges = {"m": "real", "c": "real"}
    c, m, s = stats.genextreme.fit(times, 0.1, loc=208, scale=5)
    cdf = "exp(-(1 + c*(x - m)/s)^(-1/c))"
    row, _ = one_model(cdf, {"c": -c, "m": m, "s": s}, times, ranges=ranges)
    assert row.loglik_best == pytest.approx(stats.genextreme.logpdf(times, c, m, s).sum(), abs=1e-4)
    assert row.assessment in ("agrees", "close")


def test_parameters_that_cannot_be_identified_get_no_estimate():
    estimates = {"a": 3.0, "r": 3 ** (-1 / SHAPE) / SCALE, "k": SHAPE}
    row, cells = one_model("1 - exp(-a * (r*x)^k)", estimates, standard_errors={"a": "0.1"})
    assert (row.status, row.loglik_best) == ("unidentified", pytest.approx(WEIBULL_LOGLIK))
    assert "a and r cannot be identified" in row.note
    assert np.isnan(cells["Parameters / a"].recomputed)
    assert cells["Parameters / a"].assessment == "close"
    assert cells["Parameters / k"].recomputed == pytest.approx(SHAPE, rel=1e-4)
    assert cells["Standard errors / a"].assessment == "wrong"


def test_at_an_edge_the_last_step_is_no_estimate():
    """These lives wear out, so the Lomax can only tend to the exponential."""
    row, cells = one_model("1 - (1 + x/s)^-a", {"a": 900, "s": 900 * TIMES.mean()})
    limit = -len(TIMES) * (1 + np.log(TIMES.mean()))
    assert (row.status, row.loglik_best) == ("boundary", pytest.approx(limit, abs=1e-3))
    assert np.isnan(cells["Parameters / a"].recomputed)
    assert row.assessment == "close"


@pytest.mark.parametrize(
    ("cdf", "limits", "estimates"),
    [
        ("1 - exp(-(x - m)/s)", [0, "min"], {"m": TIMES.min(), "s": TIMES.mean() - TIMES.min()}),
        (
            "1 - (m/x)^s",
            ["-inf", "min"],
            {"m": TIMES.min(), "s": 1 / np.log(TIMES / TIMES.min()).mean()},
        ),
        (
            "(x/m)^s",
            ["max", "inf"],
            {"m": TIMES.max(), "s": 1 / np.log(TIMES.max() / TIMES).mean()},
        ),
    ],
)
def test_a_maximum_may_lie_on_a_stated_limit(cdf, limits, estimates):
    row, cells = one_model(cdf, estimates, ranges={"m": limits})
    assert (row.status, row.assessment) == ("ok", "agrees")
    assert "m at a limit of its range" in row.note
    assert cells["Parameters / s"].recomputed == pytest.approx(estimates["s"], rel=1e-6)


@pytest.mark.parametrize("limits", [[0, "min"], [0, "inf"], [0, 0.1]])
def test_a_shift_of_zero_is_a_maximum(limits):
    times = np.round(stats.weibull_min(4, -2, 10).rvs(40, random_state=2), 2)
    shape, _, scale = stats.weibull_min.fit(times, floc=0)
    row, cells = one_model(SHIFTED, {"k": shape, "m": 0, "s": scale}, times, ranges={"m": limits})
    assert (row.status, row.assessment) == ("ok", "agrees")
    assert cells["Parameters / m"].recomputed == 0
    assert cells["Parameters / k"].recomputed == pytest.approx(shape, rel=1e-4)


def test_an_edge_is_no_maximum_though_a_parameter_there_tends_to_a_stated_zero():
    row, _ = one_model("1 - (1 + r*x)^-a", {"a": 900, "r": 1e-4}, ranges={"r": [0, 1]})
    assert row.status == "boundary"


def test_goodness_of_fit_follows_where_the_support_ends_on_an_observation():
    end = TIMES.max()
    shape = 1 / np.log(TIMES.max() / TIMES).mean()
    more = {
        "ranges": {"m": ["max", "inf"]},
        "printed": statistics(stats.powerlaw(shape, 0, end), 2),
    }
    row, _ = one_model("(x/m)^s", {"m": end, "s": shape}, **more)
    assert "The printed statistics follow from the printed estimates." in row.note


def test_a_sharp_maximum_of_a_tiny_sample_is_no_spike():
    times = np.array([1.0, 9.9, 10.0, 10.1, 100])
    centre, width = stats.cauchy.fit(np.log(times))
    cdf = "1/2 + atan((log(x) - m) / s) / pi"
    row, cells = one_model(cdf, {"m": centre, "s": width}, times)
    assert row.status == "ok"
    assert cells["Parameters / s"].recomputed == pytest.approx(width, rel=1e-2)


def test_heaped_times_make_no_spike():
    times = np.r_[np.repeat([5.0, 10, 15, 20, 25], 30), 7, 8, 12, 13, 17, 18]
    shape, _, scale = stats.weibull_min.fit(times, floc=0)
    row, _ = one_model("1 - exp(-(x/s)^k)", {"k": shape, "s": scale}, times)
    assert (row.status, row.assessment in ("agrees", "close")) == ("ok", True)


def test_a_parameter_may_be_far_smaller_than_any_data():
    """The additive Weibull's wear-out mode, on Aarset's data, has a factor of 1e-159."""
    times = bathtub.read_data(ROOT / "data/datasets/aarset.csv").time
    best = bathtub.fit(times, models="additive_weibull", bootstrap=0).fits.loglik[0]
    row, _ = one_model(
        "1 - exp(-a*x^b - c*x^d)", {"a": 1e-8, "b": 4.2, "c": 0.09, "d": 0.47}, times
    )
    assert (row.status, row.loglik_best) == ("ok", pytest.approx(best, abs=1e-3))


def test_an_estimate_outside_its_stated_range_is_a_finding(table):
    estimates = {"m": f"{TIMES.min() + 1:.2f}", "s": "9.0"}
    model = {"cdf": "1 - exp(-(x - m)/s)", "estimates": estimates, "ranges": {"m": [0, "min"]}}
    table["models"]["Shifted"] = model
    result, models, _ = checked(table)
    assert (models["Shifted"].status, models["Shifted"].assessment) == ("ok", "wrong")
    assert np.isnan(models["Shifted"].loglik_at_printed)
    assert result.save("out").exists()


def test_a_thresholds_regular_maximum_is_the_estimate():
    times = np.round(stats.weibull_min(2.2, 5, 3).rvs(30, random_state=1), 3)
    k, m, s = stats.weibull_min.fit(times, 2, loc=4.5, scale=3)
    printed = statistics(stats.weibull_min(k, m, s), 3, times)
    more = {"ranges": {"m": [0, "min"]}, "printed": printed}
    row, _ = one_model(SHIFTED, {"k": k, "m": m, "s": s}, times, **more)
    assert (row.status, row.assessment in ("agrees", "close")) == ("ok", True)
    assert row.loglik_best == pytest.approx(float(printed["logL"]), abs=1e-3)


def test_a_threshold_with_no_regular_maximum_is_unbounded_and_not_ranked():
    times = np.round(stats.weibull_min(0.6, 5, 3).rvs(60, random_state=1), 4)
    row, _ = one_model(SHIFTED, {"k": 0.6, "m": 4.999, "s": 3}, times, ranges={"m": [0, "min"]})
    assert row.status == "unbounded"
    assert not isinstance(row.rank_refitted, int | np.integer)
    assert row.loglik_best >= row.loglik_at_printed


def test_a_mixtures_spike_does_not_condemn_its_maximum():
    rng = np.random.default_rng(2)
    times = np.round(np.r_[rng.normal(10, 1, 25), rng.normal(20, 1, 15)], 2)
    low = times[:25]
    high = times[25:]
    estimates = {"p": 25 / 40, "a": low.mean(), "s": low.std(), "b": high.mean(), "t": high.std()}
    cdf = "p * Phi((x - a)/s) + (1 - p) * Phi((x - b)/t)"
    row, cells = one_model(cdf, estimates, times, ranges={"p": [0, 1]})
    assert cells["Parameters / p"].recomputed == pytest.approx(25 / 40)  # with the paper's labels
    assert (row.status, row.assessment in ("agrees", "close")) == ("ok", True)


def test_the_search_never_profits_from_a_formula_that_has_stopped_being_a_cdf():
    """With no range, the shift could pass the first failure, and the likelihood rise for ever."""
    estimates = {"m": TIMES.min() - 0.01, "s": TIMES.mean() - TIMES.min()}
    row, _ = one_model("1 - exp(-(x - m)/s)", estimates)
    assert row.loglik_best <= -len(TIMES) * (1 + np.log(estimates["s"])) + 1e-6
    assert row.assessment != "wrong"
    assert "Give their `ranges`" in row.note

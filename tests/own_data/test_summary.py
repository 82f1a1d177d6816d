"""The headline figures: what their intervals span, at what level, and from what age."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy import integrate, stats

import bathtub
from bathtub.cli import main
from examples import rng

QUICK = {"models": "exponential,weibull,lognormal", "bootstrap": 0}
TRUTH = stats.weibull_min(1.5, scale=1000)


def words(result):
    return " ".join(str(result).split())


def censored_early(seed, truth=TRUTH, n=50, share=0.25):
    life = truth.rvs(n, random_state=rng(seed))
    end = truth.ppf(share)
    return np.minimum(life, end), life <= end


@pytest.fixture(scope="module")
def exponential_wins():
    """The true rate rises, but these few failures do not show it."""
    results = (
        bathtub.fit(*censored_early(seed), at=TRUTH.ppf(0.01), **QUICK) for seed in range(50)
    )
    return next(result for result in results if result.best.name == "exponential")


def test_the_estimate_is_the_best_models_and_the_interval_spans_the_plausible_ones(
    exponential_wins, tmp_path
):
    summary = exponential_wins.summary.set_index("quantity")
    by_model = exponential_wins.reliability.groupby("quantity")
    assert (exponential_wins.fits.delta_aicc < 4).all()
    assert_allclose(summary.estimate, by_model.estimate.first()[summary.index])
    assert_allclose(summary.lower, by_model.lower.min()[summary.index])
    assert_allclose(summary.upper, by_model.upper.max()[summary.index])
    exponential_wins.save(tmp_path)
    saved = pd.read_csv(tmp_path / "summary.csv")
    assert ",".join(saved) == "quantity,time,age,group,estimate,lower,upper,note"
    assert_allclose(saved.upper, summary.upper)
    b10 = "{:.3g} to {:.3g}".format(*summary.loc["B10 life", ["lower", "upper"]])
    page = (tmp_path / "index.html").read_text("utf-8")
    assert b10 in words(exponential_wins).partition("Maximum likelihood")[0]
    assert b10 in page.partition("How the models compare")[0]


def test_the_band_spans_them_too_unless_one_model_is_asked_for(exponential_wins):
    row = exponential_wins.summary.iloc[-1]

    def band(**options):
        (area,) = exponential_wins.plot(ax=Figure().subplots(), **options).collections
        x, y = area.get_paths()[0].vertices[1:-1].T
        turn = x.argmax() + 1
        return np.interp(row.time, x[:turn], y[:turn]), np.interp(
            row.time, x[:turn:-1], y[:turn:-1]
        )

    assert_allclose(band(), (row.lower, row.upper), atol=0.002)
    assert band(model="exponential")[1] < row.upper - 0.005


def test_a_model_that_the_data_rule_out_widens_nothing():
    result = bathtub.fit(TRUTH.rvs(300, random_state=rng()), **QUICK)
    own = result.reliability.query("model == 'weibull'")
    assert_allclose(result.summary[["lower", "upper"]], own[["lower", "upper"]])


def test_the_intervals_hold_the_truth_where_the_best_models_do_not():
    truth = stats.gamma(1.5, scale=700)
    held = []
    for seed in range(40):
        result = bathtub.fit(*censored_early(seed, truth), at=truth.ppf(0.01), **QUICK)
        tables = (result.summary, result.reliability)
        rows = [table.query("quantity == 'reliability'").iloc[0] for table in tables]
        held.append([row.lower < 0.99 < row.upper for row in rows])
    headline, best_alone = np.mean(held, 0)
    assert best_alone < 0.8 < 0.9 <= headline


@pytest.mark.parametrize("level", [0.9, 90, "90%"])
def test_any_level_and_any_b_life(level):
    time = TRUTH.rvs(20, random_state=rng())
    result = bathtub.fit(
        time, models="exponential", intervals="wald", level=level, b_life=[10, 0.1], bootstrap=0
    )
    lives = result.summary.set_index("quantity").loc[["B0.1 life", "B10 life"]]
    assert_allclose(lives.estimate, stats.expon.ppf([0.001, 0.1], scale=time.mean()))
    assert_allclose(lives.upper / lives.estimate, np.exp(stats.norm.ppf(0.95) / 20**0.5), rtol=1e-6)
    assert "90% interval" in str(result)
    assert "95%" not in str(result)
    no_failures = bathtub.fit([100], [0], [22], level=level)
    assert no_failures.reliability.lower[0] == pytest.approx(0.1 ** (1 / 22))


def test_the_new_flags_reach_the_page(tmp_path, capsys):
    file = tmp_path / "lives.csv"
    file.write_text(
        "time\n" + "\n".join(map(str, np.ceil(TRUTH.rvs(30, random_state=rng()) / 100)))
    )
    flags = [
        "--level",
        "90",
        "--b-life",
        "1",
        "10",
        "--rounded",
        "up",
        "--models",
        "weibull,gamma",
        "--bootstrap",
        "0",
    ]
    assert main(["fit", str(file), "--out", str(tmp_path), *flags]) == 0
    assert capsys.readouterr().err == ""
    top, _, rest = (tmp_path / "index.html").read_text("utf-8").partition("How the models compare")
    assert all(text in top for text in ("B1 life", "90% confidence", "shape (beta)"))
    assert "rounded up to a multiple of 1," in rest
    assert "95% lower" not in rest


def test_a_users_own_summary_is_kept(exponential_wins, tmp_path):
    (tmp_path / "summary.csv").write_text("mine")
    with pytest.warns(bathtub.BathtubWarning, match="left as it is"):
        exponential_wins.save(tmp_path)
    assert (tmp_path / "summary.csv").read_text() == "mine"
    assert (tmp_path / "fits.csv").exists()


def test_a_quantile_far_beyond_the_share_failed_is_flagged_though_its_age_is_near():
    time, event = censored_early(0, stats.weibull_min(6), n=200, share=0.1)
    summary = bathtub.fit(time, event, models="weibull", bootstrap=0).summary
    assert summary.estimate.max() < 2 * time.max()
    assert summary.note.str.contains("share that has failed").tolist() == [False, True, True]
    time, event = censored_early(0, stats.weibull_min(6), n=200, share=0.8)
    assert bathtub.fit(time, event, models="weibull", bootstrap=0).warnings == []


def test_advice_is_for_the_ages_observed():
    time, event = censored_early(0, stats.weibull_min(0.5, scale=1000), n=200, share=0.2)
    text = words(bathtub.fit(time, event, models="weibull", bootstrap=0))
    assert "replacing working units of those ages would not" in text
    assert f"No unit was seen beyond {time.max():.3g}, and wear-out may yet come" in text


def late_entries():
    life = TRUTH.rvs(150, random_state=rng())
    entry = np.r_[400, rng(1).uniform(400, 700, 149)]
    life[0] = 900
    return life[life > entry], entry[life > entry]


def test_left_truncated_data_lead_with_a_unit_that_reached_the_entry_age():
    time, entry = late_entries()
    with pytest.warns(bathtub.BathtubWarning, match="No unit was watched before age 400 "):
        result = bathtub.fit(time, entry=entry, at=[100, 1000], models="weibull", bootstrap=0)
    fitted = stats.weibull_min(result.best.shape, scale=result.best.scale)
    summary = result.summary
    reached = fitted.sf(400)
    mean = 400 + integrate.quad(fitted.sf, 400, 1e5)[0] / reached
    expected = [*fitted.isf(reached * np.array([0.9, 0.5])), mean, fitted.sf(1000) / reached]
    assert_allclose(summary.estimate[:4], expected, rtol=1e-6)
    assert summary.age[:4].tolist() == [400] * 4
    assert (
        summary.note.str.contains("before the units were watched").tolist()
        == [False] * 4 + [True] * 2
    )
    assert result.reliability.note.str.contains("extrapolation").all()
    axes = result.plot(ax=Figure().subplots())
    assert (axes.get_ylabel(), axes.get_xlim()[0]) == (
        "Reliability, from age 400",
        pytest.approx(400),
    )


@pytest.mark.parametrize(("new", "until", "age"), [(2, 800, 400), (300, 5, 400), (20, 500, 0)])
def test_new_units_lift_the_warning_only_if_enough_are_watched_for_long_enough(new, until, age):
    time, entry = late_entries()
    event = [1] * len(time) + [0]
    count = [1] * len(time) + [new]
    result = bathtub.fit(
        [*time, until], event, count, entry=[*entry, 0], models="weibull", bootstrap=0
    )
    assert result.summary.age.fillna(0)[0] == age
    assert bool(result.warnings) == bool(age)


@pytest.mark.parametrize("entry", [[0] * 30 + [9000], 0.1])
def test_one_old_unit_or_a_very_early_entry_is_no_reason_to_warn(entry):
    time = [*TRUTH.rvs(30, random_state=rng()), 9500]
    result = bathtub.fit(time, entry=entry, models="weibull", bootstrap=0)
    assert result.summary.age.isna().all()


def test_a_model_that_fails_its_test_of_fit_is_not_shown_as_ok(tmp_path):
    result = bathtub.fit(
        stats.weibull_min(6).rvs(40, random_state=rng()), models="exponential", bootstrap=39
    )
    result.save(tmp_path)
    assert "exponential poor fit" in words(result)
    assert "badge ok" not in (tmp_path / "index.html").read_text("utf-8")
    assert result.fits.status.tolist() == ["ok"]

"""What a result says: the shape, the bands, warnings, and bounds with no failures."""

import re

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy import stats

import bathtub
from bathtub.core.files import ROOT
from examples import rng

AARSET = ROOT / "data" / "datasets" / "aarset.csv"
QUICK = {"bootstrap": 0, "models": "weibull,exponential"}


def test_aarset_is_a_bathtub_with_an_age_of_lowest_rate():
    result = bathtub.fit(AARSET, models="weibull,chen,chen_weibull", bootstrap=39)
    assert result.best.name == "chen_weibull"
    assert "The failure rate is a bathtub" in str(result)
    assert result.warnings == []
    start, end = re.search(r"lowest from (\S+) to (\S+),", " ".join(str(result).split())).groups()
    rate = result.best.hazard(np.linspace(1, 85, 1000))
    assert_allclose(result.best.hazard([float(start), float(end)]), 1.25 * rate.min(), rtol=0.02)
    assert 77 < float(end) < 80
    age = result.reliability.query("quantity == 'age of lowest failure rate'").iloc[0]
    gamma = result.best.gamma  # the wear-out mode is nothing at that age
    assert age.estimate == pytest.approx((1 / gamma - 1) ** (1 / gamma), rel=1e-5)
    assert 0 < age.lower < age.estimate < age.upper < 86
    best = result.fits.query("model == 'chen_weibull'")
    assert_allclose(best.local_estimate, best.estimate)


def test_a_flat_rate_from_few_failures_is_not_passed_off_as_settled():
    def text(n):
        return " ".join(str(bathtub.fit(stats.expon.ppf(np.arange(0.5, n) / n), **QUICK)).split())

    assert "may be flat" in text(12)
    assert "too few to rule out a trend" in text(12)
    assert "is flat" in text(300)
    assert "too few" not in text(300)


@pytest.mark.parametrize(
    ("time", "options", "headline", "reason"),
    [
        ([5.0] * 12, QUICK, "may be flat", "no Weibull fit"),
        (AARSET, {"models": "weibull,exponential"}, "may be flat", "a model that fits poorly"),
        # These lives have one mode, and AICc finds a second by chance.
        (
            bathtub.distribution("weibull").rvs(0.6, 100, size=200, random_state=2),
            {"models": "weibull,additive_weibull", "bootstrap": 0},
            "may be a bathtub",
            "its rate is falling",
        ),
        ([90, 95, 99, 100, 101, 104, 108], QUICK, "may rise with age", "so few failures"),
    ],
)
def test_a_shape_in_doubt_is_hedged_in_the_headline(time, options, headline, reason):
    text = " ".join(str(bathtub.fit(time, **options)).split())
    assert f"The failure rate {headline}." in text
    assert reason in text


@pytest.mark.parametrize("intervals", ["profile", "wald"])
def test_the_band_is_the_interval_at_each_age(intervals):
    time = 9 * rng().weibull(2, 25)
    options = {"models": "weibull", "bootstrap": 0, "intervals": intervals}
    result = bathtub.fit(time, at=[2.2, 6.1, 11.3], **options)
    (band,) = result.plot(ax=Figure().subplots()).collections
    x, y = band.get_paths()[0].vertices[1:-1].T
    turn = x.argmax() + 1
    rows = result.reliability.query("quantity == 'reliability'")
    assert_allclose(np.interp(rows.time, x[:turn], y[:turn]), rows.lower, atol=0.006)
    assert_allclose(np.interp(rows.time, x[:turn:-1], y[:turn:-1]), rows.upper, atol=0.006)


def test_a_large_samples_profile_is_close_to_its_wald_interval():
    life, watch = 50 * rng().weibull(1.7, (2, 6000))
    profile, wald = (
        bathtub.fit(np.minimum(life, watch), life <= watch, intervals=kind, **QUICK).fits
        for kind in ("profile", "wald")
    )
    assert_allclose(profile.upper - profile.lower, wald.upper - wald.lower, rtol=0.003)
    assert_allclose(profile.lower, wald.lower, rtol=0.001)


def test_a_life_far_beyond_the_data_is_flagged_everywhere(tmp_path):
    result = bathtub.fit([1, 30, 800, 1000], [1, 1, 1, 0], [1, 1, 1, 5000], at=[900, 9000], **QUICK)
    rows = result.reliability.query("model == 'weibull'")
    assert rows.note.str.contains("extrapolation").tolist() == [True, True, False, True, True]
    assert any("Median life" in text and "far outside" in text for text in result.warnings)
    result.save(tmp_path)
    assert "Do not rely on these" in (tmp_path / "index.html").read_text("utf-8")


def test_mps_on_rounded_times_is_flagged():
    time = 4 * rng().weibull(2, 60)
    assert bathtub.fit(time, methods="mps", **QUICK).warnings == []
    result = bathtub.fit(np.ceil(time), methods="mps", **QUICK)
    assert "heavily rounded" in result.warnings[-1]
    assert (result.fits.note.str.contains("heavily rounded") == (result.fits.method == "mps")).all()


def test_bounds_when_nothing_has_failed(tmp_path):
    result = bathtub.fit([500, 1000], [0, 0], [30, 29], at=[500, 1000, 1500], age=200, shape=2)
    rows = result.reliability
    assert rows.estimate.isna().all()
    assert_allclose(rows.query("model == 'none'").lower, [0.05 ** (1 / 59), 0.05 ** (1 / 29), 0])
    mean = rows.query("model == 'exponential' and quantity == 'mean life'").lower
    assert_allclose(mean, 2 * 44_000 / stats.chi2.ppf(0.95, 2), rtol=1e-6)
    dist = stats.weibull_min(2, scale=result.fits.lower.iloc[-1])
    assert dist.sf(500) ** 30 * dist.sf(1000) ** 29 == pytest.approx(0.05)
    at = np.array([500, 1000, 1500])
    expected = [
        dist.ppf(0.1),
        dist.median(),
        dist.mean(),
        *dist.sf(at),
        *dist.sf(at + 200) / dist.sf(200),
    ]
    assert_allclose(rows.query("model == 'weibull'").lower, expected, rtol=1e-6)
    assert result.ranking == []
    with pytest.raises(bathtub.BathtubError, match="nothing has failed"):
        result.best  # noqa: B018
    result.save(tmp_path)
    assert "95.0%" in (tmp_path / "index.html").read_text("utf-8")

from functools import cache
from importlib import metadata

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import lambertw

import bathtub
from bathtub.core.files import ROOT, read_yaml
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.resampling import censoring_times as _censoring_times
from bathtub.own_data.analysis import goodness, group_test, intervals
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.output import figures
from examples import rng

LIVES = 50 * rng().weibull(1.7, 80)
WATCH = rng(1).uniform(20, 120, 80)
TIME = np.minimum(LIVES, WATCH)
EVENT = LIVES <= WATCH


def by_model(result, method="mle"):
    fits = result.fits[result.fits.method == method]
    return fits.drop_duplicates("model").set_index("model")


def test_the_public_api():
    assert bathtub.__all__ == [
        "BathtubError",
        "BathtubWarning",
        "CheckResult",
        "Result",
        "check",
        "distribution",
        "fit",
        "law",
        "read_data",
    ]
    assert bathtub.law is bathtub.distribution
    assert bathtub.__version__ == metadata.version("bathtub")
    assert bathtub.__version__ == read_yaml(ROOT / "CITATION.cff")["version"]
    assert bathtub.distribution("weibull").sf(2.0, 1.0, 2.0) == pytest.approx(np.exp(-1))


def test_censored_fits_against_scipy():
    result = bathtub.fit(TIME, EVENT, models=["weibull", "q_weibull"], at=[30], bootstrap=0)
    data = stats.CensoredData.right_censored(TIME, ~EVENT)
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    dist = stats.weibull_min(shape, scale=scale)
    fits = result.fits.query("model == 'weibull'")
    assert_allclose(fits.estimate, [shape, scale], rtol=1e-4)
    assert_allclose(fits.loglik, dist.logpdf(TIME[EVENT]).sum() + dist.logsf(TIME[~EVENT]).sum())
    lives = result.reliability.query("model == 'weibull'").estimate
    assert_allclose(lives, [dist.ppf(0.1), dist.median(), dist.sf(30), dist.mean()], rtol=1e-4)


@pytest.mark.parametrize("kind", ["wald", "profile"])
def test_exponential_life_intervals_have_their_closed_form(kind):
    options = {"at": 30, "age": 20, "intervals": kind, "bootstrap": 0}
    found = bathtub.fit(TIME, EVENT, models="exponential", **options).reliability
    failures = EVENT.sum()
    ratios = np.exp(np.array([-1, 1]) * 1.959964 / np.sqrt(failures))
    if kind == "profile":
        ratios = -1 / lambertw(-np.exp(-1 - 1.959964**2 / 2 / failures), [-1, 0]).real
    scales = TIME.sum() / failures * ratios
    chances = np.exp(-30 / scales)  # whatever the age
    expected = [-np.log(0.9) * scales, np.log(2) * scales, chances, chances, scales]
    assert_allclose(found[["lower", "upper"]], expected, rtol=1e-5)


@cache
def fits_in_unit(factor):
    models = ["exponential", "weibull", "q_weibull", "weibull_claim", "kumaraswamy_weibull"]
    return bathtub.fit(factor * TIME, EVENT, models=models, methods="mps", bootstrap=0).fits


@pytest.mark.parametrize("factor", [1e-6, 3600.0])
def test_the_unit_changes_only_the_scale(factor):
    plain = fits_in_unit(1)
    scaled = fits_in_unit(factor)
    assert plain.status.tolist() == scaled.status.tolist()
    powers = [
        {p.name: p.time_power for p in bathtub.distribution(model).parameters}[name]
        for model, name in zip(plain.model, plain.parameter, strict=True)
    ]
    factors = factor ** np.array(powers)
    for column in ("estimate", "local_estimate"):
        assert_allclose(scaled[column], plain[column] * factors, rtol=1e-3)
    # Where the data limit no parameter, rounding decides which far branch of the region is found.
    is_limited = (plain.upper < np.inf).groupby([plain.model, plain.method]).transform("any")
    assert is_limited.mean() > 0.5
    assert_allclose(scaled.lower[is_limited], (plain.lower * factors)[is_limited], rtol=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_no_model_is_ok_below_one_that_it_contains(seed):
    random = rng(seed)
    n = random.integers(5, 60)
    kind = "wald" if seed % 3 else "profile"
    time = np.exp(random.normal(random.uniform(-3, 8), random.uniform(0.1, 2), n))
    result = bathtub.fit(time, np.r_[1, random.random(n - 1) < 0.7], bootstrap=0, intervals=kind)
    fits = by_model(result)
    assert "failed" not in fits.status.tolist()
    for name, model in MODELS.items():
        for submodel in model.submodels:
            assert not fits.loglik[name] < fits.loglik[submodel.name] - 1e-6
    assert (fits.status[result.ranking] == "ok").all()
    assert fits.aicc[result.ranking].is_monotonic_increasing
    for row in result.fits.query("status == 'ok'").itertuples():
        domain = {p.name: p.domain for p in bathtub.distribution(row.model).parameters}[
            row.parameter
        ]
        assert domain.low <= row.lower < row.estimate < row.upper <= domain.high


@pytest.mark.parametrize(("time", "event"), [([10, 10, 10], None), ([1, 2, 3], [0, 0, 1])])
def test_samples_with_no_mle_get_a_status(time, event, tmp_path):
    result = bathtub.fit(time, event, bootstrap=0)
    fits = by_model(result).drop(["exponential", "discrete_chen"])
    assert (fits.status == "unbounded").all()
    assert fits.estimate.isna().all()
    assert result.ranking == ["exponential"]
    result.save(tmp_path)
    assert "No finite maximum" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize("time", [[1.2, 3.4, 7.0], 1e6 + LIVES / 50])
def test_few_or_tight_points_still_give_a_weibull_fit(time):
    fits = bathtub.fit(time, models="weibull").fits
    assert (fits.status == "ok").all()
    shape = fits.estimate[0]
    logs = np.log(time) - np.log(time).mean()
    assert np.average(logs, weights=np.exp(shape * logs)) * shape == pytest.approx(1, rel=1e-4)


def test_counts_get_the_discrete_distribution_unranked():
    quick = {"bootstrap": 0, "intervals": "wald"}
    whole = bathtub.fit(np.ceil(TIME[:20]), **quick)
    assert by_model(whole).status["discrete_chen"] == "ok"
    assert "discrete_chen" not in whole.ranking
    assert "discrete_chen" not in by_model(bathtub.fit(TIME[:20], **quick)).index
    with pytest.raises(bathtub.BathtubError, match=r"row 2: the time is zero.*discrete_chen"):
        bathtub.fit([3, 0, 5])


def failing_with(error):
    def fail(*arguments, **options):
        raise error

    return fail


@pytest.mark.parametrize(
    ("error", "is_a_bug"),
    [
        (np.linalg.LinAlgError("singular"), False),
        (bathtub.BathtubError("too few"), False),
        (ZeroDivisionError(), True),
        (IndexError(3), True),
        (ValueError("operands could not be broadcast"), True),
    ],
)
def test_one_models_failure_stops_no_other_and_a_bug_keeps_its_traceback(
    monkeypatch, caplog, error, is_a_bug
):
    monkeypatch.setattr(type(bathtub.distribution("chen")), "starts", failing_with(error))
    fits = by_model(bathtub.fit(TIME, models="chen,weibull,discrete_chen", bootstrap=0))
    expected = {"weibull": "ok", "chen": "failed", "discrete_chen": "failed"}
    assert fits.status.to_dict() == expected
    assert ("a bug in Bathtub" in fits.note["chen"]) == is_a_bug
    assert ("Traceback" in caplog.text and "in fail\n" in caplog.text) == is_a_bug


@pytest.mark.parametrize(
    ("module", "function"),
    [
        (intervals, "profile_region"),
        (goodness, "resample"),
        (figures, "bands"),
        (group_test, "Maxima"),
        (group_test, "bartlett_correction"),
    ],
)
def test_a_bug_in_a_later_step_keeps_its_traceback(monkeypatch, caplog, module, function):
    monkeypatch.setattr(module, function, failing_with(ValueError("our slip")))
    frame = pd.DataFrame({"time": LIVES, "plant": ["north", "south"] * 40})
    result = bathtub.fit(frame, group_column="plant", models="weibull", bootstrap=9)
    result.plot(ax=Figure().subplots())
    assert (result.fits.status == "ok").all()
    assert "Traceback" in caplog.text
    assert "ValueError: our slip" in caplog.text


def test_an_estimate_outlives_its_profile_and_its_test_of_fit(monkeypatch, tmp_path):
    wald = bathtub.fit(TIME, models="weibull", intervals="wald", bootstrap=0).fits
    monkeypatch.setattr(intervals, "profile_region", failing_with(np.linalg.LinAlgError()))
    monkeypatch.setattr(goodness, "resample", failing_with(IndexError()))
    result = bathtub.fit(TIME, models="weibull")
    assert_allclose(result.fits[["estimate", "lower"]], wald[["estimate", "lower"]])
    assert "Wald intervals" in result.fits.note[0]
    assert "could not be tested" in result.fits.note[0]
    result.save(tmp_path)


def test_a_large_sample_is_fitted_whole_and_says_what_was_skipped():
    time = 50 * rng().weibull(1.7, 20_000)
    result = bathtub.fit(time, models="weibull")
    shape, _, scale = stats.weibull_min.fit(time, floc=0)
    assert_allclose(result.fits.estimate, [shape, scale], rtol=1e-5)
    assert "bootstrap was skipped" in str(result)
    with pytest.raises(bathtub.BathtubError, match="limit of 2,000 for Bayes"):
        bathtub.fit(time, methods="bayes")


def test_bootstrap_p_value_against_scipy():
    expected = stats.goodness_of_fit(
        stats.expon, LIVES**1.4, known_params={"loc": 0}, statistic="ks", n_mc_samples=4000, rng=0
    )
    fits = bathtub.fit(LIVES**1.4, models="exponential", bootstrap=4000).fits
    assert fits.ks[0] == pytest.approx(expected.statistic, rel=1e-6)
    assert fits.ks_p[0] == pytest.approx(expected.pvalue, abs=0.035)


@pytest.mark.parametrize("resamples", [19, 99])
def test_a_bootstrap_p_value_counts_the_data_as_one_more_resample(resamples):
    def p_value(time):
        return bathtub.fit(time, models="exponential", bootstrap=resamples).fits.ks_p[0]

    assert p_value(100 + LIVES / 10) == 1 / (resamples + 1)  # no resample fits as badly
    assert p_value(stats.expon.ppf(np.arange(0.5, 80) / 80)) == 1  # none fits as well


def test_p_values_are_uniform_under_random_censoring():
    def p_value(seed):
        life, watch = rng(seed).exponential([[1], [2]], (2, 40))
        data = (np.minimum(life, watch), life <= watch)
        return bathtub.fit(*data, models="exponential", intervals="wald", seed=seed).fits.ks_p[0]

    assert stats.kstest([p_value(seed) for seed in range(150)], "uniform").pvalue > 0.01


def test_a_test_stopped_at_one_time_is_resampled_so():
    ends = _censoring_times(Sample.of([1, 2, 9], [1, 1, 0], [1, 2, 3]), 20, rng())
    assert_allclose(np.exp(ends), np.full((20, 6), 9))


def test_bayes_against_quadrature_and_in_any_unit():
    plain, scaled = (
        bathtub.fit(k * TIME, EVENT, models="exponential", methods="bayes", bootstrap=0)
        for k in (1, 1000)
    )
    centre = TIME.sum() / EVENT.sum()
    scale = centre * np.exp(np.linspace(-1, 1, 4001))
    mass = stats.norm.pdf(np.log(scale / centre), 0, 2) * stats.gamma.pdf(
        TIME.sum() / scale, EVENT.sum() + 1
    )
    expected = np.interp([0.5, 0.025, 0.975], mass.cumsum() / mass.sum(), scale)
    for result, k in ((plain, 1), (scaled, 1000)):
        found = by_model(result, "bayes").loc["exponential", ["estimate", "lower", "upper"]]
        assert_allclose(found.astype(float), k * expected, rtol=0.015)
    hpd = plain.reliability.query("quantity == '95% predictive HPD'").iloc[0]
    assert hpd.lower == 0
    assert np.average(np.exp(-hpd.upper / scale), weights=mass) == pytest.approx(0.05, rel=0.04)


@pytest.mark.parametrize("scale", [0.001, 1000])
def test_the_chen_priors_leave_a_steep_fit_to_the_data_and_an_early_suspension_has_a_score(scale):
    time = scale * np.r_[rng().weibull(12, 30), 0.002]
    event = [1] * 30 + [0]
    result = bathtub.fit(time, event, models="weibull,chen", methods="bayes", bootstrap=0)
    ml, bayes = result.reliability.query("model == 'chen' and quantity == 'B10 life'").itertuples()
    assert abs(bayes.estimate - ml.estimate) < 0.15 * (ml.upper - ml.lower)
    assert (by_model(result, "bayes").pareto_k < 0.7).all()
    assert (result.reliability.quantity == "95% predictive HPD").sum() == 2
    # A LOO score is about the log-likelihood, less the number of parameters.
    assert_allclose(
        by_model(result, "bayes").elpd_loo.sort_index(),
        by_model(result).loglik.sort_index() - 2,
        atol=1.5,
    )


def test_a_score_that_is_not_finite_is_never_ranked(monkeypatch):
    from bathtub.own_data.analysis import bayes

    def spoilt(dist, *arguments, real=bayes.leave_one_out):
        loo = real(dist, *arguments)
        loo.pointwise[0] *= np.nan if dist.name == "weibull" else 1
        return loo

    monkeypatch.setattr(bayes, "leave_one_out", spoilt)
    result = bathtub.fit(TIME, EVENT, models="weibull,exponential", methods="bayes", bootstrap=0)
    assert "predicts left-out units best" not in " ".join(str(result).split())
    assert "could not be computed" in by_model(result, "bayes").note["weibull"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"models": "wiebull"}, "unknown model 'wiebull'"),
        ({"methods": ["mcmc"]}, "unknown method 'mcmc'"),
        ({"at": [-1]}, "`at` takes"),
        ({"age": 5}, "`age` needs `at`"),
        ({"intervals": "exact"}, "`intervals` must"),
        ({"shape": 0}, "`shape` takes"),
        ({"time_column": "t"}, "time_column goes with a file or a frame"),
        ({"seed": -1}, "`seed` must"),
        ({"level": 0.05}, "`level` takes"),
        ({"level": 100}, "`level` takes"),
        ({"b_life": [10, 100]}, "`b_life` takes"),
        ({"rounded": "half"}, "`rounded` must"),
        ({"upper": [1, 2, 3]}, "either the times"),
        ({"entry": "age"}, "use entry_column"),
        ({"entry": [0, None, 0]}, "row 2: the entry age is missing"),
        ({"event": [1, 2, 1]}, "row 2: the event is 2"),
        ({"count": np.ma.array([1, 1, 9], mask=[0, 0, 1])}, "masked"),
        ({"count": [1, 1]}, "same length"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises(bathtub.BathtubError, match=message):
        bathtub.fit([1, 2, 3], **options)

"""A user's posterior and predictions, against quadrature, closed forms and the replication."""

import re

import numpy as np
import pytest
from arviz_stats.base import array_stats
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

import bathtub
from bathtub.core.datasets import read_dataset
from bathtub.core.files import ROOT, read_records, read_yaml
from examples import rng

LIVES = 10 * rng().weibull(1.5, 30)
CONFIG = read_yaml(ROOT / "config.yaml")
MOMENTS = ["mean", "sd", "skewness", "kurtosis"]


def bayes(model, priors, data=LIVES, **options):
    options = {"methods": "bayes", "bootstrap": 0, "intervals": "wald"} | options
    return bathtub.fit(data, models=model, priors={model: priors}, **options)


def replicated(paper, item):
    rows = read_records(ROOT / "docs" / "snapshot" / "comparison.csv")
    return [row for row in rows if (row["paper"], row["item"]) == (paper, item)]


def test_the_q_weibulls_first_setting_gives_our_table_3():
    names = ("q", "beta", "eta")
    setting = CONFIG["q_weibull"]["priors"]["table3"]["setting1"]
    result = bayes(
        "q_weibull", dict(zip(names, setting, strict=True)), read_dataset("generators")[0]
    )
    cells = [c for c in replicated("q_weibull", "table3") if c["row"].startswith("Setting 1 /")]
    cells = [cell for cell in cells if cell["column"] != "MC error"]
    found = result.posterior[["mean", "sd", "median", "lower", "upper"]].to_numpy().ravel()
    assert len(cells) == len(found) == 15
    for cell, value in zip(cells, found, strict=True):
        # Two runs of one length: four standard errors of their difference.
        assert abs(value - float(cell["recomputed"])) < 4 * 2**0.5 * float(cell["mcse"]), cell
    assert "eta piles up at its prior's bound of 6" in result.warnings[0]


@pytest.mark.parametrize(("data", "column"), [("voltage", "Voltage"), ("test_stopped", "Test")])
def test_the_kumaraswamy_weibulls_box_gives_our_tables_3_and_4(data, column):
    box = {k: ["log_uniform", *v] for k, v in CONFIG["kumaraswamy_weibull"]["log_box"].items()}
    times = read_dataset(data)[0]
    level = 90 if data == "voltage" else 99
    result = bayes("kumaraswamy_weibull", box, times, level=level)
    cells = replicated("kumaraswamy_weibull", "table3") + replicated(
        "kumaraswamy_weibull", "table4"
    )
    ours = {}
    for cell in (cell for cell in cells if cell["column"].startswith(column)):
        ours.setdefault(cell["row"], []).append(float(cell["recomputed"]))
    rows = ["Summary / Mean", "Summary / Standard deviation", "Shape / γ1", "Shape / β2"]
    (found,) = result.predictive.itertuples()
    # The lives' mean varies by at most 10% over the posterior, and 4,000 draws are averaged.
    error = 4 * 0.1 / 4000**0.5
    assert_allclose([getattr(found, m) for m in MOMENTS], [ours[r][0] for r in rows], rtol=error)
    assert_allclose([found.hpd_lower, found.hpd_upper], ours[f"{level}%"], atol=error * found.sd)
    assert "conflict" in result.warnings[0]
    assert "lambda piles up" in result.warnings[0]


def shortest(x, mass, level):
    cdf = mass.cumsum() - mass / 2
    lows = np.linspace(0, 1 - level, 2000)
    ends = np.interp([lows, lows + level], cdf, x)
    return ends[:, np.argmin(ends[1] - ends[0])]


@pytest.mark.parametrize("kind", ["right", "left and interval", "truncated"])
def test_summaries_and_losses_against_quadrature(kind):
    lower = np.minimum(LIVES, 12)
    upper = np.where(LIVES < 12, LIVES, np.inf)
    entry = 0 * LIVES
    if kind == "left and interval":
        lower = 3 * np.floor(lower / 3)
        upper = 3 * np.ceil(upper / 3)
    if kind == "truncated":
        entry = lower / 4
    priors = {"shape": "normal(1, 0.7)", "scale": "gamma(3, 0.25)"}
    losses = "linex:0.5,linex:-0.1,entropy:1"
    result = bayes("weibull", priors, None, lower=lower, upper=upper, entry=entry, loss=losses)

    axes = np.linspace(0.01, 4, 400), np.linspace(0.1, 40, 400)
    life = stats.weibull_min(axes[0][:, None, None], scale=axes[1][:, None])
    with np.errstate(all="ignore"):
        terms = np.where(lower == upper, life.pdf(lower), life.sf(lower) - life.sf(upper))
        mass = np.nan_to_num((terms / life.sf(entry)).prod(-1))
    mass *= np.outer(stats.norm.pdf(axes[0], 1, 0.7), stats.gamma.pdf(axes[1], 3, scale=4))
    for i, (x, row) in enumerate(zip(axes, result.posterior.to_dict("records"), strict=True)):
        p = mass.sum(1 - i) / mass.sum()
        sd = np.sqrt(p @ x**2 - (p @ x) ** 2)
        assert abs(row["mean"] - p @ x) < 4 * row["mcse"] < 0.05 * sd
        assert row["sd"] == pytest.approx(sd, rel=0.03)
        assert_allclose([row["hpd_lower"], row["hpd_upper"]], shortest(x, p, 0.95), atol=0.15 * sd)
        estimates = [-np.log(p @ np.exp(-c * x)) / c for c in (0.5, -0.1)] + [1 / (p @ (1 / x))]
        assert_allclose([row[loss] for loss in losses.split(",")], estimates, atol=0.04 * sd)


@pytest.fixture(scope="module")
def conjugate():
    """Flat in the log of an exponential's scale, whose posterior is then an inverse gamma."""
    options = {"next": 5, "loss": "entropy:2,linex:0.05,linex:-0.05"}
    return bayes("exponential", {"scale": "log_uniform(-5, 20)"}, 100 * LIVES, **options)


def test_losses_against_closed_forms_even_beyond_the_draws(conjugate):
    n = len(LIVES)
    total = 100 * LIVES.sum()
    (row,) = conjugate.posterior.to_dict("records")
    assert row["mean"] == pytest.approx(total / (n - 1), abs=4 * row["mcse"])
    assert row["entropy:2"] == pytest.approx(total / np.sqrt(n * (n + 1)), abs=4 * row["mcse"])
    laplace = 2 * (0.05 * total) ** (n / 2) * special.kv(n, 2 * np.sqrt(0.05 * total))
    assert row["linex:0.05"] == pytest.approx(-np.log(laplace / special.gamma(n)) / 0.05, rel=3e-3)
    # The other way, all the weight is at the prior's far bound.
    assert not row["linex:-0.05"] < np.exp(19)


def test_order_statistics_against_closed_forms(conjugate):
    n = len(LIVES)
    total = 100 * LIVES.sum()
    rows = conjugate.predictive
    assert rows[["units", "order"]].to_numpy().tolist() == [[1, 1], [5, 1], [5, 3], [5, 5]]
    for row in rows[:2].itertuples():  # the first of several is a Lomax life too
        exact = stats.lomax(n, scale=total / row.units)
        mean, variance, skewness, excess = exact.stats("mvsk")
        expected = [mean, variance**0.5, skewness, excess + 3, exact.median(), 0, exact.ppf(0.95)]
        found = [getattr(row, name) for name in (*MOMENTS, "median", "hpd_lower", "hpd_upper")]
        assert_allclose(found, expected, rtol=0.015)
    scale = stats.invgamma(n, scale=total)
    for row in rows[2:].itertuples():
        gaps = 1 / np.arange(5, 5 - row.order, -1)
        square = scale.moment(2) * (gaps.sum() ** 2 + gaps @ gaps)
        mean = scale.mean() * gaps.sum()
        assert_allclose([row.mean, row.sd], [mean, np.sqrt(square - mean**2)], rtol=0.015)

        def cdf(z, order=row.order):
            return scale.expect(lambda s: stats.binom.sf(order - 1, 5, -np.expm1(-z / s)))

        assert cdf(row.hpd_upper) - cdf(row.hpd_lower) == pytest.approx(0.95, abs=3e-3)


def test_discrete_predictions_against_sums_over_the_draws():
    priors = {"q": "beta(5, 2)", "beta": "uniform(0.3, 1)"}
    result = bayes("discrete_chen", priors, np.floor(LIVES / 3), next=4)
    q, beta = result.draws["discrete_chen"][["q", "beta"]].to_numpy()[::5].T[..., None]
    x = np.arange(400)
    with np.errstate(over="ignore"):
        failed = 1 - q ** np.expm1((x + 1) ** beta)
    for row in result.predictive.itertuples():
        cdf = stats.binom.sf(row.order - 1, row.units, failed).mean(0)
        exact = stats.rv_discrete(values=(x, np.diff(cdf, prepend=0)))
        assert_allclose([row.mean, row.sd], [exact.mean(), exact.std()], rtol=0.02)
        assert row.median == exact.median()
        assert exact.cdf(row.hpd_upper) - exact.cdf(row.hpd_lower - 1) > 0.945


@pytest.mark.parametrize(
    ("model", "priors", "size", "existing"),
    [
        # Gamma(1 + k / shape) outgrows any likelihood as the shape falls to 0.
        ("weibull", {}, 30, 0),
        ("weibull", {"shape": "uniform(0.5, 6)"}, 30, 4),
        ("gamma", {}, 30, 4),
        # One mode with a short tail is enough.
        ("chen_weibull", {"beta": "half_cauchy(25, 1000)", "gamma": "uniform(0.3, 1)"}, 30, 4),
        ("additive_weibull", {"shape1": "uniform(0, 1)", "shape2": "uniform(1, 9)"}, 30, 4),
        # A log-logistic has the moments below its shape, and a q-Weibull's tail falls as the power
        # beta (2 - q) / (q - 1).
        ("loglogistic", {"shape": "uniform(2.5, 9)"}, 30, 2),
        ("loglogistic", {"shape": "uniform(1, 9)"}, 30, 0),
        ("q_weibull", {"q": "uniform(0, 1.3)", "beta": "uniform(1, 3)"}, 30, 2),
        # The scale's posterior falls as the power size + 2.
        ("exponential", {"scale": "half_cauchy(10)"}, 1, 1),
        ("exponential", {"scale": "half_cauchy(10)"}, 3, 3),
    ],
)
def test_a_predictive_moment_is_given_only_if_it_exists(model, priors, size, existing):
    (row,) = bayes(model, priors, LIVES[:size]).predictive.to_dict("records")
    assert np.isnan([row[name] for name in MOMENTS[existing:]]).all()
    missing = re.search(r"The (mean|SD|skewness|kurtosis)[^.]* not exist", row["note"])
    assert (MOMENTS.index(missing[1].lower()) if missing else 4) == existing
    assert row["hpd_lower"] < row["median"] < row["hpd_upper"]


def test_the_note_gives_a_missing_mean_without_the_far_tail():
    result = bayes("weibull", {})
    draws = result.draws["weibull"]
    stated = float(result.predictive.note[0].partition(": mean ")[2].partition(",")[0])
    means = draws["scale"] * special.gamma(1 + 1 / draws["shape"])
    assert stated == pytest.approx(means.mean(), rel=0.01)


def test_a_posterior_moment_or_loss_is_given_only_if_it_exists():
    row = bayes("exponential", {"scale": "half_cauchy(10)"}, LIVES[:1]).posterior.iloc[0]
    assert np.isfinite(row["mean"])
    assert np.isnan([row.sd, row.mcse]).all()
    assert "SD does not exist" in row.note
    # With a second mode that is absent, its scale has the tail of its prior.
    row = bayes("additive_weibull", {"scale2": "half_cauchy(10)"}).posterior.iloc[3]
    assert np.isnan([row["mean"], row.sd]).all()
    # The likelihood is not 0 at q = 0, and falls only as a power of a great scale.
    priors = {"q": "uniform(0, 1.5)"}
    losses = ["entropy:1", "entropy:0.5", "linex:-0.01"]
    found = bayes("q_weibull", priors, loss=losses).posterior.set_index("parameter")
    assert found.loc["q", losses].isna().tolist() == [True, False, False]
    assert found.loc["eta", losses].isna().tolist() == [False, False, True]
    assert "linex:-0.01 does not exist" in found.note["eta"]
    assert "can be negative" in bayes("lognormal", {}, loss="entropy:1").posterior.note[0]


def test_with_no_failures_full_priors_still_give_a_posterior():
    running = {"event": [0] * 30, "next": 3}
    result = bayes("exponential", {"scale": "gamma(4, 0.02)"}, **running)

    def moment(k):
        return integrate.quad(lambda s: s ** (3 + k) * np.exp(-0.02 * s - LIVES.sum() / s), 1, 3e3)

    row = result.posterior.iloc[0]
    assert row["mean"] == pytest.approx(moment(1)[0] / moment(0)[0], abs=4 * row.mcse)
    assert result["exponential", "bayes"].scale == row["median"]
    assert set(result.reliability.method) == {"bound", "bayes"}
    partly = bayes("weibull", {"shape": "gamma(2, 1)"}, **running)
    assert partly.posterior.empty
    assert "a prior for each of its parameters" in partly.warnings[0]


def test_the_draws_are_those_summarised_and_arviz_reads_their_chains(conjugate):
    frame = conjugate.draws["exponential"]
    row = conjugate.posterior.iloc[0]
    assert list(frame) == ["model", "group", ".chain", ".iteration", "scale"]
    assert frame.scale.mean() == pytest.approx(row["mean"], rel=1e-12)
    chains = conjugate["exponential", "bayes"].chains["scale"]
    assert_allclose(frame.pivot(index=".chain", columns=".iteration", values="scale"), chains)
    assert array_stats.ess(chains) == pytest.approx(row.ess, rel=0.35)
    assert conjugate["exponential"].chains == {}


def test_each_of_two_modes_keeps_its_own_prior():
    priors = {"shape1": "uniform(0.5, 3)", "scale1": "uniform(5, 6)"}
    draws = bayes("additive_weibull", priors).draws["additive_weibull"]
    assert draws.scale1.between(5, 6).all()
    assert (draws.shape1 <= draws.shape2).all()


@pytest.mark.parametrize("name", ["beta", "lambda"])
def test_a_chen_prior_is_on_the_parameter_itself(name):
    prior = {"beta": "uniform(0.45, 0.451)", "lambda": "uniform(0.05, 0.0501)"}[name]
    found = bayes("chen", {name: prior}).posterior.set_index("parameter")
    assert found["mean"][name] == pytest.approx({"beta": 0.4505, "lambda": 0.05005}[name], rel=1e-4)
    assert ["little more than" in note for note in found.note] == list(found.index == name)


@pytest.mark.parametrize(
    ("priors", "expected"),
    [
        ({"shape": "gamma(9, 6)"}, []),
        ({"shape": "gamma(0.001, 0.001)", "scale": "uniform(0.001, 1e6)"}, []),
        ({"shape": "uniform(1.4, 1.42)"}, ["little more than its prior"]),
        ({"scale": "uniform(11, 40)"}, ["piles up"]),
        ({"scale": "log_normal(0.4, 0.5)"}, ["conflict"]),
        ({"shape": "uniform(4, 9)"}, ["piles up", "conflict"]),
    ],
)
def test_it_warns_of_priors_that_decide_the_answer_and_of_no_others(priors, expected):
    said = " ".join(bayes("weibull", priors).warnings)
    phrases = ("little more than its prior", "piles up", "conflict")
    assert [phrase for phrase in phrases if phrase in said] == expected


def test_vague_priors_that_underflow_or_overflow_cost_no_posterior(tmp_path, caplog):
    vague = {"mu": "gamma(0.001, 0.001)", "sigma": "uniform(0, 10)"}
    result = bayes("lognormal", vague, event=[0] * 30)
    assert np.isfinite(result.posterior["median"]).all()
    assert "beyond the range of a number" in result.predictive.note[0]
    result = bayes("chen_weibull", {"alpha": "gamma(0.001, 0.001)", "gamma": "beta(2, 3)"})
    result.save(tmp_path)
    assert np.isfinite(result.predictive["median"]).all()
    assert not caplog.records


@pytest.mark.parametrize(
    ("model", "priors", "times", "given"),
    [
        # By quadrature the SD is 111. The draws seldom come near a shape of 0.3, and give about 85.
        ("weibull", {"shape": "uniform(0.3, 10)"}, [16, 35, 52, 69, 88, 111, 141, 197], 1),
        # Near a shape of 2, most of the variance lies beyond any range of integration.
        (
            "loglogistic",
            {"shape": "uniform(2.01, 10)"},
            stats.fisk.ppf(np.arange(0.5, 30) / 30, 2),
            1,
        ),
    ],
)
def test_a_moment_that_the_draws_would_understate_is_left_empty(model, priors, times, given):
    (row,) = bayes(model, priors, times).predictive.to_dict("records")
    assert np.isnan([row[name] for name in MOMENTS[given:]]).all()
    assert "the draws do not reach" in row["note"]


def test_the_highest_level_and_a_loss_just_within_the_priors_rate():
    total = LIVES.sum()
    rate = 0.05
    options = {"level": 99.99, "loss": f"linex:{-0.99 * rate}"}
    result = bayes("exponential", {"scale": f"exponential({rate})"}, **options)

    def integral(rate, total=total):
        return (total / rate) ** -14.5 * special.kv(29, 2 * np.sqrt(total * rate))

    linex = np.log(integral(0.01 * rate) / integral(rate)) / (0.99 * rate)
    assert result.posterior.iloc[0, -2] == pytest.approx(linex, rel=0.01)
    beyond = integral(rate, total + result.predictive.hpd_upper[0]) / integral(rate)
    assert beyond == pytest.approx(1e-4, rel=0.15)

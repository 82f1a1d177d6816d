"""One rule says what a spike is, however a model is typed, and a spike accuses nobody."""

import numpy as np
import pytest
from scipy import optimize, stats

import bathtub
from bathtub.checking.formula.distribution import quick
from bathtub.checking.reading.models import by_name, from_formula
from bathtub.core.files import ROOT
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.spike import on_spike
from made_up_fits import checked

# Each is written in another way than ours, and with its parameters in another order.
RETYPED = {
    "weibull": "1 - e^(-exp(shape * log(x / scale)))",
    "weibull_claim": "sigma * (1 - S)^2 / (S + sigma * (1 - S))",
    "additive_weibull": "1 - exp(-(x/scale2)^shape2) * exp(-(x/scale1)^shape1)",
    "kumaraswamy_weibull": "1 - exp(b * log(1 - (1 - exp(-(x * lambda)^c))^a))",
}
MIXTURE = "p * Phi((x - a)/s) + (1 - p) * Phi((x - b)/t)"


def both_ways(name, times, estimates, printed):
    row = {"estimates": estimates, "printed": printed}
    retyped = row | {"cdf": RETYPED[name], "where": {"S": "exp(-(x/lambda)^gamma)"}}
    retyped["estimates"] = dict(reversed(estimates.items()))
    models = {"Named": row | {"distribution": name}, "Typed": retyped}
    _, found, cells = checked({"data": times.tolist(), "models": models})
    for key in ("status", "assessment", "rank_refitted"):
        assert getattr(found["Named"], key) == getattr(found["Typed"], key)
    assert found["Named"].loglik_best == pytest.approx(found["Typed"].loglik_best, abs=1e-3)
    for (_, column), cell in cells.items():
        assert cell.assessment == cells["Named", column].assessment
    return found["Named"]


@pytest.mark.parametrize(
    ("name", "seed"), [("weibull", 1), ("weibull_claim", 2), ("additive_weibull", 3)]
)
def test_a_model_gets_the_same_answer_however_it_is_typed_and_the_fit_of_bathtub_fit(name, seed):
    rng = np.random.default_rng(seed)
    times = np.round(np.minimum(20 * rng.weibull(0.8, 40), 12 * rng.weibull(5, 40)), 2) + 0.01
    fits = bathtub.fit(times, models=name, bootstrap=0).fits
    loglik = fits.loglik[0]
    for factor, assessments in ((1, {"agrees", "close"}), (1.6, {"wrong"})):
        theta = fits.estimate.to_numpy() * factor ** (np.arange(len(fits)) == 1)
        estimates = {key: f"{x:.5g}" for key, x in zip(fits.parameter, theta, strict=True)}
        printed = {"logL": f"{bathtub.distribution(name).logpdf(times, *theta).sum():.3f}"}
        row = both_ways(name, times, estimates, printed)
        assert row.assessment in assessments
        assert (row.status, row.loglik_best) == ("ok", pytest.approx(loglik, abs=1e-3))


def test_a_papers_own_maximum_on_a_spike_is_named_and_not_accused():
    times = bathtub.read_data(ROOT / "data/datasets/aarset.csv").time
    estimates = {"a": "0.00189105", "b": "0.374876", "c": "192.73", "lambda": "0.0117342"}
    row = both_ways("kumaraswamy_weibull", times, estimates, {"logL": "-204.733"})
    status = bathtub.fit(times, models="kumaraswamy_weibull", bootstrap=0).fits.status[0]
    assert (row.assessment, row.status) == ("agrees", status)
    assert "The printed fit is on a spike" in row.note


def mixture_maximum(times, start):
    def loss(theta):
        p, a, s, b, t = theta
        return -np.log(
            p * stats.norm.pdf(times, a, s) + (1 - p) * stats.norm.pdf(times, b, t)
        ).sum()

    simplex = np.vstack([start, start + np.diag([0.01, 1e-3, 1e-3, 0.1, 0.1])])
    options = {"initial_simplex": simplex, "maxfev": 3000}
    found = optimize.minimize(loss, start, method="Nelder-Mead", tol=1e-7, options=options)
    estimates = {name: f"{x:.4f}" for name, x in zip("pasbt", found.x, strict=True)}
    printed = {"logL": f"{-found.fun:.3f}"}
    return {"cdf": MIXTURE, "ranges": {"p": [0, 1]}, "estimates": estimates, "printed": printed}


def normal_scores(n):
    return stats.norm.ppf((np.arange(n) + 0.5) / n)


def test_a_narrow_component_neither_makes_a_fit_wrong_nor_overturns_the_winner():
    cluster = 17.6 + 0.004 * normal_scores(5)
    times = np.round(np.r_[18.5 + normal_scores(25), 21.5 + normal_scores(20), cluster], 3)
    broad = mixture_maximum(times, [0.5, 18.5, 1, 21.5, 1])
    narrow = mixture_maximum(times, [0.1, 17.6, 0.004, 20, 2])
    assert float(narrow["printed"]["logL"]) > float(broad["printed"]["logL"]) + 5
    models = {"Broad": broad, "Narrow": narrow}
    result, found, _ = checked({"data": times.tolist(), "winner": "Broad", "models": models})
    assert {found[name].assessment for name in models} <= {"agrees", "close"}
    assert found["Broad"].loglik_best == pytest.approx(float(broad["printed"]["logL"]), abs=1e-3)
    assert "Not ranked: Narrow" in " ".join(str(result).split())


def test_a_higher_maximum_with_broad_components_still_makes_a_fit_wrong():
    times = np.round(
        np.r_[10 + normal_scores(20), 20 + normal_scores(20), 28 + normal_scores(12)], 3
    )
    lower = mixture_maximum(times, [0.8, 15, 5, 28, 1])
    row = checked({"data": times.tolist(), "models": {"M": lower}})[1]["M"]
    assert row.assessment == "wrong"
    assert "They are at a lower local maximum" in row.note


def test_estimates_on_the_way_up_a_spike_cannot_be_told():
    times = np.round(stats.weibull_min(0.6, 5, 3).rvs(40, random_state=1), 3)
    shift = times.min() - 1e-4
    shape, _, scale = stats.weibull_min.fit(times, floc=shift)
    model = {
        "cdf": "1 - exp(-((x - m)/s)^k)",
        "ranges": {"m": [0, "min"]},
        "estimates": {"k": f"{shape:.4f}", "m": f"{shift:.5f}", "s": f"{scale:.4f}"},
        "printed": {
            "logL": f"{stats.weibull_min.logpdf(times, shape, shift, scale).sum():.3f}",
            "KS": "0.5",
        },
    }
    cells = checked({"data": times.tolist(), "models": {"M": model}})[2]
    assert cells.pop(("M", "KS")).assessment == "wrong"  # it does not follow from the estimates
    assert {cell.assessment for cell in cells.values()} == {"cannot_tell"}


@pytest.mark.parametrize("name", ["additive_weibull", "chen_weibull"])
def test_a_spike_so_steep_that_its_survival_loses_its_digits_is_still_a_spike(name):
    dist = quick(by_name(name, name, ()).dist)
    sample = Sample.of(np.array([1.05, 1.48, 1.78, 2.9, 4.4, 7.3, 10.1, 10.6, 11.2]))
    steep = {"additive_weibull": [5e8, 11.2, 1.5, 4.8], "chen_weibull": [1 / 11.2, 6e8, 0.5, 0.1]}
    assert np.isnan(dist.log_survival(sample.log_time[0], steep[name])[-1])
    assert on_spike(dist, sample, steep[name])


def test_an_edge_where_the_support_ends_at_the_last_failure_is_no_spike():
    times = np.round(30 * ((np.arange(12) + 1) / 12) ** 0.7, 2)
    power = -1 / np.log(times / 30).mean()  # the q-Weibull tends to the power distribution
    model = {"distribution": "q_weibull", "printed": {"AIC": "90"}}
    row = checked({"data": times.tolist(), "models": {"M": model}})[1]["M"]
    edge = stats.powerlaw.logpdf(times, power, scale=30).sum()
    assert (row.status, row.loglik_best) == ("boundary", pytest.approx(edge, abs=0.2))


def test_a_far_tail_whose_survival_loses_its_digits_is_no_valley_beside_a_peak():
    cdf = "(exp(t * G / (a + (1 - a) * G)) - 1) / (exp(t) - 1)"
    dist = from_formula("M", cdf, ["r", "k", "t", "a"], {"G": "1 - exp(-(r*x)^k)"}, {}).dist
    sample = Sample.of(np.r_[np.linspace(2, 26, 40), 44.5])
    assert not on_spike(quick(dist), sample, [0.066, 2.0, 11.8, 0.018])

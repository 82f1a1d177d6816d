"""Drawing from a typed CDF, and fitting all the samples at once."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

import bathtub
from bathtub.checking.formula.plain import PlainFormula
from bathtub.checking.formula.population import population
from bathtub.checking.reading.models import CDFS, by_name, from_formula
from bathtub.checking.rerunning.fitting import Fitter
from bathtub.checking.rerunning.limits import extrapolated, limits_of_mean
from bathtub.core.jet import variables
from bathtub.distributions.sample import Sample
from benchmark.scipy_studies import QUICK_FAMILIES

REAL = {"m": (-np.inf, np.inf)}


def drawn_from(cdf, ranges=None, **truth):
    dist = from_formula("typed", cdf, list(truth), {}, ranges or {}).dist
    return population(dist, list(map(float, truth.values())))


def of_family(name):
    family = QUICK_FAMILIES[name]
    ranges = {p: tuple(map(float, ends)) for p, ends in family.ranges.items()}
    return family, drawn_from(family.formula, ranges, **family.truth)


def times(found, log_time):
    return np.sinh(log_time) if found.has_negatives else np.exp(log_time)


@pytest.mark.parametrize(
    ("cdf", "truth", "known"),
    [
        ("1 - exp(-(x/s)^k)", {"k": 0.3, "s": 2e6}, stats.weibull_min(0.3, scale=2e6)),
        ("gammainc(a, x)", {"a": 0.05}, stats.gamma(0.05)),
        ("gammainc(a, (x/s)^c)", {"a": 1.5, "c": 1.4, "s": 2}, stats.gengamma(1.5, 1.4, scale=2)),
        ("Phi(log(x) / a)", {"a": 4}, stats.lognorm(4)),
        ("1 - (1 + x)^-a", {"a": 0.2}, stats.lomax(0.2)),
        ("1 - x^-a", {"a": 3}, stats.pareto(3)),
        ("betainc(a, b, x)", {"a": 2, "b": 3}, stats.beta(2, 3)),
        ("(x - a) / (b - a)", {"a": 100, "b": 100.5}, stats.uniform(100, 0.5)),
        ("1 - exp(-(x - a)^2 / 2)", {"a": 50}, stats.rayleigh(50)),
        ("(1 - cos(pi * x / a)) / 2", {"a": np.pi / 2}, stats.anglit(np.pi / 4)),
        ("Phi((x - m) / s)", {"m": -3, "s": 2}, stats.norm(-3, 2)),
        ("exp(-exp(m - x))", {"m": 0}, stats.gumbel_r()),
        ("1/2 + atan(x - m) / pi", {"m": 1}, stats.cauchy(1)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_quantiles_are_the_known_ones_in_both_tails(cdf, truth, known):
    found = drawn_from(cdf, REAL if "m" in truth else {}, **truth)
    tails = np.geomspace(1e-8, 0.5, 200)
    below = times(found, found.log_time_at(-np.log1p(-tails)))
    above = times(found, found.log_time_at(-np.log(tails)))
    assert known.cdf(below) == pytest.approx(tails, rel=1e-3)
    assert known.sf(above) == pytest.approx(tails, rel=1e-3)
    assert known.ppf(tails[-50:]) == pytest.approx(below[-50:], rel=2e-5, abs=1e-5)
    assert found.has_negatives == (known.support()[0] < 0)


def test_the_draws_are_sorted_samples_of_the_distribution():
    found = drawn_from("1 - (1 + x^c)^-k", c=2.5, k=0.7)
    x = np.exp(found.draw(4000, 10, np.random.default_rng(1)).log_time)
    assert (np.diff(x) > 0).all()
    uniform = stats.burr12(2.5, 0.7).cdf(x)
    assert stats.kstest(uniform.ravel(), "uniform").pvalue > 0.001
    assert stats.kstest(uniform[:, -1], stats.beta(10, 1).cdf).pvalue > 0.001


def random_formula(rng, depth):
    if not depth:
        return str(rng.choice(["x", "x", "a", "b", "2", "0.5"]))
    forms = [
        *("({} + {})", "({} - {})", "({} * {})", "({} / {})", "({}^{})", "(1 - {})", "({}^2)"),
        *("({}^-3)", "exp(-{})", "(1 - exp(-{}))", "log(1 + {})", "log({})", "sin({})"),
        *("atan({})", "Phi({})", "gammainc(a, {})", "(-{})"),
    ]
    parts = (random_formula(rng, int(rng.integers(depth))) for _ in range(2))
    return str(rng.choice(forms)).format(*parts)


@np.errstate(all="ignore")
def test_a_rewritten_formula_keeps_its_value_and_its_derivatives():
    rng = np.random.default_rng(2)
    log_x = np.log([[0.3, 0.7, 1.9]])
    compared = 0
    for _ in range(300):
        text = f"a * x^2 + x / b + x * {random_formula(rng, 4)} + {random_formula(rng, 4)}"
        dist = from_formula("typed", text, ["a", "b"], {}, {}).dist
        dist = replace(dist, is_careful=False)
        theta = variables(rng.uniform(0.4, 2.5, (2, 1, 1)))
        plain = PlainFormula.of(dist)
        careful = dist.summed_log_density(log_x, theta).dense(2)
        value = dist.at(log_x, theta)(dist.formula)
        if np.isfinite(careful[0] + careful[2]).all() and np.isfinite(value.sign).all():
            compared += 1
            for ours, theirs in zip(
                plain.summed_log_density(log_x, theta).dense(2), careful, strict=True
            ):
                assert ours == pytest.approx(theirs, rel=1e-5, abs=1e-5), text
            assert plain.probability(log_x, theta).value == pytest.approx(value.plain.value), text
    assert compared > 100


@pytest.mark.parametrize("name", CDFS)
def test_each_named_model_has_its_own_density_when_rewritten(name):
    dist = by_name(name, name, []).dist
    theta = [0.7, 1.3, 2.1, 0.9][: len(dist.names)]
    x = np.array([[0.01, 0.5, 1.2]])
    ours = PlainFormula.of(dist).summed_log_density(np.log(x), theta)
    assert ours == pytest.approx(bathtub.distribution(name).logpdf(x, *theta).sum())


def test_the_closed_forms_are_met():
    found = drawn_from("Phi((x - m) / s)", REAL, m=-3, s=2)
    samples = found.draw(200, 20, np.random.default_rng(3))
    x = times(found, samples.log_time)
    fits = Fitter(found, "mle").fit(samples)
    assert fits.is_interior.all()
    assert fits.end == pytest.approx(np.array([x.mean(1), x.std(1)]), rel=1e-5)
    assert fits.error == pytest.approx(x.std(1) / np.sqrt([[20], [40]]), rel=5e-3)


@pytest.mark.parametrize("method", ["mle", "mps", "lse", "rank regression"])
@pytest.mark.parametrize("name", ["Weibull", "Gamma", "Sine Weibull", "Dagum"])
def test_each_method_finds_what_scipy_finds(name, method):
    family, found = of_family(name)
    n = 150
    samples = found.draw(3, n, np.random.default_rng(4))
    ranks = np.arange(1, n + 1)

    def cost(log_theta, x):
        cdf = family.cdf(x, *np.exp(log_theta))
        plotted = np.log1p(-(ranks - 0.3) / (n + 0.4))
        return {
            "mle": -family.logpdf(x, *np.exp(log_theta)).sum(),
            "mps": -np.log(np.diff(np.r_[0, cdf, 1])).sum(),
            "lse": ((cdf - ranks / (n + 1)) ** 2).sum(),
            "rank regression": (np.log(np.log1p(-cdf) / plotted) ** 2).sum(),
        }[method]

    fits = Fitter(found, method).fit(samples)
    for ours, x in zip(fits.end.T, np.exp(samples.log_time), strict=True):
        best = optimize.minimize(cost, np.log(found.theta), (x,), "Nelder-Mead", tol=1e-7)
        assert ours == pytest.approx(np.exp(best.x), rel=1e-3)


def test_a_sample_that_plain_arithmetic_spoils_is_fitted_carefully():
    """1 - G loses every digit once (x/s)^k passes 37, which at b = 0.05 is one draw in six."""
    found = drawn_from("betainc(1, b, 1 - exp(-x^k))", b=0.05, k=1.5)
    samples = found.draw(4, 30, np.random.default_rng(5))
    fits = Fitter(found, "mps").fit(samples)
    weibull = Fitter(drawn_from("1 - exp(-b * x^k)", b=0.05, k=1.5), "mps").fit(samples)
    assert fits.is_interior.all()
    assert fits.end == pytest.approx(weibull.end, rel=1e-3)


def test_a_sample_with_no_maximum_gives_no_estimate():
    """The Lomax has one just when the sample's SD exceeds its mean, but for a rare second mode."""
    found = drawn_from("1 - (1 + x/s)^-a", a=5, s=2)
    samples = found.draw(400, 40, np.random.default_rng(6))
    x = np.exp(samples.log_time)
    ratio = x.std(1) / x.mean(1)
    fits = Fitter(found, "mle").fit(samples)
    assert fits.has_maximum[ratio > 1.01].all()
    assert not fits.has_maximum[ratio < 1].any()
    assert (ratio < 1).sum() > 50
    assert np.isnan(fits.error[:, ratio < 1]).all()


def test_a_maximum_on_the_limit_of_a_range_is_an_estimate():
    found = drawn_from("x + t * x * (1 - x)", {"t": (-1, 1)}, t=0.8)
    samples = found.draw(300, 20, np.random.default_rng(7))
    slope = 1 - 2 * np.exp(samples.log_time)
    score_at_one = (slope / (1 + slope)).sum(1)
    fits = Fitter(found, "mle").fit(samples)
    assert fits.is_on_limit[score_at_one > 0.1].all()
    assert fits.is_interior[score_at_one < -0.5].all()
    assert fits.end[0, score_at_one > 0.1] == pytest.approx(1, abs=1e-3)


def test_a_second_start_shows_a_second_maximum():
    """The Cauchy's likelihood has a maximum near each of two distant clusters."""
    found = drawn_from("1/2 + atan(x - m) / pi", REAL, m=0)
    samples = Sample(np.arcsinh([[7.9, 8, 8.1, 8.2], [-0.1, 0.1, 8, 8.1]]))
    fits = Fitter(found, "mle").fit_twice(samples)
    assert fits.end[0] == pytest.approx([8.05, 0.13], abs=0.05)
    assert fits.second_end[0] == pytest.approx([8.05, 7.92], abs=0.05)
    assert fits.share_with_several == 0.5


@pytest.mark.parametrize("papers", [100, 1000])
def test_the_limits_of_a_mean_of_squares_are_those_of_chi_squared(papers):
    errors = np.random.default_rng(8).normal(size=400_000)
    far_out = extrapolated(errors)
    limits = limits_of_mean(errors**2, papers, 1e-4, lambda chance: far_out(chance) ** 2)
    exact = stats.chi2(papers).ppf([1e-4, 1 - 1e-4]) / papers
    assert [limits.low, limits.high] == pytest.approx(exact, rel=0.015)
    assert limits.highest == limits.high


def test_a_long_tail_is_followed_beyond_our_own_replicates():
    """With x a Pareto of index 4, the largest of 1,000 exceeds 56 once in 10,000 runs."""
    log_x = np.random.default_rng(9).exponential(1 / 4, 20_000)
    far_out = extrapolated(log_x)
    limits = limits_of_mean(np.exp(2 * log_x), 1000, 1e-4, lambda p: np.exp(2 * far_out(p)))
    assert np.exp(log_x.max()) < 30
    assert limits.highest > 2 + 56**2 / 1000 > limits.high

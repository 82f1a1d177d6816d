"""Typed formulas: their grammar, their digits against mpmath, and whether they are CDFs."""

import numpy as np
import pytest
from mpmath import mp
from scipy import stats

from bathtub.checking.formula.distribution import FormulaDistribution, quick, ranged
from bathtub.checking.formula.parser import parse
from bathtub.checking.formula.validity import why_not_a_cdf
from bathtub.core.errors import BathtubError
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik, search_objective

PARTS = {"G": "1 - exp(-(x/s)^k)"}


def typed(text, names, parts=PARTS):
    formula = parse(text, list(names), parts)[0]
    return FormulaDistribution("typed", "Typed", formula, tuple(map(ranged, names)))


def mp_gammainc(a, z):
    return mp.gammainc(a, 0, z, regularized=True)


def mp_betainc(a, b, u):
    return mp.betainc(a, b, 0, u, regularized=True)


# Each is built on a Weibull G, and is written again for mpmath.
FAMILIES = {
    "1 - (1 - G^a)^b": lambda G, a, b: 1 - (1 - G**a) ** b,
    "betainc(a, b, G)": lambda G, a, b: mp_betainc(a, b, G),
    "gammainc(a, -b * log(1 - G))": lambda G, a, b: mp_gammainc(a, -b * mp.log(1 - G)),
    "1 - gammainc(a, -log(G^b))": lambda G, a, b: 1 - mp_gammainc(a, -b * mp.log(G)),
    "(G / (b + (1 - b) * G))^a": lambda G, a, b: (G / (b + (1 - b) * G)) ** a,
    "a * G^(1+b) / (1 - (1 - a) * G)": lambda G, a, b: a * G ** (1 + b) / (1 - (1 - a) * G),
    "(a^(G^b) - 1) / (a - 1)": lambda G, a, b: (a ** (G**b) - 1) / (a - 1),
    "sin(pi/2 * G^a)^b": lambda G, a, b: mp.sin(mp.pi / 2 * G**a) ** b,
    "1 - cos(pi/2 * G^a)^b": lambda G, a, b: 1 - mp.cos(mp.pi / 2 * G**a) ** b,
    "tan(pi/4 * G^a)^b": lambda G, a, b: mp.tan(mp.pi / 4 * G**a) ** b,
    "(2/pi * asin(G^a))^b": lambda G, a, b: (2 / mp.pi * mp.asin(G**a)) ** b,
    "2/pi * atan(b * (G / (1 - G))^a)": lambda G, a, b: 2 / mp.pi * mp.atan(b * (G / (1 - G)) ** a),
    "Phi(log(b * G / (1 - G)) / (5 + a))": lambda G, a, b: mp.ncdf(
        mp.log(b * G / (1 - G)) / (5 + a)
    ),
    "1 - (1 - a * log(1 - G^b)) * (1 - G^b)^a": lambda G, a, b: (
        1 - (1 - a * mp.log(1 - G**b)) * (1 - G**b) ** a
    ),
}


def exact_logs(outer, x, a, b, k, s, digits):
    """The logs of the CDF, the survival function and the density."""
    with mp.workdps(digits):
        x, a, b, k, s = map(mp.mpf, (x, a, b, k, s))

        def cdf(t):
            return outer(-mp.expm1(-((t / s) ** k)), a, b)

        step = x * mp.mpf(10) ** -20
        value = cdf(x)
        density = (cdf(x + step) - cdf(x - step)) / (2 * step)
        return [float(mp.log(v)) for v in (value, 1 - value, density)]


@pytest.mark.parametrize("text", FAMILIES)
def test_both_tails_keep_their_digits(text):
    rng = np.random.default_rng(1)
    dist = typed(text, "abks")
    for a, b, k, s in np.exp(rng.uniform(-1, 1, (2, 4))):
        # The Weibull's cumulative hazard runs from 1e-30 to 100.
        for x in s * np.array([1e-30, 1e-13, 1e-9, 1e-6, 1e-3, 0.7, 5, 25, 100]) ** (1 / k):
            theta = a, b, k, s
            ours = [np.log(dist.cdf(x, *theta)), dist.logsf(x, *theta), dist.logpdf(x, *theta)]
            exact = exact_logs(FAMILIES[text], x, *theta, digits=250)
            assert ours == pytest.approx(exact, rel=2e-7, abs=2e-7), (x, theta)


@pytest.mark.parametrize(
    ("text", "a", "b"),
    [
        ("1 - (1 - G^a)^b", 3e38, 0.0015),
        ("1 - (1 - G^a)^b", 0.05, 0.01),
        ("betainc(a, b, G)", 7000.0, 0.009),
    ],
)
def test_a_survival_below_the_range_of_a_float_still_counts(text, a, b):
    """With a small b, data lie where the Weibull's own survival is under 1e-308."""
    dist = quick(typed(text, "abks"))
    for x in (600.0, 700.0, 720.0, 740.0, 900.0):
        ours = [dist.logsf(x, a, b, 1, 1), dist.logpdf(x, a, b, 1, 1)]
        assert ours == pytest.approx(exact_logs(FAMILIES[text], x, a, b, 1, 1, 480)[1:], rel=1e-7)


@pytest.mark.parametrize("text", FAMILIES)
def test_the_gradient_and_hessian_are_those_of_the_loglik(text):
    dist = typed(text, "abks")
    rng = np.random.default_rng(2)
    sample = Sample.of(rng.weibull(1.5, 20), event=rng.random(20) < 0.8)
    point = rng.uniform(-0.5, 0.5, (4, 1))
    steps = 1e-4 * np.eye(4)
    objective = search_objective(dist, sample)
    value, gradient, hessian = objective(point, np.arange(1))
    up, down = (objective(point + sign * steps, np.arange(4)) for sign in (1, -1))
    assert value[0] == pytest.approx(loglik(dist, sample, list(np.exp(point[:, 0]))))
    assert gradient[:, 0] == pytest.approx((up[0] - down[0]) / 2e-4, rel=1e-5, abs=1e-5)
    assert hessian[..., 0] == pytest.approx((up[1] - down[1]) / 2e-4, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "theta", "frozen"),
    [
        ("1 − e^{−[x/λ]**α}", {"α": 1.7, "λ": 2.0}, stats.weibull_min(1.7, scale=2)),
        ("1 - exp(-lambda*x^2^0.5)", {"lambda": 1.0}, stats.weibull_min(2**0.5)),
        ("gammainc(gamma, x/beta)", {"gamma": 2.5, "beta": 3.0}, stats.gamma(2.5, scale=3)),
        ("1 - exp(-(x*gamma(1 + 1/gamma))^gamma)", {"gamma": 0.5}, stats.weibull_min(0.5, 0, 0.5)),
        ("Phi((ln(x) - e) / 2.5e-1 / pi)", {"e": 1.0}, stats.lognorm(np.pi / 4, scale=np.e)),
        ("Phi((sqrt(x) - 1/sqrt(x)) / a)", {"a": 0.5}, stats.fatiguelife(0.5)),
        ("erf(x / (s * sqrt(2)))", {"s": 2.0}, stats.halfnorm(scale=2)),
        ("tanh(x / (2*s))", {"s": 2.0}, stats.halflogistic(scale=2)),
        ("(1 + x^-c)^-d", {"c": 3.0, "d": 0.4}, stats.burr(3, 0.4)),
        ("G(x)^a", {"a": 2.0, "k": 1.5, "s": 1.0}, stats.exponweib(2, 1.5)),
    ],
)
def test_a_formula_means_what_a_paper_means(text, theta, frozen):
    dist = typed(text, theta)
    x = frozen.ppf([0.001, 0.3, 0.9, 0.9999])
    assert dist.cdf(x, *theta.values()) == pytest.approx(frozen.cdf(x), rel=1e-9)
    assert dist.logpdf(x, *theta.values()) == pytest.approx(frozen.logpdf(x), rel=1e-9)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os').getcwd()", "__import__ is not a function"),
        ("x.real * a", "'.' has no meaning"),
        ("1 - exp(-a x)", "an operator is missing at 'x)'"),
        ("1 - exp(-ax)", "ax is unknown"),
        ("1 - exp(-a(x))", "an operator is missing"),
        ("1 - exp(-a*x", "brackets do not match"),
        ("1 - exp(-x)", "does not use a"),
        ("1 - exp(-a)", "does not depend on x"),
        ("a * x / 0", "divides by zero"),
        ("gammainc(x, a)", "x belongs in the last argument"),
        ("betainc(a, x)", "takes 3 arguments, not 2"),
        ("A * x", "in A, in B, A is defined in terms of itself"),
        ("a + " * 600 + "x", "over the limit of 2,000 characters"),
        ("(" * 60 + "a * x" + ")" * 60, "over the limit of 50 levels"),
        ("-" * 1900 + "a * x", "over the limit of 50 levels"),
        ("a" + "^x" * 900, "over the limit of 50 levels"),
    ],
    ids=lambda text: text[:24],
)
def test_bad_text_is_refused_with_its_cause(text, message):
    with pytest.raises(BathtubError) as raised:
        parse(text, ["a"], {"A": "B + a", "B": "A"})
    assert message in str(raised.value)


def test_random_text_is_read_or_refused_and_never_crashes():
    rng = np.random.default_rng(3)
    words = [*"ax0123+-*/^(),", "exp(", "log(", "gammainc(a,", "1e308", "x", "a", ")", "sqrt("]
    read = 0
    for _ in range(6000):
        try:
            dist = typed("a * " + "".join(rng.choice(words, rng.integers(1, 8))), "a")
        except BathtubError:
            continue
        read += 1
        assert isinstance(why_not_a_cdf(dist, [np.float64(0.7)], np.log([0.2, 0.5])), str)
    assert read > 50


def fault(text, **theta):
    theta |= {"k": 1.7, "s": 1.3} if "G" in text else {}
    log_times = np.log(np.linspace(0.1, 0.9, 9))
    return why_not_a_cdf(typed(text, theta), np.array([*theta.values()], float), log_times)


@pytest.mark.parametrize(
    ("text", "theta"),
    [
        *((text, {"a": 0.6, "b": 2.5}) for text in FAMILIES),
        ("(x/b)^a", {"a": 2, "b": 3.1}),
        ("1 - (b/x)^a", {"a": 2, "b": 0.05}),
        ("1 - (1 - x^a)^b", {"a": 2, "b": 0.3}),
        ("x^a * (2 - x)^a", {"a": 2}),
        ("Phi((x - m) / s)", {"m": 1, "s": 2}),
        ("1/2 + atan((x - m) / s) / pi", {"m": 1, "s": 2}),
        ("1 - (1 + c*x/s)^(-1/c)", {"c": -0.5, "s": 2}),
        ("exp(-(1 + c*(x - m)/s)^(-1/c))", {"c": -0.3, "s": 2, "m": 1}),
        ("1 - exp(-((x - m)/s)^k)", {"m": 0.05, "s": 1, "k": 0.3}),
        ("1 - exp(-(x - m)/s)", {"m": 0.05, "s": 1}),
        ("1 - (1 + log(1 + x))^-a", {"a": 0.5}),
        ("1 - exp(-(r*x)^k)", {"r": 1e-8, "k": 50}),
    ],
)
def test_a_cdf_passes_whatever_its_support(text, theta):
    assert fault(text, **theta) == ""


@pytest.mark.parametrize(
    ("text", "theta", "how"),
    [
        ("2 * G", {}, "goes above 1 at x = 1.048"),
        ("1.01 * G", {}, "goes above 1"),
        ("0.999 * G", {}, "levels off at 0.9990, and never reaches 1"),
        ("sin(G)", {}, "levels off at 0.8415"),
        ("0.1 + 0.9 * G", {}, "is 0.1000 at x = 0"),
        ("1 - G", {}, "falls as x rises"),
        ("k/s * (x/s)^(k - 1) * (1 - G)", {}, "falls as x rises"),
        ("1 - exp(-a*x + b*x^2)", {"a": 1, "b": 0.1}, "falls as x rises, near x = 5.0"),
        ("1 - exp(a*x)", {"a": 1}, "which is below 0, at the observation 0.9"),
        ("a * x", {"a": 2}, "which is above 1, at the observation 0.9"),
        ("1 - exp((-x)^a)", {"a": 1.5}, "undefined at the observation 0.1"),
    ],
)
def test_what_is_no_cdf_is_told_how_it_fails(text, theta, how):
    assert how in fault(text, **theta)

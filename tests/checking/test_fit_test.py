"""Whether the winner fits at all, and the rivals for proportions."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from bathtub.checking.reading.models import from_formula
from made_up_fits import SCALE, SHAPE, TIMES, checked, weibull_row

PROBABILITIES = np.array([1e-6, 0.01, 0.3, 0.5, 0.9, 0.999, 1 - 1e-6])


@pytest.mark.parametrize(
    ("cdf", "theta", "frozen"),
    [
        ("1 - exp(-(x/b)^a)", (0.5, 3e4), stats.weibull_min(0.5, scale=3e4)),
        ("1 - (1 + x/b)^-a", (0.4, 2), stats.lomax(0.4, scale=2)),
        ("1 - (b/x)^a", (3, 50), stats.pareto(3, scale=50)),
        ("betainc(a, b, x)", (0.5, 0.6), stats.beta(0.5, 0.6)),
        ("1 - (1 - x/b)^2 * a/a", (1, 0.01), stats.beta(1, 2, scale=0.01)),  # falls again beyond b
        ("Phi((x - a)/b)", (900, 0.1), stats.norm(900, 0.1)),
    ],
)
def test_any_formula_is_inverted_within_its_support(cdf, theta, frozen):
    dist = from_formula("M", cdf, "ab", {}, {}).dist
    dist = replace(dist, inside=np.log(frozen.ppf(0.4)))
    reached = frozen.logsf(dist.ppf(PROBABILITIES, *theta))
    assert reached == pytest.approx(np.log1p(-PROBABILITIES), rel=1e-3)


def test_the_winners_p_value_is_that_of_scipys_bootstrap():
    table = {"data": TIMES.tolist(), "winner": "W", "models": {"W": weibull_row(SHAPE, SCALE)}}
    result, models, _ = checked(table)
    # The log of a Weibull life is Gumbel, which scipy fits far more quickly.
    options = {"statistic": "ks", "n_mc_samples": 400, "rng": 1}
    p = stats.goodness_of_fit(stats.gumbel_l, np.log(TIMES), **options).pvalue
    assert models["W"].ks_p == pytest.approx(p, abs=0.12)
    assert result.winner_fits is True
    assert "W passes a test of fit" in " ".join(str(result).split())


def test_a_model_can_win_and_be_rejected():
    times = np.r_[TIMES, TIMES[:30] / 4 + 60]
    model = {"distribution": "lognormal", "printed": {"AIC": "1"}}
    result, models, _ = checked({"data": times.tolist(), "winner": "LN", "models": {"LN": model}})
    assert (result.winner_holds, result.winner_fits, models["LN"].ks_p) == (True, False, 1 / 200)
    assert "LN is rejected by a test of fit" in " ".join(str(result).split())


def test_a_model_with_negative_lifetimes_is_not_tested():
    estimates = {"m": f"{TIMES.mean():.3f}", "s": f"{TIMES.std():.3f}"}
    models = {"N": {"cdf": "Phi((x - m)/s)", "estimates": estimates}}
    result, _, _ = checked({"data": TIMES.tolist(), "winner": "N", "models": models})
    assert result.winner_fits is None
    assert "lifetimes of 0 or less" in " ".join(str(result).split())


def test_proportions_get_the_beta_and_kumaraswamy_as_rivals():
    shares = np.round(stats.beta(0.7, 0.5).rvs(30, random_state=1).clip(1e-4, 0.9999), 4)
    own = {"Kw": {"cdf": "1 - (1 - x^c)^d", "printed": {"AIC": "1"}}}
    models = checked({"data": shares.tolist(), "models": own})[1]
    loglik = stats.beta.logpdf(shares, *stats.beta.fit(shares, floc=0, fscale=1)).sum()
    assert (models["Beta"].status, models["Beta"].loglik_best) == ("ok", pytest.approx(loglik))
    assert "Kumaraswamy" not in models  # the paper has it
    assert models["Kw"].status == "ok"

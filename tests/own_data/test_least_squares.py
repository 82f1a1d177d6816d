import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import bathtub
from bathtub.core.datasets import read_dataset
from bathtub.core.files import ROOT, read_records
from examples import EXAMPLES, rng


def lse(model, *data, **options):
    return bathtub.fit(*data, models=model, methods="lse", bootstrap=0, **options)


def test_the_generators_give_our_table_2():
    q, beta, eta = lse("q_weibull", read_dataset("generators")[0])[
        "q_weibull", "lse"
    ].params.values()
    cells = read_records(ROOT / "docs" / "snapshot" / "comparison.csv")
    ours = [
        float(c["recomputed"]) for c in cells if (c["paper"], c["column"]) == ("q_weibull", "LSE")
    ]
    assert_allclose([q, beta, eta**-beta], ours, rtol=1e-6)


@pytest.mark.parametrize(
    "name", ["exponential", "weibull", "lognormal", "gamma", "loglogistic", "chen", "weibull_claim"]
)
def test_a_perfect_plot_gives_its_parameters(name):
    dist = bathtub.distribution(name)
    theta = EXAMPLES[dist][0]
    times = dist.ppf((np.arange(1, 41) - 0.3) / 40.4, *theta)
    assert_allclose(list(lse(name, times)[name, "lse"].params.values()), theta, rtol=1e-4)


def test_suspensions_and_ties_against_johnsons_ranks():
    times = np.sort(np.ceil(9 * rng().weibull(2, 25)))
    failed = np.arange(25) % 4 != 1
    order = np.lexsort((~failed, times))
    times = times[order]
    failed = failed[order]
    rank = 0
    ranks = []
    for i in np.flatnonzero(failed):
        rank += (26 - rank) / (26 - i)
        ranks.append(rank)
    shares = (np.array(ranks) - 0.3) / 25.4
    x = times[failed]
    result = lse("weibull,lognormal,gamma", times, failed)

    line = stats.linregress(np.log(x), np.log(-np.log1p(-shares)))
    assert result["weibull", "lse"].shape == pytest.approx(line.slope, rel=1e-5)
    line = stats.linregress(np.log(x), stats.norm.ppf(shares))
    assert result["lognormal", "lse"].mu == pytest.approx(-line.intercept / line.slope)
    found = optimize.least_squares(
        lambda p: np.log(stats.gamma.logsf(x, p[0], scale=p[1]) / np.log1p(-shares)), [3, 3]
    )
    assert_allclose(list(result["gamma", "lse"].params.values()), found.x, rtol=1e-3)
    assert result.fits.query("method == 'lse'").lower.isna().all()


def test_where_there_are_no_ranks_it_says_so():
    result = lse("weibull", lower=[0, 2, 4, 6], upper=[2, 4, 6, 9])
    assert "not defined" in result.fits.query("method == 'lse'").note.iloc[0]
    assert "weibull" in result

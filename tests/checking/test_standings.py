"""The criterion that ranks a table, and which end of each statistic wins."""

from math import log

import numpy as np
import pytest
from scipy import stats

from made_up_fits import checked, statistics

# The Weibull gains enough on the exponential to win by AIC, but not by BIC.
N = 60
TIMES = np.round(stats.weibull_min(1.17, scale=10).ppf((np.arange(N) + 0.5) / N), 3)
SHAPE, _, SCALE = stats.weibull_min.fit(TIMES, floc=0)
FITS = {"W": stats.weibull_min(SHAPE, scale=SCALE), "E": stats.expon(scale=TIMES.mean())}
GAIN = FITS["W"].logpdf(TIMES).sum() - FITS["E"].logpdf(TIMES).sum()
ROWS = {
    "W": {
        "distribution": "weibull",
        "estimates": {"shape": f"{SHAPE:.4f}", "scale": f"{SCALE:.4f}"},
    },
    "E": {"distribution": "exponential", "estimates": {"scale": f"{TIMES.mean():.4f}"}},
}


def ranked(*columns, **keys):
    models = {}
    for name, row in ROWS.items():
        printed = statistics(FITS[name], len(row["estimates"]), TIMES)
        models[name] = row | {"printed": {column: printed[column] for column in columns}}
    result, models, _ = checked({"data": TIMES.tolist(), "models": models, **keys})
    return result, models


def said(result):
    return " ".join(str(result).split())


def test_the_criteria_disagree_on_these_data():
    assert 2 < 2 * GAIN < log(N)


def test_a_table_is_ranked_by_the_first_criterion_under_which_its_winner_wins():
    result, models = ranked("AIC", "BIC", winner="E")
    assert (models["E"].rank_printed, models["E"].rank_refitted) == (1, 1)
    assert result.winner_holds
    assert f"it leads W by {log(N) - 2 * GAIN:.2g} in BIC" in result.conclusion
    assert "By AIC, W is first." in said(result)


def test_with_no_winner_named_the_first_criterion_picks_it():
    result, models = ranked("AIC", "BIC")
    assert (models["W"].rank_printed, models["W"].rank_refitted) == (1, 1)
    assert result.conclusion.startswith("W still wins, though the gap is narrow")
    assert "By BIC, E is first." in said(result)


@pytest.mark.parametrize("column", ["p", "KS"])
def test_the_highest_p_value_and_the_lowest_distance_win_but_aic_ranks_the_refit(column):
    distances = {name: stats.kstest(TIMES, fit.cdf).statistic for name, fit in FITS.items()}
    assert distances["W"] < distances["E"]
    result, models = ranked(column)
    assert [models[name].rank_printed for name in "WE"] == [1, 2]
    assert result.conclusion.startswith("W still wins")
    assert result.conclusion.endswith("in AIC.")
    assert f"By {column}" not in said(result)
    assert f"and {column}" not in said(result)


def test_a_log_likelihood_alone_is_ranked_as_the_aic_that_it_gives():
    result, models = ranked("logL", winner="E")
    assert [models[name].rank_printed for name in "WE"] == [1, 2]
    assert result.winner_holds is False
    assert f"W leads it by {2 * GAIN - 2:.2g} in AIC" in result.conclusion


def test_a_small_gap_is_wrong_if_it_changes_the_winner_by_the_tables_own_criterion():
    times = np.round(stats.weibull_min(1.23, scale=10).ppf((np.arange(N) + 0.5) / N), 3)
    shape, _, scale = stats.weibull_min.fit(times, floc=0)
    best, stopped = (
        statistics(stats.weibull_min(k, scale=scale), 2, times)["BIC"]
        for k in (shape, 1.05 * shape)
    )
    simpler = statistics(stats.expon(scale=times.mean()), 1, times)["BIC"]
    assert float(best) < float(simpler) < float(stopped) < float(best) + 0.5
    weibull = {"shape": f"{1.05 * shape:.4f}", "scale": f"{scale:.4f}"}
    rows = {
        "W": {"distribution": "weibull", "estimates": weibull, "printed": {"BIC": stopped}},
        "E": {"distribution": "exponential", "printed": {"BIC": simpler}},
    }
    _, models, _ = checked({"data": times.tolist(), "models": rows})
    assert (models["W"].assessment, models["E"].assessment) == ("wrong", "agrees")

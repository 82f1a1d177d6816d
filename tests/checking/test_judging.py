"""A correct table passes, a paper's slip is found, and a user's typo accuses nobody."""

from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

import bathtub
from made_up_fits import SCALE, SHAPE, TIMES, N, checked, statistics, weibull_row

USABLE = {"agrees", "close"}


def having(assessment, cells):
    return {place for place, cell in cells.items() if cell.assessment == assessment}


def short_by(loss):
    """The Weibull's row, from an optimiser that stopped this far below the maximum."""

    def loglik(shape):
        return stats.weibull_min.logpdf(TIMES, shape, scale=SCALE).sum()

    return weibull_row(optimize.brentq(lambda k: loglik(SHAPE) - loglik(k) - loss, SHAPE, 9), SCALE)


def test_a_correct_table_passes_and_its_winner_holds(table):
    result, models, cells = checked(table)
    assert {cell.assessment for cell in cells.values()} <= USABLE
    assert result.conclusion.startswith("W still wins")
    assert (result.winner_holds, result.warnings) == (True, [])
    # The paper has the Weibull and the lognormal already.
    assert list(models) == ["W", "LN", "Exp", "Gamma", "Log-logistic"]
    assert [models[name].rank_printed for name in ("W", "LN", "Exp")] == [1, 2, 3]
    for name, family in (("Gamma", stats.gamma), ("Log-logistic", stats.fisk)):
        loglik = family.logpdf(TIMES, *family.fit(TIMES, floc=0)).sum()
        assert models[name].loglik_best == pytest.approx(loglik, abs=1e-4)


@pytest.mark.parametrize(("loss", "assessment"), [(0.2, "close"), (0.35, "wrong")])
def test_stopping_short_matters_beyond_a_quarter(table, loss, assessment):
    table["models"]["W"] = short_by(loss)
    del table["models"]["LN"]
    _, models, cells = checked(table)
    assert models["W"].assessment == cells["W", "AIC"].assessment == assessment
    assert models["W"].loglik_best - models["W"].loglik_at_printed == pytest.approx(loss, abs=1e-3)
    assert cells["W", "AIC"].cause == "at_printed_parameters"
    assert models["Exp"].assessment == "agrees"


def test_a_small_gap_matters_if_it_changes_the_winner(table):
    a, c, _, scale = stats.exponweib.fit(TIMES, floc=0)
    # This rival has the Weibull's shape held at its best value, so it leads by a little.
    table["models"] = {
        "W": weibull_row(SHAPE, SCALE),
        "Held": {"cdf": f"(1 - exp(-(x/s)^{c}))^a"},
    }
    best = stats.exponweib.logpdf(TIMES, a, c, scale=scale).sum()
    lead = best - stats.weibull_min.logpdf(TIMES, SHAPE, scale=SCALE).sum()
    assert 0.005 < lead < 0.2

    def gap(shape):
        return best - stats.exponweib.logpdf(TIMES, shape, c, scale=scale).sum() - lead - 0.02

    stopped = optimize.brentq(gap, a, 9)
    table["models"]["Held"] |= {
        "estimates": {"a": f"{stopped:.4f}", "s": f"{scale:.4f}"},
        "printed": statistics(stats.exponweib(stopped, c, scale=scale), 2),
    }
    result, models, _ = checked(table)
    assert (models["W"].assessment, models["Held"].assessment) == ("agrees", "wrong")
    assert "changes the table's winner" in models["Held"].note
    assert result.conclusion.startswith("W does not win, though the gap is narrow: refitted, Held")


@pytest.mark.parametrize(
    ("model", "key", "name", "change"),
    [
        ("W", "printed", "BIC", lambda x: x + 2),
        ("W", "printed", "logL", lambda x: x + 0.1),
        ("W", "printed", "KS", lambda x: x * 1.2),
        ("LN", "printed", "p", lambda x: x * 1.5),
        ("LN", "standard_errors", "σ", lambda x: x * 1.3),
        ("Exp", "standard_errors", "r", lambda x: x / 1.3),
        ("Exp", "estimates", "r", lambda x: x * 1.3),
    ],
)
def test_one_slip_makes_one_cell_wrong(table, model, key, name, change):
    entries = table["models"][model][key]
    entries[name] = f"{change(float(entries[name])):.4f}"
    ((row, column),) = having("wrong", checked(table)[2])
    assert (row, column.rpartition(" / ")[2]) == (model, name)


def test_criteria_that_count_the_parameters_wrongly_are_named(table):
    table["models"]["W"]["printed"] = statistics(stats.weibull_min(SHAPE, scale=SCALE), 3)
    _, models, cells = checked(table)
    assert having("wrong", cells) == {("W", "AIC"), ("W", "BIC")}
    assert cells["W", "BIC"].contradicts == "formula"
    assert "It would with 3 parameters, not 2." in models["W"].note


def test_rounding_and_cutting_off_digits_are_no_errors(table):
    row = table["models"]["Exp"]
    loglik = -N * (1 + np.log(TIMES.mean()))
    row["estimates"]["r"] = str(1 / TIMES.mean())[:4]  # one significant digit, cut off
    row["printed"] = {"logL": f"{loglik:.1f}", "AIC": f"{2 - 2 * round(loglik, 1):.3f}"}
    assert checked(table)[1]["Exp"].assessment in USABLE
    # So coarse an estimate would also give a log-likelihood that is far from the maximum.
    row["printed"] = {"logL": f"{loglik - 0.4:.2f}"}
    assert checked(table)[1]["Exp"].assessment == "wrong"


def rival_conventions():
    frozen = stats.weibull_min(SHAPE, scale=SCALE)
    odd = 2 * np.arange(N) + 1
    loglik = frozen.logpdf(TIMES).sum()
    u = frozen.cdf(np.sort(TIMES))
    scores = stats.norm.ppf(u)
    normalised = stats.cramervonmises(stats.zscore(scores, ddof=1), "norm").statistic
    anderson = stats.anderson(scores, method="interpolate").statistic
    return [
        ("CAIC", -2 * loglik + 4 * N / (N - 3), "the corrected AIC"),
        ("CAIC", -2 * loglik + 2 * (np.log(N) + 1), "Bozdogan"),
        ("HQIC", -2 * loglik + 4 * np.log(np.log(N)), ""),
        ("-2logL", 2 * loglik, "opposite sign"),
        ("p", stats.kstest(u, "uniform", method="exact").pvalue, "exact"),
        ("p", stats.kstest(u, "uniform", method="asymp").pvalue, "asymptotic"),
        ("W*", normalised * (1 + 0.5 / N), "Chen and Balakrishnan"),
        ("W*", stats.cramervonmises(u, "uniform").statistic, "plain"),
        ("A*", anderson * (1 + 0.75 / N + 2.25 / N**2), "Chen and Balakrishnan"),
        ("A*", -N - np.mean(odd * np.log(u * (1 - u[::-1]))), "plain"),
    ]


@pytest.mark.parametrize(("statistic", "value", "name"), rival_conventions())
def test_any_convention_passes_and_is_named(table, statistic, value, name):
    table["models"] = {"W": table["models"]["W"] | {"printed": {statistic: f"{value:.4f}"}}}
    cell = checked(table)[2]["W", statistic]
    assert cell.assessment in USABLE
    assert cell.recomputed == pytest.approx(value, abs=2e-4)
    assert name in cell.note


@pytest.mark.parametrize("prints_statistics", [True, False])
@pytest.mark.parametrize(
    ("cdf", "named"),
    [
        ("1 - exp(-(x/k)^s)", "k and s are swapped"),
        ("1 - exp(-(x*s)^k)", "s is replaced by 1/s"),
        ("1 - exp(-s * x^k)", "s is replaced by s^(-k)"),
        ("1 - exp(-(x/sqrt(s))^k)", "s is replaced by s^2"),
    ],
)
def test_a_misread_formula_is_named_and_not_accused(table, cdf, named, prints_statistics):
    table["models"]["W"]["cdf"] = cdf
    if not prints_statistics:
        del table["models"]["W"]["printed"]
    result, models, cells = checked(table)
    assert not having("wrong", cells)
    assert models["W"].assessment == "cannot_tell"
    assert named in models["W"].note
    assert result.conclusion.startswith("If the file is right, W still wins")


def test_data_in_another_unit_are_named_and_not_accused(table):
    table["data"] = (TIMES * 24).round(2).tolist()
    result, _, cells = checked(table)
    assert not having("wrong", cells)
    assert any("the data are divided by 24" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    "times", [TIMES[1:], np.r_[TIMES, 7.0], np.r_[TIMES[0] + 1, TIMES[1:]], np.r_[TIMES[1:], 90]]
)
def test_mistyped_data_accuse_nobody(table, times):
    result, _, cells = checked(table | {"data": times.tolist()})
    assert not having("wrong", cells)
    assert "Check the formula and the data first" in result.warnings[0]


def test_a_typo_that_hides_in_one_rows_rounding_accuses_no_other(table):
    table["models"]["Exp"]["printed"] = {"logL": f"{-N * (1 + np.log(TIMES.mean())):.1f}"}
    times = np.sort(TIMES)
    times[0] *= 1.1
    result, models, cells = checked(table | {"data": times.tolist()})
    assert (models["Exp"].assessment in USABLE, models["W"].assessment) == (True, "cannot_tell")
    assert not having("wrong", cells)
    assert "Check the formula and the data first" in result.warnings[0]


def test_a_log_likelihood_under_the_wrong_heading_accuses_nobody(table):
    printed = table["models"]["W"]["printed"]
    printed["-2logL"] = printed.pop("logL").removeprefix("-")
    result, _, cells = checked(table)
    assert (having("wrong", cells), having("cannot_tell", cells)) == (set(), {("W", "-2logL")})
    assert "would be right as -logL" in result.warnings[0]


def test_a_mistyped_formula_accuses_nobody_unless_the_arithmetic_does(table):
    row = table["models"]["W"]
    row["cdf"] = "(1 - exp(-(x/s)^k))^3"
    _, models, cells = checked(table)
    assert not having("wrong", cells)
    assert "Check the formula and the data first" in models["W"].note
    row["printed"]["BIC"] = row["printed"]["AIC"]
    assert having("wrong", checked(table)[2]) == {("W", "BIC")}


def test_hopeless_estimates_send_the_user_to_the_file_first(table):
    table["models"]["W"] = {"cdf": "1 - exp(-(x/s)^k)", "estimates": {"k": "25.4", "s": "0.371"}}
    result, models, _ = checked(table)
    assert models["W"].assessment == "wrong"
    assert "do not describe the data at all. Check the formula and the data" in result.warnings[0]
    # With no other row to confirm the data, nothing is called wrong.
    assert checked(table | {"models": {"W": table["models"]["W"]}})[1]["W"].assessment != "wrong"


def test_a_standard_rival_can_take_the_win(table):
    table["winner"] = "LN"
    del table["models"]["W"]
    result, models, _ = checked(table)
    assert result.conclusion.startswith("LN does not win: refitted, Weibull, which we added, leads")
    assert "still first among the paper's own models" in " ".join(str(result).split())
    assert (result.winner_holds, models["Weibull"].rank_refitted) == (False, 1)


def test_interval_censored_and_left_truncated_data_give_the_same_fit_as_bathtub_fit():
    lower = np.floor(TIMES / 3) * 3
    entry = np.where(np.arange(N) % 4 == 0, lower / 2, 0)
    lines = "".join(f"{a},{a + 3},{e}\n" for a, e in zip(lower, entry, strict=True))
    Path("lives.csv").write_text(f"lower,upper,entry\n{lines}")
    fitted = bathtub.fit("lives.csv", models="gamma", bootstrap=0, entry_column="entry")
    estimates = {"a": f"{fitted.best.shape:.4f}", "s": f"{fitted.best.scale:.4f}"}
    model = {"cdf": "gammainc(a, x/s)", "estimates": estimates}
    data = {"file": "lives.csv", "entry_column": "entry"}
    result, models, _ = checked({"data": data, "models": {"G": model}})
    assert models["G"].assessment == "agrees"
    assert models["G"].loglik_best == pytest.approx(fitted.fits.loglik[0])
    assert result.save("out").exists()


def test_censored_data_are_fitted_and_their_goodness_of_fit_left_open(table):
    failed = TIMES < 15
    times = np.minimum(TIMES, 15)
    lines = "".join(f"{t},{'broke' if f else 'fine'}\n" for t, f in zip(times, failed, strict=True))
    Path("lives.csv").write_text(f"hours,outcome\n{lines}")
    r = failed.sum()
    rate = failed.sum() / times.sum()
    loglik = r * (np.log(rate) - 1)
    row = {
        "cdf": "1 - exp(-r*x)",
        "estimates": {"r": f"{rate:.5f}"},
        "standard_errors": {"r": f"{rate / r**0.5:.5f}"},
        "printed": {"BIC": f"{np.log(r) - 2 * loglik:.2f}", "KS": "0.5", "W*": "0.1"},
    }
    data = {"file": "lives.csv", "event_column": "outcome", "censored_values": ["fine"]}
    result, _, cells = checked({"data": data, "models": {"Exp": row}})
    assert having("cannot_tell", cells) == {("Exp", "KS"), ("Exp", "W*")}
    assert len(having("agrees", cells)) == 3
    assert result.save("out").exists()

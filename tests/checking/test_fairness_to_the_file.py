"""No accusation without data that are confirmed, and none for what software did."""

import numpy as np
import pytest
from scipy import stats

from made_up_fits import SCALE, SHAPE, TIMES, N, checked

USABLE = {"agrees", "close"}
SUMMARY = {"n": N, "mean": f"{TIMES.mean():.2f}", "sd": f"{TIMES.std(ddof=1):.2f}"}
TEST = stats.kstest(TIMES, stats.weibull_min(SHAPE, scale=SCALE).cdf)
LOGLIK = stats.weibull_min.logpdf(TIMES, SHAPE, scale=SCALE).sum()


def weibull(printed=None, shape=SHAPE, data=TIMES, **more):
    model = {"distribution": "weibull", "printed": printed or {}}
    if shape:
        model["estimates"] = {"shape": f"{shape:.4f}", "scale": f"{SCALE:.4f}"}
    return checked({"data": data.tolist(), "models": {"W": model}, **more})


def test_a_mismatch_with_nothing_to_confirm_the_data_cannot_be_told():
    result, models, _ = weibull(data=np.r_[TIMES[1:], 60])
    assert models["W"].assessment == "cannot_tell"
    assert "give it under `summary`" in result.warnings[0]
    printed = {"KS": f"{TEST.statistic:.4f}", "p": f"{TEST.pvalue:.4f}"}
    assert weibull(printed, data=TIMES[1:])[1]["W"].assessment == "cannot_tell"
    # Where nothing is held back, there is nothing to warn of.
    assert weibull(shape=SHAPE * 1.03)[0].warnings == []


@pytest.mark.parametrize(
    ("summary", "assessment", "warning"),
    [
        (SUMMARY, "wrong", ""),
        ({"SD": f"{TIMES.std():.3f}", "median": f"{np.median(TIMES):.3f}"}, "wrong", ""),
        ({"n": N, "min": f"{TIMES.min()}", "max": f"{TIMES.max()}"}, "cannot_tell", "Nothing"),
        (SUMMARY | {"n": N + 1}, "cannot_tell", f"summary: n is {N}, not {N + 1}."),
        (SUMMARY | {"max": "99"}, "cannot_tell", "summary: max is"),
    ],
)
def test_the_papers_summary_confirms_the_data(summary, assessment, warning):
    result, models, _ = weibull(shape=SHAPE * 1.3, summary=summary)
    assert models["W"].assessment == assessment
    assert warning in " ".join(result.warnings)
    assert bool(result.warnings) == bool(warning)


@pytest.mark.parametrize(
    ("factor", "gap", "assessment"),
    [(1, 0.008, "wrong"), (1.004, 0.008, "cannot_tell"), (1.004, 0.03, "wrong")],
)
def test_estimates_confirm_the_data_only_as_far_as_they_are_ours(factor, gap, assessment):
    cells = weibull({"KS": f"{TEST.statistic + gap:.4f}"}, shape=SHAPE * factor)[2]
    assert cells["W", "KS"].assessment == assessment


@pytest.mark.parametrize(("decimals", "assessment"), [(3, "wrong"), (0, "cannot_tell")])
def test_a_log_likelihood_confirms_the_data_only_if_a_typo_would_show(decimals, assessment):
    loglik = stats.weibull_min.logpdf(TIMES, SHAPE * 1.3, scale=SCALE).sum()
    models = weibull({"logL": f"{loglik:.{decimals}f}"}, shape=SHAPE * 1.3)[1]
    assert models["W"].assessment == assessment


def test_a_rate_for_a_scale_is_found_though_the_scale_equals_an_observation():
    times = np.r_[TIMES, 10.0]
    model = {
        "cdf": "Phi(log(x*s) / a)",
        "estimates": {"a": "0.7", "s": "10.0"},
        "printed": {"logL": f"{stats.lognorm.logpdf(times, 0.7, scale=10).sum():.3f}"},
    }
    summary = {"mean": f"{times.mean():.3f}"}
    result, models, _ = checked(
        {"data": times.tolist(), "summary": summary, "models": {"L": model}}
    )
    assert models["L"].assessment == "cannot_tell"
    assert "s is replaced by 1/s" in " ".join(result.warnings)


def test_a_statistic_may_be_cut_off_but_is_not_close_for_being_near():
    floor = np.floor(TEST.statistic * 100) / 100
    assert TEST.statistic - floor > 0.0055  # so rounding takes it up
    for printed, assessment in (
        (floor + 0.01, "agrees"),
        (floor, "close"),
        (floor + 0.02, "wrong"),
    ):
        assert weibull({"KS": f"{printed:.2f}"})[2]["W", "KS"].assessment == assessment


def test_an_inequality_is_right_if_it_holds():
    above, below = (f"{TEST.pvalue + gap:.2f}" for gap in (0.04, -0.01))
    expected = {
        f"> {below}": "agrees",
        f"<{above}": "agrees",
        f">{above}": "wrong",
        "<0.001": "wrong",
    }
    for typed, assessment in expected.items():
        cell = weibull({"p": typed})[2]["W", "p"]
        assert (cell.printed, cell.assessment) == (typed.replace(" ", ""), assessment)


@pytest.mark.parametrize(
    ("typed", "assessment"),
    [("2.2e-16", "agrees"), ("< 2.22e-16", "agrees"), ("2e-16", "agrees"), ("2.2e-6", "wrong")],
)
def test_the_least_p_that_r_prints_means_less_than(typed, assessment):
    times = np.round(stats.lognorm(3).ppf((np.arange(150) + 0.5) / 150), 5)
    assert stats.kstest(times, stats.expon(scale=times.mean()).cdf).pvalue < 1e-30
    model = {
        "cdf": "1 - exp(-x/s)",
        "estimates": {"s": f"{times.mean():.3f}"},
        "printed": {"p": typed},
    }
    cell = checked({"data": times.tolist(), "models": {"E": model}})[2]["E", "p"]
    assert cell.assessment == assessment


def test_standard_errors_from_optim_are_wrong_by_their_size_and_have_their_cause():
    """The printed numbers are those of R 4.6.1, by optim(hessian = TRUE) on dgamma."""
    times = [163, 354, 129, 890, 1015, 56, 193, 196, 852, 871, 453, 433, 611]
    times += [923, 602, 1185, 1352, 436, 724, 210, 333, 966, 854, 367, 862]
    model = {
        "cdf": "gammainc(a, b*x)",
        "estimates": {"a": "2.1909 (0.4825)", "b": "0.003644 (0.000826)"},
        "printed": {"-logL": "181.389"},
    }
    result, models, cells = checked({"data": times, "models": {"G": model}})
    errors = [cells["G", f"Standard errors / {name}"] for name in "ab"]
    assert {(cell.assessment, cell.cause) for cell in errors} == {("wrong", "optim_differences")}
    assert models["G"].note.endswith("The fit itself stands.")
    assert "R's optim" in str(result)

    model["estimates"] = {"a": "2.1909 (0.4)", "b": "0.003644 (0.00070)"}
    assert "optim" not in checked({"data": times, "models": {"G": model}})[1]["G"].note


@pytest.mark.parametrize(
    ("loss", "factor", "expected"),
    [
        (0, 1, ("agrees", "agrees")),
        (0, 1.2, ("agrees", "wrong")),
        (0.2, 1.1, ("close", "close")),
        (2, 1, ("wrong", "agrees")),
        (-2, 1, ("wrong", "agrees")),
    ],
)
def test_a_row_with_no_estimates_is_held_against_our_maximum(loss, factor, expected):
    printed = {"logL": f"{LOGLIK - loss:.3f}", "KS": f"{TEST.statistic * factor:.4f}"}
    cells = weibull(printed, shape=None, summary=SUMMARY)[2]
    assert (cells["W", "logL"].assessment, cells["W", "KS"].assessment) == expected


def test_with_no_estimates_an_unusual_formula_may_be_mistyped(table):
    row = {"cdf": "(1 - exp(-x/s))^a", "printed": {"logL": f"{LOGLIK:.3f}", "KS": "0.3"}}
    _, models, _ = checked(table | {"models": table["models"] | {"GE": row}})
    assert models["GE"].assessment == "cannot_tell"
    assert "nothing confirms the formula" in models["GE"].note
    assert "We took s and a as its parameters" in models["GE"].note


def test_a_log_likelihood_near_zero_can_agree():
    unit = np.exp(LOGLIK / N)
    model = {
        "cdf": "1 - exp(-(x/s)^k)",
        "estimates": {"k": f"{SHAPE:.1f}", "s": f"{SCALE * unit:.2f}"},
        "printed": {"logL": "0.000"},
    }
    cells = checked({"data": (TIMES * unit).tolist(), "models": {"W": model}})[2]
    assert cells["W", "logL"].assessment == "agrees"

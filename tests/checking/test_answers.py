"""A row's answers to the first three questions, for exponential fits with a closed form."""

from math import log
from pathlib import Path

import pytest
from scipy import optimize, stats

from bathtub.checking.evidence.confirmation import Confirmation, summary_misses
from bathtub.checking.evidence.table import gather
from bathtub.checking.files import read_as_text
from bathtub.checking.judging.judge import judged
from bathtub.checking.reading.table_file import table_in
from bathtub.checking.refitting.refit import refit
from made_up_fits import write

TIMES = [0.4, 0.9, 1.1, 1.7, 2.0, 2.6, 3.9, 5.4]
MEAN = 2.25
SUMMARY = {"mean": "2.250"}


def loglik(scale):
    return -8 * log(scale) - 18 / scale


def short_by(loss):
    return optimize.brentq(lambda scale: loglik(MEAN) - loglik(scale) - loss, MEAN, 1e6)


def row(scale=MEAN, shift=0.0, **printed):
    """Its log-likelihood and AIC are those of its estimate, but for the `shift`."""
    claimed = loglik(scale) + shift
    return {
        "distribution": "exponential",
        "estimates": {"scale": f"{scale:.4f}"},
        "printed": {"logL": f"{claimed:.3f}", "AIC": f"{2 - 2 * claimed:.3f}"} | printed,
    }


def without(key, model):
    return {name: value for name, value in model.items() if name != key}


def read(*models, **keys):
    content = {"data": TIMES, "models": {f"M{i}": model for i, model in enumerate(models)}}
    return table_in(read_as_text(Path(write(content | keys))))


def check(*models, **keys):
    """With no rivals, which would take most of the time."""
    table = read(*models, **keys)
    fits = {
        printed.name: refit(printed.model, table.data.sample, tuple(printed.estimates.values()))
        for printed in table.rows
    }
    return judged(gather(table, fits, {}))


def answers(checked):
    return [(answer.tone, answer.short) for answer in checked.rows[0].answers]


YES = ("agrees", "yes")
NOT_ASKED = ("", "–")
CANNOT_TELL = ("cannot_tell", "cannot tell")
DISTANCE = stats.kstest(TIMES, stats.expon(scale=MEAN).cdf).statistic
CVM = stats.cramervonmises(TIMES, stats.expon(scale=MEAN).cdf).statistic


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (row(), [YES, YES, YES]),
        (row(short_by(0.1)), [YES, YES, ("close", "nearly: 0.10 short")]),
        (row(short_by(0.5)), [YES, YES, ("wrong", "no: 0.50 short")]),
        (row(KS=f"{1.5 * DISTANCE:.4f}"), [("wrong", "not KS"), YES, YES]),
        (row(CvM=f"{1.01 * CVM:.5f}"), [("close", "nearly"), YES, YES]),
        (row(AIC="40.000"), [("wrong", "not AIC"), ("wrong", "not AIC"), YES]),
        (row(shift=-1, KS="0.9"), [("wrong", "no"), YES, YES]),
        (row(shift=-0.1), [CANNOT_TELL, YES, YES]),
        (without("printed", row()), [NOT_ASKED, NOT_ASKED, YES]),
        (without("estimates", row()), [NOT_ASKED, YES, YES]),
        (without("estimates", row(shift=-0.1)), [NOT_ASKED, YES, ("close", "nearly: 0.10 short")]),
        (without("estimates", row(shift=1)), [NOT_ASKED, YES, CANNOT_TELL]),
    ],
)
def test_each_slip_changes_the_answer_to_its_own_question(model, expected):
    assert answers(check(model, summary=SUMMARY)) == expected


def test_an_estimate_outside_its_range_is_no_maximum():
    checked = check(without("printed", row()) | {"estimates": {"scale": "-9.0"}}, summary=SUMMARY)
    assert answers(checked)[2] == ("wrong", "no")


def test_criteria_for_another_number_of_parameters_say_how_many():
    checked = check(row(AIC=f"{6 - 2 * loglik(MEAN):.3f}"), summary=SUMMARY)
    assert checked.rows[0].answers[1].sentence == (
        "The printed logL does not give the printed AIC. It would with 3 parameters, not 1."
    )


def test_a_wrong_standard_error_is_named_and_a_right_one_is_not():
    right, wrong = (
        row() | {"standard_errors": {"scale": f"{factor * MEAN / 8**0.5:.4f}"}} for factor in (1, 2)
    )
    rows = check(right, wrong).rows
    assert [own.errors_assessment for own in rows] == ["agrees", "wrong"]
    assert ["SE of scale" in " ".join(own.sentences) for own in rows] == [False, True]


def test_a_conclusion_is_hedged_while_the_file_is_in_doubt():
    assert check(row(), winner="M0").conclusion.startswith("M0 still wins")
    doubted = check(row(), winner="M0", summary={"n": 9})
    assert doubted.conclusion.startswith("If the file is right, M0")


@pytest.mark.parametrize(
    ("models", "expected"),
    [
        ([row(shift=-1)], Confirmation.EXACT),
        ([row(shift=-1), row(short_by(2), shift=-1)], Confirmation.NONE),
        ([row(), row(shift=-0.1), row(shift=-1)], Confirmation.NONE),
        ([without("printed", row(short_by(0.002)))], Confirmation.ROUGH),
        ([without("printed", row(short_by(0.01)))], Confirmation.NONE),
    ],
)
def test_estimates_outweigh_log_likelihoods_only_if_every_rows_are_ours(models, expected):
    assert check(*models).evidence.confirmation is expected


def test_a_summary_is_held_to_each_of_its_own_digits():
    data = read(row()).data
    right = {"n": "8", "mean": "2.25", "min": "0.4", "median": "1.85", "max": "5.4"}
    assert summary_misses(right, data) == []
    for sd in (stats.tstd(TIMES), stats.tstd(TIMES, ddof=0)):
        assert summary_misses({"sd": f"{sd:.4f}"}, data) == []
    wrong = {"n": "7", "mean": "2.26", "sd": "1.4", "min": "0.9", "median": "2.0", "max": "3.9"}
    assert len(summary_misses(wrong, data)) == 6


def test_only_a_p_value_can_be_the_least_that_r_prints():
    (printed,) = read(row(p="2.2e-16")).rows
    changed = [place for place, digits in printed.printed.items() if digits.startswith("<")]
    assert changed == [printed.place("p")]


@pytest.mark.parametrize(("loss", "tone"), [(0, "close"), (2, "wrong")])
def test_parameters_that_enter_only_as_a_product_have_no_one_maximum(loss, tone):
    estimates = {"a": "1.0000", "b": f"{short_by(loss):.4f}"}
    model = without("distribution", row(short_by(loss)))
    checked = check(model | {"cdf": "1 - exp(-x / (a * b))", "estimates": estimates})
    assert answers(checked)[2] == (tone, "not identified")

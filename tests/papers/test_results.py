"""The papers' results against facts that do not come from our engine."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize, stats

from bathtub.comparison.notes import FLAG_NOTES
from bathtub.comparison.values import read_table
from bathtub.core.catalogue import paper_names, replication_inputs
from bathtub.core.context import Context
from bathtub.core.datasets import read_dataset
from bathtub.core.printed import printed_paths, read_printed
from bathtub.papers.kumaraswamy_weibull import sampling
from bathtub.papers.kumaraswamy_weibull.exact import exact_posterior, exact_predictive
from bathtub.papers.q_weibull.causes import appendix_loglik
from bathtub.papers.weibull_claim.robustness import fitted_scores
from bathtub.pipeline.outcome import ADVICE

BOX = replication_inputs("kumaraswamy_weibull")["log_box"]
VOLTAGE = np.array(read_dataset("voltage")[0])


def table(run, paper, item):
    return read_table(run.path / "results" / paper / "cells" / f"{item}.json")


def test_every_printed_number_has_a_verdict_that_follows_from_its_row(quick_run):
    rows = quick_run.records("results/comparison.csv")
    printed = [read_printed(path) for paper in paper_names() for path in printed_paths(paper)]
    assert len(rows) == sum(len(t.cells) for t in printed)
    for row in rows:
        compared = row["as_published" if row["verdict"] == "explained" else "recomputed"]
        gap = abs(float(row["printed"]) - float(compared or "inf"))
        if row["verdict"] in ("reproduced", "explained"):
            assert gap <= float(row["tolerance"]) * 1.00001, row
        assert bool(row["cause"]) == bool(row["basis"]) == (row["verdict"] == "explained")
        assert row["note"] or (row["recomputed"] and row["verdict"] != "differs")
        assert row["assessment"] != "wrong" or row["verdict"] != "reproduced", row


def test_q_weibull_mle_is_that_of_xu_and_others(quick_run):
    criteria = table(quick_run, "q_weibull", "table6")
    assert criteria.number("MLE", "Log-likelihood") == pytest.approx(-68.0595, abs=5e-5)
    rows = quick_run.records("results/q_weibull/comparison.csv")
    estimates = [r["verdict"] for r in rows if r["column"] in ("MLE", "LSE")]
    assert estimates == ["reproduced"] * 6
    assert sum("true likelihood is zero" in r["note"] for r in rows) == 9


def test_the_appendix_formula_is_not_a_density():
    area, _ = integrate.quad(lambda x: np.exp(appendix_loglik(np.array([x]), 0.4, 1.3, 2)), 0, 99)
    assert area == pytest.approx(1.6)


def test_kevlar_maximum_against_a_global_search(quick_run):
    x = np.array(read_dataset("kevlar")[0])

    def loss(logs):
        sigma, scale, gamma = np.exp(logs)
        weibull = stats.weibull_min.cdf(x, gamma, scale=scale)
        below = 1 - (1 - sigma) * weibull
        slope = sigma * weibull * (1 + below) / below**2
        return -(np.log(slope) + stats.weibull_min.logpdf(x, gamma, scale=scale)).sum()

    with np.errstate(all="ignore"):
        best = optimize.differential_evolution(loss, [(-9, 4), (-7, 2), (-2, 1)], tol=1e-9, rng=0)
    aic = table(quick_run, "weibull_claim", "table5").number("W-claim", "AIC")
    assert aic == pytest.approx(2 * best.fun + 6, abs=1e-5)


def test_no_bayes_risk_exceeds_the_prior_variance(quick_run):
    risks = table(quick_run, "discrete_chen", "table1")
    for row in risks.rows:
        assert risks.number(row, "Bayes / β") < 2 / 9 + 3 * risks[row, "Bayes / β"].mcse


@pytest.mark.parametrize(
    "sampler",
    [
        lambda context: sampling.gibbs(context, "voltage", BOX, 200, 2000),
        lambda context: sampling.reference(context, "voltage", BOX, {"steps": 400, "rounds": 1}),
    ],
    ids=["gibbs", "emcee"],
)
def test_kumaraswamy_samplers_agree_with_quadrature(sampler):
    draws = sampler(Context("kumaraswamy_weibull", "test", 1, datasets=("voltage",)))
    exact = exact_posterior(VOLTAGE, BOX)
    for i in range(4):
        for ours, truth in ((draws.mean(i), exact.mean(i)), (draws.sd(i), exact.sd(i))):
            assert ours.value == pytest.approx(truth.value, abs=4 * ours.mcse)


def test_two_future_responses_have_the_single_marginal_and_are_dependent():
    predictive = exact_predictive(VOLTAGE, BOX)
    z = np.linspace(0, 36, 500) ** 2
    for first in (10.0, 250.0):
        joint = predictive.joint_pdf(np.c_[np.full(len(z), first), z])
        assert integrate.simpson(joint, x=z) == pytest.approx(predictive.pdf(first), rel=1e-5)
    assert predictive.joint_pdf([5.0, 5.0]) > 1.1 * predictive.pdf(5.0) ** 2
    assert predictive.joint_pdf([5.0, 5.0, 5.0]) > 1.3 * predictive.pdf(5.0) ** 3


@pytest.mark.parametrize("level", [0.9, 0.95, 0.98, 0.99])
def test_predictive_hpd_has_equal_density_at_both_ends(level):
    predictive = exact_predictive(VOLTAGE, BOX)
    ((low, high),) = predictive.hpd(level)
    assert_allclose(predictive.pdf(low), predictive.pdf(high), rtol=1e-6)
    assert integrate.quad(predictive.pdf, low, high)[0] == pytest.approx(level, abs=1e-6)


def test_the_untried_rivals_are_scipys_fits():
    x = np.array(read_dataset("kevlar")[0])
    scores = fitted_scores(x[None], np.array([3.0]))
    for name, dist in (("Gamma", stats.gamma), ("Lognormal", stats.lognorm)):
        fitted = dist(*dist.fit(x, floc=0))
        reached, new = scores[name]
        assert_allclose([reached[0], new[0]], [fitted.logpdf(x).sum(), fitted.logpdf(3.0)])


def test_the_kevlar_lead_is_lost_without_the_largest_observation(quick_run):
    firmness = table(quick_run, "weibull_claim", "firmness")
    assert firmness.number("W-D", "BIC / Lead") == pytest.approx(0.445, abs=1e-3)
    assert firmness.number("W-D", "BIC / Least, leaving one out") == pytest.approx(-1.546, abs=1e-3)
    assert firmness.number("W-D", "BIC / Omissions that lose") == 1


def test_the_wall_is_where_the_last_survival_underflows(quick_run):
    walls = table(quick_run, "chen_weibull", "underflow")
    for name, reach in (("Aarset", 0.0138 * 86), ("Meeker-Escobar", 0.00533 * 300)):
        expected = np.log(745) / np.log(reach)
        assert walls.number(name, "β at the wall") == pytest.approx(expected, rel=1e-3)


def test_the_spacings_estimate_turns_on_the_rule_for_ties(quick_run):
    aarset, meeker = (table(quick_run, "chen_weibull", item) for item in ("table6", "table3"))
    assert aarset["β", "MPS estimate"].choices["ties dropped"].value == pytest.approx(
        38.24, abs=5e-3
    )
    assert meeker.number("β", "MPS estimate") == meeker.number("β", "With ties shared") > 0


def test_every_claim_names_its_section(quick_run):
    claims = quick_run.records("results/claims.csv")
    assert all(claim["section"] for claim in claims)
    # Our copy of the Chen-Weibull paper has another paper's abstract, and the discrete Chen's
    # abstract draws no conclusion.
    not_abstract = [c for c in claims if c["main"] == "1" and "Abstract" not in c["section"]]
    assert [claim["paper"] for claim in not_abstract] == ["chen_weibull", "discrete_chen"]


def test_every_printed_table_has_advice_and_every_firm_claim_its_firmness(quick_run):
    tables = quick_run.records("results/tables.csv")
    printed = {(paper, path.stem) for paper in paper_names() for path in printed_paths(paper)}
    assert {(row["paper"], row["item"]) for row in tables} == printed
    assert all(row["advice"] in ADVICE and row["reason"].endswith(".") for row in tables)
    main = [row for row in quick_run.records("results/claims.csv") if row["main"] == "1"]
    assert [row["paper"] for row in main] == paper_names()
    assert all(row["firmness"] for row in main if row["verdict"] == "holds")


def test_a_caveat_in_a_note_is_also_a_field(quick_run):
    tables = [read_table(path) for path in quick_run.path.glob("results/*/cells/*.json")]
    values = [cell for t in tables for cell in t.cells.values() if not isinstance(cell, str)]
    assert any(value.is_unconverged for value in values)
    for value in values:
        assert value.is_unconverged == ("Not converged" in value.note), value.note

    rows = quick_run.records("results/comparison.csv")
    assert any(row["flags"] for row in rows)
    for row in rows:
        noted = [flag for flag, sentence in FLAG_NOTES.items() if sentence in row["note"]]
        assert row["flags"] == "; ".join(noted)

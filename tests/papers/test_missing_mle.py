"""What the discrete Chen study does with a sample that has no maximum likelihood estimate."""

from math import e, nan

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize

from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.papers.discrete_chen import tables
from bathtub.papers.discrete_chen.estimators import ml_estimates
from bathtub.papers.discrete_chen.fixed_truth import estimates_at
from examples import rng


def best_q(counts, beta):
    """By the paper's formula, P(X >= x) = q^(exp(x^beta) - 1)."""

    def minus_loglik(q):
        reached, outlived = (q ** np.expm1((counts + step) ** beta) for step in (0, 1))
        return -np.log(reached - outlived).sum()

    return optimize.minimize_scalar(minus_loglik, bounds=(0.01, 0.99)).x


def test_with_no_mle_q_settles_where_a_steep_shape_has_its_maximum():
    counts = np.array([[0, 0, 0, 0, 1], [0, 0, 1, 1, 1]])
    found = ml_estimates(Sample.of(counts))
    assert np.isnan(found["mle"]).all()
    assert_allclose(found["limit_q"], [best_q(row, beta=5) for row in counts], atol=1e-4)


def test_the_limit_of_q_is_zero_if_all_counts_are_zero_and_one_if_none_is():
    assert ml_estimates(Sample.of([[0, 0, 0], [1, 2, 2]]))["limit_q"].tolist() == [0, 1]


@pytest.mark.parametrize(("rule", "errors"), [("limit", [0.1, 0.2, 0.4]), ("left_out", [0.1, 0.2])])
def test_the_risk_of_q_follows_the_rule_that_was_chosen(monkeypatch, rule, errors):
    cell = {
        "truth": np.full((2, 3), 0.5),
        "mle": np.array([[0.6, 0.7, nan], [1.5, 2.5, nan]]),
        "limit_q": np.array([0.0, 0.0, 0.9]),
        "tierney_kadane": np.full((2, 3), 0.5),
    }
    monkeypatch.setattr(tables, "cells", lambda *_: [("n = 5", cell)])
    table = tables.risk_table(None, "table1", [rule, "left_out"], [], 1000)
    assert table.number("n = 5", "MLE / q") == pytest.approx(np.square(errors).mean())
    assert table.number("n = 5", "MLE / β") == pytest.approx((1 + 4) / 2)


def test_at_a_fixed_truth_q_takes_its_limit_and_beta_is_left_out():
    truth = np.array([[0.6], [4.0]])  # so steep that every count is 0 or 1
    sample = discrete_chen.simulate(list(np.repeat(truth, 3, axis=1)), 3, 10, rng())
    q, beta = estimates_at({}, ["gamma", 1, 1], truth, 10, 3, rng())["ML"][:, 0]
    assert_allclose(q ** (e - 1), np.exp(sample.log_time).mean(1))
    assert np.isnan(beta).all()

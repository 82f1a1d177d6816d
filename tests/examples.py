"""Every distribution, with parameter sets that cover its shapes. A new one is added here."""

import numpy as np
import pytest

from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.chen import chen
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.gamma import gamma
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import exponential_claim, weibull_claim

EXAMPLES = {
    exponential: [(2.5,)],
    weibull: [(0.6, 3.0), (4.0, 200.0)],
    chen: [(0.4, 0.05), (1.5, 2.0)],
    q_weibull: [(0.4, 0.7, 6.6), (1.0, 1.5, 2.0), (1.5, 2.0, 1.0), (-3.0, 1.2, 10.0)],
    weibull_claim: [(0.25, 2.5, 1.8), (0.002, 0.01, 0.36), (300.0, 1.0, 1.0)],
    exponential_claim: [(1.2, 1.4)],
    chen_weibull: [(0.012, 20.0, 0.28, 0.04), (0.5, 0.8, 1.1, 0.3)],
    kumaraswamy_weibull: [(2.5, 1.0, 1.0, 0.02), (0.1, 0.3, 6.0, 0.15)],
    lognormal: [(-1.0, 0.4), (6.0, 2.0)],
    gamma: [(0.4, 3.0), (25.0, 0.2)],
    loglogistic: [(0.8, 2.0), (5.0, 300.0)],
    additive_weibull: [(0.7, 60.0, 9.0, 85.0)],
    discrete_chen: [(0.8, 0.5), (0.3, 0.2)],
}
CASES = [(dist, theta) for dist, thetas in EXAMPLES.items() for theta in thetas]


def every_distribution(keep=lambda dist: True):
    cases = [case for case in CASES if keep(case[0])]
    ids = [f"{dist.name}{theta}" for dist, theta in cases]
    return pytest.mark.parametrize(("dist", "theta"), cases, ids=ids)


def rng(seed=0):
    return np.random.default_rng(seed)


def mixed_records(dist, theta, n, late=True):
    """Lower ends, upper ends and entries: timed, running, found failed and inspected units."""
    random = rng(5)
    life = dist.rvs(*theta, size=n, random_state=random)
    entry = dist.ppf(random.uniform(0, 0.5, n), *theta) * (late & (random.random(n) < 0.5))
    visits = np.sort(dist.ppf(random.uniform(0.05, 0.95, (3, n)), *theta), 0)
    visits = np.where(visits > entry, visits, 0)
    lower = np.where(visits < life, visits, 0).max(0)
    upper = np.where((visits >= life) & (visits > 0), visits, np.inf).min(0)
    is_timed = (random.random(n) < 0.4) | (visits == 0).all(0)
    lower, upper = np.where(is_timed, life, [lower, upper])
    return np.array([lower, upper, entry])[:, (life > entry) | (entry == 0)]

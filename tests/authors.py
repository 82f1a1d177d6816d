"""The discrete Chen's Bayes risks at a fixed truth, as its authors might compute them afresh.

It uses numpy alone, and the exact posterior mean on a grid where the paper approximates it.
"""

import numpy as np


def bayes_risks(q, beta, q_prior, n, replicates, rng):
    lives = np.floor(np.log1p(np.log(rng.random((replicates, n))) / np.log(q)) ** (1 / beta))
    ages = np.arange(lives.max() + 2)
    counts = (lives[..., None] == ages[:-1]).sum(1)
    grid = np.meshgrid(np.linspace(0.005, 0.995, 100), np.linspace(0.02, 2, 100))
    qs, betas = (axis.ravel() for axis in grid)
    with np.errstate(all="ignore"):
        survival = qs ** np.expm1(ages[:, None] ** betas)
        log_mass = np.log(np.maximum(-np.diff(survival, axis=0), 1e-300))
    log_prior = (q_prior[0] - 1) * np.log(qs) + (q_prior[1] - 1) * np.log1p(-qs)
    log_prior += np.log(betas) - 3 * betas
    log_posterior = counts @ log_mass + log_prior
    weights = np.exp(log_posterior - log_posterior.max(1, keepdims=True))
    weights /= weights.sum(1, keepdims=True)
    return np.mean((weights @ qs - q) ** 2), np.mean((weights @ betas - beta) ** 2)

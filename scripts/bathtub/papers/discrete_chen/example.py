"""The worked example that the abstract promises, on the Aarset data rounded down."""

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.discrete_chen.estimators import bayes_estimates
from bathtub.papers.discrete_chen.inputs import Prior, QPriors
from bathtub.papers.discrete_chen.tables import prior_label


def table(context: Context, q_priors: QPriors, beta_prior: Prior) -> Table:
    sample = Sample.of(np.floor(context.times("aarset")))
    estimates = {"No prior / MLE": fit(discrete_chen, sample).estimate}
    for name, q_prior in q_priors.items():
        bayes = bayes_estimates(sample, *parse_priors([q_prior, beta_prior]))
        label = prior_label(q_priors, name)
        estimates[f"{label} / Tierney-Kadane"] = bayes["tierney_kadane"][:, 0]
        estimates[f"{label} / Exact mean"] = bayes["exact"][:, 0]
    result = Table("Estimator")
    for row, (q_hat, beta_hat) in estimates.items():
        result.add(
            row,
            {
                "q": q_hat,
                "β": beta_hat,
                "Log-likelihood": float(loglik(discrete_chen, sample, (q_hat, beta_hat))),
                "K-S": ks_distance(discrete_chen, sample, (q_hat, beta_hat))[0],
            },
        )
    return result

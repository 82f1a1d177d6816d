"""Independence Metropolis-Hastings with a normal proposal.

The proposal q ignores the present state x. With target p and weight w = p / q, the
Metropolis-Hastings rule accepts a proposed y with probability min(1, w(y) / w(x)).
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.laplace import MultivariateNormal
from bathtub.inference.posteriors.posterior import LogDensity


def independence_chains(
    target: LogDensity,
    proposal: MultivariateNormal,
    *,
    chains: int,
    steps: int,
    rng: np.random.Generator,
    reverse_ratio: bool = False,
) -> Array:
    """Draws (d, chains, steps), after a burn-in of a tenth as many.

    `reverse_ratio` turns the proposal ratio upside down. That is an error, kept so that it can
    be shown: the chain then samples the target times the proposal squared.
    """
    total = steps + steps // 10
    points, log_proposal = proposal.draw(chains * total, rng)
    weight = target(points) + (log_proposal if reverse_ratio else -log_proposal)
    # Proposals do not depend on the state, so only this cheap pass is sequential.
    weights = weight.tolist()
    hurdles = (weight + rng.standard_exponential(len(weight))).tolist()
    state = []
    for first in range(0, len(weights), total):
        current = first
        for i in range(first, first + total):
            if hurdles[i] > weights[current]:
                current = i
            state.append(current)
    return points[:, np.reshape(state, (chains, total))[:, -steps:]]

"""A few weighted points that stand in for a whole sample in a smooth log-likelihood.

A log-likelihood is an integral over the sample's empirical distribution, and that distribution has
a Gauss rule like any other: k nodes that give every polynomial below degree 2 k exactly.
"""

import numpy as np

from bathtub.distributions.sample import Sample


def gauss_rule(sample: Sample, nodes: int, kept: int = 0) -> Sample:
    """For complete samples with enough distinct times, by Golub and Welsch's method (1969).

    The `kept` largest times stay as they are: near a support's edge, no polynomial is close.
    """
    n = sample.width - kept
    y, largest = np.hsplit(sample.log_time, [n])
    # Lanczos: polynomials orthonormal over each sample, and the matrix of their recurrence.
    recurrence = np.zeros((len(y), nodes + 1, nodes + 1))
    polynomials = np.zeros((len(y), nodes + 1, n))
    polynomials[:, 0] = n**-0.5
    for k in range(nodes):
        raised = y * polynomials[:, k]
        lower = polynomials[:, : k + 1]
        recurrence[:, k, k] = np.vecdot(raised, polynomials[:, k])
        for _ in range(2):  # the second pass removes the rounding error of the first
            raised -= (np.vecdot(lower, raised[:, None])[:, None] @ lower)[:, 0]
        length = np.sqrt(np.vecdot(raised, raised))
        recurrence[:, k + 1, k] = length
        polynomials[:, k + 1] = raised / length[:, None]
    log_time, vectors = np.linalg.eigh(recurrence[:, :nodes, :nodes])
    count = np.hstack([n * vectors[:, 0] ** 2, np.ones(largest.shape)])
    return Sample(np.hstack([log_time, largest]), count=count)

"""Replicates of a discrete distribution, sorted by how many distinct values they hold."""

from collections.abc import Callable, Mapping

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample

# The most distinct values in each class but the last. More classes would cost more in calls than
# they save in padding.
_WIDTHS = (6, 18)


def by_width(estimate: Callable[[Sample], Mapping[str, Array]], sample: Sample) -> dict[str, Array]:
    """estimate(sample), whose last axes are the replicate, for complete samples.

    Small samples of counts often repeat, so each is estimated once; and class by class, since
    `Sample.grouped` pads every row to the widest, and a few are ten times as wide as most.
    """
    _, first, copy_of = np.unique(sample.log_time, axis=0, return_index=True, return_inverse=True)
    sample = sample[first]
    classes = np.searchsorted(_WIDTHS, (sample.grouped().units > 0).sum(1))
    rows = [np.flatnonzero(classes == k) for k in np.unique(classes)]
    parts = [estimate(sample[some]) for some in rows]
    order = np.argsort(np.concatenate(rows))[copy_of.ravel()]
    return {key: np.concatenate([part[key] for part in parts], -1)[..., order] for key in parts[0]}

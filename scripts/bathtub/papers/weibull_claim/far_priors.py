"""Our addition: the paper's simulation under priors at two ends of the admissible range."""

from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.papers.weibull_claim.study import far_priors
from bathtub.papers.weibull_claim.study_tables import medians


def table(context: Context, truth: list[float]) -> Table:
    return medians(context, truth, far_priors(truth), study="far")

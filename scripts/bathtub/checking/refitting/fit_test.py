"""Whether a model fits at all: the K-S test of `bathtub fit`, by parametric bootstrap."""

from dataclasses import replace

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution
from bathtub.checking.refitting.refit import Refit
from bathtub.core.streams import stream
from bathtub.own_data.analysis.estimates import FitTest
from bathtub.own_data.analysis.goodness import bootstrap_test, plan_resamples

# A resample can hold no negative life. Fewer than this many in each would hardly change its test.
_NEGATIVE_LIVES = 0.1
_LOG_OF_ZERO = -700.0


@np.errstate(all="ignore")
def bootstrap(fit: Refit) -> tuple[FitTest, str]:
    """The test at our best point; and the reason, if it has no p-value."""
    dist = fit.dist
    theta = list(fit.best_point)
    units = int(fit.sample.units.sum())
    resamples, _ = plan_resamples(units, None)
    if not resamples:
        return FitTest(), "the data are too many to resample"
    if isinstance(dist, FormulaDistribution):
        dist = replace(dist, inside=float(np.median(fit.sample.log_time)), is_careful=False)
        # At so small a share, the cumulative hazard is the CDF.
        if dist.log_time_at(np.array(_NEGATIVE_LIVES / units), theta) < _LOG_OF_ZERO:
            return FitTest(), "it gives lifetimes of 0 or less too often"
    test, _ = bootstrap_test(dist, theta, fit.sample, resamples, stream(0, "test of fit"))
    if test.resamples < resamples / 2:
        return FitTest(test.distance), "most resamples could not be refitted"
    return test, ""

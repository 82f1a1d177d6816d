"""Long arrays take a path of their own, which must keep every digit too."""

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.distributions.numerics import log1mexp, log1p_exp


@pytest.mark.parametrize(
    ("function", "exact", "points"),
    [
        (log1p_exp, lambda t: mpmath.log1p(mpmath.exp(t)), [-700, -40, -1, 0, 1e-9, 3, 40, 800]),
        (log1mexp, lambda z: mpmath.log(-mpmath.expm1(-z)), [1e-300, 1e-9, 1.9, 2.1, 40, 700]),
    ],
)
@pytest.mark.parametrize("repeats", [1, 1000])
def test_against_mpmath(function, exact, points, repeats):
    with mpmath.workdps(400):
        expected = [float(exact(mpmath.mpf(x))) for x in points]
    # Stored by column, as the chains' samples are.
    arguments = np.asfortranarray(np.tile(np.array(points, float), (repeats, 1)))
    with np.errstate(divide="ignore"):
        assert_allclose(function(arguments), np.tile(expected, (repeats, 1)), rtol=1e-14)

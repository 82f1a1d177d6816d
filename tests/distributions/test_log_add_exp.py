import numpy as np
from numpy.testing import assert_allclose

from bathtub.distributions.numerics import log_add_exp


def test_the_fast_sum_of_logs_is_numpys_at_every_scale():
    rng = np.random.default_rng(1)
    a, b = rng.normal(size=(2, 10_000)) * 10 ** rng.uniform(-8, 3, (2, 10_000))
    assert_allclose(log_add_exp(a, b), np.logaddexp(a, b), rtol=1e-15, atol=1e-15)

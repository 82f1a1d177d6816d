"""A formula's special functions, far enough out for a float to underflow."""

import numpy as np
import pytest
from mpmath import mp

from bathtub.checking.formula import functions, signed_log
from bathtub.checking.formula.signed_log import Number


def number(value):
    return Number.of(np.array([value], float))


@pytest.mark.parametrize(("a", "b", "u"), [(1200, 30, 0.4), (3, 2.5, 1e-120)])
@np.errstate(all="ignore")
def test_the_incomplete_beta_function_keeps_its_digits_below_the_least_float(a, b, u):
    expected = float(mp.log(mp.betainc(a, b, 0, u, regularized=True)))
    assert expected < -750
    assert functions.betainc(number(a), number(b), number(u)).log == pytest.approx(
        [expected], 1e-12
    )


@np.errstate(all="ignore")
def test_the_log_of_a_normal_cdf_that_rounds_to_one_is_minus_its_tail():
    found = signed_log.log(functions.normal_cdf(number(50)))
    assert found.sign == -1
    assert found.log == pytest.approx([float(mp.log(mp.ncdf(-50)))])

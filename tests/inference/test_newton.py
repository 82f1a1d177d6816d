import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.inference.estimators.newton import Outcome, covariance, maximise
from examples import rng


def well(point, problems):
    """-(x^2 - 1)^2 - (y - problem)^2: maxima at x = 1 and -1, and a saddle between."""
    x = point[0]
    y = point[1] - problems
    hessian = np.array([[4 - 12 * x * x, 0 * x], [0 * x, 0 * x - 2]])
    return -((x * x - 1) ** 2) - y * y, np.array([4 * x * (1 - x * x), -2 * y]), hessian


def test_maxima_are_reached_from_beside_a_saddle_and_a_nan_start_is_skipped():
    found = maximise(well, np.array([[1e-7, np.nan, -30.0], [0.0, 0.0, 9.0]]))
    assert found.outcome.tolist() == [Outcome.MAXIMUM, Outcome.STUCK, Outcome.MAXIMUM]
    assert_allclose(np.abs(found.point[:, [0, 2]]), [[1, 1], [0, 2]], atol=1e-9)
    assert maximise(well, np.full((2, 1), np.nan)).value.tolist() == [-np.inf]


def test_a_hessian_that_defeats_lapack_stops_no_problem(monkeypatch):
    eigh = np.linalg.eigh

    def failing(matrices):
        if (np.abs(matrices) > 1000).any():
            raise np.linalg.LinAlgError("Eigenvalues did not converge")
        return eigh(matrices)

    monkeypatch.setattr(np.linalg, "eigh", failing)
    found = maximise(well, np.array([[0.1, 30.0, 5.0], [4.0, 4.0, 4.0]]))
    assert_allclose(found.point, [[1, 1, 1], [0, 1, 2]], atol=1e-9)


@pytest.mark.parametrize("size", [1, 2, 4])
def test_wild_derivatives_raise_nothing(size):
    stream = rng()

    def wild(*shape):
        numbers = stream.normal(size=shape) * 10 ** stream.uniform(-320, 307, shape)
        odd = stream.choice([0, np.nan, np.inf], shape)
        return np.where(stream.random(shape) < 0.01, odd, numbers)

    def objective(point, problems):
        half = wild(size, *point.shape)
        return -(point**2).sum(0), wild(*point.shape), half + half.swapaxes(0, 1)

    start = stream.normal(size=(size, 500))
    found = maximise(objective, start, iterations=20)
    assert np.isfinite(found.point).all()
    assert ((found.value > -(start**2).sum(0) - 1e-9) | (found.outcome == Outcome.STUCK)).all()


def test_covariance_is_the_inverse_or_nan():
    root = rng().normal(size=(4, 6))
    found = covariance(np.stack([-root @ root.T, np.diag([-1.0, 1, -1, -1])], -1))
    assert_allclose(found[..., 0], np.linalg.inv(root @ root.T))
    assert np.isnan(found[..., 1]).all()

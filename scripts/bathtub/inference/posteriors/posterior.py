"""A posterior density in unbounded coordinates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.errors import BathtubError
from bathtub.core.jet import value_of
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.numerics import patch
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import Maximisation, Outcome, covariance, maximise
from bathtub.inference.likelihood import jet_objective, loglik, loglik_terms
from bathtub.inference.posteriors.priors import Prior

# Points (d, m) -> their log densities (m,), -inf where there is none.
LogDensity = Callable[[Array], Array]

IMPOSSIBLE = "the data are impossible under these priors; widen the priors"
_UNDERFLOW = -745.0  # the log of the smallest double
# Free coordinates that reach from 0.2% to 99.8% of a bounded prior's range, and how many of the
# best points on their grid join the starts.
_GRID = (-6.0, -2.0, 2.0, 6.0)
_GRID_STARTS = 4
# Where a mode has no curvature, this much stands in for it: a standard deviation of 1/2.
_LEAST_CURVATURE = 4
# Two points on the spike, a factor of ten apart. The mass thins out if the log density falls by
# more than rounding error between them; a proper posterior's falls by about log 10 or more.
_STEEPNESSES = (1e9, 1e10)
_LEAST_FALL = 0.01
# A search for the mode that ends beyond this free coordinate, at no maximum, was running away.
_RUNAWAY = 10.0
_LOW_SHARE = 1e-3
# Below this log density, such a fall would not show in a float.
_LOST_IN_ROUNDING = -1e11


@dataclass(frozen=True)
class Posterior:
    """Independent priors times the likelihood, in the priors' unbounded ("free") coordinates.

    Calling it gives the log density at points of shape (parameters, points), up to a constant.

    `straighten` is for a distribution with a funnel: the steeper its shape, the more tightly the
    data fix its log rate, to within about 1 / shape. A sampler crosses a funnel slowly. So the log
    rate is then measured from the largest time, in units of 1 / (1 + shape). Both priors must be on
    the log scale.

    `ordered` is for a distribution whose parameters can trade places. It gives no mass to those
    that are not in the order in which they are reported, so that each keeps its own prior.
    """

    distribution: Distribution
    sample: Sample
    priors: Sequence[Prior]
    straighten: bool = False
    ordered: bool = False

    def _funnel(self) -> tuple[int, int, float] | None:
        if not (self.straighten and self.distribution.funnel):
            return None
        rate, shape = self.distribution.funnel
        return (
            rate,
            shape,
            self.distribution.parameters[rate].time_power * self.sample.log_time[0, -1],
        )

    def _unfold(self, point: Theta) -> tuple[list[Real], Real]:
        free = list(point)
        funnel = self._funnel()
        if funnel:
            rate, shape, centre = funnel
            free[rate] = centre + free[rate] / (1 + np.exp(free[shape]))
            return free, -np.log1p(np.exp(free[shape]))
        return free, 0.0

    def from_prior_scale(self, values: Theta) -> list[Real]:
        """The parameters, from the quantities that the priors are on. By default they are one."""
        return list(values)

    def to_prior_scale(self, theta: Theta) -> list[Real]:
        return list(theta)

    def theta(self, point: Theta | Array) -> list[Real]:
        free = self._unfold(list(point))[0]
        values = [prior.from_free(u) for prior, u in zip(self.priors, free, strict=True)]
        return self.from_prior_scale(values)

    def point(self, theta: Theta) -> Array:
        """Shape (d, m)."""
        values = self.to_prior_scale(theta)
        free = [prior.to_free(v) for prior, v in zip(self.priors, values, strict=True)]
        funnel = self._funnel()
        if funnel:
            rate, shape, centre = funnel
            free[rate] = (free[rate] - centre) * (1 + np.exp(free[shape]))
        return np.array(np.broadcast_arrays(*free), float).reshape(len(free), -1)

    def log_prior(self, point: Theta | Array) -> Real:
        free, total = self._unfold(list(point))
        for prior, u in zip(self.priors, free, strict=True):
            total = total + prior.log_kernel(u)
        if self.ordered:
            return patch(self._is_out_of_order(self.theta(point)), lambda: -np.inf, total)
        return total

    def _is_out_of_order(self, theta: Theta) -> Array:
        values = [value_of(v) for v in theta]
        return np.asarray(self.distribution.in_order(values)[0] != values[0])

    @np.errstate(all="ignore")
    def prior_draws(self, count: int, rng: np.random.Generator) -> Array:
        """Parameters (d, m) as they are reported, by Latin hypercube: each prior's are even."""
        shares = (np.arange(count) + 0.5) / count
        theta = self.from_prior_scale([prior.ppf(rng.permutation(shares)) for prior in self.priors])
        if self.ordered:
            return np.array(theta)[:, ~self._is_out_of_order(theta)]
        return np.array(self.distribution.in_order(theta))

    def log_jacobian(self, point: Theta | Array) -> Real:
        """The log Jacobian; without it, the density is that of the parameters themselves."""
        free, total = self._unfold(list(point))
        for prior, u in zip(self.priors, free, strict=True):
            total = total + prior.log_jacobian(u)
        return total

    @np.errstate(all="ignore")
    def __call__(self, point: Array) -> Array:
        density = loglik(self.distribution, self.sample, self.theta(point)) + self.log_prior(point)
        return np.where(density < np.inf, density, -np.inf)

    def maximise(
        self, start: Array, extra: Callable[[Theta], Real] = lambda point: 0.0
    ) -> Maximisation:
        """Maximise the log density plus extra(point) from each column of `start`."""

        def density(point: Theta, rows: Sample) -> Real:
            prior = (self.log_prior(point) + extra(point)).sum(-1)
            return loglik_terms(self.distribution, rows, self.theta(point)) + prior

        return maximise(jet_objective(density, self.sample), start)

    def _grid(self) -> Array:
        return np.array(list(product(_GRID, repeat=len(self.priors)))).T

    def possible_starts(self, start: Array) -> Array:
        """For each sample, its `start`; or a grid's best point if it is impossible there."""
        is_stuck = ~np.isfinite(self(start))
        if not is_stuck.any():
            return start
        grid = self._grid()
        density = np.array([self(np.broadcast_to(at[:, None], start.shape)) for at in grid.T])
        if not np.isfinite(density.max(0)[is_stuck]).all():
            raise BathtubError(IMPOSSIBLE)
        return np.where(is_stuck, grid[:, density.argmax(0)], start)

    @np.errstate(all="ignore")
    def refuse_if_impossible(self, modes: Array) -> None:
        """If even at its mode a sample's density is, for a typical unit, too small for a double."""
        at_modes = loglik(self.distribution, self.sample, self.theta(modes))
        if np.any(at_modes < _UNDERFLOW * self.sample.units.sum(-1)):
            raise BathtubError(IMPOSSIBLE)

    @np.errstate(all="ignore")
    def mode(
        self, starts: Sequence[Theta] = (), extra: Callable[[Theta], Real] = lambda point: 0.0
    ) -> tuple[Array, Array]:
        """The highest point found for one sample, and the Laplace covariance there."""
        if self.sample.failures.any():
            starts = [*starts, *self.distribution.starts(self.sample)]
        else:
            starts = [*starts, self.from_prior_scale([prior.ppf(0.5) for prior in self.priors])]
        points = [self.point(theta) for theta in starts]
        # Tight priors may leave only a corner where the data are possible; a coarse grid finds it.
        grid = self._grid()
        points.append(grid[:, np.argsort(-self(grid))[:_GRID_STARTS]])
        found = self.maximise(np.hstack(points), extra)
        best = int(found.value.argmax())
        if found.outcome[best] == Outcome.MAXIMUM:
            return found.point[:, best], covariance(found.hessian)[..., best]
        # Against a prior's hard limit there is no curvature to speak of; give a rough size.
        curvature = np.abs(np.diag(found.hessian[..., best])) + _LEAST_CURVATURE
        return found.point[:, best], np.diag(1 / curvature)

    @np.errstate(all="ignore")
    def is_proper(self) -> bool:
        """Every prior is proper, so only a likelihood that grows without limit can prevent it."""
        return not (self._spike_keeps_its_mass() or self._collapses_on_a_tie())

    def refuse_if_improper(self) -> None:
        if not self.is_proper():
            raise BathtubError(
                f"the {self.distribution.title} posterior is improper: the likelihood outgrows "
                "the priors along its spike. Truncate the shape's prior, or give it a lighter tail."
            )

    def _spike_keeps_its_mass(self) -> bool:
        """Whether the mass along the distribution's spike fails to thin out as it steepens."""
        near, far = (self.distribution.spike(self.sample, steepness) for steepness in _STEEPNESSES)
        if near is None or far is None or not self.distribution.funnel:
            return False
        rate, shape = self.distribution.funnel
        choices = []
        for i, (prior, *ends) in enumerate(zip(self.priors, near, far, strict=True)):
            low, high = prior.support
            path = np.hstack(ends)
            choices.append([path] if ((low < path) & (path < high)).all() else [])
            # Any value of the other parameters will do, and a low one may make the spike steeper.
            if i != rate and path[0] == path[1]:
                choices[-1].append(np.full(2, prior.ppf(_LOW_SHARE)))
        plain = replace(self, straighten=False)
        for theta in product(*choices):  # there is none if a prior cuts the spike off
            point = plain.point(theta)
            # In the logs of the parameters, where the spike's width is 1 / shape.
            log_mass = plain(point) - plain.log_jacobian(point)
            log_mass += np.log(theta).sum(0) - np.log(theta[shape])
            if log_mass[1] - log_mass[0] > -_LEAST_FALL and log_mass[0] > _LOST_IN_ROUNDING:
                return True
        return False

    def _collapses_on_a_tie(self) -> bool:
        """If all the failures are at the last age seen, any model can close in on it."""
        sample = self.sample
        if self.distribution.discrete or not sample.fails_only_last or sample.failures.sum() < 2:
            return False
        found = self.maximise(self._grid())
        best = found.value.argmax()
        is_far = np.abs(found.point[:, best]).max() > _RUNAWAY
        return bool(is_far and found.outcome[best] != Outcome.MAXIMUM)

"""Profile-likelihood intervals, for the parameters and for any function of them.

Definition
----------
Let l(theta) be the log-likelihood, and l* its value at the fit's best local maximum. Let g(theta)
be the quantity that needs an interval (a `Target`), on a scale with no bounds, such as a log.
The profile log-likelihood of a value v is the greatest l(theta) among the theta with g(theta) = v.
A likelihood-ratio test rejects v if that lies more than c below l*, where c is half the chi-square
quantile with one degree of freedom: 1.92 at the 95% level. The interval holds the values that are
not rejected [1]_.

So v is in the interval exactly if some theta in the *likelihood region*

    R = {theta : l(theta) >= l* - c}

has g(theta) = v. The two limits are therefore the least and the greatest g over R. We compute them
in that form, which needs no reparameterisation that makes g a parameter.

Method
------
Write z(theta) for the distance of g from its estimate, towards the limit in hand, and
D(theta) = l* - l(theta) for the drop. A limit is the greatest z subject to D <= c.

1. Start inside R: on the line through the Wald limit, or at another local maximum that lies in R.
2. Replace the constraint by a log barrier of weight b, and maximise by Newton's method

       log z + b log(c - D).

   The second term falls to -inf at the edge of R, so no step leaves R. The first is a logarithm,
   so the solution does not depend on the unit of g.
3. Repeat with a smaller b, which moves the solution closer to the edge. If l is quadratic, the
   solution has D = c / (1 + 2 b).
4. Extrapolate the rest of the way. The solution lies on the profile, so D is there a function of z,
   and the derivative of the objective is zero: 1 / z = b D' / (c - D). Locally D grows like z^e,
   where e = z D' / D = (c - D) / (b D). So it reaches c at

       z (c / D)^(1 / e).

The limits of all targets are solved for together, as the columns of one batch.

Special cases
-------------
- A limit is *open*, which is to say infinite, if z grows beyond any plausible size (`is_open`), or
  is still growing by 5% a round when the rounds run out. Slower growth counts as converged.
- If R is in several pieces, the interval spans all that were found.
- Some likelihoods have a spike, on which l grows without limit as one failure mode's shape does.
  R would then hold any value of g at all. So for targets other than the parameters, l bears a
  penalty once that shape is extreme (`_SpikePenalty`), which cuts the spike out of R.
- For maximum product of spacings, its log criterion stands in for l, with the same c. A spacing is
  about the density times the gap between two failures, and the gaps do not depend on theta. So in
  a large sample the two criteria differ by about a constant.

References
----------
.. [1] SAS/IML User's Guide, "Profile-Likelihood-Based Confidence Intervals", which gives this
   definition after Venzon and Moolgavkar (1988). Its algorithm is another one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import Outcome, maximise
from bathtub.inference.estimators.spike import has_spike_shape
from bathtub.inference.intervals.targets import Target, Targets, around_maximum, free_parameters
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.likelihood import Criterion, Derivatives, loglik_terms, search_objective

# The weights b, in turn. The first keeps well inside the region, where steps can be long. The last
# leaves errors of about 1e-5 of z.
BARRIERS = (0.2, 0.02)
# For each barrier: Newton steps in a round, and the most rounds.
_STEPS = 6
_ROUNDS = 6
# A limit has converged if log z gains less than this in a round.
_CONVERGED = 2e-3
# It is open if log z still gains more than this in the last round.
_DIVERGING = 0.05
# Starts are tried at these multiples of the step to the Wald limit.
_WALD_SHARES = np.array([1.3, 0.85, 0.5, 0.25, 0.1, 0.01, 1e-4])
# Outside the search bounds the parameters are diverging, and this share of the reach shows it.
_REACH_OUT_OF_BOUNDS = 0.25
# They are diverging, too, if a log parameter passes this. A float overflows at exp(709).
_ENORMOUS = 300.0
# A mode whose hazard grows by e^3 from the last failure but one to the last holds the last alone.
_SPIKE_BEGINS = 3.0
# The penalty, in log-likelihood, for each squared unit of log steepness beyond that.
_SPIKE_PENALTY = 5.0


@dataclass(frozen=True)
class Region:
    """The profile limits of some targets.

    Attributes
    ----------
    margins : list of arrays
        For each target, shape (2, its arguments): what to add to the estimate to get the lower and
        the upper limit. Infinite where the limit is open.
    boundary : array of shape (parameters, points)
        The parameters at which the limits were found. All lie in the region, close to its edge.
    """

    margins: list[Array]
    boundary: Array


class _SpikePenalty:
    """Keeps the search off the likelihood's spike (see estimators/spike.py), if there is one.

    The penalty is on the *steepness*: the log shape of the mode that forms the spike. It begins by
    a rule of its own, since `on_spike` only says yes or no, and Newton's method needs derivatives.
    The parameters' own limits are not penalised, so a shape that the data do not limit is open.
    """

    def __init__(self, fit: Fit, sample: Sample, targets: Targets):
        dist = fit.distribution
        self._free = Targets(dist, [free_parameters(dist)], targets.centre, targets.axes)
        self._index = 0
        self._most = np.inf
        times = np.unique(sample.log_time[sample.exact_failures > 0])
        if has_spike_shape(dist, sample) and dist.funnel and len(times) > 1:
            self._index = dist.funnel[1]
            steepest = _SPIKE_BEGINS / (times[-1] - times[-2])
            self._most = np.log(max(steepest, 2 * fit.local_maximum[self._index]))

    def value(self, point: Array) -> Array:
        if self._most == np.inf:
            return np.zeros(point.shape[1:])
        steepness = self._free.values(point, np.full(point.shape[-1], self._index))
        return _SPIKE_PENALTY * np.maximum(steepness - self._most, 0) ** 2

    def derivatives(self, point: Array) -> Derivatives:
        """At points where the penalty is above 0."""
        index = np.full(len(point.T), self._index)
        steepness, gradient, hessian = self._free.derivatives(point, index)
        excess = steepness - self._most
        return (
            _SPIKE_PENALTY * excess**2,
            2 * _SPIKE_PENALTY * excess * gradient,
            2 * _SPIKE_PENALTY * (excess * hessian + gradient * gradient[:, None]),
        )


class _Limits:
    """One constrained problem for each limit: first all the lower ones, then all the upper ones.

    A `point` has the standardised coordinates of `Targets` down its first axis. Along its last, it
    has one column for each of the limits whose numbers are in `which`.
    """

    def __init__(
        self, fit: Fit, sample: Sample, targets: Sequence[Target], drop: float, criterion: Criterion
    ):
        self.dist = fit.distribution
        self.sample = sample
        self.criterion = criterion
        self.loglik = search_objective(self.dist, sample, criterion)
        self.targets, maximum, axis_errors = around_maximum(fit, self.loglik, targets)
        self.cutoff = maximum - drop
        self.target_number = np.tile(self.targets.numbers, 2)
        self.sign = np.repeat([-1.0, 1.0], len(self.targets.numbers))
        self.penalty = _SpikePenalty(fit, sample, self.targets)
        self.is_penalised = ~self.targets.is_parameter[self.target_number]

        # The delta method gives each target's standard error, and the point of its Wald limit.
        self.estimate, gradient = (a[..., self.target_number] for a in self.targets.at_centre())
        gradient = gradient * axis_errors
        error = np.linalg.norm(gradient, axis=0)
        self.wald_point = self.sign * np.sqrt(2 * drop) * axis_errors * gradient / error
        # A target with a large standard error gets more room before its limit is called open.
        reach = self.targets.reach[self.target_number]
        self.reach = np.clip(np.nan_to_num(6 * error), reach, 4 * reach)

    def distance(self, point: Array, which: Array) -> Array:
        """z: how far the target is from its estimate, towards the limit."""
        values = self.targets.values(point, self.target_number[which])
        return self.sign[which] * (values - self.estimate[which])

    def slack(self, point: Array) -> Array:
        """c - D, which is positive inside the region."""
        theta = self.dist.from_search(list(self.targets.search_point(point)))
        loglik = self.criterion(self.dist, self.sample, [v.reshape(-1, 1) for v in theta])
        return loglik.reshape(point.shape[1:]) - self.cutoff

    def is_open(self, point: Array, distance: Array, which: Array) -> Array:
        low, high = np.array(self.dist.search_bounds).T[:, :, None]
        place = self.targets.search_point(point)
        free = self.dist.to_free(self.dist.from_search(list(place)))
        is_outside = ((place < low) | (place > high) | (np.abs(free) > _ENORMOUS)).any(0)
        return distance > self.reach[which] * np.where(is_outside, _REACH_OUT_OF_BOUNDS, 1)

    def best_start(self, candidates: Array, slack: Array, barrier: float) -> Array:
        """For each limit i, the one of candidates[:, :, i] with the highest objective."""
        every = np.arange(len(self.sign))
        objective = np.log(self.distance(candidates, every)) + barrier * np.log(slack)
        return candidates[:, np.nan_to_num(objective, nan=-np.inf).argmax(0), every]

    def objective(self, point: Array, which: Array, barrier: float) -> Derivatives:
        """log z + b log(c - D), with its gradient and Hessian."""
        axes = self.targets.axes
        sign = self.sign[which]
        value, gradient, hessian = self.targets.derivatives(point, self.target_number[which])
        distance = sign * (value - self.estimate[which])
        log_distance = _log(distance, sign * gradient, sign * hessian)

        loglik, gradient, hessian = self.loglik(self.targets.search_point(point), which)
        hessian = np.einsum("ai,abm,bj->ijm", axes, hessian, axes)  # to standardised coordinates
        slack = [loglik - self.cutoff, axes.T @ gradient, hessian]
        steep = (self.penalty.value(point) > 0) & self.is_penalised[which]
        if steep.any():
            for part, penalty in zip(slack, self.penalty.derivatives(point[:, steep]), strict=True):
                part[..., steep] -= penalty

        terms = zip(log_distance, _log(*slack), strict=True)
        value, gradient, hessian = (first + barrier * second for first, second in terms)
        # A zero gradient ends the search for a limit that has proved open.
        is_open = self.is_open(point, distance, which)
        return value, np.where(is_open, 0.0, gradient), np.where(is_open, 0.0, hessian)


def _log(value: Array, gradient: Array, hessian: Array) -> Derivatives:
    """The derivatives of log f, from those of f."""
    relative = gradient / value
    return np.log(value), relative, hessian / value - relative * relative[:, None]


def _solve(limits: _Limits, point: Array, barrier: float) -> Array:
    """Step 2: moves each column of `point` to its solution. Returns those that were diverging."""
    active = np.arange(point.shape[1])
    objective = partial(limits.objective, barrier=barrier)
    log_distance = np.log(limits.distance(point, active))
    for _ in range(_ROUNDS):
        found = maximise(objective, point[:, active], problems=active, iterations=_STEPS)
        point[:, active] = found.point
        gain = np.log(limits.distance(found.point, active)) - log_distance[active]
        log_distance[active] += gain
        is_moving = (found.outcome == Outcome.STUCK) & (np.abs(gain) > _CONVERGED)
        active = active[is_moving]
        gain = gain[is_moving]
        if not active.size:
            break
    return active[gain > _DIVERGING]


@np.errstate(all="ignore")
def profile_region(
    fit: Fit,
    sample: Sample,
    targets: Sequence[Target],
    level: float = 0.95,
    criterion: Criterion = loglik_terms,
    barriers: Sequence[float] = BARRIERS,
) -> Region:
    """Find the profile-likelihood limits of the targets, by the method at the top of this file.

    Parameters
    ----------
    fit : Fit
        The fit of `sample`. It must have a local maximum, from which l* is taken.
    sample : Sample
        One sample.
    targets : sequence of Target
        The functions g.
    level : float
        The confidence level.
    criterion : callable
        What `fit` maximised: the log-likelihood, or the log product of spacings.
    barriers : sequence of float
        The weights b, in falling order. A further, smaller one gives more digits.
    """
    allowed_drop = normal_quantile(level) ** 2 / 2
    limits = _Limits(fit, sample, targets, allowed_drop, criterion)
    every = np.arange(len(limits.sign))

    # Step 1. Where the fit's other starts ended, the region may have pieces of its own.
    towards_wald = _WALD_SHARES[:, None] * np.nan_to_num(limits.wald_point)[:, None]
    other_maxima = np.repeat(limits.targets.standardised(fit.end_points)[:, :, None], len(every), 2)
    candidates = np.hstack([towards_wald, other_maxima])
    candidate_slack = limits.slack(candidates) - limits.penalty.value(candidates)

    # Steps 2 and 3. The region may branch, so with the next barrier each limit may start from any
    # other limit's solution. Such a start must be in the region even after the spike's penalty.
    for barrier in barriers:
        point = limits.best_start(candidates, candidate_slack, barrier)
        diverging = _solve(limits, point, barrier)
        unpenalised = limits.slack(point)
        penalty = limits.penalty.value(point)
        slack = unpenalised - penalty * limits.is_penalised
        candidates = np.repeat(point[:, :, None], len(every), 2)
        candidate_slack = np.where(every[:, None] == every, slack, (unpenalised - penalty)[:, None])

    # Step 4.
    distance = limits.distance(point, every)
    drop = allowed_drop - slack
    is_open = limits.is_open(point, distance, every) | np.isin(every, diverging)
    stretch = (allowed_drop / drop) ** (barrier * drop / slack)
    # A target that no parameters in the region can move, such as a reliability of 0, stays put.
    # So does one whose distance is NaN.
    distance = np.where(distance > 0, distance * np.where(stretch > 1, stretch, 1), 0)
    margins = limits.sign * np.where(is_open, np.inf, distance)
    inside = limits.targets.search_point(point[:, unpenalised > penalty])
    boundary = np.array(limits.dist.from_search(list(inside)))
    return Region(limits.targets.split(margins.reshape(2, -1)), boundary)

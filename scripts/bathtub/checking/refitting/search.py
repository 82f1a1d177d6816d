"""The search for a formula's highest likelihood, with any spike set aside.

The starts owe nothing to the printed estimates. One more run begins at those, so that our
log-likelihood is never the lower.
"""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from bathtub.checking.formula.distribution import NEAR_A_LIMIT, FormulaDistribution
from bathtub.checking.formula.validity import why_not_a_cdf
from bathtub.checking.refitting.identifiability import confounded_parameters
from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators.mle import SAME_LOGLIK, Fit, Runs, classify, maximise_from
from bathtub.inference.estimators.newton import FLAT, Outcome, maximise
from bathtub.inference.estimators.spike import keeps_rising, on_spike
from bathtub.inference.likelihood import loglik, loglik_terms, search_objective

# Every start takes some Newton steps on a condensed sample. The best few local maxima, and as many
# other runs, then go on with all the data.
_RECORDS = 60
_FIRST_STEPS = 60
_FINALISTS = 2
_LAST_STEPS = 120
# Runs whose log-likelihoods are this near have found the same thing.
SAME_FIT = 1e-4
# A curvature below this leaves a parameter uncertain by a factor of exp(10).
_RIDGE = 0.01
# A parameter is as good as 0 if dividing it by exp(50) changes the log-likelihood by this little.
_FURTHER = 50.0
_NO_CHANGE = 1e-6


@dataclass(frozen=True)
class Found:
    """`regular` is the best that is off any spike, and `spike` the highest value seen on one.

    `from_printed` is where the run from the printed estimates ended, on a spike or not. No data
    could tell the `confounded` parameters apart.
    """

    regular: Fit
    spike: float
    from_printed: Fit | None
    confounded: Array


class _End(Enum):
    REGULAR = auto()
    SHARP_MAXIMUM = auto()  # on a spike, if the model can form one
    RISING_SPIKE = auto()
    NO_CDF = auto()


@np.errstate(all="ignore")
def search(dist: FormulaDistribution, sample: Sample, printed: Theta | None) -> Found:
    starts = dist.starts(sample)
    rough = condensed(sample, _RECORDS)
    last_start = [] if printed is None else [printed]
    confounded, redundant = confounded_parameters(dist, rough, starts)

    first = _maximise([*starts, *last_start], dist, rough, _FIRST_STEPS, redundant)
    first = replace(first, value=loglik(dist, sample, dist.from_free(list(first.point))))
    finalists, first_spike = _finalists(dist, sample, first)
    points = [dist.from_free(list(first.point[:, i, 0])) for i in finalists]

    runs = _maximise([*points, *last_start] or starts, dist, sample, _LAST_STEPS, redundant)
    # A run that is out of steps was following a ridge, if some direction is all but flat there.
    for i in np.flatnonzero((runs.outcome == Outcome.STUCK) & (runs.value > -np.inf)):
        if np.linalg.eigvalsh(-runs.hessian[..., i, 0])[0] < _RIDGE:
            runs.outcome[i] = Outcome.ESCAPED
    # A mixture has one maximum under several labellings. The paper's is the one to compare with.
    last = len(runs.value) - 1
    if last_start and runs.outcome[last, 0] == Outcome.MAXIMUM:
        runs.value[:last][np.abs(runs.value[:last] - runs.value[last]) < SAME_LOGLIK] = -np.inf

    kept, last_spike = _finalists(dist, sample, runs, can_spike=first_spike > -np.inf)
    from_printed = None
    if last_start and _end_of(last, runs, dist, sample) in (_End.REGULAR, _End.SHARP_MAXIMUM):
        from_printed = _fit_of([last], runs, dist)
    spike = max(first_spike, last_spike)
    return Found(_fit_of(kept, runs, dist), spike, from_printed, confounded)


def at_limits(dist: FormulaDistribution, sample: Sample, point: Array) -> Array:
    """Which search coordinates (parameters, runs) have all but reached a limit of `ranges`."""
    reached = _is_near_limit(dist, point)
    value = loglik(dist, sample, dist.from_free(list(point))) if dist.may_be_zero else None
    # No size says that a parameter is near 0, but the likelihood then stops depending on it.
    for name in dist.may_be_zero:
        i = dist.names.index(name)
        way = -1 if dist.parameters[i].domain.low == 0 else 1
        further = point.copy()
        further[i] += way * _FURTHER
        change = loglik(dist, sample, dist.from_free(list(further))) - value
        reached[i] |= np.abs(change) < _NO_CHANGE
    return reached


def _is_near_limit(dist: FormulaDistribution, point: Array) -> Array:
    """Of those other than 0."""
    low, high = np.array(dist.search_bounds).T[..., None]
    bound = np.where(point < 0, -low, high)
    return (bound == NEAR_A_LIMIT) & (np.abs(point) > NEAR_A_LIMIT - 3)


def _maximise(
    starts: list[Theta], dist: FormulaDistribution, sample: Sample, steps: int, redundant: Array
) -> Runs:
    """A run also finds a maximum if it has one once parameters on a limit or redundant are held."""
    low, high = np.array(dist.search_bounds).T[..., None]
    free = np.array(dist.to_free(list(np.array(starts, float).T)))
    free = np.where(np.isinf(free) | _is_near_limit(dist, free), free.clip(low, high), free)
    starts = list(np.array(dist.from_free(list(free))).T)
    runs = maximise_from(starts, dist, sample, loglik_terms, steps)
    for i in np.flatnonzero(runs.outcome == Outcome.FLAT):
        # The log of λ in exp(-λ x^k) may be in the hundreds, and so may its standard error.
        unit = np.maximum(np.abs(runs.point[:, i]) / 10, 1)
        if np.linalg.eigvalsh(-runs.hessian[..., i, 0] * unit * unit.T)[0] > FLAT:
            runs.outcome[i] = Outcome.MAXIMUM
    held = at_limits(dist, sample, runs.point[..., 0]) | redundant[:, None]
    again = np.flatnonzero(held.any(0) & (runs.value[:, 0] > -np.inf))
    if again.size:
        objective = search_objective(dist, sample)
        found = maximise(objective, runs.point[:, again, 0], fixed=held[:, again], iterations=10)
        has_maximum = found.outcome == Outcome.MAXIMUM
        for name, field in vars(found).items():
            getattr(runs, name)[..., again[has_maximum], 0] = field[..., has_maximum]
    return runs


def _finalists(
    dist: FormulaDistribution, sample: Sample, runs: Runs, can_spike: bool = False
) -> tuple[list[int], float]:
    """The best distinct runs that end on a CDF and off a spike; and the highest spike."""
    values = runs.value[:, 0]
    is_maximum = runs.outcome[:, 0] == Outcome.MAXIMUM
    ends: dict[_End, list[int]] = {end: [] for end in _End}
    chosen = ends[_End.REGULAR]
    for i in map(int, np.argsort(-values)[: np.isfinite(values).sum()]):
        alike = [values[j] for j in chosen if is_maximum[j] == is_maximum[i]]
        if len(alike) < _FINALISTS and not (alike and alike[-1] - values[i] < SAME_FIT):
            ends[_end_of(i, runs, dist, sample)].append(i)
    sharp = ends[_End.SHARP_MAXIMUM]
    # A model that cannot form a spike may still have a sharp maximum. It then has no other.
    is_alone = sharp and not (can_spike or ends[_End.RISING_SPIKE] or is_maximum[chosen].any())
    if is_alone and not _can_form_spike(
        dist, sample, dist.from_free(list(runs.point[:, sharp[0], 0]))
    ):
        return [*chosen, sharp[0]], -np.inf
    return chosen, values[[*sharp, *ends[_End.RISING_SPIKE]]].max(initial=-np.inf)


def _can_form_spike(dist: FormulaDistribution, sample: Sample, theta: Theta) -> bool:
    """A formula does not say. So heap more failures on one time, and see if the fit runs off.

    The time is that of the highest density, or else the last.
    """
    timed = np.flatnonzero(sample.exact_failures[0] > 0)
    heights = dist.log_density(sample.log_time[0, timed], theta) + sample.log_time[0, timed]
    for record in {timed[np.nan_to_num(heights, nan=-np.inf).argmax()], timed[-1]}:
        count = sample.units.copy()
        count[0, record] += count.sum() / 2  # a third of all, which any regular model can bear
        run = maximise_from([theta], dist, replace(sample, count=count), loglik_terms, _LAST_STEPS)
        if run.outcome[0, 0] not in (Outcome.MAXIMUM, Outcome.FLAT):
            return True
    return False


def _end_of(run: int, runs: Runs, dist: FormulaDistribution, sample: Sample) -> _End:
    point = runs.point[:, run, 0]
    theta = dist.from_free(list(point))
    if why_not_a_cdf(dist, theta, sample.log_time[0]):
        return _End.NO_CDF
    if _rises_at_a_limit(dist, sample, point):
        return _End.RISING_SPIKE
    if not on_spike(dist, sample, theta):
        return _End.REGULAR
    return _End.SHARP_MAXIMUM if runs.outcome[run, 0] == Outcome.MAXIMUM else _End.RISING_SPIKE


def _rises_at_a_limit(dist: FormulaDistribution, sample: Sample, point: Array) -> bool:
    """Whether the likelihood grows without bound, as when a threshold nears the first failure."""
    outwards = np.sign(point) * _is_near_limit(dist, point[:, None])[:, 0]
    path = point[:, None] + outwards[:, None] * np.array([-1.0, -0.5, 0.0])
    return bool(keeps_rising(list(loglik(dist, sample, dist.from_free(list(path))))))


def _fit_of(kept: list[int], runs: Runs, dist: FormulaDistribution) -> Fit:
    is_kept = np.isin(np.arange(len(runs.value)), kept)[:, None]
    value = np.where(is_kept, runs.value, -np.inf)
    outcome = np.where(is_kept, runs.outcome, Outcome.STUCK)
    only = replace(runs, value=value, outcome=outcome)
    return classify(dist, only, np.array([-np.inf]), np.array([False]))[0]

"""Fits a printed model afresh, and says what kind of maximum its likelihood has.

The starts owe nothing to the printed estimates. One more run begins at those, so that our
log-likelihood is never the lower.
"""

from dataclasses import dataclass, replace

import numpy as np

from bathtub.checking.formula.distribution import NEAR_A_LIMIT, FormulaDistribution
from bathtub.checking.formula.validity import why_not_a_cdf
from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import SAME_LOGLIK, Fit, Runs, Status, classify, maximise_from
from bathtub.inference.estimators.newton import FLAT, Outcome, maximise
from bathtub.inference.estimators.search import best_fit
from bathtub.inference.estimators.spike import STEEPEST_RISE, keeps_rising
from bathtub.inference.likelihood import loglik, loglik_terms, search_objective

# Every start takes some Newton steps on a condensed sample. The best few local maxima, and as many
# other runs, then go on with all the data.
_RECORDS, _FIRST_STEPS, _FINALISTS, _LAST_STEPS = 60, 60, 2, 120
# Runs whose log-likelihoods are this near have found the same thing.
SAME_FIT = 1e-4
# A curvature below this leaves a parameter uncertain by a factor of exp(10).
_RIDGE = 0.01
# Scores are dependent if a singular value is this small; their own errors are up to 1e-8.
_DEPENDENT = 1e-6


@dataclass(frozen=True)
class Refit:
    """`at_limit` and `confounded` mark the parameters that have no standard error.

    The first lie on a limit of their stated range. The second enter the CDF only through fewer
    combinations, so no data could tell them apart.
    """

    fit: Fit
    at_limit: Array
    confounded: Array

    @property
    def status(self) -> str:
        is_unidentified = self.confounded.any() and self.fit.status is Status.OK
        return "unidentified" if is_unidentified else str(self.fit.status)

    @property
    def best_point(self) -> Array:
        """Where `fit.highest` was reached. It is an estimate only if the status is ok."""
        return self.fit.local_maximum if self.fit.status is Status.OK else self.fit.last_point


@np.errstate(all="ignore")
def refit(dist: Distribution, maxima: Maxima, printed: Array | None = None) -> Refit:
    sample, unmarked = maxima.sample, np.zeros(len(dist.parameters), bool)
    at_printed = -np.inf if printed is None else float(loglik(dist, sample, list(printed)))
    more_starts: list[Theta] = (
        [list(printed)] if printed is not None and at_printed > -np.inf else []
    )
    if isinstance(dist, FormulaDistribution):
        result = _fit_formula(replace(dist, is_careful=False), sample, more_starts)
    else:
        fit = maxima[dist]
        if (
            more_starts
            and (other := best_fit(dist, sample, more_starts)).highest > fit.highest + SAME_FIT
        ):
            fit = other
        result = Refit(fit, unmarked, unmarked)
    fit = result.fit
    if printed is not None and at_printed > fit.highest + SAME_FIT:  # its own run was set aside
        status = Status.UNBOUNDED if fit.has_spike else Status.FAILED
        fit = replace(fit, status=status, highest=at_printed, last_point=printed)
    return replace(result, fit=replace(fit, highest=max(fit.highest, at_printed)))


def _fit_formula(dist: FormulaDistribution, sample: Sample, printed: list[Theta]) -> Refit:
    starts, rough = dist.starts(sample), condensed(sample, _RECORDS)
    confounded, redundant = _confounded(dist, rough, starts)
    first = _maximise([*starts, *printed], dist, rough, _FIRST_STEPS, redundant)
    first = replace(first, value=loglik(dist, sample, dist.from_free(list(first.point))))
    finalists, first_spike = _finalists(dist, sample, first, ends_with_printed=False)
    points = [dist.from_free(list(first.point[:, i, 0])) for i in finalists]
    runs = _maximise([*points, *printed] or starts, dist, sample, _LAST_STEPS, redundant)
    # A run that is out of steps was following a ridge, if some direction is all but flat there.
    for i in np.flatnonzero((runs.outcome == Outcome.STUCK) & (runs.value > -np.inf)):
        if np.linalg.eigvalsh(-runs.hessian[..., i, 0])[0] < _RIDGE:
            runs.outcome[i] = Outcome.ESCAPED

    # A mixture has one maximum under several labellings. The paper's is the one to compare with.
    if printed and runs.outcome[-1, 0] == Outcome.MAXIMUM:
        runs.value[:-1][np.abs(runs.value[:-1] - runs.value[-1]) < SAME_LOGLIK] = -np.inf

    kept, last_spike = _finalists(dist, sample, runs, ends_with_printed=bool(printed))
    set_aside = ~np.isin(np.arange(len(runs.value)), kept)
    runs.value[set_aside], runs.outcome[set_aside] = -np.inf, Outcome.STUCK
    fit = classify(dist, runs, np.array([-np.inf]), np.array([False]))[0]
    if (spike := max(first_spike, last_spike)) > fit.highest:
        fit = replace(fit, has_spike=True)
        if not kept:
            fit = replace(fit, status=Status.UNBOUNDED, highest=spike)
    at_limit = _at_limit(dist, np.array(dist.to_free(list(fit.local_maximum[:, None]))))
    return Refit(fit, at_limit[:, 0], confounded)


def _at_limit(dist: Distribution, point: Array) -> Array:
    """Which search coordinates (parameters, runs) have all but reached a stated limit."""
    low, high = np.array(dist.search_bounds).T[..., None]
    bound = np.where(point < 0, -low, high)
    return (bound == NEAR_A_LIMIT) & (np.abs(point) > NEAR_A_LIMIT - 3)


def _maximise(
    starts: list[Theta], dist: Distribution, sample: Sample, steps: int, redundant: Array
) -> Runs:
    """A run also finds a maximum if it has one once parameters on a limit or redundant are held."""
    low, high = np.array(dist.search_bounds).T[..., None]
    inside = np.array(dist.to_free(list(np.array(starts, float).T)))
    inside = np.where(np.isinf(inside) | _at_limit(dist, inside), inside.clip(low, high), inside)
    starts = list(np.array(dist.from_free(list(inside))).T)
    runs = maximise_from(starts, dist, sample, loglik_terms, steps)
    for i in np.flatnonzero(runs.outcome == Outcome.FLAT):
        # The log of λ in exp(-λ x^k) may be in the hundreds, and so may its standard error.
        unit = np.maximum(np.abs(runs.point[:, i]) / 10, 1)
        if np.linalg.eigvalsh(-runs.hessian[..., i, 0] * unit * unit.T)[0] > FLAT:
            runs.outcome[i] = Outcome.MAXIMUM
    held = _at_limit(dist, runs.point[..., 0]) | redundant[:, None]
    if (again := np.flatnonzero(held.any(0) & (runs.value[:, 0] > -np.inf))).size:
        objective, start = search_objective(dist, sample), runs.point[:, again, 0]
        found = maximise(objective, start, fixed=held[:, again], iterations=10)
        for name, field in vars(found).items():
            has_maximum = found.outcome == Outcome.MAXIMUM
            getattr(runs, name)[..., again[has_maximum], 0] = field[..., has_maximum]
    return runs


def _finalists(
    dist: FormulaDistribution, sample: Sample, runs: Runs, ends_with_printed: bool
) -> tuple[list[int], float]:
    """The best distinct runs that end on a CDF and off a spike; and the highest spike."""
    values, is_maximum = runs.value[:, 0], runs.outcome[:, 0] == Outcome.MAXIMUM
    chosen: list[int] = []
    spikes: list[int] = []
    for i in map(int, np.argsort(-values)[: np.isfinite(values).sum()]):
        alike = [values[j] for j in chosen if is_maximum[j] == is_maximum[i]]
        if len(alike) == _FINALISTS or (alike and alike[-1] - values[i] < SAME_FIT):
            continue
        theta = dist.from_free(list(point := runs.point[:, i, 0]))
        if why_not_a_cdf(dist, theta, sample.log_time[0]):
            continue
        if _rises_at_a_limit(dist, sample, point):
            is_maximum[i], is_spike = False, True
        else:  # a maximum that the paper chose is never called spurious
            is_the_papers = ends_with_printed and is_maximum[i] and i == len(values) - 1
            is_spike = not is_the_papers and _piles_up(dist, sample, theta)
        (spikes if is_spike else chosen).append(i)
    # In a small sample a regular maximum may be as sharp, but then nothing else is found.
    if spikes and is_maximum[spikes].all() and not is_maximum[chosen].any():
        return [*chosen, spikes[0]], -np.inf
    return chosen, values[spikes].max(initial=-np.inf)


def _rises_at_a_limit(dist: Distribution, sample: Sample, point: Array) -> bool:
    """Whether the likelihood grows without bound, as when a threshold nears the first failure."""
    outwards = np.sign(point) * _at_limit(dist, point[:, None])[:, 0]
    path = point[:, None] + outwards[:, None] * np.array([-1.0, -0.5, 0.0])
    return bool(keeps_rising(list(loglik(dist, sample, dist.from_free(list(path))))))


def _piles_up(dist: Distribution, sample: Sample, theta: Theta) -> bool:
    """Whether, as in spike.py, the density at a failure is many times that two failures away."""
    is_exact = sample.exact_failures[0] > 0
    log_time, count = sample.log_time[0, is_exact], sample.units[0, is_exact]
    if len(log_time) < 4:
        return False
    height = dist.log_density(log_time, theta) + log_time  # of log time

    def peaks(heights: Array) -> Array:
        padded = np.pad(heights, 2, constant_values=-np.inf)
        return heights - np.maximum(padded[:-4], padded[4:]) > np.log(STEEPEST_RISE)

    # Many ties at one time may justify a peak there.
    return bool(np.any(peaks(height) & peaks(height - np.log(count))))


def _confounded(dist: Distribution, sample: Sample, points: list[Theta]) -> tuple[Array, Array]:
    """The parameters that cannot be identified; and as many of them as must be held to mend that.

    They cannot if the observations' scores are linearly dependent wherever the parameters lie.
    """
    size = len(dist.parameters)
    log_density = dist.log_density(sample.log_time, variables(np.array(points).T[..., None]))
    scores = log_density.dense(size)[1].transpose(1, 2, 0)  # points, observations, parameters
    scores = scores / np.linalg.norm(scores, axis=1, keepdims=True)
    scores = scores[np.isfinite(scores).all((1, 2))]

    def rank(columns: Array) -> int:
        return int(np.linalg.matrix_rank(scores[..., columns], _DEPENDENT).max())

    everything, redundant = np.arange(size), np.zeros(size, bool)
    if size == 1 or not len(scores) or (full := rank(everything)) == size:
        return redundant, redundant
    confounded = np.array([rank(everything != i) == full for i in everything])
    for i in np.flatnonzero(confounded):
        redundant[i] = (rest := ~redundant & (everything != i)).any() and rank(rest) == full
    return confounded, redundant

"""What `bathtub fit` makes of simulated data: which model comes first, and if `ok` is the best."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.streams import stream
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis.classical import maximum_likelihood
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.ranking import leaders, rank
from benchmark.referee import REFEREES

# The Chen-Weibull fitted to Aarset's data.
_BATHTUB = ("chen_weibull", (0.01177, 86.88, 0.2844, 0.04053))
_WEAR_OUT = ("weibull", (1.5, 100.0))
_VARIED = (
    _BATHTUB,
    _WEAR_OUT,
    ("weibull", (0.6, 100.0)),
    ("weibull", (4.0, 100.0)),
    ("lognormal", (4.0, 1.0)),
    ("additive_weibull", (0.5, 400.0, 5.0, 100.0)),
    ("kumaraswamy_weibull", (3.0, 0.5, 1.2, 0.02)),
    ("q_weibull", (1.4, 2.0, 50.0)),
)
# A difference in log-likelihood that changes no conclusion.
_HIGHER = 0.01


def selection(samples: int = 400, n: int = 50) -> Iterator[list[str]]:
    yield [
        "Drawn from",
        "Samples",
        "Four parameters first",
        "True model among leaders",
        "Most often",
    ]
    for name, theta in (_BATHTUB, _WEAR_OUT):
        drawn = MODELS[name].simulate(theta, samples, n, stream(0, "bench", "selection", name))
        firsts = Counter[str]()
        among = 0
        for i in range(samples):
            maxima = Maxima(drawn[i : i + 1])
            fits = [
                maximum_likelihood(dist, maxima) for dist in MODELS.values() if not dist.discrete
            ]
            best = [estimate.distribution.name for estimate in leaders(rank(fits))]
            firsts[best[0]] += 1
            among += name in best
        four = sum(count for first, count in firsts.items() if len(MODELS[first].names) == 4)
        often = ", ".join(f"{first} {count}" for first, count in firsts.most_common(3))
        shares = (f"{count / samples:.1%}" for count in (four, among))
        yield [f"{MODELS[name].title} {theta}", str(samples), *shares, often]


def varied_sample(i: int, seed: int) -> tuple[Array, Array]:
    """Times and events: of several models, sizes, units and kinds of right censoring."""
    rng = stream(seed, "bench", "varied", i)
    name, theta = _VARIED[i % len(_VARIED)]
    dist = MODELS[name]
    n = int(rng.choice([20, 50, 100]))
    life = dist.rvs(*theta, size=n, random_state=rng)
    end = (np.inf, dist.ppf(0.7, *theta), rng.uniform(0, 2 * dist.ppf(0.9, *theta), n))[i % 3]
    return np.minimum(life, end) * 10.0 ** rng.integers(-2, 3), life <= end


def regular_maxima(samples: int = 200, seed: int = 0) -> Iterator[list[str]]:
    """Missed: we give no estimate, and the referee finds a maximum above all that we reached."""
    yield [
        "Model",
        "Samples",
        "ok",
        "No maximum",
        "Failed",
        "ok, yet beaten",
        "Missed",
        "We are higher",
    ]
    data = [varied_sample(i, seed) for i in range(samples)]
    searches = [Maxima(Sample.of(*records)) for records in data]
    for name, referee in REFEREES.items():
        counts = np.zeros(6, int)
        for i, (records, maxima) in enumerate(zip(data, searches, strict=True)):
            ours = maxima[MODELS[name]]
            best, is_inside = referee.search(*records, stream(seed, "bench", name, i))
            ok = ours.status is Status.OK
            failed = ours.status is Status.FAILED
            beaten = best > ours.highest + _HIGHER
            higher = ours.highest > best + _HIGHER
            missed = beaten and is_inside and not ok
            counts += [ok, not (ok or failed), failed, ok and beaten, missed, ok and higher]
        yield [MODELS[name].title, str(samples), *map(str, counts)]

"""Whether `bathtub check` tells a mixture's spurious maxima from its real ones.

The EM algorithm finds the maxima of a mixture of two lognormals, with nothing of ours.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy import stats

from bathtub.checking.files import read_as_text
from bathtub.checking.steps import check_file
from bathtub.core.arrays import Array
from bathtub.core.formatting import percent
from bathtub.core.streams import stream
from benchmark import model_tables

SAMPLES = 240
SIZES = (30, 50, 100, 200)
# A maximum is spurious if a component has no more than a few observations, and real if both have
# many. Samples with a higher maximum between the two are left out: nobody could say.
FEW = 5
MANY = 10
CDF = "p * Phi((log(x) - a) / s) + (1 - p) * Phi((log(x) - b) / t)"
_STARTS = 200
_STEPS = 1500
_SETTLED = 1e-7


def _maxima(y: Array, rng: np.random.Generator) -> tuple[Array, Array]:
    """The parameters (p, a, s, b, t) and log-likelihood where each run settled, best first."""
    p = rng.uniform(0.03, 0.5, (_STARTS, 1))
    means = rng.choice(y, (2, _STARTS, 1))
    sds = y.std() * np.array([p * rng.uniform(0.1, 2, p.shape), np.ones(p.shape)])
    logliks = []
    for _ in range(_STEPS):
        densities = np.array([p, 1 - p]) * np.exp(-(((y - means) / sds) ** 2) / 2) / sds
        logliks.append(np.log(densities.sum(0)).sum(1))
        weights = densities / densities.sum(0)
        sizes = weights.sum(-1, keepdims=True)
        p = sizes[0] / len(y)
        means = (weights * y).sum(-1, keepdims=True) / sizes
        sds = np.sqrt((weights * (y - means) ** 2).sum(-1, keepdims=True) / sizes)
    has_settled = np.abs(logliks[-1] - logliks[-2]) < _SETTLED
    theta = np.hstack([p, means[0], sds[0], means[1], sds[1]])[has_settled]
    order = np.argsort(-logliks[-1][has_settled])
    return theta[order], logliks[-1][has_settled][order]


def _assessment(x: Array, theta: Array) -> str:
    p, a, s, b, t = theta
    density = p * stats.lognorm.pdf(x, s, 0, np.exp(a)) + (1 - p) * stats.lognorm.pdf(
        x, t, 0, np.exp(b)
    )
    entry = {
        "cdf": CDF,
        "ranges": {"p": [0, 1], "a": "real", "b": "real"},
        "estimates": {name: f"{value:.4f}" for name, value in zip("pasbt", theta, strict=True)},
        "printed": {"logL": f"{np.log(density).sum():.3f}"},
    }
    with TemporaryDirectory() as folder:
        path = model_tables.write(Path(folder, "table.yaml"), x, {"Mixture": entry})
        fits = check_file(read_as_text(path)).fits
        assert fits
        return fits.rows[0].assessment


@np.errstate(all="ignore")
def _one_sample(number: int) -> list[tuple[str, str]]:
    rng = stream(1, "mixtures", number)
    n = SIZES[number % len(SIZES)]
    is_second = rng.random(n) < rng.uniform(0.25, 0.5)
    y = np.where(
        is_second, rng.normal(rng.uniform(0, 3), rng.uniform(0.5, 1), n), rng.normal(size=n)
    )
    x = np.sort([float(f"{time:.4g}") for time in np.exp(y / 2)])
    theta, logliks = _maxima(np.log(x), rng)
    smaller = n * np.minimum(theta[:, 0], 1 - theta[:, 0])
    real = np.flatnonzero(smaller >= MANY)
    if not real.size or (smaller[: real[0]] > FEW).any():
        return []
    best = real[0]
    beside = "a spurious one is higher" if logliks[0] > logliks[best] + 0.25 else "none is higher"
    outcomes = [(f"The best real maximum; {beside}", _assessment(x, theta[best]))]
    for lower in real[logliks[real] < logliks[best] - 0.5][:1]:
        outcomes.append(("A real maximum, over 0.5 below the best", _assessment(x, theta[lower])))
    return outcomes


def mixtures() -> Iterator[list[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with ProcessPoolExecutor() as pool:
        for outcomes in pool.map(_one_sample, range(SAMPLES)):
            for kind, assessment in outcomes:
                counts[kind][assessment] += 1
    yield ["The paper prints", "Tables", "Agrees or close", "Cannot tell", "Wrong"]
    for kind, found in sorted(counts.items(), reverse=True):
        shares = (found["agrees"] + found["close"], found["cannot_tell"], found["wrong"])
        yield [kind, str(found.total()), *(percent(n / found.total()) for n in shares)]

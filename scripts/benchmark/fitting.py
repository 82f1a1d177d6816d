"""Speed and accuracy of the batched fitter, against scipy on the same samples."""

import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubWarning
from bathtub.core.streams import stream
from bathtub.distributions.base import Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.own_data.api import fit
from bathtub.own_data.reading.reader import read_data
from benchmark.rivals import RIVALS, Rival

_BATCH = 2500  # as in the q-Weibull study
_LOOPED = 40


def _label(rival: Rival) -> str:
    return f"{rival.distribution.title} {rival.truth}"


def _samples(rival: Rival, count: int, n: int) -> tuple[Sample, Array]:
    sample = rival.distribution.simulate(
        rival.truth, count, n, stream(0, "bench", _label(rival), n)
    )
    times = np.exp(sample.log_time)
    return sample, times.round() if rival.distribution.discrete else times


def _own_starts(starts: list[Theta], i: int) -> list[Theta]:
    return [[float(np.ravel(v)[i % np.size(v)]) for v in start] for start in starts]


def _seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The fastest of several runs, which is the one least disturbed."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def _speed_row(rival: Rival, n: int) -> list[str]:
    dist = rival.distribution
    sample, times = _samples(rival, _BATCH, n)
    starts = dist.starts(sample)[: dist.simulation_starts]
    cases = [(times[i], _own_starts(starts, i)) for i in range(_LOOPED)]
    scipy_fit = rival.scipy_fitter()
    ours = _seconds(lambda: fit_many(dist, sample, starts), 5) / _BATCH
    simplex = _seconds(lambda: [rival.nelder_mead(*case) for case in cases]) / _LOOPED
    generic = _seconds(lambda: [scipy_fit(*case) for case in cases[:10]], 2) / 10
    micro = [f"{1e6 * seconds:,.0f}" for seconds in (ours, simplex, generic)]
    return [_label(rival), str(n), *micro, f"{simplex / ours:.0f}×", f"{generic / ours:,.0f}×"]


def speed() -> Iterator[list[str]]:
    yield ["Model", "n", "Ours (µs)", "Nelder-Mead", "scipy's fit", "Gain on N-M", "Gain on fit"]
    for rival in RIVALS:
        for n in (50, 200, 1000):
            yield _speed_row(rival, n)


def accuracy(samples: int = 1000, n: int = 50) -> Iterator[list[str]]:
    """scipy gets all of the model's starts, and the truth; we get only a simulation's."""
    yield ["Model", "Samples", "ok", "No maximum", "Failed", "ok, yet lower", "Worst shortfall"]
    for rival in RIVALS:
        sample, times = _samples(rival, samples, n)
        fits = fit_many(rival.distribution, sample)
        starts = [*rival.distribution.starts(sample), rival.truth]
        ok = np.flatnonzero(fits.status == Status.OK).tolist()
        best = [rival.nelder_mead(times[i], _own_starts(starts, i), fatol=1e-9) for i in ok]
        shortfall = best - fits.local_loglik[ok]
        failed = int((fits.status == Status.FAILED).sum())
        counts = (samples, len(ok), samples - len(ok) - failed, failed, (shortfall > 1e-6).sum())
        yield [_label(rival), *map(str, counts), f"{max(shortfall.max(), 0):.1e}"]


def _records(rows: int) -> dict[str, tuple[Array, Array, Array | float]]:
    """Weibull lives observed in each way, with no two records alike."""
    rng = stream(0, "bench", "observation")
    entry = rng.uniform(0, 60, rows)
    end = rng.uniform(60, 250, rows)
    new, old = (
        100 * ((age / 100) ** 1.5 + rng.exponential(size=rows)) ** (2 / 3) for age in (0, entry)
    )
    spacing = rng.uniform(5, 40, rows)

    def seen(life: Array, start: Array | float, is_timed: Array | bool) -> tuple[Array, Array]:
        visit = start + spacing * np.floor((life - start) / spacing)
        lower, upper = np.where(is_timed, life, [visit, visit + spacing])
        return np.where(life < end, lower, end), np.where(life < end, upper, np.inf)

    return {
        "Right-censored": (*seen(new, 0, True), 0),
        "Interval-censored": (*seen(new, 0, False), 0),
        "Left-truncated": (*seen(old, entry, True), entry),
        "All kinds at once": (*seen(old, entry, rng.random(rows) < 0.5), entry),
    }


def observation(rows: int = 100_000) -> Iterator[list[str]]:
    """CPU time of `bathtub.fit` on a file, from reading it to the last interval."""
    yield ["Records", "Rows", "Weibull alone (s)", "Ratio", "All models (s)", "Ratio"]
    warnings.simplefilter("ignore", BathtubWarning)
    fit([1, 2, 4], models="lognormal")  # its imports are not to count against the first row
    first = None
    for name, records in _records(rows).items():
        seconds = []
        with TemporaryDirectory() as folder:
            file = Path(folder, "records.csv")
            table = np.column_stack(np.broadcast_arrays(*records))
            lines = (
                ",".join(f"{v:.6f}" if v < np.inf else "" for v in row) for row in table.tolist()
            )
            file.write_text("\n".join(["lower,upper,entry", *lines]))
            for models in ("weibull", None):
                began = time.process_time()
                columns = {
                    "lower_column": "lower",
                    "upper_column": "upper",
                    "entry_column": "entry",
                }
                fit(read_data(file, **columns), models=models)
                seconds.append(time.process_time() - began)
        first = first or seconds
        cells = [(f"{s:.2f}", f"{s / base:.1f}") for s, base in zip(seconds, first, strict=True)]
        yield [name, f"{rows:,}", *cells[0], *cells[1]]

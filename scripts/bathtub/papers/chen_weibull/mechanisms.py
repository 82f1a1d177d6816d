"""How Table 2 and the spacings estimates could have come about.

Each starts from a printed number that is not round, so it is a demonstration and earns no verdict.
"""

from functools import partial

import numpy as np

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.summaries import SUMMARY, summary
from bathtub.comparison.values import Table, Value
from bathtub.comparison.verdicts import matches
from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context
from bathtub.distributions.base import Theta
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import covariance
from bathtub.inference.posteriors.laplace import MultivariateNormal
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.chen_weibull.causes import printed_theta
from bathtub.papers.chen_weibull.inputs import DATASETS, ROWS, SPACINGS_TABLES
from bathtub.papers.chen_weibull.priors import Setting
from bathtub.papers.chen_weibull.reversal import independence, vaguest

_PIN = 1e-4  # the SD of log β that holds it in place
# R's optim takes its Hessian from differences of differences, each with a step of 0.001.
_OPTIM_REACH = 2e-3
_NO_RUN = dict.fromkeys(SUMMARY, Value(note="No chain can start from the printed medians."))


def _held_run(
    posterior: Posterior, start: list[float], jacobian: bool, draws: int, rng: np.random.Generator
) -> Draws | None:
    """The reversed-ratio sampler, with β held at its start. None if it reaches no mode."""
    if not all(value > 0 for value in start):
        return None

    def pinned(point: Theta | Array) -> Real:
        gap = (point[ROWS["β"]] - np.log(start[ROWS["β"]])) / _PIN
        return (0.0 if jacobian else -posterior.log_jacobian(point)) - gap * gap / 2

    found = posterior.maximise(posterior.point(start), pinned)
    mode = MultivariateNormal(found.point[:, 0], covariance(found.hessian)[..., 0])
    if not (np.isfinite(mode.covariance).all() and np.linalg.eigvalsh(mode.covariance).min() > 0):
        return None
    points = independence(
        lambda point: posterior(point) + pinned(point), mode, draws, rng, reverse=True
    )
    return diagnose(np.exp(points))


@np.errstate(all="ignore")
def stalled_chain(context: Context, priors: list[Setting], draws: int, paper_draws: int) -> Table:
    printed = printed_tables(context)["table2"]
    table = Table("Parameter")
    posterior = vaguest(Sample.of(context.times("meeker_escobar")), priors)
    start = printed_theta(printed, "Median")
    runs = {
        name: _held_run(posterior, start, jacobian, draws, context.rng(name))
        for name, jacobian in (("β held, no Jacobian", False), ("β held, with it", True))
    }
    for symbol in "γαλ":
        table.add(f"{symbol} / Printed", {c: printed.digits(symbol, c) for c in SUMMARY})
        for name, run in runs.items():
            cells = summary(run, ROWS[symbol], paper_draws) if run else _NO_RUN
            shown = ((printed.digits(symbol, column), value) for column, value in cells.items())
            agree = sum(matches(digits, value) for digits, value in shown if digits)
            table.add(f"{symbol} / {name}", cells | {"Cells that agree": agree})
    return table


@np.errstate(all="ignore")
def plain_log_spacings(x: Array, theta: list[float]) -> float:
    """In plain double precision, with the density for any spacing that comes out as zero."""
    alpha, beta, gamma, rate = theta
    survival = np.exp(-rate * np.expm1(x**gamma) - (alpha * x) ** beta)
    density = chen_weibull.hazard(x, *theta) * survival
    spacings = np.diff(np.r_[0, 1 - survival, 1])
    return float(np.log(np.where(spacings > 0, spacings, np.r_[density[0], density])).sum())


def _wall(x: Array, *theta: float) -> float:
    """The β beyond which optim's furthest look at α finds no finite criterion."""
    from scipy.optimize import bisect  # slow to import

    def side(beta: float) -> float:
        probe = [theta[0] + _OPTIM_REACH, beta, *theta[2:]]
        return 1.0 if np.isfinite(plain_log_spacings(x, probe)) else -1.0

    return float(bisect(side, 1, 1000))


def underflow(context: Context) -> Table:
    table = Table("Data")
    for data, item in SPACINGS_TABLES.items():
        theta = printed_theta(printed_tables(context)[item], "MPS estimate")
        wall = at_printed(partial(_wall, np.sort(context.times(data))), theta)
        cells = {"Printed β": theta[1], "β at the wall": wall, "Ratio": theta[1] / wall}
        table.add(DATASETS[data], cells)
    return table

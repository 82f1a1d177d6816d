"""Panels that several papers, and the page for users' data, have in common."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import binned_hazard, scaled_ttt, survival_curve
from bathtub.reporting.style import BLUE, COLOURS, DASHES, GREY, INK, MARKERS, RED, log_scale

Curves = Mapping[str, tuple[Distribution, Theta | Array]]

_MOST_POINTS = 1500
_LIGHT = "#d5dae0"


def thinned(*arrays: Array) -> list[Array]:
    """Few enough points to draw quickly, with both ends kept."""
    size = len(arrays[0])
    keep = np.unique(np.linspace(0, size - 1, min(size, _MOST_POINTS)).round().astype(int))
    return [array[keep] for array in arrays]


def _curves(axes: Axes, sample: Sample, curves: Curves, method: str, label: str) -> None:
    last = np.exp(sample.log_time[0, -1])
    # A fit may do all its changing within a thousandth of the last time.
    x = np.unique(last * np.r_[np.linspace(0.002, 1.06, 500), np.linspace(0.99, 1.01, 200)])
    for name, (dist, theta) in curves.items():
        at = np.unique(np.floor(x)) if dist.discrete else x
        y = getattr(dist, method)(at, *theta)
        steps = "steps-post" if dist.discrete else "default"
        axes.plot(at, np.minimum(y, 1e30), label=name, drawstyle=steps)
    axes.set(xlabel=label, xlim=(0, 1.06 * last))


def _reaching(start: float, curves: Curves) -> float:
    """If all units are left-truncated, only a model can say how many reach the first entry."""
    return next((float(dist.sf(start, *theta)) for dist, theta in curves.values() if start), 1.0)


def data_survival(sample: Sample, curves: Curves) -> tuple[str, Array, Array]:
    """The name and corners of the nonparametric estimate. It slopes across an interval."""
    curve = survival_curve(sample)
    lower, upper, survival = thinned(curve.lower, curve.upper, curve.survival)
    time = np.r_[
        curve.start, np.column_stack([lower, upper]).ravel(), np.exp(sample.log_time.max())
    ]
    name = "Data" if sample.is_complete else f"Data ({curve.name})"
    return name, time, np.repeat(np.r_[1, survival], 2) * _reaching(curve.start, curves)


def survival_panel(
    axes: Axes, sample: Sample, curves: Curves, label: str, cdf: bool = False
) -> None:
    name, time, survival = data_survival(sample, curves)
    shown = 1 - survival if cdf else survival
    axes.plot(time, shown, color=GREY, linestyle="-", linewidth=2.4, label=name)
    _curves(axes, sample, curves, "cdf" if cdf else "sf", label)
    axes.set(ylabel="Share failed" if cdf else "Reliability", ylim=(0, 1.03))


def _bins(sample: Sample) -> Array:
    count = int(np.clip(np.sqrt(sample.failures.sum()) + 2, 3, 30))
    return np.linspace(0, np.exp(sample.log_time[0, -1]), count + 1)


def hazard_panel(axes: Axes, sample: Sample, curves: Curves, label: str) -> None:
    """On a log axis limited to the data's range, because a fitted hazard may explode."""
    edges = _bins(sample)
    rate = binned_hazard(sample, edges)
    seen = rate[rate > 0] if (rate > 0).any() else 1 / edges[-1:]
    low = seen.min() / 5
    high = seen.max() * 12
    axes.stairs(
        np.fmax(rate, low), edges, baseline=low, fill=True, color=_LIGHT, label="Data, binned"
    )
    _curves(axes, sample, curves, "hazard", label)
    axes.set(ylabel="Failure rate, per unit of time")
    log_scale(axes.yaxis, (low, high))


def density_panel(axes: Axes, sample: Sample, curves: Curves, label: str) -> None:
    edges = _bins(sample)
    time = np.minimum(np.exp(sample.log_time[0]), edges[-1])
    heights = np.histogram(time, edges, density=True, weights=sample.units[0])[0]
    axes.stairs(heights, edges, fill=True, color=_LIGHT, label="Data, binned")
    _curves(axes, sample, curves, "pdf", label)
    axes.set(ylabel="Density", ylim=(0, 1.8 * heights.max()))


def ttt_panel(axes: Axes, sample: Sample) -> None:
    share, area = thinned(*scaled_ttt(sample))
    end = share[-1]
    axes.plot([0, end], [0, area[-1]], color=GREY, linestyle="--", label="Constant failure rate")
    marker = "o" if len(share) < 120 else ""
    axes.plot(share, area, color=BLUE, linestyle="-", marker=marker, label="Total time on test")
    axes.set(xlabel="Share failed", ylabel="Scaled total time on test")


def weibull_ordinate(share: Array) -> Array:
    return np.log(-np.log1p(-share))


@np.errstate(all="ignore")
def probability_panel(axes: Axes, sample: Sample, curves: Curves, label: str) -> None:
    """Weibull paper. A failure is drawn halfway down its step, or at its inspection's end."""
    curve = survival_curve(sample)
    survival = np.r_[1, curve.survival] * _reaching(curve.start, curves)
    halfway = (survival[1:] + survival[:-1]) / 2
    share = 1 - np.where(curve.lower < curve.upper, survival[1:], halfway)
    shown = (curve.upper > 0) & (curve.upper < np.inf) & (share > 0) & (share < 1)
    time = curve.upper[shown]
    share = share[shown]
    if not len(time):
        axes.set_axis_off()
        return

    x = np.geomspace(time[0] / 1.5, time[-1] * 1.5, 600)
    for name, (dist, theta) in curves.items():
        axes.plot(x, np.minimum(np.log(-dist.logsf(x, *theta)), 50), label=name)
    # Every early failure is kept: they are few, and far apart on these axes.
    points = [np.r_[a[:200], thinned(a)[0][1:]] if len(a) > 200 else a for a in (time, share)]
    axes.plot(points[0], weibull_ordinate(points[1]), "o", color=INK, markersize=3.5, label="Data")
    ticks = np.array([*10.0 ** np.arange(-9, 0), 0.3, 0.632, 0.9, 0.999])
    axes.set_yticks(weibull_ordinate(ticks), [f"{100 * p:g}%" for p in ticks])
    limits = weibull_ordinate(share[[0, -1]]) + np.array([-1, 0.7])
    axes.set(xlabel=label, ylabel="Share failed (Weibull scale)", ylim=limits)
    log_scale(axes.xaxis, (x[0], x[-1]))


def draws_density(axes: Axes, draws: Array, span: Sequence[float] = (), **style: Any) -> None:
    """A binned kernel density, reflected at the ends so that a hard bound stays sharp."""
    low, high = span or np.quantile(draws, [0.0005, 0.9995])
    counts, edges = np.histogram(draws, 120, (low, high))
    kernel = np.exp(-0.5 * (np.arange(-8, 9) / 2.5) ** 2)
    smooth = np.convolve(np.pad(counts, 8, "symmetric"), kernel / kernel.sum(), "valid")
    axes.plot((edges[1:] + edges[:-1]) / 2, smooth / draws.size / (edges[1] - edges[0]), **style)
    axes.locator_params(axis="x", nbins=4)


def trace_panel(axes: Axes, chains: Array, thin: int = 1) -> None:
    """One line for each row of `chains`."""
    steps = thin * np.arange(1, chains.shape[1] + 1)
    for chain in chains[:4]:
        axes.plot(*thinned(steps, chain), linewidth=0.6, linestyle="-", alpha=0.8)
    axes.set(xlabel="Step after burn-in")


def series(
    axes: Axes, i: int, x: Sequence[float], points: Sequence[Any], label: str, bars: bool = True
) -> None:
    """Series number i, of points with `.value` and `.mcse`; the bars are two standard errors."""
    axes.errorbar(
        x,
        [point.value for point in points],
        [2 * point.mcse for point in points] if bars else None,
        color=COLOURS[i],
        linestyle=DASHES[i],
        marker=MARKERS[i],
        label=label,
        elinewidth=0.9,
    )


def size_axis(axes: Axes, sizes: Sequence[int]) -> None:
    axes.set(xscale="log", xlabel="Sample size n")
    axes.set_xticks(sizes, list(map(str, sizes)))
    axes.set_xticks([], minor=True)


def zero_line(axes: Axes) -> None:
    axes.axhline(0, color=INK, linewidth=0.8, linestyle="-")


def flag(axes: Axes, warning: str) -> None:
    """Mark a figure that draws on a chain that has not converged."""
    if warning:
        axes.figure.supylabel(warning, color=RED, fontsize=8)

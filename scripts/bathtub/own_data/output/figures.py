"""The plots of a user's data. Each draws on the axes that it is given, and sets nothing global."""

from collections.abc import Callable
from functools import cached_property
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub.core.arrays import Array
from bathtub.inference.failures import report_failure
from bathtub.inference.summaries.shape import ages_between
from bathtub.own_data.analysis.estimates import LOWEST_RATE_AGE, Estimate
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.intervals import bands
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.quantities import observed_ages
from bathtub.own_data.output.wording import printable
from bathtub.reporting import plots
from bathtub.reporting.style import BLUE, COLOURS, DASHES, INK, RED, log_scale

_BAND: Any = {"alpha": 0.2, "linewidth": 0}
# The plots run a little past the last record.
_MARGIN = 1.06
_LONGEST_LABEL = 40


def _label(text: str) -> str:
    """A user's text: short, printable, and never taken for a formula or a hidden legend entry."""
    shown = printable(text)[:_LONGEST_LABEL].replace("$", "＄")
    return f" {shown}" if shown.startswith("_") else shown


def _time_label(unit: str) -> str:
    return f"Age ({_label(unit)})" if unit else "Age"


def _fit_top(axes: Axes, lowest: float) -> None:
    """With few failures among many units, all that happens is near the top."""
    floor = max(0, 1 - 1.5 * max(1 - lowest, 1e-9))
    axes.set_ylim(floor, 1 + 0.03 * (1 - floor))


class Plots:
    """One model's plots for one population. They share the model's confidence bands."""

    def __init__(self, part: Analysis, estimate: Estimate):
        self.part, self.estimate, self.sample = part, estimate, part.data.sample
        self.curve = {estimate.label: (estimate.distribution, estimate.theta)}
        self.label = _time_label(part.request.unit)
        first, last = observed_ages(self.sample)
        failed = np.exp(self.sample.log_time[self.sample.failures > 0])
        start = max(first, min(failed[0] / 1.5, last / 500), last / 1e9)
        self.ages = ages_between(start, _MARGIN * last, 120)
        if estimate.distribution.discrete:
            self.ages = np.unique(np.floor(self.ages).clip(1))

    @cached_property
    def bands(self) -> tuple[Array, Array]:
        try:
            return bands(self.estimate, self.sample, self.ages, self.part.request.intervals)
        except Exception as error:  # the plots stand without them
            report_failure(error)
            return (np.full((2, len(self.ages)), np.nan),) * 2

    def band(self, axes: Axes, limits: Array, colour: str = BLUE, label: str = "95% band") -> None:
        if np.isfinite(limits).any():
            low, high = limits.clip(-1e30, 1e30)
            step: Any = "post" if self.estimate.distribution.discrete else None
            axes.fill_between(self.ages, low, high, color=colour, label=label, step=step, **_BAND)

    def _restyle(self, axes: Axes) -> None:
        """The model's line takes its band's colour, whatever the axes' own cycle is."""
        for line in [line for line in axes.lines if line.get_label() in self.curve][-1:]:
            line.set(color=BLUE, linestyle="-")

    def reliability(self, axes: Axes) -> None:
        plots.survival_panel(axes, self.sample, self.curve, self.label)
        self._restyle(axes)
        self.band(axes, self.bands[0])
        _fit_top(axes, plots.data_survival(self.sample, self.curve)[2][-1])

    def hazard(self, axes: Axes) -> None:
        plots.hazard_panel(axes, self.sample, self.curve, self.label)
        self._restyle(axes)
        self.band(axes, self.bands[1].clip(1e-300))
        if np.isfinite(age := self.estimate.quantity(LOWEST_RATE_AGE).value.estimate):
            rate = self.estimate.distribution.hazard(age, *self.estimate.theta)
            axes.plot(age, rate, "o", color=RED, markersize=7, label="Lowest rate")
            axes.set_ylim(bottom=min(axes.get_ylim()[0], float(rate) / 2))

    @np.errstate(all="ignore")
    def probability(self, axes: Axes) -> None:
        plots.probability_panel(axes, self.sample, self.curve, self.label)
        if axes.axison:
            self._restyle(axes)
            self.band(axes, plots.weibull_ordinate(1 - self.bands[0]).clip(-50, 50))

    def models(self, axes: Axes) -> None:
        fitted = [e for e in self.part.by("mle") if e.parameters]
        curves = {e.distribution.title: (e.distribution, e.theta) for e in fitted}
        plots.survival_panel(axes, self.sample, curves, self.label)
        for i, line in enumerate(axes.lines[-len(curves) :]):
            turn, place = divmod(i, len(COLOURS))
            colour = (INK, BLUE)[place % 2] if turn else COLOURS[place]
            line.set(color=colour, linestyle=DASHES[place + 3 * turn], linewidth=1.3 if i else 2)
        _fit_top(axes, plots.data_survival(self.sample, curves)[2][-1])

    def ttt(self, axes: Axes) -> None:
        plots.ttt_panel(axes, self.sample)


KINDS: dict[str, Callable[[Plots, Axes], None]] = {
    "reliability": Plots.reliability,
    "hazard": Plots.hazard,
    "probability": Plots.probability,
    "models": Plots.models,
    "ttt": Plots.ttt,
}


def can_plot(part: Analysis) -> bool:
    """Counts that are all 0 leave nothing to draw."""
    return part.best is not None and bool(part.data.sample.log_time[0, -1] > -np.inf)


def group_curves(axes: Axes, groups: list[Plots], kind: str) -> None:
    """Each group's "reliability" or "hazard", with its band, over the ages seen in that group."""
    curves = []
    for group, colour, dash in zip(groups, cycle(COLOURS), cycle(DASHES)):
        dist, theta = group.estimate.distribution, group.estimate.theta
        if kind == "reliability":
            _, time, survival = plots.data_survival(group.sample, group.curve)
            axes.plot(time, survival, color=colour, linestyle="-", linewidth=0.8)
        curves.append((dist.sf if kind == "reliability" else dist.hazard)(group.ages, *theta))
        name = _label(group.part.group or "")
        axes.plot(group.ages, curves[-1].clip(0, 1e30), color=colour, linestyle=dash, label=name)
        limits = group.bands[0] if kind == "reliability" else group.bands[1]
        group.band(axes, limits.clip(1e-300), colour, label="")
    axes.set(xlabel=groups[0].label, xlim=(0, None))
    if kind == "reliability":
        axes.set(ylabel="Reliability")
        _fit_top(axes, min(curve[-1] for curve in curves))
    else:
        axes.set(ylabel="Failure rate, per unit of time")
        usual = np.array([np.quantile(curve, [0.25, 0.9]) for curve in curves]).clip(1e-300)
        log_scale(axes.yaxis, (usual.min() / 6, usual.max() * 6))


def group_lives(axes: Axes, study: Study) -> None:
    """Each group's B10 and median life, with intervals. An open one runs off the plot."""
    fitted = [(part.group or "", part.best) for part in study.parts if part.best]
    lives = {
        name: np.array([best.quantity(name).value for _, best in fitted]).T.clip(1e-300, 1e300)
        for name in ("B10 life", "median life")
    }
    for (name, (middle, *ends)), colour, marker, shift in zip(
        lives.items(), (RED, BLUE), "so", (-0.12, 0.12), strict=True
    ):
        rows = np.arange(len(fitted)) + shift
        axes.hlines(rows, *ends, color=colour)
        axes.plot(middle, rows, marker, color=colour, label=name[0].upper() + name[1:])
    middles = np.array([values[0] for values in lives.values()])
    low, high = np.nanmin(list(lives.values())), np.nanmax(list(lives.values()))
    log_scale(axes.xaxis, (max(low, middles.min() / 30) / 1.3, min(high, middles.max() * 30) * 1.3))
    axes.set_yticks(range(len(fitted)), [_label(name)[:20] for name, _ in fitted])
    axes.set(xlabel=_time_label(study.request.unit), ylim=(len(fitted) - 0.5, -0.5))

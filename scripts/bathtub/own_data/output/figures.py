"""The plots of a user's data. Each draws on the axes that it is given, and sets nothing global."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from bathtub.core.arrays import Array
from bathtub.core.plain_text import printable
from bathtub.distributions.truncated import from_age
from bathtub.inference.failures import report_failure
from bathtub.inference.summaries.shape import Shape, ages_between, useful_life
from bathtub.own_data.analysis.ages import observed_ages, shape_ages
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.intervals import bands
from bathtub.own_data.analysis.population import Analysis
from bathtub.reporting import plots
from bathtub.reporting.style import BLUE, COLOURS, DASHES, INK, RED

_BAND: Any = {"alpha": 0.2, "linewidth": 0}
# The plots run a little past the last record.
_MARGIN = 1.06
# At the entry age itself the reliability is 1, and has no interval on a log scale.
_JUST_AFTER = 1.001
_LONGEST_LABEL = 40


def plain_label(text: str) -> str:
    """A user's text: short, printable, and never taken for a formula or a hidden legend entry."""
    shown = printable(text)[:_LONGEST_LABEL].replace("$", "＄")
    return f" {shown}" if shown.startswith("_") else shown


def time_label(unit: str) -> str:
    return f"Age ({plain_label(unit)})" if unit else "Age"


def fit_top(axes: Axes, lowest: float) -> None:
    """With few failures among many units, all that happens is near the top."""
    floor = max(0, 1 - 1.5 * max(1 - lowest, 1e-9))
    axes.set_ylim(floor, 1 + 0.03 * (1 - floor))


def first_age_seen(parts: Sequence[Analysis]) -> float:
    """Under left truncation, the age from which reliability is drawn. Otherwise 0."""
    return max(observed_ages(part.data.sample)[0] for part in parts)


def reliability_label(start: float) -> str:
    return f"Reliability, from age {start:,.6g}" if start else "Reliability"


class Plots:
    """One population's plots. The first of `models` is drawn, and the bands span them all."""

    def __init__(self, part: Analysis, models: Sequence[Estimate], start: float):
        self.part = part
        self.models = models
        self.sample = part.data.sample
        self.start = start
        self.estimate = models[0]
        self.label = time_label(part.request.unit)
        self.distribution = from_age(self.estimate.distribution, start)
        self.curve = {self.estimate.label: (self.distribution, self.estimate.theta)}
        last = observed_ages(self.sample)[1]
        failed = np.exp(self.sample.log_time[self.sample.failures > 0])
        first = max(start * _JUST_AFTER, min(failed[0] / 1.5, last / 500), last / 1e9)
        self.ages = ages_between(first, _MARGIN * max(first, last), 120)
        if self.distribution.discrete:
            self.ages = np.unique(np.floor(self.ages).clip(1))

    def _bands(self, start: float) -> Array:
        """(reliability, failure rate) by (lower, upper) by age."""
        found = [np.full((2, 2, len(self.ages)), np.nan)]
        for estimate in self.models:
            try:
                found.append(bands(estimate, self.sample, self.ages, start, self.part.request))
            except Exception as error:  # the plots stand without them
                report_failure(error)
        return np.stack([np.fmin.reduce(found)[:, 0], np.fmax.reduce(found)[:, 1]], axis=1)

    @cached_property
    def bands(self) -> Array:
        return self._bands(self.start)

    def band(self, axes: Axes, limits: Array, colour: str = BLUE, is_named: bool = True) -> None:
        if np.isfinite(limits).any():
            low, high = limits.clip(-1e30, 1e30)
            step: Any = "post" if self.distribution.discrete else None
            label = f"{self.part.request.confidence} band" if is_named else ""
            axes.fill_between(self.ages, low, high, color=colour, label=label, step=step, **_BAND)

    def _restyle(self, axes: Axes) -> None:
        """The model's line takes its band's colour, whatever the axes' own cycle is."""
        for line in [line for line in axes.lines if line.get_label() in self.curve][-1:]:
            line.set(color=BLUE, linestyle="-")

    def _survival(self, axes: Axes, curves: plots.Curves) -> None:
        sample = self.part.data.between(self.start, np.inf).sample if self.start else self.sample
        plots.survival_panel(axes, sample, curves, self.label)
        axes.set(ylabel=reliability_label(self.start), xlim=(self.start, None))
        fit_top(axes, plots.data_survival(sample, curves)[2][-1])

    def reliability(self, axes: Axes) -> None:
        self._survival(axes, self.curve)
        self._restyle(axes)
        self.band(axes, self.bands[0])

    def hazard(self, axes: Axes) -> None:
        dist = self.estimate.distribution
        theta = self.estimate.theta
        plots.hazard_panel(axes, self.sample, {self.estimate.label: (dist, theta)}, self.label)
        axes.set_xlim(left=self.start)
        self._restyle(axes)
        self.band(axes, self.bands[1].clip(1e-300))
        if self.estimate.shape is Shape.BATHTUB:
            ends = useful_life(dist, theta, *shape_ages(dist, theta, self.sample))
            rates = dist.hazard(np.floor(ends) if dist.discrete else ends, *theta)
            axes.plot(ends, rates, "o", color=RED, markersize=6, label="Ends of the flat stretch")
            axes.set_ylim(bottom=min(axes.get_ylim()[0], float(rates.min()) / 2))

    @np.errstate(all="ignore")
    def probability(self, axes: Axes) -> None:
        # From new, since only then is a Weibull a straight line.
        curve = {self.estimate.label: (self.estimate.distribution, self.estimate.theta)}
        plots.probability_panel(axes, self.sample, curve, self.label)
        if axes.axison:
            self._restyle(axes)
            reliability = self._bands(0.0)[0] if self.start else self.bands[0]
            self.band(axes, plots.weibull_ordinate(1 - reliability).clip(-50, 50))

    def every_model(self, axes: Axes) -> None:
        fitted = [e for e in self.part.by("mle") if e.parameters]
        curves = {
            e.distribution.title: (from_age(e.distribution, self.start), e.theta) for e in fitted
        }
        self._survival(axes, curves)
        axes.lines[-len(curves) - 1].set_label("Data")  # in full, it would crowd the legend
        for i, line in enumerate(axes.lines[-len(curves) :]):
            colour = COLOURS[i] if i < len(COLOURS) else INK
            line.set(color=colour, linestyle=DASHES[i % len(DASHES)], linewidth=1.3 if i else 2)

    def ttt(self, axes: Axes) -> None:
        plots.ttt_panel(axes, self.sample)


KINDS: dict[str, Callable[[Plots, Axes], None]] = {
    "reliability": Plots.reliability,
    "hazard": Plots.hazard,
    "probability": Plots.probability,
    "models": Plots.every_model,
    "ttt": Plots.ttt,
}


def can_plot(part: Analysis) -> bool:
    """Counts that are all 0 leave nothing to draw."""
    return part.best is not None and bool(part.data.sample.log_time[0, -1] > -np.inf)

"""What `bathtub.fit` returns."""

import warnings
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from bathtub.core.errors import BathtubError, BathtubWarning
from bathtub.core.rows import rows_frame
from bathtub.core.threads import PROCESS_SETTINGS
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.group_test import GroupTest
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.fitted import FittedDistribution
from bathtub.own_data.output import bayes_records, records, wording
from bathtub.own_data.output.folder import save
from bathtub.own_data.output.templates import render
from bathtub.own_data.output.terminal import summary_text
from bathtub.own_data.reading.questions import as_arguments

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class NoSuchFit(BathtubError, KeyError):
    """A KeyError too, as `result[name]` should raise."""

    __str__ = BathtubError.__str__


class Result:
    """What `fit` returns. Printing it gives a summary, and a notebook displays it as tables.

    ``result["weibull"]`` is that model fitted by maximum likelihood, and ``result["weibull",
    "mps"]`` by another method. If it has no estimate, that raises a BathtubError which is also a
    KeyError; ``"weibull" in result`` tests for one.

    Attributes
    ----------
    summary : pandas.DataFrame
        The headline figures, with intervals that allow for the choice of model.
    best : FittedDistribution
        The best model by AICc.
    ranking : list of str
        The names of the ranked models, best first.
    fits, reliability : pandas.DataFrame
        The parameters of every fit, and its lives and reliabilities. Their intervals take the
        model as true.
    posterior, predictive : pandas.DataFrame
        By Bayes: a summary of each parameter, and of each future failure. Otherwise empty.
    draws : dict of str to pandas.DataFrame
        By Bayes: each model's posterior draws. ArviZ takes ``result["weibull", "bayes"].chains``.
    warnings : list of str
        Reasons to doubt the result.
    groups : dict of str to Result
        With `group_column`, each group's own result. With several groups, `best`, `ranking` and
        ``[...]`` raise an error: use ``result.groups[name].best``.
    group_test : GroupTest or None
        With `group_column`, the test of whether the groups differ.

    Examples
    --------
    >>> hours = [310, 820, 1150, 1400, 1900, 2000, 2350, 2900]
    >>> result = bathtub.fit(hours, models=["weibull", "lognormal"], bootstrap=0)
    >>> result.fits[["model", "parameter", "estimate", "lower", "upper"]].round(1)
           model parameter  estimate   lower   upper
    0    weibull     shape       2.1     1.1     3.5
    1    weibull     scale    1806.1  1195.4  2665.5
    2  lognormal        mu       7.2     6.7     7.7
    3  lognormal     sigma       0.7     0.4     1.2
    >>> "weibull" in result, "chen" in result
    (True, False)
    """

    def __init__(self, found: Study):
        self._study = found

    @property
    def _only(self) -> Analysis:
        parts = self._study.parts
        if len(parts) > 1:
            raise BathtubError(
                f"each group has its own fits. Choose one, as in result.groups[{parts[0].group!r}]."
            )
        return parts[0]

    @property
    def summary(self) -> "DataFrame":
        """The headline figures, as in summary.csv. The intervals allow for the choice of model."""
        return rows_frame(records.SummaryRow, records.summary_rows(self._study))

    @property
    def fits(self) -> "DataFrame":
        """A row for each parameter of each model, method and group, as in fits.csv."""
        return rows_frame(records.FitRow, records.fit_rows(self._study))

    @property
    def reliability(self) -> "DataFrame":
        """A row for each life and reliability of each fit, as in reliability.csv."""
        return rows_frame(records.ReliabilityRow, records.reliability_rows(self._study))

    @property
    def posterior(self) -> "DataFrame":
        """A row for each parameter of each Bayesian fit, as in posterior.csv."""
        return bayes_records.posterior_records(self._study).frame()

    @property
    def predictive(self) -> "DataFrame":
        """A row for each future failure of each Bayesian fit, as in predictive.csv."""
        return bayes_records.predictive_records(self._study).frame()

    @property
    def draws(self) -> "dict[str, DataFrame]":
        """By the model's name: a row for each posterior draw, as in draws/<model>.csv."""
        return {draws.model: draws.frame() for draws in bayes_records.model_draws(self._study)}

    @property
    def ranking(self) -> list[str]:
        """The names of the continuous models that have an estimate, best first by AICc."""
        return [e.distribution.name for e in self._only.estimates if e.scores.rank]

    @property
    def best(self) -> FittedDistribution:
        """The best model by AICc, fitted by maximum likelihood."""
        return FittedDistribution(self._estimate(None), self._study.request.unit)

    def __getitem__(self, key: str | tuple[str, str]) -> FittedDistribution:
        """result["weibull"] by maximum likelihood, or result["weibull", "mps"]."""
        name, method = key if isinstance(key, tuple) else (key, "mle")
        return FittedDistribution(self._estimate(name, method), self._study.request.unit)

    def __contains__(self, key: object) -> bool:
        wanted = key if isinstance(key, tuple) else (key, "mle")
        fitted = (e for e in self._only.estimates if e.status is Status.OK)
        return any((e.distribution.name, e.method) == wanted for e in fitted)

    __iter__ = None  # or Python would try result[0], result[1], ...

    def _estimate(self, name: str | None, method: str = "mle") -> Estimate:
        part = self._only
        if part.bounds and not part.by(method):
            raise NoSuchFit("nothing has failed, so no model was fitted. See result.reliability.")
        if name is None:
            if not part.best:
                raise NoSuchFit("no model has an estimate. See the notes in result.fits.")
            return part.best
        fitted = {e.distribution.name: e for e in part.by(method)}
        if name not in fitted:
            others = f"Use one of: {', '.join(fitted)}." if fitted else "Add it to methods."
            raise NoSuchFit(f"{name!r} was not fitted by {method!r}. {others}")
        if fitted[name].status is not Status.OK:
            raise NoSuchFit(f"{name} has no estimate. {' '.join(fitted[name].notes)}")
        return fitted[name]

    @property
    def groups(self) -> "dict[str, Result]":
        """A result for each group, with its label as a string key. Empty without `group_column`."""
        return {
            part.group: Result(replace(self._study, data=part.data, parts=[part], is_grouped=False))
            for part in self._study.parts
            if part.group is not None and self._study.is_grouped
        }

    @property
    def group_test(self) -> GroupTest | None:
        """Whether the groups differ: `.p`, `.statistic`, `.df` and the `.model` used."""
        return self._study.test if self._study.is_grouped else None

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt the result that the page shows."""
        found = list(self._study.data.warnings) + [
            f"Group {part.group}: {text}" if self._study.is_grouped else text
            for part in self._study.parts
            for text in wording.warnings(part)
        ]
        return list(map(as_arguments, found))

    @np.errstate(all="ignore")
    def plot(
        self, kind: str = "reliability", *, ax: "Axes | None" = None, model: str | None = None
    ) -> "Axes":
        """Draw the data, and a model with its pointwise confidence band.

        It follows your matplotlib style, and changes no setting.

        Parameters
        ----------
        kind : {"reliability", "hazard", "probability", "models", "ttt"}, default "reliability"
            The survival function, the failure rate, a Weibull probability plot, every model's
            survival function, or the total time on test. Grouped results take the first two.
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, on a new figure.
        model : str, optional
            The model to draw, with its own band. By default the best, or the family under which
            groups are compared, with a band that allows for the choice of model.

        Returns
        -------
        matplotlib.axes.Axes

        Examples
        --------
        >>> from matplotlib.figure import Figure
        >>> result = bathtub.fit([310, 820, 1150, 1400, 1900], models="weibull", unit="hours")
        >>> result.plot("hazard", ax=Figure().subplots()).get_xlabel()
        'Age (hours)'
        """
        from bathtub.own_data.output import figures, group_figures  # matplotlib is slow to import

        is_grouped = len(self._study.parts) > 1
        kinds = ("reliability", "hazard") if is_grouped else tuple(figures.KINDS)
        if not isinstance(kind, str) or kind not in kinds:
            raise BathtubError(f"kind must be one of {', '.join(kinds)}, not {kind!r}.")
        start = figures.first_age_seen(self._study.parts)
        drawn = [
            figures.Plots(
                result._only,
                [result._estimate(model)] if model else result._only.summary.models,
                start,
            )
            for result in (self.groups.values() if is_grouped else [self])
            if figures.can_plot(result._only)
        ]
        if not drawn:
            raise BathtubError("there is no fit to plot.")
        with PROCESS_SETTINGS:  # or `save`, in another thread, would lend this plot its style
            if ax is None:
                from matplotlib import pyplot

                ax = pyplot.subplots()[1]
            if is_grouped:
                group_figures.curves(ax, self._study, drawn, kind)
            else:
                figures.KINDS[kind](drawn[0], ax)
            ax.legend()
        return ax

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the page index.html, and summary.csv, fits.csv and reliability.csv.

        A Bayesian fit adds posterior.csv, predictive.csv and the folder draws.

        Parameters
        ----------
        folder : str or path
            It is made if need be. An earlier result in it is replaced.

        Raises
        ------
        BathtubError
            If the folder holds a file of one of these names that Bathtub did not write. Such a
            summary.csv, or file of a Bayesian fit, is left as it is, with a warning.

        Examples
        --------
        >>> import os
        >>> bathtub.fit([310, 820, 1150, 1400, 1900], models="weibull").save("pumps")
        >>> sorted(os.listdir("pumps"))
        ['fits.csv', 'index.html', 'reliability.csv', 'summary.csv']
        """
        for text in save(self._study, Path(folder)).warnings:
            warnings.warn(text, BathtubWarning, stacklevel=2)

    def __repr__(self) -> str:
        return as_arguments(summary_text(self._study))

    def _repr_html_(self) -> str:
        return as_arguments(render("own_data_brief.html", self._study))

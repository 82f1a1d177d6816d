"""The analysis for notebooks and scripts."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.errors import BathtubError
from bathtub.inference.estimators.mle import Status
from bathtub.own_data import records, wording
from bathtub.own_data.analysis import Analysis
from bathtub.own_data.data import Data
from bathtub.own_data.durations import as_numbers
from bathtub.own_data.estimates import Estimate
from bathtub.own_data.fitted import FittedLaw
from bathtub.own_data.folder import save
from bathtub.own_data.groups import GroupTest, Study, study
from bathtub.own_data.inputs import as_data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.request import Request, chosen_laws, chosen_methods, chosen_times
from bathtub.own_data.templates import render
from bathtub.own_data.terminal import summary_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class NoSuchFit(BathtubError, KeyError):
    """A KeyError too, as `result[name]` should raise."""

    __str__ = BathtubError.__str__


def _frame(rows: list[records.Record], columns: Sequence[str]) -> "DataFrame":
    from pandas import DataFrame

    return DataFrame(rows, columns=list(columns))


class Result:
    """What `fit` returns. Printing it gives the summary and the ranked table."""

    def __init__(self, found: Study):
        self._study = found

    @property
    def _only(self) -> Analysis:
        if len(parts := self._study.parts) > 1:
            raise BathtubError(
                f"each group has its own fits. Choose one, as in result.groups[{parts[0].group!r}]."
            )
        return parts[0]

    @property
    def fits(self) -> "DataFrame":
        """The rows of fits.csv."""
        return _frame(records.fit_records(self._study), records.FIT_COLUMNS)

    @property
    def reliability(self) -> "DataFrame":
        """The rows of reliability.csv."""
        return _frame(records.reliability_records(self._study), records.RELIABILITY_COLUMNS)

    @property
    def ranking(self) -> list[str]:
        """The names of the models that have a maximum, best first by AICc."""
        return [e.law.name for e in self._only.estimates if e.rank]

    @property
    def best(self) -> FittedLaw:
        """The best model by AICc, fitted by maximum likelihood."""
        return FittedLaw(self._estimate(None), self._study.request.unit)

    def __getitem__(self, key: str | tuple[str, str]) -> FittedLaw:
        """result["weibull"] by maximum likelihood, or result["weibull", "mps"]."""
        name, method = key if isinstance(key, tuple) else (key, "mle")
        return FittedLaw(self._estimate(name, method), self._study.request.unit)

    def __contains__(self, key: object) -> bool:
        wanted = key if isinstance(key, tuple) else (key, "mle")
        estimates = self._only.estimates
        return any((e.law.name, e.method) == wanted and e.status is Status.OK for e in estimates)

    __iter__ = None  # or Python would try result[0], result[1], ...

    def _estimate(self, name: str | None, method: str = "mle") -> Estimate:
        part = self._only
        if part.bounds:
            raise NoSuchFit("nothing has failed, so no model was fitted. See result.reliability.")
        if name is None:
            if not part.best:
                raise NoSuchFit("no model has an estimate. See the notes in result.fits.")
            return part.best
        fitted = {e.law.name: e for e in part.by(method)}
        if name not in fitted:
            others = f"Use one of: {', '.join(fitted)}." if fitted else "Add it to methods."
            raise NoSuchFit(f"{name!r} was not fitted by {method!r}. {others}")
        if fitted[name].status is not Status.OK:
            raise NoSuchFit(f"{name} has no estimate. {' '.join(fitted[name].notes)}")
        return fitted[name]

    @property
    def groups(self) -> "dict[str, Result]":
        """A result for each entry of `group_column`, as text. Empty without one."""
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
        prefix = "Group {}: " * self._study.is_grouped
        return list(self._study.data.warnings) + [
            prefix.format(part.group) + text
            for part in self._study.parts
            for text in wording.warnings(part)
        ]

    @np.errstate(all="ignore")
    def plot(
        self, kind: str = "reliability", *, ax: "Axes | None" = None, model: str | None = None
    ) -> "Axes":
        """Draw the data, and the best model or `model` with its 95% band, on `ax` or a new figure.

        `kind` is reliability, hazard, probability, models (all of them) or ttt.
        """
        from bathtub.own_data import figures  # matplotlib is slow to import

        is_grouped = len(self._study.parts) > 1
        kinds = ("reliability", "hazard") if is_grouped else tuple(figures.KINDS)
        if not isinstance(kind, str) or kind not in kinds:
            raise BathtubError(f"kind must be one of {', '.join(kinds)}, not {kind!r}.")
        drawn = [
            figures.Plots(result._only, result._estimate(model))
            for result in (self.groups.values() if is_grouped else [self])
            if figures.can_plot(result._only)
        ]
        if not drawn:
            raise BathtubError("there is no fit to plot.")
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.subplots()[1]
        if is_grouped:
            figures.group_curves(ax, drawn, kind)
        else:
            figures.KINDS[kind](drawn[0], ax)
        ax.legend()
        return ax

    def save(self, folder: str | PathLike[str]) -> None:
        """Write index.html, fits.csv and reliability.csv."""
        save(self._study, Path(folder))

    def __repr__(self) -> str:
        return summary_text(self._study)

    def _repr_html_(self) -> str:
        return render("own_data_brief.html", self._study)


def fit(
    data: "Data | DataFrame | str | PathLike[str] | ArrayLike",
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    models: str | Iterable[str] | None = None,
    methods: str | Iterable[str] = "mle",
    at: ArrayLike = (),
    age: ArrayLike = (),
    unit: str = "",
    intervals: str = "profile",
    shape: float | None = None,
    bootstrap: int | None = None,
    seed: int = 1,
    **reading: Any,
) -> Result:
    """Fit lifetime models to a frame, a file, what `read_data` returned, or a list of times.

    With a list, `event` is 1 for a failure and 0 for a censored unit, and `count` says how many
    units share each time. The keywords are the flags of `bathtub fit`; a frame or a file also
    takes those of `read_data`, such as time_column and group_column.
    """
    if unknown := reading.keys() - {option.name for option in fields(ReadOptions)}:
        raise TypeError(f"fit() got an unexpected keyword argument {min(unknown)!r}")
    checked = as_data(data, event, count, str(unit), reading)
    unit = str(unit) or checked.unit
    request = Request(
        chosen_laws(checked, models),
        chosen_methods(checked, methods),
        chosen_times(as_numbers(at, unit), "--at"),
        chosen_times(as_numbers(age, unit), "--age"),
        unit,
        intervals,
        shape,
        bootstrap,
        seed,
    )
    return Result(study(checked, request))

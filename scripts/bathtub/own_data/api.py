"""`bathtub.fit`: reads the data, and analyses them."""

# So that help() shows the annotations by their short names.
from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields
from os import PathLike
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from bathtub.own_data.analysis.groups import study
from bathtub.own_data.analysis.request import Request, chosen_methods, chosen_models, chosen_times
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.durations import as_numbers
from bathtub.own_data.reading.inputs import as_data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.result import Result

if TYPE_CHECKING:
    from pandas import DataFrame


def fit(
    data: Data | DataFrame | str | PathLike[str] | ArrayLike,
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
    """Fit lifetime distributions to failure data, and rank them by AICc.

    Lives may be exact, right-, left- or interval-censored, and left-truncated. A list of times can
    hold exact and right-censored lives; the other kinds come from a file or a frame.

    Parameters
    ----------
    data : array_like, pandas.DataFrame, path, or what `read_data` returned
        As an array: the age of each unit at failure or at censoring, as numbers or timedeltas.
    event : array_like, optional
        With an array of times: 1 for a failure, and 0 for a right-censored unit. By default all
        failed. Series are paired with the times by their index.
    count : array_like, optional
        With an array of times: how many units share each. By default one.
    models : str or list of str, optional
        Names that `distribution` knows. By default all the continuous ones, and "discrete_chen" too
        if every time is a whole number.
    methods : str or list of str, default "mle"
        "mps" adds maximum product of spacings, and "bayes" a posterior under wide default priors.
        Maximum likelihood is always done.
    at : array_like, optional
        Times at which to give the reliability.
    age : array_like, optional
        Also give the chance that a unit of each age survives a further time t, for each t in `at`.
    unit : str, optional
        The unit of time, for labels. Timedeltas are converted to it, if it is one of seconds,
        minutes, hours, days, weeks, months and years.
    intervals : {"profile", "wald"}, default "profile"
        The kind of 95% confidence interval: profile-likelihood, or Wald on an unbounded scale.
    shape : float, optional
        The Weibull shape to assume if nothing has failed. It is not used otherwise.
    bootstrap : int, optional
        Resamples for the Kolmogorov-Smirnov test of fit; 0 skips the test. By default 199, and
        fewer or none for more than about 500 units.
    seed : int, default 1
        For the bootstrap and the posterior. The same seed gives the same result.
    **reading
        With a file or a frame: the options of `read_data`, such as `time_column`, `lower_column`,
        `entry_column` and `group_column`.

    Returns
    -------
    Result
        The fitted models, their ranking, and their lives and reliabilities. A model that has no
        estimate raises no error here: its `status` and `note` in `Result.fits` say why.

    Raises
    ------
    BathtubError
        If the data or an argument cannot be used. The message names the row or the argument.

    See Also
    --------
    read_data : Reads a file without fitting it.
    distribution : A distribution with no parameters filled in.

    Examples
    --------
    Four pumps failed, and one was still running at 5,000 hours:

    >>> hours, failed = [412, 1890, 2300, 3100, 5000], [1, 1, 1, 1, 0]
    >>> result = bathtub.fit(hours, event=failed, models=["exponential", "weibull"], at=[1000])
    >>> result.ranking
    ['exponential', 'weibull']
    >>> round(result.best.scale, 1)  # 12,702 hours over 4 failures
    3175.5

    Interval-censored failures, from inspections every 500 hours:

    >>> import pandas as pd
    >>> records = [(0, 500, 3), (500, 1000, 8), (1000, None, 20)]
    >>> inspections = pd.DataFrame(records, columns=["lower", "upper", "count"])
    >>> round(bathtub.fit(inspections, models="weibull").best.shape, 2)
    2.11
    """
    if unknown := reading.keys() - {option.name for option in fields(ReadOptions)}:
        raise TypeError(f"fit() got an unexpected keyword argument {min(unknown)!r}")
    checked = as_data(data, event, count, str(unit), reading)
    unit = str(unit) or checked.unit
    request = Request(
        models=chosen_models(checked, models),
        methods=chosen_methods(checked, methods),
        at=chosen_times(as_numbers(at, unit), "--at"),
        age=chosen_times(as_numbers(age, unit), "--age"),
        unit=unit,
        intervals=intervals,
        shape=shape,
        bootstrap=bootstrap,
        seed=seed,
    )
    return Result(study(checked, request))

"""`bathtub.fit`: reads the data, and analyses them."""

# So that help() shows the annotations by their short names.
from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, replace
from os import PathLike
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from bathtub.core.errors import BathtubWarning
from bathtub.own_data.analysis.given_priors import chosen_priors
from bathtub.own_data.analysis.groups import Study, study
from bathtub.own_data.analysis.request import (
    Request,
    chosen_level,
    chosen_losses,
    chosen_methods,
    chosen_models,
    chosen_percentages,
    chosen_times,
)
from bathtub.own_data.analysis.rounding import unrounded
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.durations import as_numbers
from bathtub.own_data.reading.inputs import as_data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import called_from_python
from bathtub.own_data.result import Result

if TYPE_CHECKING:
    from pandas import DataFrame
    from scipy.stats import CensoredData


def fit(
    data: Data | DataFrame | CensoredData | str | PathLike[str] | ArrayLike | None = None,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    models: str | Iterable[str] | None = None,
    methods: str | Iterable[str] = "mle",
    at: ArrayLike = (),
    age: ArrayLike = (),
    unit: str = "",
    level: float | str = 0.95,
    b_life: ArrayLike = 10,
    rounded: str | None = None,
    intervals: str = "profile",
    shape: float | None = None,
    bootstrap: int | None = None,
    seed: int = 1,
    priors: Mapping[str, Any] | str | Iterable[str] | None = None,
    loss: str | Sequence[str] | None = None,
    next: int | None = None,
    **reading: Any,
) -> Result:
    """Fit lifetime distributions to failure data, and rank them by AICc.

    Lives may be exact, right-, left- or interval-censored, and left-truncated.

    Parameters
    ----------
    data : array_like, data frame, scipy.stats.CensoredData, path, or read data
        As an array: the age of each unit at failure or at censoring, as numbers or timedeltas.
        A frame may be from pandas, polars or pyarrow. It may also be what `value_counts` or
        `read_data` returned. Leave it out if you give `lower` and `upper`.
    event : array_like, optional
        With an array of times: 1 for a failure, and 0 for a right-censored unit. By default all
        failed. Series are paired with the times by their index.
    count : array_like, optional
        With arrays: how many units share each row. By default one.
    lower, upper : array_like, optional
        In place of `data` and `event`: each life lies between the two. They are equal for an exact
        time. A `lower` of 0 is left-censored, and an `upper` of inf right-censored. None, NaN
        and -1 are open ends too.
    entry : array_like or float, optional
        With arrays: the age at which each unit is left-truncated, or 0 if it was watched from new.
    models : str or list of str, optional
        Names that `distribution` knows. By default all the continuous ones, and "discrete_chen" too
        if every time is a whole number.
    methods : str or list of str, default "mle"
        "mps" adds maximum product of spacings, "lse" least squares on a probability plot, and
        "bayes" a posterior. Maximum likelihood is always done.
    at : array_like, optional
        Times at which to give the reliability.
    age : array_like, optional
        Also give the chance that a unit of each age survives a further time t, for each t in `at`.
    unit : str, optional
        The unit of time, for labels. Timedeltas are converted to it, if it is one of seconds,
        minutes, hours, days, weeks, months and years.
    level : float, default 0.95
        The confidence level of every interval, band and bound. 0.9 and 90 mean the same.
    b_life : array_like, default 10
        The B lives to give, as percentages failed: ``[1, 10]`` gives the B1 and the B10 life.
    rounded : {"up", "down", "nearest"}, optional
        How the failure times were rounded. Each is then fitted as an interval, whose length is the
        step that the times are all multiples of.
    intervals : {"profile", "wald"}, default "profile"
        The kind of confidence interval: profile-likelihood, or Wald on an unbounded scale.
    shape : float, optional
        The Weibull shape to assume if nothing has failed. It is not used otherwise.
    bootstrap : int, optional
        Resamples for the Kolmogorov-Smirnov test of fit; 0 skips the test. By default 199, and
        fewer or none for more than about 500 units.
    seed : int, default 1
        For the tests and the posterior. The same seed gives the same result.
    priors : dict, optional
        By model and parameter, as in ``{"weibull": {"shape": ["gamma", 2, 1]}}`` or
        ``{"weibull.shape": "gamma(2, 1)"}``. The other parameters keep wide defaults. The families
        are uniform(low, high), log_uniform(log low, log high), gamma(shape, rate),
        exponential(rate), half_cauchy(scale, limit), log_normal(median, log SD), normal(mean, SD)
        and beta(a, b). Like `loss` and `next`, it adds "bayes" to the methods.
    loss : str or list of str, optional
        Further Bayes estimates, such as ``"linex:0.5,entropy:1"``. See `Result.posterior`.
    next : int, optional
        Predict the first, median and last failure among so many new units. See `Result.predictive`.
    **reading
        With a file or a frame: the options of `read_data`, such as `time_column`, `lower_column`,
        `entry_column` and `group_column`.

    Returns
    -------
    Result
        The headline figures in `Result.summary`, and the fitted models. A model that has no
        estimate raises no error here: its `status` and `note` in `Result.fits` say why.

    Raises
    ------
    BathtubError
        If the data or an argument cannot be used, or `priors` give an improper posterior. The
        message names the row or the argument.

    Warns
    -----
    BathtubWarning
        For each reason to doubt the result. `Result.warnings` holds them too.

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

    >>> lower, upper, units = [0, 500, 1000], [500, 1000, None], [3, 8, 20]
    >>> round(bathtub.fit(lower=lower, upper=upper, count=units, models="weibull").best.shape, 2)
    2.11
    """
    unknown = reading.keys() - {option.name for option in fields(ReadOptions)}
    if unknown:
        raise TypeError(f"fit() got an unexpected keyword argument {min(unknown)!r}")
    lists = {"event": event, "count": count, "lower": lower, "upper": upper, "entry": entry}
    with called_from_python("fit"):
        found = study_as_asked(
            as_data(data, lists, str(unit), reading, rounded),
            models=models,
            methods=methods,
            at=at,
            age=age,
            unit=unit,
            level=level,
            b_life=b_life,
            rounded=rounded,
            intervals=intervals,
            shape=shape,
            bootstrap=bootstrap,
            seed=seed,
            priors=priors,
            loss=loss,
            next=next,
        )
    result = Result(found)
    for text in result.warnings:
        warnings.warn(text, BathtubWarning, stacklevel=2)
    return result


def study_as_asked(
    data: Data,
    models: str | Iterable[str] | None = None,
    methods: str | Iterable[str] = Request.methods,
    at: ArrayLike = (),
    age: ArrayLike = (),
    unit: str = "",
    level: float | str = Request.level,
    b_life: ArrayLike = Request.b_life,
    priors: Any = None,
    loss: object = None,
    **options: Any,
) -> Study:
    """`fit` for data already read, as the command line needs it: its errors name flags."""
    unit = str(unit) or data.unit
    request = Request(
        at=chosen_times(as_numbers(at, unit), "--at"),
        age=chosen_times(as_numbers(age, unit), "--age"),
        unit=unit,
        level=chosen_level(level),
        b_life=chosen_percentages(b_life),
        losses=chosen_losses(loss),
        **options,
    )
    if request.rounded:
        data = unrounded(data, request.rounded)
    chosen = chosen_models(data, models)
    request = replace(request, models=chosen, priors=chosen_priors(priors, chosen))
    return study(data, replace(request, methods=chosen_methods(data, methods, request.needs_bayes)))

"""The analysis for notebooks and scripts."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from bathtub.core.errors import BathtubError
from bathtub.own_data import records
from bathtub.own_data.analysis import Analysis, analyse
from bathtub.own_data.data import Data
from bathtub.own_data.folder import save
from bathtub.own_data.reading.reader import read_data

if TYPE_CHECKING:
    from pandas import DataFrame


def _frame(rows: records.Records, columns: Sequence[str]) -> "DataFrame":
    from pandas import DataFrame

    return DataFrame(rows, columns=list(columns))


class Result:
    """What `fit` returns. Printing it gives the ranked table."""

    def __init__(self, analysis: Analysis):
        self._analysis = analysis

    @property
    def fits(self) -> "DataFrame":
        """The rows of fits.csv."""
        return _frame(records.fit_records(self._analysis), records.FIT_COLUMNS)

    @property
    def reliability(self) -> "DataFrame":
        """The rows of reliability.csv."""
        return _frame(records.reliability_records(self._analysis), records.RELIABILITY_COLUMNS)

    @property
    def ranking(self) -> list[str]:
        """The names of the models that have a maximum, best first by AICc."""
        return [e.law.name for e in self._analysis.estimates if e.rank]

    def save(self, folder: str | PathLike[str]) -> None:
        """Write index.html, fits.csv and reliability.csv."""
        save(self._analysis, Path(folder))

    def __repr__(self) -> str:
        return records.summary_text(self._analysis)


def fit(
    data: Data | str | PathLike[str] | ArrayLike,
    event: ArrayLike | None = None,
    count: ArrayLike | None = None,
    *,
    models: str | Iterable[str] | None = None,
    methods: str | Iterable[str] = "mle",
    at: Sequence[float] | float = (),
    unit: str = "",
    bootstrap: int | None = None,
    seed: int = 1,
) -> Result:
    """Fit lifetime models to a file, to what `read_data` returned, or to a list of times.

    With a list, `event` is 1 for a failure and 0 for a censored unit, and `count` says how many
    units share each time. The keywords are the flags of `bathtub fit`.
    """
    if isinstance(data, Data | str | PathLike):
        if event is not None or count is not None:
            raise BathtubError("event and count go with a list of times; a file has its own.")
        data = data if isinstance(data, Data) else read_data(data)
    else:
        data = Data.of(data, event, count)
    return Result(analyse(data, models, methods, at, unit, bootstrap, seed))

"""`bathtub.check`, and the same check as a command and as a step of the workflow."""

import sys
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.checking.files import OUTPUTS, protect
from bathtub.checking.judging.result import CheckedTable, ModelRow
from bathtub.checking.steps import check_table
from bathtub.checking.writing.text import summary_text
from bathtub.comparison.records import Record
from bathtub.core.formatting import listed
from bathtub.core.plain_text import wrapped
from bathtub.core.rows import rows_frame

if TYPE_CHECKING:
    from pandas import DataFrame


class CheckResult:
    """What `check` returns. Printing it gives the terminal's summary.

    Attributes
    ----------
    conclusion : str
        Whether the paper's winner still wins, in a sentence.
    winner_holds : bool or None
        The same as a truth value. None if the table has no winner, or it cannot be ranked.
    winner_fits : bool or None
        Whether it passes a test of fit, by parametric bootstrap. None if it is not tested.
    warnings : list of str
        What to check in the file before you rely on the result.
    models, comparison : pandas.DataFrame
        A row for each model, as in models.csv; and for each printed number, as in comparison.csv.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("table.yaml").write_text('''
    ... data: [310, 820, 1150, 1400, 1900, 2000, 2350, 2900]
    ... models: {Exp: {cdf: 1 - exp(-x/s), estimates: {s: 1603.75}, printed: {logL: -61.04}}}
    ... ''')
    >>> bathtub.check("table.yaml").comparison[["column", "recomputed", "assessment"]].round(2)
               column  recomputed assessment
    0  Parameters / s     1603.75     agrees
    1            logL      -67.04      wrong
    """

    def __init__(self, checked: CheckedTable):
        self._checked = checked
        self.conclusion = checked.conclusion
        self.winner_holds = checked.standings.winner_holds
        self.warnings = checked.cautions

    @property
    def winner_fits(self) -> bool | None:
        """Whether the paper's winner passes a test of fit at 5%. None if it is not tested."""
        test, why_not = self._checked.tests_of_fit.get(self._checked.standings.winner, (None, ""))
        return None if test is None or why_not else not test.rejects

    @property
    def models(self) -> "DataFrame":
        """A row for each model, as in models.csv."""
        frame = rows_frame(ModelRow, self._checked.model_rows())
        return frame.astype({"rank_printed": "Int64", "rank_refitted": "Int64"})

    @property
    def comparison(self) -> "DataFrame":
        """A row for each printed number, as in comparison.csv."""
        return rows_frame(Record, self._checked.records)

    def save(self, folder: str | PathLike[str]) -> Path:
        """Write the page, the two CSV files and the corrected table, and return the page's path.

        Parameters
        ----------
        folder : str or path
            It is made if need be. An earlier check there is replaced, and no other file.

        Examples
        --------
        >>> from pathlib import Path
        >>> text = "{data: [3, 8, 12, 15], models: {E: {cdf: 1 - exp(-x/s), estimates: {s: 9.5}}}}"
        >>> _ = Path("table.yaml").write_text(text)
        >>> print(bathtub.check("table.yaml").save("checked"))
        checked/index.html
        """
        from bathtub.checking.writing.page import save  # matplotlib is slow to import

        save(self._checked, Path(folder))
        return Path(folder) / "index.html"

    def __repr__(self) -> str:
        return summary_text(self._checked)


def check(path: str | PathLike[str]) -> CheckResult:
    """Check a paper's table of distributions fitted to one data set by maximum likelihood.

    Every model is refitted, with the Weibull, gamma, lognormal and log-logistic as further rivals
    (for proportions, the beta and Kumaraswamy too), and every printed number is compared with ours.

    Parameters
    ----------
    path : str or path
        A YAML file with the data, and each model's CDF, estimates and statistics as printed. The
        command ``bathtub check --example`` prints one to start from.

    Returns
    -------
    CheckResult
        A wrong number in the table is a result, and raises no error.

    Raises
    ------
    BathtubError
        If the file has a mistake, or is over a limit. The message names the model and key. A bad
        formula costs only its own row, with a warning, unless every row has one.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("table.yaml").write_text('''
    ... data: [310, 820, 1150, 1400, 1900, 2000, 2350, 2900]
    ... winner: Rayleigh
    ... models:
    ...   Rayleigh:
    ...     cdf: 1 - exp(-(x/s)^2)
    ...     estimates: { s: 1789 }
    ...     printed: { AIC: 131.2 }
    ... ''')
    >>> bathtub.check("table.yaml").winner_holds
    True
    """
    return CheckResult(check_table(Path(path)))


def check_and_save(file: str, out: str | Path, show_progress: bool = False) -> str:
    """Returns the text for the terminal."""

    def progress(text: str) -> None:
        if show_progress:
            print(text, file=sys.stderr, flush=True)

    protect(Path(out))
    result = CheckResult(check_table(Path(file), progress))
    progress("Testing the winner's fit, and drawing the page\n")
    written = f"Wrote {listed([str(result.save(out)), *list(OUTPUTS)[1:]])}."
    return "\n".join([str(result), "", *wrapped(written)])


def check_configured(outputs: list[Path], file: str) -> None:
    """`file` is an entry of `checks` in config.yaml. The summary goes to the job's log."""
    print(check_and_save(file, outputs[0].parent))

"""`bathtub.check`, and the same check as a command and as a step of the workflow."""

from collections.abc import Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.checking.files import outputs_of, protect, read_as_text
from bathtub.checking.judging.checked import CheckedFile
from bathtub.checking.judging.result import ModelRow
from bathtub.checking.steps import check_file
from bathtub.checking.writing import simulation_text, text
from bathtub.checking.writing.progress import SILENT, Progress
from bathtub.comparison.records import Record
from bathtub.core.errors import BathtubError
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
        Whether the paper's winner still wins, and whether its simulation holds: a sentence each.
    winner_holds : bool or None
        Whether the winner still wins. None if no table of fits has one, or it cannot be ranked.
    winner_fits : bool or None
        Whether it passes a test of fit, by parametric bootstrap. None if it is not tested.
    errors_fall, best_method_holds : bool or None
        Whether a simulation's errors all fall with n, and whether its best method is the best.
        None if we cannot tell, or the file gives nothing to compare.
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

    def __init__(self, checked: CheckedFile):
        self._checked = checked
        self.conclusion = " ".join(part.conclusion for part in checked.parts)
        self.winner_holds = checked.fits.standings.winner_holds if checked.fits else None
        simulation = checked.simulation
        self.errors_fall = simulation.errors_fall if simulation else None
        self.best_method_holds = simulation.best_method_holds if simulation else None
        self.warnings = [caution for part in checked.parts for caution in part.cautions]

    @property
    def winner_fits(self) -> bool | None:
        """Whether the paper's winner passes a test of fit at 5%. None if it is not tested."""
        fits = self._checked.fits
        if not fits:
            return None
        test, why_not = fits.tests_of_fit.get(fits.standings.winner, (None, ""))
        return None if test is None or why_not else not test.rejects

    @property
    def models(self) -> "DataFrame":
        """A row for each model, as in models.csv. A simulation has none."""
        fits = self._checked.fits
        frame = rows_frame(ModelRow, fits.model_rows() if fits else [])
        return frame.astype({"rank_printed": "Int64", "rank_refitted": "Int64"})

    @property
    def comparison(self) -> "DataFrame":
        """A row for each printed number, as in comparison.csv."""
        return rows_frame(Record, self._checked.records)

    def save(self, folder: str | PathLike[str]) -> Path:
        """Write the page, the CSV files and the corrected tables, and return the page's path.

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
        checked = self._checked
        parts = [text.summary_text(checked.fits)] if checked.fits else []
        if checked.simulation:
            parts.append(simulation_text.summary_text(checked.simulation))
        return "\n".join([*wrapped(checked.citation), "\n\n".join(parts)])


def check(path: str | PathLike[str], *, seed: int = 1, cores: int = 1) -> CheckResult:
    """Check a paper's table of distributions fitted to one data set, or its simulation, or both.

    Every model is refitted by maximum likelihood, with the Weibull, gamma, lognormal and
    log-logistic as further rivals (for proportions, the beta and Kumaraswamy too). A simulation is
    run again. Every printed number is then compared with ours.

    Parameters
    ----------
    path : str or path
        A YAML file with the data, and each model's CDF, estimates and statistics as printed. The
        command ``bathtub check --example`` prints one to start from, and
        ``bathtub check --example simulation`` one for a simulation.
    seed : int
        For a simulation's samples.
    cores : int
        The processes that share a simulation. They change no result. A script that asks for
        more than one must call this under ``if __name__ == "__main__":``.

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
    _refuse_bad_settings(seed, cores)
    return CheckResult(check_file(read_as_text(Path(path)), seed, cores))


def _refuse_bad_settings(seed: object, cores: object) -> None:
    for name, value, least in (("seed", seed, 0), ("cores", cores, 1)):
        if not isinstance(value, Integral) or int(value) < least:
            raise BathtubError(f"{name} must be a whole number, {least} or more, not {value!r}.")


def check_and_save(
    file: str,
    out: str | Path,
    seed: int = 1,
    cores: int = 1,
    shards: Sequence[Path] = (),
    progress: Progress = SILENT,
) -> str:
    """Returns the text for the terminal."""
    _refuse_bad_settings(seed, cores)
    document = read_as_text(Path(file))
    outputs = outputs_of(document.content)
    protect(Path(out), outputs)
    checked = check_file(document, seed, cores, shards, progress)
    progress.say(
        "Testing the winner's fit, and drawing the page\n" if checked.fits else "Drawing the page\n"
    )
    result = CheckResult(checked)
    written = f"Wrote {listed([str(result.save(out)), *list(outputs)[1:]])}."
    return "\n".join([str(result), "", *wrapped(written)])


def check_configured(
    outputs: list[Path], file: str, rerun_seed: int = 1, shards: Sequence[str] = ()
) -> None:
    """`file` is an entry of `checks` in config.yaml. The summary goes to the job's log."""
    print(check_and_save(file, outputs[0].parent, rerun_seed, shards=list(map(Path, shards))))

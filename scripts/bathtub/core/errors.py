"""The error that users see as a message instead of a traceback, and the warning."""

from collections.abc import Iterator
from contextlib import contextmanager


class BathtubError(ValueError):
    """Bad input. The message names the file, the place and the remedy.

    It is a ValueError. Where a file could be read in several ways, the message lists the readings,
    each with the arguments that choose it.

    Examples
    --------
    >>> try:
    ...     bathtub.fit([120, -5, 300])
    ... except bathtub.BathtubError as error:
    ...     print(error)
    row 2: the time -5 is negative. Correct it; censoring needs a status.
    """


class BathtubWarning(UserWarning):
    """A reason to doubt a result. `fit` raises one for each entry of `Result.warnings`.

    Examples
    --------
    To silence them, as in a simulation:

    >>> import warnings
    >>> with warnings.catch_warnings(action="ignore", category=bathtub.BathtubWarning):
    ...     result = bathtub.fit([310, 820, 1150, 1400, 1900], models="weibull")
    >>> result.warnings
    ['With so few failures, the intervals are rough and the ranking says little.']
    """


@contextmanager
def blaming(setting: str) -> Iterator[None]:
    """Bad input within it is put down to this key of config.yaml."""
    try:
        yield
    except BathtubError as error:
        raise BathtubError(f"{setting}: {error}") from error

"""The error that users see as a message instead of a traceback."""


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

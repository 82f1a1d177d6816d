"""Tells a calculation that these data do not allow from a bug in our code."""

import logging

import numpy as np

from bathtub.core.errors import BathtubError


def report_failure(error: Exception) -> str:
    """Call it wherever an error is caught so that other work can go on. Returns the reason.

    Our own errors and a singular matrix are due to the data. Anything else is a bug, so its
    traceback goes to the logger "bathtub", which by default writes to standard error.
    """
    if isinstance(error, BathtubError | np.linalg.LinAlgError):
        return str(error)
    logging.getLogger("bathtub").error("A bug in Bathtub. Please report it:", exc_info=error)
    return f"a bug in Bathtub, not a fault of the data: {error!r}. Its traceback was logged."

"""The error that users see as a message instead of a traceback."""


class BathtubError(ValueError):
    """Bad input. The message names the file, the place and the remedy."""

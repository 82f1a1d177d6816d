"""Paragraphs and tables for a terminal."""

import shutil
import textwrap

_WIDEST = 100
Rows = list[list[str]]


def printable(text: str) -> str:
    """A user's text, without the characters that would steer a terminal."""
    return "".join(c if c.isprintable() else "?" for c in text)


def wrapped(text: str, indent: str = "") -> list[str]:
    width = min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST)
    plain = printable(text)
    return textwrap.wrap(plain, max(width, 40), subsequent_indent=indent, break_on_hyphens=False)


def aligned(rows: Rows, words: int) -> list[str]:
    """The first `words` columns are set left, and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if i < words else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]

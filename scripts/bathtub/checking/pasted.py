"""Splits rows that were pasted from a paper. The Snakefile imports this, so it needs no numpy."""

import re

# As in LaTeX and Markdown, with marks for bold and per cent.
# A comma counts only before a space: 0,5 and 1,000 are one field.
_SEPARATORS = re.compile(r"\\\\|\\(?:hline|[a-z]+rule|[a-z]*bf|%)|[\s;|&$%(){}\[\]]|,(?=\s|$)")
_TIMES_A_POWER = re.compile(r"\s*(?:[×·]|\\times|(?<=\d)\s*[x*])\s*10\s*")
_POWER_IN_BRACES = re.compile(r"\^\{([^{}]*)\}")
_SIGN_APART = re.compile(r"(?<!\S)([-−–]) (?=[\d.])")
_SIZE = re.compile(r"\bn\s*=\s*")
_RULE = re.compile(r"[\s|:=+_-]*|\s*#.*")


def fields_of(line: str, columns: int) -> list[str]:
    """Empty for a blank line, a comment or a rule. The result may not have that many columns."""
    text = _SIZE.sub("", _TIMES_A_POWER.sub("×10", _POWER_IN_BRACES.sub(r"^\1", line)))
    fields = _SEPARATORS.sub(" ", text).split()
    if _RULE.fullmatch(" ".join(fields)):
        return []
    if len(fields) == 1:
        return fields[0].split(",")
    # A dash by itself is a number not printed, or else a minus sign that has come loose.
    joined = _SIGN_APART.sub(r"\1", " ".join(fields)).split()
    return joined if len(fields) != columns == len(joined) else fields


def lines_of(rows: object) -> list[str]:
    """`rows` is text, or a list of lines, each of which may be a list of fields."""
    if isinstance(rows, list):
        return [" ".join(map(str, row)) if isinstance(row, list) else str(row) for row in rows]
    return rows.splitlines() if isinstance(rows, str) else []


def whole_number(typed: object) -> int | None:
    """Such as 10000, 10,000, 1e4 or 10^4."""
    power = re.fullmatch(r"(?:([1-9])[eE]\+?|10\^)0?([0-9])", str(typed))
    if power:
        return int(power[1] or 1) * 10 ** int(power[2])
    found = re.fullmatch(r"[0-9]{1,12}|[0-9]{1,3}([,_\s][0-9]{3}){1,3}", str(typed))
    return int(re.sub(r"\D", "", found[0])) if found else None

"""Whether a unit failed or was still running, however that is written."""

import re
from collections.abc import Sequence

from bathtub.own_data.reading import words
from bathtub.own_data.reading.numbers import Cell

_KNOWN = words.FAILED | words.RUNNING | words.YES | words.NO


def _word(cell: Cell) -> str:
    text = re.sub(r"^([01])[.,]0*$", r"\1", str(cell))
    # A sign or a fraction must not be tidied away: -1 often means left-censored.
    return text if re.search(r"\d", text) else " ".join(re.split(r"[\s_-]+", text.casefold()))


def share_known(cells: Sequence[Cell]) -> float:
    return sum(_word(cell) in _KNOWN for cell in cells) / max(len(cells), 1)


def speaks_for_itself(cells: Sequence[Cell]) -> bool:
    """Whether the entries are words, such as F and S, whose sense needs no heading."""
    found = {_word(cell) for cell in cells}
    is_clear = found <= {"f", "s"} or any(len(word) > 1 for word in found & words.FAILED)
    return is_clear and bool(found & words.FAILED) and found.isdisjoint(words.YES | words.NO)


def mentions_running(cells: Sequence[Cell]) -> bool:
    """Whether free text, such as a failure mode, says that some unit has not failed."""
    return any(len(word) > 5 and word in words.RUNNING for word in map(_word, set(cells)))


def one_means_failed(heading: str) -> bool:
    """By a legend in the heading, as in "status (1 = censored)", or else by its name."""
    by_name = words.plain(heading) not in words.CENSORED
    for digit, word in re.findall(r"\b([01]) ?[=:] ?([^\W\d]+)", heading):
        if (failed := failures([word], by_name)[0]) is not None:
            return failed == (digit == "1")
    return by_name


def failures(cells: Sequence[Cell], yes_means_failed: bool) -> list[bool | None]:
    """None where an entry is not a status."""
    found = {cell: _word(cell) for cell in set(cells)}
    sense = dict.fromkeys(words.FAILED, True) | dict.fromkeys(words.RUNNING, False)
    sense |= dict.fromkeys(words.YES, yes_means_failed) | dict.fromkeys(
        words.NO, not yes_means_failed
    )
    if "t" in found.values():  # beside T, F is false
        sense["f"] = not yes_means_failed
    if set(found.values()) == {"x", ""}:  # a ticked column
        sense |= {"x": yes_means_failed, "": not yes_means_failed}
    return [sense.get(found[cell]) for cell in cells]

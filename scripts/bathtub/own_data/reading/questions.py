"""What the reader says where a file has several readings: the columns, and a command for each.

It asks when:
- the time has rivals, or looks like an identifier or a date;
- a heading or a skipped row may be a unit, as `380cycles` may;
- a second column keeps below or above the time, as an entry age or an interval's end would;
- a column may be the status, a status is not understood, or two disagree;
- a legend in a title, comment or units row changes the status, or is unclear;
- a column may count or weigh units;
- a life table's times may be readouts, or its number at risk may be the survivors;
- a comma may be a decimal mark, a thousands mark or a separator; or
- no date settles the order of day and month.
"""

import re
import shlex
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.options import LISTS, flag

_WAY_OUT = (
    "If none is right, write the data under the headings lower,upper,count. The row 740,740,1 is a "
    "failure at 740; 1000,,40 is 40 units still running at 1000; 0,500,3 is three found failed at "
    "500; and 500,1000,8 is eight that failed between those ages."
)
# Options that take a flag for each entry.
_REPEATED = {"priors": "--prior", "loss": "--loss"}


class Reading(NamedTuple):
    """What the file would mean, the options that say so, and the counts that they would give."""

    meaning: str
    options: Mapping[str, object]
    counts: str = ""


@dataclass(eq=False)
class Question(BathtubError):
    """A doubt, and the readings that would settle it.

    The step that meets the doubt gives `problem` and `readings`; `answers.settle` adds the counts,
    and the readings that the file has `ruled_out`. `given` are the options that every reading
    keeps. A frame has no `file`. The answers are calls of the Python `function`, if there is one,
    and otherwise commands.
    """

    problem: str
    readings: Sequence[Reading]
    ruled_out: Sequence[str] = ()
    columns: Sequence[str] = ()
    file: str | None = None
    given: Mapping[str, object] = field(default_factory=dict)
    function: str = ""

    def __post_init__(self) -> None:
        self.args = (self.problem, self.readings)  # what unpickling calls the class with

    def with_flags(self, **flags: object) -> "Question":
        """The same question, with the rest of the user's command in each answer."""
        return replace(self, given={**flags, **self.given})

    def _answer(self, options: Mapping[str, object]) -> str:
        if self.file is not None and not self.function:
            return _command(self.file, options)
        source = "frame" if self.file is None else repr(self.file)
        arguments = "".join(f", {name}={value!r}" for name, value in options.items())
        return f"bathtub.{self.function}({source}{arguments})"

    def __str__(self) -> str:
        in_own_terms = as_arguments if self.function else str
        source = "" if self.file is None else f"{self.file}: "
        lines = [source + in_own_terms(self.problem)]
        if self.columns:
            lines += ["", "The columns:", *(f"  {column}" for column in self.columns)]
        for meaning, options, counts in self.readings:
            chosen = {k: v for k, v in {**self.given, **options}.items() if v is not None}
            lines += ["", f"If {meaning}:", f"  # {counts}", f"  {self._answer(chosen)}"]
        if self.ruled_out:
            lines += ["", "The file rules out:", *(f"  {in_own_terms(r)}" for r in self.ruled_out)]
        return "\n".join([*lines, "", *textwrap.wrap(_WAY_OUT, 100)])


def as_arguments(message: str) -> str:
    """A message for Python, where --time-column is `time_column`."""

    def argument(match: re.Match[str]) -> str:
        if match[1].endswith("readouts"):
            return f"`readouts={match[1] == 'readouts'}`"
        if match[1] == "prior":
            return "`priors`"
        value = '="none"' if match[2] else ""
        return f"`{match[1].replace('-', '_')}{value}`"

    return re.sub(r"(?<!\S)--([a-z][a-z-]*)( none\b)?", argument, message)


@contextmanager
def called_from_python(function: str) -> Iterator[None]:
    """Messages are written for the command line. Within this, errors name arguments instead."""
    try:
        yield
    except Question as question:
        raise replace(question, function=function) from None
    except BathtubError as error:
        error.args = (as_arguments(str(error)),)
        raise


def comma_list(values: Sequence[object]) -> str:
    """As one line of CSV, so that an entry may hold a comma."""
    texts = map(str, values)
    return ",".join('"' + t.replace('"', '""') + '"' if set(t) & set(',"') else t for t in texts)


def _command(file: str, options: Mapping[str, object]) -> str:
    words = ["bathtub", "fit", f"./{file}" if file.startswith("-") else file]
    for option, value in {"out": "fit", **options}.items():
        if isinstance(value, list | tuple) and option in LISTS:
            words += [flag(option), *map(str, value)] if value else []
            continue
        if isinstance(value, list) and option in _REPEATED:
            words += [word for entry in value for word in (_REPEATED[option], str(entry))]
            continue
        if option == "readouts":
            words.append("--readouts" if value else "--no-readouts")
            continue
        text = comma_list(value) if isinstance(value, list | tuple) else str(value)
        words += [f"{flag(option)}={text}"] if text.startswith("-") else [flag(option), text]
    return shlex.join(words)

"""What the reader says where a file has several readings: the columns, and a command for each."""

import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.options import flag

_MOST_READINGS = 12


class Reading(NamedTuple):
    """What the file would mean, and the options that say so."""

    meaning: str
    options: Mapping[str, object]


@dataclass(eq=False)
class Question(BathtubError):
    """`given` are the options that every reading keeps. A frame has no `file`."""

    problem: str
    readings: Sequence[Reading]
    columns: Sequence[str] = ()
    file: str | None = None
    given: Mapping[str, object] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.args = (self.problem, self.readings)  # what unpickling calls the class with

    def with_flags(self, **flags: object) -> "Question":
        """The same question, with the rest of the user's command in each answer."""
        return replace(self, given={**flags, **self.given})

    def __str__(self) -> str:
        lines = [
            as_arguments(self.problem) if self.file is None else f"{self.file}: {self.problem}"
        ]
        if self.columns:
            lines += ["", "The columns:", *(f"  {column}" for column in self.columns)]
        for meaning, options in self.readings[:_MOST_READINGS]:
            chosen = {k: v for k, v in {**self.given, **options}.items() if v is not None}
            answer = _call(chosen) if self.file is None else _command(self.file, chosen)
            lines += ["", f"If {meaning}:", f"  {answer}"]
        return "\n".join(lines)


def as_arguments(message: str) -> str:
    """A message for Python, where --time-column is time_column."""
    return re.sub(r"(?<= )--([a-z][a-z-]*)", lambda m: m[1].replace("-", "_"), message)


def comma_list(values: Sequence[object]) -> str:
    """As one line of CSV, so that an entry may hold a comma."""
    texts = map(str, values)
    return ",".join('"' + t.replace('"', '""') + '"' if set(t) & set(',"') else t for t in texts)


def _call(options: Mapping[str, object]) -> str:
    return f"bathtub.fit(frame, {', '.join(f'{k}={v!r}' for k, v in options.items())})"


def _command(file: str, options: Mapping[str, object]) -> str:
    words = ["bathtub", "fit", f"./{file}" if file.startswith("-") else file]
    for option, value in {"out": "fit", **options}.items():
        if isinstance(value, list | tuple) and option in ("at", "age"):
            words += [flag(option), *map(str, value)] if value else []
            continue
        text = comma_list(value) if isinstance(value, list | tuple) else str(value)
        words += [f"{flag(option)}={text}"] if text.startswith("-") else [flag(option), text]
    return shlex.join(words)

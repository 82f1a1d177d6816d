"""What the readers of both kinds of table share: keys, and errors that name them."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from math import inf
from pathlib import Path
from typing import Any

from bathtub.checking.formula.parser import NAME
from bathtub.checking.formula.typography import plain
from bathtub.checking.reading import models, notation
from bathtub.core.errors import BathtubError
from bathtub.core.printed import printed_value
from bathtub.core.yaml_file import Document, suggestion

FILE_KEYS = ("data", "summary", "citation", "winner", "where", "models", "simulation")
FORMULA_KEYS = ("cdf", "where", "ranges")
# The rounding of k estimates is explored at 2^k corners.
MOST_PARAMETERS = 10


class KeyReader:
    """`key` is the place being read, which every error names."""

    def __init__(self, document: Document):
        self.document = document
        self.path = Path(document.origin)
        self.key: tuple[str, ...] = ()

    def _place(self, file: str) -> str:
        known = (self.document.lines.get(self.key[:i]) for i in range(len(self.key), 0, -1))
        line = next(filter(None, known), None)
        words = [".".join(self.key)]
        if self.key[:1] == ("models",) and self.key[1:]:
            words = [f"model {self.key[1]!r}", ".".join(self.key[2:])]
        return ", ".join(filter(None, [file, f"line {line}" if line else "", *words]))

    @contextmanager
    def _at(self, *key: str) -> Iterator[None]:
        """After an error, the key stays where it arose."""
        outer = self.key
        self.key = (*self.key, *key)
        yield
        self.key = outer

    def _mapping(self, content: Any, allowed: Collection[str] = (), hint: str = "") -> Any:
        content = content or {}
        if not isinstance(content, dict):
            raise BathtubError("expected 'key: value' entries, with a space after each colon.")
        for key, value in content.items():
            with self._at(key if key.isprintable() else repr(key)):
                if not (key.isprintable() and key.strip()):
                    raise BathtubError("a name must be one line of plain text.")
                if value == "" and "=" in key:
                    raise BathtubError("write a colon in place of =, as in { k: 1.5 }.")
                if value == "" and (":" in key or key[0].isdigit()):
                    raise BathtubError("put a space after each colon, and no comma in a number.")
                if allowed and key not in allowed:
                    raise BathtubError(f"unknown key. {suggestion(key, allowed)} {hint}".strip())
        return content

    def _entries(
        self,
        content: Any,
        key: str,
        read: Callable[[Any], Any],
        allowed: Collection[str] = (),
        named: Callable[[str], str] = str,
    ) -> dict[str, Any]:
        """The mapping under `key`, with its keys `named` and its values `read`."""
        entries = {}
        with self._at(key):
            for typed, value in self._mapping(content.get(key)).items():
                name = named(typed)
                with self._at(typed):
                    if allowed and name not in allowed:
                        raise BathtubError(f"unknown key. {suggestion(typed, allowed)}")
                    if name in entries:
                        raise BathtubError(f"this is {name} again. Keep one of the two.")
                    entries[name] = read(value)
        return entries

    def _citation(self, content: Any) -> str:
        with self._at("citation"):
            words = as_text(content["citation"]).split() if content.get("citation") else []
            return "".join(filter(str.isprintable, " ".join(words)))

    def _parts(self, content: Any) -> dict[str, str]:
        return self._entries(content, "where", as_text, named=_part_name)

    def _require_one_model(self, content: Any) -> None:
        if ("cdf" in content) == ("distribution" in content):
            raise BathtubError("give either a `cdf` or a `distribution`.")
        for key in (key for key in FORMULA_KEYS if key in content and "distribution" in content):
            raise BathtubError(f"`{key}` goes with a `cdf`, not with a `distribution`.")

    def _distribution(self, content: Any) -> str:
        with self._at("distribution"):
            typed = plain(as_text(content["distribution"])).lower()
            if typed not in models.CDFS:
                raise BathtubError(f"{typed!r} is not offered. {suggestion(typed, models.CDFS)}")
            return typed


def as_text(value: object) -> str:
    if not (value and isinstance(value, str)):
        raise BathtubError("expected text. Put it in quotes if it begins with a bracket.")
    return value


def _part_name(typed: str) -> str:
    """A paper defines G(x), and uses G."""
    return typed.partition("(")[0].strip() or typed


def refuse_bad_parameter(
    symbol: str, digits: str, parts: Collection[str], with_ranges: Collection[str]
) -> None:
    """For a parameter of a formula, and the value that is typed for it."""
    if not NAME.fullmatch(symbol) or plain(symbol) == "x" or symbol in parts:
        raise BathtubError("name it by a word or a letter, not x or a name in `where`.")
    if printed_value(digits) < 0 and symbol not in with_ranges:
        raise BathtubError(f"it is negative. Add `ranges: {{ {symbol}: real }}`.")


def limits(
    given: object, low_words: Mapping[str, float], high_words: Mapping[str, float]
) -> tuple[float, float] | None:
    """An entry of `ranges`. The words say what `min` and `max` stand for at each end.

    None for `positive`, which is what a parameter with no range is.
    """
    if given == "positive":
        return None
    infinities = {"inf": inf, ".inf": inf, "-inf": -inf, "-.inf": -inf}

    def read(end: str, words: Mapping[str, float]) -> float:
        known = {**infinities, **words}
        return float(known[end] if end in known else notation.exact_digits(end))

    ends = ["-inf", "inf"] if given == "real" else given
    if isinstance(ends, list) and len(ends) == 2 and all(isinstance(end, str) for end in ends):
        low = read(ends[0], low_words)
        high = read(ends[1], high_words)
        if low < high:
            return low, high
    raise BathtubError(
        "give `real`, or [low, high]. A limit may be min or max of the data, or inf."
    )

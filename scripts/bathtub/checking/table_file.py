"""Reads the file that describes a printed table. docs/check.md gives its format."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from bathtub.checking.files import data_file, read_as_text
from bathtub.checking.formula.distribution import FormulaDistribution, ranged
from bathtub.checking.formula.parser import NAME, parse
from bathtub.checking.formula.validity import why_not_a_cdf
from bathtub.checking.statistics import STATISTICS
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.core.printed import printed_value
from bathtub.core.yaml_file import suggestion
from bathtub.distributions.base import Distribution
from bathtub.distributions.domains import Parameter
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.inputs import as_data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, as_arguments

# The rounding of k estimates is explored at 2^k corners.
MOST_PARAMETERS = 10
_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", re.ASCII)
_FORMULA_KEYS = ("cdf", "where", "ranges")
_MODEL_KEYS = (*_FORMULA_KEYS, "distribution", "estimates", "standard_errors", "printed")


@dataclass(frozen=True)
class PrintedModel:
    """One row of the table. Its numbers are the digits as typed.

    `estimates` are in the order of the distribution's parameters. `formulas` holds the text of
    the CDF, under a label that no part can have, and of the named parts. It is empty for one of our
    own distributions.
    """

    name: str
    dist: Distribution
    formulas: dict[str, str]
    estimates: dict[str, str]
    standard_errors: dict[str, str]
    statistics: dict[str, str]

    @property
    def theta(self) -> list[float]:
        return [printed_value(digits) for digits in self.estimates.values()]


@dataclass(frozen=True)
class ModelTable:
    path: Path
    data: Data
    models: list[PrintedModel]
    winner: str


class _DataQuestion(Question):
    """Its answers are lines of the table's file."""

    def _answer(self, options: Mapping[str, object]) -> str:
        keys = {k: list(v) if isinstance(v, tuple) else v for k, v in options.items()}
        flow = {"default_flow_style": True, "sort_keys": False, "allow_unicode": True}
        return "data: " + yaml.safe_dump(keys, width=10_000, **flow).strip()  # type: ignore


def read_table(path: Path) -> ModelTable:
    return _Reader(path).table()


class _Reader:
    """`key` is the place being read, which every error names."""

    def __init__(self, path: Path):
        self.path, self.document = path, read_as_text(path)
        self.key: tuple[str, ...] = ()

    def table(self) -> ModelTable:
        try:
            return self._table(self.document.content)
        except Question as question:
            given = {"file": self._data_name, **question.given}
            raise _DataQuestion(**vars(replace(question, given=given, function="check"))) from None
        except BathtubError as error:
            raise BathtubError(f"{self._place()}: {error}") from None

    def _place(self) -> str:
        known = (self.document.lines.get(self.key[:i]) for i in range(len(self.key), 0, -1))
        line, words = next(filter(None, known), None), [".".join(self.key)]
        if self.key[:1] == ("models",) and self.key[1:]:
            words = [f"model {self.key[1]!r}", ".".join(self.key[2:])]
        return ", ".join(filter(None, [str(self.path), f"line {line}" if line else "", *words]))

    @contextmanager
    def _at(self, *key: str) -> Iterator[None]:
        """After an error, the key stays where it arose."""
        outer, self.key = self.key, (*self.key, *key)
        yield
        self.key = outer

    def _mapping(self, content: Any, allowed: Collection[str] = (), hint: str = "") -> Any:
        if not isinstance(content := content or {}, dict):
            raise BathtubError("expected 'key: value' entries, with a space after each colon.")
        for key, value in content.items():
            with self._at(key if key.isprintable() else repr(key)):
                if not (key.isprintable() and key.strip()):
                    raise BathtubError("a name must be one line of plain text.")
                if value == "" and (":" in key or key[0].isdigit()):
                    raise BathtubError("put a space after each colon, and no comma in a number.")
                if allowed and key not in allowed:
                    raise BathtubError(f"unknown key. {suggestion(key, allowed)} {hint}".strip())
        return content

    def _entries(self, content: Any, key: str, read: Any, allowed: Collection[str] = ()) -> Any:
        """The mapping under `key`, with each of its values passed through `read`."""
        entries = {}
        with self._at(key):
            for name, value in self._mapping(content.get(key), allowed).items():
                with self._at(name):
                    entries[name] = read(value)
        return entries

    def _table(self, content: Any) -> ModelTable:
        self._mapping(content, ("data", "winner", "where", "models"))
        for key in ("data", "models"):
            if not content.get(key):
                raise BathtubError(f"`{key}` is missing. `bathtub check --example` shows a file.")
        with self._at("data"):
            data = self._data(content["data"])
        parts = self._entries(content, "where", _text)
        read = self._entries(content, "models", lambda model: self._model(model, parts, data))
        with self._at("winner"):
            if (winner := content.get("winner", "")) and _text(winner) not in read:
                raise BathtubError(f"there is no model {winner!r}. {suggestion(winner, read)}")
        return ModelTable(self.path, data, list(read.values()), winner or "")

    def _data(self, given: Any) -> Data:
        options: dict[str, Any] = {}
        if isinstance(given, dict):
            options = dict(self._mapping(given, ["file", *(f.name for f in fields(ReadOptions))]))
        self._data_name = options.pop("file", given)
        if isinstance(given, list):
            source: Any = [float(_digits(time)) for time in given]
        elif not (source := data_file(self.path, given)):
            raise BathtubError("give the name of a file, or a list of numbers in [ ].")
        try:
            data = as_data(source, {}, "", options)
        except Question:
            raise
        except BathtubError as error:
            raise BathtubError(as_arguments(str(error))) from None
        data.refuse(data.time == 0, "a time of 0 has no density here. Give it as the paper does.")
        if not data.failures or data.sample.width < 2:
            raise BathtubError("a fit needs a failure, and at least two different records.")
        if data.group is not None:
            raise BathtubError("a table is for one sample. Remove group_column.")
        return replace(data, warnings=tuple(map(as_arguments, data.warnings)))

    def _model(self, content: Any, parts: dict[str, str], data: Data) -> PrintedModel:
        name = self.key[-1]
        content = self._mapping(
            content, _MODEL_KEYS, "A named part of a formula goes under `where`."
        )
        if ("cdf" in content) == ("distribution" in content):
            raise BathtubError("give either a `cdf` or a `distribution`.")
        estimates = self._entries(content, "estimates", _digits)
        if not 0 < len(estimates) <= MOST_PARAMETERS:
            raise BathtubError(f"`estimates` must give from 1 to {MOST_PARAMETERS} parameters.")
        if "cdf" in content:
            parts = parts | self._entries(content, "where", _text)
            dist, formulas = self._from_formula(name, content, estimates, parts, data)
        else:
            (dist, estimates), formulas = self._one_of_ours(content, estimates), {}
        errors = self._entries(content, "standard_errors", _digits, estimates)
        statistics = self._entries(content, "printed", _digits, STATISTICS)
        return PrintedModel(name, dist, formulas, estimates, errors, statistics)

    def _one_of_ours(self, content: Any, given: dict[str, str]) -> tuple[Distribution, Any]:
        offered = {name: dist for name, dist in MODELS.items() if not dist.discrete}
        for key in content.keys() & set(_FORMULA_KEYS):
            raise BathtubError(f"`{key}` goes with a `cdf`, not with a `distribution`.")
        with self._at("distribution"):
            if not (dist := offered.get(name := _text(content["distribution"]).lower())):
                raise BathtubError(f"{name!r} is not offered. {suggestion(name, offered)}")
        with self._at("estimates"):
            names = [p.symbol if p.symbol in given else p.name for p in dist.parameters]
            if set(names) != set(given):
                raise BathtubError(
                    f"the parameters of {name} are {listed(dist.names)}. If the paper has others, "
                    "give its `cdf`."
                )
        return dist, {name: given[name] for name in names}

    def _from_formula(
        self, name: str, content: Any, estimates: dict[str, str], parts: dict[str, str], data: Data
    ) -> tuple[Distribution, dict[str, str]]:
        ranges = self._entries(content, "ranges", lambda given: _limits(given, data), estimates)
        parameters: list[Parameter] = []
        for symbol, digits in estimates.items():
            with self._at("estimates", symbol):
                if not NAME.fullmatch(symbol) or symbol == "x" or symbol in parts:
                    raise BathtubError("name it by a word or a letter, not x or a name in `where`.")
                if float(digits) < 0 and symbol not in ranges:
                    raise BathtubError(f"it is negative. Add `ranges: {{ {symbol}: real }}`.")
            parameters.append(ranged(symbol, *ranges.get(symbol, ())))
        with self._at("cdf"):
            formula, used = parse(_text(content["cdf"]), list(estimates), parts)
            dist = FormulaDistribution(name, name, formula, tuple(parameters))
            theta = np.array([float(digits) for digits in estimates.values()])
            low, high = dist.domain_limits
            # An estimate outside its range is a finding, and one of 0 was rounded.
            if np.all((low <= theta) & (theta <= high) & ((theta != 0) | (low < 0))) and (
                fault := why_not_a_cdf(dist, list(theta), data.sample.log_time[0])
            ):
                raise BathtubError(
                    f"at the printed estimates this is not a CDF: {fault}. Check the formula, the "
                    "estimates and the data. Give any `ranges` that the paper states."
                )
        return dist, {"The CDF": content["cdf"], **{part: parts[part] for part in used}}


def _text(value: object) -> str:
    if not (value and isinstance(value, str)):
        raise BathtubError("expected text. Put it in quotes if it begins with a bracket.")
    return value


def _digits(value: object) -> str:
    typed = value.strip().replace("−", "-").replace("–", "-") if isinstance(value, str) else ""
    if not (
        _NUMBER.fullmatch(digits := typed.removeprefix("+")) and printed_value(digits) < np.inf
    ):
        found = repr(value[:30]) if isinstance(value, str) else "this"
        raise BathtubError(
            f"{found} is not a number. Write the printed digits, as in 0.0483 or 5.547e-4, and "
            "leave out what the paper does not print as one."
        )
    return digits


def _limits(given: object, data: Data) -> tuple[float, float]:
    words = {"min": data.time.min(), "max": data.time.max(), "inf": np.inf, "-inf": -np.inf}
    words |= {".inf": np.inf, "-.inf": -np.inf}
    whole = {"real": ["-inf", "inf"], "positive": ["0", "inf"]}
    ends = whole.get(given) if isinstance(given, str) else given
    if isinstance(ends, list) and len(ends) == 2 and all(isinstance(end, str) for end in ends):
        low, high = (float(words[end] if end in words else _digits(end)) for end in ends)
        if low < high:
            return low, high
    raise BathtubError(
        "give `real`, or [low, high]. A limit may be min or max of the data, or inf."
    )

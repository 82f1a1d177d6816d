"""Reads the `simulation` of a table's file. docs/check-simulation.md gives its format."""

from collections.abc import Iterator
from functools import partial
from math import inf
from typing import Any

import yaml

from bathtub.checking import effort, pasted
from bathtub.checking.formula.population import Population, population
from bathtub.checking.formula.typography import plain, spelt_as
from bathtub.checking.reading import models, notation
from bathtub.checking.reading.keys import (
    FILE_KEYS,
    FORMULA_KEYS,
    MOST_PARAMETERS,
    KeyReader,
    as_text,
    limits,
    refuse_bad_parameter,
)
from bathtub.checking.reading.simulation import (
    KINDS,
    METHODS,
    SimulatedRow,
    SimulationTable,
    StatisticColumn,
)
from bathtub.checking.reading.table import Model
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed, plural
from bathtub.core.yaml_file import Document

_KEYS = (*FORMULA_KEYS, "distribution", "replicates", "columns", "blocks", "winner")
_BLOCK_KEYS = ("truth", "method", "rows")
_SIZE = "n"
_SKIPPED = "-"
_STATISTICS = {name.lower(): name for name in KINDS} | {"var": "variance", "cp": "coverage"}
_STATISTICS |= dict.fromkeys(("|bias|", "ab", "mae"), "absolute bias")
_STATISTICS |= dict.fromkeys(("rb", "rab", "arb", "mre"), "relative bias")
_METHODS = {"ml": "mle", "mpse": "mps", "ls": "lse", "ols": "lse", "olse": "lse"}
# Each replicate has a least and a greatest value of its own, and the support must hold them.
_read_limits = partial(limits, low_words={"min": 0, "max": 0}, high_words={"min": inf, "max": inf})
_FEWEST_REPLICATES = 10
# Each heading is a Column, or else _SIZE or _SKIPPED.
Headings = list[StatisticColumn | str]


def simulation_in(document: Document) -> SimulationTable:
    return _SimulationReader(document).table()


class _SimulationReader(KeyReader):
    """`block` and `line` are those being read, where the keys alone would not say."""

    block = 0
    line: int | None = None

    def table(self) -> SimulationTable:
        try:
            return self._table(self.document.content)
        except BathtubError as error:
            place = self._place(str(self.path))
            if self.block:
                words = [f"line {self.line}", f"block {self.block}", ".".join(self.key[2:])]
                place = ", ".join(filter(None, [str(self.path), *words]))
            raise BathtubError(f"{place}: {error}") from None

    def _table(self, whole: Any) -> SimulationTable:
        self._mapping(whole, FILE_KEYS, "The keys of a simulation go under `simulation`.")
        for key in ("data", "summary", "winner"):
            if key in whole and "models" not in whole:
                hint = " For a method, indent it under `simulation`." if key == "winner" else ""
                with self._at(key):
                    raise BathtubError(f"this key goes with `models`, which the file lacks.{hint}")
        parts = self._parts(whole)
        citation = self._citation(whole)
        with self._at("simulation"):
            content = self._mapping(whole["simulation"], _KEYS)
            for key, how in (("columns", " in [ ]"), ("blocks", ", each after a dash: `- truth:`")):
                if not (content.get(key) and isinstance(content[key], list)):
                    with self._at(key):
                        raise BathtubError(f"give a list of `{key}`{how}.")
            self._require_one_model(content)
            replicates = self._replicates(content)
            truths = [self._truth(block) for block in self._blocks(content)]
            model = self._model(content, truths[0], parts | self._parts(content))
            with self._at("columns"):
                headings = _headings(content["columns"], model.dist.names)
            rows = self._rows(content, truths, model, headings)
            winner = self._winner(content, rows)
        columns = [heading for heading in headings if isinstance(heading, StatisticColumn)]
        return SimulationTable(self.path, model, columns, rows, replicates, winner, citation)

    def _replicates(self, content: Any) -> int | None:
        if notation.is_blank(content.get("replicates", "")):
            return None
        with self._at("replicates"):
            count = pasted.whole_number(content["replicates"])
            if count is None or count < _FEWEST_REPLICATES:
                raise BathtubError(
                    f"give the paper's number, such as 1000: {_FEWEST_REPLICATES} at least. If it "
                    "gives none, leave the key out."
                )
            return count

    def _blocks(self, content: Any) -> Iterator[Any]:
        """Each in turn, with `block` and `line` set to it."""
        for self.block, block in enumerate(content["blocks"], 1):
            self.line = self._block_node().start_mark.line + 1
            with self._at("blocks"):
                yield self._mapping(block, _BLOCK_KEYS)
        self.block = 0

    def _block_node(self) -> yaml.Node:
        blocks = _child(_child(self.document.root, "simulation"), "blocks")
        return blocks.value[self.block - 1]

    def _truth(self, block: Any) -> dict[str, str]:
        truth = self._entries(block, "truth", notation.exact_digits)
        if not 0 < len(truth) <= MOST_PARAMETERS:
            raise BathtubError(f"give the `truth`: from 1 to {MOST_PARAMETERS} true values.")
        return truth

    def _model(self, content: Any, truth: dict[str, str], parts: dict[str, str]) -> Model:
        if "distribution" in content:
            name = self._distribution(content)
            with self._at("distribution"):
                return models.by_name(name, name, list(truth))
        in_spelling = partial(spelt_as, names=truth)
        ranges = self._entries(content, "ranges", _read_limits, truth, in_spelling)
        for symbol, digits in truth.items():
            try:
                refuse_bad_parameter(symbol, digits, parts, ranges)
            except BathtubError as error:
                raise BathtubError(f"{symbol} in `truth`: {error}") from None
        stated = {symbol: ends for symbol, ends in ranges.items() if ends}
        with self._at("cdf"):
            cdf = as_text(content["cdf"])
            return models.from_formula("formula", cdf, list(truth), parts, stated, "truth")

    def _rows(
        self, content: Any, truths: list[dict[str, str]], model: Model, headings: Headings
    ) -> list[SimulatedRow]:
        rows: dict[str, SimulatedRow] = {}
        populations: dict[tuple[float, ...], tuple[str, Population]] = {}
        for block, typed in zip(self._blocks(content), truths, strict=True):
            with self._at("truth"):
                truth = _in_order(typed, model)
                theta = tuple(map(float, truth.values()))
                if theta not in populations:
                    name = ", ".join(f"{symbol} = {x}" for symbol, x in truth.items())
                    populations[theta] = name, population(model.dist, theta)
            with self._at("method"):
                method = _method(block.get("method") or "mle")
            with self._at("rows"):
                for fields in self._lines(block, len(headings)):
                    n = _size(fields[headings.index(_SIZE)], len(theta))
                    row = SimulatedRow(*populations[theta], method, n, _digits(headings, fields))
                    if row.is_relative_to_zero:
                        raise BathtubError("a true value of 0 has no relative bias. Write -.")
                    if rows.setdefault(row.label, row) is not row:
                        raise BathtubError(f"n = {n} is given twice for this truth and method.")
                    if len(rows) > effort.MOST_ROWS:
                        raise BathtubError(f"a table may have {effort.MOST_ROWS:,} rows. Split it.")
        if not any(row.digits for row in rows.values()):
            raise BathtubError("it has no number to check.")
        return [row for row in rows.values() if row.digits]

    def _lines(self, block: Any, columns: int) -> Iterator[list[str]]:
        """The fields of each row, with `line` set to it."""
        lines = [pasted.fields_of(line, columns) for line in pasted.lines_of(block.get("rows"))]
        if not any(lines):
            raise BathtubError("paste the rows under `rows: |`, one to a line.")
        node = _child(self._block_node(), "rows")
        is_literal = getattr(node, "style", None) == "|"
        for i, fields in enumerate(lines):
            self.line = node.start_mark.line + (2 + i if is_literal else 1)
            if fields and len(fields) != columns:
                raise BathtubError(
                    f"the row has {plural(len(fields), 'field')}, and `columns` has {columns}. "
                    "Put each row on a line of its own under `rows: |`, with no heading, and "
                    "write - for a number that is not printed."
                )
            if fields:
                yield fields

    def _winner(self, content: Any, rows: list[SimulatedRow]) -> str:
        with self._at("winner"):
            winner = _method(content["winner"]) if content.get("winner") else ""
            if winner and all(row.method != winner for row in rows):
                raise BathtubError(f"no block has the method {winner}.")
            return winner


def _child(mapping: Any, key: str) -> Any:
    return next(value for name, value in mapping.value if name.value == key)


def _headings(typed: list[Any], parameters: tuple[str, ...]) -> Headings:
    headings = [_heading(text, parameters) for text in typed]
    for heading, text in zip(headings, typed, strict=True):
        if heading != _SKIPPED and headings.count(heading) > 1:
            raise BathtubError(f"{text!r} is there twice. Write - for a column to skip.")
    if _SIZE not in headings:
        raise BathtubError("one column must be n, the sample size.")
    return headings


def _heading(typed: object, parameters: tuple[str, ...]) -> StatisticColumn | str:
    if notation.is_blank(typed):
        return _SKIPPED
    words = as_text(typed).replace("(", " ").replace(")", " ").split()
    if [word.lower() for word in words] == [_SIZE]:
        return _SIZE
    splits = [(words[0], words[1:]), (words[-1], words[:-1])] if words else []  # k MSE, or MSE(k)
    if len(parameters) == 1:
        splits.append((parameters[0], words))
    for symbol, rest in splits:
        statistic = _STATISTICS.get(" ".join(rest).lower().removesuffix(" of"))
        if statistic and spelt_as(symbol, parameters) in parameters:
            return StatisticColumn(spelt_as(symbol, parameters), statistic)
    if len(words) < 2:
        raise BathtubError(f"{typed!r} is not n, -, or a parameter and a statistic.")
    if all(spelt_as(symbol, parameters) not in parameters for symbol in (words[0], words[-1])):
        raise BathtubError(f"{typed!r} names no parameter. Use one of: {', '.join(parameters)}.")
    raise BathtubError(
        f"{typed!r} names no statistic. Use one of: {', '.join(KINDS)}. "
        "Write - for any other column."
    )


def _in_order(typed: dict[str, str], model: Model) -> dict[str, str]:
    """The true values in the order of the parameters."""
    names = model.dist.names
    truth = {spelt_as(symbol, names): digits for symbol, digits in typed.items()}
    if set(truth) != set(names):
        raise BathtubError(f"give {listed(names)}, as the first block does.")
    return {name: truth[name] for name in names}


def _method(typed: object) -> str:
    name = plain(as_text(typed)).strip().lower()
    method = _METHODS.get(name, name)
    if method not in METHODS:
        raise BathtubError(
            f"{name!r} is not offered. Use one of: {', '.join(METHODS)}. Leave out the blocks of "
            "any other method."
        )
    return method


def _size(typed: str, parameters: int) -> int:
    n = pasted.whole_number(typed)
    if n is None:
        raise BathtubError(f"{typed[:30]!r} is no sample size. Is n in its place in `columns`?")
    if not parameters < n <= effort.LARGEST_SAMPLE:
        raise BathtubError(
            f"n must be from {parameters + 1} to {effort.LARGEST_SAMPLE:,}, not {n}."
        )
    return n


def _digits(headings: Headings, fields: list[str]) -> dict[StatisticColumn, str]:
    return {
        heading: notation.digits(field)
        for heading, field in zip(headings, fields, strict=True)
        if isinstance(heading, StatisticColumn) and not notation.is_blank(field)
    }

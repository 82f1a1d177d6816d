"""Reads the file that describes a printed table. docs/check.md gives its format."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Any

import yaml

from bathtub.checking.files import data_file, read_as_text
from bathtub.checking.formula.typography import spelt_as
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
from bathtub.checking.reading.table import SUMMARIES, Model, PrintedRow, TableOfFits
from bathtub.comparison.fit_statistics import GOODNESS, STATISTICS
from bathtub.core.errors import BathtubError
from bathtub.core.printed import printed_value
from bathtub.core.yaml_file import Document, as_boolean, suggestion
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.inputs import as_data
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question, as_arguments

# The work grows with the models, and with the observations times the parameters of all of them.
MOST_MODELS = 100
MOST_WORK = 500_000
_MODEL_KEYS = (*FORMULA_KEYS, "distribution", "estimates", "standard_errors", "printed")


class _DataQuestion(Question):
    """Its answers are lines of the table's file."""

    def _answer(self, options: Mapping[str, object]) -> str:
        keys = {k: list(v) if isinstance(v, tuple) else v for k, v in options.items()}
        flow = {"default_flow_style": True, "sort_keys": False, "allow_unicode": True}
        return "data: " + yaml.safe_dump(keys, width=10_000, **flow).strip()  # type: ignore


class _NothingToCheck(Exception):
    """No row has a formula that can be used. It holds the first row's fault."""


def read_table(path: Path) -> TableOfFits:
    return table_in(read_as_text(path))


def table_in(document: Document) -> TableOfFits:
    return _TableReader(document).table()


class _TableReader(KeyReader):
    def table(self) -> TableOfFits:
        try:
            return self._table(self.document.content)
        except Question as question:
            given = {"file": self._data_name, **question.given}
            raise _DataQuestion(**vars(replace(question, given=given, function="check"))) from None
        except _NothingToCheck as error:
            raise BathtubError(f"{self.path}, {error}") from None
        except BathtubError as error:
            raise BathtubError(f"{self._place(str(self.path))}: {error}") from None

    def _table(self, content: Any) -> TableOfFits:
        self._mapping(content, FILE_KEYS)
        for key in ("data", "models"):
            if not content.get(key):
                raise BathtubError(f"`{key}` is missing. `bathtub check --example` shows a file.")
        with self._at("models"):
            count = len(self._mapping(content["models"]))
            if count > MOST_MODELS:
                raise BathtubError(
                    f"{count:,} models are over the limit of {MOST_MODELS}. Split the table."
                )
        summary = self._entries(content, "summary", notation.exact_digits, SUMMARIES, str.lower)
        with self._at("data"):
            self._ask_about_commas(content["data"], summary.get("n", ""))
            data = self._data(content["data"])
        parts = self._parts(content)
        self._work = 0
        rows = self._entries(content, "models", lambda row: self._row(row, parts, data))
        if not any(row.model for row in rows.values()):
            raise _NothingToCheck(next(iter(rows.values())).fault)
        with self._at("winner"):
            winner = spelt_as(as_text(content["winner"]), rows) if content.get("winner") else ""
            if winner and winner not in rows:
                raise BathtubError(f"there is no model {winner!r}. {suggestion(winner, rows)}")
        citation = self._citation(content)
        return TableOfFits(self.path, data, list(rows.values()), winner, summary, citation)

    def _ask_about_commas(self, given: Any, stated_size: str) -> None:
        if not isinstance(given, list) or printed_value(stated_size) == len(given):
            return
        assert self.document.root
        sequence = next(value for key, value in self.document.root.value if key.value == "data")
        joined = notation.joined_by_commas(sequence)
        if joined:
            raise BathtubError(
                f"is {joined} one number, or two? Write one with no separator of thousands, and "
                "with a point for decimals. Put a space after each comma between two."
            )

    def _data(self, given: Any) -> Data:
        options: dict[str, Any] = {}
        if isinstance(given, dict):
            options = dict(self._mapping(given, ["file", *(f.name for f in fields(ReadOptions))]))
        self._data_name = options.pop("file", given)
        if "readouts" in options:
            options["readouts"] = as_boolean(options["readouts"])
        if isinstance(given, list):
            source: Any = [float(notation.exact_digits(time)) for time in given]
        else:
            source = data_file(self.path, given)
            if not source:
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

    def _row(self, content: Any, parts: dict[str, str], data: Data) -> PrintedRow:
        hint = "A named part of a formula goes under `where`."
        content = self._mapping(content, _MODEL_KEYS, hint)
        self._require_one_model(content)
        estimates, errors = self._estimates_and_errors(content)
        row = PrintedRow(self.key[-1], estimates, errors, self._statistics(content))
        if not row.as_typed:
            raise BathtubError("it has no number to check. Give `estimates`, `printed`, or both.")
        parts = parts | self._parts(content)
        in_spelling = partial(spelt_as, names=estimates)
        ends = {"min": data.time.min(), "max": data.time.max()}
        read_limits = partial(limits, low_words=ends, high_words=ends)
        ranges = self._entries(content, "ranges", read_limits, estimates, in_spelling)

        place = self.key
        try:
            model = self._model(row, content, parts, ranges)
        except BathtubError as error:
            return self._with_fault(row, error, place)
        self._count_work(len(model.dist.parameters), data)
        in_order = {name: estimates[name] for name in model.dist.names if estimates}
        try:
            with self._at("cdf" if "cdf" in content else "distribution"):
                if estimates:
                    times = data.sample.log_time[0]
                    models.refuse_if_no_cdf(model.dist, list(in_order.values()), times)
        except BathtubError as error:
            return self._with_fault(row, error, place)
        return replace(row, estimates=in_order, model=model)

    def _with_fault(
        self, row: PrintedRow, error: BathtubError, place: tuple[str, ...]
    ) -> PrintedRow:
        """A formula that cannot be used costs its own row, and the reading goes on."""
        fault = f"{self._place('')}: {error}"
        self.key = place
        return replace(row, fault=fault)

    def _count_work(self, parameters: int, data: Data) -> None:
        self._work += parameters * data.sample.width
        if self._work > MOST_WORK:
            raise BathtubError(
                f"{data.sample.width:,} different observations, times the parameters of the models "
                f"up to this one, are over the limit of {MOST_WORK:,}. Split the table."
            )

    def _estimates_and_errors(self, content: Any) -> tuple[dict[str, str], dict[str, str]]:
        pairs = self._entries(content, "estimates", _estimate)
        if len(pairs) > MOST_PARAMETERS:
            raise BathtubError(f"`estimates` may give {MOST_PARAMETERS} parameters at most.")
        if content.get("standard_errors") and not pairs:
            raise BathtubError("`standard_errors` need their `estimates`.")
        in_spelling = partial(spelt_as, names=pairs)
        errors = self._entries(content, "standard_errors", _unless_blank, pairs, in_spelling)
        for name, (_, error) in pairs.items():
            if error and errors.setdefault(name, error) != error:
                raise BathtubError(f"{name} has two standard errors. Keep one of the two.")
        estimates = {name: estimate for name, (estimate, _) in pairs.items()}
        return estimates, {name: error for name, error in errors.items() if error}

    def _statistics(self, content: Any) -> dict[str, str]:
        def read(value: object) -> tuple[str, str]:
            name = notation.statistic_headed(self.key[-1])
            number, p = notation.with_bracket(value) if name == "KS" else (value, "")
            if name in GOODNESS or notation.is_blank(number):
                return _unless_blank(number), _unless_blank(p)
            return notation.exact_digits(number), ""

        pairs = self._entries(content, "printed", read, STATISTICS, notation.statistic_headed)
        statistics = {name: number for name, (number, _) in pairs.items() if number}
        _, p = pairs.get("KS", ("", ""))
        if p and statistics.setdefault("p", p) != p:
            raise BathtubError("KS has two p-values. Keep one of the two.")
        return statistics

    def _model(
        self, row: PrintedRow, content: Any, parts: dict[str, str], ranges: dict[str, Any]
    ) -> Model:
        if "distribution" in content:
            typed = self._distribution(content)
            with self._at("estimates"):
                return models.by_name(row.name, typed, list(row.estimates))
        stated = {symbol: ends for symbol, ends in ranges.items() if ends}
        for symbol, digits in row.estimates.items():
            with self._at("estimates", symbol):
                refuse_bad_parameter(symbol, digits, parts, ranges)
        with self._at("cdf"):
            model = models.from_formula(
                row.name, as_text(content["cdf"]), list(row.estimates), parts, stated
            )
            if not 0 < len(model.dist.parameters) <= MOST_PARAMETERS:
                raise BathtubError(f"a formula must have from 1 to {MOST_PARAMETERS} parameters.")
        return model


def _unless_blank(value: object) -> str:
    return "" if notation.is_blank(value) else notation.digits(value)


def _estimate(value: object) -> tuple[str, str]:
    """Its digits, and those of its standard error if that stands beside it in brackets."""
    number, error = notation.with_bracket(value)
    digits = notation.digits(number)
    is_near_zero = digits.startswith("<") and printed_value(digits) > 0
    return digits if is_near_zero else notation.exact_digits(number), _unless_blank(error)

"""A study's posteriors, predictions and draws as tables. docs/bayes.md has the columns."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.files import csv_text
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output import bayes_text
from bathtub.own_data.output.records import level_note

POSTERIOR_COLUMNS = (
    *("model", "group", "parameter", "prior", "mean", "sd", "median", "lower", "upper"),
    *("hpd_lower", "hpd_upper", "mcse", "ess", "r_hat"),
)
PREDICTIVE_COLUMNS = (
    *("model", "group", "units", "order", "mean", "sd", "skewness", "kurtosis", "median"),
    *("hpd_lower", "hpd_upper"),
)
DRAWS_COLUMNS = ("model", "group", ".chain", ".iteration")


class Records(NamedTuple):
    """A table whose columns can depend on what was asked for."""

    columns: list[str]
    rows: list[list[Any]]

    def text(self) -> str:
        return csv_text([self.columns, *self.rows])

    def frame(self) -> Any:
        from pandas import DataFrame  # slow to import

        return DataFrame(self.rows, columns=self.columns)


def _fits(study: Study) -> Iterator[tuple[str, Estimate]]:
    for part in study.parts:
        yield from ((part.group or "", estimate) for estimate in part.by("bayes"))


def _note(study: Study, estimate: Estimate, notes: list[str]) -> str:
    warning = estimate.bayes.draws.warning if estimate.bayes.draws else ""
    return " ".join(filter(None, [warning, *notes, level_note(study.request)]))


def _row(columns: list[str], values: Mapping[str, Any]) -> list[Any]:
    return [values.get(column, "" if column == "prior" else np.nan) for column in columns]


def posterior_records(study: Study) -> Records:
    columns = [*POSTERIOR_COLUMNS, *map(str, study.request.losses), "note"]
    rows = []
    for group, e in _fits(study):
        for i, name in enumerate(e.distribution.names):
            key = {"model": e.distribution.name, "group": group, "parameter": name}
            if not e.bayes.marginals:
                rows.append(_row(columns, key | {"note": " ".join(e.notes)}))
                continue
            m = e.bayes.marginals[i]
            figures = [m.mean, m.sd, *map(float, e.parameters[i]), *m.hpd, m.mcse, m.ess, m.r_hat]
            note = _note(study, e, bayes_text.parameter_notes(e, i))
            rows.append([*key.values(), e.bayes.priors[i], *figures, *m.losses.values(), note])
    return Records(columns, rows)


def predictive_records(study: Study) -> Records:
    columns = [*PREDICTIVE_COLUMNS, "note"]
    rows = []
    for group, e in _fits(study):
        key = {"model": e.distribution.name, "group": group}
        if not e.bayes.predictions:
            rows.append(_row(columns, key | {"units": 1, "order": 1, "note": " ".join(e.notes)}))
        for p in e.bayes.predictions:
            figures = [p.rank.units, p.rank.order, *p.moments, p.median, *p.hpd]
            rows.append([*key.values(), *figures, _note(study, e, bayes_text.prediction_notes(p))])
    return Records(columns, rows)


class ModelDraws(NamedTuple):
    """`by_group` has arrays of shape (parameter, chain, draw)."""

    model: str
    names: tuple[str, ...]
    by_group: dict[str, Array]

    def _numbered(self, chains: Array) -> list[Array]:
        """The columns after `model` and `group`."""
        return [
            *(np.indices(chains.shape[1:]) + 1).reshape(2, -1),
            *chains.reshape(len(chains), -1),
        ]

    def text(self) -> str:
        """A format for whole rows is several times faster than `csv_text`."""
        parts = [csv_text([[*DRAWS_COLUMNS, *self.names]])]
        for group, chains in self.by_group.items():
            key = csv_text([[self.model, group]]).removesuffix("\n").replace("%", "%%")
            row = f"{key},%d,%d{',%.10g' * len(chains)}\n"
            columns = [column.tolist() for column in self._numbered(chains)]
            parts += map(row.__mod__, zip(*columns, strict=True))
        return "".join(parts)

    def frame(self) -> Any:
        from pandas import DataFrame, concat  # slow to import

        names = [*DRAWS_COLUMNS, *self.names]
        frames = []
        for group, chains in self.by_group.items():
            columns = [self.model, group, *self._numbered(chains)]
            frames.append(DataFrame(dict(zip(names, columns, strict=True))))
        return concat(frames, ignore_index=True)


def model_draws(study: Study) -> list[ModelDraws]:
    found: dict[str, ModelDraws] = {}
    for group, e in _fits(study):
        if e.bayes.draws:
            dist = e.distribution
            found.setdefault(dist.name, ModelDraws(dist.name, dist.names, {}))
            found[dist.name].by_group[group] = e.bayes.draws.chains
    return list(found.values())

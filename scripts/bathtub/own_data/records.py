"""A study as the rows of fits.csv and reliability.csv."""

from collections.abc import Iterator, Sequence
from math import nan
from typing import Any

from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis import Analysis
from bathtub.own_data.bounds import Bound
from bathtub.own_data.estimates import Estimate, Interval
from bathtub.own_data.groups import Study

FIT_COLUMNS = (
    *("model", "method", "status", "parameter", "estimate", "lower", "upper", "loglik"),
    *("aicc", "bic", "rank", "ks", "ks_p", "resamples"),
    *("local_estimate", "local_lower", "local_upper", "local_loglik", "prior", "note"),
    *("delta_aicc", "hazard_shape", "elpd_loo", "delta_elpd", "delta_elpd_se", "pareto_k", "group"),
)
RELIABILITY_COLUMNS = (
    *("model", "method", "status", "quantity", "time", "estimate", "lower", "upper"),
    *("unit", "note", "age", "group"),
)
_TEXT = {"prior": "", "hazard_shape": ""}
Record = dict[str, Any]


def _identity(part: Analysis, source: Estimate | Bound, *more_notes: str) -> Record:
    if isinstance(source, Bound):
        model, method, status = source.model, "bound", Status.BOUNDARY
        notes = [f"No failures: a one-sided 95% bound. Assumed: {source.assumption}."]
    else:
        model, method, status = source.law.name, source.method, source.status
        notes = [*source.notes, source.caution]
    note = " ".join(filter(None, [*more_notes, *notes]))
    group = part.group or ""
    return {"model": model, "method": method, "status": str(status), "note": note, "group": group}


def _scores(part: Analysis, e: Estimate) -> Record:
    scores: Record = {"ks": e.ks, "ks_p": e.ks_p, "resamples": e.resamples or nan}
    scores["hazard_shape"] = str(e.shape or "")
    if not e.is_local:
        scores |= {"aicc": e.aicc, "bic": e.bic, "rank": e.rank or nan, "delta_aicc": e.delta_aicc}
    if e.loo:
        scores |= {"elpd_loo": e.loo.elpd, "pareto_k": float(e.loo.pareto_k.max())}
        if not e.law.discrete and (best := part.by_loo[0].loo):
            scores["delta_elpd"], scores["delta_elpd_se"] = e.loo.behind(best)
    return scores


def _parameter_rows(part: Analysis) -> Iterator[Record]:
    for e in part.estimates:
        for i, name in enumerate(e.law.names):
            values = (e.parameters[i] if e.parameters else Interval())._asdict()
            values["loglik"] = e.loglik
            # A maximum beside a spike is an estimate, and a local maximum as well. Any other
            # local maximum has its own columns alone, so that no script takes it for an estimate.
            is_local = e.is_local or (e.fit is not None and e.fit.has_spike)
            local = {f"local_{key}": value for key, value in values.items() if is_local}
            text = {"parameter": name, "prior": e.priors[i] if e.priors else ""}
            yield (
                ({} if e.is_local else values)
                | local
                | _scores(part, e)
                | _identity(part, e)
                | text
            )
    for bound in part.bounds:
        for name, value in bound.parameters.items():
            yield value._asdict() | _identity(part, bound) | {"parameter": name}


def fit_records(study: Study) -> list[Record]:
    blank = dict.fromkeys(FIT_COLUMNS, nan) | _TEXT
    return [blank | row for part in study.parts for row in _parameter_rows(part)]


def reliability_records(study: Study) -> list[Record]:
    def sources(part: Analysis) -> Sequence[Estimate | Bound]:
        return part.estimates or part.bounds

    return [
        _identity(part, source, q.note)
        | {"quantity": q.name, "time": q.time, "age": q.age, "unit": study.request.unit}
        | q.value._asdict()
        for part in study.parts
        for source in sources(part)
        for q in source.quantities
    ]

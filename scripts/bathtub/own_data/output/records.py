"""A study as the rows of its CSV files. docs/fit-results.md has the columns."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import nan

from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis.bounds import Bound
from bathtub.own_data.analysis.estimates import Estimate, Interval
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.request import Request


@dataclass(frozen=True)
class SummaryRow:
    quantity: str
    time: float
    age: float
    group: str
    estimate: float
    lower: float
    upper: float
    note: str


@dataclass(frozen=True)
class FitRow:
    model: str
    method: str
    status: str
    parameter: str = ""
    estimate: float = nan
    lower: float = nan
    upper: float = nan
    loglik: float = nan
    aicc: float = nan
    bic: float = nan
    rank: float = nan
    ks: float = nan
    ks_p: float = nan
    resamples: float = nan
    local_estimate: float = nan
    local_lower: float = nan
    local_upper: float = nan
    local_loglik: float = nan
    prior: str = ""
    note: str = ""
    delta_aicc: float = nan
    hazard_shape: str = ""
    elpd_loo: float = nan
    delta_elpd: float = nan
    delta_elpd_se: float = nan
    pareto_k: float = nan
    group: str = ""


@dataclass(frozen=True)
class ReliabilityRow:
    model: str
    method: str
    status: str
    quantity: str
    time: float
    estimate: float
    lower: float
    upper: float
    unit: str
    note: str
    age: float
    group: str


def _identity(source: Estimate | Bound) -> tuple[str, str, str]:
    """The model, the method and the status, with which both files begin."""
    if isinstance(source, Bound):
        return source.model, "bound", str(Status.BOUNDARY)
    return source.distribution.name, source.method, str(source.status)


def level_note(request: Request) -> str:
    """No column holds the level, so any but the default is noted."""
    return "" if request.level == Request.level else f"{request.confidence} interval."


def _note(source: Estimate | Bound, request: Request, first: str = "") -> str:
    if isinstance(source, Bound):
        notes = [
            f"No failures: a one-sided {request.confidence} bound. Assumed: {source.assumption}."
        ]
    else:
        notes = [*source.notes, source.caution, level_note(request)]
    return " ".join(filter(None, [first, *notes]))


def _estimate_rows(part: Analysis, e: Estimate) -> Iterator[FitRow]:
    row = FitRow(*_identity(e), note=_note(e, part.request), hazard_shape=str(e.shape or ""))
    row = replace(row, ks=e.test.distance, ks_p=e.test.p, resamples=e.test.resamples or nan)
    if not e.is_local:
        row = replace(row, loglik=e.loglik, aicc=e.scores.aicc, bic=e.scores.bic)
        row = replace(row, rank=e.scores.rank or nan, delta_aicc=e.scores.delta_aicc)
    loo = e.bayes.loo
    if loo:
        deficit, error = part.loo_deficit(e)
        row = replace(row, elpd_loo=loo.elpd, pareto_k=float(loo.pareto_k.max()))
        row = replace(row, delta_elpd=deficit, delta_elpd_se=error)
    for i, name in enumerate(e.distribution.names):
        value, lower, upper = e.parameters[i] if e.parameters else Interval()
        row = replace(row, parameter=name, prior=e.bayes.priors[i] if e.bayes.priors else "")
        # A maximum beside a spike is an estimate, and a local maximum as well. Any other local
        # maximum has its own columns alone, so that no script takes it for an estimate.
        if not e.is_local:
            row = replace(row, estimate=value, lower=lower, upper=upper)
        if e.is_local or (e.fit and e.fit.has_spike):
            row = replace(row, local_estimate=value, local_loglik=e.loglik)
            row = replace(row, local_lower=lower, local_upper=upper)
        yield row


def summary_rows(study: Study) -> Iterator[SummaryRow]:
    for part in study.parts:
        for q in part.summary.quantities:
            note = f"{q.note} {level_note(study.request)}".strip()
            if part.bounds:
                note = _note(part.bounds[-1], study.request, q.note)
            yield SummaryRow(q.name, q.time, q.age, part.group or "", *q.value, note=note)


def fit_rows(study: Study) -> Iterator[FitRow]:
    for part in study.parts:
        rows = [row for estimate in part.estimates for row in _estimate_rows(part, estimate)]
        for bound in part.bounds:
            for name, value in bound.parameters.items():
                rows.append(
                    FitRow(*_identity(bound), name, *value, note=_note(bound, study.request))
                )
        yield from (replace(row, group=part.group or "") for row in rows)


def reliability_rows(study: Study) -> Iterator[ReliabilityRow]:
    for part in study.parts:
        sources: list[Estimate | Bound] = [*part.bounds, *part.estimates]
        for source in sources:
            for quantity in source.quantities:
                yield ReliabilityRow(
                    *_identity(source),
                    quantity=quantity.name,
                    time=quantity.time,
                    **quantity.value._asdict(),
                    unit=study.request.unit,
                    note=_note(source, study.request, quantity.note),
                    age=quantity.age,
                    group=part.group or "",
                )

"""An analysis as the rows of fits.csv and reliability.csv, and as text for a terminal."""

import textwrap
from math import isfinite, nan
from typing import Any

from bathtub.own_data.analysis import Analysis
from bathtub.own_data.estimates import LIVES, METHODS, Estimate, Interval
from bathtub.reporting.pages import number

FIT_COLUMNS = (
    *("model", "method", "status", "parameter", "estimate", "lower", "upper", "loglik"),
    *("aicc", "bic", "rank", "ks", "ks_p", "resamples"),
    *("local_estimate", "local_lower", "local_upper", "local_loglik", "prior", "note"),
)
RELIABILITY_COLUMNS = (
    *("model", "method", "status", "quantity", "time", "estimate", "lower", "upper"),
    *("unit", "note"),
)
Records = list[dict[str, Any]]


def _identity(estimate: Estimate) -> dict[str, str]:
    return {
        "model": estimate.law.name,
        "method": estimate.method,
        "status": str(estimate.status),
        "note": " ".join(estimate.notes),
    }


def fit_records(analysis: Analysis) -> Records:
    """A local maximum has columns of its own, so that no script takes it for the estimate."""
    records = []
    for e in analysis.estimates:
        for i, name in enumerate(e.law.names):
            values = (e.parameters[i] if e.parameters else Interval())._asdict()
            values["loglik"] = e.loglik
            if e.is_local:
                values = {f"local_{key}": value for key, value in values.items()}
            else:
                values |= {"aicc": e.aicc, "bic": e.bic, "rank": e.rank or nan}
            values |= {"ks": e.ks, "ks_p": e.ks_p, "resamples": e.resamples or nan}
            text = _identity(e) | {"parameter": name, "prior": e.priors[i] if e.priors else ""}
            records.append(dict.fromkeys(FIT_COLUMNS, nan) | values | text)
    return records


def reliability_records(analysis: Analysis) -> Records:
    return [
        _identity(e)
        | {"quantity": q.name, "time": q.time, "unit": analysis.unit}
        | q.value._asdict()
        for e in analysis.estimates
        for q in e.quantities
    ]


def fixed(value: float, decimals: int = 2) -> str:
    return f"{value:,.{decimals}f}" if isfinite(value) else "-"


def _short(value: float) -> str:
    return number(value).replace("−", "-") if isfinite(value) else "-"


def _aligned(rows: list[list[str]], words: int) -> list[str]:
    """The first `words` columns are set left, and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if i < words else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    ]


def summary_text(analysis: Analysis) -> str:
    data, lines = analysis.data, []
    for method, title in METHODS.items():
        if not (estimates := analysis.by(method)):
            continue
        scores = ["loglik", "AICc", "BIC", "K-S p"] if method == "mle" else []
        rows = [["rank", "model", "status", *scores, "B10", "median"]]
        rows[0] += [f"R({time:g})" for time in analysis.at]
        for e in estimates:
            status = str(e.status) + "*" * e.is_local + "!" * (not e.converged)
            row = [str(e.rank or "-"), e.law.name, status]
            row += [*map(fixed, (e.loglik, e.aicc, e.bic)), fixed(e.ks_p, 3)] if scores else []
            row += [_short(e.quantity(name).estimate) for name in LIVES]
            rows.append(row + [fixed(e.reliability(time).estimate, 4) for time in analysis.at])
        lines += ["", title, *_aligned(rows if scores else [r[1:] for r in rows], 2 + bool(scores))]

    notes = ["* at a local maximum; not ranked."] * any(e.is_local for e in analysis.estimates)
    for e in analysis.estimates:
        if e.notes and not (e.method == "bayes" and e.parameters and e.converged):
            notes.append(
                f"{e.law.name}{f', {e.method}' * (e.method != 'mle')}: {' '.join(e.notes)}"
            )
    name = "".join(c if c.isprintable() else "?" for c in data.name)
    wrapped = [textwrap.fill(note, 100, subsequent_indent="  ") for note in notes + analysis.notes]
    return "\n".join(
        [f"{name}: {data}", *textwrap.wrap(" ".join(data.notes), 100), *lines, "", *wrapped]
    )

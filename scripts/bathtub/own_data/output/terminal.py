"""A study as plain text."""

from collections.abc import Iterator
from math import isfinite, isnan, nan

from bathtub.core.formatting import number
from bathtub.core.plain_text import Rows, aligned, printable, wrapped
from bathtub.own_data.analysis.estimates import METHODS, Estimate, Quantity
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.ranking import closeness
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.output import bayes_text, quantity_text, shape_text, wording

_MARKS = {
    "*": "at a local maximum; not ranked.",
    "!": "not converged.",
    "?": quantity_text.MARKED,
}
# With a posterior to show as well, one screen has room for so many of the best models.
_BESIDE_A_POSTERIOR = 3


def fixed(value: float, decimals: int = 2) -> str:
    return f"{value:,.{decimals}f}" if isfinite(value) else "-"


def _mark(quantity: Quantity) -> str:
    return "?" if quantity_text.is_extrapolated(quantity) else ""


def _cell(quantity: Quantity) -> str:
    value = quantity.value.estimate
    text = fixed(value, 4) if quantity_text.is_chance(quantity) else number(value)
    return "-" if isnan(value) else text + _mark(quantity)


def _scores(part: Analysis, e: Estimate) -> dict[str, str]:
    if e.method == "mle":
        scores = {"AICc": fixed(e.scores.aicc, 1), "dAICc": fixed(e.scores.delta_aicc, 1)}
        return scores | {"K-S p": fixed(e.test.p, 3)}
    if e.method != "bayes":
        return {}
    elpd = e.bayes.loo.elpd if e.bayes.loo and not e.distribution.discrete else nan
    deficit, error = part.loo_deficit(e)
    return {"LOO": fixed(elpd, 1), "behind": fixed(deficit, 1), "SE": fixed(error, 1)}


def _status(e: Estimate) -> str:
    if e.is_local:
        return f"{e.status}*"
    return wording.status(e) if e.bayes.converged else f"{e.status}!"


def _name(e: Estimate) -> str:
    return e.distribution.name if e.method == "mle" else f"{e.distribution.name} ({e.method})"


def table(part: Analysis, fits: list[Estimate]) -> Rows:
    """A heading row, and a row for each of these fits, which are by one method."""
    rows = []
    at = part.request.at
    for e in fits:
        row = {"rank": str(e.scores.rank or "-")} if e.method == "mle" else {}
        row |= {"model": e.distribution.name, "status": _status(e)}
        row |= _scores(part, e) | {
            name.split()[0]: _cell(e.quantity(name)) for name in part.request.lives
        }
        cells = [*map(_cell, e.reliabilities)] or ["-"] * len(at)
        rows.append(row | {f"R({time:.10g})": cell for time, cell in zip(at, cells, strict=False)})
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def _figure_or_dash(value: float) -> str:
    return "-" if isnan(value) else number(value)


def posterior_table(e: Estimate, request: Request) -> Rows:
    heading = [e.distribution.name, "prior", "mean", "SD", "median", f"{request.confidence} HPD"]
    rows = [[*heading, *map(str, request.losses)]]
    for i, m in enumerate(e.bayes.marginals):
        prior = e.bayes.priors[i] if m.is_given else "default"
        figures = map(_figure_or_dash, (m.mean, m.sd, e.theta[i]))
        hpd = " to ".join(number(end, 3) for end in m.hpd)
        losses = map(_figure_or_dash, m.losses.values())
        rows.append([e.distribution.names[i], prior, *figures, hpd, *losses])
    return rows


def predictive_table(e: Estimate, request: Request) -> Rows:
    rows = [["Predicted life", "median", f"{request.confidence} HPD", "mean", "SD"]]
    for p in e.bayes.predictions:
        median = number(p.median) + ("?" if p.caution else "")
        hpd = " to ".join(number(end, 3) for end in p.hpd)
        rows.append([bayes_text.future_failure(p), median, hpd, *bayes_text.moment_cells(p)[:2]])
    return rows


def _name_with_unit(q: Quantity, part: Analysis) -> str:
    heading = quantity_text.heading(q)
    unit = printable(part.request.unit)
    return f"{heading} ({unit})" if unit and not quantity_text.is_chance(q) else heading


def _figure(q: Quantity) -> list[str]:
    """The estimate and the interval; or, with no failures, the lower bound."""
    if isnan(q.value.estimate):
        return ["-", f"at least {quantity_text.bound_text(q)}{_mark(q)}"]
    return [quantity_text.value_text(q) + _mark(q), quantity_text.limits_text(q)]


def key_figures(part: Analysis) -> Rows:
    """The headline figures or, where nothing has failed, the bounds."""
    if part.summary.models:
        return [["", "estimate", f"{part.request.confidence} interval"]] + [
            [_name_with_unit(q, part), *_figure(q)] for q in part.summary.quantities
        ]
    bounds = [
        [bound.assumption, _name_with_unit(q, part), quantity_text.bound_text(q) + _mark(q)]
        for bound in part.bounds
        for q in bound.quantities
    ]
    return [["assumed", "", "at least"], *bounds] if bounds else []


def side_by_side(study: Study) -> Rows:
    """Every group's headline figures, one quantity after another."""
    rows = [["", "group", "model", "estimate", f"{study.request.confidence} interval"]]
    for column in quantity_text.columns(part.summary.quantities for part in study.parts):
        name = _name_with_unit(column, study.parts[0])
        for part in study.parts:
            q = column.among(part.summary.quantities)
            if not isnan(q.value.upper):
                model = (
                    part.bounds[-1].model
                    if part.bounds
                    else part.summary.models[0].distribution.name
                )
                rows.append([name, printable(part.group or ""), model, *_figure(q)])
                name = ""
    return rows


def _warnings(sentences: list[str]) -> list[str]:
    lines = [line for text in sentences for line in wrapped(f"Warning: {text}", "  ")]
    return ["", *lines] if lines else []


def _shown_models(part: Analysis, featured: list[Estimate]) -> list[Estimate]:
    """All; or beside a posterior, the best few and any whose chains did not converge."""
    if not featured or len(part.request.models) <= _BESIDE_A_POSTERIOR + 1:
        return part.estimates
    best = [*featured, *part.by_loo[:1], *part.by("mle")]
    models = list(dict.fromkeys(e.distribution for e in best))[:_BESIDE_A_POSTERIOR]
    return [e for e in part.estimates if e.distribution in models or not e.bayes.converged]


def _part_lines(part: Analysis, has_figures: bool) -> Iterator[str]:
    yield from ["", *wrapped(f"{shape_text.headline(part)}. {shape_text.meaning(part)}")]
    tables = [key_figures(part)]
    if tables[0] and (has_figures or part.bounds):
        yield from ["", *aligned(tables[0], 2 if part.bounds else 1)]
    yield from _warnings(wording.warnings(part))
    if part.summary.models:
        yield from ["", *wrapped(f"{wording.choice(part)} {closeness(part.estimates)}")]
    if part.weibull:
        yield from wrapped(f"Weibull fit: {wording.weibull_parameters(part)}")
    featured = bayes_text.featured(part)[:1]
    shown = _shown_models(part, featured)
    for method, title in METHODS.items():
        fits = [e for e in shown if e.method == method]
        if fits:
            tables.append(table(part, fits))
            if len(fits) < len(part.by(method)):
                title += f" ({len(fits)} of {len(part.by(method))} models; the page has all)"
            yield from ["", title, *aligned(tables[-1], 3 if method == "mle" else 2)]
    for e in featured:
        yield from ["", *aligned(posterior_table(e, part.request), 2)]
        if e.bayes.predictions:
            tables.append(predictive_table(e, part.request))
            yield from ["", *aligned(tables[-1], 1)]
    cells = [cell for rows in tables for row in rows for cell in row]
    notes = [f"{m} {text}" for m, text in _MARKS.items() if any(c.endswith(m) for c in cells)]
    for e in featured:
        notes.append(" ".join(bayes_text.summary_notes(e) + bayes_text.moment_legend(e, shown=2)))
    notes += [wording.loo_verdict(part), *bayes_text.default_prior_remarks(part)]
    # A sound chain's diagnostics are for the page and the CSV files.
    noted = [e for e in shown if not (e.bayes.loo and e.bayes.converged and e.bayes.predictions)]
    for sharing, note in wording.shared_notes(noted):
        notes.append(f"{', '.join(map(_name, sharing))}: {note}")
    lines = [line for note in notes for line in wrapped(note, "  ")]
    if lines:
        yield from ["", *lines]


def summary_text(study: Study) -> str:
    data = study.data
    lines = [*wrapped(f"{data.name}: {data}"), *wrapped(" ".join(data.notes))]
    if study.is_grouped:
        lines += ["", *wrapped(". ".join(wording.group_verdict(study)))]
        lines += ["", *aligned(side_by_side(study), 3)]
    for part in study.parts:
        if part.group is not None:
            lines += ["", *wrapped(f"== Group {part.group}: {part.data}")]
        lines += _part_lines(part, has_figures=not study.is_grouped)
    notes = dict.fromkeys(note for part in study.parts for note in part.notes)
    if study.is_grouped:
        lines.append("")
    lines += [line for note in notes for line in wrapped(note, "  ")]
    # Last, where the eye rests: these say that the file may not mean what it was read to mean.
    return "\n".join(lines + _warnings(list(data.warnings)))

"""The page of a check, and the files beside it."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from bathtub import __version__
from bathtub.checking.files import protect
from bathtub.checking.formula.distribution import quick
from bathtub.checking.judging.answers import decimals
from bathtub.checking.judging.result import CheckedRow, CheckedTable, ModelRow
from bathtub.checking.writing import text
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.records import Record
from bathtub.core.arrays import Array
from bathtub.core.files import write_together
from bathtub.core.printed import half_unit
from bathtub.core.rows import rows_text
from bathtub.distributions.base import Distribution
from bathtub.own_data.output.figures import plain_label
from bathtub.reporting import plots
from bathtub.reporting.exports import as_plain_csv
from bathtub.reporting.latex import as_latex
from bathtub.reporting.pages import environment
from bathtub.reporting.style import COLOURS, house_style
from bathtub.reporting.svg import svg_image

# With the best rival that we added, each curve then has a colour of its own.
_MOST_CURVES, _LONGEST_LABEL = len(COLOURS) - 1, 24
_MOVED_BY_ROUNDING = (
    "It differs from ours, but rounding our estimates to the printed digits can move it that far."
)


def _curves(points: Iterable[tuple[str, Distribution, Array]]) -> plots.Curves:
    curves: dict[str, tuple[Distribution, Array]] = {}
    for name, dist, theta in points:
        low, high = dist.domain_limits
        inside = np.nan_to_num(theta).clip(np.nextafter(low, high), np.nextafter(high, low))
        label = plain_label(name[:_LONGEST_LABEL])
        curves[label + " " * len(curves) if label in curves else label] = quick(dist), inside
    return curves


def _images(checked: CheckedTable) -> dict[str, bytes]:
    """The winner comes first, and then the others by rank."""
    sample = checked.table.data.sample
    standings = checked.standings
    rank = standings.refitted_ranks
    fits = standings.fits
    rows = checked.evidence.rows
    names = sorted(fits, key=lambda name: (name != standings.winner, rank.get(name, np.inf)))
    own = [name for name in names if name in rows][:_MOST_CURVES]
    # A model that is missing from one plot comes last, so that the others keep their colours.
    own.sort(key=lambda name: not (name in rank and rows[name].row.estimates))
    added = [name for name in names if name not in rows][:1]
    refitted = _curves((n, fits[n].dist, fits[n].best_point) for n in own + added if n in rank)
    as_printed = _curves(
        (n, fits[n].dist, rows[n].point.nearest) for n in own if rows[n].row.estimates
    )
    panels = {"refitted": partial(plots.survival_panel, curves=refitted, cdf=True)}
    if as_printed:
        panels["printed"] = partial(plots.survival_panel, curves=as_printed, cdf=True)
    if sample.is_complete:
        panels["density"] = partial(plots.density_panel, curves=refitted)

    def draw(panel: Callable[..., None], axes: Axes) -> None:
        panel(axes, sample=sample, label="x")
        for line in axes.lines if panel is panels.get("density") else ():
            # A density that has lost its digits comes as 0, and is better left as a gap.
            density = np.asarray(line.get_ydata())
            line.set_ydata(np.where(density > 0, density, np.nan))
        axes.set(ylabel=axes.get_ylabel().replace("Share failed", "Cumulative probability"))

    with house_style(), np.errstate(all="ignore"):
        return {kind: svg_image(partial(draw, panel)) for kind, panel in panels.items()}


def _grounds(row: CheckedRow) -> dict[str, list[str]]:
    """The labels of a row's numbers by the rule that decided, where that is not plain to see."""
    found: dict[str, list[str]] = {}
    for cell, record in zip(row.cells, row.records, strict=True):
        if record.assessment != "agrees":
            found.setdefault(record.grounds, []).append(cell.label)
        elif record.difference > 2 * half_unit(record.printed) and not row.printed.is_least_p(
            record.place
        ):
            found.setdefault(_MOVED_BY_ROUNDING, []).append(cell.label)
    return found


def save(checked: CheckedTable, folder: Path) -> None:
    protect(folder)
    layout = text.corrected(checked)
    texts = {
        "comparison.csv": rows_text(Record, checked.records),
        "models.csv": rows_text(ModelRow, checked.model_rows()),
        "corrected.csv": as_plain_csv(layout),
        "corrected.tex": as_latex(
            layout, f"The table, refitted by Bathtub {__version__}", is_numbered=True
        ),
    }
    env = environment()
    env.filters.update(beside=text.beside, decimals=decimals)
    page = env.get_template("check.html").render(
        checked=checked,
        images=_images(checked),
        grounds_of=_grounds,
        files=texts,
        tally=text.tally(checked),
        near=NEAR_MAXIMUM,
        version=__version__,
    )
    write_together(folder, {"index.html": page, **texts})

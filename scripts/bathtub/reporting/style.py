"""The one look of every figure. pyplot is not used: it is slow to import and keeps state."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from textwrap import wrap
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from bathtub.core.changes import in_brief
from bathtub.core.context import Context
from bathtub.core.files import atomic
from bathtub.core.formatting import superscript
from bathtub.core.threads import PROCESS_SETTINGS, without_warnings

# Okabe and Ito's colour-blind safe palette. Lines differ in dash as well.
BLUE = "#0072B2"
RED = "#D55E00"
GREEN = "#009E73"
PINK = "#CC79A7"
ORANGE = "#E69F00"
SKY = "#56B4E9"
INK = "#1f2933"
GREY = "#8a949e"
COLOURS = (BLUE, RED, GREEN, PINK, ORANGE, SKY, "#6a4c93", "#7f6000")
DASHES = ("-", "--", "-.", ":", (0, (6, 1.5)), (0, (3, 1, 1, 1, 1, 1)), (0, (1, 2.5)), (0, (8, 4)))
MARKERS = "os^Dv<>P"
WIDTH = 9.0
_CHARACTERS_ACROSS = 100  # that fit in that width, in small print

_SCALE_NAMES = {"log": "log scale", "symlog": "log scale away from 0"}
_LONGEST_UPRIGHT_LABEL = 20  # characters that leave room for those words on the same line

_STYLE: Any = {
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "grid.color": "#e8ebee",
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "legend.handlelength": 2.8,
    "lines.linewidth": 1.7,
    "lines.markersize": 4.5,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "savefig.dpi": 150,
    # In SVG, the browser sets the text, and the same figure gives the same bytes.
    "svg.fonttype": "none",
    "svg.hashsalt": "bathtub",
    # Users' labels stay text: a dollar sign starts no formula.
    "text.parse_math": False,
}


def _use_style() -> None:
    """Matplotlib's own defaults first, so that nothing of a user's matplotlibrc is left."""
    defaults: Any = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    mpl.rcParams.update(defaults | _STYLE)


@contextmanager
def house_style() -> Iterator[None]:
    """Draw and save within this in a user's process: it restores matplotlib's settings."""
    # A unit in a script that the font lacks is no reason to alarm anyone: the browser sets it.
    with PROCESS_SETTINGS, mpl.rc_context(), without_warnings("bathtub", "matplotlib"):
        _use_style()
        yield


def panels(rows: int = 1, columns: int = 1, height: float = 3.4, **options: Any) -> Any:
    """A page-wide figure, and its axes. The style stays set, for the job that saves the figure."""
    _use_style()
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def legend_below(figure: Figure, columns: int = 4) -> None:
    """One legend for all panels, where it covers no data."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=columns)


def _log_label(value: float, position: int) -> str:
    if 1e-4 <= value < 1e4:
        return f"{value:g}"
    factor, _, power = f"{value:.2e}".partition("e")
    lead = "" if float(factor) == 1 else f"{float(factor):g}×"
    return f"{lead}10{superscript(int(power))}"


def log_scale(axis: Any, limits: tuple[float, float] | None = None, most_ticks: int = 7) -> None:
    """A log axis with few ticks, labelled in plain numbers where those are short."""
    getattr(axis.axes, f"set_{axis.axis_name}scale")("log")
    if limits:
        getattr(axis.axes, f"set_{axis.axis_name}lim")(limits)
    low, high = axis.get_view_interval()
    steps = (1, 2, 5) if high < 100 * low else (1,)
    axis.set_major_locator(LogLocator(subs=steps, numticks=most_ticks))
    axis.set_major_formatter(_log_label)
    axis.set_minor_locator(NullLocator())


def mark_log_axes(figure: Figure) -> None:
    """Plain tick labels would hide that an axis is logarithmic, so its label says so."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            words = _SCALE_NAMES.get(axis.get_scale())
            label = axis.get_label_text()
            if words and (label or axis.get_majorticklabels()):
                is_long = axis is axes.yaxis and len(label) > _LONGEST_UPRIGHT_LABEL
                axis.label.set_text(("\n" if is_long else " ").join([label, f"({words})"]).strip())


def _caution(figure: Figure, words: str) -> None:
    """Adds a line above the figure, so that it goes wherever the figure is pasted."""
    lines = [figure.get_suptitle(), *wrap(words, _CHARACTERS_ACROSS)]
    figure.suptitle("\n".join(lines).strip(), color=RED, fontsize=9, parse_math=False)


def marked_figure(make: Callable[[Context], Figure], context: Context) -> Figure:
    figure = make(context)
    if context.changes_used:
        _caution(figure, in_brief(context.changes_used))
    return figure


def save_figure(figure: Figure, paths: list[Path], size: str) -> None:
    mark_log_axes(figure)
    if size != "full":
        _caution(figure, "Quick run: few replicates, not for citing")
    # Lay it out once. Left with an engine, even "none", savefig would draw each file twice.
    engine = figure.get_layout_engine()
    if engine:
        figure.set_dpi(mpl.rcParams["savefig.dpi"])
        engine.execute(figure)
        figure.set_layout_engine(None)
    for path in paths:
        # No date in the PDF, so that the same results give the same bytes.
        metadata = {"CreationDate": None} if path.suffix == ".pdf" else {}
        with atomic(path) as scratch:
            figure.savefig(scratch, format=path.suffix[1:], metadata=metadata)

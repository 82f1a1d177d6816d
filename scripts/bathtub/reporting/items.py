"""A table or figure as the report shows it, with its downloads."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup
from PIL import Image

from bathtub.comparison.advice import Advice
from bathtub.core.catalogue import as_heading
from bathtub.core.changes import Change, in_full
from bathtub.core.formatting import listed, plural
from bathtub.reporting.exports import as_csv, as_plain_csv
from bathtub.reporting.latex import as_latex
from bathtub.reporting.tables import ShownTable

_UNTOUCHED = "From a run that departs from the replication, but this table rests on no change."
_TWO_ERRORS = (
    "The column headed MC error is a result like the others: the error that the mean would have "
    "in a run like the paper's. It is not the error (±) of our own values, which come from another "
    "computation."
)
_NEARLY_WHITE = 253  # a palette entry is an average, so the paper's white comes out a shade off


@dataclass(frozen=True)
class Item:
    """A table (with `layout`) or a figure (with `png`). `advice` is its row of tables.csv."""

    name: str
    anchor: str
    title: str
    caption: Markup
    target: str
    source: str
    in_paper: bool
    layout: ShownTable | None = None
    png: bytes = b""
    advice: Advice | None = None
    changes: Sequence[Change] = ()  # that it rests on
    withdrawn: int = 0  # numbers first printed that a reply's table leaves out
    mention: str = ""  # its name within a sentence

    @property
    def label(self) -> str:
        """Its name where that stands alone, such as "Table 3"."""
        return as_heading(self.mention)

    @property
    def words(self) -> str:
        """All that a reader sees of it, but for the numbers."""
        parts = [self.title, self.caption.striptags(), self.advice.reason if self.advice else ""]
        if self.layout:
            parts += [*self.layout.columns, *(row.label for row in self.layout.rows)]
        return " ".join(parts)

    @property
    def cautions(self) -> list[str]:
        """What to know before taking our values from a printed table."""
        cells = self.layout.compared if self.layout else []
        cautions = []
        assuming = [cell.record.assumes for cell in cells if cell.record.assumes]
        if assuming:
            omitted = listed(dict.fromkeys(name for names in assuming for name in names))
            how_many = plural(len(assuming), "of our values rests", "of our values rest")
            if len(assuming) == len(cells):
                how_many = "Our values rest"
            cautions.append(f"{how_many} on what the paper omits: {omitted}.")
        if self.layout and self.layout.has_mc_errors:
            cautions.append(_TWO_ERRORS)
        return cautions

    def downloads(self, is_replication: bool) -> dict[str, dict[str, str]]:
        """For each version of a table, the text of its files by name."""
        assert self.layout is not None
        changed = "" if is_replication else _UNTOUCHED
        if self.changes:
            changed = in_full(self.changes)

        def files(stem: str, csv: str, latex: str) -> dict[str, str]:
            # The mark tells a spreadsheet that the Greek letters are UTF-8.
            return {f"{stem}.csv": "\ufeff" + csv, f"{stem}.tex": latex}

        notes = " ".join([self.caption.striptags(), *self.cautions, changed]).strip()
        whole = files(
            self.target, as_csv(self.layout, changed), as_latex(self.layout, self.title, notes)
        )
        if not self.advice:
            return {"Download": whole}
        ours = self.layout.without_printed()
        latex = as_latex(ours, f"{self.title}, recomputed", notes)
        # Only where the advice offers it may our table be taken for a correction.
        is_offered = self.advice.advice in ("use_ours", "use_in_part")
        is_what_if = any(change.is_users for change in self.changes)
        kind = "corrected" if is_offered and not is_what_if else "recomputed"
        return {
            f"Our {kind} table": files(f"{self.target}_{kind}", as_plain_csv(ours, changed), latex),
            "Beside the printed one": whole,
        }

    @property
    def pixels(self) -> tuple[int, int]:
        return int.from_bytes(self.png[16:20]), int.from_bytes(self.png[20:24])


def compact_png(path: Path) -> bytes:
    """In 256 colours a plot looks the same, and takes a third of the room."""
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
    small.putpalette([255 if c >= _NEARLY_WHITE else c for c in small.getpalette() or []])
    buffer = io.BytesIO()
    small.save(buffer, "png")
    return buffer.getvalue()

"""Both errors of the comparison: correct tables called wrong, and planted errors that pass."""

import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir
from dataclasses import dataclass, field, fields, replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from bathtub.comparison.assessment import USABLE
from bathtub.comparison.compare import Comparison
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.context import Context
from bathtub.core.datasets import sources
from bathtub.core.files import PACKAGE
from bathtub.core.job_spec import load_function
from bathtub.core.manifest import Manifest
from bathtub.core.results import manifest_path
from benchmark.commands import run_bathtub
from benchmark.editions.writing import write_edition

EDITIONS = 12  # every combination of two choices with 3 and 4 options
_FIRST_SEED = 101


@dataclass
class Tally:
    """Tables by whether they have a wrong cell, and everything else by its assessment."""

    tables: Counter[bool] = field(default_factory=Counter)
    cells: Counter[str] = field(default_factory=Counter)
    planted: Counter[str] = field(default_factory=Counter)
    planted_in_ours: Counter[str] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    def row(self, title: str) -> list[str]:
        def share(counts: Counter[str], *names: str) -> str:
            return f"{sum(counts[name] for name in names) / counts.total():.1%}"

        return [
            title,
            f"{self.tables[True]} of {self.tables.total()}",
            share(self.cells, "cannot_tell"),
            *(
                share(counts, *names)
                for counts in (self.planted, self.planted_in_ours)
                for names in (USABLE, ["cannot_tell"])
            ),
        ]


def judged(paper: str, published: Path | None = None) -> Comparison:
    """The paper's comparison, as the run in this folder made it, but of these printed numbers."""
    spec = Manifest.load(manifest_path(paper, f"{paper}_comparison"))
    context = replace(Context.of(spec), published=published)
    return load_function(spec.function)(context, **spec.arguments)


def judged_edition(paper: str, k: int, published: Path) -> Comparison:
    context = Context(paper, "edition", _FIRST_SEED + k, datasets=tuple(sources()))
    numbers = import_module(f"benchmark.editions.{paper}").edition(context, k)
    write_edition(paper, dict(numbers), published)
    return judged(paper, published)


def _tally(paper: str) -> Tally:
    tally = Tally()
    tally.planted_in_ours.update(x for r in judged(paper).records for x in r.planted_errors)
    for k in range(EDITIONS):
        comparison = judged_edition(paper, k, Path("published"))
        tally.tables.update(table.wrong > 0 for table in comparison.advice)
        tally.cells.update(record.assessment for record in comparison.records)
        for found in comparison.judge.planted_errors(comparison.printed).values():
            tally.planted.update(found)
        for r in comparison.records:
            if r.assessment == "wrong":
                where = f"{paper}, edition {k}, {r.item}, {r.label}"
                print(
                    f"called wrong: {where}: {r.printed}, ours {r.recomputed:.6g}", file=sys.stderr
                )
    return tally


def fairness() -> Iterator[list[str]]:
    yield [
        "Paper",
        "Honest tables with a wrong cell",
        "Their cells that cannot be told",
        "Errors planted in them: pass",
        "Cannot tell",
        "Errors planted in our own tables: pass",
        "Cannot tell",
    ]
    total = Tally()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        run_bathtub(PACKAGE.parent, Path(folder), "reproduce", "verdicts", "--cores=all")
        for paper in paper_names():
            if find_spec(f"benchmark.editions.{paper}"):
                tally = _tally(paper)
                total += tally
                yield tally.row(paper_text(paper)["title"])
    yield total.row("All")

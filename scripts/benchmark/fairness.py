"""Both errors of the comparison: correct tables called wrong, and planted errors that pass."""

import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import chdir
from dataclasses import dataclass, field, fields, replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from bathtub.comparison.assessment import USABLE
from bathtub.comparison.causes import SEARCH_PREFIX
from bathtub.comparison.compare import Comparison
from bathtub.comparison.witnesses import Evidence
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.context import Context
from bathtub.core.datasets import sources
from bathtub.core.files import PACKAGE
from bathtub.core.job_spec import load_function
from bathtub.core.manifest import Manifest
from bathtub.core.printed import printed_value, rounded_like
from bathtub.core.results import manifest_path
from bathtub.core.store import save_store
from benchmark.commands import run_bathtub
from benchmark.editions.writing import write_edition
from benchmark.faults import FAULTS

EDITIONS = 12  # every combination of two readings with 3 and 4 options
_FIRST_SEED = 101


def _share(counts: Counter[str], names: Iterable[str]) -> str:
    return f"{sum(counts[name] for name in names) / counts.total():.1%}" if counts else "–"


def _count(counts: Counter[bool]) -> str:
    return f"{counts[True]} of {counts.total()}" if counts else "–"


@dataclass
class Tally:
    """Tables by whether they have a wrong cell, and searches by whether they found a witness.

    Everything else is counted by its assessment.
    """

    tables: Counter[bool] = field(default_factory=Counter)
    searches: Counter[bool] = field(default_factory=Counter)
    cells: Counter[str] = field(default_factory=Counter)
    planted: Counter[str] = field(default_factory=Counter)
    planted_in_ours: Counter[str] = field(default_factory=Counter)

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    def row(self, title: str) -> list[str]:
        return [
            title,
            _count(self.tables),
            _count(self.searches),
            _share(self.cells, ["cannot_tell"]),
            *(
                _share(counts, names)
                for counts in (self.planted, self.planted_in_ours)
                for names in (USABLE, ["cannot_tell"])
            ),
        ]


@dataclass
class FaultTally:
    """Faulty tables by whether they have a wrong cell, and their cells by assessment."""

    tables: Counter[bool] = field(default_factory=Counter)
    changed: Counter[str] = field(default_factory=Counter)
    untouched: Counter[str] = field(default_factory=Counter)

    def row(self, title: str) -> list[str]:
        changed = (_share(self.changed, names) for names in (USABLE, ["cannot_tell"]))
        return [title, _count(self.tables), *changed, _share(self.untouched, ["wrong"])]


def judged(paper: str, published: Path | None = None) -> Comparison:
    """The paper's comparison, as the run in this folder made it, but of these printed numbers.

    With `published`, the searches that read those are run again, and replace the ones in results/.
    """
    spec = Manifest.load(manifest_path(paper, f"{paper}_comparison"))
    context = replace(Context.of(spec), published=published)
    for job in context.needs:
        if published and job.startswith(SEARCH_PREFIX):
            search = Manifest.load(manifest_path(paper, f"{paper}_{job}"))
            if not any(name.startswith("data/published/") for name in search.read):
                continue
            its_context = replace(Context.of(search), published=published)
            found = load_function(search.function)(its_context, **search.arguments)
            save_store(found, search.results, search.size)
    return load_function(spec.function)(context, **spec.arguments)


def judged_edition(paper: str, k: int, published: Path) -> Comparison:
    context = Context(paper, "edition", _FIRST_SEED + k, datasets=tuple(sources()))
    numbers = import_module(f"benchmark.editions.{paper}").edition(context, k)
    write_edition(paper, dict(numbers), published)
    return judged(paper, published)


def _plant_faults(comparison: Comparison, tallies: dict[str, FaultTally]) -> None:
    """Like planted errors, they are judged against the choices that the edition's search tried."""
    judge = comparison.judge
    correct = comparison.printed
    for item in (table.item for table in comparison.advice):
        table = {place: digits for place, digits in correct.items() if place[0] == item}
        for name, fault in FAULTS.items():
            digits = {place: rounded_like(x, table[place]) for place, x in fault(table).items()}
            changed = {
                p: x for p, x in digits.items() if printed_value(x) != printed_value(table[p])
            }
            if not changed:
                continue
            faulty = {**correct, **changed}
            found = {
                place: judge.grounds(block, place, faulty).assessment
                for place, block in judge.blocks(table | changed).items()
            }
            tallies[name].tables["wrong" in found.values()] += 1
            tallies[name].changed.update(found[place] for place in changed)
            tallies[name].untouched.update(found[place] for place in table if place not in changed)


def measure(paper: str, faults: dict[str, FaultTally]) -> Tally:
    tally = Tally()
    tally.planted_in_ours.update(x for r in judged(paper).records for x in r.planted_errors)
    for k in range(EDITIONS):
        comparison = judged_edition(paper, k, Path("published"))
        tally.tables.update(table.wrong > 0 for table in comparison.advice)
        tally.cells.update(record.assessment for record in comparison.records)
        for search in comparison.judge.searches:
            has_witness = Evidence(search, comparison.printed).has_witness
            tally.searches[has_witness] += 1
            if not has_witness:
                where = f"{paper}, edition {k}, {', '.join(search.candidates.places[0][:2])}"
                print(f"no witness: {where}", file=sys.stderr)
        for found in comparison.judge.planted_errors(comparison.printed).values():
            tally.planted.update(found)
        _plant_faults(comparison, faults)
        for r in comparison.records:
            if r.assessment == "wrong":
                where = f"{paper}, edition {k}, {r.item}, {r.label}"
                print(f"called wrong: {where}: {r.printed}. {r.grounds} {r.note}", file=sys.stderr)
    return tally


def fairness() -> Iterator[list[str]]:
    """Two tables, with an empty row between them."""
    yield [
        "Paper",
        "Honest tables with a wrong cell",
        "Searches that find a witness",
        "Honest cells that cannot be told",
        "Errors planted in honest tables that pass",
        "… that cannot be told",
        "Errors planted in our tables that pass",
        "… that cannot be told",
    ]
    total = Tally()
    faults = defaultdict[str, FaultTally](FaultTally)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        run_bathtub(PACKAGE.parent, Path(folder), "reproduce", "verdicts", "--cores=all")
        for paper in paper_names():
            if find_spec(f"benchmark.editions.{paper}"):
                tally = measure(paper, faults)
                total += tally
                yield tally.row(paper_text(paper)["title"])
    yield total.row("All")
    yield []
    yield [
        "Fault",
        "Faulty tables with a wrong cell",
        "Changed cells that pass",
        "… that cannot be told",
        "Untouched cells called wrong",
    ]
    yield from (faults[name].row(name) for name in FAULTS)

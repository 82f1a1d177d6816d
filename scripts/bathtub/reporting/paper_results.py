"""One paper's finished results, as the templates and the paper's prose see them."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from jinja2 import Environment
from latex2mathml.converter import convert
from markupsafe import Markup, escape

from bathtub.comparison.advice import Advice
from bathtub.comparison.claims import ClaimRow
from bathtub.comparison.prose import Facts, RestsOnChange
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table, read_table
from bathtub.core.catalogue import is_numbered, item_label, item_title, paper_ranges, paper_text
from bathtub.core.changes import Change, from_json
from bathtub.core.datasets import FOLDER, read_dataset, sources
from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT
from bathtub.core.formatting import plural
from bathtub.core.manifest import Manifest
from bathtub.core.printed_files import read_tables
from bathtub.core.results import RESULTS, manifest_path, outputs
from bathtub.core.rows import load_rows
from bathtub.reporting.items import Item, compact_png
from bathtub.reporting.tables import lay_out
from bathtub.reporting.terms import terms_in


@dataclass(frozen=True)
class CauseSummary:
    """`tables` counts the cells that it explains in each."""

    title: str
    text: Markup
    basis: str
    tables: Counter[str]


class PaperResults:
    def __init__(self, name: str, jobs: list[str], settings: dict[str, Any], env: Environment):
        self.name = name
        self.text = paper_text(name)
        self._env = env
        self.ranges = paper_ranges(name)
        self.settings = settings.get(name, {})
        self.remake_flags = settings["remake"][name]
        folder = RESULTS / name
        self.manifests = {job: Manifest.load(manifest_path(name, f"{name}_{job}")) for job in jobs}
        self.records = load_rows(Record, folder / "comparison.csv")
        self.claims = load_rows(ClaimRow, folder / "claims.csv") if "claims" in jobs else []
        self.counts = Counter(record.assessment for record in self.records)
        self.cells_assuming = Counter(name for r in self.records for name in r.assumes)
        self.origins = Counter(record.origin for record in self.records)
        self._advice = {row.item: row for row in load_rows(Advice, folder / "tables.csv")}
        self._tables: dict[str, Table] = {
            job: read_table(outputs(name, job, "table")[1])
            for job, manifest in self.manifests.items()
            if manifest.kind == "table"
        }
        advice = {item: row.advice for item, row in self._advice.items()}
        behind = {job: manifest.changed for job, manifest in self.manifests.items()}
        self.facts = Facts(self.records, self._tables.__getitem__, advice, behind)
        told = (change for m in self.manifests.values() for change in from_json(m.changes))
        self.changes = list({change.label: change for change in told}.values())

    def changes_named(self, labels: Collection[str]) -> list[Change]:
        return [change for change in self.changes if change.label in labels]

    def records_with(self, **fields: str) -> list[Record]:
        """Unlike `facts.select`, it serves for cells that rest on a change too."""
        return [r for r in self.records if all(getattr(r, k) == v for k, v in fields.items())]

    def link(self, item: str, words: str = "") -> Markup:
        label = words or item_label(self.name, item)
        return Markup('<a href="#{}-{}">{}</a>').format(self.name, item, label)

    def with_titles(self, note: str) -> str:
        """A cell's note, with each cause called by its title and not by its name in the code."""
        causes = self.text.get("causes", {})

        def titled(word: re.Match[str]) -> str:
            title = causes.get(word[0], {}).get("title")
            return f"“{title}”" if title else word[0]

        return re.sub(r"\w+_\w+", titled, note)

    def _render(self, template: str) -> Markup:
        names = self.facts.names | {
            "link": self.link,
            "settings": self.settings,
            "changed": lambda name: any(change.concerns(name) for change in self.changes),
        }
        return Markup(self._env.from_string(template).render(names))

    def prose(self, template: str) -> Markup:
        """Empty, if it reads a result that rests on a change."""
        try:
            return self._render(template)
        except RestsOnChange:
            return Markup()

    def _rests_on_a_change(self, statement: Mapping[str, str]) -> bool:
        try:
            for key in statement.keys() & {"figure", "item"}:
                self.facts.require_unchanged(statement[key])
            if self.facts.bear_out(statement):
                self._render(statement.get("text", ""))
        except RestsOnChange:
            return True
        return False

    @property
    def headline(self) -> Markup:
        """Where its condition fails, it gives way to a count."""
        headline = self.text.get("headline", "")
        headline = {"text": headline} if isinstance(headline, str) else headline
        if not self._rests_on_a_change(headline) and self.facts.bear_out(headline):
            return self.prose(headline["text"])
        usable = sum(record.is_usable for record in self.records)
        total = plural(len(self.records), "printed number")
        count = f"Of its {total}, {usable:,} agree with ours or are close."
        if self.changes:
            wrong = self.counts["wrong"]
            count += f" {plural(wrong, 'is', 'are') if wrong else 'None is'} wrong."
        return escape(count)

    @cached_property
    def findings(self) -> list[dict[str, str]]:
        return self._borne_out("findings")

    @property
    def findings_left_out(self) -> int:
        return sum(map(self._rests_on_a_change, self.text.get("findings", [])))

    @cached_property
    def demonstrations(self) -> list[dict[str, str]]:
        return self._borne_out("demonstrations")

    def _borne_out(self, part: str) -> list[dict[str, str]]:
        """An entry whose condition fails gives way to its neutral sentence, if it has one."""
        return [
            entry if self.facts.bear_out(entry) else {"title": entry["otherwise"], "text": ""}
            for entry in self.text.get(part, [])
            if not self._rests_on_a_change(entry)
            if "otherwise" in entry or self.facts.bear_out(entry)
        ]

    @property
    def main_claim(self) -> ClaimRow | None:
        return next((claim for claim in self.claims if claim.main), None)

    @property
    def formulas(self) -> list[Markup]:
        return [Markup(convert(latex, display="block")) for latex in self.text.get("formulas", [])]

    @property
    def datasets(self) -> list[dict[str, Any]]:
        read = {Path(path) for manifest in self.manifests.values() for path in manifest.read}
        used = {path.stem for path in read if ROOT / path.parent == FOLDER}
        return [
            source | {"name": name, "units": list(zip(*read_dataset(name), strict=True))}
            for name, source in sources().items()
            if name in used
        ]

    @cached_property
    def causes(self) -> dict[str, CauseSummary]:
        """The causes that explain some cell."""
        described = self.text.get("causes", {})
        causes = {}
        for name in dict.fromkeys([*described, *(r.cause for r in self.records if r.cause)]):
            records = self.records_with(cause=name)
            if records:
                causes[name] = CauseSummary(
                    title=described.get(name, {}).get("title", name),
                    text=self.prose(described.get(name, {}).get("text", "")),
                    basis=records[0].basis,
                    tables=Counter(record.item for record in records),
                )
        return causes

    @cached_property
    def items(self) -> dict[str, Item]:
        """In the order of text.yaml."""
        shown = [job for job, r in self.manifests.items() if r.kind in ("table", "figure")]
        ordered = dict.fromkeys([*(job for job in self.text["items"] if job in shown), *shown])
        return {job: self._item(job) for job in ordered}

    @property
    def printed_tables(self) -> list[Item]:
        return [item for item in self.items.values() if item.advice]

    def terms(self, *texts: str) -> dict[str, str]:
        """The meanings of the terms that these texts use."""
        return terms_in(" ".join(texts), self.text.get("terms", {}))

    @property
    def terms_of_summary(self) -> dict[str, str]:
        """Those of the headline, and of the advice on each table."""
        reasons = (row.reason for row in self._advice.values())
        titles = (table.title for table in self.printed_tables)
        return self.terms(self.headline.striptags(), *titles, *reasons)

    @cached_property
    def hosts(self) -> dict[str, dict[str, str]]:
        """Items that stand under a finding or a demonstration, each under the first to name it."""
        hosts: dict[str, dict[str, str]] = {}
        for part, key in (("findings", "figure"), ("demonstrations", "item")):
            for entry in (e for e in getattr(self, part) if key in e):
                if entry[key] not in self.items:
                    raise BathtubError(
                        f"papers/{self.name}/text.yaml, {part}: {entry[key]!r} is not a table or "
                        f"figure of {self.name}.smk. Use one of {', '.join(self.items)}."
                    )
                if not self.items[entry[key]].advice:  # a printed table stays with the others
                    hosts.setdefault(entry[key], entry)
        return hosts

    def _item(self, job: str) -> Item:
        records = {(r.row, r.column): r for r in self.records_with(item=job)}
        module, _, function = self.manifests[job].function.partition(":")
        is_table = job in self._tables
        advice = self._advice.get(job)
        changes = self.changes_named(
            [*self.manifests[job].changed, *(advice.changed if advice else ())]
        )
        is_replaced = any(change.is_table and change.name == job for change in changes)
        first = read_tables(self.name)[job] if is_replaced else None
        text = self.text["items"].get(job, {})
        # A remark holds for the replication's own table or figure, and a caption for any.
        words = [text.get("caption", ""), "" if changes else text.get("remark", "")]
        return Item(
            name=job,
            anchor=f"{self.name}-{job}",
            title=item_title(self.name, job, is_changed=bool(self.manifests[job].changed)),
            caption=Markup(" ").join(filter(None, map(self.prose, words))),
            target=f"{self.name}_{job}",
            source=f"scripts/{module.replace('.', '/')}.py, {function}()",
            in_paper=bool(records) or is_numbered(job),
            layout=lay_out(self._tables[job], records, first) if is_table else None,
            png=b"" if is_table else compact_png(outputs(self.name, job, "figure")[0]),
            advice=advice,
            changes=changes,
            withdrawn=len(first.cells.keys() - records.keys()) if first else 0,
            mention=item_label(self.name, job),
        )

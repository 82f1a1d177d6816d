"""Renders the replication report as one self-contained file."""

from collections import Counter
from pathlib import Path
from typing import Any

import yaml

from bathtub.comparison.advice import WEAK
from bathtub.comparison.blocks import DECOY_FACTOR
from bathtub.comparison.checks import STATEMENTS, SYMPTOMS
from bathtub.comparison.compare import BORDERLINE
from bathtub.comparison.verdicts import STANDARD_ERRORS
from bathtub.core.files import write_text
from bathtub.inference.summaries.diagnostics import RHAT_LIMIT
from bathtub.reporting import picture, provenance
from bathtub.reporting.pages import environment
from bathtub.reporting.paper_results import PaperResults
from bathtub.reporting.referee import corrections
from bathtub.reporting.tables import CLOSE


def percent(share: float | str) -> str:
    return f"{100 * float(share):.1f}".removesuffix(".0") + "%"


def plural(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def render_report(
    outputs: list[Path], jobs: dict[str, list[str]], settings: dict[str, Any]
) -> None:
    env = environment()
    papers = [PaperResults(name, names, settings, env) for name, names in jobs.items()]
    records = [record for paper in papers for record in paper.records]
    env.filters.update(percent=percent, plural=plural)
    # Globals, because imported macros see nothing else.
    env.globals.update(
        CLOSE=CLOSE,
        DECOY_FACTOR=DECOY_FACTOR,
        RHAT_LIMIT=RHAT_LIMIT,
        STANDARD_ERRORS=STANDARD_ERRORS,
        STATEMENTS=STATEMENTS,
        SYMPTOMS=SYMPTOMS,
        WEAK=WEAK,
        corrections=corrections,
        picture=picture,
        provenance=provenance,
        run=settings,
    )
    page = env.get_template("report.html").render(
        papers=papers,
        tables=[table for paper in papers for table in paper.printed_tables],
        totals=sum((paper.counts for paper in papers), Counter()),
        contradicting=sum(bool(record["contradicts"]) for record in records),
        decoys_passed=sum(float(r["decoys_passed"]) for r in records) / max(1, len(records)),
        borderline=sum(BORDERLINE in record["note"] for record in records),
        commit=provenance.commit(),
        settings_text=yaml.safe_dump(settings, default_flow_style=None, sort_keys=False),
    )
    write_text(outputs[0], page)

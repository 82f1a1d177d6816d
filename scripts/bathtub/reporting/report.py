"""Renders the replication report as one self-contained file."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from bathtub.comparison.assessment import USABLE
from bathtub.comparison.blocks import PLANTED_FACTOR
from bathtub.comparison.checks import STATEMENTS, SYMPTOMS
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.prose import FILTERS
from bathtub.comparison.ranges import SHORTEST_RUN
from bathtub.comparison.records import BORDERLINE, Record
from bathtub.comparison.values import SHARE_OF_VALUE, STANDARD_ERRORS
from bathtub.comparison.verdicts import WIDEST_RATIO
from bathtub.core.changes import UNDER_YOUR_INPUTS, heading, whose
from bathtub.core.files import write_text
from bathtub.core.formatting import capitalised
from bathtub.inference.summaries.draws import RHAT_LIMIT
from bathtub.reporting import picture, provenance
from bathtub.reporting.overview import advice_in_brief, conclusion_in_brief
from bathtub.reporting.pages import environment
from bathtub.reporting.paper_results import PaperResults
from bathtub.reporting.referee import corrections


class PlantedErrors(NamedTuple):
    """How many were planted, and the shares that pass and that cannot be told."""

    total: int
    passed: float
    cannot_tell: float


def planted(records: Iterable[Record]) -> PlantedErrors:
    found = Counter(assessment for record in records for assessment in record.planted_errors)
    passed = sum(found[assessment] for assessment in USABLE)
    total = max(1, found.total())
    return PlantedErrors(found.total(), passed / total, found["cannot_tell"] / total)


def render_report(
    outputs: list[Path], jobs: dict[str, list[str]], settings: dict[str, Any]
) -> None:
    env = environment()
    papers = [PaperResults(name, names, settings, env) for name, names in jobs.items()]
    records = [record for paper in papers for record in paper.records]
    env.filters.update(FILTERS, planted=planted, capitalised=capitalised)
    # Globals, because imported macros see nothing else.
    env.globals.update(
        NEAR_MAXIMUM=NEAR_MAXIMUM,
        SHARE_OF_VALUE=SHARE_OF_VALUE,
        PLANTED_FACTOR=PLANTED_FACTOR,
        SHORTEST_RUN=SHORTEST_RUN,
        RHAT_LIMIT=RHAT_LIMIT,
        STANDARD_ERRORS=STANDARD_ERRORS,
        STATEMENTS=STATEMENTS,
        SYMPTOMS=SYMPTOMS,
        WIDEST_RATIO=WIDEST_RATIO,
        UNDER_YOUR_INPUTS=UNDER_YOUR_INPUTS,
        advice_in_brief=advice_in_brief,
        conclusion_in_brief=conclusion_in_brief,
        changes=[change for paper in papers for change in paper.changes],
        corrections=corrections,
        heading=heading,
        whose=whose,
        picture=picture,
        provenance=provenance,
        run=settings,
    )
    shown = {key: value for key, value in settings.items() if key != "remake"}
    page = env.get_template("report.html").render(
        papers=papers,
        tables=[table for paper in papers for table in paper.printed_tables],
        totals=sum((paper.counts for paper in papers), Counter()),
        records=records,
        borderline=sum(BORDERLINE in record.flags for record in records),
        commit=provenance.commit(),
        settings_text=yaml.safe_dump(shown, default_flow_style=None, sort_keys=False),
    )
    write_text(outputs[0], page)

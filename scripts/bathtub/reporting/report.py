"""Renders the replication report as one self-contained file."""

from collections import Counter
from pathlib import Path
from typing import Any

import yaml

from bathtub.comparison.compare import BORDERLINE
from bathtub.comparison.verdicts import STANDARD_ERRORS, VERDICTS
from bathtub.core.files import write_text
from bathtub.reporting import provenance
from bathtub.reporting.pages import environment
from bathtub.reporting.paper_results import PaperResults


def render_report(
    outputs: list[Path], jobs: dict[str, list[str]], settings: dict[str, Any]
) -> None:
    env = environment()
    env.globals.update(VERDICTS=VERDICTS)
    papers = [PaperResults(name, names, settings, env) for name, names in jobs.items()]
    page = env.get_template("report.html").render(
        papers=papers,
        totals=sum((paper.counts for paper in papers), Counter()),
        borderline=sum(len(paper.select(containing=BORDERLINE)) for paper in papers),
        settings=settings,
        settings_text=yaml.safe_dump(settings, default_flow_style=None, sort_keys=False),
        standard_errors=STANDARD_ERRORS,
        provenance=provenance,
    )
    write_text(outputs[0], page)

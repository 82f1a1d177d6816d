"""Finds the papers: every folder under papers/ that has a text.yaml."""

from functools import cache
from pathlib import Path
from typing import Any

from bathtub.core.files import PACKAGE, read_yaml

PAPERS = PACKAGE / "papers"
_USUAL_TITLES = {
    "comparison": "Verdicts on the printed numbers",
    "claims": "Verdicts on the conclusions",
}


@cache
def paper_text(paper: str) -> dict[str, Any]:
    """The paper's titles and prose."""
    return dict(read_yaml(PAPERS / paper / "text.yaml"))


def ranges_path(paper: str) -> Path:
    return PAPERS / paper / "ranges.yaml"


@cache
def paper_ranges(paper: str) -> dict[str, Any]:
    """What the paper allows for each input that it omits. It may declare none."""
    return dict(read_yaml(ranges_path(paper))) if ranges_path(paper).exists() else {}


def paper_names() -> list[str]:
    found = [text.parent.name for text in PAPERS.glob("*/text.yaml")]
    return sorted(found, key=lambda paper: (paper_text(paper).get("order", 99), paper))


def item_title(paper: str, item: str) -> str:
    """For example "Table 3. Posterior summaries"."""
    title = paper_text(paper)["items"].get(item, {}).get("title", _USUAL_TITLES.get(item, item))
    kind = item.rstrip("0123456789")
    return f"{kind.title()} {item[len(kind) :]}. {title}" if kind in ("table", "figure") else title

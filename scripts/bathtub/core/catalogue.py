"""Finds the papers: every folder under papers/ that has a plan.py."""

from functools import cache
from typing import Any

from bathtub.core.files import PACKAGE, read_yaml

PAPERS = PACKAGE / "papers"


@cache
def paper_text(paper: str) -> dict[str, Any]:
    """The paper's titles and prose."""
    return dict(read_yaml(PAPERS / paper / "text.yaml"))


def paper_names() -> list[str]:
    found = [plan.parent.name for plan in PAPERS.glob("*/plan.py")]
    return sorted(found, key=lambda paper: (paper_text(paper).get("order", 99), paper))


def item_title(paper: str, item: str) -> str:
    """For example "Table 3. Posterior summaries"."""
    title = paper_text(paper)["items"].get(item, {}).get("title", item)
    kind = item.rstrip("0123456789")
    return f"{kind.title()} {item[len(kind) :]}. {title}" if kind in ("table", "figure") else title

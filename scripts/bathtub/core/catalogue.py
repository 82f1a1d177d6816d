"""Finds the papers: every folder under papers/ that has a text.yaml."""

from functools import cache
from pathlib import Path
from typing import Any

from bathtub.core.files import PACKAGE, read_yaml
from bathtub.core.formatting import capitalised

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


@cache
def paper_schema(paper: str) -> dict[str, Any]:
    """Of its section of config.yaml. It may have none."""
    path = PAPERS / paper / "schema.yaml"
    return dict(read_yaml(path)) if path.exists() else {}


def paper_inputs(paper: str) -> dict[str, Any]:
    """The schema of each key that is an input, and does not only buy precision."""
    keys = paper_schema(paper).get("properties", {})
    return {key: schema for key, schema in keys.items() if "input" in schema}


def replication_inputs(paper: str) -> dict[str, Any]:
    return {key: schema["default"] for key, schema in paper_inputs(paper).items()}


def paper_names() -> list[str]:
    found = [text.parent.name for text in PAPERS.glob("*/text.yaml")]
    return sorted(found, key=lambda paper: (paper_text(paper).get("order", 99), paper))


def _numbered_label(item: str) -> str:
    kind = item.rstrip("0123456789")
    return f"{kind.title()} {item[len(kind) :]}" if kind in ("table", "figure") else ""


def is_numbered(item: str) -> bool:
    return bool(_numbered_label(item))


def item_label(paper: str, item: str) -> str:
    """Its name within a sentence, such as "Table 3" or "the second Table 4".

    One with neither a number nor a `label` goes by the start of its title.
    """
    text = paper_text(paper)["items"].get(item, {})
    title: str = text.get("title", _USUAL_TITLES.get(item, item))
    return text.get("label") or _numbered_label(item) or title.partition(", ")[0]


def as_heading(label: str) -> str:
    return capitalised(label.removeprefix("the "))


def item_title(paper: str, item: str, is_changed: bool = False) -> str:
    """For example "Table 3. Posterior summaries"."""
    text = paper_text(paper)["items"].get(item, {})
    title: str = text.get("title", _USUAL_TITLES.get(item, item))
    if is_changed:
        title = text.get("title_if_changed", title)
    return f"{as_heading(item_label(paper, item))}. {title}" if is_numbered(item) else title

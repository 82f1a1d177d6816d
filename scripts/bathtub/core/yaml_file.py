"""Reads a YAML file as people write it, and remembers the line of every key."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.files import read_typed_text

Key = tuple[str | int, ...]


@dataclass(frozen=True)
class Document:
    """`origin` is the file's name, for messages."""

    origin: str
    content: dict[str, Any]
    lines: dict[Key, int] = field(default_factory=dict)


def _lines(node: yaml.Node | None, key: Key, path: Path, seen: set[int]) -> dict[Key, int]:
    """A mapping that an alias repeats is visited once, since it may even hold itself."""
    lines: dict[Key, int] = {}
    if isinstance(node, yaml.MappingNode) and id(node) not in seen:
        seen.add(id(node))
        for name, value in node.value:
            here, line = (*key, str(name.value)), name.start_mark.line + 1
            if here in lines:
                raise BathtubError(
                    f"{path}, line {line}: {name.value!r} is already set on line {lines[here]}. "
                    "Keep one of the two."
                )
            lines |= {here: line} | _lines(value, here, path, seen)
    return lines


def read_document(path: Path, loader: Any) -> Document:
    text = read_typed_text(path)
    try:
        lines = _lines(yaml.compose(text, loader), (), path, set())
        content = yaml.load(text, loader)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        place = f", line {mark.line + 1}" if mark else ""
        raise BathtubError(
            f"{path}{place}: not valid YAML ({getattr(error, 'problem', 'unreadable text')}). "
            "Write 'key: value', and indent with plain spaces, not tabs or no-break spaces. "
            "Put quotes around text that begins with a bracket."
        ) from error
    if not isinstance(content, dict | None):
        raise BathtubError(f"{path}, line 1: expected lines of the form 'key: value'.")
    return Document(str(path), content or {}, lines)


def suggestion(wrong: object, allowed: Iterable[object]) -> str:
    """What to write in place of an unknown key or value."""
    names = {str(name).lower(): str(name) for name in allowed}
    if close := get_close_matches(str(wrong).strip().lower(), names, 1):
        return f"Did you mean {names[close[0]]!r}?"
    return f"Use one of: {', '.join(names.values())}."

"""Reads a YAML file as people write it, and remembers the line of every key."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import chain
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.files import read_typed_text

Key = tuple[str | int, ...]


# Aliases within aliases double at each level, so a few lines could stand for gigabytes.
MOST_REPEATED = 100_000


@dataclass(frozen=True)
class Document:
    """`origin` is the file's name, for messages. `root` knows where each value stands in it."""

    origin: str
    content: dict[str, Any]
    lines: dict[Key, int] = field(default_factory=dict)
    root: yaml.Node | None = None


def _refuse_too_many_aliases(root: yaml.Node, path: Path) -> None:
    sizes: dict[int, int] = {}
    repeated = 0

    def characters(node: yaml.Node) -> int:
        nonlocal repeated
        if id(node) in sizes:
            repeated += sizes[id(node)]
            if repeated > MOST_REPEATED:
                raise BathtubError(
                    f"{path}, line {node.start_mark.line + 1}: aliases (*name) repeat over the "
                    f"limit of {MOST_REPEATED:,} characters. Use fewer, and none within another."
                )
        elif isinstance(node, yaml.ScalarNode):
            sizes[id(node)] = 1 + len(node.value)
        else:
            sizes[id(node)] = 1  # it may hold itself
            is_mapping = isinstance(node, yaml.MappingNode)
            inner = chain.from_iterable(node.value) if is_mapping else node.value
            sizes[id(node)] = 1 + sum(map(characters, inner))
        return sizes[id(node)]

    characters(root)


def _lines(node: yaml.Node | None, key: Key, path: Path, seen: set[int]) -> dict[Key, int]:
    """A mapping that an alias repeats is visited once, since it may even hold itself."""
    lines: dict[Key, int] = {}
    if isinstance(node, yaml.MappingNode) and id(node) not in seen:
        seen.add(id(node))
        for name, value in node.value:
            here = (*key, str(name.value))
            line = name.start_mark.line + 1
            if here in lines:
                raise BathtubError(
                    f"{path}, line {line}: {name.value!r} is already set on line {lines[here]}. "
                    "Keep one of the two."
                )
            lines |= {here: line} | _lines(value, here, path, seen)
    return lines


def read_document(path: Path, loader: Any, prepare: Callable[[str], str] = str) -> Document:
    """`prepare` may rewrite the text first, but must keep its lines."""
    text = prepare(read_typed_text(path))
    try:
        root = yaml.compose(text, loader)
        if root is None:
            return Document(str(path), {})
        _refuse_too_many_aliases(root, path)
        lines = _lines(root, (), path, set())
        content = loader("").construct_document(root)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        place = f", line {mark.line + 1}" if mark else ""
        raise BathtubError(
            f"{path}{place}: not valid YAML ({getattr(error, 'problem', 'unreadable text')}). "
            "Write 'key: value', and indent with plain spaces, not tabs or no-break spaces. "
            "Put quotes around text that begins with a bracket, or holds a colon."
        ) from error
    if not isinstance(content, dict | None):
        raise BathtubError(f"{path}, line 1: expected lines of the form 'key: value'.")
    return Document(str(path), content or {}, lines, root)


def suggestion(wrong: object, allowed: Iterable[object]) -> str:
    """What to write in place of an unknown key or value."""
    names = {str(name).lower(): str(name) for name in allowed}
    close = get_close_matches(str(wrong).strip().lower(), names, 1)
    if close:
        return f"Did you mean {names[close[0]]!r}?"
    return f"Use one of: {', '.join(names.values())}."


def as_boolean(typed: Any) -> Any:
    """For a key that takes true or false. Anything else is returned as it is."""
    return yaml.SafeLoader.bool_values.get(str(typed).lower(), typed)

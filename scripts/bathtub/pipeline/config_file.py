"""Reads a config.yaml as people write it, and remembers the line of every key."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError

Key = tuple[str | int, ...]


class _Loader(yaml.SafeLoader):
    """Reads 1e-3 as a number, as YAML 1.2 does."""


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


@dataclass(frozen=True)
class Layer:
    """One source of settings."""

    origin: str
    content: dict[str, Any]
    lines: dict[Key, int] = field(default_factory=dict)


def _lines(node: yaml.Node | None, key: Key, path: Path) -> dict[Key, int]:
    lines: dict[Key, int] = {}
    if isinstance(node, yaml.MappingNode):
        for name, value in node.value:
            here, line = (*key, str(name.value)), name.start_mark.line + 1
            if here in lines:
                raise BathtubError(
                    f"{path}, line {line}: {name.value!r} is already set on line {lines[here]}. "
                    "Keep one of the two."
                )
            lines |= {here: line} | _lines(value, here, path)
    return lines


def read_layer(path: Path) -> Layer:
    try:
        raw = path.read_bytes()
        try:
            text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        except UnicodeError:
            text = raw.decode("cp1252")
        lines = _lines(yaml.compose(text, _Loader), (), path)
        content = yaml.load(text, _Loader)
    except (OSError, UnicodeError) as error:
        raise BathtubError(f"{path}: cannot be read ({error}). Save it as UTF-8 text.") from error
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f", line {mark.line + 1}" if mark else ""
        raise BathtubError(
            f"{path}{place}: not valid YAML ({getattr(error, 'problem', 'unreadable text')}). "
            "Write 'key: value', and indent with spaces, not tabs."
        ) from error
    if not isinstance(content, dict | None):
        raise BathtubError(f"{path}, line 1: expected lines of the form 'key: value'.")
    return Layer(str(path), content or {}, lines)


def command_line_layer(overrides: dict[str, Any]) -> Layer:
    """Snakemake leaves numbers inside lists and mappings as text; turn them back."""

    def typed(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: typed(part) for key, part in value.items()}
        if isinstance(value, list):
            return [typed(part) for part in value]
        is_number = isinstance(value, str) and re.fullmatch(r"-?\d+\.?\d*([eE][-+]?\d+)?", value)
        return yaml.load(value, _Loader) if is_number else value

    return Layer("--config or --configfile", typed(overrides))

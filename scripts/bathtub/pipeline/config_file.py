"""Reads a config.yaml as people write it, and remembers the line of every key."""

import re
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError

Key = tuple[str | int, ...]
SIZES = {"full", "quick"}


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


def _read_text(path: Path) -> str:
    try:
        raw = path.read_bytes()
        with suppress(UnicodeError):
            return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        text = raw.decode("cp1252")
    except (OSError, UnicodeError) as error:
        raise BathtubError(f"{path}: cannot be read ({error}). Save it as UTF-8 text.") from error
    print(f"warning: {path} is not UTF-8, so it was read as Windows-1252.", file=sys.stderr)
    return text


def read_layer(path: Path) -> Layer:
    text = _read_text(path)
    try:
        lines = _lines(yaml.compose(text, _Loader), (), path)
        content = yaml.load(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f", line {mark.line + 1}" if mark else ""
        raise BathtubError(
            f"{path}{place}: not valid YAML ({getattr(error, 'problem', 'unreadable text')}). "
            "Write 'key: value', and indent with plain spaces, not tabs or no-break spaces."
        ) from error
    if not isinstance(content, dict | None):
        raise BathtubError(f"{path}, line 1: expected lines of the form 'key: value'.")
    return Layer(str(path), content or {}, lines)


def _typed(value: Any, schema: Any) -> Any:
    schema = schema if isinstance(schema, dict) else {}
    if isinstance(value, dict):
        known, others = schema.get("properties", {}), schema.get("additionalProperties")
        # The two sides of {full: ..., quick: ...} are each what the whole should be.
        others = schema if set(value) == SIZES else others
        return {key: _typed(part, known.get(key, others)) for key, part in value.items()}
    if isinstance(value, list):
        return [_typed(part, schema.get("items")) for part in value]
    is_number = isinstance(value, str) and re.fullmatch(r"-?\d+\.?\d*([eE][-+]?\d+)?", value)
    may_be_text = "string" in schema.get("type", "")
    return yaml.load(value, _Loader) if is_number and not may_be_text else value


def command_line_layer(overrides: dict[str, Any], schema: dict[str, Any]) -> Layer:
    """Snakemake leaves some numbers as text. Turn them back, unless the schema allows text."""
    return Layer("--config or --configfile", _typed(overrides, schema))

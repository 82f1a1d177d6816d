"""The sources of settings, each read as a layer: a config.yaml, and the command line.

YAML would guess each value's type from its look: 050 is then 40, and Off is false. Here a value is
read as text, and the schema says whether its key takes text, a number, or true and false.
"""

import json
import re
import shlex
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.errors import BathtubError
from bathtub.core.yaml_file import Document, as_boolean, read_document

SIZES = {"full", "quick"}
Schema = dict[str, Any]
_WHOLE = re.compile(r"[-+]?\d[\d_]*", re.ASCII)
_REAL = re.compile(r"[-+]?(\d[\d_]*\.?[\d_]*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_IN_ANOTHER_BASE = re.compile(r"0(x[\da-fA-F]+|o[0-7]+|b[01]+)")


class _Unquoted(str):
    """A value whose type is still open."""


class _Loader(yaml.SafeLoader):
    """Of YAML's guesses it keeps only `<<`, which merges, and null."""


_Loader.yaml_implicit_resolvers = {}
_Loader.add_implicit_resolver("tag:yaml.org,2002:merge", re.compile("<<$"), ["<"])
_Loader.add_implicit_resolver("tag:yaml.org,2002:null", re.compile("(~|null|)$"), ["~", "n", ""])
_Loader.add_implicit_resolver("!unquoted", re.compile(""), None)
_Loader.add_constructor("!unquoted", lambda loader, node: _Unquoted(node.value))


def _number(text: str) -> int | float | None:
    with suppress(ValueError):
        if _WHOLE.fullmatch(text):
            return int(text)
        if _REAL.fullmatch(text):
            return float(text)
        if _IN_ANOTHER_BASE.fullmatch(text):
            return int(text, 0)
    return None


def _scalar(text: str, schema: Schema) -> Any:
    types = schema.get("type", "")
    number = _number(text)
    if "string" in types:
        # A column may be a position. But 050 would not come back as it was typed.
        is_number = isinstance(number, int) and ("integer" in types or "number" in types)
        return number if is_number and str(number) == text else str(text)
    if "boolean" in types or text.lower() in ("true", "false"):
        return as_boolean(str(text))
    if text.lower() == "null":
        return None
    return str(text) if number is None else number


def _typed(value: Any, schema: Any, root: Schema, is_open: type) -> Any:
    """Text of the class `is_open` gets the type that the schema asks for."""
    schema = schema if isinstance(schema, dict) else {}
    reference = schema.get("$ref")
    if reference:
        schema = root["$defs"].get(reference.rpartition("/")[2], {})

    def within(part: Any, its_schema: Any) -> Any:
        return _typed(part, its_schema, root, is_open)

    if isinstance(value, dict):
        known = schema.get("properties", {})
        others = schema.get("additionalProperties")
        # In {full: ..., quick: ...}, and in {file: ...}, each part is what the whole should be.
        others = schema if set(value) in (SIZES, {"file"}) else others
        return {str(key): within(part, known.get(key, others)) for key, part in value.items()}
    if isinstance(value, list):
        return [within(part, schema.get("items")) for part in value]
    return _scalar(str(value), schema) if isinstance(value, is_open) else value


def read_layer(path: Path, schema: Schema) -> Document:
    document = read_document(path, _Loader)
    try:
        return replace(document, content=_typed(document.content, schema, schema, _Unquoted))
    except RecursionError:
        raise BathtubError(f"{path}: an alias (*name) stands within its own anchor.") from None


def command_line_layer(overrides: dict[str, Any], schema: Schema) -> Document:
    """Snakemake leaves the values within a list or a mapping as text."""
    return Document("--config or --configfile", _typed(overrides, schema, schema, str))


def are_plain_yaml(files: Iterable[Path]) -> bool:
    """Snakemake also takes JSON, which leaves nothing to guess, and templates."""
    return all(
        file.suffix != ".json" and file.is_file() and b"__use_yte__" not in file.read_bytes()
        for file in files
    )


def remake_flags(to_remake: dict[str, Any], paper: str) -> str:
    """The end of a shell command that gives a paper's jobs these settings."""
    flags = {key: to_remake[key] for key in ("seed", "size", "sampler", paper) if key in to_remake}
    if paper in to_remake.get("replies", {}):
        flags["replies"] = {paper: to_remake["replies"][paper]}
    words = (f"{key}={_on_one_line(value)}" for key, value in flags.items())
    return shlex.join(["--config", *words])


def _on_one_line(value: Any) -> str:
    if not isinstance(value, dict):
        return str(value)
    # Snakemake would read null as a word. And by way of JSON, no value is an alias of another.
    plain = json.loads(
        json.dumps(value), object_hook=lambda part: {k: v for k, v in part.items() if v is not None}
    )
    return yaml.safe_dump(
        plain, default_flow_style=True, sort_keys=False, allow_unicode=True, width=inf
    ).strip()

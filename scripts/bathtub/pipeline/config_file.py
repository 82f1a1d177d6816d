"""The sources of settings, each read as a layer: a config.yaml, and the command line."""

import json
import re
import shlex
from math import inf
from pathlib import Path
from typing import Any

import yaml

from bathtub.core.yaml_file import Document, read_document

SIZES = {"full", "quick"}


class _Loader(yaml.SafeLoader):
    """Reads 1e-3 as a number, as YAML 1.2 does."""


_Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+\.?\d*[eE][-+]?\d+$"), list("-+0123456789")
)


def read_layer(path: Path) -> Document:
    return read_document(path, _Loader)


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


def command_line_layer(overrides: dict[str, Any], schema: dict[str, Any]) -> Document:
    """Snakemake leaves some numbers as text. Turn them back, unless the schema allows text."""
    return Document("--config or --configfile", _typed(overrides, schema))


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

"""Merges the default settings, the folder's config.yaml and the command line, and checks them."""

from math import isfinite
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, FormatChecker, ValidationError

from bathtub.core.catalogue import PAPERS, paper_names
from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, read_yaml
from bathtub.core.yaml_file import Document, Key, suggestion
from bathtub.pipeline.config_file import SIZES, command_line_layer, read_layer

Settings = dict[str, Any]

_TYPE_NAMES = {
    "integer": "a whole number",
    "number": "a number",
    "string": "text",
    "array": "a list, such as [1, 2]",
    "object": "indented 'key: value' lines",
}
_FORMATS = FormatChecker(formats=())


@_FORMATS.checks("rising-bounds", raises=TypeError)
def _rising_bounds(prior: Any) -> bool:
    is_uniform = isinstance(prior, list) and len(prior) == 3 and prior[0] == "uniform"
    return not is_uniform or 0 <= prior[1] < prior[2]


def _merged(base: Any, change: Any) -> Any:
    if isinstance(base, dict) and change is None:  # a heading with everything commented out
        return base
    if not (isinstance(base, dict) and isinstance(change, dict)):
        return change
    return base | {key: _merged(base.get(key), value) for key, value in change.items()}


def _at_size(value: Any, size: str) -> Any:
    if isinstance(value, dict):
        if set(value) == SIZES:
            return _at_size(value[size], size)
        return {key: _at_size(part, size) for key, part in value.items()}
    if isinstance(value, list):
        return [_at_size(part, size) for part in value]
    if isinstance(value, float):  # 1e4 replicates is a whole number; .nan is no number at all
        return str(value) if not isfinite(value) else int(value) if value.is_integer() else value
    return value


def _closed(schema: Any) -> Any:
    if not isinstance(schema, dict):
        return schema
    closed = {key: _closed(part) for key, part in schema.items()}
    if "properties" not in schema:
        return closed
    return {"additionalProperties": False, "required": list(schema["properties"])} | closed


def _schema() -> dict[str, Any]:
    schema = read_yaml(ROOT / "workflow" / "schemas" / "config.schema.yaml")
    schema["properties"]["papers"]["items"] = {"enum": paper_names()}
    for path in PAPERS.glob("*/schema.yaml"):
        schema["properties"][path.parent.name] = read_yaml(path)
    return dict(_closed(schema))


def _explain(error: ValidationError) -> tuple[Key, str]:
    key, found, wanted = tuple(error.absolute_path), error.instance, error.validator_value
    schema: Any = error.schema
    if error.validator == "additionalProperties" and isinstance(found, dict):
        unknown = next(name for name in found if name not in schema["properties"])
        return (*key, unknown), f"unknown key. {suggestion(unknown, schema['properties'])}"
    if error.validator == "required":
        return key, f"{error.message}. Add it."
    if error.validator == "enum":
        return key, f"{found!r} is not allowed. {suggestion(found, schema['enum'])}"
    if "description" in schema:
        return key, f"{found!r} will not do. Give {schema['description']}."
    if error.validator == "type":
        return key, f"{found!r} will not do. Give {_TYPE_NAMES.get(str(wanted), 'a name')}."
    return key, f"{error.message}. Change the value."


def _place(key: Key, layers: list[Document]) -> str:
    """The last layer that sets the most of this key, and its line."""

    def depth(layer: Document) -> int:
        content: Any = layer.content
        for level, name in enumerate(key):
            if not isinstance(content, dict) or name not in content:
                return level
            content = content[name]
        return len(key)

    layer = max(reversed(layers), key=depth)
    line = layer.lines.get(tuple(map(str, key[: depth(layer)])))
    return layer.origin + (f", line {line}" if line else "")


def load_settings(overrides: dict[str, Any], folder: Path = Path()) -> Settings:
    own, default = folder / "config.yaml", ROOT / "config.yaml"
    layers = [read_layer(own)] if own.exists() else []
    if own.resolve() != default:
        layers.insert(0, read_layer(default))
    schema = _schema()
    layers.append(command_line_layer(overrides, schema))
    merged: Settings = {"checks": {}}  # a checkout may keep its config.yaml from before version 1.2
    for layer in layers:
        merged = _merged(merged, layer.content)
    if isinstance(papers := merged.get("papers"), str):
        merged["papers"] = paper_names() if papers == "all" else papers.replace(",", " ").split()
    if isinstance(checks := merged["checks"], dict):  # an entry may be written as a data set's is
        is_long = {name for name, e in checks.items() if isinstance(e, dict) and set(e) == {"file"}}
        merged["checks"] = checks | {name: checks[name]["file"] for name in is_long}

    validator = Draft202012Validator(schema, format_checker=_FORMATS)
    for size in sorted(SIZES):
        errors = validator.iter_errors(_at_size(merged, size))
        # A mistyped key also shows up as a missing one; the first is the helpful message.
        for error in sorted(errors, key=lambda e: e.validator == "required")[:1]:
            key, problem = _explain(error)
            name = ".".join(map(str, key)) or "settings"
            raise BathtubError(f"{_place(key, layers)}: {name}: {problem}")
    return dict(_at_size(merged, merged["size"]))

"""Merges the default settings, the folder's config.yaml and the command line, and checks them."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cache, reduce
from itertools import pairwise
from math import isfinite
from pathlib import Path
from typing import Any, NoReturn

from jsonschema import Draft202012Validator, FormatChecker, ValidationError

from bathtub.core.catalogue import paper_inputs, paper_names, paper_schema
from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT, read_yaml
from bathtub.core.formatting import listed
from bathtub.core.printed import printed_paths
from bathtub.core.yaml_file import Document, Key, suggestion
from bathtub.pipeline.config_file import SIZES, command_line_layer, read_layer
from bathtub.pipeline.ownership import changes_to, with_changes

Settings = dict[str, Any]

_TYPE_NAMES = {
    "integer": "a whole number",
    "number": "a number",
    "string": "text",
    "boolean": "true or false",
    "array": "a list, such as [1, 2]",
    "object": "indented 'key: value' lines",
}
_FORMATS = FormatChecker(formats=())


@_FORMATS.checks("rising-bounds", raises=TypeError)
def _rising_bounds(prior: Any) -> bool:
    is_uniform = isinstance(prior, list) and len(prior) == 3 and prior[0] == "uniform"
    return not is_uniform or 0 <= prior[1] < prior[2]


@_FORMATS.checks("rising", raises=TypeError)
def _rising(values: Any) -> bool:
    return not isinstance(values, list) or all(a < b for a, b in pairwise(values))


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
    keys = schema["properties"]
    keys["papers"]["items"] = {"enum": paper_names()}
    keys["replies"]["properties"] = dict.fromkeys(paper_names(), schema["$defs"]["reply"])
    keys |= {paper: paper_schema(paper) for paper in paper_names() if paper_schema(paper)}
    return dict(_closed(schema))


def _defaults(schema: dict[str, Any]) -> Settings:
    """The replication's settings. With them, a config.yaml from an earlier release is whole."""
    found = {}
    for key, part in schema.get("properties", {}).items():
        if "default" in part:
            found[key] = part["default"]
            continue
        within = _defaults(part)
        if within:
            found[key] = within
    return found


@cache
def replication_settings() -> Settings:
    """At full size."""
    return dict(_at_size(_defaults(_schema()), "full"))


def _explain(error: ValidationError) -> tuple[Key, str]:
    key = tuple(error.absolute_path)
    found = error.instance
    wanted = error.validator_value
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


def _refuse(key: Key, problem: str, layers: list[Document]) -> NoReturn:
    name = ".".join(map(str, key)) or "settings"
    raise BathtubError(f"{_place(key, layers)}: {name}: {problem}")


def _first_mistake(settings: Settings, schema: dict[str, Any]) -> tuple[Key, str] | None:
    validator = Draft202012Validator(schema, format_checker=_FORMATS)
    errors = (e for size in sorted(SIZES) for e in validator.iter_errors(_at_size(settings, size)))
    # A mistyped key also shows up as a missing one; the first is the helpful message.
    error = min(errors, key=lambda e: e.validator == "required", default=None)
    return _explain(error) if error else None


def _check_reply(
    paper: str, settings: Settings, schema: dict[str, Any], layers: list[Document]
) -> None:
    reply = settings["replies"][paper]
    inputs = reply.get("inputs") or {}
    tables = reply.get("tables") or {}
    if not inputs and not tables:
        _refuse(("replies", paper), "a reply needs `inputs`, `tables` or both.", layers)
    allowed = [key for key, declared in paper_inputs(paper).items() if declared["input"] != "ours"]
    for key in (key for key in inputs if key not in allowed):
        problem = f"not an input of the paper. {suggestion(key, allowed)}"
        if key in settings.get(paper, {}):
            problem = f"this is a setting of ours. The paper's inputs are {listed(allowed)}."
        _refuse(("replies", paper, "inputs", key), problem, layers)
    mistake = _first_mistake(_merged(settings, {paper: inputs}), schema) if inputs else None
    if mistake:
        _refuse(("replies", paper, "inputs", *mistake[0][1:]), mistake[1], layers)
    printed = [path.stem for path in printed_paths(paper)]
    for table, file in tables.items():
        place = ("replies", paper, "tables", table)
        if table not in printed:
            _refuse(place, f"the paper prints no such table. {suggestion(table, printed)}", layers)
        if not Path(file).is_file():
            problem = f"there is no file {file!r}. Give its path from the folder that you run in."
            _refuse(place, problem, layers)


def _differing(settings: Any, *others: Any) -> Any:
    """The part of the settings that differs from any of the others."""
    if not all(isinstance(value, dict) for value in (settings, *others)):
        return settings
    return {
        key: _differing(value, *(other.get(key) for other in others))
        for key, value in settings.items()
        if any(value != other.get(key) for other in others)
    }


def _with_owners(settings: Settings, replication: Settings) -> Settings:
    """Puts the replies' inputs into the papers' sections, and lists all `changes`."""
    used: Settings = settings | {"changes": []}
    for paper in paper_names():
        section = settings.get(paper, {})
        reply = settings["replies"].get(paper, {})
        changes = list(changes_to(paper, replication.get(paper, {}), section, reply))
        if changes:
            used[paper] = with_changes(section, changes)
            used["changes"] += [asdict(change) for change in changes]
    return used


def load_settings(
    overrides: dict[str, Any], folder: Path = Path(), files: Sequence[Path] = ()
) -> Settings:
    """The keys of config.yaml, and two that follow from them.

    `changes` has the fields of each `Change`. `to_remake` is what --config must be given to repeat
    the run, whether in this folder or in a new one. `files` are those of --configfile.
    """
    own = folder / "config.yaml"
    default = ROOT / "config.yaml"
    schema = _schema()
    layers = [read_layer(own, schema)] if own.exists() else []
    if own.resolve() != default:
        layers.insert(0, read_layer(default, schema))
    defaults = _defaults(schema)
    in_files = reduce(_merged, (layer.content for layer in layers), defaults)
    flags = [*(read_layer(file, schema) for file in files), command_line_layer(overrides, schema)]
    layers += flags
    merged = dict(reduce(_merged, (layer.content for layer in flags), in_files))

    papers = merged.get("papers")
    if isinstance(papers, str):
        merged["papers"] = paper_names() if papers == "all" else papers.replace(",", " ").split()
    checks = merged["checks"]
    if isinstance(checks, dict):  # an entry may be written as a data set's is
        is_long = {name for name, e in checks.items() if isinstance(e, dict) and set(e) == {"file"}}
        merged["checks"] = checks | {name: checks[name]["file"] for name in is_long}
    mistake = _first_mistake(merged, schema)
    if mistake:
        _refuse(*mistake, layers)
    for paper in merged["replies"]:
        _check_reply(paper, merged, schema, layers)

    # A user's own paper may declare no defaults.
    released = _merged(layers[0].content, defaults)
    settings, replication, without_flags = (
        _at_size(source, merged["size"]) for source in (merged, released, in_files)
    )
    to_remake = {"seed": settings["seed"]} | _differing(settings, replication, without_flags)
    return _with_owners(settings, replication) | {"to_remake": to_remake}

"""Stored chains and replicates: nested mappings of arrays in a plain .npz file, never a pickle."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import numpy as np

from bathtub.core.files import atomic


def _flatten(content: Any, prefix: str) -> Iterator[tuple[str, Any]]:
    if is_dataclass(content):
        content = {field.name: getattr(content, field.name) for field in fields(content)}
    if isinstance(content, Mapping | Iterator):
        for key, part in content.items() if isinstance(content, Mapping) else content:
            yield from _flatten(part, f"{prefix}{key}/")
    else:
        yield prefix[:-1], content


def save_store(content: Any, paths: list[Path], size: str) -> None:
    """`content` may also yield (name, part) pairs: each is written as it comes, and let go."""
    with atomic(paths[0]) as scratch, ZipFile(scratch, "w") as archive:
        for name, array in _flatten(content, ""):
            with archive.open(f"{name}.npy", "w", force_zip64=True) as file:
                np.save(file, array, allow_pickle=False)


def load_store(path: Path, part: str = "") -> dict[str, Any]:
    """The stored mapping, or only the branch `part` of it."""
    prefix = f"{part}/" if part else ""
    content: dict[str, Any] = {}
    with np.load(path) as archive:
        for key in archive.files:
            if key.startswith(prefix):
                *branches, leaf = key.removeprefix(prefix).split("/")
                place = content
                for branch in branches:
                    place = place.setdefault(branch, {})
                place[leaf] = archive[key]
    return content


def parts_of(path: Path) -> set[str]:
    """The names of the stored mapping's branches, without loading them."""
    with ZipFile(path) as archive:
        return {name.partition("/")[0] for name in archive.namelist()}

"""The code that a job runs. Snakemake does not see imports, so we find them by parsing."""

import ast
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from bathtub.core.files import PACKAGE

# Another release of these may change a digit or a pixel.
_LIBRARIES = ("numpy", "scipy", "emcee", "arviz-stats", "matplotlib")


@cache
def module_path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


def _imported_names(statements: list[ast.stmt]) -> Iterator[str]:
    for statement in statements:
        if isinstance(statement, ast.ImportFrom):
            yield statement.module or ""
            yield from (f"{statement.module}.{alias.name}" for alias in statement.names)
        elif isinstance(statement, ast.Import):
            yield from (alias.name for alias in statement.names)
        elif getattr(getattr(statement, "test", None), "id", "") != "TYPE_CHECKING":
            for part in ("body", "orelse", "handlers", "finalbody", "cases"):
                yield from _imported_names(getattr(statement, part, []))


@cache
def _imports(module: str) -> frozenset[str]:
    names = _imported_names(ast.parse(module_path(module).read_bytes()).body)
    return frozenset(n for n in names if n.startswith("bathtub.") and module_path(n).is_file())


def imported_modules(*modules: str) -> set[str]:
    """These modules and all of Bathtub's that they import, however indirectly."""
    found, waiting = set(), set(modules)
    while waiting:
        module = waiting.pop()
        found.add(module)
        waiting |= _imports(module) - found
    return found


def code_paths(*modules: str) -> list[Path]:
    """The files of a job that calls into these modules."""
    return [module_path(m) for m in sorted(imported_modules("bathtub.pipeline.job", *modules))]


@cache
def library_versions() -> list[str]:
    return [metadata.version(library) for library in _LIBRARIES]

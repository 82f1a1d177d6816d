"""The source files that a job runs. Snakemake does not see imports, so they become its inputs."""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from bathtub.core.files import PACKAGE


def module_path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


def _imported_names(statements: list[ast.stmt]) -> Iterator[str]:
    for statement in statements:
        if isinstance(statement, ast.ImportFrom):
            yield statement.module or ""
            yield from (f"{statement.module}.{alias.name}" for alias in statement.names)
        elif isinstance(statement, ast.Import):
            yield from (alias.name for alias in statement.names)
        elif not (isinstance(statement, ast.If) and ast.unparse(statement.test) == "TYPE_CHECKING"):
            for part in ("body", "orelse"):
                yield from _imported_names(getattr(statement, part, []))


@cache
def _imports(module: str) -> frozenset[str]:
    names = _imported_names(ast.parse(module_path(module).read_bytes()).body)
    return frozenset(n for n in names if n.startswith("bathtub.") and module_path(n).is_file())


def source_files(*modules: str) -> list[Path]:
    """These modules and all of Bathtub's that they import, however indirectly."""
    found, waiting = set(), set(modules)
    while waiting:
        module = waiting.pop()
        found.add(module)
        waiting |= _imports(module) - found
    return [module_path(module) for module in sorted(found)]

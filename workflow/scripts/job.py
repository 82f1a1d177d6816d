"""The command that every rule runs. `snakemake -p` prints it with its arguments."""

import os
import sys
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import cache_from_source
from pathlib import Path
from types import CodeType
from typing import Any

# In a checkout, use the code beside the Snakefile even if another copy is installed.
code = Path(__file__).resolve().parents[2] / "scripts"
if (code / "bathtub").is_dir():
    sys.path.insert(0, str(code))

# Bytes 4 to 8 of a bytecode file that Python checks against a hash of its source (PEP 552).
CHECKED_BY_HASH = b"\x03\0\0\0"


class CheckedLoader(SourceFileLoader):
    """Runs only bytecode that was made from the source as it is now, which the manifest records.

    By default Python compares just the source's size, and its date to the second. `status` is the
    source's from before it was read.
    """

    def get_code(self, fullname: str) -> CodeType | None:
        self.status = os.stat(self.path)  # noqa: PTH116
        if not self._is_checked() and not sys.dont_write_bytecode:
            from py_compile import PycInvalidationMode, PyCompileError, compile

            with suppress(OSError, PyCompileError):  # the folder may be read-only
                compile(self.path, doraise=True, invalidation_mode=PycInvalidationMode.CHECKED_HASH)
        if self._is_checked():
            return super().get_code(fullname)
        return self.source_to_code(self.get_data(self.path), self.path)

    def _is_checked(self) -> bool:
        with suppress(OSError), Path(cache_from_source(self.path)).open("rb") as bytecode:
            return bytecode.read(8)[4:] == CHECKED_BY_HASH
        return False


class OwnModules:
    """Finds Bathtub's modules as Python does, and gives them that loader."""

    @staticmethod
    def find_spec(name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.partition(".")[0] == "bathtub" else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = CheckedLoader(name, spec.loader.path)
        return spec


if __name__ == "__main__":
    sys.meta_path.insert(0, OwnModules)
    from bathtub.pipeline.job import main

    sys.exit(main())

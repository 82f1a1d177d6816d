"""A scratch copy of the project, in which tests may run and edit the workflow."""

import compileall
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from py_compile import PycInvalidationMode

from bathtub.core.files import ROOT, read_records

PARTS = (
    "Snakefile",
    "config.yaml",
    "profiles",
    "workflow",
    "data",
    "report/templates",
    "report/static",
    "scripts",
)
QUICK = ("--config", "size=quick")
REPRODUCE = ("-c", "import sys; from bathtub.cli import main; sys.exit(main())", "reproduce")
SNAKEMAKE = ("-m", "snakemake")


@dataclass
class Checkout:
    path: Path

    @classmethod
    def fresh(cls, path):
        path.mkdir(exist_ok=True)
        for part in PARTS:
            (shutil.copytree if (ROOT / part).is_dir() else shutil.copy)(ROOT / part, path / part)
        # As jobs want it: checked against the source, and so still good in a copy.
        mode = PycInvalidationMode.CHECKED_HASH
        compileall.compile_dir(path / "scripts", quiet=1, force=True, invalidation_mode=mode)
        return cls(path)

    def copy_to(self, path):
        shutil.copytree(self.path, path)
        return Checkout(path)

    def start(self, *arguments, command=REPRODUCE, python=sys.executable, env=(), **options):
        """Runs with this copy's code."""
        settings = {"PYTHONPATH": str(self.path / "scripts"), "COLUMNS": "80"}
        settings["PYTHONDONTWRITEBYTECODE"] = ""  # or every job would compile the code anew
        return subprocess.Popen(
            [python, *command, *arguments],
            cwd=self.path,
            env=os.environ | settings | dict(env),
            text=True,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT} | options,
        )

    def run(self, *arguments, succeeds=True, **options):
        process = self.start(*arguments, **options)
        output = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, output
        return output

    def would_run(self, *arguments):
        output = self.run("--dry-run", *arguments)
        return set(re.findall(r"^would run (\w+)$", output, re.MULTILINE))

    def edit(self, name, old, new):
        text = (self.path / name).read_text(encoding="utf-8")
        assert old in text
        (self.path / name).write_text(text.replace(old, new, 1), encoding="utf-8")

    def append(self, name, text):
        with (self.path / name).open("a", encoding="utf-8") as file:
            file.write(text)

    def read(self, name):
        return (self.path / name).read_bytes()

    def records(self, name):
        return read_records(self.path / name)

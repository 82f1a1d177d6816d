"""A scratch copy of the project, in which tests may run and edit the workflow."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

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


@dataclass
class Checkout:
    path: Path

    @classmethod
    def fresh(cls, path):
        path.mkdir(exist_ok=True)
        for part in PARTS:
            (shutil.copytree if (ROOT / part).is_dir() else shutil.copy)(ROOT / part, path / part)
        return cls(path)

    def copy_to(self, path):
        shutil.copytree(self.path, path)
        return Checkout(path)

    def start(self, *arguments, **options):
        """`bathtub reproduce`, using this copy's code."""
        launch = "import sys; from bathtub.cli import main; sys.exit(main())"
        return subprocess.Popen(
            [sys.executable, "-c", launch, "reproduce", *arguments],
            cwd=self.path,
            env=os.environ | {"PYTHONPATH": str(self.path / "scripts")},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            **options,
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

    def read(self, name):
        return (self.path / name).read_bytes()

    def records(self, name):
        return read_records(self.path / name)

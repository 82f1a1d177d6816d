"""What made a report: code, packages, data and time."""

import hashlib
import json
import platform
import subprocess
from collections import Counter
from importlib import metadata
from typing import Any

from bathtub.core.datasets import dataset_path
from bathtub.core.files import ROOT

_PACKAGES = ("numpy", "scipy", "emcee", "arviz-stats", "matplotlib", "snakemake", "jinja2")
STAGES = {"store": "Chains and replicates", "table": "Tables", "figure": "Figures"}


def commit() -> str:
    try:
        if (ROOT / ".git").exists():
            command = ["git", "-C", str(ROOT), "describe", "--always", "--dirty", "--abbrev=12"]
            return subprocess.run(
                command, capture_output=True, text=True, check=True
            ).stdout.strip()
        installed = metadata.distribution("bathtub")
        origin = json.loads(installed.read_text("direct_url.json") or "{}")
        return str(origin.get("vcs_info", {}).get("commit_id", f"release {installed.version}"))
    except (OSError, subprocess.CalledProcessError, metadata.PackageNotFoundError):
        return "unknown"


def versions() -> dict[str, str]:
    return {"Python": platform.python_version()} | {p: metadata.version(p) for p in _PACKAGES}


def checksum(dataset: str) -> str:
    return hashlib.sha256(dataset_path(dataset).read_bytes()).hexdigest()


def stage_seconds(receipts: dict[str, dict[str, Any]]) -> dict[str, float]:
    seconds: Counter[str] = Counter(dict.fromkeys([*STAGES.values(), "Verdicts"], 0))
    for receipt in receipts.values():
        seconds[STAGES.get(receipt["kind"], "Verdicts")] += receipt["seconds"]
    return dict(seconds)

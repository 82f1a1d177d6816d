"""What made a report: code, packages, data and time."""

import json
import platform
import subprocess
from importlib import metadata

from bathtub.core.datasets import dataset_path
from bathtub.core.files import ROOT, checksum
from bathtub.core.manifest import Manifest

_PACKAGES = ("numpy", "scipy", "emcee", "arviz-stats", "matplotlib", "snakemake", "jinja2")
STAGES = {"store": "Chains, replicates and searches", "table": "Tables", "figure": "Figures"}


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


def data_checksum(dataset: str) -> str:
    return checksum(dataset_path(dataset))


def stage_seconds(manifests: dict[str, Manifest]) -> dict[str, float]:
    seconds = dict.fromkeys([*STAGES.values(), "Verdicts"], 0.0)
    for manifest in manifests.values():
        seconds[STAGES.get(manifest.kind, "Verdicts")] += manifest.seconds
    return seconds

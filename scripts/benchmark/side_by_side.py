"""This checkout against an earlier commit: the same commands, libraries and machine, in turn."""

import compileall
import random
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from bathtub.core.errors import BathtubError
from bathtub.core.files import PACKAGE, ROOT, csv_text
from bathtub.core.formatting import plural
from benchmark.commands import manifests, run_bathtub

RELEASE_1_2 = "be8f2d2"
_ROWS = 100
_STAGES = {"store": "chains, replicates and searches", "table": "tables", "figure": "figures"}


def _export(commit: str, folder: Path) -> Path:
    """Returns the folder that holds that commit's package."""
    try:
        git = ["git", "-C", str(ROOT), "archive", "--end-of-options", commit]
        archive = subprocess.run(git, capture_output=True, check=True).stdout
        subprocess.run(["tar", "-x", "-C", str(folder)], input=archive, check=True)
    except (OSError, subprocess.CalledProcessError):
        raise BathtubError(
            f"cannot read commit {commit!r}. Run in a git clone, and name one with --against."
        ) from None
    return folder / "scripts"


def weibull_lives() -> str:
    """Weibull lives of shape 1.5 and scale 1,000, each censored at a uniform time below 3,000."""
    rng = random.Random(1)
    pairs = [(rng.weibullvariate(1000, 1.5), rng.uniform(0, 3000)) for _ in range(_ROWS)]
    return csv_text([("time", "event"), *((min(t, end), int(t < end)) for t, end in pairs)])


def _measure(code: Path, arguments: list[str]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "lives.csv").write_text(weibull_lives())
        cost = run_bathtub(code, folder, *arguments)
        stages: Counter[str] = Counter()
        for manifest in manifests(folder):
            stages[_STAGES.get(manifest["kind"], "verdicts and report")] += manifest["seconds"]
    names = ("Wall seconds", "CPU seconds", "Largest process (MB)")
    return dict(zip(names, cost, strict=True)) | {
        f"Job seconds: {stage}": seconds for stage, seconds in sorted(stages.items())
    }


def side_by_side(against: str, size: str, cores: int, repeats: int) -> Iterator[list[str]]:
    workflow = ["reproduce", f"--cores={cores}", "--config", f"size={size}"]
    fit = ["fit", "lives.csv", "--out", "fit"]
    runs = {
        f"The workflow, {size} size, {plural(cores, 'core')}": workflow,
        f"`bathtub fit`, {_ROWS} rows": fit,
        "The same with `--methods bayes`": [*fit, "--methods", "bayes"],
    }
    with tempfile.TemporaryDirectory() as folder:
        sides = (_export(against, Path(folder)), PACKAGE.parent)
        for code in sides:  # as pip would
            compileall.compile_dir(code, quiet=1)
        yield ["Run", "Measure", against, "This checkout", "Ratio"]
        for title, arguments in runs.items():
            pairs = [[_measure(code, arguments) for code in sides] for _ in range(max(repeats, 1))]
            for i, name in enumerate(pairs[0][0]):
                theirs, ours = (median(pair[side][name] for pair in pairs) for side in (0, 1))
                yield [
                    "" if i else title,
                    name,
                    f"{theirs:.1f}",
                    f"{ours:.1f}",
                    f"{ours / theirs:.2f}",
                ]

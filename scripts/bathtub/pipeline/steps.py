"""A step is a job with everything that Snakemake needs to know about it."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import Any

from bathtub.core.plan import RESULTS
from bathtub.pipeline.sources import source_files


@dataclass(frozen=True)
class Step:
    """`order` is the JSON that pipeline.job carries out.

    The receipt is written last, and its name holds a digest of the step's settings and of those
    upstream. So a result made under another seed or size never passes for this one, even if
    Snakemake's own records are lost.
    """

    rule: str
    title: str
    category: str
    order: str
    inputs: list[str]
    outputs: list[str]
    receipt: str
    seconds: float
    kind: str

    @property
    def files(self) -> list[str]:
        return [*self.outputs, self.receipt]

    @property
    def log(self) -> str:
        return f"logs/{self.rule}.log"

    @property
    def shown(self) -> str | None:
        """The file that `snakemake --report` displays."""
        return None if self.kind == "store" else self.outputs[0]

    @property
    def group(self) -> str | None:
        """On a cluster, tables and figures are too small to queue one by one."""
        return "small" if self.kind in ("table", "figure") else None

    @property
    def minutes(self) -> int:
        return 2 + ceil(self.seconds / 10)


def _short(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def make_step(
    rule: str,
    title: str,
    *,
    folder: str,
    kind: str,
    call: str,
    arguments: dict[str, Any],
    outputs: Sequence[Path],
    category: str = "Summary",
    upstream: Sequence[Step] = (),
    reads: Sequence[Path] = (),
    seconds: float = 1.0,
    **paper_job: Any,
) -> Step:
    """`paper_job` gives a paper's job its `context`, `size`, and the `save` for its result."""
    order = {"call": call, "arguments": arguments, "outputs": list(map(str, outputs)), **paper_job}
    lineage = json.dumps([order, [step.receipt for step in upstream]], sort_keys=True)
    digest = hashlib.sha256(lineage.encode()).hexdigest()[:12]
    receipt = str(RESULTS / folder / "receipts" / f"{rule}.{digest}.json")
    code = source_files(*(f.partition(":")[0] for f in (call, paper_job.get("save", call))))
    inputs = [file for step in upstream for file in step.files] + [*map(_short, (*reads, *code))]
    order |= {"receipt": receipt, "kind": kind}
    return Step(
        rule, title, category, json.dumps(order), inputs, order["outputs"], receipt, seconds, kind
    )

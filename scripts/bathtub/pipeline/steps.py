"""A step is a job with everything that Snakemake needs to know about it."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from math import ceil
from pathlib import Path
from typing import Any

from bathtub.core.files import checksum
from bathtub.core.plan import receipt_path
from bathtub.pipeline.sources import code_paths, library_versions


@dataclass(frozen=True)
class Step:
    """`order` is the JSON that pipeline.job carries out.

    `digest` stands for all that the outputs depend on: settings, the content of data and code,
    library versions, and the digests upstream. It is part of the order, so Snakemake reruns the
    step when it changes. No file's date comes into it. `sources` are the checksums of that data
    and code.
    """

    rule: str
    title: str
    category: str
    order: str
    outputs: list[str]
    receipt: str
    digest: str
    seconds: float
    kind: str
    upstream: Sequence["Step"] = field(repr=False)
    sources: Mapping[Path, str] = field(repr=False)

    @property
    def inputs(self) -> list[str]:
        return [file for step in self.upstream for file in step.files]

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
        """On a cluster, tables and figures are too small to queue one by one.

        But a group may not wait for a job, such as the comparison, that could wait for the group.
        """
        is_free = all(step.group or not step.upstream for step in self.upstream)
        return "small" if self.kind in ("table", "figure") and is_free else None

    @property
    def minutes(self) -> int:
        return 2 + ceil(self.seconds / 10)


# Each module is shared by many steps.
_code_checksum = cache(checksum)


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
    code = code_paths(*(f.partition(":")[0] for f in (call, paper_job.get("save", call))))
    sources = {p: _code_checksum(p) for p in code} | {p: checksum(p) for p in reads}
    content = [(path.name, digits) for path, digits in sources.items()]
    before = [step.digest for step in upstream]
    lineage = json.dumps([order, content, library_versions(), before], sort_keys=True)
    digest = hashlib.sha256(lineage.encode()).hexdigest()[:16]
    receipt = str(receipt_path(folder, rule))
    order |= {"receipt": receipt, "kind": kind, "digest": digest}
    text, made = json.dumps(order), order["outputs"]
    return Step(
        rule, title, category, text, made, receipt, digest, seconds, kind, upstream, sources
    )

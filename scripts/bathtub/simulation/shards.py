"""Splitting a study into shards without changing its results.

A study is a set of cells, such as sample sizes. A cell's replicates come in batches of a fixed
size, each with its own random stream. A shard is only a choice of batches.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.progress import progress
from bathtub.core.store import parts_of
from bathtub.core.streams import stream

# (replicates in this batch, random stream) -> arrays whose last axis is the replicate
Batch = Callable[[int, np.random.Generator], Mapping[str, Array]]
# Batches one at a time, so that a shard's memory does not grow with its replicates.
Shard = Iterator[tuple[str, Mapping[str, Array]]]


def run_shard(
    context: Context,
    study: str,
    cells: Mapping[str, Batch],
    replicates: int,
    *,
    batch_size: int,
    shard: Sequence[int],
) -> Shard:
    batches = [(cell, first) for cell in cells for first in range(0, replicates, batch_size)]
    index, shards = shard
    own = [batch for i, batch in enumerate(batches) if i % shards == index]
    for cell, first in progress(own, f"{context.paper} {context.name}"):
        rng = stream(context.seed, context.paper, study, cell, first)
        count = min(batch_size, replicates - first)
        yield f"{cell}/{first}", cells[cell](count, rng)


def gather(context: Context, study: str, cell: str) -> dict[str, Array]:
    """One cell's replicates from all shards, in replicate order."""
    batches: dict[str, dict[str, Array]] = {}
    for job in context.needs:
        if job.startswith(f"{study}_shard"):
            batches |= context.load(job, cell)
    ordered = [batches[first] for first in sorted(batches, key=int)]
    return {key: np.concatenate([batch[key] for batch in ordered], -1) for key in ordered[0]}


def sizes_in(context: Context, study: str) -> list[int]:
    """The sample sizes of a study whose cells are named after them."""
    shards = (job for job in context.needs if job.startswith(f"{study}_shard"))
    return sorted({int(cell) for job in shards for cell in parts_of(context.path(job, "store"))})

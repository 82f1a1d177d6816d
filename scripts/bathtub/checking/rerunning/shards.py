"""A rerun as jobs of the workflow. Each shard takes some whole rows, and stores their summaries."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from bathtub.checking.effort import shared_out
from bathtub.checking.files import read_as_text
from bathtub.checking.reading.simulation import SimulationTable
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.limits import Limits
from bathtub.checking.rerunning.rows import Finished, Rerun, refuse_too_much
from bathtub.checking.rerunning.summaries import MEASURES, MeasureSummary, RowSummary
from bathtub.core.progress import progress
from bathtub.core.store import load_store, save_store


def rerun_shard(outputs: list[Path], file: str, rerun_seed: int, shard: Sequence[int]) -> None:
    """`shard` is (its index from 0, the number of shards)."""
    table = simulation_in(read_as_text(Path(file)))
    refuse_too_much(table, is_sharded=True)
    rerun = Rerun(table, rerun_seed)
    index, shards = shard
    own = shared_out([row.n for row in table.rows], shards)[index]
    stored = ((str(i), _stored(rerun.of_row(table.rows[i]))) for i in progress(own, "Rows"))
    save_store(stored, outputs, size="full")


def from_shards(table: SimulationTable, shards: Sequence[Path]) -> Iterator[Finished]:
    for shard in shards:
        for position, stored in load_store(shard).items():
            yield table.rows[int(position)], _restored(stored, table.model.dist.names)


def _stored(found: RowSummary) -> dict[str, Any]:
    summaries = [
        [np.hstack(own[measure]) for measure in MEASURES] for own in found.summaries.values()
    ]
    return vars(found) | {"summaries": np.array(summaries)}


def _restored(stored: dict[str, Any], parameters: Sequence[str]) -> RowSummary:
    def summary(numbers: list[float]) -> MeasureSummary:
        value, mcse, *limits, is_carried_by_few, turns_on_optimiser = numbers
        return MeasureSummary(
            value, mcse, Limits(*limits), bool(is_carried_by_few), bool(turns_on_optimiser)
        )

    fields = {name: array if array.ndim else array.item() for name, array in stored.items()}
    fields["summaries"] = {
        parameter: dict(zip(MEASURES, map(summary, own), strict=True))
        for parameter, own in zip(parameters, stored["summaries"].tolist(), strict=True)
    }
    return RowSummary(**fields)

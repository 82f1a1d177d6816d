"""How much a simulation is rerun, and how its rows are shared among jobs."""

from pathlib import Path

import pytest
from numpy.testing import assert_equal

from bathtub.checking import effort
from bathtub.checking.files import read_as_text
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.rows import Rerun
from bathtub.checking.rerunning.shards import from_shards, rerun_shard
from made_up_simulations import write


@pytest.mark.parametrize(
    ("papers", "ours"), [(None, 2000), (50, 2000), (1000, 20_000), (10_000, 50_000)]
)
def test_we_draw_twenty_replicates_for_each_of_the_papers_within_limits(papers, ours):
    assert effort.our_replicates(papers) == ours


def test_the_largest_row_left_goes_to_the_lightest_shard():
    assert effort.shared_out([10, 50, 20, 25, 8], 2) == [[1, 4], [3, 2, 0]]


def test_stored_shards_give_back_what_one_process_finds():
    block = {"truth": {"scale": 2}, "rows": [[5, "0.8"], [8, "0.5"]]}
    path = write({"distribution": "exponential", "columns": ["n", "scale MSE"], "blocks": [block]})
    shards = [Path("first.npz"), Path("second.npz")]
    for i, shard in enumerate(shards):
        rerun_shard([shard], path, 7, [i, 2])
    table = simulation_in(read_as_text(Path(path)))
    found = list(from_shards(table, shards))
    assert [row.n for row, _ in found] == [8, 5]
    for row, summary in found:
        assert_equal(vars(summary), vars(Rerun(table, 7).of_row(row)))
        assert summary.summaries["scale"]["MSE"].value == pytest.approx(4 / row.n, rel=0.15)

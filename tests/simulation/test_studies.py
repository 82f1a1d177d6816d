import numpy as np
import pytest

from bathtub.core.context import Context
from bathtub.core.results import outputs
from bathtub.core.store import save_store
from bathtub.simulation import measures
from bathtub.simulation.shards import gather, run_shard
from laws import rng


def replicates(shards):
    names = tuple(f"study_shard{i + 1}" for i in range(shards))
    cells = dict.fromkeys(("a", "b"), lambda count, stream: {"x": stream.random(count)})
    for i, name in enumerate(names):
        result = run_shard(Context("paper", name, 1), "study", cells, 25, 2, (i, shards))
        save_store(result, outputs("paper", name, "store"), "full")
    return [gather(Context("paper", "table", 1, names), "study", c)["x"].tolist() for c in cells]


@pytest.mark.parametrize("shards", [2, 7, 40])
def test_shards_do_not_change_the_replicates(shards, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = replicates(1)
    assert len(set(first + second)) == 50
    assert replicates(shards) == [first, second]


def test_lost_replicates_are_counted():
    bias = measures.bias(np.array([1.0, np.nan, 3.0, np.inf]), 1.0)
    assert (bias.value, bias.used, bias.lost) == (1, 2, 2)
    covered = measures.coverage(np.array([0, 2, np.nan]), np.array([3, 3, np.nan]), 1.0)
    assert (covered.value, covered.lost) == (0.5, 1)


@pytest.mark.parametrize(
    "measure",
    [
        measures.mean,
        lambda x: measures.risk(x, 0.0),
        lambda x: measures.quantile(x, 0.9),
        lambda x: measures.spread(x, 0.9),
    ],
)
def test_monte_carlo_error_is_the_spread_over_repeats(measure):
    repeats = [measure(x) for x in rng().normal(size=(300, 1000))]
    spread = np.std([m.value for m in repeats])
    assert np.mean([m.mcse for m in repeats]) == pytest.approx(spread, rel=0.15)

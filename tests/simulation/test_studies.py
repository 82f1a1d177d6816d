import numpy as np
import pytest

from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.results import outputs
from bathtub.core.store import save_store
from bathtub.simulation import measures
from bathtub.simulation.shards import gather, run_shard
from examples import rng


def replicates(shards):
    names = tuple(f"study_shard{i + 1}" for i in range(shards))
    cells = dict.fromkeys(("a", "b"), lambda count, stream: {"x": stream.random(count)})
    for i, name in enumerate(names):
        result = run_shard(
            Context("paper", name, 1), "study", cells, 25, batch_size=2, shard=(i, shards)
        )
        save_store(result, outputs("paper", name, "store"), "full")
    return [gather(Context("paper", "table", 1, names), "study", c)["x"].tolist() for c in cells]


@pytest.mark.parametrize("shards", [2, 7, 40])
def test_shards_do_not_change_the_replicates(shards, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = replicates(1)
    assert len(set(first + second)) == 50
    assert replicates(shards) == [first, second]


@pytest.mark.parametrize("lost_share", [0, 0.3])
def test_the_papers_error_is_that_of_its_own_number_of_replicates(lost_share):
    def study(random, shape):
        return np.where(random.random(shape) < lost_share, np.nan, random.gamma(4, size=shape))

    ours = Value.simulated(measures.mean(study(rng(), 20_000)), paper_replicates=100)
    papers = np.nanmean(study(rng(1), (2000, 100)), axis=1)
    assert ours.paper_error == pytest.approx(papers.std(), rel=0.05)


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

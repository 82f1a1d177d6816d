"""The papers' methods stay right under inputs that are not the papers' own."""

from pathlib import Path

import numpy as np
import pytest
from scipy import special

from bathtub import BathtubError
from bathtub.comparison.compare import compare
from bathtub.comparison.owners import RunLength
from bathtub.comparison.values import Table, Value, save_table
from bathtub.core.catalogue import replication_inputs
from bathtub.core.changes import Change
from bathtub.core.context import Context
from bathtub.core.datasets import sources
from bathtub.core.files import write_text
from bathtub.core.results import outputs
from bathtub.core.store import save_store
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull import exact, prediction
from bathtub.papers.kumaraswamy_weibull import sampling as box_sampling
from bathtub.papers.q_weibull import sampling, study
from bathtub.papers.weibull_claim.study import point_shard

UNIFORMS = [["uniform", 0, 0.9], ["uniform", 0, 1.5], ["uniform", 0, 6]]
GAMMAS = [["uniform", 0, 0.9], ["gamma", 30, 20], ["exponential", 0.5]]
IMPOSSIBLE = [["uniform", 0, 0.1], ["uniform", 1, 1.5], ["uniform", 0, 1]]
BOX = replication_inputs("kumaraswamy_weibull")["log_box"]
SAMPLER = {"steps": 400, "rounds": 2, "ess": 2000}


def context(paper, *needs, **fields):
    return Context(paper, "comparison", 1, needs, tuple(sources()), **fields)


@np.errstate(all="ignore")
def test_each_setting_is_sampled_under_its_own_families_of_priors():
    job = context("q_weibull")
    runs = sampling.componentwise(
        job, "table3", {"setting1": UNIFORMS, "setting2": GAMMAS}, 300, 1500
    )
    # Draws from the priors, weighted by the likelihood.
    rng = np.random.default_rng(0)
    size = 100_000
    theta = np.array(
        [rng.uniform(0, 0.9, size), rng.gamma(30, 1 / 20, size), rng.exponential(2, size)]
    )
    logs = q_weibull.logpdf(job.times("generators")[:, None], *theta).sum(0)
    expected = np.average(theta, axis=1, weights=np.exp(logs - logs.max()))
    for i, mean in enumerate(expected):
        assert runs[2].mean(i).value == pytest.approx(mean, abs=0.25 * runs[2].sd(i).value)
    assert runs[1].mean(1).value < runs[2].mean(1).value - runs[2].sd(1).value


@pytest.mark.parametrize(
    ("key", "job"),
    [
        (
            "table3.setting2",
            lambda c: sampling.componentwise(c, "table3", {"setting2": IMPOSSIBLE}, 20, 100),
        ),
        (
            "table3.setting2",
            lambda c: sampling.reference(c, "table3", {"setting2": IMPOSSIBLE}, SAMPLER),
        ),
        (
            "bayes_priors",
            lambda c: list(
                study.bayes_shard(c, [[0.5, 1.5, 2]], 20, [50], IMPOSSIBLE, 100, [0, 1])
            ),
        ),
        (
            "log_box",
            lambda c: box_sampling.reference(c, "voltage", BOX | {"lambda": [5, 6]}, SAMPLER),
        ),
        (
            "weibull_claim.priors",
            lambda c: list(
                point_shard(
                    c,
                    [1, 2, 2],
                    [25],
                    20,
                    [0, 1],
                    mle_rule=["highest", "left_out"],
                    burn_in=20,
                    draws=100,
                    priors=[[["uniform", 0, 1], ["uniform", 0, 0.1], ["uniform", 50, 60]]],
                )
            ),
        ),
    ],
)
def test_priors_that_give_the_data_no_probability_are_refused(key, job, monkeypatch):
    monkeypatch.setattr(sampling, "_MOST_DRAWINGS", 3)
    with pytest.raises(BathtubError, match=f"{key}.*the data are impossible"):
        job(context("q_weibull"))


def test_no_replicate_is_lost_for_an_impossible_start():
    priors = [["uniform", 0, 0.9], ["uniform", 0, 6], ["uniform", 0, 6]]
    ((_, batch),) = study.bayes_shard(
        context("q_weibull"), [[1.3, 1.5, 2]], 20, [200], priors, 100, [0, 1]
    )
    assert np.isfinite(batch["estimate"]).all()


def test_a_box_too_wide_for_quadrature_is_predicted_from_draws(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wide = {"a": [-1, 1], "b": [-1, 1], "c": [0, 1.5], "lambda": [-4, -2]}
    job = context("kumaraswamy_weibull", "emcee_test_stopped")
    times = job.times("test_stopped")
    assert exact.suits_quadrature(times, BOX)
    assert not exact.suits_quadrature(times, wide)
    draws = box_sampling.reference(job, "test_stopped", wide, SAMPLER)
    save_store(draws, outputs(job.paper, "emcee_test_stopped", "store"), "")
    cells = prediction.predictive_cells(job, "test_stopped", wide, prediction.moment_cells)

    # One future life for each draw from the box, weighted by its likelihood.
    rng = np.random.default_rng(0)
    size = 300_000
    theta = np.exp([rng.uniform(*ends, size) for ends in wide.values()])
    logs = kumaraswamy_weibull.logpdf(times[:, None], *theta).sum(0)
    lives = kumaraswamy_weibull.ppf(rng.random(size), *theta)
    mean = cells["Summary / Mean"]
    assert 0 < mean.mcse < 0.01 * mean.value
    assert mean.value == pytest.approx(
        np.average(lives, weights=np.exp(logs - logs.max())), rel=0.02
    )


def assessed(printed, *changes):
    """Of one mean, 10, that 1,000 draws give to within 0.1. It assumes priors and a run length."""
    ours = Table("")
    ours.add("β", {"Mean": Value(10.0, paper_error=0.1, assumes=("priors", "draws"))})
    save_table(ours, outputs("chen_weibull", "table5", "table"), "")
    write_text(Path("chen_weibull/table5.csv"), f",Mean\n{printed}\n")
    job = context("chen_weibull", "table5", published=Path(), changes=changes)
    (record,) = compare(job, {}, run_length=RunLength("draws", 1000)).records
    return record.assessment


def given(name, source="A letter"):
    return Change("chen_weibull", name, 1, 2, "omitted", source, name, ("table5",))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([], ["agrees", "cannot_tell", "cannot_tell", "cannot_tell"]),
        ([given("draws")], ["agrees", "cannot_tell", "cannot_tell", "cannot_tell"]),
        ([given("priors")], ["agrees", "agrees", "cannot_tell", "wrong"]),
        ([given("priors"), given("draws")], ["agrees", "wrong", "wrong", "wrong"]),
        ([given("priors"), given("draws", "")], ["agrees", "agrees", "cannot_tell", "cannot_tell"]),
    ],
)
def test_what_a_reply_leaves_out_is_still_allowed_for(tmp_path, monkeypatch, changes, expected):
    monkeypatch.chdir(tmp_path)
    assert [assessed(f"β,{x}", *changes) for x in ("10.20", "11.00", "12.00", "13.00")] == expected


def test_a_mistyped_label_is_not_taken_for_a_row_with_no_counterpart(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(BathtubError, match=r"table5\.csv, row 'ß', column 'Mean': nothing is"):
        assessed("ß,10.0")


def test_the_moments_of_a_mixture_with_a_narrow_part_are_right():
    shapes = np.array([0.5, 300])
    rates = np.array([1, 0.1])
    theta = np.array([[1, 1], [1, 1], shapes, rates])  # two Weibulls
    found = Predictive(kumaraswamy_weibull, theta, np.array([0.5, 0.5])).raw_moments()
    expected = [np.mean(special.gamma(1 + k / shapes) / rates**k) for k in range(1, 5)]
    assert found == pytest.approx(expected, rel=1e-3)

"""Bad input, kills and full disks."""

import os
import resource
import signal
import time
from functools import partial

import pytest

from checkout import QUICK


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("config.yaml", "seed: 1", "sead: 1", "line 4: sead: unknown key. Did you mean 'seed'?"),
        ("data/datasets/aarset.csv", "0.2,1", "O.2,1", "aarset.csv, line 3: 'O.2,1' is not"),
        ("data/datasets/aarset.csv", "0.2,1\n", "", "aarset.csv: 49 rows"),
        ("data/published/q_weibull/table2.csv", "0.4318", "0,4318", "table2.csv, line 2"),
    ],
)
def test_bad_input_stops_the_run_with_one_line(checkout, name, old, new, message):
    checkout.edit(name, old, new)
    *before, line = checkout.run("q_weibull_table1", succeeds=False).strip().splitlines()
    assert len(before) <= 1  # Snakemake names its profile
    assert message in line
    assert not (checkout.path / "results").exists()


def wait_for(condition, process):
    while not condition():
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.02)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_simulation_keeps_its_finished_shards(checkout, quick_run, how):
    command = ("q_weibull_bayes_study", "--cores=1", *QUICK, "shards=4")
    # A background shell may have passed on the habit of ignoring Ctrl-C.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    process = checkout.start(*command, start_new_session=True, preexec_fn=heed)
    shards = set()
    for line in process.stdout:  # stop just after the third shard has begun
        if line.startswith("Job ") and "shard" in line:
            shards.add(line)
        if len(shards) == 3:
            break
    time.sleep(0.2)
    os.killpg(process.pid, how)
    process.communicate()
    stores = sorted(checkout.path.glob("results/*/store/*.npz"), key=lambda p: p.stat().st_mtime)
    kept = {path: path.stat().st_mtime_ns for path in stores[:2]}
    assert len(kept) == 2
    assert len(stores) < 4

    checkout.run(*command)
    assert {path: path.stat().st_mtime_ns for path in kept} == kept
    table = "results/q_weibull/bayes_study.csv"
    assert checkout.read(table) == quick_run.read(table)


def test_a_killed_chain_is_run_again(checkout, quick_run):
    command = ("q_weibull_table3", "--cores=2", *QUICK)
    process = checkout.start(*command, start_new_session=True)
    wait_for((checkout.path / "results/q_weibull/store").exists, process)
    time.sleep(0.8)
    os.killpg(process.pid, signal.SIGSTOP)
    assert "another run is at work" in checkout.run(*command, succeeds=False)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert not (checkout.path / "results/q_weibull/table3.csv").exists()
    checkout.run(*command)
    table = "results/q_weibull/table3.csv"
    assert checkout.read(table) == quick_run.read(table)


def test_running_out_of_space_leaves_no_partial_result(checkout, quick_run):
    def little_space():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    output = checkout.run("q_weibull_ml_study", *QUICK, succeeds=False, preexec_fn=little_space)
    assert "ml_shard1.npz: cannot write" in output
    assert "Traceback" not in output
    assert [p for p in (checkout.path / "results").rglob("*") if p.is_file()] == []
    checkout.run("q_weibull_ml_study", *QUICK)
    table = "results/q_weibull/ml_study.csv"
    assert checkout.read(table) == quick_run.read(table)

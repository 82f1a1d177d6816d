"""Bad input, kills and full disks."""

import os
import resource
import signal
import time
from contextlib import contextmanager, suppress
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


def test_a_missing_printed_table_stops_the_run(checkout):
    (checkout.path / "data/published/q_weibull/table1.csv").unlink()
    output = checkout.run("q_weibull_table2", succeeds=False)
    assert output.endswith("data/published/q_weibull/table1.csv is missing. Restore the file.\n")


def test_a_prior_that_gives_the_data_no_probability_stops_the_run(checkout):
    priors = "q_weibull={bayes_priors: [[uniform, 0, 0.1], [uniform, 1, 2], [uniform, 0, 1]]}"
    output = checkout.run("q_weibull_bayes_study", *QUICK, priors, succeeds=False)
    assert "error: q_weibull.bayes_priors" in output.splitlines()[-1]


# Makes a job hang between its output and its manifest, once another has finished.
HANG = """
_write_json = write_json

def write_json(path, content):
    while Path("hang").exists() and any(path.parent.glob("*.json")):
        Path("hanging").touch()
        time.sleep(0.05)
    _write_json(path, content)
"""


@pytest.mark.parametrize(
    ("how", "table"),
    [(signal.SIGKILL, "q_weibull/table3"), (signal.SIGINT, "discrete_chen/table1")],
)
@pytest.mark.slow
def test_a_stopped_run_keeps_its_finished_jobs_and_resumes(checkout, quick_run, how, table):
    folder = checkout.path / "elsewhere"
    folder.mkdir()
    (folder / "hang").touch()
    checkout.append("scripts/bathtub/pipeline/job.py", HANG)
    command = (table.replace("/", "_"), "--cores=1", "--directory", folder, *QUICK, "shards=3")
    # A background shell may have passed on the habit of ignoring Ctrl-C.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    process = checkout.start(*command, start_new_session=True, preexec_fn=heed)
    try:
        while not (folder / "hanging").exists():
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.02)
        if how == signal.SIGKILL:
            assert "another run is at work" in checkout.run(*command, succeeds=False)
    finally:
        os.killpg(process.pid, how)
    last_line = process.communicate()[0].splitlines()[-1]
    assert last_line.endswith("run it again to go on.") == (how == signal.SIGINT)
    (finished,) = folder.glob("results/*/receipts/*")
    written = finished.stat().st_mtime_ns

    (folder / "hang").unlink()
    checkout.run(*command)
    assert finished.stat().st_mtime_ns == written
    assert checkout.read(f"elsewhere/results/{table}.csv") == quick_run.read(f"results/{table}.csv")


@pytest.mark.slow
def test_running_out_of_space_leaves_no_partial_result(checkout, quick_run):
    def little_space():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    output = checkout.run("q_weibull_ml_study", *QUICK, succeeds=False, preexec_fn=little_space)
    assert "ml_shard1.npz: cannot write" in output.splitlines()[-1]
    assert "Traceback" not in output
    assert [p for p in (checkout.path / "results").rglob("*") if p.is_file()] == []
    # Nor do shards change a byte.
    checkout.run("q_weibull_ml_study", *QUICK, "shards=3")
    table = "results/q_weibull/ml_study.csv"
    assert checkout.read(table) == quick_run.read(table)


FAULTS = """
import os

def table1(context):
    np.sum = None  # no later job may notice
    return 1 / 0

def table2(context, interval):
    os.kill(os.getpid(), 9)
"""


def test_a_job_that_fails_or_dies_is_named_last_and_harms_no_other(checkout, quick_run):
    checkout.append("scripts/bathtub/papers/q_weibull/classical.py", FAULTS)
    targets = ("q_weibull_table1", "q_weibull_table2", "q_weibull_intervals")
    options = ("--cores=1", "--keep-going", "--prioritize", *targets[:2])
    output = checkout.run(*targets, *options, *QUICK, succeeds=False)
    failed, died = sorted(output.splitlines()[-2:])
    assert failed.startswith("q_weibull_table1: error: ZeroDivisionError")
    assert died.startswith("q_weibull_table2: error: ended by SIGKILL")
    assert "Traceback" not in output
    assert b"Traceback" in checkout.read("logs/q_weibull_table1.log")
    table = "results/q_weibull/intervals.csv"
    assert checkout.read(table) == quick_run.read(table)


# A job that says that it has begun, and then waits to be let go.
WAITS = """
import os, pathlib, time

def table1(context, table1=table1):
    pathlib.Path("begun.partial").write_text(str(os.getpid()))
    os.rename("begun.partial", "begun")
    while not os.path.exists("go"):
        time.sleep(0.02)
    return table1(context)
"""


@contextmanager
def waiting_run(checkout):
    checkout.append("scripts/bathtub/papers/q_weibull/classical.py", WAITS)
    targets = ("q_weibull_table1", "q_weibull_table2", "--prioritize", "q_weibull_table1")
    process = checkout.start(*targets, "--cores=1", start_new_session=True)
    try:
        while not (checkout.path / "begun").exists():
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.02)
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def test_sigterm_is_answered_at_once_and_starts_no_further_job(checkout):
    with waiting_run(checkout) as process:
        process.terminate()
        assert any(line.startswith("Will exit after finishing") for line in process.stdout)
        (checkout.path / "go").touch()
        assert process.stdout.read().endswith("run it again to go on.\n")
    assert [path.name for path in checkout.path.glob("results/*/*.csv")] == ["table1.csv"]


def test_no_job_outlives_a_killed_run(checkout):
    with waiting_run(checkout) as process:
        process.kill()
        process.wait()
        process.communicate(timeout=60)  # the job holds this pipe open for as long as it lives
    assert not list(checkout.path.glob("results/*/*.csv"))


FAILS_ONCE = """
import os
if not os.path.exists("tried"):
    os.mkdir("tried")
    raise OSError("a passing fault")
"""


def test_a_run_that_succeeds_on_a_retry_ends_as_a_success(checkout):
    checkout.append("scripts/bathtub/papers/q_weibull/classical.py", FAILS_ONCE)
    output = checkout.run("q_weibull_table1", "--retries=1")
    assert "q_weibull_table1 failed, and is tried again." in output
    assert "Stopped" not in output
    assert output.endswith("Open results/q_weibull/table1.csv\n")

"""What a job asks of a cluster, and what is said when that was too little."""

import logging
import re
from types import SimpleNamespace

import pytest
from snakemake_interface_logger_plugins.common import LogEvent

from bathtub.pipeline.staleness import Staleness
from bathtub.pipeline.terminal import Terminal
from bathtub.pipeline.workload import check_seconds, fit_seconds

STATUS = "SLURM-job '7' failed, SLURM status is: '{}'. "
OUT_OF_TIME = "*** JOB 7 ON node CANCELLED AT 2024-05-01T10:00:00 DUE TO TIME LIMIT ***"


def ending(capsys, *records):
    terminal = Terminal([], {}, Staleness())
    options = SimpleNamespace(quiet=(), dryrun=False, verbose=False)
    terminal.open(options, False, logging.LogRecord.getMessage, None)
    stop = {"msg": "Exiting because a job execution failed"}
    for record in (*records, stop):
        terminal.handle(logging.makeLogRecord({"levelno": logging.ERROR, **record}))
    terminal.close()
    return capsys.readouterr().err


@pytest.mark.parametrize(
    ("state", "log", "said"),
    [
        ("TIMEOUT", "", "ran out of time.* chains:runtime="),
        ("OUT_OF_MEMORY", "", "ran out of memory.* chains:mem_mb="),
        ("FAILED", "Detected 1 oom_kill event in StepId=7.0.", "ran out of memory"),
        ("FAILED", "", "ended without a message"),
    ],
)
def test_a_job_that_slurm_ended_says_why(tmp_path, capsys, state, log, said):
    slurms = tmp_path / "7.log"
    slurms.write_text(log)
    job = {"rule_name": "chains", "log": ["logs/chains_a.log", str(slurms)]}
    record = {"event": LogEvent.JOB_ERROR, "rule_msg": STATUS.format(state), **job}
    assert re.search(f"chains_a: error: it {said}", ending(capsys, record))


def test_so_does_a_group_of_jobs(tmp_path, capsys):
    slurms = tmp_path / "7.log"
    slurms.write_text(OUT_OF_TIME)
    job = {"rule_name": "table5", "log": ["logs/table5.log"], "rule_msg": None}
    group = {"event": LogEvent.GROUP_ERROR, "aux_logs": [str(slurms)], "job_error_info": [job]}
    said = ending(capsys, group, {"event": LogEvent.JOB_ERROR, **job})
    assert said.startswith("table5: error: it ran out of time")


def minutes(checkout, target, *settings):
    output = checkout.run(target, "--dry-run", "--verbose", "--config", "seed=1", *settings)
    return max(map(int, re.findall(r"runtime=(\d+)", output)))


@pytest.mark.parametrize(
    ("target", "setting"),
    [
        ("q_weibull_chains_table3", "q_weibull={draws: 2000000}"),
        ("q_weibull_appendix", "sampler={walkers: 12800}"),
    ],
)
@pytest.mark.slow
def test_longer_chains_ask_for_more_time(checkout, target, setting):
    assert minutes(checkout, target) <= 3
    assert minutes(checkout, target, setting) > 40


def test_larger_fits_and_checks_ask_for_more_time(tmp_path):
    small, large, table = (tmp_path / name for name in ("small.csv", "large.csv", "table.yaml"))
    small.write_text("123.45,1\n" * 100)
    large.write_text("123.45,1\n" * 25_000)
    plain = fit_seconds({"file": small})
    for more in ({"methods": ["bayes"]}, {"bootstrap": 9999}, {"group_column": "site"}):
        assert fit_seconds({"file": small, **more}) > 4 * plain
    bayes = [fit_seconds({"file": file, "methods": ["bayes"]}) for file in (small, large)]
    assert bayes[1] > 4 * bayes[0]
    table.write_text("models:\n" + "  a: {distribution: weibull}\n" * 5)
    assert check_seconds(table, large) > 4 * check_seconds(table, small)

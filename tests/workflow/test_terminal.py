"""What a run shows."""

import os
import pty
import re
from collections import Counter
from contextlib import suppress
from importlib.metadata import version

import pytest

from bathtub.cli import main
from bathtub.comparison.assessment import ASSESSMENTS
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.pipeline.outcome import ADVICE
from checkout import SNAKEMAKE


def test_a_log_has_a_line_a_job_and_ends_with_the_results(quick_run):
    lines = quick_run.read("shown.txt").decode().splitlines()[1:]  # Snakemake names its profile
    jobs = [line for line in lines if line.startswith("[")]
    assert len(jobs) == len(list(quick_run.path.glob("logs/*.log")))
    assert len(lines) - len(jobs) < 40
    assert max(map(len, lines)) <= 80
    assert any(re.fullmatch(rf"{len(jobs)} jobs done in .* s\.", line) for line in lines)
    assert lines[-1] == "Open report/index.html"
    for paper in paper_names():
        tables, cells, claims = (
            quick_run.records(f"results/{paper}/{name}.csv")
            for name in ("tables", "comparison", "claims")
        )
        title = paper_text(paper)["title"]
        counts = Counter(c["assessment"] for c in cells)
        (line,) = (line for line in lines if line.startswith(f"{title}  "))
        _, *numbers, conclusion = re.split("  +", line)
        assert numbers == [str(counts[name] or "–") for name in ASSESSMENTS]
        assert [conclusion] == [claim["verdict"] for claim in claims if claim["main"] == "1"]
        advice = Counter(table["advice"] for table in tables)
        given = ", ".join(f"{a.replace('_', ' ')} ({advice[a]})" for a in ADVICE if advice[a])
        said = f"{title}. {paper_text(paper)['about']} Advice on its tables: {given}."
        assert said in " ".join(" ".join(lines).split())


def test_a_terminal_gets_a_bar_and_then_the_table(checkout, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = pty.openpty()
    process = checkout.start(
        "q_weibull_table2", "-c1", command=SNAKEMAKE, stdout=terminal, stderr=terminal
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError), os.fdopen(screen, "rb", 0) as file:  # Linux ends it with an error
        for chunk in iter(lambda: file.read(4096), b""):
            shown += chunk
    text = shown.decode()
    assert process.wait() == 0, text
    assert re.search(r"\d%  [01] of 1 jobs", text)
    assert "[1/1]" not in text
    assert re.search(r"^q +0\.4318 +0\.4318 ", text, re.MULTILINE)
    assert text.endswith("Open results/q_weibull/table2.csv\r\n")


def test_a_mistyped_target_gets_a_suggestion(checkout):
    output = checkout.run("q_wiebull_table6", succeeds=False)
    assert output.endswith("no target 'q_wiebull_table6'.\nDid you mean 'q_weibull_table6'?\n")


def test_reasons_are_given_when_asked_for(checkout):
    output = checkout.run("q_weibull_table1", "--dry-run", "--logger-bathtub-reasons")
    assert "q_weibull_table1: Missing output files" in output


def test_the_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"bathtub {version('bathtub')}\n"


def test_a_message_that_we_do_not_know_is_shown(checkout):
    checkout.append("Snakefile", "\nonsuccess:\n    logger.info('Something new.')\n")
    assert "Something new." in checkout.run("chen_weibull_table1")

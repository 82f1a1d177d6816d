"""Follows docs/extending.md: each code block under a file's name is written to that file."""

import re

import pytest

from bathtub.core.files import ROOT

BLOCK = re.compile(r"^`([\w/.]+)`:\n\n```\w*\n(.*?)^```", re.MULTILINE | re.DOTALL)
TEXT_OF_1_1 = """
title: Rayleigh
headline: The median should be {{ ours("table1", "Generators", "Median") }}.
findings: [{ title: A finding., text: Its text. }]
causes:
  mean_for_median: { title: Mean for median, gist: the mean is given as the median }
items:
  table1: { title: Estimates }
"""


@pytest.mark.slow
def test_the_made_up_paper_needs_only_the_documented_steps(checkout):
    files = BLOCK.findall((ROOT / "docs" / "extending.md").read_text(encoding="utf-8"))
    assert files
    for name, text in files:
        assert not (checkout.path / name).exists()
        (checkout.path / name).parent.mkdir(exist_ok=True)
        (checkout.path / name).write_text(text, encoding="utf-8")
    checkout.run("all", "rayleigh", "--config", "papers=[rayleigh]")
    assert b'id="rayleigh-table1"' in checkout.read("results/rayleigh/index.html")
    rows = checkout.records("results/comparison.csv")
    assert [(r["column"], r["verdict"], r["cause"]) for r in rows] == [
        ("Scale", "reproduced", ""),
        ("Q1", "reproduced", ""),
        ("Median", "explained", "mean_for_median"),
        ("Q3", "reproduced", ""),
    ]
    assert {(r["block"], r["contradicts"]) for r in rows} == {("Generators", "")}
    (advice,) = checkout.records("results/tables.csv")
    assert advice["advice"] == "use_in_part"
    assert advice["reason"].endswith("the number headed Median is the mean.")
    assert [r["assessment"] for r in rows] == ["agrees", "agrees", "wrong", "agrees"]
    assert [r["verdict"] for r in checkout.records("results/claims.csv")] == ["fails"]
    page = checkout.read("report/index.html").decode()
    assert 'id="rayleigh-table1"' in page
    assert 'id="rayleigh-figure1"' in page

    # A paper written for version 1.1 has no conditions, no reasons, and two older names.
    folder = "scripts/bathtub/papers/rayleigh"
    checkout.edit(f"{folder}/analysis.py", "import Comparison,", "import Records as Comparison,")
    checkout.edit("scripts/bathtub/distributions/rayleigh.py", "search_bounds=", "horizon=")
    (checkout.path / folder / "text.yaml").write_text(TEXT_OF_1_1, encoding="utf-8")
    checkout.run("--config", "papers=[rayleigh]")
    assert "the mean is given as the median" in checkout.records("results/tables.csv")[0]["reason"]
    page = checkout.read("report/index.html").decode()
    assert "The median should be 3.14." in page
    assert "A finding." in page

    (checkout.path / "workflow/rules/rayleigh.smk").unlink()
    assert "rayleigh.smk is missing. docs/extending.md" in checkout.run(succeeds=False)

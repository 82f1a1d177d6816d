import re
from collections import Counter

import pytest

from bathtub.comparison.assessment import ASSESSMENTS
from bathtub.comparison.records import Record
from bathtub.comparison.values import Table
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.files import ROOT, read_records
from bathtub.core.formatting import number
from bathtub.core.rows import load_rows
from bathtub.pipeline.outcome import ADVICE
from bathtub.reporting.latex import as_latex
from bathtub.reporting.report import planted
from bathtub.reporting.tables import lay_out, like_printed

SNAPSHOT = ROOT / "docs" / "snapshot"
README = (ROOT / "README.md").read_text("utf-8")


def test_labels_stay_text_in_latex():
    table = Table("50% & more")
    table.add(r"\input{x}_1", {"$a^b #": 1.5})
    latex = as_latex(lay_out(table, {}), "~")
    assert r"50\% \& more & \$a\textasciicircum{}b \# \\" in latex
    assert r"\textbackslash{}input\{x\}\_1 & 1.500 \\" in latex


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.5, "0.5000"), (-12345.6, "−12,346"), (3e-9, "3.00e−9"), (float("nan"), "none"), (7.0, "7")],
)
def test_numbers(value, shown):
    assert number(value) == shown


def test_a_small_value_is_not_rounded_away_to_match_the_printed_digits():
    assert like_printed(0.43184, "0.4318") == "0.4318"
    assert like_printed(5.4e-5, "0.0000") == "5.4e−5"
    assert like_printed(3.3688e-5, "3.324E-5") == "3.369E−5"
    assert like_printed(286.23891, "7.84002", mcse=1.6) == "286.2"


@pytest.mark.parametrize("paper", paper_names())
def test_the_readme_is_that_of_the_stored_full_run(paper):
    cells, claims, tables = (
        [r for r in read_records(SNAPSHOT / f"{name}.csv") if r["paper"] == paper]
        for name in ("comparison", "claims", "tables")
    )
    counts = Counter(cell["assessment"] for cell in cells)
    numbers, answers = (
        [field.strip() for field in line.split("|")[2:-1]]
        for line in README.splitlines()
        if line.startswith(f"| {paper_text(paper)['title']} |")
    )
    (conclusion,) = (f"**{claim['verdict']}**" for claim in claims if claim["main"] == "1")
    assert numbers[1:] == [*(str(counts[name]) for name in ASSESSMENTS), conclusion]
    said = {
        name: advice
        for advice, names in zip(ADVICE, answers, strict=False)
        for name in re.findall(r"\w+", names)
    }
    assert said == {table["item"].removeprefix("table"): table["advice"] for table in tables}


def test_the_rates_of_planted_errors_are_those_of_the_stored_full_run():
    rates = planted(load_rows(Record, SNAPSHOT / "comparison.csv"))
    assert rates.passed <= 0.05
    assert f"{rates.passed:.1%} pass" in README
    methods = (ROOT / "docs" / "methods.md").read_text("utf-8")
    assert f"| {rates.passed:.1%} | {rates.cannot_tell:.1%} |" in methods


def test_every_reason_in_the_stored_full_run_is_short():
    assert all(len(t["reason"].split()) <= 26 for t in read_records(SNAPSHOT / "tables.csv"))


def test_the_stored_full_run_is_what_the_code_still_gives(quick_run):
    """Where nothing is random, the quick size must agree with it."""
    stored, fresh = (
        read_records(SNAPSHOT / "comparison.csv"),
        quick_run.records("results/comparison.csv"),
    )
    for old, new in zip(stored, fresh, strict=True):
        assert list(old.values())[:5] == list(new.values())[:5]
        if old["recomputed"] and old["mcse"] == new["mcse"] == "0":
            assert float(new["recomputed"]) == pytest.approx(float(old["recomputed"]), rel=1e-5)

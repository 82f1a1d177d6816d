import re
from collections import Counter

import pytest

from bathtub.comparison.assessment import ASSESSMENTS
from bathtub.comparison.records import Record
from bathtub.core.catalogue import item_label, item_title, paper_names, paper_text
from bathtub.core.files import ROOT, read_records
from bathtub.core.formatting import number
from bathtub.core.rows import load_rows
from bathtub.pipeline.outcome import ADVICE
from bathtub.reporting.report import planted
from bathtub.reporting.style import house_style, log_scale, mark_log_axes, panels
from bathtub.reporting.tables import like_printed
from bathtub.reporting.terms import terms_in

SNAPSHOT = ROOT / "docs" / "snapshot"
SETTING_9 = ("table4", "0.0002", "Setting 9 / η")
README = (ROOT / "README.md").read_text("utf-8")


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
        for name in filter(None, names.split(", "))
    }
    assert said == {
        re.sub(r"^the |Table ", "", item_label(paper, table["item"])): table["advice"]
        for table in tables
    }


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
    stored = read_records(SNAPSHOT / "comparison.csv")
    fresh = quick_run.records("results/comparison.csv")
    for old, new in zip(stored, fresh, strict=True):
        assert list(old.values())[:5] == list(new.values())[:5]
        if old["recomputed"] and old["mcse"] == new["mcse"] == "0":
            assert float(new["recomputed"]) == pytest.approx(float(old["recomputed"]), rel=1e-5)


def test_no_stored_number_agrees_beyond_its_tolerance_or_in_spite_of_a_check():
    records = load_rows(Record, SNAPSHOT / "comparison.csv")
    for record in (r for r in records if r.assessment == "agrees"):
        assert record.difference <= record.agrees_within * 1.0001, record
        assert not record.contradicts, record
    (limit,) = (r for r in records if (r.item, r.printed, r.row[:13]) == SETTING_9)
    assert limit.assessment == "wrong"


def test_the_chen_weibulls_second_table_4_is_never_called_table_5():
    assert item_title("chen_weibull", "table5").startswith("Second Table 4. ")
    assert item_label("chen_weibull", "figure5") == "the second Figure 4"
    assert item_label("q_weibull", "table5") == "Table 5"
    said = [paper_text("chen_weibull") | {"model": ""}]  # that says which numbers the paper lacks
    for name in ("comparison", "claims", "tables"):
        said += [r for r in read_records(SNAPSHOT / f"{name}.csv") if r["paper"] == "chen_weibull"]
    assert not re.findall(r"(?:Table|Figure)s? (?:\d,? (?:and |or )?)*5", str(said))


def test_terms_are_found_as_whole_words_and_a_paper_may_give_its_own():
    assert list(terms_in("The K-S distance at the spacing estimates", {})) == [
        "K-S",
        "spacing estimates",
    ]
    assert terms_in("SETS of priority HTML properties", {"SE": "squared error"}) == {}
    assert terms_in("HPD LE1, and ML", {"LE1": "LINEX", "ML": "deviance"})["ML"] == "deviance"


def test_every_log_axis_that_has_numbers_says_so():
    with house_style():
        figure, (left, right) = panels(1, 2, sharey=True)
    left.set(xlabel="n", ylabel="Width")
    log_scale(left.yaxis)
    log_scale(right.xaxis)
    mark_log_axes(figure)
    labels = [(axes.get_xlabel(), axes.get_ylabel()) for axes in (left, right)]
    assert labels == [("n", "Width (log scale)"), ("(log scale)", "")]

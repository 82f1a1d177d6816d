"""A correct paper passes, its errors do not, and no printed number can stop a run."""

import random
import re
import shutil
from collections import Counter
from dataclasses import replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

from bathtub.comparison import search
from bathtub.comparison.compare import save_comparison
from bathtub.comparison.values import Value, read_table
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.context import Context
from bathtub.core.files import csv_text, read_json, read_records, read_rows, write_text
from bathtub.core.job_spec import load_function
from bathtub.core.manifest import Manifest
from bathtub.core.printed import printed_paths
from bathtub.core.results import manifest_path, outputs
from bathtub.pipeline.job import SAVERS
from bathtub.reporting.pages import environment
from bathtub.reporting.paper_results import PaperResults
from bathtub.reporting.report import render_report
from benchmark.editions.writing import write_edition
from benchmark.fairness import judged, judged_edition
from checkout import QUICK

ODD = ("", "0", "0.0000", "-1", "-0.5", "1", "2", "1e300", "-1e300", "1e-320", "1e999", "9" * 40)


def our_values(run, paper):
    return {
        (path.stem, *cell): value.value
        for path in printed_paths(paper)
        for cell, value in read_table(run / outputs(paper, path.stem, "table")[1]).cells.items()
        if isinstance(value, Value)
    }


def report_arguments():
    return read_json(Path("results/receipts/report_page.receipt.json"))["arguments"]


@pytest.mark.slow
def test_with_our_own_values_printed_every_table_is_used_and_nothing_accused(finished, monkeypatch):
    for paper in paper_names():
        write_edition(paper, our_values(finished.path, paper), finished.path / "data" / "published")
    finished.run("--cores=2", *QUICK)
    monkeypatch.chdir(finished.path)

    for table in finished.records("results/tables.csv"):
        assert table["advice"] == "use", table
        assert re.fullmatch(r"All \d+ numbers agree with ours.*", table["reason"]), table
    cells = finished.records("results/comparison.csv")
    assert {(c["verdict"], c["contradicts"]) for c in cells} == {("reproduced", "")}

    asked = report_arguments()
    page = finished.read("report/index.html").decode()
    about_printed_numbers = re.compile(r"\b(wrong|count|usable|theirs|advice)\(")
    for name, jobs in asked["jobs"].items():
        paper = PaperResults(name, jobs, asked["settings"], environment())
        text = paper_text(name)
        assert re.fullmatch(r"Of its (\d+) printed numbers, \1 agree with ours.*", paper.headline)
        for entry in (*text["findings"], *text.get("demonstrations", [])):
            if about_printed_numbers.search(entry["when"]):
                assert not paper.facts.bear_out(entry), entry["title"]
                assert entry["title"] not in page
        assert not paper.demonstrations or not any(d["text"] for d in paper.demonstrations)
    for accusation in ("known fault", "too narrow (", "never enter", "is too small", "cell wrong"):
        assert accusation not in page


@pytest.mark.parametrize("paper", paper_names())
def test_every_statement_has_a_condition_and_something_to_give_way_to(paper):
    text = paper_text(paper)
    assert text["about"]
    assert text["headline"]["when"]
    for entry in (*text["findings"], *text.get("demonstrations", [])):
        assert entry["when"]
        assert entry["otherwise"]
    assert all(item["reason"]["when"] for item in text["items"].values() if "reason" in item)


@pytest.mark.parametrize("paper", paper_names())
def test_the_listed_assumptions_are_those_that_mark_the_cells(quick_run, paper):
    rows = quick_run.records(f"results/{paper}/comparison.csv")
    marked = {name for row in rows for name in row["assumes"].split("; ") if name}
    listed = paper_text(paper)["assumptions"]
    assert marked <= {entry["input"] for entry in listed}
    for entry in listed:
        assert (entry["input"] in marked) != (
            "No printed number depends on it." in entry["matters"]
        )


def test_no_table_that_is_compared_depends_on_the_printed_numbers(quick_run):
    for paper in paper_names():
        for path in printed_paths(paper):
            manifest = read_json(quick_run.path / manifest_path(paper, f"{paper}_{path.stem}"))
            assert "comparison/values.py" in manifest["code"]
            assert "core/printed.py" not in manifest["code"], manifest["function"]
            assert not [name for name in manifest["read"] if "published" in name]


def perturbed(digits, share, rng):
    if not digits or rng.random() > share:
        return digits
    scaled = f"{float(digits) * rng.choice([-1, 0.001, 0.5, 0.99, 1.5, 30, 1e6]):.6g}"
    return rng.choice([scaled, rng.choice(ODD)])


@pytest.mark.parametrize(
    ("seed", "share"),
    [
        (1, 0.1),
        (2, 0.5),
        (3, 1.0),
    ],
)
@pytest.mark.slow
def test_no_printed_number_can_stop_a_run(quick_run, tmp_path, monkeypatch, seed, share):
    shutil.copytree(quick_run.path / "results", tmp_path / "results")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(search, "_MOST_STEPS", 2)  # absurd numbers would use them all
    rng = random.Random(seed)
    published = tmp_path / "published"
    for paper in paper_names():
        printed = 0
        for path in printed_paths(paper):
            header, *rows = read_rows(path)
            rows = [[label, *(perturbed(x, share, rng) for x in cells)] for label, *cells in rows]
            printed += sum(bool(x) for row in rows for x in row[1:])
            write_text(published / paper / path.name, csv_text([header, *rows]))
        save_comparison(judged(paper, published), outputs(paper, "comparison", "comparison"), "")
        assert len(read_records(Path("results", paper, "comparison.csv"))) == printed

        for spec in map(Manifest.load, Path("results", paper, "receipts").iterdir()):
            context = replace(Context.of(spec), published=published)
            if "comparison" in context.needs or context.name == "claims":
                save = load_function(SAVERS[read_json(spec.manifest)["kind"]])
                result = load_function(spec.function)(context, **spec.arguments)
                save(result, spec.results, "quick")
    plt.close("all")
    render_report([tmp_path / "index.html"], **report_arguments())
    assert "Table by table" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("paper", "k"),
    [
        ("chen_weibull", 4),  # tests at rounded estimates, with exact p-values
        ("kumaraswamy_weibull", 0),  # six digits, padded with zeros
        ("discrete_chen", 1),
        ("q_weibull", 3),  # HPD intervals, one predicted sample, chains of the stated length
        ("weibull_claim", 9),  # a run for each loss, R's optimiser
    ],
)
@np.errstate(all="ignore")
@pytest.mark.slow
def test_an_honest_edition_has_no_wrong_number(quick_run, tmp_path, monkeypatch, paper, k):
    shutil.copytree(quick_run.path / "results", tmp_path / "results")
    monkeypatch.chdir(tmp_path)
    records = judged_edition(paper, k, tmp_path).records
    assert len(records) > 0.9 * len(quick_run.records(f"results/{paper}/comparison.csv"))
    assert [record for record in records if record.assessment == "wrong"] == []


def assessments(run, paper, item, **fields):
    rows = run.records(f"results/{paper}/comparison.csv")
    return Counter(
        row["assessment"]
        for row in rows
        if row["item"] == item and all(row[name] == value for name, value in fields.items())
    )


def test_priors_printed_as_posteriors_stay_wrong(quick_run):
    for item in ("table3", "table4"):
        assert assessments(quick_run, "q_weibull", item, column="Mean")["wrong"] >= 13
        assert assessments(quick_run, "q_weibull", item, column="SD")["wrong"] >= 13


def test_what_the_real_papers_get_right_is_not_held_against_them(quick_run):
    def found(*arguments, **fields):
        return set(assessments(quick_run, *arguments, **fields))

    exponential = {"block": "EXP-D / criteria", "verdict": "reproduced"}
    assert assessments(quick_run, "weibull_claim", "table5", **exponential) == {"agrees": 4}
    assert found("weibull_claim", "table5") | found("weibull_claim", "table6") == {
        "agrees",
        "close",
    }
    assert (
        assessments(quick_run, "kumaraswamy_weibull", "table2", verdict="reproduced").total() == 15
    )
    for paper, item in [
        ("chen_weibull", "table6"),
        ("discrete_chen", "table1"),
        ("chen_weibull", "table8"),
    ]:
        assert "wrong" not in found(paper, item)

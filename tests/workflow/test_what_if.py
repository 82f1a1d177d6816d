"""A changed input is marked wherever it reaches, and a reply is judged as the paper would be."""

import base64
import html
import json
import re
import shlex
from collections import Counter

import numpy as np
import pytest
import yaml

from authors import bayes_risks
from bathtub.core.files import read_json
from bathtub.core.job_spec import job_name
from bathtub.core.results import MANIFEST_SUFFIX
from benchmark.changed_inputs import rounds, settings_of, tally
from checkout import QUICK, Checkout

SOURCE = "A made-up <b>letter</b>; 3 May"
LABEL = "(reply: A made-up <b>letter</b>, 3 May)"
TRUTH = [0.7, 0.5]
CHANGED = {"kumaraswamy_weibull": "levels", "weibull_claim": "truth"}
REPLIES = {
    # Only the first table is corrected, so only it follows from this truth.
    "discrete_chen": {
        "source": SOURCE,
        "inputs": {"truth": {"table1": TRUTH, "table2": TRUTH}},
        "tables": {"table1": "corrected/table 1.csv"},
    },
    "q_weibull": {"source": SOURCE, "tables": {"table2": "corrected/table2.csv"}},
}


def planned_jobs(output):
    """The arguments, changes and earlier jobs of each job whose command is shown."""
    jobs = {}
    for command in re.findall(r"^.* --arguments .*$", output, re.MULTILINE):
        words = shlex.split(command)
        own, *earlier = (job_name(word) for word in words if word.endswith(MANIFEST_SUFFIX))
        arguments, changes = (
            json.loads(words[words.index(f) + 1]) for f in ("--arguments", "--changes")
        )
        jobs[own] = arguments, changes, earlier
    return jobs


@pytest.mark.parametrize("keys", list(rounds()), ids=lambda keys: "-".join(keys.values()))
@pytest.mark.slow
def test_every_input_marks_just_the_jobs_whose_work_it_changes(quick_run, tmp_path, keys):
    """`make bench` does this with the rows themselves, which takes too long for a test."""
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(settings_of(keys)))
    jobs = planned_jobs(quick_run.run(*keys, "-n", "-p", "--directory", tmp_path, *QUICK))
    manifests = quick_run.path.glob(f"results/*/receipts/*{MANIFEST_SUFFIX}")
    before = {job_name(str(path)): read_json(path) for path in manifests}

    def differs(job):
        arguments, _, earlier = jobs[job]
        return arguments != before[job]["arguments"] or any(map(differs, earlier))

    for paper, key in keys.items():
        results = [j for j in before if j.startswith(paper) and before[j]["kind"] != "store"]
        marked = {job for job in results if jobs[job][1]}
        assert marked == set(filter(differs, results)) != set()
        assert {c["name"].partition(".")[0] for job in marked for c in jobs[job][1]} == {key}


@pytest.fixture(scope="module")
def changed(quick_run, tmp_path_factory):
    """Two papers under a user's inputs, two with a reply, and one as it was."""
    run = quick_run.copy_to(tmp_path_factory.mktemp("what if") / "checkout")
    folder = run.path / "elsewhere"
    (folder / "corrected").mkdir(parents=True)
    (run.path / "results").rename(folder / "results")
    rng = np.random.default_rng(1)
    risks = {n: bayes_risks(*TRUTH, (2, 3), n, 2000, rng) for n in (20, 50, 100)}
    lines = [f"n = {n};{q:.4f};{beta:.4f}".replace(".", ",") for n, (q, beta) in risks.items()]
    text = "\r\n".join(["n;Bayes / q;Bayes / β", *lines])
    (folder / "corrected/table 1.csv").write_text(text, encoding="utf-8-sig")
    table2 = run.read("data/published/q_weibull/table2.csv").replace(b"0.4318", b"0.9318")
    (folder / "corrected/table2.csv").write_bytes(table2)
    settings = settings_of(CHANGED) | {"discrete_chen": {"replicates": 1000}, "replies": REPLIES}
    (folder / "config.yaml").write_text(yaml.safe_dump(settings | {"size": "quick"}))
    (folder / "shown.txt").write_text(run.run("--cores=2", "--directory", folder), encoding="utf-8")
    return Checkout(folder)


def cells(run, paper, **fields):
    rows = run.records(f"results/{paper}/comparison.csv")
    return [row for row in rows if all(row[name] == value for name, value in fields.items())]


def assessments(*arguments, **fields):
    return Counter(row["assessment"] for row in cells(*arguments, **fields))


@pytest.mark.parametrize("paper", [*CHANGED, *REPLIES])
@pytest.mark.slow
def test_a_row_that_differs_from_the_replications_is_marked(quick_run, changed, paper):
    counts = tally(quick_run.path, changed.path, paper)
    assert counts["differ"] > 0
    # More replicates move the tables that we add, and that is no change of input.
    assert counts["unmarked"] == 0 or paper == "discrete_chen"
    assert paper in REPLIES or counts["wrong with no check"] == 0


@pytest.mark.slow
def test_what_a_change_does_not_reach_is_judged_as_before(quick_run, changed):
    name = "results/chen_weibull/comparison.csv"
    assert changed.read(name) == quick_run.read(name)
    assert assessments(changed, "kumaraswamy_weibull", item="table3", changed="")["wrong"] > 20
    claims = {c["claim"]: c for c in changed.records("results/weibull_claim/claims.csv")}
    for words, claim in claims.items():
        is_simulated = "Bayes" in words or "mean squared" in words
        assert claim["changed"] == ("truth" if is_simulated else "")
        assert ("under your inputs" in claim["evidence"]) == is_simulated


@pytest.mark.slow
def test_a_printed_row_with_no_counterpart_says_so(changed):
    ours = changed.records("results/kumaraswamy_weibull/table4.csv")
    assert [row["Level"] for row in ours] == ["90%", "97.5%"]
    for cell in cells(changed, "kumaraswamy_weibull", item="table4"):
        assert cell["assessment"] == "cannot_tell"
        assert (
            ("no counterpart" in cell["grounds"])
            == (cell["row"] != "90%")
            != bool(cell["recomputed"])
        )


@pytest.mark.slow
def test_a_reply_that_gives_its_table_agrees_and_one_that_does_not_is_wrong(quick_run, changed):
    for item in ("table1", "table2"):
        assert set(assessments(quick_run, "discrete_chen", item=item, column="Bayes / β")) <= {
            "cannot_tell",
            "agrees",
        }
        assert assessments(quick_run, "discrete_chen", item=item, column="Bayes / β")["cannot_tell"]
    corrected = assessments(changed, "discrete_chen", item="table1")
    assert corrected["agrees"] >= 5
    assert corrected["agrees"] + corrected["close"] == 6  # one mean is lopsided in so short a run
    assert assessments(changed, "discrete_chen", item="table2", column="Bayes / β")["wrong"] >= 4
    # The reply is silent on samples with no MLE.
    assert "wrong" not in assessments(changed, "discrete_chen", column="MLE / β")
    first = cells(changed, "discrete_chen", item="table1")[0]
    assert first["changed"] == f"truth.table1 {LABEL}; table1 {LABEL}"
    assert first["note"].startswith("First printed as 0.0075.")
    assert first["assumes"] == ""


@pytest.mark.slow
def test_a_corrected_table_marks_what_it_moves_in_other_tables(changed):
    assert assessments(changed, "q_weibull", item="table2", row="q", column="MLE") == {"wrong": 1}
    marked = {row["item"] for row in cells(changed, "q_weibull") if row["changed"]}
    assert {"table2", "table5"} <= marked <= {"table2", "table5", "table6"}


@pytest.mark.slow
def test_the_terminal_ends_with_the_old_and_new_values(changed):
    ending = " ".join(changed.read("shown.txt").decode().split())
    assert "Not the replication." in ending
    assert "You set truth to [1.5, 1, 3], where the replication assumes [0.2542, 2.502" in ending
    assert f"The reply ({SOURCE}) replaces Table 2 with corrected/table2.csv." in ending


@pytest.mark.slow
def test_every_download_says_so_and_no_sentence_is_about_the_old_inputs(quick_run, changed):
    page = changed.read("report/index.html").decode()
    downloads = re.findall(r'download="([^"]+)" href="data:[^,]+,([^"]+)"', page)
    assert len(downloads) > 100
    for name, content in downloads:
        text = base64.b64decode(content).decode()
        assert re.search("Not the replication|authors' reply|rests on no change", text), name
        assert not name.startswith("weibull_claim_table1") or "You set truth to" in text
    replication = quick_run.read("report/index.html").decode()
    for sentence in (
        "which is estimate minus bias",
        "No order of the true values",
        "Ours have β drawn",
    ):
        assert sentence in replication
        assert sentence not in page
    assert "<b>letter</b>" not in page
    assert 'id="changes"' not in replication


@pytest.mark.slow
def test_remake_it_remakes_it_in_another_folder(changed, checkout):
    page = html.unescape(changed.read("report/index.html").decode())
    (command,) = re.findall(r"<code>bathtub reproduce (discrete_chen_table2 .*?)</code>", page)
    (checkout.path / "corrected").symlink_to(changed.path / "corrected")
    checkout.run(*shlex.split(command))
    table = "results/discrete_chen/table2.csv"
    assert checkout.read(table) == changed.read(table)


@pytest.mark.parametrize("width", [1280, 390])
@pytest.mark.slow
def test_every_view_and_sheet_shows_the_banner(changed, visit, width):
    page = visit(changed.path / "report/index.html", width)
    for view in ("top", "q_weibull", "method", "weibull_claim-for-referees"):
        page.evaluate(f"location.hash = '{view}'")
        assert page.locator("#changes").is_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert "You set truth to [1.5, 1, 3]" in page.inner_text("#weibull_claim .sheet")
    page.evaluate("location.hash = 'q_weibull-table2'")
    assert page.inner_text("#q_weibull-table2-r1c1").split()[:3] == ["was", "0.4318", "0.9318"]

"""What runs, and what does not."""

import re

import pytest

from checkout import QUICK


def test_a_single_target_runs_only_what_it_needs(checkout):
    needed = {"q_weibull_table3", "q_weibull_posteriors_table3", "q_weibull_chains_table3"}
    assert checkout.would_run("q_weibull_table2", "q_weibull_table3") == {
        "q_weibull_table2",
        *needed,
    }


def test_editing_a_distribution_reruns_only_what_uses_it(finished):
    finished.append("scripts/bathtub/distributions/q_weibull.py", "# An edit.\n")
    jobs = finished.would_run(*QUICK)
    assert {"q_weibull_table2", "q_weibull_appendix", "q_weibull_ml_shard1"} <= jobs
    assert {job for job in jobs if not job.startswith("q_weibull")} == {"verdicts", "report_page"}


def test_editing_a_template_reruns_only_the_page(finished):
    finished.append("report/templates/method.html", "<p>An edit.</p>")
    assert finished.would_run(*QUICK) == {"report_page"}


def test_moving_a_printed_number_changes_its_verdict_and_reruns_no_fit(finished):
    def verdicts():
        rows = finished.records("results/comparison.csv")
        return {(r["paper"], r["item"], r["row"], r["column"]): r["verdict"] for r in rows}

    before = verdicts()
    finished.edit("data/published/q_weibull/table1.csv", "2.5674", "2.5676")
    finished.edit("data/published/discrete_chen/table1.csv", "0.0187", "0.0487")
    ran = set(re.findall(r"^\[.*\] (\w+),", finished.run("verdicts", *QUICK), re.MULTILINE))
    comparisons = {"q_weibull_comparison", "discrete_chen_comparison", "verdicts"}
    assert ran == comparisons
    assert {place: (before[place], v) for place, v in verdicts().items() if v != before[place]} == {
        ("q_weibull", "table1", "Observed", "Mean"): ("reproduced", "differs"),
        ("discrete_chen", "table1", "n = 5", "Bayes / q"): ("reproduced", "differs"),
    }


def test_a_printed_number_reruns_the_searches_that_read_it_and_no_chain_or_study(finished):
    finished.edit("data/published/chen_weibull/table5.csv", "86.699", "68.699")
    finished.edit("data/published/weibull_claim/table1.csv", "0.7731", "0.7713")
    stores = {
        f"{path.parts[-3]}_{path.stem}" for path in finished.path.glob("results/*/store/*.npz")
    }
    searches = {job for job in stores if re.match("chen_weibull_search_(summaries|tests)", job)}
    assert finished.would_run(*QUICK) & stores == searches
    assert len(searches) == 4


def test_a_run_of_some_papers_reports_on_those_alone(finished):
    finished.run(*QUICK, "papers=[discrete_chen]")
    for name in ("comparison", "claims"):
        assert {r["paper"] for r in finished.records(f"results/{name}.csv")} == {"discrete_chen"}
    page = finished.read("report/index.html").decode()
    assert "We recomputed 40 numbers in 1 paper " in page
    assert 'id="q_weibull"' not in page


def test_snakemakes_own_report_has_captions_and_categories(finished):
    finished.run("--report", "workflow.html", *QUICK)
    page = finished.read("workflow.html").decode()
    assert "Kumaraswamy-Weibull" in page
    assert "Table 2. Classical estimates" in page
    assert "Rebuild with" in page


def test_snakemakes_linter_asks_only_for_conda(checkout):
    advice = re.findall(r"^    \* (.*):$", checkout.run("--lint", succeeds=False), re.MULTILINE)
    assert set(advice) == {"Specify a conda environment or container for each rule."}


@pytest.mark.slow
def test_a_configured_data_set_is_a_target(checkout):
    (checkout.path / "my pump's $lives.csv").write_text("time;censored\n1,5;0\n4;0\n9;1\n2,5;0\n")
    entry = (
        """{pumps: {file: "my pump's $lives.csv", models: [exponential], unit: "h'; {x} $(x)"}}"""
    )
    checkout.edit("config.yaml", "datasets: {}", f"datasets: {entry}")
    shown = checkout.run("fit_pumps")
    assert "Exponential" in shown
    assert shown.endswith("Open results/own_data/pumps/index.html\n")
    (row,) = checkout.records("results/own_data/pumps/fits.csv")
    assert round(float(row["estimate"]), 6) == round(17 / 3, 6)
    assert checkout.records("results/own_data/pumps/reliability.csv")[0]["unit"] == "h'; {x} $(x)"
    keys = "[gamma], level: 90, b_life: [1], rounded: up"
    checkout.edit("config.yaml", "[exponential]", keys)
    checkout.run("fit_pumps")
    first = checkout.records("results/own_data/pumps/summary.csv")[0]
    assert first["quantity"] == "B1 life"
    assert "90% interval" in first["note"]
    assert "rounded up" in checkout.read("results/own_data/pumps/index.html").decode()

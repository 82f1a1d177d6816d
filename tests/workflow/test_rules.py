"""The rule files: what they describe, and the commands that they run."""

import re
import subprocess
import sys

import pytest

from bathtub.core.catalogue import item_title, paper_names, paper_text
from bathtub.core.files import ROOT, read_json
from checkout import QUICK, REPRODUCE, SNAKEMAKE

TABLE = "results/q_weibull/table1.csv"
CODE = "scripts/bathtub/papers/q_weibull/classical.py"
# Every job of version 1.1 that drew chains or replicates was a target.
STUDIES_OF_1_1 = {
    "q_weibull": ("ml", "bayes"),
    "discrete_chen": ("risks_table1", "risks_table2", "map"),
    "weibull_claim": ("point", "bootstrap", "sweep", "at_fit", "growth"),
}


def test_every_target_is_described_and_every_table_and_figure_is_one(checkout):
    lines = checkout.run("--list-target-rules").splitlines()[1:]  # Snakemake names its profile
    described = dict(re.fullmatch(r"(\w+) \((.+)\.\)", line).groups() for line in lines)
    numbered = []
    for paper in paper_names():
        for item in paper_text(paper)["items"]:
            assert f"{paper}_{item}" in described
            if re.fullmatch(r"(table|figure)\d+", item):
                assert described[f"{paper}_{item}"] == item_title(paper, item)
                numbered.append(item[0])
    assert (numbered.count("t"), numbered.count("f")) == (25, 23)
    for paper, studies in STUDIES_OF_1_1.items():
        assert {f"{paper}_{s}_shard{k}" for s in studies for k in (1, 4)} <= set(described)

    listing = checkout.run(command=(*REPRODUCE[:-1], "list"))
    listed = dict(line.split(maxsplit=1) for line in listing.splitlines())
    unlisted = ("One job's", "Nothing to compute")
    assert listed == {
        name: text for name, text in described.items() if not text.startswith(unlisted)
    }

    shards = {name for name in described if "_shard" in name}
    spare = {name for name in shards if described[name].startswith("Nothing to compute")}
    assert shards - spare == {job for job in checkout.would_run() if "_shard" in job}
    manual = (ROOT / "docs" / "targets.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"`(\w+_shard\d)`", manual)
    assert example in shards - spare


def test_every_job_is_a_target_and_has_a_caption_if_it_is_shown(quick_run, finished):
    manifests = quick_run.path.glob("results/**/*.receipt.json")
    kinds = {path.name.split(".")[0]: read_json(path)["kind"] for path in manifests}
    assert set(kinds) == {path.stem for path in quick_run.path.glob("logs/*.log")}
    assert finished.would_run(*kinds, *QUICK) == set()
    captioned = {
        f"{paper}_{item}" for paper in paper_names() for item in paper_text(paper)["items"]
    }
    assert {job for job, kind in kinds.items() if kind in ("table", "figure")} == captioned


def test_one_job_of_a_rule_with_wildcards_can_be_forced_by_its_name(finished):
    job = "q_weibull_chains_table3"
    table = "q_weibull_table3"
    assert finished.would_run(job, "--force", *QUICK) == {job}
    assert finished.would_run(table, "--forcerun", job, *QUICK) == {job, table}


def test_only_long_studies_are_sharded_unless_a_number_is_given(checkout):
    targets = ("discrete_chen_fixed_truth", "weibull_claim_table2")
    jobs = checkout.would_run(*targets)
    assert "weibull_claim_bootstrap_shard2" in jobs
    assert "discrete_chen_map_shard2" not in jobs
    assert "discrete_chen_map_shard7" in checkout.would_run(*targets, "--config", "shards=7")


def test_a_shard_that_a_study_does_not_use_says_so(checkout):
    output = checkout.run("q_weibull_ml_shard2")
    assert "q_weibull_ml_shard2 has nothing to compute: its study has 1 shard." in output


def test_only_a_job_that_samples_or_plots_loads_the_libraries_for_it(quick_run):
    for path in quick_run.path.glob("results/*/receipts/*"):
        manifest = read_json(path)
        draws = manifest["kind"] == "store" or "stalled_chain" in path.name
        assert draws or "emcee" not in manifest["libraries"], path.name
        gives_hpd = re.match(r"q_weibull_(table[34]|prior_and_posterior)\.", path.name)
        assert draws or gives_hpd or "arviz_stats" not in manifest["libraries"], path.name
        is_drawn = manifest["kind"] in ("figure", "report")
        assert is_drawn or "matplotlib" not in manifest["libraries"], path.name


def test_the_printed_command_can_be_pasted_and_stops_at_a_breakpoint(checkout, quick_run):
    checkout.edit(CODE, "def table1(context: Context) -> Table:\n", "def _table1(context):\n")
    checkout.append(CODE, "\ndef table1(context):\n    breakpoint()\n    return _table1(context)\n")
    checkout.append(CODE, "print('Chatter')\n")
    output = checkout.run("q_weibull_table1", "-p", succeeds=False, stdin=subprocess.DEVNULL)
    assert "(Pdb)" in output
    assert "Chatter" not in output
    assert checkout.read("logs/q_weibull_table1.log").startswith(b"Chatter")
    (command,) = re.findall(r"^.* 2> logs/q_weibull_table1.log$", output, re.MULTILINE)
    pasted = subprocess.run(
        command,
        shell=True,
        cwd=checkout.path,
        input="p context.name\ncontinue\n",
        capture_output=True,
        text=True,
    )
    assert "(Pdb) 'table1'" in pasted.stdout
    assert checkout.read(TABLE) == quick_run.read(TABLE)


def test_a_job_needs_no_profile_and_keeps_the_users_python_and_its_path(checkout, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "supplied_by_the_cluster.py").touch()
    checkout.append(CODE, "import supplied_by_the_cluster\n")
    (checkout.path / "numpy.py").write_text("raise ImportError('a file in the folder')")
    environment = tmp_path / "Ann's python"
    environment.symlink_to(sys.prefix)
    output = checkout.run(
        *("q_weibull_table1", "-c1", "--workflow-profile", "none", "-p"),
        python=environment / "bin" / "python",
        command=("-P", *SNAKEMAKE),
        env={"PYTHONPATH": str(tmp_path / "site")},
    )
    assert "s python/bin/python'" in output
    assert (checkout.path / TABLE).exists()


def test_a_job_may_not_read_what_its_rule_does_not_name(checkout):
    checkout.append(CODE, "open('data/datasets/aarset.csv').close()\n")
    output = checkout.run("q_weibull_table1", succeeds=False)
    assert "add data/datasets/aarset.csv to the input of its rule" in output.splitlines()[-1]


@pytest.mark.slow
def test_a_configured_data_set_takes_priors(checkout):
    (checkout.path / "pumps.csv").write_text("time\n1.5\n4.1\n9.3\n2.6\n")
    keys = "priors: {weibull: {shape: [gamma, 2, 1]}}, loss: [linex:0.5], next: 3"
    entry = f"{{pumps: {{file: pumps.csv, models: [weibull], {keys}}}}}"
    checkout.edit("config.yaml", "datasets: {}", f"datasets: {entry}")
    checkout.run("fit_pumps")
    folder = checkout.path / "results/own_data/pumps"
    shape, _ = checkout.records("results/own_data/pumps/posterior.csv")
    assert shape["prior"] == "Gamma(2, 1)"
    assert float(shape["linex:0.5"]) < float(shape["mean"])
    assert len(checkout.records("results/own_data/pumps/predictive.csv")) == 4
    made = (folder / "index.html").stat().st_mtime_ns
    checkout.run("fit_pumps")
    assert (folder / "index.html").stat().st_mtime_ns == made
    draws = (folder / "draws/weibull.csv").read_bytes()
    (folder / "draws/weibull.csv").unlink()
    checkout.run("fit_pumps")
    assert (folder / "draws/weibull.csv").read_bytes() == draws
    checkout.edit("config.yaml", keys, "priors: {weibull: {}}")
    checkout.run("fit_pumps")
    assert checkout.records("results/own_data/pumps/posterior.csv")[0]["prior"] != shape["prior"]
    checkout.edit("config.yaml", "priors: {weibull: {}}", "bootstrap: 0")
    checkout.run("fit_pumps")
    assert not (folder / "posterior.csv").exists()

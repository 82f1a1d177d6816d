"""No old result passes for a new one."""

import os
import py_compile
import random
import shutil
import time
from importlib.metadata import version
from pathlib import Path

import pytest
import yaml

from checkout import QUICK, SNAKEMAKE, Checkout

TARGETS = {
    "discrete_chen_table1": "results/discrete_chen/table1.csv",
    "fit_pumps": "results/own_data/pumps/fits.csv",
}
DAY = 86_400


def fresh_run(source, folder):
    """The targets, made in an empty folder."""
    folder.mkdir()
    for name in ("config.yaml", "pumps.txt"):
        shutil.copy(source / name, folder)
    Checkout(source).run(*TARGETS, "--cores=2", "--directory", folder)
    return folder


class Changes:
    """Each public method is something that a user may do between two runs."""

    def __init__(self, folder, rng):
        self._folder = folder
        self._rng = rng
        self._config = yaml.safe_load((folder / "config.yaml").read_text(encoding="utf-8"))
        pumps = {"file": "pumps.txt", "models": ["exponential"], "bootstrap": 0}
        self._config["datasets"] = {"pumps": pumps}
        self.setting()
        self.data_with_an_older_date()

    def _set(self, **keys):
        self._config |= keys
        (self._folder / "config.yaml").write_text(yaml.safe_dump(self._config), encoding="utf-8")

    def seed(self):
        self._set(seed=self._config["seed"] + 1)

    def size(self):
        self._set(size={"full": "quick", "quick": "full"}[self._config["size"]], shards=1)

    def setting(self):
        sizes = dict(zip(("full", "quick"), self._rng.sample(range(20, 60), 2), strict=True))
        self._set(discrete_chen=self._config["discrete_chen"] | {"replicates": sizes}, shards=1)

    def data_with_an_older_date(self):
        path = self._folder / "pumps.txt"
        path.write_text("".join(f"{self._rng.uniform(1, 9):.2f}\n" for _ in range(5)))
        os.utime(path, (time.time() - DAY,) * 2)

    def deleted_file(self):
        (self._folder / self._rng.choice(sorted(TARGETS.values()))).unlink()

    def overwritten_file(self):
        (self._folder / self._rng.choice(sorted(TARGETS.values()))).write_text("mine\n")

    def another_seeds_results_dated_tomorrow(self):
        self.seed()
        other = fresh_run(self._folder, self._folder / "other")
        self._set(seed=self._config["seed"] - 1)
        for path in other.glob("results/**/*"):
            os.utime(path, (time.time() + DAY,) * 2)
        shutil.rmtree(self._folder / "results")
        (other / "results").rename(self._folder / "results")

    def seed_with_snakemakes_records_lost(self):
        shutil.rmtree(self._folder / ".snakemake")
        self.seed()


@pytest.mark.slow
def test_after_random_changes_a_target_equals_a_fresh_runs(checkout, tmp_path):
    rng = random.Random(1)
    changes = Changes(checkout.path, rng)
    names = [name for name in vars(Changes) if not name.startswith("_")]
    checkout.run(*TARGETS, "--cores=1")
    fresh_runs = {}
    for name in rng.sample(names, len(names)):
        getattr(changes, name)()
        asked = [rng.choice(pair) for pair in TARGETS.items()]
        checkout.run(*asked, "--cores=1")
        inputs = checkout.read("config.yaml"), checkout.read("pumps.txt")
        if inputs not in fresh_runs:
            fresh_runs[inputs] = fresh_run(checkout.path, tmp_path / name)
        fresh = fresh_runs[inputs]
        for file in TARGETS.values():
            assert checkout.read(file) == (fresh / file).read_bytes(), (name, asked)


def test_current_results_stand_whatever_their_dates_and_without_records(finished):
    shutil.rmtree(finished.path / ".snakemake")
    for path in (*finished.path.glob("data/**/*"), *finished.path.glob("scripts/**/*")):
        os.utime(path, (time.time() + DAY,) * 2)
    assert "Nothing to be done" in finished.run("--cores=1", *QUICK, command=SNAKEMAKE)


def test_another_seed_reruns_all_that_a_file_needs(finished, quick_run):
    shutil.rmtree(finished.path / ".snakemake")
    everything = {path.stem for path in quick_run.path.glob("logs/*.log")}
    files = ("report/index.html", "results/comparison.csv")
    assert finished.would_run(*files, *QUICK, "seed=2") == everything


@pytest.mark.parametrize("target", ["all", "q_weibull"])
def test_a_deleted_table_or_figure_is_made_again(finished, target):
    for name in ("figure1.pdf", "samplers.csv"):
        (finished.path / "results" / "q_weibull" / name).unlink()
    assert {"q_weibull_figure1", "q_weibull_samplers"} <= finished.would_run(target, *QUICK)


def test_another_seeds_files_are_neither_built_on_nor_reported_in_silence(finished, quick_run):
    target = "discrete_chen_table1"
    other = (*QUICK, "seed=2")
    assert "by other settings" in finished.run(target, "--report", "workflow.html", *other)
    output = finished.run(target, "--allowed-rules", target, *other, succeeds=False)
    assert "whose files are out of date" in output.splitlines()[-1]
    assert finished.read(TARGETS[target]) == quick_run.read(TARGETS[target])


def test_a_result_is_not_kept_if_its_code_changes_during_the_run(checkout):
    edit = "\nwith open(__file__, 'a') as file:\n    file.write('# An edit.')\n"
    checkout.append("scripts/bathtub/papers/q_weibull/classical.py", edit)
    output = checkout.run("q_weibull_table1", succeeds=False)
    assert output.endswith("classical.py changed during the run. Run it again.\n")
    assert not list(checkout.path.glob("results/**/*table1*"))


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_the_config_and_results_of_an_earlier_release_still_work(checkout, quick_run, release):
    """The folder holds that release's config.yaml, and what it made of one table."""
    old = shutil.copytree(Path(__file__).with_name(f"version_{release}"), checkout.path / "old")
    table = "results/q_weibull/table1.csv"
    before = (old / table).read_bytes()
    output = checkout.run(table, "q_weibull_appendix", "--directory", old, *QUICK)
    assert "2 jobs done" in output
    assert (old / table).read_bytes() == before == quick_run.read(table)
    assert len(list(old.glob("results/q_weibull/receipts/q_weibull_table1.*"))) == 1


@pytest.mark.slow
def test_code_that_was_edited_for_one_job_and_put_back_leaves_nothing_stale(checkout, quick_run):
    code = "scripts/bathtub/papers/discrete_chen/study.py"
    table = TARGETS["discrete_chen_table1"]
    original = checkout.read(code)
    checkout.append(code, "_BATCH = 7\n")
    checkout.run(table, "--keep-going", *QUICK)
    assert checkout.read(table) != quick_run.read(table)
    (checkout.path / code).write_bytes(original)
    output = checkout.run(table, "--logger-bathtub-reasons", *QUICK)
    assert "shard1: papers/discrete_chen/study.py changed" in output
    assert checkout.read(table) == quick_run.read(table)


@pytest.mark.slow
def test_results_may_be_copied_in_any_order(checkout, quick_run):
    files = [path for path in quick_run.path.glob("results/**/*") if path.is_file()]
    random.Random(1).shuffle(files)
    for second, source in enumerate(files):
        copy = checkout.path / source.relative_to(quick_run.path)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, copy)
        os.utime(copy, (time.time() - len(files) / 2 + second,) * 2)  # half are in the future
    assert checkout.would_run(*QUICK) == {"report_page"}  # which is not in results/
    assert "1 job done" in checkout.run(*QUICK)


@pytest.mark.slow
def test_deleted_draws_are_made_again_only_if_they_would_differ(finished):
    shutil.rmtree(finished.path / ".snakemake")
    shutil.rmtree(finished.path / "results/discrete_chen/store")
    target = "discrete_chen_table1"
    fewer = "discrete_chen={replicates: 100}"
    both = {target, "discrete_chen_risks_table1_shard1"}
    assert finished.would_run(target, *QUICK) == set()
    assert finished.would_run(target, *QUICK, fewer) == both
    next(finished.path.glob("results/*/receipts/*risks_table1*")).unlink()
    assert finished.would_run(target, *QUICK, fewer) == both


def test_another_version_of_a_library_reruns_the_jobs_that_import_it(finished):
    manifest = "results/q_weibull/receipts/q_weibull_table2.receipt.json"
    finished.edit(manifest, f'"scipy": "{version("scipy")}"', '"scipy": "0.1"')
    assert finished.would_run("q_weibull_table1", "q_weibull_table2", *QUICK) == {
        "q_weibull_table2"
    }


@pytest.mark.parametrize("writes_bytecode", [True, False])
def test_bytecode_of_an_earlier_source_is_not_run(checkout, writes_bytecode):
    """Python takes it for fresh if the source keeps its size, and its date to the second."""
    name = "scripts/bathtub/papers/q_weibull/classical.py"
    checkout.append(name, 'print("version 1")\n')
    source = checkout.path / name
    py_compile.compile(source, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    before = source.stat()
    checkout.edit(name, "version 1", "version 2")
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
    checkout.run(
        "q_weibull_table2", env={} if writes_bytecode else {"PYTHONDONTWRITEBYTECODE": "1"}
    )
    assert b"version 2" in checkout.read("logs/q_weibull_table2.log")


@pytest.mark.slow
def test_touch_passes_no_stale_result_off_as_fresh(checkout):
    checkout.run("q_weibull_table1")
    touched = checkout.run("q_weibull_table1", "--touch", "--config", "seed=2")
    assert "made by other settings" in touched
    assert checkout.would_run("q_weibull_table1", "--config", "seed=2") == {"q_weibull_table1"}

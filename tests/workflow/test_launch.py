"""What `bathtub reproduce` leaves to profiles, and to other workflows in the folder."""

import os
import re
from math import exp

import pytest

from checkout import SNAKEMAKE, Checkout


@pytest.mark.parametrize(("profile", "cores"), [("cores: 7", 7), ("retries: 1", None)])
def test_a_profile_sets_the_cores_if_it_has_any(checkout, profile, cores):
    (checkout.path / "mine").mkdir()
    (checkout.path / "mine" / "config.yaml").write_text(profile)
    chosen = {"env": {"SNAKEMAKE_PROFILE": "mine"}} if cores else {}
    flags = () if cores else ("--profile", "mine")
    output = checkout.run("chen_weibull_table1", "--verbose", *flags, **chosen)
    used = int(re.search(r"Provided cores: (\d+)", output)[1])
    assert used == cores if cores else 1 <= used <= os.cpu_count()


def test_a_home_that_cannot_be_written_is_no_obstacle(checkout):
    home = checkout.path / "config.yaml" / "home"  # not even root can write below a file
    env = {"HOME": str(home), "XDG_CACHE_HOME": ""}
    output = checkout.run("chen_weibull_table1", "-c1", command=SNAKEMAKE, env=env)
    assert "1 job done" in output


def test_only_our_own_dead_locks_are_cleared_and_never_in_a_dry_run(checkout):
    locks = checkout.path / ".snakemake" / "locks"
    locks.mkdir(parents=True)
    theirs = {"0.input.lock": "results/receipts/a.receipt.json\n", "0.output.lock": "b.txt\n"}
    ours = {
        "1.input.lock": ".snakemake/bathtub-stale-results\n",
        "1.output.lock": "results/q_weibull/receipts/q_weibull_table1.receipt.json\n",
    }
    for name, text in (theirs | ours).items():
        (locks / name).write_text(text)
    checkout.run("q_weibull_table1", "--dry-run")
    assert {lock.name for lock in locks.iterdir()} == {*theirs, *ours}
    checkout.run("--list-rules")
    assert {lock.name for lock in locks.iterdir()} == set(theirs)


@pytest.mark.slow
def test_a_users_files_and_folders_may_have_any_names(checkout, tmp_path):
    folder = tmp_path / "mine"
    for name in ("templates", "default", "profiles/default"):
        (folder / name).mkdir(parents=True)
    (folder / "templates" / "pumps.csv").write_text("Off,On\n5,1\n9,0\n14,1\n20,1\n")
    (folder / "d{1}.csv").write_text("time\n5\n9\n14\n22\n")
    table = "data: d{1}.csv\nmodels: {W: {distribution: weibull, printed: {AIC: 29}}}\n"
    (folder / "t{x}.yaml").write_text(table)
    (folder / "config.yaml").write_text("papers: []\nbenchmarks: true\nchecks:\n  007: t{x}.yaml\n")
    (folder / "more.yaml").write_text(
        "datasets:\n"
        "  2024: {file: 'd{1}.csv', models: [exponential], at: [050], bootstrap: 0}\n"
        "  b: {file: templates/pumps.csv, time_column: Off, event_column: On, models: [weibull]}\n"
    )
    mine = Checkout(folder)
    how = {"env": {"PYTHONPATH": str(checkout.path / "scripts")}}
    assert "3 jobs done" in mine.run("--configfile", "more.yaml", **how)
    (row,) = (r for r in mine.records("results/own_data/2024/summary.csv") if r["time"])
    assert float(row["estimate"]) == pytest.approx(exp(-50 / 12.5))
    assert mine.read("benchmarks/check_007.tsv").startswith(b"s\th:m:s\tmax_rss")
    mine.append("d{1}.csv", "30\n")
    planned = mine.run("--dry-run", "--configfile", "more.yaml", **how)
    assert set(re.findall(r"would run (\w+)", planned)) == {"fit_2024", "check_007"}


@pytest.mark.parametrize(
    ("prefix", "use", "works"),
    [("", "", True), ('prefix: "b"', "", False), ("", " as b_*", False)],
)
def test_as_a_module_it_works_unless_it_is_moved_or_renamed(checkout, prefix, use, works):
    module = f'module b:\n    snakefile: "Snakefile"\n    {prefix}\n\nuse rule * from b{use}\n'
    (checkout.path / "outer.smk").write_text(module)
    flags = ("q_weibull_table1", "--snakefile", "outer.smk", "--dry-run")
    output = checkout.run(*flags, command=SNAKEMAKE, succeeds=works)
    assert ("1 job to run" if works else "with no `as` and no `prefix`") in output

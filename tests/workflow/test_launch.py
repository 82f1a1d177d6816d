"""What `bathtub reproduce` leaves to profiles, and to other workflows in the folder."""

import os
import re

import pytest

from checkout import SNAKEMAKE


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

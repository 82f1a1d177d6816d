"""A number is judged against every choice that its paper allows."""

import numpy as np
import pytest
from scipy import stats

from bathtub.comparison import compare as module
from bathtub.comparison.candidates import (
    Candidates,
    mean_of_shortest_run,
    quantile_of_shortest_run,
)
from bathtub.comparison.checks import Relation, fixed, not_repeated, within
from bathtub.comparison.claims import over_range
from bathtub.comparison.ranges import Between, OneOf
from bathtub.comparison.search import ContinuousRange, Run, search_range, try_all
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Evidence, Search, Standing
from bathtub.core.store import load_store, save_store
from made_up_table import OURS, RIGHT, WRONG, cause

MARKS = {"agrees": "a", "close": "c", "cannot_tell": "?", "wrong": "w"}
PLACES = [("t", str(i), "A") for i in range(4)]
ASSUMED = [value.assuming("the prior") for value in OURS]


def marks(comparison):
    return "".join(MARKS[record.assessment] for record in comparison.records)


def finite(is_exhaustive=True):
    """Each choice gives its values to within 0.35, and comes near within 0.7."""
    choices = {
        name: {
            p: Value(v.value + shift, paper_error=0.1) for p, v in zip(PLACES, OURS, strict=True)
        }
        for name, shift in {"ours": 0, "the other": 4}.items()
    }
    return try_all("We tried both.", choices, is_exhaustive)


@pytest.fixture
def searched(judge, monkeypatch):
    def run(printed, search=None, **options):
        monkeypatch.setattr(module, "search_jobs", lambda _: ["search_t"])
        monkeypatch.setattr(module, "load_searches", lambda *_: {"t": search or finite()})
        return judge(printed, ASSUMED, **options)

    return run


def test_a_witness_is_named_confirms_nothing_and_outweighs_a_cause(searched):
    printed = ["5.20", "6.20", "7.20", "8.20"]
    for causes in ({}, {"slip": cause([5.2, 6.2, 7.2, 8.2])}):
        found = searched(printed, causes=causes)
        assert marks(found) == "????"
        assert all(record.note.startswith("Witness: the other") for record in found.records)
        assert found.advice[0].searched == "We tried both. Witness: the other."
    assert {record.verdict for record in searched(printed).records} == {"underspecified"}


def test_a_check_refutes_in_spite_of_a_witness(searched):
    assert marks(searched(WRONG, checks=[within("t", ["A"], {"0": (0, 1)})])) == "w???"


def test_only_a_range_that_was_tried_whole_refutes(searched):
    far = ["50.00"] * 4
    assert marks(searched(far)) == "wwww"
    assert "Nearest miss: the other" in searched(far).advice[0].searched
    assert marks(searched(far, finite(is_exhaustive=False))) == "????"


def test_a_choice_comes_near_within_twice_the_tolerance(searched):
    assert marks(searched(["5.00", "6.00", "7.00", "8.69"])) == "????"
    assert marks(searched(["5.00", "6.00", "7.00", "8.73"])) == "???w"
    assert marks(searched(["5.50"] * 4, causes={"slip": cause([5.5] * 4)})) == "wwww"


def test_one_choice_must_serve_a_whole_block(searched):
    assert marks(searched(["1.00", "50.00", "50.00", "8.00"])) == "wwww"
    assert marks(searched(["5.00", "6.00", "50.00", "50.00"])) == "??ww"


def test_a_lone_slip_takes_the_blame_for_a_check_but_not_for_a_copy(searched):
    printed = ["5.00", "6.00", "7.00", "80.00"]
    unsure = finite(is_exhaustive=False)
    total = fixed(Relation("test", PLACES, lambda *x: sum(x) - 26, exact=True))
    assert marks(searched(printed, unsure, checks=[total])) == "???w"
    assert marks(searched(["5.00", "6.00", "70.00", "80.00"], unsure, checks=[total])) == "wwww"
    copied = not_repeated((place, ("t", place[1], "B")) for place in PLACES)
    assert marks(searched(printed, unsure, checks=[copied], second=printed))[:4] == "wwww"


def test_close_keeps_the_block_rule_where_ours_rests_on_an_omitted_input(judge):
    assert marks(judge(["1.01", *WRONG[1:]])) == "cwww"
    assert marks(judge(["1.01", *WRONG[1:]], ASSUMED)) == "????"
    assert marks(judge(["1.01", "2.02", "3.03", "4.04"], ASSUMED)) == "cccc"
    assert marks(judge(RIGHT, ASSUMED)) == "aaaa"


def test_a_chance_match_with_our_value_does_not_clear_a_cell_that_fails_a_check(judge):
    impossible = [within("t", ["A"], {"0": (0, 0.5)})]
    assert marks(judge(["1.0", *WRONG[1:]], ASSUMED, checks=impossible)) == "w???"
    assert marks(judge([*RIGHT[:3], "9.0"], ASSUMED, checks=impossible)) == "????"


def test_a_search_survives_storage(tmp_path):
    save_store({"t": finite()}, [tmp_path / "search.npz"], "full")
    restored = Search.from_stored(load_store(tmp_path / "search.npz")["t"])
    printed = dict(zip(PLACES, WRONG, strict=True))
    assert Evidence(restored, printed).summary() == Evidence(finite(), printed).summary()
    assert restored.is_exhaustive


# A continuous range with a closed form: 9 events in a time of 1, and an exponential prior.
SUMMARIES = [("t", "rate", column) for column in ("Mean", "Median", "SD")]


def gamma_summaries(rates):
    posterior = stats.gamma(10, scale=1 / (1 + np.reshape(rates, -1)))
    value = np.transpose([posterior.mean(), posterior.median(), posterior.std()])
    tolerance = 0.35 * value[:, 2:] * [1, 1.25, 0.8]
    is_sd = np.array([False, False, True])
    return Candidates.around(SUMMARIES, value, np.array([tolerance] * 2), value[:, 2:], is_sd)


def gamma_run(choice):
    def nearby(choices):
        """It can be trusted only within a factor of 3, so a far witness takes several steps."""
        ratio = (1 + choices["rate"]) / (1 + choice["rate"])
        return gamma_summaries(np.where(np.abs(np.log(ratio)) < np.log(3), choices["rate"], np.nan))

    return Run(choice, gamma_summaries(choice["rate"]), nearby)


def standings(values, method=gamma_run, seed=1):
    printed = {place: f"{x:.5f}" for place, x in zip(SUMMARIES, values, strict=True)}
    inputs = {"rate": Between(0.01, 100)}
    space = ContinuousRange("", inputs, method, str, estimates=SUMMARIES[:2])
    search = search_range(space, printed, [gamma_run({"rate": 1.0})], np.random.default_rng(seed))
    return [Evidence(search, printed).standing(place, SUMMARIES) for place in SUMMARIES]


@pytest.mark.parametrize("seed", range(8))
def test_the_search_finds_a_witness_anywhere_in_the_range(seed):
    rate = Between(0.01, 100).draw(np.random.default_rng(seed))
    assert standings(gamma_summaries(rate).value[0], seed=seed) == [Standing.WITNESSED] * 3


def test_an_sd_that_no_witness_for_the_estimates_comes_near_is_refuted():
    mean, median, sd = gamma_summaries(20.0).value[0]
    given = [Standing.GIVEN_WITH_ESTIMATES] * 2
    assert standings([mean, median, sd / 3]) == [*given, Standing.OUT_OF_REACH_GIVEN_ESTIMATES]
    assert standings([mean, median, sd * 0.6]) == [*given, Standing.NEAR]


def test_what_the_reference_method_does_not_confirm_is_neither_witness_nor_refuted():
    mean, median, sd = gamma_summaries(3.0).value[0]
    found = standings([mean, median, sd / 3], method=lambda choice: None)
    assert set(found) <= {Standing.OPEN, Standing.NEAR}


def test_estimates_outside_the_range_refute_nothing():
    assert set(standings([500.0, 480.0, 1.0])) <= {Standing.OPEN, Standing.NEAR}


@pytest.mark.parametrize("dist", [stats.norm(3), stats.lognorm(2.5), stats.pareto(0.6)])
def test_a_run_of_100_is_nearly_always_given_and_always_near(dist):
    rng = np.random.default_rng(1)
    ours = dist.rvs(2000, random_state=rng)
    runs = dist.rvs((2000, 100), random_state=rng)
    for value, results in [
        (mean_of_shortest_run(ours), runs.mean(1)),
        (mean_of_shortest_run(-ours), -runs.mean(1)),
        (quantile_of_shortest_run(ours, 0.025), np.quantile(runs, 0.025, axis=1)),
    ]:
        found = Candidates.of([{PLACES[0]: value}])
        (low, high) = found.given.ravel()
        (near_low, near_high) = found.near.ravel()
        assert np.mean((low <= results) & (results <= high)) > 0.995
        assert ((near_low <= results) & (results <= near_high)).all()
        assert np.isfinite([near_low, near_high]).any()


def test_a_range_is_covered_evenly_and_read_back():
    span = Between(0.01, 100)
    options = OneOf(("a", "b", "c"))
    assert span.at(np.array([0, 0.5, 0.6, 1])) == pytest.approx([0.01, 1, 2.51, 100])
    assert (span.share(1.0), span.share(1e9)) == pytest.approx((0.5, 1))
    assert [options.at(options.share(x)) for x in "abc"] == list("abc")


def test_a_claim_is_decided_only_if_it_comes_out_the_same_over_the_whole_range():
    assert over_range({"a": True, "b": True}, is_covered=True) == (True, "")
    assert over_range({"a": False}, is_covered=True) == (False, "")
    assert over_range({"a": True}, is_covered=False)[0] is None
    assert over_range({"a": True, "b": None}, is_covered=True)[0] is None
    both = over_range({"a": False, "b": None, "c": True, "d": False}, is_covered=True)
    assert both == (None, "It holds with c. It fails with a.")

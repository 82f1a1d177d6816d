"""The papers against all that they allow: the bounds are true, and the known cases stay mended."""

import numpy as np
import pytest
from scipy import stats

from bathtub.comparison.ranges import admissible
from bathtub.comparison.records import Record
from bathtub.comparison.values import read_table
from bathtub.core.catalogue import paper_names, paper_ranges, paper_text
from bathtub.core.datasets import read_dataset
from bathtub.core.files import ROOT, read_records
from bathtub.core.rows import load_rows
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.inference.intervals.wald import wald
from bathtub.papers.chen_weibull.prior_range import choice_of, describe
from bathtub.papers.weibull_claim.layout import least_wald_width
from checkout import QUICK

# CI holds a full run to this copy, so what is true of it is true of the product.
SNAPSHOT = ROOT / "docs" / "snapshot"
CELLS = load_rows(Record, SNAPSHOT / "comparison.csv")
ML = ["ML / lower", "ML / upper", "ML / width"]


def assessed(paper, item, **fields):
    return {
        cell.assessment
        for cell in CELLS
        if (cell.paper, cell.item) == (paper, item)
        and all(getattr(cell, name) in options for name, options in fields.items())
    }


@pytest.mark.parametrize("paper", paper_names())
def test_every_omitted_input_has_a_range_with_its_reason(paper):
    assert set(paper_ranges(paper)) == {
        entry["input"] for entry in paper_text(paper)["assumptions"]
    }
    assert all(entry["allows"] and entry["reason"] for entry in paper_ranges(paper).values())
    names = [name for entry in paper_ranges(paper).values() for name in entry.get("values", {})]
    assert names == list(admissible(paper))


def test_what_an_admissible_choice_gives_is_not_condemned():
    assert assessed("chen_weibull", "table5", column=["Mean", "Median"]) == {"cannot_tell"}
    assert assessed("chen_weibull", "table8") == {"cannot_tell"}
    assert assessed("chen_weibull", "table3", row=["α", "λ", "β"]) == {"cannot_tell"}
    assert assessed("chen_weibull", "table6") == {"cannot_tell"}


def test_what_no_admissible_choice_gives_is_wrong():
    assert assessed("chen_weibull", "table3", row=["γ"]) == {"wrong"}
    for item in ("table2", "table5"):
        assert assessed("chen_weibull", item, row=["β"], column=["SD"]) == {"wrong"}
    assert assessed("weibull_claim", "table1", column=["ML"]) == {"wrong"}
    assert assessed("weibull_claim", "table2", column=ML) == {"wrong"}
    assert assessed("weibull_claim", "table4", column=[*ML, "Boot / width"]) == {"wrong"}


def test_what_can_be_anything_stays_open_and_is_never_close_by_chance():
    assert assessed("weibull_claim", "table1", column=["SE", "LE1", "LE2", "GE"]) == {"cannot_tell"}
    for item in ("table2", "table4"):
        assert assessed("weibull_claim", item) == {"wrong", "cannot_tell"}
    assert assessed("discrete_chen", "table1", column=["MLE / β", "Bayes / β"]) == {"cannot_tell"}


@pytest.mark.parametrize(
    ("paper", "words", "verdict"),
    [
        ("discrete_chen", "lower risk", "undecided"),
        ("weibull_claim", "lower risk", "undecided"),
        ("chen_weibull", "half-Cauchy", "undecided"),
        ("q_weibull", "skewed", "undecided"),
        ("chen_weibull", "symmetric", "fails"),
        ("kumaraswamy_weibull", "skewness", "fails"),
        ("kumaraswamy_weibull", "can predict", "fails"),
    ],
)
def test_the_claims_that_turn_on_an_omitted_input(paper, words, verdict):
    claims = read_records(SNAPSHOT / "claims.csv")
    (claim,) = (c for c in claims if c["paper"] == paper and words in c["claim"])
    assert claim["verdict"] == verdict
    if verdict == "undecided":
        assert "It holds with" in claim["evidence"]
        assert "It fails with" in claim["evidence"]


@pytest.mark.parametrize("n", [10, 25, 200])
def test_no_sample_gives_a_wald_interval_for_sigma_below_the_bound(n):
    rng = np.random.default_rng(n)
    truth = np.exp(rng.uniform(-2, 2, (3, 300)))
    fits = fit_many(weibull_claim, weibull_claim.simulate(list(truth), 300, n, rng))
    lower, upper = wald(fits)[:, 0, fits.status == Status.OK]
    assert (upper - lower >= least_wald_width(0.95, n) * (upper + lower) / 2).all()
    assert 0.7731 * least_wald_width(0.95, 25) == pytest.approx(0.857, abs=5e-4)


@pytest.mark.parametrize("data", ["voltage", "test_stopped"])
def test_the_kumaraswamy_likelihood_stays_up_along_an_endless_ridge(data):
    """So its posterior is improper under a prior that is flat in the logarithms."""
    x = np.array(read_dataset(data)[0])
    a = 2.0
    c = 0.6
    scale = x.mean()
    limit = stats.weibull_min.logpdf(x, a * c, scale=scale).sum()
    for b in (1e12, 1e24, 1e48):
        rate = b ** (-1 / (a * c)) / scale
        assert kumaraswamy_weibull.logpdf(x, a, b, c, rate).sum() == pytest.approx(limit, abs=1e-3)


@pytest.mark.slow
def test_a_prior_for_each_parameter_gives_table_5s_means_but_not_its_sds(checkout):
    rates = {"gamma": 2.1, "alpha": 0.01, "lambda": 29, "beta": 0.0025}
    entry = ", ".join(f"{name}: [exponential, {rate}]" for name, rate in rates.items())
    setting = f"chen_weibull={{exponential: [{{{entry}}}, [exponential, 0.1]]}}"
    checkout.run("chen_weibull_table5", "--config", setting)
    table = read_table(checkout.path / "results/chen_weibull/cells/table5.json")
    # From another implementation of the model and its sampler.
    for row, mean, sd in [("γ", 0.2842, 0.0236), ("λ", 0.0417, 0.0146), ("β", 86.69, 25.4)]:
        assert table.number(row, "Mean") == pytest.approx(mean, abs=0.05 * sd)
        assert table.number(row, "SD") == pytest.approx(sd, rel=0.04)
    targets = ["sensitivity", "aarset_methods", "search_summaries_aarset"]
    checkout.run(*(f"chen_weibull_{name}" for name in targets), "--cores=2", *QUICK, setting)
    assert "Exponential(29) on λ" in checkout.read("results/chen_weibull/sensitivity.csv").decode()


def test_a_witness_is_named_with_every_cut_off_that_its_chain_had():
    limits = {"gamma": 0.3, "alpha": 5, "lambda": 5, "beta": 500}
    setting = {name: ["half_cauchy", 1, limit] for name, limit in limits.items()}
    assert describe("half_cauchy", choice_of(setting)).endswith("cut off at (0.3, 5, 5, 500)")
    assert describe("half_cauchy", choice_of(setting["beta"])).endswith("cut off at 500")


def test_the_report_shows_each_range_and_each_search(quick_run):
    page = quick_run.read("report/index.html").decode()
    assert "Each of the six orders of its three numbers." in page
    searched = [t["searched"] for t in quick_run.records("results/tables.csv") if t["searched"]]
    assert page.count(">Search</a>") == sum(len(text.splitlines()) for text in searched) > 15

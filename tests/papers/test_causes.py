"""Each cause must give the cells that the report credits it with."""

from collections import Counter

import pytest

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.verdicts import matches
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.context import Context
from bathtub.core.files import read_json
from bathtub.papers.chen_weibull.causes import causes as chen_weibull_causes
from bathtub.papers.kumaraswamy_weibull import causes as kumaraswamy_weibull
from bathtub.papers.q_weibull import causes as q_weibull
from bathtub.papers.weibull_claim import causes as weibull_claim

CAUSES = {
    "chen_weibull": chen_weibull_causes(1000),
    "kumaraswamy_weibull": kumaraswamy_weibull.CAUSES,
    "q_weibull": q_weibull.CAUSES,
    "weibull_claim": weibull_claim.CAUSES,
}
# The fewest printed cells that each cause must match, by table.
EXPECTED = {
    ("chen_weibull", "reversed_ratio"): {"table5": 20},
    ("chen_weibull", "repeated_mcmc"): {"laplace": 26},
    ("chen_weibull", "at_printed_estimates"): {"table4": 2, "table8": 2},
    ("chen_weibull", "one_digit"): {"table4": 2},
    ("kumaraswamy_weibull", "extra_lambda"): {"table2": 20},
    ("q_weibull", "prior_only"): {"table3": 102, "table4": 36, "table6": 22},
    ("q_weibull", "prior_only_swapped"): {"table4": 66, "table6": 11},
    ("q_weibull", "prior_only_label"): {"table3": 6, "table4": 6, "table6": 2},
    ("q_weibull", "swapped_columns"): {"table6": 4},
    ("q_weibull", "unnormalised_density"): {"table6": 70},
    ("q_weibull", "half_hqc_penalty"): {"table6": 14},
    ("q_weibull", "variance_for_sd"): {"table5": 4},
    ("q_weibull", "shared_uniforms"): {"table5": 8},
    ("q_weibull", "repeated_row"): {"table5": 8},
    ("weibull_claim", "at_printed_parameters"): {"table5": 16, "table6": 8},
    ("weibull_claim", "root_risk_as_error"): {"table4": 18},
    ("weibull_claim", "bias_from_printed_mle"): {"table3": 12},
}


@pytest.mark.parametrize(("paper", "name"), EXPECTED)
def test_cause_gives_its_cells(quick_run, monkeypatch, paper, name):
    monkeypatch.chdir(quick_run.path)
    (receipt,) = quick_run.path.glob(f"results/{paper}/receipts/{paper}_comparison.*")
    context = Context(*read_json(receipt)["context"])
    printed = printed_tables(context)
    matched = {
        (item, row, column)
        for (item, row, column), value in CAUSES[paper][name](context)
        if (digits := printed[item].cells.get((row, column))) and matches(digits, value)
    }
    assert Counter(item for item, _, _ in matched) >= Counter(EXPECTED[paper, name])


def test_every_cause_is_tested_and_told():
    coded = {(paper, name) for paper, causes in CAUSES.items() for name in causes}
    told = {(p, name) for p in paper_names() for name in paper_text(p).get("causes", {})}
    assert coded == set(EXPECTED) == told

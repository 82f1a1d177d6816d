"""Each cause must give the cells that the report credits it with, and each check must be fair."""

from collections import Counter

import numpy as np
import pytest
from scipy import optimize

from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.printed import printed_paths, read_printed
from bathtub.papers.kumaraswamy_weibull.causes import RECOVERED_PARAMETERS
from bathtub.papers.kumaraswamy_weibull.inputs import PREDICTIVE_COLUMNS, PRINTED_LEVELS

# The basis of each cause, and the fewest cells that it must explain, by table.
EXPECTED = {
    "chen_weibull": {
        "reversed_ratio": ("departure", {"table5": 20, "table8": 6}),
        "repeated_mcmc": ("identity", {"laplace": 31}),
        "at_printed_estimates": ("identity", {"table4": 2, "table8": 2}),
        "one_digit": ("identity", {"table4": 2}),
    },
    "kumaraswamy_weibull": {
        "extra_lambda": ("departure", {"table2": 5}),
        "plain_density_test_stopped": ("recovered", {"table3": 15, "table4": 8}),
        "plain_density_voltage": ("recovered", {"table3": 15, "table4": 8}),
    },
    "discrete_chen": {},
    "q_weibull": {
        "prior_only": ("departure", {"table3": 102, "table4": 30, "table6": 15}),
        "prior_only_swapped": ("departure", {"table4": 60, "table6": 15}),
        "prior_only_label": ("departure", {"table3": 6, "table4": 6, "table6": 6}),
        "swapped_columns": ("departure", {"table6": 4}),
        "unnormalised_density": ("departure", {"table6": 70}),
        "half_hqc_penalty": ("departure", {"table6": 14}),
        "variance_for_sd": ("departure", {"table5": 1}),
        "variance_from_limits": ("identity", {"table5": 2}),
        "repeated_row": ("identity", {"table5": 8}),
    },
    "weibull_claim": {
        "at_printed_parameters": ("identity", {"table5": 12, "table6": 6}),
        "one_error_for_both_levels": ("identity", {"table2": 45}),
        "root_risk_as_error": ("identity", {"table4": 18}),
        "uniform_resamples": ("identity", {"table4": 18}),
        "bias_from_printed_mle": ("identity", {"table3": 12}),
        "risk_from_width": ("identity", {"table3": 12}),
    },
}
# It gives its cells, but so does the correct method, so only their notes name it.
NOT_NEEDED = {"shared_uniforms"}
CONTRADICTED = {
    "chen_weibull": {"laplace": {"repeat"}, "table3": {"test"}},
    "kumaraswamy_weibull": {},
    "discrete_chen": {},
    "q_weibull": {
        "table2": {"interval"},
        "table3": {"range"},
        "table5": {"spread", "formula", "repeat"},
        "table6": {"formula", "maximum"},
    },
    "weibull_claim": {
        "table2": {"information"},
        "table3": {"same", "risk"},
        "table4": {"interval"},
    },
}


@pytest.mark.parametrize("paper", paper_names())
def test_each_cause_explains_its_cells_and_is_told(quick_run, paper):
    rows = quick_run.records(f"results/{paper}/comparison.csv")
    assert set(paper_text(paper).get("causes", {})) - NOT_NEEDED == set(EXPECTED[paper])
    for name, (basis, counts) in EXPECTED[paper].items():
        credited = [row for row in rows if row["cause"] == name]
        assert {row["basis"] for row in credited} == {basis}, name
        assert Counter(row["item"] for row in credited) >= Counter(counts), name


def test_a_cause_that_is_not_needed_is_still_named_in_the_notes(quick_run):
    notes = [row["note"] for row in quick_run.records("results/comparison.csv")]
    for name in NOT_NEEDED:
        assert sum(f"The cause {name} gives its block too." in note for note in notes) == 8


@pytest.mark.parametrize("paper", paper_names())
def test_the_printed_tables_fail_just_these_checks(quick_run, paper):
    failed = {}
    for row in quick_run.records(f"results/{paper}/comparison.csv"):
        if row["contradicts"]:
            failed.setdefault(row["item"], set()).update(row["contradicts"].split("; "))
    assert failed == CONTRADICTED[paper]


@pytest.mark.parametrize("data", RECOVERED_PARAMETERS)
def test_fitting_the_printed_limits_recovers_the_round_parameters(data):
    (path,) = (p for p in printed_paths("kumaraswamy_weibull") if p.stem == "table4")
    table = read_printed(path)
    column = PREDICTIVE_COLUMNS[data]
    ends = np.array(
        [
            [table.number(row, f"{column} / {end}") for row in table.rows]
            for end in ("lower", "upper")
        ]
    )

    def gaps(logs):
        """An HPD interval holds its level, and has one density at both ends."""
        a, b, c, rate = np.exp(logs)
        t = (rate * ends) ** c
        log_weibull = np.log1p(-np.exp(-t))
        bracket = -np.expm1(a * log_weibull)
        survival = bracket**b
        log_density = np.log(t / ends) - t + (a - 1) * log_weibull + (b - 1) * np.log(bracket)
        return np.r_[survival[0] - survival[1] - PRINTED_LEVELS, log_density[0] - log_density[1]]

    weibull_start = np.log([1, 1, 2, 1 / ends.mean()])
    found = optimize.least_squares(gaps, weibull_start, xtol=1e-14, ftol=1e-14, gtol=1e-14)
    assert tuple(float(f"{x:.2g}") for x in np.exp(found.x)) == RECOVERED_PARAMETERS[data]

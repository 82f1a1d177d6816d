"""Each check passes a correct table, and marks a slip planted in it."""

from math import sqrt
from operator import add, mul

import pytest

from bathtub.comparison import checks
from bathtub.comparison.checks import stated_truth

INTERVAL = {"a|lower": "1.01", "a|upper": "2.99", "a|width": "1.99", "a|Mean": "2.0"}
POSTERIOR = INTERVAL | {"a|SD": "0.49", "a|Median": "1.9"}
STUDY = {
    "q / Estimate|ML": "1.50",
    "q / Bias|ML": "0.50",
    "q / ER|ML": "0.25",
    "q / Estimate|Bayes": "1.2",
    "q / Bias|Bayes": "0.16",
    "q / ER|Bayes": "0.9",
}
RUNS = {"a|Mean": "1.23", "a|SD": "0.45", "b|Mean": "1.23", "b|SD": "0.46"}
TWO_RUNS = {
    f"r|{run} / {part}": digits
    for run, row in {"a": ("1.0", "3.0", "2.0"), "b": ("1.2", "3.1", "1.9")}.items()
    for part, digits in zip(("lower", "upper", "width"), row, strict=True)
}
PAIRS = [(("t", "b", column), ("t", "a", column)) for column in ("Mean", "SD")]
# The check's name, the check, a correct table, and a cell with a wrong number for it.
CASES = [
    ("width", checks.width_is_difference("t"), INTERVAL, "a|width", "2.00"),
    ("interval", checks.interval_holds("t", "lower", "upper", "Mean"), INTERVAL, "a|upper", "1.90"),
    ("range", checks.within("t", ["Mean"], {"a": (0, 1.96)}), INTERVAL, "a|Mean", "2.1"),
    ("formula", checks.follows("t", "upper", add, "lower", "width"), INTERVAL, "a|upper", "2.98"),
    ("risk", checks.risk_covers_bias("t", "ER", "Bias"), STUDY, "q / ER|ML", "0.23"),
    (
        "truth",
        checks.one_truth("t", "Estimate", "Bias", ["ML", "Bayes"]),
        STUDY,
        "q / Bias|Bayes",
        "0.10",
    ),
    (
        "truth",
        checks.stated_truth("t", "Estimate", "Bias", ["7", "1.0"]),
        STUDY,
        "q / Estimate|ML",
        "1.58",
    ),
    ("information", checks.wide_enough("t", "r", "a", 0.9), TWO_RUNS, "r|a / lower", "2.0"),
    ("moments", checks.mean_near_median("t", "Mean", "SD", "Median"), POSTERIOR, "a|Median", "2.6"),
    (
        "moments",
        checks.mean_near_its_draws("t", "Mean", "SD", "lower", "upper"),
        POSTERIOR,
        "a|Mean",
        "3.2",
    ),
    ("same", checks.same_interval("t", "b", "a", 100), TWO_RUNS, "r|b / lower", "2.3"),
    ("same", checks.same_mean(*PAIRS, 100), RUNS, "b|Mean", "1.48"),
    (
        "formula",
        checks.follows("t", "upper", lambda x: x + 1.98, "lower", both_ways=True),
        INTERVAL,
        "a|lower",
        "1.50",
    ),
    ("maximum", checks.none_beats("t", "SD", "b"), RUNS, "a|SD", "0.48"),
    ("repeat", checks.not_repeated(PAIRS), RUNS, "b|SD", "0.45"),
    (
        "spread",
        checks.spread_fits_range("t", "SD", "Min", "Max", 2),
        {"a|Min": "0.00", "a|Max": "1.00", "a|SD": "0.71"},
        "a|SD",
        "0.73",
    ),
]


def contradictions(check, table):
    printed = {("t", *cell.split("|")): digits for cell, digits in table.items()}
    return checks.contradictions(checks.relations_among([check], printed), printed)


@pytest.mark.parametrize(
    ("name", "check", "table", "cell", "slip"), CASES, ids=[c[0] for c in CASES]
)
def test_a_correct_table_passes_and_a_slip_is_marked(name, check, table, cell, slip):
    assert contradictions(check, table) == {}
    failed = contradictions(check, table | {cell: slip})
    assert failed[("t", *cell.split("|"))] == [name]


def test_every_check_is_stated_and_tested():
    # The check of a test statistic needs data, and is tested with the paper that has it.
    assert {case[0] for case in CASES} | {"test"} == set(checks.STATEMENTS)


def test_a_check_whose_labels_meet_no_cell_is_an_error():
    with pytest.raises(LookupError, match="names no cell"):
        contradictions(checks.risk_covers_bias("t", "MSE", "Bias"), STUDY)


def test_a_check_passes_under_any_formula_that_the_paper_may_mean():
    table = INTERVAL | {"a|upper": "2.01"}
    assert contradictions(checks.follows("t", "upper", add, "lower", "width"), table)
    either = checks.follows("t", "upper", add, "lower", "width", or_by=[mul])
    assert contradictions(either, table) == {}


def test_a_check_on_a_blank_or_outside_its_domain_accuses_nobody():
    check = checks.follows("t", "upper", sqrt, "lower")
    assert contradictions(check, INTERVAL | {"a|lower": ""}) == {}
    assert contradictions(check, INTERVAL | {"a|lower": "-4.0"}) == {}


def test_a_truth_with_more_digits_than_the_estimate_is_found_within_its_rounding():
    places = [("t", "Estimate", "A"), ("t", "Bias", "A")]
    (relation,) = stated_truth("t", "Estimate", "Bias", ["0.2542", "2.5"])(places)
    assert not relation.fails(dict(zip(places, ["0.499", "0.2451"], strict=True)))
    assert relation.fails(dict(zip(places, ["0.499", "0.2461"], strict=True)))

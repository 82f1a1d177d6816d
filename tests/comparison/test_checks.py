"""Each check passes a correct table, and marks a slip planted in it."""

from operator import add

import pytest

from bathtub.comparison import checks
from bathtub.core.printed import half_unit

INTERVAL = {"a|lower": "1.01", "a|upper": "2.99", "a|width": "1.99", "a|Mean": "2.0"}
STUDY = {
    "q / Estimate|ML": "1.50",
    "q / Bias|ML": "0.50",
    "q / ER|ML": "0.25",
    "q / Estimate|Bayes": "1.2",
    "q / Bias|Bayes": "0.16",
    "q / ER|Bayes": "0.9",
}
RUNS = {"a|Mean": "1.23", "a|SD": "0.45", "b|Mean": "1.23", "b|SD": "0.46"}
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
    ("prior_risk", checks.risk_below_prior("t", "SD", ["a"], 0.449), RUNS, "a|SD", "0.46"),
    ("maximum", checks.none_beats("t", "SD", "b"), RUNS, "a|SD", "0.48"),
    ("same", checks.same("t", "b", "a"), RUNS, "b|Mean", "1.25"),
    ("repeat", checks.not_repeated(PAIRS), RUNS, "b|SD", "0.45"),
    (
        "spread",
        checks.spread_fits_range("t", "SD", "Min", "Max", 2),
        {"a|Min": "0.00", "a|Max": "1.00", "a|SD": "0.71"},
        "a|SD",
        "0.73",
    ),
]


def spans(table):
    return {
        ("t", *cell.split("|")): (float(x) - half_unit(x), float(x) + half_unit(x))
        for cell, x in table.items()
    }


@pytest.mark.parametrize(
    ("name", "check", "table", "cell", "slip"), CASES, ids=[c[0] for c in CASES]
)
def test_a_correct_table_passes_and_a_slip_is_marked(name, check, table, cell, slip):
    assert checks.contradictions([check], spans(table)) == {}
    failed = checks.contradictions([check], spans(table | {cell: slip}))
    assert failed[("t", *cell.split("|"))] == [name]


def test_every_check_is_stated_and_tested():
    # The coefficient of variation belongs to one paper, and is tested with it.
    assert {case[0] for case in CASES} | {"variation"} == set(checks.STATEMENTS)


def test_a_check_whose_labels_meet_no_cell_is_an_error():
    with pytest.raises(LookupError, match="names no cell"):
        checks.contradictions([checks.risk_covers_bias("t", "MSE", "Bias")], spans(STUDY))

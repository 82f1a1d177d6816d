import pytest

from bathtub import BathtubError
from bathtub.comparison.causes import from_printed, printed_tables
from bathtub.comparison.claims import all_hold, is_below
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import judge, tolerance
from bathtub.core.context import Context
from bathtub.core.printed import half_unit, read_printed


@pytest.mark.parametrize(
    ("printed", "half"), [("-61.810", 5e-4), ("5.547E-4", 5e-8), ("300", 0.5), ("1.956E6", 500)]
)
def test_the_last_printed_digit_sets_the_precision(printed, half):
    assert half_unit(printed) == pytest.approx(half)


def test_moving_a_deterministic_number_changes_its_verdict():
    assert judge("0.4318", Value(0.43184)).verdict == "reproduced"
    assert judge("0.4319", Value(0.43184)).verdict == "differs"


def test_moving_a_stochastic_number_changes_its_verdict():
    value = Value(1.0, mcse=0.003, paper_error=0.004)
    assert tolerance("1.017", value) == pytest.approx(0.0005 + 3.5 * 0.005)
    assert judge("1.017", value).verdict == "reproduced"
    assert judge("1.019", value).verdict == "differs"


def test_a_verdict_that_our_own_error_could_change_says_so():
    value = Value(1.0, mcse=0.003, paper_error=0.004)
    flagged = ["Borderline" in judge(p, value).note for p in ("1.005", "1.017", "1.019", "1.030")]
    assert flagged == [False, True, True, False]


def test_a_cause_counts_only_if_it_matches_and_is_needed():
    causes = [("miss", Value(5.0)), ("hit", Value(2.0, rounding=0.1))]
    explained = judge("2.05", Value(1.0), causes)
    assert (explained.verdict, explained.cause, explained.as_published) == ("explained", "hit", 2)
    assert explained.tolerance == pytest.approx(0.105)
    assert judge("2.0", Value(2.0), causes).verdict == "reproduced"
    assert "miss gives 5" in judge("3.0", Value(1.0), causes).note


def test_underspecified_means_inside_the_plausible_range():
    value = Value(1.0).among([Value(2.0)], "other priors")
    assert judge("1.5", value).verdict == "underspecified"
    assert judge("2.5", value).verdict == "differs"


def test_a_value_that_does_not_exist_matches_nothing():
    assert judge("1.0", Value()).verdict == "differs"


def test_a_mean_carried_by_a_few_replicates_does_not_match_everything_near_zero():
    assert judge("0.5", Value(400.0, mcse=150.0, lopsided=True)).verdict == "differs"


def test_rounding_of_printed_inputs_is_carried():
    assert from_printed(lambda a, b: a - b, ["1.0", "0.25"]).rounding == pytest.approx(0.055)


def test_a_gap_within_monte_carlo_error_decides_no_claim():
    assert is_below(Value(1.0, 0.1), Value(1.2, 0.1)) is None
    assert is_below(Value(1.0, 0.1), Value(2.0, 0.1)) is True
    assert [all_hold(p) for p in ([True], [True, None], [None, False])] == [True, None, False]


def test_no_recomputation_can_read_printed_results():
    with pytest.raises(LookupError, match="may not read"):
        printed_tables(Context("q_weibull", "table2", 1))


def test_a_damaged_printed_number_is_named(tmp_path):
    (tmp_path / "table1.csv").write_text("Row,Mean\na,1.0\nb,O.5\n")
    with pytest.raises(BathtubError, match=r"table1\.csv, line 3, column 'Mean'"):
        read_printed(tmp_path / "table1.csv")

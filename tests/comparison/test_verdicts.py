import pytest

from bathtub import BathtubError
from bathtub.comparison.causes import from_printed, printed_tables
from bathtub.comparison.claims import all_hold, is_below, over_range
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches, tolerance
from bathtub.core.context import Context
from bathtub.core.printed import half_unit, read_printed


@pytest.mark.parametrize(
    ("printed", "half"), [("-61.810", 5e-4), ("5.547E-4", 5e-8), ("300", 0.5), ("1.956E6", 500)]
)
def test_the_last_printed_digit_sets_the_precision(printed, half):
    assert half_unit(printed) == pytest.approx(half)


def test_moving_a_deterministic_number_changes_its_verdict():
    assert matches("0.4318", Value(0.43184))
    assert not matches("0.4319", Value(0.43184))


def test_moving_a_stochastic_number_changes_its_verdict():
    value = Value(1.0, mcse=0.003, paper_error=0.004)
    assert tolerance("1.017", value) == pytest.approx(0.0005 + 3.5 * 0.005)
    assert matches("1.017", value)
    assert not matches("1.019", value)


def test_a_value_that_does_not_exist_matches_nothing():
    assert not matches("1.0", Value())


def test_a_mean_carried_by_a_few_replicates_does_not_match_everything_near_zero():
    assert not matches("0.5", Value(400.0, mcse=150.0, lopsided=True))


def test_rounding_of_printed_inputs_is_carried():
    assert from_printed(lambda a, b: a - b, ["1.0", "0.25"]).rounding == pytest.approx(0.055)


def test_a_gap_within_monte_carlo_error_decides_no_claim():
    assert is_below(Value(1.0, 0.1), Value(1.2, 0.1)) is None
    assert is_below(Value(1.0, 0.1), Value(2.0, 0.1)) is True
    assert [all_hold(p) for p in ([True], [True, None], [None, False])] == [True, None, False]
    ranges = [{"a": True}, {"a": True, "b": False}, {"a": False, "b": False}]
    assert [over_range(outcomes, is_covered=True)[0] for outcomes in ranges] == [True, None, False]


def test_no_recomputation_can_read_printed_results():
    with pytest.raises(LookupError, match="may not read"):
        printed_tables(Context("q_weibull", "table2", 1))


def test_a_damaged_printed_number_is_named(tmp_path):
    (tmp_path / "table1.csv").write_text("Row,Mean\na,1.0\nb,O.5\n")
    with pytest.raises(BathtubError, match=r"table1\.csv, line 3, row 'b', column 'Mean'"):
        read_printed(tmp_path / "table1.csv")

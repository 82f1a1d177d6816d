"""Tables of failures found at inspections, and tables that count the survivors after each time."""

from math import inf

import numpy as np
import pytest
from scipy import stats

import bathtub
from bathtub import BathtubError
from bathtub.cli import main
from bathtub.own_data.reading.questions import Question
from pasting import answers
from pump_records import csv, records

HOURS = [50, 200, 600, 1500]
FAILED = [0, 7, 12, 20]
AT_RISK = [60, 60, 53, 41]
SURVIVORS = [60, 53, 41, 21]
FOUND = [(50, 200, 0, 7), (200, 600, 0, 12), (600, 1500, 0, 20), (1500, inf, 0, 21)]
EXACT = [(200, 200, 0, 7), (600, 600, 0, 12), (1500, 1500, 0, 20), (1500, inf, 0, 21)]
TABLE = csv("hours,at risk,failures", HOURS, AT_RISK, FAILED)


def test_readouts_are_fitted_as_scipy_fits_their_intervals(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(TABLE)
    intervals = np.repeat([row[:2] for row in FOUND[:3]], FAILED[1:], axis=0)
    data = stats.CensoredData(interval=intervals, right=[1500] * 21)
    shape, _, scale = stats.weibull_min.fit(data, 1, floc=0, scale=1000)
    fitted = bathtub.fit(path, readouts=True, models="weibull", bootstrap=0)["weibull"]
    assert (fitted.shape, fitted.scale) == pytest.approx((shape, scale), rel=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        csv("hours,failures,survivors", HOURS, FAILED, SURVIVORS),
        csv("Stunden;Ausfall;Rest", HOURS, FAILED, SURVIVORS, separator=";"),
        csv("time,n.risk,n.event", HOURS, AT_RISK, FAILED),  # survfit lists no idle time
    ],
)
def test_it_asks_and_offers_both_readings(read, content):
    with pytest.raises(Question) as asked:
        read(content)
    offered = list(answers(asked.value))
    assert FOUND in offered
    assert EXACT in offered


def test_python_gets_the_answers_as_arguments(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(TABLE)
    with pytest.raises(BathtubError, match=r"(?s)readouts=True\).*readouts=False\)"):
        bathtub.read_data(path)
    with pytest.raises(BathtubError, match="true or false, not 'no'"):
        bathtub.read_data(path, readouts="no")


def test_a_command_that_names_the_failures_goes_on_with_a_warning(read):
    data = read(TABLE, failures_column="failures")
    assert records(data) == EXACT
    assert "pass --readouts" in data.warnings[0]
    assert not read(TABLE, failures_column="failures", readouts=False).warnings


@pytest.mark.parametrize("heading", ["readout (h)", "Inspection time"])
def test_a_heading_can_say_readouts(read, heading):
    content = TABLE.replace("hours", heading)
    assert records(read(content)) == FOUND
    assert records(read(content, readouts=False)) == EXACT


@pytest.mark.parametrize(
    "content",
    [
        TABLE.replace("hours", "time to failure"),
        csv("year,at risk,failures", [1, 2, 3, 4], AT_RISK, FAILED),  # a matter of rounding
        csv("year,at risk,failures", [0.1, 0.2, 0.3, 0.4], AT_RISK, FAILED),
        csv("hours,at risk,failures", [131, 470, 812, 1650], [60, 59, 55, 54], [1, 1, 1, 1]),
        csv("hours,at risk,failures", [100, 102, 900, 902], [60, 60, 57, 57], [0, 3, 0, 3]),
    ],
)
def test_no_question_where_the_file_settles_it_or_nothing_would_change(read, content):
    assert not read(content).is_interval.any()


def test_rounded_settles_it(tmp_path, capsys):
    path = tmp_path / "table.csv"
    path.write_text(TABLE)
    flags = ["--out", str(tmp_path), "--models", "weibull", "--bootstrap", "0", "--rounded", "up"]
    assert main(["fit", str(path), *flags]) == 0
    assert "multiple of 50" in capsys.readouterr().out
    assert "multiple of 50" in str(bathtub.fit(path, rounded="up", models="weibull", bootstrap=0))


def test_each_group_has_its_own_readouts_in_any_order(read):
    content = "lot,hours,at risk,failures\nb,300,8,2\na,100,9,1\nb,150,9,1\na,400,8,3\n"
    groups = read(content, group_column="lot", readouts=True).groups()
    assert sorted(records(groups["a"])) == [(0, 100, 0, 1), (100, 400, 0, 3), (400, inf, 0, 5)]
    assert sorted(records(groups["b"])) == [(0, 150, 0, 1), (150, 300, 0, 2), (300, inf, 0, 6)]


def test_rows_of_units_can_be_readouts_too_but_intervals_cannot(read):
    content = "time,event,count\n50,1,0\n200,1,7\n600,1,12\n1500,1,20\n1500,0,21\n"
    assert records(read(content, readouts=True))[1:] == FOUND
    with pytest.raises(BathtubError, match="these rows have intervals"):
        read("lower,upper\n0,5\n5,9\n", readouts=True)


@pytest.mark.parametrize("survivors", [[58, 48, 36, 16], [60, 51, 36, 16]], ids=["after", "before"])
def test_survivors_may_be_counted_before_or_after_the_suspensions(read, survivors):
    content = csv("hours,failed,withdrawn,survivors", HOURS, FAILED, [2, 3, 0, 0], survivors)
    expected = [(50, inf, 0, 2), (200, inf, 0, 3), (1500, inf, 0, 16), *EXACT[:3]]
    assert sorted(records(read(content, readouts=False))) == sorted(expected)


def test_survivors_that_go_missing_are_censored_where_last_counted(read):
    content = csv("hours,failed,rest", HOURS, FAILED, [60, 53, 38, 18])
    data = read(content, failures_column="failed", survivors_column="rest", readouts=False)
    assert sorted(records(data)) == sorted([*EXACT[:3], (200, inf, 0, 3), (1500, inf, 0, 18)])
    assert "The 3 units missing" in data.warnings[0]


def test_survivors_do_not_pass_for_units_at_risk(read):
    content = csv("hours,at risk,failures", HOURS, SURVIVORS, FAILED)
    with pytest.raises(Question, match="survivors after each time") as asked:
        read(content, readouts=False)
    assert next(answers(asked.value)) == EXACT
    flagged = read(content, failures_column=3, at_risk_column=2, readouts=False)
    assert "pass --survivors-column" in flagged.warnings[0]
    with pytest.raises(BathtubError, match="not both"):
        read(content, survivors_column=2, at_risk_column=1)


def test_survivors_that_are_left_out_get_a_warning(read):
    content = csv("hours,failed,lost,survivors", HOURS, FAILED, [1, 0, 0, 0], [70, 53, 41, 21])
    assert "'survivors' is not used" in read(content, readouts=False).warnings[0]


def test_a_growing_risk_set_is_named_with_rows_that_can_be_read(read):
    with pytest.raises(BathtubError, match=r"grows.*late entry.* 2,5,1,4 and 2,5,0,26\.$"):
        read("time,at risk,failures\n2,10,1\n5,30,4\n9,26,6\n")
    rewritten = "entry,time,event,count\n0,2,1,1\n0,2,0,9\n2,5,1,4\n2,5,0,26\n"
    assert records(read(rewritten, entry_column="entry"))[2:] == [(5, 5, 2, 4), (5, inf, 2, 26)]


@pytest.mark.parametrize("unit", [1, 0.01], ids=["days", "times below 1"])
@pytest.mark.parametrize(
    "names", ["surv,std.err,lower,upper", "survival,std.err,lower 95% CI,upper 95% CI"]
)
def test_survfits_estimates_are_not_ages(read, names, unit):
    times = [round(unit * t, 2) for t in (9, 13, 18, 23, 31)]
    curve = ([0.8, 0.6, 0.4, 0.2, 0], [0.18, 0.22, 0.22, 0.18, "NA"])
    limits = ([0.52, 0.29, 0.14, 0.03, "NA"], [1, 1, 1, 1, "NA"])
    header = f"time,n.risk,n.event,{names}"
    data = read(csv(header, times, [5, 4, 3, 2, 1], [1] * 5, *curve, *limits))
    assert records(data) == [(time, time, 0, 1) for time in times]
    assert not data.warnings


def test_a_life_tables_intervals_are_still_ages(read):
    data = read("lower,upper,at risk,failed\n0,0.25,50,4\n0.25,0.5,46,5\n0.5,1,41,3\n")
    assert records(data)[:2] == [(0, 0.25, 0, 4), (0.25, 0.5, 0, 5)]


@pytest.mark.parametrize(
    ("hours", "options", "is_warned"),
    [
        ([48, 168, 500, 100, 400, 600], {}, True),
        ([48, 168, 500, 100, 400, 600], {"group_column": "lot"}, False),
        ([48, 168, 500, 48, 168, 500], {}, False),
        ([600, 500, 400, 168, 100, 48], {}, False),
    ],
)
def test_it_warns_if_pooled_lots_have_schedules_of_their_own(read, hours, options, is_warned):
    table = csv("lot,hours,failures,suspensions", "AAABBB", hours, [4, 3, 5] * 2, [0, 1, 30] * 2)
    warnings = read(table, readouts=True, **options).warnings
    assert any("row 3 begins at 100" in warning for warning in warnings) == is_warned
    assert any("schedules" in warning for warning in warnings) == is_warned

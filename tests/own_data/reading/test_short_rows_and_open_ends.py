"""A row with a field missing, and the ways to write that a time was never reached."""

from math import inf

import pytest

from bathtub import BathtubError
from bathtub.own_data.reading.inputs import as_data
from bathtub.own_data.reading.questions import Question
from pasting import answers
from pump_records import csv, records


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("95\n310,1\n640,0\n870,1\n", "row 1: the status is missing"),
        ("95,1\n310,0\n640,\n870,1\n", "row 3: the status is missing"),
        ("95\n310\n640,0\n870\n990\n", "row 1: the status is missing"),
        ("hours\n95,1\n310\n640,0\n870,1\n", "'310' has a field missing"),
        ("95,2\n310\n640,1\n870,2\n", "'310' has a field missing"),
        ("100,4\n200,11\n300\n400,13\n", "'300' has a field missing"),
        ("100,200\n200,350\n350,500\n500\n", "'500' has a field missing"),
        ("1,95\n2,86\n3\n4,77\n", "'3' has a field missing"),
        ("100 200\n200 350\n350 500\n500\n", "--lower-column 1 --upper-column 2"),
    ],
)
def test_a_short_row_does_not_make_separators_part_of_the_numbers(read, content, message):
    with pytest.raises(BathtubError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "times", "warnings"),
    [
        ("hours\n12,5\n7\n30,25\n", [12.5, 7, 30.25], 0),
        ("12,05\n7\n30,1\n", [12.05, 7, 30.1], 0),
        ("0,1\n0,2\n1\n3\n7\n", [0.1, 0.2, 1, 3, 7], 0),
        ("12\n7,5\n30\n41\n", [12, 7.5, 30, 41], 0),
        ("12,5\n7\n30,8\n", [12.5, 7, 30.8], 1),
        ("1 200\n950\n12 400\n", [1200, 950, 12400], 0),
    ],
)
def test_a_list_with_some_whole_numbers_is_still_read(read, content, times, warnings):
    data = read(content)
    assert (data.time.tolist(), len(data.warnings)) == (times, warnings)


LOWER = [120, 300, 80, 610, 450, 700]
UPPER = [190, None, 160, None, None, None]
LIVES = [(lower, upper or inf, 0, 1) for lower, upper in zip(LOWER, UPPER, strict=True)]


@pytest.mark.parametrize("mark", [-1, "-1.0", "Survived", "still running", "NOT FAILED"])
def test_an_open_end(read, mark):
    ends = [upper or mark for upper in UPPER]
    data = read(csv("lower,upper", LOWER, ends))
    assert records(data) == LIVES
    assert f"An open end: '{mark}' in column 'upper'." in data.notes
    for header in ("von,bis", ""):
        with pytest.raises(Question) as asked:
            read(csv(header, LOWER, ends))
        assert LIVES in list(answers(asked.value))


def test_open_ends_in_lists_and_among_dates(read):
    data = as_data(None, {"lower": [-1, 5, 7], "upper": [3, -1, 9]}, "", {})
    assert records(data) == [(0, 3, 0, 1), (5, inf, 0, 1), (7, 9, 0, 1)]
    dates = "start date,end date\n2024-01-01,2024-01-11\n2024-01-01,running\n2024-01-06,running\n"
    lives = [(10, 10, 0, 1), (30, inf, 0, 1), (25, inf, 0, 1)]
    assert records(read(dates, as_of="2024-01-31")) == lives


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("lower,upper\n5,9\n7,-999\n", "row 3: .* For an open end, leave it empty"),
        ("lower,upper\n5,9\n6,8\n7,later\n", "row 4: .* leave it empty for an open end"),
        ("lower,upper\n5,9\n6,8\nSurvived,12\n", "row 4: the lower time 'Survived'"),
        ("time\n5\n-1\n80\n", "row 3: the time -1 is negative"),
        ("lower,upper,status\n5,9,F\n7,-1,F\n8,8,F\n", "row 3: .* disagree"),
    ],
)
def test_other_marks_are_refused_with_how_to_write_one(read, content, message):
    with pytest.raises(BathtubError, match=message):
        read(content)


@pytest.mark.parametrize("running", [6, 8])
def test_a_word_beside_codes_of_failure_is_a_status_and_no_open_end(read, running):
    times = [310, 95, 1220, 640, 48, 870, 400, 990, 1500, 77]
    modes = [11, *["running"] * running, *[12] * (9 - running)]
    with pytest.raises(Question, match="may be the status"):
        read(csv("time,mode", times, modes))

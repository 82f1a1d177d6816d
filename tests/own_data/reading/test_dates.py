from datetime import date, datetime, timedelta
from math import inf

import numpy as np
import pandas as pd
import pytest

import bathtub
from bathtub import BathtubError
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.reader import read_frame

DATED = {"start_column": "a", "end_column": "b"}
RANDOM = np.random.default_rng(1)
STARTS = [datetime(1995, 1, 1) + timedelta(int(day)) for day in RANDOM.integers(0, 9000, 30)]
LIVES = RANDOM.integers(1, 2000, 30).tolist()


def dated(write):
    pairs = ((start, start + timedelta(days)) for start, days in zip(STARTS, LIVES, strict=True))
    return "a;b\n" + "".join(f"{write(start)};{write(end)}\n" for start, end in pairs)


@pytest.mark.parametrize(
    "form",
    [
        *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%Y年%m月%d日", "%Y-%m-%dT08:30:00+02:00"),
        *("%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y 14:05", "%d %B %Y", "%d-%b-%y"),
        *("%m/%d/%Y", "%m/%d/%y", "%m/%d/%Y 2:30 PM", "%b %d, %Y"),
    ],
)
def test_a_life_is_the_days_between_two_dates(read, form):
    data = read(dated(lambda day: day.strftime(form)), **DATED)
    assert data.time.tolist() == LIVES
    assert data.event.all()


def test_spreadsheet_day_numbers(read):
    assert read(dated(lambda day: day.toordinal() - 693594), **DATED).time.tolist() == LIVES
    assert read("a,b\n2024-01-01,45300\n", **DATED).time.tolist() == [8]


def test_hours_and_zones_count(read):
    rows = "1/13/2024 12:00 AM,1/13/2024 6:00 PM\n2024-03-01T12:00+02:00,2024-03-01T22:00Z\n"
    assert read("a,b\n" + rows, **DATED).time.tolist() == [0.75, 0.5]


def test_one_date_settles_the_order_for_all_or_it_asks(read):
    unclear = "a,b\n01/02/2023,01/03/2023\n"
    assert read(unclear + "05/05/2023,13/05/2023\n", **DATED).time.tolist() == [28, 8]
    assert read(unclear + "05/05/2023,05/13/2023\n", **DATED).time.tolist() == [1, 8]
    with pytest.raises(Question, match=r"(?s)row 2.*01 February 2023.*--date-order day-first"):
        read(unclear, **DATED)
    assert read(unclear, **DATED, date_order="month-first").time.tolist() == [1]
    with pytest.raises(Question, match="--date-order year-first"):
        read("a,b\n21-01-13,22-03-17\n", **DATED)


@pytest.mark.parametrize("empty", ["", "NULL", "9999-12-31"])
def test_an_empty_end_date_needs_as_of(read, empty):
    content = f"a,b,seen,status\n2024-01-01,2024-01-11,,failed\n2024-01-05,{empty},2024-01-25,\n"
    with pytest.raises(Question, match=r"(?s)row 3: the end date is empty.*--as-of seen"):
        read(content, **DATED)
    for as_of in ("2024-01-25", "25/01/2024", date(2024, 1, 25), "seen"):
        data = read(content, **DATED, as_of=as_of)
        assert (data.lower.tolist(), data.upper.tolist()) == ([10, 20], [10, inf])


def test_inspections_and_entry_may_be_dates(read):
    content = "a,ok,bad,e\n2024-01-01,2024-01-11,2024-01-21,2024-01-06\n"
    content += "2024-02-01,2024-02-08,,2024-01-06\n"
    data = read(content, start_column="a", lower_column="ok", upper_column="bad", entry_column="e")
    assert np.array([data.lower, data.upper, data.entry]).tolist() == [[10, 7], [20, inf], [5, 0]]
    assert data.unit == "days"


@pytest.mark.parametrize(
    ("row", "options", "message"),
    [
        ("2024-02-02,2024-02-01,1", {}, "row 3: the end date is before the start"),
        ("2024-02-02,2024-02-30,1", {}, "row 3: the end date '2024-02-30' is not a date"),
        ("2019,2024-02-03,1", {}, "row 3: the start date '2019' is not a date"),
        (",2024-02-03,1", {}, "row 3: the start date is missing"),
        ("01/13/2024,01/14/2024,1", {}, r"row 3: '01/13/2024' and '13/01/2024' \(row 2\)"),
        ("2024-02-02,,1", {"as_of": "2024-03-01"}, "row 3: the status says failed"),
        ("2024-02-02,,0", {"as_of": "2024-02-01"}, "row 3: the start date is after --as-of"),
        ("2024-02-02,,0", {"as_of": "soon"}, "--as-of 'soon' is not"),
    ],
)
def test_bad_dates_are_named(read, row, options, message):
    with pytest.raises(BathtubError, match=message):
        read(f"a,b,event\n13/01/2024,20/01/2024,1\n{row}\n", **DATED, **options)


def test_a_frames_dates_and_timedeltas_agree():
    frame = pd.DataFrame({"a": STARTS, "life": pd.to_timedelta(LIVES, unit="D")})
    frame["b"] = (frame.a + frame.life).dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo")
    for data in (read_frame(frame), read_frame(frame, **DATED)):
        assert (data.time.tolist(), data.unit) == (LIVES, "days")
    frame.loc[3, "b"] = pd.NaT
    assert not read_frame(frame, **DATED, as_of=pd.Timestamp("2030-01-01")).event[3]


def test_a_frame_is_read_like_a_file():
    frame = pd.DataFrame(
        {
            "lower": pd.array([None, 4, 6], "Int64"),
            "upper": [3, 4, np.inf],
            "site": pd.Categorical(["a", "b", "a"]),
        }
    ).set_index("site")
    data = read_frame(frame, group_column="site")
    assert np.array([data.lower, data.upper]).tolist() == [[0, 4, 6], [3, 4, inf]]
    assert list(data.groups()) == ["a", "b"]
    flags = pd.DataFrame({"hours": [5.0, 7.0], "failed": [True, False]})
    assert read_frame(flags).event.tolist() == [True, False]


def test_a_frames_messages_speak_python():
    with pytest.raises(Question, match=r"bathtub.fit\(frame, time_column='fu'\)"):
        bathtub.fit(pd.DataFrame({"age": [61, 44], "fu": [310, 9]}))
    with pytest.raises(BathtubError, match="row P7: the time is missing"):
        read_frame(pd.DataFrame({"time": [5, None]}, index=["P3", "P7"]))
    with pytest.raises(TypeError, match="time_col"):
        read_frame(pd.DataFrame({"time": [5]}), time_col=1)


@pytest.mark.parametrize(
    ("start", "end", "never", "as_of"),
    [
        (20240101, 20240111, 20991231, "2024-01-21"),
        (20240101, 20240111, 99991231, "20240121"),
        (45292, 45302, 73050, "2024-01-21"),
        (45292, 45302, 2958465, "2024-01-21"),
        (1990, 2000, 9999, "2010"),
    ],
)
def test_a_far_end_date_is_empty_as_a_number_too(read, start, end, never, as_of):
    data = read(f"a;b\n{start};{end}\n{start};{never}\n", **DATED, as_of=as_of)
    assert (data.lower.tolist(), data.upper.tolist()) == ([10, 20], [10, inf])


def test_years_are_not_taken_from_a_date(read):
    with pytest.raises(BathtubError, match="--as-of must be a number"):
        read("a;b\n1990;2001\n1995;\n", **DATED, as_of="2020-01-01")


def test_spaces_inside_the_fields_of_a_csv_do_not_split_it(read):
    data = read("id,a,b\n556,13 Jan 2021,7 Feb 2021\n719,14 May 2021,11 Jun 2021\n", **DATED)
    assert data.time.tolist() == [25, 28]
    assert read("time,motor\n412,3 phase\n890,3 phase\n").time.tolist() == [412, 890]


def test_dates_with_month_names_need_no_header_to_stay_whole(read):
    text = "5 Jan 2020,7 Mar 2020,1\n14 May 2021,11 Jun 2021,0\n"
    data = read(text, start_column=1, end_column=2, event_column=3)
    assert data.time.tolist() == [62, 28]

"""Every status gets one of four meanings, from plain words or from a flag."""

from math import inf

import pandas as pd
import pytest

import bathtub
from bathtub import BathtubError
from bathtub.own_data.reading.questions import Question
from pasting import answers, commands
from pump_records import LIVES, RIGHT, csv, records

TIMES = [310, 95, 1220, 640, 95, 870]
THREE_KINDS = [
    (lower, upper, 0, 1)
    for lower, upper in [(310, 310), (0, 95), (1220, inf), (640, 640), (0, 95), (870, inf)]
]
NONE_RUNNING = [(0 if t == 95 else t, t, 0, 1) for t in TIMES]
FOUR_KINDS = [(0, 100, 0, 3), (100, 250, 0, 8), (320, 320, 0, 1), (400, inf, 0, 40)]


def one_time(header, failed, left, right, separator=","):
    return csv(header, TIMES, [failed, left, right] * 2, separator=separator)


def two_times(header, left, interval, failed, right, second=(100, 250, 320, 400)):
    return csv(header, [100, 100, 320, 400], second, [left, interval, failed, right], [3, 8, 1, 40])


def first_line(value):
    return value[:45] if isinstance(value, str) else ""


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (one_time("time,status", "Exact", "Left", "Right"), THREE_KINDS),
        (one_time("hours;kind", "failed", "left-censored", "right_censored", ";"), THREE_KINDS),
        (one_time("time\tCensoring", "F", "left censored", "C", "\t"), THREE_KINDS),
        (one_time("time,event (0=running; 1=failed; 2=left censored)", 1, 2, 0), THREE_KINDS),
        (one_time("time,is_left_censored", "no", "yes", "no"), NONE_RUNNING),
        (csv("time,event,left censored", TIMES, [1, 0, 0] * 2, [0, 1, 0] * 2), THREE_KINDS),
        (csv("time,failed,note", TIMES, [1, 1, 0] * 2, ["", "left censored", ""] * 2), THREE_KINDS),
        (csv("time,event,type", TIMES, [1, 1, 0] * 2, ["exact", "left", "right"] * 2), THREE_KINDS),
        ("hours\n310\n<95\n>1220\n640\n≤ 95\n> 870\n", THREE_KINDS),
        ("310 <95 1220+ 640 <=95 >=870", THREE_KINDS),
        ("id;Stunden\na;310,0\nb;<95,0\nc;>1.220,0\nd;640\ne;0-95\nf;870+\n", THREE_KINDS),
        ("km,count\n0-100,3\n100 – 250,8\n320,1\n>400,40\n", FOUR_KINDS),
        ('time,n\n"(0, 100]",3\n100 to 250,8\n320,1\n"(400,Inf)",40\n', FOUR_KINDS),
        (two_times("lower,upper,event,count", "Left", "Interval", "Exact", "Right"), FOUR_KINDS),
        (two_times("lower,upper,how,qty", "LEFT", "interval", "failed", "right"), FOUR_KINDS),
        (
            two_times(
                "lower,upper,x,count", "left", "interval", "exact", "right", ["", 250, "", ""]
            ),
            FOUR_KINDS,
        ),
        # The times leave no doubt, so the codes need none.
        ("lower,upper,status,count\n,100,2,3\n100,250,3,8\n320,320,1,1\n400,,0,40\n", FOUR_KINDS),
        ("lower,upper,cens,count\n0,100,L,3\n100,250,I,8\n320,320,E,1\n400,Inf,R,40\n", FOUR_KINDS),
        (one_time("Time,Censoring", "None", "Left", "Right"), THREE_KINDS),
        ("time,Censor\n5,F\n7,C\n", [(5, 5, 0, 1), (7, inf, 0, 1)]),
        ("time,event,due\n5,1,\n7,0,interval\n", [(5, 5, 0, 1), (7, inf, 0, 1)]),
        ("time,event,eye\n5,1,left\n7,0,right\n", [(5, 5, 0, 1), (7, inf, 0, 1)]),
    ],
    ids=first_line,
)
def test_words_and_marks_that_leave_no_doubt_need_no_flag(read, content, expected):
    assert records(read(content)) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (one_time("time,status", 1, 2, 0), THREE_KINDS),
        (one_time("x;c", 0, -1, 1, ";"), THREE_KINDS),
        (one_time("time,censored", 0, -1, 1), THREE_KINDS),
        (one_time("time,status 0=running 1=failed 2=left censored", 1, 2, 0), THREE_KINDS),
        (one_time("time,code", 7, 8, 9), THREE_KINDS),
        (one_time("Stunden,Art", "genau", "links", "rechts"), THREE_KINDS),
        (one_time("time,status", "failed", "left", "running"), THREE_KINDS),
        ("t,x\n5,1\n7,0\n9,1\n", [(0, 5, 0, 1), (7, inf, 0, 1), (0, 9, 0, 1)]),
        (one_time("time,below limit", 0, 1, 0), NONE_RUNNING),
        (two_times("lower,upper,event,count", 2, 3, 1, 0), FOUR_KINDS),
        (two_times("time,time2,status,count", 2, 3, 1, 0, ["NA", 250, "NA", "NA"]), FOUR_KINDS),
        (two_times("xl,xr,c,n", -1, 2, 0, 1), FOUR_KINDS),
        (two_times("lower,upper,censoring,count", 3, 4, 1, 2), FOUR_KINDS),
        (two_times("lower,upper,state,count", "L", "I", "E", "R"), FOUR_KINDS),
        ("lower,upper,status,n\n0,100,4,3\n100,250,4,8\n320,320,1,1\n400,400,2,40\n", FOUR_KINDS),
        ("a,b\n0,50\n70,Inf\n0,90\n", [(0, 50, 0, 1), (70, inf, 0, 1), (0, 90, 0, 1)]),
        (one_time("Hours,Status Code", 10, 20, 90), THREE_KINDS),
        (one_time("Hours,Status ID", 1, 2, 0), THREE_KINDS),
        (two_times("time1,time2,status,count", 2, 3, 1, 0, [1, 250, 1, 1]), FOUR_KINDS),
        (csv("hours,remark", LIVES, ["", "", "sold", "", "", "still running"]), RIGHT),
        ("time,status\n5,C\n7,S\n", [(5, 5, 0, 1), (7, inf, 0, 1)]),
        ("time,mark\n5,\n7,*\n9,\n", [(5, 5, 0, 1), (7, inf, 0, 1), (9, 9, 0, 1)]),
    ],
    ids=first_line,
)
def test_codes_get_a_question_with_the_right_answer(read, content, expected):
    with pytest.raises(Question) as asked:
        read(content)
    assert expected in list(answers(asked.value))


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (
            one_time("time,x", 1, 2, 0),
            {"censored_values": 0, "left_censored_values": 2},
            THREE_KINDS,
        ),
        (
            one_time("time,x", 1, 2, 0),
            {"event_column": "x", "left_censored_values": 2},
            THREE_KINDS,
        ),
        (
            one_time("t,c", 0, -1, 1),
            {"censored_column": "c", "left_censored_values": -1},
            THREE_KINDS,
        ),
        (
            one_time("time,x", "seal", "rust", "running"),
            {"left_censored_values": "rust"},
            THREE_KINDS,
        ),
        (
            one_time("time,x", 0, 1, 0),
            {"event_column": 2, "left_censored_values": [1]},
            NONE_RUNNING,
        ),
        (
            csv("time,event,rust", TIMES, [1, 0, 0] * 2, [0, 1, 0] * 2),
            {"event_column": "rust", "left_censored_values": 1},
            THREE_KINDS,
        ),
        # Words that say left-censored keep their meaning, whatever else the flags say.
        (one_time("time,left_censored", 0, 1, 0), {"censored_column": 2}, NONE_RUNNING),
        (one_time("time,x", "Exact", "Left", "Right"), {"censored_values": "Right"}, THREE_KINDS),
    ],
    ids=first_line,
)
def test_flags_give_the_meanings(read, content, options, expected):
    assert records(read(content, **options)) == expected


def test_a_zero_that_the_flags_make_a_failure_gets_a_warning(read):
    (warning,) = read("time,failed\n5,1\n7,0\n", left_censored_values=1).warnings
    assert warning.startswith("'0' in column 'failed' counts as a failure")


def test_with_only_the_left_censored_code_given_it_asks_about_the_others(read):
    with pytest.raises(Question) as asked:
        read(one_time("time,status", 0, -1, 1), left_censored_values=-1)
    assert THREE_KINDS in list(answers(asked.value))


@pytest.mark.parametrize(
    "content",
    [one_time("time,status", 1, 2, 0), one_time("time,why", "seal", "shaft", "suspended")],
)
def test_it_does_not_offer_to_call_a_censored_unit_a_failure(read, content):
    with pytest.raises(Question) as asked:
        read(content)
    assert not any("--event-column none" in command for command in commands(asked.value))


def test_a_reading_that_one_row_contradicts_is_named_and_not_offered(read):
    with pytest.raises(Question, match=r"rules out:\n.*row 4: the entry age 90 is after") as asked:
        read("entry,time,event\n5,50,1\n20,70,0\n90,60,1\n0,30,1\n")
    assert not any("--entry-column entry" in command for command in commands(asked.value))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("time,status\n5,exact\n7,interval\n", {}, "row 3: .* interval-censored, but there is one"),
        ("lower,upper,status\n5,9,left\n7,7,right\n", {}, "row 2: .* but there are two times"),
        ("time,event\n5,1\n>7,1\n", {}, "row 3: the status says failed, but the time has"),
        ("time,event\n5,1\n<7,0\n", {}, "row 3: .* but the time has a <"),
        ("time\n5\n9-7\n", {}, "row 3: the upper time 7 is below the lower time 9"),
        ("time\n5\n8\n7 or more\n", {}, "row 4: .* if it is censored, as >890"),
        ("time,event,left censored\n5,1,3\n7,0,0\n", {}, "left-censored units, but is not 1 or 0"),
        ("time,x\n5,a\n", {"censored_values": "a", "left_censored_values": "A"}, "both right- and"),
    ],
    ids=first_line,
)
def test_a_contradiction_is_named_and_no_row_is_to_be_deleted(read, content, options, message):
    with pytest.raises(BathtubError, match=message) as error:
        read(content, **options)
    assert "elete" not in str(error.value)


def test_a_fit_to_left_censored_times_is_scipys():
    from scipy.stats import CensoredData, weibull_min

    frame = pd.DataFrame({"time": TIMES, "code": [1, 2, 0] * 2})
    ours = bathtub.fit(frame, censored_values=0, left_censored_values=2, models="weibull").best
    theirs = weibull_min.fit(CensoredData([310, 640], left=[95, 95], right=[1220, 870]), floc=0)
    assert (ours.shape, ours.scale) == pytest.approx(theirs[::2], rel=1e-4)

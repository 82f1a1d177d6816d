"""Life tables, and the tables of counts that are refused."""

from math import inf

import pytest

from bathtub import BathtubError
from bathtub.own_data.reading.questions import Question
from pasting import answers
from pump_records import csv, records

MONTHS = [3, 6, 9, 12]
AT_RISK = [50, 46, 39, 36]
FAILED = [4, 5, 0, 6]
LEFT = [0, 2, 3, 30]
LIVES = [
    (time, upper, 0, count)
    for time, failed, left in zip(MONTHS, FAILED, LEFT, strict=True)
    for upper, count in ((time, failed), (inf, left))
    if count
]


def first_line(value):
    return value.partition("\n")[0] if isinstance(value, str) else ""


@pytest.mark.parametrize(
    "content",
    [
        csv("hours,number failed,number suspended", MONTHS, FAILED, LEFT),
        csv("time,n.risk,n.event,n.censor", MONTHS, AT_RISK, FAILED, LEFT),
        csv("Deaths;No. at risk;month", FAILED, AT_RISK, MONTHS, separator=";"),
        csv("age\tfailures\twithdrawn", MONTHS, [4, 5, "", 6], ["-", 2, 3, 30], separator="\t"),
        csv("time,at_risk,events", MONTHS[::-1], AT_RISK[::-1], FAILED[::-1]),
        csv(
            "event_at,removed,observed,censored,at_risk",
            MONTHS,
            [4, 7, 3, 36],
            FAILED,
            LEFT,
            AT_RISK,
        ),
    ],
    ids=first_line,
)
def test_plain_headings_need_no_flag_for_their_columns(read, content):
    data = read(content, readouts=False)
    assert sorted(records(data)) == LIVES
    assert not data.warnings


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (csv("Stunden;Ausfall;Abgang", MONTHS, FAILED, LEFT, separator=";"), {}),
        (csv("t,n,d", MONTHS, AT_RISK, FAILED), {}),
        (csv("t,n,d,c", MONTHS, AT_RISK, FAILED, LEFT), {}),
        (csv("mois,effectif,pannes", MONTHS, AT_RISK, FAILED), {}),
        (csv("", MONTHS, FAILED, LEFT), {}),
        (csv("time,failures,rest", MONTHS, FAILED, LEFT), {}),
        (csv("time,a,b", MONTHS, FAILED, AT_RISK), {"failures_column": "a"}),
    ],
    ids=first_line,
)
def test_other_headings_get_a_question_with_the_right_answer(read, content, options):
    with pytest.raises(Question) as asked:
        read(content, **options)
    assert LIVES in list(answers(asked.value))


def test_intervals_and_groups(read):
    data = read("months,at risk,failed\n0-3,50,4\n3-6,44,5\n6+,39,39\n")
    assert records(data) == [(0, 3, 0, 4), (3, inf, 0, 2), (3, 6, 0, 5), (6, inf, 0, 39)]
    assert "right-censored at the end of their interval" in " ".join(data.notes)
    twice = csv("arm,time,n.risk,n.event", "aaaabbbb", MONTHS * 2, AT_RISK * 2, FAILED * 2)
    groups = read(twice, group_column="arm").groups()
    assert [records(group) for group in groups.values()] == [LIVES, LIVES]
    with pytest.raises(BathtubError, match="--group-column"):
        read(twice)


def test_periods_that_are_numbered_inclusively_get_a_warning(read):
    (warning,) = read("months,at risk,failed\n1-3,50,4\n4-6,44,5\n7-9,39,3\n").warnings
    assert "gaps of 1" in warning
    assert not read("months,at risk,failed\n0-3,50,4\n3-6,44,5\n6-9,39,3\n").warnings


def test_units_still_at_risk_at_the_end_are_kept(read):
    data = read(
        csv("time,at risk,failed,censored", MONTHS, AT_RISK, FAILED, [0, 2, 3, 0]), readouts=False
    )
    assert records(data) == LIVES
    assert "30 units still at risk" in data.warnings[0]


def test_flags_that_leave_out_the_survivors_get_a_warning(read):
    data = read(csv("time,at risk,failures", MONTHS, AT_RISK, FAILED), count_column="failures")
    assert "Column 'at risk' is not used" in data.warnings[0]


def test_a_table_whose_counts_are_all_0_or_1(read):
    data = read("hours,n.event,n.censor\n5,1,0\n7,0,1\n9,1,1\n")
    assert (data.failures, data.censored) == (2, 2)


def test_a_row_for_each_unit_is_no_life_table(read):
    data = read("time,at risk,event\n5,4,1\n6,3,1\n17,2,0\n29,1,1\n")
    assert (data.units, data.failures) == (4, 3)
    causes = read("time,event,censored\n15,2,0\n6,3,0\n17,0,1\n29,2,0\n")
    assert (causes.units, causes.failures) == (4, 3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (csv("time,at risk,failed", MONTHS, [50, 46, 44, 36], FAILED), "row 3: .* 46 were at risk"),
        (csv("time,at risk,failed", MONTHS, [50, 46, 39, 5], FAILED), "row 5: .* do not add up"),
        (
            csv("time,at risk,failed,lost", MONTHS, AT_RISK, FAILED, [0, 2, 1, 30]),
            "row 4: .* 1 failed or left, but 36 are at risk next",
        ),
        (csv("time,failed,lost", MONTHS, [4, 5.5, 0, 6], LEFT), "row 3: the count 5.5"),
        (csv("time,failed,lost", MONTHS, FAILED, [0, 2, -3, 30]), "row 4: the count -3"),
        (csv("time,failed,lost,withdrawn", MONTHS, FAILED, LEFT, LEFT), "Add them up"),
        (csv("time,failed,censored", MONTHS, FAILED, [46, 41, 41, 35]), "a running total"),
        (csv("time,failed,lost", MONTHS, [4, "NA", 0, 6], LEFT), "row 3: the number failed 'NA'"),
    ],
)
def test_counts_that_do_not_add_up_are_named(read, content, message):
    with pytest.raises(BathtubError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (csv("hours,inspected,failed", MONTHS, [39, 53, 33, 73], FAILED), "at each inspection"),
        (csv("age;No. cracked;No. tested", MONTHS, FAILED, AT_RISK, separator=";"), "inspection"),
        (csv("age,n,failed", MONTHS, [39, 53, 33, 73], FAILED), "at each inspection"),
        (
            "Sent,Qty,2024-02,2024-03,2024-04\n2024-01,900,2,3,5\n2024-02,800,0,1,4\n2024-03,950,0,0,2\n",
            "triangle",
        ),
        (csv("time,failed,passed", MONTHS, FAILED, AT_RISK), "at each inspection"),
        ("Monat,Menge,Feb,Mär,Apr\nJan,900,2,3,5\nFeb,800,,1,4\nMär,950,,,2\n", "triangle"),
        ("month,shipped,1,2,3\n2024-01,900,2,3,5\n2024-02,800,1,4\n2024-03,950,2\n", "triangle"),
        ("lot,units sold,m1,m2,m3\nA,900,2,3,5\nB,800,1,4,0\nC,950,2,0,0\n", "triangle"),
        ("900 2 3 5 4\n800 1 4 3\n950 2 2\n700 1\n", "triangle"),
    ],
    ids=first_line,
)
def test_other_tables_of_counts_are_refused_with_how_to_write_them(read, content, message):
    with pytest.raises(BathtubError, match=f"{message}.*lower,upper,count") as error:
        read(content)
    assert not isinstance(error.value, Question)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"at_risk_column": "a", "failures_column": "none"}, "needs --failures-column"),
        ({"failures_column": "a", "count_column": "b"}, "no status or count column"),
    ],
)
def test_flags_that_do_not_go_together(read, options, message):
    with pytest.raises(BathtubError, match=message):
        read(csv("time,a,b", MONTHS, AT_RISK, FAILED), **options)

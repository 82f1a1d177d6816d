"""What the reader skips or leaves unused leads to a question, if and only if it may matter."""

import numpy as np
import pytest

from bathtub.own_data.reading.questions import Question
from pasting import answers, commands
from pump_records import FAILED, LIVES, RIGHT, coded, csv, records

INVERTED = csv("time,status", LIVES, coded(0, 1))
USUAL = csv("time,status", LIVES, FAILED)
ALL_FAILED = [(time, time, 0, 1) for time in LIVES]


def first_line(value):
    return value.partition("\n")[0] if isinstance(value, str) else ""


@pytest.mark.parametrize(
    "top",
    [
        *("380cycles", "38kilocycles", "about 380", "x\nabout 379.9", "x\n380 cycles"),
        *('"about 1,200"', "ca. 1.200", "380 (estimated)", "380\nhours"),
    ],
)
def test_a_first_row_that_may_be_data_gets_a_question(read, top):
    content = f"{top}\n900\n542\n300\n"
    with pytest.raises(Question, match="may be a unit's time"):
        read(content)
    assert read(content, time_column=1).units == 3


@pytest.mark.parametrize(
    "top",
    ["Test 1", "life at 85 C", "life at 500 K", "T500", "20 vacuum pumps", "Report of 400\nhours"],
)
def test_other_numbers_in_a_heading_or_a_title_get_none(read, top):
    data = read(f"{top}\n900\n542\n300\n")
    assert (data.units, data.warnings) == (3, ())


@pytest.mark.parametrize(
    "content",
    [
        "# status: 0 = failed, 1 = censored\n" + INVERTED,
        "Pump test (1 means still running)\n" + INVERTED,
        "Key: failed = 0; suspended = 1\n" + INVERTED.replace(",", ";"),
        "# A 1 marks units that were still running\n" + INVERTED,
        "Censored units are coded 1 in this file\n" + INVERTED,
        "failed = 0, suspended = 1 (see the report)\n" + INVERTED,
        "kaputt = 0, intakt = 1\n" + INVERTED,
        "0,failed\n1,censored\n\n" + INVERTED,
        INVERTED.replace("status", "status (1 = removed before failure)"),
        "0 - failure\n1 - no failure\n" + INVERTED,
        "# 0 = kaputt, 1 = intakt\n" + INVERTED,
        "# 1/0 = censored/failed\n" + INVERTED,
        INVERTED + "# Note: 1 indicates a suspension\n",
        INVERTED.replace("\n", "\nhours,0=failed 1=censored\n", 1),
        INVERTED.replace("\n", "\n[h],(1: running)\n", 1),
        INVERTED.replace("\n", ",,1 = censored\n", 1),
        "# 1 = alive, 2 = dead\n" + csv("time,d", LIVES, coded(2, 1)),
        "# F = functioning, S = seized\n" + csv("time,state", LIVES, coded("S", "F")),
    ],
    ids=first_line,
)
def test_a_legend_outside_the_heading_gets_a_question(read, content):
    with pytest.raises(Question) as asked:
        read(content)
    assert RIGHT in list(answers(asked.value))


def test_no_reading_is_offered_that_a_whole_legend_contradicts(read):
    content = "# status: 0 = failed, 1 = censored\n" + INVERTED
    with pytest.raises(Question) as asked:
        read(content)
    assert list(answers(asked.value)) == [RIGHT]
    assert "overrule the legend" in read(content, event_column="status").warnings[0]
    assert not read(content, censored_column="status").warnings


@pytest.mark.parametrize(
    "content",
    [
        "# 1 = bearing failure, 0 = still in service at the end of the test\n" + USUAL,
        "# status: 1 = yes, 0 = no\n" + USUAL,
        "# status is 1 if the pump failed, and 0 otherwise\n" + USUAL,
        "Table 1: Censored lives of 6 pumps\n" + USUAL,
        "Type 1 censoring\n6 units, 1 suspended early\nTemp = 85 C, V = 1 kV\n" + USUAL,
        "Exported 2024-01-01 at 10:01, version 1.0\nPage 1 of 1\n" + USUAL,
        "Failures: 4, suspensions: 2, missing: 0\n" + USUAL,
        "# sex: 0 = male, 1 = female\n" + csv("time,status,sex", LIVES, FAILED, [0, 1] * 3),
        "Temperature,400\n" + csv("id,time,status", "abcdef", LIVES, FAILED),
    ],
    ids=first_line,
)
def test_a_title_or_a_legend_that_changes_nothing_gets_none(read, content):
    assert records(read(content)) == RIGHT


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (csv("hours", range(1, 7), LIVES), ALL_FAILED),
        (csv("x", [3, 4, 9, 12, 30, 31], LIVES), ALL_FAILED),
        (csv("hours", LIVES, coded(2, 1)), RIGHT),
        (csv("hours", LIVES, FAILED), RIGHT),
    ],
)
def test_a_comma_that_may_be_a_separator_gets_a_question(read, content, expected):
    with pytest.raises(Question) as asked:
        read(content)
    assert expected in list(answers(asked.value))
    assert any("--decimal comma" in command for command in commands(asked.value))


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_rs_row_names(read, separator):
    header = f"time{separator}status"
    assert (
        records(read(csv(header, [2, 1, 3, 6, 5, 4], LIVES, FAILED, separator=separator))) == RIGHT
    )
    with pytest.raises(ValueError, match="may be R's row name"):
        read(csv(header, [3, 4, 9, 12, 30, 31], LIVES, FAILED, separator=separator))


def test_a_comma_in_one_heading_does_not_split_decimals(read):
    assert read("Laufzeit, h\n12,5\n7,25\n").time.tolist() == [12.5, 7.25]


@pytest.mark.parametrize("heading", ["weight", "w", "wt", "Sampling weight", "Gewicht", "ipw"])
def test_fractional_weights_are_not_ignored(read, heading):
    content = csv(f"time,event,{heading}", LIVES, FAILED, [1.5, 0.7, 2.1, 1, 1.2, 3])
    with pytest.raises(Question, match=r"(?s)rules out.*row 2 .*but not weighted") as asked:
        read(content)
    assert "ound" not in str(asked.value).split("If none")[0]
    assert records(read(content, count_column="none")) == RIGHT


@pytest.mark.parametrize("heading", ["weight (kg)", "body_weight", "wt.loss"])
def test_a_mass_is_no_weight(read, heading):
    assert records(read(csv(f"time,event,{heading}", LIVES, FAILED, [71.5, 80.2] * 3))) == RIGHT


@pytest.mark.parametrize("heading", ["site", "Site number", "centre", "Standort"])
def test_a_site_number_beside_a_time_and_a_status_is_no_doubt(read, heading):
    random = np.random.default_rng(2)
    for _ in range(20):
        times = np.sort(random.integers(4, 40, 20))
        sites = random.choice([2, 3, 5, 8], 20)
        data = read(csv(f"{heading},time,status", sites, times, random.integers(0, 2, 20)))
        assert data.time.tolist() == times.tolist()


def test_an_entry_age_that_is_mostly_zero_is_not_overlooked(read):
    with pytest.raises(Question, match="--entry-column entry"):
        read(csv("entry,futime,death", [0, 0, 0, 200, 0, 0], LIVES, FAILED))

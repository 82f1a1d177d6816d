"""Groups, and what the reader notices in a file that it can read."""

import numpy as np
import pytest

from bathtub import BathtubError
from pump_records import FAILED, INSTALLED, LIVES, RIGHT, coded, csv, records


def test_remarks_beside_times_with_no_status_get_a_warning(read):
    content = "hours,comment\n5,seal leak\n6,sold\n"
    assert "--censored-values" in read(content).warnings[0]
    assert not read(content, event_column="none").warnings


@pytest.mark.parametrize(("label", "value"), [("Summe", sum(LIVES)), ("", np.mean(LIVES))])
def test_a_sum_or_a_mean_under_the_times_is_no_unit(read, label, value):
    content = csv("tag,hours", [*"abcdef", label], [*LIVES, value])
    with pytest.raises(BathtubError, match=r"row 8: .* of the times above it"):
        read(content)
    assert read(content, event_column="none").units == 7


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (csv("hours", [*LIVES, 2000, 2000, 2000]), "share the last value"),
        ("hours,count\n10,1\n25,2\n40,30\n", "share the last value"),
        (csv("lower,upper", [1, 2, 3, 4, 5], [4, 6, 9999, 9999, 9999]), "share the last value"),
        (
            csv("start date,end date", INSTALLED, [*INSTALLED[:3] + 9, *["2024-06-30"] * 3]),
            "share the last value",
        ),
        (csv("hours,code", LIVES, coded(10, 99)), "If column 'code' says otherwise"),
        (csv("inspection time,failed", LIVES, FAILED), "only found then"),
        (
            csv(
                "in,out,hours",
                *(np.tile(c, 2) for c in (INSTALLED, INSTALLED + LIVES, [5, 7, 2, 4, 8, 3])),
            ),
            "does not grow with the days",
        ),
    ],
)
def test_a_likely_reading_that_may_be_wrong_gets_a_warning(read, content, warning):
    assert warning in read(content).warnings[0]


def test_serial_numbers_that_recur_are_noticed_anywhere_but_chance_ties_are_not(read):
    random = np.random.default_rng(1)
    times = random.integers(1, 20, 40)
    serials = random.integers(20, 4000, 25)
    assert "repairs" in read(csv("time,pump", times, np.resize(serials, 40))).warnings[0]
    assert not read(csv("time,temp", times, random.integers(35, 80, 40))).warnings


def test_times_with_a_unit_are_no_dates(read):
    assert read(csv("life (km)", np.add(LIVES, 43_000))).units == 6


def test_groups(read):
    content = csv("kV,time,event", [36, 30, "36.0", 30, 36, 30], LIVES, FAILED)
    groups = read(content, group_column="kv").groups()
    assert {k: records(v) for k, v in groups.items()} == {"36": RIGHT[::2], "30": RIGHT[1::2]}
    assert list(groups["30"].rows) == [3, 5, 7]
    assert "--group-column kV" in read(content).warnings[0]
    assert not read(content, group_column="none").warnings


def test_groups_names_in_other_encodings(read):
    content = csv("g,time", ["Север", "Юг"] * 3, LIVES)
    assert "--encoding" in read(content.encode("cp1251"), group_column="g").warnings[0]
    named = read(content.encode("cp1251"), group_column="g", encoding="cp1251")
    assert list(named.groups()) == ["Север", "Юг"]
    stray = read(content.encode() + b"Caf\xe9,5", group_column="g")
    assert list(stray.groups()) == ["Север", "Юг", "Café"]


def test_a_rare_spelling_of_a_group_is_a_slip_and_a_common_one_is_not(read):
    slip = read(csv("g,time", ["east"] * 5 + ["East"], LIVES), group_column="g")
    assert list(slip.groups()) == ["east"]
    assert "'East' is taken as 'east'" in slip.warnings[0]
    assert list(read(csv("g,time", ["AA", "Aa"] * 3, LIVES), group_column="g").groups()) == [
        "AA",
        "Aa",
    ]


@pytest.mark.parametrize(
    ("heading", "units"),
    [
        ("unit id", [1, 2, 2, 3, 4, 5]),
        ("Pumpe", ["P-1", "P-2", "P-2", "P-3", "P-4", "P-4"]),
        ("engine", [4411, 4472, 4411, 5013, 5120, 6001]),
        ("truck", [1, 2, 2, 3, 4, 5]),
    ],
)
def test_a_unit_that_repeats_may_have_been_repaired(read, heading, units):
    assert "repairs" in read(csv(f"{heading},time,event", units, LIVES, FAILED)).warnings[0]

"""Intervals, late entry, statuses in any words, and the questions that find them."""

import pickle
import shlex
import subprocess
from dataclasses import fields
from math import inf

import numpy as np
import pytest
import yaml

from bathtub import BathtubError
from bathtub.core.files import ROOT
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.reader import read_file
from pasting import answers, commands, run
from pump_records import (
    AGES,
    ENTRIES,
    FAILED,
    INSTALLED,
    LATE,
    LIVES,
    RIGHT,
    SERIALS,
    TABLE,
    coded,
    csv,
    records,
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (csv("age,fu,status", AGES, LIVES, FAILED), RIGHT),
        (csv("Patient age (years),Nachbeobachtung,event", AGES, LIVES, FAILED), RIGHT),
        (csv("repair time,Betriebsstunden,event", AGES, LIVES, FAILED), RIGHT),
        (csv("cycle number,temp,event", LIVES, AGES, FAILED), RIGHT),
        (csv("Pumpe,ein,aus,failed", SERIALS, INSTALLED, INSTALLED + LIVES, FAILED), RIGHT),
        (csv("age,seen,last,dead", AGES, INSTALLED, INSTALLED + LIVES, FAILED), RIGHT),
        (csv("hours,why", LIVES, coded("seal", "overhaul")), RIGHT),
        (csv("时间,状态", LIVES, coded("失效", "正常")), RIGHT),
        (csv("hours,code", LIVES, coded(7, 3)), RIGHT),
        (csv("hours,cause", LIVES, coded("wear", "")), RIGHT),
        (
            csv("hours,broke on", LIVES, np.where(FAILED, (INSTALLED + LIVES).astype(str), "")),
            RIGHT,
        ),
        (csv("time,status", LIVES, coded(2, 1)), RIGHT),
        (csv("time,status", LIVES, coded(1, -1)), RIGHT),
        (csv("time,status", LIVES, coded("failed", '"sold, working"')), RIGHT),
        (csv("", LIVES, coded(2, 1)), RIGHT),
        (csv("tiempo,estado", LIVES, coded("S", "N")), RIGHT),
        (csv("hours,n", LIVES, FAILED), RIGHT),
        (csv("time,status (1 = intakt)", LIVES, coded(0, 1)), RIGHT),
        (csv("hours,why", LIVES, ["seal", "seal", "sold", "shaft", "seal", "moved"]), RIGHT),
        (csv("time,event,type", LIVES, [1] * 6, coded("failure", "suspension")), RIGHT),
        (csv("time,status,why", LIVES, ["Closed"] * 6, coded("worn", "planned")), RIGHT),
        (
            csv("ageentry,exit,time,dead", ENTRIES, LIVES, np.subtract(LIVES, ENTRIES), FAILED),
            LATE,
        ),
        (
            "temps;status;effectif\n30;1;1\n10;1;1\n50;0;45\n20;1;1\n",
            [(30, 30, 0, 1), (10, 10, 0, 1), (50, inf, 0, 45), (20, 20, 0, 1)],
        ),
        ("time,event,Qty (pcs)\n9,1,2\n5,0,7\n", [(9, 9, 0, 2), (5, inf, 0, 7)]),
        (csv("Eintritt,time,event", ENTRIES, LIVES, FAILED), LATE),
        (csv("_t0,_t,_d", ENTRIES, LIVES, FAILED), LATE),
        (csv("start,stop,event", ENTRIES, LIVES, FAILED), LATE),
        (csv("time,sortie,event", ENTRIES, LIVES, FAILED), LATE),
        ("от;до;штук\n0;100;3\n100;250;8\n250;400;14\n400;;40\n", TABLE),
        ("Start\tEnd\tFrequency\n*\t100\t3\n100\t250\t8\n250\t400\t14\n400\t*\t40\n", TABLE),
        (
            "Quantity,Last Inspected,State,End Time\n3,0,F,100\n8,100,F,250\n14,250,F,400\n"
            "40,250,S,400\n",
            TABLE,
        ),
        (
            "Stunden;Stück\n10;2\n20;9\n30;14\n40;3\n",
            [(10, 10, 0, 2), (20, 20, 0, 9), (30, 30, 0, 14), (40, 40, 0, 3)],
        ),
    ],
    ids=lambda value: value.partition("\n")[0] if isinstance(value, str) else "",
)
def test_it_asks_and_one_of_its_commands_is_right(read, content, expected):
    with pytest.raises(Question) as asked:
        read(content)
    assert "The columns:" in str(asked.value) or "ambiguous" in str(asked.value)
    assert "lower,upper,count" in str(asked.value).split("\n\n")[-1]
    assert expected in list(answers(asked.value))


@pytest.mark.parametrize(
    "content",
    [
        csv("pump,failed", SERIALS, FAILED),
        csv("serial", SERIALS),
        csv("tag,made,failed", [7, 312, 45, 1200, 3, 88], INSTALLED, FAILED),
        csv("tag,Betrieb,failed", [7, 312, 45, 1200, 3, 88], [f"{t} h" for t in LIVES], FAILED),
        csv("date,time", INSTALLED, [f"{hour:02}:15:00" for hour in (3, 17, 9, 22, 11, 6)]),
        csv("lower,upper,diameter", [9] * 6, [11] * 6, AGES),
        *(
            csv(f"tag,{i},failed", LIVES, [f"{day:{form}}" for day in INSTALLED.tolist()], FAILED)
            for i, form in (("a", "%b-%y"), ("b", "%B %Y"), ("c", "%d%b%Y"), ("d", "%c"))
        ),
        csv("failure time,failed", np.add(LIVES, 43_000), FAILED),
        csv("time,failed", np.multiply(LIVES, 9000) + 1_600_000_000, FAILED),
    ],
    ids=lambda content: content.partition("\n")[0],
)
def test_a_number_is_not_the_time_for_want_of_another(read, content):
    with pytest.raises(Question, match="--time-column"):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        csv("age,event", LIVES, FAILED),
        csv("age group,survival time,event", [f"{a}-{a + 4}" for a in AGES], LIVES, FAILED),
        csv("time,time2,w,event", LIVES, LIVES[::-1], np.divide(AGES, 10), FAILED),
        csv("Vida,estado", LIVES, FAILED),
        csv("time,status (1 = still running)", LIVES, coded(0, 1)),
        csv("time,status (1 = not failed)", LIVES, coded(0, 1)),
        csv("start,end,time,event", ENTRIES, np.add(ENTRIES, LIVES), LIVES, FAILED),
        csv("time,on,off,event", LIVES, [10.1] * 6, np.add(10.1, LIVES), FAILED),
        csv("tag,Vida,estado", [f"SEP-10{i}" for i in range(6)], LIVES, FAILED),
        csv("age,time,status", AGES, LIVES, FAILED),
        csv("pump,operating hours,temp,failed", SERIALS, LIVES, [21, 35, 28, 30, 19, 33], FAILED),
        csv("in,out,hours,failed", INSTALLED, INSTALLED + LIVES, LIVES, FAILED),
        csv("time,days,event", LIVES, [t / 3 for t in LIVES], FAILED),
        csv("id,start date,end date,failed", SERIALS, INSTALLED, INSTALLED + LIVES, FAILED),
        csv(
            "lower,upper,event",
            LIVES,
            [t if f else "" for t, f in zip(LIVES, FAILED, strict=True)],
            FAILED,
        ),
    ],
    ids=lambda content: content.partition("\n")[0],
)
def test_a_file_with_one_reading_needs_no_flag(read, content):
    data = read(content)
    assert records(data) == RIGHT
    assert not data.warnings


@pytest.mark.parametrize(
    "content",
    [
        "lower,upper,count\n0,100,3\n100,250,8\n250,400,14\n400,,40\n",
        "N;Upper (h);Lower (h)\n3;100,0;\n8;250,0;100,0\n14;400;250\n40;NA;400\n",
        "left,right,qty\n-Inf,100,3\n100,250,8\n250,400,14\n400,Inf,40\n",
    ],
)
def test_inspections(read, content):
    data = read(content)
    assert records(data) == TABLE
    assert (
        str(data)
        == "4 rows, 65 units: 25 failures (25 left- or interval-censored), 40 right-censored."
    )


def test_every_kind_of_observation_in_one_file(read):
    data = read("entry,lower,upper\n0,5,5\n2,6,\n0,,7\n3,,7\n3,4,9\n8,8,\n", entry_column="entry")
    assert records(data) == [(5, 5, 0, 1), (6, inf, 2, 1), (0, 7, 0, 1), (3, 7, 3, 1), (4, 9, 3, 1)]
    assert "Set aside: 1 unit suspended at entry (first on row 7)" in data.notes[-1]


def test_suspensions_at_zero_are_set_aside_unless_times_are_counts(read):
    data = read("time,event\n0,0\n0,0\n5,1\n")
    assert records(data) == [(5, 5, 0, 1)]
    assert "2 units suspended at time 0" in data.notes[-1]
    assert read("time,event\n0,0\n0,1\n5,1\n").units == 3


def test_a_named_time_still_warns_of_an_entry_column(read):
    content = csv("Eintritt,time,event", ENTRIES, LIVES, FAILED)
    assert "--entry-column" in read(content, time_column="time").warnings[0]
    assert not read(content, entry_column="none").warnings


@pytest.mark.parametrize("values", ["Planned, UPGRADE", ["planned", "upgrade"]])
def test_censored_values_find_their_column(read, values):
    reasons = ["seal", "Seal", "planned", "shaft", "seal", "upgrade."]
    assert records(read(csv("hours,why", LIVES, reasons), censored_values=values)) == RIGHT


@pytest.mark.parametrize("values", [1, "1", [1.0]])
def test_rs_coding(read, values):
    content = csv("time,status,sex", LIVES, coded("2.0", "1.0"), [1, 2] * 3)
    assert records(read(content, censored_values=values)) == RIGHT


def test_a_misspelt_censored_value_is_noticed(read):
    content = csv("hours,why", LIVES, coded("seal", "planned"))
    assert "'upgarde'" in read(content, censored_values="planned,upgarde").warnings[0]
    odd = csv("hours,why", LIVES, ["unplanned", "planed", "planned", "seal", "seal", "planned"])
    (warning,) = read(odd, censored_values="planned").warnings
    assert warning.startswith("'planed' in column 'why' counts as a failure")
    with pytest.raises(BathtubError, match="'planed', which column 'why' never holds"):
        read(content, event_column="why", censored_values="planed")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("lower,upper\n1,5\n9,4\n", {}, "row 3: the upper time 4 is below the lower time 9"),
        ("id,lower,upper\na,1,5\nb,,\n", {}, "row 3: both times are missing"),
        ("lower,upper\n1,5\n2,soon\n3,8\n", {}, "row 3: the upper time 'soon' is not a number"),
        ("lower,upper\n1,5\n-2,4\n", {}, "row 3: the time -2 is negative"),
        ("e,time\n1,5\n7,6\n", {"entry_column": "e"}, "row 3: the entry age 7 is after the time 6"),
        ("e,time\n1,5\n,6\n", {"entry_column": "e"}, "row 3: the entry age is missing. Write 0"),
        ("e,lower,upper\n7,,6\n", {"entry_column": "e"}, "row 2: the entry age 7 is after"),
        ("time,why\n5,a\n6,\n7,b\n", {"censored_values": "a"}, "row 3: the status is missing"),
        ("time,g\n5,a\n6,\n", {"group_column": "g"}, "row 3: the group is missing"),
        ("a,b\n1,5\n", {"lower_column": "a"}, "--lower-column with --upper-column"),
        ("time,event\n5,1\n", {"entry_column": "age"}, "'age' does not name one column"),
        ("time,status\n5,left\n6,failed\n", {}, "row 2: the status 'left' is not understood"),
        ("time,in\n5,days\n6,hours\n", {}, "several units"),
    ],
)
def test_bad_rows_and_flags_are_named(read, content, options, message):
    with pytest.raises(BathtubError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    "text", ["it's; echo x", "$(echo x) `echo y` *", "-rf", "a\nb", "none", "7", "\x1b]0;x!!"]
)
def test_a_shell_passes_the_printed_command_on_unchanged(tmp_path, text):
    path = tmp_path / "my $HOME's file.csv"
    path.write_text(csv(f'hours,"{text}"', LIVES, coded("seal", f'"{text}"')))
    with pytest.raises(Question) as asked:
        read_file(path)
    assert "\x1b" not in str(asked.value)
    script = "\n".join(
        ["bathtub() { printf '%s\\0' bathtub \"$@\"; echo; }", *commands(asked.value)]
    )
    shell = subprocess.run(["sh", "-c", script], capture_output=True, text=True, check=True)
    calls = [line.split("\0")[:-1] for line in shell.stdout.splitlines()]
    assert calls == [shlex.split(command) for command in commands(asked.value)]
    assert RIGHT in [records(run(words)) for words in calls]


def test_a_question_keeps_the_flags_already_given(read):
    with pytest.raises(Question) as asked:
        read("hours,cycles,x\n5,70,1\n6,90,0\n", event_column="x")
    question = pickle.loads(pickle.dumps(asked.value)).with_flags(out="my fit", at=[1, 2])
    assert commands(question)[0].endswith(
        "--out 'my fit' --at 1 2 --event-column x --time-column hours"
    )


def test_every_reading_flag_is_a_key_of_a_data_set():
    (path,) = (ROOT / "workflow" / "schemas").glob("*.yaml")
    datasets = yaml.safe_load(path.read_text())["properties"]["datasets"]
    assert {f.name for f in fields(ReadOptions)} <= set(
        datasets["additionalProperties"]["properties"]
    )

import tracemalloc

import pytest

from bathtub import BathtubError

CLEAN = "time,event\n12.5,1\n1340.25,0\n7,1\n7,1\n"
UNITS = [(7, True), (7, True), (12.5, True), (1340.25, False)]


def units(data):
    rows = zip(data.time, data.event, data.count, strict=True)
    return sorted((time, event) for time, event, count in rows for _ in range(int(count)))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("time", "Durée (h)").replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace("time", "Время").encode("cp1251"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " "),
        CLEAN.replace(",", " ").replace(".", ","),
        CLEAN.replace(",", ",\t"),
        CLEAN.removeprefix("time,event\n"),
        "Pump failure times, site 4\nUnits,4\n\n" + CLEAN,
        "Pumps\n" + CLEAN.removeprefix("time,event\n"),
        "sep=;\nTIME;Event\n12,5;1\n1.340,25;0\n7;1\n7;1\n",
        ' Time , Status \n\n 12.5 , F\n,\n"1,340.25", s \n7,f\n7,F\n\n',
        "time,censored\n12.5,0\n1340.25,1\n7,0\n7,0\n",
        "time,Censored?\n12.5,F\n1340.25,T\n7,F\n7,F\n",
        "time,censored\n12.5,failed\n1340.25,censored\n7,failed\n7,failed\n",
        'id,hours,failed,note\n1,12.5,TRUE,\n2,1340.25,false,"a, b"\n3,7,true\n4,7,True,x\n',
        "count,time,event\n1,12.5,1.0\n1,1340.25,0.0\n2,7,1.0\n0,3,1.0\n",
        ",time,event\n0,12.5,1\n1,1340.25,0\n2,7,1\n3,7,1\n",
        "time,event\nhours,\n12.5,1\n# moved to site B\n1340.25,0\ntime,event\n7,1\n7,1\n",
        "12.5\n1340.25+\n7\n7\n",
        "12,5\n1340,25+\n7\n7\n",
        "life\n12,5\n1 340,25+\n7,0\n7,0\n",
        "12.5, 1340.25+, 7, 7",
        "12,5 1340,25+ 7 7",
        "time,status (1=censored)\n12.5,0\n1340.25,1\n7,0\n7,0\n",
        "cycles,runout\n12.5,\n1340.25,x\n7,\n7,\n",
        "time,result\n12.5,Fail\n1340.25,Pass\n7,Fail\n7,Fail\n",
        "Laufzeit;Ausfall;Anzahl\n12,5;ja;1\n1340,25;nein;1\n7;ja;2\n",
        "# " + CLEAN.replace(",", " "),
        "Unit ID  Time (h)  Failed\n1  12.5  1\n2  1340.25  0\n3  7  1\n4  7  1\n",
        '"time" "status"\n"1" 12.5 1\n"2" 1340.25 0\n"3" 7 1\n"4" 7 1\n',
        ",0\n0,12.5\n1,1340.25+\n2,7\n3,7\n",
        "Report\nSite:,N\nPrinted:,2024-03-12\n\nVida (h),Estado\n12.5,1\n1340.25,0\n7,1\n7,1\n",
        "Details,Values\nhours,failed\n[h],-\n12.5,1\n1340.25,0\n7,1\n7,1\n",
        "| hours | failed |\n|---|---|\n| 12.5 | 1 |\n| 1340.25 | 0 |\n| 7 | 1 |\n| 7 | 1 |\n",
        "time,event\n12:30:00,1\n1340:15:00,0\n7:00:00,1\n07:00:00,1\n",
        "Failure times\n\nVida;result\n12.5;F\n1340.25;S\n7;F\n7;F\n",
        "Pump test\nA,12.5,F\nB,1340.25,S\nC,7,F\nD,7,F\n",
        "time,event,,Mean,651\n12.5,1,,SD,3\n1340.25,0\n7,1\n7,1\n",
    ],
)
def test_saved_any_way_it_is_the_clean_file(read, content):
    assert units(read(content)) == UNITS


@pytest.mark.parametrize(
    ("content", "flag", "options", "expected"),
    [
        ('time\n"1,234"\n950\n', "--decimal", {"decimal": "point"}, [(950, 1), (1234, 1)]),
        ("1,234\n2,500\n", "--decimal", {"decimal": "comma"}, [(1.234, 1), (2.5, 1)]),
        ("time;event\n1.234;1\n", "--decimal", {"decimal": "comma"}, [(1234, 1)]),
        (
            "time\tevent\n1.234\t1\n980\t1\n",
            "--decimal",
            {"decimal": "comma"},
            [(980, 1), (1234, 1)],
        ),
        (
            "1,200, 1,350, 2,400",
            "--decimal",
            {"decimal": "point"},
            [(1200, 1), (1350, 1), (2400, 1)],
        ),
        (
            "time,mode\n5,seal\n6,suspended\n",
            "--censored-values suspended",
            {"event_column": "none"},
            [(5, 1), (6, 1)],
        ),
        ("time,No. of units\n5,2\n", "--count-column", {"count_column": 2}, [(5, 1), (5, 1)]),
        ("time,Frequency (Hz)\n5,50\n", "--count-column", {"count_column": "none"}, [(5, 1)]),
        ("12,5\n3,2\n", "--decimal", {"decimal": "comma"}, [(3.2, 1), (12.5, 1)]),
        ("hours,cycles\n5,70\n", "--time-column", {"time_column": "Cycles"}, [(70, 1)]),
        ("2.5 3.5\n4.5 6\n", "all", {"time_column": "all"}, [(2.5, 1), (3.5, 1), (4.5, 1), (6, 1)]),
        ("time,cens\n5,1\n6,0\n", "--event-column", {"event_column": "cens"}, [(5, 1), (6, 0)]),
        ("time,x\n5,1\n6,0\n", "--censored-column", {"censored_column": 2}, [(5, 0), (6, 1)]),
        ("time,x\n5,1\n6,0\n", "none", {"event_column": "none"}, [(5, 1), (6, 1)]),
        ("time,event,censored\n5,1,1\n", "disagree", {"event_column": 2}, [(5, 1)]),
        ("time,weight\n5,2\n", "--count-column", {"count_column": "weight"}, [(5, 1), (5, 1)]),
    ],
)
def test_ambiguity_names_the_flag_that_settles_it(read, content, flag, options, expected):
    with pytest.raises(BathtubError, match=flag):
        read(content)
    assert units(read(content, **options)) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("time,event\n5,1\n\n-2,1\n", "row 4: the time -2 is negative"),
        ("time,event\n,1\n5,1\n", "row 2: the time is missing"),
        ("time,event\nabc,failed\n5,failed\n", "row 2: the time 'abc' is not a number"),
        ("time\nbroken\n5\n", "row 2: the time 'broken'"),
        ("NA\n5\n6\n", "row 1: the time 'NA'"),
        ("5\n6\noops\n7\n", "row 3: the time 'oops'"),
        ("5\noops\n6\n7\n", "row 2: the time 'oops'"),
        ("5,1\noops,F\n6,1\n7,0\n", "row 2: the time 'oops'"),
        ("time\n5\n#N/A\n", "row 3: the time '#N/A'"),
        ("time\n5\n1e999\n", "row 3: the time inf is out of range"),
        ("time,event\n5,1\n6,2\n", "row 3: the status '2' is not understood"),
        ("time,event\n5,1\n6,-1\n", "row 3: the status '-1'"),
        ("time,event\n5,1\n6,\n", "row 3: the status is missing"),
        ("time,event\n5+,1\n", "row 2: the status says failed, but the time has a +"),
        ("time,count\n5,1.5\n", "row 2: the count 1.5"),
        ("time,event\n5,1\n1,234,1\n", "row 3 has 3 fields"),
        ("time;event\n5.5;1\n6,5;1\n", "row 3: '6,5' and '5.5' (row 2) mix"),
        ('time,note\n5,"open\n6,x\n7,y\n', "row 2: a quote is not closed"),
        ("id,time\na,5\nTotal,5\n", "row 3: 'Total' is not a unit"),
        ("id,failure time,suspended at\nA,100,\nB,,300\n", "separate rows"),
        ("Failures,Suspensions\n412,500\n890,1000\n", "separate rows"),
        ("Last Inspected,State,End Time\n100,F,412\n", "--lower-column 'Last Inspected'"),
        ("Unit ID Hours Temp\n7 412 80\n9 890 90\n", "more words than any row"),
        ("A,,F\nB,412,F\nC,890,S\n", "row 1: the time is missing"),
        ("time,event\n", "no rows of data"),
        ("", "no rows of data"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0" + b"abcd\0" * 99 + b"x", "Save it as CSV or xlsx"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_bad_input_is_named(read, content, message):
    with pytest.raises(BathtubError) as error:
        read(content)
    assert "data.csv: " in str(error.value)
    assert message in str(error.value)


@pytest.mark.parametrize(("usual", "rare"), [("1", "0"), ("seal", "suspended")])
def test_one_censored_unit_in_a_long_file_is_not_overlooked(read, usual, rare):
    rows = (f"{i + 1.5},{rare if i == 7 else usual}\n" for i in range(5000))
    with pytest.raises(BathtubError, match="4,999 failures, 1 right-censored"):
        read("time,x\n" + "".join(rows))


def test_it_says_how_the_file_was_read(read):
    data = read("Pumps\nhours;censored;qty;site\n1,5;0;2;A\n\n9;1;3;B\n")
    assert str(data) == "2 rows, 5 units: 2 failures, 3 right-censored."
    told = " ".join(data.notes)
    for part in (
        "semicolons",
        "row 1",
        "row 4",
        "decimal commas",
        "'hours'",
        "'1' = right-censored",
    ):
        assert part in told
    assert "Not used: column 'site'" in told


@pytest.mark.parametrize(
    "content",
    [
        b"time,event\n" + b"123,1\n" * 1_000_000,
        b"123.4 " * 1_000_000,
        b"Pump lives\n" + (b"123.4, " * 19 + b"5\n") * 45_000 + b"1, 2",
    ],
    ids=["rows", "one line", "list"],
)
def test_a_long_file_is_refused_before_it_is_split(read, content):
    read(CLEAN)  # so that imports do not count
    tracemalloc.start()
    with pytest.raises(BathtubError, match="over the limit of 200,000 rows"):
        read(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 55e6  # reading reserves the 50 MB that a file may have


def test_rows_of_bare_separators_do_not_count_towards_the_limit(read):
    assert units(read(CLEAN + ",\n" * 300_000)) == UNITS


@pytest.mark.parametrize(
    ("head", "row", "options"),
    [
        ("a,b,failed\n", "2020-01-01,2021-01-01,1\n", {"start_column": "a", "end_column": "b"}),
        ("lower;upper\n", "1,5;2,5\n", {}),
        ("", "1,2,3,4\n", {"lower_column": 1, "upper_column": 2, "count_column": 3}),
    ],
)
def test_a_table_is_not_held_to_the_limit_of_a_list(read, monkeypatch, head, row, options):
    monkeypatch.setattr("bathtub.own_data.reading.table.text.MOST_LINES", 100)
    assert len(read(head + row * 90, **options).rows) == 90


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("hours,outcome of test\nabout 380,failed\n900,censored\n542,failed\n", {}),
        ("hours,outcome of test\nunknown,censored\n900,censored\n542,failed\n", {}),
        (
            "unit,wear,verdict\nA,ca. 380,broken\nB,900,fine\nC,542,broken\n",
            {"time_column": 2, "event_column": 3, "censored_values": ["fine"]},
        ),
    ],
)
def test_a_first_row_with_a_spoilt_time_is_not_taken_for_the_header(read, text, options):
    with pytest.raises(BathtubError, match="row 2: the time"):
        read(text, **options)


def test_a_heading_may_also_be_one_of_its_own_entries(read):
    data = read("Pump test,north site\ntime,failed\n380,failed\n900,censored\n542,failed\n")
    assert data.time.tolist() == [380, 900, 542]

"""A printed table, as people type it and spreadsheets save it."""

import csv
import io

import pytest

from bathtub import BathtubError
from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.changes import Change
from bathtub.core.files import read_rows
from bathtub.core.printed import printed_paths, read_printed
from bathtub.core.printed_files import read_tables

PATHS = [path for paper in paper_names() for path in printed_paths(paper)]


def saved(rows, separator=",", decimal=".", encoding="utf-8", start="", pad=0, **options):
    header, *body = filter(None, rows)
    body = [[label, *(x.replace(".", decimal) for x in cells)] for label, *cells in body]
    text = io.StringIO()
    lines = [row + [""] * pad for row in (header, *body, [""] * len(header))]
    csv.writer(text, delimiter=separator, **options).writerows(lines)
    return (start + text.getvalue()).encode(encoding)


@pytest.mark.parametrize(
    "how",
    [
        {"encoding": "utf-8-sig"},
        {"separator": ";"},
        {"separator": ";", "decimal": ",", "pad": 2},
        {"separator": ";", "decimal": ",", "start": "sep=;\r\n"},
        {"separator": "\t", "encoding": "utf-16"},
        {"quoting": csv.QUOTE_ALL, "lineterminator": "\r"},
        {"decimal": ","},
    ],
    ids=str,
)
def test_every_table_reads_the_same_as_a_spreadsheet_saves_it(tmp_path, how):
    for path in PATHS:
        (tmp_path / "saved.csv").write_bytes(saved(read_rows(path), **how))
        assert read_printed(tmp_path / "saved.csv").cells == read_printed(path).cells, path


def test_what_is_pasted_from_a_paper_is_tidied(tmp_path):
    (tmp_path / "t.csv").write_text(",Mean,SD\nn\xa0= 5 ,−0.50,'+.25\n", encoding="utf-8")
    cells = read_printed(tmp_path / "t.csv").cells
    assert cells == {("n = 5", "Mean"): "-0.50", ("n = 5", "SD"): ".25"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P,Mean,,SD\na,1,2,3\n", "line 1, column 3: the heading is blank"),
        ("P,Mean,Mean\na,1,2\n", "line 1, column 3: the heading 'Mean' is repeated"),
        ("Table 5,,\nP,Mean,SD\na,1,2\n", "line 1, column 2: the heading is blank"),
        ("P Mean SD\na 1 2\n", "line 1: expected the headings"),
        ("P,Mean\na,1\n\na,2\n", "line 4, row 'a', column 1: the label is repeated"),
        ("P,Mean\n,1\n", "line 2, row '', column 1: the label is blank"),
        ("P,Mean,SD\na,1\n", "line 2, row 'a', column 3: the line has 2 fields"),
        ("P,Mean\na,0,5\n", "line 2, row 'a', column 3: the line has 3 fields"),
        ("P,Mean\na,O.5\n", "line 2, row 'a', column 'Mean': 'O.5' is not a number"),
        ("P;Mean;SD\na;0,5;0,25\nb;1.234;1,5\n", "line 3, row 'b', column 'Mean': '1.234' is not"),
        ('P,Mean\na,"14,039"\n', "line 2, row 'a', column 'Mean': '14,039' is not a number"),
        ("P,Mean\na,\n", "no printed numbers"),
        ("", "no printed numbers"),
    ],
)
def test_any_other_mistake_is_named_with_its_place(tmp_path, text, message):
    (tmp_path / "table1.csv").write_text(text)
    with pytest.raises(BathtubError, match=r"table1\.csv") as error:
        read_printed(tmp_path / "table1.csv")
    assert message in str(error.value)


@pytest.mark.parametrize("paper", paper_names())
def test_a_paper_lists_its_printed_tables_so_that_none_can_go_missing(paper):
    assert paper_text(paper)["printed"] == [path.stem for path in printed_paths(paper)]


def test_a_number_that_a_spreadsheet_only_shortens_is_no_correction(tmp_path):
    (tmp_path / "t.csv").write_text("Parameter,SD,MC error\na,0.4642,0.005\nb,0.0029,3.32E-05\n")
    change = Change("kumaraswamy_weibull", "table1", None, str(tmp_path / "t.csv"), "printed", "X")
    cells = read_tables(change.paper, [change])["table1"].cells
    assert list(cells.values()) == ["0.464200", "0.005", "0.0029", "3.324E-5"]

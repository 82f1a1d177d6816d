import io
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest

from bathtub import BathtubError


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book, edits=()):
    """The file, with replacements in its first sheet's XML: openpyxl computes no formulas."""
    plain = io.BytesIO()
    edited = io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode().replace("<v></v>", "<v />").replace("<v/>", "<v />")
            for old, new in dict(edits).items() if name.endswith("sheet1.xml") else ():
                assert old in text
                text = text.replace(old, new)
            target.writestr(name, text)
    return edited.getvalue()


def test_the_sheet_with_numbers_is_read_unless_it_is_hidden(read):
    book = workbook(["Only notes here"])
    sheet = book.create_sheet("Lives")
    for row in (["Pumps"], [], [None, "Time", "Failed"], [None, 7, True], [None, 12.5, False]):
        sheet.append(row)
    data = read(saved(book))
    assert (data.time.tolist(), data.event.tolist()) == ([7, 12.5], [True, False])
    book.create_sheet("Look-up").append([3])
    with pytest.raises(BathtubError, match="--sheet Look-up"):
        read(saved(book))
    assert read(saved(book), sheet="lives").units == 2
    book["Look-up"].sheet_state = "hidden"
    assert read(saved(book)).units == 2
    assert read(saved(book), sheet="Look-up").time.tolist() == [3]


def test_an_empty_text_result_is_a_value(read):
    book = workbook(["time", "event", "note"], ["=A9", "=B9", "=C9"], [890, 1])
    results = {
        "<f>A9</f><v />": "<f>A9</f><v>412</v>",
        "<f>B9</f><v />": "<f>B9</f><v>0</v>",
        '"C2"><f>C9</f><v />': '"C2" t="str"><f>C9</f><v></v>',
    }
    data = read(saved(book, results))
    assert (data.time.tolist(), data.event.tolist()) == ([412, 890], [False, True])
    assert "note" not in " ".join(data.notes)


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([["time"], [5], ["=A9"]], "A3"),
        ([["time", "event"], [5, "=A9"], [6, 1]], "B2"),
        ([["time", "Ergebnis"], [5, "=A9"], [6, "=A9"]], "B2"),
        ([["lower", "upper"], [5, 7], [6, "=A9"]], "B3"),
    ],
)
@pytest.mark.parametrize(
    "edits",
    [{}, {"<v />": ""}, {"<v />": "<v>0</v>"}, {"><f>A9</f><v />": ' t="str"><f>A9</f>'}],
    ids=["empty", "absent", "placeholder", "typed as text"],
)
def test_a_formula_with_no_stored_value_is_named(read, rows, cell, edits):
    with pytest.raises(BathtubError, match=f"the formula in {cell} has no stored value"):
        read(saved(workbook(*rows), edits))


def test_such_a_formula_does_no_harm_where_it_cannot_matter(read):
    assert read(saved(workbook(["time", "event", "cost"], [5, 1, "=A2*2"], [6, 0]))).units == 2


def test_a_formula_filled_down_past_the_data_is_no_row(read):
    book = workbook(["on", "off", "time"], [10, 422, "=B2-A2"], [10, 900, "=B3-A3"])
    book.active["C4"] = "=B4-A4"
    results = {f"A{i}</f><v />": f"A{i}</f><v>{time}</v>" for i, time in ((2, 412), (3, 890))}
    assert read(saved(book, results)).time.tolist() == [412, 890]


def test_formatted_empty_rows_do_not_count(read):
    book = workbook(["time"], [5], [7])
    book.active["A500000"].number_format = "0.00"
    assert read(saved(book)).time.tolist() == [5, 7]


def test_durations_are_in_hours_and_it_says_so(read):
    book = workbook(["time"], [timedelta(days=17, minutes=30)], [time(6, 15)], [2.5])
    book.active["A4"].number_format = "h:mm"  # shown as 12:00
    data = read(saved(book))
    assert (data.time.tolist(), data.unit) == ([408.5, 6.25, 60], "hours")
    assert "Durations are read in hours." in data.notes
    book.active.append([300])
    with pytest.raises(BathtubError, match="row 5: the time '300' is not a duration"):
        read(saved(book))


def test_date_cells_and_a_column_that_was_half_converted(read):
    book = workbook(["start", "end"], [datetime(2023, 3, 4), datetime(2023, 5, 4)])
    assert read(saved(book)).time.tolist() == [61]
    book.active.append(["13/04/2023", "20/04/2023"])
    with pytest.raises(BathtubError, match="may have swapped"):
        read(saved(book))
    assert read(saved(book), date_order="day-first").time.tolist() == [61, 7]


def test_columns_that_were_never_split_are_refused(read):
    with pytest.raises(BathtubError, match="never split"):
        read(saved(workbook(["time,event"], [412.1], [890.0])))

import csv
import io

import pytest

from bathtub import BathtubError
from bathtub.core.files import atomic, csv_text, write_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("old")
    with pytest.raises(BathtubError, match="No space left"), atomic(path) as scratch:
        scratch.write_text("ha")
        raise OSError(28, "No space left on device")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("table.csv", "old")]


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "results").write_text("a file")
    with pytest.raises(BathtubError, match=r"results/x\.csv: cannot write"):
        write_text(tmp_path / "results" / "x.csv", "")


def test_text_is_no_formula_in_a_spreadsheet():
    (row,) = csv.reader(io.StringIO(csv_text([["=1+1", "@x", "-1.50", -2.0, 'a,"b"']])))
    assert row == ["'=1+1", "'@x", "-1.50", "-2", 'a,"b"']

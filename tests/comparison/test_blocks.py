"""The rules of the comparison, on a made-up table of two columns."""

import random

import pytest

from bathtub.comparison import compare as module
from bathtub.comparison.advice import advise
from bathtub.comparison.blocks import as_a_whole, decoys
from bathtub.comparison.causes import INPUT, Recovered
from bathtub.comparison.checks import within
from bathtub.comparison.values import Table, Value, read_table, save_table
from bathtub.core.context import Context
from bathtub.core.printed import PrintedTable

RIGHT, WRONG = ["1.0", "2.0", "3.0", "4.0"], ["5.0", "6.0", "7.0", "8.0"]
OURS = [Value(1.0), Value(2.0), Value(3.0), Value(4.0)]


def column(values, name="A"):
    return {(str(i), name): value for i, value in enumerate(values)}


def cause(values, name="A"):
    """None leaves a cell untouched."""
    cells = {
        ("t", *place): value if isinstance(value, Value) else Value(value)
        for place, value in column(values, name).items()
        if value is not None
    }
    return lambda context: iter(cells.items())


@pytest.fixture
def judge(monkeypatch):
    def run(printed, ours=OURS, causes=None, second=(), **options):
        cells = column(printed) | column(second, "B")
        table = Table("Row", column(ours) | column(OURS, "B"))
        monkeypatch.setattr(module, "printed_tables", lambda _: {"t": PrintedTable([], [], cells)})
        monkeypatch.setattr(module, "load_table", lambda *_: table)
        context = Context("q_weibull", "comparison", 1, needs=("t",))
        return module.compare(context, causes or {}, **options)

    return run


def letters(records):
    """r, e, u or d for each cell."""
    return "".join(record["verdict"][0] for record in records)


def advice(records):
    (row,) = advise(records)
    assert row["reason"].count(". ") == 0
    return row["advice"]


def test_one_slip_does_not_bring_down_its_block_and_two_do(judge):
    assert letters(judge(RIGHT)) == "rrrr"
    assert letters(judge(["1.0", "2.0", "3.0", "9.0"])) == "rrrd"
    assert letters(judge(["1.0", "2.0", "9.0", "9.0"])) == "dddd"


def test_a_lone_match_agrees_by_chance(judge):
    records = judge(["1.0", *WRONG[1:]])
    assert letters(records) == "dddd"
    assert ["by chance" in record["note"] for record in records] == [True, False, False, False]
    assert letters(judge(["1.0", "9.0"])) == "dd"


def test_blocks_follow_the_layout(judge):
    assert letters(judge(RIGHT, second=WRONG)) == "rrrrdddd"
    assert letters(judge(RIGHT, second=WRONG, blocks={"t": as_a_whole})) == "dddddddd"


def test_a_cause_must_give_its_block_as_a_whole(judge):
    causes = {"half": cause([5, 6, 0, 0]), "whole": cause([5, 6, 7, 8])}
    records = judge(WRONG, causes=causes)
    assert {(r["verdict"], r["cause"], r["basis"]) for r in records} == {
        ("explained", "whole", "departure")
    }
    assert (
        letters(judge(WRONG, causes={"a": cause([5, 6, 0, 0]), "b": cause([0, 0, 7, 8])})) == "dddd"
    )


def test_a_cause_explains_what_it_computes_afresh_and_nothing_else(judge):
    records = judge(["1.0", "2.0", "7.0", "8.0"], causes={"slip": cause([None, 2, 7, 8])})
    assert letters(records) == "reee"
    assert "near it too" in records[1]["note"]


def test_a_cause_that_no_block_needs_explains_nothing(judge):
    def both(second):
        return {"slip": lambda c: [*cause([1, 2, 3, 4])(c), *cause(second, "B")(c)]}

    assert letters(judge(RIGHT, causes=both([1, 2, 3, 4]), second=RIGHT)) == "rrrrrrrr"
    assert letters(judge(RIGHT, causes=both([5, 6, 7, 8]), second=WRONG)) == "eeeeeeee"


def test_an_identity_does_not_explain_the_cell_that_it_starts_from(judge):
    records = judge(WRONG, identities={"sum": cause([INPUT, 6, 7, 8])})
    assert letters(records) == "deee"
    assert [record["basis"] for record in records] == ["", "identity", "identity", "identity"]


@pytest.mark.parametrize(
    ("inputs", "expected"), [([0.55], "eeee"), ([0.551], "dddd"), ([0.5, 3.0], "dddd")]
)
def test_recovered_inputs_must_be_round_and_few(judge, inputs, expected):
    independent = [("t", str(i), "A") for i in range(4)]
    recovered = {"fitted": Recovered(cause([5, 6, 7, 8]), inputs, independent)}
    assert letters(judge(WRONG, recovered=recovered)) == expected


def under_priors():
    return [
        value.among({"low": Value(value.value + 4), "high": Value(value.value + 9)}, "the prior")
        for value in OURS
    ]


def test_underspecified_needs_one_choice_for_the_whole_block(judge):
    records = judge(WRONG, under_priors())
    assert letters(records) == "uuuu"
    assert all("With low" in record["note"] for record in records)
    assert letters(judge(["5.0", "6.0", "12.0", "13.0"], under_priors())) == "dddd"
    in_range = judge(["3.0", "4.0", "5.0", "6.0"], under_priors())
    assert letters(in_range) == "dddd"
    assert "1 to 10" in in_range[0]["note"]


def test_choices_survive_storage(tmp_path):
    table, paths = Table("Row", column(under_priors())), [tmp_path / "t.csv", tmp_path / "t.json"]
    save_table(table, paths, "full")
    assert read_table(paths[1]) == table


def test_a_verdict_that_our_own_error_could_change_says_so(judge):
    ours = [Value(1.0, mcse=0.003, paper_error=0.004)]
    notes = [judge([digits], ours)[0]["note"] for digits in ("1.005", "1.017", "1.019", "1.030")]
    assert ["Borderline" in note for note in notes] == [False, True, True, False]


def test_decoys_keep_the_printed_precision():
    assert decoys("0.0030") == ["0.0045", "0.0020"]
    assert decoys("-1.956E6") == ["-2.934E+6", "-1.304E+6"]


def test_decoys_are_judged_as_printed_numbers_would_be(judge):
    rng = random.Random(1)
    for _ in range(30):
        ours = [Value(v.value, paper_error=rng.choice([0, 0.1, 0.3, 0.6])) for v in OURS]
        printed = [rng.choice([digits, digits, digits, "9.0"]) for digits in RIGHT]
        causes = {"slip": cause([rng.choice([v.value, 9.0, 6.0]) for v in OURS])}
        for i, record in enumerate(judge(printed, ours, causes)):
            planted = ([*printed[:i], decoy, *printed[i + 1 :]] for decoy in decoys(printed[i]))
            passed = [letters(judge(table, ours, causes))[i] != "d" for table in planted]
            assert record["decoys_passed"] == sum(passed) / 2


def test_a_table_whose_decoys_pass_is_called_weak(judge):
    (firm,) = advise(judge(RIGHT))
    (weak,) = advise(judge(RIGHT, [Value(v.value, paper_error=1.0) for v in OURS]))
    assert (firm["decoys_passed"], firm["weak"]) == (0, "")
    assert weak["decoys_passed"] == 1
    assert "error" in weak["weak"]


def test_each_advice(judge):
    in_range, beyond = ["3.0", "4.0", "5.0", "6.0"], ["50.0"] * 4
    impossible = [within("t", ["A"], {"0": (0, 1)})]
    assert advice(judge(RIGHT)) == "use"
    assert advice(judge(RIGHT, second=WRONG)) == "use_in_part"
    assert advice(judge([*RIGHT[:3], "9.0"])) == "use_in_part"
    assert advice(judge(WRONG)) == "use_ours"
    assert advice(judge(WRONG, [Value()] * 4)) == "do_not_use"
    assert advice(judge(beyond, under_priors())) == "do_not_use"
    assert advice(judge(in_range, under_priors(), checks=impossible)) == "do_not_use"
    assert advice(judge(in_range, under_priors())) == "cannot_check"
    assert advice(judge(WRONG, under_priors())) == "cannot_check"


def test_the_reason_names_the_blocks_that_are_right(judge):
    assert advise(judge(RIGHT, second=WRONG))[0]["reason"].startswith("Right as printed for A, ")

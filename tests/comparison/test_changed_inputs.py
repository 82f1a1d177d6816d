"""A user's changes and the authors' reply, on a made-up paper whose files are on disk."""

from dataclasses import replace
from pathlib import Path

import pytest

from bathtub import BathtubError
from bathtub.comparison import advice
from bathtub.comparison.checks import Relation, fixed, within
from bathtub.comparison.claims import Claim, judged, marked_claims, save_claims
from bathtub.comparison.compare import compare
from bathtub.comparison.corrections import marked_comparison
from bathtub.comparison.owners import RunLength, with_owners
from bathtub.comparison.search import try_all
from bathtub.comparison.values import Table, Value, marked_table, save_table
from bathtub.core.changes import UNDER_YOUR_INPUTS, Change
from bathtub.core.context import Context
from bathtub.core.files import read_records
from bathtub.core.results import outputs
from bathtub.core.store import save_store
from made_up_table import OURS, RIGHT, WRONG, column

PAPER = "made_up"
PLACE = ("t", "0", "A")
USERS = Change(PAPER, "size", 10, 20, "stated", reaches=("t",))
REPLY = Change(PAPER, "prior", 1, 2, "omitted", "a letter", "the prior", ("t", "search_t"))
CORRECTED = Change(PAPER, "t", None, "corrected.csv", "printed", "a letter")
IMPOSSIBLE = [within("t", ["A"], {"0": (0, 1), "4": (0, 1)})]


def write_printed(path, numbers, heading="A"):
    lines = [f"Row,{heading}", *(f"{i},{digits}" for i, digits in enumerate(numbers))]
    Path(path).write_text("\n".join(lines), encoding="utf-8")


def paper(printed, *changes, ours=OURS, heading="A"):
    """The comparison's context. Beside "t" there is a correct table "u", which nothing changes."""
    write_printed(f"{PAPER}/t.csv", printed, heading)
    write_printed(f"{PAPER}/u.csv", RIGHT)
    for item, values in (("t", ours), ("u", OURS)):
        save_table(Table("Row", column(values)), outputs(PAPER, item, "table"), "full")
    return Context(PAPER, "comparison", 1, ("t", "u"), published=Path.cwd(), changes=changes)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(advice, "paper_text", lambda _: {"items": {}})
    (tmp_path / PAPER).mkdir()


def assessments(comparison):
    return [record.assessment for record in comparison.records if record.item == "t"]


def test_a_users_change_marks_its_own_table_and_condemns_nothing():
    found = compare(paper(WRONG, USERS), {})
    assert assessments(found) == ["cannot_tell"] * 4
    assert [record.changed for record in found.records] == [("size",)] * 4 + [()] * 4
    changed, untouched = found.advice
    assert (changed.advice, changed.changed) == ("cannot_check", ("size",))
    assert changed.reason.startswith(UNDER_YOUR_INPUTS)
    assert (untouched.advice, untouched.changed) == ("use", ())
    assert UNDER_YOUR_INPUTS not in untouched.reason


def test_a_check_still_refutes_under_a_users_change_but_ours_is_no_replacement():
    found = compare(paper(WRONG, USERS), {}, checks=IMPOSSIBLE)
    assert assessments(found) == ["wrong", *["cannot_tell"] * 3]
    assert (found.advice[0].advice, found.advice[0].other_blocks) == ("do_not_use", "")


def test_a_row_that_a_change_removes_spares_the_rest_of_its_block():
    found = compare(paper([*RIGHT, "5.0"], USERS), {}, checks=[within("t", ["A"], {"9": (0, 1)})])
    assert assessments(found) == [*["agrees"] * 4, "cannot_tell"]
    assert "1 number has no counterpart" in found.advice[0].reason
    assert assessments(compare(paper([*RIGHT, "5.0"], USERS), {}, checks=IMPOSSIBLE))[4] == "wrong"


def test_a_label_that_we_lack_for_no_reason_is_refused():
    with pytest.raises(BathtubError, match="row '4', column 'A': nothing is recomputed"):
        compare(paper([*RIGHT, "5.0"]), {})
    with pytest.raises(BathtubError, match="row '0', column 'B': nothing is recomputed"):
        compare(paper(RIGHT, USERS, heading="B"), {})


def test_a_reply_may_remove_a_printed_row_but_not_add_an_unknown_one():
    reply = replace(REPLY, assumes="")
    assert assessments(compare(paper([*RIGHT, "5.0"], reply), {}))[4] == "cannot_tell"
    write_printed("corrected.csv", [*RIGHT, "5.0"])
    with pytest.raises(BathtubError, match="row '4'"):
        compare(paper(RIGHT, reply, CORRECTED), {})


def test_a_reply_counts_as_stated_for_the_cells_that_lacked_it():
    other = OURS[3].assuming("the truth")
    ours = [*(v.among({"low": Value(v.value + 4)}, "the prior") for v in OURS[:3]), other]
    assert assessments(compare(paper(WRONG, ours=ours), {})) == ["cannot_tell"] * 4
    found = compare(paper(WRONG, REPLY, ours=ours), {})
    assert assessments(found) == [*["wrong"] * 3, "cannot_tell"]
    assert [r.changed for r in found.records[:4]] == [("prior (reply: a letter)",)] * 3 + [()]


def test_a_reply_that_omits_only_the_run_length_is_held_to_a_run_of_100():
    value = Value(1.0, paper_error=0.01).or_read_as("HPD", Value(9.0, paper_error=0.02))
    context = paper(["1.3"], REPLY, ours=[value.assuming("the prior", "the draws")])
    found = compare(context, {}, run_length=RunLength("the draws", 10_000))
    assert assessments(found) == ["agrees"]
    ours = found.judge.ours[PLACE]
    assert (ours.paper_error, ours.readings["HPD"].paper_error) == pytest.approx((0.1, 0.2))
    assert (ours.assumes, ours.at_shortest_run) == ((), True)


def test_a_stored_search_refutes_unless_it_used_a_users_input():
    ours = [value.assuming("the prior") for value in OURS]
    values = {("t", *cell): value for cell, value in column(OURS).items()}
    save_store({"t": try_all("", {"ours": values})}, outputs(PAPER, "search_t", "store"), "full")
    context = replace(paper(WRONG, ours=ours), needs=("t", "u", "search_t"))
    assert assessments(compare(context, {})) == ["wrong"] * 4
    found = compare(replace(context, changes=(replace(USERS, reaches=("search_t",)),)), {})
    assert assessments(found) == ["cannot_tell"] * 4
    assert (found.judge.searches, found.records[0].changed) == ([], ("size",))


@pytest.mark.parametrize(("second", "applies"), [("the prior", False), ("the truth", True)])
def test_a_search_is_dropped_once_a_reply_leaves_it_nothing_to_find(second, applies):
    ours = {PLACE: OURS[0].assuming("the prior"), ("t", "1", "A"): OURS[1].assuming(second)}
    searches = {"search_t": [try_all("", {"ours": ours})]}
    context = Context(PAPER, "comparison", 1, changes=(REPLY,))
    assert bool(with_owners(context, ours, searches, None).searches) == applies


def test_a_corrected_table_marks_its_cells_and_those_that_it_moves_elsewhere():
    same = fixed(Relation("same", [("u", "0", "A")], lambda a, b: a - b, [PLACE], exact=True))
    write_printed("corrected.csv", RIGHT)
    context = paper(["5.0", *RIGHT[1:3]], CORRECTED)
    found = marked_comparison(lambda own: compare(own, {}, checks=[same]), context)
    assert assessments(found) == ["agrees"] * 4
    notes = [record.note for record in found.records[:4]]
    assert notes == ["First printed as 5.0.", "", "", "It was not printed at first."]
    label = ("t (reply: a letter)",)
    assert [record.changed for record in found.records] == [label] * 5 + [()] * 3
    assert [row.changed for row in found.advice] == [label] * 2


def reading(item, holds):
    def judge(context):
        context.path(item, "table")
        return Claim(f"About {item}", holds, "So it is.", item, main=item == "t")

    return judge


def test_a_claim_is_marked_only_with_the_changes_behind_what_it_reads():
    judges = [reading("t", True), reading("u", False), reading("u", None)]
    context = paper(RIGHT, USERS)
    claims = marked_claims(lambda own: [*judged(own, judges), Claim("", True, "", "")], context)
    assert [claim.changes for claim in claims] == [[USERS], [], [], [USERS]]
    (path,) = outputs(PAPER, "claims", "claims")
    save_claims(claims[:3], [path], "full")
    columns = ("paper", "claim", "item", "verdict", "main", "changed", "evidence")
    assert [[row[name] for name in columns] for row in read_records(path)] == [
        [PAPER, "About t", "t", "holds", "1", "size", f"{UNDER_YOUR_INPUTS} So it is."],
        [PAPER, "About u", "u", "fails", "0", "", "So it is."],
        [PAPER, "About u", "u", "undecided", "0", "", "So it is."],
    ]


@pytest.mark.parametrize("job", ["t", "u"])
def test_a_table_of_ours_says_in_its_file_if_it_rests_on_a_change(job):
    table = Table("Row")
    table.add("a", {"x": 1.5, "y": "text"})
    table.add("b", {"x": Value(2.5)})
    marked = marked_table(lambda _: table, Context(PAPER, job, 1, changes=(USERS,)))
    save_table(marked, [Path("t.csv"), Path("t.json")], "full")
    rows = read_records(Path("t.csv"))
    assert ["You set size to 20" in row.pop("changed", "") for row in rows] == [job == "t"] * 2
    assert rows == [{"Row": "a", "x": "1.5", "y": "text"}, {"Row": "b", "x": "2.5", "y": ""}]


def test_a_reason_says_if_only_part_of_its_table_is_under_a_users_inputs():
    ours = [OURS[0].assuming("the prior"), *OURS[1:]]
    row = compare(paper(RIGHT, replace(USERS, assumes="the prior"), ours=ours), {}).advice[0]
    assert row.reason.startswith("Part of this is under your inputs.")


def test_a_written_reason_that_reads_a_changed_table_is_withheld(monkeypatch):
    reason = {"advice": "use", "text": "As in t, it is {{ ours('t', 0, 'A') }}."}
    monkeypatch.setattr(advice, "paper_text", lambda _: {"items": {"u": {"reason": reason}}})
    assert compare(paper(RIGHT), {}).advice[1].reason.startswith("As in t, it is 1")
    row = compare(paper(RIGHT, USERS), {}).advice[1]
    assert (row.reason, row.changed) == ("All 4 numbers agree with ours.", ("size",))


@pytest.mark.parametrize(("varied", "verdict"), [("the prior", "differs"), ("x", "underspecified")])
def test_a_reply_rules_out_the_other_choices_of_its_own_input(varied, verdict):
    ours = [v.assuming("the prior").among({"low": Value(v.value + 4)}, varied) for v in OURS]
    assert compare(paper(WRONG, REPLY, ours=ours), {}).records[0].verdict == verdict


def test_a_corrected_table_leaves_unmarked_a_table_that_it_does_not_move():
    write_printed("corrected.csv", RIGHT)
    found = marked_comparison(lambda own: compare(own, {}), paper(WRONG, CORRECTED))
    assert [row.changed for row in found.advice] == [("t (reply: a letter)",), ()]

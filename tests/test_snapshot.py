"""The guard on the results lets chance through, and nothing else."""

import shutil
from dataclasses import replace

import pytest

from bathtub.comparison.advice import Advice
from bathtub.comparison.claims import ClaimRow
from bathtub.comparison.records import BORDERLINE, Record
from bathtub.core.rows import load_rows, save_rows
from snapshot import differences

ROW_TYPES = {"comparison": Record, "tables": Advice, "claims": ClaimRow}


@pytest.fixture
def after(quick_run, tmp_path, monkeypatch):
    """What the guard says if the snapshot is the quick run with one row changed, or dropped."""
    monkeypatch.chdir(quick_run.path)

    def run(name, is_chosen, change):
        for other in ROW_TYPES:
            shutil.copy(f"results/{other}.csv", tmp_path)
        rows = load_rows(ROW_TYPES[name], tmp_path / f"{name}.csv")
        i = next(i for i, row in enumerate(rows) if is_chosen(row))
        rows[i] = change(rows[i])
        save_rows(ROW_TYPES[name], tmp_path / f"{name}.csv", filter(None, rows))
        return list(differences(tmp_path))

    return run


def is_sampled(cell):
    is_posterior = (cell.paper, cell.item) == ("q_weibull", "table3")
    return is_posterior and cell.assessment == "wrong" and BORDERLINE not in cell.note


def test_a_value_may_move_by_its_monte_carlo_error_and_no_more(after):
    def moved(errors):
        return lambda cell: replace(cell, recomputed=cell.recomputed + errors * cell.mcse)

    assert after("comparison", is_sampled, moved(3)) == []
    (found,) = after("comparison", is_sampled, moved(9))
    assert "q_weibull, table3" in found
    assert "recomputed was" in found


@pytest.mark.parametrize("factor", [1.001, float("nan")])
def test_a_value_with_no_error_may_not_move_or_vanish(after, factor):
    def scaled(cell):
        return replace(cell, recomputed=factor * cell.recomputed)

    assert len(after("comparison", lambda cell: cell.item == "table1", scaled)) == 1


def test_only_a_borderline_cell_may_change_its_assessment(after):
    assert len(after("comparison", is_sampled, lambda c: replace(c, assessment="close"))) == 1
    borderline = {"assessment": "close", "flags": (BORDERLINE,)}
    assert after("comparison", is_sampled, lambda c: replace(c, **borderline)) == []


def test_no_advice_or_claim_may_change_and_no_row_appear(after):
    assert len(after("tables", lambda t: t.advice == "use", lambda t: replace(t, advice=""))) == 1
    assert len(after("claims", lambda c: c.main, lambda c: replace(c, verdict=""))) == 1
    (found,) = after("comparison", is_sampled, lambda cell: None)
    assert "only in results" in found

"""The cells that posteriors and fits give to our own tables, with their errors."""

from dataclasses import replace
from math import isnan, nan, pi, sqrt

import numpy as np
import pytest
from scipy import stats

from bathtub.comparison import summaries
from bathtub.comparison.fits import caveat, describe, estimate_cells
from bathtub.comparison.values import Table, Value, read_table, save_table
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential
from bathtub.inference.estimators.mle import Status, fit
from bathtub.inference.summaries.draws import Draws
from bathtub.simulation.measures import Measure
from examples import rng

# The second parameter is normal, with the mean 10 and the SD 2. One step in five is kept.
NORMAL = rng().permutation(stats.norm(10, 2).ppf((np.arange(8000) + 0.5) / 8000))
DRAWS = Draws(
    np.array([NORMAL / 100, NORMAL]).reshape(2, 4, 200, 10),
    rhat=np.array([1.001, 1.005]),
    ess=np.array([900.0, 400.0]),
    converged=True,
    thin=5,
)


def test_a_summary_has_the_moments_and_limits_with_the_errors_of_the_papers_run():
    cells = summaries.summary(DRAWS, 1, paper_draws=100)
    values = [cell.value for cell in cells.values()]
    assert values == pytest.approx([10, 2, 10, 6.08, 13.92], abs=0.005)
    errors = [cells[name].paper_error for name in ("Mean", "SD", "Median")]
    assert errors == pytest.approx([0.2, 0.2 / sqrt(2), 0.2 * sqrt(pi / 2)], rel=0.03)
    assert [cell.scale for cell in cells.values()] == pytest.approx([2] * 5, abs=0.005)
    assert cells["Mean"].mcse == pytest.approx(2 / sqrt(8000), rel=0.4)
    assert summaries.summary(DRAWS, 1)["Mean"].paper_error == 0


@pytest.mark.parametrize("converged", [True, False])
def test_every_cell_of_an_unconverged_chain_says_so(converged):
    draws = replace(DRAWS, converged=converged)
    for cell in summaries.winbugs_summary(draws, 1, draws, 1000).values():
        assert cell.is_unconverged != converged
        assert ("Not converged" in cell.note) != converged


def test_a_papers_chain_is_worth_as_much_for_each_step_as_ours():
    # Our 40,000 steps are worth 400 draws, so 10,000 are worth 100, and make 100 batches.
    cells = summaries.winbugs_summary(DRAWS, 1, DRAWS, 10_000)
    assert list(cells)[:4] == ["Mean", "SD", "MC error", "Median"]
    error = cells["MC error"]
    assert error.value == pytest.approx(2 / sqrt(100), rel=1e-3)
    assert cells["Mean"].paper_error == pytest.approx(error.value)
    assert error.paper_error == pytest.approx(error.value / sqrt(2 * 99))
    assert error.mcse == pytest.approx(2 * error.value / sqrt(400))
    assert error.diagnostic


def test_hpd_limits_vary_more_in_a_shorter_run():
    lower, upper = summaries.hpd_limits(DRAWS, 1, 50, rng())
    assert [lower.value, upper.value] == pytest.approx([6.08, 13.92], abs=0.01)
    assert upper.scale == pytest.approx(2, abs=0.005)
    # An equal-tailed limit has the error 2.67 SD / √n, and that of the shortest is not far off.
    assert upper.mcse == pytest.approx(2.67 * 2 / sqrt(400), rel=0.5)
    assert upper.paper_error == pytest.approx(2.67 * 2 / sqrt(50), rel=0.5)


def test_methods_are_set_side_by_side_for_each_parameter():
    table = Table("Row")
    summaries.add_methods(table, "Prior 1", ["a", "b"], {"Gibbs": DRAWS})
    assert table.rows == ["Prior 1 / a / Gibbs", "Prior 1 / b / Gibbs"]
    assert [table.number(row, "Mean") for row in table.rows] == pytest.approx([0.1, 10])


def test_diagnostics_show_the_worst_parameter():
    table = summaries.diagnostics_table({"good": DRAWS, "bad": replace(DRAWS, converged=False)})
    numbers = [table.number("good", name) for name in table.columns[:-1]]
    assert numbers == [4, 10, 1000, 1.005, 400]
    assert [table.cells[row, "Converged"] for row in table.rows] == ["yes", "NO"]


def test_an_estimate_has_its_standard_error_and_says_if_it_is_only_local_or_missing():
    found = fit(exponential, Sample.of([1.0, 2.0, 3.0, 6.0]))
    (cell,) = estimate_cells(found)
    assert (cell.value, cell.scale) == pytest.approx((3, 3 / sqrt(4)))
    assert (cell.note, describe(found)) == ("", "maximum")
    local = replace(found, status=Status.UNBOUNDED)
    assert estimate_cells(local)[0].note.startswith("At a local maximum only")
    assert describe(local) == "unbounded; local maximum shown"
    missing = replace(local, local_loglik=nan, local_maximum=np.array([nan]))
    assert caveat(missing).startswith("No estimate exists")
    assert describe(missing) == "unbounded; no local maximum"
    assert isnan(estimate_cells(missing)[0].value)


def test_a_table_keeps_its_text_and_marks_every_number_with_what_it_assumes(tmp_path):
    table = Table("Row")
    table.add("a", {"plain": 2, "simulated": Measure(1.0, 0.1, 100, 0), "words": "none"})
    paths = [tmp_path / "t.csv", tmp_path / "t.json"]
    save_table(table.assuming("the prior"), paths, "full")
    assert read_table(paths[1]) == Table(
        "Row",
        {
            ("a", "plain"): Value(2.0, assumes=("the prior",)),
            ("a", "simulated"): Value(1.0, 0.1, assumes=("the prior",)),
            ("a", "words"): "none",
        },
    )
    with pytest.raises(TypeError, match="holds text"):
        table.number("a", "words")

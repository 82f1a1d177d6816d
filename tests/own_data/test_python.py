import os
import re
import subprocess
import sys
from datetime import date, timedelta

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from scipy import stats

import bathtub
from bathtub.core.files import ROOT
from bathtub.reporting import style
from examples import rng

QUICK = {"models": "weibull", "bootstrap": 0}
FRAME = pd.DataFrame({"t": 50 * rng().weibull(2, 30), "failed": np.arange(30) % 3 > 0})


@pytest.fixture(scope="module")
def result():
    return bathtub.fit(FRAME, time_column="t", event_column="failed", unit="hours", **QUICK)


def test_a_fitted_distribution_is_scipys_frozen_one(result):
    dist = result.best
    x = np.array([3.0, 40.0])
    same = stats.weibull_min(dist.shape, scale=dist.params["scale"])
    for method in ("sf", "logsf", "cdf", "pdf", "logpdf"):
        assert_allclose(getattr(dist, method)(x), getattr(same, method)(x))
    assert_allclose(dist.hazard(x), same.pdf(x) / same.sf(x))
    assert_allclose(
        [dist.ppf(0.1), dist.median(), dist.mean()], [*same.ppf([0.1, 0.5]), same.mean()]
    )
    assert_allclose(dist.sf(x, age=20), same.sf(x + 20) / same.sf(20))
    assert stats.kstest(dist.rvs(500, random_state=1), same.cdf).pvalue > 0.01
    assert dist.sf(FRAME.t[::-1]).index.equals(FRAME.index[::-1])
    assert result["weibull"].intervals["shape"] == tuple(result.fits.loc[0, ["lower", "upper"]])
    assert "weibull" in result
    assert "chen" not in result
    with pytest.raises(KeyError, match="Use one of: weibull"):
        result["chen"]


def test_a_discrete_distributions_mean_is_its_sum():
    dist = bathtub.fit(FRAME.t // 5, models="discrete_chen", bootstrap=0).best
    assert dist.mean() == pytest.approx(np.arange(200) @ dist.pdf(np.arange(200)))


def test_series_are_paired_by_index_or_refused(result):
    shuffled = FRAME.failed.sample(frac=1, random_state=1)
    assert bathtub.fit(FRAME.t, shuffled, **QUICK).best.params == pytest.approx(result.best.params)
    for other in (
        FRAME.failed[1:],
        FRAME.failed.set_axis(range(1, 31)),
        shuffled.set_axis([0] * 30),
    ):
        with pytest.raises(bathtub.BathtubError, match="different indexes"):
            bathtub.fit(FRAME.t, other, **QUICK)


def test_a_timedelta_is_converted_or_refused(result):
    durations = pd.to_timedelta(FRAME.t, unit="h")
    for data, options in [
        (durations, {"event": FRAME.failed}),
        (list(durations), {"event": FRAME.failed}),
        (FRAME.assign(t=durations), {"time_column": "t", "event_column": "failed"}),
    ]:
        found = bathtub.fit(data, unit="hours", at=timedelta(days=1), **options, **QUICK)
        assert found.best.params == pytest.approx(result.best.params)
        assert found.reliability.time.max() == 24
    in_days = bathtub.fit(durations, FRAME.failed, **QUICK).best
    assert in_days.scale == pytest.approx(result.best.scale / 24)
    for day in (timedelta(days=1), np.timedelta64(24, "h"), pd.Timedelta("1D")):
        assert_allclose([in_days.sf(day), result.best.sf(day)], result.best.sf(24))
    with pytest.raises(bathtub.BathtubError, match="unit"):
        bathtub.fit(FRAME.t, **QUICK).best.sf(timedelta(days=1))
    with pytest.raises(bathtub.BathtubError, match="a date is not an age"):
        result.best.sf(date(2024, 1, 1))


def test_it_draws_on_the_users_axes_and_displays_in_a_notebook(result):
    before = dict(mpl.rcParams.copy())
    for kind in ("reliability", "hazard", "probability", "models", "ttt"):
        axes = Figure().subplots()
        assert result.plot(kind, ax=axes) is axes
        assert len(axes.lines) >= 1
    assert dict(mpl.rcParams.copy()) == before
    assert "The failure rate rises with age" in result._repr_html_()
    assert "<b>x" not in bathtub.fit(FRAME.t, unit="<b>x", **QUICK)._repr_html_()


MATPLOTLIBRC = {
    "text.usetex": True,
    "axes.formatter.use_mathtext": True,
    "font.family": "no such font",
    "figure.autolayout": True,
    "figure.dpi": 17,
    "savefig.bbox": "tight",
    "axes.facecolor": "black",
}


def test_a_page_neither_heeds_nor_changes_matplotlibs_settings(result, tmp_path):
    result.save(tmp_path / "plain")
    with mpl.rc_context(MATPLOTLIBRC):
        before = dict(mpl.rcParams.copy())
        result.save(tmp_path / "styled")
        assert dict(mpl.rcParams.copy()) == before
    plain, styled = ((tmp_path / name / "index.html").read_bytes() for name in ("plain", "styled"))
    assert plain == styled


def test_a_papers_figure_does_not_heed_a_matplotlibrc(tmp_path):
    for name, settings in (("plain", {}), ("styled", MATPLOTLIBRC)):
        with mpl.rc_context(settings):
            figure, axes = style.panels()
            axes.plot([1e-9, 2e-9])
            style.save_figure(figure, [tmp_path / f"{name}.png"], "full")
    assert (tmp_path / "plain.png").read_bytes() == (tmp_path / "styled.png").read_bytes()


def test_the_manuals_examples_run_with_any_method(tmp_path):
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    first, *others = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    with_mps = first.replace("at=[1000]", 'at=[1000], methods=["mps"]')
    assert with_mps != first
    quiet = "import warnings, bathtub; warnings.simplefilter('ignore', bathtub.BathtubWarning)"
    program = "\n".join([quiet, with_mps, first, *others])
    environment = os.environ | {"MPLBACKEND": "agg"}
    run = subprocess.run(
        [sys.executable, "-W", "error", "-c", program],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert "Maximum product of spacings" in run.stdout


def test_censored_data_and_arrays_give_what_scipy_gives():
    data = stats.CensoredData([3, 5, 9, 12], left=[4], right=[10, 15], interval=[(2, 6), (7, 11)])
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    lower = [3, 5, 9, 12, None, 10, 15, 2, 7]
    upper = [3, 5, 9, 12, 4, None, np.inf, 6, 11]
    days = [
        pd.to_timedelta(pd.Series(v, dtype=float).replace(np.inf, np.nan), unit="D")
        for v in (lower, upper)
    ]
    for given in (
        {"data": data},
        {"lower": lower, "upper": upper},
        {"lower": days[0], "upper": days[1][::-1]},
    ):
        best = bathtub.fit(**given, models="weibull", bootstrap=0).best
        assert (best.shape, best.scale) == pytest.approx((shape, scale), rel=1e-4)
    with pytest.raises(bathtub.BathtubError, match="does not keep its values in order"):
        bathtub.fit(data, entry=[1] * 9)


@pytest.mark.parametrize("entry", [2, [1, 2, 3]])
def test_entry_ages_as_an_array(entry):
    assert bathtub.fit([4, 6, 11], entry=entry, models="exponential").best.scale == pytest.approx(5)


def test_warnings_are_raised_at_the_callers_line():
    with pytest.warns(bathtub.BathtubWarning) as raised:
        result = bathtub.fit([4, 6, 11], entry=2, models="exponential")
    assert [str(warning.message) for warning in raised] == result.warnings
    assert {warning.filename for warning in raised} == {__file__}


@pytest.mark.parametrize("function", [bathtub.fit, bathtub.read_data])
def test_a_files_errors_name_arguments_and_its_answers_can_be_run(function, tmp_path):
    file = tmp_path / "it's.csv"
    file.write_text("age,fu\n61,310\n44,9\n")
    with pytest.raises(bathtub.BathtubError, match=r"`time_column` 'x' does not name"):
        function(file, time_column="x")
    with pytest.raises(bathtub.BathtubError) as asked:
        function(file)
    assert " --" not in str(asked.value)
    (call,) = (line for line in str(asked.value).splitlines() if "time_column='fu'" in line)
    assert f"bathtub.{function.__name__}(" in call
    assert "2 units" in str(eval(call))

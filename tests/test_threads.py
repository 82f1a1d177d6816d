"""Calls in threads give what they give alone, and leave the process's settings as they were."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import matplotlib as mpl
import mpmath
import pytest

import bathtub
from bathtub.checking.formula import many_digits
from bathtub.checking.formula.expression import X, apply, constant
from bathtub.core.threads import without_warnings


def test_saving_in_threads(tmp_path):
    result = bathtub.fit([310, 820, 1150, 1400, 1900], models="weibull", bootstrap=0, unit="時間")
    result.save(tmp_path / "alone")
    with mpl.rc_context({"font.size": 17}), warnings.catch_warnings(action="error"):
        settings = mpl.rcParams.copy()
        filters = list(warnings.filters)
        with ThreadPoolExecutor(3) as threads:
            list(threads.map(result.save, [tmp_path / "a", tmp_path / "b", tmp_path / "b"]))
        assert warnings.filters == filters
        assert dict.items(mpl.rcParams) == dict.items(settings)
    assert len({(tmp_path / name / "index.html").read_bytes() for name in ("alone", "a", "b")}) == 1


def test_no_filter_is_left_when_another_thread_restores_its_own():
    before = list(warnings.filters)
    ours = without_warnings("matplotlib")
    theirs = warnings.catch_warnings()
    ours.__enter__()
    theirs.__enter__()
    ours.__exit__(None, None, None)
    theirs.__exit__(None, None, None)
    assert warnings.filters == before


def test_the_users_precision_is_not_ours(monkeypatch):
    begun = Event()
    looked = Event()

    def slow_log(value):
        begun.set()
        assert looked.wait(10)
        return many_digits.mp.log(value)

    monkeypatch.setitem(many_digits._OPERATIONS, "log", slow_log)
    formula = apply("log", apply("plus", constant(1), X))  # log(1 + x), which is about x
    with ThreadPoolExecutor(1) as thread:
        found = thread.submit(many_digits.precise_log, formula, -80.0, [])
        assert begun.wait(10)
        digits = mpmath.mp.dps
        with mpmath.workdps(5):
            looked.set()
            assert found.result() == pytest.approx(-80, rel=1e-12)
    assert digits == 15

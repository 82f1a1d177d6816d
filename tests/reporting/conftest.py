import pytest


@pytest.fixture
def report(quick_run):
    return quick_run.path / "report" / "index.html"


@pytest.fixture
def rows(quick_run):
    return quick_run.records("results/comparison.csv")

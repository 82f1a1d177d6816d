import pytest

from bathtub.checking.refitting import fit_test
from made_up_fits import correct_table


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def without_the_bootstrap(request, monkeypatch):
    """It would take most of the time of tests that are about something else."""
    if not request.module.__name__.endswith(("test_files", "test_fit_test")):
        monkeypatch.setattr(fit_test, "plan_resamples", lambda units, asked: (0, ""))


@pytest.fixture
def table():
    return correct_table()

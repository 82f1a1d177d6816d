import fcntl
import os
import shutil
from functools import cache

import pytest

from bathtub.core.process import prepare_to_compute
from checkout import QUICK, Checkout

prepare_to_compute()  # or the test processes' threads would compete for the cores


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests marked slow")


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("slow: .ci/run runs it, and so does `make test ARGS=--slow`")


@pytest.fixture(scope="session")
def pristine(tmp_path_factory):
    """A copy of the project that others are copied from, so that its code is compiled once."""
    return Checkout.fresh(tmp_path_factory.mktemp("pristine"))


@pytest.fixture
def checkout(pristine, tmp_path):
    return pristine.copy_to(tmp_path / "a folder, naïve")


@pytest.fixture(scope="session")
def quick_run(pristine, tmp_path_factory):
    """The whole workflow at the quick size, run once for all test processes. Read only."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "quick"
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            shown = pristine.copy_to(folder).run("--cores=2", *QUICK)
            (folder / "shown.txt").write_text(shown, encoding="utf-8")
    assert (folder / "report" / "index.html").exists(), "the quick run failed in an earlier test"
    return Checkout(folder)


@pytest.fixture
def finished(quick_run, tmp_path):
    """A copy of the quick run that may be changed."""
    return quick_run.copy_to(tmp_path / "finished")


# The names of each engine's program, and the variable that may give its path.
PROGRAMS = {
    "chromium": (("chromium", "chromium-browser", "google-chrome"), "BATHTUB_BROWSER"),
    "firefox": (("firefox-esr", "firefox"), "BATHTUB_FIREFOX"),
}


def find_program(names, variable):
    found = os.environ.get(variable) or next(filter(None, map(shutil.which, names)), None)
    if not found:
        give_up = pytest.fail if os.environ.get("BATHTUB_NEEDS_BROWSER") else pytest.skip
        give_up(f"{names[0]} was not found: install it, or set {variable} to its path")
    return found


@pytest.fixture(scope="module")
def browsers():
    """Gives the browser of an engine, which is started when it is first needed."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:

        @cache
        def launch(engine):
            # This channel drives an ordinary Firefox, by WebDriver BiDi.
            channel = "moz-firefox" if engine == "firefox" else None
            path = find_program(*PROGRAMS[engine])
            return playwright[engine].launch(executable_path=path, channel=channel)

        yield launch


@pytest.fixture
def engine():
    """A test runs in Firefox too if it has this as a parameter."""
    return "chromium"


@pytest.fixture
def visit(browsers, engine):
    """Opens a file. The test fails if the page logs an error or asks for anything else."""
    browser = browsers(engine)
    trouble = []
    contexts = []

    def open_page(path, width=1440, height=900, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()
        address = path.as_uri()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on(
            "request",
            lambda r: None if r.url.startswith((address, "data:")) else trouble.append(r.url),
        )
        page.goto(address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []

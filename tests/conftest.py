import fcntl
import os
import shutil

import pytest

from checkout import QUICK, Checkout


@pytest.fixture
def checkout(tmp_path):
    return Checkout.fresh(tmp_path / "a folder, naïve")


@pytest.fixture(scope="session")
def quick_run(tmp_path_factory):
    """The whole workflow at the quick size, run once for all test processes. Read only."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "quick"
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            shown = Checkout.fresh(folder).run("--cores=2", *QUICK)
            (folder / "shown.txt").write_text(shown, encoding="utf-8")
    assert (folder / "report" / "index.html").exists(), "the quick run failed in an earlier test"
    return Checkout(folder)


@pytest.fixture
def finished(quick_run, tmp_path):
    """A copy of the quick run that may be changed."""
    return quick_run.copy_to(tmp_path / "finished")


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    found = os.environ.get("BATHTUB_BROWSER") or next(filter(None, map(shutil.which, names)), None)
    if not found:
        give_up = pytest.fail if os.environ.get("BATHTUB_NEEDS_BROWSER") else pytest.skip
        give_up("no browser found: install chromium, or set BATHTUB_BROWSER to its path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found)


@pytest.fixture
def visit(browser):
    """Opens a file. The test fails if the page logs an error or asks for anything else."""
    trouble, contexts = [], []

    def open_page(path, width=1440, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page, address = contexts[-1].new_page(), path.as_uri()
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

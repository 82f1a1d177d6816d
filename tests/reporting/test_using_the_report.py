"""The first screen, and what a finger does, in both engines."""

import re

import pytest
from playwright.sync_api import expect

from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.files import ROOT, read_json, read_records
from bathtub.core.rows import load_rows
from bathtub.reporting import paper_results
from bathtub.reporting.report import render_report
from reading import PHONE, go, is_uncovered, settle, step, tap

SNAPSHOT = ROOT / "docs" / "snapshot"
ENGINES = ["chromium", pytest.param("firefox", marks=pytest.mark.slow)]
pytestmark = pytest.mark.parametrize("engine", ENGINES)


@pytest.fixture(scope="module")
def full_report(quick_run, tmp_path_factory):
    """The page with the verdicts of the stored full run, and no figures to slow it down."""

    def stored(row_type, path):
        return [r for r in load_rows(row_type, SNAPSHOT / path.name) if r.paper == path.parent.name]

    path = tmp_path_factory.mktemp("full") / "index.html"
    asked = read_json(next(quick_run.path.glob("results/receipts/report_page.*")))["arguments"]
    figure = paper_results.compact_png(quick_run.path / "results/q_weibull/figure3.png")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(quick_run.path)
        patch.setattr(paper_results, "load_rows", stored)
        patch.setattr(paper_results, "compact_png", lambda _: figure)
        render_report([path], asked["jobs"], asked["settings"] | {"size": "full"})
    return path


def bottom(locator):
    box = locator.bounding_box()
    return box["y"] + box["height"]


def test_the_first_screen_has_every_answer_in_plain_words(visit, full_report):
    page = visit(full_report, 1280 - 17, 800)  # a headless browser shows no scroll bar
    assert bottom(page.locator("#summary")) <= 800
    lines = page.eval_on_selector_all(
        ".glance dd a",
        """links => links.map(a => [
            a.hash, a.closest("div").querySelector(".badge").classList[1], a.parentNode.innerText,
        ])""",
    )
    shown = {anchor: (advice, line) for anchor, advice, line in lines}
    for table in read_records(SNAPSHOT / "tables.csv"):
        advice, line = shown[f"#{table['paper']}-{table['item']}"]
        assert advice == table["advice"]
        assert table["gist"] in line
        assert table["gist"] or advice == "use"
    main = [claim for claim in read_records(SNAPSHOT / "claims.csv") if claim["main"] == "1"]
    for claim, text in zip(main, page.locator(".conclusion").all_inner_texts(), strict=True):
        assert paper_text(claim["paper"])["conclusion"] in text
        assert f"{claim['verdict']} {claim['gist']}" in text
    jargon = r"K-S|spacing|Aarset|Meeker|posterior|hyperparameter|\b(SD|MLE|ML|AIC|BIC)"
    assert re.findall(jargon, page.inner_text("#summary")) == []
    terms = page.locator(".band .terms dt").all_text_contents()
    assert {"K-S", "spacing estimates", "Aarset"} <= set(terms)
    terms = page.locator("#weibull_claim-table2 .terms dt").all_text_contents()
    assert {"HPD S", "LE1", "LE2", "GE"} <= set(terms)

    page.set_viewport_size({"width": 390, "height": 660})
    first = page.locator(f".glance tr:has([href='#{paper_names()[0]}'])")
    assert bottom(first) <= 660


def test_on_a_phone_a_tap_opens_what_was_found_and_back_closes_a_figure(visit, full_report):
    page = visit(full_report, **PHONE)
    tap(page.locator("#search input"))
    page.keyboard.type("35.7896")
    result = page.locator("#found a").first
    assert is_uncovered(result)
    tap(result)
    cell = page.locator("#kumaraswamy_weibull-table4-r2c2")
    expect(cell.locator(".detail")).to_be_visible()
    settle(page)
    assert is_uncovered(cell)
    cell.get_by_role("link", name="A plain density").click()
    expect(cell).to_be_hidden()
    step(page, -1)
    expect(cell.locator(".detail")).to_be_visible()
    settle(page)
    assert is_uncovered(cell)
    tap(page.get_by_role("button", name="Close"))
    expect(cell.locator(".detail")).to_be_hidden()
    assert page.evaluate("location.hash") == "#kumaraswamy_weibull-table4"

    go(page, "q_weibull-figure3")
    figure, dialog = page.locator("#q_weibull-figure3 img"), page.locator("dialog")
    tap(figure)
    expect(dialog).to_be_visible()
    step(page, -1)
    expect(dialog).to_be_hidden()
    assert page.evaluate("location.hash") == "#q_weibull-figure3"
    # Closed by its button, it leaves no step behind.
    tap(figure)
    tap(dialog.get_by_role("button"))
    page.wait_for_function("() => !history.state?.enlarged")
    step(page, -1)
    assert page.evaluate("location.hash") == "#kumaraswamy_weibull-table4"


def test_a_cell_stays_in_view_under_its_headings_and_has_the_address(visit, full_report):
    page = visit(full_report, **PHONE)
    for width, table in [(390, "weibull_claim-table1"), (1280, "q_weibull-table4")]:
        page.set_viewport_size({"width": width, "height": 700})
        go(page, table)
        settle(page)
        steps = page.evaluate("history.length")
        for row, where in [(12, "end"), (14, "center")]:
            cell = page.locator(f"#{table}-r{row}c2")
            cell.evaluate("(cell, block) => cell.scrollIntoView({ block })", where)
            settle(page)
            tap(cell)
            expect(cell.locator(".detail")).to_be_visible()
            assert is_uncovered(cell)
            assert page.evaluate("location.hash") == f"#{table}-r{row}c2"
            page.keyboard.press("ArrowDown")
            assert page.evaluate("location.hash") == f"#{table}-r{row + 1}c2"
            settle(page)
            assert is_uncovered(page.locator(f"#{table}-r{row + 1}c2"))
            page.keyboard.press("Escape")
            assert is_uncovered(page.locator(f"#{table} thead th:not(.label, .group)").nth(1))
        assert page.evaluate("history.length") == steps

    tap(cell)
    tap(page.get_by_role("button", name="Copy link"))
    expect(page.locator(".cell-actions output")).to_have_text("Copied")
    page.locator("#search input").focus()
    page.keyboard.press("Control+v")
    expect(page.locator("#search input")).to_have_value(f"{full_report.as_uri()}#{table}-r14c2")


def test_links_back_and_forward(visit, full_report):
    page = visit(full_report)
    page.click(".band [href='#weibull_claim']")
    assert page.locator("#top").is_hidden()
    assert page.locator("#weibull_claim-tables").is_hidden()
    picture = page.locator("#weibull_claim-against-ours").bounding_box()
    assert picture["y"] < 2 * 900  # all the answers come before it
    link = page.locator("#weibull_claim .advice-list a").last
    link.evaluate("link => link.scrollIntoView({ block: 'center' })")
    left_at = page.evaluate("scrollY")
    link.click()
    expect(page.locator("#weibull_claim-table6")).to_be_in_viewport()
    expect(page.locator(".tabs [aria-current]")).to_have_text("Tables")
    step(page, -1)
    expect(link).to_be_in_viewport()
    assert left_at > 0
    assert page.evaluate("scrollY") == pytest.approx(left_at, abs=1)
    step(page, -1)
    expect(page.locator("#summary")).to_be_visible()
    step(page, 1)
    expect(page).to_have_title(re.compile("^Weibull claim"))

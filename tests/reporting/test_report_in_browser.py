import base64
import csv
import io

import pytest

from checkout import QUICK


@pytest.fixture
def report(quick_run):
    return quick_run.path / "report" / "index.html"


@pytest.fixture
def rows(quick_run):
    return quick_run.records("results/comparison.csv")


@pytest.mark.parametrize("width", [390, 1440])
def test_nothing_scrolls_the_page_sideways(visit, report, width):
    page = visit(report, width)
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_page_is_whole(visit, report):
    page = visit(report)
    assert report.stat().st_size < 12e6
    ids = page.eval_on_selector_all("[id]", "all => all.map(e => '#' + e.id)")
    links = page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))")
    assert len(ids) == len(set(ids))
    assert {link for link in links if not link.startswith("data:")} <= set(ids)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.locator("math").first.bounding_box()["height"] > 20
    assert page.get_by_text("Quick run.").is_visible()


def test_filters(visit, report, rows):
    page = visit(report)
    page.select_option("#verdict-filter", "differs")
    assert page.locator(".cell.match").count() == sum(r["verdict"] == "differs" for r in rows)
    assert page.locator("#q_weibull-table1").is_hidden()
    page.select_option("#cause-filter", "q_weibull-half_hqc_penalty")
    assert page.locator("#no-match").is_visible()
    page.get_by_role("button", name="Clear").click()
    page.click("[data-show=q_weibull-half_hqc_penalty]")
    assert page.locator(".cell.match:visible").count() == 14
    page.click("nav a[href='#method']")
    assert page.locator("#method").is_visible()


def test_cell_details_by_click_and_by_keyboard(visit, report):
    page = visit(report)
    details = page.locator(".detail:visible")
    page.locator("#q_weibull-table6 .cell").first.click()
    assert "Tolerance" in details.inner_text()
    assert "Monte Carlo error" in details.inner_text()
    page.keyboard.press("ArrowRight")
    assert "β and η columns swapped" in details.inner_text()
    details.get_by_role("link").click()
    assert page.url.endswith("#q_weibull-cause-swapped_columns")
    page.locator("#q_weibull-table2 h4 a").focus()
    page.keyboard.press("Tab")
    assert "0.4318" in details.inner_text()
    page.keyboard.press("Escape")
    assert details.count() == 0


def test_every_value_can_be_read_without_scripts(visit, report, rows):
    page = visit(report, java_script_enabled=False)
    shown = page.locator(".pair .printed:visible").all_inner_texts()
    assert sorted(shown) == sorted(r["printed"].replace("-", "−") for r in rows)
    assert page.locator(".pair .mark:visible").count() == len(rows)
    page.locator(".cell").first.click()
    assert page.locator(".detail:visible").count() == 1


def test_no_table_is_cut_off_in_print(visit, report):
    page = visit(report, 1030)  # A4 landscape inside its margins
    page.emulate_media(media="print")
    assert page.locator("nav").is_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") <= 1030
    assert page.pdf(prefer_css_page_size=True, page_ranges="1-3").startswith(b"%PDF")


def test_a_table_downloads_as_csv_and_latex(visit, report):
    links = visit(report).locator("#q_weibull-table2 a[download]").all()
    table, latex = (base64.b64decode(a.get_attribute("href").partition(",")[2]) for a in links)
    lines = list(csv.reader(io.StringIO(table.decode("utf-8-sig"))))
    assert lines[1][:3] == ["q", "printed", "0.4318"]
    assert rb"\toprule" in latex
    assert rb"$\beta$ & printed & 0.6697" in latex


def test_text_from_data_files_stays_text(visit, finished):
    hostile = "<img src=x onerror=alert(1)> {{ 7*7 }} & co"
    finished.edit("data/datasets/sources.yaml", "lifetimes of 50 devices", hostile)
    finished.run(*QUICK)
    assert visit(finished.path / "report" / "index.html").get_by_text(hostile).count() == 2

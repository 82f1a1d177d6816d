import base64
import csv
import io
import re
from collections import Counter

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from bathtub.core.catalogue import item_title, paper_names
from bathtub.core.files import read_json
from bathtub.reporting.report import render_report
from checkout import QUICK
from reading import find, go, settle

OLD_PARTS = ("claims", "findings", "causes", "model", "tables", "figures", "assumed", "additions")


def sheets(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def test_the_page_is_whole(visit, report, quick_run):
    page = visit(report)
    assert report.stat().st_size < 8e6
    ids = page.eval_on_selector_all("[id]", "all => all.map(e => '#' + e.id)")
    links = page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))")
    assert len(ids) == len(set(ids))
    assert {link for link in links if not link.startswith("data:")} <= set(ids)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.locator("img").count() == len(list(quick_run.path.glob("results/*/*.png")))
    assert page.get_by_text("Quick run.").is_visible()
    go(page, "q_weibull-model")
    assert page.locator("math:visible").first.bounding_box()["height"] > 20


def test_the_overview_is_short_and_nothing_scrolls_sideways(visit, report):
    page = visit(report, 390)
    assert page.locator(".view:visible").count() == 1
    assert page.evaluate("document.documentElement.scrollHeight") <= 5 * 900
    go(page, "everything")
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.locator("article:visible").count() == len(paper_names())
    for width in (390, 1440):
        page.set_viewport_size({"width": width, "height": 900})
        settle(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_overview_gives_each_papers_counts_and_each_tables_title_and_reason(
    visit, report, quick_run, rows
):
    page = visit(report)
    assert page.evaluate("document.documentElement.scrollHeight") <= 5 * 900
    # One call for each kind of line, since a locator is slow on so large a page.
    entries = page.eval_on_selector_all(
        "#top .advice-list li",
        """lines => Object.fromEntries(lines.map(line => [line.firstChild.hash, [
            line.querySelector(".badge").classList[1],
            line.innerText,
            document.querySelector(`${line.firstChild.hash} figcaption`).textContent,
        ]]))""",
    )
    for table in quick_run.records("results/tables.csv"):
        advice, line, caption = entries[f"#{table['paper']}-{table['item']}"]
        assert advice == table["advice"]
        assert item_title(table["paper"], table["item"]) in line
        assert table["reason"] in line
        assert table["weak"] in line
        assert table["weak"] in caption
    tallies = page.eval_on_selector_all(
        ".band .tally",
        """all => all.map(tally => Object.fromEntries([...tally.children].map(
            badge => [badge.classList[1], Number(badge.innerText.match(/\\d+/))]
        )))""",
    )
    assert tallies == [
        Counter(r["assessment"] for r in rows if r["paper"] == paper) for paper in paper_names()
    ]
    jargon = r"\b(basis|block|decoy|planted|reproduced|underspecified|identity)"
    assert re.findall(jargon, page.locator("#top").inner_text(), re.IGNORECASE) == []


def test_the_anchors_of_the_first_release_still_arrive(visit, report):
    page = visit(report)
    inside = (*OLD_PARTS, "convergence", "table3", "figure2", "intervals", "cause-prior_only")
    for anchor in (*(f"q_weibull-{part}" for part in inside), "method", "provenance", "summary"):
        go(page, anchor)
        expect(page.locator(f"#{anchor}")).to_be_in_viewport()
    go(page, "no-such-anchor")
    assert page.locator("#top").is_visible()


def test_search_lands_on_a_number_or_a_table_and_the_link_can_be_kept(visit, report):
    page = visit(report)
    details = page.locator(".detail:visible")
    for query, anchor in [
        ("q-Weibull's Table 3", "q_weibull-table3"),
        ("tab. 6", "q_weibull-table6"),  # of the paper that is open
        ("weibull claim fig 2", "weibull_claim-figure2"),
        ("−61.81", "q_weibull-table6-r1c4"),
        ("35,79", "kumaraswamy_weibull-table4-r2c2"),
        ("35.7896", "kumaraswamy_weibull-table4-r2c2"),
    ]:
        find(page, query)
        assert page.url.endswith(f"#{anchor}")
        expect(page.locator(f"#{anchor}")).to_be_in_viewport()
    expect(details).to_contain_text("A plain density")
    address = page.url
    page.goto("about:blank")
    page.goto(address)
    expect(details).to_contain_text("35.7896")
    find(page, "35.7896 discrete")
    assert "Nothing found" in page.locator("#found").inner_text()


def test_the_picture_leads_to_every_cell(visit, report, rows):
    page = visit(report)
    marks = page.eval_on_selector_all(".dots a", "all => all.map(a => a.getAttribute('href'))")
    assert len(set(marks)) == len(rows)
    go(page, "kumaraswamy_weibull-against-ours")
    page.locator(".dots [href='#kumaraswamy_weibull-table4-r2c2']").last.hover(force=True)
    assert "35.7896" in page.locator(".readout:visible").inner_text()
    page.mouse.down()
    page.mouse.up()
    expect(page.locator(".detail:visible")).to_contain_text("35.7896")


def test_filters(visit, report, rows):
    page = visit(report)
    go(page, "q_weibull-causes")
    page.click("[data-show=q_weibull-half_hqc_penalty]")
    assert page.locator(".cell.match:visible").count() == 14
    assert page.locator("#q_weibull-table1").is_hidden()
    page.click("#q_weibull-tables .contents a")
    assert page.locator("#q_weibull-table1").is_visible()
    go(page, "everything")
    page.select_option("#everything select", "wrong")
    assert page.locator(".match:visible").count() == sum(r["assessment"] == "wrong" for r in rows)
    page.click("nav a[href='#method']")
    assert page.locator("#method").is_visible()


def test_cell_details_by_click_and_by_keyboard(visit, report, rows):
    page = visit(report)
    details = page.locator(".detail:visible")
    go(page, "q_weibull-tables")
    page.locator("#q_weibull-table6 .cell").first.click()
    assert re.search("agrees.*Printed.*Ours.*Tolerance.*within", details.inner_text(), re.S)
    assert "our judging" not in details.inner_text()
    details.get_by_text("More about this number").click()
    assert "our judging" in details.inner_text()
    assert "Verdict: reproduced" in details.inner_text()
    assert "Block: MLE, estimates" in details.inner_text()
    page.keyboard.press("ArrowRight")
    details.get_by_role("link", name="β and η columns swapped").click()
    assert page.url.endswith("#q_weibull-cause-swapped_columns")
    go(page, "q_weibull-table2")
    page.locator("#q_weibull-table2 .terms summary").focus()
    page.keyboard.press("Tab")
    assert "0.4318" in details.inner_text()
    page.keyboard.press("Escape")
    assert details.count() == 0
    failing = page.locator(".detail", has_text="Fails a consistency check")
    unusable = [row for row in rows if row["assessment"] not in ("agrees", "close")]
    assert failing.count() == sum(bool(row["contradicts"]) for row in unusable) > 0


def test_everything_can_be_read_without_scripts(visit, report, rows):
    page = visit(report, java_script_enabled=False)
    shown = page.locator(".pair .printed:visible").all_inner_texts()
    assert sorted(shown) == sorted(r["printed"].replace("-", "−") for r in rows)
    assert page.locator(":is(.view, .pane):not(:visible), .needs-js:visible").count() == 0
    assert page.get_by_text("use your browser's Find").is_visible()
    page.locator(".cell").first.click()
    page.locator(".detail:visible").get_by_role("link", name="Link").click()
    assert page.url.endswith("#chen_weibull-table1-r1c1")
    assert page.locator(".detail:visible").count() == 1


def test_print_has_everything_but_a_referees_page_stands_alone(visit, report):
    page = visit(report, 1030)  # A4 landscape inside its margins
    go(page, "q_weibull")
    page.emulate_media(media="print")
    assert page.locator(":is(.view, .pane):not(:visible), nav:visible").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 1030
    for paper in paper_names():
        go(page, f"{paper}-for-referees")
        assert page.locator(".corrections:visible").count() == 1
        assert 1 <= sheets(page.pdf(prefer_css_page_size=True)) <= 2


def test_a_table_downloads_corrected_and_beside_the_printed_one(visit, report, quick_run):
    links = visit(report).locator("#q_weibull-table2 a[download]").all()
    ours, our_latex, both, both_latex = (
        base64.b64decode(a.get_attribute("href").partition(",")[2]).decode("utf-8-sig")
        for a in links
    )
    assert ours == quick_run.read("results/q_weibull/table2.csv").decode()
    assert r"$\beta$ & 0.6697 & 0.6884" in our_latex
    assert "1.8999" not in ours + our_latex
    assert list(csv.reader(io.StringIO(both)))[1][:3] == ["q", "printed", "0.4318"]
    assert r"$\beta$ & printed & 0.6697\textsuperscript{a}" in both_latex


@pytest.mark.slow
def test_one_papers_report_passes_axe_and_opens_its_figures_on_a_phone(
    visit, quick_run, tmp_path, monkeypatch
):
    """All papers share the templates, and axe is slow over thousands of cells."""
    monkeypatch.chdir(quick_run.path)
    asked = read_json(next(quick_run.path.glob("results/receipts/report_page.*")))["arguments"]
    jobs = {"kumaraswamy_weibull": asked["jobs"]["kumaraswamy_weibull"]}
    render_report([tmp_path / "index.html"], jobs, asked["settings"])
    page = visit(tmp_path / "index.html", 390)

    def violations(**options):
        options["resultTypes"] = ["violations"]
        found = Axe().run(page, options=options).response["violations"]
        return [(v["id"], node["html"][:200]) for v in found for node in v["nodes"]]

    go(page, "everything")
    page.locator(".cell.wrong").first.click()
    assert violations() == []
    go(page, "kumaraswamy_weibull-table1-r4c2")  # this pane has every colour
    page.emulate_media(color_scheme="dark")
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(22, 28, 35)"
    assert violations(runOnly=["color-contrast"]) == []
    go(page, "kumaraswamy_weibull-figure1")
    page.locator("#search input").fill("table")
    assert violations() == []
    page.keyboard.press("Escape")
    page.locator("#kumaraswamy_weibull-figure1 .enlarge").press("Enter")
    assert page.locator("dialog img").bounding_box()["width"] >= 900
    page.keyboard.press("Escape")
    assert page.locator("dialog").is_hidden()


@pytest.mark.slow
def test_text_from_data_files_stays_text(visit, finished):
    hostile = "<img src=x onerror=alert(1)> {{ 7*7 }} & co"
    finished.edit("data/datasets/sources.yaml", "lifetimes of 50 devices", hostile)
    finished.run(*QUICK)
    assert visit(finished.path / "report" / "index.html").get_by_text(hostile).count() == 2

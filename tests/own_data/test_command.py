import re
import shlex

import pytest
from axe_playwright_python.sync_playwright import Axe

from bathtub.cli import main
from bathtub.core.files import read_records
from examples import rng


@pytest.fixture
def lives(tmp_path):
    path = tmp_path / "lives.csv"
    path.write_text("time\n" + "\n".join(map(str, 9 * rng().weibull(2, 30))))
    return path


def fit(file, out, *more):
    return main(["fit", str(file), "--out", str(out), "--models", "weibull,exponential", *more])


def test_fit_prints_a_ranking_and_writes_its_files(lives, tmp_path, capsys):
    assert fit(lives, tmp_path / "out", "--at", "2,5", "7.5") == 0
    printed = capsys.readouterr().out
    assert "30 failures, 0 right-censored" in printed
    assert printed.index("1     weibull") < printed.index("2     exponential")
    rows = read_records(tmp_path / "out" / "fits.csv")
    promised = "model,method,status,parameter,estimate,lower,upper,loglik,"
    assert ",".join(rows[0]).startswith(promised)
    assert [row["parameter"] for row in rows] == ["shape", "scale", "scale"]
    times = {row["time"] for row in read_records(tmp_path / "out" / "reliability.csv")}
    assert times == {"", "2", "5", "7.5"}


def test_an_error_is_one_line_and_writes_nothing(lives, tmp_path, capsys):
    assert fit(tmp_path / "missing.csv", tmp_path / "out") == 1
    assert fit(lives, tmp_path / "out", "--at", "1,000") == 1
    first, second = capsys.readouterr().err.splitlines()
    assert "missing.csv: cannot be opened" in first
    assert "--at 1,000 is ambiguous" in second
    assert not (tmp_path / "out").exists()


def test_other_files_in_the_folder_are_never_lost(lives, tmp_path, capsys):
    data = lives.read_text()
    assert fit(lives, tmp_path) == fit(lives, tmp_path) == 0
    assert lives.read_text() == data
    (tmp_path / "index.html").write_text("my own page")
    assert fit(lives, tmp_path) == 1
    assert "would be lost" in capsys.readouterr().err
    assert (tmp_path / "index.html").read_text() == "my own page"


def test_a_question_keeps_the_users_flags_and_a_warning_is_shown(tmp_path, capsys):
    path = tmp_path / "two.csv"
    lives = 9 * rng().weibull(2, 12)
    path.write_text(
        "hours,cycles,event,plant\n" + "".join(f"{t},{3 * t},1,{'AB'[int(t > 8)]}\n" for t in lives)
    )
    assert fit(path, tmp_path / "out", "--at", "2", "7") == 1
    commands = [line for line in capsys.readouterr().err.splitlines() if "bathtub fit" in line]
    assert main(shlex.split(commands[0])[1:]) == 0
    printed = capsys.readouterr().out
    assert "R(7)" in printed
    assert "lognormal" not in printed
    assert re.search(r"Warning: [^\n]*plant.*--group-column", printed, re.DOTALL)
    page = (tmp_path / "out" / "index.html").read_text("utf-8")
    assert page.index("--group-column") < page.index("The failure rate")


@pytest.mark.slow
def test_the_page_in_a_browser_keeps_names_as_text(visit, tmp_path):
    hostile = "<img src=x onerror=alert(1)>"
    path = tmp_path / f"{hostile}.csv"
    groups = [hostile, "_$x^$"] * 15 + ["=idle"]
    lives = 9 * rng().weibull(2, 31)
    rows = [f"{t},{int(g != '=idle')},{g}\n" for t, g in zip(lives, groups, strict=True)]
    path.write_text(f"time,event,{hostile}\n" + "".join(rows))
    unit = r"=cmd|$\x$<b>"
    flags = [f"--unit={unit}", "--methods", "mps,bayes", "--at", "3", "--group-column", "3"]
    assert fit(path, tmp_path / "out", *flags) == 0
    for width in (390, 1440):
        page = visit(tmp_path / "out" / "index.html", width)
        assert hostile in page.inner_text("h1")
        assert hostile in page.inner_text("#reading + ul")
        assert hostile in page.inner_text("#group-1 h2")
        assert unit in page.inner_text("#group-1 .lead")
        assert "Nothing has failed" in page.inner_text("#group-3")
        for summary in page.locator("summary").all():
            summary.click()
        drawn = page.evaluate("[...document.images].map(image => image.naturalWidth > 0)")
        assert drawn == [True] * (3 + 2 * 7)
        assert page.get_by_text("95% predictive HPD").count() == 2
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert Axe().run(page).response["violations"] == []
    last = read_records(tmp_path / "out" / "reliability.csv")[-1]
    assert (last["unit"], last["group"]) == ("'" + unit, "'=idle")


def test_list_shows_every_target_with_what_it_is(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["list"]) == 0
    listed = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines())
    assert listed["q_weibull_table2"] == "Table 2. Classical estimates"
    assert {"all", "weibull_claim", "verdicts"} <= set(listed)

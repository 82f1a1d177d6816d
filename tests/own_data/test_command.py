import pytest

from bathtub.cli import main
from bathtub.core.files import read_records
from laws import rng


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
    assert "30 failures, 0 censored" in printed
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


@pytest.mark.parametrize("width", [390, 1440])
def test_the_page_in_a_browser_keeps_names_as_text(visit, tmp_path, width):
    hostile = "<img src=x onerror=alert(1)>"
    path = tmp_path / f"{hostile}.csv"
    path.write_text(f"time,{hostile}\n" + "".join(f"{t},a\n" for t in 9 * rng().weibull(2, 30)))
    unit = r"=cmd|$\x$<b>"
    assert fit(path, tmp_path / "out", f"--unit={unit}", "--methods", "mps,bayes", "--at", "3") == 0
    page = visit(tmp_path / "out" / "index.html", width)
    assert hostile in page.inner_text("h1")
    assert hostile in page.inner_text("#reading + ul")
    assert unit in page.inner_text(".lead")
    assert page.locator("img").count() == 2
    assert page.get_by_text("95% predictive HPD").count() == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert read_records(tmp_path / "out" / "reliability.csv")[0]["unit"] == "'" + unit


def test_list_shows_every_target_with_what_it_is(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["list"]) == 0
    listed = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines())
    assert listed["q_weibull_table2"] == "Table 2. Classical estimates"
    assert {"all", "weibull_claim", "verdicts"} <= set(listed)

"""The table's file, the ways in, and what is written."""

import csv
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

import bathtub
from bathtub.checking.files import EXAMPLE, outputs_for
from bathtub.cli import main
from bathtub.core.files import ROOT, read_records, read_rows
from made_up_fits import TIMES, checked, write

OUTPUTS = outputs_for(fits=True, simulation=False)
FILE = """\
data: [1.2, 2.5, 3.1, 4.8, 6.0]
winner: W
models:
  W:
    cdf: 1 - exp(-(x/s)^k)
    estimates: { k: 2.20, s: 3.980 }
    printed: { AIC: 23.1 }
"""


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("^k", "^c", "line 5, model 'W', cdf: c is unknown"),
        (
            "1 - exp",
            "2 - 2*exp",
            "model 'W', cdf: at the printed estimates this is not a CDF: it is",
        ),
        ("1 - exp", "exp", "not a CDF: it falls as x rises"),
        ("cdf:", "cfd:", "line 5, model 'W', cfd: unknown key. Did you mean 'cdf'?"),
        ("    cdf:", "    G: x\n    cdf:", "goes under `where`"),
        ("    cdf:", "    distribution: weibull\n    cdf:", "either a `cdf` or a `distribution`"),
        ("cdf: 1 - exp(-(x/s)^k)", "distribution: weibul", "distribution: 'weibul' is not offered"),
        ("cdf: 1 - exp(-(x/s)^k)", "distribution: weibull", "estimates: the parameters of weibull"),
        ("1 - exp(-(x/s)^k)", "[1 - exp(-(x/s)^k)]^2", "quotes around text that begins with a"),
        ("2.20", "2,20", "line 6, model 'W', estimates.20: put a space after each colon, and no"),
        ("k: 2.20", "k:2.20", "put a space after each colon"),
        ("2.20", "-2.20", "estimates.k: it is negative. Add `ranges: { k: real }`"),
        ("2.20", "1e999", "estimates.k: '1e999' is not a number"),
        ("2.20", "2.2, k: 3", "'k' is already set"),
        ("AIC", "AIK", "model 'W', printed.AIK: unknown key. Did you mean 'AIC'?"),
        ("23.1", "<23.1", "printed.AIC: '<23.1' is an inequality, which cannot stand here"),
        ("AIC: 23.1", "KS: 0.2, K-S: 0.3", "printed.K-S: this is KS again"),
        ("AIC: 23.1", "KS: 0.2 (0.5), p: 0.6", "KS has two p-values"),
        ("3.980 }", "3.980 (0.1) }\n    standard_errors: { s: 0.2 }", "s has two standard errors"),
        ("winner: W", "summary: { average: 3 }", "summary.average: unknown key"),
        ("[1.2, 2.5, 3.1, 4.8, 6.0]", "[1,150]", "line 1, data: is 1,150 one number, or two?"),
        ("printed: { AIC", "standard_errors: { c", "standard_errors.c: unknown key"),
        ("printed: { AIC: 23.1", "ranges: { k: [5, 1]", "ranges.k: give `real`, or [low, high]"),
        ("winner: W", "winner: V", "line 2, winner: there is no model 'V'"),
        ("winner: W", "winner: [W]", "winner: expected text"),
        ("winner: W", "where: &w {G: *w}", "not valid YAML"),
        ("winner: W", "winner: " + "[" * 3000, "not valid YAML"),
        ("[1.2, 2.5, 3.1, 4.8, 6.0]", "[3, 3, 3]", "data: a fit needs a failure, and at least two"),
        ("[1.2,", "[0,", "line 1, data: row 1: a time of 0"),
        ("[1.2,", "[-1,", "data: row 1: the time -1 is negative"),
        ("[1.2, 2.5, 3.1, 4.8, 6.0]", "gone.csv", "data: gone.csv: cannot be opened"),
        ("data: [1.2, 2.5, 3.1, 4.8, 6.0]\n", "", "`data` is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_refused_by_its_model_and_key(old, new, message, capsys):
    Path("table.yaml").write_text(FILE.replace(old, new))
    assert main(["check", "table.yaml", "--out", "out"]) == 1
    error = capsys.readouterr().err
    assert message in error
    assert error.startswith("error: table.yaml")
    assert not Path("out").exists()


def test_digits_are_kept_as_typed():
    Path("table.yaml").write_text(FILE.replace("2.20", "220e-2"), encoding="utf-16")
    cells = bathtub.check("table.yaml").comparison
    assert cells.printed.tolist() == ["220e-2", "3.980", "23.1"]
    assert cells.tolerance[:2].tolist() == pytest.approx([0.005, 0.0005])


def test_a_doubt_about_the_data_is_answered_by_a_line_of_the_file(table):
    Path("paper").mkdir()
    rows = "".join(f"{time},{time * 7 % 5 + 1:.1f}\n" for time in TIMES)
    Path("paper/two.csv").write_text(f"life: a,time b\n{rows}")
    path = Path("paper/table.yaml")
    write(table | {"data": "two.csv"}, path)
    with pytest.raises(bathtub.BathtubError) as raised:
        bathtub.check(path)
    assert "bathtub fit" not in str(raised.value)
    line = re.search(r"data: \{.*life.*", str(raised.value))[0]
    path.write_text(path.read_text().replace("data: two.csv", line))
    assert bathtub.check(path).models.assessment[0] in ("agrees", "close")


def test_the_example_gives_the_pipelines_own_result(quick_run, capsys):
    assert main(["check", "--example"]) == 0
    Path("table.yaml").write_text(capsys.readouterr().out)
    assert main(["check", "table.yaml", "--out", "out"]) == 0
    shown = capsys.readouterr()
    assert "Refitting 4 of 4: EXP-D" in shown.err
    assert shown.out.startswith("Emam and Tashkandy (2022)")
    quoted = re.search("W-claim still wins[^`]*", (ROOT / "README.md").read_text("utf-8"))[0]
    assert " ".join(quoted.split()) in " ".join(shown.out.split())
    assert len(shown.out.splitlines()) <= 24

    theirs = quick_run.path / "results/weibull_claim/comparison.csv"
    assert read_rows(Path("out/comparison.csv"))[0] == read_rows(theirs)[0]
    names = {"sigma": "σ", "gamma": "γ", "shape": "γ", "lambda": "λ", "scale": "λ"}
    names = {f"Parameters / {a}": f"Parameters / {b}" for a, b in names.items()}
    names |= {"KS": "K-S", "p": "p-value"}
    ours = {
        (cell["row"], names.get(cell["column"], cell["column"])): cell
        for cell in read_records(Path("out/comparison.csv"))
    }
    cells = [cell for cell in read_records(theirs) if cell["item"] in ("table5", "table6")]
    assert len(cells) == len(ours) == 32
    for cell in cells:
        same = ours[cell["row"], cell["column"]]
        for key in ("printed", "assessment", "verdict", "cause", "grounds"):
            assert same[key] == cell[key], (cell["row"], cell["column"], key)
        assert float(same["recomputed"]) == pytest.approx(float(cell["recomputed"]), rel=1e-6)


def test_the_manuals_table_is_accepted():
    manual = (ROOT / "docs/check.md").read_text(encoding="utf-8")
    Path("table.yaml").write_text(re.search(r"```yaml\n(.*?)```", manual, re.S)[1], "utf-8")
    Path("strands.csv").write_bytes((ROOT / "data/datasets/kevlar.csv").read_bytes())
    assert set(bathtub.check("table.yaml").comparison.assessment) <= {"agrees", "close"}


def test_a_wrong_table_exits_with_0_and_is_corrected(table):
    right = table["models"]["W"]["printed"]["AIC"]
    table["models"]["W"]["printed"]["AIC"] = "400.000"
    assert main(["check", write(table), "--out", "out"]) == 0
    first = read_records(Path("out/corrected.csv"))[0]
    assert float(first["AIC"]) == pytest.approx(float(right), abs=1e-3)
    assert f"& {right} &" in Path("out/corrected.tex").read_text()
    assert read_records(Path("out/models.csv"))[0]["assessment"] == "wrong"


def test_only_an_earlier_check_is_replaced(table):
    result = checked(table)[0]
    result.save("out")
    result.save("out")
    ours = {name: Path("out", name).read_text(encoding="utf-8") for name in OUTPUTS}
    theirs = [
        *((name, "my own") for name in OUTPUTS),
        *((name, f"My notes\n{text}") for name, text in ours.items() if name != "index.html"),
        ("comparison.csv", "date,kind,amount\n1 May,check,20\n"),
        ("comparison.csv", (ROOT / "docs/snapshot/comparison.csv").read_text(encoding="utf-8")),
    ]
    for name, text in theirs:
        Path("out", name).write_text(text, encoding="utf-8")
        with pytest.raises(bathtub.BathtubError, match=f"{name} was not written by"):
            result.save("out")
        assert Path("out", name).read_text(encoding="utf-8") == text
        Path("out", name).write_text(ours[name], encoding="utf-8")


def test_a_part_called_f_does_not_hide_the_cdf(table):
    table["models"]["W"] |= {"cdf": "1 - F^1", "where": {"F": "exp(-(x/s)^k)"}}
    page = checked(table)[0].save("out").read_text(encoding="utf-8")
    assert "<code>The CDF = 1 - F^1</code><br><code>F = exp(-(x/s)^k)</code>" in page


def test_names_stay_text_and_the_page_fits_a_phone(table, visit):
    name = r"=<img src=x onerror=alert(1)> $\input{a}_%&θ"
    table["models"] = {name: table["models"].pop("W"), **table["models"]}
    table["models"]["Exp"]["cdf"] = "1 - exp(-r*x*x/x)"
    table["models"]["Bad"] = {"cdf": "<b>", "estimates": {"a": "1.5"}}
    path = checked(table | {"winner": name, "citation": "<i>A paper</i>"})[0].save(
        Path("out").absolute()
    )
    for file in ("models.csv", "comparison.csv", "corrected.csv"):
        with Path("out", file).open(encoding="utf-8") as lines:
            assert not any(field.startswith("=") for row in csv.reader(lines) for field in row)
    latex = Path("out/corrected.tex").read_text(encoding="utf-8")
    assert r"\$\textbackslash{}input\{a\}\_\%\&$\theta$" in latex

    page = visit(path, width=390)
    assert (
        page.locator("h2.headline").inner_text().startswith(f"If the file is right, {name} still")
    )
    assert page.locator(".citation").inner_text() == "<i>A paper</i>"
    assert "F = 1 - exp(-r*x*x/x)" in page.locator("main").inner_text()
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 3
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    for width in (900, 1100, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        hidden = page.locator(".scroll").evaluate_all(
            "all => all.map(b => b.scrollWidth - b.clientWidth)"
        )
        assert set(hidden) == {0}
    page.set_viewport_size({"width": 390, "height": 800})
    assert Axe().run(page).response["violations"] == []


@pytest.mark.slow
def test_a_configured_table_is_a_target_that_follows_its_data(checkout, table):
    folder = checkout.path / "my tables"
    folder.mkdir()
    (folder / "lives.csv").write_text("\n".join(["time", *map(str, TIMES)]))
    write(table | {"data": "lives.csv"}, folder / "one.yaml")
    (folder / "two.yaml").write_bytes(EXAMPLE.read_bytes())
    entries = "{one: my tables/one.yaml, two: {file: my tables/two.yaml}}"
    checkout.edit("config.yaml", "checks: {}", f"checks: {entries}")
    checkout.edit("config.yaml", "papers: all", "papers: []")

    shown = checkout.run("check_one")
    assert "W still wins" in shown
    assert "Open results/checks/one/index.html" in shown
    assert checkout.would_run() - {"all"} == {"check_two"}
    checkout.append("my tables/lives.csv", "\n3.5\n")
    assert checkout.would_run("check_one") == {"check_one"}
    checkout.edit("my tables/two.yaml", "AIC: 246.5292", "AIK: 246.5292")
    assert "model 'W-claim', printed.AIK: unknown key" in checkout.run("check_two", succeeds=False)


def test_the_page_says_why_a_number_agrees_that_differs_in_its_digits(visit):
    Path("table.yaml").write_bytes(EXAMPLE.read_bytes())
    assert main(["check", "table.yaml", "--out", "out"]) == 0
    page = visit(Path("out/index.html").absolute(), 1280)
    assert "within rounding" not in page.inner_text("main")
    assert re.search(r"0\.078999\s+0\.074758\s+0\.0097", page.inner_text("#model-1"))
    assert "KS, p: It differs from ours, but rounding our estimates" in page.inner_text("#model-1")
    assert page.locator("#model-1 .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")

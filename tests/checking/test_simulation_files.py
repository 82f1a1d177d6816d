"""A simulation's file, the ways in, and what is written."""

import csv
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

import bathtub
from bathtub.checking import effort
from bathtub.checking.files import outputs_for, read_as_text
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning import workers
from bathtub.cli import main
from bathtub.core.files import ROOT, read_records
from bathtub.pipeline.workload import rerun_sizes
from made_up_simulations import change, lognormal_table, said, write

FILE = """\
simulation:
  cdf: 1 - exp(-(x / s)^k)
  replicates: 100
  columns: [n, k bias, s MSE]
  blocks:
    - truth: { k: 1.5, s: 2 }
      method: mle
      rows: |
        25  0.0900  0.0800
        50  -0.0010  4.1e-2
    - truth: { s: 1, k: 3 }
      method: mps
      rows: |
        10  -0.4  0.012
"""
OUTPUTS = list(outputs_for(fits=False, simulation=True))


def read(text):
    Path("table.yaml").write_text(text, encoding="utf-8")
    return simulation_in(read_as_text(Path("table.yaml")))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("^k", "^c", "line 2, simulation.cdf: c is unknown. Give it under `truth`"),
        ("1 - exp", "exp", "line 6, block 1, truth: at these true values the formula is not a CDF"),
        ("1 - exp(-(x / s)^k)", "0.8 - 0.8*exp(-(x / s)^k)", "it levels off at 0.8"),
        ("cdf: 1 - exp(-(x / s)^k)", "distribution: weibull", "are shape and scale"),
        ("  replicates", "  distribution: weibull\n  replicates", "either a `cdf` or a"),
        ("replicates: 100", "replicates: many", "line 3, simulation.replicates: give the paper's"),
        ("replicates: 100", "replicate: 100", "Did you mean 'replicates'?"),
        ("replicates: 100", "winner: lse", "simulation.winner: no block has the method lse"),
        ("simulation:", "data: [1, 2]\nsimulation:", "data: this key goes with `models`"),
        ("[n, k", "[-, k", "line 4, simulation.columns: one column must be n"),
        ("k bias", "c bias", "'c bias' names no parameter"),
        ("k bias", "k median", "'k median' names no statistic"),
        ("k bias", "s mse", "is there twice"),
        ("k bias", "bias", "'bias' is not n, -, or a parameter and a statistic"),
        ("[n, k bias, s MSE]", "n, k bias, s MSE", "give a list of `columns`"),
        ("s: 1, k: 3", "k: 3", "line 11, block 2, truth: give k and s, as the first block does"),
        ("s: 1, k: 3", "s: 0, k: 3", "block 2, truth: s = 0 is not strictly between 0 and inf"),
        ("k: 1.5", "k: -1.5", "k in `truth`: it is negative. Add `ranges: { k: real }`"),
        ("k: 1.5", "k: 1,5", "put a space after each colon, and no comma in a number"),
        ("k: 1.5", "k = 1.5", "write a colon in place of ="),
        ("method: mps", "method: bayes", "block 2, method: 'bayes' is not offered"),
        ("method: mps", "methods: mps", "block 2, methods: unknown key"),
        ("  4.1e-2", "", "line 10, block 1, rows: the row has 2 fields, and `columns` has 3"),
        ("0.0900", "0,0900", "line 9, block 1, rows: '0,0900' is not a number"),
        ("50  -", "25  -", "line 10, block 1, rows: n = 25 is given twice"),
        ("50  -", "0.5  -", "'0.5' is no sample size"),
        ("10  -", "2  -", "line 14, block 2, rows: n must be from 3 to 10,000, not 2"),
        ("rows: |\n        25", "rows:\n        25", "on a line of its own under `rows: |`"),
        ("        10  -0.4  0.012\n", "", "block 2, rows: paste the rows"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_refused_by_its_line(old, new, message, capsys):
    Path("table.yaml").write_text(FILE.replace(old, new))
    assert main(["check", "table.yaml", "--out", "out"]) == 1
    error = capsys.readouterr().err
    assert message in error
    assert error.startswith("error: table.yaml")
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "row",
    [
        "50\t−0.0010\t4.1E-2",
        "50 & $-0.0010$ & $4.1 \\times 10^{-2}$ \\\\ \\hline",
        "| 50 | –0.0010 | 4.1 × 10⁻² |",
        "n = 50, -0.0010, 4.1e-2",
        "50,-0.0010,4.1e-2",
        "50;-0.0010;4.1e-2",
        "50 & \\textbf{-0.0010} & 4.1e-2\\%",
        "50  − 0.0010  (4.1e-2)",
        "\n        ------\n        50\u00a0-0.0010\u00a04.1e-2",
    ],
)
def test_a_row_is_read_as_it_was_pasted(row):
    table = read(FILE.replace("50  -0.0010  4.1e-2", row))
    assert [x.lower() for x in table.rows[1].digits.values()] == ["-0.0010", "4.1e-2"]
    assert rerun_sizes(read_as_text(Path("table.yaml")).content) == [25, 50, 10]


def test_a_dash_skips_a_column_or_stands_for_a_number_not_printed():
    text = FILE.replace("[n, k bias, s MSE]", "[ - , n, MSE(s) ]").replace("10  -0.4", "any 1,000")
    table = read(text.replace("25  0.0900  0.0800", "x 25 -").replace("50  -0.0010", "- 50"))
    found = [(row.n, row.population.theta, *row.digits.items()) for row in table.rows]
    assert found == [
        (50, (1.5, 2), (("s", "MSE"), "4.1e-2")),
        (1000, (3, 1), (("s", "MSE"), "0.012")),
    ]


def test_a_named_distribution_and_its_parts_give_what_the_formula_gives():
    named = FILE.replace("cdf: 1 - exp(-(x / s)^k)", "distribution: weibull")
    named = re.sub(r"\bs\b", "scale", re.sub(r"\bk\b", "shape", named))
    in_parts = "where: {z: x / s}\n" + FILE.replace("(x / s)^k)", "H)\n  where: {H: z^k}")
    values = []
    for text in (FILE, named, in_parts):
        Path("table.yaml").write_text(text)
        values.append(bathtub.check("table.yaml").comparison.recomputed.tolist())
    assert values[1] == values[2] == pytest.approx(values[0])


def test_too_much_work_is_refused_at_once(capsys):
    rows = [[10_000 - i, "0.1", "0.1"] for i in range(11)]
    table = lognormal_table("bias")
    table["blocks"][0]["rows"] = rows
    assert main(["check", write(table), "--out", "out"]) == 1
    assert "over the limit of 2,000,000,000. Split the table, or list" in capsys.readouterr().err


@pytest.mark.parametrize("bad", [{"seed": -1}, {"seed": 1.5}, {"cores": 0}])
def test_a_bad_seed_or_number_of_cores_is_refused(bad):
    with pytest.raises(bathtub.BathtubError, match="must be a whole number"):
        bathtub.check(write(lognormal_table("bias")), **bad)


def test_the_replicates_follow_the_papers():
    assert list(map(effort.our_replicates, (None, 50, 1000, 10**6))) == [2000, 2000, 20_000, 50_000]
    assert effort.shared_out([25, 500, 100, 200, 300], 2) == [[1, 2], [4, 3, 0]]


def test_the_example_is_what_the_readme_shows(capsys):
    assert main(["check", "--example", "simulation"]) == 0
    Path("table.yaml").write_text(capsys.readouterr().out)
    assert main(["check", "table.yaml", "--out", "out", "--cores", "1"]) == 0
    shown = capsys.readouterr()
    assert "Reran 8 of 8" in shown.err
    quoted = re.search("1 of the simulation's[^`]*", (ROOT / "README.md").read_text("utf-8"))[0]
    assert all(" ".join(part.split()) in said(shown.out) for part in quoted.split("…"))
    assert sorted(path.name for path in Path("out").iterdir()) == sorted(OUTPUTS)
    corrected = read_records(Path("out/corrected_simulation.csv"))[1]
    assert float(corrected["a / MSE"]) == pytest.approx(2 * 0.0056, rel=0.1)


def test_the_manuals_table_holds():
    manual = (ROOT / "docs/check-simulation.md").read_text(encoding="utf-8")
    Path("table.yaml").write_text(re.search(r"```yaml\n(.*?)```", manual, re.S)[1], "utf-8")
    assert set(bathtub.check("table.yaml").comparison.assessment) == {"agrees"}


def test_a_terminal_gets_a_progress_bar(capsys, monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert main(["check", write(lognormal_table("bias")), "--out", "out"]) == 0
    assert re.search("Rerunning the simulation.*100%.*2 of 2 rows", capsys.readouterr().err)


def contents(folder):
    return {name: Path(folder, name).read_bytes() for name in OUTPUTS}


@pytest.mark.slow
def test_a_seed_gives_the_same_bytes_on_any_cores_and_in_any_shards(checkout, monkeypatch):
    monkeypatch.setattr(workers, "_LIFETIMES_FOR_A_WORKER", 1)
    table = checkout.path / "table.yaml"
    table.write_text(FILE)
    for cores in ("1", "2"):
        assert main(["check", str(table), "--out", cores, "--cores", cores, "--seed", "7"]) == 0
    assert contents("1") == contents("2")
    other_seed = bathtub.check(table).comparison.recomputed
    assert not any(other_seed.isin(bathtub.check(table, seed=7).comparison.recomputed))

    checkout.edit("config.yaml", "checks: {}", "checks: {one: table.yaml}")
    checkout.edit("config.yaml", "seed: 1", "seed: 7")
    checkout.edit("config.yaml", "shards: auto", "shards: 2")
    assert "The simulation holds" in checkout.run("check_one")
    folder = checkout.path / "results/checks/one"
    assert contents(folder) == contents("1")
    assert sorted(path.name for path in (folder / "store").iterdir()) == [
        "shard1.npz",
        "shard2.npz",
    ]
    assert not checkout.would_run("check_one")
    checkout.edit("table.yaml", "k: 1.5", "k: 1.6")
    assert checkout.would_run("check_one") == {"rerun_one_shard1", "rerun_one_shard2", "check_one"}


def test_a_file_may_hold_both_and_an_earlier_check_leaves_nothing_behind(table):
    both = write(lognormal_table("bias"), **table)
    result = bathtub.check(both)
    assert result.winner_holds
    assert result.conclusion.endswith("The simulation holds: our rerun confirms every number.")
    assert list(result.comparison["item"].unique()) == ["check", "simulation"]
    page = result.save("out").read_text(encoding="utf-8")
    assert "Three questions for each row" in page
    assert "Do the errors fall with n?" in page

    Path("out/corrected.tex").write_text("my own")
    alone = bathtub.check(write(lognormal_table("bias")))
    assert (alone.models.empty, alone.winner_holds, alone.winner_fits) == (True, None, None)
    alone.save("out")
    alone.save("out")
    assert {path.name for path in Path("out").iterdir()} == {*OUTPUTS, "corrected.tex"}
    Path("out/corrected_simulation.csv").write_text("my own")
    with pytest.raises(bathtub.BathtubError, match=r"corrected_simulation\.csv was not written by"):
        alone.save("out")


def test_the_page_has_printed_beside_ours_and_fits_a_phone(visit):
    table = lognormal_table("bias", "MSE")
    table["blocks"].append(
        {**table["blocks"][0], "method": "mps", "rows": [[10, "0", "-", "-", "-"]]}
    )
    change(table, 1, "s MSE", lambda _: 0.0123)
    path = write(table, "=<b>.yaml", citation="<i>A paper</i>")
    page = visit(bathtub.check(path).save(Path("out").absolute()), width=390)
    assert page.locator("h1").inner_text() == "A check of the simulation in =<b>.yaml"
    assert page.locator(".citation").inner_text() == "<i>A paper</i>"
    assert re.fullmatch(
        r"✗ 0\.01230\s+0\.004\d\d\s+± [.\d]+\s+[.\d]+ to [.\d]+", page.inner_text("td.wrong")
    )
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True] * 4
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert Axe().run(page).response["violations"] == []
    with Path("out/comparison.csv").open(encoding="utf-8") as lines:
        assert not any(field.startswith("=") for row in csv.reader(lines) for field in row)

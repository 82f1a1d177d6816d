import base64
import random
import re
import shutil
import subprocess

import pytest

from bathtub.comparison.values import Table
from bathtub.reporting.latex import as_latex
from bathtub.reporting.tables import lay_out

A4 = r"""\documentclass[a4paper,12pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs}
\begin{document}
"""


def made_up(rng):
    """A table of any size, in which each number occurs once."""
    words = ["λ", "Gamma(0.36, 0.15)", "MMMMWWWW", "log-likelihood", "x" * 60, "90%"]

    def label(k):
        return f"{rng.choice(words)} / {' '.join(rng.choices(words, k=rng.randint(1, 3)))} {k}"

    columns = sorted(map(label, range(rng.randint(1, 25))))
    table = Table("Row")
    for i, row in enumerate(sorted(map(label, range(rng.randint(1, 70))))):
        table.add(row, {column: 10**6 + 100 * i + j for j, column in enumerate(columns)})
    return table


MADE_UP = [made_up(random.Random(seed)) for seed in range(4)]


def test_labels_stay_text():
    table = Table("50% & more")
    table.add(r"\input{x}_1", {"$a^b #": 1.5})
    latex = as_latex(lay_out(table, {}), "~")
    assert r"50\% \& more & \$a\textasciicircum{}b \# \\" in latex
    assert r"\textbackslash{}input\{x\}\_1 & 1.500 \\" in latex


def test_a_table_with_a_number_of_its_own_takes_none_from_the_document():
    layout = lay_out(MADE_UP[0], {})
    assert r"\caption" not in as_latex(layout, "Table 3. Risks")
    assert as_latex(layout, "Refitted", is_numbered=True).count(r"\caption") == 1


@pytest.mark.parametrize("table", MADE_UP)
def test_the_parts_hold_every_number_once(table):
    found = re.findall(r"1,\d{3},\d{3}", as_latex(lay_out(table, {}), "Title"))
    assert sorted(found) == sorted(f"{cell.value:,.0f}" for cell in table.cells.values())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_every_download_fits_a4(report, tmp_path):
    found = re.findall(r'\.tex" href="data:[^,]+,([^"]+)"', report.read_text("utf-8"))
    assert len(found) > 80
    tables = [base64.b64decode(text).decode() for text in found]
    tables += [as_latex(lay_out(table, {}), "Title", "A note. " * 80) for table in MADE_UP]
    document = A4 + "\\clearpage\n".join(tables) + r"\end{document}"
    (tmp_path / "all.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace", check=False)
    assert re.findall(r"^!.*|Overfull.*|.*too large.*", run.stdout, re.M) == []
    assert run.returncode == 0

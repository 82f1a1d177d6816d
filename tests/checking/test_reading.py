"""A table is taken as it is printed, and a file that is too large is refused before any work."""

import re
from pathlib import Path

import numpy as np
import pytest

import bathtub
from bathtub.checking.files import LARGEST_TABLE
from bathtub.checking.reading.models import CDFS, by_name
from bathtub.checking.reading.table_file import MOST_MODELS, MOST_WORK, read_table
from bathtub.own_data.analysis.models import MODELS
from made_up_fits import checked

X = np.array([0.5, 1.5, 4.0])


def read(model="{cdf: 1 - exp(-x/s), estimates: {s: 3}}", data="[1, 2, 5]", more=""):
    Path("table.yaml").write_text(f"data: {data}\n{more}\nmodels:\n  M: {model}\n", "utf-8")
    return read_table(Path("table.yaml"))


def statistics(text):
    return read(f"{{distribution: weibull, printed: {{{text}}}}}").rows[0].statistics


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("K-S: 0.15, p-value: <0.001", {"KS": "0.15", "p": "<0.001"}),
        ("K–S: 0.15 (0.62)", {"KS": "0.15", "p": "0.62"}),
        ("ks: 0.15, P: > 0.25", {"KS": "0.15", "p": ">0.25"}),
        ("p: >.25, AD: 1, CvM: 2, A*: 3", {"p": ">.25", "AD": "1", "CvM": "2", "A*": "3"}),
        ("A²: 1, Cramér-von Mises: 2, p: ≤ 0.01", {"AD": "1", "CvM": "2", "p": "<0.01"}),
        ("−2 log L: 20, ℓ̂: −10, -LL: 10", {"-2logL": "20", "logL": "-10", "-logL": "10"}),
        ("AICC: 1, CAIC: 2, HQC: 3, BIC: –, p: NA", {"AICc": "1", "CAIC": "2", "HQIC": "3"}),
        ("p: 1.5 × 10⁻⁴, KS: 2×10^-1", {"p": "1.5e-4", "KS": "2e-1"}),
    ],
)
def test_statistics_are_read_under_the_papers_headings(typed, expected):
    assert statistics(typed) == expected


def test_an_estimate_may_have_its_error_in_brackets():
    estimates = "{ϕ: 1.3256 (0.11), µ: 2.50 (<0.001), c: <0.01, d: 2 (–)}"
    model = f"{{cdf: 1 - exp(-c * (x/μ)^(φ*d)), estimates: {estimates}}}"
    (row,) = read(model).rows
    assert row.estimates == {"ϕ": "1.3256", "µ": "2.50", "c": "<0.01", "d": "2"}
    assert row.standard_errors == {"ϕ": "0.11", "µ": "<0.001"}


@pytest.mark.parametrize(
    ("cdf", "name"),
    [
        ("F(x) = 1 - exp(-(x/s)^2)", "s"),
        ("F(x; s) = 1 − 𝑒^(−𝑥²/𝑠²)", "s"),
        ("1 - exp(-x² ∗ µ⁻²)", "μ"),
        ("1 - exp(-x² ÷ μ^2)", "µ"),
        ("G = 1 - exp(-(x/θ₁)^4^½)", "θ1"),
        ("1 - exp(-(x/√(ϕ*φ))²)", "ϕ"),
        ("1 - exp(-x²/σ²^2)", "σ²"),
    ],
)
def test_a_formula_may_be_copied_from_a_pdf(cdf, name):
    dist = read(f"{{cdf: '{cdf}', estimates: {{{name}: 3}}}}").rows[0].model.dist
    assert dist.cdf(X, 3) == pytest.approx(1 - np.exp(-((X / 3) ** 2)))


def test_letters_that_look_alike_stay_apart_if_the_table_has_both():
    dist = read("{cdf: 1 - exp(-(x/θ)^ϑ), estimates: {θ: 3, ϑ: 2}}").rows[0].model.dist
    assert dist.cdf(X, 3, 2) == pytest.approx(1 - np.exp(-((X / 3) ** 2)))


def test_a_part_may_be_defined_as_a_function():
    more = "where: {'G(x)': 'G(x) = 1 - exp(-x/s)'}"
    dist = read("{cdf: G(x)^a, printed: {AIC: 10}}", more=more).rows[0].model.dist
    assert dist.names == ("s", "a")
    assert dist.cdf(X, 3, 2) == pytest.approx((1 - np.exp(-X / 3)) ** 2)


@pytest.mark.parametrize("name", [name for name, dist in MODELS.items() if not dist.discrete])
def test_each_of_our_models_has_its_formula(name):
    rng = np.random.default_rng(list(CDFS).index(name))
    for theta in rng.uniform(0.3, 1.9, (5, len(MODELS[name].names))):
        x = MODELS[name].ppf([0.01, 0.5, 0.99], *theta)
        dist = by_name("M", name, []).dist
        assert dist.logpdf(x, *theta) == pytest.approx(MODELS[name].logpdf(x, *theta))


def test_a_formula_that_is_undefined_only_at_the_rounded_estimate_is_kept():
    model = "{distribution: q_weibull, estimates: {q: 1.000, β: 1.5, η: 3}}"
    assert read(model).rows[0].model


@pytest.mark.parametrize(
    ("data", "asked"),
    [
        ("[1,150]", "1,150"),
        ("[980, 1,150, 2,300.5]", "1,150"),
        ("[950,1,150,2,300]", "1,150"),
        ("[1,5, 2,75, 3,1]", "1,5"),
        ("[120,050,300,420]", "120,050"),
        ("[1, 150]", ""),
        ("[17,28,150,163]", ""),
        ("[120,150,300,420]", ""),
        ("[0.5,1.5,150]", ""),
    ],
)
def test_a_comma_that_may_be_part_of_a_number_is_asked_about(data, asked):
    if asked:
        with pytest.raises(bathtub.BathtubError, match=f"is {asked} one number, or two"):
            read(data=data)
    else:
        assert read(data=data).data.units == data.count(",") + 1


def test_the_papers_sample_size_settles_the_commas():
    assert read(data="[1,150]", more="summary: {n: 2}").data.time.tolist() == [1, 150]


@pytest.mark.parametrize("cdf", ["1 - exp(-(x/s)k)", "exp(-(x/s)^k)", "1 - exp(-(x/s)^c)"])
def test_one_bad_formula_costs_its_own_row(table, cdf):
    table["models"]["W"]["cdf"] = cdf
    result, models, cells = checked(table)
    assert (models["W"].status, models["W"].rank_printed) == ("not_checked", 1)
    assert {c.assessment for (row, _), c in cells.items() if row == "W"} == {"cannot_tell"}
    assert {models[name].assessment for name in ("LN", "Exp")} <= {"agrees", "close"}
    assert re.match(r"W: Not checked: line \d+, model 'W', cdf: ", result.warnings[0])
    assert result.conclusion.startswith("W cannot be ranked, since we could not use its formula")
    assert result.winner_holds is None


def refused(message, *arguments, **options):
    with pytest.raises(bathtub.BathtubError, match=message):
        read(*arguments, **options)


def test_too_many_models_are_refused():
    more = "".join(f"\n  M{i}: {{cdf: x}}" for i in range(MOST_MODELS))
    refused(f"{MOST_MODELS + 1} models are over the limit of {MOST_MODELS}", "{cdf: x}" + more)


def test_too_much_work_is_refused():
    Path("lives.csv").write_text("\n".join(["time", *map(str, range(1, MOST_WORK // 100 + 2))]))
    row = "{distribution: chen_weibull, printed: {AIC: 1}}"
    rows = row + "".join(f"\n  M{i}: {row}" for i in range(24))
    refused(f"model 'M23': .* over the limit of {MOST_WORK:,}", rows, data="lives.csv")


def test_a_large_file_is_refused_unread():
    refused(f"table.yaml has .* over the limit of {LARGEST_TABLE:,}", more="#" * LARGEST_TABLE)


def test_aliases_may_share_a_part_but_not_multiply():
    assert read("{cdf: *f, estimates: {s: 3}}", more="where: {G: &f 1 - exp(-x/s)}").rows[0].model
    levels = (f"k{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]" for i in range(1, 30))
    data = f"{{k0: &a0 [x], {', '.join(levels)}, time_column: *a29}}"
    refused("line 1: aliases .* over the limit of 100,000 characters", data=data)

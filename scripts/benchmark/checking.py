"""How often `bathtub check` errs, in both directions, and how long it takes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from bathtub.checking.evidence.table import gather
from bathtub.checking.judging.judge import judged
from bathtub.checking.judging.result import CheckedRow
from bathtub.checking.reading.table_file import read_table
from bathtub.checking.refitting.refit import Refit, refit
from bathtub.checking.refitting.rivals import standard_fits
from bathtub.comparison.fit_statistics import STATISTICS
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.files import PACKAGE
from bathtub.core.formatting import percent
from bathtub.core.streams import stream
from benchmark import model_tables
from benchmark.commands import run_bathtub
from benchmark.families import FAMILIES, WEIBULL
from benchmark.model_tables import Fitted, row, statistics

TABLES = 192
RIVALS = 4
SIZES = (25, 50, 100, 400)
CORRECT = "Correct"
LOCAL = "Meant as correct, but scipy ended at a lower local maximum"
SHORT = "Our own starts alone end over 0.02 below scipy"
# What a table prints: whether it has estimates and standard errors, and which statistics.
EVERYTHING = "Everything"
FORMS = {
    EVERYTHING: (True, True, STATISTICS),
    "Only estimates": (True, False, ()),
    "Estimates and K-S": (True, False, ("KS", "p")),
    "Only statistics": (False, False, STATISTICS),
}
OUTCOMES = ("agrees", "close", "cannot_tell", "wrong", "refused")


def _slips(fit: Fitted, rng: np.random.Generator) -> Iterator[tuple[str, dict[str, Any]]]:
    """Errors of a paper. Each is above what the rules call too little to matter."""
    theta = fit.theta
    honest = statistics(fit, fit.theta)
    one = np.arange(len(theta)) == rng.integers(len(theta))
    factor = rng.choice([1.5, 1 / 1.5])
    slipped = theta * factor**one
    if fit.loglik(slipped) < fit.loglik(theta) - NEAR_MAXIMUM:
        yield "Slip: an estimate, by a factor of 1.5", {"estimates": slipped}

    direction = rng.normal(size=len(theta))
    loss = np.exp(rng.uniform(np.log(0.5), np.log(10)))

    along = (theta * np.exp(step * direction) for step in np.geomspace(1e-4, 30, 1000))
    stopped = next((at for at in along if fit.loglik(at) < fit.loglik(theta) - loss), None)
    if stopped is not None and np.isfinite(fit.loglik(stopped)):
        changes = {"estimates": stopped, "standard_errors": [], "printed": statistics(fit, stopped)}
        yield "Slip: an optimiser that stops 0.5 to 10 short", changes
    shifted = statistics(fit, theta, loss * rng.choice([-1, 1]))
    yield "Slip: the log-likelihood and criteria, by 0.5 to 10", {"printed": shifted}
    name = str(rng.choice(["AIC", "CAIC", "BIC"]))
    yield (
        "Slip: one criterion, by 2",
        {"printed": honest | {name: honest[name] + rng.choice([-2, 2])}},
    )
    name = str(rng.choice(["KS", "W*", "A*"]))
    yield "Slip: K-S, W* or A*, by 1.5 times", {"printed": honest | {name: honest[name] * factor}}
    yield "Slip: a standard error, by 1.5 times", {"standard_errors": fit.errors * factor**one}


def _typos(fit: Fitted, models: dict[str, Any], rng: np.random.Generator) -> Iterator[Any]:
    """Errors of the user, as the data and models of a file."""
    name = fit.family.name
    x = fit.x
    entry = models[fit.family.name]
    (a, first), (b, second) = list(entry["estimates"].items())[-2:]
    swapped = entry["estimates"] | {a: second, b: first}
    yield "Typo: two estimates swapped", x, models | {name: entry | {"estimates": swapped}}
    inverted = entry["cdf"].replace("x/s", "x*s").replace("r*x", "x/r")
    if inverted != entry["cdf"] and "s/x" not in inverted:
        yield "Typo: a rate for a scale", x, models | {name: entry | {"cdf": inverted}}
    yield "Typo: data in another unit", x * 100, models
    yield "Typo: an observation left out", np.delete(x, rng.integers(len(x))), models
    for words, factor in (("10%", 1.1), ("a factor of 2", 2.0)):
        mistyped = x * factor ** (np.arange(len(x)) == rng.integers(len(x)))
        yield f"Typo: an observation, by {words}", mistyped, models


def _in_form(form: str, models: dict[str, Any]) -> dict[str, Any]:
    has_estimates, has_errors, shown = FORMS[form]
    return {
        name: entry
        | {
            "estimates": entry["estimates"] if has_estimates else {},
            "standard_errors": entry["standard_errors"] if has_errors else {},
            "printed": {s: x for s, x in entry["printed"].items() if s in shown},
        }
        for name, entry in models.items()
    }


class _Checker:
    """The steps of `bathtub check`, with each refit made only once."""

    def __init__(self) -> None:
        self._fits: dict[tuple[object, ...], Refit] = {}
        self._standard: dict[bytes, dict[str, Refit]] = {}

    def rows(self, x: Array, models: dict[str, Any]) -> dict[str, CheckedRow]:
        """Empty if the file is refused."""
        with TemporaryDirectory() as folder:
            try:
                table = read_table(model_tables.write(Path(folder, "table.yaml"), x, models))
            except BathtubError:
                return {}
        sample = table.data.sample
        refits = {}
        for printed in table.rows:
            if printed.model:
                estimates = tuple(printed.estimates.values())
                key = (x.tobytes(), models[printed.name]["cdf"], estimates)
                if key not in self._fits:
                    self._fits[key] = refit(printed.model, sample, estimates)
                refits[printed.name] = self._fits[key]
        if x.tobytes() not in self._standard:
            self._standard[x.tobytes()] = standard_fits(sample)
        checked = judged(gather(table, refits, self._standard[x.tobytes()]))
        return {checked_row.name: checked_row for checked_row in checked.rows}


@np.errstate(all="ignore")
def _one_table(number: int) -> list[tuple[str, str, str]]:
    """For each row that is checked: its table's form, its kind, and its assessment."""
    rng = stream(1, "checking", number)
    families = list(FAMILIES.values())
    truth = families[number % len(families)]
    rounding = str(rng.choice(model_tables.ROUNDINGS))
    x = model_tables.draw(
        truth, 10 ** rng.uniform(-1, 2), int(rng.choice(SIZES)), rng, int(rng.choice([2, 4]))
    )
    rivals = [families[i] for i in rng.permutation(len(families)) if families[i] is not truth]
    found = (model_tables.scipy_fit(family, x, rng) for family in [truth, *rivals[:RIVALS]])
    fits = {fit.family.name: fit for fit in found if fit}
    models = {name: row(fit, rounding) for name, fit in fits.items()}
    checker = _Checker()
    outcomes = []

    def note(form: str, kind: str, rows: dict[str, CheckedRow], name: str) -> None:
        is_read = name in rows and rows[name].evidence
        outcomes.append((form, kind, rows[name].assessment if is_read else "refused"))

    tables = {form: checker.rows(x, _in_form(form, models)) for form in FORMS}
    correct = []
    for name, fit in fits.items():
        evidence = tables[EVERYTHING][name].evidence
        # scipy's own density says whether our point is the higher.
        gain = fit.loglik(evidence.our_point) - fit.loglik(fit.theta) if evidence else 0.0
        for form, rows in tables.items():
            note(form, LOCAL if gain > NEAR_MAXIMUM else CORRECT, rows, name)
        if gain <= NEAR_MAXIMUM:
            correct.append(name)
        unaided = tables["Only statistics"][name].evidence
        if unaided and unaided.refit.highest < fit.loglik(fit.theta) - 0.02:
            outcomes.append((EVERYTHING, SHORT, ""))
    if len(correct) < 2:
        return outcomes

    # For speed, a table with an error has just one other row.
    name, other = map(str, rng.choice(correct, 2, replace=False))
    pair = {name: models[name], other: models[other]}
    spoilt = [
        (kind, x, pair | {name: row(fits[name], rounding, **changes)})
        for kind, changes in _slips(fits[name], rng)
    ]
    for (kind, data, typed), form in product([*spoilt, *_typos(fits[name], pair, rng)], FORMS):
        shown = _in_form(form, typed)
        # With no estimates, a rate for a scale is the same model.
        is_harmless = "rate" in kind and not shown[name]["estimates"]
        if (data is not x or shown != _in_form(form, pair)) and not is_harmless:
            note(form, kind, checker.rows(data, shown), name)
    return outcomes


def checking() -> Iterator[list[str]]:
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    with ProcessPoolExecutor() as pool:
        for outcomes in pool.map(_one_table, range(TABLES)):
            for form, kind, outcome in outcomes:
                counts[form, kind][outcome] += 1
                if kind.startswith("Slip"):
                    counts[form, "Slip: any of these"][outcome] += 1
    yield ["The table prints", "Row", "Rows", "Agrees or close", "Cannot tell", "Wrong", "Refused"]
    short = counts.pop((EVERYTHING, SHORT), Counter()).total()
    for form, kind in sorted(counts, key=lambda key: (list(FORMS).index(key[0]), key[1])):
        found = counts[form, kind]
        shares = [found["agrees"] + found["close"], *(found[name] for name in OUTCOMES[2:])]
        yield [form, kind, str(found.total()), *(percent(n / found.total()) for n in shares)]
    yield ["", SHORT, str(short), "", "", "", ""]


# Four parameters each, with the slowest functions and the flattest ridges among them.
_LARGE = {
    "Kumaraswamy": "1 - (1 - G^a)^b",
    "Beta": "betainc(a, b, G)",
    "Gamma Marshall-Olkin": "gammainc(a, -log(1 - G / (b + (1 - b) * G)))",
    "Exponentiated Marshall-Olkin": "(G / (1 - (1 - b) * (1 - G)))^a",
    "Odd Weibull": "1 - exp(-a * (G / (1 - G))^b)",
    "Odd log-logistic exponentiated": "G^(a*b) / (G^(a*b) + (1 - G^a)^b)",
    "Sine Kumaraswamy": "sin(pi/2 * (1 - (1 - G^a)^b))",
}


@np.errstate(all="ignore")
def check_speed() -> Iterator[list[str]]:
    """Every row is printed at the Weibull's fit, with every kind of number."""
    yield ["Data", "Wall seconds", "CPU seconds", "Memory (MB)"]
    for name in ("Weibull", "Lognormal", "Burr XII", "Kumaraswamy-Weibull"):
        rng = stream(1, "check_speed", name)
        x = model_tables.draw(FAMILIES[name], 10.0, 400, rng)
        fit = model_tables.scipy_fit(FAMILIES["Weibull"], x, rng)
        if not fit:
            raise BathtubError("scipy did not fit the Weibull")
        entry = row(fit, ".4f")
        shapes = {"a": "1.0000", "b": "1.0000"}
        for key in ("estimates", "standard_errors"):
            entry[key] = shapes | entry[key]
        models = {m: entry | {"cdf": cdf.replace("G", WEIBULL)} for m, cdf in _LARGE.items()}
        with TemporaryDirectory() as folder:
            model_tables.write(Path(folder, "table.yaml"), x, models)
            command = ("check", "table.yaml", "--out", "out")
            costs = [run_bathtub(PACKAGE.parent, Path(folder), *command) for _ in range(3)]
        yield [name, *(f"{median(values):.1f}" for values in zip(*costs, strict=True))]

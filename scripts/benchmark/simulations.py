"""`bathtub check` on simulation tables: how often it errs, and how fast it is."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import numpy as np
import yaml

from bathtub.checking.files import read_as_text
from bathtub.checking.judging.simulation.judge import judged
from bathtub.checking.reading.simulation import METHODS, SimulationTable, StatisticColumn
from bathtub.checking.reading.simulation_file import simulation_in
from bathtub.checking.rerunning.fitting import Fitter
from bathtub.checking.rerunning.rows import Rerun
from bathtub.core.arrays import Array
from bathtub.core.files import PACKAGE
from bathtub.core.formatting import percent
from bathtub.core.streams import stream
from benchmark.commands import run_bathtub
from benchmark.families import Family
from benchmark.scipy_studies import QUICK_FAMILIES, draw, nelder_mead

SIZES = (25, 50, 100, 200, 500)
REPLICATES = 1000
# Correct tables for each family and method, and errors of each kind planted in each, one at a time.
TABLES = 5
PLANTED = 5
# The beta prime's incomplete beta function would double the time of the whole.
_FAMILIES = [f for f in QUICK_FAMILIES.values() if len(f.truth) <= 3 and f.name != "Beta prime"]
# A block: the true values, the method, and the estimates at each sample size.
Block = tuple[Sequence[float], str, Mapping[int, Array]]


def file_text(family: Family, blocks: Sequence[Block]) -> str:
    """Each row has the bias and MSE of each parameter, to four significant digits."""

    def row(truth: Sequence[float], n: int, estimates: Array) -> str:
        errors = estimates - truth
        numbers = np.transpose([errors.mean(0), (errors**2).mean(0)]).ravel()
        return " ".join([str(n), *(f"{x:.3e}" for x in numbers)])

    simulation = {
        "cdf": family.formula,
        "ranges": family.ranges,
        "replicates": REPLICATES,
        "columns": ["n", *(f"{p} {name}" for p in family.truth for name in ("bias", "MSE"))],
        "blocks": [
            {
                "truth": dict(zip(family.truth, map(float, truth), strict=True)),
                "method": method,
                "rows": [row(truth, n, estimates) for n, estimates in by_size.items()],
            }
            for truth, method, by_size in blocks
        ],
    }
    return yaml.safe_dump({"simulation": simulation}, sort_keys=False)


def read(family: Family, blocks: Sequence[Block]) -> SimulationTable:
    with TemporaryDirectory() as folder:
        path = Path(folder, "table.yaml")
        path.write_text(file_text(family, blocks))
        return simulation_in(read_as_text(path))


def _scipy_block(family: Family, method: str, number: int) -> Block:
    """Every other author drops the fits that did not converge."""
    by_size = {}
    for n in SIZES:
        samples = draw(family, REPLICATES, n, stream(2, "scipy", family.name, method, n, number))
        estimates, has_converged = nelder_mead(family, method, samples)
        by_size[n] = estimates[has_converged] if number % 2 else estimates
    return list(family.truth.values()), method, by_size


def _planted(
    table: SimulationTable, blocks: Sequence[Block], kind: str, rng: np.random.Generator
) -> tuple[SimulationTable, int, StatisticColumn]:
    """The table with one error, in a cell drawn at random; and that cell's row and column."""
    position = int(rng.integers(len(table.rows)))
    row = table.rows[position]
    i = rng.integers(len(table.parameters))
    column = StatisticColumn(table.parameters[i], kind)
    estimates = blocks[position // len(SIZES)][2][row.n][:, i]
    side = rng.choice([-1, 1])
    right = float(row.digits[column])
    error = estimates.std(ddof=1) / np.sqrt(len(estimates))
    wrong = right * 2.0**side if kind == "MSE" else right + 5 * side * error
    rows = list(table.rows)
    rows[position] = replace(row, digits={**row.digits, column: f"{wrong:.3e}"})
    return replace(table, rows=rows), position, column


def outcomes(family: Family, tables: Sequence[Sequence[Block]]) -> Counter[str]:
    """The tables have one design, so one rerun serves them all."""
    rng = stream(1, "planted", family.name, *(method for _, method, _ in tables[0]))
    rerun = Rerun(read(family, tables[0]), seed=1)
    summaries = [rerun.of_row(row) for row in rerun.table.rows]

    def checked(table: SimulationTable) -> Any:
        return judged(Rerun(table, 1), dict(zip(table.rows, summaries, strict=True)))

    counts: Counter[str] = Counter()
    for blocks in tables:
        correct = read(family, blocks)
        cells = checked(correct).counts
        counts += cells + Counter(tables=1, cells=cells.total(), accused=cells["wrong"] > 0)
        for kind, _ in product(("bias", "MSE"), range(PLANTED)):
            spoilt, position, column = _planted(correct, blocks, kind, rng)
            result = checked(spoilt)
            place = spoilt.rows[position].place(column)
            is_found = result.cells[place].assessment == "wrong"
            can_refute = summaries[position].summaries[column.parameter][kind].can_refute
            for scope in ("all", "decisive", f"decisive {kind}") if can_refute else ["all"]:
                counts += Counter({f"{scope} planted": 1, f"{scope} found": is_found})
    return counts


@np.errstate(all="ignore")
def _one_family(name: str) -> dict[str, Counter[str]]:
    family = QUICK_FAMILIES[name]
    blocks = {m: [_scipy_block(family, m, number) for number in range(TABLES)] for m in METHODS}
    alone = (outcomes(family, [[block] for block in own]) for own in blocks.values())
    together = outcomes(family, list(zip(*blocks.values(), strict=True)))
    return {"alone": sum(alone, Counter()), "together": together}


def _line(name: str, counts: Counter[str]) -> list[str]:
    def found(scope: str) -> str:
        planted = counts[f"{scope} planted"]
        return f"{percent(counts[f'{scope} found'] / planted)} of {planted}" if planted else ""

    scopes = ("all", "decisive", "decisive bias", "decisive MSE")
    untold = percent(counts["cannot_tell"] / counts["cells"])
    return [name, str(counts["tables"]), str(counts["accused"]), untold, *map(found, scopes)]


def simulation_errors() -> Iterator[list[str]]:
    header = ["Family", "Correct tables", "With a wrong cell", "Cannot tell"]
    yield [*header, "Errors found", "In decisive cells", "In a decisive bias", "In a decisive MSE"]
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    with ProcessPoolExecutor() as pool:
        results = pool.map(_one_family, [family.name for family in _FAMILIES])
        for family, counts in zip(_FAMILIES, results, strict=True):
            yield _line(family.name, counts["alone"])
            totals[f"All with {len(family.truth)} parameters"] += counts["alone"]
            totals["All"] += counts["alone"]
            totals["All, with the three methods in one table"] += counts["together"]
    yield from (_line(name, totals[name]) for name in sorted(totals, key=len))


def _seconds(work: Callable[[], object]) -> float:
    """The best of three runs."""
    times = []
    for _ in range(3):
        began = perf_counter()
        work()
        times.append(perf_counter() - began)
    return min(times)


def _placeholder(family: Family, scale: float, method: str) -> Block:
    """The time of a rerun does not depend on what is printed."""
    truth = family.in_unit(scale)
    return list(truth), method, dict.fromkeys(SIZES, truth[None])


def simulation_speed() -> Iterator[list[str]]:
    """We fit 2,000 samples, and Nelder-Mead the first 50 of them."""
    sizes = (50, 500)
    yield ["Family", "Method", *(f"n = {n}: {x}" for n in sizes for x in ("µs", "scipy", "ratio"))]
    for family, method in product(QUICK_FAMILIES.values(), METHODS):
        if len(family.truth) > 3 and method != "mle":
            continue
        population = read(family, [_placeholder(family, 1, method)]).rows[0].population
        line = [family.name, method]
        for n in sizes:
            samples = population.draw(2000, n, stream(1, "speed", family.name, n))
            ours = _seconds(partial(Fitter(population, method).fit, samples)) / 2000
            first = np.exp(samples.log_time[:50])
            theirs = _seconds(partial(nelder_mead, family, method, first)) / 50
            line += [f"{1e6 * ours:.0f}", f"{1e6 * theirs:.0f}", f"{theirs / ours:.1f}"]
        yield line
    yield []
    yield from _whole_tables()


def _whole_tables() -> Iterator[list[str]]:
    """3 truths by 5 sample sizes, with its page, on 2 cores. The printed numbers are our own."""
    yield ["Family", "Method", "Wall seconds", "CPU seconds", "Memory (MB)"]
    names = ("Exponentiated Weibull", "Burr XII", "Marshall-Olkin Weibull", "Generalised gamma")
    for name, method in product(names, ("mle", "mps")):
        family = QUICK_FAMILIES[name]
        blocks: list[Block] = []
        for scale in (0.5, 1, 2):
            truth = family.in_unit(scale)
            population = read(family, [_placeholder(family, scale, method)]).rows[0].population
            samples = {n: population.draw(REPLICATES, n, stream(2, name, scale, n)) for n in SIZES}
            fits = {n: Fitter(population, method).fit(drawn) for n, drawn in samples.items()}
            blocks.append(
                (list(truth), method, {n: f.end.T[f.has_maximum] for n, f in fits.items()})
            )
        with TemporaryDirectory() as folder:
            Path(folder, "table.yaml").write_text(file_text(family, blocks))
            command = ("check", "table.yaml", "--out", "out", "--cores", "2")
            cost = run_bathtub(PACKAGE.parent, Path(folder), *command)
        yield [name, method, *(f"{value:.0f}" for value in cost)]

"""Table 2, the second Table 4, the Laplace numbers in the prose, and the samplers side by side."""

from collections.abc import Iterable

from bathtub.comparison.summaries import diagnostics_table, load_chains, load_draws, summary
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.chen_weibull.inputs import DATASETS, HYPERPARAMETERS, ROWS, RUN_LENGTH
from bathtub.papers.chen_weibull.priors import Setting, prior_label

METHODS = {
    "laplace": "Laplace, resampled",
    "independence": "Independence M-H",
    "componentwise": "Algorithm 1",
}
REVERSED = {
    "reversed": "M-H, ratio reversed",
    "equation_12_reversed": "The same, on equation 12",
}


def posteriors(context: Context, data: str, family: str) -> list[Draws]:
    """The one used in the tables first, then its alternatives."""
    return list(load_chains(context, f"{data}_{family}").values())


def among_priors(main: Value, others: Iterable[Value], family: str) -> Value:
    choices = {f"the family's prior number {k}": value for k, value in enumerate(others, 2)}
    return main.among(choices, HYPERPARAMETERS[family]).assuming(RUN_LENGTH)


def _ranged(main: Draws, others: list[Draws], i: int, paper_draws: int) -> dict[str, Value]:
    alternatives = [summary(draws, i, paper_draws) for draws in others]
    return {
        column: among_priors(value, (cells[column] for cells in alternatives), "exponential")
        for column, value in summary(main, i, paper_draws).items()
    }


def posterior_table(context: Context, data: str, paper_draws: int) -> Table:
    main, *others = posteriors(context, data, "exponential")
    table = Table("Parameter")
    for symbol, i in ROWS.items():
        table.add(symbol, _ranged(main, others, i, paper_draws))
    return table


def laplace_table(context: Context, paper_draws: int) -> Table:
    table = Table("Data")
    for data, name in DATASETS.items():
        resampled = load_draws(context, f"{data}_methods", "laplace")
        _, *others = posteriors(context, data, "exponential")
        for symbol, i in ROWS.items():
            cells = _ranged(resampled, others, i, paper_draws)
            del cells["Median"]
            table.add(f"{name} / {symbol}", cells)
    return table


def samplers(context: Context) -> Table:
    table = Table("Data, parameter, method")
    for data, name in DATASETS.items():
        chains = {"emcee": posteriors(context, data, "exponential")[0]}
        for key, title in (METHODS | REVERSED).items():
            chains[title] = load_draws(context, f"{data}_methods", key)
        for symbol, i in ROWS.items():
            for title, draws in chains.items():
                table.add(f"{name} / {symbol} / {title}", summary(draws, i))
    return table


def diagnostics(context: Context, priors: dict[str, list[Setting]]) -> Table:
    chains = {}
    for data, name in DATASETS.items():
        for family, settings in priors.items():
            for prior, draws in zip(settings, posteriors(context, data, family), strict=True):
                chains[f"{name} / emcee, {prior_label(prior)}"] = draws
        for key, title in (METHODS | REVERSED).items():
            chains[f"{name} / {title}"] = load_draws(context, f"{data}_methods", key)
    return diagnostics_table(chains)

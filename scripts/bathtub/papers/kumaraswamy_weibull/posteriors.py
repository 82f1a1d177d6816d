"""Tables 1 and 2, and the samplers against quadrature."""

from bathtub.comparison.summaries import (
    Summarisable,
    add_methods,
    diagnostics_table,
    load_chains,
    load_draws,
    winbugs_summary,
)
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.inference.posteriors.quadrature import BoxPosterior
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS, SYMBOLS, Box
from bathtub.papers.kumaraswamy_weibull.reference import posterior_of


def posterior_table(context: Context, data: str, box: Box, paper_draws: int) -> Table:
    posterior = posterior_of(context, data, box)
    gibbs = load_draws(context, f"gibbs_{data}")
    table = Table("Parameter")
    for i, symbol in enumerate(SYMBOLS):
        cells = winbugs_summary(posterior, i, gibbs, paper_draws)
        del cells["Median"]
        table.add(symbol, cells)
    return table


def samplers(context: Context, box: Box) -> Table:
    table = Table("Data, parameter, method")
    for data, name in DATASETS.items():
        posterior = posterior_of(context, data, box)
        methods: dict[str, Summarisable] = {
            **({"Quadrature": posterior} if isinstance(posterior, BoxPosterior) else {}),
            "emcee": load_draws(context, f"emcee_{data}"),
            "Gibbs": load_draws(context, f"gibbs_{data}"),
        }
        add_methods(table, name, SYMBOLS, methods)
    return table


def diagnostics(context: Context) -> Table:
    chains = {}
    for data, name in DATASETS.items():
        chains[f"{name} / emcee"] = load_draws(context, f"emcee_{data}")
        chains[f"{name} / Gibbs (one chain, in halves)"] = load_draws(context, f"gibbs_{data}")
        for case, draws in load_chains(context, f"wide_{data}").items():
            chains[f"{name} / emcee, {case.lower()}"] = draws
    return diagnostics_table(chains)

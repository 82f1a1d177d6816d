"""Tables 1 and 2, and the samplers against quadrature."""

from bathtub.comparison.summaries import (
    Summarisable,
    add_methods,
    diagnostics_table,
    load_draws,
    winbugs_summary,
)
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.papers.kumaraswamy_weibull.exact import exact_posterior
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS, STATED_DRAWS, SYMBOLS


def posterior_table(context: Context, data: str) -> Table:
    posterior, gibbs = exact_posterior(context.times(data)), load_draws(context, f"gibbs_{data}")
    table = Table("Parameter")
    for i, symbol in enumerate(SYMBOLS):
        cells = winbugs_summary(posterior, i, gibbs, STATED_DRAWS)
        del cells["Median"]
        table.add(symbol, cells)
    return table


def samplers(context: Context) -> Table:
    table = Table("Method")
    for data, name in DATASETS.items():
        methods: dict[str, Summarisable] = {
            "Quadrature": exact_posterior(context.times(data)),
            "emcee": load_draws(context, f"emcee_{data}"),
            "Gibbs": load_draws(context, f"gibbs_{data}"),
        }
        add_methods(table, name, SYMBOLS, methods)
    return table


def diagnostics(context: Context) -> Table:
    titles = {
        "emcee": "emcee",
        "gibbs": "Gibbs (one chain, in halves)",
        "wide": "emcee, wide priors",
    }
    return diagnostics_table(
        {
            f"{name} / {title}": load_draws(context, f"{sampler}_{data}")
            for data, name in DATASETS.items()
            for sampler, title in titles.items()
        }
    )

"""The maximum likelihood estimates quoted in the paper's section 5."""

from bathtub.comparison.fits import estimate_cells
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.papers.kumaraswamy_weibull.inputs import DATASETS, SYMBOLS


def mle(context: Context) -> Table:
    table = Table("Data")
    for data, name in DATASETS.items():
        values = estimate_cells(fit(kumaraswamy_weibull, Sample.of(context.times(data))))
        table.add(name, {symbol: values[SYMBOLS.index(symbol)] for symbol in "cλab"})
    return table

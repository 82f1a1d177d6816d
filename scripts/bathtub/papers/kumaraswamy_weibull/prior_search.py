"""Tries the admissible priors on Tables 3 and 4. Only one gives a predictive: see ranges.yaml."""

from bathtub.comparison.ranges import admissible
from bathtub.comparison.search import try_all
from bathtub.comparison.values import load_table
from bathtub.comparison.witnesses import Search
from bathtub.core.context import Context

_SEARCHED = "Of the two priors that the paper writes down, only one gives a proper posterior."


def predictions(context: Context, item: str) -> dict[str, Search]:
    (prior,) = admissible(context.paper)["prior"].options
    table = load_table(context, item)
    values = {(item, row, column): table[row, column] for row, column in table.cells}
    return {item: try_all(_SEARCHED, {prior: values})}

"""Names and layout, as the paper has them. Its inputs are in config.yaml."""

from typing import Any

DATA = "generators"
TIME_LABEL = "Time to failure (thousands of hours)"
SYMBOLS = ("q", "β", "η")
WINBUGS_DIGITS = 4  # Tables 3 and 4 pad these with zeros
TABLE6_DECIMALS = 3

# The inputs that the paper omits, as text.yaml lists them.
INTERVAL_KIND = "the kind of interval"
PREDICTION_PRIORS = "the priors behind its Bayes prediction"

# The settings of the priors, numbered in the order printed.
TABLES = {"table3": (1, 2, 3, 4, 5, 6), "table4": (7, 8, 9, 10, 11, 12)}
TABLE6_ORDER = (1, 2, 3, 4, 5, 6, 11, 9, 10, 7, 8, 12)
# By their names in config.yaml.
INTERVALS = {"wald": "Wald", "log_wald": "Wald, log scale", "profile": "Profile"}

Priors = list[list[Any]]  # of q, beta and eta
TablePriors = dict[str, Priors]  # one table's settings, as config.yaml names them
AllPriors = dict[str, TablePriors]


def by_number(*tables: TablePriors) -> dict[int, Priors]:
    named = (setting for table in tables for setting in table.items())
    return {int(name.removeprefix("setting")): priors for name, priors in named}

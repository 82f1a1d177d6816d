"""Names and layout, as the paper has them. Its inputs are in config.yaml."""

from typing import Any

SYMBOLS = ("q", "β")
TABLES = ("table1", "table2")
# The inputs that the paper omits, as text.yaml lists them.
TRUTH = "the true q and β"
MISSING_MLE = "the rule for a missing MLE"
# Other readings of the gamma prior's two numbers, that are tried.
READINGS = ("gamma_swapped", "gamma_scale")
# Ours: the fixed truths at which the two estimators are compared, at the paper's middle size.
MAP_QS = (0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95)
MAP_BETAS = (0.2, 0.35, 0.5, 0.75, 1.0, 1.5)
MAP_SIZE = 20

Prior = list[Any]  # as config.yaml writes it
QPriors = dict[str, Prior]  # by table
Truth = str | list[float]  # (q, beta), or DRAWN
DRAWN = "prior"


def other_reading(beta_prior: Prior, reading: str) -> Prior:
    _, shape, rate = beta_prior
    return ["gamma", rate, shape] if reading == "gamma_swapped" else ["gamma", shape, 1 / rate]

"""What the paper states as its inputs."""

SYMBOLS = ("q", "β")
SAMPLE_SIZES = (5, 10, 20, 50, 100)
STATED_REPLICATES = 5000
# q ~ Beta(a1, b1) for each table, and beta ~ Gamma(shape a2, rate b2) for both.
Q_PRIORS = {"table1": (2, 3), "table2": (5, 3)}
BETA_PRIOR = (2, 3)
# Other readings of "Gamma(2, 3)", as (shape, rate), that are tried.
READINGS = {"gamma_swapped": (3, 2), "gamma_scale": (2, 1 / 3)}

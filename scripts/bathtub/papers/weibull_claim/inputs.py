"""What the paper states as its inputs."""

DATA = "kevlar"
SYMBOLS = ("σ", "λ", "γ")  # the tables mark the second as beta
SAMPLE_SIZES = (25, 50, 200)
# In Table 1's caption. Its cells put them in another order.
STATED_TRUTHS = ("0.25", "2.5", "1.77")
SWEEP_SIZES = tuple(range(25, 101, 5))
GROWING_SIZES = (25, 50, 100, 200, 500, 1000, 2000, 5000)  # ours
LEVELS = (0.95, 0.90)
LINEX = {"LE1": -0.1, "LE2": 0.5}
LOSSES = ("SE", "LE1", "LE2", "GE")
# The interval tables have a credible interval under each loss, though it depends on none.
HPD_COLUMNS = {"HPD S": "SE", "HPD LE1": "LE1", "HPD LE2": "LE2", "HPD GE": "GE"}
# The number of replicates is not stated. For the paper's own error we assume this many.
ASSUMED_REPLICATES = 1000
TABLE5_DECIMALS = 4

# The inputs that the paper omits or leaves ambiguous, as text.yaml lists them.
PRIORS = "the priors"
TRUTH = "the true values"
RUN_LENGTHS = "the numbers of replicates and draws"
EPSILON = "the ε of its entropy loss"
MISSING_MLE = "the rule for a missing MLE"
REAL_DATA_BIAS = "what a bias means for real data"
UNROUNDED_MLE = "the unrounded MLE"

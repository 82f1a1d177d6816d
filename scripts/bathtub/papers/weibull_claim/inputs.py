"""Names and layout, as the paper has them. Its inputs are in config.yaml."""

DATA = "kevlar"
SYMBOLS = ("σ", "λ", "γ")  # the tables mark the second as beta
# In Table 1's caption. Its cells put them in another order.
STATED_TRUTHS = ("0.25", "2.5", "1.77")
GROWING_SIZES = (25, 50, 100, 200, 500, 1000, 2000, 5000)  # ours
LINEX = ("LE1", "LE2")
LOSSES = ("SE", "LE1", "LE2", "GE")
# The interval tables have a credible interval under each loss, though it depends on none.
HPD_COLUMNS = {"HPD S": "SE", "HPD LE1": "LE1", "HPD LE2": "LE2", "HPD GE": "GE"}
TABLE5_DECIMALS = 4

# The inputs that the paper omits or leaves ambiguous, as text.yaml lists them.
PRIORS = "the priors"
TRUTH = "the true values"
RUN_LENGTHS = "the numbers of replicates and draws"
EPSILON = "the ε of its entropy loss"
MISSING_MLE = "the rule for a missing MLE"
STRAY_FITS = "where a fit with no maximum stops"
REAL_DATA_BIAS = "what a bias means for real data"
UNROUNDED_MLE = "the unrounded MLE"

# The rules for taking a simulated MLE, by their names in config.yaml.
MAXIMA = {"highest": "the highest maximum", "from_truth": "the maximum reached from the truth"}
MISSING = {"left_out": "left out", "kept": "kept where our search stopped"}

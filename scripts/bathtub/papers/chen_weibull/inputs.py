"""Names and layout, as the paper has them. Its inputs are in config.yaml."""

DATASETS = {"meeker_escobar": "Meeker-Escobar", "aarset": "Aarset"}
TIME_LABELS = {"meeker_escobar": "Time (thousands of cycles)", "aarset": "Time (hours)"}
FAMILIES = {"exponential": "exponential", "half_cauchy": "half-Cauchy", "gamma": "gamma"}
# The paper's row order, with each parameter's place in the distribution's (alpha, beta, gamma,
# lambda).
ROWS = {"γ": 2, "α": 0, "λ": 3, "β": 1}
IN_MODEL_ORDER = sorted(ROWS, key=ROWS.__getitem__)

POSTERIOR_TABLES = {"meeker_escobar": "table2", "aarset": "table5"}
SPACINGS_TABLES = {"meeker_escobar": "table3", "aarset": "table6"}
KS_TABLES = {"meeker_escobar": "table4", "aarset": "table8"}
DECIMALS = {"meeker_escobar": 5, "aarset": 4}  # of the estimates that the paper prints

# The inputs that it omits, as text.yaml lists them.
HYPERPARAMETERS = {family: f"the {name} priors" for family, name in FAMILIES.items()}
RUN_LENGTH = "the number of draws"
TIE_RULE = "the rule for ties"
SPACINGS_STOP = "where its search for the spacings estimates stops"
MLE_VALUES = "the values of its MLE"

# What the searches compute for the claims, beside the printed cells.
SKEWNESS = ("claims", "largest skewness", "")
RISE = ("claims", "start of the rise", "")
DISTANCE = ("claims", "K-S distance", "")
AT_ROUNDED = ", with the estimates rounded as printed"  # ends the name of such a choice


def bayes_row(family: str) -> str:
    return f"Bayes, {FAMILIES[family]} prior"

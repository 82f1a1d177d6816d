"""Names and layout, as the paper has them. Its inputs are in config.yaml."""

DATASETS = {"voltage": "Voltage", "test_stopped": "Test stopped"}
TIME_LABELS = {"voltage": "Time (thousands of cycles)", "test_stopped": "Time (unit not stated)"}
SYMBOLS = ("a", "b", "c", "λ")
POSTERIOR_TABLES = {"voltage": "table1", "test_stopped": "table2"}
# Tables 3 and 4 number the data sets the other way round from the text; these go by n.
PREDICTIVE_COLUMNS = {"test_stopped": "Test stopped (n = 20)", "voltage": "Voltage (n = 30)"}
PRINTED_LEVELS = (0.90, 0.95, 0.98, 0.99)
# WinBUGS shows four digits. Mathematica's NIntegrate aims at six, and shows as many.
WINBUGS_DIGITS = 4
MOMENT_DIGITS = 6
# An input that the paper leaves ambiguous, as text.yaml lists it.
PREDICTIVE_PRIOR = "the prior behind its predictions"
# For our wide-prior analysis, the voltage data are corrected: they are the Meeker-Escobar data.
WIDE = "Wide priors"
CORRECTED = {"voltage": "meeker_escobar", "test_stopped": "test_stopped"}

Box = dict[str, list[float]]  # the range on which each parameter's logarithm is uniform


def log_ranges(box: Box) -> list[list[float]]:
    """In the order of `SYMBOLS`."""
    return [box[name] for name in ("a", "b", "c", "lambda")]

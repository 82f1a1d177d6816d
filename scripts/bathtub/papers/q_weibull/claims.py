"""The paper's conclusions."""

from math import isfinite

from bathtub.comparison.claims import SLIGHT_SKEWNESS, Claim, is_below, judged, over_range
from bathtub.comparison.values import STANDARD_ERRORS, Value, load_table
from bathtub.comparison.witnesses import load_searches
from bathtub.core.context import Context
from bathtub.core.formatting import listed, number
from bathtub.inference.summaries.draws import RHAT_LIMIT
from bathtub.papers.q_weibull.inputs import SYMBOLS
from bathtub.papers.q_weibull.posteriors import prediction_name


def _bayes_wins(context: Context) -> Claim:
    table = load_table(context, "table6")
    bayes = [table[row, "AIC"] for row in table.rows if row.startswith("Bayes")]
    best = min((cell for cell in bayes if isfinite(cell.value)), key=lambda cell: cell.value)
    ml = table["MLE", "AIC"]
    ls = table["LSE", "AIC"]
    return Claim(
        "The Bayes estimates beat maximum likelihood and least squares on every criterion.",
        best.value < min(ml.value, ls.value),
        f"AIC is {ml.value:.2f} at the MLE, {ls.value:.2f} at the LSE, and {best.value:.2f} at "
        f"the best of {len(bayes)} Bayes estimates. Each criterion is the same deviance plus a "
        "constant, and nothing can beat the MLE on that.",
        "table6",
        main=True,
        gist="On those measures, nothing can ever beat the usual maximum likelihood fit.",
        section="Abstract and section 8",
    )


def _unbiased(context: Context) -> Claim:
    table = load_table(context, "bayes_study")
    biases = {row: table[row, "Relative bias"] for row in table.rows}
    biased = [row for row, b in biases.items() if abs(b.value) > STANDARD_ERRORS * b.mcse]
    worst = max(biases, key=lambda row: abs(biases[row].value))
    return Claim(
        "The Bayes estimates are unbiased.",
        False if biased else None,
        f"In {len(biased)} of {len(biases)} cases the bias exceeds {STANDARD_ERRORS} standard "
        f"errors. The largest is {biases[worst].value:+.0%} ({worst.replace(' / ', ', ')}). "
        "No other prior would do: a posterior mean is unbiased only if it has no error at all.",
        "bayes_study",
        section="Section 5",
    )


def _errors_shrink(context: Context) -> Claim:
    table = load_table(context, "ml_study")
    first, last = (table.rows[k].rpartition(" / ")[2] for k in (0, -1))
    pairs = [(row, row.replace(first, last)) for row in table.rows if row.endswith(first)]
    # At the smallest size a few replicates carry the means, so a plain comparison is all there is.
    falls = [
        table.number(large, column) < table.number(small, column)
        for small, large in pairs
        for column in ("Relative MSE", "Relative width")
    ]

    def bias(row: str) -> Value:
        return Value(abs(table.number(row, "Relative bias")), table[row, "Relative bias"].mcse)

    rises = [is_below(bias(small), bias(large)) for small, large in pairs].count(True)
    return Claim(
        "The MLE's bias, mean squared error and interval width fall as the sample grows.",
        all(falls) and not rises,
        f"From {first} to {last}, {sum(falls)} of {len(falls)} errors and widths fall, and {rises} "
        f"of {len(pairs)} biases clearly rise. The largest bias left is "
        f"{max(bias(large).value for _, large in pairs):.1%}. That is at the true values of "
        "our study; large-sample theory says the same of any others.",
        "figure2",
        section="Section 5",
    )


def _predictions_agree(context: Context) -> Claim:
    table = load_table(context, "table5")
    inside = []
    for row in table.rows[1:]:
        for column in table.columns:
            band = table[row, column].band
            if band:
                inside.append(band[0] <= table.number("Observed", column) <= band[1])
    observed = {
        ("table5", "Predicted by Bayes", c): str(table.number("Observed", c)) for c in table.columns
    }
    search = load_searches(context)["predictions"]
    fits = [bool(gaps.max() <= 1) for gaps in search.candidates.gaps(observed)]
    outcomes = {name: all(inside) and fit for name, fit in zip(search.names, fits, strict=True)}
    ours = prediction_name(context)
    if context.is_given("prediction_priors"):
        outcomes = {ours: all(inside)}
    holds, sides = over_range(outcomes, search.is_exhaustive)
    return Claim(
        "Samples predicted by each of the three fits agree with the data.",
        holds,
        f"Under {ours}, {sum(inside)} of {len(inside)} summaries of the data lie in "
        "the range that nearly all predicted samples span. That range is wide, and is as kind to "
        f"each fit, so it does not favour Bayes. The data lie in it under {sum(fits)} of the "
        f"{len(fits)} sets of priors. {sides}".strip(),
        "table5",
        section="Section 6.4",
    )


def _priors_matter(context: Context) -> Claim:
    table = load_table(context, "prior_and_posterior")
    reach = {}
    for symbol in SYMBOLS:
        rows = [row for row in table.rows if row.startswith("Setting") and f" / {symbol} ~" in row]
        means = [table.number(row, "Posterior / mean") for row in rows]
        widest = max(table.number(row, "Posterior / SD") for row in rows)
        reach[symbol] = (max(means) - min(means)) / widest
    return Claim(
        "The hyperparameters have a high impact on the Bayes estimates.",
        all(value > 1 for value in reach.values()),
        "Over the twelve settings the true posterior means span "
        + ", ".join(f"{value:.1f} ({symbol})" for symbol, value in reach.items())
        + " times the largest posterior SD. More than 1 is taken as high.",
        "prior_and_posterior",
        section="Sections 6.1 and 6.2",
    )


def _shapes(context: Context) -> Claim:
    table = load_table(context, "prior_and_posterior")
    skewness: dict[str, list[float]] = {}
    for row in table.rows:
        skewness.setdefault(row.partition(" / ")[0], []).append(table.number(row, "Skewness"))
    outcomes = {}
    for case, (q, beta, eta) in skewness.items():
        priors = case.lower() if case.startswith("Setting") else prediction_name(context)
        shown = f"q {q:.1f}, β {beta:.1f}, η {eta:.1f}".replace("-", "−")
        outcomes[f"{priors} ({shown})"] = abs(q) < SLIGHT_SKEWNESS < min(beta, eta)
    # The claim is about its figures, whose priors are those of the predictions: the last case.
    shown_in_figures = dict([*outcomes.items()][-1:])
    is_given = context.is_given("prediction_priors")
    holds, sides = over_range(shown_in_figures if is_given else outcomes, is_covered=True)
    if is_given:
        sides = f"We judge by {listed(shown_in_figures)}."
    betas = [beta for _, beta, _ in skewness.values()]
    return Claim(
        "The posterior of q is symmetric, and those of β and η are skewed to the right in "
        "varying degrees.",
        holds,
        f"We take a skewness below {SLIGHT_SKEWNESS} as symmetric, and above it as skewed. Over "
        f"the {len(outcomes)} sets of priors, that of β is {number(min(betas), 2)} to "
        f"{number(max(betas), 2)}. {sides}".strip(),
        "prior_and_posterior",
        section="Section 6.3.3",
    )


def _starts_do_not_matter(context: Context) -> Claim:
    table = load_table(context, "diagnostics")
    rhats = [table.number(r, "Largest R-hat") for r in table.rows if r.startswith("Componentwise")]
    return Claim(
        "The initial values have no effect on the estimates, once the chains have converged.",
        max(rhats) < RHAT_LIMIT or None,  # the claim says nothing of chains that have not
        "Under each setting we start four chains of the paper's length at draws from the priors. "
        f"The largest R-hat between them is {max(rhats):.3f}; below {RHAT_LIMIT} they agree.",
        "diagnostics",
        section="Sections 6.1 and 6.2",
    )


def claims(context: Context) -> list[Claim]:
    judges = (
        _bayes_wins,
        _unbiased,
        _errors_shrink,
        _priors_matter,
        _starts_do_not_matter,
        _shapes,
        _predictions_agree,
    )
    return judged(context, judges)

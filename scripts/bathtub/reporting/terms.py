"""The field's terms in plain words, for a reader who is no statistician."""

import re
from collections.abc import Mapping

# Each term, the pattern that finds it in a text, and its meaning.
_TERMS = {
    "AIC, BIC and the like": (
        r"AIC[Cc]?|BIC|CAIC|HQI?C|[Cc]riteria",
        "Scores for ranking models: misfit, plus a penalty for each parameter. The lowest wins.",
    ),
    "Bayes": (
        r"Bayes(ian)?",
        "A method that combines the data with a prior belief about the parameters.",
    ),
    "bootstrap": (
        r"[Bb]ootstrap",
        "Refitting to many resamples of the data, to see how much an estimate varies.",
    ),
    "ESS": (r"ESS", "Effective sample size: how many independent draws a chain is worth."),
    "HPD": (
        r"HPD",
        "Highest posterior density: the shortest interval with the stated probability.",
    ),
    "K-S": (
        r"K-S",
        "The Kolmogorov-Smirnov distance: the largest gap between the fitted and the observed "
        "share of units that have failed. Smaller is better.",
    ),
    "likelihood": (
        r"([Ll]og-)?[Ll]ikelihood",
        "How probable the data are under a model. Its maximum is the usual best fit.",
    ),
    "LSE": (r"LSE", "The least-squares estimate, from a straight line through a probability plot."),
    "MC error": (
        r"MC error",
        "As a column of a table: the Monte Carlo error of the mean in a run like the paper's. "
        "It is not the error of our own value, which comes from another run.",
    ),
    "ML": (r"ML", "Maximum likelihood."),
    "MLE": (r"MLEs?", "The maximum likelihood estimate: the usual best fit."),
    "MSE": (r"MSE", "Mean squared error."),
    "p-value": (
        r"p-values?",
        "The chance of a misfit this large if the model were right. A small one speaks against it.",
    ),
    "posterior": (
        r"[Pp]osteriors?",
        "What is known of the parameters once the prior and the data are combined.",
    ),
    "prior": (r"[Pp]riors?", "What is assumed of the parameters before the data are seen."),
    "Q1, Q3": (r"Q[13]", "The lower and upper quartiles."),
    "R-hat": (r"R-hat", "A comparison of independent chains. It is near 1 when they agree."),
    "risk": (r"[Rr]isks?", "An estimator's mean squared error, over many simulated samples."),
    "sampler": (
        r"[Ss]amplers?|MCMC|emcee|M-H",
        "A program that draws random values from a posterior, as a chain (MCMC). Ours is emcee; "
        "M-H is the Metropolis-Hastings method.",
    ),
    "SD": (r"SDs?", "Standard deviation. Of a posterior, it is the uncertainty of the estimate."),
    "spacing estimates": (
        r"[Ss]pacings?|MPS",
        "The fit that spreads the failures most evenly over the distribution (maximum product of "
        "spacings, MPS). It is an alternative to maximum likelihood.",
    ),
    "ties": (r"[Tt]ies", "Failure times that are equal."),
}


def terms_in(text: str, own: Mapping[str, str]) -> dict[str, str]:
    """The meaning of each term that the text uses. A paper's `own` terms take precedence."""
    known = _TERMS | {term: (re.escape(term), meaning) for term, meaning in own.items()}
    return {
        term: meaning
        for term, (pattern, meaning) in sorted(known.items(), key=lambda entry: entry[0].lower())
        if re.search(rf"(?<![\w-])({pattern})(?![\w-])", text)
    }

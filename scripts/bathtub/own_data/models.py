"""The models on offer, and which contain which."""

from collections.abc import Callable

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.chen import chen
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import weibull_claim

MODELS = {
    model.name: model
    for model in (
        exponential,
        weibull,
        lognormal,
        chen,
        q_weibull,
        weibull_claim,
        additive_weibull,
        chen_weibull,
        kumaraswamy_weibull,
        discrete_chen,
    )
}
# These have no scale: they take exp of a power of the time, so its unit changes the fit.
UNIT_MATTERS = ("chen", "chen_weibull", "discrete_chen")

# model -> a model that it contains, at least as a limit -> the parameters that imitate that
# model's fit, given the fit and the largest time.
CONTAINS: dict[str, dict[str, Callable[[Array, float], Theta]]] = {
    "weibull": {"exponential": lambda e, last: (1.0, e[0])},
    "q_weibull": {"weibull": lambda w, last: (1.0, *w)},
    "weibull_claim": {"weibull": lambda w, last: (1e6, w[1], w[0])},
    "additive_weibull": {"weibull": lambda w, last: (*w, 2 * w[0], last * 10 ** (1 / w[0]))},
    "kumaraswamy_weibull": {"weibull": lambda w, last: (1.0, 1.0, w[0], 1 / w[1])},
    "chen_weibull": {
        "weibull": lambda w, last: (1 / w[1], w[0], 0.02, 1e-5),
        "chen": lambda c, last: (1e-3 / last, 2.0, *c),
    },
}


def law(name: str) -> Distribution:
    """A model's law, with logpdf, pdf, cdf, sf, logsf, hazard, ppf and rvs."""
    if name not in MODELS:
        raise BathtubError(f"unknown model {name!r}. Use one of: {', '.join(MODELS)}.")
    return MODELS[name]

"""The models that `bathtub fit` offers."""

from bathtub.core.errors import BathtubError
from bathtub.distributions.additive_weibull import additive_weibull
from bathtub.distributions.base import Distribution
from bathtub.distributions.chen import chen
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.gamma import gamma
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.loglogistic import loglogistic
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
        gamma,
        loglogistic,
        chen,
        q_weibull,
        weibull_claim,
        additive_weibull,
        chen_weibull,
        kumaraswamy_weibull,
        discrete_chen,
    )
}


def distribution(name: str) -> Distribution:
    """Look up one of the lifetime distributions, with no parameters filled in.

    Parameters
    ----------
    name : str
        One of exponential, weibull, lognormal, gamma, loglogistic, chen, q_weibull, weibull_claim,
        additive_weibull, chen_weibull, kumaraswamy_weibull and discrete_chen.

    Returns
    -------
    Distribution
        It has the methods `pdf`, `logpdf`, `cdf`, `sf`, `logsf`, `hazard` and `ppf`, each called
        as ``(x, *parameters)``, and `rvs`. Its `names` give the order of the parameters, and
        ``help`` on it gives the formula.

    Raises
    ------
    BathtubError
        If there is no distribution of that name.

    See Also
    --------
    fit : Estimates the parameters from data.

    Notes
    -----
    ``bathtub.law`` is another name for this function.

    Examples
    --------
    >>> chen = bathtub.distribution("chen")
    >>> chen.names
    ('beta', 'lambda')
    >>> chen.sf([1, 10], 0.5, 0.02).round(3)
    array([0.966, 0.636])
    """
    if name not in MODELS:
        raise BathtubError(f"unknown model {name!r}. Use one of: {', '.join(MODELS)}.")
    return MODELS[name]

"""Ranks the fitted models by AICc, and says when the data cannot tell the leaders apart."""

from bathtub.own_data.estimates import METHODS, Estimate

# Burnham and Anderson's rule of thumb: a model within 2 of the lowest AICc has substantial support.
CLOSE = 2.0


def rank(estimates: list[Estimate]) -> list[Estimate]:
    """Set `rank` and `delta_aicc`. The result is by method, and within a method best first."""
    ranked = sorted((e for e in estimates if e.can_be_ranked), key=lambda e: e.aicc)
    for place, estimate in enumerate(ranked, 1):
        estimate.rank, estimate.delta_aicc = place, estimate.aicc - ranked[0].aicc
    rest = [e for e in estimates if e.method == "mle" and not e.rank]
    rest.sort(key=lambda e: (e.law.discrete, not e.parameters))
    order = [e.law.name for e in ranked + rest]
    return sorted(estimates, key=lambda e: (list(METHODS).index(e.method), order.index(e.law.name)))


def leaders(estimates: list[Estimate]) -> list[Estimate]:
    """The best of the ranked models, and then those that cannot be told from it."""
    return sorted((e for e in estimates if e.delta_aicc <= CLOSE), key=lambda e: e.delta_aicc)


def contenders(estimates: list[Estimate]) -> list[Estimate]:
    """The leaders, and any model that BIC puts as near the best or ahead of it.

    AICc charges little for a second failure mode, and now and then finds one by chance.
    BIC, which charges more, is the second opinion.
    """
    ranked = sorted((e for e in estimates if e.rank), key=lambda e: e.delta_aicc)
    return [e for e in ranked if min(e.delta_aicc, e.bic - ranked[0].bic) <= CLOSE]


def closeness(estimates: list[Estimate]) -> str:
    """A sentence if the leaders cannot be told apart; otherwise nothing."""
    titles = [estimate.law.title for estimate in leaders(estimates)]
    if len(titles) < 2:
        return ""
    return (
        f"These data cannot tell the {', '.join(titles[:-1])} and {titles[-1]} models apart: "
        f"their AICc values lie within {CLOSE:g} of the best."
    )

"""Ranks the fitted models by AICc, and says when the data cannot tell the leaders apart."""

from dataclasses import replace
from math import nan

from bathtub.core.formatting import listed
from bathtub.own_data.analysis.estimates import METHODS, Estimate

# Burnham and Anderson's rule of thumb: a model within 2 of the lowest AICc has substantial support.
# Beyond 4 it has considerably less.
CLOSE = 2.0
PLAUSIBLE = 4.0


def rank(estimates: list[Estimate]) -> list[Estimate]:
    """The estimates with their ranks: in order of method, and within a method best first."""
    by_aicc = sorted((e for e in estimates if e.can_be_ranked), key=lambda e: e.scores.aicc)
    ranked = []
    for place, e in enumerate(by_aicc, 1):
        gap = e.scores.aicc - by_aicc[0].scores.aicc
        ranked.append(replace(e, scores=replace(e.scores, rank=place, delta_aicc=gap)))
    rest = [e for e in estimates if not e.can_be_ranked]
    rest.sort(key=lambda e: (e.distribution.discrete, not e.parameters))
    order = [e.distribution for e in ranked + rest if e.method == "mle"]
    return sorted(
        ranked + rest, key=lambda e: (list(METHODS).index(e.method), order.index(e.distribution))
    )


def leaders(estimates: list[Estimate]) -> list[Estimate]:
    """Of what `rank` returned: the best model, then those that cannot be told from it."""
    return [e for e in estimates if e.scores.delta_aicc <= CLOSE]


def contenders(estimates: list[Estimate]) -> list[Estimate]:
    """The best model, then those that AICc or BIC finds plausible.

    AICc charges little for a second failure mode, and now and then finds one by chance.
    BIC, which charges more, is the second opinion.
    """
    ranked = [e for e in estimates if e.scores.rank]
    best_bic = ranked[0].scores.bic if ranked else nan
    return [e for e in ranked if min(e.scores.delta_aicc, e.scores.bic - best_bic) <= PLAUSIBLE]


def closeness(estimates: list[Estimate]) -> str:
    """A sentence if the leaders cannot be told apart; otherwise nothing."""
    titles = [estimate.distribution.title for estimate in leaders(estimates)]
    if len(titles) < 2:
        return ""
    return (
        f"These data cannot tell the {listed(titles)} models apart: "
        f"their AICc values lie within {CLOSE:g} of the best."
    )

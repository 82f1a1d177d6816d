"""Fills in the templates for a user's data: the page, and what a notebook shows."""

from typing import Any

from bathtub.own_data.analysis import cautions, estimates, ranking
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.output import bayes_text, quantity_text, shape_text, terminal, wording
from bathtub.reporting.pages import environment


def render(template: str, study: Study, **more: Any) -> str:
    env = environment()
    env.filters["fixed"] = lambda value, places=2: terminal.fixed(value, places).replace("-", "−")
    env.globals.update(
        study=study,
        say=wording,
        bayes=bayes_text,
        text=quantity_text,
        shape=shape_text,
        terminal=terminal,
        ranking=ranking,
        methods=estimates.METHODS,
        extrapolations=cautions.EXTRAPOLATIONS,
        hpd_levels=estimates.HPD_LEVELS,
    )
    return env.get_template(template).render(**more)

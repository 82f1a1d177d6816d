"""The page for a user's data."""

from functools import partial
from typing import Any

import numpy as np

from bathtub import __version__
from bathtub.inference.failures import report_failure
from bathtub.own_data.analysis.groups import Study
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.output import bayes_figures, bayes_text, figures, group_figures
from bathtub.own_data.output.templates import render
from bathtub.reporting.style import COLOURS, house_style
from bathtub.reporting.svg import HEIGHT, svg_densities, svg_image

_GROUP_ROW = 0.3  # in inches


def _bayes_images(part: Analysis, is_grouped: bool) -> dict[str, bytes]:
    """Among groups only the featured models get theirs, or there could be a thousand."""
    images = {}
    for e in bayes_text.featured(part) if is_grouped else part.by("bayes"):
        dist = e.distribution
        posteriors = [
            partial(bayes_figures.prior_and_posterior, estimate=e, i=i)
            for i in range(len(e.bayes.marginals))
        ]
        draw = partial(bayes_figures.predictive, is_discrete=dist.discrete, request=part.request)
        predictions = [partial(draw, prediction=p) for p in e.bayes.predictions]
        for kind, panels in (("posterior", posteriors), ("predictive", predictions)):
            try:
                if panels:
                    images[f"{dist.name} {kind}"] = svg_densities(panels)
            except Exception as error:  # the page stands without it
                report_failure(error)
    return images


def _images(study: Study) -> dict[Any, dict[str, bytes]]:
    """By group, and under "all" those of the groups together."""
    is_few = len(study.parts) <= len(COLOURS)
    kinds = list(figures.KINDS) if is_few else ["reliability", "hazard"]
    if is_few and len(study.request.models) == 1:
        kinds.remove("models")  # it would only repeat the plot of the reliability
    images: dict[Any, dict[str, bytes]] = {}
    groups = []
    start = figures.first_age_seen(study.parts)
    for i, part in enumerate(study.parts):
        images[i] = _bayes_images(part, study.is_grouped)
        if not figures.can_plot(part):
            continue
        # A group's own plots show its best model, whose shape its headline gives.
        models = sorted(part.summary.models, key=lambda estimate: estimate is not part.best)
        own = figures.Plots(part, models, figures.first_age_seen([part]))
        images[i] |= {kind: svg_image(partial(figures.KINDS[kind], own)) for kind in kinds}
        groups.append(figures.Plots(part, part.summary.models, start))
        if own.start == start:  # they span the same models
            groups[-1].bands = own.bands
    if study.is_grouped and groups:
        height = max(HEIGHT, _GROUP_ROW * len(study.parts))
        images["all"] = {"lives": svg_image(partial(group_figures.lives, study=study), height)}
        for kind in ("reliability", "hazard") if is_few else ():
            draw = partial(group_figures.curves, study=study, fitted=groups, kind=kind)
            images["all"][kind] = svg_image(draw)
    return images


def render_page(study: Study) -> str:
    with house_style(), np.errstate(all="ignore"):
        images = _images(study)
    return render("own_data.html", study, images=images, version=__version__)

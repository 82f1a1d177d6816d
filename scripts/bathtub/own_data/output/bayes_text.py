"""What is said of a Bayesian fit: the notes on its figures, and the warnings about its priors."""

from collections.abc import Iterable
from math import isnan

from bathtub.core.formatting import capitalised, listed, number
from bathtub.own_data.analysis.bayes_results import MOMENTS, Prediction
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.output.quantity_text import p_value

_FAR_TAIL = "parameter values of probability under about 1e-9"


def has_given_priors(estimate: Estimate) -> bool:
    return any(marginal.is_given for marginal in estimate.bayes.marginals)


def featured(part: Analysis) -> list[Estimate]:
    """The posteriors to show first: those under the user's priors, or the best by LOO."""
    found = [e for e in (*part.by_loo, *part.by("bayes")) if e.bayes.marginals]
    return [e for e in part.by("bayes") if has_given_priors(e)] or found[:1]


def _like_prior(names: list[str]) -> str:
    if len(names) == 1:
        return f"The posterior of {names[0]} is little more than its prior."
    return f"The posteriors of {listed(names)} are little more than their priors."


def _piled(name: str, bounds: Iterable[float]) -> str:
    return (
        f"The posterior of {name} piles up at its prior's bound of "
        f"{listed(f'{bound:.4g}' for bound in bounds)}, so the bound shapes the result. Widen it, "
        "unless it is a known limit."
    )


def _conflict(estimate: Estimate) -> str:
    conflict = estimate.bayes.conflict
    if not conflict:
        return ""
    text = f"The priors and the data conflict ({p_value(conflict.p)})"
    values = [f"{name} = {number(x, 3)}" for name, x in conflict.unexpected.items()]
    if values:
        text += f": the data alone give {listed(values)}"
    return f"{text}. Check the priors, and the unit of time."


def _about_priors(estimate: Estimate, names: Iterable[str]) -> list[str]:
    by_name = dict(zip(estimate.distribution.names, estimate.bayes.marginals, strict=False))
    marginals = {name: by_name[name] for name in names if name in by_name}
    unmoved = [name for name, marginal in marginals.items() if marginal.is_like_prior]
    found = [_conflict(estimate), _like_prior(unmoved) if unmoved else ""]
    found += [_piled(name, m.piled_at) for name, m in marginals.items() if m.piled_at]
    return list(filter(None, found))


def prior_remarks(estimate: Estimate) -> list[str]:
    return _about_priors(estimate, estimate.distribution.names)


def prior_warnings(part: Analysis) -> list[str]:
    """For the models that have the user's priors. Under the defaults these are only notes."""
    found = []
    request = part.request
    if part.bounds and request.needs_bayes and len(part.estimates) < max(len(request.priors), 1):
        found.append(
            "Nothing has failed, so a model has a posterior only if you give a prior for each of "
            "its parameters."
        )
    for e in part.by("bayes"):
        if e.distribution.name in part.request.priors:
            remarks = prior_remarks(e) + ([] if e.bayes.predictions else list(e.notes[-1:]))
            if e.bayes.draws and e.bayes.draws.warning:
                remarks.append(e.bayes.draws.warning)
            found += [f"{e.distribution.title}, by Bayes. {' '.join(remarks)}"] if remarks else []
    return found


def default_prior_remarks(part: Analysis) -> list[str]:
    """The same in brief, for the other models."""
    others = [e for e in part.by("bayes") if not has_given_priors(e)]
    unmoved = [
        f"{e.distribution.name}.{name}"
        for e in others
        for name, marginal in zip(e.distribution.names, e.bayes.marginals, strict=False)
        if marginal.is_like_prior
    ]
    conflicts = [e.distribution.name for e in others if e.bayes.conflict]
    found = [f"The posterior is little more than the default prior for {listed(unmoved)}."]
    found = found if unmoved else []
    if conflicts:
        found.append(f"The default priors and the data conflict for {listed(conflicts)}.")
    return found


def parameter_notes(estimate: Estimate, i: int) -> list[str]:
    about_priors = _about_priors(estimate, [estimate.distribution.names[i]])
    return [*estimate.bayes.marginals[i].notes, *about_priors]


def summary_notes(estimate: Estimate) -> list[str]:
    """Why a figure of the posterior is missing or rough. Each note once, after its parameters."""
    sharing: dict[str, list[str]] = {}
    for name, marginal in zip(estimate.distribution.names, estimate.bayes.marginals, strict=True):
        for note in marginal.notes:
            sharing.setdefault(note, []).append(name)
    return [f"For {listed(names)}: {note}" for note, names in sharing.items()]


def future_failure(prediction: Prediction) -> str:
    units = prediction.rank.units
    order = prediction.rank.order
    if units == 1:
        return "One new unit"
    if order in (1, units):
        return f"{'First' if order == 1 else 'Last'} of {units:,}"
    return f"Median of {units:,} (no. {order:,})"


def _the(names: Iterable[str], one: str, several: str) -> str:
    names = list(names)
    return f"the {listed(names)} {one if len(names) == 1 else several}"


def missing_moments(prediction: Prediction) -> str:
    """Why some are empty, if any is."""
    existing = prediction.existing
    found = []
    unreached = [MOMENTS[i] for i in range(existing) if isnan(prediction.moments[i])]
    if unreached:
        found.append(f"{_the(unreached, 'rests', 'rest')} on a tail that the draws do not reach.")
    if existing < len(MOMENTS):
        found.append(
            f"{_the(MOMENTS[existing:], 'does', 'do')} not exist: the posterior allows parameters "
            "under which lives have too long a tail. Bounded priors can rule those out."
        )
    return " ".join(map(capitalised, found))


def trimmed_moments(prediction: Prediction) -> str:
    """Stand-ins for the missing moments, if it is only the far tail that spoils them."""
    values = [
        f"{name} {number(value)}"
        for name, value, moment in zip(
            MOMENTS, prediction.trimmed, prediction.moments, strict=False
        )
        if isnan(moment)
    ]
    if not values:
        return ""
    return f"Without {_FAR_TAIL}: {', '.join(values)}."


def prediction_notes(prediction: Prediction) -> list[str]:
    found = [missing_moments(prediction), trimmed_moments(prediction), prediction.caution]
    if len(prediction.region) > 1:
        pieces = listed(f"{number(low, 3)} to {number(high, 3)}" for low, high in prediction.region)
        found.append(f"The HPD limits are the outer ends of a region in pieces: {pieces}.")
    return list(filter(None, found))


def moment_cells(prediction: Prediction) -> list[str]:
    """For a table. `moment_legend` explains its marks."""
    trimmed = [f"({number(value)})" for value in prediction.trimmed] + ["−"] * len(MOMENTS)
    return [trimmed[i] if isnan(x) else number(x) for i, x in enumerate(prediction.moments)]


def moment_legend(estimate: Estimate, shown: int = len(MOMENTS)) -> list[str]:
    """For a table of the first so many moments."""
    predictions = estimate.bayes.predictions
    found = []
    if any(isnan(x) for p in predictions for x in p.moments[:shown]):
        found.append("A missing moment does not exist, or the draws cannot estimate it.")
    if any(isnan(x) for p in predictions for x in p.moments[: min(shown, len(p.trimmed))]):
        found.append(f"A figure in brackets stands in for it, and leaves out {_FAR_TAIL}.")
    return [" ".join(found)] if found else []

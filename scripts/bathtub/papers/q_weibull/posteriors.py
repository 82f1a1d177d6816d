"""Tables 3 and 4, and the tables that we add about the same posteriors."""

from dataclasses import dataclass
from math import sqrt
from typing import Any

from bathtub.comparison.summaries import (
    LOWER,
    UPPER,
    add_methods,
    diagnostics_table,
    effective_draws,
    hpd_limits,
    load_draws,
    summary,
    winbugs_summary,
)
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.summaries.arviz import array_stats
from bathtub.inference.summaries.draws import Draws, Statistic
from bathtub.papers.q_weibull.inputs import (
    SYMBOLS,
    TABLE6_ORDER,
    TABLES,
    AllPriors,
    Priors,
    TablePriors,
    by_number,
)
from bathtub.simulation import measures

_SETTINGS = sorted(TABLE6_ORDER)


@dataclass(frozen=True)
class PriorOnly:
    """Exact summaries of the priors, shaped like those of a posterior."""

    priors: list[Any]

    def mean(self, i: int) -> Statistic:
        mean, sd, _ = self.priors[i].moments()
        return Statistic(mean, 0.0, sd)

    def sd(self, i: int) -> Statistic:
        _, sd, kurtosis = self.priors[i].moments()
        return Statistic(float(sd), 0.0, sd * sqrt(kurtosis - 1) / 2)

    def quantile(self, i: int, p: float) -> Statistic:
        x = self.priors[i].ppf(p)
        return Statistic(float(x), 0.0, float(sqrt(p * (1 - p)) / self.priors[i].pdf(x)))


def row_label(setting: int, priors: Priors, i: int) -> str:
    return f"Setting {setting} / {SYMBOLS[i]} ~ {parse_priors(priors)[i]}"


def prediction_label(context: Context) -> str:
    """For the priors behind the predictions."""
    return "For prediction" if context.is_given("prediction_priors") else "Appendix"


def prediction_name(context: Context) -> str:
    """The same, within a sentence."""
    is_given = context.is_given("prediction_priors")
    return "the priors given for prediction" if is_given else "the appendix's priors"


def table_of(setting: int) -> str:
    return next(table for table, settings in TABLES.items() if setting in settings)


def reference_draws(context: Context, setting: int) -> Draws:
    return load_draws(context, f"posteriors_{table_of(setting)}", str(setting))


def paper_sampler_draws(context: Context, setting: int) -> Draws:
    return load_draws(context, f"chains_{table_of(setting)}", str(setting))


def posterior_table(context: Context, priors: TablePriors, paper_draws: int) -> Table:
    """Table 3 or 4: summaries of q, β and η under six settings of the priors.

    The values are those of the reference posteriors, by emcee (`reference` in sampling.py). The
    paper used WinBUGS, so we also run its kind of sampler (`componentwise` there). How well that
    mixes sets the MC error column and the tolerance.
    """
    result = Table("Prior")
    for setting, own in by_number(priors).items():
        reference = reference_draws(context, setting)
        chains = paper_sampler_draws(context, setting)
        for i in range(3):
            cells = winbugs_summary(reference, i, chains, paper_draws)
            # The paper's text says highest density, while WinBUGS gives equal tails.
            effective_size = effective_draws(chains, i, paper_draws)
            shortest = hpd_limits(reference, i, effective_size, context.rng(setting, i))
            for end, limit in zip((LOWER, UPPER), shortest, strict=True):
                cells[end] = cells[end].or_read_as("highest-density intervals", limit)
            result.add(row_label(setting, own, i), cells)
    return result


def beside_priors(context: Context, priors: AllPriors, prediction_priors: Priors) -> Table:
    table = Table("Prior")
    settings = by_number(*priors.values())
    cases = {f"Setting {k}": (reference_draws(context, k), own) for k, own in settings.items()}
    cases[prediction_label(context)] = (load_draws(context, "appendix"), prediction_priors)
    for case, (draws, own) in cases.items():
        prior = PriorOnly(parse_priors(own))
        for i in range(3):
            cells = summary(draws, i)
            low, high = array_stats().hdi(draws.flat[i], 0.95)
            table.add(
                f"{case} / {SYMBOLS[i]} ~ {prior.priors[i]}",
                {
                    "Prior alone / mean": prior.mean(i).value,
                    "Prior alone / SD": prior.sd(i).value,
                    "Posterior / mean": cells["Mean"],
                    "Posterior / SD": cells["SD"],
                    "Posterior 95% HPD / lower": low,
                    "Posterior 95% HPD / upper": high,
                    "Skewness": measures.skewness(draws.flat[i]),
                },
            )
    return table


def samplers(context: Context) -> Table:
    table = Table("Setting, parameter, sampler")
    for k in _SETTINGS:
        methods = {
            "emcee": reference_draws(context, k),
            "Componentwise": paper_sampler_draws(context, k),
        }
        add_methods(table, f"Setting {k}", SYMBOLS, methods)
    return table


def diagnostics(context: Context) -> Table:
    chains = {f"emcee / Setting {k}": reference_draws(context, k) for k in _SETTINGS}
    chains[f"emcee / {prediction_label(context)}"] = load_draws(context, "appendix")
    chains |= {f"Componentwise / Setting {k}": paper_sampler_draws(context, k) for k in _SETTINGS}
    return diagnostics_table(chains)

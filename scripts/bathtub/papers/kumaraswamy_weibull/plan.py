"""The paper's jobs."""

from bathtub.core.plan import Job, Settings
from bathtub.papers.kumaraswamy_weibull.inputs import CORRECTED, DATASETS, POSTERIOR_TABLES


def _for_dataset(data: str, number: int, settings: Settings) -> list[Job]:
    own, reads, which = settings["kumaraswamy_weibull"], (data,), {"data": data}
    sampler, gibbs = which | {"effort": settings["sampler"]}, (f"gibbs_{data}",)
    run = which | {"burn_in": own["burn_in"], "draws": own["draws"]}
    wide = sampler | {"log_sd": own["wide_log_sd"]}
    return [
        Job(f"emcee_{data}", "store", "sampling:reference", sampler, (), reads, 4),
        Job(f"gibbs_{data}", "store", "sampling:gibbs", run, (), reads, 8),
        Job(f"wide_{data}", "store", "sampling:wide", wide, (), (CORRECTED[data],), 15),
        Job(POSTERIOR_TABLES[data], "table", "posteriors:posterior_table", which, gibbs, reads),
        Job(f"figure{number}", "figure", "figures:posterior_densities", which, gibbs, reads),
        Job(f"figure{number + 2}", "figure", "figures:predictive_density", which, (), reads),
    ]


def jobs(settings: Settings) -> list[Job]:
    both = tuple(DATASETS)
    chains = tuple(f"{sampler}_{data}" for data in both for sampler in ("emcee", "gibbs"))
    wide, all_data = tuple(f"wide_{data}" for data in both), (*both, "meeker_escobar")
    return [
        Job("mle", "table", "classical:mle", datasets=both),
        *(job for k, data in enumerate(both, 1) for job in _for_dataset(data, k, settings)),
        Job("table3", "table", "prediction:table3", datasets=both),
        Job("table4", "table", "prediction:table4", datasets=both),
        Job("bivariate", "figure", "figures:bivariate", datasets=both),
        Job("samplers", "table", "posteriors:samplers", {}, chains, both),
        Job("wide_priors", "table", "wide:table", {}, wide, all_data),
        Job("wide_priors_figure", "figure", "wide:figure", {}, wide, all_data),
        Job("diagnostics", "table", "posteriors:diagnostics", needs=chains + wide),
        Job("comparison", "comparison", "causes:comparison", {}, chains[1::2], both, 5),
        Job("recovered", "figure", "finding_figure:recovered", {}, ("comparison",), both),
        Job("claims", "claims", "claims:claims", datasets=both),
    ]

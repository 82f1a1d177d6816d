"""The paper's jobs."""

from bathtub.core.plan import Job, Settings, shard_names, sharded
from bathtub.papers.discrete_chen.inputs import Q_PRIORS


def jobs(settings: Settings) -> list[Job]:
    own, tables, aarset = settings["discrete_chen"], tuple(Q_PRIORS), ("aarset",)
    size, caps = {"replicates": own["replicates"]}, {"caps": own["beta_caps"]}
    seconds = own["replicates"] / 300
    few = {"replicates": max(own["replicates"] // 4, 20)}
    at_each_truth = {"replicates": max(own["replicates"] // 20, 20)}
    studies = {table: shard_names(f"risks_{table}", settings) for table in tables}
    both = tuple(name for names in studies.values() for name in names)
    return [
        *(
            job
            for t in tables
            for job in sharded(
                f"risks_{t}", "study:risks_shard", size | {"table": t}, settings, seconds
            )
        ),
        # The other readings miss by so much that fewer replicates show it.
        *sharded("readings", "study:readings_shard", few, settings | {"shards": 1}, seconds / 4),
        *(Job(t, "table", "tables:risk_table", caps | {"table": t}, studies[t]) for t in tables),
        Job("approximation", "table", "tables:approximation", needs=both),
        Job("missing_mle", "table", "tables:missing_mle", caps, both),
        Job("risks", "figure", "figures:risks", needs=(*tables, "approximation", "missing_mle")),
        *sharded("map", "fixed_truth:map_shard", at_each_truth, settings, seconds / 4),
        Job("fixed_truth", "table", "fixed_truth:table", needs=shard_names("map", settings)),
        Job("risk_map", "figure", "figures:risk_map", needs=("fixed_truth",)),
        Job("example", "table", "example:table", datasets=aarset),
        Job("example_figure", "figure", "figures:example", {}, ("example",), aarset),
        Job(
            "comparison",
            "comparison",
            "causes:comparison",
            {},
            (*both, "readings_shard1"),
        ),
        Job(
            "printed_risks", "figure", "finding_figure:printed_risks", needs=("comparison", *tables)
        ),
        Job("claims", "claims", "claims:claims"),
    ]

# A job of a rule with wildcards is a target too, by the name that a run shows for it: for example
# q_weibull_chains_table3 or q_weibull_ml_shard2.

for target, files in store_targets().items():

    rule:
        """One job's chains or replicates."""
        name:
            target
        input:
            files,

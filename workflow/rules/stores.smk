# A job of a rule with wildcards is a target too, by the name that a run shows for it: for example
# q_weibull_chains_table3 or weibull_claim_bootstrap_shard2.

for target, files in targets_for(store_jobs()).items():

    rule:
        """One job's chains or replicates."""
        name:
            target
        input:
            files,


# Programs may name any of a study's first four shards, whatever the number that it has.
for target, files in targets_for(spare_shards()).items():

    rule:
        """Nothing to compute: the study has fewer shards."""
        name:
            target
        input:
            files,

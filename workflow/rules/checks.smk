# One rule, check_<name>, for each entry of `checks` in config.yaml. See docs/check.md.
# If the table has a simulation, the shards of the rule rerun_<name> come before it.

from bathtub.checking import files as check_files
from bathtub.checking.effort import shared_out
from bathtub.pipeline.workload import rerun_seconds, rerun_sizes

# The search for another labelling of a simulation may take this share of the time of its rerun.
SHARE_FOR_LABELLING = 0.2

for name, file in config["checks"].items():
    content = check_files.content_of(file)
    files = check_files.inputs_of(file, content)
    page, *beside = (f"results/checks/{name}/{path}" for path in check_files.outputs_of(content))
    seconds = check_seconds(*files)
    shard_files = []
    stores = []

    # These are written out, because a rule that inherits cannot take its name from a variable.
    if check_files.has_simulation(content):
        sizes = rerun_sizes(content)
        shards = Shards(rerun_seconds(content, sizes), most=len(sizes))
        longest = max(
            rerun_seconds(content, (sizes[row] for row in rows))
            for rows in shared_out(sizes, len(shards.numbers))
        )
        store = f"results/checks/{name}/store/shard{{shard}}.npz"
        shard_outputs = [store, manifest("checks", f"rerun_{name}_shard{{shard}}")]
        shard_files = expand(shard_outputs, shard=shards.numbers)
        stores = expand(store, shard=shards.numbers)
        seconds += SHARE_FOR_LABELLING * rerun_seconds(content, sizes)

        rule:
            """One shard of the rerun of another paper's simulation."""
            name:
                f"rerun_{name}"
            input:
                by_content(file),
            output:
                shard_outputs,
            log:
                f"logs/rerun_{name}_shard{{shard}}.log",
            priority: longest
            resources:
                mem_mb=megabytes_allowed,
                runtime=minutes_allowed,
            params:
                **rules.job.params,
                function="bathtub.checking.rerunning.shards:rerun_shard",
                file=verbatim(file),
                rerun_seed=config["seed"],
                shard=shards.share,
            shell:
                COMMAND

    rule:
        """The check of a table from another paper."""
        name:
            f"check_{name}"
        input:
            by_content(*files),
            page_templates(),
            shard_files,
        output:
            shown(page, "Checked tables", f"The check of {name}"),
            beside,
            manifest("checks", f"check_{name}"),
        log:
            f"logs/check_{name}.log",
        priority: seconds
        resources:
            mem_mb=megabytes_allowed,
            runtime=minutes_allowed,
        params:
            **rules.job.params,
            function="bathtub.checking.api:check_configured",
            file=verbatim(file),
            rerun_seed=config["seed"],
            shards=stores,
        shell:
            COMMAND

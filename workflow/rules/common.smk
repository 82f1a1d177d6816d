# The rules that all others inherit from. They make nothing themselves.
#
# A rule that inherits gives its input, output and log, and these params:
#   function   what the job calls, as "module:function"
#   any other  a keyword argument of that function. A paper's inputs come by `paper_input`
# A long job gives its expected seconds as its priority. It then starts early, has that share of
# the progress bar, and asks a cluster for enough time. `scaled` makes them grow with its settings.
#
# Once all rules are defined, hooks.prepare_run adds three things to each: `params.arguments`, which
# is those keywords in JSON; `params.changes`, the changed inputs behind the job; and an input that
# reruns the job if its manifest is out of date.

COMMAND = (
    "{params.python} {params.function} --arguments {params.arguments:q}"
    " --changes {params.changes:q}"
    " --seed {params.seed} --size {params.size} --output {output:q} --input {input:q} 2> {log:q}"
)


wildcard_constraints:
    shard=r"[1-9]\d*",


rule job:
    """The template for every job."""
    output:
        ".snakemake/bathtub-template/{name}",  # where no file of a user's can match it
    log:
        ".snakemake/bathtub-template/{name}.log",
    resources:
        mem_mb=megabytes_allowed,
        runtime=minutes_allowed,
    params:
        python=python_command,
        seed=config["seed"],
        size=config["size"],
    shell:
        COMMAND


# On a cluster, several tables and figures share one job. But a group cannot wait for a job that
# waits for the group, so those that follow the comparison inherit from `job`.
use rule job as table with:
    """The template for a table that is made before the comparison."""
    group:
        "small"


use rule job as figure with:
    """The template for a figure that is made before the comparison."""
    group:
        "small"

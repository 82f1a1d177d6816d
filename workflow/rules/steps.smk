# One rule for each table, figure, chain and shard. They are not written out here:
#   scripts/bathtub/papers/<paper>/plan.py  lists a paper's jobs, and what each one needs
#   scripts/bathtub/pipeline/graph.py       makes a step of each, and adds the reports
# docs/architecture.md has a picture of one paper's rules. `snakemake --list-rules` names them all.

for step in pipeline.steps:

    rule:
        name:
            step.rule
        input:
            step.inputs,
            staleness.flag(step.rule),
        output:
            [
                (
                    report(
                        path,
                        caption="../../report/templates/caption.rst",
                        category=step.category,
                        labels={"Item": step.title},
                    )
                    if path == step.shown
                    else path
                )
                for path in step.files
            ],
        log:
            step.log,
        priority: round(10 * step.seconds)
        group:
            step.group
        resources:
            mem_mb=1000,
            runtime=step.minutes,
        params:
            job=hooks.verbatim(step.order),
            title=step.title,
        message:
            step.rule
        run:
            hooks.run_job(pipeline, rule, params.job, log[0])

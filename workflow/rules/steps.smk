# One rule for each step that the papers and the configuration declare.

for step in pipeline.steps:

    rule:
        name:
            step.rule
        input:
            step.inputs,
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
        priority: round(step.seconds)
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
        shell:
            hooks.COMMAND

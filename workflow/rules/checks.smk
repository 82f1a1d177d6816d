# One rule, check_<name>, for each entry of `checks` in config.yaml. See docs/check.md.

from bathtub.checking import files as check_files

for name, file in config["checks"].items():
    page, *beside = (f"results/checks/{name}/{output}" for output in check_files.OUTPUTS)

    # Written out, because a rule that inherits cannot take its name from a variable.
    rule:
        """The check of a table from another paper."""
        name:
            f"check_{name}"
        input:
            [ancient(path) for path in check_files.inputs_of(file)],
            page_templates(),
        output:
            shown(page, "Checked tables", f"The check of {name}"),
            beside,
            manifest("checks", f"check_{name}"),
        log:
            f"logs/check_{name}.log",
        priority: 10
        resources:
            mem_mb=1000,
            runtime=minutes_allowed,
        params:
            **rules.job.params,
            function="bathtub.checking.api:check_configured",
            file=file,
        shell:
            COMMAND

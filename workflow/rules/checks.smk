# One rule, check_<name>, for each entry of `checks` in config.yaml. See docs/check.md.

from bathtub.checking import files as check_files

for name, file in config["checks"].items():
    files = check_files.inputs_of(file)
    page, *beside = (f"results/checks/{name}/{output}" for output in check_files.OUTPUTS)

    # Written out, because a rule that inherits cannot take its name from a variable.
    rule:
        """The check of a table from another paper."""
        name:
            f"check_{name}"
        input:
            by_content(*files),
            page_templates(),
        output:
            shown(page, "Checked tables", f"The check of {name}"),
            beside,
            manifest("checks", f"check_{name}"),
        log:
            f"logs/check_{name}.log",
        priority: check_seconds(*files)
        resources:
            mem_mb=megabytes_allowed,
            runtime=minutes_allowed,
        params:
            **rules.job.params,
            function="bathtub.checking.api:check_configured",
            file=verbatim(file),
        shell:
            COMMAND

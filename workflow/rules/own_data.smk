# One rule, fit_<name>, for each entry of `datasets` in config.yaml. See docs/own-data.md.


def bayes_files(folder):
    return [f"{folder}/posterior.csv", f"{folder}/predictive.csv", directory(f"{folder}/draws")]


for name, options in config["datasets"].items():

    # Written out, because a rule that inherits cannot take its name from a variable.
    rule:
        """The models fitted to a data set of your own."""
        name:
            f"fit_{name}"
        input:
            by_content(options["file"]),
            page_templates(),
        output:
            shown(f"results/own_data/{name}/index.html", "Your data", f"Models fitted to {name}"),
            f"results/own_data/{name}/summary.csv",
            f"results/own_data/{name}/fits.csv",
            f"results/own_data/{name}/reliability.csv",
            bayes_files(f"results/own_data/{name}") if asks_for_bayes(options) else [],
            manifest("own_data", f"fit_{name}"),
        log:
            f"logs/fit_{name}.log",
        priority: fit_seconds(options)
        resources:
            mem_mb=megabytes_allowed,
            runtime=minutes_allowed,
        params:
            **rules.job.params,
            function="bathtub.own_data.command:fit_configured",
            options={**options, "seed": config["seed"]},
        shell:
            COMMAND

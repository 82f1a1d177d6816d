# The q-Weibull paper: Bayesian against classical estimates, for generator failures.
# The templates `job`, `table` and `figure` are in common.smk, and the helpers in helpers.smk.

# Chains and replicates.


use rule job as q_weibull_appendix with:
    """The reference posterior under the priors of the paper's appendix."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/store/appendix.npz"),
    log:
        "logs/q_weibull_appendix.log",
    priority: scaled(2, "sampler")
    params:
        function="bathtub.papers.q_weibull.sampling:appendix",
        priors=paper_input("q_weibull", "prediction_priors"),
        sampler=config["sampler"],


use rule job as q_weibull_posteriors with:
    """The reference posteriors under the six priors of one table."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/store/posteriors_{table}.npz"),
    log:
        "logs/q_weibull_posteriors_{table}.log",
    wildcard_constraints:
        table="table3|table4",
    priority: scaled(4, "sampler")
    params:
        function="bathtub.papers.q_weibull.sampling:reference",
        priors=paper_input("q_weibull", "priors.{table}"),
        table="{table}",
        sampler=config["sampler"],


use rule job as q_weibull_chains with:
    """The paper's own sampler under the six priors of one table."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/store/chains_{table}.npz"),
    log:
        "logs/q_weibull_chains_{table}.log",
    wildcard_constraints:
        table="table3|table4",
    priority: scaled(7, "q_weibull.burn_in", "q_weibull.draws")
    params:
        function="bathtub.papers.q_weibull.sampling:componentwise",
        priors=paper_input("q_weibull", "priors.{table}"),
        table="{table}",
        burn_in=config["q_weibull"]["burn_in"],
        draws=config["q_weibull"]["draws"],


q_weibull_ml_shards = Shards(seconds=config["q_weibull"]["replicates"] / 1300)


use rule job as q_weibull_ml with:
    """One shard of the simulation of the MLE."""
    output:
        result("results/q_weibull/store/ml_shard{shard}.npz"),
    log:
        "logs/q_weibull_ml_shard{shard}.log",
    priority: q_weibull_ml_shards.seconds_each
    params:
        function="bathtub.papers.q_weibull.study:ml_shard",
        sizes=paper_input("q_weibull", "sample_sizes"),
        truths=paper_input("q_weibull", "truths"),
        replicates=config["q_weibull"]["replicates"],
        shard=q_weibull_ml_shards.share,


q_weibull_bayes_shards = Shards(seconds=config["q_weibull"]["bayes_replicates"] / 130)


use rule job as q_weibull_bayes with:
    """One shard of the simulation of the Bayes estimates."""
    output:
        result("results/q_weibull/store/bayes_shard{shard}.npz"),
    log:
        "logs/q_weibull_bayes_shard{shard}.log",
    priority: q_weibull_bayes_shards.seconds_each
    params:
        function="bathtub.papers.q_weibull.study:bayes_shard",
        truths=paper_input("q_weibull", "truths"),
        replicates=config["q_weibull"]["bayes_replicates"],
        sizes=paper_input("q_weibull", "bayes_sizes"),
        priors=paper_input("q_weibull", "bayes_priors"),
        draws=config["q_weibull"]["bayes_draws"],
        shard=q_weibull_bayes_shards.share,


# The paper's tables.


use rule table as q_weibull_table1 with:
    """Table 1. The generator data."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/table1.csv"),
    log:
        "logs/q_weibull_table1.log",
    params:
        function="bathtub.papers.q_weibull.classical:table1",


use rule table as q_weibull_table2 with:
    """Table 2. Classical estimates."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/table2.csv"),
    log:
        "logs/q_weibull_table2.log",
    params:
        function="bathtub.papers.q_weibull.classical:table2",
        interval=paper_input("q_weibull", "interval"),


use rule table as q_weibull_table3 with:
    """Table 3. Posteriors under uniform priors."""
    input:
        expand(rules.q_weibull_posteriors.output, table="table3"),
        expand(rules.q_weibull_chains.output, table="table3"),
    output:
        result("results/q_weibull/table3.csv"),
    log:
        "logs/q_weibull_table3.log",
    params:
        function="bathtub.papers.q_weibull.posteriors:posterior_table",
        priors=paper_input("q_weibull", "priors.table3"),
        paper_draws=paper_input("q_weibull", "paper_draws"),


use rule table as q_weibull_table4 with:
    """Table 4. Posteriors under uniform and gamma priors."""
    input:
        expand(rules.q_weibull_posteriors.output, table="table4"),
        expand(rules.q_weibull_chains.output, table="table4"),
    output:
        result("results/q_weibull/table4.csv"),
    log:
        "logs/q_weibull_table4.log",
    params:
        function="bathtub.papers.q_weibull.posteriors:posterior_table",
        priors=paper_input("q_weibull", "priors.table4"),
        paper_draws=paper_input("q_weibull", "paper_draws"),


use rule table as q_weibull_table5 with:
    """Table 5. Observed and predicted samples."""
    input:
        rules.q_weibull_appendix.output,
        dataset("generators"),
    output:
        result("results/q_weibull/table5.csv"),
    log:
        "logs/q_weibull_table5.log",
    priority: scaled(2, "q_weibull.predicted_samples")
    params:
        function="bathtub.papers.q_weibull.prediction:table5",
        samples=config["q_weibull"]["predicted_samples"],


use rule table as q_weibull_table6 with:
    """Table 6. Model selection criteria."""
    input:
        expand(rules.q_weibull_posteriors.output, table=["table3", "table4"]),
        expand(rules.q_weibull_chains.output, table=["table3", "table4"]),
        dataset("generators"),
    output:
        result("results/q_weibull/table6.csv"),
    log:
        "logs/q_weibull_table6.log",
    params:
        function="bathtub.papers.q_weibull.criteria:table6",
        paper_draws=paper_input("q_weibull", "paper_draws"),


# Tables that we add.


use rule table as q_weibull_intervals with:
    """Three kinds of interval for Table 2."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/intervals.csv"),
    log:
        "logs/q_weibull_intervals.log",
    params:
        function="bathtub.papers.q_weibull.classical:intervals",


use rule table as q_weibull_prior_and_posterior with:
    """Each prior beside its true posterior."""
    input:
        expand(rules.q_weibull_posteriors.output, table=["table3", "table4"]),
        rules.q_weibull_appendix.output,
    output:
        result("results/q_weibull/prior_and_posterior.csv"),
    log:
        "logs/q_weibull_prior_and_posterior.log",
    params:
        function="bathtub.papers.q_weibull.posteriors:beside_priors",
        priors=paper_input("q_weibull", "priors"),
        prediction_priors=paper_input("q_weibull", "prediction_priors"),


use rule table as q_weibull_samplers with:
    """Two samplers on each posterior."""
    input:
        expand(rules.q_weibull_posteriors.output, table=["table3", "table4"]),
        expand(rules.q_weibull_chains.output, table=["table3", "table4"]),
    output:
        result("results/q_weibull/samplers.csv"),
    log:
        "logs/q_weibull_samplers.log",
    params:
        function="bathtub.papers.q_weibull.posteriors:samplers",


use rule table as q_weibull_ml_study with:
    """The numbers behind Figure 2."""
    input:
        expand(rules.q_weibull_ml.output, shard=q_weibull_ml_shards.numbers),
    output:
        result("results/q_weibull/ml_study.csv"),
    log:
        "logs/q_weibull_ml_study.log",
    params:
        function="bathtub.papers.q_weibull.study:ml_table",
        sizes=paper_input("q_weibull", "sample_sizes"),
        truths=paper_input("q_weibull", "truths"),


use rule table as q_weibull_bayes_study with:
    """The Bayes simulation."""
    input:
        expand(rules.q_weibull_bayes.output, shard=q_weibull_bayes_shards.numbers),
    output:
        result("results/q_weibull/bayes_study.csv"),
    log:
        "logs/q_weibull_bayes_study.log",
    params:
        function="bathtub.papers.q_weibull.study:bayes_table",
        truths=paper_input("q_weibull", "truths"),
        sizes=paper_input("q_weibull", "bayes_sizes"),


use rule table as q_weibull_diagnostics with:
    """Convergence of every chain."""
    input:
        expand(rules.q_weibull_posteriors.output, table=["table3", "table4"]),
        rules.q_weibull_appendix.output,
        expand(rules.q_weibull_chains.output, table=["table3", "table4"]),
    output:
        result("results/q_weibull/diagnostics.csv"),
    log:
        "logs/q_weibull_diagnostics.log",
    params:
        function="bathtub.papers.q_weibull.posteriors:diagnostics",


# The paper's figures.


use rule figure as q_weibull_figure1 with:
    """Figure 1. The Bayesian procedure."""
    output:
        result("results/q_weibull/figure1.png"),
    log:
        "logs/q_weibull_figure1.log",
    params:
        function="bathtub.papers.q_weibull.data_figures:figure1",


use rule figure as q_weibull_figure2 with:
    """Figure 2. Bias, error and interval width of the MLE."""
    input:
        rules.q_weibull_ml_study.output,
    output:
        result("results/q_weibull/figure2.png"),
    log:
        "logs/q_weibull_figure2.log",
    params:
        function="bathtub.papers.q_weibull.study_figure:figure2",
        sizes=paper_input("q_weibull", "sample_sizes"),
        truths=paper_input("q_weibull", "truths"),


use rule figure as q_weibull_figure3 with:
    """Figure 3. Histogram of the data."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/figure3.png"),
    log:
        "logs/q_weibull_figure3.log",
    params:
        function="bathtub.papers.q_weibull.data_figures:figure3",


use rule figure as q_weibull_figure4 with:
    """Figure 4. Densities."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/figure4.png"),
    log:
        "logs/q_weibull_figure4.log",
    params:
        function="bathtub.papers.q_weibull.data_figures:figure4",


use rule figure as q_weibull_figure5 with:
    """Figure 5. Distribution functions."""
    input:
        dataset("generators"),
    output:
        result("results/q_weibull/figure5.png"),
    log:
        "logs/q_weibull_figure5.log",
    params:
        function="bathtub.papers.q_weibull.data_figures:figure5",


use rule figure as q_weibull_figure6 with:
    """Figure 6. History of the chains."""
    input:
        rules.q_weibull_appendix.output,
    output:
        result("results/q_weibull/figure6.png"),
    log:
        "logs/q_weibull_figure6.log",
    params:
        function="bathtub.papers.q_weibull.chain_figures:figure6",
        priors=paper_input("q_weibull", "prediction_priors"),


use rule figure as q_weibull_figure7 with:
    """Figure 7. Traces and autocorrelation."""
    input:
        rules.q_weibull_appendix.output,
    output:
        result("results/q_weibull/figure7.png"),
    log:
        "logs/q_weibull_figure7.log",
    params:
        function="bathtub.papers.q_weibull.chain_figures:figure7",
        priors=paper_input("q_weibull", "prediction_priors"),


use rule figure as q_weibull_figure8 with:
    """Figure 8. Densities, running quantiles and box plots."""
    input:
        rules.q_weibull_appendix.output,
    output:
        result("results/q_weibull/figure8.png"),
    log:
        "logs/q_weibull_figure8.log",
    params:
        function="bathtub.papers.q_weibull.chain_figures:figure8",
        priors=paper_input("q_weibull", "prediction_priors"),


use rule figure as q_weibull_figure9 with:
    """Figure 9. Observed and predicted samples."""
    input:
        rules.q_weibull_appendix.output,
        dataset("generators"),
    output:
        result("results/q_weibull/figure9.png"),
    log:
        "logs/q_weibull_figure9.log",
    params:
        function="bathtub.papers.q_weibull.data_figures:figure9",


# Searches of what the paper allows, for a choice that gives its printed numbers.


use rule job as q_weibull_search_intervals with:
    """Tries every kind of interval on Table 2."""
    input:
        dataset("generators"),
        ranges("q_weibull"),
    output:
        result("results/q_weibull/store/search_intervals.npz"),
    log:
        "logs/q_weibull_search_intervals.log",
    priority: scaled(4, "q_weibull.replicates")
    params:
        function="bathtub.papers.q_weibull.searches:intervals",
        resamples=max(config["q_weibull"]["replicates"] // 20, 200),


use rule job as q_weibull_search_predictions with:
    """Tries every setting of the priors on the Bayes row of Table 5."""
    input:
        rules.q_weibull_table6.output,
        rules.q_weibull_appendix.output,
        dataset("generators"),
        ranges("q_weibull"),
    output:
        result("results/q_weibull/store/search_predictions.npz"),
    log:
        "logs/q_weibull_search_predictions.log",
    priority: scaled(2, "q_weibull.predicted_samples")
    params:
        function="bathtub.papers.q_weibull.searches:predictions",
        samples=max(config["q_weibull"]["predicted_samples"] // 5, 4000),


# The comparison with the printed numbers, and what follows from it.


use rule job as q_weibull_comparison with:
    """The assessment of every printed number, and the advice on every table."""
    input:
        tables_of("q_weibull"),
        rules.q_weibull_search_intervals.output,
        rules.q_weibull_search_predictions.output,
        dataset("generators"),
        printed("q_weibull"),
        prose("q_weibull"),
    output:
        result("results/q_weibull/comparison.csv"),
    log:
        "logs/q_weibull_comparison.log",
    priority: 2
    params:
        function="bathtub.papers.q_weibull.causes:comparison",
        priors=stated_input("q_weibull", "priors"),


use rule job as q_weibull_prior_for_posterior with:
    """The printed posterior beside the prior and ours."""
    input:
        rules.q_weibull_comparison.output,
        expand(rules.q_weibull_posteriors.output, table="table3"),
        printed("q_weibull"),
    output:
        result("results/q_weibull/prior_for_posterior.png"),
    log:
        "logs/q_weibull_prior_for_posterior.log",
    params:
        function="bathtub.papers.q_weibull.finding_figure:prior_for_posterior",
        setting=paper_input("q_weibull", "priors.table3.setting1"),


use rule job as q_weibull_claims with:
    """The verdicts on the paper's conclusions."""
    input:
        tables_of("q_weibull"),
        rules.q_weibull_search_predictions.output,
    output:
        result("results/q_weibull/claims.csv"),
    log:
        "logs/q_weibull_claims.log",
    params:
        function="bathtub.papers.q_weibull.claims:claims",


use rule job as q_weibull_report with:
    """The report on this paper alone."""
    input:
        report_inputs("q_weibull"),
    output:
        paper_page("results/q_weibull/index.html"),
    log:
        "logs/q_weibull_report.log",
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs("q_weibull"),
        settings=report_settings("q_weibull"),


rule q_weibull:
    """The q-Weibull paper, with a report of its own."""
    input:
        results_of("q_weibull"),
        rules.q_weibull_report.output,

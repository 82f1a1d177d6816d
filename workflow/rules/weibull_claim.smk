# The Weibull claim paper: a new distribution, fitted to Kevlar lifetimes.
# The templates `job`, `table` and `figure` are in common.smk, and the helpers in helpers.smk.

# Chains and replicates.


weibull_claim_point_shards = Shards(seconds=config["weibull_claim"]["replicates"] / 70)


use rule job as weibull_claim_point with:
    """One shard of the paper's simulation of estimates and intervals."""
    output:
        result("results/weibull_claim/store/point_shard{shard}.npz"),
    log:
        "logs/weibull_claim_point_shard{shard}.log",
    priority: weibull_claim_point_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.study:point_shard",
        mle_rule=paper_input("weibull_claim", "mle_rule"),
        sizes=paper_input("weibull_claim", "sample_sizes"),
        levels=paper_input("weibull_claim", "levels"),
        linex_constants=paper_input("weibull_claim", "linex"),
        truth=paper_input("weibull_claim", "truth"),
        priors=paper_input("weibull_claim", "priors"),
        epsilon=paper_input("weibull_claim", "epsilon"),
        replicates=config["weibull_claim"]["replicates"],
        burn_in=config["weibull_claim"]["burn_in"],
        draws=config["weibull_claim"]["draws"],
        shard=weibull_claim_point_shards.share,


weibull_claim_bootstrap_shards = Shards(
    seconds=config["weibull_claim"]["replicates"] * config["weibull_claim"]["resamples"] / 7000
)


use rule job as weibull_claim_bootstrap with:
    """One shard of the simulation of bootstrap intervals."""
    output:
        result("results/weibull_claim/store/bootstrap_shard{shard}.npz"),
    log:
        "logs/weibull_claim_bootstrap_shard{shard}.log",
    priority: weibull_claim_bootstrap_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.study:bootstrap_shard",
        sizes=paper_input("weibull_claim", "sample_sizes"),
        levels=paper_input("weibull_claim", "levels"),
        truth=paper_input("weibull_claim", "truth"),
        replicates=config["weibull_claim"]["replicates"],
        resamples=config["weibull_claim"]["resamples"],
        shard=weibull_claim_bootstrap_shards.share,


weibull_claim_sweep_shards = Shards(seconds=config["weibull_claim"]["sweep_replicates"] / 50)


use rule job as weibull_claim_sweep with:
    """One shard of the simulation at n = 25, 30, ..., 100, under the first prior."""
    output:
        result("results/weibull_claim/store/sweep_shard{shard}.npz"),
    log:
        "logs/weibull_claim_sweep_shard{shard}.log",
    priority: weibull_claim_sweep_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.study:sweep_shard",
        mle_rule=paper_input("weibull_claim", "mle_rule"),
        sizes=paper_input("weibull_claim", "sweep_sizes"),
        linex_constants=paper_input("weibull_claim", "linex"),
        truth=paper_input("weibull_claim", "truth"),
        priors=paper_input("weibull_claim", "priors"),
        epsilon=paper_input("weibull_claim", "epsilon"),
        replicates=config["weibull_claim"]["sweep_replicates"],
        burn_in=config["weibull_claim"]["burn_in"],
        draws=config["weibull_claim"]["draws"],
        shard=weibull_claim_sweep_shards.share,


weibull_claim_far_shards = Shards(seconds=config["weibull_claim"]["sweep_replicates"] / 130)


use rule job as weibull_claim_far with:
    """One shard of the simulation under priors at two ends of the admissible range."""
    input:
        ranges("weibull_claim"),
    output:
        result("results/weibull_claim/store/far_shard{shard}.npz"),
    log:
        "logs/weibull_claim_far_shard{shard}.log",
    priority: weibull_claim_far_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.study:far_shard",
        mle_rule=paper_input("weibull_claim", "mle_rule"),
        sizes=paper_input("weibull_claim", "sample_sizes"),
        truth=paper_input("weibull_claim", "truth"),
        replicates=config["weibull_claim"]["sweep_replicates"],
        burn_in=config["weibull_claim"]["burn_in"],
        draws=config["weibull_claim"]["draws"],
        shard=weibull_claim_far_shards.share,


weibull_claim_at_fit_shards = Shards(seconds=config["weibull_claim"]["replicates"] / 160)


use rule job as weibull_claim_at_fit with:
    """One shard of the simulation from the model fitted to the Kevlar data."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/store/at_fit_shard{shard}.npz"),
    log:
        "logs/weibull_claim_at_fit_shard{shard}.log",
    priority: weibull_claim_at_fit_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.study:at_fit_shard",
        mle_rule=paper_input("weibull_claim", "mle_rule"),
        linex_constants=paper_input("weibull_claim", "linex"),
        priors=paper_input("weibull_claim", "priors"),
        epsilon=paper_input("weibull_claim", "epsilon"),
        replicates=config["weibull_claim"]["replicates"],
        burn_in=config["weibull_claim"]["burn_in"],
        draws=config["weibull_claim"]["draws"],
        shard=weibull_claim_at_fit_shards.share,


weibull_claim_growth_shards = Shards(seconds=config["weibull_claim"]["sweep_replicates"] / 90)


use rule job as weibull_claim_growth with:
    """One shard of our simulation of the MLE in ever larger samples."""
    output:
        result("results/weibull_claim/store/growth_shard{shard}.npz"),
    log:
        "logs/weibull_claim_growth_shard{shard}.log",
    priority: weibull_claim_growth_shards.seconds_each
    params:
        function="bathtub.papers.weibull_claim.determined:growth_shard",
        truth=paper_input("weibull_claim", "truth"),
        replicates=config["weibull_claim"]["sweep_replicates"],
        shard=weibull_claim_growth_shards.share,


use rule job as weibull_claim_posteriors with:
    """The reference posteriors for the Kevlar data, and the paper's own sampler."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/store/posteriors.npz"),
    log:
        "logs/weibull_claim_posteriors.log",
    priority: scaled(12, "sampler", "weibull_claim.draws")
    params:
        function="bathtub.papers.weibull_claim.sampling:posteriors",
        priors=paper_input("weibull_claim", "priors"),
        sampler=config["sampler"],
        draws=12 * config["weibull_claim"]["draws"],


# The paper's tables.


use rule table as weibull_claim_table1 with:
    """Table 1. Simulated estimates, bias and risk."""
    input:
        expand(rules.weibull_claim_point.output, shard=weibull_claim_point_shards.numbers),
    output:
        result("results/weibull_claim/table1.csv"),
    log:
        "logs/weibull_claim_table1.log",
    params:
        function="bathtub.papers.weibull_claim.study_tables:table1",
        paper_replicates=paper_input("weibull_claim", "paper_replicates"),
        truth=paper_input("weibull_claim", "truth"),


use rule table as weibull_claim_table2 with:
    """Table 2. Simulated intervals."""
    input:
        expand(rules.weibull_claim_point.output, shard=weibull_claim_point_shards.numbers),
        expand(rules.weibull_claim_bootstrap.output, shard=weibull_claim_bootstrap_shards.numbers),
    output:
        result("results/weibull_claim/table2.csv"),
    log:
        "logs/weibull_claim_table2.log",
    params:
        function="bathtub.papers.weibull_claim.study_tables:table2",
        levels=paper_input("weibull_claim", "levels"),
        paper_replicates=paper_input("weibull_claim", "paper_replicates"),


use rule table as weibull_claim_table3 with:
    """Table 3. Estimates for the Kevlar data."""
    input:
        rules.weibull_claim_posteriors.output,
        expand(rules.weibull_claim_at_fit.output, shard=weibull_claim_at_fit_shards.numbers),
        dataset("kevlar"),
    output:
        result("results/weibull_claim/table3.csv"),
    log:
        "logs/weibull_claim_table3.log",
    params:
        function="bathtub.papers.weibull_claim.kevlar:table3",
        linex_constants=paper_input("weibull_claim", "linex"),
        paper_replicates=paper_input("weibull_claim", "paper_replicates"),
        epsilon=paper_input("weibull_claim", "epsilon"),


use rule table as weibull_claim_table4 with:
    """Table 4. Intervals for the Kevlar data."""
    input:
        rules.weibull_claim_posteriors.output,
        dataset("kevlar"),
    output:
        result("results/weibull_claim/table4.csv"),
    log:
        "logs/weibull_claim_table4.log",
    priority: scaled(2, "weibull_claim.kevlar_resamples")
    params:
        function="bathtub.papers.weibull_claim.kevlar:table4",
        levels=paper_input("weibull_claim", "levels"),
        paper_replicates=paper_input("weibull_claim", "paper_replicates"),
        resamples=config["weibull_claim"]["kevlar_resamples"],


use rule table as weibull_claim_table5 with:
    """Table 5. Four models compared on the Kevlar data."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/table5.csv"),
    log:
        "logs/weibull_claim_table5.log",
    params:
        function="bathtub.papers.weibull_claim.models:table5",


use rule table as weibull_claim_table6 with:
    """Table 6. Goodness of fit of the four models."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/table6.csv"),
    log:
        "logs/weibull_claim_table6.log",
    params:
        function="bathtub.papers.weibull_claim.models:table6",


# The paper's figures.


use rule figure as weibull_claim_figure1 with:
    """Figure 1. Bivariate density, negative dependence."""
    output:
        result("results/weibull_claim/figure1.png"),
    log:
        "logs/weibull_claim_figure1.log",
    params:
        function="bathtub.papers.weibull_claim.surfaces:figure1",
        margins=paper_input("weibull_claim", "margins"),


use rule figure as weibull_claim_figure2 with:
    """Figure 2. Bivariate density and CDF."""
    output:
        result("results/weibull_claim/figure2.png"),
    log:
        "logs/weibull_claim_figure2.log",
    params:
        function="bathtub.papers.weibull_claim.surfaces:figure2",
        margins=paper_input("weibull_claim", "margins"),


use rule figure as weibull_claim_figure3 with:
    """Figure 3. Bivariate survival and hazard."""
    output:
        result("results/weibull_claim/figure3.png"),
    log:
        "logs/weibull_claim_figure3.log",
    params:
        function="bathtub.papers.weibull_claim.surfaces:figure3",
        margins=paper_input("weibull_claim", "margins"),


# Tables and figures that we add.


use rule table as weibull_claim_coverage with:
    """Coverage of the intervals."""
    input:
        expand(rules.weibull_claim_point.output, shard=weibull_claim_point_shards.numbers),
        expand(rules.weibull_claim_bootstrap.output, shard=weibull_claim_bootstrap_shards.numbers),
    output:
        result("results/weibull_claim/coverage.csv"),
    log:
        "logs/weibull_claim_coverage.log",
    params:
        function="bathtub.papers.weibull_claim.study_tables:coverage",
        levels=paper_input("weibull_claim", "levels"),
        truth=paper_input("weibull_claim", "truth"),


use rule table as weibull_claim_medians with:
    """Medians beside means."""
    input:
        expand(rules.weibull_claim_point.output, shard=weibull_claim_point_shards.numbers),
    output:
        result("results/weibull_claim/medians.csv"),
    log:
        "logs/weibull_claim_medians.log",
    params:
        function="bathtub.papers.weibull_claim.study_tables:medians",
        truth=paper_input("weibull_claim", "truth"),
        priors=paper_input("weibull_claim", "priors"),


use rule table as weibull_claim_far_priors with:
    """The simulation under the widest and the tightest priors."""
    input:
        expand(rules.weibull_claim_far.output, shard=weibull_claim_far_shards.numbers),
        ranges("weibull_claim"),
    output:
        result("results/weibull_claim/far_priors.csv"),
    log:
        "logs/weibull_claim_far_priors.log",
    params:
        function="bathtub.papers.weibull_claim.far_priors:table",
        truth=paper_input("weibull_claim", "truth"),


use rule table as weibull_claim_determined with:
    """What the MLE determines at each sample size."""
    input:
        expand(rules.weibull_claim_growth.output, shard=weibull_claim_growth_shards.numbers),
    output:
        result("results/weibull_claim/determined.csv"),
    log:
        "logs/weibull_claim_determined.log",
    params:
        function="bathtub.papers.weibull_claim.determined:table",
        truth=paper_input("weibull_claim", "truth"),


use rule table as weibull_claim_sizes_needed with:
    """The sample size that each estimate needs."""
    input:
        rules.weibull_claim_determined.output,
    output:
        result("results/weibull_claim/sizes_needed.csv"),
    log:
        "logs/weibull_claim_sizes_needed.log",
    params:
        function="bathtub.papers.weibull_claim.determined:smallest_sizes",


use rule figure as weibull_claim_determined_figure with:
    """How often each estimate is near the truth."""
    input:
        rules.weibull_claim_determined.output,
    output:
        result("results/weibull_claim/determined_figure.png"),
    log:
        "logs/weibull_claim_determined_figure.log",
    params:
        function="bathtub.papers.weibull_claim.figures:determined",


use rule table as weibull_claim_firmness with:
    """How robust the model's lead is."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/firmness.csv"),
    log:
        "logs/weibull_claim_firmness.log",
    priority: scaled(2, "weibull_claim.replicates")
    params:
        function="bathtub.papers.weibull_claim.robustness:table",
        resamples=config["weibull_claim"]["replicates"],


use rule table as weibull_claim_by_size with:
    """Bias and risk at each sample size."""
    input:
        expand(rules.weibull_claim_sweep.output, shard=weibull_claim_sweep_shards.numbers),
    output:
        result("results/weibull_claim/by_size.csv"),
    log:
        "logs/weibull_claim_by_size.log",
    params:
        function="bathtub.papers.weibull_claim.study_tables:by_size",
        truth=paper_input("weibull_claim", "truth"),


use rule figure as weibull_claim_by_size_figure with:
    """Bias and risk against sample size."""
    input:
        rules.weibull_claim_by_size.output,
    output:
        result("results/weibull_claim/by_size_figure.png"),
    log:
        "logs/weibull_claim_by_size_figure.log",
    params:
        function="bathtub.papers.weibull_claim.figures:by_size",
        sizes=paper_input("weibull_claim", "sweep_sizes"),


use rule table as weibull_claim_samplers with:
    """The paper's sampler beside emcee."""
    input:
        rules.weibull_claim_posteriors.output,
    output:
        result("results/weibull_claim/samplers.csv"),
    log:
        "logs/weibull_claim_samplers.log",
    params:
        function="bathtub.papers.weibull_claim.kevlar:samplers",
        priors=paper_input("weibull_claim", "priors"),


use rule table as weibull_claim_diagnostics with:
    """Convergence of every chain."""
    input:
        rules.weibull_claim_posteriors.output,
    output:
        result("results/weibull_claim/diagnostics.csv"),
    log:
        "logs/weibull_claim_diagnostics.log",
    params:
        function="bathtub.papers.weibull_claim.kevlar:diagnostics",
        priors=paper_input("weibull_claim", "priors"),


use rule figure as weibull_claim_profile with:
    """How little the data limit σ."""
    input:
        dataset("kevlar"),
    output:
        result("results/weibull_claim/profile.png"),
    log:
        "logs/weibull_claim_profile.log",
    params:
        function="bathtub.papers.weibull_claim.figures:profile",


# Searches of what the paper allows, for a choice that gives its printed numbers.


use rule job as weibull_claim_search_simulations with:
    """Tries each order of the true values, and each way to take the MLE, on Tables 1 and 2."""
    input:
        ranges("weibull_claim"),
    output:
        result("results/weibull_claim/store/search_simulations.npz"),
    log:
        "logs/weibull_claim_search_simulations.log",
    priority: scaled(5, "weibull_claim.replicates")
    params:
        function="bathtub.papers.weibull_claim.truth_search:simulations",
        stated_rule=stated_input("weibull_claim", "mle_rule"),
        stated_truth=stated_input("weibull_claim", "truth"),
        sizes=stated_input("weibull_claim", "sample_sizes"),
        levels=stated_input("weibull_claim", "levels"),
        replicates=max(config["weibull_claim"]["replicates"], 200),


# The comparison with the printed numbers, and what follows from it.


use rule job as weibull_claim_comparison with:
    """The assessment of every printed number, and the advice on every table."""
    input:
        tables_of("weibull_claim"),
        expand(rules.weibull_claim_point.output, shard=weibull_claim_point_shards.numbers),
        rules.weibull_claim_search_simulations.output,
        dataset("kevlar"),
        printed("weibull_claim"),
        prose("weibull_claim"),
    output:
        result("results/weibull_claim/comparison.csv"),
    log:
        "logs/weibull_claim_comparison.log",
    priority: 2
    params:
        function="bathtub.papers.weibull_claim.causes:comparison",
        truth=stated_input("weibull_claim", "truth"),
        sizes=stated_input("weibull_claim", "sample_sizes"),
        levels=stated_input("weibull_claim", "levels"),
        paper_replicates=paper_input("weibull_claim", "paper_replicates"),


use rule job as weibull_claim_widths with:
    """Interval widths against sample size."""
    input:
        rules.weibull_claim_comparison.output,
        rules.weibull_claim_coverage.output,
        printed("weibull_claim"),
    output:
        result("results/weibull_claim/widths.png"),
    log:
        "logs/weibull_claim_widths.log",
    params:
        function="bathtub.papers.weibull_claim.finding_figure:widths",
        sizes=paper_input("weibull_claim", "sample_sizes"),
        levels=paper_input("weibull_claim", "levels"),


use rule job as weibull_claim_claims with:
    """The verdicts on the paper's conclusions."""
    input:
        tables_of("weibull_claim"),
        dataset("kevlar"),
    output:
        result("results/weibull_claim/claims.csv"),
    log:
        "logs/weibull_claim_claims.log",
    params:
        function="bathtub.papers.weibull_claim.claims:claims",


use rule job as weibull_claim_report with:
    """The report on this paper alone."""
    input:
        report_inputs("weibull_claim"),
    output:
        paper_page("results/weibull_claim/index.html"),
    log:
        "logs/weibull_claim_report.log",
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs("weibull_claim"),
        settings=report_settings("weibull_claim"),


rule weibull_claim:
    """The Weibull claim paper, with a report of its own."""
    input:
        results_of("weibull_claim"),
        rules.weibull_claim_report.output,

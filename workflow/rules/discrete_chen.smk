# The discrete Chen paper: Bayes against maximum likelihood, for lifetimes in whole numbers.
# The templates `job`, `table` and `figure` are in common.smk, and the helpers in helpers.smk.

# Replicates.


discrete_chen_study_shards = Shards(seconds=config["discrete_chen"]["replicates"] / 800)


use rule job as discrete_chen_study with:
    """One shard of the paper's simulation, under the prior of one table."""
    output:
        result("results/discrete_chen/store/risks_{table}_shard{shard}.npz"),
    log:
        "logs/discrete_chen_risks_{table}_shard{shard}.log",
    wildcard_constraints:
        table="table1|table2",
    priority: discrete_chen_study_shards.seconds_each
    params:
        function="bathtub.papers.discrete_chen.study:risks_shard",
        q_prior=paper_input("discrete_chen", "q_priors.{table}"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),
        truth=paper_input("discrete_chen", "truth.{table}"),
        sizes=paper_input("discrete_chen", "sample_sizes"),
        table="{table}",
        replicates=config["discrete_chen"]["replicates"],
        shard=discrete_chen_study_shards.share,


discrete_chen_readings_shards = Shards(seconds=config["discrete_chen"]["replicates"] / 4000)


use rule job as discrete_chen_readings with:
    """The simulation under other readings of the prior."""
    output:
        result("results/discrete_chen/store/readings_shard{shard}.npz"),
    log:
        "logs/discrete_chen_readings_shard{shard}.log",
    priority: discrete_chen_readings_shards.seconds_each
    params:
        function="bathtub.papers.discrete_chen.study:readings_shard",
        q_priors=paper_input("discrete_chen", "q_priors"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),
        truths=paper_input("discrete_chen", "truth"),
        sizes=paper_input("discrete_chen", "sample_sizes"),
        # These miss by so much that fewer replicates show it.
        replicates=max(config["discrete_chen"]["replicates"] // 4, 20),
        shard=discrete_chen_readings_shards.share,


discrete_chen_map_shards = Shards(seconds=config["discrete_chen"]["replicates"] / 1600)


use rule job as discrete_chen_map with:
    """One shard of our simulation on a grid of fixed true values."""
    output:
        result("results/discrete_chen/store/map_shard{shard}.npz"),
    log:
        "logs/discrete_chen_map_shard{shard}.log",
    priority: discrete_chen_map_shards.seconds_each
    params:
        function="bathtub.papers.discrete_chen.fixed_truth:map_shard",
        q_priors=paper_input("discrete_chen", "q_priors"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),
        replicates=max(config["discrete_chen"]["replicates"] // 20, 20),
        shard=discrete_chen_map_shards.share,


# The paper's tables.


use rule table as discrete_chen_table1 with:
    """Table 1. Simulated risks, with the prior Beta(2, 3) on q."""
    input:
        expand(
            rules.discrete_chen_study.output,
            table="table1",
            shard=discrete_chen_study_shards.numbers,
        ),
    output:
        result("results/discrete_chen/table1.csv"),
    log:
        "logs/discrete_chen_table1.log",
    params:
        function="bathtub.papers.discrete_chen.tables:risk_table",
        missing=paper_input("discrete_chen", "missing_mle"),
        paper_replicates=paper_input("discrete_chen", "paper_replicates"),
        caps=paper_input("discrete_chen", "beta_caps"),
        table="table1",


use rule table as discrete_chen_table2 with:
    """Table 2. Simulated risks, with the prior Beta(5, 3) on q."""
    input:
        expand(
            rules.discrete_chen_study.output,
            table="table2",
            shard=discrete_chen_study_shards.numbers,
        ),
    output:
        result("results/discrete_chen/table2.csv"),
    log:
        "logs/discrete_chen_table2.log",
    params:
        function="bathtub.papers.discrete_chen.tables:risk_table",
        missing=paper_input("discrete_chen", "missing_mle"),
        paper_replicates=paper_input("discrete_chen", "paper_replicates"),
        caps=paper_input("discrete_chen", "beta_caps"),
        table="table2",


# Tables and figures that we add.


use rule table as discrete_chen_approximation with:
    """How good the Tierney-Kadane approximation is."""
    input:
        expand(
            rules.discrete_chen_study.output,
            table=["table1", "table2"],
            shard=discrete_chen_study_shards.numbers,
        ),
    output:
        result("results/discrete_chen/approximation.csv"),
    log:
        "logs/discrete_chen_approximation.log",
    params:
        function="bathtub.papers.discrete_chen.tables:approximation",
        q_priors=paper_input("discrete_chen", "q_priors"),
        truths=paper_input("discrete_chen", "truth"),


use rule table as discrete_chen_missing_mle with:
    """Samples with no finite MLE."""
    input:
        expand(
            rules.discrete_chen_study.output,
            table=["table1", "table2"],
            shard=discrete_chen_study_shards.numbers,
        ),
    output:
        result("results/discrete_chen/missing_mle.csv"),
    log:
        "logs/discrete_chen_missing_mle.log",
    params:
        function="bathtub.papers.discrete_chen.tables:missing_mle",
        q_priors=paper_input("discrete_chen", "q_priors"),
        truths=paper_input("discrete_chen", "truth"),
        missing=paper_input("discrete_chen", "missing_mle"),
        caps=paper_input("discrete_chen", "beta_caps"),


use rule figure as discrete_chen_risks with:
    """Risk against sample size."""
    input:
        rules.discrete_chen_table1.output,
        rules.discrete_chen_table2.output,
        rules.discrete_chen_approximation.output,
        rules.discrete_chen_missing_mle.output,
    output:
        result("results/discrete_chen/risks.png"),
    log:
        "logs/discrete_chen_risks.log",
    params:
        function="bathtub.papers.discrete_chen.figures:risks",
        q_priors=paper_input("discrete_chen", "q_priors"),
        sizes=paper_input("discrete_chen", "sample_sizes"),


use rule table as discrete_chen_fixed_truth with:
    """Each estimator's risk at fixed true values."""
    input:
        expand(rules.discrete_chen_map.output, shard=discrete_chen_map_shards.numbers),
    output:
        result("results/discrete_chen/fixed_truth.csv"),
    log:
        "logs/discrete_chen_fixed_truth.log",
    params:
        function="bathtub.papers.discrete_chen.fixed_truth:table",
        q_priors=paper_input("discrete_chen", "q_priors"),


use rule table as discrete_chen_fixed_sizes with:
    """The risks at the smallest and largest size, at fixed true values."""
    output:
        result("results/discrete_chen/fixed_sizes.csv"),
    log:
        "logs/discrete_chen_fixed_sizes.log",
    priority: scaled(2, "discrete_chen.replicates")
    params:
        function="bathtub.papers.discrete_chen.fixed_sizes:table",
        q_priors=paper_input("discrete_chen", "q_priors"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),
        sizes=paper_input("discrete_chen", "sample_sizes"),
        replicates=max(config["discrete_chen"]["replicates"] // 20, 20),


use rule figure as discrete_chen_risk_map with:
    """Where each estimator has the lower risk."""
    input:
        rules.discrete_chen_fixed_truth.output,
    output:
        result("results/discrete_chen/risk_map.png"),
    log:
        "logs/discrete_chen_risk_map.log",
    params:
        function="bathtub.papers.discrete_chen.figures:risk_map",
        q_priors=paper_input("discrete_chen", "q_priors"),


use rule table as discrete_chen_example with:
    """A worked example, on the Aarset data."""
    input:
        dataset("aarset"),
    output:
        result("results/discrete_chen/example.csv"),
    log:
        "logs/discrete_chen_example.log",
    params:
        function="bathtub.papers.discrete_chen.example:table",
        q_priors=paper_input("discrete_chen", "q_priors"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),


use rule figure as discrete_chen_example_figure with:
    """The worked example's fits."""
    input:
        rules.discrete_chen_example.output,
        dataset("aarset"),
    output:
        result("results/discrete_chen/example_figure.png"),
    log:
        "logs/discrete_chen_example_figure.log",
    params:
        function="bathtub.papers.discrete_chen.figures:example",


# The comparison with the printed numbers, and what follows from it.


use rule job as discrete_chen_comparison with:
    """The assessment of every printed number, and the advice on every table."""
    input:
        tables_of("discrete_chen"),
        expand(
            rules.discrete_chen_study.output,
            table=["table1", "table2"],
            shard=discrete_chen_study_shards.numbers,
        ),
        expand(rules.discrete_chen_readings.output, shard=discrete_chen_readings_shards.numbers),
        printed("discrete_chen"),
        prose("discrete_chen"),
    output:
        result("results/discrete_chen/comparison.csv"),
    log:
        "logs/discrete_chen_comparison.log",
    priority: 2
    params:
        function="bathtub.papers.discrete_chen.causes:comparison",
        beta_prior=paper_input("discrete_chen", "beta_prior"),


use rule job as discrete_chen_printed_risks with:
    """The Bayes risks of β, printed and recomputed."""
    input:
        rules.discrete_chen_comparison.output,
        rules.discrete_chen_table1.output,
        rules.discrete_chen_table2.output,
        printed("discrete_chen"),
    output:
        result("results/discrete_chen/printed_risks.png"),
    log:
        "logs/discrete_chen_printed_risks.log",
    params:
        function="bathtub.papers.discrete_chen.finding_figure:printed_risks",
        q_priors=paper_input("discrete_chen", "q_priors"),
        beta_prior=paper_input("discrete_chen", "beta_prior"),
        sizes=paper_input("discrete_chen", "sample_sizes"),


use rule job as discrete_chen_claims with:
    """The verdicts on the paper's conclusions."""
    input:
        tables_of("discrete_chen"),
    output:
        result("results/discrete_chen/claims.csv"),
    log:
        "logs/discrete_chen_claims.log",
    params:
        function="bathtub.papers.discrete_chen.claims:claims",


use rule job as discrete_chen_report with:
    """The report on this paper alone."""
    input:
        report_inputs("discrete_chen"),
    output:
        paper_page("results/discrete_chen/index.html"),
    log:
        "logs/discrete_chen_report.log",
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs("discrete_chen"),
        settings=report_settings("discrete_chen"),


rule discrete_chen:
    """The Discrete Chen paper, with a report of its own."""
    input:
        results_of("discrete_chen"),
        rules.discrete_chen_report.output,

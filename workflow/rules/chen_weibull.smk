# The additive Chen-Weibull paper: a bathtub-shaped failure rate, fitted to device lifetimes.
# The templates `job`, `table` and `figure` are in common.smk, and the helpers in helpers.smk.

chen_weibull_data = ["meeker_escobar", "aarset"]
chen_weibull_families = ["exponential", "half_cauchy", "gamma"]
chen_weibull_priors = paper_input("chen_weibull", *chen_weibull_families)

# Chains.


use rule job as chen_weibull_posteriors with:
    """The reference posteriors for one data set under one family of priors."""
    input:
        dataset("{data}"),
    output:
        result("results/chen_weibull/store/{data}_{family}.npz"),
    log:
        "logs/chen_weibull_{data}_{family}.log",
    wildcard_constraints:
        data="|".join(chen_weibull_data),
        family="|".join(chen_weibull_families),
    priority: scaled(3, "sampler")
    params:
        function="bathtub.papers.chen_weibull.sampling:reference",
        data="{data}",
        sampler=config["sampler"],
        priors=paper_input("chen_weibull", "{family}"),


use rule job as chen_weibull_methods with:
    """The paper's own samplers and approximation, on one data set."""
    input:
        dataset("{data}"),
    output:
        result("results/chen_weibull/store/{data}_methods.npz"),
    log:
        "logs/chen_weibull_{data}_methods.log",
    wildcard_constraints:
        data="|".join(chen_weibull_data),
    priority: scaled(7, "chen_weibull.draws")
    params:
        function="bathtub.papers.chen_weibull.sampling:paper_methods",
        data="{data}",
        priors=paper_input("chen_weibull", "exponential"),
        draws=config["chen_weibull"]["draws"],


use rule job as chen_weibull_reversed with:
    """Chains with the acceptance ratio reversed, under the other two families of priors."""
    input:
        dataset("aarset"),
    output:
        result("results/chen_weibull/store/reversed.npz"),
    log:
        "logs/chen_weibull_reversed.log",
    priority: scaled(2, "chen_weibull.draws")
    params:
        function="bathtub.papers.chen_weibull.reversal:other_families",
        priors=paper_input("chen_weibull", "half_cauchy", "gamma"),
        draws=config["chen_weibull"]["draws"],


# The paper's tables and figures for the Meeker-Escobar data.


use rule table as chen_weibull_table1 with:
    """Table 1. The Meeker-Escobar data."""
    input:
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/table1.csv"),
    log:
        "logs/chen_weibull_table1.log",
    params:
        function="bathtub.papers.chen_weibull.classical:table1",


use rule table as chen_weibull_table2 with:
    """Table 2. Posterior for the Meeker-Escobar data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="meeker_escobar", family="exponential"),
    output:
        result("results/chen_weibull/table2.csv"),
    log:
        "logs/chen_weibull_table2.log",
    params:
        function="bathtub.papers.chen_weibull.posteriors:posterior_table",
        data="meeker_escobar",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule table as chen_weibull_table3 with:
    """Table 3. Maximum spacing estimates, Meeker-Escobar data."""
    input:
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/table3.csv"),
    log:
        "logs/chen_weibull_table3.log",
    params:
        function="bathtub.papers.chen_weibull.classical:spacings_table",
        ties=paper_input("chen_weibull", "ties"),
        data="meeker_escobar",


use rule table as chen_weibull_table4 with:
    """Table 4. Goodness of fit, Meeker-Escobar data."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            data="meeker_escobar",
            family=chen_weibull_families,
        ),
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/table4.csv"),
    log:
        "logs/chen_weibull_table4.log",
    params:
        function="bathtub.papers.chen_weibull.goodness:ks_table",
        ties=paper_input("chen_weibull", "ties"),
        data="meeker_escobar",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule figure as chen_weibull_figure1 with:
    """Figure 1. Total time on test, Meeker-Escobar data."""
    input:
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/figure1.png"),
    log:
        "logs/chen_weibull_figure1.log",
    params:
        function="bathtub.papers.chen_weibull.figures:ttt",
        data="meeker_escobar",


use rule figure as chen_weibull_figure2 with:
    """Figure 2. Traces and marginal posteriors, Meeker-Escobar data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="meeker_escobar", family="exponential"),
        expand(rules.chen_weibull_methods.output, data="meeker_escobar"),
    output:
        result("results/chen_weibull/figure2.png"),
    log:
        "logs/chen_weibull_figure2.log",
    params:
        function="bathtub.papers.chen_weibull.figures:figure2",


use rule figure as chen_weibull_figure3 with:
    """Figure 3. Reliability and failure rate, Meeker-Escobar data."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            data="meeker_escobar",
            family=chen_weibull_families,
        ),
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/figure3.png"),
    log:
        "logs/chen_weibull_figure3.log",
    params:
        function="bathtub.papers.chen_weibull.figures:reliability",
        ties=paper_input("chen_weibull", "ties"),
        data="meeker_escobar",


use rule figure as chen_weibull_figure4 with:
    """Figure 4. CDF and density, Meeker-Escobar data."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            data="meeker_escobar",
            family=chen_weibull_families,
        ),
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/figure4.png"),
    log:
        "logs/chen_weibull_figure4.log",
    params:
        function="bathtub.papers.chen_weibull.figures:distribution",
        ties=paper_input("chen_weibull", "ties"),
        data="meeker_escobar",


# The paper's tables and figures for the Aarset data.


use rule table as chen_weibull_table5 with:
    """Second Table 4. Posterior for the Aarset data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="aarset", family="exponential"),
    output:
        result("results/chen_weibull/table5.csv"),
    log:
        "logs/chen_weibull_table5.log",
    params:
        function="bathtub.papers.chen_weibull.posteriors:posterior_table",
        data="aarset",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule table as chen_weibull_table6 with:
    """Table 6. Maximum spacing estimates, Aarset data."""
    input:
        dataset("aarset"),
    output:
        result("results/chen_weibull/table6.csv"),
    log:
        "logs/chen_weibull_table6.log",
    params:
        function="bathtub.papers.chen_weibull.classical:spacings_table",
        ties=paper_input("chen_weibull", "ties"),
        data="aarset",


use rule table as chen_weibull_table8 with:
    """Table 8. Goodness of fit, Aarset data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="aarset", family=chen_weibull_families),
        dataset("aarset"),
    output:
        result("results/chen_weibull/table8.csv"),
    log:
        "logs/chen_weibull_table8.log",
    params:
        function="bathtub.papers.chen_weibull.goodness:ks_table",
        ties=paper_input("chen_weibull", "ties"),
        data="aarset",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule figure as chen_weibull_figure5 with:
    """Second Figure 4. Total time on test, Aarset data."""
    input:
        dataset("aarset"),
    output:
        result("results/chen_weibull/figure5.png"),
    log:
        "logs/chen_weibull_figure5.log",
    params:
        function="bathtub.papers.chen_weibull.figures:ttt",
        data="aarset",


use rule figure as chen_weibull_figure8 with:
    """Figure 8. Reliability and failure rate, Aarset data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="aarset", family=chen_weibull_families),
        dataset("aarset"),
    output:
        result("results/chen_weibull/figure8.png"),
    log:
        "logs/chen_weibull_figure8.log",
    params:
        function="bathtub.papers.chen_weibull.figures:reliability",
        ties=paper_input("chen_weibull", "ties"),
        data="aarset",


use rule figure as chen_weibull_figure9 with:
    """Figure 9. Density and CDF, Aarset data."""
    input:
        expand(rules.chen_weibull_posteriors.output, data="aarset", family=chen_weibull_families),
        dataset("aarset"),
    output:
        result("results/chen_weibull/figure9.png"),
    log:
        "logs/chen_weibull_figure9.log",
    params:
        function="bathtub.papers.chen_weibull.figures:distribution",
        ties=paper_input("chen_weibull", "ties"),
        data="aarset",


# Numbers in the paper's prose, and the tables and figures that we add.


use rule table as chen_weibull_laplace with:
    """The Laplace approximation, from the paper's prose."""
    input:
        expand(rules.chen_weibull_methods.output, data=chen_weibull_data),
        expand(rules.chen_weibull_posteriors.output, data=chen_weibull_data, family="exponential"),
    output:
        result("results/chen_weibull/laplace.csv"),
    log:
        "logs/chen_weibull_laplace.log",
    params:
        function="bathtub.papers.chen_weibull.posteriors:laplace_table",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule table as chen_weibull_samplers with:
    """The paper's methods beside emcee."""
    input:
        expand(rules.chen_weibull_methods.output, data=chen_weibull_data),
        expand(rules.chen_weibull_posteriors.output, data=chen_weibull_data, family="exponential"),
    output:
        result("results/chen_weibull/samplers.csv"),
    log:
        "logs/chen_weibull_samplers.log",
    params:
        function="bathtub.papers.chen_weibull.posteriors:samplers",


use rule table as chen_weibull_sensitivity with:
    """How much the omitted hyperparameters matter."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            data=chen_weibull_data,
            family=chen_weibull_families,
        ),
        dataset(*chen_weibull_data),
    output:
        result("results/chen_weibull/sensitivity.csv"),
    log:
        "logs/chen_weibull_sensitivity.log",
    params:
        function="bathtub.papers.chen_weibull.goodness:sensitivity",
        priors=chen_weibull_priors,


use rule table as chen_weibull_maxima with:
    """What each classical method finds."""
    input:
        dataset(*chen_weibull_data),
    output:
        result("results/chen_weibull/maxima.csv"),
    log:
        "logs/chen_weibull_maxima.log",
    params:
        function="bathtub.papers.chen_weibull.classical:maxima",


use rule figure as chen_weibull_profile with:
    """The likelihood is unbounded."""
    input:
        dataset(*chen_weibull_data),
    output:
        result("results/chen_weibull/profile.png"),
    log:
        "logs/chen_weibull_profile.log",
    params:
        function="bathtub.papers.chen_weibull.figures:profile",


use rule table as chen_weibull_censored with:
    """Meeker-Escobar with the running units censored."""
    input:
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/censored.csv"),
    log:
        "logs/chen_weibull_censored.log",
    params:
        function="bathtub.papers.chen_weibull.censored:table",


use rule figure as chen_weibull_censored_figure with:
    """The censored fits against Kaplan-Meier."""
    input:
        dataset("meeker_escobar"),
    output:
        result("results/chen_weibull/censored_figure.png"),
    log:
        "logs/chen_weibull_censored_figure.log",
    params:
        function="bathtub.papers.chen_weibull.censored_figure:figure",


use rule table as chen_weibull_diagnostics with:
    """Convergence of every chain."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            data=chen_weibull_data,
            family=chen_weibull_families,
        ),
        expand(rules.chen_weibull_methods.output, data=chen_weibull_data),
    output:
        result("results/chen_weibull/diagnostics.csv"),
    log:
        "logs/chen_weibull_diagnostics.log",
    params:
        function="bathtub.papers.chen_weibull.posteriors:diagnostics",
        priors=chen_weibull_priors,


# Searches of what the paper allows, for a choice that gives its printed numbers.


use rule job as chen_weibull_search_summaries with:
    """Searches the exponential priors' rates for a witness to one data set's posterior."""
    input:
        expand(rules.chen_weibull_posteriors.output, family="exponential", allow_missing=True),
        dataset("{data}"),
        printed("chen_weibull"),
        ranges("chen_weibull"),
    output:
        result("results/chen_weibull/store/search_summaries_{data}.npz"),
    log:
        "logs/chen_weibull_search_summaries_{data}.log",
    wildcard_constraints:
        data="|".join(chen_weibull_data),
    priority: scaled(6, "sampler")
    params:
        function="bathtub.papers.chen_weibull.prior_search:summaries",
        data="{data}",
        priors=paper_input("chen_weibull", "exponential"),
        sampler=config["sampler"],


use rule job as chen_weibull_search_tests with:
    """Searches each family's hyperparameters for a witness to one data set's K-S tests."""
    input:
        expand(
            rules.chen_weibull_posteriors.output,
            family=chen_weibull_families,
            allow_missing=True,
        ),
        dataset("{data}"),
        printed("chen_weibull"),
        ranges("chen_weibull"),
    output:
        result("results/chen_weibull/store/search_tests_{data}.npz"),
    log:
        "logs/chen_weibull_search_tests_{data}.log",
    wildcard_constraints:
        data="|".join(chen_weibull_data),
    priority: scaled(4, "sampler")
    params:
        function="bathtub.papers.chen_weibull.prior_search:tests",
        data="{data}",
        priors=chen_weibull_priors,
        sampler=config["sampler"],


use rule job as chen_weibull_search_fits with:
    """Tries each rule for ties, and each stop of the optimiser, on the classical fits."""
    input:
        dataset(*chen_weibull_data),
        ranges("chen_weibull"),
    output:
        result("results/chen_weibull/store/search_fits.npz"),
    log:
        "logs/chen_weibull_search_fits.log",
    params:
        function="bathtub.papers.chen_weibull.classical_search:fits",
        ties=stated_input("chen_weibull", "ties"),


chen_weibull_searches = [
    *expand(rules.chen_weibull_search_summaries.output, data=chen_weibull_data),
    *expand(rules.chen_weibull_search_tests.output, data=chen_weibull_data),
    *rules.chen_weibull_search_fits.output,
]

# The comparison with the printed numbers, and what follows from it.


use rule job as chen_weibull_comparison with:
    """The assessment of every printed number, and the advice on every table."""
    input:
        tables_of("chen_weibull"),
        expand(rules.chen_weibull_methods.output, data=chen_weibull_data),
        rules.chen_weibull_reversed.output,
        chen_weibull_searches,
        dataset(*chen_weibull_data),
        printed("chen_weibull"),
        prose("chen_weibull"),
    output:
        result("results/chen_weibull/comparison.csv"),
    log:
        "logs/chen_weibull_comparison.log",
    priority: 2
    params:
        function="bathtub.papers.chen_weibull.causes:comparison",
        paper_draws=paper_input("chen_weibull", "paper_draws"),


use rule job as chen_weibull_stalled_chain with:
    """Table 2 beside a chain with β held fixed."""
    input:
        rules.chen_weibull_comparison.output,
        dataset("meeker_escobar"),
        printed("chen_weibull"),
    output:
        result("results/chen_weibull/stalled_chain.csv"),
    log:
        "logs/chen_weibull_stalled_chain.log",
    priority: scaled(2, "chen_weibull.draws")
    params:
        function="bathtub.papers.chen_weibull.mechanisms:stalled_chain",
        paper_draws=paper_input("chen_weibull", "paper_draws"),
        priors=paper_input("chen_weibull", "exponential"),
        draws=config["chen_weibull"]["draws"],


use rule job as chen_weibull_underflow with:
    """Where the spacings criterion underflows."""
    input:
        rules.chen_weibull_comparison.output,
        dataset(*chen_weibull_data),
        printed("chen_weibull"),
    output:
        result("results/chen_weibull/underflow.csv"),
    log:
        "logs/chen_weibull_underflow.log",
    params:
        function="bathtub.papers.chen_weibull.mechanisms:underflow",


use rule job as chen_weibull_too_narrow with:
    """The printed intervals against the recomputed posterior."""
    input:
        rules.chen_weibull_comparison.output,
        expand(rules.chen_weibull_methods.output, data=chen_weibull_data),
        expand(rules.chen_weibull_posteriors.output, data=chen_weibull_data, family="exponential"),
        printed("chen_weibull"),
    output:
        result("results/chen_weibull/too_narrow.png"),
    log:
        "logs/chen_weibull_too_narrow.log",
    params:
        function="bathtub.papers.chen_weibull.finding_figure:too_narrow",


use rule job as chen_weibull_claims with:
    """The verdicts on the paper's conclusions."""
    input:
        tables_of("chen_weibull"),
        chen_weibull_searches,
        dataset(*chen_weibull_data),
        printed("chen_weibull"),
    output:
        result("results/chen_weibull/claims.csv"),
    log:
        "logs/chen_weibull_claims.log",
    params:
        function="bathtub.papers.chen_weibull.claims:claims",


use rule job as chen_weibull_report with:
    """The report on this paper alone."""
    input:
        report_inputs("chen_weibull"),
    output:
        paper_page("results/chen_weibull/index.html"),
    log:
        "logs/chen_weibull_report.log",
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs("chen_weibull"),
        settings=report_settings("chen_weibull"),


rule chen_weibull:
    """The Additive Chen-Weibull paper, with a report of its own."""
    input:
        results_of("chen_weibull"),
        rules.chen_weibull_report.output,

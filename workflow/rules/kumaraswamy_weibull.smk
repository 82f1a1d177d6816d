# The Kumaraswamy-Weibull paper: Bayesian estimates, and the prediction of a future lifetime.
# The templates `job`, `table` and `figure` are in common.smk, and the helpers in helpers.smk.

kumaraswamy_weibull_data = ["voltage", "test_stopped"]

# Chains. Most results come by quadrature, and read emcee's only if the box is too wide for that.


use rule job as kumaraswamy_weibull_emcee with:
    """The reference posterior for one data set."""
    input:
        dataset("{data}"),
    output:
        result("results/kumaraswamy_weibull/store/emcee_{data}.npz"),
    log:
        "logs/kumaraswamy_weibull_emcee_{data}.log",
    wildcard_constraints:
        data="|".join(kumaraswamy_weibull_data),
    priority: scaled(2, "sampler")
    params:
        function="bathtub.papers.kumaraswamy_weibull.sampling:reference",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="{data}",
        sampler=config["sampler"],


use rule job as kumaraswamy_weibull_gibbs with:
    """The paper's Gibbs sampler on one data set."""
    input:
        dataset("{data}"),
    output:
        result("results/kumaraswamy_weibull/store/gibbs_{data}.npz"),
    log:
        "logs/kumaraswamy_weibull_gibbs_{data}.log",
    wildcard_constraints:
        data="|".join(kumaraswamy_weibull_data),
    priority: scaled(3, "kumaraswamy_weibull.burn_in", "kumaraswamy_weibull.draws")
    params:
        function="bathtub.papers.kumaraswamy_weibull.sampling:gibbs",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="{data}",
        burn_in=config["kumaraswamy_weibull"]["burn_in"],
        draws=config["kumaraswamy_weibull"]["draws"],


# The voltage data, corrected, are the Meeker-Escobar data.


use rule job as kumaraswamy_weibull_wide with:
    """The posterior for one data set under the wide priors that we add."""
    input:
        dataset("meeker_escobar", "test_stopped"),
    output:
        result("results/kumaraswamy_weibull/store/wide_{data}.npz"),
    log:
        "logs/kumaraswamy_weibull_wide_{data}.log",
    wildcard_constraints:
        data="|".join(kumaraswamy_weibull_data),
    priority: scaled(3, "sampler")
    params:
        function="bathtub.papers.kumaraswamy_weibull.sampling:wide",
        data="{data}",
        sampler=config["sampler"],
        log_sd=paper_input("kumaraswamy_weibull", "wide_log_sd"),


# The paper's tables, and the estimates in its prose.


use rule table as kumaraswamy_weibull_mle with:
    """Maximum likelihood estimates, from the paper's prose."""
    input:
        dataset(*kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/mle.csv"),
    log:
        "logs/kumaraswamy_weibull_mle.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.classical:mle",


use rule table as kumaraswamy_weibull_table1 with:
    """Table 1. Posterior for the voltage data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="voltage"),
        expand(rules.kumaraswamy_weibull_gibbs.output, data="voltage"),
        dataset("voltage"),
    output:
        result("results/kumaraswamy_weibull/table1.csv"),
    log:
        "logs/kumaraswamy_weibull_table1.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.posteriors:posterior_table",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        paper_draws=paper_input("kumaraswamy_weibull", "paper_draws"),
        data="voltage",


use rule table as kumaraswamy_weibull_table2 with:
    """Table 2. Posterior for the test-stopped data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="test_stopped"),
        expand(rules.kumaraswamy_weibull_gibbs.output, data="test_stopped"),
        dataset("test_stopped"),
    output:
        result("results/kumaraswamy_weibull/table2.csv"),
    log:
        "logs/kumaraswamy_weibull_table2.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.posteriors:posterior_table",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        paper_draws=paper_input("kumaraswamy_weibull", "paper_draws"),
        data="test_stopped",


use rule table as kumaraswamy_weibull_table3 with:
    """Table 3. Mean, SD and shape of a predicted lifetime."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        dataset(*kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/table3.csv"),
    log:
        "logs/kumaraswamy_weibull_table3.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.prediction:table3",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule table as kumaraswamy_weibull_table4 with:
    """Table 4. Prediction intervals for a future lifetime."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        dataset(*kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/table4.csv"),
    log:
        "logs/kumaraswamy_weibull_table4.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.prediction:table4",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        levels=paper_input("kumaraswamy_weibull", "levels"),


# The paper's figures.


use rule figure as kumaraswamy_weibull_figure1 with:
    """Figure 1. Marginal posteriors, voltage data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="voltage"),
        expand(rules.kumaraswamy_weibull_gibbs.output, data="voltage"),
        dataset("voltage"),
    output:
        result("results/kumaraswamy_weibull/figure1.png"),
    log:
        "logs/kumaraswamy_weibull_figure1.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.figures:posterior_densities",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="voltage",


use rule figure as kumaraswamy_weibull_figure2 with:
    """Figure 2. Marginal posteriors, test-stopped data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="test_stopped"),
        expand(rules.kumaraswamy_weibull_gibbs.output, data="test_stopped"),
        dataset("test_stopped"),
    output:
        result("results/kumaraswamy_weibull/figure2.png"),
    log:
        "logs/kumaraswamy_weibull_figure2.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.figures:posterior_densities",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="test_stopped",


use rule figure as kumaraswamy_weibull_figure3 with:
    """Figure 3. Predictive density, voltage data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="voltage"),
        dataset("voltage"),
    output:
        result("results/kumaraswamy_weibull/figure3.png"),
    log:
        "logs/kumaraswamy_weibull_figure3.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.figures:predictive_density",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="voltage",


use rule figure as kumaraswamy_weibull_figure4 with:
    """Figure 4. Predictive density, test-stopped data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="test_stopped"),
        dataset("test_stopped"),
    output:
        result("results/kumaraswamy_weibull/figure4.png"),
    log:
        "logs/kumaraswamy_weibull_figure4.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.figures:predictive_density",
        box=paper_input("kumaraswamy_weibull", "log_box"),
        data="test_stopped",


# Tables and figures that we add.


use rule figure as kumaraswamy_weibull_bivariate with:
    """The predictive for two future lives."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data="voltage"),
        dataset(*kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/bivariate.png"),
    log:
        "logs/kumaraswamy_weibull_bivariate.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.figures:bivariate",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule table as kumaraswamy_weibull_samplers with:
    """Two samplers against quadrature."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_gibbs.output, data=kumaraswamy_weibull_data),
        dataset(*kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/samplers.csv"),
    log:
        "logs/kumaraswamy_weibull_samplers.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.posteriors:samplers",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule table as kumaraswamy_weibull_wide_priors with:
    """How much the printed priors decide."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_wide.output, data=kumaraswamy_weibull_data),
        dataset(*kumaraswamy_weibull_data, "meeker_escobar"),
    output:
        result("results/kumaraswamy_weibull/wide_priors.csv"),
    log:
        "logs/kumaraswamy_weibull_wide_priors.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.wide:table",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule figure as kumaraswamy_weibull_wide_priors_figure with:
    """Predicted reliability against the data."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_wide.output, data=kumaraswamy_weibull_data),
        dataset(*kumaraswamy_weibull_data, "meeker_escobar"),
    output:
        result("results/kumaraswamy_weibull/wide_priors_figure.png"),
    log:
        "logs/kumaraswamy_weibull_wide_priors_figure.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.wide_figure:figure",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule table as kumaraswamy_weibull_diagnostics with:
    """Convergence of every chain."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_gibbs.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_wide.output, data=kumaraswamy_weibull_data),
    output:
        result("results/kumaraswamy_weibull/diagnostics.csv"),
    log:
        "logs/kumaraswamy_weibull_diagnostics.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.posteriors:diagnostics",


# Searches of what the paper allows, for a choice that gives its printed numbers.


use rule job as kumaraswamy_weibull_search_predictions with:
    """Tries the admissible priors on Tables 3 and 4."""
    input:
        table_files("kumaraswamy_weibull", "{item}"),
        ranges("kumaraswamy_weibull"),
    output:
        result("results/kumaraswamy_weibull/store/search_{item}.npz"),
    log:
        "logs/kumaraswamy_weibull_search_{item}.log",
    wildcard_constraints:
        item="table3|table4",
    params:
        function="bathtub.papers.kumaraswamy_weibull.prior_search:predictions",
        item="{item}",


# The comparison with the printed numbers, and what follows from it.


use rule job as kumaraswamy_weibull_comparison with:
    """The assessment of every printed number, and the advice on every table."""
    input:
        tables_of("kumaraswamy_weibull"),
        expand(rules.kumaraswamy_weibull_gibbs.output, data=kumaraswamy_weibull_data),
        expand(rules.kumaraswamy_weibull_search_predictions.output, item=["table3", "table4"]),
        dataset(*kumaraswamy_weibull_data),
        printed("kumaraswamy_weibull"),
        prose("kumaraswamy_weibull"),
    output:
        result("results/kumaraswamy_weibull/comparison.csv"),
    log:
        "logs/kumaraswamy_weibull_comparison.log",
    priority: 2
    params:
        function="bathtub.papers.kumaraswamy_weibull.causes:comparison",
        box=stated_input("kumaraswamy_weibull", "log_box"),
        paper_draws=stated_input("kumaraswamy_weibull", "paper_draws"),


use rule job as kumaraswamy_weibull_recovered with:
    """The printed intervals on a plain density."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        rules.kumaraswamy_weibull_comparison.output,
        dataset(*kumaraswamy_weibull_data),
        printed("kumaraswamy_weibull"),
    output:
        result("results/kumaraswamy_weibull/recovered.png"),
    log:
        "logs/kumaraswamy_weibull_recovered.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.finding_figure:recovered",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule job as kumaraswamy_weibull_claims with:
    """The verdicts on the paper's conclusions."""
    input:
        expand(rules.kumaraswamy_weibull_emcee.output, data=kumaraswamy_weibull_data),
        tables_of("kumaraswamy_weibull"),
        rules.kumaraswamy_weibull_comparison.output,
        dataset(*kumaraswamy_weibull_data),
        printed("kumaraswamy_weibull"),
    output:
        result("results/kumaraswamy_weibull/claims.csv"),
    log:
        "logs/kumaraswamy_weibull_claims.log",
    params:
        function="bathtub.papers.kumaraswamy_weibull.claims:claims",
        box=paper_input("kumaraswamy_weibull", "log_box"),


use rule job as kumaraswamy_weibull_report with:
    """The report on this paper alone."""
    input:
        report_inputs("kumaraswamy_weibull"),
    output:
        paper_page("results/kumaraswamy_weibull/index.html"),
    log:
        "logs/kumaraswamy_weibull_report.log",
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs("kumaraswamy_weibull"),
        settings=report_settings("kumaraswamy_weibull"),


rule kumaraswamy_weibull:
    """The Kumaraswamy-Weibull paper, with a report of its own."""
    input:
        results_of("kumaraswamy_weibull"),
        rules.kumaraswamy_weibull_report.output,

# What is made from all the papers that `papers` in config.yaml names.

chosen = [paper for paper in paper_names() if paper in config["papers"]]


use rule job as verdicts with:
    """Every printed number, table and conclusion with its verdict, in three CSV files."""
    input:
        results_of(*chosen, kinds=["comparison", "claims"]),
    output:
        shown("results/comparison.csv", "Summary", "Every printed number, with its verdict"),
        "results/claims.csv",
        "results/tables.csv",
        manifest(".", "verdicts"),
    log:
        "logs/verdicts.log",
    params:
        function="bathtub.comparison.merge:merge_papers",
        papers=chosen,


use rule job as report_page with:
    """The report, report/index.html."""
    input:
        report_inputs(*chosen),
    output:
        shown("report/index.html", "Summary", "The report"),
        manifest(".", "report_page"),
    log:
        "logs/report_page.log",
    priority: 3
    params:
        function="bathtub.reporting.report:render_report",
        jobs=report_jobs(*chosen),
        settings=report_settings(*chosen),

# Bathtub. `bathtub list` shows every target; config.yaml holds every setting.
#
# To find what computes a table, such as Table 3 of the q-Weibull paper, open the paper's rules in
# workflow/rules/q_weibull.smk, and look for the rule q_weibull_table3. Its `function` names the
# Python function under scripts/, and its `input` the rules and data that come before it.

import sys
from pathlib import Path

# In a checkout, use the code beside this file even if another copy is installed.
if (Path(workflow.basedir) / "scripts" / "bathtub").is_dir():
    sys.path.insert(0, str(Path(workflow.basedir) / "scripts"))

from bathtub.core.catalogue import paper_names
from bathtub.pipeline import hooks

config.update(hooks.checked_settings(config, workflow))


report: "report/templates/workflow.rst"


include: "workflow/rules/helpers.smk"
include: "workflow/rules/common.smk"


for paper in paper_names():

    include: f"workflow/rules/{paper}.smk"


include: "workflow/rules/own_data.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/summary.smk"
include: "workflow/rules/stores.smk"


# It names every result, or Snakemake would not miss one that was deleted.
rule all:
    """Everything, ending in report/index.html."""
    default_target: True
    input:
        results_of(*chosen),
        [rules.verdicts.output, rules.report_page.output] if chosen else [],
        [getattr(rules, f"fit_{name}").output for name in config["datasets"]],
        [getattr(rules, f"check_{name}").output for name in config["checks"]],


staleness = hooks.prepare_run(workflow)


onstart:
    hooks.refuse_stale_inputs(workflow, staleness)
    hooks.stop_idle_polling(workflow)

# Bathtub. `bathtub list` shows every target; config.yaml holds every setting.

import sys
from pathlib import Path

# In a checkout, use the code beside this file even if another copy is installed.
if (Path(workflow.basedir) / "scripts" / "bathtub").is_dir():
    sys.path.insert(0, str(Path(workflow.basedir) / "scripts"))

from bathtub.pipeline import hooks, staleness

pipeline = hooks.load_or_exit(config, logger, workflow.is_main_process)


report: "report/templates/workflow.rst"


rule all:
    default_target: True
    input:
        pipeline.targets["all"].files,


include: "workflow/rules/steps.smk"
include: "workflow/rules/targets.smk"


onstart:
    hooks.stop_idle_polling(workflow)

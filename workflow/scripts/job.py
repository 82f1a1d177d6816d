"""The command that every rule runs. `snakemake -p` prints it with its arguments."""

import sys
from pathlib import Path

# In a checkout, use the code beside the Snakefile even if another copy is installed.
code = Path(__file__).resolve().parents[2] / "scripts"
if (code / "bathtub").is_dir():
    sys.path.insert(0, str(code))

if __name__ == "__main__":
    from bathtub.pipeline.job import main

    sys.exit(main())

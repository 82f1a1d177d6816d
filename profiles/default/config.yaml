# Snakemake finds this by itself, and only here.
__use_yte__: true
__definitions__:
  - from importlib.util import find_spec

# The usual scheduler starts a solver between jobs, which costs more than many of our jobs do.
scheduler: greedy
# A rule only hands its job to a worker, so it needs no Snakemake process of its own.
force-use-threads: true
rerun-incomplete: true
# The calm terminal. It comes with `pip install`; the workflow also runs without it.
?if find_spec("snakemake_logger_plugin_bathtub"):
  logger: [bathtub]

# Snakemake finds this by itself, and only here. Its usual scheduler starts a solver between jobs,
# which costs more than many of our jobs do.
scheduler: greedy

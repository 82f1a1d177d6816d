# bathtub reproduce --profile slurm
# Each rule asks for its own memory and run time. See docs/cluster.md for account and partition.
executor: slurm
jobs: 50
latency-wait: 30
# Tables and figures take a second or two, so up to this many share one Slurm job.
group-components:
  - small=8

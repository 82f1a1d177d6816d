# bathtub reproduce --profile slurm
# Each rule asks for its own memory and run time. See docs/cluster.md for account and partition.
executor: slurm
jobs: 50
latency-wait: 30
# Our jobs are short; the plugin would otherwise first look at them after 40 seconds.
slurm-init-seconds-before-status-checks: 10
# Tables and figures take a second or two, so up to this many share one Slurm job.
group-components:
  - small=8
# The most cores that such a group asks for; the rest of it waits its turn.
cores: 2

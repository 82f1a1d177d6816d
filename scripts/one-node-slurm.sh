#!/usr/bin/env bash
# Runs a command against a private one-node Slurm on loopback, then stops it. Needs root, and
# Debian's slurm-wlm and munge. For trying the Slurm profile without a cluster:
#   scripts/one-node-slurm.sh bathtub reproduce discrete_chen_table1 --profile slurm \
#       --slurm-status-command squeue --slurm-no-account
set -euo pipefail
[ $# -gt 0 ] || { echo "usage: $0 COMMAND..." >&2; exit 2; }
[ "$(id -u)" = 0 ] || { echo "error: slurmd needs root." >&2; exit 1; }

state=$(mktemp -d)
daemons=()
stop() {
    [ ${#daemons[@]} = 0 ] || kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$state"
}
trap stop EXIT
chmod 755 "$state"
mkdir "$state/controller" "$state/node"

mungekey --create --keyfile="$state/munge.key"
munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munge.pid" --seed-file="$state/munge.seed" 2>"$state/munge.log" &
daemons+=($!)

node=$(hostname -s)
export SLURM_CONF="$state/slurm.conf"
# Snakemake's plugin drops SLURM_CONF before it calls srun, so hand srun the setting again.
mkdir "$state/bin"
printf '#!/bin/sh\nSLURM_CONF="%s" exec "%s" "$@"\n' "$SLURM_CONF" "$(command -v srun)" >"$state/bin/srun"
chmod +x "$state/bin/srun"
export PATH="$state/bin:$PATH"
cat >"$SLURM_CONF" <<CONF
ClusterName=bathtub
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
# With no control groups, memory is limited by looking at each job every second.
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherParams=OverMemoryKill
JobAcctGatherFrequency=1
# There is no accounting database, so finished jobs must stay visible to squeue.
MinJobAge=3600
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(env -u OMP_NUM_THREADS nproc) RealMemory=8000
PartitionName=local Nodes=ALL Default=YES State=UP
CONF

until [ -S "$state/munge.socket" ]; do kill -0 "${daemons[0]}"; sleep 0.2; done
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$state/slurmd.log" 2>&1 &
daemons+=($!)
for _ in $(seq 30); do
    if [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; then
        "$@"
        exit
    fi
    sleep 1
done
tail "$state"/*.log >&2
echo "error: Slurm did not start; its logs are above." >&2
exit 1

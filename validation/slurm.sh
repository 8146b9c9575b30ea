#!/usr/bin/env bash
# Starts a one-node Slurm on 127.0.0.1, runs the workflow of config/cluster on it, compares the merged scan with an
# unsharded one, and stops the cluster. Run it as root, after ./run build, on a machine with no Slurm of its own.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
[ "$(id -u)" -eq 0 ] || { echo "slurmd has to run as root" >&2; exit 2; }
./run install-packages snakemake slurmctld slurmd slurm-client munge

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
stop() {
  [ ${#daemons[@]} -eq 0 ] || kill "${daemons[@]}" || true
  wait
  rm -rf "$work"
}
trap stop EXIT

cd "$work"
mkdir state spool
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=darkshower
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=root
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=test Nodes=localhost Default=YES State=UP
CONF

# Slurm binds to the address of the host's name, so its daemons get a name of their own that is the loopback's.
on_loopback() { exec unshare --uts sh -c 'hostname localhost && exec "$@"' sh "$@"; }

(umask 077 && head -c 1024 /dev/urandom >munge.key)
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munged.pid" \
  --seed-file="$work/munged.seed" --origin=127.0.0.1 2>munged.log &
daemons+=($!)
for _ in {1..50}; do [ -S munge.socket ] || sleep 0.1; done
on_loopback slurmctld -D >slurmctld.log 2>&1 &
daemons+=($!)
on_loopback slurmd -D -N localhost >slurmd.log 2>&1 &
daemons+=($!)
is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }
for _ in {1..30}; do is_idle || sleep 1; done
is_idle || { tail ./*.log >&2; exit 1; }

scan=$root/config/same_confinement_scale.yaml
snakemake --snakefile "$root/config/cluster/Snakefile" --profile "$root/config/cluster/slurm" \
  --config scan="$scan" out=farm shards=4 events=4000 minutes=10 program="$root/build/darkshower"
[ "$(squeue --noheader --states=COMPLETED | wc -l)" -eq 4 ]

"$root/build/darkshower" scan "$scan" --out whole --events 4000 --no-report
counts() { grep -h -e '"counts"' -e '"entries"' "$1"/*/result.json; }
cmp <(counts whole) <(counts farm/merged)
echo "Four Slurm jobs gave the counts of the unsharded scan."

#!/usr/bin/env bash
# Starts a one-node Slurm, runs search.sbatch on it, requeues its tasks in mid-run, and checks the
# merged results. Needs root and Debian's slurm-wlm, munge and iproute2.
#
# The daemons live in network and process namespaces of their own: loopback is their only
# interface, and they end with this script. They read no configuration or key of the machine's.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source-path=SCRIPTDIR
. "$here/common.sh"

if [ "${1:-}" != --inside ]; then
  [ "$(id -u)" = 0 ] || fail "run this as root, which slurmd and the namespaces need"
  for tool in slurmctld slurmd munged ip unshare; do
    command -v $tool >/dev/null || fail "no $tool; apt-get install slurm-wlm munge iproute2"
  done
  find_cyclolucas
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  chmod 755 "$work"
  cd "$work"
  unshare --net --uts --pid --mount-proc --kill-child "$here/check-slurm.sh" --inside || {
    tail -n 20 ./*.log slurm-*.out >&2
    exit 1
  }
  exit
fi
[ $$ = 1 ] || fail "--inside is for this script's own use"

start_slurm() {
  hostname localhost
  ip link set lo up
  # The resolver takes IPv4 for unconfigured while 127.0.0.1 is the only address.
  ip address add 127.0.0.2/8 dev lo
  mkdir state spool
  export SLURM_CONF=$PWD/slurm.conf
  cat >slurm.conf <<CONF
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket,cred_expire=10
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
  mungekey --create --keyfile munge.key
  munged --foreground --key-file "$PWD/munge.key" --socket "$PWD/munge.socket" \
    --pid-file "$PWD/munged.pid" --seed-file "$PWD/munged.seed" --origin 127.0.0.1 &>munged.log &
  await munged munge --no-input --socket munge.socket
  slurmctld -D &>slurmctld.log &
  slurmd -D &>slurmd.log &
  await "an idle node" sh -c 'sinfo --noheader --format %t | grep -x idle'
  if ss -Hltun | awk '{print $5}' | grep -v '^127\.0\.0\.1:'; then
    fail "a daemon listens beyond loopback"
  fi
}

queue_is_empty() {
  local jobs
  jobs=$(squeue --noheader) && [ -z "$jobs" ]
}

prepare_list
start_slurm
job=$(sbatch --parsable --array=1-2 "$here/search.sbatch" list.txt run "${FLAGS[@]}")
await "checkpoints" two_numbers_have_checkpoints

echo "requeueing task 1, and warning task 2 of its time limit"
scontrol requeue "${job}_1"
scancel --batch --signal=USR1 "${job}_2"
await "the end of the job" queue_is_empty

for task in 1 2; do
  scontrol show job "${job}_$task" >task.txt
  grep -q 'Restarts=1' task.txt || fail "task $task was not requeued"
  grep -q 'JobState=COMPLETED' task.txt || fail "task $task did not complete"
  grep -i 'resum.* step' "slurm-${job}_$task.out" || fail "task $task did not resume a checkpoint"
done
compare_results

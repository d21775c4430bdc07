#!/usr/bin/env bash
# Tests a list as a Slurm job array: task I of N takes shard I/N.
#
#   sbatch --array=1-16 search.sbatch LIST FOLDER [FLAGS OF cyclolucas test]
#
# LIST and FOLDER must be on a file system that every node sees. A task that is requeued,
# preempted or near its time limit saves its work, and goes on from there when it next runs.
# Under PreemptMode=CANCEL a preempted task is not requeued, and must be submitted again.
# To submit some tasks again, give N too: SHARDS=16 sbatch --array=3,7 search.sbatch ...
#
#SBATCH --job-name=cyclolucas
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@120
set -u

list=${1:?give the list of candidates}
folder=${2:?give a folder for checkpoints and results}
shift 2
task=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}
if [ -z "${SHARDS:-}" ] && [ "$SLURM_ARRAY_TASK_MAX" != "$SLURM_ARRAY_TASK_COUNT" ]; then
  echo "error: the array is not 1-N, so set SHARDS to the number of shards" >&2
  exit 2
fi

"${CYCLOLUCAS:-cyclolucas}" test --file "$list" --checkpoint-dir "$folder" \
  --shard "$task/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" &
prover=$!

# TERM comes from Slurm as it ends or requeues the task, USR1 shortly before the time limit.
out_of_time=false
trap 'kill -TERM $prover 2>/dev/null' TERM
trap 'out_of_time=true; kill -TERM $prover 2>/dev/null' USR1

# A signal ends `wait` early, and the task must last until the checkpoint is written.
while kill -0 $prover 2>/dev/null; do wait $prover; done
wait $prover
status=$?

if $out_of_time && [ $status != 0 ]; then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
fi
exit $status

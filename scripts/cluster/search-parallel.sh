#!/usr/bin/env bash
# Tests a list in N shards with GNU parallel, and prints the merged results.
#
#   search-parallel.sh LIST FOLDER N [FLAGS OF cyclolucas test]
#
# After an interruption the same command goes on from the checkpoints. Options for parallel
# itself, such as --jobs or --sshloginfile, go in the variable PARALLEL.
set -euo pipefail

list=${1:?give the list of candidates}
folder=${2:?give a folder for checkpoints and results}
shards=${3:?give the number of shards}
shift 3
cyclolucas=${CYCLOLUCAS:-cyclolucas}

# --termseq gives each job ten seconds to save. --retries starts a job again that was stopped alone.
parallel --quote --termseq TERM,10000,KILL,25 --retries 3 --line-buffer \
  "$cyclolucas" test --file "$list" --checkpoint-dir "$folder" --shard "{}/$shards" --threads 1 "$@" \
  ::: $(seq "$shards") >/dev/null || echo "warning: not every shard ended well" >&2

merge=("$cyclolucas" merge --file "$list")
for flag; do
  [ "$flag" != --one-prime-per-multiplier ] || merge+=("$flag")
done
"${merge[@]}" "$folder"/*.results

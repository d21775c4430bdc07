#!/usr/bin/env bash
# Runs search-parallel.sh, interrupts it in mid-run, runs it again, and checks the merged results.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
# shellcheck source-path=SCRIPTDIR
. "$here/common.sh"

command -v parallel >/dev/null || fail "no GNU parallel; apt-get install parallel"
find_cyclolucas
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PARALLEL='--jobs 2' PARALLEL_HOME=$work
search=("$here/search-parallel.sh" list.txt run 2 "${FLAGS[@]}")

prepare_list
# In a process group of its own, so that it can be signalled as a terminal or a scheduler would.
set -m
"${search[@]}" &>first.log &
first=$!
set +m
await "checkpoints" two_numbers_have_checkpoints
echo "interrupting the search"
kill -TERM -- "-$first"
await "the end of the search" sh -c "! kill -0 -$first"

if "$CYCLOLUCAS" merge --file list.txt run/*.results >partial.txt; then
  fail "merge missed nothing after the interruption"
fi
"${search[@]}" &>second.log || fail "$(cat second.log)"
grep -i 'resum.* step' second.log || fail "no checkpoint was resumed"
compare_results

#!/usr/bin/env bash
# Has Lean check the proofs of the compiled steps and tests. Arguments select some, such as `p19`.
# The argument `wider` selects further families, which are otherwise left out.
# It uses `lean` from the PATH, or else installs conda-forge's lean4 (3.7 GB) into the user's cache.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v lean >/dev/null; then
    prefix=$(scripts/from-conda-forge.sh lean-4.33 'lean4=4.33')
    # Last on the PATH, so that the compilers that come with it do not replace the system's.
    PATH=$PATH:$prefix/bin
fi

scripts/setup.sh gp:pari-gp
lean --version
[ $# -gt 0 ] || set -- --skip wider::
# Two proofs at a time keep within the memory that the manual gives.
exec cargo test --workspace --locked --test lean -- --include-ignored --test-threads 2 "$@"

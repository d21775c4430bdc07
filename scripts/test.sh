#!/usr/bin/env bash
# Sets up and runs the tests. Arguments go to `cargo test`: `-- --ignored` runs the long ones.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh gp:pari-gp python3:python3
exec cargo test --workspace --locked "$@"

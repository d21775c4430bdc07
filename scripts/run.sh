#!/usr/bin/env bash
# Sets up, builds and runs the command. Usage: scripts/run.sh test 34^4+1
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/setup.sh"
exec cargo run --release --locked --manifest-path "$root/Cargo.toml" --bin cyclolucas -- "$@"

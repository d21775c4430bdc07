#!/usr/bin/env bash
# Sets up, builds and runs the command. Usage: scripts/run.sh test 34^4+1
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/setup.sh"
# Building GMP takes minutes, so the system's is linked if it is there and new enough.
gmp=()
if cc -E - >/dev/null 2>&1 <<'C'; then gmp=(--features system-gmp); fi
#include <gmp.h>
#if __GNU_MP_VERSION != 6 || __GNU_MP_VERSION_MINOR < 3
#error
#endif
C
exec cargo run --release --locked --manifest-path "$root/Cargo.toml" "${gmp[@]}" --bin cyclolucas -- "$@"

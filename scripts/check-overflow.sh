#!/usr/bin/env bash
# Runs the runtime's tests with overflow checks and debug assertions, which its profile turns off.
# Arguments go to `cargo test`: `--lib` runs the unit tests alone, and compiles half as much.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
[ $# -gt 0 ] || set -- --lib --test stepper
profile=profile.dev.package.cyclolucas-runtime
exec cargo test --package cyclolucas-runtime --locked \
    --config "$profile.overflow-checks=true" --config "$profile.debug-assertions=true" "$@"

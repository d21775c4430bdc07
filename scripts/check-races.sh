#!/usr/bin/env bash
# Runs the threaded FFT under ThreadSanitizer, on x86-64 Linux. Any data race fails it.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
# The sanitizer ships with stable Rust, but its flag is unstable. The standard library stays
# uninstrumented. That hides no race of the kernel, whose atomics are compiled with it.
export RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=thread -Cunsafe-allow-abi-mismatch=sanitizer"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/races CYCLOLUCAS_SWEEPS=full
mkdir -p "$CARGO_TARGET_DIR"
# The sanitizer cannot see what orders the test harness's own channel, and is told to pass over that.
suppressions=$(realpath "$CARGO_TARGET_DIR")/suppressions
echo 'race:test::event::CompletedTest' >"$suppressions"
export TSAN_OPTIONS="halt_on_error=1 suppressions='$suppressions'"
exec cargo test --package cyclolucas-runtime --locked --lib --target x86_64-unknown-linux-gnu \
    --config profile.dev.package.cyclolucas-runtime.opt-level=1 -- --test-threads 1 _and_threads

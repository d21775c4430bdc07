#!/usr/bin/env bash
# Runs the threaded FFT under ThreadSanitizer, on x86-64 Linux. Any data race fails it.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
# The sanitizer ships with stable Rust, but its flag is unstable. The standard library stays
# uninstrumented. That hides no race of the kernel, whose atomics are compiled with it.
export RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=thread -Cunsafe-allow-abi-mismatch=sanitizer"
export TSAN_OPTIONS=halt_on_error=1 CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/races
# The harness must start no thread of its own, since its channels are in the standard library.
exec cargo test --package cyclolucas-runtime --locked --lib --target x86_64-unknown-linux-gnu \
    --config profile.dev.package.cyclolucas-runtime.opt-level=1 -- --test-threads 1 _and_threads

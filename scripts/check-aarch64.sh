#!/usr/bin/env bash
# Builds for 64-bit ARM on an x86-64 Linux, and runs the runtime's tests and the reference residues
# under qemu-user. With `--types` it only type-checks, and further arguments go to `cargo check`.
# If Rust lacks that target, it installs conda-forge's Rust into the user's cache.
set -euo pipefail
cd "$(dirname "$0")/.."

target=aarch64-unknown-linux-gnu
if [ ! -d "$(rustc --print target-libdir --target $target)" ]; then
    prefix=$(scripts/from-conda-forge.sh rust-1.94-aarch64 rust=1.94.0 "rust-std-$target=1.94.0")
    # Only these, so that the C compilers that come with them do not replace the system's.
    export RUSTC=$prefix/bin/rustc RUSTDOC=$prefix/bin/rustdoc
fi
scripts/setup.sh aarch64-linux-gnu-gcc:crossbuild-essential-arm64

# Apart from the native build, which another version of Rust would make stale.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/aarch64
# For GMP, whose configure looks for the compiler under another name.
export CC=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$CC
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
cross=(--workspace --locked --target "$target" --features gmp-mpfr-sys/force-cross)

if [ "${1-}" = --types ]; then
    exec cargo check "${cross[@]}" --all-targets "${@:2}"
fi
scripts/setup.sh qemu-aarch64:qemu-user
cargo test "${cross[@]}" --lib fft::
cargo test "${cross[@]}" --test stepper
cargo test "${cross[@]}" --test proofs -- reference::auto_gives reference::two_threads reference::published

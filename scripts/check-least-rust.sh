#!/usr/bin/env bash
# Type-checks the crates on the least Rust that the manifest names, which it installs from conda-forge
# into the user's cache. Arguments go to `cargo check`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml).0
prefix=$(scripts/from-conda-forge.sh "rust-$version" "rust=$version")
# Only these, so that the C compilers that come with them do not replace the system's.
export RUSTC=$prefix/bin/rustc CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/least-rust
"$RUSTC" --version
exec "$prefix/bin/cargo" check --workspace --locked "$@"

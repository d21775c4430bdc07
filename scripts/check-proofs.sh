#!/usr/bin/env bash
# Has Lean check the proof of every compiled step. Arguments select tests, such as `p19`.
# It uses `lean` from the PATH, or else installs conda-forge's lean4 (3.7 GB) into the user's cache.
set -euo pipefail
cd "$(dirname "$0")/.."

install_lean() {
    local installer
    if ! installer=$(command -v micromamba mamba conda | head -n 1) && [ -z "$installer" ]; then
        echo "error: put Lean 4.33 on the PATH, or micromamba, mamba or conda to install it" >&2
        exit 1
    fi
    echo "Installing Lean into $1" >&2
    "$installer" create --yes --quiet --prefix "$1" --override-channels --channel conda-forge \
        'lean4=4.33' </dev/null >&2
}

if ! command -v lean >/dev/null; then
    prefix=${XDG_CACHE_HOME:-$HOME/.cache}/cyclolucas/lean-4.33
    # The mark tells a whole installation from one that was interrupted.
    if [ ! -e "$prefix/installed" ]; then
        rm -rf "$prefix"
        install_lean "$prefix"
        touch "$prefix/installed"
    fi
    # Last on the PATH, so that the compilers that come with it do not replace the system's.
    PATH=$PATH:$prefix/bin
fi

scripts/setup.sh
lean --version
# Two proofs at a time keep within the memory that the manual gives.
exec cargo test --workspace --locked --test lean -- --include-ignored --test-threads 2 "$@"

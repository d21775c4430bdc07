#!/usr/bin/env bash
# Installs, through apt, those of the named tools that are missing, and what GMP needs to build.
# Usage: scripts/setup.sh [COMMAND:PACKAGE]...
# A package with no COMMAND before its colon is always installed.
set -euo pipefail

if ! command -v cargo >/dev/null; then
    echo "error: cargo is not on the PATH; install Rust 1.91 or later first" >&2
    exit 1
fi

missing=()
for tool in cc:build-essential make:make m4:m4 "$@"; do
    command -v "${tool%%:*}" >/dev/null || missing+=("${tool#*:}")
done
[ ${#missing[@]} -eq 0 ] && exit 0

as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
    echo "error: cannot use apt here; install these yourself: ${missing[*]}" >&2
    exit 1
fi
echo "Installing ${missing[*]}" >&2
apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
"${apt[@]}" update </dev/null >&2
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2

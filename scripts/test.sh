#!/usr/bin/env bash
# Sets up and runs the tests. Arguments go to `cargo test`: `-- --ignored` runs the long ones.
# With CYCLOLUCAS_SWEEPS=full the sweeps have their full size.
set -euo pipefail
cd "$(dirname "$0")/.."

# The python3 on the PATH need not be Debian's. The tests take whichever of the two has SymPy.
has_sympy() { "$1" -c 'import sympy' 2>/dev/null; }
sympy=()
has_sympy python3 || has_sympy /usr/bin/python3 || sympy=(:python3-sympy)

scripts/setup.sh gp:pari-gp python3:python3 "${sympy[@]}"
exec cargo test --workspace --locked "$@"

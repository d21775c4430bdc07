#!/usr/bin/env bash
# Reproduces the two tables of Deng and Huang, 6^(2^n)+1 and 10^(2^n)+1 for n = 1..14, and goes on
# to n = 16. Arguments go to `cyclolucas test`, such as --json or --form flat --arith gmp.
set -euo pipefail

exec "$(dirname "$0")/run.sh" test "$@" {6,10}^2^{1..16}+1

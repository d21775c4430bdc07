//! Python 3.9 and later, with the standard library alone.

use cyclolucas_derive::Name;

use super::language::{Language, Tables};
use crate::notation::{Notation, rows};

pub const PYTHON: Language = Language {
    notation: Notation {
        times: "*",
        minus: "-",
        power: "**$exponent",
        name: Name::to_string,
        quotient: "_divide($list, $divisor)",
    },
    comment: "# ",
    indent: "    ",
    unpack: "[$list] = S",
    assign: "$name = $list",
    assign_over_lines: "$name = ($list)",
    result: "return [$list]",
    recurrence: r#"

def recurrence(S: list[int]) -> list[int]:
    if len(S) != $d:
        raise ValueError("S must have length $d")
$body"#,
    // `/` would round an integer to a float, and `//` would round a fraction down.
    division: r#"
from numbers import Integral


def _divide(value: int, divisor: int) -> int:
    """An exact quotient, which stays an integer if `value` is one."""
    return value // divisor if isinstance(value, Integral) else value / divisor
"#,
    chain: CHAIN,
    sums_from_chain: "    # The eigenvalues of this companion matrix are the x_i.
    top = [-s if j % 2 else s for j, s in enumerate(S)]
    below = [[int(i == j + 1) for j in range($d)] for i in range(1, $d)]
    return chain(_Matrix([top, *below])).sums()[$first:$last + 1]
",
    tables: Tables {
        legend: "For each polynomial, its lines. A line `c $exponents` is the term $term.",
        separator: " ",
        start: "TERMS = [\n",
        block: "    \"\"\"\\\n$rows\"\"\",\n",
        terms_in_a_block: usize::MAX,
        rows,
        end: END_OF_TABLES,
        evaluate: "    powers = [[s**m for m in range($degree + 1)] for s in S]
    return [_evaluate(terms, powers) for terms in TERMS]
",
    },
    long_programs: None,
};

const END_OF_TABLES: &str = r#"]


def _evaluate(terms: str, powers: list[list[int]]) -> int:
    """The value of a polynomial, where powers[a][m] is the m-th power of S[a]."""
    total = 0
    for line in terms.splitlines():
        term, *exponents = map(int, line.split())
        for power, exponent in zip(powers, exponents):
            term *= power[exponent]
        total += term
    return total
"#;

const CHAIN: &str = r#"
from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


def _dot(a: Sequence[int], b: Sequence[int]) -> int:
    """The inner product, as far as the shorter of the two goes."""
    return sum(x * y for x, y in zip(a, b))


class _Matrix:
    """A square matrix, with the operations that the chain needs."""

    def __init__(self, rows: list[list[int]]) -> None:
        self.rows = rows

    def __mul__(self, other: _Matrix) -> _Matrix:
        columns = list(zip(*other.rows))
        return _Matrix([[_dot(row, column) for column in columns] for row in self.rows])

    def __pow__(self, exponent: int) -> _Matrix:
        return self if exponent == 1 else self * self**(exponent - 1)

    def __sub__(self, other: _Matrix | int) -> _Matrix:
        if isinstance(other, _Matrix):
            pairs = zip(self.rows, other.rows)
            return _Matrix([[a - b for a, b in zip(*pair)] for pair in pairs])
        rows = enumerate(self.rows)
        return _Matrix([[*row[:i], row[i] - other, *row[i + 1:]] for i, row in rows])

    def sums(self) -> list[int]:
        """The elementary symmetric sums of the eigenvalues, from the 0-th.

        Berkowitz's algorithm adds one row and column at a time, and divides by nothing.
        """
        sums = [1]
        for k, row in enumerate(self.rows):
            above = self.rows[:k]
            column, series = [r[k] for r in above], [1, row[k]]
            for _ in range(k):
                series.append(-_dot(row, column))
                column = [-_dot(r, column) for r in above]
            sums = [_dot(sums, series[j::-1]) for j in range(k + 2)]
        return sums


def chain($x: T) -> T:$body    return $image
"#;

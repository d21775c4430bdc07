//! Python 3.9 and later, with the standard library alone.

use cyclolucas_derive::Program;

use crate::layout::{Formula, comment, listed, statement};
use crate::notation::{Notation, identifier, rows};
use crate::recurrence::{Recurrence, Step, are_short};

const PYTHON: Notation = Notation {
    times: "*",
    minus: "-",
    power: ["**", ""],
    name: identifier,
    quotient: |divisor| ["_divide(".to_owned(), format!(", {divisor})")],
};

/// `/` would round an integer to a float, and `//` would round a fraction down.
const DIVIDE: &str = r#"

def _divide(value: int, divisor: int) -> int:
    """An exact quotient, which stays an integer if `value` is one."""
    return value // divisor if isinstance(value, Integral) else value / divisor
"#;

const EVALUATE: &str = r#"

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

const MATRIX: &str = r#"

class _Matrix:
    """A square matrix, with the operations that the chain needs."""

    def __init__(self, rows: list[list[int]]) -> None:
        self.rows = rows

    def __mul__(self, other: _Matrix) -> _Matrix:
        columns = list(zip(*other.rows))
        return _Matrix([[sum(a*b for a, b in zip(r, c)) for c in columns] for r in self.rows])

    def __pow__(self, exponent: int) -> _Matrix:
        return self if exponent == 1 else self * self**(exponent - 1)

    def __sub__(self, other: _Matrix | int) -> _Matrix:
        if isinstance(other, _Matrix):
            pairs = zip(self.rows, other.rows)
            return _Matrix([[a - b for a, b in zip(*pair)] for pair in pairs])
        rows = enumerate(self.rows)
        return _Matrix([[*row[:i], row[i] - other, *row[i + 1:]] for i, row in rows])

    def sums(self) -> list[int]:
        """The elementary symmetric sums of the eigenvalues, by Faddeev and LeVerrier."""
        sums, product = [], self
        for j in range(1, len(self.rows) + 1):
            c = _divide(sum(row[i] for i, row in enumerate(product.rows)), j)
            sums.append(c if j % 2 else -c)
            product = self * (product - c)
        return sums
"#;

pub fn recurrence(recurrence: &Recurrence) -> String {
    let d = recurrence.d();
    let mut definitions = String::new();
    let body = match &recurrence.step {
        Step::Flat(polynomials) if are_short(polynomials) => {
            let (statements, outputs) = PYTHON.flat(recurrence, polynomials, local);
            unpack(&PYTHON.sums(d)) + &statements + &result(outputs)
        }
        Step::Flat(polynomials) => {
            definitions += "\n# For each polynomial, a line `COEFFICIENT M1 … Md` for each term.\n";
            definitions += "TERMS = [\n";
            for terms in polynomials {
                definitions += &format!("    \"\"\"\\\n{}\"\"\",\n", rows(terms));
            }
            definitions = definitions + "]\n" + EVALUATE;
            format!(
                "    powers = [[s**m for m in range({} + 1)] for s in S]\n    \
                 return [_evaluate(terms, powers) for terms in TERMS]\n",
                2 * recurrence.p
            )
        }
        Step::Staged(program) => {
            if program.assignments().any(|a| a.sum.divisor != 1) {
                definitions = format!("\nfrom numbers import Integral\n{DIVIDE}");
            }
            let (inputs, outputs) = PYTHON.ends(program);
            unpack(&inputs) + &stages(program) + &result(outputs)
        }
        Step::Field(chain) => {
            let (inputs, outputs) = PYTHON.ends(chain);
            let (x, image, stages) = (&inputs[0], &outputs[0], stages(chain));
            definitions = format!(
                "\nfrom __future__ import annotations\n\n\
                 from numbers import Integral\nfrom typing import TypeVar\n\n\
                 T = TypeVar(\"T\")\n{DIVIDE}{MATRIX}\n\n\
                 def chain({x}: T) -> T:{stages}    return {image}\n"
            );
            let (skipped, last) = (recurrence.sums.start() - 1, recurrence.sums.end());
            format!(
                "    # The eigenvalues of this companion matrix are the x_i.\n    \
                 top = [-s if j % 2 else s for j, s in enumerate(S)]\n    \
                 below = [[int(i == j + 1) for j in range({d})] for i in range(1, {d})]\n    \
                 return chain(_Matrix([top, *below])).sums()[{skipped}:{last}]\n"
            )
        }
    };
    let header = comment("# ", &recurrence.header());
    format!(
        "{header}{definitions}\n\ndef recurrence(S: list[int]) -> list[int]:\n    \
         if len(S) != {d}:\n        raise ValueError(\"S must have length {d}\")\n{body}"
    )
}

fn unpack(names: &[String]) -> String {
    statement("    ", "[", listed(names), "] = S")
}

/// A formula that needs several lines is put in brackets.
fn local(name: &str, formula: Formula) -> String {
    let bare = statement("    ", &format!("{name} = "), formula.clone(), "");
    match bare.lines().count() {
        1 => bare,
        _ => statement("    ", &format!("{name} = ("), formula, ")"),
    }
}

fn stages(program: &Program) -> String {
    PYTHON.stages(program, "    # ", local)
}

fn result(names: impl IntoIterator<Item = String>) -> String {
    statement("    ", "return [", listed(names), "]")
}

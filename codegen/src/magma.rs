//! Magma. Its `/` leaves the integers, so a quotient is coerced back into the ring of the sums.

use cyclolucas_derive::Program;
use cyclolucas_derive::flat::Term;

use crate::layout::{Formula, comment, fill, listed, statement};
use crate::notation::{Notation, identifier, row};
use crate::recurrence::{Recurrence, Step, are_short};

const MAGMA: Notation = Notation {
    times: "*",
    minus: "-",
    power: ["^", ""],
    name: identifier,
    quotient: |divisor| ["Universe(S)!((".to_owned(), format!(")/{divisor})")],
};

/// Keeps each literal small.
const TERMS_IN_A_BLOCK: usize = 1000;

pub fn recurrence(recurrence: &Recurrence) -> String {
    let d = recurrence.d();
    let mut definitions = String::new();
    let body = match &recurrence.step {
        Step::Flat(polynomials) if are_short(polynomials) => {
            let (statements, outputs) = MAGMA.flat(recurrence, polynomials, local);
            unpack(&MAGMA.sums(d)) + &statements + &result(outputs)
        }
        Step::Flat(polynomials) => {
            definitions = tables(polynomials);
            format!(
                "    P := [[s^m : m in [0..{}]] : s in S];\n    \
                 return [&+[t[1] * &*[P[a][t[a + 1] + 1] : a in [1..{d}]] : t in terms]\n        \
                 : terms in recurrence_terms];\n",
                2 * recurrence.p
            )
        }
        Step::Staged(program) => {
            let (inputs, outputs) = MAGMA.ends(program);
            unpack(&inputs) + &stages(program) + &result(outputs)
        }
        Step::Field(chain) => {
            let (inputs, outputs) = MAGMA.ends(chain);
            let (x, image, stages) = (&inputs[0], &outputs[0], stages(chain));
            definitions =
                format!("\nchain := function({x}){stages}    return {image};\nend function;\n");
            let (first, last) = (recurrence.sums.start(), recurrence.sums.end());
            format!(
                "    R := PolynomialRing(Universe(S));\n    \
                 f := R.1^{d} + &+[(-1)^j * S[j] * R.1^({d} - j) : j in [1..{d}]];\n    \
                 g := CharacteristicPolynomial(chain(CompanionMatrix(f)));\n    \
                 return [(-1)^j * Coefficient(g, {d} - j) : j in [{first}..{last}]];\n"
            )
        }
    };
    let header = comment("// ", &recurrence.header());
    format!(
        "{header}{definitions}\nrecurrence := function(S)\n    \
         error if #S ne {d}, \"recurrence: S must have length {d}\";\n{body}end function;\n"
    )
}

fn unpack(names: &[String]) -> String {
    statement("    ", "", listed(names), " := Explode(S);")
}

fn local(name: &str, formula: Formula) -> String {
    statement("    ", &format!("{name} := "), formula, ";")
}

fn stages(program: &Program) -> String {
    MAGMA.stages(program, "    // ", local)
}

fn result(names: impl IntoIterator<Item = String>) -> String {
    statement("    ", "return [", listed(names), "];")
}

fn tables(polynomials: &[Vec<Term>]) -> String {
    let mut text = format!(
        "\n// For each polynomial, its terms [coefficient, m_1, …, m_d].\n\
         recurrence_terms := [[PowerSequence(Integers()) | ] : j in [1..{}]];\n",
        polynomials.len()
    );
    for (place, terms) in (1..).zip(polynomials) {
        for block in terms.chunks(TERMS_IN_A_BLOCK) {
            let rows = listed(block.iter().map(|term| format!("[{}]", row(term, ","))));
            let rows = fill("    ", "    ", rows);
            text += &format!("recurrence_terms[{place}] cat:= [\n{rows}];\n");
        }
    }
    text
}

//! PARI/GP. Its `/` is exact on integers, fractions, residues and polynomials alike.

use cyclolucas_derive::Program;
use cyclolucas_derive::flat::Term;

use crate::layout::{Formula, comment, fill, listed, statement};
use crate::notation::{Notation, identifier, row, slash};
use crate::recurrence::{Recurrence, Step, are_short};

const GP: Notation = Notation {
    times: "*",
    minus: "-",
    power: ["^", ""],
    name: identifier,
    quotient: slash,
};

/// A statement must fit in gp's default stack of 8 MB while it is parsed.
const TERMS_IN_A_BLOCK: usize = 1000;

/// A function keeps all its intermediate results on that stack, unless it is made to free them.
const MAX_UNSWEPT_PRODUCTS: usize = 50;

pub fn recurrence(recurrence: &Recurrence) -> String {
    let d = recurrence.d();
    let mut definitions = String::new();
    let body = match &recurrence.step {
        Step::Flat(polynomials) if are_short(polynomials) => {
            let (statements, outputs) = GP.flat(recurrence, polynomials, local);
            unpack(&GP.sums(d)) + &statements + &result(outputs)
        }
        Step::Flat(polynomials) => {
            definitions = tables(polynomials);
            let blocks = |terms: &Vec<Term>| terms.len().div_ceil(TERMS_IN_A_BLOCK);
            let blocks: Vec<usize> = polynomials.iter().map(blocks).collect();
            format!(
                "  if ([#blocks | blocks <- recurrence_terms] != {blocks:?},\n      \
                 error(\"recurrence: some terms were not loaded; use read() on the file\"));\n  \
                 my(P = [powers(s, {}) | s <- S]);\n  \
                 my(value = t -> t[1] * prod(a = 1, {d}, P[a][t[a + 1] + 1]));\n  \
                 [sum(k = 1, #blocks, vecsum(apply(value, blocks[k]))) | blocks <- recurrence_terms];\n",
                2 * recurrence.p
            )
        }
        Step::Staged(program) => {
            let (inputs, outputs) = GP.ends(program);
            unpack(&inputs) + &stages(program) + &result(outputs)
        }
        Step::Field(chain) => {
            let (inputs, outputs) = GP.ends(chain);
            let (x, image, stages) = (&inputs[0], &outputs[0], stages(chain));
            definitions = format!("\nchain({x}) =\n{{{stages}  {image};\n}}\n");
            let (first, last) = (recurrence.sums.start(), recurrence.sums.end());
            format!(
                "  \\\\ The eigenvalues of this companion matrix are the x_i.\n  \
                 my(X = matrix({d}, {d}, i, j, if (i == 1, -(-1)^j * S[j], i == j + 1)));\n  \
                 \\\\ Berkowitz's algorithm divides by nothing.\n  \
                 my(g = charpoly(chain(X), varhigher(\"t\"), 3));\n  \
                 [(-1)^j * polcoef(g, {d} - j) | j <- [{first}..{last}]];\n"
            )
        }
    };
    let header = comment("\\\\ ", &recurrence.header());
    format!(
        "{header}{definitions}\nrecurrence(S) =\n{{\n  \
         if (#S != {d}, error(\"recurrence: S must have length {d}\"));\n{body}}}\n"
    )
}

fn unpack(names: &[String]) -> String {
    statement("  ", "my([", listed(names), "] = S);")
}

fn local(name: &str, formula: Formula) -> String {
    statement("  ", &format!("my({name} = "), formula, ");")
}

fn stages(program: &Program) -> String {
    if program.products() <= MAX_UNSWEPT_PRODUCTS {
        return GP.stages(program, "  \\\\ ", local);
    }
    let names = listed(&GP.names(program)[program.inputs.len()..]);
    let assign = |name: &str, formula| statement("  ", &format!("if (1, {name} = "), formula, ");");
    format!(
        "\n{}  \\\\ Each if (1, …) frees the stack that its assignment used.\n{}",
        statement("  ", "my(", names, ");"),
        GP.stages(program, "  \\\\ ", assign)
    )
}

fn result(names: impl IntoIterator<Item = String>) -> String {
    statement("  ", "[", listed(names), "];")
}

/// A file named on gp's command line leaves every literal on the stack until its end, and a string
/// is the smallest literal. After an overflow gp reads on, so the step checks for lost blocks.
fn tables(polynomials: &[Vec<Term>]) -> String {
    let mut text = format!(
        "\n\\\\ For each polynomial, blocks of terms [coefficient, m_1, …, m_d].\n\
         \\\\ The strings and if (1, …) keep the file within the default stack.\n\
         recurrence_terms = vector({}, j, List());\n",
        polynomials.len()
    );
    for (place, terms) in (1..).zip(polynomials) {
        for block in terms.chunks(TERMS_IN_A_BLOCK) {
            let rows = listed(block.iter().map(|term| format!("[{}]", row(term, ","))));
            let rows = fill("", "", rows).replace(' ', "");
            text +=
                &format!("{{if (1, listput(recurrence_terms[{place}], eval(\"[\n{rows}]\")));}}\n");
        }
    }
    text
}

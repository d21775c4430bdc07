//! PARI/GP. Its `/` is exact on integers, fractions, residues and polynomials alike.
//!
//! Every script loads within gp's default stack of 8 MB, which takes some care.

use cyclolucas_derive::Name;

use super::language::{Language, LongPrograms, Tables};
use crate::layout::{fill, listed};
use crate::notation::{Notation, bracketed_row};

pub const GP: Language = Language {
    notation: Notation {
        times: "*",
        minus: "-",
        power: "^$exponent",
        name: Name::to_string,
        quotient: "($list)/$divisor",
    },
    comment: r"\\ ",
    indent: "  ",
    unpack: "my([$list] = S);",
    assign: "my($name = $list);",
    assign_over_lines: "my($name = $list);",
    result: "[$list];",
    recurrence: r#"
recurrence(S) =
{
  if (#S != $d, error("recurrence: S must have length $d"));
$body}
"#,
    division: "",
    chain: "
chain($x) =
{$body  $image;
}
",
    sums_from_chain: r#"  \\ The eigenvalues of this companion matrix are the x_i.
  my(X = matrix($d, $d, i, j, if (i == 1, -(-1)^j * S[j], i == j + 1)));
  \\ Berkowitz's algorithm divides by nothing.
  my(g = charpoly(chain(X), varhigher("t"), 3));
  [(-1)^j * polcoef(g, $d - j) | j <- [$first..$last]];
"#,
    // A file named on gp's command line leaves every literal on the stack until its end, and a
    // string is the smallest literal. After an overflow gp reads on, so the step counts the blocks.
    tables: Tables {
        legend: "For each polynomial, blocks of rows. A row [c, $exponents] is the term $term. \
            The strings and if (1, …) keep the file within the default stack.",
        separator: ", ",
        start: "recurrence_terms = vector($count, j, List());\n",
        block: "{if (1, listput(recurrence_terms[$number], eval(\"[\n$rows]\")));}\n",
        terms_in_a_block: 1000,
        rows: |terms| fill("", "", listed(terms.iter().map(bracketed_row))).replace(' ', ""),
        end: "",
        evaluate: r#"  if ([#blocks | blocks <- recurrence_terms] != $blocks,
      error("recurrence: some terms were not loaded; use read() on the file"));
  my(P = [powers(s, $degree) | s <- S]);
  my(value = t -> t[1] * prod(a = 1, $d, P[a][t[a + 1] + 1]));
  [sum(k = 1, #blocks, vecsum(apply(value, blocks[k]))) | blocks <- recurrence_terms];
"#,
    },
    // A function keeps all its intermediate results on the stack, unless it is made to free them.
    long_programs: Some(LongPrograms {
        products: 50,
        declare: "my($list);",
        reason: "Each if (1, …) frees the stack that its assignment used.",
        assign: "if (1, $name = $list);",
    }),
};

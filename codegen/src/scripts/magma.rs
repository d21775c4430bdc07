//! Magma. Its `/` leaves the integers, so a quotient is coerced back into the ring of the sums.

use cyclolucas_derive::Name;

use super::language::{Language, Tables};
use crate::layout::{fill, listed};
use crate::notation::{Notation, bracketed_row};

pub const MAGMA: Language = Language {
    notation: Notation {
        times: "*",
        minus: "-",
        power: "^$exponent",
        name: Name::to_string,
        quotient: "Universe(S)!(($list)/$divisor)",
    },
    comment: "// ",
    indent: "    ",
    unpack: "$list := Explode(S);",
    assign: "$name := $list;",
    assign_over_lines: "$name := $list;",
    result: "return [$list];",
    recurrence: r#"
recurrence := function(S)
    error if #S ne $d, "recurrence: S must have length $d";
$bodyend function;
"#,
    division: "",
    chain: "
chain := function($x)$body    return $image;
end function;
",
    sums_from_chain: "    R := PolynomialRing(Universe(S));
    f := R.1^$d + &+[(-1)^j * S[j] * R.1^($d - j) : j in [1..$d]];
    g := CharacteristicPolynomial(chain(CompanionMatrix(f)));
    return [(-1)^j * Coefficient(g, $d - j) : j in [$first..$last]];
",
    tables: Tables {
        legend: "For each polynomial, its rows. A row [c, $exponents] is the term $term.",
        separator: ", ",
        start: "recurrence_terms := [[PowerSequence(Integers()) | ] : j in [1..$count]];\n",
        block: "recurrence_terms[$number] cat:= [\n$rows];\n",
        terms_in_a_block: 1000,
        rows: |terms| fill("    ", "    ", listed(terms.iter().map(bracketed_row))),
        end: "",
        evaluate: "    P := [[s^m : m in [0..$degree]] : s in S];
    return [&+[t[1] * &*[P[a][t[a + 1] + 1] : a in [1..$d]] : t in terms]
        : terms in recurrence_terms];
",
    },
    long_programs: None,
};

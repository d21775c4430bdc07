//! A formula in plain text, which is how [`Stage::explanation`](crate::Stage) holds it.

use std::fmt::{self, Display, Formatter};

use super::formula::{Accent, Binding, Formula, Iteration, Operator};

/// Quantities appear under their names, as in `trace_(k+m) = Σ_(j=0..d−1) giant_k_j·dual_m_j`.
impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Letter(letter) => write!(f, "{letter}"),
            Self::Quantity { name, .. } => write!(f, "{name}"),
            Self::Word(word) => write!(f, "{word}"),
            Self::Accented(accent, letter) => write!(f, "{letter}{}", mark(*accent)),
            Self::Subscripted(base, indices) => {
                write!(f, "{base}")?;
                indices.iter().try_for_each(|i| write!(f, "_{}", script(i)))
            }
            Self::Power(base, exponent) => write!(f, "{base}^{}", script(exponent)),
            Self::Call(function, argument) => write!(f, "{function}({argument})"),
            Self::Bracketed(inner) => write!(f, "({inner})"),
            Self::Negative(inner) => write!(f, "−{inner}"),
            Self::PlusOrMinus(inner) => write!(f, "±{inner}"),
            Self::Binary(left, operator, right) => match (&**left, operator, &**right) {
                (Self::Number(_), Operator::Times, Self::Letter(_)) => write!(f, "{left}{right}"),
                _ => write!(f, "{left}{}{right}", sign(*operator)),
            },
            Self::Binomial(n, k) => write!(f, "binomial({n}, {k})"),
            Self::Iterated {
                kind,
                first,
                last,
                body,
            } => {
                let kind = match kind {
                    Iteration::Sum => 'Σ',
                    Iteration::Product => 'Π',
                };
                write!(f, "{kind}_({}..{}) {body}", tight(first), tight(last))
            }
            Self::List(items) => {
                let items: Vec<String> = items.iter().map(Self::to_string).collect();
                f.write_str(&items.join(", "))
            }
        }
    }
}

fn mark(accent: Accent) -> char {
    match accent {
        Accent::Prime => '′',
        Accent::Bar => '\u{304}',
        Accent::Tilde => '\u{303}',
        Accent::Hat => '\u{302}',
        Accent::Check => '\u{30c}',
    }
}

fn sign(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => " + ",
        Operator::Minus => " − ",
        Operator::Times => "·",
        Operator::Over => "/",
        Operator::Modulo => " mod ",
        Operator::Equals => " = ",
        Operator::Congruent => " ≡ ",
        Operator::Unequal => " ≠ ",
        Operator::Incongruent => " ≢ ",
        Operator::Below => " < ",
        Operator::AtMost => " ≤ ",
        Operator::AtLeast => " ≥ ",
    }
}

fn tight(formula: &Formula) -> String {
    formula.to_string().replace(' ', "")
}

/// A subscript or an exponent. It needs no brackets if it is one symbol, perhaps negated.
fn script(formula: &Formula) -> String {
    let unsigned = match formula {
        Formula::Negative(inner) => inner,
        _ => formula,
    };
    if unsigned.binding() == Binding::Atom {
        return tight(formula);
    }
    format!("({})", tight(formula))
}

#[cfg(test)]
mod tests {
    use crate::commentary::Formula;
    use crate::commentary::letters::{D, I, J, S, X};

    #[test]
    fn brackets_stand_where_they_are_needed() {
        assert_eq!((D - (I + 1) * J).to_string(), "d − (i + 1)·j");
        assert_eq!((D - (I - 1)).to_string(), "d − (i − 1)");
        assert_eq!((1 / (2 * D)).to_string(), "1/(2d)");
        assert_eq!(X.pow(2).pow(-J).to_string(), "(x^2)^−j");
        let sum = I.sum(0, D - 1, Formula::sign(I + J) * S.at(2 * J - I) + 1);
        assert_eq!(sum.to_string(), "Σ_(i=0..d−1) ((−1)^(i+j)·s_(2j−i) + 1)");
    }
}

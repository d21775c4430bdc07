//! Sets the formulas, texts and paragraphs of a commentary.

use cyclolucas_derive::internal::commentary::{
    Accent, Formula, Iteration, Operator, Paragraph, Span, Text,
};

use crate::layout::comment;

/// A number with more digits may break across lines.
const MAX_UNBROKEN_DIGITS: usize = 40;

/// `formula` without dollar signs. Quantities appear as their symbols.
pub fn math(formula: &Formula) -> String {
    match formula {
        Formula::Number(number) => digits(number),
        Formula::Letter(character) => letter(*character),
        Formula::Quantity { symbol, .. } => math(symbol),
        Formula::Word(word) => format!("\\mathrm{{{}}}", word.replace('_', "\\_")),
        Formula::Accented(accent, base) => accented(*accent, &math(base)),
        Formula::Subscripted(base, indices) => {
            let indices: Vec<String> = indices.iter().map(math).collect();
            format!("{}_{{{}}}", math(base), indices.join(","))
        }
        Formula::Power(base, exponent) => format!("{}^{{{}}}", math(base), math(exponent)),
        Formula::Call(function, argument) => format!("{}({})", math(function), math(argument)),
        Formula::Bracketed(inner) => format!("({})", math(inner)),
        Formula::Negative(inner) => format!("-{}", math(inner)),
        Formula::PlusOrMinus(inner) => format!("\\pm {}", math(inner)),
        Formula::Binary(left, operator, right) => {
            let (left, right) = (math(left), math(right));
            let is_coefficient = left.bytes().all(|b| b.is_ascii_digit());
            let sign = match operator {
                Operator::Times if right.starts_with(|c: char| c.is_ascii_digit()) => "\\cdot ",
                Operator::Times if is_coefficient => "",
                _ => sign(*operator),
            };
            format!("{left}{sign}{right}")
        }
        Formula::Binomial(n, k) => format!("\\binom{{{}}}{{{}}}", math(n), math(k)),
        Formula::Iterated {
            kind,
            first,
            last,
            body,
        } => {
            let kind = match kind {
                Iteration::Sum => "\\sum",
                Iteration::Product => "\\prod",
            };
            let [first, last, body] = [first, last, body].map(|part| math(part));
            format!("{kind}_{{{first}}}^{{{last}}} {body}")
        }
        Formula::List(items) => {
            let items: Vec<String> = items.iter().map(math).collect();
            items.join(",\\allowbreak ")
        }
    }
}

/// The digits of `number`. A long one may break after every ten, where the source has a new line.
pub fn digits(number: impl ToString) -> String {
    let digits = number.to_string();
    if digits.len() <= MAX_UNBROKEN_DIGITS {
        return digits;
    }
    let groups = digits.as_bytes().rchunks(10).rev();
    let groups: Vec<_> = groups.map(String::from_utf8_lossy).collect();
    groups.join("\\,\\allowbreak\n")
}

fn letter(letter: char) -> String {
    let command = match letter {
        'α' => "alpha",
        'γ' => "gamma",
        'ζ' => "zeta",
        'π' => "pi",
        'ρ' => "rho",
        'σ' => "sigma",
        'τ' => "tau",
        'χ' => "chi",
        'ℓ' => "ell",
        '∞' => "infty",
        '…' => "dots",
        latin => return latin.to_string(),
    };
    format!("\\{command}")
}

fn accented(accent: Accent, base: &str) -> String {
    let command = match accent {
        Accent::Prime => return format!("{base}'"),
        Accent::Bar => "bar",
        Accent::Tilde => "tilde",
        Accent::Hat => "hat",
        Accent::Check => "check",
    };
    format!("\\{command}{{{base}}}")
}

fn sign(operator: Operator) -> &'static str {
    match operator {
        Operator::Plus => "+",
        Operator::Minus => "-",
        Operator::Times => "\\,",
        Operator::Over => "/",
        Operator::Modulo => " \\bmod ",
        Operator::Equals => " = ",
        Operator::Congruent => " \\equiv ",
        Operator::Unequal => " \\ne ",
        Operator::Incongruent => " \\not\\equiv ",
        Operator::Below => " < ",
        Operator::AtMost => " \\le ",
        Operator::AtLeast => " \\ge ",
    }
}

/// `text` on one line.
pub fn text(text: &Text) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => words.clone(),
        Span::Formula(formula) => format!("${}$", math(formula)),
    };
    text.0.iter().map(span).collect()
}

/// Equations that follow each other share one display, which continues the paragraph before it.
pub fn paragraphs(paragraphs: &[Paragraph]) -> String {
    let is_equation = |paragraph: &Paragraph| matches!(paragraph, Paragraph::Equation { .. });
    let mut latex = String::new();
    for run in paragraphs.chunk_by(|a, b| is_equation(a) && is_equation(b)) {
        let lines: Vec<String> = run.iter().map(line).collect();
        let lines = lines.join(" \\\\\n");
        if is_equation(&run[0]) {
            latex += &format!("\\begin{{gather*}}\n{lines}\n\\end{{gather*}}\n");
        } else if latex.ends_with("\\end{gather*}\n") {
            latex += &comment("", &[lines]);
        } else {
            latex += &format!("\n{}", comment("", &[lines]));
        }
    }
    latex
}

fn line(paragraph: &Paragraph) -> String {
    match paragraph {
        Paragraph::Prose(prose) => text(prose),
        Paragraph::Equation { equation, range } => {
            let range = range.iter().map(|r| format!(" \\qquad ({})", math(r)));
            math(equation) + &range.collect::<String>()
        }
    }
}

#[cfg(test)]
mod tests {
    use cyclolucas_derive::internal::commentary::letters::{D, I, J, S, ZETA};
    use cyclolucas_derive::internal::text;

    use super::*;

    #[test]
    fn only_formulas_are_set_as_formulas() {
        let sum = I.sum(0, D - 1, Formula::sign(I) * S.at(2 * J - I) * ZETA.pow(-I));
        assert_eq!(
            text(&text!("In case (i), a sum x is {}.", sum)),
            r"In case (i), a sum x is $\sum_{i = 0}^{d-1} (-1)^{i}\,s_{2j-i}\,\zeta^{-i}$."
        );
    }
}

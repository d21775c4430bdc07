//! A paragraph as plain text, ready to be filled into lines.

use cyclolucas_derive::internal::commentary::{Formula, Operator, Paragraph, Span};

use crate::layout::TIE;

/// The text of `paragraph`. No line will break within a formula, other than a list, or an
/// equation between its terms.
pub fn plain(paragraph: &Paragraph) -> String {
    match paragraph {
        Paragraph::Prose(text) => text.0.iter().map(span).collect(),
        Paragraph::Equation { equation, range } => {
            let range = range
                .iter()
                .map(|range| format!(" for{TIE}{}", tied(range)));
            format!("{TIE}{TIE}{}", by_terms(equation)) + &range.collect::<String>()
        }
    }
}

fn span(span: &Span) -> String {
    match span {
        Span::Words(words) => words.clone(),
        Span::Formula(list @ Formula::List(_)) => list.to_string(),
        Span::Formula(formula) => tied(formula),
    }
}

/// A line may break before a minus sign or an equals sign of the outermost level. A plus sign at the
/// start of a line would begin a list in a doc comment.
fn by_terms(formula: &Formula) -> String {
    let (left, sign, right) = match formula {
        Formula::Binary(left, Operator::Equals, right) => (left, '=', right),
        Formula::Binary(left, Operator::Minus, right) => (left, '−', right),
        _ => return tied(formula),
    };
    format!("{} {sign}{TIE}{}", by_terms(left), by_terms(right))
}

fn tied(formula: &Formula) -> String {
    formula.to_string().replace(' ', TIE)
}

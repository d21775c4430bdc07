//! Sets plain-text prose in LaTeX. Its formulas are written like `S_(k+1)^(j) ≡ ζ^−l·a_j`.

/// The characters that LaTeX spells otherwise in a formula.
const SYMBOLS: [(char, &str); 33] = [
    ('−', "-"),
    ('·', "\\cdot "),
    ('×', "\\times "),
    ('±', "\\pm "),
    ('∓', "\\mp "),
    ('∘', "\\circ "),
    ('≡', "\\equiv "),
    ('≠', "\\neq "),
    ('≤', "\\leq "),
    ('≥', "\\geq "),
    ('→', "\\to "),
    ('…', "\\dots "),
    ('∞', "\\infty "),
    ('′', "'"),
    ('²', "^2"),
    ('³', "^3"),
    ('Σ', "\\sum "),
    ('Π', "\\prod "),
    ('α', "\\alpha "),
    ('γ', "\\gamma "),
    ('ζ', "\\zeta "),
    ('η', "\\eta "),
    ('λ', "\\lambda "),
    ('π', "\\pi "),
    ('σ', "\\sigma "),
    ('ω', "\\omega "),
    ('{', "\\{"),
    ('}', "\\}"),
    ('%', "\\%"),
    ('&', "\\&"),
    ('#', "\\#"),
    ('$', "\\$"),
    ('\\', "\\backslash "),
];

const PUNCTUATION: [char; 4] = ['.', ',', ';', ':'];

/// `text` with each run of mathematical words set as a formula.
pub fn prose(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    let runs = words.chunk_by(|a, b| is_math(a) && is_math(b) && !a.ends_with(PUNCTUATION));
    let runs = runs.map(|run| {
        let run = run.join(" ");
        let bare = run.trim_end_matches(PUNCTUATION);
        match run.split(' ').all(is_math) {
            true => format!("${}${}", math(bare), &run[bare.len()..]),
            false => run.replace('_', "\\_"),
        }
    });
    runs.collect::<Vec<_>>().join(" ")
}

fn is_math(word: &str) -> bool {
    let word = word.trim_end_matches(PUNCTUATION);
    let bare = word.trim_start_matches('(').trim_end_matches(')');
    let is_english = |c: char| c.is_ascii_alphabetic() || "-'".contains(c);
    let is_count = bare.chars().all(|c| c.is_ascii_digit() || c == ',') && bare.contains(',');
    match bare {
        "a" | "A" => false,
        _ if is_count || word == "(i)" => false,
        // The ending of a name, such as `_pair`.
        _ if bare
            .strip_prefix('_')
            .is_some_and(|rest| rest.chars().all(is_english)) =>
        {
            false
        }
        _ => bare.len() == 1 || !bare.chars().all(is_english),
    }
}

/// A name in a formula: a word is set as one, and not as a product of its letters.
pub fn word(word: &str) -> String {
    match word {
        _ if word.len() == 1 => word.to_owned(),
        "mod" => "\\bmod ".to_owned(),
        _ => format!("\\mathrm{{{}}}", word.replace('_', "\\_")),
    }
}

/// The formula `text`, without the dollar signs.
pub fn math(mut text: &str) -> String {
    let mut latex = String::new();
    while let Some(first) = text.chars().next() {
        let mut length = first.len_utf8();
        if first.is_ascii_alphabetic() {
            length = word_length(text);
            latex += &word(&text[..length]);
        } else if first == '_' || first == '^' {
            let (inner, taken) = script(first, &text[1..]);
            latex += &format!("{first}{{{}}}", math(&inner));
            length += taken;
        } else if let Some((_, spelling)) = SYMBOLS.iter().find(|(c, _)| *c == first) {
            latex += spelling;
        } else {
            latex.push(first);
        }
        text = &text[length..];
    }
    latex
}

/// Letters, and the underscores that join two words as in `power_sum`.
fn word_length(text: &str) -> usize {
    let letters = |text: &str| text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = letters(text);
    match text[length..].strip_prefix('_') {
        Some(rest) if length > 1 && letters(rest) > 2 => length + 1 + word_length(rest),
        _ => length,
    }
}

/// The subscript or exponent that `text` starts with, and the bytes that it takes up.
fn script(kind: char, text: &str) -> (String, usize) {
    let (mut inner, mut taken) = match text.strip_prefix('(') {
        Some(_) => bracketed(kind, text),
        None => {
            let digits = text.trim_start_matches('−');
            let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_alphabetic());
            let taken = text.len() - rest.len();
            (text[..taken].to_owned(), taken)
        }
    };
    if kind == '_' && text[taken..].starts_with('_') {
        let (more, more_taken) = script(kind, &text[taken + 1..]);
        inner = format!("{inner},{more}");
        taken += 1 + more_taken;
    }
    (inner, taken)
}

/// Brackets only group, except in the label of a sum such as `S^(j)`.
fn bracketed(kind: char, text: &str) -> (String, usize) {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    let Some(end) = end else {
        return (String::new(), 0);
    };
    let is_label = kind == '^' && text[1..end].chars().all(char::is_alphanumeric);
    let inner = if is_label {
        &text[..=end]
    } else {
        &text[1..end]
    };
    (inner.to_owned(), end + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_told_from_words() {
        assert_eq!(
            prose("Newton's sums S_(r−1)^(j) ≡ ζ^−l·a_j, in case (i)."),
            r"Newton's sums $S_{r-1}^{(j)} \equiv  \zeta ^{-l}\cdot a_{j}$, in case (i)."
        );
        assert_eq!(
            prose("a power_sum_k_2 of 6^(2^n) and x_i² with _pair"),
            r"a $\mathrm{power\_sum}_{k,2}$ of $6^{2^{n}}$ and $x_{i}^2$ with \_pair"
        );
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn any_prose_has_balanced_braces_and_dollars(text in "[a-c12 _^()−·ζ.,]{0,30}") {
            let latex = prose(&text);
            assert_eq!(latex.matches('{').count(), latex.matches('}').count());
            assert_eq!(latex.matches('$').count() % 2, 0);
            assert!(latex.is_ascii());
        }
    }
}

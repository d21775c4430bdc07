//! Splits typed or pasted mathematics into tokens, for numbers and for π alike.
//!
//! This is the one place that knows the many ways to write each sign.

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The signs of several characters. A spelling comes before any that it starts with.
const WORDS: [(&str, Token); 5] = [
    ("**", Token::Caret),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("\\zeta", Token::Zeta),
    ("zeta", Token::Zeta),
];

/// A numeral or a sign, however it was spelt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A run of decimal digits.
    Digits(String),
    /// A run of superscript digits, turned into plain ones.
    Superscript(String),
    /// A plus sign.
    Plus,
    /// A minus sign.
    Minus,
    /// A multiplication sign.
    Times,
    /// A power sign.
    Caret,
    /// An opening bracket, with the one that closes it.
    Open(char),
    /// A closing bracket.
    Close(char),
    /// The root of unity ζ.
    Zeta,
    /// A character that has no meaning.
    Other(char),
}

/// The tokens of a text, read as they are needed. Blanks may stand between any two.
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    /// Starts at the first token of `text`.
    pub fn new(text: &'a str) -> Self {
        let rest = text.trim_start_matches(is_blank);
        Self { rest }
    }

    /// The text from the next token on.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The next token, without passing over it.
    pub fn peek(&self) -> Option<Token> {
        self.clone().next()
    }

    /// Passes over the next token if it is `token`, and says whether it was.
    pub fn accept(&mut self, token: &Token) -> bool {
        let is_next = self.peek().as_ref() == Some(token);
        if is_next {
            self.next();
        }
        is_next
    }

    /// Passes over the characters that `digit` knows, and gives them as plain digits.
    fn numeral(&mut self, digit: fn(char) -> Option<char>) -> Option<String> {
        let digits: String = self.rest.chars().map_while(digit).collect();
        self.rest = self.rest.trim_start_matches(|c| digit(c).is_some());
        (!digits.is_empty()).then_some(digits)
    }

    fn sign(&mut self) -> Option<Token> {
        for (word, token) in WORDS {
            if let Some(rest) = self.rest.strip_prefix(word) {
                self.rest = rest;
                return Some(token);
            }
        }
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(match first {
            '+' => Token::Plus,
            '-' | '−' | '–' => Token::Minus,
            '*' | '×' | '·' | '⋅' | '∙' | '∗' | 'x' => Token::Times,
            '^' => Token::Caret,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            '[' => Token::Open(']'),
            ')' | '}' | ']' => Token::Close(first),
            'z' | 'Z' | 'ζ' => Token::Zeta,
            other => Token::Other(other),
        })
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let token = (self.numeral(plain_digit).map(Token::Digits))
            .or_else(|| self.numeral(superscript_digit).map(Token::Superscript))
            .or_else(|| self.sign());
        self.rest = self.rest.trim_start_matches(is_blank);
        token
    }
}

/// White space, and the invisible marks that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

fn plain_digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

fn superscript_digit(c: char) -> Option<char> {
    let mut digits = SUPERSCRIPTS.into_iter().zip('0'..='9');
    digits.find_map(|(raised, plain)| (raised == c).then_some(plain))
}

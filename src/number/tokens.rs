//! Splits a spelling into tokens, and so folds the many ways to type each sign into one.

use rug::Integer;

use super::error::Reason;
use super::limits::{MAX_TEXT, MAX_TOKENS};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Digits(Integer),
    Superscript(Integer),
    Plus,
    Minus,
    Times,
    Caret,
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
}

impl Token {
    /// What a message calls this token.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Token::Digits(_) => "a number",
            Token::Superscript(_) => "a superscript",
            Token::Plus => "a plus sign",
            Token::Minus => "a minus sign",
            Token::Times => "a multiplication sign",
            Token::Caret => "a power sign",
            Token::Open(_) => "an opening bracket",
            Token::Close(_) => "a stray closing bracket",
        }
    }
}

pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Reason> {
    if text.len() > MAX_TEXT {
        return Err(Reason::TooLong);
    }
    let mut tokens = Vec::new();
    let mut rest = text.trim_start_matches(is_blank);
    while let Some(first) = rest.chars().next() {
        if tokens.len() == MAX_TOKENS {
            return Err(Reason::TooManyTokens);
        }
        let (token, length) = first_token(first, rest)?;
        tokens.push(token);
        rest = rest[length..].trim_start_matches(is_blank);
    }
    Ok(tokens)
}

/// White space, and the invisible marks that come along with pasted text.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

/// The token that `text` starts with, and its length in bytes.
fn first_token(first: char, text: &str) -> Result<(Token, usize), Reason> {
    let words = [
        ("**", Token::Caret),
        ("\\cdot", Token::Times),
        ("\\times", Token::Times),
    ];
    if let Some((word, token)) = words.into_iter().find(|(word, _)| text.starts_with(word)) {
        return Ok((token, word.len()));
    }
    if let Some((value, length)) = numeral(text, |c| c.to_digit(10)) {
        return Ok((Token::Digits(value), length));
    }
    let superscript = |c| (0..).zip(SUPERSCRIPTS).find(|d| d.1 == c).map(|d| d.0);
    if let Some((value, length)) = numeral(text, superscript) {
        return Ok((Token::Superscript(value), length));
    }
    let token = match first {
        '+' => Token::Plus,
        '-' | '−' => Token::Minus,
        '*' | '×' | '·' | '⋅' | '∙' | '∗' | 'x' => Token::Times,
        '^' => Token::Caret,
        '(' => Token::Open(')'),
        '{' => Token::Open('}'),
        '[' => Token::Open(']'),
        ')' | '}' | ']' => Token::Close(first),
        other => return Err(Reason::Character(other)),
    };
    Ok((token, first.len_utf8()))
}

/// The value and the length in bytes of the digits that `text` starts with, if any.
fn numeral(text: &str, digit: impl Fn(char) -> Option<u32>) -> Option<(Integer, usize)> {
    let length = text.find(|c| digit(c).is_none()).unwrap_or(text.len());
    let digits = text[..length].chars();
    let ascii: String = digits
        .filter_map(|c| char::from_digit(digit(c)?, 10))
        .collect();
    Some((ascii.parse().ok()?, length))
}

//! Reads an element of Z[ζ] from text.

use crate::PiFault;
use crate::limits::{MAX_PI_BYTES, MAX_PI_NUMBER};
use crate::tokens::{Token, Tokens};

/// The start of `text`, fit for one line of a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut excerpt: String = characters.by_ref().take(60).collect();
    excerpt.extend(characters.next().map(|_| '…'));
    excerpt
}

/// The p coefficients of a sum of terms. Exponents count modulo p.
pub(super) fn parse(p: u32, text: &str) -> Result<Vec<i64>, PiFault> {
    if text.len() > MAX_PI_BYTES {
        return Err(PiFault::TooLong);
    }
    let tokens = Tokens::new(text);
    let mut reader = TermReader { text, tokens };
    let mut coefficients = vec![0; p as usize];
    let mut sign = reader.sign().unwrap_or(1);
    loop {
        let (coefficient, exponent) = reader.term()?;
        coefficients[exponent.rem_euclid(p.into()) as usize] += sign * coefficient;
        if reader.tokens.rest().is_empty() {
            break;
        }
        sign = reader.sign().ok_or_else(|| reader.missing("+ or -"))?;
    }
    match coefficients.iter().all(|c| c.abs() <= MAX_PI_NUMBER) {
        true => Ok(coefficients),
        false => Err(PiFault::NumberTooLarge),
    }
}

/// A text, and the tokens of it that are still to be read.
struct TermReader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
}

impl TermReader<'_> {
    /// The coefficient and the exponent of a term, without its sign.
    fn term(&mut self) -> Result<(i64, i64), PiFault> {
        let coefficient = self.number()?;
        let has_times = coefficient.is_some() && self.tokens.accept(&Token::Times);
        let exponent = match coefficient {
            _ if self.tokens.accept(&Token::Zeta) => self.exponent()?,
            None => return Err(self.missing("a number or z")),
            Some(_) if has_times => return Err(self.missing("z")),
            Some(_) => 0,
        };
        Ok((coefficient.unwrap_or(1), exponent))
    }

    /// What follows a z: `^3`, `**3`, `^{-3}`, `^(3)`, `³` or nothing.
    fn exponent(&mut self) -> Result<i64, PiFault> {
        if let Some(Token::Superscript(digits)) = self.tokens.peek() {
            self.tokens.next();
            return value(&digits);
        }
        if !self.tokens.accept(&Token::Caret) {
            return Ok(1);
        }
        let Some(Token::Open(close)) = self.tokens.peek() else {
            return self.signed_exponent();
        };
        self.tokens.next();
        let exponent = self.signed_exponent()?;
        match self.tokens.accept(&Token::Close(close)) {
            true => Ok(exponent),
            false => Err(self.missing("a closing bracket")),
        }
    }

    fn signed_exponent(&mut self) -> Result<i64, PiFault> {
        let sign = self.sign().unwrap_or(1);
        let size = self.number()?;
        Ok(sign * size.ok_or_else(|| self.missing("an exponent"))?)
    }

    fn sign(&mut self) -> Option<i64> {
        match self.tokens.accept(&Token::Minus) {
            true => Some(-1),
            false => self.tokens.accept(&Token::Plus).then_some(1),
        }
    }

    /// The number that comes next, if one does.
    fn number(&mut self) -> Result<Option<i64>, PiFault> {
        let Some(Token::Digits(digits)) = self.tokens.peek() else {
            return Ok(None);
        };
        self.tokens.next();
        value(&digits).map(Some)
    }

    fn missing(&self, expected: &'static str) -> PiFault {
        let place = self.text.chars().count() - self.tokens.rest().chars().count() + 1;
        PiFault::Syntax { expected, place }
    }
}

fn value(digits: &str) -> Result<i64, PiFault> {
    let value = digits.parse().ok().filter(|&value| value <= MAX_PI_NUMBER);
    value.ok_or(PiFault::NumberTooLarge)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signs_of_a_number_serve_in_an_element() {
        for text in [
            r"2+3\cdot z",
            r"2 + 3 \times \zeta^{1}",
            "\u{feff}2+3⋅ζ¹",
            "2+3∗z^[4]",
        ] {
            assert_eq!(parse(3, text), Ok(vec![2, 3, 0]), "{text}");
        }
    }
}

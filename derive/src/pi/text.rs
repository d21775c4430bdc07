//! An element of Z[ζ] as text.

use std::fmt;

use super::{Pi, norm::terms};
use crate::PiFault;
use crate::limits::{MAX_PI_BYTES, MAX_PI_NUMBER};

const DIGITS: &str = "0123456789";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Writes the polynomial as PARI/GP does, such as `-z^3 - z + 1`.
impl fmt::Display for Pi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<_> = terms(&self.coefficients).collect();
        let mut text = String::new();
        for &(exponent, coefficient) in terms.iter().rev() {
            text += match (text.is_empty(), coefficient < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &match (coefficient.abs(), exponent) {
                (size, 0) => format!("{size}"),
                (1, 1) => "z".into(),
                (1, _) => format!("z^{exponent}"),
                (size, 1) => format!("{size}*z"),
                (size, _) => format!("{size}*z^{exponent}"),
            };
        }
        f.pad(&text)
    }
}

/// The start of `text`, fit for one line of a message.
pub(super) fn excerpt(text: &str) -> String {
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
    let mut reader = Reader { text, rest: text };
    let mut coefficients = vec![0; p as usize];
    let mut sign = reader.sign().unwrap_or(1);
    loop {
        let (coefficient, exponent) = reader.term()?;
        coefficients[exponent.rem_euclid(p.into()) as usize] += sign * coefficient;
        if reader.rest.trim_start().is_empty() {
            break;
        }
        sign = reader.sign().ok_or_else(|| reader.missing("+ or -"))?;
    }
    match coefficients.iter().all(|c| c.abs() <= MAX_PI_NUMBER) {
        true => Ok(coefficients),
        false => Err(PiFault::NumberTooLarge),
    }
}

/// A place in the text. Spaces may stand between any two tokens.
struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    /// The coefficient and exponent of a term without its sign.
    fn term(&mut self) -> Result<(i64, i64), PiFault> {
        let coefficient = self.number(DIGITS)?;
        let times = coefficient.is_some() && self.take(&["*", "·", "×"]);
        if self.take(&["zeta", "z", "Z", "ζ"]) {
            return Ok((coefficient.unwrap_or(1), self.exponent()?));
        }
        match coefficient {
            None => Err(self.missing("a number or z")),
            Some(_) if times => Err(self.missing("z")),
            Some(constant) => Ok((constant, 0)),
        }
    }

    /// What follows a z: `^3`, `**3`, `^{-3}`, `^(3)`, `³` or nothing.
    fn exponent(&mut self) -> Result<i64, PiFault> {
        if !self.take(&["^", "**"]) {
            return Ok(self.number(SUPERSCRIPTS)?.unwrap_or(1));
        }
        let mut brackets = [("(", ")"), ("{", "}")].into_iter();
        let bracket = brackets.find(|(open, _)| self.take(&[open]));
        let sign = self.sign().unwrap_or(1);
        let size = self.number(DIGITS)?;
        let size = size.ok_or_else(|| self.missing("an exponent"))?;
        match bracket {
            Some((_, close)) if !self.take(&[close]) => Err(self.missing("a closing bracket")),
            _ => Ok(sign * size),
        }
    }

    fn sign(&mut self) -> Option<i64> {
        match self.take(&["-", "−"]) {
            true => Some(-1),
            false => self.take(&["+"]).then_some(1),
        }
    }

    /// The number that comes next, if one does, written in these ten digits.
    fn number(&mut self, digits: &str) -> Result<Option<i64>, PiFault> {
        self.rest = self.rest.trim_start();
        let mut number = None;
        while let Some((value, digit)) = (0..)
            .zip(digits.chars())
            .find(|&(_, digit)| self.rest.starts_with(digit))
        {
            self.rest = &self.rest[digit.len_utf8()..];
            number = Some(10 * number.unwrap_or(0) + value);
            if number > Some(MAX_PI_NUMBER) {
                return Err(PiFault::NumberTooLarge);
            }
        }
        Ok(number)
    }

    /// Passes over the first of these spellings that comes next, and says whether one did.
    fn take(&mut self, spellings: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let rest = spellings.iter().find_map(|s| self.rest.strip_prefix(s));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn missing(&self, expected: &'static str) -> PiFault {
        let place = self.text.chars().count() - self.rest.chars().count() + 1;
        PiFault::Syntax { expected, place }
    }
}

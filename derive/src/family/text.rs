//! Reads a family from text: a product of numbers and powers, and then + 1 or − 1.

use num_bigint::BigUint;
use num_traits::One;

use crate::FamilyFault::{self, NumberTooLarge, Syntax};
use crate::limits::MAX_FAMILY_BITS;
use crate::tokens::{Token, Tokens};

/// k·base^n + sign, or for a tower k·base^(2^n) + sign.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Written {
    pub k: BigUint,
    pub base: BigUint,
    pub sign: i8,
    pub is_tower: bool,
}

pub(super) fn parse(text: &str) -> Result<Written, FamilyFault> {
    let mut reader = Reader {
        text,
        tokens: Tokens::new(text),
    };
    let (mut k, mut base, mut unknown) = (BigUint::one(), BigUint::one(), None);
    loop {
        let factor = reader.factor()?;
        match reader.exponent()? {
            Exponent::Number(exponent) => k = limited(k * power(&factor, &exponent)?)?,
            exponent if *unknown.get_or_insert(exponent.clone()) == exponent => {
                base = limited(base * factor)?;
            }
            _ => return Err(FamilyFault::Exponent),
        }
        if !reader.tokens.accept(&Token::Times) {
            break;
        }
    }
    let sign = match reader.tokens.peek() {
        Some(Token::Plus) => 1,
        Some(Token::Minus) => -1,
        _ => return Err(reader.missing("+1 or -1")),
    };
    reader.tokens.next();
    if !reader.number()?.is_one() || !reader.tokens.rest().is_empty() {
        return Err(FamilyFault::ConstantTerm);
    }
    let is_tower = matches!(unknown.ok_or(FamilyFault::NoLetter)?, Exponent::Tower(_));
    Ok(Written {
        k,
        base,
        sign,
        is_tower,
    })
}

#[derive(Clone, PartialEq)]
enum Exponent {
    Number(BigUint),
    Letter(char),
    /// 2 to the power of the letter.
    Tower(char),
}

/// A text, and the tokens of it that are still to be read.
struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
}

impl Reader<'_> {
    /// A number, or a product of numbers in brackets.
    fn factor(&mut self) -> Result<BigUint, FamilyFault> {
        let Some(close) = self.open() else {
            return self.number();
        };
        let mut product = self.number()?;
        while self.tokens.accept(&Token::Times) {
            product = limited(product * self.number()?)?;
        }
        match self.tokens.accept(&close) {
            true => Ok(product),
            false => Err(self.missing("a closing bracket")),
        }
    }

    /// What follows a factor: `^3`, `³`, `^n`, `ⁿ`, `^(2^n)`, the same in other brackets, or nothing.
    fn exponent(&mut self) -> Result<Exponent, FamilyFault> {
        if let Some(Token::Superscript(digits)) = self.tokens.peek() {
            self.tokens.next();
            return decimal(&digits).map(Exponent::Number);
        }
        if self.tokens.accept(&Token::Other('ⁿ')) {
            return Ok(Exponent::Letter('n'));
        }
        if !self.tokens.accept(&Token::Caret) {
            return Ok(Exponent::Number(BigUint::one()));
        }
        let close = self.open();
        let exponent = match self.letter() {
            Some(letter) => Exponent::Letter(letter),
            None => match (self.number()?, self.raised_letter()?) {
                (number, None) => Exponent::Number(number),
                (two, Some(letter)) if two == 2u32.into() => Exponent::Tower(letter),
                _ => return Err(FamilyFault::Exponent),
            },
        };
        match close.is_none_or(|close| self.tokens.accept(&close)) && self.letter_free() {
            true => Ok(exponent),
            false => Err(FamilyFault::Exponent),
        }
    }

    /// The letter of a further exponent, if there is one.
    fn raised_letter(&mut self) -> Result<Option<char>, FamilyFault> {
        if self.tokens.accept(&Token::Other('ⁿ')) {
            return Ok(Some('n'));
        }
        if !self.tokens.accept(&Token::Caret) {
            return Ok(None);
        }
        let (close, letter) = (self.open(), self.letter());
        let is_closed = close.is_none_or(|close| self.tokens.accept(&close));
        letter
            .filter(|_| is_closed)
            .map(Some)
            .ok_or(FamilyFault::Exponent)
    }

    /// Here x and z are letters too.
    fn letter(&mut self) -> Option<char> {
        let letter = self.tokens.rest().chars().next();
        let letter = letter.filter(char::is_ascii_alphabetic)?;
        self.tokens = Tokens::new(&self.tokens.rest()[1..]);
        Some(letter)
    }

    /// Whether no letter follows, as it does in `6^2n`.
    fn letter_free(&self) -> bool {
        !matches!(self.tokens.peek(), Some(Token::Other(c)) if c.is_alphabetic())
    }

    /// Passes over an opening bracket, and gives the one that closes it.
    fn open(&mut self) -> Option<Token> {
        let Token::Open(close) = self.tokens.peek()? else {
            return None;
        };
        self.tokens.next();
        Some(Token::Close(close))
    }

    fn number(&mut self) -> Result<BigUint, FamilyFault> {
        let Some(Token::Digits(digits)) = self.tokens.peek() else {
            return Err(self.missing("a number"));
        };
        self.tokens.next();
        decimal(&digits)
    }

    fn missing(&self, expected: &'static str) -> FamilyFault {
        let read = &self.text[..self.text.len() - self.tokens.rest().len()];
        let place = read.chars().count() + 1;
        Syntax { expected, place }
    }
}

fn decimal(digits: &str) -> Result<BigUint, FamilyFault> {
    let is_short = digits.len() as u64 <= MAX_FAMILY_BITS;
    let number = is_short.then(|| digits.parse().ok()).flatten();
    limited(number.ok_or(NumberTooLarge)?)
}

fn power(base: &BigUint, exponent: &BigUint) -> Result<BigUint, FamilyFault> {
    let small = u32::try_from(exponent).ok();
    let small = small.filter(|&exponent| u64::from(exponent) <= MAX_FAMILY_BITS);
    Ok(base.pow(small.ok_or(NumberTooLarge)?))
}

fn limited(number: BigUint) -> Result<BigUint, FamilyFault> {
    match number.bits() <= MAX_FAMILY_BITS {
        true => Ok(number),
        false => Err(NumberTooLarge),
    }
}

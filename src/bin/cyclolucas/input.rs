//! What a command is given: numbers, as arguments and in a list, a prime P, and named choices.

use std::fmt::Debug;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use cyclolucas::Number;
use cyclolucas::list::Candidates;
use cyclolucas_derive::{MAX_DERIVED_P, MAX_P};

/// A number, or the message that refuses it.
pub type Entry = Result<Given, String>;

pub struct Given {
    pub number: Number,
    /// The name of its list, and its line there.
    place: Option<(Arc<str>, u64)>,
}

impl Given {
    /// A message about this number that says where it came from.
    pub fn say(&self, message: impl ToString) -> String {
        let (number, mut message) = (self.number.to_string(), message.to_string());
        if !message.starts_with(&number) {
            message = format!("{number}: {message}");
        }
        match &self.place {
            Some((list, line)) => format!("{list}, line {line}: {message}"),
            None => message,
        }
    }
}

pub fn argument(text: &str) -> Entry {
    match text.parse::<Number>() {
        Ok(number) => Ok(Given {
            number,
            place: None,
        }),
        Err(error) => Err(error.to_string()),
    }
}

/// The entries of the list at `path`, or on standard input for `-`.
pub fn list(path: &Path) -> anyhow::Result<impl Iterator<Item = Entry> + Send + use<>> {
    let (name, reader): (Arc<str>, Box<dyn Read + Send>) = if path == Path::new("-") {
        ("standard input".into(), Box::new(io::stdin()))
    } else {
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open the list {name}"))?;
        (name.into(), Box::new(file))
    };
    Ok(Candidates::new(reader).map(move |item| match item {
        Ok(candidate) => Ok(Given {
            number: candidate.number,
            place: Some((name.clone(), candidate.line)),
        }),
        Err(error) => Err(format!("{name}, {error}")),
    }))
}

/// Reads P. The derivation itself checks that it is an odd prime within its limit.
pub fn parse_p(given: &str) -> anyhow::Result<u32> {
    let p = given.trim().parse().ok().filter(|&p| p <= MAX_P);
    p.with_context(|| {
        format!(
            "P is {given:?}, but must be an odd prime such as 5, up to {MAX_DERIVED_P} \
             ({MAX_P} for the field form)"
        )
    })
}

/// The values of a flag, which are spelled as their variants are, in lower case.
pub fn one_of<T: Copy + Debug + Send + Sync + 'static>(
    values: &'static [T],
) -> impl TypedValueParser<Value = T> {
    let name = |value: &T| format!("{value:?}").to_lowercase();
    PossibleValuesParser::new(values.iter().map(name)).map(move |given| {
        let value = values.iter().find(|value| name(value) == given);
        *value.expect("the parser takes only these names")
    })
}

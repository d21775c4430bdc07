//! What a command is given: numbers, as arguments and in a list, a prime P, and named choices.

use std::fmt::{self, Debug};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use cyclolucas::Number;
use cyclolucas::list::{self, Entries, Note};
use cyclolucas_derive::{MAX_DERIVED_P, MAX_P};

/// The canonical spelling is shown unless it is this many bytes longer than the user's.
const MOST_EXTRA_BYTES: usize = 20;

/// A number, or the message that refuses it.
pub type Reading = Result<Given, String>;

/// A number, and how and where the user gave it.
pub struct Given {
    pub number: Number,
    pub input: String,
    /// Absent for an argument.
    origin: Option<ListLine>,
}

struct ListLine {
    list: Arc<str>,
    line: u64,
}

impl Given {
    pub fn line(&self) -> Option<u64> {
        self.origin.as_ref().map(|origin| origin.line)
    }

    /// The spelling that a person is shown. The canonical one of 5*42^101+1 has an h of 49 digits.
    pub fn name(&self) -> String {
        let canonical = self.number.to_string();
        match canonical.len() > self.input.len() + MOST_EXTRA_BYTES {
            true => self.input.split_whitespace().collect::<Vec<_>>().join(" "),
            false => canonical,
        }
    }

    /// A message about this number that says where it came from.
    pub fn say(&self, message: impl ToString) -> String {
        let (canonical, name) = (self.number.to_string(), self.name());
        let mut message = message.to_string().replace(&canonical, &name);
        if !message.starts_with(&name) {
            message = format!("{name}: {message}");
        }
        match &self.origin {
            Some(ListLine { list, line }) => format!("{list}, line {line}: {message}"),
            None => message,
        }
    }
}

pub fn argument(input: String) -> Reading {
    match input.parse::<Number>() {
        Ok(number) => Ok(Given {
            number,
            input,
            origin: None,
        }),
        Err(_) if input == "-" || names_a_file(&input) => Err(format!(
            "{input}: this is the name of a file, not a number; a list needs --file {input}"
        )),
        Err(error) => Err(error.to_string()),
    }
}

/// Whether a file of this name exists, or the name has an ending such as `.abcd`.
fn names_a_file(text: &str) -> bool {
    let path = Path::new(text);
    let ending = path.extension().and_then(|ending| ending.to_str());
    let is_ending = |ending: &str| {
        ending.starts_with(|c: char| c.is_ascii_alphabetic())
            && ending.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let is_printable = text.len() < 4096 && !text.contains(char::is_control);
    is_printable && (path.exists() || ending.is_some_and(is_ending))
}

/// A note on a list, with the name of the list.
pub struct ListNote {
    list: Arc<str>,
    note: Note,
}

impl ListNote {
    pub fn asks_for_one_prime_per_multiplier(&self) -> bool {
        self.note.asks_for_one_prime_per_multiplier()
    }
}

impl fmt::Display for ListNote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.list, self.note)
    }
}

/// The entries of the list at `path`, or on standard input for `-`.
///
/// Notes go to `on_note` as they are read. As entries they would shift the batches of a shard.
pub fn list<F: Fn(ListNote) + Send>(
    path: &Path,
    on_note: F,
) -> anyhow::Result<impl Iterator<Item = Reading> + Send + use<F>> {
    let (name, reader): (Arc<str>, Box<dyn Read + Send>) = if path == Path::new("-") {
        ("standard input".into(), Box::new(io::stdin()))
    } else {
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open the list {name}"))?;
        (name.into(), Box::new(file))
    };
    Ok(Entries::new(reader).filter_map(move |entry| {
        let list = name.clone();
        match entry {
            Ok(list::Entry::Candidate(candidate)) => Some(Ok(Given {
                number: candidate.number,
                input: candidate.input,
                origin: Some(ListLine {
                    list,
                    line: candidate.line,
                }),
            })),
            Ok(list::Entry::Note(note)) => {
                on_note(ListNote { list, note });
                None
            }
            Ok(_) => None,
            Err(error) => Some(Err(format!("{list}, {error}"))),
        }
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

/// The values of a flag, which are spelled as their variants are, in lower case with dashes.
pub fn one_of<T: Copy + Debug + Send + Sync + 'static>(
    values: &'static [T],
) -> impl TypedValueParser<Value = T> {
    let name = |value: &T| {
        let dashed = |c: char| c.is_uppercase().then_some('-').into_iter().chain([c]);
        let name: String = format!("{value:?}").chars().flat_map(dashed).collect();
        name[1..].to_lowercase()
    };
    PossibleValuesParser::new(values.iter().map(name)).map(move |given| {
        let value = values.iter().find(|value| name(value) == given);
        *value.expect("the parser takes only these names")
    })
}

//! The text of a checkpoint, as docs/checkpoints.md describes it.

use std::fmt::Write;

use cyclolucas_runtime::{Modulus, State};
use rug::Integer;
use serde::{Deserialize, Serialize};

use crate::Form;

const MAGIC: &str = "cyclolucas checkpoint ";
const VERSION: &str = "1";

/// The run that a checkpoint belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    pub number: String,
    pub pi: String,
    pub form: Form,
    /// 1, or 2 for the second run of a double check.
    pub pass: u8,
}

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(flatten)]
    identity: Identity,
    step: u64,
}

/// Why a file is not used.
#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    #[error("cannot be read: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("is damaged: {0}")]
    Damaged(&'static str),
    #[error("belongs to another run: {} with π = {} in the {} form", .0.number, .0.pi, .0.form)]
    Foreign(Identity),
    #[error("has format {0}, and this release reads format {VERSION}")]
    Newer(String),
}

pub fn encode(identity: &Identity, state: &State) -> String {
    let header = Header {
        identity: identity.clone(),
        step: state.step,
    };
    let header = serde_json::to_string(&header).expect("strings and integers serialise");
    let mut text = format!("{MAGIC}{VERSION}\n{header}\n");
    for value in &state.values {
        let _ = writeln!(text, "{value:X}");
    }
    let checksum = checksum_line(&text);
    text + &checksum + "\n"
}

/// No checkpoint for `modulus` is longer.
pub fn most_bytes(modulus: &Modulus) -> u64 {
    let digits = u64::from(modulus.value().significant_bits()) / 2 + 2;
    (modulus.degree() as u64 + 1) * digits + (1 << 16)
}

pub fn decode(bytes: &[u8], identity: &Identity, modulus: &Modulus) -> Result<State, Flaw> {
    let text = str::from_utf8(bytes).map_err(|_| Flaw::Damaged("it is not UTF-8 text"))?;
    // A copy through another system may have changed the ends of the lines, or added a mark.
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
    let (body, checksum) = text.split_at(text.trim_end().rfind('\n').map_or(0, |end| end + 1));
    if checksum.trim_end() != checksum_line(body) {
        return Err(Flaw::Damaged("its checksum is wrong or missing"));
    }
    let mut lines = body.lines();
    match lines.next().and_then(|line| line.strip_prefix(MAGIC)) {
        Some(VERSION) => {}
        Some(version) => return Err(Flaw::Newer(version.to_owned())),
        None => return Err(Flaw::Damaged("its first line is not that of a checkpoint")),
    }
    let header = lines
        .next()
        .and_then(|line| serde_json::from_str(line).ok());
    let header: Header = header.ok_or(Flaw::Damaged("its header is not valid"))?;
    if header.identity != *identity {
        return Err(Flaw::Foreign(header.identity));
    }
    let residue = |line| {
        let value = Integer::from_str_radix(line, 16).ok();
        value.filter(|value| *value >= 0 && value < modulus.value())
    };
    let step = header.step;
    match lines.map(residue).collect::<Option<Vec<_>>>() {
        Some(values) if values.len() == modulus.degree() && step < u64::from(modulus.r()) => {
            Ok(State { step, values })
        }
        _ => Err(Flaw::Damaged("its step or its values are out of range")),
    }
}

fn checksum_line(body: &str) -> String {
    format!("crc32 {:08X}", crc32fast::hash(body.as_bytes()))
}

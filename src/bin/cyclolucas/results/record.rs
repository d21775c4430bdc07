//! One line of a results file, and when it may stand in for a proof.

use cyclolucas::{Arithmetic, Form, Method, Report};
use serde::{Deserialize, Serialize};

/// What a line of any version starts with.
pub const MAGIC: &str = "cyclolucas-result/";
const VERSION: u32 = 1;

/// A result, and the π that its run was told to use.
#[derive(Serialize, Deserialize)]
pub struct Record {
    pub named_pi: Option<String>,
    pub report: Report,
}

/// What a run asks for.
pub struct Request {
    /// The text of `--pi`, without spaces.
    pub named_pi: Option<String>,
    pub form: Form,
    pub arithmetic: Arithmetic,
    pub trial_division: u64,
    pub double_check: bool,
}

impl Record {
    pub fn to_line(&self) -> serde_json::Result<String> {
        let json = serde_json::to_string(self)?;
        let checksum = crc32fast::hash(json.as_bytes());
        Ok(format!("{MAGIC}{VERSION} {checksum:08x} {json}\n"))
    }

    /// The record of a line, or what is wrong with the line.
    pub fn from_line(line: &str) -> Result<Self, &'static str> {
        const DAMAGED: &str = "is damaged";
        let fields = line.strip_prefix(MAGIC).ok_or("is not a result")?;
        let (version, rest) = fields.split_once(' ').ok_or(DAMAGED)?;
        if version.parse::<u32>().or(Err(DAMAGED))? != VERSION {
            return Err("is from another version of cyclolucas");
        }
        let (checksum, json) = rest.split_once(' ').ok_or(DAMAGED)?;
        if u32::from_str_radix(checksum, 16) != Ok(crc32fast::hash(json.as_bytes())) {
            return Err(DAMAGED);
        }
        serde_json::from_str(json).or(Err(DAMAGED))
    }

    /// Whether this result is one that a run of `request` could have given.
    pub fn answers(&self, request: &Request) -> bool {
        let report = &self.report;
        let factor = report.factor.as_ref().and_then(|f| f.parse::<u64>().ok());
        let would_find_factor = factor.is_some_and(|factor| factor <= request.trial_division);
        // A number outside the theorem has no form or arithmetic, whichever is asked for.
        let form = report.form.unwrap_or(request.form);
        let arithmetic = report.arithmetic.unwrap_or(request.arithmetic);
        self.named_pi == request.named_pi
            && [Form::Auto, form].contains(&request.form)
            && [Arithmetic::Auto, arithmetic].contains(&request.arithmetic)
            && (report.method != Method::TrialDivision || would_find_factor)
            && (!request.double_check
                || report.double_checked
                || report.method != Method::Recurrence)
    }
}

/// Two records of one number that cannot both be right, and what they differ in.
pub fn disagreement(records: &[Record]) -> Option<(usize, usize, &'static str)> {
    let mut pairs = (0..records.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.find_map(|(i, j)| {
        let (a, b) = (&records[i].report, &records[j].report);
        if a.verdict != b.verdict {
            return Some((i, j, "verdicts"));
        }
        let differ = a.res64.iter().zip(&b.res64).any(|(x, y)| x != y);
        (a.pi == b.pi && differ).then_some((i, j, "residues"))
    })
}

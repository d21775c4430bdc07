//! The result for one number.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::{Arithmetic, Form, Number, checkpoint};

/// A proved answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The number is prime.
    Prime,
    /// The number is composite.
    Composite,
}

/// What settled a verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The recurrence ran to its end.
    #[default]
    Recurrence,
    /// Trial division found the factor.
    TrialDivision,
    /// The theorem's side condition found the factor.
    SideCondition,
    /// The norm of π is the factor.
    Norm,
    /// A constant that the form divides by holds the factor.
    Divisor,
    /// The theorem does not cover the number, and the strong tests that are exact below 2^64 do.
    MillerRabin,
}

/// The result for one number. As JSON it is a line of `cyclolucas test --json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The number, in its canonical spelling.
    pub number: String,
    /// The odd prime of its base.
    pub p: u32,
    /// Prime or composite.
    pub verdict: Verdict,
    /// The low 64 bits of each final sum, of the first alone for p > 19; empty without a run.
    #[serde(default, skip_serializing_if = "Vec::is_empty", with = "hexadecimal")]
    pub res64: Vec<u64>,
    /// A proper factor in decimal, where one turned up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub factor: Option<String>,
    /// The form chosen, which is never `Auto`; none where the theorem does not cover the number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub form: Option<Form>,
    /// The arithmetic chosen, likewise.
    #[serde(rename = "arith", default, skip_serializing_if = "Option::is_none")]
    pub arithmetic: Option<Arithmetic>,
    /// The time of this call, without that of runs that it resumed.
    pub seconds: f64,
    /// The π that the residues belong to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pi: Option<String>,
    /// What settled the verdict.
    #[serde(default)]
    pub method: Method,
    /// Whether a second computation gave the same sums.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub double_checked: bool,
    #[serde(skip)]
    pub(crate) checkpoints: Vec<PathBuf>,
}

impl Report {
    /// A composite, with nothing known yet.
    pub(crate) fn new(number: &Number) -> Self {
        Self {
            number: number.to_string(),
            p: number.p(),
            verdict: Verdict::Composite,
            res64: Vec::new(),
            factor: None,
            form: None,
            arithmetic: None,
            seconds: 0.0,
            pi: None,
            method: Method::Recurrence,
            double_checked: false,
            checkpoints: Vec::new(),
        }
    }

    /// Deletes the checkpoints of the run. Call it once the result is stored: until then they hold
    /// the last state, and a crash loses nothing.
    pub fn remove_checkpoints(&self) {
        self.checkpoints
            .iter()
            .for_each(|path| checkpoint::remove(path));
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Prime => "prime",
            Self::Composite => "composite",
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}", self.number, self.verdict)?;
        if let Some(factor) = &self.factor {
            write!(f, ", with the factor {factor}")?;
        }
        f.write_str(" (")?;
        if let (Some(form), Some(arithmetic), Some(first)) =
            (self.form, self.arithmetic, self.res64.first())
        {
            write!(f, "res64 {first:016X}, {form} form on {arithmetic}")?;
        }
        f.write_str(match self.method {
            Method::Recurrence if self.double_checked => ", double-checked",
            Method::Recurrence => "",
            Method::TrialDivision => "by trial division",
            Method::SideCondition => "by the side condition",
            Method::Norm => "the norm of π divides it",
            Method::Divisor => "a constant of the recurrence shares the factor",
            Method::MillerRabin => "outside the theorem: by Miller–Rabin tests, exact below 2^64",
        })?;
        write!(f, ", {:.3} s)", self.seconds)
    }
}

/// Residues as strings of 16 upper-case hexadecimal digits.
mod hexadecimal {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(residues: &[u64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(residues.iter().map(|residue| format!("{residue:016X}")))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Vec<u64>, D::Error> {
        let parse = |text: String| {
            let problem = |_| D::Error::custom(format!("{text:?} is no hexadecimal residue"));
            u64::from_str_radix(&text, 16).map_err(problem)
        };
        Vec::deserialize(deserializer)?
            .into_iter()
            .map(parse)
            .collect()
    }
}

//! The one table of cases, with every way for the test to end. The runtime, the prover, `trace`, the
//! exported scripts and Lean are all held to it.
#![allow(dead_code)]

use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum End {
    #[serde(
        rename = "r is below 2",
        alias = "h is below 1",
        alias = "h is too large"
    )]
    NotCovered,
    #[serde(rename = "M is the norm")]
    IsTheNorm,
    #[serde(rename = "the symbol is 1", alias = "the symbol is -1")]
    TrivialSymbol,
    #[serde(rename = "the norm divides M")]
    Norm,
    #[serde(rename = "the side condition fails")]
    SideCondition,
    #[serde(rename = "the step divides by a factor")]
    Divisor,
    #[serde(rename = "the targets of case i", alias = "the targets of case ii")]
    Targets,
    #[serde(rename = "x is 2 or -2", alias = "other sums")]
    OtherSums,
}

/// h·(2p)^r + sign, tested with this π in the staged form.
#[derive(Clone, Debug, Deserialize)]
pub struct Row {
    pub p: u32,
    pub pi: String,
    pub r: u32,
    pub h: u32,
    pub sign: i32,
    pub end: End,
    pub factor: Option<u64>,
    /// S_(r−1), wherever there is a seed modulo M.
    pub sums: Option<Vec<u64>>,
}

impl Row {
    pub fn number(&self) -> String {
        format!("{}*{}^{}{:+}", self.h, 2 * self.p, self.r, self.sign)
    }

    /// The arguments of `criterion` for its test.
    pub fn export(&self) -> String {
        format!("{} --pi={}", self.p, self.pi.replace(' ', ""))
    }

    /// Whether M is prime, or words that a refusal must have.
    pub fn answer(&self) -> Result<bool, &'static str> {
        match self.end {
            End::NotCovered => Err("not covered"),
            End::IsTheNorm | End::TrivialSymbol => Err("does not serve"),
            end => Ok(end == End::Targets),
        }
    }

    /// Whether a test with auxiliary primes in reserve falls back on them.
    pub fn falls_back(&self) -> bool {
        matches!(self.end, End::IsTheNorm | End::TrivialSymbol)
    }

    /// The answer of such a test. Trial division gives it where π gives none.
    pub fn answer_with_reserve(&self) -> Result<bool, &'static str> {
        if !self.falls_back() {
            return self.answer();
        }
        let m = i64::from(self.h) * i64::from(2 * self.p).pow(self.r) + i64::from(self.sign);
        Ok((2..=m.isqrt()).all(|divisor| m % divisor != 0))
    }
}

pub fn rows() -> Vec<Row> {
    let lines = include_str!("../reference/endings.jsonl").lines();
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

//! Decides 14^2+1 and 14^4+1 with what the build script derived, and with no dependency.

mod derived {
    include!(concat!(env!("OUT_DIR"), "/derived.rs"));
}

use derived::{CASE_II, NORM, P, SEED, TARGETS};

/// The integers modulo an M so small that a search is the simplest way to divide.
struct Modulo(i128);

impl Modulo {
    fn divide(&self, a: i128, b: i128) -> i128 {
        let (a, b) = (a % self.0, b % self.0);
        let quotient = (0..self.0).find(|q| (q * b - a) % self.0 == 0);
        quotient.expect("the divisor is a unit")
    }
}

impl derived::Ring for Modulo {
    type Element = i128;

    fn reduce(&mut self, sum: derived::Sum<'_, i128>) -> i128 {
        let products = sum.products.iter().map(|(c, a, b)| c * a * b);
        let multiples = sum.multiples.iter().map(|(c, a)| c * a);
        let total = products.chain(multiples).sum::<i128>() + sum.constant;
        self.divide(total, sum.divisor.into())
    }
}

fn main() {
    for r in [2, 4] {
        let m = (2 * P).pow(r) + 1;
        let mut ring = Modulo(m);
        let seed = SEED.map(|(a, b)| ring.divide(a, b));
        let sums = (1..r).fold(seed, |sums, _| derived::recurrence(&mut ring, sums));
        let is_case_ii = CASE_II.iter().any(|class| (m - class) % NORM == 0);
        let sign: i128 = if is_case_ii { -1 } else { 1 };
        let targets = (1..).zip(TARGETS).map(|(j, a)| sign.pow(j) * a);
        let on_target = targets.zip(sums).all(|(a, s)| (s - a) % m == 0);
        let side_condition =
            (2..P.pow(r)).all(|x| m % x != 0 || x.pow(P as u32 - 1) % P.pow(r) != 1);
        let verdict = if on_target && side_condition {
            "prime"
        } else {
            "composite"
        };
        let res64 = sums.map(|s| format!("{s:016X}"));
        println!(
            r#"{{"number": "{}^{r}+1", "verdict": "{verdict}", "res64": {res64:?}}}"#,
            2 * P
        );
    }
}

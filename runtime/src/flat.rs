//! Turns the table of the flat polynomials into a script of nested sums.
//!
//! These are the recurrences that Section 4 of the paper prints for p = 3 and 5. Each is taken as a
//! polynomial in its first variable, whose coefficients are polynomials in the others.

use crate::ring::{Ring, Sum};
use crate::script::Script;
use crate::table::Polynomial;

/// A coefficient and d exponents.
type Term = (i128, Vec<u8>);

impl Script {
    /// Evaluates the flat polynomials from the powers of each sum, one variable at a time.
    pub(crate) fn flat(polynomials: &[Polynomial]) -> (Self, Vec<usize>) {
        let degree = polynomials.len();
        let mut script = Self::new(degree);
        // powers[a][m − 1] is s_a^m; no exponent exceeds 2p.
        let mut powers: Vec<Vec<usize>> = (0..degree).map(|a| vec![a]).collect();
        for (a, row) in powers.iter_mut().enumerate() {
            for m in 1..4 * degree + 2 {
                row.push(script.reduce(Sum::products(&[(1, row[m - 1], a)])));
            }
        }
        let mut outputs = Vec::new();
        for polynomial in polynomials {
            let mut terms = terms_of(polynomial);
            terms.sort_unstable_by(|a, b| a.1.cmp(&b.1));
            outputs.push(script.nested(&terms, &powers, 0));
        }
        script.release(&powers.concat());
        (script, outputs)
    }

    /// The sum of sorted `terms`, without their variables before `variable`.
    fn nested(&mut self, terms: &[Term], powers: &[Vec<usize>], variable: usize) -> usize {
        let (mut products, mut multiples, mut constant) = (Vec::new(), Vec::new(), 0);
        let mut parts = Vec::new();
        for group in terms.chunk_by(|a, b| a.1[variable] == b.1[variable]) {
            let (coefficient, exponents) = &group[0];
            let exponent = usize::from(exponents[variable]);
            let power = exponent.checked_sub(1).map(|m| powers[variable][m]);
            let is_number = group.len() == 1 && exponents[variable + 1..].iter().all(|&m| m == 0);
            let part = (!is_number).then(|| self.nested(group, powers, variable + 1));
            match (power, part) {
                (None, None) => constant = *coefficient,
                (Some(power), None) => multiples.push((*coefficient, power)),
                (None, Some(part)) => multiples.push((1, part)),
                (Some(power), Some(part)) => products.push((1, power, part)),
            }
            parts.extend(part);
        }
        let total = self.reduce(Sum::products(&products).with(&multiples).plus(constant));
        self.release(&parts);
        total
    }
}

fn terms_of(polynomial: &Polynomial) -> Vec<Term> {
    let parse = |line: &str| -> Option<Term> {
        let mut words = line.split_ascii_whitespace();
        let coefficient = words.next()?.parse().ok()?;
        let exponents: Option<_> = words.map(|word| word.parse().ok()).collect();
        Some((coefficient, exponents?))
    };
    match polynomial {
        Polynomial::Terms(terms) => terms.iter().map(|&(c, m)| (c, m.to_vec())).collect(),
        Polynomial::Text(text) => {
            let terms = text.lines().filter(|line| !line.trim().is_empty());
            let terms = terms.map(|line| parse(line).expect("a table has integers on each line"));
            terms.collect()
        }
    }
}

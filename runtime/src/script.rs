//! A step that is held as data: the flat form, and programs derived at run time.

use crate::ring::Slot;
use crate::{Polynomial, Ring, Sum};

struct Line {
    products: Vec<(i128, usize, usize)>,
    multiples: Vec<(i128, usize)>,
    constant: i128,
    divisor: u64,
    /// The values that this line uses last.
    dead: Vec<usize>,
}

/// A ring that computes nothing and writes down the sums that it is given.
///
/// Its elements are numbers: the inputs count from 0, and the sums follow.
pub struct Script {
    inputs: usize,
    lines: Vec<Line>,
}

impl Script {
    /// An empty script for a state of `inputs` elements.
    pub fn new(inputs: usize) -> Self {
        Self {
            inputs,
            lines: Vec::new(),
        }
    }

    /// The step that replays the sums, and ends on the values `outputs`.
    pub(crate) fn into_step(
        self,
        outputs: Vec<usize>,
    ) -> impl FnMut(&mut dyn Ring<Element = Slot>, &mut [Slot]) + Send {
        let (mut values, mut products, mut multiples) = (Vec::new(), Vec::new(), Vec::new());
        move |ring, state| {
            values.clear();
            values.extend_from_slice(state);
            for line in &self.lines {
                products.clear();
                products.extend(
                    line.products
                        .iter()
                        .map(|&(c, a, b)| (c, values[a], values[b])),
                );
                multiples.clear();
                multiples.extend(line.multiples.iter().map(|&(c, a)| (c, values[a])));
                let sum = Sum::products(&products).with(&multiples);
                values.push(ring.reduce(sum.plus(line.constant).over(line.divisor)));
                for &value in &line.dead {
                    ring.release(&[values[value]]);
                }
            }
            for (element, &output) in state.iter_mut().zip(&outputs) {
                *element = values[output];
            }
        }
    }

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

impl Ring for Script {
    type Element = usize;

    fn reduce(&mut self, sum: Sum<'_, usize>) -> usize {
        self.lines.push(Line {
            products: sum.products.to_vec(),
            multiples: sum.multiples.to_vec(),
            constant: sum.constant,
            divisor: sum.divisor,
            dead: Vec::new(),
        });
        self.inputs + self.lines.len() - 1
    }

    fn release(&mut self, elements: &[usize]) {
        if let Some(line) = self.lines.last_mut() {
            line.dead.extend_from_slice(elements);
        }
    }
}

type Term = (i128, Vec<u8>);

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

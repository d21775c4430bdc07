//! The change between the coordinates of an element of Z[ζ+1/ζ] and its d real embeddings.
//!
//! Number both by the powers of a generator g of the Galois group. Then the a-th embedding of the
//! b-th basis element is 2·cos(2π·g^(a+b)/p), so the matrix is a circulant, and so is its inverse.

use super::lanes::Lanes;
use super::twiddles::root;
use crate::field::galois_cycle;

/// The d × d matrix whose entry (a, b) depends on a + b modulo d.
pub struct Circulant {
    /// Two periods, so that each row is a slice.
    entries: Vec<f64>,
    /// For d = 2h: (entry k ± entry (k + h))/2, the h sums first.
    halves: Vec<f64>,
}

impl Circulant {
    /// The matrix that gives the embeddings, and `scale` times its inverse.
    pub fn pair(degree: usize, scale: f64) -> [Self; 2] {
        let p = 2 * degree + 1;
        let cosines: Vec<f64> = galois_cycle(p)
            .iter()
            .map(|&i| 2.0 * root(i, p)[0])
            .collect();
        // The matrix E is symmetric, its rows add up to −1, and E² = p·I − 2·J.
        let inverse = cosines.iter().map(|entry| (entry - 2.0) * scale / p as f64);
        [cosines.clone(), inverse.collect()].map(|period| {
            let pairs = || period.iter().zip(&period[degree / 2..]);
            let halves = pairs()
                .map(|(a, b)| a + b)
                .chain(pairs().map(|(a, b)| a - b));
            Self {
                halves: halves.map(|entry| entry / 2.0).collect(),
                entries: period.repeat(2),
            }
        })
    }

    pub fn row(&self, a: usize) -> &[f64] {
        &self.entries[a..][..self.entries.len() / 2]
    }

    /// What [`apply`] needs for d = `D`.
    pub fn constants<const D: usize>(&self) -> [f64; D] {
        let constants = if D.is_multiple_of(2) {
            &self.halves
        } else {
            &self.entries
        };
        std::array::from_fn(|k| constants[k])
    }
}

/// The matrix times x, in registers. For an even d it splits into a cyclic and a negacyclic matrix
/// of half the size, on the sums and the differences of the two halves of x.
#[inline(always)]
pub fn apply<S: Lanes, const D: usize>(s: S, constants: &[f64; D], x: &mut [S::Vector; D]) {
    if D % 2 == 1 {
        let input = *x;
        for a in 0..D {
            x[a] = row_times(s, constants, a, &input, false);
        }
        return;
    }
    let (half, mut input) = (D / 2, *x);
    for b in 0..half {
        (input[b], input[b + half]) = (s.add(x[b], x[b + half]), s.sub(x[b], x[b + half]));
    }
    for a in 0..half {
        let sum = row_times(s, &constants[..half], a, &input[..half], false);
        let difference = row_times(s, &constants[half..], a, &input[half..], true);
        (x[a], x[a + half]) = (s.add(sum, difference), s.sub(sum, difference));
    }
}

#[inline(always)]
fn row_times<S: Lanes>(
    s: S,
    period: &[f64],
    a: usize,
    x: &[S::Vector],
    is_negacyclic: bool,
) -> S::Vector {
    let mut total = s.mul(s.splat(period[a]), x[0]);
    for b in 1..x.len() {
        let entry = s.splat(period[(a + b) % x.len()]);
        total = match is_negacyclic && a + b >= x.len() {
            true => s.neg_mul_add(entry, x[b], total),
            false => s.mul_add(entry, x[b], total),
        };
    }
    total
}

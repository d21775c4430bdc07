//! The monomials of one weight and one degree, and how a move matches them with its sources.
//!
//! A move multiplies by a fixed quotient s_a·s_b / (s_u·s_v), which keeps the lexicographic order.
//! So the k-th target that s_u·s_v divides has as its source the k-th monomial that s_a·s_b
//! divides, and no monomial is ever looked up.

/// All monomials of one weight and one degree, by rising exponents in lexicographic order.
pub(super) struct Monomials {
    variables: usize,
    exponents: Vec<u8>,
    /// For each variable and each power, 1 or 2, a set of bits: the monomials that it divides.
    multiples: Vec<[Vec<u64>; 2]>,
}

impl Monomials {
    /// Requires degree ≤ weight ≤ variables·degree, for which there is at least one monomial.
    pub(super) fn new(variables: usize, weight: usize, degree: usize) -> Monomials {
        let mut exponents = Vec::new();
        let mut current = vec![0; variables];
        enumerate(&mut current, 0, degree, weight - degree, &mut exponents);
        exponents.shrink_to_fit();
        let mut multiples = vec![[Vec::new(), Vec::new()]; variables];
        for word in exponents.chunks(64 * variables) {
            for (variable, [once, twice]) in multiples.iter_mut().enumerate() {
                let (mut at_least_1, mut at_least_2) = (0, 0);
                for (bit, monomial) in word.chunks_exact(variables).enumerate() {
                    at_least_1 |= u64::from(monomial[variable] >= 1) << bit;
                    at_least_2 |= u64::from(monomial[variable] >= 2) << bit;
                }
                once.push(at_least_1);
                twice.push(at_least_2);
            }
        }
        Monomials {
            variables,
            exponents,
            multiples,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.exponents.len() / self.variables
    }

    #[inline(always)]
    pub(super) fn exponents(&self, index: usize) -> &[u8] {
        &self.exponents[index * self.variables..][..self.variables]
    }

    /// Walks over the monomials that s_a·s_b divides, for 1 ≤ a ≤ b.
    pub(super) fn multiples_of(&self, [a, b]: [usize; 2]) -> Multiples<'_> {
        let first = &self.multiples[a - 1][0];
        let second = &self.multiples[b - 1][usize::from(a == b)];
        Multiples {
            bits: first[0] & second[0],
            start: 0,
            sets: [first, second],
        }
    }
}

/// Completes `current` from `variable` on, with `degree` factors whose indices exceed that of
/// `variable` by `excess` in all.
fn enumerate(current: &mut [u8], variable: usize, degree: usize, excess: usize, all: &mut Vec<u8>) {
    let later = current.len() - 1 - variable;
    if excess == 0 {
        current[variable] = degree as u8;
        current[variable + 1..].fill(0);
    } else if later == 1 {
        current[variable] = (degree - excess) as u8;
        current[variable + 1] = excess as u8;
    } else {
        // Each factor left to the later variables takes from 1 to `later` of the excess.
        for left in (excess.div_ceil(later)..=degree.min(excess)).rev() {
            current[variable] = (degree - left) as u8;
            enumerate(current, variable + 1, left, excess - left, all);
        }
        return;
    }
    all.extend_from_slice(current);
}

/// The indices of the monomials that two sets have in common, rising.
pub(super) struct Multiples<'a> {
    /// What is left of the current word.
    bits: u64,
    /// The index of that word's first bit.
    start: usize,
    sets: [&'a [u64]; 2],
}

impl Multiples<'_> {
    /// The next index. There is one for each target of the move.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> usize {
        while self.bits == 0 {
            self.start += 64;
            self.bits = self.sets[0][self.start / 64] & self.sets[1][self.start / 64];
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        self.start + bit
    }

    /// The next index, or at the end of a word one near it.
    #[inline(always)]
    pub(super) fn guess(&self) -> usize {
        self.start + self.bits.trailing_zeros() as usize
    }
}

//! The operator Δ = Σ (u_i·∂/∂u_i)², where x_i = u_i + 1/u_i, written in the sums.
//!
//! It is Sutherland's operator with no interaction between the u_i. The method is the usual one for
//! the eigenfunctions of such operators, as for Jack polynomials: solve a triangular system.
//!
//! With s_0 = 1, s_a = 0 outside 0..=d, and A and B symmetric, for a ≤ b:
//!
//! ```text
//! Δ    = Σ_(a,b) (A_ab − 4·B_ab)·∂_a∂_b + Σ_a a·s_a·∂_a
//! A_ab = a·s_a·s_b               − Σ_(k≥1) (b−a+2k)·s_(a−k)·s_(b+k)
//! B_ab = (d−b+1)·s_(a−1)·s_(b−1) − Σ_(k≥1) (b−a+2k)·s_(a−1−k)·s_(b−1+k)
//! ```
//!
//! The polynomial for sum J has the eigenvalue J·N². So a coefficient, times the eigenvalue less
//! the [`diagonal`] entry of its monomial, is the sum of what the [`Move`]s bring to it.

/// Where a move finds its known coefficients, relative to the monomial being solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Origin {
    pub(super) more_weight: usize,
    pub(super) more_degree: usize,
}

/// Every origin. At the first, the monomial's own weight and degree, a move only reads monomials
/// that come earlier.
pub(super) const ORIGINS: [Origin; 5] = {
    const fn origin(more_weight: usize, more_degree: usize) -> Origin {
        Origin {
            more_weight,
            more_degree,
        }
    }
    [
        origin(0, 0),
        origin(0, 1),
        origin(2, 0),
        origin(2, 1),
        origin(2, 2),
    ]
};

/// A term c·s_u·s_v·∂_a∂_b of Δ off the diagonal: it trades the factor s_a·s_b of a source
/// monomial for the factor s_u·s_v of a target monomial.
pub(super) struct Move {
    /// u ≤ v; 0 stands for s_0 = 1.
    pub(super) target: [usize; 2],
    /// 1 ≤ a ≤ b.
    pub(super) source: [usize; 2],
    /// An index into [`ORIGINS`].
    pub(super) origin: usize,
    pub(super) factor: Factor,
}

/// The small integer by which a move multiplies: c times what ∂_a∂_b brings down.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    constant: i32,
    /// The indices in [`Shifted`] of the two numbers brought down.
    indices: [u8; 2],
}

impl Factor {
    /// The factor for the target with these exponents.
    #[inline(always)]
    pub(super) fn at(&self, exponents: &Shifted) -> i32 {
        let part = |i: usize| exponents.0[usize::from(self.indices[i])];
        self.constant.wrapping_mul(part(0)).wrapping_mul(part(1))
    }
}

/// m − 1, m, m + 1 and m + 2 for each exponent m of a target: all that a derivative of one of its
/// sources can bring down. Any byte is a valid index, which saves a check in the inner loop.
pub(super) struct Shifted([i32; 256]);

impl Shifted {
    pub(super) fn new() -> Shifted {
        Shifted([0; 256])
    }

    fn index(variable: usize, shift: isize) -> u8 {
        (4 * variable as isize - 3 + shift) as u8
    }

    #[inline(always)]
    pub(super) fn set(&mut self, exponents: &[u8]) {
        for (four, &exponent) in self.0.as_chunks_mut().0.iter_mut().zip(exponents) {
            let m = i32::from(exponent);
            *four = [m - 1, m, m + 1, m + 2];
        }
    }
}

impl Move {
    fn new(constant: i32, [u, v]: [usize; 2], [a, b]: [usize; 2]) -> Move {
        let origin = Origin {
            more_weight: a + b - u - v,
            more_degree: usize::from(u == 0) + usize::from(v == 0),
        };
        let lost = |index| isize::from(u == index) + isize::from(v == index);
        let origin = ORIGINS.iter().position(|&known| known == origin);
        Move {
            target: [u, v],
            source: [a, b],
            origin: origin.expect("a move adds at most two to the weight and the degree"),
            factor: Factor {
                constant: if a == b { constant } else { 2 * constant },
                indices: [
                    Shifted::index(a, 1 - lost(a)),
                    Shifted::index(b, 1 + isize::from(a == b) - lost(b)),
                ],
            },
        }
    }
}

/// All of Δ but its diagonal, for d sums.
pub(super) fn moves(d: usize) -> Vec<Move> {
    let mut moves = Vec::new();
    for u in 0..=d {
        for v in u..=d {
            let gap = (v - u) as i32;
            if v < d {
                moves.push(Move::new(-4 * (d - v) as i32, [u, v], [u + 1, v + 1]));
            }
            for k in 1..=(v - u) / 2 {
                moves.push(Move::new(-gap, [u, v], [u + k, v - k]));
                moves.push(Move::new(4 * gap, [u, v], [u + k + 1, v - k + 1]));
            }
        }
    }
    moves
}

/// Σ λ_i², where λ_i = m_i + … + m_d.
#[inline(always)]
pub(super) fn diagonal(exponents: &[u8]) -> i64 {
    let (mut part, mut squares) = (0, 0);
    for &exponent in exponents.iter().rev() {
        part += i64::from(exponent);
        squares += part * part;
    }
    squares
}

/// A bound on Σ |factor| over the moves to one monomial.
///
/// A_ab and 4·B_ab have at most d/2 + 1 terms each, with constants up to d and 4d, and the numbers
/// brought down, over all a and b, sum to at most (Σ (m_a + 2))².
pub(super) const fn total_factor_bound(p: u32) -> u64 {
    let (d, n) = (p as u64 / 2, 2 * p as u64);
    (d / 2 + 1) * 5 * d * (n + 2 * d).pow(2)
}

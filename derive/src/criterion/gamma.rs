//! The exponent γ of α = (π/π̄)^γ, as Section 3 of the paper defines it.

/// The pairs (k, c) of γ = Σ k·σ_c, for an odd prime p: k = 1, 3, …, p − 2, and c is the inverse
/// of k modulo 2p of least absolute value.
pub fn gamma(p: u32) -> Vec<(u32, i32)> {
    let half = i64::from(p);
    let with_inverse = |k: u32| {
        let inverse = (1 - half..half).find(|c| (c * i64::from(k)).rem_euclid(2 * half) == 1)?;
        Some((k, inverse.try_into().ok()?))
    };
    (1..p).step_by(2).filter_map(with_inverse).collect()
}

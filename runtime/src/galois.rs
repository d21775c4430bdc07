//! The Galois group of Q(ζ+1/ζ), which is cyclic of order d = (p−1)/2.

/// The powers of a generator of the Galois group, as the c in 1..=d of each σ_c.
pub(crate) fn galois_cycle(p: usize) -> Vec<usize> {
    let powers = |g: usize| {
        let next = move |&c: &usize| Some((c * g % p).min(p - c * g % p)).filter(|&c| c != 1);
        std::iter::successors(Some(1), next).collect::<Vec<usize>>()
    };
    let mut cycles = (1..p).map(powers);
    cycles
        .find(|cycle| cycle.len() == p / 2)
        .expect("p is prime")
}

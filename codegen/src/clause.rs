//! The clauses of the test. Its statement in words and its scripts both go through them in this order,
//! which is also that of the runtime's `Theorem::test`.

/// One clause of Deng and Huang's Theorem 3.1, for M = h·(2p)^r ± 1.
#[derive(Clone, Copy)]
pub enum Clause {
    /// The theorem covers M.
    Number,
    /// The seed serves M, in case (i) or (ii).
    Seed,
    /// No x with 1 < x < p^r and x^(p−1) ≡ 1 (mod p^r) divides M.
    SideCondition,
    /// The constants that the step divides by are units modulo M.
    Divisors,
    /// S_0 is G_h of the seed.
    Start,
    /// r − 1 steps lead to S_(r−1).
    Steps,
    /// M is prime exactly when those sums are the targets.
    Targets,
}

impl Clause {
    /// What `part` gives for each clause in turn.
    pub fn each<T>(part: impl Fn(Self) -> Vec<T>) -> Vec<T> {
        use Clause::{Divisors, Number, Seed, SideCondition, Start, Steps, Targets};
        let clauses = [Number, Seed, SideCondition, Divisors, Start, Steps, Targets];
        clauses.into_iter().flat_map(part).collect()
    }
}

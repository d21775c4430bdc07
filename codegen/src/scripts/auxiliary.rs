//! The test from an auxiliary prime as the functions of a script, for any odd M = A·p^r ± 1 that the
//! theorem covers. A family's test is this one, and the test from π falls back on it.

use cyclolucas_derive::AuxiliarySeed;

use super::clauses::{self, M, P, PRIME, R, SEED, SIGN, SUMS, Script, composite_if};
use super::code::Expression::{self, Variable};
use super::code::Operation::{False, Gcd, PowerModulo};
use super::code::Statement::{Define, Leave, Refuse, Remark, Return};
use super::code::Type::{Boolean, Integer, Integers, Rationals};
use super::code::{Function, call, integer, integers};
use crate::clause::Clause;

pub struct AuxiliaryTest<'a> {
    pub script: &'a Script<'a>,
    pub seeds: &'a [AuxiliarySeed],
    pub targets: &'a [i128],
    /// The message for an M that no seed serves.
    pub refusal: &'static str,
}

/// The verdict on M, once the variables for M, r and the sign have their values.
pub fn verdict() -> Expression {
    call("auxiliary_test", [M, R, SIGN])
}

impl AuxiliaryTest<'_> {
    /// Each comes after those that it calls.
    pub fn functions(&self) -> Vec<Function> {
        let seeds = self.seeds.iter().map(constant);
        let rest = [
            self.seed(),
            serves(),
            self.prime(),
            self.sums(),
            self.test(),
        ];
        seeds.chain(rest).collect()
    }

    fn prime(&self) -> Function {
        let if_it_serves = |seed: &AuxiliarySeed| {
            let serves = call("serves", [integer(seed.prime), self.script.p(), M]);
            Leave(serves, integer(seed.prime))
        };
        let tries = self.seeds.iter().map(if_it_serves);
        Function {
            about: "The first auxiliary prime that serves M, or 0 if none does.".into(),
            name: "auxiliary_prime".into(),
            parameters: Some(vec![(M, Integer)]),
            result: Integer,
            keeps: &[],
            body: tries.chain([Return(integer(0))]).collect(),
        }
    }

    fn seed(&self) -> Function {
        let sums = |seed| call(&name(seed), []);
        let (last, others) = self.seeds.split_last().expect("a test has a seed");
        let others = others
            .iter()
            .map(|seed| Leave(PRIME.equals(seed.prime), sums(seed)));
        let unknown = "l is none of the auxiliary primes of this test".to_owned();
        let last = [
            Refuse(PRIME.differs_from(last.prime), unknown),
            Return(sums(last)),
        ];
        Function {
            about:
                "The seed of an auxiliary prime l: the sums of the conjugates of α + 1/α, where \
                α~=~(g/ḡ)^p for a Gauss sum g of order p modulo l."
                    .into(),
            name: "auxiliary_seed".into(),
            parameters: Some(vec![(PRIME, Integer)]),
            result: Rationals,
            keeps: &[],
            body: others.chain(last).collect(),
        }
    }

    /// The clauses that lead to the last sums, without those that only bear on the verdict.
    fn sums(&self) -> Function {
        const A: Expression = Variable("A");
        const MULTIPLIER: Expression = Variable("m");
        let body = Clause::each(|clause| match clause {
            Clause::Number => vec![
                Define(P, self.script.p()),
                Define(A, (M - SIGN).over(P.pow(R))),
                Remark(
                    "The steps supply r − 1 twos, so the start leaves out as many of those in A.",
                ),
                Define(MULTIPLIER, A.over(Gcd.of([A, integer(2).pow(R - 1)]))),
            ],
            Clause::Seed => vec![Define(SEED, call("auxiliary_seed", [PRIME]))],
            Clause::SideCondition => vec![],
            Clause::Divisors => self.script.by_definition_unless_it_can_divide(MULTIPLIER),
            Clause::Start => vec![
                Remark("G_m takes α to α^m."),
                Define(SUMS, clauses::g_of_seed(MULTIPLIER)),
            ],
            Clause::Steps => clauses::steps(),
            Clause::Targets => vec![Return(SUMS)],
        });
        Function {
            about: "The last sums for M~=~A·p^r + sign, from an auxiliary prime l that does not \
                divide M."
                .into(),
            name: "auxiliary_sums".into(),
            parameters: Some([M, R, SIGN, PRIME].map(|name| (name, Integer)).into()),
            result: Integers,
            keeps: &["auxiliary_seed"],
            body,
        }
    }

    fn test(&self) -> Function {
        let body = Clause::each(|clause| match clause {
            Clause::Number => vec![Define(P, self.script.p())],
            Clause::Seed => vec![
                Define(PRIME, call("auxiliary_prime", [M])),
                Refuse(PRIME.equals(0), self.refusal.to_owned()),
                composite_if((M % PRIME).equals(0)),
            ],
            Clause::SideCondition => clauses::side_condition(),
            Clause::Divisors => self.script.composite_unless_it_can_divide(),
            // It is the first part of `auxiliary_sums`.
            Clause::Start => vec![],
            Clause::Steps => vec![
                Remark("M is prime exactly when r − 1 steps lead from the start to the targets."),
                Define(SUMS, call("auxiliary_sums", [M, R, SIGN, PRIME])),
            ],
            Clause::Targets => clauses::compare(integers(self.targets.iter().copied())),
        });
        Function {
            about: "Whether M~=~A·p^r + sign is prime. The caller sees to it that M is odd and of \
                that form, with p^r~>~√M."
                .into(),
            name: "auxiliary_test".into(),
            parameters: Some([M, R, SIGN].map(|name| (name, Integer)).into()),
            result: Boolean,
            keeps: &["auxiliary_prime", "auxiliary_sums"],
            body,
        }
    }
}

/// A seed is long, so it has a name that no file defines otherwise, and nothing need keep it.
fn name(seed: &AuxiliarySeed) -> String {
    format!("seed_{}_{}", 2 * seed.sums.len() + 1, seed.prime)
}

fn constant(seed: &AuxiliarySeed) -> Function {
    Function {
        about: format!("The seed of the prime {}.", seed.prime),
        name: name(seed),
        parameters: Some(vec![]),
        result: Rationals,
        keeps: &[],
        body: vec![
            Define(PRIME, integer(seed.prime)),
            Return(clauses::seed(&seed.sums, &seed.prime.into())),
        ],
    }
}

fn serves() -> Function {
    Function {
        about:
            "Whether the prime l~≡~1 (mod p) serves M: it is not M, and M is no p-th power of a \
            unit modulo l."
                .into(),
        name: "serves".into(),
        parameters: Some([PRIME, P, M].map(|name| (name, Integer)).into()),
        result: Boolean,
        keeps: &[],
        body: vec![
            Leave(M.equals(PRIME), False.of([])),
            Return(
                PowerModulo
                    .of([M, (PRIME - 1).over(P), PRIME])
                    .differs_from(1),
            ),
        ],
    }
}

//! The whole test as a script: Theorem 3.1 of Deng and Huang, stated once for every [`Language`].
//!
//! Every constant stands inside a function, where no variable of the user's can change a verdict.

use std::iter;

use cyclolucas_derive::Criterion;
use num_bigint::BigInt;

use super::code::Expression::{self, Call, List, Variable};
use super::code::Operation::{
    BitLength, Choice, Each, False, FinalSums, Fraction, Gcd, HasBit, Least, PolynomialLike,
    PolynomialOfSums, PowerModulo, Range, Step, SumsAtRoots,
};
use super::code::Statement::{
    self, Assign, Define, ExpectIntegers, Leave, Refuse, Remark, Repeat, Return,
};
use super::code::Type::{Boolean, Integer, Integers, Rationals};
use super::code::{Function, integer, integers};
use super::language::Language;
use super::skeleton;
use crate::clause::Clause;
use crate::error::Error;
use crate::layout::TIE;
use crate::recurrence::Recurrence;
use crate::statement::{exponent_of_norm, provenance};

/// No machine finishes a run whose r has more bits. Such an r is M, given by mistake.
const MAX_R_BITS: u32 = 28;

const P: Expression = Variable("p");
const R: Expression = Variable("r");
const H: Expression = Variable("h");
const SIGN: Expression = Variable("sign");
const M: Expression = Variable("M");
const NORM: Expression = Variable("l");
const SUMS: Expression = Variable("S");

/// The file that defines `recurrence`, `final_sums` and `is_prime`.
pub fn test_script(language: &Language, criterion: &Criterion) -> Result<String, Error> {
    let (p, base) = (criterion.p, 2 * criterion.p);
    let step = match p <= language.largest_staged_p {
        true => Recurrence::staged(p)?,
        false => Recurrence::field(p)?,
    };
    let test = Test {
        criterion,
        divisors: step.common_multiple_of_divisors().into(),
    };
    let mut code = skeleton::step(language, &step) + language.test.primitives;
    let functions = [apply_g(), covered_number()].into_iter();
    let functions = functions.chain([test.final_sums(), test.is_prime()]);
    code.extend(functions.map(|function| language.function(&function)));

    let usage = language.test.usage.replace(' ', TIE);
    let purpose = [
        format!("The primality test for M~=~h·{base}^r ± 1, written by cyclolucas."),
        format!(
            "is_prime({usage}) tells whether M~=~h·{base}^r~+~sign is prime, and final_sums gives the \
             sums that this verdict is read from. Both need r~≥~2, h~≥~1, sign~=~±1 and {p}^r~>~√M. \
             recurrence(S) takes one step."
        ),
    ];
    let purpose = purpose.map(|text| text.replace('~', TIE)).into();
    let header = [purpose, provenance(criterion), step.description()].concat();
    let code = code.replace("$p", &p.to_string());
    Ok(skeleton::file(language, &header, &code))
}

/// Montgomery's ladder, on polynomials modulo the one that has the roots.
fn apply_g() -> Function {
    const F: Expression = Variable("f");
    const X: Expression = Variable("X");
    const TWO: Expression = Variable("two");
    const A: Expression = Variable("a");
    const B: Expression = Variable("b");
    const ODD: Expression = Variable("odd");
    const BIT: Expression = Variable("bit");
    const BITS: Expression = Variable("bits");
    let each_bit = vec![
        Define(BIT, HasBit.of([Variable("m"), BITS - 1 - Variable("k")])),
        Define(ODD, (A * B - X) % F),
        Assign(A, Choice.of([BIT, ODD, (A * A - TWO) % F])),
        Assign(B, Choice.of([BIT, (B * B - TWO) % F, ODD])),
    ];
    Function {
        about: "The sums of the G_m(x_i) modulo M, from the sums S of the roots x_i, for any M. With \
            a~=~G_n and b~=~G_(n+1) modulo the polynomial of the roots, each bit of m takes n to 2n \
            or 2n + 1.",
        name: "apply_G",
        parameters: vec![(Variable("m"), Integer), (SUMS, Rationals), (M, Integer)],
        result: Integers,
        keeps: None,
        body: vec![
            Define(F, PolynomialOfSums.of([SUMS, M])),
            Define(X, PolynomialLike.of([F, integers([1, 0])])),
            Define(TWO, PolynomialLike.of([F, integers([2])])),
            Define(A, TWO),
            Define(B, X),
            Define(BITS, BitLength.of([Variable("m")])),
            Repeat(integer(0), BITS, each_bit),
            Return(SumsAtRoots.of([A, F, M])),
        ],
    }
}

fn covered_number() -> Function {
    let uncovered = |condition, need| Refuse(condition, format!("M is not covered: {need}"));
    let too_large = format!("r is above 2^{MAX_R_BITS}; give the exponent r, not the number M");
    Function {
        about: "M~=~h·(2p)^r + sign, if the theorem covers it.",
        name: "covered_number",
        parameters: [P, R, H, SIGN].map(|name| (name, Integer)).into(),
        result: Integer,
        keeps: None,
        body: vec![
            uncovered(SIGN.pow(2).differs_from(1), "the sign must be 1 or -1"),
            uncovered(R.below(2), "the test needs r >= 2 and h >= 1"),
            uncovered(H.below(1), "the test needs r >= 2 and h >= 1"),
            Refuse(integer(2).pow(MAX_R_BITS).below(R), too_large),
            Define(M, H * (integer(2) * P).pow(R) + SIGN),
            uncovered(P.pow(integer(2) * R).below(M), "the test needs h < (p/2)^r"),
            Return(M),
        ],
    }
}

struct Test<'a> {
    criterion: &'a Criterion,
    /// The least common multiple of the constants that the step divides by.
    divisors: BigInt,
}

impl Test<'_> {
    fn is_prime(&self) -> Function {
        const SYMBOL: Expression = Variable("symbol");
        const ROOTS: Expression = Variable("roots");
        const A: Expression = Variable("a");
        const X: Expression = Variable("x");
        let composite_if = |condition| Leave(condition, False.of([]));
        let unserved =
            |condition, why| Refuse(condition, format!("this pi does not serve for M: {why}"));
        let (targets, exponent) = (&self.criterion.targets, (NORM - 1).over(integer(2) * P));
        let negated = iter::zip(targets, [-1, 1].iter().cycle()).map(|(a, sign)| a * sign);
        let [case_i, case_ii] = [integers(targets.clone()), integers(negated)];
        let body = Clause::each(|clause| match clause {
            Clause::Number => self.number(),
            Clause::Seed => vec![
                Remark("π must be coprime to M."),
                unserved(M.equals(NORM), "its norm is M itself"),
                composite_if((M % NORM).equals(0)),
                Remark(
                    "The power residue symbol of sign·M is the root of unity ±ζ^k that is \
                     congruent to this power modulo π. It must not be ±1.",
                ),
                Define(SYMBOL, PowerModulo.of([SIGN * M, exponent.clone(), NORM])),
                unserved(
                    (SYMBOL.pow(2) % NORM).equals(1),
                    "the symbol (M/pi) is 1 or -1",
                ),
            ],
            Clause::SideCondition => {
                let root = PowerModulo.of([A, P.pow(R - 1), P.pow(R)]);
                vec![
                    Remark(
                        "The side condition: no x with 1~<~x~<~p^r and x^(p−1)~≡~1 modulo p^r divides M.",
                    ),
                    Define(ROOTS, Each.of([root, A, Range.of([integer(2), P])])),
                    composite_if(Least.of([Each.of([M % X, X, ROOTS])]).equals(0)),
                ]
            }
            Clause::Divisors => self.unless_it_can_divide(
                "The primes that the step divides by are below p, so none is M.",
                False.of([]),
            ),
            // It is the first part of `final_sums`.
            Clause::Start => vec![],
            Clause::Steps => vec![
                Remark("Start from G_h of the seed, and take r − 1 steps."),
                Define(SUMS, FinalSums.of([R, H, SIGN])),
            ],
            Clause::Targets => {
                let is_case_i = PowerModulo.of([SYMBOL, P, NORM]).equals(1);
                let targets = Choice.of([is_case_i, Variable("case_i"), Variable("case_ii")]);
                vec![
                    Remark(
                        "M is prime exactly when the last sums are the targets a_j in case (i), \
                         where the symbol is ζ^k, or the (−1)^j·a_j in case (ii), where it is −ζ^k.",
                    ),
                    Define(Variable("case_i"), case_i.clone()),
                    Define(Variable("case_ii"), case_ii.clone()),
                    Define(Variable("targets"), targets),
                    Return(SUMS.equals(Each.of([A % M, A, Variable("targets")]))),
                ]
            }
        });
        Function {
            about: "Whether M~=~h·(2p)^r + sign is prime.",
            name: "is_prime",
            parameters: vec![],
            result: Boolean,
            keeps: Some("final_sums"),
            body,
        }
    }

    /// The clauses that lead to the last sums, without those that only bear on the verdict.
    fn final_sums(&self) -> Function {
        let seed = self.criterion.seed.iter().map(|sum| {
            let exponent = integer(exponent_of_norm(self.criterion, sum.denom()));
            Fraction.of([integer(sum.numer().clone()), NORM.pow(exponent)])
        });
        let no_seed = "there is no seed modulo M: the norm of pi divides M";
        let apply_g = |m, sums| Call("apply_G", vec![m, sums, M]);
        let body = Clause::each(|clause| match clause {
            Clause::Number => self.number(),
            Clause::Seed => vec![
                Remark("The seed is the sums of the conjugates of α + 1/α, where α~=~(π/π̄)^γ."),
                Refuse((M % NORM).equals(0), no_seed.to_owned()),
                Define(Variable("seed"), List(seed.clone().collect())),
            ],
            Clause::SideCondition => vec![],
            Clause::Divisors => self.unless_it_can_divide(
                "Where the step cannot divide, its definition takes its place.",
                apply_g(H * (integer(2) * P).pow(R - 1), Variable("seed")),
            ),
            Clause::Start => vec![
                Remark("G_h takes α to α^h."),
                Define(SUMS, apply_g(H, Variable("seed"))),
            ],
            Clause::Steps => vec![
                Remark("Take r − 1 steps modulo M."),
                Repeat(integer(1), R, vec![Assign(SUMS, Step.of([SUMS, M]))]),
            ],
            Clause::Targets => vec![Return(SUMS)],
        });
        Function {
            about: "S_(r−1)^(1), …, S_(r−1)^(d), as integers from 0 to M − 1.",
            name: "final_sums",
            parameters: vec![],
            result: Integers,
            keeps: None,
            body,
        }
    }

    /// The statements that give p, M and the norm their values.
    fn number(&self) -> Vec<Statement> {
        vec![
            ExpectIntegers,
            Define(P, integer(self.criterion.p)),
            Define(M, Call("covered_number", vec![P, R, H, SIGN])),
            Remark("The norm of π, a prime."),
            Define(NORM, integer(self.criterion.norm.clone())),
        ]
    }

    /// Returns `value` where M shares a factor with a divisor, if the step has any.
    fn unless_it_can_divide(&self, remark: &'static str, value: Expression) -> Vec<Statement> {
        let shared = Gcd.of([M, integer(self.divisors.clone())]);
        match self.divisors == 1.into() {
            true => vec![],
            false => vec![Remark(remark), Leave(shared.differs_from(1), value)],
        }
    }
}

//! Newton's identities, which give the elementary symmetric sums of d numbers from the sums of their
//! first d powers.
//!
//! They divide by 1, 2, …, d, which need not be units modulo M. But over the integers each division
//! is exact, and a multiple of j that is known modulo j·N gives its quotient modulo N. So the work
//! is done modulo d!·M, and each division uses up its own factor.

use rug::Integer;
use rug::ops::RemRoundingAssign;

/// d!·M, modulo which the power sums must be known.
pub fn wider_modulus(modulus: &Integer, degree: usize) -> Integer {
    Integer::from(Integer::factorial(degree as u32)) * modulus
}

/// The identities so far. They take the power sums one at a time.
pub struct NewtonIdentities<'a> {
    /// The [`wider_modulus`], or `None` for exact sums.
    wider: Option<&'a Integer>,
    power_sums: Vec<Integer>,
    /// Those of x^(d−1), x^(d−2), … in the monic polynomial whose roots are the numbers.
    coefficients: Vec<Integer>,
}

impl<'a> NewtonIdentities<'a> {
    pub fn new(wider: Option<&'a Integer>) -> Self {
        Self {
            wider,
            power_sums: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Takes the sum of the next powers: of the numbers themselves, then of their squares, and so on.
    pub fn push(&mut self, mut power_sum: Integer) {
        reduce(&mut power_sum, self.wider);
        let earlier = inner_product(self.coefficients.iter(), self.power_sums.iter().rev());
        let mut total = -(earlier + &power_sum);
        reduce(&mut total, self.wider);
        self.power_sums.push(power_sum);
        let j = self.power_sums.len() as u32;
        self.coefficients.push(total.div_exact_u(j));
    }

    /// The elementary symmetric sums. They are right modulo M, but not reduced.
    pub fn into_sums(self) -> Vec<Integer> {
        alternate(self.coefficients)
    }
}

/// Turns the sums into the coefficients of x^(d−1), …, x, 1 in the monic polynomial, and back.
pub fn alternate(mut values: Vec<Integer>) -> Vec<Integer> {
    values.iter_mut().step_by(2).for_each(|value| *value *= -1);
    values
}

/// Σ a_i·b_i, as far as both go.
pub fn inner_product<'a>(
    a: impl Iterator<Item = &'a Integer>,
    b: impl Iterator<Item = &'a Integer>,
) -> Integer {
    Integer::dot(a.zip(b)).into()
}

/// Brings `value` into 0..modulus, if there is a modulus.
pub fn reduce(value: &mut Integer, modulus: Option<&Integer>) {
    if let Some(modulus) = modulus {
        value.rem_euc_assign(modulus);
    }
}

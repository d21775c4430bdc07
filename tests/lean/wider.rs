//! Further families, which `scripts/check-proofs.sh` checks only with the argument `wider`.

use crate::families::{THEOREMS, with_comparison};
use crate::{assert_proved, assert_proved_alone};

macro_rules! families {
    ($($name:ident: $family:literal, $seeds:literal, $last:literal;)*) => {$(
        #[test]
        #[ignore = "needs Lean; run scripts/check-proofs.sh wider"]
        fn $name() {
            assert_proved(&with_comparison($family, $seeds, $last), THEOREMS);
        }
    )*};
}

// Each with the number of its auxiliary primes, and the last n that is compared.
families! {
    base_3: "2*3^n+1", 1, 200;
    base_9: "10*9^n+1", 2, 100;
    base_10: "3*10^n-1", 1, 100;
    base_14: "3*14^n-1", 1, 60;
    base_15: "14*15^n+1", 2, 100;
    base_18: "5*18^n+1", 1, 100;
    base_20: "3*20^n-1", 1, 100;
    base_38: "7*38^n+1", 2, 12;
    base_54: "5*54^n-1", 2, 60;
    a_multiplier_that_p_divides: "10*15^n-1", 1, 100;
    a_member_that_is_an_auxiliary_prime: "12*9^n+1", 2, 100;
    a_shared_factor_that_is_the_first_member: "6^n-1", 1, 60;
    three_auxiliary_primes: "70*6^n-1", 3, 200;
    a_late_first_member: "1000001*6^n+1", 2, 200;
}

/// 3 divides every member of the first, and the constants that the step for p = 7 divides by.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh wider"]
fn families_without_a_known_prime() {
    for (family, seeds, last) in [("2*7^n+1", 2, 60), ("46^(2^n)+1", 1, 5)] {
        assert_proved(&with_comparison(family, seeds, last), &THEOREMS[..2]);
    }
}

/// The file of a family has none of the lemmas on π, and the others must be enough.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh wider"]
fn a_family_needs_no_library() {
    assert_proved_alone(&with_comparison("3*22^n+1", 1, 20), THEOREMS);
}

// Puts exponents to the exported test of a family: first for the verdicts, and then for the prime and
// the sums of each outcome. An empty line follows.

use cyclolucas_runtime::{Error, FamilyTable};

fn run<T: FamilyTable>(member_is_prime: fn(u32) -> Result<bool, Error>, exponents: &[u32]) {
    for &n in exponents {
        match member_is_prime(n) {
            Ok(verdict) => println!("{verdict}"),
            Err(error) => println!("{error}"),
        }
    }
    for outcome in exponents.iter().flat_map(|&n| T::test(n)) {
        let in_decimal = |sums: Vec<_>| format!("{:?}", Vec::from_iter(sums.iter().map(ToString::to_string)));
        let sums = outcome.final_sums.map_or("null".to_owned(), in_decimal);
        println!("[{}, {sums}]", outcome.auxiliary_prime.unwrap());
    }
    println!();
}

//! Has Lean check the proofs of the whole test, and run it on the reference numbers.

use cyclolucas_derive::Pi;
use serde_json::Value;

use crate::endings::{self, End, Row};
use crate::{assert_fails, assert_proved, check, test_file};

const REFERENCES: [&str; 3] = [
    include_str!("../reference/residues.jsonl"),
    include_str!("../reference/multiples.jsonl"),
    include_str!("../reference/minus.jsonl"),
];

/// The largest r that Lean's interpreter is given: for the last sums, and for the verdict, which
/// takes them again. The long steps would take it minutes.
fn longest(p: u32) -> [u32; 2] {
    if p <= 7 { [300, 300] } else { [129, 32] }
}

/// Compares the low 64 bits of the last sums. `test` takes none where it could not divide.
const ENDS_ON: &str = "
def endsOn (r h M : Nat) (residues : List Nat) : Bool :=
  criterion.divisors.gcd M != 1 ||
    (criterion.finalSums r h (M - 1 + 1)).map (·.val % 2 ^ 64) == residues
";

/// A reference number h·(2p)^r ± 1.
struct Reference {
    p: u32,
    r: u32,
    h: u64,
    plus: bool,
    is_prime: bool,
    /// The low 64 bits of the last sums.
    residues: Vec<u64>,
}

impl Reference {
    fn parse(line: &str) -> Self {
        let row: Value = serde_json::from_str(line).unwrap();
        let number = row["number"].as_str().unwrap();
        let (h, power) = number.split_once('*').unwrap_or(("1", number));
        let residue = |hex: &Value| u64::from_str_radix(hex.as_str().unwrap(), 16).unwrap();
        Self {
            p: row["p"].as_u64().unwrap() as u32,
            r: power
                .split(['^', '+', '-'])
                .nth(1)
                .unwrap()
                .parse()
                .unwrap(),
            h: h.parse().unwrap(),
            plus: number.ends_with("+1"),
            is_prime: row["verdict"] == "prime",
            residues: row["res64"]
                .as_array()
                .unwrap()
                .iter()
                .map(residue)
                .collect(),
        }
    }

    fn bits(&self) -> f64 {
        (self.h as f64).log2() + f64::from(self.r) * f64::from(2 * self.p).log2()
    }

    fn number(&self) -> String {
        let sign = if self.plus { '+' } else { '-' };
        format!("{} * {} ^ {} {sign} 1", self.h, 2 * self.p, self.r)
    }

    /// Commands that fail unless `test` gives this verdict, from these sums.
    fn comparison(&self) -> String {
        let Self {
            r,
            h,
            plus,
            is_prime,
            residues,
            ..
        } = self;
        let sums = format!("#guard endsOn {r} {h} ({}) {residues:?}\n", self.number());
        match *r <= longest(self.p)[1] {
            true => format!("#guard test {r} {h} {plus} == some {is_prime}\n{sums}"),
            false => sums,
        }
    }

    /// The theorem that this number is prime, as the manual gives it.
    fn theorem(&self, name: &str) -> String {
        let Self { r, h, plus, .. } = self;
        format!(
            "theorem {name} : IsPrime ({}) :=\n  \
             (test_correct {r} {h} {plus} true (by decide +kernel)).mp rfl\n",
            self.number()
        )
    }
}

/// Commands that fail unless `test` ends as the table of cases says for this π.
///
/// Lean's definition looks for a factor in its divisors before it takes the symbol. So it may call a
/// number composite that the others refuse.
fn endings_of(pi: &Pi) -> String {
    let commands = |row: Row| {
        let (Row { r, h, .. }, m, plus) = (&row, row.number(), row.sign == 1);
        let answer = match (row.answer(), row.end) {
            (Ok(is_prime), _) => format!("some {is_prime}"),
            (_, End::TrivialSymbol) => {
                format!("if criterion.divisors.gcd ({m}) == 1 then none else some false")
            }
            _ => "none".to_owned(),
        };
        let m = m.replace('-', " - ");
        let sums = (row.sums.iter()).map(|sums| format!("#guard endsOn {r} {h} ({m}) {sums:?}\n"));
        format!("#guard test {r} {h} {plus} == {answer}\n") + &String::from_iter(sums)
    };
    let rows = endings::rows().into_iter();
    let is_its = |row: &Row| Pi::parse(row.p, &row.pi).as_ref() == Ok(pi);
    rows.filter(is_its).map(commands).collect()
}

/// The table of cases has one π that is not published. Its norm is 6^2+1.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_pi_whose_norm_is_a_covered_number_ends_as_the_table_says() {
    let commands = endings_of(&Pi::parse(3, "7+3z").unwrap());
    assert!(commands.contains("#guard test 2 1 true == none"));
    assert_proved(
        &(test_file("3 --pi 7+3z") + ENDS_ON + &commands),
        &["test_correct"],
    );
}

/// Checks the file for the published π, and compares its `test` with the reference values. Of each
/// sign, the kernel proves the least reference prime that has at least so many `bits`.
fn assert_decides(p: u32, bits: f64) {
    let all = REFERENCES
        .iter()
        .flat_map(|file| file.lines().map(Reference::parse));
    let mut numbers: Vec<_> = all.filter(|n| n.p == p && n.r <= longest(p)[0]).collect();
    numbers.sort_by(|a, b| a.bits().total_cmp(&b.bits()));
    assert!(numbers.len() >= 18);
    let mut file = test_file(&p.to_string()) + ENDS_ON;
    file.extend(numbers.iter().map(Reference::comparison));
    file += &endings_of(&Pi::published(p).unwrap());
    for (name, plus) in [("prime_plus", true), ("prime_minus", false)] {
        let wanted = |n: &&Reference| n.is_prime && n.plus == plus && n.bits() >= bits;
        file += &numbers.iter().find(wanted).unwrap().theorem(name);
    }
    let theorems = [
        "recurrence_correct",
        "test_correct",
        "test_answers",
        "paper_correct",
        "prime_plus",
        "prime_minus",
    ];
    assert_proved(&file, &theorems);
}

macro_rules! whole_tests {
    ($($name:ident: $p:literal, $bits:literal;)*) => {$(
        #[test]
        #[ignore = "needs Lean; run scripts/check-proofs.sh"]
        fn $name() {
            assert_decides($p, $bits);
        }
    )*};
}

// For p = 17 the least prime is 34^4+1.
whole_tests! {
    p3: 3, 250.0;
    p5: 5, 250.0;
    p7: 7, 250.0;
    p11: 11, 0.0;
    p13: 13, 0.0;
    p17: 17, 0.0;
    p19: 19, 0.0;
}

/// π = 3 + ζ has the norm 61 for p = 5, and does not serve every n.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn another_pi_decides_what_it_serves_and_nothing_else() {
    // Trial division gives the verdicts. The range holds numbers that are not covered, multiples of
    // the norm, and 3·10²+1 and 4·10²−1, which break the side condition.
    let comparison = "
#guard (List.range 5).all fun r => (List.range 45).all fun h => [true, false].all fun plus =>
  let M := if plus then h * 10 ^ r + 1 else h * 10 ^ r - 1
  let isPrime := (List.range 700).all fun k => k < 2 || M ≤ k || M % k != 0
  let answers := 2 ≤ r && 1 ≤ h && M < 25 ^ r && M ^ 12 % 61 != 1
  test r h plus == if answers then some isPrime else none
";
    let file = test_file("5 --pi 3+z") + comparison;
    assert_proved(&file, &["test_correct", "test_answers"]);
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_changed_digit_of_the_seed_fails() {
    let changes = [("(30259, 4)", "(30269, 4)")];
    assert_fails("5", &changes, ["seed_checked", "test_correct"]);
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_changed_target_fails() {
    let changes = [("targets := [-1]", "targets := [1]")];
    assert_fails("3", &changes, ["targets_checked", "test_correct"]);
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_wrong_class_fails() {
    let changes = [("caseI := [", "caseI := [1, ")];
    assert_fails("3", &changes, ["classes_checked", "test_correct"]);
}

/// The paper files M ≡ −5 ≡ 48 (mod 53) under case (i). That takes the constants and no proof.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn the_paper_s_class_for_13_fails_that_check() {
    let file = test_file("13");
    let (constants, proof) = file.split_once("/-! ## Sums of roots").unwrap();
    let certificate = (proof.split("\n\n")).find(|part| part.starts_with("def certificate"));
    let claim = "
theorem wrong : 48 ∈ criterion.caseII ∧
    ¬{ criterion with caseI := [48] }.CheckClasses certificate := by decide +kernel
";
    let found = check(&[constants, certificate.unwrap(), claim].concat(), &[]);
    assert_eq!(found, (true, String::new()));
}

//! A program that depends on the library, and prints a result for each argument.

use cyclolucas::Prover;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for text in std::env::args().skip(1) {
        let report = Prover::new().test(&text.parse()?)?;
        println!("{}", serde_json::to_string(&report)?);
    }
    Ok(())
}

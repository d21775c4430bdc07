//! The runtime's `Evaluator`, which chooses the FFT, beside the same form on GMP.

use anyhow::{Result, ensure};
use cyclolucas::{Arithmetic, Form, ProofMethod, Prover};
use cyclolucas_runtime::{Evaluator, Integer, Sign};

use crate::page::Table;
use crate::timing::{median, seconds, turns};

mod p3 {
    include!(concat!(env!("OUT_DIR"), "/p3.rs"));
}
mod p19 {
    include!(concat!(env!("OUT_DIR"), "/p19.rs"));
}

pub fn table(rounds: u32) -> Result<Table> {
    let mut table = Table::new(&["Number", "Form", "On GMP", "`Evaluator`", "Times faster"]);
    for (base, r, form, evaluator) in [
        (6, 16_384, Form::Staged, Evaluator::staged::<p3::P3>()),
        (6, 16_384, Form::Field, Evaluator::field::<p3::P3>()),
        (6, 16_384, Form::Flat, Evaluator::flat::<p3::P3>()?),
        (38, 1_024, Form::Staged, Evaluator::staged::<p19::P19>()),
        (38, 1_024, Form::Field, Evaluator::field::<p19::P19>()),
    ] {
        let number = format!("{base}^{r}+1").parse()?;
        let prover = Prover::new().method(ProofMethod::Recurrence).form(form);
        let (on_gmp, mut residues) = (prover.arithmetic(Arithmetic::Gmp), Vec::new());
        let [slow, fast] = turns(rounds, |rival| {
            if rival == 0 {
                let report = on_gmp.test(&number)?;
                residues = report.res64;
                return Ok(report.seconds);
            }
            let mut sums = Ok(Vec::new());
            let time = seconds(|| sums = evaluator.final_sums(r, 1, Sign::Plus));
            let found = Vec::from_iter(sums?.iter().map(Integer::to_u64_wrapping));
            ensure!(
                residues.is_empty() || found == residues,
                "the sums of {number} differ"
            );
            Ok(time)
        })?
        .map(median);
        table.row(&[
            format!("`{number}`"),
            form.to_string(),
            format!("{slow:.2} s"),
            format!("{fast:.2} s"),
            format!("{:.0}", slow / fast),
        ]);
    }
    Ok(table)
}

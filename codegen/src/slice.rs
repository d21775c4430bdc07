//! Cuts a program down to one of its outputs.

use cyclolucas_derive::internal::commentary::Commentary;
use cyclolucas_derive::{Program, Sum, Value};

/// The program with only the output at `index`, and only the assignments that it depends on. A
/// stage that is left empty goes, with its explanation.
pub fn needed_for(program: &Program, index: usize, commentary: &mut Commentary) -> Program {
    let (inputs, Value(output)) = (program.inputs.len(), program.outputs[index]);
    let mut sliced = program.clone();

    let assignments = sliced.stages.iter_mut().flat_map(|s| &mut s.assignments);
    let mut sums: Vec<&mut Sum> = assignments.map(|a| &mut a.sum).collect();
    let mut needed = vec![true; inputs];
    needed.resize(inputs + sums.len(), false);
    needed[output] = true;
    for (index, sum) in sums.iter_mut().enumerate().rev() {
        if needed[inputs + index] {
            operands(sum).for_each(|operand| needed[operand.0] = true);
        }
    }

    let kept: Vec<usize> = (0..needed.len()).filter(|&value| needed[value]).collect();
    let renumber = |old: usize| Value(kept.partition_point(|&value| value < old));
    for operand in sums.into_iter().flat_map(operands) {
        *operand = renumber(operand.0);
    }
    let mut keep = needed[inputs..].iter();
    for stage in &mut sliced.stages {
        stage.assignments.retain(|_| keep.next() == Some(&true));
    }
    let mut is_kept = sliced.stages.iter().map(|s| !s.assignments.is_empty());
    (commentary.explanations).retain(|_| is_kept.next() == Some(true));
    sliced.stages.retain(|stage| !stage.assignments.is_empty());
    sliced.outputs = vec![renumber(output)];
    sliced
}

fn operands(sum: &mut Sum) -> impl Iterator<Item = &mut Value> {
    let factors = sum.products.iter_mut().flat_map(|(_, a, b)| [a, b]);
    factors.chain(sum.multiples.iter_mut().map(|(_, a)| a))
}

//! The criterion and the auxiliary seeds, as the constants of a table.

use cyclolucas_derive::{AuxiliarySeed, Criterion};
use num_rational::BigRational;
use proc_macro2::TokenStream;
use quote::quote;

use super::source::{doc, integer, remark};
use crate::notation::{PLAIN, decimals};
use crate::statement::exponent_of_norm;

pub const LEGEND_OF_SEEDS: &str = "For each prime ℓ, α = (g/ḡ)^p for a Gauss sum g of order p \
    modulo ℓ. The numbers are the coefficients of 1, ζ, …, ζ^(p−2) in ℓ^(p−2)·α.";

/// The item `const CRITERION`.
pub fn constants(criterion: &Criterion) -> TokenStream {
    let pi = PLAIN.pi(&criterion.pi, "ζ").join(" ");
    let about = doc(&[format!(
        "From π = {pi}, where ζ is a root of unity of order p."
    )]);
    let (p, norm) = (integer(criterion.p), criterion.norm.to_string());
    let pi = criterion.pi.coefficients().iter().copied().map(integer);
    let gamma = criterion.gamma.iter().map(|&(k, c)| {
        let (k, c) = (integer(k), integer(c));
        quote!((#k, #c))
    });
    let seed = fractions(criterion, &criterion.seed, |j| format!("S_0^({j})"));
    let field_seed = fractions(criterion, &criterion.field_seed, |i| {
        format!("The coordinate of α + 1/α on ζ^{i} + ζ^−{i}")
    });
    let targets = criterion.targets.iter().copied().map(integer);
    let (case_i, case_ii) = (decimals(&criterion.case_i), decimals(&criterion.case_ii));
    let of_gamma = remark("The pairs (k, c) of γ = Σ k·σ_c, where α = (π/π̄)^γ.");
    let of_cases = remark("The classes of M modulo the norm whose symbol is ζ^l, then −ζ^l.");
    quote! {
        #about
        const CRITERION: Criterion = Criterion {
            p: #p,
            pi: &[#(#pi),*],
            norm: #norm,
            #of_gamma
            gamma: &[#(#gamma),*],
            seed: #seed,
            field_seed: #field_seed,
            targets: &[#(#targets),*],
            #of_cases
            case_i: &[#(#case_i),*],
            case_ii: &[#(#case_ii),*],
        };
    }
}

/// A slice of the runtime's `AuxiliarySeed`.
pub fn auxiliary_seeds(seeds: &[AuxiliarySeed]) -> TokenStream {
    let seeds = seeds.iter().map(|seed| {
        let (prime, alpha) = (integer(seed.prime), decimals(&seed.alpha));
        quote!(AuxiliarySeed { prime: #prime, alpha: &[#(#alpha),*] })
    });
    quote!(&[#(#seeds),*])
}

/// Each numerator and denominator, under a comment that starts with its `label`, counted from 1.
fn fractions(
    criterion: &Criterion,
    fractions: &[BigRational],
    label: impl Fn(usize) -> String,
) -> TokenStream {
    let pairs = (1..).zip(fractions).map(|(j, fraction)| {
        let exponent = exponent_of_norm(criterion, fraction.denom());
        let about = remark(&format!("{}, over {}^{exponent}", label(j), criterion.norm));
        let (numerator, denominator) = (fraction.numer().to_string(), fraction.denom().to_string());
        quote!(#about (#numerator, #denominator))
    });
    quote!(&[#(#pairs),*])
}

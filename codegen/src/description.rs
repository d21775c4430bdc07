//! What every format says about a step, in words and formulas.

use cyclolucas_derive::internal::commentary::letters::{D, DOTS, G, I, J, M, P, S, X};
use cyclolucas_derive::internal::commentary::{Formula, Paragraph, Text};
use cyclolucas_derive::internal::{prose, text};

use crate::layout::counted;
use crate::plain::plain;
use crate::recurrence::{Recurrence, Step};

const U: Formula = Formula::Letter('u');

/// The paper that the test comes from.
pub fn citation() -> Text {
    let family = (2 * P).pow(Formula::from(2).pow(Formula::Letter('n'))) + 1;
    text!(
        "Yingpu Deng and Dandan Huang, Primality test for numbers of the form {}, arXiv:1307.1840",
        family
    )
}

/// "p = … and d = …"
pub fn parameters(p: u32) -> Text {
    text!(
        "{} and {}",
        P.equals(p),
        D.equals((P - 1) / 2).equals(p / 2)
    )
}

/// The formula that defines the polynomials G_m.
pub fn definition_of_g() -> Formula {
    G.at(M).of(U + 1 / U).equals(U.pow(M) + U.pow(-M))
}

/// `item` of 1 to d, in full where that is short.
pub fn enumeration(d: usize, item: impl Fn(usize) -> Formula) -> Formula {
    match d {
        ..=3 => Formula::list((1..=d).map(item)),
        _ => Formula::list([item(1), DOTS, item(d)]),
    }
}

impl Recurrence {
    pub(crate) fn form(&self) -> &'static str {
        match self.step {
            Step::Flat(_) => "flat",
            Step::Staged(_) => "staged",
            Step::Field(_) => "field",
        }
    }

    pub(crate) fn title(&self) -> Text {
        text!(
            "The {} form of the recurrence for {}",
            self.form(),
            P.equals(self.p)
        )
    }

    /// What a step does in any form, and where it comes from.
    pub(crate) fn setting(&self) -> [Paragraph; 2] {
        let step = prose!(
            "Let {}, and let {} be the polynomial with {}. The state is {}, where {} is the \
             elementary symmetric sum of degree {} of {}. A step sends each {} to {}.",
            parameters(self.p),
            G.at(M),
            definition_of_g(),
            enumeration(self.d(), |j| S.at(j)),
            S.at(J),
            J,
            enumeration(self.d(), |i| X.at(i)),
            X.at(I),
            G.at(2 * self.p).of(X.at(I)),
        );
        let source = prose!("This is the sequence of Theorem 3.1 in {}.", citation());
        [step, source]
    }

    /// What this form is, what it costs and what it divides by.
    pub(crate) fn particulars(&self) -> Vec<Paragraph> {
        let mut paragraphs = vec![self.method()];
        paragraphs.extend(self.only());
        paragraphs.push(prose!("Cost: {}.", self.cost()));
        paragraphs.push(self.divisors_in_words());
        paragraphs
    }

    /// Says so if the step yields one sum of several.
    pub(crate) fn only(&self) -> Option<Paragraph> {
        let is_part = self.sums.clone().count() < self.d();
        is_part.then(|| prose!("Only the new {} is given.", S.at(*self.sums.start())))
    }

    fn method(&self) -> Paragraph {
        match self.step {
            Step::Flat(_) => prose!("The new sums are multiplied out, as polynomials in the old."),
            Step::Staged(_) if self.d() == 1 => prose!("The one sum is the root itself."),
            Step::Staged(_) => prose!(
                "The new sums are reached in stages. In their formulas {}, and a quantity whose \
                 subscript is out of its range is 0. The program names a quantity only if it needs \
                 work: it writes out constants, and earlier quantities up to a sign and a constant.",
                S.at(0).equals(1),
            ),
            Step::Field(_) => prose!(
                "A chain takes one root {} to its image. The new sums are the coefficients of the \
                 characteristic polynomial of that image, up to sign.",
                X,
            ),
        }
    }

    /// What the step costs, as a phrase.
    pub(crate) fn cost(&self) -> String {
        let Some(program) = self.program() else {
            return counted(self.terms(), "term");
        };
        let products = counted(program.products(), "product");
        match self.step {
            Step::Field(_) => format!("{products} in a ring of degree {}", self.d()),
            _ => products + " and " + &counted(program.reductions(), "reduction"),
        }
    }

    /// Names the divisors, and says what follows for a modulus.
    pub(crate) fn divisors_in_words(&self) -> Paragraph {
        let divisors: Vec<String> = self.divisors().iter().map(u64::to_string).collect();
        if divisors.is_empty() {
            return prose!("Divisors: none, so the step works for every modulus.");
        }
        prose!(
            "Divisors: {}. Each division is exact over the integers, and a modulus must be coprime \
             to every divisor.",
            divisors.join(", ")
        )
    }

    /// The setting and the particulars, as the paragraphs of a comment.
    pub(crate) fn description(&self) -> Vec<String> {
        let paragraphs = self.setting().into_iter().chain(self.particulars());
        paragraphs.map(|paragraph| plain(&paragraph)).collect()
    }

    /// The first line of a file.
    pub(crate) fn heading(&self) -> String {
        format!("{}, written by cyclolucas.", self.title())
    }

    /// The paragraphs of the comment that opens a file.
    pub(crate) fn header(&self) -> Vec<String> {
        [vec![self.heading()], self.description()].concat()
    }

    /// The explanation of the stage with this index, as the paragraphs of a comment.
    pub(crate) fn explanation(&self, stage: usize) -> Vec<String> {
        let paragraphs = &self.commentary.explanations[stage].paragraphs;
        paragraphs.iter().map(plain).collect()
    }

    /// The same after the title of the stage.
    pub(crate) fn titled_explanation(&self, stage: usize) -> Vec<String> {
        let title = &self.commentary.explanations[stage].title;
        [vec![format!("{title}.")], self.explanation(stage)].concat()
    }
}

//! What a quantity of a program is called: by a name in code, and by a symbol in a paper.

use crate::commentary::{Accent, Formula};
use crate::program::Name;

/// A family of quantities, which their subscripts tell apart.
#[derive(Clone, Copy)]
pub(crate) struct Family {
    word: &'static str,
    letter: char,
}

/// The sums before the step.
pub(crate) const OLD_SUM: Family = Family::new("s", 's');

/// The sums after the G_2 stage.
pub(crate) const DOUBLED_SUM: Family = Family::new("t", 't');

/// The sums after the step.
pub(crate) const NEW_SUM: Family = Family::new("e", 'e');

impl Family {
    pub const fn new(word: &'static str, letter: char) -> Self {
        Self { word, letter }
    }

    /// The member with these subscripts.
    pub fn label(self, indices: &[usize]) -> Label {
        let bare = Label {
            name: Name::new(self.word, &[]),
            symbol: Formula::Letter(self.letter),
        };
        indices.iter().fold(bare, |label, &index| label.at(index))
    }

    /// The family in an explanation.
    pub fn formula(self) -> Formula {
        self.label(&[]).formula()
    }

    /// A member in an explanation, where its first subscript may be a letter.
    pub fn at(self, index: impl Into<Formula>) -> Formula {
        self.formula().at(index)
    }
}

/// Quantities that help to compute a series, and take its word and its letter.
#[derive(Clone, Copy)]
pub(crate) struct Auxiliary {
    pub suffix: &'static str,
    pub accent: Accent,
}

/// The name and the symbol of one quantity, or of a series of them.
#[derive(Clone)]
pub(crate) struct Label {
    pub name: Name,
    pub symbol: Formula,
}

impl Label {
    /// With one more subscript.
    pub fn at(&self, index: usize) -> Self {
        let mut name = self.name.clone();
        name.indices.push(index as u32);
        let symbol = self.symbol.clone().at(index);
        Self { name, symbol }
    }

    /// The auxiliary series of this kind.
    pub fn auxiliary(&self, kind: Auxiliary) -> Self {
        let mut name = self.name.clone();
        name.stem += kind.suffix;
        let symbol = self.symbol.clone().accented(kind.accent);
        Self { name, symbol }
    }

    /// The value of this polynomial at a `point`. The name has the `number` of the point instead.
    pub fn value_at(&self, point: Formula, number: usize) -> Self {
        let mut name = self.at(number).name;
        name.stem += "_at";
        let symbol = self.symbol.clone().of(point);
        Self { name, symbol }
    }

    /// The quantity in an explanation.
    pub fn formula(&self) -> Formula {
        let word = Formula::Word(self.name.stem.clone());
        let name = (self.name.indices.iter()).fold(word, |name, &index| name.at(index));
        Formula::Quantity {
            name: name.into(),
            symbol: self.symbol.clone().into(),
        }
    }
}

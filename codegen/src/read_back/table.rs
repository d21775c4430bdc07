//! Checks one table: its criterion, its auxiliary seeds, and its step in each form.

use std::collections::BTreeMap;

use cyclolucas_derive::internal::check::{self, FlatCheck, Part};
use cyclolucas_derive::{CheckFailure, Program};
use syn::{Attribute, Expr, File, ImplItem, Item, LitStr, Meta};

use super::constants::{auxiliary_seeds, constants};
use super::flat::{add_lines, add_listed_terms};
use super::step::{self, Function};
use super::syntax::{self, Read, unexpected};

/// What rustc will be given.
#[derive(Clone, Copy)]
pub struct Compilation<'a> {
    /// The text of each file, by its name.
    pub files: &'a BTreeMap<String, String>,
    /// The p for which the condition `flat_form = "P"` holds.
    pub flat_forms: &'a [u32],
}

/// Checks that the file of this `name` is the table for p.
pub fn check_table(p: u32, name: &str, compilation: Compilation) -> Result<(), CheckFailure> {
    let unreadable = |part: Part| move |reason: String| part.fails(p, reason);
    let file = compilation.file(name).and_then(syntax::parse_file);
    let file = file.map_err(unreadable(Part::Table))?;
    let table = ParsedTable::new(&file, compilation).map_err(unreadable(Part::Table))?;
    let d = p as usize / 2;

    let constants = table.constant("CRITERION").and_then(constants);
    let constants = constants.map_err(unreadable(Part::Criterion))?;
    if constants.p != p {
        return Err(Part::Criterion.fails(p, format!("it says p = {}", constants.p)));
    }
    check::criterion(&constants)?;

    let seeds = table.constant("AUXILIARY_SEEDS").and_then(auxiliary_seeds);
    for (prime, alpha) in seeds.map_err(unreadable(Part::Criterion))? {
        check::auxiliary_seed(p, prime, &alpha, None)?;
    }

    let staged = table.program("staged_step", d);
    check::staged_step(p, &staged.map_err(unreadable(Part::Staged))?, 1..=d)?;

    let chain = table.program("field_step", 1);
    check::field_step(p, &chain.map_err(unreadable(Part::Field))?)?;

    let polynomials = table.flat_polynomials(d).map_err(unreadable(Part::Flat))?;
    let mut flat = FlatCheck::new(p);
    for (j, polynomial) in (1..).zip(&polynomials) {
        let read = table.add_terms(&mut flat, polynomial);
        read.map_err(|reason| Part::Flat.fails(p, format!("in sum {j}, {reason}")))?;
        flat.expect_sum(j)?;
    }
    Ok(())
}

/// Checks that `source` is the table for p, and needs no other file.
pub fn check_lone_table(p: u32, source: &str) -> Result<(), CheckFailure> {
    let files = &BTreeMap::from([(String::new(), source.to_owned())]);
    let flat_forms = &[];
    check_table(p, "", Compilation { files, flat_forms })
}

impl<'a> Compilation<'a> {
    fn file(&self, name: &str) -> Read<&'a str> {
        let text = self.files.get(name).map(String::as_str);
        text.ok_or_else(|| format!("the file {name} was not emitted"))
    }

    /// Whether an item with these attributes is compiled.
    fn enables(&self, attributes: &[Attribute]) -> Read<bool> {
        for attribute in attributes.iter().filter(|a| a.path().is_ident("cfg")) {
            let condition = attribute.parse_args().map_err(|error| error.to_string())?;
            if !self.satisfies(&condition)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn satisfies(&self, condition: &Meta) -> Read<bool> {
        match condition {
            Meta::NameValue(pair) if pair.path.is_ident("flat_form") => {
                let value = syntax::string(&pair.value)?;
                Ok(self.flat_forms.iter().any(|p| p.to_string() == value))
            }
            Meta::List(list) if list.path.is_ident("not") => {
                let inner = list.parse_args().map_err(|error| error.to_string())?;
                Ok(!self.satisfies(&inner)?)
            }
            _ => unexpected(condition, "a condition on the flat form"),
        }
    }
}

/// A file with one `impl`: of `Table`, or of `FamilyTable`.
pub(super) struct ParsedTable<'a> {
    file: &'a File,
    /// The constants that are compiled, in the `impl` and beside it. Rustc refuses a name twice.
    constants: BTreeMap<String, &'a Expr>,
    methods: BTreeMap<String, Function<'a>>,
    compilation: Compilation<'a>,
}

impl<'a> ParsedTable<'a> {
    pub fn new(file: &'a File, compilation: Compilation<'a>) -> Read<Self> {
        let (mut constants, mut methods) = (BTreeMap::new(), BTreeMap::new());
        let mut implementations = Vec::new();
        for item in &file.items {
            match item {
                Item::Impl(implementation) => implementations.push(implementation),
                Item::Const(constant) if compilation.enables(&constant.attrs)? => {
                    constants.insert(constant.ident.to_string(), &*constant.expr);
                }
                _ => {}
            }
        }
        let [implementation] = implementations[..] else {
            return Err("it must have exactly one `impl`".to_owned());
        };
        for item in &implementation.items {
            match item {
                ImplItem::Const(constant) if compilation.enables(&constant.attrs)? => {
                    constants.insert(constant.ident.to_string(), &constant.expr);
                }
                ImplItem::Fn(method) if compilation.enables(&method.attrs)? => {
                    let (signature, body) = (&method.sig, &method.block);
                    methods.insert(signature.ident.to_string(), Function { signature, body });
                }
                _ => {}
            }
        }
        Ok(Self {
            file,
            constants,
            methods,
            compilation,
        })
    }

    pub fn constant(&self, name: &str) -> Read<&'a Expr> {
        let value = self.constants.get(name).copied();
        value.ok_or_else(|| format!("there is no constant {name}"))
    }

    pub fn program(&self, method: &str, inputs: usize) -> Read<Program> {
        let step = self.methods.get(method);
        let step = step.ok_or_else(|| format!("there is no method {method}"))?;
        step::program(self.file, *step, inputs)
    }

    /// The d expressions in `Some(&[…])`, or none for `None`.
    fn flat_polynomials(&self, d: usize) -> Read<Vec<Expr>> {
        let flat = self.constant("FLAT")?;
        if matches!(flat, Expr::Path(path) if path.path.is_ident("None")) {
            return Ok(Vec::new());
        }
        let call = syntax::call(flat)?;
        let polynomials = syntax::list(call.argument, |polynomial| Ok(polynomial.clone()))?;
        if call.name != "Some" || polynomials.len() != d {
            return unexpected(flat, &format!("a list of {d} polynomials"));
        }
        Ok(polynomials)
    }

    /// `polynomial` is `Polynomial::Terms(…)`, `Polynomial::Text(…)`, or the name of one.
    fn add_terms(&self, check: &mut FlatCheck, polynomial: &Expr) -> Read<()> {
        let call = match syntax::name(polynomial) {
            Ok(name) => syntax::call(self.constant(&name)?)?,
            Err(_) => syntax::call(polynomial)?,
        };
        match (&*call.name, call.argument) {
            ("Polynomial::Terms", rows) => add_listed_terms(check, rows),
            ("Polynomial::Text", Expr::Macro(text)) if text.mac.path.is_ident("include_str") => {
                let name: LitStr = text.mac.parse_body().map_err(|error| error.to_string())?;
                add_lines(check, self.compilation.file(&name.value())?)
            }
            ("Polynomial::Text", text) => add_lines(check, &syntax::string(text)?),
            _ => unexpected(polynomial, "a polynomial"),
        }
    }
}

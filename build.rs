//! Derives the tables, compiles them from `OUT_DIR` and keeps their copy in `generated/` current.

use cyclolucas_codegen::build::{BuildError, Mirror, Settings, Tables};

fn main() {
    if let Err(error) = build() {
        println!("cargo::error={error}");
    }
}

fn build() -> Result<(), BuildError> {
    let settings = Settings::from_cargo()?;
    let tables = Tables::emit(&settings.extra_primes, settings.optional_flat)?;
    tables.write(&settings.out_dir)?;
    if let Some(mirror) = Mirror::of(&settings.package) {
        println!("{}", mirror.mend(&tables.committed).join("\n"));
    }
    Ok(())
}

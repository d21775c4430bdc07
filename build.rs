//! Derives, emits and checks the tables. Then it writes them to `OUT_DIR`, from where they are
//! compiled, and keeps their copy in `generated/` current.

use cyclolucas_codegen::internal::{BuildError, Emitted, Mirror, Settings};

fn main() {
    if let Err(error) = build() {
        println!("cargo::error={error}");
    }
}

fn build() -> Result<(), BuildError> {
    let settings = Settings::from_cargo()?;
    let mirror = Mirror::of(&settings.package);
    let tables = Emitted::emit(settings.selection)?;
    tables.check()?;
    tables.write(&settings.out_dir)?;
    if let Some(mirror) = mirror {
        println!("{}", mirror.mend(&tables.committed).join("\n"));
    }
    Ok(())
}

//! Runs the very snippets of docs/formulas.md that make polynomials in SymPy and in gp.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::{cyclolucas, in_package, output_of, reference};

const SECTION: &str = "### Polynomials in SymPy and gp";

/// A program of the manual, and the output that the manual gives for it.
struct Snippet {
    program: String,
    output: String,
    /// Holds the files that the commands of the section write.
    folder: TempDir,
}

/// The block in this `language` in the section, and the block after it.
fn snippet(language: &str) -> Snippet {
    let page = fs::read_to_string(in_package("docs/formulas.md")).unwrap();
    let (_, section) = page.split_once(SECTION).unwrap();
    let fenced = section.split("```").skip(1).step_by(2);
    let blocks: Vec<(&str, &str)> = fenced.map(|b| b.split_once('\n').unwrap()).collect();
    let folder = tempdir().unwrap();
    for line in blocks[0].1.lines() {
        let (command, file) = line.split_once(" > ").unwrap();
        let export = cyclolucas(command.strip_prefix("cyclolucas ").unwrap());
        fs::write(folder.path().join(file), export).unwrap();
    }
    let index = blocks.iter().position(|block| block.0 == language).unwrap();
    Snippet {
        program: blocks[index].1.to_owned(),
        output: blocks[index + 1].1.to_owned(),
        folder,
    }
}

/// apt gives SymPy to Debian's Python, which need not be the one on the PATH.
fn sympy(program: &str, folder: &Path) -> String {
    let has_sympy = |python: &&str| {
        let output = Command::new(python).args(["-c", "import sympy"]).output();
        output.is_ok_and(|output| output.status.success())
    };
    let python = ["python3", "/usr/bin/python3"].into_iter().find(has_sympy);
    let python = python.expect("this test needs SymPy, which scripts/test.sh installs");
    output_of(
        Command::new(python)
            .args(["-B", "-c", program])
            .current_dir(folder),
    )
}

#[test]
fn the_snippet_for_sympy_prints_what_the_manual_says() {
    let Snippet {
        program,
        output,
        folder,
    } = snippet("python");
    assert_eq!(sympy(&program, folder.path()), output);
    let counts = output.lines().next().unwrap().replace(' ', "");
    assert_eq!(
        counts,
        reference("expansions.jsonl")[2]["terms"].to_string()
    );
}

#[test]
fn the_snippet_for_gp_prints_what_the_manual_says() {
    let Snippet {
        program,
        output,
        folder,
    } = snippet("gp");
    let input = folder.path().join("input");
    fs::write(&input, program).unwrap();
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f"]).current_dir(&folder);
    assert_eq!(output_of(gp.stdin(File::open(input).unwrap())), output);
}

/// The program with the fewest products divides, and the field form takes a matrix of polynomials.
#[test]
fn every_form_gives_sympy_the_same_polynomials() {
    let folder = tempdir().unwrap();
    let forms = ["flat", "staged", "staged --fewest-products", "field"];
    for (number, form) in forms.into_iter().enumerate() {
        let export = cyclolucas(&format!("show 7 --form {form} --format python"));
        fs::write(folder.path().join(format!("form{number}.py")), export).unwrap();
    }
    let program = "import sympy, form0, form1, form2, form3\n\
        _, *s = sympy.ring('s1, s2, s3', sympy.ZZ)\n\
        print([form.recurrence(s) == form0.recurrence(s) for form in (form1, form2, form3)])";
    assert_eq!(sympy(program, folder.path()), "[True, True, True]\n");
}

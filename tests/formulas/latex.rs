//! The LaTeX of `show` and `criterion`.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use tempfile::tempdir;

use crate::{cyclolucas, output_of};

/// Between them these have every kind of stage and quantity.
fn commands() -> impl Iterator<Item = String> {
    let of_one_p = [3, 5, 7, 11, 19, 23].into_iter().flat_map(|p| {
        [
            format!("criterion {p}"),
            format!("show {p} --fewest-products"),
        ]
    });
    of_one_p.chain(["criterion", "criterion 5 23 29 31"].map(String::from))
}

/// Between them these have short and long seeds, long lists of classes, and each remark.
const PROPOSITIONS: [&str; 9] = [
    "criterion 7*6^n-1",
    "criterion 4*15^n+1 --with-step",
    "criterion 7*6^n+1",
    "criterion 7*38^n+1",
    "criterion 4*6^n+1",
    "criterion 46^(2^n)+1",
    "criterion 5 --proposition --with-step",
    "criterion 19 --proposition",
    "criterion 23 --proposition",
];

#[test]
fn a_proposition_uses_amsmath_and_amsthm_alone_and_has_the_step_only_on_request() {
    for command in PROPOSITIONS {
        let latex = cyclolucas(&format!("{command} --format latex"));
        let packages = Vec::from_iter(latex.lines().filter(|line| line.contains("usepackage")));
        assert_eq!(packages, ["\\usepackage{amsmath,amsthm}"], "{command}");
        assert_eq!(latex.matches("\\begin{proposition}").count(), 1);
        let has_step = latex.contains("\\newenvironment") || latex.contains("The program");
        assert_eq!(has_step, command.contains("--with-step"), "{command}");
    }
}

#[test]
fn it_is_ascii_with_balanced_groups_and_cites_the_paper() {
    for command in commands().chain(PROPOSITIONS.map(String::from)) {
        let latex = cyclolucas(&format!("{command} --format latex"));
        let count = |c: char| latex.matches(c).count();
        assert_eq!(latex.chars().find(|c| !c.is_ascii()), None, "{command}");
        assert_eq!(count('{'), count('}'), "{command}");
        assert_eq!(count('$') % 2, 0, "{command}");
        assert!(latex.contains("arXiv:1307.1840"), "{command}");
    }
}

#[test]
fn each_quantity_has_a_symbol_of_its_own_with_one_letter() {
    for command in commands().filter(|command| command.starts_with("show")) {
        let latex = cyclolucas(&format!("{command} --format latex"));
        let mut symbols = BTreeSet::new();
        for instance in latex.split("\\begin{longformula}\n$").skip(1) {
            let (symbol, _) = instance.split_once(" =$").unwrap();
            let commands = ["\\hat", "\\check", "\\tilde", "\\rho", "\\tau"];
            let bare = (commands.iter()).fold(symbol.to_owned(), |bare, c| bare.replace(c, ""));
            let letters = bare.matches(char::is_alphabetic).count();
            assert!(letters <= 1, "{command}: {symbol}");
            assert!(symbols.insert(symbol), "{command}: {symbol} stands twice");
        }
        assert!(symbols.len() >= 3, "{command}");
    }
}

#[test]
fn a_fragment_is_the_text_of_its_document() {
    for command in ["show 7", "criterion 5", "criterion 3 5"] {
        let document = cyclolucas(&format!("{command} --format latex"));
        let fragment = cyclolucas(&format!("{command} --format latex-fragment"));
        let (_, text) = document.split_once("\\end{center}\n").unwrap();
        assert!(fragment.contains(text.strip_suffix("\\end{document}\n").unwrap()));
        assert!(!fragment.contains("document}") && !fragment.contains("\\usepackage"));
    }
}

#[test]
#[ignore = "needs texlive-latex-base: cargo test --test formulas pdflatex -- --ignored"]
fn pdflatex_sets_each_document_and_fragment_within_the_margins() {
    let folder = tempdir().unwrap();
    let typeset = |latex: String, what: &str| {
        fs::write(folder.path().join("main.tex"), latex).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "main.tex"]);
        let log = output_of(pdflatex.current_dir(&folder));
        assert!(!log.contains("Overfull"), "{what}: {log}");
    };
    let mut paper =
        "\\documentclass{article}\\usepackage{amsmath,amsthm}\\begin{document}\n".to_owned();
    let largest = "criterion 202^(2^n)+1";
    let propositions = PROPOSITIONS.into_iter().chain([largest]).map(String::from);
    for (number, command) in commands().chain(propositions).enumerate() {
        typeset(cyclolucas(&format!("{command} --format latex")), &command);
        let fragment = cyclolucas(&format!("{command} --format latex-fragment"));
        fs::write(folder.path().join(format!("part{number}.tex")), fragment).unwrap();
        paper += &format!("\\section{{A part}}\\input{{part{number}}}\n");
    }
    typeset(paper + "\\end{document}\n", "all fragments in one paper");
}

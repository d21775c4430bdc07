//! What stands around the text: a whole document, or a fragment for `\input`.

use cyclolucas_derive::internal::commentary::Text;

use super::formula::text;
use super::long_formula::ENVIRONMENT;

const PREAMBLE: &str = r"% Written by cyclolucas. Compile it with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
";

/// Lets TeX find breaks among inline formulas, and between the lines of a display.
const SETTINGS: &str = "\\sloppy \\emergencystretch=6em \\allowdisplaybreaks\n";

/// How much of a document is printed.
#[derive(Clone, Copy)]
pub enum Extent {
    /// All of it, with a preamble and a title.
    Document,
    /// Its text alone, in a group that leaves no definition or setting behind.
    Fragment,
}

impl Extent {
    pub(super) fn wrap(self, title: &Text, body: &str) -> String {
        match self {
            Self::Document => format!(
                "{PREAMBLE}{SETTINGS}{ENVIRONMENT}\\begin{{document}}\n\
                 \\begin{{center}}\\Large {}\\end{{center}}\n{body}\\end{{document}}\n",
                text(title)
            ),
            Self::Fragment => format!(
                "% {title}. Written by cyclolucas, for \\input in a document that loads amsmath.\n{}",
                grouped(body)
            ),
        }
    }
}

/// `body` with the settings and the environment that long formulas need, none of which outlasts it.
pub(super) fn grouped(body: &str) -> String {
    format!("\\begingroup\n{SETTINGS}{ENVIRONMENT}{body}\\par\\endgroup\n")
}

/// How large a heading is. None is numbered, so a fragment leaves the numbers of its document alone.
#[derive(Clone, Copy)]
pub enum Heading {
    /// Of a part of the text.
    Part,
    /// Of a stage.
    Stage,
}

impl Heading {
    pub fn set(self, title: &str) -> String {
        let command = match self {
            Self::Part => "subsection",
            Self::Stage => "subsubsection",
        };
        format!("\n\\{command}*{{\\boldmath {title}}}\n")
    }
}

//! Refills the long expressions of prettyplease, which gives each element and bracket a line.
//!
//! Only white space and trailing commas change.

/// The longest line that is made here, which is also rustfmt's.
const WIDTH: usize = 100;

/// `source` with each expression on one line where it fits, and on full lines where it does not.
pub fn compact(source: &str) -> String {
    let lines: Vec<&str> = source.lines().collect();
    let mut compacted = String::new();
    let mut rest = &lines[..];
    while let Some(first) = rest.first() {
        let group = &rest[..group_length(rest)];
        if group.len() > 1 && !must_end_its_line(group[group.len() - 1]) {
            compacted += &fill(&first[..indentation(first)], &pieces(&joined(group)));
            rest = &rest[group.len()..];
        } else {
            compacted += first;
            rest = &rest[1..];
        }
        compacted.push('\n');
    }
    compacted
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// How many of `lines` continue the first one, itself included: those that are indented further,
/// or that stand before its brackets close. The count stops at a line that cannot be continued.
fn group_length(lines: &[&str]) -> usize {
    let count = |line: &str, brackets: [char; 2]| line.matches(brackets).count() as isize;
    let level = indentation(lines[0]);
    let mut open = 0;
    for (length, line) in lines.iter().enumerate() {
        if length > 0 && open <= 0 && indentation(line) <= level {
            return length;
        }
        if must_end_its_line(line) {
            return length + 1;
        }
        open += count(line, ['(', '[']) - count(line, [')', ']']);
    }
    lines.len()
}

/// A comment, the start of a block, or the start of a string that spans lines.
fn must_end_its_line(line: &str) -> bool {
    line.trim_start().starts_with("//") || line.ends_with(['{', '\\'])
}

/// The lines of a group as one.
fn joined(group: &[&str]) -> String {
    let mut joined = String::new();
    for line in group.iter().map(|line| line.trim_start()) {
        if joined.ends_with(',') && line.starts_with([')', ']']) {
            joined.pop();
        } else if joined.ends_with(',') {
            joined.push(' ');
        }
        joined += line;
    }
    joined
}

/// `code`, cut wherever a line may break: before a method that follows a call, and after a comma,
/// but not inside a tuple such as `(1, a, b)`. A string is long enough to start a line anywhere.
fn pieces(code: &str) -> Vec<&str> {
    let bytes = code.as_bytes();
    let (mut pieces, mut start) = (Vec::new(), 0);
    let mut is_in_tuple = false;
    for at in 1..bytes.len() {
        let is_break = match bytes[..=at] {
            [.., b')', b'.'] | [.., b',', b' ', b'"'] => true,
            [.., b',', b' ', _] => !is_in_tuple,
            _ => false,
        };
        if is_break {
            pieces.push(&code[start..at]);
            start = at;
        }
        match bytes[..=at] {
            [.., b' ' | b'[', b'('] => is_in_tuple = true,
            [.., b')'] => is_in_tuple = false,
            _ => {}
        }
    }
    pieces.push(&code[start..]);
    pieces
}

fn fill(indent: &str, pieces: &[&str]) -> String {
    let mut filled = format!("{indent}{}", pieces[0]);
    let mut column = filled.len();
    for piece in &pieces[1..] {
        if column + piece.trim_end().len() > WIDTH {
            filled.truncate(filled.trim_end().len());
            filled += &format!("\n{indent}    ");
            column = indent.len() + 4;
        }
        filled += piece;
        column += piece.len();
    }
    filled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_that_fits_takes_one_line() {
        let source =
            "fn f() {\n    let a = ring\n        .reduce(\n            [b, c],\n        );\n}\n";
        let expected = "fn f() {\n    let a = ring.reduce([b, c]);\n}\n";
        assert_eq!(compact(source), expected);
    }

    #[test]
    fn a_list_with_comments_keeps_its_lines() {
        let source = "[\n    // first\n    (\n        1,\n        2,\n    ),\n]\n";
        assert_eq!(compact(source), "[\n    // first\n    (1, 2),\n]\n");
    }
}

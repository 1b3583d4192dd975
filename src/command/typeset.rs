//! The text of an answer as LaTeX.

use crate::text::{latex, split_list};

/// Each line is an equation or a list, or a comment, and may end in a remark after two spaces.
pub(super) fn lines(text: &str) -> String {
    // After a line break, LaTeX would take a bracket for the start of an argument.
    text.lines().map(line).collect::<Vec<_>>().join(" \\\\\n").replace("\n[", "\n{[}")
}

fn words(text: &str) -> String {
    // A leading `#` keeps words from being taken for a product.
    latex(&format!("#{}", text.trim_start_matches(['#', ' ']))).replacen("\\#", "", 1)
}

fn line(text: &str) -> String {
    let equation = |text: &str| text.split(" = ").map(value).collect::<Vec<_>>().join(" = ");
    match ["  #", "  ("].iter().find_map(|start| text.find(start)).map(|end| text.split_at(end)) {
        _ if text.starts_with('#') => words(text),
        Some((head, remark)) => format!("{} \\quad {}", equation(head), words(remark)),
        None => equation(text),
    }
}

fn value(text: &str) -> String {
    let listed = |open: char, close: char| {
        let inside = text
            .strip_prefix(open)?
            .strip_suffix(close)
            .filter(|inside| open == '[' || inside.contains(", "))?;
        let whole = format!("[{inside}]");
        let items: Vec<_> = split_list(&whole).ok()?.into_iter().map(value).collect();
        // Plain brackets let a long list break into lines.
        Some(format!("{open}{}{close}", items.join(",\\ ")))
    };
    listed('[', ']').or_else(|| listed('(', ')')).unwrap_or_else(|| latex(&text))
}

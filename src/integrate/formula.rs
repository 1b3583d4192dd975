//! The names of functions, and the trees of formulas.

use crate::base::{Limits, Result};
use crate::text::syntax::{self, Expr};

/// The function that a name means, however another system spells it.
pub(super) fn function(name: &str) -> Option<&'static str> {
    const FUNCTIONS: [&str; 15] = [
        "exp", "log", "sqrt", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh",
        "atan", "asin", "acos",
    ];
    let name = name.to_ascii_lowercase().replace("arc", "a");
    FUNCTIONS.into_iter().find(|&known| known == name || known == "log" && name == "ln")
}

/// The tree of text that was checked when it was read, or that was printed here.
pub(super) fn tree(text: &str) -> Result<Expr<'_>> {
    syntax::parse(text, &Limits { nesting: u64::MAX, integer_bits: u64::MAX, ..Limits::default() })
}

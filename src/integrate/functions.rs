//! The functions of a calculus course, and the trees of formulas.

use crate::base::{Limits, Result};
use crate::text::syntax::{self, Expr};

/// Each function of `u`, with the numerator and the denominator of its derivative.
const FUNCTIONS: [(&str, &str, &str); 27] = [
    ("exp", "exp(u)", "1"),
    ("log", "1", "u"),
    ("sqrt", "1", "2*sqrt(u)"),
    ("sin", "cos(u)", "1"),
    ("cos", "-sin(u)", "1"),
    ("tan", "tan(u)^2 + 1", "1"),
    ("cot", "-cot(u)^2 - 1", "1"),
    ("sec", "sec(u)*tan(u)", "1"),
    ("csc", "-csc(u)*cot(u)", "1"),
    ("sinh", "cosh(u)", "1"),
    ("cosh", "sinh(u)", "1"),
    ("tanh", "1 - tanh(u)^2", "1"),
    ("coth", "1 - coth(u)^2", "1"),
    ("sech", "-sech(u)*tanh(u)", "1"),
    ("csch", "-csch(u)*coth(u)", "1"),
    ("asin", "1", "sqrt(1 - u^2)"),
    ("acos", "-1", "sqrt(1 - u^2)"),
    ("atan", "1", "u^2 + 1"),
    ("acot", "-1", "u^2 + 1"),
    ("asec", "1", "u^2*sqrt(1 - 1/u^2)"),
    ("acsc", "-1", "u^2*sqrt(1 - 1/u^2)"),
    ("asinh", "1", "sqrt(u^2 + 1)"),
    ("acosh", "1", "sqrt(u^2 - 1)"),
    ("atanh", "1", "1 - u^2"),
    ("acoth", "1", "1 - u^2"),
    ("asech", "-1", "u*sqrt(1 - u^2)"),
    ("acsch", "-1", "u^2*sqrt(1 + 1/u^2)"),
];

/// The function that a name means, however another system spells it.
pub(super) fn function(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let spellings = [name.replace("arc", "a"), name.replace("ar", "a"), name.replace("ln", "log")];
    FUNCTIONS
        .into_iter()
        .map(|(known, ..)| known)
        .find(|known| spellings.iter().any(|s| s == known))
}

/// The numerator and the denominator of the derivative of a known function of `u`.
pub(super) fn outer_derivative(name: &str) -> [&'static str; 2] {
    let row = FUNCTIONS.into_iter().find(|(known, ..)| Some(*known) == function(name));
    row.map(|(_, top, bottom)| [top, bottom]).expect("the functions are checked")
}

/// The tree of text that was checked when it was read, or that was printed here.
pub(super) fn tree(text: &str) -> Result<Expr<'_>> {
    syntax::parse(text, &Limits { nesting: u64::MAX, integer_bits: u64::MAX, ..Limits::default() })
}

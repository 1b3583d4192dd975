//! Reading ring elements from text, and printing them under other names or as LaTeX.
//!
//! Every type prints through `Display` what its `FromStr` reads. [`Parser`] does the same for
//! run-time contexts, for variable names of your choice, and under your own [`Limits`].
//!
//! [`Limits`]: crate::Limits
//!
//! Feature: `polynomials`.

mod estimate;
mod formula;
mod latex;
pub(crate) mod lexer;
mod list;
pub(crate) mod name;
mod numeral;
mod parser;
pub(crate) mod print;
pub(crate) mod radical;
pub(crate) mod syntax;
mod tree;
mod vocabulary;

pub(crate) use estimate::check_size;
pub(crate) use formula::parse_formula;
pub use latex::latex;
pub(crate) use lexer::without_prompt;
pub use list::split_list;
pub(crate) use name::is_name;
pub(crate) use numeral::scientific_cell;
pub use parser::Parser;
pub use syntax::variables;

use crate::base::Error;

pub(crate) fn fault(offset: usize, reason: &'static str) -> Error {
    Error::Parse { offset, reason }
}

/// `FromStr` for a ring whose context is `()`.
macro_rules! from_str {
    ([$($generics:tt)*] $type:ty $(where [$($bounds:tt)*])?) => {
        impl<$($generics)*> core::str::FromStr for $type $(where $($bounds)*)? {
            type Err = $crate::base::Error;
            fn from_str(text: &str) -> $crate::base::Result<Self> {
                $crate::text::Parser::new(&()).parse(text)
            }
        }
    };
}
pub(crate) use from_str;

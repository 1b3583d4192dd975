//! Reading ring elements from text, and printing them under other names or as LaTeX.
//!
//! Every type prints through `Display` what its `FromStr` reads. [`Parser`] does the same for
//! run-time contexts, for variable names of your choice, and under your own [`Limits`].
//!
//! [`Limits`]: crate::Limits

mod estimate;
mod latex;
mod lexer;
mod list;
mod parser;
pub(crate) mod print;
pub(crate) mod syntax;

pub(crate) use estimate::check_size;
pub use latex::latex;
pub(crate) use lexer::without_prompt;
pub use list::split_list;
pub use parser::Parser;
pub use syntax::variables;

use crate::base::Error;

pub(crate) fn is_name(name: &str) -> bool {
    name.starts_with(lexer::starts_name) && name.chars().all(lexer::continues_name)
}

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

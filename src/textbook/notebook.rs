//! Showing values in the evcxr notebook.

use super::pictures::Svg;
use super::{Steps, Value};
use crate::integrate::Expression;
use crate::matrix::Matrix;
use crate::structure::{Factorization, Ring};
use crate::text::latex;

/// With this trait in scope, as it is from the prelude, the evcxr notebook typesets the value of a
/// cell.
pub trait Notebook {
    /// The media type and the content.
    fn notebook_content(&self) -> (&'static str, String);

    /// Prints the content between evcxr's markers. The notebook calls this.
    fn evcxr_display(&self) {
        let (media_type, content) = self.notebook_content();
        println!("EVCXR_BEGIN_CONTENT {media_type}\n{content}\nEVCXR_END_CONTENT");
    }
}

fn formula(latex: String) -> (&'static str, String) {
    ("text/latex", format!("$${latex}$$"))
}

macro_rules! typeset {
    ($([$($generics:tt)*] $type:ty, $latex:expr;)*) => {$(
        impl<$($generics)*> Notebook for $type {
            fn notebook_content(&self) -> (&'static str, String) {
                formula($latex(self))
            }
        }
    )*};
}

typeset! {
    [R: Ring] R, latex;
    [R: Ring] Factorization<R>, latex;
    [] Expression, latex;
    [R: Ring] Matrix<R>, |matrix| Value::matrix(matrix).to_latex();
    [] Steps, Steps::to_latex;
}

impl Notebook for Svg {
    fn notebook_content(&self) -> (&'static str, String) {
        ("image/svg+xml", self.to_string())
    }
}

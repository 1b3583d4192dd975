//! The named elements of a ring.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A named element, such as the variable `x` of a polynomial ring or the `i` of Z\[i\].
#[derive(Clone, Debug)]
pub struct Symbol<R> {
    pub(crate) name: String,
    pub(crate) value: R,
    pub(crate) is_variable: bool,
    /// Adds `term * self^k` to a sum in time independent of `k`, for the variable of a dense type.
    pub(crate) add_shifted: Option<fn(&mut R, R, usize)>,
}

impl<R> Symbol<R> {
    /// A name for an element that is algebraic over the prime ring.
    pub fn constant(name: &str, value: R) -> Self {
        Self { name: name.into(), value, is_variable: false, add_shifted: None }
    }

    /// A name for an indeterminate, whose powers count against the limit on degrees.
    pub fn variable(name: &str, value: R) -> Self {
        Self { is_variable: true, ..Self::constant(name, value) }
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The element.
    pub fn value(&self) -> &R {
        &self.value
    }

    /// The symbols of `R` as elements of a ring that contains it.
    pub(crate) fn lift<S>(symbols: Vec<Self>, embed: impl Fn(R) -> S) -> Vec<Symbol<S>> {
        let lifted = |Self { name, value, is_variable, .. }| Symbol {
            name,
            value: embed(value),
            is_variable,
            add_shifted: None,
        };
        symbols.into_iter().map(lifted).collect()
    }

    /// The first of `letters` that no symbol has as its name, else the first such letter with a
    /// number.
    pub(crate) fn unused_name(symbols: &[Self], letters: &str) -> String {
        let numbered = (1usize..).map(|k| format!("{}{k}", &letters[..1]));
        (letters.chars().map(String::from).chain(numbered))
            .find(|name| symbols.iter().all(|symbol| symbol.name != *name))
            .expect("the candidates are endless")
    }
}

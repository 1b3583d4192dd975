//! Risch's algorithm on the text of a transcendental integrand.

use alloc::string::String;

use super::attempt::unsupported;
use super::build::with_tower;
use super::functions::tree;
use super::{print, risch};
use crate::base::{Monitor, Result};

pub(super) const UNDECIDABLE: &str =
    "the answer depends on an identity between constants that cannot be decided";

/// An antiderivative, or `None` if it is proved that there is no elementary one.
pub(super) fn decide(text: &str, variable: &str, monitor: &Monitor) -> Result<Option<String>> {
    with_tower(&[text], variable, monitor, |builder| {
        let (f, tower) = (builder.element(&tree(text)?)?, &builder.tower);
        match risch::integrate(tower, f, builder.plan, monitor)? {
            Some(terms)
                if terms
                    .iter()
                    .flat_map(|term| term.divisors())
                    .all(|p| tower.is_surely_nonzero(p)) =>
            {
                Ok(Some(print::sum(terms.iter().map(|term| tower.show_term(term)))))
            }
            None if tower.has_independent_constants() => Ok(None),
            _ => unsupported(UNDECIDABLE),
        }
    })
}

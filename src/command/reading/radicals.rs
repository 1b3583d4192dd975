//! Roots of quadratics over Q, written with a square root.

use crate::command::failure::Outcome;
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::Element;
use crate::mpoly::Order;
use crate::prelude::*;

/// The two roots of an irreducible quadratic factor, in their field.
pub(in crate::command) struct Conjugates {
    pub(in crate::command) field: Scope,
    pub(in crate::command) roots: [Element; 2],
    pub(in crate::command) multiplicity: usize,
}

impl Request {
    /// Those of each quadratic factor of a non-zero polynomial.
    pub(in crate::command) fn roots_in_radicals(
        &self,
        f: &Poly<Rational>,
    ) -> Outcome<Vec<Conjugates>> {
        let factors =
            f.clear_denominators().0.factor_up_to_content_with(&self.monitor)?.into_parts().1;
        let mut found = Vec::new();
        for (factor, multiplicity) in factors {
            let [c, b, a] = factor.coefficients() else { continue };
            let discriminant = b * b - a * c * 4;
            let [low, high] =
                ["-", "+"].map(|sign| format!("(-({b}) {sign} sqrt({discriminant}))/(2*{a})"));
            let (ring, _) =
                crate::command::guess::ring(&[&low], Guess::Rationals, Order::LEX, self.limits)?;
            let field = Scope::new(ring, self.limits)?;
            found.push(Conjugates {
                roots: [field.read(&low)?, field.read(&high)?],
                field,
                multiplicity,
            });
        }
        Ok(found)
    }
}

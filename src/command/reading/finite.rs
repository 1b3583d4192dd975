//! The ring of a request as a finite one.

use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{AnyRing, Element};
use crate::mpoly::Order;
use crate::prelude::*;
use crate::textbook::FiniteRing;

impl Request {
    /// The ring given, without its variables.
    pub(in crate::command) fn scalars(&self) -> Outcome<Scope> {
        if !self.has("ring") {
            return Err(Failure::new(
                "this is defined for a finite ring; give one, such as --ring Z/12 or --ring 'GF(9)'",
            ));
        }
        let given = self.scope_of(&[], Guess::Integers)?;
        given.of(given.ring.unnested().0.clone())
    }

    /// The ring given, or Z/N for an only argument N.
    pub(in crate::command) fn scalars_or_residues(&self) -> Outcome<Scope> {
        match &self.args[..] {
            [] => self.scalars(),
            [n] if !self.has("ring") => Scope::new(
                AnyRing::parse(&format!("Z/{}", self.integer(n)?), Order::LEX, self.limits)?,
                self.limits,
            ),
            _ => Err(self.wrong_arguments()),
        }
    }
}

impl Scope {
    /// The ring with all its elements, if it is small.
    pub(in crate::command) fn finite_ring(&self) -> Outcome<FiniteRing<Element>> {
        if <Element>::characteristic(&self.ring).is_zero() || !self.ring.free_variables().is_empty()
        {
            return Err(Failure::new(format!(
                "{} is not finite; give a ring such as --ring Z/6",
                self.ring
            )));
        }
        let symbols: Vec<Element> =
            <Element>::symbols(&self.ring).iter().map(|symbol| symbol.value().clone()).collect();
        Ok(FiniteRing::generated_by(&symbols, &self.ring)?)
    }
}

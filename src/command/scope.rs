//! The ring of a request, with its names for reading and printing.

use std::fmt::Display;

use serde_json::{Value, json};

use super::answer::Answer;
use super::echo::Echo;
use super::failure::{Failure, Outcome};
use crate::Limits;
use crate::dynamic::{AnyRing, Element, Lane, Structure};
use crate::prelude::*;
use crate::text::Parser;

pub(super) struct Scope {
    pub(super) ring: AnyRing,
    pub(super) parser: Parser<Element>,
    pub(super) echo: Echo,
}

impl Scope {
    pub(super) fn new(ring: AnyRing, limits: Limits) -> Outcome<Self> {
        Ok(Self { parser: ring.parser()?.with_limits(limits), ring, echo: Echo::default() })
    }

    /// Another ring under the same limits.
    pub(super) fn of(&self, ring: AnyRing) -> Outcome<Self> {
        Ok(Self { echo: self.echo.clone(), ..Self::new(ring, *self.parser.limits())? })
    }

    pub(super) fn coefficients(&self) -> Outcome<Self> {
        self.of(self.ring.coefficients().clone())
    }

    /// The polynomials over this ring, in a variable that it lacks.
    pub(super) fn polynomials(&self, wanted: &[&str]) -> Outcome<Self> {
        self.of(self.ring.univariate(self.ring.unused_name(wanted)))
    }

    pub(super) fn requiring(self, structure: Structure) -> Outcome<Self> {
        self.ring.require(structure)?;
        Ok(self)
    }

    /// Requires the structure of the coefficients.
    pub(super) fn over(self, structure: Structure) -> Outcome<Self> {
        self.ring.coefficients().require(structure)?;
        Ok(self)
    }

    /// The number of one of the outermost variables.
    pub(super) fn variable(&self, name: &str) -> Outcome<usize> {
        position(self.ring.variables(), name)
    }

    pub(super) fn read(&self, text: &str) -> Outcome<Element> {
        let element = self.parser.parse(text).map_err(|error| Failure::in_text(error, text))?;
        self.echo.record(text, &self.ring, &|| self.print(&element));
        Ok(element)
    }

    pub(super) fn read_all(&self, texts: &[String]) -> Outcome<Vec<Element>> {
        texts.iter().map(|text| self.read(text)).collect()
    }

    /// Elements under a type that the ring can have.
    pub(super) fn read_as<R: Lane>(&self, texts: &[String]) -> Outcome<Vec<R>> {
        Ok(self.read_all(texts)?.into_iter().map(R::from_element).collect())
    }

    pub(super) fn read_sparse<R: Lane>(&self, texts: &[String]) -> Outcome<Vec<MPoly<R>>> {
        Ok(self.read_all(texts)?.into_iter().map(Element::into_sparse).collect())
    }

    /// Prints an element of this ring or of one beneath it, under any of its types.
    pub(super) fn print(&self, value: &dyn Display) -> String {
        self.parser.print(&value)
    }

    pub(super) fn print_all<T: Display>(&self, values: &[T]) -> Vec<String> {
        values.iter().map(|value| self.print(value)).collect()
    }

    pub(super) fn element(&self, value: &dyn Display) -> Answer {
        Answer::element(self.print(value))
    }

    pub(super) fn list<T: Display>(&self, values: &[T]) -> Answer {
        Answer::list(self.print_all(values))
    }

    /// Named elements.
    pub(super) fn record(&self, parts: &[(&str, &dyn Display)]) -> Answer {
        Answer::record(parts.iter().map(|(name, value)| (*name, self.element(value))))
    }

    pub(super) fn factorization<R: CommutativeRing>(&self, found: &Factorization<R>) -> Answer {
        let factors: Value =
            found.factors().iter().map(|(f, k)| json!([self.print(f), k])).collect();
        Answer::new(
            json!({ "unit": self.print(found.unit()), "factors": factors }),
            self.print(found),
        )
    }
}

/// The place of a name, in any spelling of its index.
pub(super) fn position(names: &[String], name: &str) -> Outcome<usize> {
    let alike = || {
        names
            .iter()
            .position(|own| crate::text::name::loose(own) == crate::text::name::loose(name.trim()))
    };
    let place = names.iter().position(|own| own == name.trim()).or_else(alike);
    place.ok_or_else(|| Failure::new(format!("the ring has no variable {name}")))
}

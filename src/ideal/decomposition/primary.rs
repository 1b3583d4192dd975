//! Primary components, from the minimal primes and then layer by layer: the minimal primes of the
//! ideal's quotient by the components so far are the next embedded ones (Noro).

use alloc::vec::Vec;

use super::{Component, Work};
use crate::base::{Error, Result};
use crate::domain::Integer;
use crate::factor::FactorsPolynomials;
use crate::ideal::Ideal;
use crate::mpoly::MPoly;
use crate::structure::{Field, Ring};

impl Work<'_> {
    /// The primary component of an ideal whose radical is prime.
    pub(super) fn hull<F: Field + FactorsPolynomials>(&self, ideal: &Ideal<F>) -> Result<Ideal<F>> {
        if self.is_plainly_unmixed(ideal)? {
            return Ok(ideal.clone());
        }
        self.saturated(ideal, &self.generic(ideal)?.denominators)
    }

    /// The component of one of the minimal primes, by inverting an element of each other one
    /// (Shimoyama and Yokoyama).
    fn isolated<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
        prime: &Ideal<F>,
        all: &[Ideal<F>],
    ) -> Result<Ideal<F>> {
        let mut separators = Vec::<MPoly<F>>::new();
        for other in all.iter().filter(|other| *other != prime) {
            if other.normal_forms(&separators)?.iter().any(MPoly::is_zero) {
                continue;
            }
            let outside = other.basis.iter().zip(prime.normal_forms(&other.basis)?);
            let outside = outside.filter(|(_, rest)| !rest.is_zero()).map(|(f, _)| f);
            let simplest = outside.min_by_key(|f| (f.total_degree(), f.term_count()));
            separators.push(
                simplest
                    .ok_or(Error::Unsupported("the primes were unlucky: ask for a proof"))?
                    .clone(),
            );
        }
        let alone = self.saturated(ideal, &separators)?;
        if alone == *prime || self.is_plainly_unmixed(ideal)? {
            Ok(alone)
        } else {
            self.hull(&alone)
        }
    }

    /// The component of a maximal ideal in an ideal with finitely many solutions.
    fn at_point<F: Field>(&self, ideal: &Ideal<F>, prime: &Ideal<F>) -> Result<Ideal<F>> {
        let (mut powers, mut component) = (prime.basis.clone(), prime.clone());
        loop {
            powers = ideal.normal_forms(&powers.iter().map(MPoly::square).collect::<Vec<_>>())?;
            // Nakayama: where the squares of the powers give no less, the powers are zero.
            let next = self.joined(ideal, &powers)?;
            if next == component {
                return Ok(component);
            }
            component = next;
        }
    }

    /// The components of the minimal primes.
    fn isolated_components<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
    ) -> Result<Vec<Component<F>>> {
        let (primes, dimension) = (self.minimal_primes(ideal)?, ideal.dimension()?);
        // What the components of highest dimension add to the degree beyond their primes.
        let mut excess = ideal.degree()?;
        for prime in &primes {
            excess -= if prime.dimension()? == dimension { prime.degree()? } else { Integer::ZERO };
        }
        let mut components = Vec::new();
        for prime in &primes {
            let is_top = prime.dimension()? == dimension;
            let primary = match dimension {
                _ if is_top && excess < prime.degree()? => prime.clone(),
                Some(0) if primes.len() > 1 => self.at_point(ideal, prime)?,
                _ => self.isolated(ideal, prime, &primes)?,
            };
            if is_top {
                excess -= primary.degree()? - prime.degree()?;
            }
            components.push(Component { primary, prime: prime.clone(), is_embedded: false });
        }
        Ok(components)
    }

    pub(super) fn components<F: Field + FactorsPolynomials>(
        &self,
        ideal: &Ideal<F>,
    ) -> Result<Vec<Component<F>>> {
        let mut components = self.isolated_components(ideal)?;
        if components.is_empty() || self.is_plainly_unmixed(ideal)? {
            return Ok(components);
        }
        let primaries =
            |parts: &[Component<F>]| parts.iter().map(|part| part.primary.clone()).collect();
        let mut known = self.meet(primaries(&components))?;
        let mut rest = self.rest(ideal, &known)?;
        while !rest.is_whole() {
            let component =
                |prime: Ideal<F>| Component { primary: prime.clone(), prime, is_embedded: true };
            let mut layer: Vec<_> =
                self.minimal_primes(&rest)?.into_iter().map(component).collect();
            // The ideal and high enough powers of a prime's generators have its component.
            let (mut open, mut power) = ((0..layer.len()).collect::<Vec<_>>(), 1);
            while !open.is_empty() {
                power += 1 + power / 3;
                for &index in &open {
                    let powers: Vec<_> =
                        layer[index].prime.basis.iter().map(|f| f.pow(power)).collect();
                    layer[index].primary = self.hull(&self.joined(ideal, &powers)?)?;
                }
                let fresh =
                    self.meet(open.iter().map(|&index| layer[index].primary.clone()).collect())?;
                known = self.meet(alloc::vec![known, fresh])?;
                rest = self.rest(ideal, &known)?;
                for index in core::mem::take(&mut open) {
                    open.extend(layer[index].prime.includes(&rest)?.then_some(index));
                }
            }
            components.extend(layer);
        }
        Ok(components)
    }

    /// The quotient of an ideal by a larger one.
    fn rest<F: Field>(&self, ideal: &Ideal<F>, larger: &Ideal<F>) -> Result<Ideal<F>> {
        let generators = ideal.normal_forms(&larger.basis)?;
        let larger = Ideal { generators, ..larger.clone() };
        self.met(ideal.quotient_with(&larger, self.monitor))
    }
}

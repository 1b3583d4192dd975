//! Streams of word primes for modular algorithms, and the Chinese remainder theorem over them.

use alloc::vec::Vec;

use super::{Fp, PrimeModulus};
use crate::integer::Integer;
use crate::structure::{CommutativeRing, CrtTree, Ring};

/// The primes from `start` up.
pub(crate) fn ascending_from(start: u64) -> impl Iterator<Item = PrimeModulus> {
    (start..=u64::MAX).filter_map(|n| Fp::field(n).ok())
}

/// The primes below `end`, going down.
pub(crate) fn descending_from(end: u64) -> impl Iterator<Item = PrimeModulus> {
    (2..end).rev().filter_map(|n| Fp::field(n).ok())
}

/// Primes just below 2^30, first those modulo which a long product is a single transform. They are
/// the fastest for polynomials; there are over 30 million.
pub(crate) fn transform_friendly() -> impl Iterator<Item = PrimeModulus> {
    (1..=23).rev().flat_map(|twos: u32| {
        let odd_parts = (1 << (28 - twos)..1u64 << (30 - twos)).rev().step_by(2);
        odd_parts.filter_map(move |odd| Fp::field((odd << twos) + 1).ok())
    })
}

/// A vector of integers, known modulo a growing product of primes, in the symmetric range.
#[derive(Clone, Debug)]
pub(crate) struct Lifted {
    pub(crate) values: Vec<Integer>,
    pub(crate) modulus: Integer,
}

impl Lifted {
    /// `length` integers of which nothing is known.
    pub(crate) fn new(length: usize) -> Self {
        Self { values: alloc::vec![Integer::ZERO; length], modulus: Integer::ONE }
    }

    /// Takes in the residues modulo a new prime. Returns whether any value changed.
    pub(crate) fn absorb(&mut self, residues: &[Fp], field: &PrimeModulus) -> bool {
        assert_eq!(residues.len(), self.values.len());
        let inverse =
            Fp::from_integer_in(&self.modulus, field).inverse().expect("the prime is new");
        let mut changed = false;
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let digit = (residue - Fp::from_integer_in(value, field)) * inverse;
            if !digit.is_zero() {
                *value += &self.modulus * Integer::from(digit.symmetric_value());
                changed = true;
            }
        }
        self.modulus *= Integer::from(field.get());
        changed
    }

    /// The same from all the images at once, one for each distinct prime, in quasi-linear time.
    pub(crate) fn from_images(images: &[(PrimeModulus, Vec<Fp>)]) -> Self {
        let moduli = images.iter().map(|(field, _)| field.get().into()).collect();
        let tree = CrtTree::<Integer>::new(moduli).expect("the primes are distinct");
        let value = |i: usize| {
            let residues: Vec<_> =
                images.iter().map(|(_, image)| image[i].value().into()).collect();
            tree.reconstruct(&residues).expect("one residue a prime").symmetric_rem(tree.modulus())
        };
        Self {
            values: (0..images[0].1.len()).map(value).collect(),
            modulus: tree.modulus().clone(),
        }
    }
}

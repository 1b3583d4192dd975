//! Arithmetic modulo the number being factored.

use crate::integer::Integer;
use crate::kernel::limbs::Montgomery;
use crate::structure::{EuclideanDomain, GcdDomain};

pub(super) trait Residues: Sync {
    type Element: Clone;
    fn modulus(&self) -> &Integer;
    fn element(&self, value: &Integer) -> Self::Element;
    /// The value times a fixed unit.
    fn associate(&self, a: &Self::Element) -> Integer;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The inverse, or else the gcd with the modulus.
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element, Integer> {
        let inverse = self.associate(a).inverse_mod(self.modulus()).ok_or_else(|| self.gcd(a))?;
        Ok(self.element(&(inverse * self.associate(&self.element(&Integer::ONE)))))
    }

    fn gcd(&self, a: &Self::Element) -> Integer {
        self.associate(a).gcd(self.modulus())
    }
}

/// An odd modulus of at most `L` words.
pub(super) struct Fixed<'a, const L: usize>(&'a Integer, Montgomery<L>);

fn padded<const L: usize>(n: &Integer) -> [u64; L] {
    let (words, mut padded) = (n.words(), [0; L]);
    padded[..words.len()].copy_from_slice(&words);
    padded
}

fn shifted(value: &Integer, words: usize, modulus: &Integer) -> Integer {
    (value << (64 * words)) % modulus
}

impl<'a, const L: usize> Fixed<'a, L> {
    pub(super) fn new(n: &'a Integer) -> Self {
        Self(n, Montgomery::new(padded(n)))
    }
}

impl<const L: usize> Residues for Fixed<'_, L> {
    type Element = [u64; L];

    fn modulus(&self) -> &Integer {
        self.0
    }

    fn element(&self, value: &Integer) -> [u64; L] {
        padded(&shifted(value, L, self.0))
    }

    fn associate(&self, a: &[u64; L]) -> Integer {
        Integer::from_words(false, a)
    }

    fn add(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        self.1.add(a, b)
    }

    fn sub(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        self.1.sub(a, b)
    }

    #[inline(never)]
    fn mul(&self, a: &[u64; L], b: &[u64; L]) -> [u64; L] {
        self.1.mul(a, b)
    }
}

/// Any modulus. Only products are reduced.
pub(super) struct Unbounded<'a>(pub(super) &'a Integer);

impl Residues for Unbounded<'_> {
    type Element = Integer;

    fn modulus(&self) -> &Integer {
        self.0
    }

    fn element(&self, value: &Integer) -> Integer {
        value % self.0
    }

    fn associate(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % self.0
    }
}

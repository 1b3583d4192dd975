//! Residues of a long modulus in words, for the long chains of products in powers and primality tests.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::Integer;
use super::division::Divisor;
use crate::kernel::{natural_product, naturals, word};
use crate::thresholds::integer::{MONTGOMERY, OWN_PRODUCT};

enum Reduction {
    /// With `-1 / modulus` modulo 2^64. A residue is stored times 2^64 for each of its words.
    Montgomery(u64),
    Division(Divisor),
}

/// A positive modulus. A residue has as many words, and only one form.
pub(crate) struct Modular<'a> {
    modulus: &'a Integer,
    words: Cow<'a, [u64]>,
    reduction: Reduction,
    spare: Vec<u64>,
}

impl<'a> Modular<'a> {
    /// For about so many products.
    pub(crate) fn new(modulus: &'a Integer, products: usize) -> Self {
        let words = modulus.words();
        let reduction = if modulus.is_even() || words.len() > MONTGOMERY || products < 8 {
            Reduction::Division(Divisor::new(modulus.clone()))
        } else {
            Reduction::Montgomery(word::inverse_mod_radix(words[0]).wrapping_neg())
        };
        Self { modulus, spare: alloc::vec![0; words.len()], words, reduction }
    }

    pub(crate) fn residue(&self, value: &Integer) -> Vec<u64> {
        let is_scaled = matches!(self.reduction, Reduction::Montgomery(_));
        let scaled = value << if is_scaled { 64 * self.words.len() } else { 0 };
        let mut words = scaled.euclidean_div_rem(self.modulus).1.words().into_owned();
        words.resize(self.words.len(), 0);
        words
    }

    pub(crate) fn value(&mut self, mut x: Vec<u64>) -> Integer {
        let mut one = alloc::vec![0; x.len()];
        one[0] = 1;
        self.multiply(&mut x, Some(&one));
        Integer::from_words(false, &x)
    }

    /// Multiplies `x` by `y`, or else by itself.
    pub(crate) fn multiply(&mut self, x: &mut Vec<u64>, y: Option<&[u64]>) {
        match &self.reduction {
            Reduction::Montgomery(factor) if x.len() >= OWN_PRODUCT => {
                natural_product::montgomery_by_rows(x, y, &self.words, *factor);
            }
            Reduction::Montgomery(factor) => {
                naturals::montgomery_product(&mut self.spare, x, y, &self.words, *factor);
                core::mem::swap(x, &mut self.spare);
            }
            Reduction::Division(divisor) => {
                let (a, b) =
                    (Integer::from_words(false, x), y.map(|y| Integer::from_words(false, y)));
                let remainder = divisor.div_rem(&a * b.as_ref().unwrap_or(&a)).1;
                x.clear();
                x.extend_from_slice(&remainder.words());
                x.resize(self.words.len(), 0);
            }
        }
    }

    pub(crate) fn subtract(&self, x: &mut [u64], y: &[u64]) {
        if naturals::subtract(x, y) {
            naturals::add(x, &self.words);
        }
    }

    pub(crate) fn double(&mut self, x: &mut [u64]) {
        self.spare.copy_from_slice(&self.words);
        naturals::subtract(&mut self.spare, x);
        self.subtract(x, &self.spare);
    }
}

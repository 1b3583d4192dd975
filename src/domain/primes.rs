//! Streams of word primes for modular algorithms, and the Chinese remainder theorem over them.

use alloc::vec::Vec;

use super::{Fp, PrimeModulus};
use crate::integer::Integer;
use crate::kernel::modulus::Modulus;
use crate::kernel::{slices, word};
use crate::structure::{CommutativeRing, CrtTree, Ring, bulk};
use crate::thresholds::poly::{EXPLICIT_CRT, INCREMENTAL_CRT};

/// How far the greatest primes lie below some powers of two. Small problems would otherwise spend most
/// of their time on finding them.
const GAPS: [(u32, [u16; 12]); 3] = [
    (51, [129, 139, 165, 231, 237, 247, 355, 391, 397, 439, 459, 465]),
    (60, [93, 107, 173, 179, 257, 279, 369, 395, 399, 453, 557, 579]),
    (62, [57, 87, 117, 143, 153, 167, 171, 195, 203, 273, 287, 317]),
];

/// The primes from `start` up.
pub(crate) fn ascending_from(start: u64) -> impl Iterator<Item = PrimeModulus> {
    (start..=u64::MAX).filter_map(|n| Fp::field(n).ok())
}

/// The primes below `end`, going down.
pub(crate) fn descending_from(end: u64) -> impl Iterator<Item = PrimeModulus> {
    let gaps = GAPS.iter().find(|(bits, _)| end == 1 << bits).map_or(&[][..], |(_, gaps)| gaps);
    let below = move |gap: &u16| end - u64::from(*gap);
    let rest = (2..gaps.last().map_or(end, below)).rev().filter_map(|n| Fp::field(n).ok());
    gaps.iter().map(below).map(PrimeModulus).chain(rest)
}

/// Primes just below 2^30, first those modulo which a long product is a single transform. They are
/// the fastest for polynomials; there are over 30 million.
pub(crate) fn transform_friendly() -> impl Iterator<Item = PrimeModulus> {
    (1..=23).rev().flat_map(|twos: u32| {
        let odd_parts = (1 << (28 - twos)..1u64 << (30 - twos)).rev().step_by(2);
        odd_parts.filter_map(move |odd| Fp::field((odd << twos) + 1).ok())
    })
}

/// The integers with these residues modulo distinct primes. They must be smaller than a
/// quarter of the product of those.
pub(crate) fn from_residues(mut images: Vec<(Modulus, Vec<u64>)>) -> Vec<Integer> {
    if let [(m, image)] = &images[..] {
        return image
            .iter()
            .map(|&x| Fp::new(x, &PrimeModulus(m.n)).symmetric_value().into())
            .collect();
    }
    let count = images[0].1.len();
    // The sum of the primes bounds a carry below.
    let sum = images.iter().try_fold(0u64, |sum, (m, _)| sum.checked_add(m.n));
    if images.len() > EXPLICIT_CRT || sum.is_none() {
        let typed = |(m, words): (Modulus, Vec<u64>)| {
            let p = PrimeModulus(m.n);
            (p, words.into_iter().map(|word| Fp::new(word, &p)).collect())
        };
        return Lifted::from_images(&images.into_iter().map(typed).collect::<Vec<_>>()).values;
    }
    let product = bulk::product(images.iter().map(|(m, _)| Integer::from(m.n)), &());
    // Each image is divided by its cofactor, so that the sum of image times cofactor is the value.
    let mut table = alloc::vec![0; product.words().len() * images.len()];
    let primes = images.len();
    for (i, (m, image)) in images.iter_mut().enumerate() {
        let cofactor = &product / Integer::from(m.n);
        let inverse = word::inverse_mod(cofactor.residue(m), m.n).expect("the primes differ");
        slices::scale(m, image, inverse);
        cofactor.words().iter().enumerate().for_each(|(j, &word)| table[j * primes + i] = word);
    }
    let (mut digits, mut words) = (Vec::new(), Vec::new());
    let value = |k: usize| {
        digits.clear();
        digits.extend(images.iter().map(|(_, image)| image[k]));
        let mut carry = 0;
        words.clear();
        for row in table.chunks(primes) {
            carry +=
                row.iter().zip(&digits).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum::<u128>();
            words.push(carry as u64);
            carry >>= 64;
        }
        words.push(carry as u64);
        let turns = digits.iter().zip(&images).map(|(&digit, (m, _))| digit as f64 / m.n as f64);
        Integer::from_words(false, &words)
            - &product * Integer::from((turns.sum::<f64>() + 0.5) as u64)
    };
    (0..count).map(value).collect()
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
        let known = Integer::residues(self.values.iter(), &Modulus::plain(field.get()));
        for ((value, residue), known) in self.values.iter_mut().zip(residues).zip(known) {
            let digit = (residue - Fp::new(known, field)) * inverse;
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
        if images.len() <= INCREMENTAL_CRT {
            let mut lifted = Self::new(images[0].1.len());
            images.iter().for_each(|(field, image)| _ = lifted.absorb(image, field));
            return lifted;
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_primes_are_those_of_the_search() {
        for (bits, _) in GAPS {
            let found = (0..1u64 << bits).rev().filter_map(|n| Fp::field(n).ok());
            assert!(descending_from(1 << bits).take(20).eq(found.take(20)));
        }
    }
}

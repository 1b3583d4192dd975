//! Streams of word primes for modular algorithms, and the Chinese remainder theorem over them.

use alloc::vec::Vec;

pub(crate) use super::remainders::from_residues;
use super::{Fp, PrimeModulus};
use crate::integer::Integer;
use crate::kernel::modulus::Modulus;
use crate::structure::{CommutativeRing, CrtTree, Ring};
use crate::thresholds::poly::INCREMENTAL_CRT;

/// How far the greatest primes lie below some powers of two. Small problems would otherwise spend most
/// of their time on finding them.
const GAPS: [(u32, &[u16]); 4] = [
    (
        29,
        &[
            3, 33, 43, 63, 73, 75, 93, 99, 121, 133, 145, 169, 183, 189, 195, 211, 229, 255, 271,
            285, 301, 309, 313, 339, 343, 349, 351, 399, 411, 415, 439, 511, 549, 595, 609, 615,
        ],
    ),
    (
        51,
        &[
            129, 139, 165, 231, 237, 247, 355, 391, 397, 439, 459, 465, 471, 495, 511, 559, 579,
            621, 627, 781, 787, 789, 847, 865, 889, 895, 919, 927, 955, 969, 975, 1027, 1041, 1131,
            1195, 1221,
        ],
    ),
    (60, &[93, 107, 173, 179, 257, 279, 369, 395, 399, 453, 557, 579]),
    (
        62,
        &[
            57, 87, 117, 143, 153, 167, 171, 195, 203, 273, 287, 317, 443, 483, 495, 575, 581, 603,
            633, 663, 765, 773, 777, 791, 813, 831, 923, 981, 993, 1001, 1007, 1017, 1197, 1241,
            1293, 1353, 1433, 1515, 1553, 1575, 1581, 1595, 1617, 1673, 1697, 1701, 1703, 1823,
            1881, 1911, 1923, 2043, 2073, 2103, 2141, 2187, 2217, 2247, 2285, 2351, 2367, 2375,
            2397, 2421, 2511, 2541, 2583, 2661, 2675, 2753, 2777, 2793, 2861, 2891, 2927, 3023,
            3041, 3221, 3251, 3255, 3257, 3263, 3317, 3377, 3521, 3537, 3545, 3551, 3563, 3671,
            3705, 3767, 3797, 3803, 3873, 3933, 4163, 4247, 4275, 4301, 4377, 4403, 4485, 4557,
            4595, 4641, 4661, 4707, 4781, 4815, 4821, 4857, 4881, 4917, 4941, 4971, 4991, 4997,
            5003, 5055,
        ],
    ),
];

/// The first of the [`transform_friendly`] primes: those with 22 twos or more.
const FRIENDLY: &[u32] = &[
    998_244_353,
    897_581_057,
    880_803_841,
    645_922_817,
    595_591_169,
    377_487_361,
    985_661_441,
    943_718_401,
    935_329_793,
    918_552_577,
    683_671_553,
    666_894_337,
    415_236_097,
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
    FRIENDLY.iter().map(|&p| PrimeModulus(p.into())).chain((1..22).rev().flat_map(with_twos))
}

/// The primes from 2^30 down to 2^28 that are one more than an odd multiple of `2^twos`.
fn with_twos(twos: u32) -> impl Iterator<Item = PrimeModulus> {
    let odd_parts = (1 << (28 - twos)..1u64 << (30 - twos)).rev().step_by(2);
    odd_parts.filter_map(move |odd| Fp::field((odd << twos) + 1).ok())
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
        for (bits, gaps) in GAPS {
            let found = (0..1u64 << bits).rev().filter_map(|n| Fp::field(n).ok());
            assert!(descending_from(1 << bits).take(gaps.len() + 4).eq(found.take(gaps.len() + 4)));
        }
        assert!(transform_friendly().take(60).eq((1..=23).rev().flat_map(with_twos).take(60)));
    }
}

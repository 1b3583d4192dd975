//! From many integers to their residues modulo word primes, and back.

use alloc::vec;
use alloc::vec::Vec;

use super::primes::Lifted;
use super::{Fp, PrimeModulus};
use crate::base::checkpoint;
use crate::integer::Integer;
use crate::kernel::digit_sums::{ABREAST, digit_bits, weighted};
use crate::kernel::matmul::{best_prime_bits, sum_of_products};
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::{naturals, slices, word};
use crate::structure::bulk;
use crate::thresholds::poly::EXPLICIT_CRT;

impl Integer {
    /// The residues of many integers under one plain modulus. With the residues of the powers of 2^64
    /// at hand, the words of one integer need not wait for each other.
    pub(crate) fn residues<'a>(values: impl Iterator<Item = &'a Self>, m: &Modulus) -> Vec<u64> {
        let mut powers = Vec::new();
        values.map(|value| value.residue_by_powers(m, &mut powers)).collect()
    }

    #[inline]
    fn residue_by_powers(&self, m: &Modulus, powers: &mut Vec<u64>) -> u64 {
        let residue = match *self.words() {
            [] => 0,
            [word] if word < m.n => word,
            ref words => long_residue(words, m, powers),
        };
        let negated = runtime::sub(m, 0, residue);
        core::hint::select_unpredictable(self.is_negative(), negated, residue)
    }
}

fn long_residue(words: &[u64], m: &Modulus, powers: &mut Vec<u64>) -> u64 {
    while powers.len() < words.len() {
        powers.push(powers.last().map_or(1, |&last| runtime::remainder(m, last, 0)));
    }
    sum_of_products(m, words.iter().copied().zip(powers.iter().copied()))
}

/// Digit `index` of so many bits.
fn digit(words: &[u64], index: usize, bits: usize) -> u64 {
    naturals::window(words, index * bits) as u64 & ((1 << bits) - 1)
}

/// Integers that are cut into digits once, for their residues modulo many primes.
pub(super) struct Digits<'a> {
    values: &'a [&'a Integer],
    /// For each group of integers, the digits of their absolute values from the lowest. Empty if each
    /// has only one.
    rows: Vec<[u64; ABREAST]>,
    count: usize,
    bits: usize,
}

impl<'a> Digits<'a> {
    /// No value is longer than `length` bits.
    pub(super) fn new(values: &'a [&'a Integer], length: usize) -> Self {
        let bits = digit_bits(1 << best_prime_bits());
        let count = if length > bits { length.div_ceil(bits) } else { 0 };
        let mut rows = vec![[0; ABREAST]; values.len().div_ceil(ABREAST) * count];
        for (rows, group) in rows.chunks_mut(count.max(1)).zip(values.chunks(ABREAST)) {
            for (lane, words) in group.iter().map(|value| value.words()).enumerate() {
                rows.iter_mut().enumerate().for_each(|(j, row)| row[lane] = digit(&words, j, bits));
            }
        }
        Self { values, rows, count, bits }
    }

    /// Needs a plain modulus below 2^52.
    pub(super) fn residues(&self, m: &Modulus) -> Vec<u64> {
        if self.rows.is_empty() {
            return Integer::residues(self.values.iter().copied(), m);
        }
        let remainder = |x: u128| match (x >> 64) as u64 {
            high if high < m.n => runtime::remainder(m, high, x as u64),
            high => runtime::remainder(m, runtime::remainder(m, 0, high), x as u64),
        };
        let mut powers = vec![1; self.count];
        (1..self.count).for_each(|j| powers[j] = remainder(u128::from(powers[j - 1]) << self.bits));
        let mut residues = vec![0; self.values.len()];
        let groups = residues.chunks_mut(ABREAST).zip(self.values.chunks(ABREAST));
        for ((residues, group), rows) in groups.zip(self.rows.chunks(self.count)) {
            let sums = weighted(&powers, rows, m.n.max(1 << self.bits));
            for ((slot, value), &sum) in residues.iter_mut().zip(group).zip(&sums) {
                let residue = remainder(sum);
                let negated = runtime::sub(m, 0, residue);
                *slot = core::hint::select_unpredictable(value.is_negative(), negated, residue);
            }
        }
        residues
    }
}

/// The integers with these residues modulo distinct primes below 2^63. They must be smaller than a
/// quarter of the product of those.
pub(crate) fn from_residues(images: Vec<(Modulus, Vec<u64>)>) -> Vec<Integer> {
    let mut values = Vec::with_capacity(images[0].1.len());
    reconstruct(images, &mut |value| values.push(value));
    values
}

/// [`from_residues`], which hands them out in their order.
pub(super) fn reconstruct(images: Vec<(Modulus, Vec<u64>)>, deposit: &mut dyn FnMut(Integer)) {
    if let [(m, image)] = &images[..] {
        let lift = |x: u64| x.wrapping_sub(core::hint::select_unpredictable(x > m.n / 2, m.n, 0));
        return image.iter().for_each(|&x| deposit((lift(x) as i64).into()));
    }
    if images.len() <= EXPLICIT_CRT {
        return by_cofactors(images, deposit);
    }
    let typed = |(m, words): (Modulus, Vec<u64>)| {
        let p = PrimeModulus(m.n);
        (p, words.into_iter().map(|word| Fp::new(word, &p)).collect())
    };
    let images: Vec<_> = images.into_iter().map(typed).collect();
    Lifted::from_images(&images).values.into_iter().for_each(deposit);
}

/// Each image is divided by its cofactor in the product of the primes. A value is then the sum of image
/// times cofactor, less a multiple of the product that floating point finds.
fn by_cofactors(mut images: Vec<(Modulus, Vec<u64>)>, deposit: &mut dyn FnMut(Integer)) {
    let product = bulk::product(images.iter().map(|(m, _)| Integer::from(m.n)), &());
    let largest = images.iter().map(|(m, _)| m.n).max().expect("there is a prime");
    let (bits, length, terms) = (digit_bits(largest), product.words().len(), images.len() + 1);
    let mut table = vec![0; (64 * length).div_ceil(bits) * terms];
    let mut enter = |term: usize, words: &[u64]| {
        table.chunks_mut(terms).enumerate().for_each(|(j, row)| row[term] = digit(words, j, bits));
    };
    for (i, (m, image)) in images.iter_mut().enumerate() {
        let cofactor = &product / Integer::from(m.n);
        let inverse = word::inverse_mod(cofactor.residue(m), m.n).expect("the primes differ");
        slices::scale(m, image, inverse);
        enter(i, &cofactor.words());
    }
    let mut complement = product.words().into_owned();
    naturals::negate(&mut complement);
    enter(images.len(), &complement);
    let (mut rows, mut words) = (vec![[0; ABREAST]; terms], vec![0; ABREAST * (length + 1)]);
    for start in (0..images[0].1.len()).step_by(ABREAST) {
        checkpoint();
        let (count, mut turns) = (ABREAST.min(images[0].1.len() - start), [0.5; ABREAST]);
        for (row, (m, image)) in rows.iter_mut().zip(&images) {
            let reciprocal = 1.0 / m.n as f64;
            for (lane, &x) in image[start..][..count].iter().enumerate() {
                (row[lane], turns[lane]) = (x, turns[lane] + x as i64 as f64 * reciprocal);
            }
        }
        (0..count).for_each(|lane| rows[terms - 1][lane] = turns[lane] as u32 as u64);
        words.fill(0);
        let mut carries = [0; ABREAST];
        for (j, weights) in table.chunks(terms).enumerate() {
            let sums = weighted(weights, &rows, largest.max(1 << bits));
            let (place, shift) = (j * bits / 64, (j * bits % 64) as u32);
            for (lane, words) in words.chunks_exact_mut(length + 1).take(count).enumerate() {
                let total = carries[lane] + sums[lane];
                let digit = total as u64 & ((1 << bits) - 1);
                carries[lane] = total >> (bits % 64);
                words[place] |= digit << shift;
                words[place + 1] = digit.unbounded_shr(64 - shift);
            }
        }
        for words in words.chunks_exact_mut(length + 1).take(count) {
            deposit(Integer::from_complement(&mut words[..length]));
        }
    }
}

//! Determinants and characteristic polynomials over Z from their images modulo word primes. The
//! number of primes comes from Hadamard's bound, so the results are proved.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::Float;

use super::blocked::Scalars;
use super::words::Words;
use super::{Matrix, dixon};
use crate::base::{Monitor, Result, parallel};
use crate::domain::primes::{Lifted, descending_from};
use crate::domain::{Fp, PrimeModulus};
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::kernel::matmul;
use crate::kernel::modulus::Modulus;
use crate::structure::Ring;
use crate::thresholds::matrix::{DETERMINANT_BY_LIFTING, THREADED_PRODUCT};

impl Matrix<Integer> {
    /// The length of the longest entry.
    pub(crate) fn entry_bits(&self) -> usize {
        self.entries.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The binary logarithm of each row's Euclidean norm, or zero for a zero row.
    pub(super) fn row_norm_bits(&self) -> impl Iterator<Item = f64> {
        self.rows().map(|row| Integer::dot(row, row, &()).log2().max(0.0) / 2.0)
    }

    /// The binary logarithm of Hadamard's bound for a square matrix, by rows or by columns, with a
    /// bit to spare for rounding.
    fn hadamard_bits(&self) -> f64 {
        let bound = |(outer, inner): (usize, usize)| {
            let mut sums = Sums::default();
            let norm = |k: usize| {
                let line = self.entries[k * outer..].iter().step_by(inner).take(self.rows);
                sums.of_products(line.map(|entry| (entry, entry))).log2().max(0.0) / 2.0
            };
            (0..self.rows).map(norm).sum::<f64>()
        };
        let is_large = self.rows.saturating_pow(3) >= THREADED_PRODUCT;
        let bounds = parallel::map_if(is_large, vec![(self.rows, 1), (1, self.rows)], bound);
        bounds[0].min(bounds[1]) + 1.0
    }
}

/// The integers of at most `bits` bits with the given images, modulo primes that do not divide
/// `avoided`. An image takes the elimination of a matrix of this `size`.
fn reconstruct(
    size: usize,
    bits: f64,
    avoided: &Integer,
    monitor: &Monitor,
    image: &(dyn Fn(&Words) -> Vec<u64> + Sync),
) -> Result<Vec<Integer>> {
    let prime_bits = matmul::best_prime_bits();
    let count = ((bits.max(0.0) + 1.0) / (f64::from(prime_bits) - 0.1)) as usize + 1;
    let primes = descending_from(1 << prime_bits).filter(|p| avoided.rem_word(p.get()) != 0);
    let primes: Vec<_> = primes.take(count).collect();
    let mut images = Vec::with_capacity(count);
    let enough = THREADED_PRODUCT.div_ceil(size.saturating_pow(3).max(1));
    for batch in primes.chunks(8 * enough * parallel::threads()) {
        monitor.report("images modulo primes", images.len(), Some(count))?;
        images.extend(parallel::map_if(
            batch.len() >= enough,
            batch.to_vec(),
            |p: PrimeModulus| {
                let words = image(&Words(Modulus::plain(p.get())));
                (p, words.into_iter().map(|word| Fp::new(word, &p)).collect())
            },
        ));
    }
    Ok(Lifted::from_images(&images).values)
}

pub(super) fn determinant(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Integer> {
    let (n, bound) = (a.rows, a.hadamard_bits());
    // The denominator of a random system is nearly all of the determinant, as a rule.
    let divisor = match n >= DETERMINANT_BY_LIFTING && a.entry_bits() <= 8 * n {
        true => dixon::determinant_divisor(a, bound, monitor)?,
        false => Integer::ONE,
    };
    if divisor.is_zero() {
        return Ok(divisor);
    }
    let cofactor = reconstruct(n, bound - divisor.log2(), &divisor, monitor, &|field| {
        let determinant = field.determinant(field.residues(&a.entries), n);
        vec![field.product(&determinant, &field.inverse(&divisor.residue(&field.0)))]
    })?;
    Ok(divisor * &cofactor[0])
}

pub(super) fn characteristic(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Vec<Integer>> {
    // The principal minors together are at most the product of the 1 + |row|.
    let bits = a.row_norm_bits().map(|bits| bits + Float::log2(1.0 + Float::exp2(-bits)));
    reconstruct(a.rows, bits.sum::<f64>() + 1.0, &Integer::ONE, monitor, &|field| {
        field.characteristic(field.residues(&a.entries), a.rows)
    })
}

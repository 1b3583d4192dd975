//! Determinants, characteristic and minimal polynomials, and transforms over Z from their images
//! modulo word primes. The number of primes comes from a bound, so the results are proved.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use num_traits::Float;

use super::Matrix;
use super::blocked::{self, Scalars};
use super::words::Words;
use crate::base::{Monitor, Result, parallel};
use crate::domain::primes::{descending_from, from_residues};
use crate::domain::{Fp, PrimeModulus};
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::kernel::modulus::Modulus;
use crate::kernel::{Level, level, matmul, word};
use crate::poly::Poly;
use crate::structure::{GcdDomain, IntegralDomain, Ring, bulk};
use crate::thresholds::matrix::{THREADED_PRODUCT, crout_up_to};

/// Longer primes save steps, but past 51 bits IFMA needs seven products for two.
pub(super) fn prime_bits() -> usize {
    if level() == Level::Avx512 { 51 } else { 60 }
}

pub(super) fn fields(bits: usize) -> impl Iterator<Item = Words> {
    descending_from(1 << bits).map(|p| Words(Modulus::plain(p.get())))
}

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
    pub(super) fn hadamard_bits(&self) -> f64 {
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

/// What one image takes.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    /// Products of words.
    products: usize,
    prime_bits: u32,
}

impl Cost {
    pub(super) fn on_vectors(products: usize) -> Self {
        Self { products, prime_bits: matmul::best_prime_bits() }
    }

    /// Most of the work on a short matrix is on single words, where long primes come free.
    fn of_elimination(rows: usize, columns: usize) -> Self {
        let cost = Self::on_vectors(columns.saturating_mul(rows * rows));
        if columns <= crout_up_to(level() == Level::Avx512) {
            Self { prime_bits: 62, ..cost }
        } else {
            cost
        }
    }

    /// About how many primes determine an integer of this many bits.
    pub(super) fn primes_for(self, bits: f64) -> usize {
        ((bits.max(0.0) + 2.0) / (f64::from(self.prime_bits) - 0.1)) as usize + 1
    }
}

/// The images modulo one prime after another, until `is_enough` says so of a prime and its image.
/// About `count` are needed.
fn for_each_image(
    cost: Cost,
    count: usize,
    monitor: &Monitor,
    image: &(dyn Fn(&Words) -> Option<Vec<u64>> + Sync),
    is_enough: &mut dyn FnMut(PrimeModulus, Vec<u64>) -> bool,
) -> Result<()> {
    let mut primes = descending_from(1 << cost.prime_bits);
    let (enough, mut done) = (THREADED_PRODUCT.div_ceil(cost.products.max(1)), 0);
    loop {
        monitor.report("images modulo primes", done, Some(count.max(done)))?;
        let size = count.saturating_sub(done).clamp(1, 8 * enough * parallel::threads());
        let batch = primes.by_ref().take(size).collect();
        let images = parallel::map_if(size >= enough, batch, |p: PrimeModulus| {
            Some((p, image(&Words(Modulus::plain(p.get())))?))
        });
        if images.into_iter().flatten().any(|(p, image)| is_enough(p, image)) {
            return Ok(());
        }
        done += size;
    }
}

/// A little less than the binary logarithm. Proofs count the primes that were used, since another
/// thread may change the level of the kernels, and with it their length.
fn gained_bits(p: u64) -> f64 {
    Float::log2(p as f64) - 0.05
}

/// The integers of at most `bits` bits with the given images, of which a few may be missing.
pub(super) fn reconstruct(
    cost: Cost,
    bits: f64,
    monitor: &Monitor,
    image: &(dyn Fn(&Words) -> Option<Vec<u64>> + Sync),
) -> Result<Vec<Integer>> {
    let (mut missing, mut images) = (bits.max(0.0) + 2.0, Vec::new());
    for_each_image(cost, cost.primes_for(bits), monitor, image, &mut |p, image| {
        images.push((Modulus::plain(p.get()), image));
        missing -= gained_bits(p.get());
        missing < 0.0
    })?;
    Ok(from_residues(images))
}

/// The determinant, from a divisor of it that is not zero.
pub(super) fn determinant_from_divisor(
    a: &Matrix<Integer>,
    divisor: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    complete(a, a.hadamard_bits(), divisor, monitor)
}

pub(super) fn complete(
    a: &Matrix<Integer>,
    bound: f64,
    divisor: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let cofactor = reconstruct(
        Cost::of_elimination(a.rows, a.rows),
        bound - divisor.log2(),
        monitor,
        &|field| {
            let inverse = word::inverse_mod(divisor.residue(&field.0), field.0.n)?;
            Some(vec![
                field.product(&field.determinant(field.residues(&a.entries), a.rows), &inverse),
            ])
        },
    )?;
    Ok(divisor * &cofactor[0])
}

/// The length of a sum of principal minors, from those of the rows' norms: together the minors are
/// at most the product of the `1 + |row|`.
pub(super) fn principal_minor_bits(norm_bits: impl Iterator<Item = f64>) -> f64 {
    norm_bits.map(|bits| bits + Float::log2(1.0 + Float::exp2(-bits))).sum::<f64>() + 1.0
}

pub(super) fn characteristic(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Vec<Integer>> {
    let by_columns = principal_minor_bits(a.transpose().row_norm_bits());
    let bits = principal_minor_bits(a.row_norm_bits()).min(by_columns);
    // Where one image is not cyclic, the others are unlikely to be.
    let may_be_cyclic = AtomicBool::new(true);
    reconstruct(Cost::on_vectors(a.rows.saturating_pow(3)), bits, monitor, &|field| {
        let words = field.residues(&a.entries);
        let cyclic = may_be_cyclic.load(Relaxed).then(|| field.cyclic_polynomial(&words, a.rows));
        Some(cyclic.flatten().unwrap_or_else(|| {
            may_be_cyclic.store(false, Relaxed);
            blocked::characteristic(field, words, a.rows)
        }))
    })
}

/// The coefficients of the minimal polynomial. No image has a higher degree than that, and those of
/// the highest prove it once their modulus exceeds the entries of its value at the matrix.
pub(super) fn minimal(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Vec<Integer>> {
    let image = |field: &Words| {
        let p = PrimeModulus::for_ring_operations(field.0.n);
        let image = a.map(&p, |entry| Fp::new(entry.residue(&field.0), &p)).minimal_by_krylov();
        Some(image.ok()?.coefficients().iter().map(|c| c.value()).collect::<Vec<_>>())
    };
    let first = fields(prime_bits()).find_map(|field| image(&field));
    let length = first.expect("the matrix is square").len();
    if length > a.rows {
        return a.characteristic_polynomial_with(monitor).map(Poly::into_coefficients);
    }
    // The greatest sum of a row bounds the eigenvalues, and its powers the entries of the powers.
    let sums = a.rows().map(|row| row.iter().map(Integer::abs).sum::<Integer>());
    let norm = sums.fold(Integer::ONE, Integer::max);
    let cost = Cost::on_vectors(a.rows.saturating_pow(3));
    let needed = |length: usize| cost.primes_for((length - 1) as f64 * (norm.log2() + 1.0) + 2.0);
    let (mut images, mut minimal) = (Vec::<(Modulus, Vec<u64>)>::new(), Vec::new());
    for_each_image(cost, needed(length), monitor, &image, &mut |p, image| {
        images.retain(|(_, known)| known.len() >= image.len());
        if images.first().is_none_or(|(_, known)| known.len() == image.len()) {
            images.push((Modulus::plain(p.get()), image));
        }
        if images.len() < needed(images[0].1.len()) {
            return false;
        }
        minimal = from_residues(images.clone());
        let bound = minimal.iter().rev().fold(Integer::ZERO, |sum, c| sum * &norm + c.abs());
        bound.log2() + 2.0 < images.iter().map(|(m, _)| gained_bits(m.n)).sum()
    })?;
    Ok(minimal)
}

/// The `x` with `a * x = b`, both transposed, modulo a prime; `None` if `a` is singular there. `both` is
/// `a` beside `b`.
fn solution_image(field: &Words, both: &Matrix<Integer>) -> Option<Vec<u64>> {
    let (n, width) = (both.rows, both.columns);
    let (words, pivots) = field.reduced(field.residues(&both.entries), n, width);
    let entry = |k: usize| words[k % n * width + n + k / n];
    pivots.iter().copied().eq(0..n).then(|| (0..n * (width - n)).map(entry).collect())
}

/// `(x, d)` with `a * x = d * b` and the least `d`, by Cramer's rule, for a square `a` that is not
/// singular. Here `x` and `b` are transposed.
pub(super) fn solve(
    a: &Matrix<Integer>,
    b: &Matrix<Integer>,
    monitor: &Monitor,
) -> Result<(Vec<Integer>, Integer)> {
    let (n, both) = (a.rows, a.beside(&b.transpose())?);
    let bits = a.hadamard_bits() + b.entry_bits() as f64 + Float::log2(n as f64);
    let values = reconstruct(Cost::of_elimination(n, both.columns), bits, monitor, &|field| {
        let mut image = [solution_image(field, &both)?, vec![1]].concat();
        field.scale(&mut image, &field.determinant(field.residues(&a.entries), n));
        Some(image)
    })?;
    Ok(in_lowest_terms(values))
}

/// Numerators and their least positive denominator, from a list with any denominator at its end.
pub(super) fn in_lowest_terms(mut values: Vec<Integer>) -> (Vec<Integer>, Integer) {
    let divisor = bulk::common_divisor(Integer::ZERO, values.iter().rev())
        * values[values.len() - 1].unit_part();
    if !divisor.is_one() {
        values.iter_mut().for_each(|x| *x = x.exact_div(&divisor));
    }
    let denominator = values.pop().expect("it comes last");
    (values, denominator)
}

/// The `u` with `u * a = form`, for a square `a` that is not singular and its Hermite form.
pub(super) fn hermite_transform(
    a: &Matrix<Integer>,
    form: &Matrix<Integer>,
    monitor: &Monitor,
) -> Result<Matrix<Integer>> {
    // No entry of the form exceeds the determinant, so those of `u` are at most sums of cofactors.
    let (n, both) = (a.rows, a.above(form)?.transpose());
    let bits = a.hadamard_bits() + Float::log2(n as f64);
    let entries = reconstruct(Cost::of_elimination(n, 2 * n), bits, monitor, &|field| {
        solution_image(field, &both)
    })?;
    Ok(Matrix::from_flat(n, n, entries, &()))
}

//! The product of integer matrices: in machine words where the sums fit, else modulo primes.

use alloc::vec;
use alloc::vec::Vec;

use super::primes::{descending_from, from_residues};
use crate::base::parallel;
use crate::integer::Integer;
use crate::kernel::matmul::{self, ProductShape, sum_of_products};
use crate::kernel::modulus::{Modulus, runtime};
use crate::structure::bulk;
use crate::thresholds::matrix::{MODULAR_PRODUCT, THREADED_PRODUCT};

impl Integer {
    /// The residues of many integers under a plain modulus. With the residues of the powers of 2^64
    /// at hand, the words of one integer need not wait for each other.
    pub(crate) fn residues<'a>(values: impl Iterator<Item = &'a Self>, m: &Modulus) -> Vec<u64> {
        let mut powers = Vec::new();
        let residue = |value: &Self| {
            let words = value.words();
            if words.len() <= 2 {
                return value.residue(m);
            }
            while powers.len() < words.len() {
                powers.push(powers.last().map_or(1, |&last| runtime::remainder(m, last, 0)));
            }
            let residue = sum_of_products(m, words.iter().copied().zip(powers.iter().copied()));
            if value.is_negative() { runtime::sub(m, 0, residue) } else { residue }
        };
        values.map(residue).collect()
    }
}

fn entries(matrix: &[Integer], rows: usize, columns: usize, stride: usize) -> Vec<&Integer> {
    (0..rows).flat_map(|i| &matrix[i * stride..][..columns]).collect()
}

pub(super) fn add_product(c: &mut [Integer], a: &[Integer], b: &[Integer], shape: ProductShape) {
    let ProductShape { rows, inner, columns, .. } = shape;
    let least = rows.min(inner).min(columns);
    if least < 3 {
        return bulk::matrix_product_by_rows(c, a, b, shape);
    }
    let left = entries(a, rows, inner, shape.a_stride);
    let right = entries(b, inner, columns, shape.b_stride);
    let [a_bits, b_bits] = [&left, &right].map(|m| m.iter().map(|x| x.bits()).max().unwrap_or(0));
    let bits = a_bits + b_bits + inner.ilog2() as usize + 1;
    let mut deposit = |k: usize, sum: Integer| c[k / columns * shape.c_stride + k % columns] += sum;
    // One prime costs less than the words do from a smaller size than several.
    let by_words =
        if bits + 3 < matmul::best_prime_bits() as usize { 2 } else { 8 } * MODULAR_PRODUCT;
    if a_bits.max(b_bits) < 64 && bits < 128 && least < by_words {
        let word = |x: &Integer| x.to_i64().expect("63 bits fit");
        let left: Vec<_> = left.iter().map(|x| word(x)).collect();
        for j in 0..columns {
            let column: Vec<_> = right.iter().skip(j).step_by(columns).map(|x| word(x)).collect();
            for (i, row) in left.chunks(inner).enumerate() {
                let terms = row.iter().zip(&column).map(|(&x, &y)| i128::from(x) * i128::from(y));
                deposit(i * columns + j, terms.sum::<i128>().into());
            }
        }
    } else if least >= MODULAR_PRODUCT && 2 * least * a_bits.min(b_bits).max(64) >= 8 * bits {
        let shape = ProductShape::new(rows, inner, columns);
        modular(&left, &right, shape, bits, &mut deposit);
    } else {
        bulk::matrix_product_by_rows(c, a, b, shape);
    }
}

/// Hands each entry of the product, which has at most `bits` bits, to `deposit`.
fn modular(
    a: &[&Integer],
    b: &[&Integer],
    shape: ProductShape,
    bits: usize,
    deposit: &mut dyn FnMut(usize, Integer),
) {
    let prime_bits = matmul::best_prime_bits();
    let primes = descending_from(1 << prime_bits).take((bits + 2) / (prime_bits as usize - 1) + 1);
    let moduli: Vec<_> = primes.map(|p| Modulus::plain(p.get())).collect();
    let image = |m: Modulus| {
        let [a, b] = [a, b].map(|x| Integer::residues(x.iter().copied(), &m));
        let mut c = vec![0; shape.rows * shape.columns];
        matmul::add_product(&m, &mut c, &a, &b, shape);
        (m, c)
    };
    let is_large = shape.rows * shape.inner * shape.columns * moduli.len() >= THREADED_PRODUCT;
    let entries = from_residues(parallel::map_if(is_large, moduli, image));
    entries.into_iter().enumerate().for_each(|(k, entry)| deposit(k, entry));
}

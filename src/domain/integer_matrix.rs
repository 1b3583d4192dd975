//! The product of integer matrices: in doubles, on packed digits, modulo primes, or entry by entry.

use alloc::vec;
use alloc::vec::Vec;

use super::primes::descending_from;
use super::remainders::{self, Digits};
use crate::base::small::both;
use crate::base::{checkpoint, parallel};
use crate::integer::Integer;
use crate::integer::packed::Packed;
use crate::integer::sums::Sums;
use crate::kernel::matmul::{self, ProductShape};
use crate::kernel::modulus::Modulus;
use crate::structure::bulk;
use crate::thresholds::matrix::{
    PAIRED_WORDS, THREADED_PRODUCT, WHOLE_PRODUCT, integer_product_costs,
};

/// The entries of a block, by rows.
pub(super) fn entries<T>(matrix: &[T], rows: usize, columns: usize, stride: usize) -> Vec<&T> {
    let mut entries = Vec::with_capacity(rows * columns);
    (0..rows).for_each(|i| entries.extend(&matrix[i * stride..][..columns]));
    entries
}

pub(super) fn add_product(c: &mut [Integer], a: &[Integer], b: &[Integer], shape: ProductShape) {
    let ProductShape { rows, inner, columns, .. } = shape;
    if rows.min(inner).min(columns) < WHOLE_PRODUCT {
        return bulk::matrix_product_by_rows(c, a, b, shape);
    }
    let left = entries(a, rows, inner, shape.a_stride);
    let right = entries(b, inner, columns, shape.b_stride);
    product([&left, &right], inner, &mut |i, j, sum| match &mut c[i * shape.c_stride + j] {
        entry if entry.is_zero() => *entry = sum,
        entry => *entry += sum,
    });
}

/// Hands each entry of the product to `deposit`, after its row and column. No factor is empty.
pub(super) fn product(
    [a, b]: [&[&Integer]; 2],
    inner: usize,
    deposit: &mut dyn FnMut(usize, usize, Integer),
) {
    let (rows, columns) = (a.len() / inner, b.len() / inner);
    let [(a_bits, a_words), (b_bits, b_words)] = both([a, b], |factor| {
        let sizes = |(bits, words): (usize, usize), x: &&Integer| {
            (bits.max(x.bits()), words + x.words().len())
        };
        factor.iter().fold((0, 0), sizes)
    });
    let bits = a_bits + b_bits + inner.ilog2() as usize + 1;
    if bits <= f64::MANTISSA_DIGITS as usize {
        let [a, b] = both([a, b], |factor| {
            factor.iter().map(|x| x.to_i64().unwrap_or(0) as f64).collect::<Vec<_>>()
        });
        return matmul::in_doubles(&a, &b, inner, &mut |i, sums| {
            (0..).zip(sums).for_each(|(j, &sum)| deposit(i, j, (sum as i64).into()));
        });
    }
    let prime_bits = matmul::best_prime_bits();
    let primes = (bits + 2) / (prime_bits as usize - 1) + 1;
    let means = [a_words as f64 / a.len() as f64, b_words as f64 / b.len() as f64];
    // A sum of two entries is as long as the longer.
    let pairs = rows.min(columns) > 3
        && means[0].min(means[1]) >= PAIRED_WORDS.max(a_bits.max(b_bits) as f64 / 80.0);
    let [packed, modular, by_entries] = integer_product_costs(
        [rows, inner, columns],
        both([a_bits, b_bits], Packed::width_for),
        means,
        primes,
    );
    let by_entries =
        if pairs { by_entries * (0.55 + 1.0 / rows.min(columns) as f64) } else { by_entries };
    if modular < packed.min(by_entries) {
        let factors = [Digits::new(a, a_bits), Digits::new(b, b_bits)];
        let moduli = descending_from(1 << prime_bits).take(primes).map(|p| Modulus::plain(p.get()));
        by_primes(&factors, ProductShape::new(rows, inner, columns), moduli.collect(), deposit);
    } else if packed < by_entries {
        let left = Packed::new([rows, inner], a_bits, |i, k| a[i * inner + k]);
        let right = Packed::new([columns, inner], b_bits, |j, k| b[k * columns + j]).falling();
        let mut words = vec![0; left.product_words(&right)];
        for i in 0..rows {
            checkpoint();
            for j in 0..columns {
                left.dot(i, &right, j, &mut words);
                deposit(i, j, Integer::from_complement(&mut words));
            }
        }
    } else if pairs {
        by_pairs([a, b], inner, deposit);
    } else {
        let mut sums = Sums::default();
        for (i, row) in a.chunks(inner).enumerate() {
            for j in 0..columns {
                checkpoint();
                let column = b[j..].iter().step_by(columns);
                deposit(i, j, sums.of_products(row.iter().copied().zip(column.copied())));
            }
        }
    }
}

/// With half the products, since `a0 b0 + a1 b1 = (a0 + b1)(a1 + b0) - a0 a1 - b0 b1` (Winograd).
fn by_pairs(
    [a, b]: [&[&Integer]; 2],
    inner: usize,
    deposit: &mut dyn FnMut(usize, usize, Integer),
) {
    let columns = b.len() / inner;
    let transposed: Vec<_> = (0..b.len()).map(|k| b[k % inner * columns + k / inner]).collect();
    let offset =
        |line: &[&Integer]| line.as_chunks().0.iter().map(|&[x, y]| x * y).sum::<Integer>();
    let offsets: Vec<_> = transposed.chunks(inner).map(offset).collect();
    for (i, row) in a.chunks(inner).enumerate() {
        let own = offset(row);
        for (j, column) in transposed.chunks(inner).enumerate() {
            checkpoint();
            let mut sum = -(&own + &offsets[j]);
            for (&[a0, a1], &[b0, b1]) in row.as_chunks().0.iter().zip(column.as_chunks().0) {
                sum += (a0 + b1) * (a1 + b0);
            }
            if inner % 2 == 1 {
                sum += row[inner - 1] * column[inner - 1];
            }
            deposit(i, j, sum);
        }
    }
}

fn by_primes(
    [a, b]: &[Digits; 2],
    shape: ProductShape,
    moduli: Vec<Modulus>,
    deposit: &mut dyn FnMut(usize, usize, Integer),
) {
    let image = |m: Modulus| {
        checkpoint();
        let mut c = vec![0; shape.rows * shape.columns];
        matmul::add_product(&m, &mut c, &a.residues(&m), &b.residues(&m), shape);
        (m, c)
    };
    let is_large = shape.rows * shape.inner * shape.columns * moduli.len() >= THREADED_PRODUCT;
    let images = parallel::map_if(is_large, moduli, image);
    let (mut i, mut j) = (0, 0);
    remainders::reconstruct(images, &mut |entry| {
        deposit(i, j, entry);
        (i, j) = if j + 1 < shape.columns { (i, j + 1) } else { (i + 1, 0) };
    });
}

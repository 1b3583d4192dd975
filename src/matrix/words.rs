//! Word-size prime fields as plain words, for the elimination that they all share.

use alloc::vec::Vec;

use super::Matrix;
use super::blocked::{self, Factored, Scalars};
use super::in_place::swap_rows;
use crate::base::{Rng, checkpoint};
use crate::integer::Integer;
use crate::kernel::bit_matrix::BitMatrix;
use crate::kernel::cell::Cell;
use crate::kernel::digit_sums::{ABREAST, weighted};
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::{Level, level, matmul, pages, short_determinant, slices, word};
use crate::structure::ProductShape;
use crate::structure::specialize::WordRing;
use crate::thresholds::kernel::VECTOR_DOT;
use crate::thresholds::matrix::{CROUT, CYCLIC_WORDS, UNREDUCED, crout_up_to};

/// Residues in the stored form of a prime modulus.
pub(crate) struct Words(pub(crate) Modulus);

impl Words {
    /// The stored words of a matrix, and their field.
    pub(super) fn of<F: WordRing>(matrix: &Matrix<F>) -> (Self, Vec<u64>) {
        let m = F::word_modulus(&matrix.context);
        (Self(m), pages::collect(F::peel(&matrix.entries).iter().map(|cell| cell.get(m.n))))
    }

    pub(super) fn element<F: WordRing>(&self, word: u64) -> F {
        F::from_cell(Cell::of(word, self.0.n))
    }

    pub(super) fn elements<F: WordRing>(&self, words: Vec<u64>) -> Vec<F> {
        words.into_iter().map(|word| self.element(word)).collect()
    }

    /// Needs a plain modulus.
    pub(super) fn residues(&self, values: &[Integer]) -> Vec<u64> {
        Integer::residues(values.iter(), &self.0)
    }

    pub(super) fn factored(
        &self,
        words: Vec<u64>,
        rows: usize,
        columns: usize,
    ) -> Factored<'_, Self> {
        Factored::new(self, words, rows, columns)
    }

    pub(super) fn pivots(&self, words: Vec<u64>, rows: usize, columns: usize) -> Vec<usize> {
        if self.0.n == 2 {
            return BitMatrix::pack(&words, rows, columns, columns).eliminate(false);
        }
        self.factored(words, rows, columns).pivots
    }

    pub(super) fn determinant(&self, words: Vec<u64>, size: usize) -> u64 {
        if self.0.n == 2 {
            return (self.pivots(words, size, size).len() == size).into();
        }
        if UNREDUCED.contains(&size)
            && let Some(plain) = short_determinant::determinant(&self.0, &words, size)
        {
            // The word 1 stands for the factor that takes each stored word to its residue.
            let scale = runtime::pow(&self.0, 1, size as u64);
            return self.product(&self.constant(plain), &scale);
        }
        if size <= CROUT || self.0.n >> 52 > 0 && size <= crout_up_to(level() == Level::Avx512) {
            return self.by_crout(words, size);
        }
        self.factored(words, size, size).determinant()
    }

    /// Each entry of the two triangles is one dot product, and so is reduced once.
    fn by_crout(&self, mut words: Vec<u64>, n: usize) -> u64 {
        let rest = |entry: u64, row: &[u64], column: &[u64]| {
            let terms = row.iter().copied().zip(column.iter().copied());
            runtime::sub(&self.0, entry, matmul::sum_of_products(&self.0, terms))
        };
        // The columns of the upper triangle, whose diagonal has ones.
        let (mut upper, mut determinant) = (alloc::vec![0; n * n], self.constant(1));
        for k in 0..n {
            for row in words[k * n..].chunks_exact_mut(n) {
                row[k] = rest(row[k], row, &upper[k * n..][..k]);
            }
            let Some(found) = (k..n).find(|i| words[i * n + k] != 0) else { return 0 };
            if found != k {
                swap_rows(&mut words, n, k, found);
                determinant = self.negated(&determinant);
            }
            let row = &words[k * n..][..n];
            determinant = self.product(&determinant, &row[k]);
            let inverse = if k + 1 < n { self.inverse(&row[k]) } else { break };
            for (column, &entry) in upper.chunks_exact_mut(n).zip(row).skip(k + 1) {
                column[k] = self.product(&rest(entry, row, &column[..k]), &inverse);
            }
        }
        determinant
    }

    /// The non-zero rows of the reduced echelon form, and its pivots.
    pub(super) fn reduced(
        &self,
        words: Vec<u64>,
        rows: usize,
        columns: usize,
    ) -> (Vec<u64>, Vec<usize>) {
        if self.0.n != 2 {
            return self.factored(words, rows, columns).into_reduced();
        }
        let mut bits = BitMatrix::pack(&words, rows, columns, columns);
        let pivots = bits.eliminate(true);
        ((0..pivots.len()).flat_map(|i| bits.unpack_row(i)).collect(), pivots)
    }

    pub(super) fn inverse_matrix(&self, words: &[u64], n: usize) -> Option<Vec<u64>> {
        let mut augmented = alloc::vec![0; 2 * n * n];
        for i in 0..n {
            augmented[2 * i * n..][..n].copy_from_slice(&words[i * n..][..n]);
            augmented[(2 * i + 1) * n + i] = self.constant(1);
        }
        let (mut inverse, pivots) = self.reduced(augmented, n, 2 * n);
        (0..n).for_each(|i| inverse.copy_within((2 * i + 1) * n..(2 * i + 2) * n, i * n));
        inverse.truncate(n * n);
        inverse.shrink_to_fit();
        pivots.into_iter().eq(0..n).then_some(inverse)
    }

    pub(super) fn characteristic(&self, words: Vec<u64>, size: usize) -> Vec<u64> {
        let cyclic = self.cyclic_polynomial(&words, size);
        cyclic.unwrap_or_else(|| blocked::characteristic(self, words, size))
    }

    /// The characteristic polynomial as the relation among `v, v a, ..., v a^n` for a random row `v`.
    /// `None` if there is a shorter one, and for sizes and primes that this does not suit.
    pub(super) fn cyclic_polynomial(&self, words: &[u64], n: usize) -> Option<Vec<u64>> {
        let (m, mut rng) = (&self.0, Rng::new(0));
        (n >= CYCLIC_WORDS && (16..1 << 52).contains(&m.n)).then_some(())?;
        let mut strips = alloc::vec![[0; ABREAST]; n.div_ceil(ABREAST) * n];
        for (i, row) in words.chunks(n).enumerate() {
            for (strip, part) in strips.chunks_mut(n).zip(row.chunks(ABREAST)) {
                strip[i][..part.len()].copy_from_slice(part);
            }
        }
        let mut row: Vec<_> = (0..n).map(|_| rng.below(m.n)).collect();
        let (mut next, mut columns) = (row.clone(), alloc::vec![0; n * (n + 1)]);
        for power in 0..=n {
            checkpoint();
            columns[power..].iter_mut().step_by(n + 1).zip(&row).for_each(|(slot, &x)| *slot = x);
            for (part, strip) in next.chunks_mut(ABREAST).zip(strips.chunks(n)) {
                let sums = part.iter_mut().zip(weighted(&row, strip, m.n));
                sums.for_each(|(x, sum)| *x = matmul::reduce_short_sum(m, 0, sum));
            }
            core::mem::swap(&mut row, &mut next);
        }
        let (form, pivots) = self.reduced(columns, n, n + 1);
        let lower = form.chunks(n + 1).map(|row| self.negated(&row[n]));
        pivots.into_iter().eq(0..n).then(|| lower.chain([self.constant(1)]).collect())
    }
}

impl Scalars for Words {
    type Element = u64;

    fn constant(&self, value: u64) -> u64 {
        runtime::encode(&self.0, value)
    }

    #[inline]
    fn negated(&self, a: &u64) -> u64 {
        runtime::sub(&self.0, 0, *a)
    }

    #[inline]
    fn product(&self, a: &u64, b: &u64) -> u64 {
        runtime::mul(&self.0, *a, *b)
    }

    #[inline]
    fn add_multiple(&self, y: &mut u64, c: &u64, x: &u64) {
        *y = runtime::add(&self.0, *y, runtime::mul(&self.0, *c, *x));
    }

    fn inverse(&self, a: &u64) -> u64 {
        let inverse = word::inverse_mod(runtime::decode(&self.0, *a), self.0.n);
        self.constant(inverse.expect("a pivot is not zero"))
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        if a.len() < VECTOR_DOT {
            return matmul::sum_of_products(&self.0, a.iter().copied().zip(b.iter().copied()));
        }
        slices::dot(&self.0, a, b)
    }

    fn scale(&self, y: &mut [u64], c: &u64) {
        slices::scale(&self.0, y, *c);
    }

    fn axpy(&self, y: &mut [u64], c: &u64, x: &[u64]) {
        if *c != 0 {
            slices::axpy(&self.0, y, *c, x);
        }
    }

    fn add_product(&self, c: &mut [u64], [a, b]: [&[u64]; 2], shape: ProductShape) {
        matmul::add_product(&self.0, c, a, b, shape);
    }
}

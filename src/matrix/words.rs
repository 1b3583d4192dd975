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
use crate::thresholds::matrix::{CROUT, CYCLIC_WORDS, HALF_WORDS, UNREDUCED, crout_up_to};

/// Residues in the stored form of a prime modulus.
pub(crate) struct Words(pub(crate) Modulus);

impl Words {
    /// The stored words of a matrix, and their field.
    pub(super) fn of<F: WordRing>(matrix: &Matrix<F>) -> (Self, Vec<u64>) {
        let m = F::word_modulus(&matrix.context);
        (Self(m), cells(matrix, &m))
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

/// The same in 32 bits, for the elimination of a large matrix, which memory bounds.
pub(super) struct HalfWords(Modulus);

impl HalfWords {
    /// As [`Words::of`], where the prime and the size suit.
    pub(super) fn of<F: WordRing>(matrix: &Matrix<F>) -> Option<(Self, Vec<u32>)> {
        let m = F::word_modulus(&matrix.context);
        let suits = (3..1 << 31).contains(&m.n) && matrix.entries.len() > HALF_WORDS;
        suits.then(|| (Self(m), cells(matrix, &m)))
    }

    pub(super) fn factored(
        &self,
        words: Vec<u32>,
        rows: usize,
        columns: usize,
    ) -> Factored<'_, Self> {
        Factored::new(self, words, rows, columns)
    }

    pub(super) fn reduced(
        &self,
        words: Vec<u32>,
        rows: usize,
        columns: usize,
    ) -> (Vec<u32>, Vec<usize>) {
        self.factored(words, rows, columns).into_reduced()
    }
}

fn cells<F: WordRing, C: Cell>(matrix: &Matrix<F>, m: &Modulus) -> Vec<C> {
    pages::collect(F::peel(&matrix.entries).iter().map(|cell| C::of(cell.get(m.n), m.n)))
}

/// A word-size prime field whose elements are cells.
pub(crate) trait InCells {
    type Cell: Cell;

    fn modulus(&self) -> &Modulus;

    #[inline]
    fn cell(&self, word: u64) -> Self::Cell {
        Cell::of(word, self.modulus().n)
    }

    #[inline]
    fn word(&self, cell: &Self::Cell) -> u64 {
        cell.get(self.modulus().n)
    }

    fn element<F: WordRing>(&self, cell: Self::Cell) -> F {
        F::from_cell(Cell::of(self.word(&cell), self.modulus().n))
    }

    fn elements<F: WordRing>(&self, cells: Vec<Self::Cell>) -> Vec<F> {
        cells.into_iter().map(|cell| self.element(cell)).collect()
    }
}

impl InCells for Words {
    type Cell = u64;

    #[inline]
    fn modulus(&self) -> &Modulus {
        &self.0
    }
}

impl InCells for HalfWords {
    type Cell = u32;

    #[inline]
    fn modulus(&self) -> &Modulus {
        &self.0
    }
}

impl<W: InCells> Scalars for W {
    type Element = W::Cell;

    fn constant(&self, value: u64) -> W::Cell {
        self.cell(runtime::encode(self.modulus(), value))
    }

    #[inline]
    fn negated(&self, a: &W::Cell) -> W::Cell {
        self.cell(runtime::sub(self.modulus(), 0, self.word(a)))
    }

    #[inline]
    fn product(&self, a: &W::Cell, b: &W::Cell) -> W::Cell {
        self.cell(runtime::mul(self.modulus(), self.word(a), self.word(b)))
    }

    #[inline]
    fn add_multiple(&self, y: &mut W::Cell, c: &W::Cell, x: &W::Cell) {
        *y = self.cell(runtime::add(self.modulus(), self.word(y), self.word(&self.product(c, x))));
    }

    fn inverse(&self, a: &W::Cell) -> W::Cell {
        let m = self.modulus();
        let inverse = word::inverse_mod(runtime::decode(m, self.word(a)), m.n);
        self.constant(inverse.expect("a pivot is not zero"))
    }

    fn dot(&self, a: &[W::Cell], b: &[W::Cell]) -> W::Cell {
        if a.len() < VECTOR_DOT {
            let terms = a.iter().zip(b).map(|(a, b)| (self.word(a), self.word(b)));
            return self.cell(matmul::sum_of_products(self.modulus(), terms));
        }
        slices::dot(self.modulus(), a, b)
    }

    fn scale(&self, y: &mut [W::Cell], c: &W::Cell) {
        slices::scale(self.modulus(), y, *c);
    }

    fn axpy(&self, y: &mut [W::Cell], c: &W::Cell, x: &[W::Cell]) {
        if self.word(c) != 0 {
            slices::axpy(self.modulus(), y, *c, x);
        }
    }

    fn add_product(&self, c: &mut [W::Cell], [a, b]: [&[W::Cell]; 2], shape: ProductShape) {
        matmul::add_product(self.modulus(), c, a, b, shape);
    }
}

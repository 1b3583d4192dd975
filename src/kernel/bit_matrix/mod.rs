//! Matrices over GF(2) packed in words.

mod elimination;
mod product;

use alloc::vec;
use alloc::vec::Vec;

use super::cell::Cell;
use product::{Rows, add_product};

/// By rows, each of whole words with its first entry in the lowest bit. The bits to spare are zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct BitMatrix {
    pub(crate) words: Vec<u64>,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

impl BitMatrix {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { words: vec![0; rows.saturating_mul(columns.div_ceil(64))], rows, columns }
    }

    pub(crate) fn pack<C: Cell>(cells: &[C], rows: usize, columns: usize, stride: usize) -> Self {
        let word = |cells: &[C]| {
            cells.iter().zip(0..).fold(0, |word, (cell, bit)| word | cell.get(2) << bit)
        };
        let mut words = Vec::with_capacity(rows * columns.div_ceil(64));
        for i in 0..rows {
            words.extend(cells[i * stride..][..columns].chunks(64).map(word));
        }
        Self { words, rows, columns }
    }

    /// The matrix with ones at these rows and columns.
    pub(crate) fn from_ones(
        rows: usize,
        columns: usize,
        ones: impl Iterator<Item = (usize, usize)>,
    ) -> Self {
        let mut matrix = Self::zeros(rows, columns);
        ones.for_each(|(i, j)| matrix.row_mut(i)[j / 64] |= 1 << (j % 64));
        matrix
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> bool {
        self.row(row)[column / 64] >> (column % 64) & 1 == 1
    }

    /// The words in a row.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.columns.div_ceil(64)
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.width()..][..self.width()]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [u64] {
        let width = self.width();
        &mut self.words[index * width..][..width]
    }

    pub(crate) fn unpack_row(&self, index: usize) -> impl Iterator<Item = u64> {
        let row = self.row(index);
        (0..self.columns).map(|j| row[j / 64] >> (j % 64) & 1)
    }

    fn view(&self) -> Rows<'_> {
        Rows { words: &self.words, stride: self.width(), count: self.rows, width: self.width() }
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows, other.columns);
        add_product(&mut product.words, other.width(), self.view(), other.view());
        product
    }

    pub(crate) fn transpose(&self) -> Self {
        let (mut result, width) = (Self::zeros(self.columns, self.rows), self.width());
        for top in (0..if width == 0 { 0 } else { self.rows }).step_by(64) {
            for word in 0..width {
                let row = |i: usize| self.words.get((top + i) * width + word).copied().unwrap_or(0);
                for (j, bits) in
                    (64 * word..self.columns).zip(transposed(core::array::from_fn(row)))
                {
                    result.row_mut(j)[top / 64] = bits;
                }
            }
        }
        result
    }
}

/// Exchanges the corners of ever smaller squares.
fn transposed(mut square: [u64; 64]) -> [u64; 64] {
    for side in [32, 16, 8, 4, 2, 1] {
        let mask = u64::MAX / ((1 << side) + 1);
        for band in square.chunks_exact_mut(2 * side) {
            let (upper, lower) = band.split_at_mut(side);
            for (x, y) in upper.iter_mut().zip(lower) {
                let change = (*x >> side ^ *y) & mask;
                (*x, *y) = (*x ^ change << side, *y ^ change);
            }
        }
    }
    square
}

/// The places of the ones, rising.
#[inline(always)]
pub(crate) fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(i, &(mut word))| {
        core::iter::from_fn(move || {
            let place = (word != 0).then(|| 64 * i + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            place
        })
    })
}

#[inline(always)]
pub(crate) fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

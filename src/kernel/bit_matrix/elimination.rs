//! Elimination by panels of one strip. A panel's pivots are found on its own columns, and two
//! products do the rest.

use alloc::vec;
use alloc::vec::Vec;

use super::product::{Line, Rows, STRIP, add_product};
use super::{BitMatrix, add, ones};
use crate::base::checkpoint;
use crate::kernel::simd::{self, Kernel, Simd};

/// The reduced echelon form of the rows of a panel.
struct Basis {
    pivots: Line,
    /// The rows that were independent of those before them.
    chosen: Vec<usize>,
    /// For each pivot, rising, the chosen rows whose sum is its row.
    recipes: Vec<u64>,
}

/// Takes rows in turn until no pivot is missing. The number is that of the panel's columns.
struct FindBasis<'a>(Rows<'a>, usize);

impl Kernel for FindBasis<'_> {
    type Output = Basis;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Basis {
        let Self(panel, columns) = self;
        let (mut pivots, mut chosen, mut places) =
            (Line::default(), Vec::new(), [0u16; 64 * STRIP]);
        // Each row beside its recipe.
        let mut rows: Vec<[Line; 2]> = Vec::with_capacity(columns.min(panel.count));
        let add_both =
            |y: &mut [Line; 2], x: &[Line; 2]| (0..2).for_each(|i| add(&mut y[i].0, &x[i].0));
        for index in 0..panel.count {
            let line = panel.line(index, 0);
            let mut row = [line, Line::default()];
            for word in 0..STRIP {
                let mut known = line.0[word] & pivots.0[word];
                while known != 0 {
                    add_both(
                        &mut row,
                        &rows[usize::from(places[64 * word + known.trailing_zeros() as usize])],
                    );
                    known &= known - 1;
                }
            }
            let Some(pivot) = ones(&{ row[0] }.0).next() else { continue };
            let mut own = Line::default();
            own.0[rows.len() / 64] = 1 << (rows.len() % 64);
            add(&mut row[1].0, &own.0);
            for other in &mut rows {
                let mask = core::hint::black_box(
                    (other[0].0[pivot / 64] >> (pivot % 64) & 1).wrapping_neg(),
                );
                for (other, row) in other.iter_mut().zip(&row) {
                    other.0.iter_mut().zip(row.0).for_each(|(other, word)| *other ^= word & mask);
                }
            }
            pivots.0[pivot / 64] |= 1 << (pivot % 64);
            places[pivot] = rows.len() as u16;
            rows.push(row);
            chosen.push(index);
            if rows.len() == columns {
                break;
            }
        }
        let width = rows.len().div_ceil(64);
        let recipes =
            ones(&pivots.0).flat_map(|pivot| &rows[usize::from(places[pivot])][1].0[..width]);
        Basis { recipes: recipes.copied().collect(), pivots, chosen }
    }
}

impl BitMatrix {
    /// Brings this to echelon form, which is `reduced` on request, and returns the pivots.
    pub(crate) fn eliminate(&mut self, reduced: bool) -> Vec<usize> {
        let (mut pivots, stride) = (Vec::new(), self.width());
        for left in (0..stride).step_by(STRIP) {
            checkpoint();
            let (top, width) = (pivots.len(), stride - left);
            if top == self.rows {
                break;
            }
            let below = Rows {
                words: &self.words[top * stride + left..],
                stride,
                count: self.rows - top,
                width,
            };
            let basis = simd::run(FindBasis(below, (self.columns - 64 * left).min(64 * STRIP)));
            let (rank, found) = (basis.chosen.len(), ones(&basis.pivots.0).collect::<Vec<_>>());
            if rank == 0 {
                continue;
            }
            for (i, &index) in basis.chosen.iter().enumerate().filter(|&(i, &index)| i < index) {
                let (before, after) = self.words.split_at_mut((top + index) * stride);
                before[(top + i) * stride..][left..stride]
                    .swap_with_slice(&mut after[left..stride]);
            }
            let (mut new, depth) = (vec![0; rank * width], rank.div_ceil(64));
            let recipes = Rows { words: &basis.recipes, stride: depth, count: rank, width: depth };
            add_product(
                &mut new,
                width,
                recipes,
                Rows { words: &self.words[top * stride + left..], stride, count: rank, width },
            );
            for (i, row) in new.chunks_exact(width).enumerate() {
                self.row_mut(top + i)[left..].copy_from_slice(row);
            }
            for others in [0..if reduced { top } else { 0 }, top + rank..self.rows] {
                if !others.is_empty() {
                    let (start, count) = (others.start * stride + left, others.len());
                    let words = &self.entries_at(others, left, &found);
                    let factors = Rows { words, stride: depth, count, width: depth };
                    add_product(
                        &mut self.words[start..],
                        stride,
                        factors,
                        Rows { words: &new, stride: width, count: rank, width },
                    );
                }
            }
            pivots.extend(found.iter().map(|pivot| 64 * left + pivot));
        }
        pivots
    }

    /// The entries of these rows in these columns, which are counted from word `left`. Needs
    /// a column.
    pub(crate) fn entries_at(
        &self,
        rows: core::ops::Range<usize>,
        left: usize,
        columns: &[usize],
    ) -> Vec<u64> {
        // Runs of columns that lie side by side in one word, both before and after.
        let numbered: Vec<_> = columns.iter().copied().enumerate().collect();
        let runs = numbered.chunk_by(|&(_, a), &(to, b)| a + 1 == b && b % 64 != 0 && to % 64 != 0);
        let runs: Vec<_> = runs.map(|run| (run[0], u64::MAX >> (64 - run.len()))).collect();
        let depth = columns.len().div_ceil(64);
        let mut entries = vec![0; rows.len() * depth];
        for (packed, i) in entries.chunks_exact_mut(depth).zip(rows) {
            let row = &self.row(i)[left..];
            for &((to, from), mask) in &runs {
                packed[to / 64] |= (row[from / 64] >> (from % 64) & mask) << (to % 64);
            }
        }
        entries
    }
}

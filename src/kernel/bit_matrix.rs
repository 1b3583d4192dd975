//! Matrices over GF(2) packed in words. Products and elimination add eight rows at a time, from a
//! table of their sums (the method of the Four Russians).

use alloc::vec;
use alloc::vec::Vec;

use super::cell::Cell;
use crate::base::checkpoint;

pub(crate) struct BitMatrix {
    rows: Vec<Vec<u64>>,
    columns: usize,
}

fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// The sum of each subset of the rows, from word `start` on, one after another.
fn fill_table(table: &mut Vec<u64>, rows: &[Vec<u64>], start: usize) {
    let width = rows[0].len() - start;
    table.clear();
    table.resize(width, 0);
    for row in rows {
        let known = table.len();
        table.extend_from_within(..);
        table[known..].chunks_exact_mut(width).for_each(|sum| add(sum, &row[start..]));
    }
}

impl BitMatrix {
    pub(crate) fn pack<C: Cell>(cells: &[C], rows: usize, columns: usize, stride: usize) -> Self {
        let word = |cells: &[C]| cells.iter().rev().fold(0, |word, cell| word << 1 | cell.get(2));
        let row = |i: usize| cells[i * stride..][..columns].chunks(64).map(word).collect();
        Self { rows: (0..rows).map(row).collect(), columns }
    }

    /// The matrix with ones at these rows and columns.
    pub(crate) fn from_ones(
        rows: usize,
        columns: usize,
        ones: impl Iterator<Item = (usize, usize)>,
    ) -> Self {
        let mut rows = vec![vec![0; columns.div_ceil(64)]; rows];
        ones.for_each(|(i, j)| rows[i][j / 64] |= 1 << (j % 64));
        Self { rows, columns }
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> bool {
        self.rows[row][column / 64] >> (column % 64) & 1 == 1
    }

    pub(crate) fn unpack_row(&self, index: usize) -> impl Iterator<Item = u64> {
        let row = &self.rows[index];
        (0..self.columns).map(|j| row[j / 64] >> (j % 64) & 1)
    }

    /// Needs a column.
    pub(crate) fn product(&self, other: &Self) -> Self {
        let width = other.columns.div_ceil(64);
        let (mut rows, mut table) = (vec![vec![0; width]; self.rows.len()], Vec::new());
        for (byte, group) in other.rows.chunks(8).enumerate() {
            checkpoint();
            fill_table(&mut table, group, 0);
            for (sum, row) in rows.iter_mut().zip(&self.rows) {
                let subset = (row[byte / 8] >> (byte % 8 * 8)) as u8;
                add(sum, &table[usize::from(subset) * width..]);
            }
        }
        Self { rows, columns: other.columns }
    }

    /// Brings this to echelon form, which is `reduced` on request, and returns the pivots.
    pub(crate) fn eliminate(&mut self, reduced: bool) -> Vec<usize> {
        let (mut pivots, mut table) = (Vec::new(), Vec::new());
        for first in (0..self.columns).step_by(8) {
            checkpoint();
            let (top, word) = (pivots.len(), first / 64);
            let has = |row: &[u64], j: usize| row[word] >> (j % 64) & 1 == 1;
            // These eight columns of each row, as they would be with the new pivots cleared.
            let mut keys: Vec<u8> =
                self.rows.iter().map(|r| (r[word] >> (first % 64)) as u8).collect();
            for bit in 0..8 {
                let next = pivots.len();
                let Some(found) = (next..keys.len()).find(|&i| keys[i] >> bit & 1 == 1) else {
                    continue;
                };
                self.rows.swap(next, found);
                keys.swap(next, found);
                let key = keys[next];
                keys[next..].iter_mut().for_each(|other| *other ^= key * (*other >> bit & 1));
                let (row, earlier) = self.rows[top..=next].split_last_mut().expect("one at least");
                for (other, &j) in earlier.iter().zip(&pivots[top..]) {
                    if has(row, j) {
                        add(&mut row[word..], &other[word..]);
                    }
                }
                for other in earlier.iter_mut().filter(|other| has(other, first + bit)) {
                    add(&mut other[word..], &row[word..]);
                }
                pivots.push(first + bit);
            }
            if pivots.len() == top {
                continue;
            }
            fill_table(&mut table, &self.rows[top..pivots.len()], word);
            for i in (0..if reduced { top } else { 0 }).chain(pivots.len()..self.rows.len()) {
                let row = &mut self.rows[i];
                let columns = pivots[top..].iter().rev();
                let subset = columns.fold(0, |subset, &j| subset << 1 | usize::from(has(row, j)));
                let start = subset * (row.len() - word);
                add(&mut row[word..], &table[start..]);
            }
        }
        pivots
    }
}

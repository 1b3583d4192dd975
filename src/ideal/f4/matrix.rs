//! The elimination of one matrix, block by block. Its result is the reduced echelon form, which does
//! not depend on how the blocks are shared among threads.

use alloc::vec;
use alloc::vec::Vec;

use super::arithmetic::{Arithmetic, Pending};
use crate::base::{Monitor, Result, parallel};
use crate::kernel::sparse::{BLOCK, Tail};
use crate::thresholds::ideal::PARALLEL_COLUMNS;

/// A multiple of a monic element: its tail has that element's values, in the columns of a list.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) list: u32,
}

/// A matrix without its values. Columns rise with their monomials.
pub(super) struct Matrix {
    pub(super) lists: Vec<Vec<u32>>,
    pub(super) pivots: Vec<Option<Row>>,
    /// The rows to reduce, with their leading columns.
    pub(super) rows: Vec<(u32, Row)>,
    /// Whether only the tails of the rows are to be reduced.
    pub(super) is_last: bool,
}

/// A monic row, with its tail in rising columns.
pub(super) struct Sparse<C> {
    pub(super) lead: u32,
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<C>,
}

impl<C> Sparse<C> {
    fn tail(&self) -> Tail<'_, C> {
        (&self.columns, &self.values)
    }
}

/// The new rows of a reduced echelon form, descending, and which rows it took to get them.
pub(super) type Echelon<C> = (Vec<Sparse<C>>, Vec<usize>);

struct Elimination<'a, A: Arithmetic> {
    k: &'a A,
    matrix: &'a Matrix,
    values: &'a [Vec<A::Value>],
    /// The columns without a known pivot, and the position of each among them.
    free: Vec<u32>,
    positions: Vec<u32>,
    /// The new pivot of each of those.
    found: Vec<Option<Sparse<A::Value>>>,
}

impl<A: Arithmetic> Elimination<'_, A> {
    fn tail(&self, row: Row) -> Tail<'_, A::Value> {
        let values = &self.values[row.element as usize];
        (&self.matrix.lists[row.list as usize][..values.len()], values)
    }

    /// Reduces one block for each scratch. The results are dense in the free columns.
    fn reduce(
        &self,
        rows: &[Pending<'_, A::Value>],
        scratches: &mut [Vec<A::Scratch>],
    ) -> Vec<Vec<A::Value>> {
        let pivots = |column: usize| match self.matrix.pivots[column] {
            Some(row) => Some(self.tail(row)),
            None => self.found[self.positions[column] as usize].as_ref().map(Sparse::tail),
        };
        let blocks =
            parallel::map(rows.chunks(BLOCK).zip(scratches).collect(), |(rows, scratch)| {
                let top = rows
                    .iter()
                    .filter_map(|(lead, (columns, _))| lead.or(columns.last().copied()))
                    .max();
                scratch.resize(self.matrix.width(), self.k.scratch());
                let mut dense = vec![Vec::new(); rows.len()];
                self.k.reduce(
                    &mut scratch[..top.map_or(0, |top| top as usize + 1)],
                    rows,
                    &pivots,
                    |row, column, value| {
                        // The first entry is the highest.
                        let position = self.positions[column as usize] as usize;
                        if dense[row].is_empty() {
                            dense[row] = vec![self.k.zero(); position + 1];
                        }
                        dense[row][position] = value;
                    },
                );
                dense
            });
        blocks.into_iter().flatten().collect()
    }

    fn sparse(&self, lead: u32, tail: Vec<A::Value>) -> Sparse<A::Value> {
        let zero = self.k.zero();
        let count = tail.iter().filter(|value| **value != zero).count();
        let mut row =
            Sparse { lead, columns: Vec::with_capacity(count), values: Vec::with_capacity(count) };
        for (&column, value) in self.free.iter().zip(tail).filter(|(_, value)| *value != zero) {
            row.columns.push(column);
            row.values.push(value);
        }
        row
    }

    /// Makes pivots of reduced rows. Returns which of them were independent of the earlier ones.
    fn absorb(&mut self, rows: Vec<Vec<A::Value>>) -> Vec<usize> {
        let (zero, mut fresh) = (self.k.zero(), Vec::<(usize, Vec<A::Value>)>::new());
        for (index, mut row) in rows.into_iter().enumerate() {
            for (_, pivot) in &fresh {
                if row.get(pivot.len() - 1).is_some_and(|value| *value != zero) {
                    self.k.cancel(&mut row, pivot);
                }
            }
            if let Some(top) = row.iter().rposition(|value| *value != zero) {
                row.truncate(top + 1);
                self.k.make_monic(&mut row);
                fresh.insert(
                    fresh.partition_point(|(_, pivot)| pivot.len() > row.len()),
                    (index, row),
                );
            }
        }
        let keep = |(index, mut row): (usize, Vec<A::Value>)| {
            row.pop();
            let position = row.len();
            self.found[position] = Some(self.sparse(self.free[position], row));
            index
        };
        fresh.into_iter().map(keep).collect()
    }
}

impl Matrix {
    pub(super) fn width(&self) -> usize {
        self.pivots.len()
    }

    pub(super) fn eliminate<A: Arithmetic>(
        &self,
        k: &A,
        values: &[Vec<A::Value>],
        monitor: &Monitor,
    ) -> Result<Echelon<A::Value>> {
        let free: Vec<u32> =
            (0..self.width() as u32).filter(|&c| self.pivots[c as usize].is_none()).collect();
        let mut positions = vec![0; self.width()];
        free.iter().zip(0..).for_each(|(&column, position)| positions[column as usize] = position);
        let found = free.iter().map(|_| None).collect();
        let mut state = Elimination { k, matrix: self, values, free, positions, found };
        let threads = if self.width() >= PARALLEL_COLUMNS { parallel::threads() } else { 1 };
        let (mut scratches, mut useful, mut results) =
            (vec![Vec::new(); threads], Vec::new(), Vec::new());
        for (wave, start) in self.rows.chunks(threads * BLOCK).zip((0..).step_by(threads * BLOCK)) {
            monitor.check()?;
            let rows: Vec<_> = wave
                .iter()
                .map(|&(lead, row)| ((!self.is_last).then_some(lead), state.tail(row)))
                .collect();
            let reduced = state.reduce(&rows, &mut scratches);
            if self.is_last {
                results.extend(
                    wave.iter().zip(reduced).map(|((lead, _), tail)| state.sparse(*lead, tail)),
                );
                useful.extend(start..start + wave.len());
            } else {
                useful.extend(state.absorb(reduced).into_iter().map(|index| start + index));
            }
        }
        let pivots: Vec<_> =
            (0..state.found.len()).filter(|&position| state.found[position].is_some()).collect();
        for wave in pivots.chunks(threads * BLOCK) {
            monitor.check()?;
            let rows: Vec<_> = wave
                .iter()
                .flat_map(|&position| &state.found[position])
                .map(|row| (None, row.tail()))
                .collect();
            for (&position, tail) in wave.iter().zip(state.reduce(&rows, &mut scratches)) {
                state.found[position] = Some(state.sparse(state.free[position], tail));
            }
        }
        results.extend(state.found.into_iter().rev().flatten());
        useful.sort_unstable();
        Ok((results, useful))
    }

    /// Drops the other rows, and the lists that these cannot reach.
    pub(super) fn keep<C>(&mut self, useful: &[usize], values: &[Vec<C>]) {
        self.rows = useful.iter().map(|&index| self.rows[index]).collect();
        let (mut is_reached, mut lengths) = (vec![false; self.width()], vec![0; self.lists.len()]);
        let mut visit = |row: Row, is_reached: &mut [bool]| {
            let (seen, length) =
                (&mut lengths[row.list as usize], values[row.element as usize].len());
            let fresh = &self.lists[row.list as usize][length.min(*seen)..length];
            fresh.iter().for_each(|&column| is_reached[column as usize] = true);
            *seen = length.max(*seen);
        };
        for &(lead, row) in &self.rows {
            is_reached[lead as usize] = true;
            visit(row, &mut is_reached);
        }
        for (column, pivot) in self.pivots.iter().enumerate().rev() {
            if let Some(row) = pivot.filter(|_| is_reached[column]) {
                visit(row, &mut is_reached);
            }
        }
        for (list, length) in self.lists.iter_mut().zip(lengths) {
            list.truncate(length);
            list.shrink_to_fit();
        }
    }
}

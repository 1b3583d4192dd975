//! The elimination of one matrix, block by block. Its result is the reduced echelon form, which does
//! not depend on how the blocks are shared among threads.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::arithmetic::{Arithmetic, Pending};
use crate::base::parallel::{self, Once, Shared, Turns};
use crate::base::{Monitor, Result};
use crate::kernel::sparse::{BLOCK, Tail};
use crate::thresholds::ideal::PARALLEL_ENTRIES;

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
    /// The new pivot of each of those. It is zero in the columns of those from earlier blocks.
    found: Vec<Once<Sparse<A::Value>>>,
    /// For each new pivot in the order of finding, its position and the row that gave it.
    order: Turns<Vec<(usize, usize)>>,
}

impl<A: Arithmetic> Elimination<'_, A> {
    fn tail(&self, row: Row) -> Tail<'_, A::Value> {
        let values = &self.values[row.element as usize];
        (&self.matrix.lists[row.list as usize][..values.len()], values)
    }

    /// Reduces the rows block by block, each by the pivots that are known when it needs them. `take`
    /// gets the index of a block's first row, how many new pivots it surely met, and its results,
    /// which are dense in the free columns.
    fn reduce(
        &self,
        rows: &[Pending<'_, A::Value>],
        monitor: &Monitor,
        take: impl Fn(usize, usize, Vec<Vec<A::Value>>) + Shared,
    ) -> Result<()> {
        let (next, width) = (Turns::<usize>::default(), self.matrix.width());
        let members = if width.saturating_mul(rows.len()) >= PARALLEL_ENTRIES {
            rows.len().div_ceil(BLOCK)
        } else {
            1
        };
        parallel::team(members, &|| {
            let mut scratch = Vec::new();
            loop {
                let start = {
                    let mut next = next.take();
                    *next += BLOCK;
                    *next - BLOCK
                };
                if start >= rows.len() {
                    return Ok(());
                }
                monitor.check()?;
                scratch.resize(width, self.k.scratch());
                let (met, block) =
                    (self.order.take().len(), &rows[start..rows.len().min(start + BLOCK)]);
                take(start, met, self.reduce_block(block, &mut scratch));
            }
        })
    }

    fn reduce_block(
        &self,
        rows: &[Pending<'_, A::Value>],
        scratch: &mut [A::Scratch],
    ) -> Vec<Vec<A::Value>> {
        let pivots = |column: usize| match self.matrix.pivots[column] {
            Some(row) => Some(self.tail(row)),
            None => self.found[self.positions[column] as usize].get().map(Sparse::tail),
        };
        let tops = rows.iter().filter_map(|(lead, (columns, _))| lead.or(columns.last().copied()));
        let scratch = &mut scratch[..tops.max().map_or(0, |top| top as usize + 1)];
        let mut dense = vec![Vec::new(); rows.len()];
        self.k.reduce(scratch, rows, &pivots, |row, column, value| {
            // The first entry is the highest.
            let position = self.positions[column as usize] as usize;
            if dense[row].is_empty() {
                dense[row] = vec![self.k.zero(); position + 1];
            }
            dense[row][position] = value;
        });
        dense
    }

    /// The rows with these leading columns and with the reduced tails.
    fn with_reduced_tails(
        &self,
        leads: &[u32],
        tails: &[Pending<'_, A::Value>],
        monitor: &Monitor,
    ) -> Result<Vec<Sparse<A::Value>>> {
        let results: Vec<Once<_>> = leads.iter().map(|_| Once::new()).collect();
        let store = |start: usize, _, tails: Vec<_>| {
            for (index, tail) in (start..).zip(tails) {
                _ = results[index].set(self.sparse(leads[index], tail));
            }
        };
        self.reduce(tails, monitor, store)?;
        Ok(results.into_iter().filter_map(Once::into_inner).collect())
    }

    fn dense(&self, position: usize) -> Vec<A::Value> {
        let (row, mut dense) = (self.found[position].get(), vec![self.k.zero(); position + 1]);
        for (&column, value) in row.iter().flat_map(|row| row.columns.iter().zip(&row.values)) {
            dense[self.positions[column as usize] as usize].clone_from(value);
        }
        dense[position] = self.k.one();
        dense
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

    /// Makes pivots of the independent ones among reduced rows. Other threads may have found pivots
    /// since the first `met`.
    fn absorb(&self, start: usize, met: usize, rows: Vec<Vec<A::Value>>) {
        if rows.iter().all(Vec::is_empty) {
            return;
        }
        let (zero, mut order) = (self.k.zero(), self.order.take());
        let mut fresh: Vec<_> =
            order[met..].iter().map(|&(position, _)| (None, self.dense(position))).collect();
        fresh.sort_unstable_by_key(|(_, pivot)| Reverse(pivot.len()));
        for (index, mut row) in (start..).zip(rows) {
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
                    (Some(index), row),
                );
            }
        }
        for (index, mut row) in fresh {
            let Some(index) = index else { continue };
            row.pop();
            let position = row.len();
            _ = self.found[position].set(self.sparse(self.free[position], row));
            order.push((position, index));
        }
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
        let (found, order) = (free.iter().map(|_| Once::new()).collect(), Turns::default());
        let state = Elimination { k, matrix: self, values, free, positions, found, order };
        let pending =
            |&(lead, row): &(u32, Row)| ((!self.is_last).then_some(lead), state.tail(row));
        let rows: Vec<_> = self.rows.iter().map(pending).collect();
        if self.is_last {
            let leads: Vec<_> = self.rows.iter().map(|&(lead, _)| lead).collect();
            return Ok((
                state.with_reduced_tails(&leads, &rows, monitor)?,
                (0..rows.len()).collect(),
            ));
        }
        state.reduce(&rows, monitor, |start, met, rows| state.absorb(start, met, rows))?;
        let pivots = state.found.iter().rev().filter_map(Once::get);
        let (leads, tails): (Vec<_>, Vec<_>) =
            pivots.map(|row| (row.lead, (None, row.tail()))).unzip();
        let mut useful: Vec<_> = state.order.take().iter().map(|&(_, index)| index).collect();
        useful.sort_unstable();
        Ok((state.with_reduced_tails(&leads, &tails, monitor)?, useful))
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

//! The elimination of one matrix, block by block. Its result is the reduced echelon form, which does
//! not depend on how the blocks are shared among threads.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::arithmetic::{Arithmetic, Pending};
use crate::base::parallel::{self, Once, Shared, Turns};
use crate::base::{Monitor, Result, Rng};
use crate::kernel::sparse::{BLOCK, Tail};
use crate::thresholds::ideal::{PARALLEL_ENTRIES, SAMPLED_RANK, SAMPLED_ROWS};

/// The chance that sampling misses a pivot of a matrix is below two to minus this.
const SAMPLED_BITS: usize = 54;

/// A multiple of a monic element: its tail has that element's values, in the columns that a matrix
/// lists from `start` on.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) element: u32,
    pub(super) start: usize,
}

/// A matrix without its values. Columns rise with their monomials.
pub(super) struct Matrix {
    /// The columns of all the tails. Rows with the same monomials share theirs.
    pub(super) entries: Vec<u32>,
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

impl<'a, A: Arithmetic> Elimination<'a, A> {
    fn new(k: &'a A, matrix: &'a Matrix, values: &'a [Vec<A::Value>]) -> Self {
        let (free, mut positions) = (matrix.free_columns(), vec![0; matrix.width()]);
        free.iter().zip(0..).for_each(|(&column, position)| positions[column as usize] = position);
        let (found, order) = (free.iter().map(|_| Once::new()).collect(), Turns::default());
        Self { k, matrix, values, free, positions, found, order }
    }

    fn tail(&self, row: Row) -> Tail<'a, A::Value> {
        let values = &self.values[row.element as usize];
        (&self.matrix.entries[row.start..][..values.len()], values)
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
        let next = Turns::<usize>::default();
        self.in_team(rows.len(), self.matrix.width(), monitor, &|scratch| {
            let start = advance(&next);
            let Some(rest) = rows.get(start..).filter(|rest| !rest.is_empty()) else {
                return false;
            };
            let (met, block) = (self.order.take().len(), &rest[..rest.len().min(BLOCK)]);
            take(start, met, self.reduce_block(block, &[], scratch));
            true
        })
    }

    /// Each thread repeats `step`, with a scratch of this width, for as long as that finds work.
    fn in_team(
        &self,
        rows: usize,
        width: usize,
        monitor: &Monitor,
        step: &(impl Fn(&mut [A::Scratch]) -> bool + Shared),
    ) -> Result<()> {
        let is_large = width.saturating_mul(rows) >= PARALLEL_ENTRIES;
        parallel::team(if is_large { rows.div_ceil(BLOCK) } else { 1 }, &|| {
            let mut scratch = vec![self.k.scratch(); width];
            while step(&mut scratch) {
                monitor.check()?;
            }
            Ok(())
        })
    }

    fn exactly(&self, rows: &[Pending<'_, A::Value>], monitor: &Monitor) -> Result<()> {
        self.reduce(rows, monitor, |start, met, rows| _ = self.absorb(start, met, rows))
    }

    /// Takes the rows in rising stretches, whose lengths follow the yield of the last. Those that are
    /// likely to be mostly dependent are sampled.
    fn probably(
        &mut self,
        mut rows: &[Pending<'_, A::Value>],
        seed: u64,
        monitor: &Monitor,
    ) -> Result<()> {
        let (mut seeds, mut length, mut is_rich) = (Rng::new(seed), 2 * BLOCK, true);
        let enough = self.matrix.enough_samples(self.k);
        while !rows.is_empty() {
            let (known, stretch) = (
                self.order.take().len(),
                if 2 * rows.len() < 3 * length { rows.len() } else { length },
            );
            match is_rich || stretch <= BLOCK + enough {
                true => self.exactly(&rows[..stretch], monitor),
                false => self.sample(&rows[..stretch], seeds.next_word(), monitor),
            }?;
            let new = self.order.take().len() - known;
            if !is_rich && stretch < rows.len() {
                self.interreduce(known, monitor)?;
            }
            is_rich = 4 * new >= 3 * stretch;
            length =
                if is_rich { 2 * BLOCK } else { stretch * SAMPLED_RANK / (new + SAMPLED_RANK / 8) };
            (rows, length) = (&rows[stretch..], length.max(2 * BLOCK));
        }
        Ok(())
    }

    /// Reduces the tails of the new pivots from one on. Combinations of sparse rows are dense until then.
    fn interreduce(&mut self, first: usize, monitor: &Monitor) -> Result<()> {
        let positions: Vec<_> = self.order.take()[first..].iter().map(|&(at, _)| at).collect();
        for row in self.reduced_pivots(&mut positions.into_iter(), monitor)? {
            let position = self.positions[row.lead as usize] as usize;
            self.found[position] = row.into();
        }
        Ok(())
    }

    /// The new pivots at these positions, with reduced tails.
    fn reduced_pivots(
        &self,
        positions: &mut dyn Iterator<Item = usize>,
        monitor: &Monitor,
    ) -> Result<Vec<Sparse<A::Value>>> {
        let pivots = positions.filter_map(|position| self.found[position].get());
        let (leads, tails): (Vec<_>, Vec<_>) =
            pivots.map(|row| (row.lead, (None, row.tail()))).unzip();
        self.with_reduced_tails(&leads, &tails, monitor)
    }

    /// Finds the pivots of the rows from random combinations of them all.
    fn sample(&self, rows: &[Pending<'_, A::Value>], seed: u64, monitor: &Monitor) -> Result<()> {
        // Past the matrix stand two columns for each row, whose pivots are its lead and its tail.
        let (one, width) = ([self.k.one()], self.matrix.width());
        let parts = rows.iter().flat_map(|(lead, tail)| [(lead.as_slice(), &one[..]), *tail]);
        let parts: Vec<_> = parts.collect();
        let columns: Vec<_> = (width as u32..).take(parts.len()).collect();
        let (next, dependent) = (Turns::<usize>::default(), Turns::<usize>::default());
        let enough = self.matrix.enough_samples(self.k);
        self.in_team(rows.len(), width + parts.len(), monitor, &|scratch| {
            if *dependent.take() >= enough {
                return false;
            }
            let mut rng = Rng::new(Rng::new(seed ^ advance(&next) as u64).next_word());
            let mut factors = vec![Vec::new(); BLOCK];
            for factors in &mut factors {
                factors.reserve_exact(parts.len());
                for _ in rows {
                    let factor = self.k.sample(&mut rng);
                    factors.extend([factor.clone(), factor]);
                }
            }
            let block: Vec<_> =
                factors.iter().map(|own| (None, (&columns[..], &own[..]))).collect();
            let met = self.order.take().len();
            let new = self.absorb(0, met, self.reduce_block(&block, &parts, scratch));
            *dependent.take() += BLOCK - new;
            true
        })
    }

    /// `beyond` has the pivots of the columns past the matrix.
    fn reduce_block(
        &self,
        rows: &[Pending<'_, A::Value>],
        beyond: &[Tail<'_, A::Value>],
        scratch: &mut [A::Scratch],
    ) -> Vec<Vec<A::Value>> {
        let pivots = |column: usize| match self.matrix.pivots.get(column) {
            Some(Some(row)) => Some(self.tail(*row)),
            Some(None) => self.found[self.positions[column] as usize].get().map(Sparse::tail),
            None => Some(beyond[column - self.matrix.width()]),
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
    /// since the first `met`. Returns how many are new.
    fn absorb(&self, start: usize, met: usize, rows: Vec<Vec<A::Value>>) -> usize {
        if rows.iter().all(Vec::is_empty) {
            return 0;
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
        let known = order.len();
        for (index, mut row) in fresh {
            let Some(index) = index else { continue };
            row.pop();
            let position = row.len();
            _ = self.found[position].set(self.sparse(self.free[position], row));
            order.push((position, index));
        }
        order.len() - known
    }
}

/// The start of the next block.
fn advance(next: &Turns<usize>) -> usize {
    let mut next = next.take();
    *next += BLOCK;
    *next - BLOCK
}

impl Matrix {
    pub(super) fn width(&self) -> usize {
        self.pivots.len()
    }

    /// The columns without a known pivot.
    pub(super) fn free_columns(&self) -> Vec<u32> {
        (0..self.width() as u32).filter(|&c| self.pivots[c as usize].is_none()).collect()
    }

    /// The reduced tails of the rows, along the free columns and without their last zeros.
    pub(super) fn remainders<A: Arithmetic>(
        &self,
        k: &A,
        values: &[Vec<A::Value>],
        monitor: &Monitor,
    ) -> Result<Vec<Vec<A::Value>>> {
        let state = Elimination::new(k, self, values);
        let tails: Vec<_> = self.rows.iter().map(|&(_, row)| (None, state.tail(row))).collect();
        let results: Vec<Once<_>> = tails.iter().map(|_| Once::new()).collect();
        state.reduce(&tails, monitor, |start, _, tails| {
            results[start..].iter().zip(tails).for_each(|(slot, tail)| _ = slot.set(tail));
        })?;
        Ok(results.into_iter().filter_map(Once::into_inner).collect())
    }

    /// How many combinations must bring nothing new. Over a field of `q` elements, `k` of them do so
    /// too early with a chance below `4/q^k`, and a stretch has over 16 rows.
    fn enough_samples<A: Arithmetic>(&self, k: &A) -> usize {
        (SAMPLED_BITS + (self.rows.len() / 4 + 1).ilog2() as usize + 1).div_ceil(k.bits())
    }

    /// Whether there are so many rows that random combinations of them are likely to be fewer.
    pub(super) fn repays_sampling<A: Arithmetic>(&self, k: &A) -> bool {
        !self.is_last && self.rows.len() >= SAMPLED_ROWS + 2 * self.enough_samples(k)
    }

    /// With a seed for `sampling`, the form is probable and the rows that it took are not known.
    pub(super) fn eliminate<A: Arithmetic>(
        &self,
        k: &A,
        values: &[Vec<A::Value>],
        sampling: Option<u64>,
        monitor: &Monitor,
    ) -> Result<Echelon<A::Value>> {
        let mut state = Elimination::new(k, self, values);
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
        match sampling {
            Some(seed) => state.probably(&rows, seed, monitor),
            None => state.exactly(&rows, monitor),
        }?;
        let mut useful: Vec<_> = state.order.take().iter().map(|&(_, index)| index).collect();
        useful.sort_unstable();
        Ok((state.reduced_pivots(&mut (0..state.found.len()).rev(), monitor)?, useful))
    }

    /// Drops the other rows, and the entries that these cannot reach.
    pub(super) fn keep<C>(&mut self, useful: &[usize], values: &[Vec<C>]) {
        self.rows = useful.iter().map(|&index| self.rows[index]).collect();
        let (mut is_reached, mut lengths) = (vec![false; self.width()], BTreeMap::new());
        let mut visit = |row: Row, is_reached: &mut [bool]| {
            let (seen, length) =
                (lengths.entry(row.start).or_insert(0), values[row.element as usize].len());
            let fresh = &self.entries[row.start..][length.min(*seen)..length];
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
        // Each length gives way to the new start.
        let (mut starts, mut end) = (lengths, 0);
        for (&start, length) in &mut starts {
            self.entries.copy_within(start..start + *length, end);
            end += core::mem::replace(length, end);
        }
        self.entries.truncate(end);
        self.entries.shrink_to_fit();
        let pivots = self.pivots.iter_mut().zip(is_reached).filter(|(_, is_reached)| *is_reached);
        let pivots = pivots.filter_map(|(pivot, _)| pivot.as_mut());
        for row in self.rows.iter_mut().map(|(_, row)| row).chain(pivots) {
            row.start = starts[&row.start];
        }
    }
}

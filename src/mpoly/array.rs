//! Products and exact quotients in a dense array of all the possible monomials, one cache-sized
//! slab at a time.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Table;
use super::sums::{Stop, Sums};
use crate::base::checkpoint;
use crate::thresholds::multivariate::SLAB_CELLS;

/// Numbers the monomials that divide a given one, in lex order (Kronecker's substitution).
pub(super) struct Grid {
    sides: Vec<usize>,
    pub(super) cells: usize,
    /// The cells of the last few variables.
    slab: usize,
}

impl Grid {
    pub(super) fn new(degrees: &[u32]) -> Option<Self> {
        let side = |&degree: &u32| (degree as usize).checked_add(1);
        let sides: Vec<_> = degrees.iter().map(side).collect::<Option<_>>()?;
        let (mut cells, mut slab) = (1usize, 1);
        for &side in sides.iter().rev() {
            cells = cells.checked_mul(side).filter(|&cells| cells < 1 << 31)?;
            slab = if cells <= SLAB_CELLS || slab == 1 { cells } else { slab };
        }
        Some(Self { sides, cells, slab })
    }

    pub(super) fn indices(&self, table: &Table) -> Vec<usize> {
        let index = |row: &[u32]| {
            row.iter().zip(&self.sides).fold(0, |index, (&e, side)| index * side + e as usize)
        };
        table.rows().map(index).collect()
    }

    fn decode(&self, index: usize, exponents: &mut [u32]) {
        let mut index = index as u32;
        for (e, &side) in exponents.iter_mut().zip(&self.sides).rev() {
            (*e, index) = (index % side as u32, index / side as u32);
        }
    }

    pub(super) fn table(&self, indices: impl IntoIterator<Item = usize>) -> Table {
        let (mut table, zeros) = (Table::new(self.sides.len()), vec![0; self.sides.len()]);
        indices.into_iter().for_each(|index| self.decode(index, table.push(&zeros)));
        table
    }
}

/// Descending terms, grouped by slab.
#[derive(Default)]
struct Slabs {
    /// The number of each slab that has terms, with their positions.
    groups: Vec<(usize, Range<usize>)>,
    /// The cell of each term in its slab.
    offsets: Vec<u32>,
}

impl Slabs {
    fn new(grid: &Grid, indices: &[usize]) -> Self {
        let mut slabs = Self::default();
        indices.iter().for_each(|index| slabs.push(index / grid.slab, index % grid.slab));
        slabs
    }

    fn push(&mut self, slab: usize, offset: usize) {
        let position = self.offsets.len();
        self.offsets.push(offset as u32);
        match self.groups.last_mut() {
            Some((last, range)) if *last == slab => range.end += 1,
            _ => self.groups.push((slab, position..position + 1)),
        }
    }

    /// The pairs of groups, one from each, whose slab numbers sum to `slab`.
    fn pairs<'a>(
        &'a self,
        other: &'a Self,
        slab: usize,
    ) -> impl Iterator<Item = (Range<usize>, Range<usize>)> + 'a {
        let mut rising = other.groups.iter().rev().peekable();
        self.groups.iter().filter_map(move |(own, range)| {
            while rising.next_if(|(number, _)| own + number < slab).is_some() {}
            let (_, partner) = rising.peek().filter(|(number, _)| own + number == slab)?;
            Some((range.clone(), partner.clone()))
        })
    }

    fn terms<'a, C>(&'a self, values: &'a [C], range: Range<usize>) -> (&'a [u32], &'a [C]) {
        (&self.offsets[range.clone()], &values[range])
    }
}

/// Descending indices in a grid, and their coefficients.
pub(super) type Terms<'a, C> = (&'a [usize], &'a [C]);

/// The product, in a grid that holds it.
pub(super) fn product<S: Sums>(
    sums: &S,
    grid: &Grid,
    a: Terms<'_, S::Factor>,
    b: Terms<'_, S::Factor>,
) -> (Table, Vec<S::Sum>) {
    let (left, right) = (Slabs::new(grid, a.0), Slabs::new(grid, b.0));
    let (mut cells, mut indices, mut values) = (vec![sums.zero(); grid.slab], vec![], vec![]);
    for slab in (0..=left.groups[0].0 + right.groups[0].0).rev() {
        checkpoint();
        let pairs =
            left.pairs(&right, slab).map(|(i, j)| [left.terms(a.1, i), right.terms(b.1, j)]);
        let end = S::scatter_all(&mut cells, pairs);
        for (offset, cell) in cells[..end].iter_mut().enumerate().rev() {
            if !S::is_zero(cell) {
                indices.push(slab * grid.slab + offset);
                values.push(core::mem::replace(cell, sums.zero()));
            }
        }
    }
    (grid.table(indices), values)
}

/// The negated exact quotient, whose exponents must be within `bound`, in the dividend's grid.
pub(super) fn quotient<S: Sums>(
    sums: &S,
    grid: &Grid,
    a: Terms<'_, S::Sum>,
    b: Terms<'_, S::Factor>,
    bound: &[u32],
) -> Result<(Table, Vec<S::Factor>), Stop> {
    let (divisor, mut found) = (Slabs::new(grid, b.0), Slabs::default());
    let top = divisor.terms(b.1, 1..divisor.groups[0].1.end);
    let (mut cells, mut table, mut digits) =
        (vec![sums.zero(); grid.slab], Table::new(bound.len()), vec![]);
    let mut dividend = a.0.iter().zip(a.1).peekable();
    for slab in (0..grid.cells / grid.slab).rev() {
        checkpoint();
        let (start, mut end) = (slab * grid.slab, 0);
        while let Some((index, c)) = dividend.next_if(|(index, _)| **index >= start) {
            cells[index - start] = c.clone();
            end = end.max(index - start + 1);
        }
        let pairs = divisor
            .pairs(&found, slab)
            .map(|(i, j)| [divisor.terms(b.1, i), found.terms(&digits, j)]);
        end = end.max(S::scatter_all(&mut cells, pairs));
        while let Some(offset) = cells[..end].iter().rposition(|cell| !S::is_zero(cell)) {
            end = offset;
            let sum = core::mem::replace(&mut cells[offset], sums.zero());
            let Some(digit) = sums.digit(sum)? else { continue };
            let index = (start + offset).checked_sub(b.0[0]).ok_or(Stop::Inexact)?;
            let exponents = table.push(bound);
            grid.decode(index, exponents);
            if exponents.iter().zip(bound).any(|(e, most)| e > most) {
                return Err(Stop::Inexact);
            }
            let own = index % grid.slab;
            S::scatter(&mut cells, [(&[own as u32], core::slice::from_ref(&digit)), top]);
            found.push(index / grid.slab, own);
            digits.push(digit);
        }
    }
    Ok((table, digits))
}

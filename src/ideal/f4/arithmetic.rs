//! The coefficients of F4's matrices: words below 2^31 on the vector kernel, or any finite field.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::Rng;
use crate::kernel::modulus::Modulus;
use crate::kernel::sparse::{self, BLOCK, Column, Tail};
use crate::kernel::{slices, word};
use crate::structure::{FiniteField, Ring};

/// A row to reduce: the column of a leading one, if it has that, and its tail.
pub(in crate::ideal) type Pending<'a, C> = (Option<u32>, Tail<'a, C>);

/// The pivot of each column.
pub(in crate::ideal) type Pivots<'a, 'b, C> = &'b dyn Fn(usize) -> Option<Tail<'a, C>>;

pub(in crate::ideal) trait Arithmetic: Sync {
    type Value: Clone + PartialEq + Send + Sync;
    /// What `reduce` keeps for each column.
    type Scratch: Clone + Send;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn scratch(&self) -> Self::Scratch;
    fn sample(&self, rng: &mut Rng) -> Self::Value;
    /// The field has at least two to this many elements.
    fn bits(&self) -> usize;
    fn axpy(&self, y: &mut [Self::Value], c: &Self::Value, x: &[Self::Value]);

    /// The dot product of each row with the beginning of a vector.
    fn dots(&self, rows: &[Vec<Self::Value>], vector: &[Self::Value]) -> Vec<Self::Value>;

    /// Reduces up to `BLOCK` rows, and gives `found` the row, the column and the value of what is left.
    fn reduce(
        &self,
        scratch: &mut [Self::Scratch],
        rows: &[Pending<'_, Self::Value>],
        pivots: Pivots<'_, '_, Self::Value>,
        found: impl FnMut(usize, u32, Self::Value),
    );

    /// Divides a row by its last entry.
    fn make_monic(&self, row: &mut [Self::Value]);

    /// Clears the entry of `row` at which the monic `pivot` ends.
    fn cancel(&self, row: &mut [Self::Value], pivot: &[Self::Value]);
}

/// Residues modulo a prime below 2^31.
pub(in crate::ideal) struct Residues(Modulus);

impl Residues {
    pub(in crate::ideal) fn new(p: u64) -> Option<Self> {
        (p < 1 << 31).then(|| Self(Modulus::plain(p)))
    }
}

impl Arithmetic for Residues {
    type Value = u32;
    type Scratch = Column;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn scratch(&self) -> Column {
        Column::default()
    }

    fn sample(&self, rng: &mut Rng) -> u32 {
        rng.below(self.0.n) as u32
    }

    fn bits(&self) -> usize {
        self.0.n.ilog2() as usize
    }

    fn dots(&self, rows: &[Vec<u32>], vector: &[u32]) -> Vec<u32> {
        sparse::dots(self.0.n as u32, rows, vector)
    }

    fn axpy(&self, y: &mut [u32], c: &u32, x: &[u32]) {
        slices::axpy(&self.0, y, *c, x);
    }

    fn reduce(
        &self,
        scratch: &mut [Column],
        rows: &[Pending<'_, u32>],
        pivots: Pivots<'_, '_, u32>,
        mut found: impl FnMut(usize, u32, u32),
    ) {
        for (lane, (lead, (columns, values))) in (0..BLOCK).zip(rows) {
            for (&column, &value) in columns.iter().zip(*values).chain(lead.iter().zip(&[1])) {
                scratch[column as usize].0[lane] = value.into();
            }
        }
        for (column, values) in sparse::reduce(self.0.n as u32, scratch, rows.len(), pivots) {
            let entries = values.into_iter().enumerate().filter(|&(_, value)| value != 0);
            entries.for_each(|(lane, value)| found(lane, column, value));
        }
    }

    fn make_monic(&self, row: &mut [u32]) {
        let inverse = word::inverse_mod(row[row.len() - 1].into(), self.0.n);
        slices::scale(&self.0, row, inverse.expect("the modulus is prime") as u32);
    }

    fn cancel(&self, row: &mut [u32], pivot: &[u32]) {
        let negated = self.0.n as u32 - row[pivot.len() - 1];
        slices::axpy(&self.0, &mut row[..pivot.len()], negated, pivot);
    }
}

/// Any finite field, one row at a time.
pub(in crate::ideal) struct Elements<F: Ring>(pub(in crate::ideal) F::Context);

impl<F: FiniteField> Arithmetic for Elements<F> {
    type Value = F;
    type Scratch = F;

    fn zero(&self) -> F {
        F::zero_in(&self.0)
    }

    fn one(&self) -> F {
        F::one_in(&self.0)
    }

    fn scratch(&self) -> F {
        self.zero()
    }

    fn sample(&self, rng: &mut Rng) -> F {
        F::sample(&self.0, &mut || rng.next_word())
    }

    fn bits(&self) -> usize {
        F::order(&self.0).bits() - 1
    }

    fn dots(&self, rows: &[Vec<F>], vector: &[F]) -> Vec<F> {
        rows.iter().map(|row| F::dot(row, &vector[..row.len()], &self.0)).collect()
    }

    fn axpy(&self, y: &mut [F], c: &F, x: &[F]) {
        F::axpy(y, c, x);
    }

    fn reduce(
        &self,
        dense: &mut [F],
        rows: &[Pending<'_, F>],
        pivots: Pivots<'_, '_, F>,
        mut found: impl FnMut(usize, u32, F),
    ) {
        let one = vec![self.one()];
        for (lane, (lead, (columns, values))) in rows.iter().enumerate() {
            let entries: Vec<_> =
                columns.iter().zip(*values).chain(lead.iter().zip(&one)).collect();
            entries
                .into_iter()
                .for_each(|(&column, value)| dense[column as usize].clone_from(value));
            let mut end = dense.len();
            while let Some(column) = dense[..end].iter().rposition(|value| !value.is_zero()) {
                let factor = core::mem::replace(&mut dense[column], self.zero());
                match pivots(column) {
                    Some((columns, values)) => {
                        let factor = -factor;
                        columns
                            .iter()
                            .zip(values)
                            .for_each(|(&c, value)| dense[c as usize].add_mul(&factor, value));
                    }
                    None => found(lane, column as u32, factor),
                }
                end = column;
            }
        }
    }

    fn make_monic(&self, row: &mut [F]) {
        let inverse = row[row.len() - 1].inverse_vartime().expect("the entry is not zero");
        F::scale_slice(row, &inverse);
    }

    fn cancel(&self, row: &mut [F], pivot: &[F]) {
        let negated = -row[pivot.len() - 1].clone();
        F::axpy(&mut row[..pivot.len()], &negated, pivot);
    }
}

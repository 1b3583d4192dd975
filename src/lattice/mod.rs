//! Lattice reduction by the LLL algorithm. Floating point does the work, in rising precision; a
//! rigorous error analysis or exact arithmetic then proves that the basis is reduced.
//!
//! Feature: `matrices`.

mod certificate;
mod double;
mod exact;
mod precise;
mod row;

use alloc::vec::Vec;

use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::matrix::Matrix;
use crate::structure::Ring;

/// The settings of an LLL reduction. [`Matrix::lll`] takes the defaults.
///
/// The rows of the result have Gram-Schmidt coefficients of at most 1/2 in size, and meet Lovász's
/// condition for `delta`. The input's rows may be dependent.
///
/// ```
/// use ringtower::{lattice::Lll, prelude::*};
///
/// let rows: Matrix<Integer> = "[[12, 2], [13, 4], [25, 6]]".parse()?;
/// let reduced = Lll::new().with_delta("3/4".parse()?)?.with_transform().reduce(&rows);
/// assert_eq!(reduced.basis().to_string(), "[[1, 2], [9, -4]]");
/// let image = reduced.transform().unwrap() * &rows;
/// assert_eq!(image.to_string(), "[[1, 2], [9, -4], [0, 0]]");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Lll {
    delta: Rational,
    wants_transform: bool,
    is_exact: bool,
}

/// The result of [`Lll::reduce`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReducedBasis {
    basis: Matrix<Integer>,
    transform: Option<Matrix<Integer>>,
}

impl ReducedBasis {
    /// The reduced basis, as rows.
    pub fn basis(&self) -> &Matrix<Integer> {
        &self.basis
    }

    /// If it was asked for, the unimodular matrix that takes the input to the basis followed by
    /// zero rows. Its last rows are therefore a basis of the relations among the input's rows.
    pub fn transform(&self) -> Option<&Matrix<Integer>> {
        self.transform.as_ref()
    }
}

impl Default for Lll {
    fn default() -> Self {
        Self::new()
    }
}

impl Lll {
    /// `delta = 99/100`, in floating point, without the transform.
    pub fn new() -> Self {
        let delta = Rational::from_coprime(99.into(), 100.into());
        Self { delta, wants_transform: false, is_exact: false }
    }

    /// Sets Lovász's constant, which must lie strictly between 1/4 and 1.
    pub fn with_delta(self, delta: Rational) -> Result<Self> {
        if delta >= Rational::from(1) || &delta * Rational::from(4) <= Rational::from(1) {
            return Err(Error::InvalidInput("delta must lie strictly between 1/4 and 1"));
        }
        Ok(Self { delta, ..self })
    }

    /// Asks for the transform.
    pub fn with_transform(self) -> Self {
        Self { wants_transform: true, ..self }
    }

    /// Uses integers throughout: slower, and step for step the classical algorithm.
    pub fn exact(self) -> Self {
        Self { is_exact: true, ..self }
    }

    /// Reduces the lattice that the rows generate.
    pub fn reduce(&self, rows: &Matrix<Integer>) -> ReducedBasis {
        self.reduce_with(rows, &Monitor::new()).expect("nobody cancels")
    }

    /// [`reduce`](Self::reduce) under a monitor.
    pub fn reduce_with(&self, rows: &Matrix<Integer>, monitor: &Monitor) -> Result<ReducedBasis> {
        let (count, columns) = (rows.row_count(), rows.column_count());
        let tail = if self.wants_transform { count } else { 0 };
        let unit = |i: usize| (0..tail).map(move |j| Integer::from(u8::from(i == j)));
        let extended =
            rows.rows().enumerate().map(|(i, r)| r.iter().cloned().chain(unit(i)).collect());
        let mut lattice = Lattice::new(extended.collect(), columns);
        if self.is_exact || !lattice.reduce_and_certify(self.delta.to_f64(), monitor)? {
            exact::reduce(&mut lattice, &self.delta, monitor)?;
        }
        let (rank, mut basis, mut transform) = (lattice.rows.len(), Vec::new(), Vec::new());
        for mut row in lattice.rows.into_iter().chain(lattice.null) {
            transform.extend(row.drain(columns..));
            basis.extend(row);
        }
        Ok(ReducedBasis {
            basis: Matrix::from_flat(count, columns, basis, &()).truncated(rank),
            transform: self
                .wants_transform
                .then(|| Matrix::from_flat(count, count, transform, &())),
        })
    }

    /// Whether the rows are independent and reduced for this `delta`. Decided exactly.
    pub fn is_reduced(&self, rows: &Matrix<Integer>) -> bool {
        let lattice = Lattice::new(rows.rows().map(<[_]>::to_vec).collect(), rows.column_count());
        exact::is_reduced(&lattice, &self.delta)
    }
}

impl Matrix<Integer> {
    /// An LLL-reduced basis of the lattice that the rows generate; see [`Lll`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::from([[1, 0], [100, 1]]).lll().to_string(), "[[1, 0], [0, 1]]");
    /// ```
    pub fn lll(&self) -> Self {
        Lll::new().reduce(self).basis
    }
}

/// The bits with which a reduction goes on where doubles fail.
const FIRST_PRECISION: usize = 120;
/// Bits between the lengths of two rows from which doubles may leave the longer one unreduced.
const GAP_BITS: usize = 20;

/// Generators of a lattice. Entries past the first `columns` are carried along, but have no length.
pub(crate) struct Lattice {
    pub(crate) rows: Vec<Vec<Integer>>,
    pub(crate) columns: usize,
    /// The rows that have become zero.
    null: Vec<Vec<Integer>>,
}

impl Lattice {
    pub(crate) fn new(rows: Vec<Vec<Integer>>, columns: usize) -> Self {
        Self { rows, columns, null: Vec::new() }
    }

    /// Reduces in floating point, and tells whether the result is proved to be reduced.
    fn reduce_and_certify(&mut self, delta: f64, monitor: &Monitor) -> Result<bool> {
        // The margin leaves room for rounding errors.
        let stricter = delta + (1.0 - delta) / 64.0;
        let is_proved = |lattice: &Self| {
            certificate::Orthogonal::new(lattice)
                .is_some_and(|basis| basis.is_reduced(lattice, delta))
        };
        self.reduce_roughly(stricter, true, monitor)?;
        // Doubles cannot shorten a row by far shorter ones.
        Ok(is_proved(self)
            || self.has_gap()
                && precise::reduce(self, stricter, FIRST_PRECISION, monitor)?
                && is_proved(self))
    }

    fn has_gap(&self) -> bool {
        let bits = |row: &Vec<Integer>| row[..self.columns].iter().map(Integer::bits).max();
        let lengths = self.rows.iter().filter_map(bits);
        lengths.clone().max() > lengths.min().map(|least| least + GAP_BITS)
    }

    /// Keeps the lattice exactly, but proves nothing about the basis. A `tight` run aims at
    /// coefficients of at most 1/2.
    pub(crate) fn reduce_roughly(
        &mut self,
        delta: f64,
        tight: bool,
        monitor: &Monitor,
    ) -> Result<()> {
        if double::reduce(self, delta, tight, monitor)? {
            return Ok(());
        }
        // Nguyen and Stehlé show that about 1.6 bits for each row are enough.
        let enough = 2 * self.rows.len() + 64;
        let mut precision = FIRST_PRECISION;
        while !precise::reduce(self, delta, precision, monitor)? && precision < enough {
            precision *= 2;
        }
        Ok(())
    }

    /// Reduces independent rows, then drops the last ones as long as that provably loses no vector
    /// whose squared length is at most `bound`.
    pub(crate) fn keep_short(&mut self, bound: f64, delta: f64, monitor: &Monitor) -> Result<()> {
        self.reduce_roughly(delta, false, monitor)?;
        let kept = match certificate::Orthogonal::new(self) {
            Some(basis) => basis.needed_for(bound),
            None => exact::needed_for(self, bound),
        };
        self.rows.truncate(kept);
        Ok(())
    }

    fn dot(&self, i: usize, j: usize) -> Integer {
        Integer::dot(&self.rows[i][..self.columns], &self.rows[j][..self.columns], &())
    }

    /// Takes `multiple` times row `j` from the later row `k`.
    fn subtract(&mut self, k: usize, multiple: &Integer, j: usize) {
        let (earlier, later) = self.rows.split_at_mut(k);
        Integer::axpy(&mut later[0], &-multiple, &earlier[j]);
    }

    /// Moves row `k` out if it is zero, and tells whether it was.
    fn remove_if_zero(&mut self, k: usize) -> bool {
        let is_zero = self.rows[k][..self.columns].iter().all(Integer::is_zero);
        self.null.extend(is_zero.then(|| self.rows.remove(k)));
        is_zero
    }

    /// More steps than a correct run can take: each swap shrinks a product of Gram determinants.
    fn step_limit(&self, delta: f64) -> f64 {
        let bits = self.rows.iter().flatten().map(Integer::bits).max().unwrap_or(0);
        let size = self.rows.len() as f64 + 1.0;
        4.0 * size * size * (bits as f64 + 32.0) / (1.0 - delta).max(1e-3)
    }
}

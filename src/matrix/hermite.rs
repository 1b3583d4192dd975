//! The Hermite form over a Euclidean domain, and linear Diophantine systems.

use alloc::vec::Vec;
use core::ops::Range;

use super::solve::INCONSISTENT;
use super::{Matrix, Solutions, hermite_modular};
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::structure::specialize::{Same, Task};
use crate::structure::{EuclideanDomain, Ring};
use crate::thresholds::matrix::{MODULAR_HERMITE, MODULAR_KERNEL};

/// A Hermite form `transform * a`, with its transform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hermite<R: Ring> {
    pub(crate) form: Matrix<R>,
    pub(crate) transform: Matrix<R>,
}

impl<R: Ring> Hermite<R> {
    /// The form.
    pub fn form(&self) -> &Matrix<R> {
        &self.form
    }

    /// The invertible matrix that takes the original to the form from the left.
    pub fn transform(&self) -> &Matrix<R> {
        &self.transform
    }

    /// The number of non-zero rows of the form.
    pub fn rank(&self) -> usize {
        self.form.nonzero_rows()
    }
}

fn subtract<R: Ring>(target: &mut [R], c: &R, source: &[R]) {
    if !c.is_zero() {
        let terms = target.iter_mut().zip(source).filter(|(_, x)| !x.is_zero());
        terms.for_each(|(y, x)| y.sub_mul(c, x));
    }
}

/// Replaces two rows by their images under `[[s, t], [u, v]]`.
pub(super) fn mix<R: Ring>(first: &mut [R], second: &mut [R], [s, t, u, v]: [&R; 4]) {
    for (x, y) in first.iter_mut().zip(second).filter(|(x, y)| !x.is_zero() || !y.is_zero()) {
        (*x, *y) = (s.mul_ref(x) + t.mul_ref(y), u.mul_ref(x) + v.mul_ref(y));
    }
}

impl<R: Ring> Matrix<R> {
    pub(super) fn nonzero_rows(&self) -> usize {
        self.rows().take_while(|row| row.iter().any(|entry| !entry.is_zero())).count()
    }
}

impl<R: Ring> Matrix<R> {
    /// The [Hermite form](Self::hermite_form) with its transform.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[2, 4], [3, 5]]);
    /// let found = a.hermite();
    /// assert_eq!(found.transform() * a, *found.form());
    /// ```
    pub fn hermite(&self) -> Hermite<R>
    where
        R: EuclideanDomain,
    {
        self.hermite_with(&Monitor::new()).expect("nobody cancels")
    }

    /// The Hermite form: the echelon basis of the module of the rows whose pivots are normalized
    /// and have canonical remainders above them. Zero rows come last.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let a: Matrix<Integer> = "[[2, 4, 4], [-6, 6, 12], [10, 4, 16]]".parse()?;
    /// assert_eq!(a.hermite_form().to_string(), "[[2, 0, 120], [0, 2, 20], [0, 0, 156]]");
    /// let hermite = a.hermite();
    /// assert_eq!(hermite.transform() * &a, *hermite.form());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "hnf")]
    pub fn hermite_form(&self) -> Self
    where
        R: EuclideanDomain,
    {
        let nothing = Self::zeros(self.rows, 0, &self.context);
        self.hermite_carrying(&nothing, &Monitor::new()).expect("nobody cancels").form
    }
}

impl<R: EuclideanDomain> Matrix<R> {
    /// [`hermite`](Self::hermite) under a monitor.
    pub fn hermite_with(&self, monitor: &Monitor) -> Result<Hermite<R>> {
        self.hermite_carrying(&Self::identity(self.rows, &self.context), monitor)
    }

    /// Applies the row operations to `carried` too.
    pub(super) fn hermite_carrying(&self, carried: &Self, monitor: &Monitor) -> Result<Hermite<R>> {
        R::specialize(Reduce(self, carried, monitor))
    }

    /// Rows enter one at a time and the form is kept reduced (Kannan and Bachem), which bounds every
    /// entry by minors of the input.
    pub(super) fn hermite_by_rows(&self, carried: &Self, monitor: &Monitor) -> Result<Hermite<R>> {
        let (mut basis, mut null) = (Vec::<(usize, Vec<R>)>::new(), Vec::new());
        for (index, (row, tail)) in self.rows().zip(carried.rows()).enumerate() {
            monitor.report("Hermite form", index, Some(self.rows))?;
            let mut changed = 0..0;
            null.extend(insert(&mut basis, [row, tail].concat(), self.columns, &mut changed));
            for k in (0..changed.end).rev() {
                let (upper, lower) = basis.split_at_mut(k + 1);
                let lower = &lower[changed.start.saturating_sub(k + 1)..];
                lower.iter().for_each(|(j, row)| reduce(&mut upper[k].1, row, *j));
            }
        }
        let (mut form, mut transform) = (Vec::new(), Vec::new());
        for mut row in basis.into_iter().map(|(_, row)| row).chain(null) {
            transform.extend(row.drain(self.columns..));
            form.extend(row);
        }
        Ok(Hermite {
            form: Self::from_flat(self.rows, self.columns, form, &self.context),
            transform: Self::from_flat(self.rows, carried.columns, transform, &self.context),
        })
    }

    /// Reduces a vector by the rows of this Hermite form, and returns their multiples.
    pub(super) fn reduce_vector(&self, vector: &mut [R]) -> Vec<R> {
        let multiple = |row: &[R]| {
            let j = row.iter().position(|entry| !entry.is_zero())?;
            let quotient = vector[j].div_rem(&row[j]).0;
            subtract(vector, &quotient, row);
            Some(quotient)
        };
        self.rows().map_while(multiple).collect()
    }

    /// The basis in Hermite form of the vectors `x` over the ring itself with `self * x = 0`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::from([[6, 10]]).integral_kernel().to_string(), "[[5, -3]]");
    /// ```
    pub fn integral_kernel(&self) -> Self {
        R::specialize(Kernel(self))
    }

    /// All solutions of `self * x = b` over the ring itself; [`Error::Undefined`] if there is none.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let solutions = "[[6, 10]]".parse::<Matrix<Integer>>()?.solve_integral(&[8.into()])?;
    /// assert_eq!(solutions.particular(), [3, -1].map(Integer::from));
    /// assert_eq!(solutions.kernel().to_string(), "[[5, -3]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    ///
    /// [`Error::Undefined`]: crate::Error::Undefined
    pub fn solve_integral(&self, b: &[R]) -> Result<Solutions<R>> {
        // The solutions are the vectors that start with one in the kernel of `[-b | self]`.
        let all = (-self.right_side(b)?).beside(self)?.integral_kernel();
        if !all.get(0, 0).is_some_and(R::is_one) {
            return Err(INCONSISTENT);
        }
        let kernel = all.block(1..all.rows, 1..all.columns);
        Ok(Solutions { particular: all.row(0)[1..].to_vec(), kernel })
    }
}

/// The Hermite form of the first matrix, carrying the second.
struct Reduce<'a, R: Ring>(&'a Matrix<R>, &'a Matrix<R>, &'a Monitor);

impl<R: EuclideanDomain> Task<R> for Reduce<'_, R> {
    type Output = Result<Hermite<R>>;

    fn general(self) -> Self::Output {
        self.0.hermite_by_rows(self.1, self.2)
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        // A row with one entry, or that starts after all those above it, needs no elimination.
        let (mut reached, mut tangled) = (None, 0);
        for row in self.0.rows() {
            let mut places = (0..row.len()).filter(|&j| !row[j].is_zero());
            let first = places.next();
            tangled += usize::from(first <= reached && places.next().is_some());
            reached = reached.max(first);
        }
        if tangled.min(self.0.columns) < MODULAR_HERMITE {
            return self.general();
        }
        same.back(hermite_modular::hermite(same.view(self.0), same.view(self.1), self.2))
    }
}

struct Kernel<'a, R: Ring>(&'a Matrix<R>);

impl<R: EuclideanDomain> Task<R> for Kernel<'_, R> {
    type Output = Matrix<R>;

    fn general(self) -> Matrix<R> {
        let (hermite, size) = (self.0.transpose().hermite(), self.0.columns);
        hermite.transform.block(hermite.rank()..size, 0..size).hermite_form()
    }

    fn integers(self, same: Same<R>) -> Matrix<R> {
        let a: &Matrix<Integer> = same.view(self.0);
        if a.columns < MODULAR_KERNEL || a.is_zero() {
            return self.general();
        }
        same.back(hermite_modular::kernel(a, &Monitor::new()).expect("nobody cancels"))
    }
}

/// Leaves the canonical remainder in column `j` of `target`.
fn reduce<R: EuclideanDomain>(target: &mut [R], source: &[R], j: usize) {
    if !target[j].is_zero() {
        let quotient = target[j].div_rem(&source[j]).0;
        subtract(&mut target[j..], &quotient, &source[j..]);
    }
}

/// Adds a row to an echelon basis, whose rows come with their pivot columns. Returns what is left
/// of a row that brings no new pivot within the first `columns`. The empty range `changed` grows to
/// cover the rows that are new or different.
fn insert<R: EuclideanDomain>(
    basis: &mut Vec<(usize, Vec<R>)>,
    mut row: Vec<R>,
    columns: usize,
    changed: &mut Range<usize>,
) -> Option<Vec<R>> {
    let mut note = |k: usize| *changed = if changed.end == 0 { k } else { changed.start }..k + 1;
    for j in 0..columns {
        if row[j].is_zero() {
            continue;
        }
        match basis.binary_search_by_key(&j, |(pivot, _)| *pivot) {
            Ok(k) => {
                let known = &mut basis[k].1;
                reduce(&mut row, known, j);
                if !row[j].is_zero() {
                    let (g, s, t) = known[j].xgcd(&row[j]);
                    let (u, v) = (-row[j].exact_div(&g), known[j].exact_div(&g));
                    mix(&mut known[j..], &mut row[j..], [&s, &t, &u, &v]);
                    note(k);
                }
            }
            Err(k) => {
                let inverse = row[j].unit_part().inverse_vartime().expect("it is a unit");
                R::scale_slice(&mut row[j..], &inverse);
                basis.insert(k, (j, row));
                note(k);
                return None;
            }
        }
    }
    Some(row)
}

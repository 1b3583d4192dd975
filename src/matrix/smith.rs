//! The Smith form over a Euclidean domain.

use alloc::vec::Vec;

use super::hermite::mix;
use super::in_place::row_pair;
use super::{Hermite, Matrix};
use crate::base::small::both;
use crate::base::{Monitor, Result};
use crate::structure::{EuclideanDomain, Ring};

/// A Smith form `left * a * right`, with its transforms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Smith<R: Ring> {
    pub(crate) left: Matrix<R>,
    pub(crate) form: Matrix<R>,
    pub(crate) right: Matrix<R>,
}

impl<R: Ring> Smith<R> {
    /// The diagonal form, whose entries are normalized and each divide the next.
    pub fn form(&self) -> &Matrix<R> {
        &self.form
    }

    /// The invertible transform of the rows.
    pub fn left(&self) -> &Matrix<R> {
        &self.left
    }

    /// The invertible transform of the columns.
    pub fn right(&self) -> &Matrix<R> {
        &self.right
    }

    /// The non-zero entries of the form.
    pub fn invariant_factors(&self) -> Vec<R> {
        (0..self.form.nonzero_rows()).map(|i| self.form[(i, i)].clone()).collect()
    }
}

impl<R: Ring> Matrix<R> {
    /// The Smith form with its transforms.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let a: Matrix<Integer> = "[[2, 4, 4], [-6, 6, 12], [10, 4, 16]]".parse()?;
    /// let smith = a.smith();
    /// assert_eq!(smith.invariant_factors(), [2, 2, 156].map(Integer::from));
    /// assert_eq!(smith.left() * &a * smith.right(), *smith.form());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("snf", "smith_form"))]
    pub fn smith(&self) -> Smith<R>
    where
        R: EuclideanDomain,
    {
        self.smith_with(&Monitor::new()).expect("nobody cancels")
    }

    /// The non-zero entries of the Smith form, units included. Each divides the next.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Matrix::<Integer>::from([[2, 0], [0, 3]]).invariant_factors(), [1, 6].map(Integer::from));
    /// ```
    #[doc(alias = "elementary_divisors")]
    pub fn invariant_factors(&self) -> Vec<R>
    where
        R: EuclideanDomain,
    {
        let reduced = self.mostly_zeros().map(|sparse| sparse.smith_core());
        let (ones, a) = reduced.as_ref().map_or((0, self), |(ones, core)| (*ones, core));
        // Further rows cost less than further columns.
        let a = if a.rows < a.columns { &a.transpose() } else { a };
        let nothing = both([a.rows, a.columns], |n| Self::zeros(n, 0, &a.context));
        let rest = a.smith_carrying(nothing, &Monitor::new()).expect("nobody cancels");
        [alloc::vec![R::one_in(&a.context); ones], rest.invariant_factors()].concat()
    }
}

impl<R: EuclideanDomain> Matrix<R> {
    /// [`smith`](Self::smith) under a monitor.
    pub fn smith_with(&self, monitor: &Monitor) -> Result<Smith<R>> {
        let identities = both([self.rows, self.columns], |n| Self::identity(n, &self.context));
        self.smith_carrying(identities, monitor)
    }

    /// Takes Hermite forms of the rows and of the columns in turn, until the matrix is diagonal.
    /// The right transform is carried transposed.
    fn smith_carrying(&self, mut carried: [Self; 2], monitor: &Monitor) -> Result<Smith<R>> {
        let mut form = self.clone();
        loop {
            for side in &mut carried {
                let Hermite { form: reduced, transform } = form.hermite_carrying(side, monitor)?;
                (form, *side) = (reduced.transpose(), transform);
            }
            let is_diagonal = |(i, row): (usize, &[R])| {
                row.iter().enumerate().all(|(j, entry)| i == j || entry.is_zero())
            };
            if form.rows().enumerate().all(is_diagonal) {
                break;
            }
        }
        let ([mut left, mut right], rank) = (carried, form.nonzero_rows());
        let one = R::one_in(&self.context);
        for (i, j) in (0..rank).flat_map(|i| (i + 1..rank).map(move |j| (i, j))) {
            let (a, b) = (&form[(i, i)], &form[(j, j)]);
            if a.divides(b) {
                continue;
            }
            // diag(a, b) becomes diag(gcd, lcm).
            let (g, s, t) = a.xgcd(b);
            let (a_rest, b_rest) = (a.exact_div(&g), b.exact_div(&g));
            let lcm = a_rest.mul_ref(b);
            let unit = lcm.unit_part().inverse_vartime().expect("it is a unit");
            let (x, y) = row_pair(&mut left.entries, left.columns, i, j);
            mix(x, y, [&s, &t, &-b_rest.mul_ref(&unit), &a_rest.mul_ref(&unit)]);
            let (x, y) = row_pair(&mut right.entries, right.columns, i, j);
            mix(x, y, [&one, &one, &-(t * b_rest), &(s * a_rest)]);
            (form[(i, i)], form[(j, j)]) = (g, lcm * unit);
        }
        Ok(Smith { left, form, right: right.transpose() })
    }
}

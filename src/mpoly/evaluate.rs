//! Evaluation and substitution.

use alloc::vec::Vec;

use super::{MPoly, VariableSet, Variables};
use crate::base::small::Keyed;
use crate::base::{Error, Result};
use crate::structure::{CommutativeRing, Ring};

/// The powers of one element that have been asked for.
struct Powers<'a, S>(&'a S, Keyed<u32, S>);

impl<S: Ring> Powers<'_, S> {
    fn apply(&mut self, value: &mut S, exponent: u32) {
        if exponent > 0 {
            *value *= &*self.1.get_or_insert(exponent, || self.0.pow(exponent.into()));
        }
    }
}

/// Horner's rule on terms that descend in lex order and agree before `column`.
fn horner<S: Ring>(
    rows: &[&[u32]],
    values: &mut impl Iterator<Item = S>,
    column: usize,
    powers: &mut [Powers<'_, S>],
) -> S {
    // Skipping the columns in which all agree keeps the recursion shallow.
    let (first, last) = (rows[0], rows[rows.len() - 1]);
    let split = (column..first.len()).find(|&k| first[k] != last[k]).unwrap_or(first.len());
    let mut sum = if split == first.len() {
        values.next().expect("each row has a value")
    } else {
        let mut groups = rows.chunk_by(|a, b| a[split] == b[split]);
        let mut sum = horner(groups.next().expect("there is a row"), values, split + 1, powers);
        let mut degree = first[split];
        for group in groups {
            powers[split].apply(&mut sum, degree - group[0][split]);
            sum += horner(group, values, split + 1, powers);
            degree = group[0][split];
        }
        powers[split].apply(&mut sum, degree);
        sum
    };
    (column..split).for_each(|k| powers[k].apply(&mut sum, first[k]));
    sum
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// The value at a point, which needs one coordinate for each variable.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x * y + 1).evaluate(&[2.into(), 3.into()])?, Integer::from(7));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn evaluate(&self, point: &[R]) -> Result<R> {
        if point.iter().any(|coordinate| coordinate.context() != self.base) {
            return Err(Error::ContextMismatch);
        }
        self.evaluate_in(point, R::clone)
    }

    /// The value at a point of another ring, into which `embed` maps the coefficients. With
    /// polynomials as the coordinates this substitutes for all the variables at once.
    pub fn evaluate_in<S: Ring>(&self, point: &[S], embed: impl Fn(&R) -> S) -> Result<S> {
        if point.len() != self.variables.count() {
            return Err(Error::Shape("a point needs one coordinate for each variable"));
        }
        if self.is_zero() {
            return Ok(embed(&R::zero_in(&self.base)));
        }
        let sorted = self.moved_to::<Variables>(&Variables::lex(point.len()));
        let table = sorted.table();
        let mut powers: Vec<_> = point.iter().map(|x| Powers(x, Keyed::new())).collect();
        let rows: Vec<_> = table.rows().collect();
        Ok(horner(&rows, &mut sorted.coefficients.iter().map(embed), 0, &mut powers))
    }

    /// Replaces one variable by a constant. Panics if that belongs to another ring.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x * y + 1).evaluate_at(0, &2.into()).to_string(), "2*y + 1");
    /// ```
    #[track_caller]
    pub fn evaluate_at(&self, variable: usize, value: &R) -> Self {
        let (mut powers, mut values) = (Powers(value, Keyed::new()), self.coefficients.clone());
        values.iter_mut().zip(self.column(variable)).for_each(|(c, e)| powers.apply(c, e));
        let table = self.table().map(self.variables.count(), |old, new| {
            new.copy_from_slice(old);
            new[variable] = 0;
        });
        self.with_table(&table, values)
    }

    /// Replaces one variable by a polynomial. Panics as `*` does.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x * &y).substitute(0, &(y + 1)).to_string(), "y^2 + y");
    /// ```
    #[doc(alias = "subs")]
    #[track_caller]
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        self.assert_ring_of(value);
        let mut powers = Powers(value, Keyed::new());
        let (mut sum, mut degree) = (self.to_zero(), None);
        for (power, coefficient) in self.coefficients_in(variable) {
            powers.apply(&mut sum, degree.map_or(0, |degree: u32| degree - power));
            (sum, degree) = (sum + coefficient, Some(power));
        }
        powers.apply(&mut sum, degree.unwrap_or(0));
        sum
    }
}

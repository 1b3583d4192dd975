//! Rank, echelon forms and the PLUQ decomposition.

use alloc::vec::Vec;

use super::blocked::{Elements, Factored, complement};
use super::in_place::{self, Clear};
use super::words::{HalfWords, InCells, Words};
use super::{Matrix, dixon};
use crate::base::{Monitor, Result};
use crate::domain::fraction::{common_denominator, over_denominator};
use crate::domain::{Integer, Rational};
use crate::structure::specialize::{Expandable, FractionField, Same, Task, WordRing};
use crate::structure::{Field, FiniteField, IntegralDomain, Ring};
use crate::thresholds::matrix::{MODULAR, POLYNOMIAL_SHAPE};

/// A row echelon form in which each pivot is alone in its column, and all pivots are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Echelon<R: Ring> {
    pub(super) form: Matrix<R>,
    pub(super) pivots: Vec<usize>,
}

impl<R: Ring> Echelon<R> {
    /// Pads the non-zero rows with zeros to the shape of `original`.
    pub(super) fn new<S>(mut entries: Vec<R>, pivots: Vec<usize>, original: &Matrix<S>) -> Self
    where
        S: Ring<Context = R::Context>,
    {
        let Matrix { rows, columns, ref context, .. } = *original;
        entries.resize(rows * columns, R::zero_in(context));
        Self { form: Matrix::from_flat(rows, columns, entries, context), pivots }
    }

    /// The form, with as many rows as the original matrix.
    pub fn matrix(&self) -> &Matrix<R> {
        &self.form
    }

    /// The non-zero rows.
    pub fn into_basis(self) -> Matrix<R> {
        self.form.truncated(self.pivots.len())
    }

    /// The column of each non-zero row's first entry.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The value of the pivots: this form divided by it is the reduced echelon form.
    pub fn denominator(&self) -> R {
        let one = || R::one_in(&self.form.context);
        self.pivots.first().map_or_else(one, |&j| self.form[(0, j)].clone())
    }
}

/// A matrix of rank `r` whose rows and columns, put in order, are the product `lower * upper`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pluq<F: Ring> {
    row_order: Vec<usize>,
    lower: Matrix<F>,
    upper: Matrix<F>,
    column_order: Vec<usize>,
}

impl<F: Ring> Pluq<F> {
    /// The original index of each row of the product.
    pub fn row_order(&self) -> &[usize] {
        &self.row_order
    }

    /// The lower triangular factor of `r` columns, with ones on its diagonal.
    pub fn lower(&self) -> &Matrix<F> {
        &self.lower
    }

    /// The upper triangular factor of `r` rows, without a zero on its diagonal.
    pub fn upper(&self) -> &Matrix<F> {
        &self.upper
    }

    /// The original index of each column of the product. The first `r` are the pivots of the
    /// echelon form.
    pub fn column_order(&self) -> &[usize] {
        &self.column_order
    }
}

impl<R: Ring> Matrix<R> {
    /// The rank, which is that over the field of fractions.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[1, 2], [2, 4]]);
    /// assert_eq!(a.rank(), 1);
    /// ```
    pub fn rank(&self) -> usize
    where
        R: IntegralDomain,
    {
        R::specialize_domain(Rank(self))
    }
}

impl<R: IntegralDomain> Matrix<R> {
    /// A multiple of the reduced echelon form over the field of fractions, found without leaving
    /// the ring. No entry is larger than a minor.
    pub fn fraction_free_echelon(&self) -> Echelon<R> {
        self.fraction_free_with(&Monitor::new()).expect("nobody cancels")
    }

    pub(super) fn fraction_free_with(&self, monitor: &Monitor) -> Result<Echelon<R>> {
        monitor.check()?;
        R::specialize(FractionFree(self, monitor))
    }
}

struct FractionFree<'a, R: Ring>(&'a Matrix<R>, &'a Monitor);

impl<R: IntegralDomain> Task<R> for FractionFree<'_, R> {
    type Output = Result<Echelon<R>>;

    fn general(self) -> Self::Output {
        let mut form = self.0.clone();
        in_place::eliminate(&mut form.entries, &mut [], self.0.rows, Clear::All, &self.0.context)
            .expect("the ring is a domain");
        let pivots = form.rows().map_while(|row| row.iter().position(|x| !x.is_zero())).collect();
        Ok(Echelon { form, pivots })
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        if self.0.is_large() {
            same.back(dixon::echelon(same.view(self.0), self.1))
        } else {
            self.general()
        }
    }
}

impl<R: Ring> Matrix<R> {
    /// Whether a modular algorithm repays itself over the integers.
    pub(super) fn is_large(&self) -> bool {
        self.rows.min(self.columns) >= MODULAR
    }

    /// Each row times its least common denominator, and those denominators.
    pub(super) fn clear_rows(&self) -> (Matrix<R::Base>, Vec<R::Base>)
    where
        R: FractionField,
    {
        let (rows, scales): (Vec<_>, Vec<_>) =
            self.rows().map(|row| common_denominator(row, &self.context)).unzip();
        let entries = rows.into_iter().flatten().collect();
        (Matrix::from_flat(self.rows, self.columns, entries, &self.context), scales)
    }

    /// This matrix's reduced echelon form, from a multiple of it.
    fn in_lowest_terms(&self, multiple: Echelon<R::Base>) -> Echelon<R>
    where
        R: FractionField,
    {
        let basis = &multiple.form.entries[..multiple.rank() * self.columns];
        Echelon::new(over_denominator(basis, &multiple.denominator()), multiple.pivots, self)
    }

    pub(super) fn factored<'s>(&self, field: &'s Elements<'s, R>) -> Factored<'s, Elements<'s, R>>
    where
        R: Field,
    {
        Factored::new(field, self.entries.clone(), self.rows, self.columns)
    }
}

impl<F: Ring> Matrix<F> {
    /// The reduced row echelon form.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let echelon = "[[2, 4, 1], [1, 2, 3]]".parse::<Matrix<Z<5>>>()?.echelon();
    /// assert_eq!(echelon.matrix().to_string(), "[[1, 2, 3], [0, 0, 0]]");
    /// assert_eq!(echelon.pivots(), [0]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("rref", "echelon_form"))]
    pub fn echelon(&self) -> Echelon<F>
    where
        F: Field,
    {
        self.echelon_with(&Monitor::new()).expect("nobody cancels")
    }

    /// The PLUQ decomposition, for any shape and rank.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Rational>::from([[1, 2], [2, 4]]);
    /// let parts = a.pluq();
    /// assert_eq!(parts.lower() * parts.upper(), a);
    /// ```
    #[doc(alias = "lu")]
    pub fn pluq(&self) -> Pluq<F>
    where
        F: Field,
    {
        let (entries, row_order, mut column_order) = F::specialize(Decompose(self));
        let (rank, context) = (column_order.len(), &self.context);
        column_order.extend(complement(&column_order, self.columns));
        let at = |i: usize, j: usize| entries[i * self.columns + column_order[j]].clone();
        let lower = Self::from_fn(self.rows, rank, context, |i, j| {
            if i > j { -at(i, j) } else { F::from_u64_in((i == j).into(), context) }
        });
        let upper = Self::from_fn(rank, self.columns, context, |i, j| {
            if i > j { F::zero_in(context) } else { at(i, j) }
        });
        Pluq { row_order, lower, upper, column_order }
    }
}

impl<F: Field> Matrix<F> {
    /// [`echelon`](Self::echelon) under a monitor.
    pub fn echelon_with(&self, monitor: &Monitor) -> Result<Echelon<F>> {
        monitor.check()?;
        F::specialize(Reduce(self, monitor))
    }
}

struct Rank<'a, R: Ring>(&'a Matrix<R>);

impl<R: IntegralDomain> Task<R> for Rank<'_, R> {
    type Output = usize;

    fn general(self) -> usize {
        let Matrix { entries, rows, context, .. } = self.0;
        let found =
            in_place::eliminate(&mut entries.clone(), &mut [], *rows, Clear::Below, context);
        found.expect("the ring is a domain").rank
    }

    fn expandable(self) -> usize
    where
        R: Expandable,
    {
        let is_large = self.0.rows.min(self.0.columns) >= POLYNOMIAL_SHAPE;
        is_large.then(|| self.0.polynomial_rank()).flatten().unwrap_or_else(|| self.general())
    }

    fn integers(self, same: Same<R>) -> usize {
        if let Some(sparse) = self.0.mostly_zeros() {
            return sparse.rank();
        }
        let a: &Matrix<Integer> = same.view(self.0);
        if a.is_large() {
            return dixon::rank(a);
        }
        let tall =
            || if a.rows < a.columns { a.transpose().tall_echelon() } else { a.tall_echelon() };
        a.repays_a_prime().then(tall).flatten().map_or_else(|| self.general(), |form| form.rank())
    }

    fn field(self) -> usize
    where
        R: Field,
    {
        self.0.factored(&Elements(&self.0.context)).pivots.len()
    }

    fn fractions(self) -> usize
    where
        R: FractionField,
    {
        R::Base::specialize(Rank(&self.0.clear_rows().0))
    }

    fn word_field(self) -> usize
    where
        R: WordRing + FiniteField,
    {
        if let Some(sparse) = self.0.mostly_zeros() {
            return sparse.rank();
        }
        if let Some((field, words)) = HalfWords::of(self.0) {
            return field.factored(words, self.0.rows, self.0.columns).pivots.len();
        }
        let (field, words) = Words::of(self.0);
        field.pivots(words, self.0.rows, self.0.columns).len()
    }
}

struct Reduce<'a, F: Ring>(&'a Matrix<F>, &'a Monitor);

impl<F: Field> Task<F> for Reduce<'_, F> {
    type Output = Result<Echelon<F>>;

    fn general(self) -> Self::Output {
        let (entries, pivots) = self.0.factored(&Elements(&self.0.context)).into_reduced();
        Ok(Echelon::new(entries, pivots, self.0))
    }

    fn fractions(self) -> Self::Output
    where
        F: FractionField,
    {
        Ok(self.0.in_lowest_terms(self.0.clear_rows().0.fraction_free_with(self.1)?))
    }

    fn rationals(self, same: Same<F>) -> Self::Output
    where
        F: FractionField,
    {
        let a: &Matrix<Rational> = same.view(self.0);
        let cleared = a.clear_rows().0;
        let is_tall = !a.is_large() && a.rows >= a.columns && cleared.repays_a_prime();
        let found = is_tall.then(|| cleared.tall_echelon()).flatten();
        Ok(same
            .back(a.in_lowest_terms(found.map_or_else(|| cleared.fraction_free_with(self.1), Ok)?)))
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing + FiniteField,
    {
        if let Some((field, words)) = HalfWords::of(self.0) {
            let (words, pivots) = field.reduced(words, self.0.rows, self.0.columns);
            return Ok(Echelon::new(field.elements(words), pivots, self.0));
        }
        let (field, words) = Words::of(self.0);
        let (words, pivots) = field.reduced(words, self.0.rows, self.0.columns);
        Ok(Echelon::new(field.elements(words), pivots, self.0))
    }
}

/// The entries, the order of the rows and the pivots of a [`Factored`].
struct Decompose<'a, F: Ring>(&'a Matrix<F>);

impl<F: Field> Task<F> for Decompose<'_, F> {
    type Output = (Vec<F>, Vec<usize>, Vec<usize>);

    fn general(self) -> Self::Output {
        let field = Elements(&self.0.context);
        let Factored { entries, order, pivots, .. } = self.0.factored(&field);
        (entries, order, pivots)
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing + FiniteField,
    {
        let (field, words) = Words::of(self.0);
        let factored = field.factored(words, self.0.rows, self.0.columns);
        (field.elements(factored.entries), factored.order, factored.pivots)
    }
}

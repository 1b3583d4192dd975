//! Determinants and characteristic polynomials: the choice of algorithm for each kind of ring.

use alloc::vec;
use alloc::vec::Vec;

use super::blocked::{self, Elements};
use super::in_place::{self, Clear};
use super::words::{HalfWords, InCells, Words};
use super::{Matrix, SparseMatrix, multimodular};
use crate::base::{Monitor, Result};
use crate::domain::Quotient;
use crate::domain::fraction::common_denominator;
use crate::integer::Integer;
use crate::integer::sums::Sums;
use crate::poly::Poly;
use crate::structure::specialize::{Expandable, FractionField, Same, Task, WordRing};
use crate::structure::{CommutativeRing, Field, FiniteField, Ring, bulk};
use crate::thresholds::matrix::{BY_MINORS, MODULAR, MODULAR_DETERMINANT_BITS, POLYNOMIAL_SHAPE};
use crate::thresholds::poly::is_on_heap;

impl<R: CommutativeRing> Matrix<R> {
    /// The determinant of a square matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.determinant()?, Integer::from(-2));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "det")]
    pub fn determinant(&self) -> Result<R> {
        self.determinant_with(&Monitor::new())
    }

    /// [`determinant`](Self::determinant) under a monitor.
    pub fn determinant_with(&self, monitor: &Monitor) -> Result<R> {
        self.size()?;
        monitor.check()?;
        // Looking for blocks would show beside the elimination of words.
        if self.rows <= BY_MINORS || !is_on_heap::<R>() || self.zero_count() + 1 < self.rows {
            return R::specialize(Determinant(self, monitor));
        }
        let Some(blocks) = self.pattern().blocks() else { return Ok(R::zero_in(&self.context)) };
        let mut product = R::from_i64_in(if blocks.is_odd { -1 } else { 1 }, &self.context);
        for [rows, columns] in &blocks.parts {
            let block = if rows.len() == self.rows { self } else { &self.select(rows, columns) };
            product *= R::specialize(Determinant(block, monitor))?;
        }
        Ok(product)
    }

    /// `det(x - self)` for a square matrix.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.characteristic_polynomial()?.to_string(), "x^2 - 5*x - 2");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "charpoly")]
    pub fn characteristic_polynomial(&self) -> Result<Poly<R>> {
        self.characteristic_polynomial_with(&Monitor::new())
    }

    /// [`characteristic_polynomial`](Self::characteristic_polynomial) under a monitor.
    pub fn characteristic_polynomial_with(&self, monitor: &Monitor) -> Result<Poly<R>> {
        self.size()?;
        monitor.check()?;
        let quarters = if is_on_heap::<R>() { 1 } else { 3 };
        if self.rows > BY_MINORS && 4 * self.zero_count() >= quarters * self.entries.len() {
            return SparseMatrix::from(self).characteristic_polynomial_with(monitor);
        }
        Ok(Poly::from_vec(self.dense_characteristic(monitor)?, &self.context))
    }

    /// The coefficients of the characteristic polynomial, without regard to zeros.
    pub(super) fn dense_characteristic(&self, monitor: &Monitor) -> Result<Vec<R>> {
        R::specialize(Characteristic(self, monitor))
    }

    fn zero_count(&self) -> usize {
        self.entries.iter().filter(|entry| entry.is_zero()).count()
    }

    /// The characteristic polynomial below its leading one, without a division.
    fn berkowitz(&self) -> Vec<R> {
        let [mut output, mut a, mut b, mut c] =
            core::array::from_fn(|_| vec![R::zero_in(&self.context); self.rows]);
        in_place::berkowitz(&self.entries, &mut output, [&mut a, &mut b, &mut c], &self.context);
        output
    }

    /// Laplace's expansion. Each set of columns gives one minor of the first rows, found once. `sum`
    /// adds up products.
    fn by_minors(&self, mut sum: impl FnMut(&[(&R, &R)]) -> R) -> R {
        let negated: Vec<_> = self.entries.iter().map(|entry| -entry.clone()).collect();
        let mut minors = Vec::with_capacity(1 << self.rows);
        minors.push(R::one_in(&self.context));
        for set in 1..1usize << self.rows {
            let (count, mut rest) = (set.count_ones() as usize, set);
            let mut terms = [(&minors[0], &minors[0]); BY_MINORS];
            for (place, term) in terms[..count].iter_mut().enumerate() {
                let (j, entries) = (rest.ilog2() as usize, [&self.entries, &negated][place % 2]);
                *term = (&entries[(count - 1) * self.columns + j], &minors[set ^ (1 << j)]);
                rest ^= 1 << j;
            }
            minors.push(sum(&terms[..count]));
        }
        minors.pop().expect("the empty minor is there")
    }

    fn word_lift(&self) -> Matrix<Integer>
    where
        R: WordRing,
    {
        self.map(&(), |entry| entry.to_word().into())
    }
}

impl Matrix<Quotient<Integer>> {
    fn lifted(&self) -> Matrix<Integer> {
        self.map(&(), |entry| entry.value().clone())
    }
}

struct Determinant<'a, R: Ring>(&'a Matrix<R>, &'a Monitor);

impl<R: CommutativeRing> Task<R> for Determinant<'_, R> {
    type Output = Result<R>;

    fn general(self) -> Result<R> {
        let a = self.0;
        if a.rows <= BY_MINORS {
            return Ok(a.by_minors(|terms| {
                let mut sum = R::zero_in(&a.context);
                terms.iter().for_each(|(entry, minor)| sum.add_mul(entry, minor));
                sum
            }));
        }
        let mut work = a.entries.clone();
        Ok(match in_place::eliminate(&mut work, &mut [], a.rows, Clear::Below, &a.context) {
            Some(found) => found.determinant(a.rows),
            None => in_place::determinant_from(&a.berkowitz(), &a.context),
        })
    }

    fn expandable(self) -> Result<R>
    where
        R: Expandable,
    {
        let found = if self.0.rows < POLYNOMIAL_SHAPE {
            None
        } else {
            self.0.polynomial_determinant(self.1)?
        };
        found.map_or_else(|| self.general(), Ok)
    }

    fn integers(self, same: Same<R>) -> Result<R> {
        let (a, mut sums) = (same.view::<_, Matrix<Integer>>(self.0), Sums::default());
        if let Some(sparse) = a.mostly_zeros() {
            return same.back(sparse.determinant_with(self.1));
        }
        match a.rows {
            MODULAR.. => same.back(super::dixon::determinant(a, self.1)),
            ..=BY_MINORS => {
                Ok(same.back(a.by_minors(|terms| sums.of_products(terms.iter().copied()))))
            }
            n if n * a.entry_bits() >= MODULAR_DETERMINANT_BITS => {
                same.back(super::dixon::determinant(a, self.1))
            }
            _ => self.general(),
        }
    }

    fn integer_residues(self, same: Same<R>) -> Result<R> {
        if self.0.rows < MODULAR {
            return self.general();
        }
        let lifted = same.view::<_, Matrix<Quotient<Integer>>>(self.0).lifted();
        Ok(R::from_integer_in(&lifted.determinant_with(self.1)?, &self.0.context))
    }

    fn field(self) -> Result<R>
    where
        R: Field,
    {
        Ok(self.0.factored(&Elements(&self.0.context)).determinant())
    }

    fn fractions(self) -> Result<R>
    where
        R: FractionField,
    {
        let (cleared, scales) = self.0.clear_rows();
        let numerator = cleared.determinant_with(self.1)?;
        Ok(R::from_parts(numerator, bulk::product(scales, &self.0.context)))
    }

    fn word_ring(self) -> Result<R>
    where
        R: WordRing,
    {
        Ok(R::from_integer_in(&self.0.word_lift().determinant_with(self.1)?, &self.0.context))
    }

    fn word_field(self) -> Result<R>
    where
        R: WordRing + FiniteField,
    {
        if let Some(sparse) = self.0.mostly_zeros() {
            return sparse.determinant_with(self.1);
        }
        if let Some((field, words)) = HalfWords::of(self.0) {
            return Ok(field.element(field.factored(words, self.0.rows, self.0.rows).determinant()));
        }
        let (field, words) = Words::of(self.0);
        Ok(field.element(field.determinant(words, self.0.rows)))
    }
}

/// The coefficients of the characteristic polynomial.
struct Characteristic<'a, R: Ring>(&'a Matrix<R>, &'a Monitor);

impl<R: CommutativeRing> Task<R> for Characteristic<'_, R> {
    type Output = Result<Vec<R>>;

    fn general(self) -> Self::Output {
        let mut coefficients = self.0.berkowitz();
        coefficients.push(R::one_in(&self.0.context));
        Ok(coefficients)
    }

    fn expandable(self) -> Self::Output
    where
        R: Expandable,
    {
        let found = if self.0.rows < POLYNOMIAL_SHAPE {
            None
        } else {
            self.0.polynomial_characteristic(self.1)?
        };
        found.map_or_else(|| self.general(), Ok)
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        if self.0.rows < MODULAR {
            return self.general();
        }
        same.back(multimodular::characteristic(same.view(self.0), self.1))
    }

    fn integer_residues(self, same: Same<R>) -> Self::Output {
        if self.0.rows < MODULAR {
            return self.general();
        }
        let lifted = same.view::<_, Matrix<Quotient<Integer>>>(self.0).lifted();
        let coefficients = multimodular::characteristic(&lifted, self.1)?;
        Ok(coefficients.iter().map(|c| R::from_integer_in(c, &self.0.context)).collect())
    }

    fn finite_field(self) -> Self::Output
    where
        R: FiniteField,
    {
        let Matrix { entries, rows, context, .. } = self.0;
        if blocked::has_long_residues::<R>(context)
            && let Some(polynomial) = self.0.cyclic_polynomial()?
        {
            return Ok(polynomial.into_coefficients());
        }
        Ok(blocked::characteristic(&Elements(context), entries.clone(), *rows))
    }

    fn fractions(self) -> Self::Output
    where
        R: FractionField,
    {
        let Matrix { rows: n, ref entries, ref context, .. } = *self.0;
        let (numerators, scale) = common_denominator(entries, context);
        let cleared = Matrix::from_flat(n, n, numerators, context);
        let coefficients =
            R::Base::specialize(Characteristic(&cleared, self.1))?.into_iter().enumerate();
        Ok(coefficients.map(|(i, c)| R::from_parts(c, scale.pow((n - i) as u64))).collect())
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        let (field, words) = Words::of(self.0);
        Ok(field.elements(field.characteristic(words, self.0.rows)))
    }
}

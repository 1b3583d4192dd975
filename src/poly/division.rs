//! Long, Newton, exact and pseudo-division.

use alloc::vec::Vec;

use super::{BinaryPoly, Poly};
use crate::base::small::both;
use crate::base::{Error, Result, checkpoint};
use crate::domain::{Integer, kronecker, word_bulk, word_poly};
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{CommutativeRing, Field, FiniteField, Ring};
use crate::thresholds::poly::{
    CLEARED_DIVISION, DOT_DIVISION, KRONECKER_DIVISION, NEWTON_DIVISION, SERIES_RECURRENCE,
    SHORT_DIVISION, VECTOR_DIVISION,
};

impl<R: CommutativeRing> Poly<R> {
    /// The quotient and the remainder over any ring, by a divisor whose leading coefficient is a
    /// unit; otherwise [`Error::NotInvertible`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Integer>::x();
    /// assert_eq!(x.pow(2).try_div_rem(&(&x - 3))?, (&x + 3, 9.into()));
    /// assert!(x.pow(2).try_div_rem(&(2 * x)).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let inverse = self.check_divisor(divisor)?.inverse_vartime().ok_or(Error::NotInvertible)?;
        if self.len() > SHORT_DIVISION
            && let Some((a, b)) =
                BinaryPoly::pack(self).and_then(|a| Some((a, BinaryPoly::pack(divisor)?)))
        {
            let (quotient, remainder) = a.div_rem(&b);
            return Ok((quotient.unpack(&self.context), remainder.unpack(&self.context)));
        }
        let length = (self.len() + 1).saturating_sub(divisor.len());
        if let Some(parts) = R::specialize(Special(self, divisor, &inverse, length)) {
            return Ok(parts.map(|part| Self::from_vec(part, &self.context)).into());
        }
        if self.prefers_newton(length.min(divisor.len())) {
            // Two rounds cost less than the last step of the inverse.
            let block = length.div_ceil(2).min(divisor.len());
            let series = divisor.reversed(divisor.len()).inverse_series(block)?;
            return Ok(self.clone().newton_div_rem(divisor, &series, block));
        }
        if length.min(divisor.deg()) >= DOT_DIVISION && !R::characteristic(&self.context).is_zero()
        {
            return Ok(self.divide_by_dots(divisor, &inverse));
        }
        let division = self.clone().long_division(divisor, |top| Some(top.mul_ref(&inverse)));
        Ok(division.expect("every digit exists"))
    }

    /// `(q, r)` with `lc(divisor)^(deg self - deg divisor + 1) * self == q * divisor + r`, which
    /// needs no division of coefficients. A dividend of lower degree is its own remainder.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Integer>::x();
    /// assert_eq!(x.pow(2).pseudo_div_rem(&(2 * &x + 1))?, (2 * x - 1, 1.into()));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("pseudo_divrem", "pseudo_quo_rem"))]
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let lead = self.check_divisor(divisor)?;
        let tail = &divisor.coefficients[..divisor.deg()];
        let (mut rest, mut digits) = (self.coefficients.clone(), Vec::new());
        // Coefficients below the window get their powers of `lead` when they enter it.
        let mut power = R::one_in(&self.context);
        for start in (0..(self.len() + 1).saturating_sub(divisor.len())).rev() {
            checkpoint();
            rest[start] *= &power;
            let top = rest.pop().expect("the dividend is as long as the divisor");
            R::scale_slice(&mut rest[start..], lead);
            R::axpy(&mut rest[start..], &-top.clone(), tail);
            digits.push(top);
            power *= lead;
        }
        digits.reverse();
        power = R::one_in(&self.context);
        for digit in digits.iter_mut().skip(1) {
            power *= lead;
            *digit *= &power;
        }
        Ok((Self::from_vec(digits, &self.context), Self::from_vec(rest, &self.context)))
    }

    /// The inverse modulo `x^length`, by Newton's iteration; [`Error::NotInvertible`] unless the
    /// constant term is a unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, -1, -1]).inverse_series(6)?, Poly::from([1, 1, 2, 3, 5, 8]));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "inv_series")]
    pub fn inverse_series(&self, length: usize) -> Result<Self> {
        if length > SERIES_RECURRENCE {
            let known = length.div_ceil(2);
            let inverse = self.inverse_series(known)?;
            let error = self.mul_truncated(&inverse, length).shifted_down(known);
            return Ok(&inverse - inverse.mul_truncated(&error, length - known).shifted_up(known));
        }
        let first = self.coefficient(0).inverse_vartime().ok_or(Error::NotInvertible)?;
        // Kept from the top down, so that each term is one dot product.
        let mut terms = alloc::vec![first.clone(); length];
        for k in (0..length.saturating_sub(1)).rev() {
            let count = (length - 1 - k).min(self.deg());
            let known = self.coefficients.get(1..=count).unwrap_or(&[]);
            terms[k] = -R::dot(known, &terms[k + 1..][..count], &self.context) * &first;
        }
        terms.reverse();
        Ok(Self::from_vec(terms, &self.context))
    }

    fn check_divisor<'a>(&self, divisor: &'a Self) -> Result<&'a R> {
        if self.context != divisor.context {
            return Err(Error::ContextMismatch);
        }
        divisor.leading_coefficient().ok_or(Error::DivisionByZero)
    }

    /// In characteristic zero the inverse series has far larger coefficients than the quotient.
    pub(super) fn prefers_newton(&self, length: usize) -> bool {
        length >= NEWTON_DIVISION && !R::characteristic(&self.context).is_zero()
    }

    /// Division given the inverse of the reversed divisor modulo `x^block`; each round finds `block`
    /// coefficients of the quotient.
    pub(super) fn newton_div_rem(
        mut self,
        divisor: &Self,
        series: &Self,
        block: usize,
    ) -> (Self, Self) {
        let mut quotient = Self::zero_in(&self.context);
        while self.len() >= divisor.len() {
            let length = block.min(self.len() - divisor.deg());
            let shift = self.len() - divisor.deg() - length;
            let top = self.coefficients[self.len() - length..].iter().rev().cloned().collect();
            let part =
                Self::from_vec(top, &self.context).mul_truncated(series, length).reversed(length);
            self.coefficients.truncate(shift + divisor.deg());
            self.combine(&part.mul_truncated(divisor, divisor.deg()), shift, R::sub_slices);
            quotient.combine(&part, shift, R::add_slices);
        }
        (quotient, self)
    }

    /// Long division by columns, so that residues are reduced once a coefficient rather than once a
    /// product. `inverse` is that of the divisor's leading coefficient.
    fn divide_by_dots(&self, divisor: &Self, inverse: &R) -> (Self, Self) {
        let degree = divisor.deg();
        let falling: Vec<R> = divisor.coefficients[..degree].iter().rev().cloned().collect();
        let mut digits = self.coefficients[degree..].to_vec();
        for k in (0..digits.len()).rev() {
            let count = (digits.len() - 1 - k).min(degree);
            let owed = R::dot(&digits[k + 1..][..count], &falling[..count], &self.context);
            digits[k] -= owed;
            digits[k] *= inverse;
        }
        let quotient = Self::from_vec(digits, &self.context);
        let remainder = self.truncated(degree) - quotient.mul_truncated(divisor, degree);
        (quotient, remainder)
    }

    /// The remainder by a monic modulus whose other terms end at `x^(tail - 1)`, in place.
    pub(super) fn reduced_by_tail(mut self, modulus: &Self, tail: usize) -> Self {
        let (degree, tail) = (modulus.deg(), &modulus.coefficients[..tail]);
        while self.len() > degree {
            if 2 * tail.len() <= degree && self.len() >= degree + DOT_DIVISION {
                let folded = R::convolve(&self.coefficients[degree..], tail);
                self.coefficients.truncate(degree);
                self -= Self::from_vec(folded, &self.context);
            } else {
                let top = self.coefficients.pop().expect("the polynomial is long");
                let start = self.len() - degree;
                R::axpy(&mut self.coefficients[start..][..tail.len()], &-top, tail);
            }
        }
        self.trim();
        self
    }

    /// Long division, in which `digit` divides a coefficient by the divisor's leading one.
    pub(super) fn long_division(
        mut self,
        divisor: &Self,
        digit: impl Fn(&R) -> Option<R>,
    ) -> Option<(Self, Self)> {
        let degree = divisor.deg();
        let tail = &divisor.coefficients[..degree];
        // Each digit takes the place of the coefficient that it cancels.
        for top in (degree..self.len()).rev() {
            checkpoint();
            if !self.coefficients[top].is_zero() {
                let digit = digit(&self.coefficients[top])?;
                R::axpy(&mut self.coefficients[top - degree..top], &-digit.clone(), tail);
                self.coefficients[top] = digit;
            }
        }
        let quotient = self.coefficients.split_off(degree.min(self.len()));
        self.trim();
        Some((Self::from_vec(quotient, &self.context), self))
    }

    pub(super) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() { None } else { R::specialize(ExactQuotient(self, divisor)) }
    }
}

/// The quotient by a divisor that is not zero, if there is no remainder.
struct ExactQuotient<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: CommutativeRing> Task<R> for ExactQuotient<'_, R> {
    type Output = Option<Poly<R>>;

    fn general(self) -> Self::Output {
        let (Self(f, divisor), lead) = (&self, self.1.lead());
        let (quotient, remainder) = match lead.is_unit() {
            true => f.try_div_rem(divisor).ok()?,
            false => (*f).clone().long_division(divisor, |top| top.checked_div(lead))?,
        };
        remainder.is_zero().then_some(quotient)
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        let [a, b]: [&Poly<Integer>; 2] = [same.view(self.0), same.view(self.1)];
        if b.len().min((a.len() + 1).saturating_sub(b.len())) < KRONECKER_DIVISION {
            let in_words =
                (a.len() >= b.len()).then(|| word_poly::divide(&a.coefficients, &b.coefficients));
            return match in_words {
                Some(Ok(quotient)) => quotient.map(|q| same.back(Poly::new(q))),
                _ => self.general(),
            };
        }
        kronecker::divide(&a.coefficients, &b.coefficients).map(|q| same.back(Poly::new(q)))
    }
}

/// A division that has a method of its own in some rings, with the inverse of the divisor's leading
/// coefficient and the length of the quotient.
struct Special<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>, &'a R, usize);

impl<R: Ring> Task<R> for Special<'_, R> {
    type Output = Option<[Vec<R>; 2]>;

    fn general(self) -> Self::Output {
        None
    }

    fn rationals(self, same: Same<R>) -> Self::Output
    where
        R: FractionField,
    {
        (self.3.min(self.1.deg()) >= CLEARED_DIVISION)
            .then(|| same.back(super::rational::div_rem(same.view(self.0), same.view(self.1))))
    }

    fn number_field(self, same: Same<R>) -> Self::Output
    where
        R: Field,
    {
        (self.3 * self.1.deg() >= CLEARED_DIVISION.pow(2) && self.2.is_one()).then_some(())?;
        super::rational::div_rem_numbers(same.view(self.0), same.view(self.1))
            .map(|parts| same.back(parts))
    }

    fn word_ring(self) -> Self::Output
    where
        R: WordRing,
    {
        let is_short = self.3 > 0 && self.0.coefficients.len() <= SHORT_DIVISION;
        (is_short || self.3 >= VECTOR_DIVISION).then_some(())?;
        let [a, b] = both([self.0, self.1], |f| R::peel(&f.coefficients));
        let (m, inverse) = (R::word_modulus(&self.0.context), word_bulk::cell_of(self.2));
        if is_short {
            return Some(crate::kernel::short_poly::divide(&m, a, b, inverse).map(R::wrap_vec));
        }
        Some(crate::kernel::divide::divide(&m, a, b, inverse)?.map(R::wrap_vec))
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        self.word_ring()
    }
}

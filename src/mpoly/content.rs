//! Contents, primitive parts and denominators.

use super::{MPoly, VariableSet};
use crate::domain::fraction::common_denominator;
use crate::structure::specialize::FractionField;
use crate::structure::{CommutativeRing, Field, GcdDomain, bulk};

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// Divides each coefficient by `c`.
    pub(crate) fn checked_div_scalar(&self, c: &R) -> Option<Self> {
        if let Some(inverse) = c.inverse_vartime() {
            return Some(self.clone().scale(&inverse));
        }
        let quotients = self.coefficients.iter().map(|own| own.checked_div(c));
        Some(self.with_coefficients(quotients.collect::<Option<_>>()?, &self.base))
    }

    /// `(g, d)` with `self == g / d` and `d` the least common denominator.
    pub(crate) fn clear_denominators(&self) -> (MPoly<R::Base, V>, R::Base)
    where
        R: FractionField,
    {
        let (numerators, denominator) = common_denominator(&self.coefficients, &self.base);
        (self.with_coefficients(numerators, &self.base), denominator)
    }

    /// `numerator / denominator`.
    pub(crate) fn over(numerator: &MPoly<R::Base, V>, denominator: &R::Base) -> Self
    where
        R: FractionField,
    {
        numerator.map(&numerator.base, |c| R::from_parts(c.clone(), denominator.clone()))
    }
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// The normalized gcd of the coefficients.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((4 * x + 6 * y).content(), Integer::from(2));
    /// ```
    pub fn content(&self) -> R
    where
        R: GcdDomain,
    {
        self.content_with(R::zero_in(&self.base))
    }

    /// The normalized polynomial that is left when the content is divided out.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((4 * x + 6 * y).primitive_part().to_string(), "2*x + 3*y");
    /// ```
    pub fn primitive_part(&self) -> Self
    where
        R: GcdDomain,
    {
        self.split_content().1
    }
}

impl<R: GcdDomain, V: VariableSet> MPoly<R, V> {
    /// The gcd of `content` and the coefficients.
    pub(crate) fn content_with(&self, content: R) -> R {
        bulk::common_divisor(content, &self.coefficients)
    }

    /// `(c, g)` with `self == c * g` and `g` the primitive part.
    pub fn split_content(&self) -> (R, Self) {
        let Some(lead) = self.leading_coefficient() else { return (self.content(), self.clone()) };
        let content = self.content() * lead.unit_part();
        let primitive = self.checked_div_scalar(&content).expect("the content divides");
        (content, primitive)
    }
}

impl<F: CommutativeRing, V: VariableSet> MPoly<F, V> {
    /// This divided by its leading coefficient; zero stays zero.
    pub fn monic(&self) -> Self
    where
        F: Field,
    {
        self.primitive_part()
    }
}

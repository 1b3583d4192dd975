//! Contents, primitive parts and denominators.

use super::Poly;
use crate::domain::fraction::{common_denominator, over_denominator};
use crate::structure::specialize::FractionField;
use crate::structure::{CommutativeRing, Field, GcdDomain, IntegralDomain, bulk};

impl<R: IntegralDomain> Poly<R> {
    /// Divides each coefficient by `c`, which must go exactly.
    pub(crate) fn exact_div_scalar(&self, c: &R) -> Self {
        if c.is_one() {
            return self.clone();
        }
        match c.inverse_vartime() {
            Some(inverse) => self.clone().scale(&inverse),
            None => self.map(&self.context, |coefficient| coefficient.exact_div(c)),
        }
    }
}

impl<R: CommutativeRing> Poly<R> {
    /// The normalized gcd of the coefficients.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([4, 6]).content(), Integer::from(2));
    /// ```
    pub fn content(&self) -> R
    where
        R: GcdDomain,
    {
        bulk::common_divisor(R::zero_in(&self.context), self.coefficients.iter().rev())
    }

    /// The normalized polynomial that is left when the content is divided out.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([4, 6]).primitive_part().to_string(), "3*x + 2");
    /// ```
    pub fn primitive_part(&self) -> Self
    where
        R: GcdDomain,
    {
        self.split_content().1
    }
}

impl<R: GcdDomain> Poly<R> {
    /// `(c, g)` with `self == c * g` and `g` the primitive part.
    pub fn split_content(&self) -> (R, Self) {
        let Some(lead) = self.leading_coefficient() else { return (self.content(), self.clone()) };
        let content = self.content() * lead.unit_part();
        let primitive = self.exact_div_scalar(&content);
        (content, primitive)
    }
}

impl<F: CommutativeRing> Poly<F> {
    /// This divided by its leading coefficient; zero stays zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Rational>::from([4, 6]).monic().to_string(), "x + 2/3");
    /// ```
    #[doc(alias = "make_monic")]
    pub fn monic(&self) -> Self
    where
        F: Field,
    {
        self.leading_coefficient().map_or_else(|| self.clone(), |lead| self.exact_div_scalar(lead))
    }
}

impl<F: CommutativeRing> Poly<F> {
    /// `(g, d)` with `self == g / d` and `d` the least common denominator.
    pub(crate) fn clear_denominators(&self) -> (Poly<F::Base>, F::Base)
    where
        F: FractionField,
    {
        let (numerators, denominator) = common_denominator(&self.coefficients, &self.context);
        (Poly::from_vec(numerators, &self.context), denominator)
    }

    /// `numerator / denominator`.
    pub(crate) fn over(numerator: &Poly<F::Base>, denominator: &F::Base) -> Self
    where
        F: FractionField,
    {
        Self::from_vec(over_denominator(&numerator.coefficients, denominator), &numerator.context)
    }
}

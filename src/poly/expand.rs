//! Polynomials as lists of terms with rational coefficients, for algorithms that ignore their type.

use alloc::vec;

use super::Poly;
use crate::domain::{Quotient, Rational};
use crate::integer::Integer;
use crate::structure::specialize::{
    Expandable, Expansion, FractionField, Same, Task, Terms, WordRing,
};
use crate::structure::{CommutativeRing, FiniteField, Ring};

/// A numerator and a denominator whose quotient in the ring is `c`, if the ring is Z, Q or Z/n.
pub(crate) fn as_fraction<R: Ring>(c: &R) -> Option<[Integer; 2]> {
    R::specialize(AsFraction(c))
}

struct AsFraction<'a, R>(&'a R);

impl<R: Ring> Task<R> for AsFraction<'_, R> {
    type Output = Option<[Integer; 2]>;

    fn general(self) -> Self::Output {
        None
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        Some([same.view::<_, Integer>(self.0).clone(), Integer::ONE])
    }

    fn integer_residues(self, same: Same<R>) -> Self::Output {
        Some([same.view::<_, Quotient<Integer>>(self.0).value().clone(), Integer::ONE])
    }

    fn rationals(self, same: Same<R>) -> Self::Output
    where
        R: FractionField,
    {
        Some(same.view::<_, Rational>(self.0).clone().into_parts().into())
    }

    fn word_ring(self) -> Self::Output
    where
        R: WordRing,
    {
        Some([self.0.to_word().into(), Integer::ONE])
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        self.word_ring()
    }
}

impl<R: CommutativeRing> Expandable for Poly<R> {
    fn expanded(&self) -> Option<Expansion> {
        let terms = self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        terms.map(|(k, c)| Some((vec![k.try_into().ok()?], as_fraction(c)))).collect()
    }

    fn from_expanded(terms: Terms<Integer>, context: &R::Context) -> Self {
        let length = terms.iter().map(|(power, _)| power[0] as usize + 1).max().unwrap_or(0);
        let mut coefficients = vec![R::zero_in(context); length];
        terms.iter().for_each(|(power, c)| {
            coefficients[power[0] as usize] = R::from_integer_in(c, context)
        });
        Self::from_vec(coefficients, context)
    }
}

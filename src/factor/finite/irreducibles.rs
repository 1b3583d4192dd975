//! All the irreducible polynomials of a degree.

use alloc::vec::Vec;

use crate::integer::Integer;
use crate::poly::Poly;
use crate::structure::FiniteField;

impl<F: FiniteField> Poly<F> {
    /// The monic irreducible polynomials of a degree, with the constant term counting fastest.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let cubics: Vec<_> = Poly::<Z<2>>::irreducibles(3, &()).map(|f| f.to_string()).collect();
    /// assert_eq!(cubics, ["x^3 + x + 1", "x^3 + x^2 + 1"]);
    /// ```
    pub fn irreducibles(
        degree: usize,
        context: &F::Context,
    ) -> impl Iterator<Item = Self> + use<F> {
        let context = context.clone();
        let mut wheels: Vec<_> = (0..degree).map(|_| F::elements(&context).skip(1)).collect();
        let start = Self::monomial(F::one_in(&context), degree).into_coefficients();
        let own = context.clone();
        let turn = move |last: &Vec<F>| {
            let mut next = last.clone();
            for (wheel, c) in wheels.iter_mut().zip(&mut next) {
                if let Some(value) = wheel.next() {
                    *c = value;
                    return Some(next);
                }
                (*wheel, *c) = (F::elements(&own).skip(1), F::zero_in(&own));
            }
            None
        };
        core::iter::successors(Some(start), turn)
            .map(move |coefficients| Self::from_vec(coefficients, &context))
            .filter(|f| f.is_irreducible() == Ok(true))
    }

    /// How many there are, by Gauss's formula.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Z<2>>::irreducible_count(8, &()), Integer::from(30));
    /// ```
    pub fn irreducible_count(degree: usize, context: &F::Context) -> Integer {
        // Each element of the extension has one of the divisors as its exact degree.
        let (q, mut exact) = (F::order(context), Vec::<(usize, Integer)>::new());
        for d in (1..=degree).filter(|&d| degree.is_multiple_of(d)) {
            let lower: Integer = exact
                .iter()
                .filter(|(own, _)| d.is_multiple_of(*own))
                .map(|(_, count)| count)
                .sum();
            exact.push((d, q.power(d) - lower));
        }
        exact.pop().map_or(Integer::ZERO, |(d, count)| count / Integer::from(d))
    }
}

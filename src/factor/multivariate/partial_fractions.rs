//! Partial fractions.

use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use crate::base::{Monitor, Result};
use crate::domain::Fraction;
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, FactorialRing, Ring, is_sum};

/// A whole part plus terms `numerator / base^power`, each base irreducible and each numerator
/// reduced modulo its base.
///
/// ```
/// use ringtower::prelude::*;
///
/// let f: Fraction<Poly<Rational>> = "x^3/(x - 1)^2".parse()?;
/// assert_eq!(f.partial_fractions()?.to_string(), "x + 2 + 3/(x - 1) + 1/(x - 1)^2");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PartialFractions<R> {
    whole: R,
    terms: Vec<(R, R, usize)>,
}

impl<R> PartialFractions<R> {
    /// The whole part.
    pub fn whole(&self) -> &R {
        &self.whole
    }

    /// The non-zero terms `(numerator, base, power)`.
    pub fn terms(&self) -> &[(R, R, usize)] {
        &self.terms
    }
}

/// The decomposition of a fraction whose denominator has these irreducible factors.
fn decompose<R: EuclideanDomain>(
    top: &R,
    bottom: &R,
    factors: Vec<(R, usize)>,
) -> PartialFractions<R> {
    let (mut rest, mut terms) = (top.clone(), Vec::new());
    for (base, multiplicity) in factors {
        let power = base.pow(multiplicity as u64);
        let others = bottom.exact_div(&power);
        let inverse = others.inverse_mod(&power).expect("the factors are coprime");
        let mut share = (top.remainder(&power) * inverse).remainder(&power);
        rest.sub_mul(&share, &others);
        let mut digits = vec![];
        for power in (1..=multiplicity).rev() {
            let digit;
            (share, digit) = share.div_rem(&base);
            digits.push((digit, base.clone(), power));
        }
        terms.extend(digits.into_iter().rev().filter(|(digit, ..)| !digit.is_zero()));
    }
    PartialFractions { whole: rest.exact_div(bottom), terms }
}

impl<R: EuclideanDomain + FactorialRing> Fraction<R> {
    /// The partial fractions.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let f: Fraction<Poly<Rational>> = "1/(x^2 - x)".parse()?;
    /// assert_eq!(f.partial_fractions()?.terms().len(), 2);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn partial_fractions(&self) -> Result<PartialFractions<R>> {
        self.partial_fractions_with(&Monitor::new())
    }

    /// [`partial_fractions`](Self::partial_fractions) under a monitor.
    pub fn partial_fractions_with(&self, monitor: &Monitor) -> Result<PartialFractions<R>> {
        let factors = self.denominator().factor_with(monitor)?.into_parts().1;
        Ok(decompose(self.numerator(), self.denominator(), factors))
    }
}

impl<R: FactorsPolynomials, V: VariableSet> Fraction<MPoly<R, V>> {
    /// The partial fractions in one variable, over the rational functions of the others. The bases
    /// are polynomials.
    pub fn partial_fractions_in(&self, variable: usize) -> Result<PartialFractions<Self>> {
        self.partial_fractions_in_with(variable, &Monitor::new())
    }

    /// [`partial_fractions_in`](Self::partial_fractions_in) under a monitor.
    pub fn partial_fractions_in_with(
        &self,
        variable: usize,
        monitor: &Monitor,
    ) -> Result<PartialFractions<Self>> {
        let ([top, bottom], factors) = self.dense_parts(variable, monitor)?;
        let PartialFractions { whole, terms } = decompose(&top, &bottom, factors);
        Ok(Self::gathered(&whole, &terms, variable))
    }

    /// The numerator, the denominator and the factors of that, as polynomials in one of the variables.
    #[expect(clippy::type_complexity)]
    pub(crate) fn dense_parts(
        &self,
        variable: usize,
        monitor: &Monitor,
    ) -> Result<([Poly<Self>; 2], Vec<(Poly<Self>, usize)>)> {
        let dense = |f: &MPoly<R, V>| {
            f.to_univariate(variable).map(|f| Poly::<Self>::over(&f, &f.coefficient(0).to_one()))
        };
        let mut factors = Vec::new();
        for (factor, multiplicity) in
            self.denominator().factor_up_to_content_with(monitor)?.factors()
        {
            factors.extend(Some((dense(factor)?, *multiplicity)).filter(|(f, _)| f.deg() > 0));
        }
        Ok(([dense(self.numerator())?, dense(self.denominator())?], factors))
    }

    /// The way back from [`dense_parts`](Self::dense_parts).
    pub(crate) fn of_dense(f: &Poly<Self>, variable: usize) -> Self {
        let (top, bottom) = f.clear_denominators();
        Self::from(MPoly::from_univariate(&top, variable)) / Self::from(bottom)
    }

    pub(crate) fn gathered(
        whole: &Poly<Self>,
        terms: &[(Poly<Self>, Poly<Self>, usize)],
        variable: usize,
    ) -> PartialFractions<Self> {
        let sparse = |f| Self::of_dense(f, variable);
        let terms =
            terms.iter().map(|(top, base, power)| (sparse(top), sparse(base), *power)).collect();
        PartialFractions { whole: sparse(whole), terms }
    }
}

impl<R: Ring> fmt::Display for PartialFractions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::from_iter(
            (!self.whole.is_zero() || self.terms.is_empty()).then(|| self.whole.to_string()),
        );
        for (numerator, base, power) in &self.terms {
            let (top, base) = (numerator.to_string(), base.to_string());
            let top = if is_sum(&top) || top.contains('/') { format!("({top})") } else { top };
            let base =
                if base.chars().all(char::is_alphanumeric) { base } else { format!("({base})") };
            parts.push(format!("{top}/{}", crate::text::print::power(&base, *power as u64)));
        }
        for (index, part) in parts.iter().enumerate() {
            match part.strip_prefix('-') {
                _ if index == 0 => f.write_str(part),
                Some(magnitude) => write!(f, " - {magnitude}"),
                None => write!(f, " + {part}"),
            }?;
        }
        Ok(())
    }
}

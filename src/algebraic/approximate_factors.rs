//! Factoring over the real and the complex numbers, to any number of decimal places.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::decimal::{bits_for, fixed_point};
use super::{Algebraic, Ball};
use crate::base::{Limits, Monitor, Result};
use crate::domain::Integer;
use crate::poly::Poly;
use crate::text::print;

const MOST_PLACES: u64 = 1 << 20;

/// A leading coefficient times powers of monic irreducible polynomials over R or C, whose
/// coefficients are balls. The degrees and the multiplicities are exact.
///
/// ```
/// use ringtower::{Monitor, algebraic::ApproximateFactorization, prelude::*};
///
/// let f: Poly<Integer> = "2*x^3 - 4".parse()?;
/// let factors = ApproximateFactorization::over_reals(&f, 3, &Monitor::new())?;
/// assert_eq!(factors.to_string(), "2*(x - 1.260)*(x^2 + 1.260*x + 1.587)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ApproximateFactorization {
    leading: Integer,
    factors: Vec<(Vec<Ball>, usize)>,
    places: usize,
}

impl ApproximateFactorization {
    /// Linear and quadratic factors, with every radius below `10^-places / 100`.
    pub fn over_reals(f: &Poly<Integer>, places: usize, monitor: &Monitor) -> Result<Self> {
        Self::new(f, places, monitor, &|root| {
            let size = root.enclosure(1).greatest_size().exponent.max(0) as usize;
            let z = root.enclosure(bits_for(places) + 2 * size + 4);
            match z.parts()[1].mantissa.signum() {
                0 => Some(vec![-z]),
                1 => Some(vec![(&z * z.conjugate()).re(), -(z.re() + z.re())]),
                _ => None,
            }
        })
    }

    /// Linear factors, with every radius below `10^-places / 100`.
    pub fn over_complexes(f: &Poly<Integer>, places: usize, monitor: &Monitor) -> Result<Self> {
        Self::new(f, places, monitor, &|root| Some(vec![-root.to_places(places)]))
    }

    fn new(
        f: &Poly<Integer>,
        places: usize,
        monitor: &Monitor,
        factor_of: &dyn Fn(&Algebraic) -> Option<Vec<Ball>>,
    ) -> Result<Self> {
        Limits::require("the number of places", places as u64, MOST_PLACES)?;
        let mut factors = Vec::new();
        for (root, multiplicity) in f.complex_roots_with(monitor)? {
            monitor.check()?;
            factors.extend(factor_of(&root).map(|factor| (factor, multiplicity)));
        }
        Ok(Self { leading: f.lead().clone(), factors, places })
    }

    /// The leading coefficient of the polynomial.
    pub fn leading_coefficient(&self) -> &Integer {
        &self.leading
    }

    /// Each factor's coefficients below the leading one, from the constant term up, and its
    /// multiplicity.
    pub fn factors(&self) -> &[(Vec<Ball>, usize)] {
        &self.factors
    }

    /// Each factor in decimals, as a polynomial in `x`.
    pub fn printed_factors(&self) -> Vec<String> {
        self.factors.iter().map(|(factor, _)| format!("{}", Factor(factor, self.places))).collect()
    }
}

struct Factor<'a>(&'a [Ball], usize);

impl fmt::Display for Factor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = vec![("1".into(), print::power("x", self.0.len() as u64))];
        for (power, c) in self.0.iter().enumerate().rev() {
            let [re, im] = c.parts().map(|part| fixed_point(&part, self.1));
            terms.push((re, print::power("x", power as u64)));
            terms.extend((!c.is_real()).then(|| (im, "i".into())));
        }
        print::write_sum(f, terms.into_iter())
    }
}

impl fmt::Display for ApproximateFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power =
            |(text, (_, k)): (String, &(_, usize))| print::power(&format!("({text})"), *k as u64);
        let powers: Vec<_> =
            self.printed_factors().into_iter().zip(&self.factors).map(power).collect();
        print::write_sum(f, core::iter::once((&self.leading, powers.join("*"))))
    }
}

//! Unique factorization.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use super::{CommutativeRing, Field, GcdDomain, Ring, bulk, is_sum};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};

/// A unique factorization domain whose elements can be factored.
///
/// # Axioms
/// The factors are irreducible, normalized and distinct, and with the unit their product is the
/// element. See [`laws::factorial_ring`](super::laws::factorial_ring).
///
/// # Example
/// ```
/// use ringtower::prelude::*;
///
/// assert_eq!(Integer::from(360).factor()?.to_string(), "2^3*3^2*5");
/// assert!("x^2 + 1".parse::<Poly<Z<7>>>()?.is_irreducible()?);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a factorial ring",
    label = "elements cannot be factored into irreducibles here",
    note = "`Poly<R>` is factorial when `R: FactorsPolynomials`: finite fields, Z, Q and number fields"
)]
pub trait FactorialRing: GcdDomain {
    /// [`factor`](Self::factor) under a monitor.
    fn factor_with(&self, monitor: &Monitor) -> Result<Factorization<Self>>;

    /// The factorization into irreducibles. That of zero is [`Error::Undefined`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(-360).factor()?.to_string(), "-2^3*3^2*5");
    /// assert_eq!((Poly::<Z<7>>::x().pow(2) - 2).factor()?.to_string(), "(x + 3)*(x + 4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn factor(&self) -> Result<Factorization<Self>> {
        self.factor_with(&Monitor::new())
    }

    /// Whether this is neither zero, nor a unit, nor a product of two non-units.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert!((Poly::<Integer>::x().pow(4) + 1).is_irreducible()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    fn is_irreducible(&self) -> Result<bool> {
        Ok(!self.is_zero() && matches!(self.factor()?.factors(), [(_, 1)]))
    }
}

#[diagnostic::do_not_recommend]
impl<F: Field> FactorialRing for F {
    fn factor_with(&self, _: &Monitor) -> Result<Factorization<Self>> {
        Factorization::require_nonzero(self)?;
        Ok(Factorization::new(self.clone(), Vec::new()))
    }
}

/// A leading constant times powers of distinct factors.
///
/// ```
/// use ringtower::prelude::*;
///
/// let factorization = Integer::from(-360).factor()?;
/// assert_eq!(factorization.to_string(), "-2^3*3^2*5");
/// assert_eq!(factorization.factors()[1], (Integer::from(3), 2));
/// assert_eq!(factorization.product(), Integer::from(-360));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Factorization<R> {
    unit: R,
    factors: Vec<(R, usize)>,
}

impl<R: CommutativeRing> Factorization<R> {
    /// Sorts the factors by [`Ring::listing_order`], merges equal ones and drops zeroth powers.
    pub fn new(unit: R, mut factors: Vec<(R, usize)>) -> Self {
        factors.retain(|(_, multiplicity)| *multiplicity > 0);
        factors.arrange_by(|(a, _), (b, _)| a.listing_order(b));
        let mut merged: Vec<(R, usize)> = Vec::with_capacity(factors.len());
        for (factor, multiplicity) in factors {
            let ties = merged.iter_mut().rev();
            let mut ties = ties.take_while(|(seen, _)| seen.listing_order(&factor).is_eq());
            match ties.find(|(seen, _)| *seen == factor) {
                Some((_, total)) => *total += multiplicity,
                None => merged.push((factor, multiplicity)),
            }
        }
        Self { unit, factors: merged }
    }

    /// The leading constant: a unit, or the content where a function says that it leaves that whole.
    pub fn unit(&self) -> &R {
        &self.unit
    }

    /// The factors with their multiplicities.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(12).factor()?.factors(), [(2.into(), 2), (3.into(), 1)]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn factors(&self) -> &[(R, usize)] {
        &self.factors
    }

    /// The unit and the factors.
    pub fn into_parts(self) -> (R, Vec<(R, usize)>) {
        (self.unit, self.factors)
    }

    /// The element that was factored.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Integer::from(12).factor()?.product(), Integer::from(12));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn product(&self) -> R {
        let powers = self.factors.iter().map(|(f, multiplicity)| f.pow(*multiplicity as u64));
        bulk::product(powers, &self.unit.context()) * &self.unit
    }

    /// With the product of the factors of each multiplicity in their place.
    pub(crate) fn gathered(self) -> Self {
        let mut parts: Vec<(R, usize)> = Vec::new();
        for (factor, multiplicity) in self.factors {
            match parts.iter_mut().find(|(_, own)| *own == multiplicity) {
                Some((part, _)) => *part *= factor,
                None => parts.push((factor, multiplicity)),
            }
        }
        Self::new(self.unit, parts)
    }

    pub(crate) fn require_nonzero(element: &R) -> Result<()> {
        if element.is_zero() { Err(Error::Undefined("zero has no factorization")) } else { Ok(()) }
    }
}

impl<R: Ring> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            let unit = self.unit.to_string();
            match unit.as_str() {
                _ if self.factors.is_empty() => return f.write_str(&unit),
                "1" if matches!(self.factors[..], [(_, 1)]) => {
                    return write!(f, "{}", self.factors[0].0);
                }
                "1" => {}
                "-1" => f.write_str("-")?,
                _ if is_sum(&unit) => write!(f, "({unit})*")?,
                _ => write!(f, "{unit}*")?,
            }
            for (index, (factor, multiplicity)) in self.factors.iter().enumerate() {
                let (star, text) = (if index > 0 { "*" } else { "" }, factor.to_string());
                if text.chars().all(|c| c.is_alphanumeric() || c == '_') {
                    write!(f, "{star}{text}")?;
                } else {
                    write!(f, "{star}({text})")?;
                }
                if *multiplicity > 1 {
                    write!(f, "^{multiplicity}")?;
                }
            }
            Ok(())
        })
    }
}

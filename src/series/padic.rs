//! p-adic numbers and integers, with their precision.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;
use core::str::FromStr;

use super::periodic::{digits_of, from_digits};
use super::{ConstPrime, Prime, RuntimePrime};
use crate::base::{Error, Limits, Result};
use crate::domain::{Integer, Quotient, Rational};
use crate::ring_ops;
use crate::structure::operators::assert_same_ring;
use crate::structure::{CommutativeRing, EuclideanDomain, Ring};
use crate::text::{fault, print};

const PRECISION_BITS: u64 = 1 << 24;

/// A p-adic number known up to `O(p^precision)`. Each operation keeps exactly the digits that its
/// operands determine.
///
/// `==` compares digits and precision. Since `x - x` is only `O(p^precision)`, these values do not
/// obey a ring's axioms, and are no [`Ring`]; [`PadicInteger::residue`] gives one. Operators panic
/// on different primes, and `/` on a divisor without a non-zero digit.
///
/// ```
/// use ringtower::{prelude::*, series::{Padic, Qp, RuntimePrime}};
///
/// let x = Qp::<5>::new(&"-2/3".parse()?, 4)?;
/// assert_eq!(x.to_string(), "1 + 3*5 + 5^2 + 3*5^3 + O(5^4)");
/// assert_eq!((&x * &x).to_rational(), Some("4/9".parse()?));
///
/// let two = Padic::new_in(&Rational::from(2), 3, &RuntimePrime::new(7)?)?;
/// assert_eq!(two.sqrt()?.to_string(), "3 + 7 + 2*7^2 + O(7^3)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Padic<P = RuntimePrime> {
    /// Reduced modulo `p^(precision - shift)`, and prime to p unless that power is one.
    pub(super) unit: Integer,
    pub(super) shift: i64,
    pub(super) precision: i64,
    pub(super) prime: P,
}

/// The p-adic numbers for a prime in the type.
pub type Qp<const P: u64> = Padic<ConstPrime<P>>;
/// The p-adic integers for a prime in the type.
pub type Zp<const P: u64> = PadicInteger<ConstPrime<P>>;

/// The exponent of `p` in a non-zero `n`, and the rest.
pub(super) fn split_power(n: &Integer, p: &Integer) -> (i64, Integer) {
    let Some(quotient) = n.checked_div(p) else { return (0, n.clone()) };
    let (half, rest) = split_power(&quotient, &p.square());
    rest.checked_div(p).map_or((2 * half + 1, rest), |rest| (2 * half + 2, rest))
}

pub(super) fn require_precision(digits: u64, p: &Integer) -> Result<()> {
    Limits::require("the precision in bits", digits.saturating_mul(p.bits() as u64), PRECISION_BITS)
}

impl<const P: u64> Qp<P> {
    /// `value + O(P^precision)`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::Qp;
    /// assert_eq!(Qp::<5>::new(&(-1).into(), 3)?.to_string(), "4 + 4*5 + 4*5^2 + O(5^3)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn new(value: &Rational, precision: i64) -> Result<Self> {
        Self::new_in(value, precision, &ConstPrime)
    }
}

impl<P: Prime> Padic<P> {
    /// `n * p^shift + O(p^precision)`.
    pub(super) fn normalized(n: Integer, shift: i64, precision: i64, prime: &P) -> Self {
        let p = prime.value();
        let n = n % p.power((precision - shift).max(0) as usize);
        let (gain, unit) = if n.is_zero() { (precision - shift, n) } else { split_power(&n, &p) };
        Self { unit, shift: shift + gain, precision, prime: prime.clone() }
    }

    /// `value + O(p^precision)`, for a precision of up to 2^24 bits.
    pub fn new_in(value: &Rational, precision: i64, prime: &P) -> Result<Self> {
        let p = prime.value();
        require_precision(precision.unsigned_abs(), &p)?;
        let (shift, denominator) = split_power(value.denominator(), &p);
        let modulus = p.power((precision + shift).max(0) as usize);
        let inverse = denominator.inverse_mod(&modulus).expect("p does not divide it");
        Ok(Self::normalized(inverse * value.numerator(), -shift, precision, prime))
    }

    /// The Hensel code of `value`: its first `length` digits from the first that is not zero.
    pub fn hensel_code(value: &Rational, length: usize, prime: &P) -> Result<Self> {
        require_precision(length as u64, &prime.value())?;
        let exponent = |n: &Integer| if n.is_zero() { 0 } else { split_power(n, &prime.value()).0 };
        let valuation = exponent(value.numerator()) - exponent(value.denominator());
        Self::new_in(value, valuation + length as i64, prime)
    }

    /// The number with these digits, of which the first belongs to `p^exponent`.
    pub fn from_digits(digits: &[Integer], exponent: i64, prime: &P) -> Result<Self> {
        let p = prime.value();
        require_precision(exponent.unsigned_abs() + digits.len() as u64, &p)?;
        if digits.iter().any(|digit| digit.is_negative() || *digit >= p) {
            return Err(Error::InvalidInput("a digit must be from 0 to p - 1"));
        }
        Ok(Self::normalized(
            from_digits(digits, &p),
            exponent,
            exponent + digits.len() as i64,
            prime,
        ))
    }

    /// The prime.
    pub fn prime(&self) -> &P {
        &self.prime
    }

    /// The exponent of the first digit that is not known.
    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// The exponent of the first non-zero digit; `None` if all known digits are zero.
    pub fn valuation(&self) -> Option<i64> {
        (!self.unit.is_zero()).then_some(self.shift)
    }

    pub(super) fn length(&self) -> usize {
        (self.precision - self.shift) as usize
    }

    fn modulus(&self) -> Integer {
        self.prime.value().power(self.length())
    }

    /// The known digits, from the valuation up.
    pub fn digits(&self) -> Vec<Integer> {
        digits_of(&self.unit, &self.prime.value(), self.length())
    }

    /// This without its digits from `p^precision` on.
    pub fn truncated(&self, precision: i64) -> Self {
        let precision = precision.clamp(i64::MIN / 4, self.precision);
        Self::normalized(self.unit.clone(), self.shift, precision, &self.prime)
    }

    /// Whether the digits that both know are the same.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.prime == other.prime && (self - other).valuation().is_none()
    }

    fn scale(&self) -> Rational {
        Rational::from(self.prime.value()).pow_integer(&self.shift.into()).expect("p is not zero")
    }

    /// The sum of the known digits.
    pub fn lift(&self) -> Rational {
        self.scale() * Rational::from(self.unit.clone())
    }

    /// Decodes a Hensel code: the only rational with these `r` digits whose numerator and
    /// denominator, without their powers of p, are at most `sqrt((p^r - 1) / 2)`, if there is one.
    pub fn to_rational(&self) -> Option<Rational> {
        if self.unit.is_zero() {
            return Some(Rational::from(0));
        }
        Some(Rational::reconstruct(&self.unit, &self.modulus())? * self.scale())
    }

    /// The inverse; `None` if all known digits are zero.
    pub fn inverse(&self) -> Option<Self> {
        let shift = -self.valuation()?;
        let unit = self.unit.inverse_mod(&self.modulus())?;
        Some(Self { unit, shift, precision: shift + self.length() as i64, ..self.clone() })
    }

    /// `self / divisor`, or why there is no quotient.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        if self.prime != divisor.prime {
            return Err(Error::ContextMismatch);
        }
        Ok(self * divisor.inverse().ok_or(Error::DivisionByZero)?)
    }

    fn plus(&self, other: &Self) -> Self {
        assert_same_ring(&self.prime, &other.prime);
        let (shift, precision) = (self.shift.min(other.shift), self.precision.min(other.precision));
        let term = |x: &Self| {
            self.prime.value().power((x.shift.min(precision) - shift) as usize) * &x.unit
        };
        Self::normalized(term(self) + term(other), shift, precision, &self.prime)
    }
}

ring_ops! {
    impl[P: Prime] Padic<P>;
    add_assign(a, b) { *a = a.plus(b) }
    sub_assign(a, b) { *a = a.plus(&-b) }
    mul(a, b) {
        assert_same_ring(&a.prime, &b.prime);
        let precision = (a.precision + b.shift).min(b.precision + a.shift);
        Padic::normalized(&a.unit * &b.unit, a.shift + b.shift, precision, &a.prime)
    }
    neg(a) { Padic::normalized(-&a.unit, a.shift, a.precision, &a.prime) }
}
ring_ops!(@borrowing [P: Prime] Padic<P>, Div div DivAssign div_assign, a b {
    a.try_div(b).unwrap_or_else(|error| panic!("{error}"))
});

impl<P: Prime> fmt::Display for Padic<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            let p = self.prime.value().to_string();
            let power =
                |k: i64| if k < 0 { alloc::format!("{p}^{k}") } else { print::power(&p, k as u64) };
            if !self.unit.is_zero() {
                let terms =
                    self.digits().into_iter().zip(self.shift..).filter(|(d, _)| !d.is_zero());
                print::write_sum(f, terms.map(|(digit, k)| (digit, power(k))))?;
                f.write_str(" + ")?;
            }
            write!(f, "O({p}^{})", self.precision)
        })
    }
}

impl<P: Prime> fmt::Debug for Padic<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Splits `value + O(base^exponent)`. A missing value is zero.
pub(super) fn split_order_term(text: &str) -> Result<(&str, &str, i64)> {
    let missing = |offset| fault(offset, "expected a last term such as O(5^10) or O(x^10)");
    let (value, order) = text.rsplit_once("O(").ok_or(missing(text.len()))?;
    let order = order.trim_end().strip_suffix(')').ok_or(missing(value.len()))?;
    let (base, exponent) = order.split_once('^').unwrap_or((order, "1"));
    let exponent = exponent.trim().parse().map_err(|_| missing(value.len()))?;
    let before =
        if value.trim().is_empty() { Some("0") } else { value.trim_end().strip_suffix('+') };
    Ok((before.ok_or(missing(value.len()))?, base.trim(), exponent))
}

impl<P: Prime> FromStr for Padic<P> {
    type Err = Error;

    /// Reads a rational expression plus `O(p^precision)`.
    fn from_str(text: &str) -> Result<Self> {
        let (value, p, precision) = split_order_term(text)?;
        Self::new_in(&value.parse()?, precision, &P::from_value(p.parse()?)?)
    }
}

/// A [`Padic`] number without digits at negative powers.
///
/// ```
/// use ringtower::{prelude::*, series::Zp};
///
/// let x: Zp<7> = "-1 + O(7^3)".parse()?;
/// assert_eq!(x.residue().to_string(), "342");
/// assert!("1/7 + O(7^3)".parse::<Zp<7>>().is_err());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct PadicInteger<P = RuntimePrime>(Padic<P>);

impl<P: Prime> PadicInteger<P> {
    /// This as an element of the ring of residues modulo `p^precision`.
    pub fn residue(&self) -> Quotient<Integer> {
        let ring = Quotient::ring(self.prime.value().power(self.precision as usize));
        Quotient::new(self.lift().into_parts().0, &ring.expect("a power of p is not zero"))
    }

    /// The inverse of a unit, whose valuation is zero.
    pub fn inverse(&self) -> Option<Self> {
        self.0.inverse()?.try_into().ok()
    }
}

ring_ops! {
    impl[P: Prime] PadicInteger<P>;
    add_assign(a, b) { a.0 += &b.0 }
    sub_assign(a, b) { a.0 -= &b.0 }
    mul(a, b) { PadicInteger(&a.0 * &b.0) }
    neg(a) { PadicInteger(-&a.0) }
}

impl<P> Deref for PadicInteger<P> {
    type Target = Padic<P>;

    fn deref(&self) -> &Padic<P> {
        &self.0
    }
}

impl<P> TryFrom<Padic<P>> for PadicInteger<P> {
    type Error = Error;

    fn try_from(x: Padic<P>) -> Result<Self> {
        let why = Error::InvalidInput("a p-adic integer has no digit at a negative power");
        if x.shift < 0 { Err(why) } else { Ok(Self(x)) }
    }
}

impl<P> From<PadicInteger<P>> for Padic<P> {
    fn from(x: PadicInteger<P>) -> Self {
        x.0
    }
}

impl<P: Prime> FromStr for PadicInteger<P> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Padic<P>>()?.try_into()
    }
}

impl<P: Prime> fmt::Display for PadicInteger<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<P: Prime> fmt::Debug for PadicInteger<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

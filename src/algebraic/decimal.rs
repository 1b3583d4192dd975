//! Balls in decimal.

use alloc::format;
use alloc::string::{String, ToString};
use core::f64::consts::LOG10_2;
use core::fmt;
use core::str::FromStr;

use super::Ball;
use crate::base::{Error, Result};
use crate::domain::{Integer, Rational};
use crate::integer::dyadic::Dyadic;
use crate::poly::Poly;
use crate::structure::CommutativeRing;

fn ten_to(power: i64) -> Rational {
    Rational::from(10).pow_integer(&power.into()).expect("ten is not zero")
}

/// The nearest number with so many places.
pub(super) fn fixed_point(x: &Dyadic, places: usize) -> String {
    let scaled = (x * &Integer::from(10).power(places).into()).round();
    let digits = scaled.abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if scaled.is_negative() { "-" } else { "" };
    format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" })
}

/// The bits of a radius that is negligible at so many decimal places.
pub(super) fn bits_for(places: usize) -> usize {
    (places as f64 / LOG10_2) as usize + 12
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = self.parts();
        let exact = |x: &Dyadic| x.to_rational().denominator().bits() - 1;
        let places = f.precision().unwrap_or_else(|| match self.radius.is_zero() {
            true => exact(&re).max(exact(&im)),
            false => (-self.radius.exponent as f64 * LOG10_2) as usize + 1,
        });
        f.write_str(&fixed_point(&re, places))?;
        if !self.is_real() {
            let im = fixed_point(&im, places);
            let (sign, size) = im.strip_prefix('-').map_or(('+', &*im), |size| ('-', size));
            write!(f, " {sign} {size}*i")?;
        }
        if f.precision().is_some() || self.radius.is_zero() {
            return Ok(());
        }
        // One more unit covers the rounding of the midpoint.
        let units = (self.radius() * ten_to(places as i64)).ceil() + Integer::ONE;
        write!(f, " +/- {units}.0e-{places}")
    }
}

impl fmt::Debug for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Ball {
    type Err = Error;

    /// Reads `a`, or `a + b*i`, and then `+/- radius`. Without that, a decimal fraction is taken to be
    /// right up to one unit of its last place in each part, and anything else to be exact.
    fn from_str(text: &str) -> Result<Self> {
        let (value, radius) = text.split_once("+/-").map_or((text, None), |(v, r)| (v, Some(r)));
        let parser = crate::text::Parser::<Poly<Rational>>::new(&()).with_names(&["i"])?;
        let number = parser.parse(&value.replace('I', "i"))?;
        if number.deg() > 1 {
            return Err(Error::InvalidInput("a ball's midpoint is a or a + b*i"));
        }
        let last_unit = |fraction: &str| -> Result<Rational> {
            let places = fraction.bytes().take_while(u8::is_ascii_digit).count();
            let suffix = fraction[places..].strip_prefix(['e', 'E']).unwrap_or("0");
            let digits = suffix.bytes().skip(1).take_while(u8::is_ascii_digit).count();
            let scale = format!("1.0e{}", suffix.get(..=digits).unwrap_or("0"));
            Ok(scale.parse::<Rational>()? * ten_to(-(places as i64)))
        };
        let radius: Rational = match radius {
            Some(radius) => radius.parse()?,
            None => value.split('.').skip(1).map(last_unit).sum::<Result<_>>()?,
        };
        let precision =
            64 + number.clear_denominators().0.height().bits() + radius.denominator().bits();
        let center = Self::complex(&number.coefficient(0), &number.coefficient(1), precision);
        let center = if value.contains(['i', 'I']) { center.into_disc() } else { center };
        Ok(center.widened(Self::new(&radius, 64).greatest_size()))
    }
}

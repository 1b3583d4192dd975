//! Roots of unity, and the circular functions at rational multiples of pi.

use super::{Algebraic, NumberField};
use crate::base::Result;
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Ring};

/// A function of `exp(i pi angle)`, computed in its cyclotomic field; `None` where it has no value.
fn of_rotation(
    angle: &Rational,
    function: fn(NumberField) -> Option<NumberField>,
) -> Result<Option<Algebraic>> {
    let order = usize::try_from(angle.denominator()).unwrap_or(usize::MAX);
    let root = Algebraic::from(-1).nth_root(order)?;
    let steps = angle.numerator() % (angle.denominator() << 1);
    let rotation = NumberField::new(Poly::x(), &root.field()).pow_vartime(&steps.words());
    Ok(function(rotation).map(|value| root.image_of(&value)))
}

/// `exp(i pi angle)`.
pub(super) fn rotation(angle: &Rational) -> Result<Option<Algebraic>> {
    of_rotation(angle, Some)
}

/// `cos(pi angle)`.
pub(super) fn cosine(angle: &Rational) -> Result<Option<Algebraic>> {
    of_rotation(angle, |z| {
        (z.inverse()? + &z).checked_div(&NumberField::from_u64_in(2, &z.context()))
    })
}

/// `sin(pi angle)`.
pub(super) fn sine(angle: &Rational) -> Result<Option<Algebraic>> {
    cosine(&(Rational::from_coprime(Integer::ONE, 2.into()) - angle))
}

/// `tan(pi angle)`; `None` at a pole.
pub(super) fn tangent(angle: &Rational) -> Result<Option<Algebraic>> {
    let over_i = of_rotation(&(angle + angle), |z| {
        let one = NumberField::one_in(&z.context());
        (&one - &z).checked_div(&(one + z))
    })?;
    Ok(over_i.map(|x| x * Algebraic::i()))
}

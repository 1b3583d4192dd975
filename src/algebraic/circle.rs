//! Roots of unity, and the circular functions at rational multiples of pi.

use super::{Algebraic, NumberField};
use crate::base::Result;
use crate::domain::{Integer, Rational};
use crate::structure::{CommutativeRing, GcdDomain, Ring};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    Cos,
    Sin,
    Tan,
    /// Of `i` times the angle.
    Exp,
}

/// A function at `pi` times a rational.
#[derive(Clone)]
pub(super) struct Circular(pub(super) Function, pub(super) Rational);

/// `exp(i pi / order)`.
pub(super) fn half_turn_over(order: &Integer) -> Result<Algebraic> {
    Algebraic::from(-1).nth_root(usize::try_from(order).unwrap_or(usize::MAX))
}

/// The degree of that number, for an order that is not long.
pub(super) fn degree(order: &Integer) -> Option<usize> {
    let order = order.to_u64().filter(|&order| order < 1 << 14).map(|order| 2 * order)?;
    Some((1..order).filter(|&k| Integer::from(k).gcd(&order.into()).is_one()).count())
}

impl Circular {
    /// The sine is the cosine of this, and the tangent needs twice the angle.
    fn angle(&self) -> Rational {
        match self.0 {
            Function::Sin => Rational::from_coprime(Integer::ONE, 2.into()) - &self.1,
            Function::Tan => &self.1 + &self.1,
            _ => self.1.clone(),
        }
    }

    /// An order for [`half_turn_over`] whose field holds the value.
    pub(super) fn order(&self) -> Integer {
        self.angle().denominator().lcm(&if self.0 == Function::Tan { 2 } else { 1 }.into())
    }

    /// The value from `exp(i pi / order)`, for a multiple of the [order](Self::order). `None` at a pole.
    pub(super) fn in_field(&self, root: &NumberField, order: &Integer) -> Option<NumberField> {
        let steps = (self.angle() * Rational::from(order.clone())).floor();
        let power = |steps: Integer| root.pow_vartime(&(steps % (order << 1)).words());
        let (z, one) = (power(steps.clone()), NumberField::one_in(&root.context()));
        match self.0 {
            Function::Exp => Some(z),
            Function::Tan => ((&one - &z) * power(order >> 1)).checked_div(&(one + z)),
            _ => (z + power(-steps)).checked_div(&(&one + &one)),
        }
    }

    /// The value, computed in its cyclotomic field; `None` at a pole.
    pub(super) fn value(&self) -> Result<Option<Algebraic>> {
        let (order, root) = (self.order(), half_turn_over(&self.order())?);
        Ok(self.in_field(&NumberField::generator(&root.field()), &order).map(|x| root.image_of(&x)))
    }
}

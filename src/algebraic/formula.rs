//! Arithmetic on a few algebraic numbers that occur again and again. Step by step their degrees would
//! multiply at each use; in the algebra that they generate, each counts once.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::circle::{self, Circular};
use super::{Algebraic, Ball, NumberField};
use crate::domain::{Integer, Rational};
use crate::matrix::Matrix;
use crate::structure::{CommutativeRing, GcdDomain, Ring};
use crate::thresholds::poly::{COMMON_ALGEBRA, COMMON_ALGEBRA_GAIN, COMMON_FIELD};

pub(super) enum Formula {
    Number(Algebraic),
    Circular(Circular),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    Power(Box<Formula>, u64),
    Inverse(Box<Formula>),
}

impl Formula {
    /// Adds the irrational numbers that are not listed yet. Returns the product of the degrees of all
    /// their uses.
    fn gather<'a>(&'a self, numbers: &mut Vec<&'a Algebraic>) -> usize {
        match self {
            Self::Number(x) => {
                numbers.extend((x.degree() > 1 && !numbers.contains(&x)).then_some(x));
                x.degree()
            }
            Self::Circular(x) => {
                circle::degree(&x.order()).map_or(usize::MAX, |degree| degree.div_ceil(2))
            }
            Self::Sum(parts) | Self::Product(parts) => {
                parts.iter().fold(1, |product, part| part.gather(numbers).saturating_mul(product))
            }
            Self::Power(base, _) | Self::Inverse(base) => base.gather(numbers),
        }
    }

    /// The multiplication by this in the tensor product of the numbers' fields, of this dimension.
    /// `None` if it divides by a zero divisor.
    fn matrix(&self, numbers: &[&Algebraic], size: usize) -> Option<Matrix<Rational>> {
        let own = |part: &Self| part.matrix(numbers, size);
        match self {
            Self::Number(x) => Some(multiplication(x, numbers, size)),
            Self::Circular(_) => None,
            Self::Sum(parts) => parts.iter().map(own).reduce(|a, b| Some(a? + b?))?,
            Self::Product(parts) => parts.iter().map(own).reduce(|a, b| Some(a? * b?))?,
            Self::Power(base, exponent) => own(base)?.pow(*exponent).ok(),
            Self::Inverse(base) => own(base)?.inverse().ok(),
        }
    }

    fn enclosure(&self, bits: usize) -> Option<Ball> {
        let own = |part: &Self| part.enclosure(bits);
        match self {
            Self::Number(x) => Some(x.enclosure(bits)),
            Self::Circular(_) => None,
            Self::Sum(parts) => parts.iter().map(own).reduce(|a, b| Some(a? + b?))?,
            Self::Product(parts) => parts.iter().map(own).reduce(|a, b| Some(a? * b?))?,
            Self::Power(base, exponent) => Some(own(base)?.pow(*exponent)),
            Self::Inverse(base) => own(base)?.inverse(),
        }
    }

    /// The orders of the circular functions.
    fn orders(&self) -> Vec<Integer> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Circular(x) => alloc::vec![x.order()],
            Self::Sum(parts) | Self::Product(parts) => {
                parts.iter().flat_map(Self::orders).collect()
            }
            Self::Power(base, _) | Self::Inverse(base) => base.orders(),
        }
    }

    /// The value in a field that holds the leaves. `None` if it divides by zero.
    fn in_field(&self, leaf: &dyn Fn(&Self) -> Option<NumberField>) -> Option<NumberField> {
        let own = |part: &Self| part.in_field(leaf);
        match self {
            Self::Number(_) | Self::Circular(_) => leaf(self),
            Self::Sum(parts) => parts.iter().map(own).reduce(|a, b| Some(a? + b?))?,
            Self::Product(parts) => parts.iter().map(own).reduce(|a, b| Some(a? * b?))?,
            Self::Power(base, exponent) => Some(own(base)?.pow(*exponent)),
            Self::Inverse(base) => own(base)?.inverse(),
        }
    }

    /// The value, if several circular functions lie in a cyclotomic field that is smaller than single
    /// steps might become.
    pub(super) fn cyclotomic_value(&self) -> Option<Algebraic> {
        let (orders, mut others) = (self.orders(), Vec::new());
        let order = orders.iter().fold(Integer::ONE, |lcm, order| lcm.lcm(order));
        let (stepwise, degree) = (self.gather(&mut others), circle::degree(&order)?);
        let size = others.iter().fold(degree, |product, x| x.degree().saturating_mul(product));
        (orders.len() > 1 && size <= COMMON_FIELD.min(stepwise)).then_some(())?;
        let numbers = [circle::half_turn_over(&order).ok()?]
            .into_iter()
            .chain(others.iter().copied().cloned());
        let (generator, elements) = Algebraic::common_field(&numbers.collect::<Vec<_>>()).ok()?;
        let leaf = |leaf: &Self| match leaf {
            Self::Circular(x) => x.in_field(&elements[0], &order),
            Self::Number(x) => match x.to_rational() {
                Some(x) => Some(NumberField::embed(x, &elements[0].context())),
                None => Some(elements[1 + others.iter().position(|other| *other == x)?].clone()),
            },
            _ => None,
        };
        Some(generator.image_of(&self.in_field(&leaf)?))
    }

    /// The value, if the algebra is far smaller than single steps might become, and small enough.
    pub(super) fn value(&self) -> Option<Algebraic> {
        let mut numbers = Vec::new();
        let stepwise = self.gather(&mut numbers);
        let size = numbers.iter().fold(1, |product, x| x.degree().saturating_mul(product));
        (size <= COMMON_ALGEBRA && size * COMMON_ALGEBRA_GAIN <= stepwise).then_some(())?;
        let annihilator = self.matrix(&numbers, size)?.minimal_polynomial().ok()?;
        Some(Algebraic::root_of(&annihilator.clear_denominators().0, &|bits| self.enclosure(bits)))
    }
}

/// The multiplication by `x` on the products of the powers of the numbers.
fn multiplication(x: &Algebraic, numbers: &[&Algebraic], size: usize) -> Matrix<Rational> {
    let (f, degree) = (x.minimal_polynomial(), x.degree());
    let before = numbers.iter().take_while(|number| **number != x);
    let stride: usize = before.map(|number| number.degree()).product();
    let mut matrix = Matrix::zeros(size, size, &());
    for i in 0..size {
        let power = i / stride % degree;
        if power + 1 < degree {
            matrix[(i, i + stride)] = Rational::one_in(&());
            continue;
        }
        for (k, c) in f.coefficients()[..degree].iter().enumerate() {
            matrix[(i, i - (power - k) * stride)] =
                Rational::from(-c) / Rational::from(f.lead().clone());
        }
    }
    matrix
}

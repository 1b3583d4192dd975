//! Fields of fractions.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::kernel::word;
use crate::ring_ops;
use crate::structure::ProductShape;
use crate::structure::operators::{constants, conveniences};
use crate::structure::specialize::{FractionField, Same, Task};
use crate::structure::{
    Characteristic, CommutativeRing, DifferentialRing, Field, GcdDomain, Ring, Symbol, bulk, is_sum,
};
use crate::text::from_str;
use crate::thresholds::matrix::CLEARED_PRODUCT;
use crate::thresholds::poly::SHARED_GCD_BITS;

/// The field of fractions of a GCD domain, in lowest terms with a normalized denominator.
///
/// ```
/// use ringtower::prelude::*;
///
/// let f: Fraction<Poly<Integer>> = "1/(x - 1) - 1/(x + 1)".parse()?;
/// assert_eq!(f.to_string(), "2/(x^2 - 1)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("FractionField", "Frac"))]
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Fraction<R> {
    numerator: R,
    denominator: R,
}

impl<R: GcdDomain> Fraction<R> {
    /// `numerator / denominator`, or [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Rational::new(6.into(), (-4).into())?.to_string(), "-3/2");
    /// assert!(Rational::new(1.into(), 0.into()).is_err());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn new(numerator: R, denominator: R) -> Result<Self> {
        if numerator.context() != denominator.context() {
            return Err(Error::ContextMismatch);
        }
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::from_parts(numerator, denominator))
    }

    /// The numerator.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(*Rational::from((6, -4)).numerator(), Integer::from(-3));
    /// ```
    pub fn numerator(&self) -> &R {
        &self.numerator
    }

    /// The denominator, which is normalized.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(*Rational::from((6, -4)).denominator(), Integer::from(2));
    /// ```
    pub fn denominator(&self) -> &R {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (R, R) {
        (self.numerator, self.denominator)
    }

    /// Needs coprime parts and a non-zero denominator.
    pub(crate) fn from_coprime(numerator: R, denominator: R) -> Self {
        let unit = denominator.unit_part();
        Self { numerator: divided(numerator, &unit), denominator: divided(denominator, &unit) }
    }

    /// Henrici's sum: only the gcd of the denominators can cancel.
    fn combine(&self, other: &Self, step: impl Fn(&mut R, &R, &R)) -> Self {
        let (b, d) = (&self.denominator, &other.denominator);
        let common = if b.is_one() {
            b.clone()
        } else if d.is_one() {
            d.clone()
        } else {
            b.gcd(d)
        };
        let (b_rest, d_rest) = (divided(b.clone(), &common), divided(d.clone(), &common));
        let mut numerator = self.numerator.mul_ref(&d_rest);
        step(&mut numerator, &other.numerator, &b_rest);
        let (numerator, common) = cancelled(numerator, common);
        Self::from_coprime(numerator, b_rest * d_rest * common)
    }
}

fn divided<R: GcdDomain>(value: R, divisor: &R) -> R {
    if divisor.is_one() { value } else { value.exact_div(divisor) }
}

fn cancelled<R: GcdDomain>(numerator: R, denominator: R) -> (R, R) {
    if denominator.is_one() {
        return (numerator, denominator);
    }
    let common = numerator.gcd(&denominator);
    (divided(numerator, &common), divided(denominator, &common))
}

/// The numerators over the least common denominator, and that denominator.
pub(crate) fn common_denominator<F: FractionField>(
    values: &[F],
    context: &F::Context,
) -> (Vec<F::Base>, F::Base) {
    struct Clear<'a, F: Ring>(&'a [F], &'a F::Context);

    impl<F: FractionField> Task<F> for Clear<'_, F> {
        type Output = (Vec<F::Base>, F::Base);

        fn general(self) -> Self::Output {
            let lcm = self.0.iter().map(|value| value.parts().1).fold(
                F::Base::one_in(self.1),
                |lcm, d| {
                    if d.is_one() || lcm.checked_div(d).is_some() { lcm } else { lcm.lcm(d) }
                },
            );
            let scaled = |(top, bottom): (&F::Base, _)| divided(lcm.clone(), bottom) * top;
            (self.0.iter().map(F::parts).map(scaled).collect(), lcm)
        }

        fn rationals(self, same: Same<F>) -> Self::Output {
            let values = self.0.iter().map(|value| same.view::<_, super::Rational>(value));
            let include = |lcm: u64, value: &super::Rational| match value.denominator.to_u64()? {
                d if d == 1 || lcm.is_multiple_of(d) => Some(lcm),
                d => lcm.checked_mul(d / word::gcd(lcm % d, d)),
            };
            let Some(lcm) = values.clone().try_fold(1, include) else { return self.general() };
            let scaled = |value: &super::Rational| match value.denominator.words()[0] {
                d if d == lcm => value.numerator.clone(),
                d => &value.numerator * Integer::from(lcm / d),
            };
            same.back((values.map(scaled).collect::<Vec<_>>(), Integer::from(lcm)))
        }
    }

    F::specialize(Clear(values, context))
}

/// The inverse of [`common_denominator`].
pub(crate) fn over_denominator<F: FractionField>(
    numerators: &[F::Base],
    denominator: &F::Base,
) -> Vec<F> {
    struct Over<'a, F: FractionField>(&'a [F::Base], &'a F::Base);

    impl<F: FractionField> Task<F> for Over<'_, F> {
        type Output = Vec<F>;

        fn general(self) -> Vec<F> {
            let zero = || F::zero_in(&self.1.context());
            let over = |x: &F::Base| F::from_parts(x.clone(), self.1.clone());
            self.0.iter().map(|x| if x.is_zero() { zero() } else { over(x) }).collect()
        }

        fn rationals(self, same: Same<F>) -> Vec<F> {
            let denominator: &Integer = same.view(self.1);
            if denominator.bits() < SHARED_GCD_BITS {
                return self.general();
            }
            let mut numerators: Vec<Integer> = same.back(self.0.to_vec());
            if denominator.is_negative() {
                numerators.iter_mut().for_each(|x| *x = -core::mem::take(x));
            }
            same.back(super::Rational::all_over(&numerators, &denominator.abs()))
        }
    }

    F::specialize(Over(numerators, denominator))
}

ring_ops! {
    impl[R: GcdDomain] Fraction<R>;
    add_assign(a, b) { *a = a.combine(b, R::add_mul) }
    sub_assign(a, b) { *a = a.combine(b, R::sub_mul) }
    mul(a, b) {
        let (a_top, b_bottom) = cancelled(a.numerator.clone(), b.denominator.clone());
        let (b_top, a_bottom) = cancelled(b.numerator.clone(), a.denominator.clone());
        Fraction::from_coprime(a_top * b_top, a_bottom * b_bottom)
    }
    neg(a) { Fraction { numerator: -a.numerator.clone(), denominator: a.denominator.clone() } }
    field
}
constants!([R: GcdDomain<Context = ()>] Fraction<R>);
conveniences!([R: GcdDomain] Fraction<R>);
from_str!([R: GcdDomain<Context = ()>] Fraction<R>);

impl<R: GcdDomain> Ring for Fraction<R> {
    type Context = R::Context;

    fn context(&self) -> R::Context {
        self.numerator.context()
    }

    fn zero_in(context: &R::Context) -> Self {
        R::zero_in(context).into()
    }

    fn one_in(context: &R::Context) -> Self {
        R::one_in(context).into()
    }

    fn characteristic(context: &R::Context) -> Characteristic {
        R::characteristic(context)
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    fn from_u64_in(n: u64, context: &R::Context) -> Self {
        R::from_u64_in(n, context).into()
    }

    fn from_integer_in(n: &Integer, context: &R::Context) -> Self {
        R::from_integer_in(n, context).into()
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn square(&self) -> Self {
        Self::from_coprime(self.numerator.square(), self.denominator.square())
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        Self::from_coprime(
            self.numerator.pow_vartime(exponent),
            self.denominator.pow_vartime(exponent),
        )
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        let left = self.numerator.mul_ref(&other.denominator);
        left.listing_order(&other.numerator.mul_ref(&self.denominator))
    }

    fn symbols(context: &R::Context) -> Vec<Symbol<Self>> {
        Symbol::lift(R::symbols(context), Self::from)
    }

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        if a.len().min(b.len()) < 2 {
            return bulk::schoolbook(a, b);
        }
        let context = a[0].context();
        let ((a, a_scale), (b, b_scale)) =
            (common_denominator(a, &context), common_denominator(b, &context));
        over_denominator(&R::convolve(&a, &b), &(a_scale * b_scale))
    }

    /// Each row on the left and each column on the right gets one denominator.
    fn add_matrix_product(c: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        let ProductShape { rows, inner, columns, .. } = shape;
        if rows.min(inner).min(columns) < CLEARED_PRODUCT {
            return bulk::matrix_product_by_rows(c, a, b, shape);
        }
        let context = a[0].context();
        let (mut left, mut right) =
            (Vec::new(), alloc::vec![R::zero_in(&context); inner * columns]);
        let mut scales = Vec::new();
        for i in 0..rows {
            let (row, scale) = common_denominator(&a[i * shape.a_stride..][..inner], &context);
            left.extend(row);
            scales.push(scale);
        }
        for j in 0..columns {
            let column: Vec<_> = (0..inner).map(|k| b[k * shape.b_stride + j].clone()).collect();
            let (column, scale) = common_denominator(&column, &context);
            column.into_iter().enumerate().for_each(|(k, x)| right[k * columns + j] = x);
            scales.push(scale);
        }
        let mut sums = alloc::vec![R::zero_in(&context); rows * columns];
        R::add_matrix_product(&mut sums, &left, &right, ProductShape::new(rows, inner, columns));
        for (k, sum) in sums.into_iter().enumerate() {
            let (i, j) = (k / columns, k % columns);
            let (term, entry) = (
                Self::from_parts(sum, scales[i].mul_ref(&scales[rows + j])),
                &mut c[i * shape.c_stride + j],
            );
            *entry = if entry.is_zero() { term } else { term + &*entry };
        }
    }

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        R::specialize(OverBase(task))
    }
}

/// The fractions of the integers are a kind of their own.
struct OverBase<T>(T);

impl<R: GcdDomain, T: Task<Fraction<R>>> Task<R> for OverBase<T> {
    type Output = T::Output;

    fn general(self) -> T::Output {
        self.0.fractions()
    }

    fn integers(self, _: Same<R>) -> T::Output {
        self.0.rationals(Same::PROOF)
    }
}

impl<R: GcdDomain> CommutativeRing for Fraction<R> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    fn inverse(&self) -> Option<Self> {
        (!self.is_zero())
            .then(|| Self::from_coprime(self.denominator.clone(), self.numerator.clone()))
    }

    fn is_unit(&self) -> bool {
        !self.is_zero()
    }
}

impl<R: GcdDomain> Field for Fraction<R> {}

impl<R: GcdDomain> FractionField for Fraction<R> {
    type Base = R;

    fn parts(&self) -> (&R, &R) {
        (&self.numerator, &self.denominator)
    }

    fn from_parts(numerator: R, denominator: R) -> Self {
        R::specialize(Cancel(numerator, denominator))
    }
}

/// A numerator and a denominator in lowest terms.
struct Cancel<R>(R, R);

impl<R: GcdDomain> Task<R> for Cancel<R> {
    type Output = Fraction<R>;

    fn general(self) -> Fraction<R> {
        let (numerator, denominator) = cancelled(self.0, self.1);
        Fraction::from_coprime(numerator, denominator)
    }

    fn integers(self, same: Same<R>) -> Fraction<R> {
        let [top, bottom]: [&Integer; 2] = [same.view(&self.0), same.view(&self.1)];
        let (Ok(top), Some(bottom)) = (i128::try_from(top), bottom.to_u64()) else {
            return self.general();
        };
        match word::gcd((top.unsigned_abs() % u128::from(bottom)) as u64, bottom) {
            1 => Fraction { numerator: self.0, denominator: self.1 },
            gcd => same.back(Fraction {
                numerator: Integer::from(top / i128::from(gcd)),
                denominator: Integer::from(bottom / gcd),
            }),
        }
    }
}

impl<R: GcdDomain + DifferentialRing> DifferentialRing for Fraction<R> {
    fn derivations(context: &R::Context) -> usize {
        R::derivations(context)
    }

    fn derive(&self, index: usize) -> Self {
        let (top, bottom) = self.parts();
        let (slope, rest) = cancelled(bottom.derive(index), bottom.clone());
        Self::from_parts(top.derive(index) * &rest - slope * top, rest * bottom)
    }
}

impl<R: GcdDomain> From<R> for Fraction<R> {
    fn from(numerator: R) -> Self {
        Self { denominator: R::one_in(&numerator.context()), numerator }
    }
}

impl<R: GcdDomain<Context = ()>> Default for Fraction<R> {
    fn default() -> Self {
        Self::zero_in(&())
    }
}

impl<R: GcdDomain> fmt::Display for Fraction<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            if self.denominator.is_one() {
                return fmt::Display::fmt(&self.numerator, f);
            }
            let (top, bottom) = (self.numerator.to_string(), self.denominator.to_string());
            if is_sum(&top) { write!(f, "({top})/") } else { write!(f, "{top}/") }?;
            if bottom.contains(['+', '-', '*', '/']) {
                write!(f, "({bottom})")
            } else {
                f.write_str(&bottom)
            }
        })
    }
}

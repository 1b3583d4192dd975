//! The field of all algebraic numbers.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::f64::consts::PI;
use core::hash::{Hash, Hasher};

use super::Ball;
use super::magnitude::{Magnitude, Rough};
use super::roots::{self, Root};
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::operators::{constants, conveniences};
use crate::structure::specialize::Task;
use crate::structure::{
    Characteristic, CommutativeRing, DifferentialRing, Field, IntegralDomain, Ring, Symbol,
};

/// The highest degree of a polynomial that a checked operation factors.
const LARGEST_DEGREE: u64 = 1 << 12;

/// An exact complex algebraic number: a minimal polynomial, and a ball that singles out one root.
/// Equality is decided exactly.
///
/// It reads expressions in rationals, `i`, rational powers, `sqrt(x)`, `cbrt(x)`, `root(x, n)`,
/// `conj(x)`, `re(x)`, `im(x)`, `abs(x)`, `cos(q*pi)`, `sin(q*pi)`, `tan(q*pi)`, `exp(q*pi*i)` and
/// `rootof(f, k)`, the `k`-th of the
/// [roots](Poly::complex_roots) of `f` from 1 on. Degrees multiply in sums and products; for long
/// computations in one field, a [`NumberField`](super::NumberField) is far faster.
///
/// ```
/// use ringtower::algebraic::Algebraic;
///
/// let x: Algebraic = "sqrt(2) + sqrt(3)".parse()?;
/// assert_eq!(x.minimal_polynomial().to_string(), "x^4 - 10*x^2 + 1");
/// assert_eq!(x, "sqrt(5 + 2*sqrt(6))".parse()?);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("qqbar", "QQbar"))]
#[derive(Clone)]
#[must_use]
pub struct Algebraic {
    minimal: Arc<Poly<Integer>>,
    /// None for a rational.
    root: Option<Root>,
}

/// The monic polynomial whose roots are those of `f` times `scale`, a multiple of its leading
/// coefficient.
pub(super) fn integral(f: &Poly<Integer>, scale: &Integer) -> Poly<Integer> {
    f.with_roots_times(scale).exact_div_scalar(f.lead())
}

/// The primitive polynomial whose roots are those of `f` divided by `scale`.
fn with_roots_over(f: &Poly<Integer>, scale: &Integer) -> Poly<Integer> {
    f.reversed(f.len()).with_roots_times(scale).reversed(f.len()).primitive_part()
}

impl Algebraic {
    /// The number that `enclose` gives to any precision, which is a root of one of the `candidates`.
    /// These are distinct, irreducible and normalized.
    pub(super) fn identify(
        mut candidates: Vec<Poly<Integer>>,
        enclose: &dyn Fn(usize) -> Option<Ball>,
    ) -> Self {
        for bits in (6..).map(|k| 1 << k) {
            if let [linear] = &candidates[..]
                && linear.deg() == 1
            {
                return Self { minimal: Arc::new(linear.clone()), root: None };
            }
            let Some(ball) = enclose(bits) else { continue };
            if candidates.len() > 1 {
                candidates.retain(|f| ball.evaluate(f).contains_zero());
            }
            if let [f] = &candidates[..]
                && f.deg() > 1
                && let Some(root) = Root::certify(&f.derivative(), &ball)
            {
                return Self { minimal: Arc::new(f.clone()), root: Some(root) };
            }
        }
        unreachable!("a small ball decides")
    }

    /// The same for a root of any non-zero polynomial.
    pub(super) fn root_of(f: &Poly<Integer>, enclose: &dyn Fn(usize) -> Option<Ball>) -> Self {
        let factors = f.factor_up_to_content().expect("f is not zero").into_parts().1;
        Self::identify(factors.into_iter().map(|(factor, _)| factor).collect(), enclose)
    }

    /// Roots of an irreducible normalized polynomial, as `find` lists them.
    pub(super) fn conjugates_of(
        f: Poly<Integer>,
        find: fn(&Poly<Integer>, &Monitor) -> Result<Vec<Root>>,
        monitor: &Monitor,
    ) -> Result<Vec<Self>> {
        let roots = if f.deg() == 1 {
            vec![None]
        } else {
            find(&f, monitor)?.into_iter().map(Some).collect()
        };
        let minimal = Arc::new(f);
        Ok(roots.into_iter().map(|root| Self { minimal: minimal.clone(), root }).collect())
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        let ball = Ball::complex(&0.into(), &1.into(), 64);
        Self {
            minimal: Arc::new(Poly::x().square() + Poly::one_in(&())),
            root: Some(Root::Complex(ball)),
        }
    }

    /// The irreducible primitive polynomial with a positive leading coefficient that has this root.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::Algebraic;
    /// assert_eq!("sqrt(2) + sqrt(3)".parse::<Algebraic>()?.minimal_polynomial().to_string(), "x^4 - 10*x^2 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> &Poly<Integer> {
        &self.minimal
    }

    /// The degree of the minimal polynomial.
    pub fn degree(&self) -> usize {
        self.minimal.deg()
    }

    /// The value, if it is rational.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::Algebraic;
    /// assert_eq!((Algebraic::from(2).sqrt()? * Algebraic::from(8).sqrt()?).to_rational(), Some(4.into()));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn to_rational(&self) -> Option<Rational> {
        let value =
            || Rational::from_coprime(-self.minimal.coefficient(0), self.minimal.lead().clone());
        self.root.is_none().then(value)
    }

    /// Whether this is real.
    pub fn is_real(&self) -> bool {
        !matches!(self.root, Some(Root::Complex(_)))
    }

    /// A ball around this number, whose radius is at most `2^-bits` of its absolute value.
    pub fn enclosure(&self, bits: usize) -> Ball {
        match &self.root {
            Some(root) => root.refined(&self.minimal, bits),
            None => Ball::new(&self.to_rational().expect("there is no root"), bits + 16),
        }
    }

    /// [`enclosure`](Self::enclosure), which goes on from an earlier one.
    pub(super) fn narrowed(&self, ball: &Ball, bits: usize) -> Ball {
        if self.root.is_some() && roots::is_tight(&self.minimal.derivative(), ball) {
            return roots::newton(&self.minimal, ball.clone(), bits);
        }
        self.enclosure(bits)
    }

    /// A ball around this number, whose radius is below `10^-places / 1000`.
    pub fn to_places(&self, places: usize) -> Ball {
        let size = self.enclosure(1).greatest_size().exponent + 1;
        self.enclosure(super::decimal::bits_for(places) + size.max(0) as usize)
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        let root = self.root.as_ref().map(Root::conjugate);
        Self { root, minimal: self.minimal.clone() }
    }

    /// The principal `n`-th root, whose argument is above `-pi/n` and at most `pi/n`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::Algebraic;
    /// assert_eq!(Algebraic::from(2).nth_root(3)?.degree(), 3);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn nth_root(&self, n: usize) -> Result<Self> {
        if n == 0 {
            return Err(Error::Undefined("there is no zeroth root"));
        }
        Self::require_degree(self.degree(), n)?;
        if self.is_zero() || n == 1 {
            return Ok(self.clone());
        }
        Ok(Self::root_of(&self.minimal.inflated(n), &|bits| {
            principal_root(&self.enclosure(bits), n)
        }))
    }

    /// The principal square root.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::Algebraic;
    /// assert_eq!(Algebraic::from(-1).sqrt()?, Algebraic::i());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }

    pub(super) fn require_degree(a: usize, b: usize) -> Result<()> {
        Limits::require(
            "the degree of the number",
            (a as u64).saturating_mul(b as u64),
            LARGEST_DEGREE,
        )
    }

    /// The result of an operation whose `power_sums` follow from those of the two operands, each
    /// times its scale. `scales` has those two, and the scale of the result.
    fn combined(
        &self,
        other: &Self,
        scales: [&Integer; 3],
        power_sums: fn(&[Integer], &[Integer]) -> Vec<Integer>,
        operation: fn(Ball, Ball) -> Ball,
    ) -> Self {
        let degree = self.degree() * other.degree();
        let [a, b] = [(self, 0), (other, 1)]
            .map(|(x, k)| integral(&x.minimal, scales[k]).power_sums(degree));
        let f = Poly::from_power_sums(&power_sums(&a, &b));
        let f =
            with_roots_over(&f.shifted_down(f.valuation()), scales[2]).shifted_up(f.valuation());
        let enclose = |bits| Some(operation(self.enclosure(bits), other.enclosure(bits)));
        // A rational operand keeps the polynomial irreducible.
        if self.root.is_none() || other.root.is_none() {
            Self::identify(vec![f], &enclose)
        } else {
            Self::root_of(&f, &enclose)
        }
    }

    fn plus(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.to_rational().zip(other.to_rational()) {
            return (a + b).into();
        }
        let binomial_sums = |a: &[Integer], b: &[Integer]| {
            let sum = |k: usize| {
                let (mut total, mut binomial) = (Integer::ZERO, Integer::ONE);
                for i in 0..=k {
                    total += &a[i] * &b[k - i] * &binomial;
                    binomial = (binomial * Integer::from(k - i)).exact_div(&(i + 1).into());
                }
                total
            };
            (0..a.len()).map(sum).collect()
        };
        let scale = crate::structure::GcdDomain::lcm(self.minimal.lead(), other.minimal.lead());
        self.combined(other, [&scale; 3], binomial_sums, |a, b| a + b)
    }

    fn times(&self, other: &Self) -> Self {
        match (self.to_rational(), other.to_rational()) {
            (Some(a), Some(b)) => return (a * b).into(),
            _ if self.is_zero() || other.is_zero() => return 0.into(),
            _ if self == other => return self.value_of(&Poly::x().square()),
            _ => {}
        }
        let (a, b) = (self.minimal.lead(), other.minimal.lead());
        let products = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| a * b).collect();
        self.combined(other, [a, b, &(a * b)], products, |a, b| a * b)
    }

    /// `f(self)`, computed in the number field of `self`.
    pub fn value_of(&self, f: &Poly<Rational>) -> Self {
        self.image_of(&super::NumberField::new(f.clone(), &self.field()))
    }

    pub(super) fn field(&self) -> <super::NumberField as Ring>::Context {
        crate::domain::QuotientContext::new_unchecked(&Poly::over(&self.minimal, &Integer::ONE))
    }

    /// The image of `x` when the generator of its field goes to this number.
    pub(super) fn image_of(&self, x: &super::NumberField) -> Self {
        let minimal = x.minimal_polynomial().clear_denominators().0;
        Self::identify(vec![minimal], &|bits| {
            Some(self.enclosure(bits).evaluate_rational(x.value()))
        })
    }

    /// A ball around this number, as far as it is known without more work.
    pub(super) fn location(&self) -> Ball {
        match &self.root {
            Some(Root::Real(bracket)) => bracket.ball(64),
            _ => self.enclosure(1),
        }
    }

    /// Compares two real numbers.
    pub(super) fn cmp_real(&self, other: &Self) -> Ordering {
        if let Some((a, b)) = self.to_rational().zip(other.to_rational()) {
            return a.cmp(&b);
        }
        if let (Some(Root::Real(a)), Some(Root::Real(b))) = (&self.root, &other.root)
            && let Some(order) = a.compare(b)
        {
            return order;
        }
        if self == other {
            return Ordering::Equal;
        }
        let balls = (3..).map(|k| (self.enclosure(1 << k), other.enclosure(1 << k)));
        let (a, b) = { balls }.find(|(a, b)| !a.overlaps(b)).expect("the numbers differ");
        a.parts().cmp(&b.parts())
    }
}

/// `None` if the ball is too wide.
fn principal_root(z: &Ball, n: usize) -> Option<Ball> {
    let (rough, [re, im], precision) = (z.rough(), z.parts(), z.precision());
    let is_positive = z.is_real() && re.mantissa.is_positive();
    let size = if z.is_real() && !is_positive {
        PI
    } else {
        num_traits::Float::atan2(rough.im.abs(), rough.re)
    };
    if !z.is_real() && z.im().contains_zero() {
        return None;
    }
    let angle = if im.mantissa.is_negative() { -size } else { size };
    let mut root =
        Ball::from_rough(Rough::polar(rough.log_size() / n as f64, angle / n as f64), precision);
    let (one, share) =
        (Ball::integer(&Integer::ONE, 0), Ball::new(&Rational::from(n).inverse()?, precision));
    let excess = |root: &Ball| Some(z * root.pow(n as u64).inverse()? - &one);
    for _ in 0..precision.ilog2() - 2 {
        root = (excess(&root)? * &share * &root + &root).center();
    }
    // |(1 + e)^(1/n) - 1| <= |e| for |e| <= 1/2.
    let error =
        Some(excess(&root)?.greatest_size()).filter(|error| *error < Magnitude::new(1.0, -20))?;
    let root = root.clone().widened(error * root.greatest_size());
    Some(if is_positive { root.re() } else { root })
}

ring_ops! {
    impl[] Algebraic;
    add_assign(a, b) { *a = a.plus(b) }
    sub_assign(a, b) { *a = a.plus(&-b) }
    mul(a, b) { a.times(b) }
    neg(a) {
        let root = a.root.as_ref().map(Root::negated);
        Algebraic { minimal: Arc::new(a.minimal.with_roots_times(&-Integer::ONE)), root }
    }
    field
}
constants!([] Algebraic);
conveniences!([] Algebraic);

impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        self.minimal == other.minimal
            && self.root.iter().zip(&other.root).all(|(a, b)| a.is_same(b, &self.minimal))
    }
}

impl Eq for Algebraic {}

impl Hash for Algebraic {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.minimal.hash(state);
    }
}

impl<T: Into<Rational>> From<T> for Algebraic {
    fn from(value: T) -> Self {
        let (numerator, denominator) = value.into().into_parts();
        Self { minimal: Arc::new(Poly::new(vec![-numerator, denominator])), root: None }
    }
}

impl Ring for Algebraic {
    type Context = ();

    fn context(&self) {}

    fn zero_in(_: &()) -> Self {
        0.into()
    }

    fn one_in(_: &()) -> Self {
        1.into()
    }

    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }

    fn from_u64_in(n: u64, _: &()) -> Self {
        n.into()
    }

    fn from_integer_in(n: &Integer, _: &()) -> Self {
        n.clone().into()
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        self.image_of(&super::NumberField::generator(&self.field()).pow_vartime(exponent))
    }

    /// The real numbers in their order, then the others by their minimal polynomials.
    fn listing_order(&self, other: &Self) -> Ordering {
        match (self.is_real(), other.is_real()) {
            (true, true) => self.cmp_real(other),
            (false, false) => self.minimal.listing_order(&other.minimal),
            (a, b) => b.cmp(&a),
        }
    }

    fn symbols(_: &()) -> Vec<Symbol<Self>> {
        vec![Symbol::constant("i", Self::i())]
    }

    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        task.field()
    }
}

impl CommutativeRing for Algebraic {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    fn inverse(&self) -> Option<Self> {
        let reversed = vec![self.minimal.reversed(self.minimal.len()).primitive_part()];
        (!self.is_zero()).then(|| Self::identify(reversed, &|bits| self.enclosure(bits).inverse()))
    }

    fn is_unit(&self) -> bool {
        !self.is_zero()
    }
}

impl Field for Algebraic {}

impl DifferentialRing for Algebraic {}

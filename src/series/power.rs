//! Truncated power series.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::padic::split_order_term;
use super::rational::{Function, OverRationals};
use crate::base::{Error, Limits, Result};
use crate::poly::Poly;
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, conveniences};
use crate::structure::{Characteristic, CommutativeRing, Ring, Symbol};

/// A power series up to `O(x^order)`: an element of the ring `R[x]/(x^order)`, whose context is the
/// order and the context of the coefficients.
///
/// ```
/// use ringtower::{prelude::*, series::PowerSeries};
///
/// let x: PowerSeries<Rational> = "x + O(x^4)".parse()?;
/// assert_eq!(x.exp()?.to_string(), "1 + x + 1/2*x^2 + 1/6*x^3 + O(x^4)");
/// assert_eq!((&x - x.square()).reversion()?.to_string(), "x + x^2 + 2*x^3 + O(x^4)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct PowerSeries<R: Ring> {
    poly: Poly<R>,
    order: usize,
}

impl<R: CommutativeRing> PowerSeries<R> {
    /// `poly + O(x^order)`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PowerSeries;
    /// let x = PowerSeries::new(&Poly::<Rational>::x(), 4);
    /// assert_eq!((1 - x).inverse().unwrap().to_string(), "1 + x + x^2 + x^3 + O(x^4)");
    /// ```
    pub fn new(poly: &Poly<R>, order: usize) -> Self {
        Self { poly: poly.truncated(order), order }
    }

    /// The known terms.
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// The first power whose coefficient is not known.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The first power with a non-zero coefficient, if one is known.
    pub fn valuation(&self) -> Option<usize> {
        (!self.poly.is_zero()).then(|| self.poly.valuation())
    }

    /// The derivative, whose order is one less.
    pub fn derivative(&self) -> Self {
        Self::new(&self.poly.derivative(), self.order.saturating_sub(1))
    }

    /// The integral without a constant term, whose order is one more. The numbers up to the order
    /// must be units.
    pub fn integral(&self) -> Result<Self> {
        let context = self.poly.context();
        let term = |k: usize| match k {
            0 => Some(R::zero_in(&context)),
            _ => self.poly.coefficient(k - 1).checked_div(&R::from_u64_in(k as u64, &context)),
        };
        let terms =
            (0..=self.order).map(term).collect::<Option<_>>().ok_or(Error::NotInvertible)?;
        Ok(Self { poly: Poly::from_vec(terms, &context), order: self.order + 1 })
    }

    fn with_order(&self, order: usize) -> Self {
        Self::new(&self.poly, order)
    }

    fn require_start(&self, constant: u64, why: &'static str) -> Result<()> {
        let expected = R::from_u64_in(constant, &self.poly.context());
        let holds = self.order == 0 || self.poly.coefficient(0) == expected;
        holds.then_some(()).ok_or(Error::Undefined(why))
    }

    /// Doubles the order of `start`, which is right to the order `known`, until it is that of
    /// `self`. `step` gets the current value and `self`, both at the next order.
    fn newton(
        &self,
        start: &Poly<R>,
        known: usize,
        step: &dyn Fn(Self, Self) -> Result<Self>,
    ) -> Result<Self> {
        if self.order <= known {
            return Ok(Self::new(start, self.order));
        }
        let half = self.with_order((self.order + known) / 2);
        step(half.newton(start, known, step)?.with_order(self.order), self.clone())
    }

    fn on_integers(&self, function: Function<'_, R>) -> Option<Self> {
        (self.order > 0).then_some(())?;
        let poly = R::specialize(OverRationals(function, &self.poly, self.order))?;
        Some(Self { poly, order: self.order })
    }

    fn over(&self, divisor: &Self) -> Result<Self> {
        self.checked_div(divisor).ok_or(Error::NotInvertible)
    }

    /// The logarithm of a series that starts with one.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PowerSeries;
    /// let x = PowerSeries::new(&Poly::<Rational>::x(), 4);
    /// assert_eq!((1 + x).log()?.to_string(), "x - 1/2*x^2 + 1/3*x^3 + O(x^4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn log(&self) -> Result<Self> {
        self.require_start(1, "the logarithm needs the constant term one")?;
        let slope = self.derivative();
        Ok(slope.over(&self.with_order(slope.order))?.integral()?.with_order(self.order))
    }

    /// The exponential of a series without a constant term.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PowerSeries;
    /// let x = PowerSeries::new(&Poly::<Rational>::x(), 4);
    /// assert_eq!(x.exp()?.to_string(), "1 + x + 1/2*x^2 + 1/6*x^3 + O(x^4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        self.require_start(0, "the exponential needs the constant term zero")?;
        if let Some(found) = self.on_integers(Function::Exp) {
            return Ok(found);
        }
        self.newton(&Poly::one_in(&self.poly.context()), 1, &|y, f| Ok((f - y.log()?) * &y + y))
    }

    /// The square root that starts with one, of a series that does.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PowerSeries;
    /// let x = PowerSeries::new(&Poly::<Rational>::x(), 4);
    /// assert_eq!((1 + 4 * x).sqrt()?.to_string(), "1 + 2*x - 2*x^2 + 4*x^3 + O(x^4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        self.require_start(1, "the square root needs the constant term one")?;
        if let Some(found) = self.on_integers(Function::Sqrt) {
            return Ok(found);
        }
        self.newton(&Poly::one_in(&self.poly.context()), 1, &|y, f| {
            (y.square() + f).over(&(&y + &y))
        })
    }

    /// `self(inner)`, for an inner series of the same ring without a constant term.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        if self.context() != inner.context() {
            return Err(Error::ContextMismatch);
        }
        inner.require_start(0, "the inner series needs the constant term zero")?;
        let modulus = Poly::monomial(R::one_in(&self.poly.context()), self.order.max(1));
        Ok(Self::new(&self.poly.compose_mod(&inner.poly, &modulus)?, self.order))
    }

    /// The inverse under composition, of a series that starts with a unit times `x`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::series::PowerSeries;
    /// let x = PowerSeries::new(&Poly::<Rational>::x(), 4);
    /// assert_eq!((&x - x.square()).reversion()?.to_string(), "x + x^2 + 2*x^3 + O(x^4)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "revert_series")]
    pub fn reversion(&self) -> Result<Self> {
        self.require_start(0, "the reversion needs the constant term zero")?;
        if self.order < 2 {
            return Ok(self.clone());
        }
        let slope = self.poly.coefficient(1).inverse_vartime().ok_or(Error::NotInvertible)?;
        if let Some(found) = self.on_integers(Function::Reversion) {
            return Ok(found);
        }
        self.newton(&Poly::monomial(slope, 1), 2, &|y, f| {
            let error = f.compose(&y)? - Self::new(&Poly::x_in(&f.poly.context()), f.order);
            Ok(&y - error * y.derivative().with_order(f.order))
        })
    }

    fn same_ring<'a>(&self, other: &'a Self) -> &'a Poly<R> {
        assert_same_ring(&self.order, &other.order);
        &other.poly
    }
}

ring_ops! {
    impl[R: CommutativeRing] PowerSeries<R>;
    add_assign(a, b) { let b = a.same_ring(b); a.poly += b }
    sub_assign(a, b) { let b = a.same_ring(b); a.poly -= b }
    mul(a, b) { PowerSeries { poly: a.poly.mul_truncated(a.same_ring(b), a.order), order: a.order } }
    neg(a) { PowerSeries { poly: -&a.poly, order: a.order } }
}
conveniences!([R: CommutativeRing] PowerSeries<R>);

impl<R: CommutativeRing> Ring for PowerSeries<R> {
    type Context = (usize, R::Context);

    fn context(&self) -> Self::Context {
        (self.order, self.poly.context())
    }

    fn zero_in((order, context): &Self::Context) -> Self {
        Self::new(&Poly::zero_in(context), *order)
    }

    fn one_in((order, context): &Self::Context) -> Self {
        Self::new(&Poly::one_in(context), *order)
    }

    fn characteristic((order, context): &Self::Context) -> Characteristic {
        if *order == 0 { 1.into() } else { R::characteristic(context) }
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn symbols((order, context): &Self::Context) -> Vec<Symbol<Self>> {
        Symbol::lift(Poly::symbols(context), |poly| Self::new(&poly, *order))
    }
}

impl<R: CommutativeRing> CommutativeRing for PowerSeries<R> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if self.order == 0 {
            return Some(self * divisor);
        }
        divisor.poly.coefficient(0).inverse_vartime()?;
        if let Some(quotient) = divisor.on_integers(Function::Divide(divisor.same_ring(self))) {
            return Some(quotient);
        }
        Some(self * Self::new(&divisor.poly.inverse_series(divisor.order).ok()?, divisor.order))
    }

    fn is_nilpotent(&self) -> bool {
        self.poly.coefficient(0).is_nilpotent()
    }
}

impl<R: CommutativeRing> fmt::Display for PowerSeries<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            use crate::text::print;
            let name =
                Poly::<R>::symbols(&self.poly.context()).pop().expect("there is a variable").name;
            if !self.poly.is_zero() {
                let terms = self.poly.coefficients().iter().zip(0..).filter(|(c, _)| !c.is_zero());
                print::write_sum(f, terms.map(|(c, k)| (c, print::power(&name, k))))?;
                f.write_str(" + ")?;
            }
            write!(f, "O({name}^{})", self.order)
        })
    }
}

impl<R: CommutativeRing<Context = ()>> FromStr for PowerSeries<R> {
    type Err = Error;

    /// Reads an expression, which may divide by units, plus `O(x^order)`.
    fn from_str(text: &str) -> Result<Self> {
        let (value, variable, order) = split_order_term(text)?;
        if order < 0 || variable.parse::<Poly<R>>()? != Poly::x() {
            return Err(Error::InvalidInput("the order must be a natural power of the variable"));
        }
        Limits::require("the order", order as u64, Limits::default().degree)?;
        crate::text::Parser::new(&(order as usize, ())).parse(value)
    }
}

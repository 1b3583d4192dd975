//! The polynomial type: construction, access and printing.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::base::{Error, Result};
use crate::structure::{CommutativeRing, Ring, Symbol};
use crate::text::print;

/// A polynomial in one variable, stored densely.
///
/// It is whatever the theorems make it: a domain over a domain, a GCD domain over a GCD domain,
/// Euclidean over a field. The variable prints as `x`; in a nested type the next ones are `y`, `z`
/// and so on, from the inside out.
///
/// ```
/// use ringtower::prelude::*;
///
/// let f: Poly<Integer> = "x^4 - 1".parse()?;
/// assert_eq!(f.factor()?.to_string(), "(x - 1)*(x + 1)*(x^2 + 1)");
///
/// let x = Poly::<Z<5>>::x();
/// assert_eq!((x + Poly::one()).pow(5).to_string(), "x^5 + 1");
///
/// let g: Poly<Poly<Integer>> = "(x + y)^2".parse()?;
/// assert_eq!(g.to_string(), "y^2 + 2*x*y + x^2");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("fmpz_poly", "nmod_poly", "DensePolynomial", "PolynomialRing"))]
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Poly<R: Ring> {
    /// From the constant term up; the last is not zero.
    pub(super) coefficients: Vec<R>,
    pub(super) context: R::Context,
}

impl<R: CommutativeRing<Context = ()>> Poly<R> {
    /// The polynomial with these coefficients, from the constant term up.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::new(vec![Z::<7>::new(3), Z::ZERO, Z::ONE]).to_string(), "x^2 + 3");
    /// ```
    pub fn new(coefficients: Vec<R>) -> Self {
        Self::from_vec(coefficients, &())
    }

    /// The variable.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!((2 * Poly::<Integer>::x() + 1).pow(2).to_string(), "4*x^2 + 4*x + 1");
    /// ```
    #[doc(alias = "gen")]
    pub fn x() -> Self {
        Self::x_in(&())
    }
}

impl<R: CommutativeRing> Poly<R> {
    /// The polynomial with these coefficients, from the constant term up, or
    /// [`Error::ContextMismatch`].
    pub fn new_in(coefficients: Vec<R>, context: &R::Context) -> Result<Self> {
        if coefficients.iter().any(|c| c.context() != *context) {
            return Err(Error::ContextMismatch);
        }
        Ok(Self::from_vec(coefficients, context))
    }

    /// Needs coefficients of this context.
    #[inline]
    pub(crate) fn from_vec(coefficients: Vec<R>, context: &R::Context) -> Self {
        let mut f = Self { coefficients, context: context.clone() };
        f.trim();
        f
    }

    /// The variable.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!((Poly::<Fp>::x_in(&Fp::field(5)?) + 1).pow(5).to_string(), "x^5 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn x_in(context: &R::Context) -> Self {
        Self::monomial(R::one_in(context), 1)
    }

    /// A constant polynomial.
    pub fn constant(c: R) -> Self {
        Self::monomial(c, 0)
    }

    /// `c * x^degree`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::monomial(Integer::from(3), 4).to_string(), "3*x^4");
    /// ```
    pub fn monomial(c: R, degree: usize) -> Self {
        let context = c.context();
        let mut coefficients = vec![R::zero_in(&context); degree];
        coefficients.push(c);
        Self::from_vec(coefficients, &context)
    }

    /// `x - root`.
    pub(crate) fn linear(root: &R) -> Self {
        let context = root.context();
        Self::from_vec(vec![-root.clone(), R::one_in(&context)], &context)
    }

    /// The coefficients from the constant term up to the leading one.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([5, 0, 1, 0]).coefficients(), [5, 0, 1].map(Integer::from));
    /// ```
    #[doc(alias("coeffs", "list"))]
    #[inline]
    pub fn coefficients(&self) -> &[R] {
        &self.coefficients
    }

    /// The coefficients from the constant term up to the leading one.
    pub fn into_coefficients(self) -> Vec<R> {
        self.coefficients
    }

    /// The coefficient of `x^power`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!((Poly::<Integer>::x() + 1).pow(10).coefficient(5), Integer::from(252));
    /// ```
    #[doc(alias("get_coeff", "coeff"))]
    pub fn coefficient(&self, power: usize) -> R {
        self.coefficients.get(power).cloned().unwrap_or_else(|| R::zero_in(&self.context))
    }

    /// The degree; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([5, 0, 1]).degree(), Some(2));
    /// assert_eq!(Poly::<Integer>::zero().degree(), None);
    /// ```
    #[doc(alias = "deg")]
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// The degree, with zero counted as a constant.
    #[inline]
    pub(crate) fn deg(&self) -> usize {
        self.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The leading coefficient; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([5, 3]).leading_coefficient(), Some(&3.into()));
    /// ```
    #[inline]
    pub fn leading_coefficient(&self) -> Option<&R> {
        self.coefficients.last()
    }

    /// The leading coefficient of a polynomial that is not zero.
    #[inline]
    #[track_caller]
    pub(crate) fn lead(&self) -> &R {
        self.coefficients.last().expect("the polynomial is not zero")
    }

    /// Whether the leading coefficient is one.
    pub fn is_monic(&self) -> bool {
        self.leading_coefficient().is_some_and(R::is_one)
    }

    /// Applies `f` to each coefficient. Panics if an image is not of the given context.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([-5, 3]).map(&(), Integer::abs).to_string(), "3*x + 5");
    /// ```
    #[doc(alias("map_coefficients", "change_ring"))]
    #[track_caller]
    pub fn map<S: CommutativeRing>(&self, context: &S::Context, f: impl FnMut(&R) -> S) -> Poly<S> {
        Poly::new_in(self.coefficients.iter().map(f).collect(), context)
            .expect("the images belong to the given ring")
    }

    /// `self * x^places`.
    pub fn shifted_up(&self, places: usize) -> Self {
        let mut coefficients = vec![R::zero_in(&self.context); places];
        coefficients.extend_from_slice(&self.coefficients);
        Self::from_vec(coefficients, &self.context)
    }

    /// The quotient by `x^places`.
    pub fn shifted_down(&self, places: usize) -> Self {
        Self::from_vec(self.coefficients[places.min(self.len())..].to_vec(), &self.context)
    }

    /// The remainder by `x^length`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, 2, 3]).truncated(2).to_string(), "2*x + 1");
    /// ```
    #[doc(alias = "truncate")]
    pub fn truncated(&self, length: usize) -> Self {
        Self::from_vec(self.coefficients[..length.min(self.len())].to_vec(), &self.context)
    }

    /// The first `length` coefficients in the opposite order.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, 2, 3]).reversed(3).to_string(), "x^2 + 2*x + 3");
    /// ```
    #[doc(alias = "reverse")]
    pub fn reversed(&self, length: usize) -> Self {
        Self::from_vec((0..length).rev().map(|i| self.coefficient(i)).collect(), &self.context)
    }

    /// `self(x^step)`, for a positive step.
    pub(crate) fn inflated(&self, step: usize) -> Self {
        let mut coefficients = vec![R::zero_in(&self.context); self.deg() * step + 1];
        for (slot, c) in coefficients.iter_mut().step_by(step).zip(&self.coefficients) {
            slot.clone_from(c);
        }
        Self::from_vec(coefficients, &self.context)
    }

    /// The `g` with `self = g(x^step)`, which must exist.
    pub(crate) fn deflated(&self, step: usize) -> Self {
        Self::from_vec(self.coefficients.iter().step_by(step).cloned().collect(), &self.context)
    }

    /// The greatest `k` with `self = g(x^k)`; zero for a constant.
    pub(crate) fn deflation(&self) -> usize {
        let powers = self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        powers.fold(0, |step, (i, _)| crate::kernel::word::gcd(step, i as u64)) as usize
    }

    /// The greatest power of `x` that divides a non-zero polynomial.
    pub(crate) fn valuation(&self) -> usize {
        self.coefficients.iter().take_while(|c| c.is_zero()).count()
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        while self.coefficients.last().is_some_and(R::is_zero) {
            self.coefficients.pop();
        }
    }

    /// The coefficients' symbols, then the variable under the first free one of `letters`.
    pub(super) fn symbols_named(context: &R::Context, letters: &str) -> Vec<Symbol<Self>> {
        let mut symbols = Symbol::lift(R::symbols(context), Self::constant);
        symbols
            .push(Symbol::variable(&Symbol::unused_name(&symbols, letters), Self::x_in(context)));
        symbols
    }

    pub(super) fn fmt_named(&self, f: &mut fmt::Formatter<'_>, letters: &str) -> fmt::Result {
        let name = Symbol::unused_name(&R::symbols(&self.context), letters);
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        print::write_sum(f, terms.map(|(i, c)| (c, print::power(&name, i as u64))))
    }
}

/// The names of nested variables, from the inside out.
pub(super) const VARIABLES: &str = "xyzwvu";

impl<R: CommutativeRing> From<R> for Poly<R> {
    fn from(c: R) -> Self {
        Self::constant(c)
    }
}

impl<R: CommutativeRing<Context = ()>> FromIterator<R> for Poly<R> {
    fn from_iter<I: IntoIterator<Item = R>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

impl<R: CommutativeRing<Context = ()>> Default for Poly<R> {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl<R: Ring + Hash> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

impl<R: CommutativeRing> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| self.fmt_named(f, VARIABLES))
    }
}

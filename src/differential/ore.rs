//! Ore polynomials as a ring.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::base::{Error, Result};
use crate::domain::Integer;
use crate::ideal::{PolynomialAlgebra, Sealed};
use crate::mpoly::{MPoly, Order, Variables};
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, conveniences};
use crate::structure::{
    Characteristic, DifferenceRing, DifferentialRing, Field, Ring, Symbol, bulk,
};

/// How an operator passes a coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `D*a == a*D + a.derive(index)`.
    Derivation(usize),
    /// `S*a == a.translate(index, 1)*S`.
    Shift(usize),
}

/// The context of [`Ore`]: the coefficients, and commuting operators on them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OreRing<R: Ring> {
    pub(super) symbols: (R::Context, Variables),
    pub(super) operators: Arc<[Operator]>,
}

impl<R: DifferentialRing + DifferenceRing> OreRing<R> {
    /// The ring of these operators, the first the largest. Those of a variable `x` are named `Dx`
    /// and `Sx`.
    pub fn new(base: &R::Context, operators: &[Operator]) -> Result<Self> {
        let variables: Vec<_> =
            R::symbols(base).into_iter().filter(|symbol| symbol.is_variable).collect();
        let name = |operator: &Operator| {
            let (letter, index, count) = match *operator {
                Operator::Derivation(index) => ('D', index, R::derivations(base)),
                Operator::Shift(index) => ('S', index, R::shifts(base)),
            };
            if index >= count {
                return Err(Error::InvalidInput(
                    "the coefficients have no such derivation or shift",
                ));
            }
            Ok(variables
                .get(index)
                .map_or_else(|| format!("{letter}{index}"), |x| format!("{letter}{}", x.name())))
        };
        let names: Vec<String> = operators.iter().map(name).collect::<Result<_>>()?;
        Ok(Self {
            symbols: (base.clone(), Variables::named(&names, Order::GRLEX)?),
            operators: operators.into(),
        })
    }

    /// The ring of all the derivations: over polynomials, the Weyl algebra.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::differential::OreRing;
    /// let ring = OreRing::<Poly<Rational>>::weyl(&())?;
    /// let (d, x) = (ring.operator(0), ring.constant(Poly::x()));
    /// assert!((&d * &x - x * d).is_one());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn weyl(base: &R::Context) -> Result<Self> {
        Self::new(base, &(0..R::derivations(base)).map(Operator::Derivation).collect::<Vec<_>>())
    }

    /// What each operator does.
    pub fn operators(&self) -> &[Operator] {
        &self.operators
    }

    /// Operator number `index`. Panics if there is none.
    #[track_caller]
    pub fn operator(&self, index: usize) -> Ore<R> {
        Ore { symbol: MPoly::variable_in(index, &self.symbols), operators: self.operators.clone() }
    }

    /// Multiplication by a coefficient. Panics if that belongs to another ring.
    #[track_caller]
    pub fn constant(&self, c: R) -> Ore<R> {
        Ore { symbol: MPoly::constant_in(c, &self.symbols), operators: self.operators.clone() }
    }
}

/// A polynomial in derivations and shifts, with its coefficients on the left. It is a [`Ring`] and
/// no more: multiplication is composition, which does not commute.
///
/// ```
/// use ringtower::differential::OreRing;
/// use ringtower::prelude::*;
///
/// let weyl = OreRing::<Poly<Integer>>::weyl(&())?;
/// let (d, x) = (weyl.operator(0), weyl.constant(Poly::x()));
/// assert!((&d * &x - &x * &d).is_one());
/// assert_eq!(weyl.parse("(x*Dx)^2")?.to_string(), "x^2*Dx^2 + x*Dx");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Ore<R: DifferentialRing + DifferenceRing> {
    pub(super) symbol: MPoly<R>,
    pub(super) operators: Arc<[Operator]>,
}

impl<R: DifferentialRing + DifferenceRing> Ore<R> {
    /// The commutative polynomial with the same terms.
    pub fn symbol(&self) -> &MPoly<R> {
        &self.symbol
    }

    /// The total degree in the operators; `None` for zero.
    pub fn order(&self) -> Option<u64> {
        self.symbol.total_degree()
    }

    /// The image of `f` under this operator. Panics if it belongs to another ring.
    #[track_caller]
    pub fn apply(&self, f: &R) -> R {
        let images = self.symbol.terms().map(|(powers, c)| {
            let image =
                self.operators.iter().zip(powers).fold(f.clone(), |f, (operator, power)| {
                    match *operator {
                        Operator::Derivation(index) => (0..power).fold(f, |f, _| f.derive(index)),
                        Operator::Shift(index) => f.translate(index, power),
                    }
                });
            image * c
        });
        images.fold(R::zero_in(self.symbol.base()), |sum, image| sum + image)
    }

    pub(super) fn of(&self, symbol: MPoly<R>) -> Self {
        Self { symbol, operators: self.operators.clone() }
    }

    /// A monomial times a symbol, by Leibniz's rule.
    fn composed(&self, monomial: &[u32], f: &MPoly<R>) -> Result<MPoly<R>> {
        let (mut product, base) = (f.clone(), f.base());
        for (position, (operator, &power)) in
            self.operators.iter().zip(monomial).enumerate().filter(|(_, (_, power))| **power > 0)
        {
            let mut shift = vec![0; monomial.len()];
            shift[position] = power;
            product = match *operator {
                Operator::Shift(index) => {
                    product.map(base, |c| c.translate(index, power)).shifted(&shift)?
                }
                Operator::Derivation(index) => {
                    let (mut sum, mut binomial) = (product.shifted(&shift)?, Integer::ONE);
                    for taken in 1..=power {
                        product = product.map(base, |c| c.derive(index));
                        if product.is_zero() {
                            break;
                        }
                        binomial = binomial * Integer::from(shift[position]) / Integer::from(taken);
                        shift[position] -= 1;
                        sum += product.shifted(&shift)?.scale(&R::from_integer_in(&binomial, base));
                    }
                    sum
                }
            };
        }
        Ok(product)
    }

    fn same_ring<'a>(&self, other: &'a Self) -> &'a MPoly<R> {
        assert_same_ring(&self.operators, &other.operators);
        &other.symbol
    }
}

ring_ops! {
    impl[R: DifferentialRing + DifferenceRing] Ore<R>;
    add_assign(a, b) { a.symbol += a.same_ring(b) }
    sub_assign(a, b) { a.symbol -= a.same_ring(b) }
    mul(a, b) { a.try_mul(b).unwrap_or_else(|error| panic!("{error}")) }
    neg(a) { a.of(-&a.symbol) }
}
conveniences!([R: DifferentialRing + DifferenceRing] Ore<R>);

impl<R: DifferentialRing + DifferenceRing> Ring for Ore<R> {
    type Context = OreRing<R>;

    fn context(&self) -> OreRing<R> {
        OreRing { symbols: self.symbol.context(), operators: self.operators.clone() }
    }

    fn zero_in(ring: &OreRing<R>) -> Self {
        Self::from_integer_in(&Integer::ZERO, ring)
    }

    fn one_in(ring: &OreRing<R>) -> Self {
        Self::from_integer_in(&Integer::ONE, ring)
    }

    fn characteristic(ring: &OreRing<R>) -> Characteristic {
        R::characteristic(&ring.symbols.0)
    }

    fn is_zero(&self) -> bool {
        self.symbol.is_zero()
    }

    fn from_integer_in(n: &Integer, ring: &OreRing<R>) -> Self {
        ring.constant(R::from_integer_in(n, &ring.symbols.0))
    }

    /// Also [`Error::Overflow`], for a power of an operator past `u32::MAX`.
    fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.operators != other.operators || !self.symbol.has_ring_of(&other.symbol) {
            return Err(Error::ContextMismatch);
        }
        let terms = self
            .symbol
            .terms()
            .map(|(monomial, c)| Ok(self.composed(&monomial, &other.symbol)?.scale(c)));
        let sum = bulk::tree_fold(terms.collect::<Result<_>>()?, |a, b| a + b);
        Ok(self.of(sum.unwrap_or_else(|| self.symbol.to_zero())))
    }

    fn symbols(ring: &OreRing<R>) -> Vec<Symbol<Self>> {
        Symbol::lift(MPoly::symbols(&ring.symbols), |symbol| Self {
            symbol,
            operators: ring.operators.clone(),
        })
    }
}

impl<F: Field + DifferentialRing + DifferenceRing> PolynomialAlgebra for Ore<F> {}

impl<F: Field + DifferentialRing + DifferenceRing> Sealed for Ore<F> {
    type Coefficient = F;
    const COMMUTES: bool = false;

    fn to_symbol(&self) -> MPoly<F> {
        self.symbol.clone()
    }

    fn with_symbol(&self, symbol: MPoly<F>) -> Self {
        self.of(symbol)
    }

    fn twist(&self, monomial: &[u32], f: &MPoly<F>) -> Result<MPoly<F>> {
        self.composed(monomial, f)
    }
}

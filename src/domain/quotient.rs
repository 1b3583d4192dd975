//! Quotients of Euclidean domains by run-time moduli.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::once;

use super::integer_matrix::{self, entries};
use super::representatives::{
    Convolution, Multiples, Power, Prepare, Reduce, Reducer, Sum, Symbols, Write,
};
use crate::base::small::both;
use crate::base::{Error, Result, checkpoint};
use crate::integer::Integer;
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, conveniences};
use crate::structure::specialize::{Same, Task};
use crate::structure::{
    Characteristic, CommutativeRing, EuclideanDomain, FactorialRing, Field, FiniteField,
    ProductShape, Ring, Symbol, assert_basis_index, bulk,
};
use crate::thresholds::matrix::WHOLE_RESIDUE_PRODUCT;

/// A Euclidean domain whose [`Quotient`] rings can be formed.
pub trait Residues: EuclideanDomain {
    /// The characteristic of the ring modulo `self`, which is not zero.
    fn residue_characteristic(&self) -> Characteristic;

    /// `specialize`, knowing that the ring is Euclidean. Sealed.
    #[doc(hidden)]
    #[inline]
    fn specialize_residues<T: Task<Self>>(task: T) -> T::Output {
        task.general()
    }

    /// `specialize` for the residue fields. Sealed.
    #[doc(hidden)]
    #[inline]
    fn specialize_residue_field<T: Task<ResidueField<Self>>>(task: T) -> T::Output {
        task.field()
    }
}

/// What the type knows about the ideal of a quotient. Sealed.
pub trait IdealKind: 'static + Copy + Eq + fmt::Debug + Send + Sync {
    fn specialize<R: Residues, T: Task<Quotient<R, Self>>>(task: T) -> T::Output;
}

/// Any non-zero principal ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Principal {}

/// The ideal of an irreducible element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maximal {}

impl IdealKind for Principal {
    #[inline]
    fn specialize<R: Residues, T: Task<Quotient<R, Self>>>(task: T) -> T::Output {
        R::specialize(OverBase(task))
    }
}

/// The residues of the integers are a kind of their own.
struct OverBase<T>(T);

impl<R: Residues, T: Task<Quotient<R>>> Task<R> for OverBase<T> {
    type Output = T::Output;

    fn general(self) -> T::Output {
        self.0.general()
    }

    fn integers(self, _: Same<R>) -> T::Output {
        self.0.integer_residues(Same::PROOF)
    }
}

/// Why a modulus gives no field.
struct Composite;

impl<R> Task<R> for Composite {
    type Output = Error;

    fn general(self) -> Error {
        Error::Reducible
    }

    fn integers(self, _: Same<R>) -> Error {
        Error::NotPrime
    }
}

impl IdealKind for Maximal {
    #[inline]
    fn specialize<R: Residues, T: Task<Quotient<R, Self>>>(task: T) -> T::Output {
        R::specialize_residue_field(task)
    }
}

/// The ring `R/(m)` for a non-zero modulus chosen at run time. Variable-time.
///
/// It is a commutative ring and no more. With an irreducible modulus, use [`ResidueField`].
///
/// ```
/// use ringtower::prelude::*;
///
/// let ring = Quotient::ring(Integer::from(10).pow(30))?;
/// let three = Quotient::new(Integer::from(3), &ring);
/// assert_eq!(three.inverse().unwrap().to_string(), "666666666666666666666666666667");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Quotient<R, K = Principal> {
    value: R,
    context: QuotientContext<R, K>,
}

/// The field `R/(m)` for an irreducible modulus chosen at run time; see [`Quotient::field`].
pub type ResidueField<R> = Quotient<R, Maximal>;

/// The prime field of a run-time prime of any size.
///
/// ```
/// use ringtower::prelude::*;
///
/// let field = BigFp::field("2^255 - 19".parse()?)?;
/// let minus_one = BigFp::from_i64_in(-1, &field);
/// assert_eq!(minus_one.sqrt().unwrap().square(), minus_one);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub type BigFp = ResidueField<Integer>;

/// The context of a [`Quotient`]: its shared modulus.
#[derive(Clone, Debug)]
pub struct QuotientContext<R, K = Principal>(Arc<Reducer<R>>, core::marker::PhantomData<K>);

impl<R: Residues, K: IdealKind> QuotientContext<R, K> {
    /// Needs a non-zero modulus, irreducible for a field.
    pub(crate) fn new_unchecked(modulus: &R) -> Self {
        let reducer = R::specialize_residues(Prepare(modulus.normalized()));
        Self(Arc::new(reducer), core::marker::PhantomData)
    }

    /// The normalized modulus.
    pub fn modulus(&self) -> &R {
        &self.0.modulus
    }

    fn reduce(&self, value: R) -> R {
        R::specialize_residues(Reduce(&self.0, value))
    }

    fn sum<'a>(
        &self,
        start: Option<&R>,
        terms: impl Iterator<Item = (&'a Quotient<R, K>, &'a Quotient<R, K>)>,
    ) -> R {
        let terms = terms.map(|(a, b)| (a.lift(self), b.lift(self)));
        R::specialize_residues(Sum(&self.0, start, terms))
    }
}

impl<R: PartialEq, K> PartialEq for QuotientContext<R, K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.modulus == other.0.modulus
    }
}

impl<R: Eq, K> Eq for QuotientContext<R, K> {}

impl<R: Hash, K> Hash for QuotientContext<R, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.modulus.hash(state);
    }
}

impl<R: Residues> Quotient<R> {
    /// The ring modulo `modulus`, or [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let ring = Quotient::ring(Integer::from(15))?;
    /// assert!((Quotient::new(3.into(), &ring) * 5).is_zero());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn ring(modulus: R) -> Result<QuotientContext<R>> {
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(QuotientContext::new_unchecked(&modulus))
    }
}

impl<R: Residues + FactorialRing> ResidueField<R> {
    /// The field modulo `modulus`, or [`Error::Reducible`]; for an integer, [`Error::NotPrime`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let field = Extension::<Rational>::field("x^2 + 1".parse()?)?;
    /// assert_eq!((1 / Extension::generator(&field)).to_string(), "-a");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn field(modulus: R) -> Result<QuotientContext<R, Maximal>> {
        if modulus.is_irreducible()? {
            Ok(QuotientContext::new_unchecked(&modulus))
        } else {
            Err(R::specialize(Composite))
        }
    }
}

impl<R: Residues, K: IdealKind> Quotient<R, K> {
    /// The class of `value`.
    pub fn new(value: R, context: &QuotientContext<R, K>) -> Self {
        Self { value: context.reduce(value), context: context.clone() }
    }

    /// The canonical representative.
    pub fn value(&self) -> &R {
        &self.value
    }

    /// The canonical representative.
    pub fn into_value(self) -> R {
        self.value
    }

    /// The normalized modulus.
    pub fn modulus(&self) -> &R {
        self.context.modulus()
    }

    fn lift<'a>(&'a self, context: &QuotientContext<R, K>) -> &'a R {
        assert_same_ring(&self.context, context);
        &self.value
    }

    fn lift_all(values: &[Self], context: &QuotientContext<R, K>) -> Vec<R> {
        values.iter().map(|value| value.lift(context).clone()).collect()
    }

    /// Changes the representative, then reduces it once.
    fn update(&mut self, change: impl FnOnce(&mut R, &QuotientContext<R, K>)) {
        change(&mut self.value, &self.context);
        let zero = R::zero_in(&self.value.context());
        self.value = self.context.reduce(core::mem::replace(&mut self.value, zero));
    }
}

ring_ops! {
    impl[R: Residues, K: IdealKind] Quotient<R, K>;
    add_assign(a, b) { a.update(|value, ring| *value += b.lift(ring)) }
    sub_assign(a, b) { a.update(|value, ring| *value -= b.lift(ring)) }
    mul(a, b) { Quotient { value: a.context.sum(None, once((a, b))), context: a.context.clone() } }
    neg(a) { Quotient::new(-a.value.clone(), &a.context) }
}
ring_ops!(@division field [R: Residues] ResidueField<R>);
conveniences!([R: Residues, K: IdealKind] Quotient<R, K>);

impl<R: Residues, K: IdealKind> Ring for Quotient<R, K> {
    type Context = QuotientContext<R, K>;

    fn context(&self) -> Self::Context {
        self.context.clone()
    }

    fn zero_in(context: &Self::Context) -> Self {
        Self { value: R::zero_in(&context.modulus().context()), context: context.clone() }
    }

    fn one_in(context: &Self::Context) -> Self {
        Self::new(R::one_in(&context.modulus().context()), context)
    }

    fn characteristic(context: &Self::Context) -> Characteristic {
        context.modulus().residue_characteristic()
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn from_u64_in(n: u64, context: &Self::Context) -> Self {
        Self::new(R::from_u64_in(n, &context.modulus().context()), context)
    }

    fn from_integer_in(n: &Integer, context: &Self::Context) -> Self {
        Self::new(R::from_integer_in(n, &context.modulus().context()), context)
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn add_mul(&mut self, a: &Self, b: &Self) {
        self.value = self.context.sum(Some(&self.value), once((a, b)));
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        self.update(|value, ring| value.sub_mul(a.lift(ring), b.lift(ring)));
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        match R::specialize(Power(self.modulus(), &self.value, exponent)) {
            Some(value) => Self { value, context: self.context() },
            None => bulk::power(self, exponent, 0, Self::square, Self::mul_ref)
                .unwrap_or_else(|| Self::one_in(&self.context)),
        }
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.value.listing_order(&other.value)
    }

    fn symbols(context: &Self::Context) -> Vec<Symbol<Self>> {
        let symbols = R::specialize_residues(Symbols(context.modulus().context()));
        Symbol::lift(symbols, |value| Self::new(value, context))
    }

    fn dot(a: &[Self], b: &[Self], context: &Self::Context) -> Self {
        Self { value: context.sum(None, bulk::pairs(a, b)), context: context.clone() }
    }

    fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
        let pairs = bulk::pairs_mut(y, x).map(|(y, x)| {
            assert_same_ring(&y.context, &c.context);
            (&mut y.value, x.lift(&c.context))
        });
        if !R::specialize_residues(Multiples(c.modulus(), &c.value, pairs)) {
            y.iter_mut().zip(x).for_each(|(y, x)| y.add_mul(c, x));
        }
    }

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        let Some(Self { context, .. }) = a.first() else { return Vec::new() };
        let factors = both([a, b], |f| f.iter().map(|c| c.lift(context)));
        if let Some(values) = R::specialize_residues(Convolution(context.modulus(), factors)) {
            let class = |value| Self { value, context: context.clone() };
            return values.into_iter().map(class).collect();
        }
        let lifted = Self::lift_all(a, context);
        let other = if core::ptr::eq(a, b) { &lifted } else { &Self::lift_all(b, context) };
        R::convolve(&lifted, other).into_iter().map(|value| Self::new(value, context)).collect()
    }

    fn add_matrix_product(c: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        if shape.rows > 0 && shape.inner > 0 && shape.columns > 0 {
            R::specialize(MatrixProduct(c, a, b, shape));
        }
    }

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        K::specialize(task)
    }
}

/// `c += a * b` for factors that are not empty, with one reduction for each entry.
struct MatrixProduct<'a, Q>(&'a mut [Q], &'a [Q], &'a [Q], ProductShape);

impl<R: Residues, K: IdealKind> Task<R> for MatrixProduct<'_, Quotient<R, K>> {
    type Output = ();

    fn general(self) {
        let Self(c, a, b, shape) = self;
        for i in 0..shape.rows {
            checkpoint();
            let row = &a[i * shape.a_stride..][..shape.inner];
            for (j, entry) in c[i * shape.c_stride..][..shape.columns].iter_mut().enumerate() {
                let terms = row.iter().zip(b[j..].iter().step_by(shape.b_stride));
                entry.value = entry.context.sum(Some(&entry.value), terms);
            }
        }
    }

    fn integers(self, same: Same<R>) {
        let ProductShape { rows, inner, columns, .. } = self.3;
        if rows.min(inner).min(columns) < WHOLE_RESIDUE_PRODUCT {
            return self.general();
        }
        let Self(c, a, b, shape) = self;
        let ring = &a[0].context;
        let blocks =
            [entries(a, rows, inner, shape.a_stride), entries(b, inner, columns, shape.b_stride)];
        let [a, b] = both(blocks, |block| {
            block.into_iter().map(|x| same.view(x.lift(ring))).collect::<Vec<&Integer>>()
        });
        integer_matrix::product([&a, &b], inner, &mut |i, j, sum| {
            let entry = &mut c[i * shape.c_stride + j];
            entry.value = ring.reduce(same.back::<_, R>(sum) + entry.lift(ring));
        });
    }
}

impl<R: Residues, K: IdealKind> CommutativeRing for Quotient<R, K> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    fn inverse(&self) -> Option<Self> {
        Some(Self { value: self.value.inverse_mod(self.modulus())?, context: self.context() })
    }

    fn is_unit(&self) -> bool {
        self.value.gcd(self.modulus()).is_one()
    }

    fn is_nilpotent(&self) -> bool {
        is_nilpotent_modulo(&self.value, self.modulus())
    }
}

/// Whether every prime of the modulus divides the value.
pub(crate) fn is_nilpotent_modulo<R: EuclideanDomain>(value: &R, modulus: &R) -> bool {
    let (mut rest, mut shared) = (modulus.clone(), value.clone());
    loop {
        shared = shared.square().gcd(&rest);
        if shared.is_one() {
            return rest.is_unit();
        }
        rest = rest.exact_div(&shared);
    }
}

impl<R: Residues> Field for ResidueField<R> {}

crate::structure::prime_coordinates!([] BigFp);

impl FiniteField for BigFp {
    fn degree(_: &Self::Context) -> usize {
        1
    }

    fn basis(index: usize, context: &Self::Context) -> Self {
        assert_basis_index(index, 1);
        Self::one_in(context)
    }

    fn is_square(&self) -> bool {
        self.value.jacobi(self.modulus()) != Some(-1)
    }

    fn sqrt(&self) -> Option<Self> {
        crate::structure::sqrt::cipolla(self, Self::is_square)
    }
}

impl<R: Hash, K> Hash for Quotient<R, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<R: Residues, K: IdealKind> fmt::Display for Quotient<R, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| R::specialize_residues(Write(&self.value, f)))
    }
}

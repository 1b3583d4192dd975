//! The elements of a run-time ring, as members of the tower of traits.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::ring::{AnyRing, Shape};
use super::typed::{self, Arithmetic, Value};
use crate::base::Result;
use crate::domain::{BigFp, Fp, Quotient, Rational};
use crate::integer::Integer;
use crate::poly::as_fraction;
use crate::ring_ops;
use crate::structure::operators::conveniences;
use crate::structure::specialize::{Expandable, Expansion, RunTimeField, Task, Terms};
use crate::structure::{
    Characteristic, CommutativeRing, EuclideanDomain, Field, FiniteField, GcdDomain,
    IntegralDomain, ProductShape, Ring, Symbol, bulk,
};
use crate::text::Parser;
use crate::thresholds::poly::TYPED_SLICE;

/// An element of an [`AnyRing`].
///
/// The traits are static, so the type claims more than some rings have. `Element` has every trait
/// through `EuclideanDomain`, and a method panics in a ring that lacks its structure.
/// [`AnyField`] and [`AnyFinite`] are the same values for algorithms that ask for a field.
pub(crate) struct Element<K = Unmarked> {
    pub(super) value: Value,
    pub(super) ring: AnyRing,
    kind: PhantomData<K>,
}

pub(crate) enum Unmarked {}
pub(crate) struct InField<const IS_FINITE: bool>;
pub(crate) type AnyField = Element<InField<false>>;
pub(crate) type AnyFinite = Element<InField<true>>;

pub(crate) trait Kind: 'static + Send + Sync + Sized {
    fn specialize<T: Task<Element<Self>>>(task: T) -> T::Output;
}

impl Kind for Unmarked {
    fn specialize<T: Task<Element>>(task: T) -> T::Output {
        task.expandable()
    }
}

impl Kind for InField<false> {
    fn specialize<T: Task<AnyField>>(task: T) -> T::Output {
        task.run_time_field()
    }
}

impl Kind for InField<true> {
    fn specialize<T: Task<AnyFinite>>(task: T) -> T::Output {
        task.finite_field()
    }
}

const UNCHECKED: &str = "the ring's structure was not checked";

impl AnyRing {
    pub(super) fn wrap<K>(&self, value: Value) -> Element<K> {
        Element { value, ring: self.clone(), kind: PhantomData }
    }

    /// A value of the typed ring inside.
    pub(crate) fn element<T: Ring>(&self, value: T) -> Element {
        self.wrap(typed::boxed(value))
    }

    /// The reader and printer of the elements, under the ring's names.
    pub(crate) fn parser(&self) -> Result<Parser<Element>> {
        Parser::new(self).with_spellings(self.names())
    }

    /// The ring that the terms' coefficients lie in.
    pub(super) fn beneath(&self) -> &Self {
        match self.shape() {
            Shape::Quotient { of, .. } => of.coefficients(),
            _ => self.coefficients(),
        }
    }

    /// The polynomial with these terms, whose monomials differ, or its class.
    pub(crate) fn sum_of_terms(&self, terms: Terms<Element>) -> Element {
        let terms = terms.into_iter().map(|(monomial, c)| (monomial, c.value)).collect();
        self.wrap(self.0.abilities.expansion.as_ref().expect(UNCHECKED).sum_of_terms(terms))
    }

    /// The generators of the ideal, for a quotient.
    pub(super) fn moduli(&self) -> Vec<Element> {
        let Shape::Quotient { of, moduli } = self.shape() else { return Vec::new() };
        moduli.iter().map(|modulus| of.wrap(of.0.arithmetic.copy(modulus))).collect()
    }
}

impl<K> Element<K> {
    pub(crate) fn ring(&self) -> &AnyRing {
        &self.ring
    }

    pub(crate) fn marked<L>(self) -> Element<L> {
        Element { value: self.value, ring: self.ring, kind: PhantomData }
    }

    /// The typed value inside, if it has this type.
    pub(crate) fn get<T: Ring>(&self) -> Option<&T> {
        self.value.downcast_ref()
    }

    /// The typed value inside, which must have this type.
    pub(crate) fn into_typed<T: Ring>(self) -> T {
        typed::take(self.value)
    }

    /// The non-zero terms of a polynomial, or of the representative of a class, from the top down.
    pub(crate) fn terms(&self) -> Terms<Element> {
        let terms = self.ring.0.abilities.expansion.as_ref().expect(UNCHECKED).terms(&self.value);
        terms.into_iter().map(|(monomial, c)| (monomial, self.ring.beneath().wrap(c))).collect()
    }

    fn code(&self) -> &dyn Arithmetic {
        &*self.ring.0.arithmetic
    }

    fn with(&self, value: Value) -> Self {
        self.ring.wrap(value)
    }
}

ring_ops! {
    impl[K: Kind] Element<K>;
    add_assign(a, b) { b.code().add(&mut a.value, &b.value) }
    sub_assign(a, b) { b.code().sub(&mut a.value, &b.value) }
    mul(a, b) { a.with(a.code().mul(&a.value, &b.value)) }
    neg(a) { a.with(a.code().neg(&a.value)) }
}
ring_ops!(@division field [const IS_FINITE: bool] where [InField<IS_FINITE>: Kind] Element<InField<IS_FINITE>>);
conveniences!([K: Kind] Element<K>);

fn values<K>(elements: &[Element<K>]) -> Vec<&Value> {
    elements.iter().map(|element| &element.value).collect()
}

fn block<K>(matrix: &[Element<K>], rows: usize, columns: usize, stride: usize) -> Vec<&Value> {
    (0..rows * columns).map(|k| &matrix[k / columns * stride + k % columns].value).collect()
}

impl<K: Kind> Ring for Element<K> {
    type Context = AnyRing;

    fn context(&self) -> AnyRing {
        self.ring.clone()
    }

    fn zero_in(ring: &AnyRing) -> Self {
        ring.wrap(ring.0.arithmetic.zero())
    }

    fn one_in(ring: &AnyRing) -> Self {
        Self::from_integer_in(&Integer::ONE, ring)
    }

    fn characteristic(ring: &AnyRing) -> Characteristic {
        ring.0.arithmetic.characteristic()
    }

    fn is_zero(&self) -> bool {
        self.code().is_zero(&self.value)
    }

    fn is_one(&self) -> bool {
        self.code().is_one(&self.value)
    }

    fn from_u64_in(n: u64, ring: &AnyRing) -> Self {
        Self::from_integer_in(&n.into(), ring)
    }

    fn from_integer_in(n: &Integer, ring: &AnyRing) -> Self {
        ring.wrap(ring.0.arithmetic.integer(n))
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    fn add_mul(&mut self, a: &Self, b: &Self) {
        a.code().add_mul(&mut self.value, &a.value, &b.value);
    }

    fn sub_mul(&mut self, a: &Self, b: &Self) {
        a.code().sub_mul(&mut self.value, &a.value, &b.value);
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        self.with(self.code().pow(&self.value, exponent))
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.code().listing_order(&self.value, &other.value)
    }

    fn symbols(ring: &AnyRing) -> Vec<Symbol<Self>> {
        let mut symbols = Symbol::lift(ring.0.arithmetic.symbols(), |value| ring.wrap::<K>(value));
        if let (Shape::Polynomials { order: None, .. }, Some(x)) =
            (ring.shape(), symbols.last_mut())
        {
            x.add_shifted = Some(|sum, term, shift| {
                term.ring.0.arithmetic.add_shifted(&mut sum.value, term.value, shift)
            });
        }
        symbols
    }

    fn dot(a: &[Self], b: &[Self], ring: &AnyRing) -> Self {
        if let (Some(code), TYPED_SLICE..) = (&ring.0.abilities.bulk, a.len()) {
            return ring.wrap(code.dot(&values(a), &values(b)));
        }
        let mut sum = Self::zero_in(ring);
        bulk::pairs(a, b).for_each(|(a, b)| sum.add_mul(a, b));
        sum
    }

    fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
        match (&c.ring.0.abilities.bulk, c.ring.shape()) {
            // Only residues of polynomials gain by being multiplied together.
            (Some(code), Shape::Quotient { .. }) if x.len() >= TYPED_SLICE => {
                code.axpy(
                    &mut y.iter_mut().map(|y| &mut y.value).collect::<Vec<_>>(),
                    &c.value,
                    &values(x),
                );
            }
            _ => bulk::pairs_mut(y, x).for_each(|(y, x)| y.add_mul(c, x)),
        }
    }

    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        let Some(Self { ring, .. }) = a.first() else { return Vec::new() };
        match (&ring.0.abilities.bulk, ring.shape()) {
            (Some(code), _) if a.len().min(b.len()) > 1 => {
                code.convolve(&values(a), &values(b)).into_iter().map(|c| ring.wrap(c)).collect()
            }
            // Karatsuba's sums would only lengthen sparse operands.
            (_, Shape::Polynomials { order: Some(_), .. }) => bulk::schoolbook(a, b),
            _ => bulk::karatsuba(a, b),
        }
    }

    fn add_matrix_product(c: &mut [Self], a: &[Self], b: &[Self], shape: ProductShape) {
        let ProductShape { rows, inner, columns, .. } = shape;
        let code = a.first().and_then(|first| first.ring.0.abilities.bulk.as_ref());
        let Some(code) = code.filter(|_| rows.min(inner).min(columns) > 1) else {
            return bulk::matrix_product_by_rows(c, a, b, shape);
        };
        let (a, b) =
            (block(a, rows, inner, shape.a_stride), block(b, inner, columns, shape.b_stride));
        let c = c.chunks_mut(shape.c_stride).take(rows).flat_map(|row| &mut row[..columns]);
        let mut c: Vec<_> = c.map(|entry| &mut entry.value).collect();
        code.add_matrix_product(&mut c, &a, &b, ProductShape::new(rows, inner, columns));
    }

    #[inline]
    fn specialize<T: Task<Self>>(task: T) -> T::Output {
        K::specialize(task)
    }
}

impl<K: Kind> Expandable for Element<K> {
    fn expanded(&self) -> Option<Expansion> {
        let fraction = |c: Element| {
            (c.get::<Integer>().and_then(as_fraction))
                .or_else(|| c.get::<Rational>().and_then(as_fraction))
                .or_else(|| c.get::<Fp>().and_then(as_fraction))
                .or_else(|| c.get::<Quotient<Integer>>().and_then(as_fraction))
                .or_else(|| c.get::<BigFp>().map(|c| [c.value().clone(), Integer::ONE]))
        };
        let terms = matches!(self.ring.shape(), Shape::Polynomials { .. }).then(|| self.terms())?;
        Some(terms.into_iter().map(|(exponents, c)| (exponents, fraction(c))).collect())
    }

    fn from_expanded(terms: Terms<Integer>, ring: &AnyRing) -> Self {
        let term = |(exponents, c)| (exponents, Element::from_integer_in(&c, ring.beneath()));
        ring.sum_of_terms(terms.into_iter().map(term).collect()).marked()
    }
}

impl<K: Kind> CommutativeRing for Element<K> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self.with(self.code().checked_div(&self.value, &divisor.value)?))
    }

    fn inverse(&self) -> Option<Self> {
        Some(self.with(self.code().inverse(&self.value)?))
    }

    fn is_unit(&self) -> bool {
        if self.ring.is_field() { !self.is_zero() } else { self.code().is_unit(&self.value) }
    }

    fn is_nilpotent(&self) -> bool {
        self.code().is_nilpotent(&self.value)
    }
}

impl IntegralDomain for Element {}

impl Element {
    /// For the methods that every field has by theorem.
    fn in_field(&self) -> AnyField {
        assert!(self.ring.is_field(), "{UNCHECKED}");
        self.clone().marked()
    }
}

impl GcdDomain for Element {
    fn gcd(&self, other: &Self) -> Self {
        match &self.ring.0.abilities.gcds {
            Some(code) => self.with(code.gcd(&self.value, &other.value)),
            None => self.in_field().gcd(&other.in_field()).marked(),
        }
    }

    fn unit_part(&self) -> Self {
        match &self.ring.0.abilities.gcds {
            Some(code) => self.with(code.unit_part(&self.value)),
            None => self.in_field().unit_part().marked(),
        }
    }

    #[inline]
    fn specialize_gcd_domain<T: Task<Self>>(task: T) -> T::Output {
        task.polynomials()
    }
}

impl EuclideanDomain for Element {
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match &self.ring.0.abilities.division {
            Some(code) => {
                code.div_rem(&self.value, &divisor.value).map(|part| self.with(part)).into()
            }
            None => ((self.in_field() / divisor.in_field()).marked(), Self::zero_in(&self.ring)),
        }
    }

    fn cmp_size(&self, other: &Self) -> Ordering {
        match &self.ring.0.abilities.division {
            Some(code) => code.cmp_size(&self.value, &other.value),
            None => self.in_field().cmp_size(&other.in_field()),
        }
    }

    fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        match &self.ring.0.abilities.division {
            Some(code) => code.xgcd(&self.value, &other.value).map(|part| self.with(part)).into(),
            None => crate::structure::euclid::extended(self, other),
        }
    }
}

impl<const IS_FINITE: bool> Field for Element<InField<IS_FINITE>> where InField<IS_FINITE>: Kind {}

impl RunTimeField for AnyField {
    type Fractions = crate::domain::Fraction<Element>;

    fn typed<T: Ring>(&self) -> Option<&T> {
        self.get()
    }

    fn with_typed<T: Ring>(&self, value: T) -> Self {
        self.ring.element(value).marked()
    }
}

/// A finite field without code of its own, such as Z\[i\]/(2 + i), is a prime field.
impl FiniteField for AnyFinite {
    fn degree(ring: &AnyRing) -> usize {
        ring.0.abilities.finite.as_ref().map_or(1, |code| code.degree())
    }

    fn basis(index: usize, ring: &AnyRing) -> Self {
        ring.0
            .abilities
            .finite
            .as_ref()
            .map_or_else(|| Self::one_in(ring), |code| ring.wrap(code.basis(index)))
    }

    fn sample(ring: &AnyRing, random: &mut dyn FnMut() -> u64) -> Self {
        if let Some(code) = &ring.0.abilities.finite {
            return ring.wrap(code.sample(random));
        }
        let words: Vec<u64> =
            (0..=Self::characteristic(ring).with_words(<[u64]>::len)).map(|_| random()).collect();
        Self::from_integer_in(&Integer::from_words(false, &words), ring)
    }
}

impl Hash for AnyFinite {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.ring.0.abilities.finite {
            Some(code) => code.hash(&self.value, state),
            None => self.to_string().hash(state),
        }
    }
}

impl<K> Clone for Element<K> {
    fn clone(&self) -> Self {
        self.with(self.code().copy(&self.value))
    }
}

impl<K> PartialEq for Element<K> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.code().equal(&self.value, &other.value)
    }
}

impl<K> Eq for Element<K> {}

impl<K> fmt::Display for Element<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code().fmt(&self.value, f)
    }
}

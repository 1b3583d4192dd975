//! Sparse polynomials as a ring, a module and a differential ring.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::packing::{Packing, largest_field};
use super::{MPoly, MonomialOrder, VariableSet, Vars};
use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, constants, conveniences};
use crate::structure::{
    Characteristic, CommutativeRing, DifferentialRing, IntegralDomain, Module, Ring, Symbol, bulk,
};
use crate::text::from_str;

const OVERFLOW: &str = "an exponent overflows 32 bits";

/// The sum of two descending lists of terms.
pub(super) fn merge<R: Ring>(
    words: usize,
    (mut a, mut a_values): (&[u64], impl ExactSizeIterator<Item = R>),
    (mut b, mut b_values): (&[u64], impl ExactSizeIterator<Item = R>),
) -> (Vec<u64>, Vec<R>) {
    let mut monomials = Vec::with_capacity(a.len() + b.len());
    let mut values = Vec::with_capacity(a_values.len() + b_values.len());
    while !a.is_empty() && !b.is_empty() {
        let (x, y) = (&a[..words], &b[..words]);
        let ordering = x[0].cmp(&y[0]).then_with(|| x[1..].cmp(&y[1..]));
        let value = match ordering {
            Ordering::Greater => a_values.next(),
            Ordering::Less => b_values.next(),
            Ordering::Equal => {
                a_values.next().zip(b_values.next()).map(|(c, d)| c + d).filter(|c| !c.is_zero())
            }
        };
        if let Some(value) = value {
            values.push(value);
            (if ordering.is_lt() { y } else { x }).iter().for_each(|&word| monomials.push(word));
        }
        a = if ordering.is_ge() { &a[words..] } else { a };
        b = if ordering.is_le() { &b[words..] } else { b };
    }
    monomials.extend(a.iter().chain(b));
    values.extend(a_values.chain(b_values));
    (monomials, values)
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    fn add_signed(&mut self, other: &Self, is_negated: bool) {
        self.assert_ring_of(other);
        if other.is_zero() {
            return;
        }
        let packing = self.packing.wider(other.packing);
        let values = core::mem::take(&mut self.coefficients).into_iter();
        let others = other.coefficients.iter().cloned().map(|c| if is_negated { -c } else { c });
        let (a, b) = (self.packed_as(packing), other.packed_as(packing));
        (self.monomials, self.coefficients) = merge(packing.words, (&a, values), (&b, others));
        self.packing = packing;
    }

    /// `self * c`.
    pub fn scale(mut self, c: &R) -> Self {
        assert_same_ring(&self.base, &c.context());
        if c.is_one() {
            return self;
        }
        R::scale_slice(&mut self.coefficients, c);
        self.trimmed()
    }

    /// `self` times the monomial with these exponents.
    pub(crate) fn shifted(&self, exponents: &[u32]) -> Result<Self> {
        self.shifted_with(exponents, self.coefficients.clone())
    }

    /// [`shifted`](Self::shifted) with other coefficients, none of which is zero.
    pub(crate) fn shifted_with(&self, exponents: &[u32], values: Vec<R>) -> Result<Self> {
        let needed = Packing::holding(largest_field(self.order(), exponents), &self.variables);
        let packing = self.packing.wider(needed);
        let (mut shift, mut monomials) = (Vec::new(), self.packed_as(packing).into_owned());
        packing.pack(self.order(), exponents, &mut shift);
        // A sum of two fields may reach the guard bit, but no further.
        let mut seen = 0;
        for (index, shift) in shift.into_iter().enumerate() {
            let mask = packing.mask(index);
            for word in monomials.iter_mut().skip(index).step_by(packing.words) {
                *word = word.wrapping_add(shift).wrapping_sub(mask);
                seen |= *word ^ mask;
            }
        }
        if packing.bits > 32 {
            sum_of_degrees(&self.degrees(), exponents)?;
        }
        if seen & packing.guards() == 0 {
            return Ok(self.with_packed(packing, monomials, values));
        }
        let table = packing.unpack(&self.variables, &monomials);
        Ok(self.with_table(&table, values))
    }

    /// The derivative in one variable.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x * y.pow(3)).derivative(1).to_string(), "3*x*y^2");
    /// ```
    pub fn derivative(&self, variable: usize) -> Self {
        let times = |(c, e): (&R, u32)| R::from_u64_in(e.into(), &self.base) * c;
        let values = self.coefficients.iter().zip(self.column(variable)).map(times).collect();
        let mut slope = self.with_coefficients(values, &self.base);
        if !slope.is_zero() {
            let (packing, step) = (slope.packing, self.variable(variable));
            let step = step.packed_as(packing);
            for monomial in slope.monomials.chunks_exact_mut(packing.words) {
                for (index, word) in monomial.iter_mut().enumerate() {
                    *word = word.wrapping_sub(step[index]).wrapping_add(packing.mask(index));
                }
            }
        }
        slope
    }
}

/// The exponents of a product of two monomials.
pub(super) fn sum_of_degrees(a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or(Error::Overflow)).collect()
}

ring_ops! {
    impl[R: CommutativeRing, V: VariableSet] MPoly<R, V>;
    add_assign(a, b) { a.add_signed(b, false) }
    sub_assign(a, b) { a.add_signed(b, true) }
    mul(a, b) {
        a.assert_ring_of(b);
        a.product(b).expect(OVERFLOW)
    }
    neg(a) { a.with_coefficients(a.coefficients.iter().map(|c| -c.clone()).collect(), &a.base) }
}
constants!([R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder] MPoly<R, Vars<N, O>>);
conveniences!([R: CommutativeRing, V: VariableSet] MPoly<R, V>);
from_str!([R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder] MPoly<R, Vars<N, O>>);

impl<R: CommutativeRing, V: VariableSet> Ring for MPoly<R, V> {
    type Context = V::Context<R::Context>;

    fn context(&self) -> Self::Context {
        V::join(&self.base, &self.variables)
    }

    fn zero_in(context: &Self::Context) -> Self {
        let (base, variables) = V::split(context);
        Self::empty(&base, &variables)
    }

    fn one_in(context: &Self::Context) -> Self {
        Self::zero_in(context).to_one()
    }

    fn characteristic(context: &Self::Context) -> Characteristic {
        R::characteristic(&V::split(context).0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn is_one(&self) -> bool {
        self.is_constant() && self.to_constant().is_some_and(|c| c.is_one())
    }

    fn from_u64_in(n: u64, context: &Self::Context) -> Self {
        let zero = Self::zero_in(context);
        zero.constant(R::from_u64_in(n, &zero.base))
    }

    fn from_integer_in(n: &Integer, context: &Self::Context) -> Self {
        let zero = Self::zero_in(context);
        zero.constant(R::from_integer_in(n, &zero.base))
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }

    /// Also [`Error::Overflow`], for an exponent past `u32::MAX`.
    fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.has_ring_of(other) { self.product(other) } else { Err(Error::ContextMismatch) }
    }

    #[inline]
    fn specialize<T: crate::structure::specialize::Task<Self>>(task: T) -> T::Output {
        task.expandable()
    }

    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        match (&self.coefficients[..], exponent) {
            ([c], &[k]) => {
                let scaled = |e: u32| u32::try_from(u128::from(e) * u128::from(k)).expect(OVERFLOW);
                self.term(&self.exponents(0).into_iter().map(scaled).collect::<Vec<_>>(), c.pow(k))
            }
            // With few terms in several variables, squaring costs more than all the small steps.
            (terms, &[k @ 3..=256])
                if terms.len() > 2 && self.degrees().iter().filter(|&&d| d > 0).count() > 2 =>
            {
                (1..k).fold(self.clone(), |power, _| power * self)
            }
            _ => bulk::power(self, exponent, 0, Self::square, Self::mul_ref)
                .unwrap_or_else(|| self.to_one()),
        }
    }

    /// By total degree, then term by term from the top, with earlier variables first.
    fn listing_order(&self, other: &Self) -> Ordering {
        self.total_degree().cmp(&other.total_degree()).then_with(|| {
            let mut pairs = self.terms().zip(other.terms()).map(|((u, a), (v, b))| {
                self.order().compare(&v, &u).then_with(|| a.listing_order(b))
            });
            pairs.find(|o| o.is_ne()).unwrap_or(self.term_count().cmp(&other.term_count()))
        })
    }

    fn symbols(context: &Self::Context) -> Vec<Symbol<Self>> {
        let zero = Self::zero_in(context);
        let mut symbols = Symbol::lift(R::symbols(&zero.base), |c| zero.constant(c));
        let taken: Vec<_> = symbols.iter().map(|symbol| symbol.name.clone()).collect();
        for (old, new) in zero.variables.unhidden(&taken) {
            symbols
                .iter_mut()
                .filter(|symbol| symbol.name == old)
                .for_each(|symbol| symbol.name = new.clone());
        }
        let names = zero.variables.names(&taken).into_iter().enumerate();
        symbols.extend(names.map(|(index, name)| Symbol::variable(&name, zero.variable(index))));
        symbols
    }

    /// Karatsuba's sums would only lengthen sparse operands.
    fn convolve(a: &[Self], b: &[Self]) -> Vec<Self> {
        bulk::schoolbook(a, b)
    }
}

impl<R: CommutativeRing, V: VariableSet> CommutativeRing for MPoly<R, V> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.assert_ring_of(divisor);
        if !divisor.is_constant() && divisor.is_unit() {
            return Some(self * divisor.inverse()?);
        }
        self.exact_quotient(divisor)
    }

    /// Newton's iteration ends, since its error is nilpotent.
    fn inverse(&self) -> Option<Self> {
        let last = self.coefficients.last().filter(|_| self.is_unit())?;
        let mut inverse = self.constant(last.inverse_vartime()?);
        loop {
            let error = self.to_one() - self * &inverse;
            if error.is_zero() {
                return Some(inverse);
            }
            inverse += &inverse * error;
        }
    }

    fn is_unit(&self) -> bool {
        self.coefficients.split_last().is_some_and(|(last, others)| {
            others.iter().all(R::is_nilpotent)
                && last.is_unit()
                && self.exponents(others.len()).iter().all(|&e| e == 0)
        })
    }

    fn is_nilpotent(&self) -> bool {
        self.coefficients.iter().all(R::is_nilpotent)
    }
}

#[diagnostic::do_not_recommend]
impl<R: IntegralDomain, V: VariableSet> IntegralDomain for MPoly<R, V> {}

impl<R: CommutativeRing, V: VariableSet> Module for MPoly<R, V> {
    type Scalar = R;

    fn scaled(&self, scalar: &R) -> Self {
        self.clone().scale(scalar)
    }
}

impl<R: DifferentialRing, V: VariableSet> DifferentialRing for MPoly<R, V> {
    fn derivations(context: &Self::Context) -> usize {
        let (base, variables) = V::split(context);
        R::derivations(&base) + variables.count()
    }

    fn derive(&self, index: usize) -> Self {
        match index.checked_sub(R::derivations(&self.base)) {
            None => self.map(&self.base, |c| c.derive(index)),
            Some(variable) if variable < self.variables.count() => self.derivative(variable),
            Some(_) => self.to_zero(),
        }
    }
}

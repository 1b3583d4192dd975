//! Quotients of polynomial rings by ideals.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::Ideal;
use crate::base::Result;
use crate::domain::Integer;
use crate::mpoly::{MPoly, VariableSet, Variables};
use crate::ring_ops;
use crate::structure::operators::{assert_same_ring, conveniences};
use crate::structure::{Characteristic, CommutativeRing, Field, Ring, Symbol};

/// An element of the quotient of a polynomial ring over a field. Its context is the ideal.
///
/// ```
/// use ringtower::ideal::{Coset, Ideal};
/// use ringtower::{mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// let hyperbola = Ideal::new(&[&x * &y - MPoly::one()])?.into();
/// assert_eq!(Coset::new(&x, &hyperbola)?.inverse().unwrap().value(), &y);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[must_use]
pub struct Coset<F: Field, V = Variables> {
    value: MPoly<F, V>,
    ideal: Arc<Ideal<F, V>>,
}

impl<F: Field, V: VariableSet> Coset<F, V> {
    /// The class of `f`.
    pub fn new(f: &MPoly<F, V>, ideal: &Arc<Ideal<F, V>>) -> Result<Self> {
        Ok(Self { value: ideal.normal_form(f)?, ideal: ideal.clone() })
    }

    /// The canonical representative.
    pub fn value(&self) -> &MPoly<F, V> {
        &self.value
    }

    fn of(f: &MPoly<F, V>, ideal: &Arc<Ideal<F, V>>) -> Self {
        Self::new(f, ideal).expect("an exponent overflows 32 bits")
    }

    fn lift(&self, ideal: &Arc<Ideal<F, V>>) -> &MPoly<F, V> {
        assert_same_ring(&self.ideal, ideal);
        &self.value
    }
}

ring_ops! {
    impl[F: Field, V: VariableSet] Coset<F, V>;
    add_assign(a, b) { a.value += b.lift(&a.ideal) }
    sub_assign(a, b) { a.value -= b.lift(&a.ideal) }
    mul(a, b) { Coset::of(&(&a.value * b.lift(&a.ideal)), &a.ideal) }
    neg(a) { Coset { value: -&a.value, ideal: a.ideal.clone() } }
}
conveniences!([F: Field, V: VariableSet] Coset<F, V>);

impl<F: Field, V: VariableSet> Ring for Coset<F, V> {
    type Context = Arc<Ideal<F, V>>;

    fn context(&self) -> Self::Context {
        self.ideal.clone()
    }

    fn zero_in(ideal: &Self::Context) -> Self {
        Self { value: ideal.generators[0].to_zero(), ideal: ideal.clone() }
    }

    fn one_in(ideal: &Self::Context) -> Self {
        Self::from_integer_in(&Integer::ONE, ideal)
    }

    fn characteristic(ideal: &Self::Context) -> Characteristic {
        if ideal.is_whole() { 1.into() } else { F::characteristic(ideal.generators[0].base()) }
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn from_integer_in(n: &Integer, ideal: &Self::Context) -> Self {
        Self::of(&MPoly::from_integer_in(n, &ideal.generators[0].context()), ideal)
    }

    fn symbols(ideal: &Self::Context) -> Vec<Symbol<Self>> {
        Symbol::lift(MPoly::symbols(&ideal.generators[0].context()), |f| Self::of(&f, ideal))
    }
}

impl<F: Field, V: VariableSet> CommutativeRing for Coset<F, V> {
    /// Only by a unit, whose inverse is its cofactor in a certificate that one is in a larger ideal.
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(Self::of(
            &(&self.value * self.ideal.inverse_of(divisor.lift(&self.ideal))?),
            &self.ideal,
        ))
    }

    fn is_nilpotent(&self) -> bool {
        self.ideal.radical_contains(&self.value).expect("an exponent overflows 32 bits")
    }
}

impl<F: Field, V> Clone for Coset<F, V> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), ideal: self.ideal.clone() }
    }
}

impl<F: Field, V: VariableSet> PartialEq for Coset<F, V> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.ideal == other.ideal
    }
}

impl<F: Field, V: VariableSet> Eq for Coset<F, V> {}

impl<F: Field, V: VariableSet> fmt::Display for Coset<F, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value, f)
    }
}

//! The traits of the tower as objects, for values whose type is known only at run time.

use core::any::Any;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::structure::specialize::Terms;
use crate::structure::{
    Characteristic, CommutativeRing, EuclideanDomain, Factorization, FiniteField, GcdDomain,
    ProductShape, Ring, Symbol,
};

pub(super) type Value = Box<dyn Any + Send + Sync>;
/// A leading constant, and factors with their multiplicities.
pub(super) type Factors = (Value, Vec<(Value, usize)>);

const OTHER_RING: &str = "the operands belong to different rings";

pub(super) fn get<T: 'static>(value: &Value) -> &T {
    value.downcast_ref().expect(OTHER_RING)
}

fn get_mut<T: 'static>(value: &mut Value) -> &mut T {
    value.downcast_mut().expect(OTHER_RING)
}

pub(super) fn take<T: 'static>(value: Value) -> T {
    *value.downcast().expect(OTHER_RING)
}

pub(super) fn boxed<T: Ring>(value: T) -> Value {
    Box::new(value)
}

pub(super) fn boxed_factors<T: CommutativeRing>(factorization: Factorization<T>) -> Factors {
    let (unit, factors) = factorization.into_parts();
    (boxed(unit), factors.into_iter().map(|(factor, k)| (boxed(factor), k)).collect())
}

/// The ring of type `T` with this context.
pub(super) struct Typed<T: Ring> {
    pub(super) context: T::Context,
    add_shifted: Option<fn(&mut T, T, usize)>,
}

impl<T: Ring> Typed<T> {
    pub(super) fn new(context: T::Context) -> Self {
        Self { context, add_shifted: None }
    }

    /// For the dense polynomials, which a parser sums in place.
    pub(super) fn dense(context: T::Context) -> Self {
        Self { add_shifted: T::symbols(&context).pop().and_then(|x| x.add_shifted), context }
    }
}

/// [`CommutativeRing`].
pub(super) trait Arithmetic: Any + Send + Sync {
    fn integer(&self, n: &Integer) -> Value;
    fn zero(&self) -> Value;
    fn characteristic(&self) -> Characteristic;
    /// The symbols under the type's own names. None has its `add_shifted`.
    fn symbols(&self) -> Vec<Symbol<Value>>;
    fn copy(&self, a: &Value) -> Value;
    fn equal(&self, a: &Value, b: &Value) -> bool;
    fn is_zero(&self, a: &Value) -> bool;
    fn is_one(&self, a: &Value) -> bool;
    fn listing_order(&self, a: &Value, b: &Value) -> Ordering;
    fn fmt(&self, a: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result;
    fn add(&self, sum: &mut Value, a: &Value);
    fn sub(&self, difference: &mut Value, a: &Value);
    fn add_shifted(&self, sum: &mut Value, term: Value, shift: usize);
    fn neg(&self, a: &Value) -> Value;
    fn mul(&self, a: &Value, b: &Value) -> Value;
    fn add_mul(&self, sum: &mut Value, a: &Value, b: &Value);
    fn sub_mul(&self, difference: &mut Value, a: &Value, b: &Value);
    fn pow(&self, a: &Value, exponent: &[u64]) -> Value;
    fn checked_div(&self, a: &Value, divisor: &Value) -> Option<Value>;
    fn inverse(&self, a: &Value) -> Option<Value>;
    fn is_unit(&self, a: &Value) -> bool;
    fn is_nilpotent(&self, a: &Value) -> bool;
}

impl<T: CommutativeRing> Arithmetic for Typed<T> {
    fn integer(&self, n: &Integer) -> Value {
        boxed(T::from_integer_in(n, &self.context))
    }

    fn zero(&self) -> Value {
        boxed(T::zero_in(&self.context))
    }

    fn characteristic(&self) -> Characteristic {
        T::characteristic(&self.context)
    }

    fn symbols(&self) -> Vec<Symbol<Value>> {
        Symbol::lift(T::symbols(&self.context), boxed)
    }

    fn copy(&self, a: &Value) -> Value {
        boxed(get::<T>(a).clone())
    }

    fn equal(&self, a: &Value, b: &Value) -> bool {
        get::<T>(a) == get(b)
    }

    fn is_zero(&self, a: &Value) -> bool {
        get::<T>(a).is_zero()
    }

    fn is_one(&self, a: &Value) -> bool {
        get::<T>(a).is_one()
    }

    fn listing_order(&self, a: &Value, b: &Value) -> Ordering {
        get::<T>(a).listing_order(get(b))
    }

    fn fmt(&self, a: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(get::<T>(a), f)
    }

    fn add(&self, sum: &mut Value, a: &Value) {
        *get_mut::<T>(sum) += get::<T>(a);
    }

    fn sub(&self, difference: &mut Value, a: &Value) {
        *get_mut::<T>(difference) -= get::<T>(a);
    }

    fn add_shifted(&self, sum: &mut Value, term: Value, shift: usize) {
        self.add_shifted.expect("the polynomials are dense")(get_mut(sum), take(term), shift);
    }

    fn neg(&self, a: &Value) -> Value {
        boxed(-get::<T>(a).clone())
    }

    fn mul(&self, a: &Value, b: &Value) -> Value {
        boxed(get::<T>(a).mul_ref(get(b)))
    }

    fn add_mul(&self, sum: &mut Value, a: &Value, b: &Value) {
        get_mut::<T>(sum).add_mul(get(a), get(b));
    }

    fn sub_mul(&self, difference: &mut Value, a: &Value, b: &Value) {
        get_mut::<T>(difference).sub_mul(get(a), get(b));
    }

    fn pow(&self, a: &Value, exponent: &[u64]) -> Value {
        boxed(get::<T>(a).pow_vartime(exponent))
    }

    fn checked_div(&self, a: &Value, divisor: &Value) -> Option<Value> {
        get::<T>(a).checked_div(get(divisor)).map(boxed)
    }

    fn inverse(&self, a: &Value) -> Option<Value> {
        get::<T>(a).inverse_vartime().map(boxed)
    }

    fn is_unit(&self, a: &Value) -> bool {
        get::<T>(a).is_unit()
    }

    fn is_nilpotent(&self, a: &Value) -> bool {
        get::<T>(a).is_nilpotent()
    }
}

/// The slice methods of [`Ring`], for a type whose own are worth a copy of the operands.
pub(super) trait Bulk: Send + Sync {
    fn dot(&self, a: &[&Value], b: &[&Value]) -> Value;
    fn axpy(&self, y: &mut [&mut Value], c: &Value, x: &[&Value]);
    fn convolve(&self, a: &[&Value], b: &[&Value]) -> Vec<Value>;
    /// The rows of the matrices have no gaps between them.
    fn add_matrix_product(
        &self,
        c: &mut [&mut Value],
        a: &[&Value],
        b: &[&Value],
        shape: ProductShape,
    );
}

fn copied<T: Ring>(values: &[&Value]) -> Vec<T> {
    values.iter().map(|value| get::<T>(value).clone()).collect()
}

impl<T: Ring> Typed<T> {
    fn update(&self, values: &mut [&mut Value], change: &dyn Fn(&mut [T])) {
        let moved =
            |value: &mut &mut Value| core::mem::replace(get_mut(value), T::zero_in(&self.context));
        let mut own: Vec<T> = values.iter_mut().map(moved).collect();
        change(&mut own);
        for (value, changed) in values.iter_mut().zip(own) {
            *get_mut(value) = changed;
        }
    }
}

impl<T: Ring> Bulk for Typed<T> {
    fn dot(&self, a: &[&Value], b: &[&Value]) -> Value {
        boxed(T::dot(&copied(a), &copied(b), &self.context))
    }

    fn axpy(&self, y: &mut [&mut Value], c: &Value, x: &[&Value]) {
        self.update(y, &|y| T::axpy(y, get(c), &copied(x)));
    }

    fn convolve(&self, a: &[&Value], b: &[&Value]) -> Vec<Value> {
        T::convolve(&copied(a), &copied(b)).into_iter().map(boxed).collect()
    }

    fn add_matrix_product(
        &self,
        c: &mut [&mut Value],
        a: &[&Value],
        b: &[&Value],
        shape: ProductShape,
    ) {
        self.update(c, &|c| T::add_matrix_product(c, &copied(a), &copied(b), shape));
    }
}

/// [`GcdDomain`].
pub(super) trait Gcds: Send + Sync {
    fn gcd(&self, a: &Value, b: &Value) -> Value;
    fn unit_part(&self, a: &Value) -> Value;
}

impl<T: GcdDomain> Gcds for Typed<T> {
    fn gcd(&self, a: &Value, b: &Value) -> Value {
        boxed(get::<T>(a).gcd(get(b)))
    }

    fn unit_part(&self, a: &Value) -> Value {
        boxed(get::<T>(a).unit_part())
    }
}

/// [`EuclideanDomain`].
pub(super) trait Division: Send + Sync {
    fn div_rem(&self, a: &Value, divisor: &Value) -> [Value; 2];
    fn cmp_size(&self, a: &Value, b: &Value) -> Ordering;
    fn xgcd(&self, a: &Value, b: &Value) -> [Value; 3];
}

impl<T: EuclideanDomain> Division for Typed<T> {
    fn div_rem(&self, a: &Value, divisor: &Value) -> [Value; 2] {
        let (quotient, remainder) = get::<T>(a).div_rem(get(divisor));
        [boxed(quotient), boxed(remainder)]
    }

    fn cmp_size(&self, a: &Value, b: &Value) -> Ordering {
        get::<T>(a).cmp_size(get(b))
    }

    fn xgcd(&self, a: &Value, b: &Value) -> [Value; 3] {
        let (g, s, t) = get::<T>(a).xgcd(get(b));
        [boxed(g), boxed(s), boxed(t)]
    }
}

/// [`FiniteField`], with the hash that steers a random walk.
pub(super) trait Finite: Send + Sync {
    fn degree(&self) -> usize;
    fn basis(&self, index: usize) -> Value;
    fn sample(&self, random: &mut dyn FnMut() -> u64) -> Value;
    fn hash(&self, a: &Value, state: &mut dyn Hasher);
}

impl<T: FiniteField + Hash> Finite for Typed<T> {
    fn degree(&self) -> usize {
        T::degree(&self.context)
    }

    fn basis(&self, index: usize) -> Value {
        boxed(T::basis(index, &self.context))
    }

    fn sample(&self, random: &mut dyn FnMut() -> u64) -> Value {
        boxed(T::sample(&self.context, random))
    }

    fn hash(&self, a: &Value, mut state: &mut dyn Hasher) {
        get::<T>(a).hash(&mut state);
    }
}

/// Factoring. A polynomial's content stays whole, in the place of the unit.
pub(super) trait Factoring: Send + Sync {
    fn factor(&self, a: &Value, monitor: &Monitor) -> Result<Factors>;
    /// Coprime squarefree parts, of which several may have one multiplicity.
    fn squarefree(&self, a: &Value, monitor: &Monitor) -> Result<Factors>;
    fn is_irreducible(&self, a: &Value) -> Result<bool>;
}

/// A polynomial, or the representative of a class, as terms over the ring beneath it.
pub(super) trait Expansion: Send + Sync {
    fn terms(&self, a: &Value) -> Terms<Value>;
    /// The monomials differ.
    fn sum_of_terms(&self, terms: Terms<Value>) -> Value;
}

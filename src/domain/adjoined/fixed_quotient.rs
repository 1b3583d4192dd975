//! Polynomials modulo a monic one that is part of the type.

use core::array::from_fn;
use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

use super::claim::{Claim, Irreducible, Unchecked};
use crate::base::Result;
use crate::domain::FieldModulus;
use crate::domain::fixed::integer_coefficients;
use crate::ring_ops;
use crate::structure::format::{as_number, write_term};
use crate::structure::operators::{assert_same_ring, constants, conveniences};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{Characteristic, CommutativeRing, FiniteField, Ring};

/// `R[x]` modulo a monic polynomial of degree `N` with integer coefficients, which
/// [`modulus!`](crate::modulus) declares. An element is an array of `N` coefficients.
///
/// It is a commutative ring and no more, whatever the modulus is. To claim an irreducible one, and
/// get a field, use [`FixedExtension`]. Over the compile-time fields and `Zn`, `+`, `-` and `*`
/// use no heap, and neither branch on the coefficients nor index by them. Over `Z<P>`, a product modulo
/// `x^N + 1` uses the transforms of [`Negacyclic`](crate::domain::Negacyclic) wherever that type exists.
///
/// ```
/// use ringtower::{domain::FixedQuotient, prelude::*};
///
/// ringtower::modulus!(Kem = "x^256 + 1");
/// type Rq = FixedQuotient<Z32<3329>, 256, Kem>;
/// assert_eq!(Rq::generator().pow(257), -Rq::generator());
///
/// // The dual numbers differentiate.
/// ringtower::modulus!(Dual = "x^2");
/// let x = FixedQuotient::<Integer, 2, Dual>::from([5, 1]);
/// assert_eq!((x.pow(3) - 2 * x).to_string(), "73*x + 115");
/// ```
#[doc(alias("PolynomialQuotientRing", "quo", "cyclotomic", "negacyclic"))]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct FixedQuotient<R, const N: usize, M: FieldModulus, K = Unchecked>(
    [R; N],
    PhantomData<(M, K)>,
);

/// A [`FixedQuotient`] whose modulus is claimed to be irreducible: a finite field over `Z<P>`, a
/// number field over `Rational`, and a domain over `Integer`.
///
/// Over `Z<P>` a false claim fails the build. Over `Rational` and `Integer`, which need the feature
/// `factoring`, the modulus is factored once, when the first element is made. A false claim panics
/// there, and [`check`](FixedQuotient::check) returns it as an error.
///
/// ```
/// use ringtower::{domain::FixedExtension, prelude::*};
///
/// ringtower::modulus!(CubeRoot = "x^3 - 2");
/// let root = FixedExtension::<Rational, 3, CubeRoot>::generator();
/// assert_eq!((1 / (&root - 1)).to_string(), "x^2 + x + 1");
/// assert_eq!((root + 1).norm(), Rational::from(3));
/// ```
///
/// ```compile_fail,E0080
/// use ringtower::{domain::FixedExtension, prelude::*};
///
/// // 3^3 = 2 modulo 5.
/// ringtower::modulus!(CubeRoot = "x^3 - 2");
/// let root = FixedExtension::<Z<5>, 3, CubeRoot>::generator();
/// ```
#[doc(alias = "NumberField")]
pub type FixedExtension<R, const N: usize, M> = FixedQuotient<R, N, M, Irreducible>;

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> FixedQuotient<R, N, M, K> {
    /// The coefficients of the modulus, from the constant term up to that of `x^(N-1)`.
    pub const MODULUS: [i64; N] = integer_coefficients(M::SPELLING);

    /// Whether the type's claim holds: [`Error::Reducible`](crate::Error::Reducible) if it does not.
    pub fn check() -> Result<()> {
        let _ = const { Self::MODULUS };
        K::check::<N, M>()
    }

    /// The class with these coefficients, from the constant term up.
    ///
    /// # Panics
    /// If they belong to different rings, or if [`check`](Self::check) fails.
    #[track_caller]
    #[inline]
    pub fn new(coefficients: [R; N]) -> Self {
        assert!(Self::check().is_ok(), "the modulus of a `FixedExtension` is reducible");
        let context = coefficients[0].context();
        coefficients.iter().for_each(|c| assert_same_ring(&c.context(), &context));
        Self(coefficients, PhantomData)
    }

    /// The class of `x`.
    pub fn generator() -> Self
    where
        R: Ring<Context = ()>,
    {
        Self::generator_in(&())
    }

    /// The class of `x` over the ring with this context.
    pub fn generator_in(context: &R::Context) -> Self {
        Self::one_in(context).times_generator()
    }

    /// The coefficients, from the constant term up.
    #[must_use]
    pub const fn coefficients(&self) -> &[R; N] {
        &self.0
    }

    /// The coefficients, from the constant term up.
    #[must_use]
    pub fn into_coefficients(self) -> [R; N] {
        self.0
    }

    /// The trace of the multiplication by this, which is the sum of the conjugates.
    #[must_use]
    pub fn trace(&self) -> R {
        // Newton's identities give the traces of the powers of x.
        let mut sums: [R; N] = from_fn(|_| self.0[0].int_like(N as i64));
        for k in 1..N {
            let mut sum = self.0[0].int_like(Self::MODULUS[N - k]).mul_int(-(k as i64));
            (1..k).for_each(|i| subtract_multiple(&mut sum, &sums[k - i], Self::MODULUS[N - i]));
            sums[k] = sum;
        }
        R::dot(&self.0, &sums, &self.context())
    }

    /// The image under the map that takes `x` to `root`; `None` unless that is a root of the modulus.
    ///
    /// ```
    /// use ringtower::{domain::FixedQuotient, prelude::*};
    ///
    /// ringtower::modulus!(Eighth = "x^4 + 1");
    /// let zeta = FixedQuotient::<Integer, 4, Eighth>::generator();
    /// let root_of_two = &zeta - zeta.pow(3);
    /// assert_eq!(root_of_two.conjugate_at(&zeta.pow(3)), Some(-&root_of_two));
    /// assert_eq!(root_of_two.conjugate_at(&zeta.pow(2)), None);
    /// ```
    #[must_use]
    pub fn conjugate_at(&self, root: &Self) -> Option<Self> {
        let value = Self::MODULUS.iter().rfold(root.int_like(1), |sum, &c| (sum * root).add_int(c));
        value.is_zero().then(|| {
            self.0.iter().rfold(root.int_like(0), |sum, c| sum * root + Self::from(c.clone()))
        })
    }

    pub(crate) fn times_generator(mut self) -> Self {
        self.0.rotate_right(1);
        let zero = R::zero_in(&self.context());
        let top = core::mem::replace(&mut self.0[0], zero);
        self.0.iter_mut().zip(&Self::MODULUS).for_each(|(c, &m)| subtract_multiple(c, &top, m));
        self
    }

    /// The class of a polynomial with `2*N - 1` coefficients.
    fn reduced(product: &mut [R]) -> Self {
        let terms = Self::MODULUS.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
        for top in (N..2 * N - 1).rev() {
            let (lower, upper) = product.split_at_mut(top);
            for (c, &m) in lower[top - N..].iter_mut().zip(&Self::MODULUS[..terms]) {
                subtract_multiple(c, &upper[0], m);
            }
        }
        Self(from_fn(|k| product[k].clone()), PhantomData)
    }

    fn product(&self, other: &Self) -> Self {
        if const { is_negacyclic(&Self::MODULUS) } {
            let otherwise = || self.reduced_product(other).0;
            return Self(R::specialize(ByTransforms(&self.0, &other.0, otherwise)), PhantomData);
        }
        self.reduced_product(other)
    }

    fn reduced_product(&self, other: &Self) -> Self {
        #[cfg(feature = "polynomials")]
        if crate::thresholds::poly::is_on_heap::<R>() {
            return Self::reduced(&mut R::convolve(&self.0, &other.0));
        }
        let (context, mut reversed) = (self.context(), other.0.clone());
        reversed.reverse();
        let mut product: [[R; N]; 2] = [
            from_fn(|k| R::dot(&self.0[..=k], &reversed[N - 1 - k..], &context)),
            from_fn(|k| R::dot(&self.0[k + 1..], &reversed[..N - 1 - k], &context)),
        ];
        Self::reduced(product.as_flattened_mut())
    }

    /// The first of `x`, `y`, `z` that the coefficients leave free.
    #[cfg(feature = "polynomials")]
    fn name(context: &R::Context) -> alloc::string::String {
        crate::structure::Symbol::unused_name(&R::symbols(context), "xyzwvu")
    }

    #[cfg(not(feature = "polynomials"))]
    fn name(_: &R::Context) -> &'static str {
        "x"
    }
}

impl<R: CommutativeRing, M: FieldModulus, K: Claim<R>> FixedQuotient<R, 2, M, K> {
    /// The image under the exchange of the two roots.
    pub fn conjugate(&self) -> Self {
        Self::from(self.trace()) - self
    }
}

/// Whether these are the lower coefficients of `x^N + 1`.
const fn is_negacyclic(mut lower: &[i64]) -> bool {
    while let [rest @ .., 0] = lower {
        lower = rest;
    }
    matches!(lower, [1])
}

/// The product modulo `x^N + 1`, by the last field unless the coefficients have a transform for it.
struct ByTransforms<'a, R, F, const N: usize>(&'a [R; N], &'a [R; N], F);

impl<R, F: FnOnce() -> [R; N], const N: usize> Task<R> for ByTransforms<'_, R, F, N> {
    type Output = [R; N];

    fn general(self) -> Self::Output {
        self.2()
    }

    #[inline]
    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        R::negacyclic_product(self.0, self.1, self.2)
    }
}

/// `target -= c * m`, for a public `m`.
#[inline]
fn subtract_multiple<R: Ring>(target: &mut R, c: &R, m: i64) {
    match m {
        0 => {}
        1 => *target -= c,
        -1 => *target += c,
        _ => *target -= c.mul_int(m),
    }
}

ring_ops! {
    impl[R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>;
    add_assign(a, b) { R::add_slices(&mut a.0, &b.0) }
    sub_assign(a, b) { R::sub_slices(&mut a.0, &b.0) }
    mul(a, b) { a.product(b) }
    neg(a) { FixedQuotient(from_fn(|k| -a.0[k].clone()), PhantomData) }
}
constants!([R: CommutativeRing<Context = ()>, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>);
conveniences!([R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>);
#[cfg(feature = "polynomials")]
crate::text::from_str!([R: CommutativeRing<Context = ()>, const N: usize, M: FieldModulus, K: Claim<R>] FixedQuotient<R, N, M, K>);

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> Ring
    for FixedQuotient<R, N, M, K>
{
    type Context = R::Context;

    fn context(&self) -> R::Context {
        self.0[0].context()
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
        self.0.iter().all(R::is_zero)
    }

    fn from_u64_in(n: u64, context: &R::Context) -> Self {
        R::from_u64_in(n, context).into()
    }

    #[cfg(feature = "polynomials")]
    fn from_integer_in(n: &crate::integer::Integer, context: &R::Context) -> Self {
        R::from_integer_in(n, context).into()
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self.product(other)
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        let mut orders = self.0.iter().zip(&other.0).rev().map(|(a, b)| a.listing_order(b));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    #[cfg(feature = "polynomials")]
    fn symbols(context: &R::Context) -> alloc::vec::Vec<crate::structure::Symbol<Self>> {
        use crate::structure::Symbol;
        let mut symbols = Symbol::lift(R::symbols(context), Self::from);
        symbols.push(Symbol::constant(&Self::name(context), Self::generator_in(context)));
        symbols
    }
}

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> From<R>
    for FixedQuotient<R, N, M, K>
{
    fn from(c: R) -> Self {
        let context = c.context();
        let mut constant = Self::new(from_fn(|_| R::zero_in(&context)));
        constant.0[0] = c;
        constant
    }
}

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> From<[R; N]>
    for FixedQuotient<R, N, M, K>
{
    #[track_caller]
    fn from(coefficients: [R; N]) -> Self {
        Self::new(coefficients)
    }
}

impl<R: CommutativeRing<Context = ()>, const N: usize, M: FieldModulus, K: Claim<R>> Default
    for FixedQuotient<R, N, M, K>
{
    fn default() -> Self {
        Self::zero_in(&())
    }
}

impl<R: CommutativeRing, const N: usize, M: FieldModulus, K: Claim<R>> fmt::Display
    for FixedQuotient<R, N, M, K>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        as_number(f, &|f| {
            let (name, mut is_first) = (Self::name(&self.context()), true);
            for (k, c) in self.0.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                let power = fmt::from_fn(|f| {
                    if k == 1 { write!(f, "{name}") } else { write!(f, "{name}^{k}") }
                });
                write_term(f, core::mem::take(&mut is_first), c, (k > 0).then_some(&power))?;
            }
            if is_first { f.write_str("0") } else { Ok(()) }
        })
    }
}

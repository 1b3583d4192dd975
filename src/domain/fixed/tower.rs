//! Towers of binomial extensions, as pairings use them.

use core::array::from_fn;
use core::cmp;

use super::big::{BigZ, LargePrime};
use super::coefficients;
use super::const_number::{Residues, divide, resized};
use super::field::{self, Description, FixedField};
use super::impls::{fixed_field, ring_basics};
use super::over::{self, Coordinatewise};
use super::rule;
use crate::domain::Z;
use crate::kernel::cell::{Transparent, Word, transparent};
use crate::kernel::fourier::binomial::{Left, Right};
use crate::ring_ops;
use crate::structure::{Coordinates, FiniteField, Ring, assert_basis_index};

/// A field that a [`Tower`] can stand on: `Z`, `BigZ`, or another `Tower`. Sealed.
pub trait TowerBase: FixedField {
    /// The number of steps up from the prime field.
    #[doc(hidden)]
    const HEIGHT: usize = 0;
    /// `(C0, C1)` of each step.
    #[doc(hidden)]
    const CONSTANTS: [(i64, i64); 6] = [(0, 0); 6];

    #[doc(hidden)]
    fn times_generator(&self) -> Self {
        *self
    }
}

impl<const P: u64, W: Word> TowerBase for Z<P, W> {}
impl<M: LargePrime, const L: usize, const K: usize> TowerBase for BigZ<M, L, K> {}

transparent! {
    /// The field `F[t]/(t^N - (C0 + C1*g))`, where `g` is the generator of the step below.
    ///
    /// The generators print as `a`, `b`, `c` from the bottom up. Irreducibility is checked at compile
    /// time, which needs every prime of `N` to divide `p - 1`; for other moduli there is `Extension`.
    ///
    /// ```
    /// use ringtower::{domain::Tower, prelude::*};
    ///
    /// ringtower::prime_field!(Fq = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47");
    /// type Fq2 = Tower<Fq, 2, -1>; //      a^2 = -1
    /// type Fq6 = Tower<Fq2, 3, 9, 1>; //   b^3 = 9 + a
    /// type Fq12 = Tower<Fq6, 2, 0, 1>; //  c^2 = b
    ///
    /// assert_eq!(Fq12::generator().pow(6).to_string(), "a + 9");
    /// ```
    ///
    /// ```compile_fail,E0080
    /// // 2 is a square modulo 7.
    /// let a = ringtower::domain::Tower::<ringtower::domain::Z<7>, 2, 2>::generator();
    /// ```
    #[doc(alias("Fp2", "Fp6", "Fp12"))]
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    #[must_use]
    pub struct Tower[F: TowerBase, const N: usize, const C0: i64, const C1: i64 = 0]([F; N]);
    impl[F: TowerBase, const N: usize, const C0: i64, const C1: i64] for Tower<F, N, C0, C1>
}

/// `t^n - c` is irreducible if `c` is no `r`-th power for the primes `r` of `n`, and 4 divides `n`
/// only where -1 is a square. For `r` dividing `p - 1`, that can be asked of the norm of `c`.
const fn check<F: TowerBase>(n: usize, mut c0: i128, mut c1: i128) {
    assert!(n >= 2 && F::HEIGHT < 6, "a tower has up to six steps, each of degree 2 or more");
    assert!(F::HEIGHT > 0 || c1 == 0, "a prime field has no generator, so C1 must be 0");
    let (p, mut step) = (F::CHARACTERISTIC, F::HEIGHT);
    assert!(p[0] % 2 == 1, "a tower needs an odd prime");
    while step > 0 {
        step -= 1;
        // The norm of c0 + c1*g is c0^d - (-c1)^d * g^d.
        let (degree, (d0, d1)) = (F::STEPS[step] as u32, F::CONSTANTS[step]);
        let weight = (-c1).strict_pow(degree);
        (c0, c1) = (
            c0.strict_pow(degree).strict_sub(weight.strict_mul(d0 as i128)),
            weight.strict_mul(-d1 as i128),
        );
    }
    let (ring, mut rest) = (Residues::new(p), n);
    let has_fourth_root = p[0] % 4 == 1 || F::DEGREE.is_multiple_of(2);
    assert!(
        has_fourth_root || !n.is_multiple_of(4),
        "the modulus is reducible, so this is no field"
    );
    while rest > 1 {
        let r = rule::least_prime_factor(rest);
        assert!(
            divide(&mut resized::<32>(p), r as u64) == 1,
            "every prime of a tower's degree must divide p - 1"
        );
        assert!(
            !ring.is_power(&ring.signed(c0), r as u64),
            "the modulus is reducible, so this is no field"
        );
        rest /= r;
    }
}

/// `x * c` by additions.
#[inline(always)]
fn times_small<F: FixedField>(x: F, c: i64) -> F {
    let Some(top) = c.unsigned_abs().checked_ilog2() else { return F::IDENTITIES[0] };
    let multiple = (0..top).rev().fold(x, |sum, bit| {
        if c.unsigned_abs() >> bit & 1 == 1 { sum + sum + x } else { sum + sum }
    });
    if c < 0 { -multiple } else { multiple }
}

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> Tower<F, N, C0, C1> {
    /// The element 0.
    pub const ZERO: Self = Self::from_base(F::IDENTITIES[0]);
    /// The element 1.
    pub const ONE: Self = Self::from_base(F::IDENTITIES[1]);

    const CHECKED: () = check::<F>(N, C0 as i128, C1 as i128);

    /// The element with these coefficients, from the constant term up.
    #[inline(always)]
    pub const fn from_coefficients(coefficients: [F; N]) -> Self {
        let () = Self::CHECKED;
        Self(coefficients)
    }

    /// The coefficients, from the constant term up.
    pub const fn coefficients(&self) -> &[F; N] {
        &self.0
    }

    /// The root of this step's modulus.
    pub const fn generator() -> Self {
        let mut t = Self::ZERO;
        t.0[1] = F::IDENTITIES[1];
        t
    }

    const fn from_base(c: F) -> Self {
        let mut coefficients = [F::IDENTITIES[0]; N];
        coefficients[0] = c;
        Self::from_coefficients(coefficients)
    }

    /// `x * t^N`.
    #[inline(always)]
    fn fold(x: F) -> F {
        match (C0, C1) {
            (_, 0) => times_small(x, C0),
            (0, _) => times_small(x.times_generator(), C1),
            _ => times_small(x, C0) + times_small(x.times_generator(), C1),
        }
    }

    /// Karatsuba's identity on each pair of coefficients: `N (N + 1) / 2` products.
    #[inline]
    fn product(&self, other: &Self) -> Self {
        let (a, b, mut product) = (&self.0, &other.0, [[F::IDENTITIES[0]; N]; 2]);
        let (diagonal, t): ([F; N], _) = (from_fn(|i| a[i] * b[i]), product.as_flattened_mut());
        for i in 0..N {
            t[2 * i] = diagonal[i];
            for j in 0..i {
                t[i + j] += (a[i] + a[j]) * (b[i] + b[j]) - diagonal[i] - diagonal[j];
            }
        }
        Self(from_fn(|k| if k + 1 < N { t[k] + Self::fold(t[N + k]) } else { t[k] }))
    }

    /// The adjugate over the norm, by the closed forms for degrees 2 and 3.
    fn invert_by(&self, invert: fn(&F) -> F) -> Self {
        let (mut adjugate, x) = (self.0, &self.0);
        match x[..] {
            [_, b] => adjugate[1] = -b,
            [a, b, c] => adjugate.copy_from_slice(&[
                a.square() - Self::fold(b * c),
                Self::fold(c.square()) - a * b,
                b.square() - a * c,
            ]),
            _ => return field::invert_by_fermat(self),
        }
        let norm = x[0] * adjugate[0]
            + Self::fold((1..N).fold(F::IDENTITIES[0], |sum, i| sum + x[i] * adjugate[N - i]));
        let scale = invert(&norm);
        Self(adjugate.map(|c| c * scale))
    }
}

ring_ops! {
    impl[F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>;
    add_assign(a, b) { a.0.iter_mut().zip(&b.0).for_each(|(a, b)| *a += b) }
    sub_assign(a, b) { a.0.iter_mut().zip(&b.0).for_each(|(a, b)| *a -= b) }
    mul(a, b) { a.product(b) }
    neg(a) { Tower::ZERO - a }
    field
}
fixed_field!(all [F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>);

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> TowerBase for Tower<F, N, C0, C1> {
    const HEIGHT: usize = F::HEIGHT + 1;
    const CONSTANTS: [(i64, i64); 6] = {
        let mut constants = F::CONSTANTS;
        constants[F::HEIGHT] = (C0, C1);
        constants
    };

    #[inline]
    fn times_generator(&self) -> Self {
        Self(from_fn(|k| if k == 0 { Self::fold(self.0[N - 1]) } else { self.0[k - 1] }))
    }
}

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> Ring for Tower<F, N, C0, C1> {
    ring_basics!();
    over::slices_over!(F);

    fn from_u64_in(n: u64, _: &()) -> Self {
        Self::from_base(F::from_u64_in(n, &()))
    }

    fn listing_order(&self, other: &Self) -> cmp::Ordering {
        coefficients::listing_order(self, other)
    }

    #[cfg(feature = "polynomials")]
    fn symbols(_: &()) -> alloc::vec::Vec<crate::structure::Symbol<Self>> {
        use crate::structure::Symbol;
        let mut symbols = Symbol::lift(F::symbols(&()), Self::from_base);
        symbols.push(Symbol::constant(coefficients::GENERATORS[F::HEIGHT], Self::generator()));
        symbols
    }
}

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> Coordinatewise<F>
    for Tower<F, N, C0, C1>
{
    #[inline]
    fn on_vectors(left: Left<'_, F>, right: Right<'_, F>) -> usize {
        if const { F::HEIGHT > 0 } {
            0
        } else {
            F::binomial_products::<N>(Self::fold(F::IDENTITIES[1]), left, right)
        }
    }
}

impl<
    F: TowerBase,
    const L: usize,
    const A0: i64,
    const A1: i64,
    const M: usize,
    const B0: i64,
    const B1: i64,
> Coordinatewise<F> for Tower<Tower<F, L, A0, A1>, M, B0, B1>
{
}

impl<
    F: TowerBase,
    const L: usize,
    const A0: i64,
    const A1: i64,
    const M: usize,
    const B0: i64,
    const B1: i64,
    const N: usize,
    const C0: i64,
    const C1: i64,
> Coordinatewise<F> for Tower<Tower<Tower<F, L, A0, A1>, M, B0, B1>, N, C0, C1>
{
}

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> FiniteField
    for Tower<F, N, C0, C1>
{
    fn degree(_: &()) -> usize {
        Self::DEGREE
    }

    fn basis(index: usize, _: &()) -> Self {
        assert_basis_index(index, N * F::DEGREE);
        let mut element = Self::ZERO;
        element.0[index / F::DEGREE] = F::basis(index % F::DEGREE, &());
        element
    }

    fn sample(_: &(), random: &mut dyn FnMut() -> u64) -> Self {
        Self::from_coefficients(from_fn(|_| F::sample(&(), random)))
    }

    fn sqrt(&self) -> Option<Self> {
        self.ct_sqrt().into_option()
    }
}

impl<F: TowerBase, const N: usize, const C0: i64, const C1: i64> Coordinates
    for Tower<F, N, C0, C1>
{
    type Prime = F::Prime;

    fn prime_field(_: &()) -> <F::Prime as Ring>::Context {
        F::prime_field(&())
    }

    fn coordinate(&self, index: usize) -> F::Prime {
        self.0[index / F::DEGREE].coordinate(index % F::DEGREE)
    }

    fn from_prime(c: F::Prime, _: &()) -> Self {
        Self::from_base(F::from_prime(c, &()))
    }
}

coefficients::over_coefficients!([F: TowerBase, const N: usize, const C0: i64, const C1: i64] Tower<F, N, C0, C1>, F, {
    const CHARACTERISTIC: &'static [u64] = F::CHARACTERISTIC;
    const STEPS: [usize; 6] = {
        let mut steps = F::STEPS;
        steps[F::HEIGHT] = N;
        steps
    };
});

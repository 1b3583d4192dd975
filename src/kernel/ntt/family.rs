//! The families of transform primes, and the steps between transforms that read alike for all.

use alloc::vec::Vec;

use super::crt::{Gather, Lifting, Scatter};
use super::{doubles, narrow, wide};
use crate::kernel::cell::{self, Cell};
use crate::kernel::fourier::arithmetic::{Arithmetic, Twiddles};
pub(super) use crate::kernel::fourier::doubles::Doubles;
use crate::kernel::fourier::roomy::Roomy;
use crate::kernel::fourier::widths::Lane32;
use crate::kernel::fourier::words::{Shoup, WordArithmetic};
use crate::kernel::simd::{Kernel, Pinned, Simd};
use crate::kernel::word::div_wide;

/// A [`Family`] as a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Narrow,
    Wide,
    Doubles,
}

impl Kind {
    pub(super) fn primes(self) -> &'static [u64] {
        if self == Self::Narrow { &narrow::PRIMES } else { &wide::PRIMES }
    }
}

/// Evaluates the body with a type for the family of this kind.
macro_rules! in_family {
    ($kind:expr, |$family:ident| $body:expr) => {
        in_family!($kind, $family, $body, Narrow Wide Doubles)
    };
    ($kind:expr, $family:ident, $body:expr, $($name:ident)*) => {
        match $kind {$(
            $crate::kernel::ntt::family::Kind::$name => {
                type $family = $crate::kernel::ntt::family::$name;
                $body
            }
        )*}
    };
}
pub(super) use in_family;

/// The arithmetic modulo one prime of a family.
pub(super) trait Family: Arithmetic<Cell: Cell> {
    const KIND: Kind;
    /// That of Shoup's quotients, and of the pointwise products.
    const RADIX_BITS: u32;

    fn modulo(q: u64) -> Self;
    /// Montgomery's product of two values of forward transforms, as an inverse one takes it.
    fn pointwise<S: Simd>(self, s: S, x: Self::Vector<S>, y: Self::Vector<S>) -> Self::Vector<S>;
    fn scatter<C: Cell>(level: Pinned, job: Scatter<'_, C, Self::Cell>);
    fn gather<C: Cell>(level: Pinned, job: Gather<'_, C, Self::Cell>) -> Vec<C>;
    fn naturals(level: Pinned, job: Lifting<'_, Self::Cell>);

    /// A fixed factor, and its quotient for Shoup's product.
    #[inline]
    fn fixed(w: u64, q: u64) -> [Self::Cell; 2] {
        let quotient = div_wide(w >> (64 - Self::RADIX_BITS), w << Self::RADIX_BITS, q).0;
        [cell::narrow(w), cell::narrow(quotient)]
    }

    /// The residue of a fixed factor.
    #[inline]
    fn residue(w: Self::Cell, q: u64) -> u64 {
        w.get(q)
    }
}

/// Primes below 2^30 in 32-bit lanes, which AVX2 multiplies as well as AVX-512 does.
pub(super) type Narrow = Shoup<Lane32>;

impl Family for Narrow {
    const KIND: Kind = Kind::Narrow;
    const RADIX_BITS: u32 = 32;

    #[inline]
    fn modulo(q: u64) -> Self {
        Self::new(q)
    }

    #[inline(always)]
    fn pointwise<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.lazy_product(s, x, y)
    }

    fn scatter<C: Cell>(level: Pinned, job: Scatter<'_, C, u32>) {
        level.run(narrow::Residues(job));
    }

    fn gather<C: Cell>(level: Pinned, job: Gather<'_, C, u32>) -> Vec<C> {
        level.run(job)
    }

    fn naturals(level: Pinned, job: Lifting<'_, u32>) {
        level.run(narrow::Naturals(job));
    }
}

/// Primes of 48 bits, on IFMA.
pub(super) type Wide = Roomy;

impl Family for Wide {
    const KIND: Kind = Kind::Wide;
    const RADIX_BITS: u32 = 52;

    #[inline]
    fn modulo(q: u64) -> Self {
        Self::new(q)
    }

    #[inline(always)]
    fn pointwise<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.tight.lazy_product(s, x, y)
    }

    fn scatter<C: Cell>(level: Pinned, job: Scatter<'_, C, u64>) {
        level.run_on_ifma(wide::Residues(job));
    }

    fn gather<C: Cell>(level: Pinned, job: Gather<'_, C, u64>) -> Vec<C> {
        level.run_on_ifma(job)
    }

    fn naturals(level: Pinned, job: Lifting<'_, u64>) {
        level.run_on_ifma(wide::Naturals(job));
    }
}

/// The same primes under AVX2.
impl Family for Doubles {
    const KIND: Kind = Kind::Doubles;
    const RADIX_BITS: u32 = 0;

    #[inline]
    fn modulo(q: u64) -> Self {
        Self::new(q)
    }

    #[inline(always)]
    fn pointwise<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.product(s, x, y)
    }

    fn scatter<C: Cell>(level: Pinned, job: Scatter<'_, C, u64>) {
        level.run_on_doubles(doubles::Residues(job));
    }

    fn gather<C: Cell>(level: Pinned, job: Gather<'_, C, u64>) -> Vec<C> {
        level.run_on_doubles(doubles::Columns(job))
    }

    fn naturals(level: Pinned, job: Lifting<'_, u64>) {
        level.run_on_doubles(doubles::Naturals(job));
    }

    #[inline]
    fn fixed(w: u64, q: u64) -> [u64; 2] {
        let nearest = (w as i64 - if w > q / 2 { q as i64 } else { 0 }) as f64;
        [nearest.to_bits(), (nearest / q as f64).to_bits()]
    }

    #[inline]
    fn residue(w: u64, q: u64) -> u64 {
        (f64::from_bits(w) as i64).rem_euclid(q as i64) as u64
    }
}

#[derive(Clone, Copy)]
pub(super) enum Factors<'a, C> {
    Square,
    Times(&'a [C]),
    /// Their product is added to values that are reduced.
    Plus(&'a [C], &'a [C]),
}

pub(super) struct Pointwise<'a, A: Family>(
    pub(super) A,
    pub(super) &'a mut [A::Cell],
    pub(super) Factors<'a, A::Cell>,
);

impl<A: Family> Kernel for Pointwise<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self(arithmetic, out, factors), width) = (self, A::width::<S>());
        for (j, out) in out.chunks_exact_mut(width).enumerate() {
            let (at, old) = (j * width..(j + 1) * width, A::load(s, out));
            let new = match factors {
                Factors::Square => arithmetic.pointwise(s, old, old),
                Factors::Times(b) => arithmetic.pointwise(s, old, A::load(s, &b[at])),
                Factors::Plus(a, b) => {
                    let (a, b) = (A::load(s, &a[at.clone()]), A::load(s, &b[at]));
                    arithmetic.add(
                        s,
                        old,
                        arithmetic.settle(s, arithmetic.pointwise(s, a, b), true),
                    )
                }
            };
            A::store(s, out, new);
        }
    }
}

/// `y = a * y + b * x`, for fixed factors.
pub(super) struct Combination<'a, A: Family> {
    pub(super) arithmetic: A,
    pub(super) y: ([A::Cell; 2], &'a mut [A::Cell]),
    pub(super) x: ([A::Cell; 2], &'a [A::Cell]),
}

impl<A: Family> Kernel for Combination<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self { arithmetic, y: (a, y), x: (b, x) }, width) = (self, A::width::<S>());
        let a = A::factor(s, Twiddles { values: &a[..1], companions: &a[1..] }, 0, 1);
        let b = A::factor(s, Twiddles { values: &b[..1], companions: &b[1..] }, 0, 1);
        for (y, x) in y.chunks_exact_mut(width).zip(x.chunks_exact(width)) {
            let terms = (arithmetic.mul(s, A::load(s, y), a), arithmetic.mul(s, A::load(s, x), b));
            A::store(s, y, arithmetic.add(s, terms.0, terms.1));
        }
    }
}

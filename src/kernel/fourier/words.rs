//! The arithmetic of transforms modulo a prime word, in the narrowest lanes that hold it.

use core::marker::PhantomData;

use super::arithmetic::{Arithmetic, Pair, Twiddles, reduced_butterfly};
use super::widths::{Lane, Lane16, methods};
use crate::kernel::cell::{Plain, narrow, recast};
use crate::kernel::lanes::{mul_goldilocks, sub_mod};
use crate::kernel::modulus::{Modulus, constant};
use crate::kernel::radix::inverse_mod_radix;
use crate::kernel::simd::{HAS_VECTORS, Simd};

/// An arithmetic whose cells are residues modulo one word, in whatever form they are stored.
pub(crate) trait WordArithmetic: Arithmetic {
    /// Whether twiddles are in Montgomery's form rather than Shoup's.
    const IS_MONTGOMERY: bool;
    /// The moduli that it serves have at most this many bits. Goldilocks counts as 63.
    const BITS: u32;
    /// [`product`](Self::product) divides by two to this power.
    const RADIX_BITS: u32;

    fn new(n: u64) -> Self;
    /// Montgomery's product of reduced values.
    fn product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V;

    /// The same between two transforms, which leave and take values below `2n` if they are lazy.
    #[inline(always)]
    fn lazy_product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.product(s, x, y)
    }

    /// The sum of products of reduced values.
    #[inline(always)]
    fn dot<S: Simd>(self, s: S, x: &[S::V], y: &[S::V]) -> S::V {
        sum_of_products(self, s, x, y)
    }

    // Those of `Arithmetic`, where a vector is known to be the machine's.
    fn load_lanes<S: Simd>(s: S, cells: &[Self::Cell]) -> S::V;
    fn store_lanes<S: Simd>(s: S, cells: &mut [Self::Cell], x: S::V);
    fn zip_lanes<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V);
    fn unzip_lanes<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V);
    fn plus<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V;
    fn times<S: Simd>(self, s: S, x: S::V, w: Self::Factor<S>) -> S::V;
}

macro_rules! on_machine_vectors {
    () => {
        methods! { s:
            load_lanes(cells: &[Self::Cell]) -> S::V = Self::load(s, cells);
            store_lanes(cells: &mut [Self::Cell], x: S::V) -> () = Self::store(s, cells, x);
            zip_lanes(x: S::V, y: S::V) -> (S::V, S::V) = Self::zip(s, x, y);
            unzip_lanes(x: S::V, y: S::V) -> (S::V, S::V) = Self::unzip(s, x, y);
        }

        #[inline(always)]
        fn plus<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
            self.add(s, x, y)
        }

        #[inline(always)]
        fn times<S: Simd>(self, s: S, x: S::V, w: Self::Factor<S>) -> S::V {
            self.mul(s, x, w)
        }
    };
}

#[inline(always)]
fn sum_of_products<A: WordArithmetic, S: Simd>(a: A, s: S, x: &[S::V], y: &[S::V]) -> S::V {
    let mut sum = a.product(s, x[0], y[0]);
    for i in 1..x.len() {
        sum = a.plus(s, sum, a.product(s, x[i], y[i]));
    }
    sum
}

/// The arithmetic's radix over that of the form in which residues modulo `n` are stored.
pub(crate) const fn radix_ratio<A: WordArithmetic>(n: u64) -> u64 {
    constant::decode(&Modulus::tuned(n), ((1u128 << A::RADIX_BITS) % n as u128) as u64)
}

/// The twiddle for the residue `w`, and its companion.
#[inline]
pub(crate) const fn twiddle<A: WordArithmetic>(w: u64, n: u64) -> [A::Cell; 2] {
    let shifted = (w as u128) << A::RADIX_BITS;
    if A::IS_MONTGOMERY {
        let scaled = (shifted % n as u128) as u64;
        [narrow(scaled), narrow(scaled.wrapping_mul(inverse_mod_radix(n)))]
    } else {
        [narrow(w), narrow((shifted / n as u128) as u64)]
    }
}

/// Evaluates `$body` with `$A` as the best arithmetic for an odd constant `$n`, in lanes of at least
/// `$bits` bits. No other is compiled.
macro_rules! with_word_arithmetic {
    ($n:expr, $bits:literal, $A:ident => $body:expr) => {{
        use $crate::kernel::fourier::{widths::*, words::*};
        with_word_arithmetic!(@first $A, $body,
            $n < 1 << 14 && $bits <= 16 => Shoup<Lane16>,
            $n < 1 << 30 => Shoup<Lane32>,
            $n < 1 << 31 => Shoup<Lane32, false>,
            $n < 1 << 50 => Shoup<Lane64<true>>,
            $n < 1 << 62 => Shoup<Lane64<false>>,
            $n == $crate::kernel::modulus::GOLDILOCKS => Full64<true>)
    }};
    (@first $A:ident, $body:expr, $($condition:expr => $type:ty),*) => {
        $(if const { $condition } { type $A = $type; $body } else)* { type $A = Full64<false>; $body }
    };
}
pub(crate) use with_word_arithmetic;

/// The methods of [`Arithmetic`] that only move the cells of one machine vector.
macro_rules! moves {
    ($zip:expr, $unzip:expr) => {
        type Vector<S: Simd> = S::V;

        #[inline(always)]
        fn load<S: Simd>(s: S, cells: &[Self::Cell]) -> S::V {
            if cells.len() == Self::width::<S>() { s.load(cells) } else { s.load_partial(cells) }
        }

        #[inline(always)]
        fn store<S: Simd>(s: S, cells: &mut [Self::Cell], x: S::V) {
            if cells.len() == Self::width::<S>() {
                s.store(cells, x)
            } else {
                s.store_partial(cells, x)
            }
        }

        #[inline(always)]
        fn zip<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V) {
            $zip(s, x, y)
        }

        #[inline(always)]
        fn unzip<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V) {
            $unzip(s, x, y)
        }
    };
}
#[cfg(feature = "polynomials")]
pub(super) use moves;

#[inline(always)]
fn repeated<S: Simd, C: Plain>(s: S, cells: &[C], first: usize, count: usize) -> S::V {
    let cells = &cells[first..first + count];
    if size_of_val(cells) == 2 {
        Lane16::splat(s, recast::<C, u16>(cells)[0].into())
    } else {
        s.load_repeated(cells)
    }
}

/// That of the modulus, modulo 2^64.
type Inverse = u64;

/// Shoup's products, for a modulus that leaves a spare bit in the lane. With two it is `LAZY`, after
/// Harvey: values stay below `4n` going forward and below `2n` coming back.
#[derive(Clone, Copy)]
pub(crate) struct Shoup<L, const LAZY: bool = true>(u64, Inverse, PhantomData<L>);

impl<L: Lane, const LAZY: bool> Arithmetic for Shoup<L, LAZY> {
    type Cell = L::Cell;
    type Factor<S: Simd> = [S::V; 3];
    const IS_LAZY: bool = LAZY;

    moves!(L::zip, L::unzip);

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<L::Cell>, first: usize, count: usize) -> [S::V; 3] {
        let quotients = repeated(s, table.companions, first, count);
        let is_uniform = count == 1 && size_of::<L::Cell>() < 8;
        let prepared = if is_uniform { quotients } else { L::prepared(s, quotients) };
        [repeated(s, table.values, first, count), quotients, prepared]
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        L::reduce_once(s, L::add(s, x, y), L::splat(s, self.0))
    }

    #[inline(always)]
    fn sub<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        L::lift(s, L::sub(s, x, y), L::splat(s, self.0))
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: S::V, w: [S::V; 3]) -> S::V {
        let n = L::splat(s, self.0);
        L::reduce_once(s, L::shoup(s, x, w, n), n)
    }

    #[inline(always)]
    fn butterfly<S: Simd, const FORWARD: bool>(
        self,
        s: S,
        (x, y): Pair<Self, S>,
        w: [S::V; 3],
    ) -> Pair<Self, S> {
        let (n, twice) = (L::splat(s, self.0), L::splat(s, 2 * self.0));
        match (LAZY, FORWARD) {
            (true, true) => {
                let (x, product) = (L::reduce_once(s, x, twice), L::shoup(s, y, w, n));
                (L::add(s, x, product), L::sub(s, L::add(s, x, twice), product))
            }
            (true, false) => {
                let difference = L::sub(s, L::add(s, x, twice), y);
                (L::reduce_once(s, L::add(s, x, y), twice), L::shoup(s, difference, w, n))
            }
            (false, true) => reduced_butterfly::<Self, S, true>(self, s, (x, y), w),
            (false, false) => (self.add(s, x, y), self.mul(s, L::sub(s, L::add(s, x, n), y), w)),
        }
    }

    #[inline(always)]
    fn settle<S: Simd>(self, s: S, x: S::V, fully: bool) -> S::V {
        if !LAZY {
            return x;
        }
        let x = L::reduce_once(s, x, L::splat(s, 2 * self.0));
        if fully { L::reduce_once(s, x, L::splat(s, self.0)) } else { x }
    }
}

impl<L: Lane, const LAZY: bool> WordArithmetic for Shoup<L, LAZY> {
    const IS_MONTGOMERY: bool = false;
    const BITS: u32 = L::RADIX_BITS - 1 - LAZY as u32;
    const RADIX_BITS: u32 = L::RADIX_BITS;

    on_machine_vectors!();

    #[inline(always)]
    fn new(n: u64) -> Self {
        Self(n, inverse_mod_radix(n), PhantomData)
    }

    #[inline(always)]
    fn product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        let (n, n_inverse) = (L::splat(s, self.0), L::splat(s, self.1));
        L::lift(s, L::montgomery(s, x, y, n, n_inverse), n)
    }

    #[inline(always)]
    fn lazy_product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        if !LAZY {
            return self.product(s, x, y);
        }
        let (n, n_inverse) = (L::splat(s, self.0), L::splat(s, self.1));
        L::add(s, L::lazy_montgomery(s, x, y, n, n_inverse), n)
    }

    /// In 32-bit lanes, four products fit a word and take one reduction.
    #[inline(always)]
    fn dot<S: Simd>(self, s: S, x: &[S::V], y: &[S::V]) -> S::V {
        if L::RADIX_BITS != 32 || S::LANES == 2 {
            return sum_of_products(self, s, x, y);
        }
        let (n, n_inverse) = (L::splat(s, self.0), L::splat(s, self.1));
        let (mut total, mut even, mut odd) = (n, s.splat64(0), s.splat64(0));
        for i in 0..x.len() {
            even = s.add64(even, s.mul_halves(x[i], y[i]));
            odd = s.add64(odd, s.mul_halves(s.odd32(x[i]), s.odd32(y[i])));
            if i % 4 == 3 || i + 1 == x.len() {
                let even_multiple = s.mul_halves(s.mul_halves(even, n_inverse), n);
                let multiple =
                    s.merge_high(even_multiple, s.mul_halves(s.mul_halves(odd, n_inverse), n));
                let part = self.sub(s, s.reduce_once32(s.merge_high(even, odd), n), multiple);
                total = if i < 4 { part } else { self.add(s, total, part) };
                (even, odd) = (s.splat64(0), s.splat64(0));
            }
        }
        total
    }
}

/// Montgomery's products, for any odd word.
#[derive(Clone, Copy)]
pub(crate) struct Full64<const IS_GOLDILOCKS: bool>(u64, Inverse);

impl<const IS_GOLDILOCKS: bool> Arithmetic for Full64<IS_GOLDILOCKS> {
    type Cell = u64;
    type Factor<S: Simd> = [S::V; 2];
    const SKIPS_ONES: bool = true;

    moves!(S::zip64, S::unzip64);

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<u64>, first: usize, count: usize) -> [S::V; 2] {
        let companions = if IS_GOLDILOCKS { table.values } else { table.companions };
        [repeated(s, table.values, first, count), repeated(s, companions, first, count)]
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.sub(s, x, s.sub64(s.splat64(self.0), y))
    }

    #[inline(always)]
    fn sub<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        sub_mod(s, x, y, s.splat64(self.0))
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: S::V, w: [S::V; 2]) -> S::V {
        if IS_GOLDILOCKS {
            return mul_goldilocks(s, x, w[0]);
        }
        self.sub(
            s,
            s.mul_wide64(x, w[0]).1,
            s.mul_wide64(s.mul_low64(x, w[1]), s.splat64(self.0)).1,
        )
    }
}

impl<const IS_GOLDILOCKS: bool> WordArithmetic for Full64<IS_GOLDILOCKS> {
    const IS_MONTGOMERY: bool = true;
    const BITS: u32 = 64 - IS_GOLDILOCKS as u32;
    const RADIX_BITS: u32 = 64;

    on_machine_vectors!();

    #[inline(always)]
    fn new(n: u64) -> Self {
        Self(n, inverse_mod_radix(n))
    }

    #[inline(always)]
    fn product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.mul(s, x, [y, s.mul_low64(y, s.splat64(self.1))])
    }
}

/// The field `a^2 = c` over 2^31 - 1, one element in each 64-bit lane. Its units have the large
/// power of two that those of the prime field lack.
#[derive(Clone, Copy)]
pub(crate) struct Complex31;

impl Complex31 {
    const PRIME: u32 = (1 << 31) - 1;

    /// Whether a field of this characteristic and degree is this one. The lanes' halves are taken
    /// to lie least first.
    pub(crate) const fn applies(characteristic: &[u64], degree: usize) -> bool {
        HAS_VECTORS
            && cfg!(target_endian = "little")
            && characteristic[0] == Self::PRIME as u64
            && characteristic.len() == 1
            && degree == 2
    }

    /// From the coordinates of `w` and of `w a`, the rows of its matrix. They are doubled, so that
    /// a product's high half is what lies above its 31 bits.
    pub(crate) fn twiddle(w: [u64; 2], times_a: [u64; 2]) -> [[u32; 2]; 2] {
        [0, 1].map(|i| [2 * w[i] as u32, 2 * times_a[i] as u32])
    }
}

impl Arithmetic for Complex31 {
    type Cell = [u32; 2];
    type Factor<S: Simd> = [S::V; 4];

    moves!(S::zip64, S::unzip64);

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<[u32; 2]>, first: usize, count: usize) -> [S::V; 4] {
        let top = repeated(s, table.values, first, count);
        let bottom = repeated(s, table.companions, first, count);
        [top, s.shr64(top, 32), bottom, s.shr64(bottom, 32)]
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        s.reduce_once32(s.add32(x, y), s.splat32(Self::PRIME))
    }

    #[inline(always)]
    fn sub<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        s.lift32(s.sub32(x, y), s.splat32(Self::PRIME))
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: S::V, w: [S::V; 4]) -> S::V {
        let y = s.shr64(x, 32);
        let first = s.add64(s.mul_halves(x, w[0]), s.mul_halves(y, w[1]));
        let second = s.add64(s.mul_halves(x, w[2]), s.mul_halves(y, w[3]));
        let high = s.reduce_once32(s.merge_high(first, second), s.splat32(Self::PRIME));
        self.add(s, high, s.shr64(s.merge_high(s.shl64(first, 32), s.shl64(second, 32)), 1))
    }
}

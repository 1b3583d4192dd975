//! The arithmetic of transforms modulo a prime below 2^48, on doubles with fused products.
//!
//! A cell has the bits of a double that is an integer of either sign. A product by a twiddle takes a
//! value up to `16n` to one within `2n/3`. So a forward transform of 2^23 points never has to reduce
//! its sums, and a butterfly is four products and four sums.

use super::arithmetic::{Arithmetic, Pair, Twiddles};
use super::words::moves;
use crate::kernel::simd::{Kernel, Pinned, Simd};

/// Adding it to a value below 2^51 rounds that to an integer, which then stands in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

#[inline(always)]
pub(crate) fn splat<S: Simd>(s: S, x: f64) -> S::V {
    s.splat64(x.to_bits())
}

/// The integers nearest to doubles below 2^51, in two's complement.
#[inline(always)]
pub(crate) fn to_integers<S: Simd>(s: S, x: S::V) -> S::V {
    s.sub64(s.add_doubles(x, splat(s, ROUNDER)), splat(s, ROUNDER))
}

/// The inverse of that.
#[inline(always)]
pub(crate) fn from_integers<S: Simd>(s: S, x: S::V) -> S::V {
    s.sub_doubles(s.add64(x, splat(s, ROUNDER)), splat(s, ROUNDER))
}

#[derive(Clone, Copy)]
pub(crate) struct Doubles {
    n: f64,
    reciprocal: f64,
}

impl Doubles {
    #[inline(always)]
    pub(crate) fn new(n: u64) -> Self {
        Self { n: n as f64, reciprocal: 1.0 / n as f64 }
    }

    /// `x` less the multiple of `n` by the integer nearest to `a * b`.
    #[inline(always)]
    fn sub_multiple<S: Simd>(self, s: S, x: S::V, a: S::V, b: S::V) -> S::V {
        let quotient = s.sub_doubles(s.fuse_doubles(a, b, splat(s, ROUNDER)), splat(s, ROUNDER));
        s.fuse_doubles(quotient, splat(s, -self.n), x)
    }

    /// The product of two values that are settled.
    #[inline(always)]
    pub(crate) fn product<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        let (high, low) = exact_product(s, x, y);
        s.add_doubles(self.sub_multiple(s, high, high, splat(s, self.reciprocal)), low)
    }
}

/// The rounded product, and what rounding took from it.
#[inline(always)]
fn exact_product<S: Simd>(s: S, x: S::V, y: S::V) -> (S::V, S::V) {
    let high = s.mul_doubles(x, y);
    (high, s.fuse_doubles(x, y, s.xor(high, splat(s, -0.0))))
}

impl Arithmetic for Doubles {
    type Cell = u64;
    /// The twiddle nearest to zero, and its quotient by `n`.
    type Factor<S: Simd> = [S::V; 2];
    const IS_LAZY: bool = true;
    const HAS_SPARE_LEVELS: bool = true;

    moves!(S::zip64, S::unzip64);

    #[inline(always)]
    fn run<K: Kernel>(level: Pinned, kernel: K) -> K::Output {
        level.run_on_doubles(kernel)
    }

    /// In the four lanes of AVX2 a perfect shuffle is slow. These are one instruction each, and their
    /// own inverses.
    #[inline(always)]
    fn line_up<S: Simd, const FORWARD: bool>(
        s: S,
        (x, y): Pair<Self, S>,
        count: usize,
    ) -> Pair<Self, S> {
        let (x, y) = (s.to_words(x), s.to_words(y));
        let [first, second] = match count {
            2 => [[x[0], x[1], y[0], y[1]], [x[2], x[3], y[2], y[3]]],
            _ => [[x[0], y[0], x[2], y[2]], [x[1], y[1], x[3], y[3]]],
        };
        (s.load(&first), s.load(&second))
    }

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<u64>, first: usize, count: usize) -> [S::V; 2] {
        let (w, quotients) = (&table.values[first..][..count], &table.companions[first..][..count]);
        match (w, quotients) {
            (&[a, b], &[c, d]) => [s.load(&[a, a, b, b]), s.load(&[c, c, d, d])],
            _ => [s.load_repeated(w), s.load_repeated(quotients)],
        }
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.shrink(s, s.add_doubles(x, y))
    }

    #[inline(always)]
    fn sub<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.shrink(s, s.sub_doubles(x, y))
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: S::V, [w, quotient]: [S::V; 2]) -> S::V {
        let (high, low) = exact_product(s, x, w);
        s.add_doubles(self.sub_multiple(s, high, x, quotient), low)
    }

    #[inline(always)]
    fn butterfly<S: Simd, const FORWARD: bool>(
        self,
        s: S,
        (x, y): Pair<Self, S>,
        w: [S::V; 2],
    ) -> Pair<Self, S> {
        if FORWARD {
            let product = self.mul(s, y, w);
            (s.add_doubles(x, product), s.sub_doubles(x, product))
        } else {
            (s.add_doubles(x, y), self.mul(s, s.sub_doubles(x, y), w))
        }
    }

    /// Nearest to zero, but for rounding.
    #[inline(always)]
    fn shrink<S: Simd>(self, s: S, x: S::V) -> S::V {
        self.sub_multiple(s, x, x, splat(s, self.reciprocal))
    }

    #[inline(always)]
    fn settle<S: Simd>(self, s: S, x: S::V, _: bool) -> S::V {
        self.shrink(s, x)
    }
}

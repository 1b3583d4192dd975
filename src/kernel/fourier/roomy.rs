//! The arithmetic of transforms modulo a prime just below 2^48, on IFMA.
//!
//! Its products read and give 52 bits, so values may grow to `16n`, and the bits above may hold
//! anything. That leaves a butterfly three products and three sums. Forward, values stay below `6n`
//! between passes and `12n` in the last; coming back, below `4n` between passes and `16n` in one.

use super::arithmetic::{Arithmetic, Pair, Twiddles};
use super::widths::Lane64;
use super::words::{Shoup, WordArithmetic, moves};
use crate::kernel::simd::{Kernel, Pinned, Simd};

/// The same residues, reduced after every step.
pub(crate) type Tight = Shoup<Lane64<true>>;

#[derive(Clone, Copy)]
pub(crate) struct Roomy {
    n: u64,
    pub(crate) tight: Tight,
}

impl Roomy {
    pub(crate) const BITS: u32 = 48;

    #[inline(always)]
    pub(crate) fn new(n: u64) -> Self {
        Self { n, tight: Tight::new(n) }
    }

    /// `sum + y * w`, where the product is below `2n`.
    #[inline(always)]
    fn add_product<S: Simd>(self, s: S, sum: S::V, y: S::V, w: [S::V; 3]) -> S::V {
        let quotient = s.add_product_high52(s.splat64(0), y, w[1]);
        self.sub_multiple(s, s.add_product_low52(sum, y, w[0]), quotient)
    }

    #[inline(always)]
    fn sub_multiple<S: Simd>(self, s: S, x: S::V, quotient: S::V) -> S::V {
        s.add_product_low52(x, quotient, s.splat64(self.n.wrapping_neg()))
    }
}

impl Arithmetic for Roomy {
    type Cell = u64;
    type Factor<S: Simd> = [S::V; 3];
    const IS_LAZY: bool = true;

    moves!(S::zip64, S::unzip64);

    #[inline(always)]
    fn run<K: Kernel>(level: Pinned, kernel: K) -> K::Output {
        level.run_on_ifma(kernel)
    }

    #[inline(always)]
    fn factor<S: Simd>(s: S, table: Twiddles<u64>, first: usize, count: usize) -> [S::V; 3] {
        Tight::factor(s, table, first, count)
    }

    #[inline(always)]
    fn add<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.tight.add(s, x, y)
    }

    #[inline(always)]
    fn sub<S: Simd>(self, s: S, x: S::V, y: S::V) -> S::V {
        self.tight.sub(s, x, y)
    }

    #[inline(always)]
    fn mul<S: Simd>(self, s: S, x: S::V, w: [S::V; 3]) -> S::V {
        self.tight.mul(s, x, w)
    }

    #[inline(always)]
    fn butterfly<S: Simd, const FORWARD: bool>(
        self,
        s: S,
        (x, y): Pair<Self, S>,
        w: [S::V; 3],
    ) -> Pair<Self, S> {
        if FORWARD {
            let sum = self.add_product(s, x, y, w);
            (sum, s.sub64(s.add64(s.add64(x, x), s.splat64(2 * self.n)), sum))
        } else {
            let difference = s.sub64(s.add64(x, s.splat64(8 * self.n)), y);
            (s.add64(x, y), self.add_product(s, s.splat64(0), difference, w))
        }
    }

    /// Below `2n`: the top four bits are nearly the quotient.
    #[inline(always)]
    fn shrink<S: Simd>(self, s: S, x: S::V) -> S::V {
        self.sub_multiple(s, x, s.add_product_high52(s.splat64(0), x, s.splat64(16)))
    }

    #[inline(always)]
    fn settle<S: Simd>(self, s: S, x: S::V, fully: bool) -> S::V {
        let x = self.shrink(s, x);
        if fully {
            s.reduce_once64(s.and(x, s.splat64((1 << 52) - 1)), s.splat64(self.n))
        } else {
            x
        }
    }
}

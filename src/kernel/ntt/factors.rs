//! Products by fixed factors modulo a transform prime, around the shared passes.

use super::table::Factor;
use crate::kernel::fourier::words::{Lane, Lane32};
use crate::kernel::simd::{Kernel, Simd};

/// Arithmetic modulo one transform prime in 32-bit lanes.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    s: S,
    pub(super) q: S::V,
    pub(super) twice: S::V,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub(super) fn new(s: S, q: u32) -> Self {
        Self { s, q: s.splat32(q), twice: s.splat32(2 * q) }
    }

    #[inline(always)]
    pub(super) fn splat(self, w: Factor) -> [S::V; 3] {
        [self.s.splat32(w.0), self.s.splat32(w.1), self.s.splat32(w.1)]
    }

    /// `x * w`, below `2q` for any `x`.
    #[inline(always)]
    pub(super) fn mul(self, x: S::V, w: [S::V; 3]) -> S::V {
        Lane32::shoup(self.s, x, w, self.q)
    }
}

/// `y = a * y + b * x` modulo `q`, below `2q`.
pub(super) struct Combination<'a> {
    pub(super) q: u32,
    pub(super) y: (u32, &'a mut [u32]),
    pub(super) x: (u32, &'a [u32]),
}

impl Kernel for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let lanes = Lanes::new(s, self.q);
        let a = lanes.splat(Factor::new(self.y.0.into(), self.q));
        let b = lanes.splat(Factor::new(self.x.0.into(), self.q));
        for (y, x) in
            self.y.1.chunks_exact_mut(2 * S::LANES).zip(self.x.1.chunks_exact(2 * S::LANES))
        {
            let sum = s.add32(lanes.mul(s.load(y), a), lanes.mul(s.load(x), b));
            s.store(y, s.reduce_once32(sum, lanes.twice));
        }
    }
}

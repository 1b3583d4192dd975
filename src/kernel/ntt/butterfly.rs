//! The vector passes of the transform, after Harvey: values stay below `4q` going forward and below
//! `2q` coming back. A butterfly is four products and seven other instructions.

use super::table::{Factor, Table, Twiddles};
use crate::kernel::simd::{Kernel, Simd};

/// Arithmetic modulo one transform prime in 32-bit lanes.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    s: S,
    pub(super) q: S::V,
    pub(super) twice: S::V,
}

/// Factors, their Shoup quotients, and those of the odd lanes moved down.
type Factors<S> = [<S as Simd>::V; 3];

impl<S: Simd> Lanes<S> {
    const WIDTH: usize = 2 * S::LANES;

    #[inline(always)]
    pub(super) fn new(s: S, q: u32) -> Self {
        Self { s, q: s.splat32(q), twice: s.splat32(2 * q) }
    }

    #[inline(always)]
    pub(super) fn splat(self, w: Factor) -> Factors<S> {
        [self.s.splat32(w.0), self.s.splat32(w.1), self.s.splat32(w.1)]
    }

    /// The twiddles of `count` blocks from `first` on, repeated across the lanes.
    #[inline(always)]
    fn repeated(self, twiddles: &Twiddles, first: usize, count: usize) -> Factors<S> {
        let quotients = self.s.load_repeated32(&twiddles.quotients[first..], count);
        [
            self.s.load_repeated32(&twiddles.values[first..], count),
            quotients,
            self.s.shr64(quotients, 32),
        ]
    }

    /// `x * w`, below `2q` for any `x`.
    #[inline(always)]
    pub(super) fn mul(self, x: S::V, w: Factors<S>) -> S::V {
        let s = self.s;
        let estimate = s.merge_high(s.mul_halves(x, w[1]), s.mul_halves(s.shr64(x, 32), w[2]));
        s.sub32(s.mul_low32(x, w[0]), s.mul_low32(estimate, self.q))
    }

    #[inline(always)]
    fn butterfly<const FORWARD: bool>(self, x: S::V, y: S::V, w: Factors<S>) -> (S::V, S::V) {
        let s = self.s;
        if FORWARD {
            let (x, t) = (s.reduce_once32(x, self.twice), self.mul(y, w));
            (s.add32(x, t), s.sub32(s.add32(x, self.twice), t))
        } else {
            (
                s.reduce_once32(s.add32(x, y), self.twice),
                self.mul(s.sub32(s.add32(x, self.twice), y), w),
            )
        }
    }

    /// One level between two halves.
    #[inline(always)]
    fn radix2<const FORWARD: bool>(self, low: &mut [u32], high: &mut [u32], w: Factor) {
        let (s, w) = (self.s, self.splat(w));
        for (low, high) in low.chunks_exact_mut(Self::WIDTH).zip(high.chunks_exact_mut(Self::WIDTH))
        {
            let (x, y) = self.butterfly::<FORWARD>(s.load(low), s.load(high), w);
            s.store(low, x);
            s.store(high, y);
        }
    }

    /// Two levels on four vectors.
    #[inline(always)]
    fn two_levels<const FORWARD: bool>(self, mut v: [S::V; 4], w: [Factors<S>; 3]) -> [S::V; 4] {
        for is_outer in [FORWARD, !FORWARD] {
            if is_outer {
                (v[0], v[2]) = self.butterfly::<FORWARD>(v[0], v[2], w[0]);
                (v[1], v[3]) = self.butterfly::<FORWARD>(v[1], v[3], w[0]);
            } else {
                (v[0], v[1]) = self.butterfly::<FORWARD>(v[0], v[1], w[1]);
                (v[2], v[3]) = self.butterfly::<FORWARD>(v[2], v[3], w[2]);
            }
        }
        v
    }

    #[inline(always)]
    fn family(self, twiddles: &Twiddles, block: usize) -> [Factors<S>; 3] {
        let (left, right) = (twiddles.at(2 * block), twiddles.at(2 * block + 1));
        [self.splat(twiddles.at(block)), self.splat(left), self.splat(right)]
    }

    #[inline(always)]
    fn radix4<const FORWARD: bool>(self, data: &mut [u32], twiddles: &Twiddles, block: usize) {
        let (s, w, quarter) = (self.s, self.family(twiddles, block), data.len() / 4);
        let (low, high) = data.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        let low = a.chunks_exact_mut(Self::WIDTH).zip(b.chunks_exact_mut(Self::WIDTH));
        let high = c.chunks_exact_mut(Self::WIDTH).zip(d.chunks_exact_mut(Self::WIDTH));
        for ((a, b), (c, d)) in low.zip(high) {
            let v = self.two_levels::<FORWARD>([s.load(a), s.load(b), s.load(c), s.load(d)], w);
            s.store(a, v[0]);
            s.store(b, v[1]);
            s.store(c, v[2]);
            s.store(d, v[3]);
        }
    }

    /// All the levels of a block of four vectors. Inside a vector, a perfect shuffle before each
    /// level lines the blocks up so that their twiddles are a plain repeating load. The values end
    /// in an order of the lanes' own, which the inverse undoes.
    #[inline(always)]
    fn last_levels<const FORWARD: bool>(self, data: &mut [u32], twiddles: &Twiddles, block: usize) {
        let (s, width) = (self.s, Self::WIDTH);
        let mut v = [
            s.load(data),
            s.load(&data[width..]),
            s.load(&data[2 * width..]),
            s.load(&data[3 * width..]),
        ];
        macro_rules! inner_levels {
            ($($count:literal)*) => {$(
                for pair in [0, 2] {
                    if $count <= width {
                        let w = self.repeated(twiddles, (2 * block + pair / 2) * $count, $count);
                        (v[pair], v[pair + 1]) = if FORWARD {
                            let (x, y) = s.zip32(v[pair], v[pair + 1]);
                            self.butterfly::<true>(x, y, w)
                        } else {
                            let (x, y) = self.butterfly::<false>(v[pair], v[pair + 1], w);
                            s.unzip32(x, y)
                        };
                    }
                }
            )*};
        }
        if FORWARD {
            v = self.two_levels::<true>(v, self.family(twiddles, block));
            inner_levels!(2 4 8 16);
        } else {
            inner_levels!(16 8 4 2);
            v = self.two_levels::<false>(v, self.family(twiddles, block));
        }
        for (i, x) in v.into_iter().enumerate() {
            s.store(
                &mut data[i * width..],
                if FORWARD { s.reduce_once32(x, self.twice) } else { x },
            );
        }
    }

    /// A whole transform of a block that fits the first-level cache.
    #[inline(always)]
    fn leaf<const FORWARD: bool>(self, data: &mut [u32], twiddles: &Twiddles, block: usize) {
        let depth = (data.len() / (4 * Self::WIDTH)).ilog2();
        // The stages, counted from the inside: the last levels, then pairs, then an odd one.
        let stages = depth.div_ceil(2) + 1;
        for step in 0..stages {
            let stage = if FORWARD { stages - 1 - step } else { step };
            if 2 * stage > depth {
                let (low, high) = data.split_at_mut(data.len() / 2);
                self.radix2::<FORWARD>(low, high, twiddles.at(block));
                continue;
            }
            let first = block << (depth - 2 * stage);
            if stage == 0 {
                for (i, part) in data.chunks_exact_mut(4 * Self::WIDTH).enumerate() {
                    self.last_levels::<FORWARD>(part, twiddles, first + i);
                }
            } else {
                for (i, part) in data.chunks_exact_mut((4 * Self::WIDTH) << (2 * stage)).enumerate()
                {
                    self.radix4::<FORWARD>(part, twiddles, first + i);
                }
            }
        }
    }
}

pub(super) enum Levels<'a> {
    /// One level, on matching parts of the two halves.
    One(&'a mut [u32], &'a mut [u32]),
    Two(&'a mut [u32]),
    All(&'a mut [u32]),
}

/// Levels of the transform on the block with this index.
pub(super) struct Pass<'a, const FORWARD: bool>(
    pub(super) &'a Table,
    pub(super) usize,
    pub(super) Levels<'a>,
);

impl<const FORWARD: bool> Kernel for Pass<'_, FORWARD> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(table, block, levels) = self;
        let twiddles = if FORWARD { &table.forward } else { &table.inverse };
        let lanes = Lanes::new(s, table.q);
        match levels {
            Levels::One(low, high) => lanes.radix2::<FORWARD>(low, high, twiddles.at(block)),
            Levels::Two(data) => lanes.radix4::<FORWARD>(data, twiddles, block),
            Levels::All(data) => lanes.leaf::<FORWARD>(data, twiddles, block),
        }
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

//! The levels of a transform, depth first for the cache.

use super::arithmetic::{Arithmetic, Twiddles};
use crate::kernel::simd::{Kernel, Pinned, Simd};
use crate::thresholds::kernel::TRANSFORM_LEAF;

/// One direction of a transform. Unless `ORDERED`, which products of polynomials have no use for,
/// lengths are multiples of four vectors, and values are left half reduced in the lanes' own order.
#[derive(Clone, Copy)]
pub(crate) struct Passes<'a, A: Arithmetic, const FORWARD: bool, const ORDERED: bool = true> {
    pub(crate) level: Pinned,
    pub(crate) arithmetic: A,
    pub(crate) table: Twiddles<'a, A::Cell>,
    /// The cells of a block that is not split any more.
    pub(crate) width: usize,
}

impl<A: Arithmetic, const FORWARD: bool, const ORDERED: bool> Passes<'_, A, FORWARD, ORDERED> {
    /// One level, on matching parts of the two halves of a block.
    pub(crate) fn one_level(&self, low: &mut [A::Cell], high: &mut [A::Cell], block: usize) {
        A::run(self.level, OneLevel(self, low, high, block));
    }

    /// Every level of a block. Coming back, the values are multiplied by the number of rows, and
    /// [`scale`] must follow.
    pub(crate) fn all(&self, data: &mut [A::Cell], block: usize) {
        let length = data.len();
        if size_of_val(data) <= TRANSFORM_LEAF || length < 8 * self.width {
            return self.leaf(data, block);
        }
        if FORWARD {
            A::run(self.level, TwoLevels(self, data, length, block));
        }
        for (i, quarter) in data.chunks_exact_mut(length / 4).enumerate() {
            self.all(quarter, 4 * block + i);
        }
        if !FORWARD {
            A::run(self.level, TwoLevels(self, data, length, block));
        }
    }

    /// [`all`](Self::all), with the threads that are free.
    pub(crate) fn shared(&self, data: &mut [A::Cell], block: usize) {
        #[cfg(feature = "parallel")]
        if size_of_val(data) >= crate::thresholds::kernel::THREADED_TRANSFORM
            && data.len() > self.width
            && let threads @ 2.. = crate::base::parallel::threads()
        {
            use crate::base::parallel::map;
            let (low, high) = data.split_at_mut(data.len() / 2);
            let part = low.len().div_ceil(threads).next_multiple_of(64);
            for is_outer in [FORWARD, !FORWARD] {
                if is_outer {
                    let parts = low.chunks_mut(part).zip(high.chunks_mut(part)).collect();
                    map(parts, |(low, high)| self.one_level(low, high, block));
                } else {
                    let halves = alloc::vec![(&mut *low, 2 * block), (&mut *high, 2 * block + 1)];
                    map(halves, |(half, block)| self.shared(half, block));
                }
            }
            return;
        }
        self.all(data, block);
    }

    /// A block that fits the first-level cache, breadth first.
    fn leaf(&self, data: &mut [A::Cell], block: usize) {
        let lanes = A::run(self.level, Width::<A>(core::marker::PhantomData));
        let ends_in_lanes = A::HAS_LANES
            && self.width.is_power_of_two()
            && self.width <= lanes
            && data.len() >= 4 * lanes;
        let least = if ends_in_lanes { 4 * lanes } else { self.width };
        let depth = (data.len() / least).ilog2();
        // The stages, counted from the inside: the last levels, then pairs, then an odd one.
        let stages = depth.div_ceil(2) + 1;
        for step in 0..stages {
            let stage = if FORWARD { stages - 1 - step } else { step };
            if 2 * stage > depth {
                let (low, high) = data.split_at_mut(data.len() / 2);
                self.one_level(low, high, block);
            } else if stage > 0 {
                let first = block << (depth - 2 * stage);
                A::run(self.level, TwoLevels(self, data, least << (2 * stage), first));
            } else if ends_in_lanes {
                A::run(self.level, LastLevels(self, data, block << depth));
            } else if const { FORWARD && ORDERED && A::IS_LAZY } {
                A::run(self.level, Reduce(self.arithmetic, data, None));
            }
        }
    }

    /// The twiddles of `count` blocks from `first` on. Checking each such access would add a quarter
    /// to the instructions of the last levels.
    ///
    /// # Safety
    /// The table must hold these blocks.
    #[inline(always)]
    unsafe fn factor<S: Simd>(&self, s: S, first: usize, count: usize) -> A::Factor<S> {
        // SAFETY: the caller vouches for it.
        A::factor(s, unsafe { self.table.part::<A>(first, count) }, 0, count)
    }

    /// The twiddles of a block and of its halves.
    #[inline(always)]
    fn family<S: Simd>(&self, s: S, block: usize) -> [A::Factor<S>; 3] {
        assert!(block < usize::MAX / 2 && self.table.holds::<A>(2 * block + 2));
        // SAFETY: the last of them has just been checked.
        unsafe {
            [
                self.factor(s, block, 1),
                self.factor(s, 2 * block, 1),
                self.factor(s, 2 * block + 1, 1),
            ]
        }
    }

    /// Two levels on four vectors.
    #[inline(always)]
    fn four<S: Simd>(
        &self,
        s: S,
        mut v: [A::Vector<S>; 4],
        w: &[A::Factor<S>; 3],
        is_first: bool,
    ) -> [A::Vector<S>; 4] {
        macro_rules! butterflies {
            ($(($x:literal, $y:literal) by $w:literal),*) => {{$(
                (v[$x], v[$y]) = match is_first && $w < 2 {
                    true => (self.arithmetic.add(s, v[$x], v[$y]), self.arithmetic.sub(s, v[$x], v[$y])),
                    false => self.arithmetic.butterfly::<S, FORWARD>(s, (v[$x], v[$y]), w[$w]),
                };
            )*}};
        }
        if FORWARD {
            if !A::HAS_SPARE_LEVELS {
                v[0] = self.arithmetic.shrink(s, v[0]);
            }
            butterflies!((0, 2) by 0, (1, 3) by 0, (0, 1) by 1, (2, 3) by 2);
        } else {
            butterflies!((0, 1) by 1, (2, 3) by 2, (0, 2) by 0, (1, 3) by 0);
            v[0] = self.arithmetic.shrink(s, v[0]);
        }
        v
    }
}

/// Runs the body on matching vectors of slices of one length, and where `$is_ragged` on what is left.
macro_rules! each_vector {
    ($is_ragged:expr, $first:ident $(, $other:ident)* => $body:block) => {{
        let (lanes, length) = (A::width::<S>(), $first.len());
        $(let $other = &mut $other[..length];)*
        let mut start = 0;
        while length - start >= lanes {
            let $first = &mut $first[start..][..lanes];
            $(let $other = &mut $other[start..][..lanes];)*
            $body
            start += lanes;
        }
        if const { $is_ragged && A::HAS_LANES } && start < length {
            let $first = &mut $first[start..];
            $(let $other = &mut $other[start..];)*
            $body
        }
    }};
}

struct Width<A>(core::marker::PhantomData<A>);

impl<A: Arithmetic> Kernel for Width<A> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> usize {
        A::width::<S>()
    }
}

struct OneLevel<'a, P, C>(&'a P, &'a mut [C], &'a mut [C], usize);

impl<A: Arithmetic, const FORWARD: bool, const ORDERED: bool> Kernel
    for OneLevel<'_, Passes<'_, A, FORWARD, ORDERED>, A::Cell>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(&Passes { arithmetic, table, .. }, low, high, block) = self;
        let w = A::factor(s, table, block, 1);
        each_vector!(ORDERED, low, high => {
            let x = A::load(s, low);
            let x = if FORWARD && !A::HAS_SPARE_LEVELS { arithmetic.shrink(s, x) } else { x };
            let (x, y) = arithmetic.butterfly::<S, FORWARD>(s, (x, A::load(s, high)), w);
            A::store(s, low, if FORWARD { x } else { arithmetic.shrink(s, x) });
            A::store(s, high, y);
        });
    }
}

/// On each block of this length, the first of which has this index.
struct TwoLevels<'a, P, C>(&'a P, &'a mut [C], usize, usize);

impl<A: Arithmetic, const FORWARD: bool, const ORDERED: bool> Kernel
    for TwoLevels<'_, Passes<'_, A, FORWARD, ORDERED>, A::Cell>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(&passes, mut data, length, mut block) = self;
        while let Some(part) = data.split_off_mut(..length) {
            let (w, (low, high)) = (passes.family(s, block), part.split_at_mut(length / 2));
            let ((a, b), (c, d)) = (low.split_at_mut(length / 4), high.split_at_mut(length / 4));
            each_vector!(ORDERED, a, b, c, d => {
                let v = [A::load(s, a), A::load(s, b), A::load(s, c), A::load(s, d)];
                let v = passes.four(s, v, &w, A::SKIPS_ONES && block == 0);
                A::store(s, a, v[0]);
                A::store(s, b, v[1]);
                A::store(s, c, v[2]);
                A::store(s, d, v[3]);
            });
            block += 1;
        }
    }
}

/// All the levels of each block of four vectors. Inside a vector, a perfect shuffle before each level
/// lines the blocks up so that their twiddles are a plain repeating load. One more shuffle than there
/// are such levels restores the order.
struct LastLevels<'a, P, C>(&'a P, &'a mut [C], usize);

impl<A: Arithmetic, const FORWARD: bool, const ORDERED: bool> Kernel
    for LastLevels<'_, Passes<'_, A, FORWARD, ORDERED>, A::Cell>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self(&passes, data, first), lanes) = (self, A::width::<S>());
        let (arithmetic, rows) =
            (passes.arithmetic, if ORDERED { lanes / passes.width } else { lanes });
        if const { !A::HAS_LANES } {
            return;
        }
        let end = first.saturating_add(data.len() / (4 * lanes));
        assert!(passes.table.holds::<A>(end.saturating_mul(2 * rows)));
        for (part, block) in data.chunks_exact_mut(4 * lanes).zip(first..end) {
            let (low, high) = part.split_at_mut(2 * lanes);
            let ((a, b), (c, d)) = (low.split_at_mut(lanes), high.split_at_mut(lanes));
            let mut v = [A::load(s, a), A::load(s, b), A::load(s, c), A::load(s, d)];
            macro_rules! inner_levels {
                ($($count:literal)*) => {$(
                    if $count <= lanes || ORDERED && $count == 2 * lanes {
                        inner_levels!(@pair 0, 1, $count);
                        inner_levels!(@pair 2, 3, $count);
                    }
                )*};
                (@pair $x:literal, $y:literal, $count:literal) => {
                    let mut pair = (v[$x], v[$y]);
                    if FORWARD {
                        pair = A::line_up::<S, true>(s, pair, $count);
                    }
                    if $count <= lanes && $count <= rows {
                        // SAFETY: these blocks lie below `end * 2 * rows`.
                        let w = unsafe { passes.factor(s, (2 * block + $x / 2) * $count, $count) };
                        pair = arithmetic.butterfly::<S, FORWARD>(s, pair, w);
                    }
                    (v[$x], v[$y]) = if FORWARD { pair } else { A::line_up::<S, false>(s, pair, $count) };
                };
            }
            if FORWARD {
                v = passes.four(s, v, &passes.family(s, block), false);
                inner_levels!(2 4 8 16 32 64);
                for x in &mut v {
                    *x = arithmetic.settle(s, *x, ORDERED);
                }
            } else {
                inner_levels!(64 32 16 8 4 2);
                for x in v.iter_mut().filter(|_| !A::HAS_SPARE_LEVELS) {
                    *x = arithmetic.shrink(s, *x);
                }
                v = passes.four(s, v, &passes.family(s, block), false);
            }
            A::store(s, a, v[0]);
            A::store(s, b, v[1]);
            A::store(s, c, v[2]);
            A::store(s, d, v[3]);
        }
    }
}

/// Multiplies by a factor, given with its companion, and reduces fully.
pub(crate) fn scale<A: Arithmetic>(
    level: Pinned,
    arithmetic: A,
    data: &mut [A::Cell],
    by: [A::Cell; 2],
) {
    A::run(level, Reduce(arithmetic, data, Some(by)));
}

struct Reduce<'a, A: Arithmetic>(A, &'a mut [A::Cell], Option<[A::Cell; 2]>);

impl<A: Arithmetic> Kernel for Reduce<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(arithmetic, data, factor) = self;
        if let Some([value, companion]) = factor {
            let w = A::factor(s, Twiddles { values: &[value], companions: &[companion] }, 0, 1);
            each_vector!(true, data => { A::store(s, data, arithmetic.mul(s, A::load(s, data), w)); });
        } else if A::IS_LAZY {
            each_vector!(true, data => { A::store(s, data, arithmetic.settle(s, A::load(s, data), true)); });
        }
    }
}

//! What the passes need of a field.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use crate::kernel::cell::Plain;
use crate::kernel::simd::{self, Kernel, Pinned, Simd};

/// The factor `w[k]` of each block, and beside it what speeds up a product by it.
#[derive(Clone, Copy)]
pub(crate) struct Twiddles<'a, C> {
    pub(crate) values: &'a [C],
    pub(crate) companions: &'a [C],
}

impl<C> Twiddles<'_, C> {
    /// Those of `count` blocks from `first` on. The companions may be missing altogether.
    ///
    /// # Safety
    /// The blocks must be among those that [`holds`](Self::holds) has confirmed.
    #[inline(always)]
    pub(super) unsafe fn part<A: Arithmetic>(self, first: usize, count: usize) -> Self {
        let companions = if A::HAS_COMPANIONS { self.companions } else { self.values };
        // SAFETY: the caller vouches for the range.
        unsafe {
            Self {
                values: self.values.get_unchecked(first..first + count),
                companions: companions.get_unchecked(first..first + count),
            }
        }
    }

    /// Whether there are twiddles for this many blocks.
    #[inline(always)]
    pub(super) fn holds<A: Arithmetic>(self, count: usize) -> bool {
        count <= self.values.len() && (!A::HAS_COMPANIONS || count <= self.companions.len())
    }
}

/// Vectors of field elements. Between butterflies their values need not be fully reduced.
pub(crate) trait Arithmetic: Copy + Sync {
    type Cell: Plain + Send + Sync;
    type Vector<S: Simd>: Copy;
    /// A twiddle in each lane, ready to multiply by.
    type Factor<S: Simd>: Copy;
    /// Whether a vector has more than one cell.
    const HAS_LANES: bool = true;
    const HAS_COMPANIONS: bool = true;
    const IS_LAZY: bool = false;
    /// Whether [`shrink`](Self::shrink) is needed only coming back, and not inside a vector.
    const HAS_SPARE_LEVELS: bool = false;
    /// Whether products cost enough to repay code for block 0, where most twiddles are one.
    const SKIPS_ONES: bool = false;

    /// The cells in a vector.
    #[inline(always)]
    fn width<S: Simd>() -> usize {
        8 * S::LANES / size_of::<Self::Cell>()
    }

    /// Runs a kernel, which is compiled only for the levels that serve this arithmetic.
    #[inline(always)]
    fn run<K: Kernel>(level: Pinned, kernel: K) -> K::Output {
        level.run(kernel)
    }

    /// Takes up to a vector's worth of cells.
    fn load<S: Simd>(s: S, cells: &[Self::Cell]) -> Self::Vector<S>;
    fn store<S: Simd>(s: S, cells: &mut [Self::Cell], x: Self::Vector<S>);
    fn zip<S: Simd>(s: S, x: Self::Vector<S>, y: Self::Vector<S>) -> Pair<Self, S>;
    fn unzip<S: Simd>(s: S, x: Self::Vector<S>, y: Self::Vector<S>) -> Pair<Self, S>;

    /// Lines up the halves of `count` blocks that lie in two vectors, as [`factor`](Self::factor) has
    /// their twiddles. Coming back it undoes that.
    #[inline(always)]
    fn line_up<S: Simd, const FORWARD: bool>(
        s: S,
        (x, y): Pair<Self, S>,
        _count: usize,
    ) -> Pair<Self, S> {
        if FORWARD { Self::zip(s, x, y) } else { Self::unzip(s, x, y) }
    }

    /// The twiddles of `count` blocks from `first` on, repeated across the lanes.
    fn factor<S: Simd>(
        s: S,
        table: Twiddles<Self::Cell>,
        first: usize,
        count: usize,
    ) -> Self::Factor<S>;

    fn add<S: Simd>(self, s: S, x: Self::Vector<S>, y: Self::Vector<S>) -> Self::Vector<S>;
    fn sub<S: Simd>(self, s: S, x: Self::Vector<S>, y: Self::Vector<S>) -> Self::Vector<S>;
    /// Fully reduced, whatever a butterfly left in `x`.
    fn mul<S: Simd>(self, s: S, x: Self::Vector<S>, w: Self::Factor<S>) -> Self::Vector<S>;

    /// `(x + w y, x - w y)` going forward, and `(x + y, w (x - y))` coming back.
    #[inline(always)]
    fn butterfly<S: Simd, const FORWARD: bool>(
        self,
        s: S,
        (x, y): Pair<Self, S>,
        w: Self::Factor<S>,
    ) -> Pair<Self, S> {
        reduced_butterfly::<Self, S, FORWARD>(self, s, (x, y), w)
    }

    /// For butterflies that let their sums grow: makes `x` small again. Going forward it is called on
    /// what is added to twice in two levels, and coming back on what has been.
    #[inline(always)]
    fn shrink<S: Simd>(self, _: S, x: Self::Vector<S>) -> Self::Vector<S> {
        x
    }

    /// What a forward butterfly left, as one coming back takes it, or fully reduced.
    #[inline(always)]
    fn settle<S: Simd>(self, _: S, x: Self::Vector<S>, _fully: bool) -> Self::Vector<S> {
        x
    }
}

pub(crate) type Pair<A, S> = (<A as Arithmetic>::Vector<S>, <A as Arithmetic>::Vector<S>);

#[inline(always)]
pub(super) fn reduced_butterfly<A: Arithmetic, S: Simd, const FORWARD: bool>(
    a: A,
    s: S,
    (x, y): Pair<A, S>,
    w: A::Factor<S>,
) -> Pair<A, S> {
    if FORWARD {
        let product = a.mul(s, y, w);
        (a.add(s, x, product), a.sub(s, x, product))
    } else {
        (a.add(s, x, y), a.mul(s, a.sub(s, x, y), w))
    }
}

pub(crate) trait Scalar:
    Plain + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}
impl<F: Plain + Send + Sync + Add<Output = F> + Sub<Output = F> + Mul<Output = F>> Scalar for F {}

/// One element at a time, by its operators.
#[derive(Clone, Copy)]
pub(crate) struct Scalars<F>(pub(crate) PhantomData<F>);

impl<F: Scalar> Arithmetic for Scalars<F> {
    type Cell = F;
    type Vector<S: Simd> = F;
    type Factor<S: Simd> = F;
    const HAS_LANES: bool = false;
    const HAS_COMPANIONS: bool = false;

    #[inline(always)]
    fn width<S: Simd>() -> usize {
        1
    }

    #[inline(always)]
    fn run<K: Kernel>(_: Pinned, kernel: K) -> K::Output {
        simd::run_portable(kernel)
    }

    #[inline(always)]
    fn load<S: Simd>(_: S, cells: &[F]) -> F {
        cells[0]
    }

    #[inline(always)]
    fn store<S: Simd>(_: S, cells: &mut [F], x: F) {
        cells[0] = x;
    }

    fn zip<S: Simd>(_: S, x: F, y: F) -> (F, F) {
        (x, y)
    }

    fn unzip<S: Simd>(_: S, x: F, y: F) -> (F, F) {
        (x, y)
    }

    #[inline(always)]
    fn factor<S: Simd>(_: S, table: Twiddles<F>, first: usize, _: usize) -> F {
        table.values[first]
    }

    #[inline]
    fn add<S: Simd>(self, _: S, x: F, y: F) -> F {
        x + y
    }

    #[inline]
    fn sub<S: Simd>(self, _: S, x: F, y: F) -> F {
        x - y
    }

    #[inline]
    fn mul<S: Simd>(self, _: S, x: F, w: F) -> F {
        x * w
    }
}

//! Products modulo `x^degree - c`, one in each lane: slices over an extension of a word prime, and
//! the blocks that an incomplete transform leaves.

use super::arithmetic::Twiddles;
use super::words::WordArithmetic;
use crate::kernel::Level;
use crate::kernel::cell::{Plain, Word, recast, recast_mut};
use crate::kernel::simd::{Kernel, MAX_LANES, Simd};

pub(crate) const MAX_DEGREE: usize = 8;

/// A vector for each coefficient. The degree is a constant, so the others are never computed.
pub(super) type Planes<S> = [<S as Simd>::V; MAX_DEGREE];

/// From consecutive vectors to planes, or back, for a degree that is a power of two.
#[inline(always)]
pub(super) fn transposed<A: WordArithmetic, S: Simd, const TO_PLANES: bool>(
    s: S,
    mut v: Planes<S>,
    degree: usize,
) -> Planes<S> {
    for _ in 0..degree.ilog2() {
        let (old, half) = (v, degree / 2);
        for i in 0..half {
            if TO_PLANES {
                (v[i], v[i + half]) = A::unzip_lanes(s, old[2 * i], old[2 * i + 1]);
            } else {
                (v[2 * i], v[2 * i + 1]) = A::zip_lanes(s, old[i], old[i + half]);
            }
        }
    }
    v
}

/// Montgomery's product modulo `x^degree - c`. Folding one factor first leaves a single reduction
/// for each coefficient.
#[inline(always)]
pub(super) fn product<A: WordArithmetic, S: Simd>(
    arithmetic: A,
    s: S,
    [a, b]: [&Planes<S>; 2],
    c: A::Factor<S>,
    degree: usize,
) -> Planes<S> {
    let (mut folded, mut result) = (*b, *a);
    for x in &mut folded[1..degree] {
        *x = arithmetic.times(s, *x, c);
    }
    macro_rules! coefficients {
        ($($k:literal)*) => {$(
            if $k < degree {
                let mut column = *b;
                for (i, x) in column[..degree].iter_mut().enumerate() {
                    *x = if i < $k + 1 { b[$k - i] } else { folded[degree + $k - i] };
                }
                result[$k] = arithmetic.dot(s, &a[..degree], &column[..degree]);
            }
        )*};
    }
    coefficients!(0 1 2 3 4 5 6 7);
    result
}

/// The second factor.
#[derive(Clone, Copy)]
pub enum Right<'a, C> {
    Slice(&'a [C]),
    /// One element for all.
    Element(&'a [C]),
    /// A slice over the base field.
    Base(&'a [C]),
}

/// The first factor, and where the products go.
pub enum Left<'a, C> {
    Replaced(&'a mut [C]),
    /// They are added to the second slice.
    AddedTo(&'a [C], &'a mut [C]),
    /// They are all added to one element.
    SummedInto(&'a [C], &'a mut [C]),
}

/// Products of elements of `N` words each. It stops after the last whole vector, and returns how
/// many it did.
pub(crate) struct Products<'a, A: WordArithmetic, W, const N: usize> {
    pub(crate) arithmetic: A,
    pub(crate) c: [A::Cell; 2],
    /// The arithmetic's radix over that of the stored form, where they differ.
    pub(crate) correction: Option<[A::Cell; 2]>,
    pub(crate) left: Left<'a, W>,
    pub(crate) right: Right<'a, W>,
}

impl<A: WordArithmetic, W: Word, const N: usize> Products<'_, A, W, N> {
    const IS_NARROWED: bool = size_of::<W>() > size_of::<A::Cell>();

    #[inline(always)]
    fn load<S: Simd>(s: S, words: &[W]) -> S::V {
        if !Self::IS_NARROWED {
            return s.load(words);
        }
        let halves = s.unzip32(s.load(words), s.load(&words[S::LANES..]));
        if cfg!(target_endian = "little") { halves.0 } else { halves.1 }
    }

    #[inline(always)]
    fn store<S: Simd>(s: S, words: &mut [W], x: S::V) {
        if !Self::IS_NARROWED {
            return s.store(words, x);
        }
        let zero = s.splat64(0);
        let (first, second) =
            if cfg!(target_endian = "little") { s.zip32(x, zero) } else { s.zip32(zero, x) };
        s.store(words, first);
        s.store(&mut words[S::LANES..], second);
    }

    #[inline(always)]
    fn load_planes<S: Simd>(s: S, words: &[W]) -> Planes<S> {
        let (lanes, mut v) = (A::width::<S>(), [s.splat64(0); MAX_DEGREE]);
        let words = &words[..N * lanes];
        for (k, x) in v[..N].iter_mut().enumerate() {
            *x = match N.is_power_of_two() {
                true => Self::load(s, &words[k * lanes..]),
                false => Self::load(
                    s,
                    &core::array::from_fn::<_, { 2 * MAX_LANES }, _>(|i| words[i % lanes * N + k]),
                ),
            };
        }
        if N.is_power_of_two() { transposed::<A, S, true>(s, v, N) } else { v }
    }

    #[inline(always)]
    fn store_planes<S: Simd>(s: S, words: &mut [W], v: Planes<S>) {
        let lanes = A::width::<S>();
        let (words, v) = (
            &mut words[..N * lanes],
            if N.is_power_of_two() { transposed::<A, S, false>(s, v, N) } else { v },
        );
        for (k, &x) in v[..N].iter().enumerate() {
            if N.is_power_of_two() {
                Self::store(s, &mut words[k * lanes..], x);
                continue;
            }
            let mut plane = [words[0]; 2 * MAX_LANES];
            Self::store(s, &mut plane, x);
            for i in 0..lanes {
                words[i * N + k] = plane[i];
            }
        }
    }
}

impl<A: WordArithmetic, W: Word, const N: usize> Kernel for Products<'_, A, W, N> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> usize {
        // Scalar code multiplies words at least as well as two lanes do.
        if const { matches!(S::LEVEL, Level::Portable) || S::LANES == 2 && size_of::<A::Cell>() == 8 }
        {
            return 0;
        }
        let (Self { arithmetic, c, correction, mut left, right }, lanes) = (self, A::width::<S>());
        let [c, by] = [c, correction.unwrap_or(c)];
        let c = A::factor(s, Twiddles { values: &c[..1], companions: &c[1..] }, 0, 1);
        let by = A::factor(s, Twiddles { values: &by[..1], companions: &by[1..] }, 0, 1);
        let (mut b, mut sums) = ([s.splat64(0); MAX_DEGREE], [s.splat64(0); MAX_DEGREE]);
        if let Right::Element(words) = right {
            for k in 0..N {
                b[k] = Self::load(s, &[words[k]; 2 * MAX_LANES]);
            }
        }
        macro_rules! corrected {
            ($x:expr) => {
                if correction.is_some() { arithmetic.times(s, $x, by) } else { $x }
            };
        }
        let groups = left.factor().len() / (N * lanes);
        // Repeating the base elements is less work than taking the others apart.
        if let (Left::Replaced(out), Right::Base(words), true) =
            (&mut left, right, N.is_power_of_two())
        {
            for (out, words) in out.chunks_exact_mut(N * lanes).zip(words.chunks_exact(lanes)) {
                let factors =
                    transposed::<A, S, false>(s, [corrected!(Self::load(s, words)); MAX_DEGREE], N);
                for (out, factor) in out.chunks_exact_mut(lanes).zip(factors) {
                    Self::store(s, out, arithmetic.product(s, Self::load(s, out), factor));
                }
            }
            return groups * lanes;
        }
        for start in (0..groups).map(|group| group * lanes) {
            let mut v = Self::load_planes(s, &left.factor()[start * N..]);
            if let Right::Base(words) = right {
                let factor = Self::load(s, &words[start..]);
                for x in &mut v[..N] {
                    *x = arithmetic.product(s, *x, factor);
                }
            } else {
                let b = if let Right::Slice(words) = right {
                    Self::load_planes(s, &words[start * N..])
                } else {
                    b
                };
                v = product(arithmetic, s, [&v, &b], c, N);
            }
            for x in &mut v[..N] {
                *x = corrected!(*x);
            }
            let terms = match &mut left {
                Left::Replaced(out) => {
                    Self::store_planes(s, &mut out[start * N..], v);
                    continue;
                }
                Left::AddedTo(_, out) => Self::load_planes(s, &out[start * N..]),
                Left::SummedInto(..) => sums,
            };
            for k in 0..N {
                v[k] = arithmetic.plus(s, terms[k], v[k]);
            }
            match &mut left {
                Left::AddedTo(_, out) => Self::store_planes(s, &mut out[start * N..], v),
                _ => sums = v,
            }
        }
        if let Left::SummedInto(_, out) = left {
            for k in 0..N {
                let (word, mut sum) = (&mut out[k], sums[k]);
                for _ in 0..lanes.ilog2() {
                    let (even, odd) = A::unzip_lanes(s, sum, sum);
                    sum = arithmetic.plus(s, even, odd);
                }
                let mut words = [*word; 2 * MAX_LANES];
                let total = arithmetic.plus(s, sum, Self::load(s, &words));
                Self::store(s, &mut words, total);
                *word = words[0];
            }
        }
        groups * lanes
    }
}

impl<'a, C: Plain> Left<'a, C> {
    #[inline(always)]
    pub(crate) fn factor(&self) -> &[C] {
        match self {
            Self::Replaced(cells) => cells,
            Self::AddedTo(cells, _) | Self::SummedInto(cells, _) => cells,
        }
    }

    #[inline(always)]
    pub(crate) fn recast<W: Word>(self) -> Left<'a, W> {
        match self {
            Self::Replaced(cells) => Left::Replaced(recast_mut(cells)),
            Self::AddedTo(cells, out) => Left::AddedTo(recast(cells), recast_mut(out)),
            Self::SummedInto(cells, out) => Left::SummedInto(recast(cells), recast_mut(out)),
        }
    }
}

impl<'a, C: Plain> Right<'a, C> {
    #[inline(always)]
    pub(crate) fn recast<W: Word>(self) -> Right<'a, W> {
        match self {
            Self::Slice(cells) => Right::Slice(recast(cells)),
            Self::Element(cells) => Right::Element(recast(cells)),
            Self::Base(cells) => Right::Base(recast(cells)),
        }
    }
}

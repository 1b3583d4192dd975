//! One step of Strassen's product in Winograd's form: seven products of quarters in place of eight.
//! Odd sides are padded.

use super::ProductShape;
use crate::kernel::cell::{Cell, Layout};
use crate::kernel::lanes::sub_mod;
use crate::kernel::modulus::Modulus;
use crate::kernel::scratch::Scratch;
use crate::kernel::simd::{self, Kernel, Simd};

/// The largest modulus for 32-bit lanes.
const SHORT: u64 = 1 << 31;

/// One of the seven products. Quarters count from 1 by rows, and have signs.
struct Product {
    /// The quarters of `a` and of `b` that it sums. [`LAST`] stands for the factor before.
    factors: [&'static [i8]; 2],
    /// Whether it joins the sum that all later quarters of `c` share, or that of the next alone.
    is_shared: bool,
    /// The quarters of `c` that the unshared sum then enters. The shared one enters the last of them.
    enters: &'static [i8],
}

const LAST: i8 = 0;

/// In this order memory is passed over the fewest times.
const PRODUCTS: [Product; 7] = [
    Product { factors: [&[2], &[3]], is_shared: false, enters: &[] },
    Product { factors: [&[1], &[1]], is_shared: true, enters: &[1] },
    Product { factors: [&[LAST, -3, -4], &[2, -1, -4]], is_shared: true, enters: &[] },
    Product { factors: [&[LAST, 2], &[4]], is_shared: false, enters: &[2] },
    Product { factors: [&[1, -3], &[LAST, -2]], is_shared: true, enters: &[] },
    Product { factors: [&[-4], &[LAST, 1, -3]], is_shared: false, enters: &[3] },
    Product { factors: [&[LAST, -3], &[1, -2]], is_shared: false, enters: &[2, 4] },
];

/// The rows and columns of a matrix, and its stride.
#[derive(Clone, Copy)]
struct Frame(usize, usize, usize);

impl Frame {
    /// Where a row of a quarter lies; nowhere for the padding.
    fn row(self, quarter: i8, row: usize) -> core::ops::Range<usize> {
        let (Self(rows, columns, stride), quarter) =
            (self, usize::from(quarter.unsigned_abs() - 1));
        let (row, first) =
            (row + quarter / 2 * rows.div_ceil(2), quarter % 2 * columns.div_ceil(2));
        let last = columns.min(first + columns.div_ceil(2));
        if row < rows { row * stride + first..row * stride + last } else { 0..0 }
    }
}

/// `c += a * b`, for sides of two or more.
pub(super) fn add_product<C: Cell>(
    m: &Modulus,
    c: &mut [C],
    a: &[C],
    b: &[C],
    shape: ProductShape,
) {
    if m.n <= SHORT { step::<C, u32>(m, c, a, b, shape) } else { step::<C, u64>(m, c, a, b, shape) }
}

/// The quarters are summed in cells of type `T`.
fn step<C: Cell, T: Cell>(m: &Modulus, c: &mut [C], a: &[C], b: &[C], shape: ProductShape) {
    let ProductShape { rows, inner, columns, a_stride, b_stride, c_stride } = shape;
    let half = ProductShape::new(rows.div_ceil(2), inner.div_ceil(2), columns.div_ceil(2));
    let lengths = [half.rows * half.inner, half.inner * half.columns];
    let mut factors = lengths.map(Scratch::of::<T>);
    let mut sums = [half.rows * half.columns; 2].map(Scratch::of::<T>);
    let [left, right] = factors.each_mut().map(Scratch::cells_mut::<T>);
    let [shared, own] = sums.each_mut().map(Scratch::cells_mut::<T>);
    let zero = T::of(0, m.n);
    let sum = |out: &mut [T], cells: &[C], frame: Frame, quarters: &[i8]| {
        let further = quarters.strip_prefix(&[LAST]);
        for (i, row) in out.chunks_exact_mut(frame.1.div_ceil(2)).enumerate() {
            if further.is_none() {
                row.fill(zero);
            }
            for &q in further.unwrap_or(quarters) {
                simd::run(Add(m.n, row, &cells[frame.row(q, i)], q < 0));
            }
        }
    };
    shared.fill(zero);
    own.fill(zero);
    for Product { factors: [from_a, from_b], is_shared, enters } in PRODUCTS {
        sum(left, a, Frame(rows, inner, a_stride), from_a);
        sum(right, b, Frame(inner, columns, b_stride), from_b);
        super::add_product(m, if is_shared { shared } else { own }, left, right, half);
        let Some((&last, others)) = enters.split_last() else { continue };
        let frame = Frame(rows, columns, c_stride);
        let pairs = own.chunks_exact_mut(half.columns).zip(shared.chunks(half.columns));
        for (i, (own, shared)) in pairs.enumerate() {
            others.iter().for_each(|&q| simd::run(Add(m.n, &mut c[frame.row(q, i)], own, false)));
            simd::run(Add(m.n, own, shared, false));
            simd::run(Add(m.n, &mut c[frame.row(last, i)], own, false));
            own.fill(zero);
        }
    }
}

/// Adds the second row to the first modulo `n`, or subtracts it, as far as both go.
struct Add<'a, Y, X>(u64, &'a mut [Y], &'a [X], bool);

impl<Y: Cell, X: Cell> Kernel for Add<'_, Y, X> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(n, y, x, subtracts) = self;
        let is_short = (Y::LAYOUT == Layout::Half || X::LAYOUT == Layout::Half) && n <= SHORT;
        let (length, lanes) =
            (y.len().min(x.len()), if is_short { 2 * S::LANES } else { S::LANES });
        let (mut ys, mut xs) =
            (y[..length].chunks_exact_mut(lanes), x[..length].chunks_exact(lanes));
        if is_short {
            let modulus = s.splat32(n as u32);
            for (y, x) in ys.by_ref().zip(xs.by_ref()) {
                let x = s.load_short_cells(x, n);
                let x = if subtracts { x } else { s.sub32(modulus, x) };
                s.store_short_cells(y, s.lift32(s.sub32(s.load_short_cells(y, n), x), modulus), n);
            }
        } else {
            let modulus = s.splat64(n);
            for (y, x) in ys.by_ref().zip(xs.by_ref()) {
                let x = s.load_cells(x, n);
                let x = if subtracts { x } else { s.sub64(modulus, x) };
                s.store_cells(y, sub_mod(s, s.load_cells(y, n), x, modulus), n);
            }
        }
        for (y, x) in ys.into_remainder().iter_mut().zip(xs.remainder()) {
            let (difference, wraps) =
                y.get(n).overflowing_sub(if subtracts { x.get(n) } else { n - x.get(n) });
            *y = Y::of(difference.wrapping_add(if wraps { n } else { 0 }), n);
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::base::Rng;

    /// The crossover is far above what a quick test can multiply.
    #[test]
    fn a_step_agrees_with_the_plain_product() {
        let mut rng = Rng::new(1);
        for n in [2, 65521, SHORT, SHORT + 1, u64::MAX - 58] {
            for [rows, inner, columns] in [[2, 2, 2], [3, 5, 19], [18, 17, 4], [3, 37, 35]] {
                let (m, shape) = (Modulus::plain(n), ProductShape::new(rows, inner, columns));
                let shape = ProductShape { c_stride: columns + 3, ..shape };
                let [a, b, mut c] =
                    [(); 3].map(|()| (0..1300).map(|_| rng.below(n)).collect::<Vec<_>>());
                let mut expected = c.clone();
                super::super::add_product(&m, &mut expected, &a, &b, shape);
                add_product(&m, &mut c, &a, &b, shape);
                assert_eq!(c, expected);
            }
        }
    }
}

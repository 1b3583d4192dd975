//! The generic defaults behind `Ring`'s powers and slice methods.

#[cfg(feature = "polynomials")]
use alloc::{vec, vec::Vec};

use super::Ring;
use crate::base::checkpoint;
pub use crate::kernel::matmul::ProductShape;
#[cfg(feature = "polynomials")]
use crate::thresholds::poly::KARATSUBA;

#[inline]
#[track_caller]
pub(crate) fn pairs<'a, T>(a: &'a [T], b: &'a [T]) -> impl Iterator<Item = (&'a T, &'a T)> {
    assert_eq!(a.len(), b.len(), "the slices differ in length");
    a.iter().zip(b)
}

#[inline]
#[track_caller]
pub(crate) fn pairs_mut<'a, T>(
    a: &'a mut [T],
    b: &'a [T],
) -> impl ExactSizeIterator<Item = (&'a mut T, &'a T)> {
    assert_eq!(a.len(), b.len(), "the slices differ in length");
    a.iter_mut().zip(b)
}

/// The image of the natural number with these words.
pub(crate) fn from_words<R: Ring>(words: &[u64], context: &R::Context) -> R {
    let image = |word: u64| R::from_u64_in(word, context);
    match words {
        [] => R::zero_in(context),
        [word] => image(*word),
        [rest @ .., top] => {
            let radix = image(1 << 32).square();
            rest.iter().rev().fold(image(*top), |value, &word| value * &radix + image(word))
        }
    }
}

/// `base^(exponent >> skipped_bits)` by square and multiply; `None` for the empty product.
#[inline]
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: &[u64],
    skipped_bits: usize,
    square: impl Fn(&T) -> T,
    mul: impl Fn(&T, &T) -> T,
) -> Option<T> {
    let top = exponent.iter().rposition(|&word| word != 0)?;
    let top = 64 * top + exponent[top].ilog2() as usize;
    (top >= skipped_bits).then(|| {
        (skipped_bits..top).rev().fold(base.clone(), |power, bit| {
            let power = square(&power);
            if exponent[bit / 64] >> (bit % 64) & 1 == 1 { mul(&power, base) } else { power }
        })
    })
}

pub(crate) fn matrix_product_by_rows<R: Ring>(c: &mut [R], a: &[R], b: &[R], shape: ProductShape) {
    if shape.columns == 0 {
        return;
    }
    for i in 0..shape.rows {
        checkpoint();
        let row = &mut c[i * shape.c_stride..][..shape.columns];
        for k in 0..shape.inner {
            R::axpy(row, &a[i * shape.a_stride + k], &b[k * shape.b_stride..][..shape.columns]);
        }
    }
}

/// Combines neighbours level by level, so that operands stay balanced in size.
#[cfg(feature = "polynomials")]
pub(crate) fn tree_fold<T>(mut items: Vec<T>, mut combine: impl FnMut(T, T) -> T) -> Option<T> {
    while items.len() > 1 {
        let mut level = items.into_iter();
        items = Vec::with_capacity(level.len().div_ceil(2));
        while let Some(left) = level.next() {
            items.push(match level.next() {
                Some(right) => combine(left, right),
                None => left,
            });
        }
    }
    items.pop()
}

/// The gcd of `start` and the items.
#[cfg(feature = "polynomials")]
pub(crate) fn common_divisor<'a, R: super::GcdDomain>(
    mut start: R,
    items: impl IntoIterator<Item = &'a R>,
) -> R {
    for item in items {
        start = start.gcd(item);
        if start.is_one() {
            break;
        }
    }
    start
}

/// The product of the items, in their order.
#[cfg(feature = "polynomials")]
pub(crate) fn product<R: Ring>(items: impl IntoIterator<Item = R>, context: &R::Context) -> R {
    tree_fold(items.into_iter().collect(), |a, b| a * b).unwrap_or_else(|| R::one_in(context))
}

#[cfg(feature = "polynomials")]
pub(crate) fn schoolbook<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    let (Some(first), false) = (a.first(), b.is_empty()) else { return Vec::new() };
    let mut product = vec![R::zero_in(&first.context()); a.len() + b.len() - 1];
    for (i, coefficient) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        checkpoint();
        R::axpy(&mut product[i..i + b.len()], coefficient, b);
    }
    product
}

/// One level of Karatsuba's method; the parts go back through `R::convolve`.
#[cfg(feature = "polynomials")]
pub(crate) fn karatsuba<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    if a.len().min(b.len()) < KARATSUBA {
        return schoolbook(a, b);
    }
    let half = a.len().max(b.len()).div_ceil(2);
    let (a0, a1) = a.split_at(half.min(a.len()));
    let (b0, b1) = b.split_at(half.min(b.len()));
    let mut product = R::convolve(a0, b0);
    let middle = if a1.is_empty() || b1.is_empty() {
        if a1.is_empty() { R::convolve(a0, b1) } else { R::convolve(a1, b0) }
    } else {
        let folded = |low: &[R], high: &[R]| {
            let mut sum = low.to_vec();
            R::add_slices(&mut sum[..high.len()], high);
            sum
        };
        let high = R::convolve(a1, b1);
        let mut middle = R::convolve(&folded(a0, a1), &folded(b0, b1));
        R::sub_slices(&mut middle, &product);
        R::sub_slices(&mut middle[..high.len()], &high);
        product.push(R::zero_in(&a[0].context()));
        product.extend(high);
        middle
    };
    product.resize(a.len() + b.len() - 1, R::zero_in(&a[0].context()));
    R::add_slices(&mut product[half..half + middle.len()], &middle);
    product
}

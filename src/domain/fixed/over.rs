//! Slices over an extension, seen through the field beneath it.

use super::FixedField;
use crate::kernel::cell::{recast, recast_mut};
use crate::kernel::fourier::binomial::{Left, Right};
use crate::structure::bulk;

/// That an element is an array of coordinates in `F`. Sealed.
pub trait Coordinatewise<F: FixedField>: FixedField {
    /// Does as many of the first products as vectors serve for, and returns their number.
    #[inline(always)]
    fn on_vectors(_: Left<'_, F>, _: Right<'_, F>) -> usize {
        0
    }
}

impl<F: FixedField> Coordinatewise<F> for F {}

/// A compile-time field that is `F` or is built on it: `GF<P, N>` over `Z<P>`, and a `Tower` over
/// each field up to three steps below. Sealed.
///
/// These mixed products cost a fraction of those in the extension.
///
/// ```
/// use ringtower::{domain::Over, prelude::*};
///
/// type F = Z<0x7800_0001>;
/// type E = GF<0x7800_0001, 4>;
/// let (mut values, weights) = ([E::generator(); 3], [1, 2, 3].map(F::new));
/// assert_eq!(E::dot_with_base(&values, &weights), E::new([0, 6, 0, 0]));
/// E::mul_by_base(&mut values, &weights);
/// E::scale_by_base(&mut values, &F::new(10));
/// assert_eq!(values[2], E::new([0, 30, 0, 0]));
/// ```
pub trait Over<F: FixedField>: Coordinatewise<F> {
    /// `y[i] *= c`, in constant time for a public `c`.
    fn scale_by_base(y: &mut [Self], c: &F) {
        F::scale_slice(recast_mut(y), c);
    }

    /// `y[i] *= x[i]`, in constant time.
    ///
    /// # Panics
    /// If the lengths differ, as the slice methods of `Ring` do.
    #[track_caller]
    fn mul_by_base(y: &mut [Self], x: &[F]) {
        if size_of::<Self>() == size_of::<F>() {
            return F::mul_slices(recast_mut(y), x);
        }
        assert_same_length(y, x);
        let done = Self::on_vectors(Left::Replaced(recast_mut(y)), Right::Base(x));
        for (y, x) in y[done..].iter_mut().zip(&x[done..]) {
            times_base(y, x);
        }
    }

    /// The sum of the `a[i] * b[i]`, in constant time.
    ///
    /// # Panics
    /// If the lengths differ.
    #[must_use]
    #[track_caller]
    fn dot_with_base(a: &[Self], b: &[F]) -> Self {
        let mut sum = [Self::default()];
        if size_of::<Self>() == size_of::<F>() {
            recast_mut(&mut sum)[0] = F::dot(recast(a), b, &());
            return sum[0];
        }
        assert_same_length(a, b);
        let done =
            Self::on_vectors(Left::SummedInto(recast(a), recast_mut(&mut sum)), Right::Base(b));
        a[done..].iter().zip(&b[done..]).fold(sum[0], |sum, (&(mut term), b)| {
            times_base(&mut term, b);
            sum + term
        })
    }
}

impl<F: FixedField, V: Coordinatewise<F>> Over<F> for V {}

#[inline]
fn times_base<F: FixedField, V: Coordinatewise<F>>(y: &mut V, c: &F) {
    recast_mut::<V, F>(core::slice::from_mut(y)).iter_mut().for_each(|y| *y *= c);
}

#[inline]
#[track_caller]
fn assert_same_length<A, B>(a: &[A], b: &[B]) {
    assert_eq!(a.len(), b.len(), "the slices differ in length");
}

#[track_caller]
pub(super) fn mul_slices<F: FixedField, V: Over<F>>(y: &mut [V], x: &[V]) {
    assert_same_length(y, x);
    let done = V::on_vectors(Left::Replaced(recast_mut(y)), Right::Slice(recast(x)));
    bulk::pairs_mut(&mut y[done..], &x[done..]).for_each(|(y, x)| *y *= x);
}

pub(super) fn scale_slice<F: FixedField, V: Over<F>>(y: &mut [V], c: &[V; 1]) {
    let done = V::on_vectors(Left::Replaced(recast_mut(y)), Right::Element(recast(c)));
    y[done..].iter_mut().for_each(|y| *y *= c[0]);
}

#[track_caller]
pub(super) fn axpy<F: FixedField, V: Over<F>>(y: &mut [V], c: &[V; 1], x: &[V]) {
    assert_same_length(y, x);
    let done = V::on_vectors(Left::AddedTo(recast(x), recast_mut(y)), Right::Element(recast(c)));
    bulk::pairs_mut(&mut y[done..], &x[done..]).for_each(|(y, x)| *y += c[0] * x);
}

#[track_caller]
pub(super) fn dot<F: FixedField, V: Over<F>>(a: &[V], b: &[V]) -> V {
    assert_same_length(a, b);
    let mut sum = [V::default()];
    let done =
        V::on_vectors(Left::SummedInto(recast(a), recast_mut(&mut sum)), Right::Slice(recast(b)));
    bulk::pairs(&a[done..], &b[done..]).fold(sum[0], |sum, (&a, b)| sum + a * b)
}

/// The slice methods of `Ring`, for an array over `$base`.
macro_rules! slices_over {
    ($base:ty) => {
        fn add_slices(y: &mut [Self], x: &[Self]) {
            <$base>::add_slices(Self::peel_mut(y).as_flattened_mut(), Self::peel(x).as_flattened());
        }

        fn sub_slices(y: &mut [Self], x: &[Self]) {
            <$base>::sub_slices(Self::peel_mut(y).as_flattened_mut(), Self::peel(x).as_flattened());
        }

        fn mul_slices(y: &mut [Self], x: &[Self]) {
            over::mul_slices::<$base, Self>(y, x);
        }

        fn scale_slice(y: &mut [Self], c: &Self) {
            over::scale_slice::<$base, Self>(y, &[*c]);
        }

        fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
            over::axpy::<$base, Self>(y, &[*c], x);
        }

        fn dot(a: &[Self], b: &[Self], _: &()) -> Self {
            over::dot::<$base, Self>(a, b)
        }
    };
}
pub(super) use slices_over;

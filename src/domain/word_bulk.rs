//! Sends the slice methods of word-size rings to the kernels.

use crate::kernel::modulus::Modulus;
use crate::kernel::slices::{self, Operation};
use crate::structure::specialize::WordRing;

#[inline(always)]
pub(crate) fn modulus_of<R: WordRing>(element: &R) -> Modulus {
    R::word_modulus(&element.context())
}

#[inline(always)]
pub(crate) fn cell_of<R: WordRing>(element: &R) -> R::Inner {
    R::peel(core::slice::from_ref(element))[0]
}

#[inline(always)]
#[track_caller]
pub(crate) fn elementwise<R: WordRing>(operation: Operation, y: &mut [R], x: &[R]) {
    if let Some(first) = y.first().or(x.first()) {
        slices::elementwise(&modulus_of(first), operation, R::peel_mut(y), R::peel(x));
    }
}

#[cfg(feature = "polynomials")]
pub(crate) fn convolve<R: WordRing>(a: &[R], b: &[R]) -> alloc::vec::Vec<R> {
    use crate::structure::bulk;
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if short.is_empty() || short.len() <= 2 && long.len() >= crate::thresholds::kernel::VECTOR_SLICE
    {
        return bulk::schoolbook(short, long);
    }
    crate::kernel::convolve::convolve(&modulus_of(&a[0]), R::peel(a), R::peel(b))
        .map_or_else(|| bulk::karatsuba(a, b), R::wrap_vec)
}

/// The slice methods of `Ring`, for a `WordRing`. Needs this module, `slices` and `Transparent` in scope.
macro_rules! word_bulk {
    () => {
        fn sum_slice(a: &[Self], context: &Self::Context) -> Self {
            Self::from_cell(slices::sum(&Self::word_modulus(context), Self::peel(a)))
        }

        #[inline]
        fn dot(a: &[Self], b: &[Self], context: &Self::Context) -> Self {
            Self::from_cell(slices::dot(&Self::word_modulus(context), Self::peel(a), Self::peel(b)))
        }

        #[inline]
        fn axpy(y: &mut [Self], c: &Self, x: &[Self]) {
            let (m, c) = (word_bulk::modulus_of(c), word_bulk::cell_of(c));
            slices::axpy(&m, Self::peel_mut(y), c, Self::peel(x));
        }

        #[inline]
        fn scale_slice(y: &mut [Self], c: &Self) {
            slices::scale(&word_bulk::modulus_of(c), Self::peel_mut(y), word_bulk::cell_of(c));
        }

        #[inline]
        fn add_slices(y: &mut [Self], x: &[Self]) {
            word_bulk::elementwise(slices::Operation::Add, y, x);
        }

        #[inline]
        fn sub_slices(y: &mut [Self], x: &[Self]) {
            word_bulk::elementwise(slices::Operation::Sub, y, x);
        }

        #[inline]
        fn mul_slices(y: &mut [Self], x: &[Self]) {
            word_bulk::elementwise(slices::Operation::Mul, y, x);
        }

        fn add_matrix_product(
            c: &mut [Self],
            a: &[Self],
            b: &[Self],
            shape: crate::structure::ProductShape,
        ) {
            if let Some(m) = a.first().map(word_bulk::modulus_of) {
                let (a, b) = (Self::peel(a), Self::peel(b));
                crate::kernel::matmul::add_product(&m, Self::peel_mut(c), a, b, shape);
            }
        }

        #[cfg(feature = "polynomials")]
        fn convolve(a: &[Self], b: &[Self]) -> alloc::vec::Vec<Self> {
            word_bulk::convolve(a, b)
        }
    };
}
pub(crate) use word_bulk;

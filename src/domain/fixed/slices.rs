//! Batch inversion and the number-theoretic transform on the caller's memory, without tables.

use super::FixedField;

/// Montgomery's trick.
pub(super) fn batch_inverse<F: FixedField>(values: &mut [F], scratch: &mut [F]) {
    let [zero, one] = F::IDENTITIES;
    let spare = &mut [zero];
    let scratch = if scratch.is_empty() { spare } else { scratch };
    let nonzero = |x: &F| F::conditional_select(x, &one, x.ct_is_zero());
    for values in values.chunks_mut(scratch.len()) {
        let mut product = one;
        for (value, before) in values.iter().zip(&mut *scratch) {
            (*before, product) = (product, product * nonzero(value));
        }
        let mut inverse = product.invert();
        for (value, before) in values.iter_mut().zip(&*scratch).rev() {
            let result = F::conditional_select(&(inverse * before), &zero, value.ct_is_zero());
            (inverse, *value) = (inverse * nonzero(value), result);
        }
    }
}

#[cfg(feature = "hosted")]
pub(super) use super::transform::cached as ntt;

/// Splits `x^n - 1` level by level. A block has a single twiddle, so its butterflies are slice
/// operations; visiting the blocks in bit-reversed order makes the twiddles successive powers.
#[cfg(not(feature = "hosted"))]
pub(super) fn ntt<F: FixedField>(values: &mut [F], is_inverse: bool) -> crate::Result<()> {
    use crate::kernel::fourier::layout::reversed;
    let levels = super::transform::levels::<F>(values.len())?;
    let root = F::root_of_unity(levels).unwrap_or_default();
    for level in 0..levels {
        let half = values.len() >> (level + 1);
        let (step, mut twiddle) = (root.pow_vartime(&[half as u64]), F::IDENTITIES[1]);
        for index in 0..1 << level {
            let (low, high) =
                values[2 * half * reversed(index, level)..][..2 * half].split_at_mut(half);
            if half >= crate::thresholds::kernel::SLICE_BUTTERFLY {
                F::axpy(low, &twiddle, high);
                F::scale_slice(high, &-(twiddle + twiddle));
                F::add_slices(high, low);
            } else {
                for (x, y) in low.iter_mut().zip(high) {
                    let product = *y * twiddle;
                    (*x, *y) = (*x + product, *x - product);
                }
            }
            twiddle *= step;
        }
    }
    for index in (0..values.len()).filter(|&index| index < reversed(index, levels)) {
        values.swap(index, reversed(index, levels));
    }
    if is_inverse {
        values[1..].reverse();
        F::scale_slice(values, &F::from_u64_in(values.len() as u64, &()).invert_vartime());
    }
    Ok(())
}

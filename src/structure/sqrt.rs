//! Square roots in any finite field, without a heap and in time independent of the 2-adicity.

use super::{FiniteField, bulk};
use crate::base::Rng;

/// `z^((q - 1) / 2)` in an algebra over the field of `q = p^n` elements, as
/// `(z^(1 + p + ... + p^(n-1)))^((p - 1) / 2)`, so that no exponent is longer than `p`.
fn half_order_power<T: Clone>(z: &T, p: &[u64], n: usize, mul: impl Fn(&T, &T) -> T) -> T {
    let power = |base: &T, skipped_bits| {
        bulk::power(base, p, skipped_bits, |x| mul(x, x), &mul).expect("p is an odd prime")
    };
    power(&(1..n).fold(z.clone(), |product, _| mul(&power(&product, 0), z)), 1)
}

/// Euler's criterion.
pub(super) fn is_square<F: FiniteField>(a: &F) -> bool {
    let context = a.context();
    let p = F::characteristic(&context);
    a.is_zero()
        || p.to_u64() == Some(2)
        || p.with_words(|p| half_order_power(a, p, F::degree(&context), F::mul_ref)).is_one()
}

/// If `w^2 = t^2 - a` is no square, then `(t + w)^((q + 1) / 2)` is a root of `a`.
pub(crate) fn cipolla<F: FiniteField>(a: &F, is_square: fn(&F) -> bool) -> Option<F> {
    let context = a.context();
    let p = F::characteristic(&context);
    if a.is_zero() || p.to_u64() == Some(2) {
        return Some(a.frobenius_inverse());
    }
    if !is_square(a) {
        return None;
    }
    let mut rng = Rng::new(0);
    let (t, w_squared) = loop {
        let t = F::sample(&context, &mut || rng.next_word());
        let difference = t.square() - a;
        if !is_square(&difference) {
            break (t, difference);
        }
    };
    let mul = |(a, b): &(F, F), (c, d): &(F, F)| {
        let (mut rational, mut surd) = (b.mul_ref(d) * &w_squared, a.mul_ref(d));
        rational.add_mul(a, c);
        surd.add_mul(b, c);
        (rational, surd)
    };
    let z = (t, F::one_in(&context));
    Some(mul(&z, &p.with_words(|p| half_order_power(&z, p, F::degree(&context), mul))).0)
}

//! Equal-degree splitting (Cantor and Zassenhaus), through the trace as von zur Gathen and Shoup do.

use alloc::vec;
use alloc::vec::Vec;

use super::{FrobeniusMap, random_poly};
use crate::base::{Monitor, Result, Rng};
use crate::integer::Integer;
use crate::poly::{Poly, PolyModulus};
use crate::structure::{FiniteField, Ring};

/// The factors of a monic product of distinct irreducibles of one `degree`. `frobenius` is `x^q`
/// modulo a multiple of it.
pub(super) fn split<F: FiniteField>(
    f: Poly<F>,
    degree: usize,
    frobenius: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (context, count) = (f.context(), f.deg() / degree);
    let (rng, mut factors) = (&mut Rng::new(f.deg() as u64), Vec::new());
    // Each piece, with the Frobenius image and with an element that is constant on each factor.
    let mut pieces = vec![(f, frobenius.clone(), None::<Poly<F>>)];
    while let Some((f, frobenius, constants)) = pieces.pop() {
        if f.deg() == degree {
            factors.push(f);
            continue;
        }
        monitor.report("equal degrees", factors.len(), Some(count))?;
        let modulus = PolyModulus::new(f.clone());
        let frobenius = if degree > 1 { frobenius.remainder(&f) } else { Poly::zero_in(&context) };
        // The last trace serves again for as long as it tells two of the factors apart.
        let constants =
            constants.map(|c| c.remainder(&f)).filter(|c| c.deg() > 0).unwrap_or_else(|| {
                let start = if degree == 1 {
                    Poly::x_in(&context)
                } else {
                    random_poly(f.deg(), &context, rng)
                };
                trace(start, degree, &frobenius, &modulus)
            });
        let part = f.gcd(&separator(&constants, &modulus, rng));
        for piece in [f.exact_div(&part), part].into_iter().filter(|piece| piece.deg() > 0) {
            pieces.push((piece, frobenius.clone(), Some(constants.clone())));
        }
    }
    Ok(factors)
}

/// From a polynomial that is constant modulo each factor, one that vanishes modulo about half of them.
pub(super) fn separator<F: FiniteField>(
    constants: &Poly<F>,
    modulus: &PolyModulus<F>,
    rng: &mut Rng,
) -> Poly<F> {
    let context = constants.context();
    let scalar = F::sample(&context, &mut || rng.next_word());
    separator_within(&F::order(&context), constants, scalar, modulus)
}

/// The same for constants in the subfield of this order, from a random element of it.
pub(super) fn separator_within<F: FiniteField>(
    order: &Integer,
    constants: &Poly<F>,
    scalar: F,
    modulus: &PolyModulus<F>,
) -> Poly<F> {
    let context = constants.context();
    if order.is_even() {
        let squares = core::iter::successors(Some(constants.clone().scale(&scalar)), |a| {
            Some(modulus.mul(a, a))
        });
        return squares.take(order.bits() - 1).fold(Poly::zero_in(&context), |sum, a| sum + a);
    }
    modulus.pow(&(constants + Poly::constant(scalar)), &(order >> 1)) - Poly::one_in(&context)
}

/// `a + a^q + ... + a^(q^(degree - 1))`, by doubling the number of terms.
fn trace<F: FiniteField>(
    a: Poly<F>,
    degree: usize,
    frobenius: &Poly<F>,
    modulus: &PolyModulus<F>,
) -> Poly<F> {
    // `sum` has `terms` terms, and `image` is x^(q^terms).
    let (mut sum, mut image, mut terms) = (a.clone(), frobenius.clone(), 1);
    let mut single = None;
    for bit in (0..degree.ilog2()).rev() {
        let (is_last, map) = (bit == 0, FrobeniusMap::new(terms, &image, modulus, 2));
        sum += map.apply(&sum, modulus);
        if !is_last {
            image = map.apply(&image, modulus);
        }
        terms *= 2;
        if degree >> bit & 1 == 1 {
            let uses = 2 * degree.count_ones() as usize - 2;
            let single =
                single.get_or_insert_with(|| FrobeniusMap::new(1, frobenius, modulus, uses));
            sum = single.apply(&sum, modulus) + &a;
            if !is_last {
                image = single.apply(&image, modulus);
            }
            terms += 1;
        }
    }
    sum
}

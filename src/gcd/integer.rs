//! Gcds, Bézout coefficients and resultants in Z[x], from their images modulo word primes.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::parallel;
use crate::domain::primes::{Lifted, descending_from, from_residues, transform_friendly};
use crate::domain::{Fp, Integer, PrimeModulus, Rational};
use crate::kernel::modulus::Modulus;
use crate::poly::{Euclid, Poly};
use crate::structure::{GcdDomain, Ring};
use crate::thresholds::poly::{PARALLEL_IMAGES, RESULTANT_BITS, WIDE_PRIMES, WIDE_RESULTANT};

/// The primes that keep both degrees. They are wide if the images are found on single words.
fn good_primes<'a>(
    a: &'a Poly<Integer>,
    b: &'a Poly<Integer>,
    is_scalar: bool,
) -> impl Iterator<Item = PrimeModulus> + 'a {
    // With long coefficients the time goes into reducing and lifting, so fewer primes are better.
    let is_tall = b.height().bits() > WIDE_PRIMES * b.len() + 200;
    let wide = descending_from(if is_scalar || is_tall { 1 << 62 } else { 0 });
    wide.chain(transform_friendly())
        .filter(|p| a.lead().rem_word(p.get()) != 0 && b.lead().rem_word(p.get()) != 0)
}

/// The gcd of two primitive polynomials, verified by division.
pub(super) fn primitive_gcd(a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
    // A multiple of the gcd's leading coefficient, imposed on every image.
    let lead = a.lead().gcd(b.lead());
    let mut lifted = Lifted::new(b.len() + 1);
    let (mut primes, is_large) = (good_primes(a, b, false), b.len() >= PARALLEL_IMAGES);
    let batch = if is_large { parallel::threads() } else { 1 };
    let image = |field| (field, a.reduce_mod(&field).gcd(&b.reduce_mod(&field)));
    let batches =
        core::iter::repeat_with(|| parallel::map(primes.by_ref().take(batch).collect(), image));
    for (field, image) in batches.take_while(|images| !images.is_empty()).flatten() {
        if image.deg() == 0 {
            return Poly::one_in(&());
        }
        // An unlucky prime gives a degree that is too high, never one too low.
        if image.len() < lifted.values.len() {
            if image.len() == b.len() && b.divides(a) {
                return b.clone();
            }
            lifted = Lifted::new(image.len());
        }
        if image.len() == lifted.values.len() {
            lifted.absorb(image.scale(&Fp::from_integer_in(&lead, &field)).coefficients(), &field);
            // Wrong values would fill the modulus.
            let slack = (48 / lifted.values.len()).clamp(3, 16);
            if lifted.values.iter().all(|value| value.bits() + slack < lifted.modulus.bits()) {
                let candidate = Poly::new(lifted.values.clone()).primitive_part();
                if parallel::map_if(is_large, vec![a, b], |f| candidate.divides(f)) == [true; 2] {
                    return candidate;
                }
            }
        }
    }
    unreachable!("the primes outlast any input that fits in memory")
}

/// The integers whose images `image` gives, if they are minors of the Sylvester matrix. It may
/// refuse a prime.
fn sylvester_minors(
    a: &Poly<Integer>,
    b: &Poly<Integer>,
    is_scalar: bool,
    image: impl Fn(Poly<Fp>, Poly<Fp>) -> Option<Vec<Fp>> + Sync,
) -> Vec<Integer> {
    let norm =
        |f: &Poly<Integer>| Integer::dot(f.coefficients(), f.coefficients(), &()).log2() / 2.0;
    // Hadamard's bound, with two bits for the sign and a margin for rounding.
    let mut missing = (norm(a) * b.deg() as f64 + norm(b) * a.deg() as f64) * 1.000_001 + 3.0;
    let (mut primes, mut images) = (good_primes(a, b, is_scalar), Vec::new());
    while missing > 0.0 {
        let batch: Vec<_> = primes.by_ref().take(missing as usize / 62 + 1).collect();
        let each = |field| Some((field, image(a.reduce_mod(&field), b.reduce_mod(&field))?));
        for (field, image) in parallel::map_if(b.len() > 64, batch, each).into_iter().flatten() {
            missing -= Integer::from(field.get()).log2();
            images.push((field, image));
        }
    }
    let words = |(p, image): (PrimeModulus, Vec<Fp>)| {
        (Modulus::plain(p.get()), image.iter().map(|x| x.value()).collect())
    };
    from_residues(images.into_iter().map(words).collect())
}

pub(super) fn resultant(a: &Poly<Integer>, b: &Poly<Integer>) -> Integer {
    // The bound on a resultant that is zero is as large as any, and one prime mostly rules that out.
    let bits = a.deg() * b.height().bits() + b.deg() * a.height().bits();
    if bits + a.deg() + b.deg() >= RESULTANT_BITS && a.gcd(b).deg() > 0 {
        return Integer::ZERO;
    }
    sylvester_minors(a, b, a.deg() < WIDE_RESULTANT, |a, b| Some(vec![a.resultant(&b)]))
        .swap_remove(0)
}

/// The `s` and `t` with `s * a + t * b = gcd(a, b)` over Q, for non-zero polynomials.
pub(super) fn bezout_cofactors(
    a: &Poly<Rational>,
    b: &Poly<Rational>,
    gcd: &Poly<Rational>,
) -> [Poly<Rational>; 2] {
    let cofactor = |f: &Poly<Rational>| {
        if gcd.is_one() { f.clear_denominators() } else { f.exact_div(gcd).clear_denominators() }
    };
    let ((a, a_scale), (b, b_scale)) = (cofactor(a), cofactor(b));
    if b.deg() == 0 {
        return [Poly::zero_in(&()), Poly::over(&Poly::constant(b_scale), b.lead())];
    }
    // By Cramer's rule the resultant clears the denominators of `s`.
    let mut values = sylvester_minors(&a, &b, false, |a, b| {
        let (resultant, s) = match a.deg() < b.deg() {
            true => Euclid::resultant_with_cofactors(&b, &a).map(|(r, _, t)| (r, t))?,
            false => Euclid::resultant_with_cofactors(&a, &b).map(|(r, s, _)| (r, s))?,
        };
        Some((0..b.deg()).map(|i| s.coefficient(i)).chain([resultant]).collect())
    });
    let resultant = values.pop().expect("the resultant comes last");
    let s = Poly::new(values);
    let t = (Poly::constant(resultant.clone()) - &s * &a).exact_div(&b);
    let sign = resultant.unit_part();
    [s.scale(&(a_scale * &sign)), t.scale(&(b_scale * sign))]
        .map(|f| Poly::new(Rational::all_over(f.coefficients(), &resultant.abs())))
}

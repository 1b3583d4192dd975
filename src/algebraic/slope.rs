//! Division by the derivative of a number field's modulus. Where the generator has a large index, the
//! quotients are far shorter than the discriminant, so primes are taken only until they show.

use alloc::vec::Vec;

use crate::base::{Monitor, Result, Rng};
use crate::domain::primes::{Lifted, descending_from, from_residues};
use crate::domain::{Fp, Integer, PrimeModulus, Rational};
use crate::kernel::modulus::Modulus;
use crate::poly::Poly;
use crate::structure::Ring;

/// Random combinations of the fractions. Each misses a prime `p` of their denominator once in `p` times.
const COMBINATIONS: usize = 10;
/// Bits by which a numerator and a denominator must fall short of half the modulus.
const MARGIN: usize = 12;

type Images = [(PrimeModulus, Vec<Fp>)];

/// The likely common denominator of the fractions with these images, if the primes are enough.
fn denominator(images: &Images, rng: &mut Rng) -> Option<Integer> {
    (0..COMBINATIONS).try_fold(Integer::ONE, |known, _| {
        let weights: Vec<_> = images[0].1.iter().map(|_| rng.below(1 << 8)).collect();
        let mut sum = Lifted::new(1);
        for (field, values) in images {
            let weights: Vec<_> = weights.iter().map(|&weight| Fp::new(weight, field)).collect();
            let scale = Fp::from_integer_in(&known, field);
            sum.absorb(&[Fp::dot(values, &weights, field) * scale], field);
        }
        let bound = Integer::ONE << (sum.modulus.bits() / 2 - MARGIN);
        let fraction = Rational::reconstruct_within(&sum.values[0], &sum.modulus, &bound, &bound)?;
        Some(known * fraction.denominator())
    })
}

/// The numerators of the quotients modulo a monic irreducible polynomial, and their denominator.
pub(super) fn divide(
    dividends: &[Poly<Integer>],
    modulus: &Poly<Integer>,
    monitor: &Monitor,
) -> Result<(Vec<Poly<Integer>>, Integer)> {
    let (slope, degree, rng) = (modulus.derivative(), modulus.deg(), &mut Rng::new(0));
    let (mut images, mut enough) = (Vec::new(), 1);
    for field in descending_from(1 << 54) {
        monitor.report("primes", images.len(), None)?;
        let own = modulus.reduce_mod(&field);
        let Some(inverse) = own.derivative().inverse_mod(&own) else { continue };
        let quotient = |f: &Poly<Integer>| {
            let quotient = (f.reduce_mod(&field) * &inverse).remainder(&own);
            (0..degree).map(move |power| quotient.coefficient(power))
        };
        images.push((field, dividends.iter().flat_map(quotient).collect()));
        if images.len() < enough {
            continue;
        }
        enough += 1 + enough / 6;
        let Some(denominator) = denominator(&images, rng) else { continue };
        let scaled = |(field, values): &(PrimeModulus, Vec<Fp>)| {
            let scale = Fp::from_integer_in(&denominator, field);
            (Modulus::plain(field.get()), values.iter().map(|&c| (c * scale).value()).collect())
        };
        let values = from_residues(images.iter().map(scaled).collect());
        let numerators: Vec<_> = values.chunks(degree).map(|own| Poly::new(own.to_vec())).collect();
        let holds = |(numerator, f): (&Poly<Integer>, &Poly<Integer>)| {
            modulus.divides(&(numerator * &slope - f.clone().scale(&denominator)))
        };
        if numerators.iter().zip(dividends).all(holds) {
            return Ok((numerators, denominator));
        }
    }
    unreachable!("the primes outlast any input that fits in memory")
}

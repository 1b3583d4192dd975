//! The minimal polynomial of a multiplication matrix, and the variables as polynomials in its element,
//! by Wiedemann's method. Chance decides only the time.

use alloc::vec;
use alloc::vec::Vec;

use super::block_krylov;
use super::f4::Arithmetic;
use super::multiplication::Multiplication;
use crate::base::{Result, Rng};
use crate::poly::{Euclid, Poly, PolyModulus};
use crate::structure::{Field, Ring};
use crate::thresholds::ideal::{BLOCK_KRYLOV, FIRST_SEQUENCE};

/// A minimal polynomial. Where the element generates the quotient, also polynomials whose quotients
/// by the first of them are the variables.
pub(super) type Description<F> = (Poly<F>, Option<Vec<Poly<F>>>);

/// `encode` and `decode` pass between the field and the values of the arithmetic.
pub(super) fn describe<F: Field, A: Arithmetic>(
    matrix: &Multiplication<'_, A>,
    encode: &dyn Fn(&F) -> A::Value,
    decode: &dyn Fn(&A::Value) -> F,
) -> Result<Description<F>> {
    let Multiplication { k, dimension, monitor, .. } = *matrix;
    let annihilates = |f: &Poly<F>| -> Result<bool> {
        let class = matrix.value(&f.coefficients().iter().map(encode).collect::<Vec<_>>())?;
        Ok(class.iter().all(|value| *value == k.zero()))
    };
    let base = decode(&k.one()).context();
    let (mut rng, mut minimal) = (Rng::new(0x6b72_796c), Poly::<F>::one_in(&base));
    let mut wants_blocks = matrix.remainders.len() >= BLOCK_KRYLOV + matrix.variables();
    loop {
        let mut functional = matrix.sample(&mut rng);
        // Its values on the powers of the element, then on those times each variable.
        let mut sequences = vec![Vec::new(); 1 + matrix.variables()];
        let mut bound = FIRST_SEQUENCE;
        let generator = loop {
            bound = if 4 * bound > dimension { dimension } else { bound };
            for power in sequences[0].len()..2 * bound {
                monitor.report("Krylov sequence", power, Some(2 * dimension))?;
                sequences[0].push(decode(&functional[0]));
                functional = matrix.apply(&functional);
                let values = functional.drain(dimension..).filter(|_| power < dimension);
                for (sequence, value) in sequences[1..].iter_mut().zip(values) {
                    sequence.push(decode(&value));
                }
            }
            let generator = recurrence(&sequences[0], &base);
            let is_settled = generator.deg() < bound / 2;
            if bound == dimension || is_settled && annihilates(&generator)? {
                break generator;
            }
            bound *= 4;
            // Blocks pay where no short recurrence is in sight.
            if 16 * bound > dimension
                && core::mem::take(&mut wants_blocks)
                && 5 * generator.deg() > bound
                && let Some(condensed) = block_krylov::condense(matrix)?
            {
                return describe(&condensed, encode, decode);
            }
        };
        if generator.deg() == dimension {
            let numerator = |sequence: &Vec<F>| {
                (series(&sequence[..dimension], &base) * &generator).shifted_down(dimension)
            };
            let numerators = sequences.iter().map(numerator).collect();
            return Ok((generator, Some(numerators)));
        }
        minimal = minimal.lcm(&generator);
        if bound < dimension || minimal.deg() < dimension && annihilates(&minimal)? {
            return Ok((minimal, None));
        }
    }
}

/// The polynomial whose coefficients are a sequence, from the top down.
fn series<F: Field>(sequence: &[F], base: &F::Context) -> Poly<F> {
    Poly::from_vec(sequence.iter().rev().cloned().collect(), base)
}

/// The least monic polynomial of a recurrence that a sequence obeys, if it has twice that length.
pub(super) fn recurrence<F: Field>(sequence: &[F], base: &F::Context) -> Poly<F> {
    Euclid::recurrence(&series(sequence, base), sequence.len()).monic()
}

/// `scale` times each variable, as reduced polynomials in an element that generates the quotient.
pub(super) fn variables_times<F: Field>(
    scale: &Poly<F>,
    minimal: &Poly<F>,
    numerators: &[Poly<F>],
) -> Vec<Poly<F>> {
    let inverse = numerators[0].inverse_mod(minimal).expect("no shorter recurrence holds");
    let modulus = PolyModulus::new(minimal.clone());
    let factor = modulus.multiplier(&modulus.mul(&inverse, scale));
    numerators[1..].iter().map(|f| modulus.mul_prepared(f, &factor)).collect()
}

//! Computing modulo one big prime, or modulo many small ones.

use super::record::{StepKind, Steps, Value, note, phrase};
use crate::base::{Error, Limits, Result};
use crate::domain::{BigFp, Fp, Integer, primes};
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, GcdDomain, Ring, crt};

/// Finding a longer prime takes minutes.
const BIG_PRIME_BITS: u64 = 4096;

/// The field of the least prime above `bound`.
pub(super) fn field_above(bound: &Integer) -> Result<<BigFp as Ring>::Context> {
    Limits::require("the size in bits of one big prime", bound.bits() as u64, BIG_PRIME_BITS)?;
    BigFp::field(bound.next_prime())
}

pub(super) fn reduced(f: &Poly<Integer>, field: &<BigFp as Ring>::Context) -> Poly<BigFp> {
    f.map(field, |c| BigFp::new(c.clone(), field))
}

pub(super) fn symmetric(f: &Poly<Integer>, modulus: &Integer) -> Poly<Integer> {
    f.map(&(), |c| c.symmetric_rem(modulus))
}

/// Solves `x = residue (mod modulus)` one congruence at a time: the next term is a multiple of the
/// moduli so far, so it keeps what has been met. Returns the solution and its modulus.
pub fn chinese_remainder<R: EuclideanDomain>(
    congruences: &[(R, R)],
    steps: &mut Steps,
) -> Result<(R, R)> {
    let context =
        congruences.first().ok_or(Error::InvalidInput("there is no modulus"))?.0.context();
    let (mut x, mut modulus) = (R::zero_in(&context), R::one_in(&context));
    for (residue, next) in congruences {
        let gap = residue.try_sub(&x)?.checked_div_rem(next)?.1;
        let (g, inverse, _) = modulus.xgcd(next);
        let digit =
            gap.checked_div(&g).ok_or(Error::Undefined("the congruences contradict each other"))?
                * &inverse;
        let lcm = modulus.lcm(next);
        let sentence = match modulus.is_one() {
            true => phrase!("Start with the solution ${x} (mod {modulus})$."),
            false => phrase!(
                "Adding a multiple of ${step}$ keeps what is met so far. Solve ${known} + \
                k*{(step)} = {residue} (mod {next})$: \
                $k = {digit}$, which gives ${x} (mod {modulus})$.",
                step = modulus,
                known = x,
                residue = *residue,
                next = *next,
                digit = digit.remainder(&next.exact_div(&g))
            ),
        };
        (x, modulus) = ((x + digit * modulus).remainder(&lcm), lcm);
        steps.record(StepKind::Combine, phrase!("", inverse, x, modulus).values, sentence)?;
    }
    Ok((x, modulus))
}

/// Handles zeros and contents, and leaves primitive polynomials to `gcd`. It also gets the gcd of
/// their leading coefficients, which that of their gcd divides.
fn by_primitive_parts(
    f: &Poly<Integer>,
    g: &Poly<Integer>,
    gcd: impl FnOnce([Poly<Integer>; 2], Integer) -> Result<Poly<Integer>>,
) -> Result<Poly<Integer>> {
    if f.is_zero() || g.is_zero() {
        return Ok((f + g).normalized());
    }
    let parts = [f, g].map(Poly::primitive_part);
    let lead = parts[0].lead().gcd(parts[1].lead());
    Ok(gcd(parts, lead)?.scale(&f.content().gcd(&g.content())))
}

/// The gcd in Z\[x\] from its image modulo one prime above twice the Landau-Mignotte bound.
pub fn gcd_big_prime(
    f: &Poly<Integer>,
    g: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<Poly<Integer>> {
    by_primitive_parts(f, g, |[f, g], lead| {
        let bound = f.landau_mignotte_bound(g.deg()).min(g.landau_mignotte_bound(f.deg())) * &lead;
        note!(steps, Bound, coefficients = bound;
            "By the Landau-Mignotte bound, no coefficient of the scaled gcd exceeds \
            ${coefficients}$ in size. Take a prime above twice that.");
        let mut p = bound << 1;
        loop {
            let field = field_above(&p)?;
            p = field.modulus().clone();
            let image = reduced(&f, &field).gcd(&reduced(&g, &field));
            let candidate = symmetric(&image.map(&(), |c| c.value() * &lead), &p).primitive_part();
            note!(steps, Image, p, gcd = image, candidate;
                "Modulo ${p}$ the gcd is ${gcd}$. Scaled by ${lead}$, with the least residues and \
                made primitive, it is ${candidate}$.", lead);
            if candidate.divides(&f) && candidate.divides(&g) {
                steps.add(phrase!(
                    "It divides both polynomials, so it is the gcd of their primitive parts."
                ));
                return Ok(candidate);
            }
            note!(steps, Discard, p;
                "That is no common divisor, so ${p}$ is unlucky: take the next prime.");
        }
    })
}

/// The gcd in Z\[x\] from its images modulo 2, 3, 5, ... An unlucky prime shows by a higher degree.
pub fn gcd_small_primes(
    f: &Poly<Integer>,
    g: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<Poly<Integer>> {
    by_primitive_parts(f, g, |[f, g], lead| {
        let mut known = primes::Lifted::new(f.len() + 1);
        for field in primes::ascending_from(2).filter(|field| lead.rem_word(field.get()) != 0) {
            let (p, image) = (field.get(), f.reduce_mod(&field).gcd(&g.reduce_mod(&field)));
            note!(steps, Image, p, gcd = image; "Modulo {p} the gcd is ${gcd}$.");
            if image.len() > known.values.len() {
                note!(steps, Discard, p; "An earlier image had a lower degree, so {p} is unlucky.");
                continue;
            }
            if image.len() < known.values.len() {
                if !known.modulus.is_one() {
                    note!(steps, Discard, modulus = known.modulus;
                        "This degree is lower, so the primes of ${modulus}$ were unlucky: start \
                        again.");
                }
                known = primes::Lifted::new(image.len());
            }
            known.absorb(image.scale(&Fp::from_integer_in(&lead, &field)).coefficients(), &field);
            let candidate = Poly::new(known.values.clone()).primitive_part();
            note!(steps, Combine, modulus = known.modulus, candidate;
                "By Chinese remaindering the candidate modulo ${modulus}$ is ${candidate}$.");
            if candidate.divides(&f) && candidate.divides(&g) {
                steps.add(phrase!(
                    "It divides both polynomials, so it is the gcd of their primitive parts."
                ));
                return Ok(candidate);
            }
        }
        unreachable!("only finitely many primes are unlucky")
    })
}

/// The most primes modulo which coprime `f` and `g` can seem to share a factor or lose a degree.
///
/// Each such prime divides `lc(f) * lc(g) * res(f, g)`, which Hadamard's inequality bounds; and `k`
/// distinct primes multiply to at least the `k`-th primorial.
pub fn unlucky_prime_bound(
    f: &Poly<Integer>,
    g: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<usize> {
    if f.is_zero() || g.is_zero() {
        return Err(Error::Undefined("zero has no leading coefficient"));
    }
    let resultant = f.norm_ceiling().power(g.deg()) * g.norm_ceiling().power(f.deg());
    let bound = (f.lead() * g.lead()).abs() * &resultant;
    let primorials = primes::ascending_from(2).scan(Integer::ONE, |product, p| {
        *product *= Integer::from(p.get());
        Some(product.clone())
    });
    let unlucky = primorials.take_while(|primorial| *primorial <= bound).count();
    note!(steps, Bound, resultant, unlucky;
        "By Hadamard's inequality the resultant is at most ${resultant}$ in size, so at most \
        {unlucky} primes can mislead.");
    Ok(unlucky)
}

/// Whether `f` and `g` share no factor of positive degree. One prime with coprime images proves it;
/// more failures than there are unlucky primes disprove it.
pub fn are_coprime(f: &Poly<Integer>, g: &Poly<Integer>, steps: &mut Steps) -> Result<bool> {
    if f.is_zero() || g.is_zero() {
        return Ok((f + g).degree() == Some(0));
    }
    for field in primes::ascending_from(2).take(unlucky_prime_bound(f, g, steps)? + 1) {
        let (p, [a, b]) = (field.get(), [f, g].map(|h| h.reduce_mod(&field)));
        if a.len() < f.len() || b.len() < g.len() {
            note!(steps, Discard, p; "Modulo {p} a leading coefficient vanishes, so skip it.");
            continue;
        }
        let gcd = a.gcd(&b);
        note!(steps, Image, p, gcd; "Modulo {p} the gcd is ${gcd}$.");
        if gcd.is_one() {
            steps.add(phrase!("A common factor would show there, so they are coprime."));
            return Ok(true);
        }
    }
    steps
        .add(phrase!("Too many primes have failed for that to be chance, so they share a factor."));
    Ok(false)
}

/// Twice Hadamard's bound, the product of the rows' lengths: a modulus above it tells the sign too.
fn determinant_range(a: &Matrix<Integer>, steps: &mut Steps) -> Result<Integer> {
    let hadamard: Integer = a.rows().map(|row| Poly::new(row.to_vec()).norm_ceiling()).product();
    note!(steps, Bound, hadamard;
        "By Hadamard's inequality the determinant is at most ${hadamard}$ in size, so a modulus \
        above twice that determines it.");
    Ok(hadamard << 1)
}

/// The determinant from Gaussian elimination modulo one prime above twice Hadamard's bound.
pub fn determinant_big_prime(a: &Matrix<Integer>, steps: &mut Steps) -> Result<Integer> {
    let field = field_above(&determinant_range(a, steps)?)?;
    let image = a.map(&field, |c| BigFp::new(c.clone(), &field));
    let determinant = image.determinant_with(steps.monitor())?;
    note!(steps, Image, p = *field.modulus(), matrix => Value::matrix(&image), determinant;
        "Modulo the prime ${p}$, elimination gives ${determinant}$. The determinant is its residue \
        of least size.");
    Ok(determinant.value().symmetric_rem(field.modulus()))
}

/// The determinant from its images modulo 2, 3, 5, ..., until their product is large enough.
pub fn determinant_small_primes(a: &Matrix<Integer>, steps: &mut Steps) -> Result<Integer> {
    let (range, mut known) = (determinant_range(a, steps)?, (Integer::ZERO, Integer::ONE));
    for field in primes::ascending_from(2) {
        let determinant = a.map(&field, |c| Fp::from_integer_in(c, &field)).determinant()?;
        known = crt(&[known, (determinant.value().into(), field.get().into())])?;
        note!(steps, Image, p = field.get(), determinant, combined = known.0, modulus = known.1;
            "Modulo {p} the determinant is ${determinant}$. With the earlier primes that makes \
            ${combined} (mod {modulus})$.");
        if known.1 > range {
            break;
        }
    }
    let least = known.0.symmetric_rem(&known.1);
    steps.add(phrase!(
        "The modulus is large enough, and the residue of least size is ${least}$.",
        least
    ));
    Ok(least)
}

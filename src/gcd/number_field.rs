//! Gcds over number fields, in one or many variables, from images over the residue fields of word
//! primes (Encarnación).

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::domain::primes::{Lifted, descending_from};
use crate::domain::{Fp, Integer, PrimeModulus, QuotientContext, Rational};
use crate::mpoly::MPoly;
use crate::poly::{Extension, Poly};
use crate::structure::{CommutativeRing, GcdDomain, Ring, euclid};

type Number = Extension<Rational>;

/// Finds a monic divisor over one residue field, from the operands there.
type Local<'a> = &'a dyn Fn([MPoly<Extension<Fp>>; 2]) -> Option<MPoly<Extension<Fp>>>;

/// A monic divisor modulo a prime.
struct Image {
    field: PrimeModulus,
    lead: Vec<u32>,
    /// The coefficients by their exponents, as polynomials in the generator.
    terms: BTreeMap<Vec<u32>, Poly<Fp>>,
}

/// `None` if the prime divides a denominator.
fn reduced(f: &Poly<Rational>, field: &PrimeModulus) -> Option<Poly<Fp>> {
    let (numerator, denominator) = f.clear_denominators();
    Some(numerator.reduce_mod(field).scale(&Fp::from_integer_in(&denominator, field).inverse()?))
}

/// `None` for a prime that is ramified, loses a leading term, or is seen to be unlucky. Any other
/// gives a leading monomial that is not below the true one.
fn image(operands: [&MPoly<Number>; 2], field: PrimeModulus, divisor: Local<'_>) -> Option<Image> {
    let modulus = reduced(operands[0].base().modulus(), &field)?;
    let residues = operands.map(|f| {
        f.coefficients().iter().map(|c| reduced(c.value(), &field)).collect::<Option<Vec<_>>>()
    });
    let residues = [residues[0].as_ref()?, residues[1].as_ref()?];
    let mut image = Image { field, lead: Vec::new(), terms: BTreeMap::new() };
    for (factor, multiplicity) in modulus.factor().ok()?.into_parts().1 {
        let local = QuotientContext::new_unchecked(&factor);
        let [a, b] = [0, 1].map(|k| {
            let mut coefficients = residues[k].iter();
            let next =
                |_: &Number| Extension::new(coefficients.next().expect("one each").clone(), &local);
            Some(operands[k].map(&local, next))
                .filter(|f| f.leading_monomial() == operands[k].leading_monomial())
        });
        let gcd = divisor([a?, b?])?;
        let lead = gcd.leading_monomial()?;
        if multiplicity > 1 || !image.terms.is_empty() && lead != image.lead {
            return None;
        }
        image.lead = lead;
        let cofactor = modulus.exact_div(&factor);
        let idempotent = cofactor.inverse_mod(&factor)? * cofactor;
        for (exponents, c) in gcd.terms() {
            let sum = image.terms.entry(exponents).or_insert_with(|| Poly::zero_in(&field));
            *sum += (c.value() * &idempotent).remainder(&modulus);
        }
        if gcd.is_constant() {
            break;
        }
    }
    Some(image)
}

/// The polynomial with these images, if all its rational coefficients are short enough to be
/// believed.
fn reconstruct(images: &[Image], model: &MPoly<Number>) -> Option<MPoly<Number>> {
    let support: BTreeSet<_> = images.iter().flat_map(|image| image.terms.keys()).collect();
    let (mut terms, mut denominator) = (Vec::new(), Integer::ONE);
    for exponents in support {
        let residues = |image: &Image| {
            let c =
                image.terms.get(exponents).cloned().unwrap_or_else(|| Poly::zero_in(&image.field));
            (image.field, (0..model.base().modulus().deg()).map(|i| c.coefficient(i)).collect())
        };
        let Lifted { values, modulus } =
            Lifted::from_images(&images.iter().map(residues).collect::<Vec<_>>());
        let bound = Integer::ONE << (modulus.bits() / 2 - 6);
        // Denominators tend to repeat, and then nothing is left to reconstruct.
        let fraction = |value: Integer| {
            let numerator = (&value * &denominator).symmetric_rem(&modulus);
            if numerator.cmp_abs(&bound).is_le() {
                return Rational::new(numerator, denominator.clone()).ok();
            }
            let fraction = Rational::reconstruct_within(&value, &modulus, &bound, &bound)?;
            denominator = Some(denominator.lcm(fraction.denominator()))
                .filter(|d| *d <= bound)
                .unwrap_or(Integer::ONE);
            Some(fraction)
        };
        let value = values.into_iter().map(fraction).collect::<Option<_>>()?;
        terms.push((exponents.clone(), Number::new(value, model.base())));
    }
    Some(model.with_terms(terms))
}

/// The monic gcd of two non-zero polynomials.
pub(super) fn gcd(a: &MPoly<Number>, b: &MPoly<Number>) -> MPoly<Number> {
    let is_common = |gcd: &MPoly<Number>| gcd.divides(a) && gcd.divides(b);
    lifted([a, b], usize::MAX, &|[a, b]| Some(a.gcd(&b)), &is_common)
        .expect("only finitely many primes are unlucky")
}

/// The monic polynomial with the images that `divisor` finds, once it `is_right`; `None` if so many
/// primes do not yield it.
pub(crate) fn lifted(
    [a, b]: [&MPoly<Number>; 2],
    primes: usize,
    divisor: Local<'_>,
    is_right: &dyn Fn(&MPoly<Number>) -> bool,
) -> Option<MPoly<Number>> {
    let (mut images, mut next_attempt) = (Vec::<Image>::new(), 1);
    for image in
        descending_from(1 << 62).take(primes).filter_map(|field| image([a, b], field, divisor))
    {
        if image.lead.iter().all(|&exponent| exponent == 0) {
            return Some(a.to_one());
        }
        match images.first().map(|known| a.order().compare(&image.lead, &known.lead)) {
            Some(order) if order.is_gt() => continue,
            Some(order) if order.is_lt() => (images, next_attempt) = (Vec::new(), 1),
            _ => {}
        }
        images.push(image);
        if images.len() == next_attempt {
            next_attempt += 1 + next_attempt / 4;
            if let Some(found) = reconstruct(&images, a).filter(is_right) {
                return Some(found);
            }
        }
    }
    None
}

pub(super) fn dense_gcd(a: &Poly<Number>, b: &Poly<Number>) -> Poly<Number> {
    let is_common = |gcd: &MPoly<Number>| [a, b].into_iter().all(|f| gcd.collapsed(0).divides(f));
    let operands = [&MPoly::from_dense(a), &MPoly::from_dense(b)];
    let gcd = lifted(operands, usize::MAX, &|[a, b]| Some(a.gcd(&b)), &is_common);
    gcd.expect("only finitely many primes are unlucky").collapsed(0)
}

/// For non-zero operands. Monic remainders keep the coefficients short.
pub(super) fn xgcd(
    a: &Poly<Number>,
    b: &Poly<Number>,
) -> (Poly<Number>, Poly<Number>, Poly<Number>) {
    let monic = |r: Poly<Number>, s: Poly<Number>| {
        let unit = r.leading_coefficient().and_then(Number::inverse);
        match unit {
            Some(unit) => (r.scale(&unit), s.scale(&unit)),
            None => (r, s),
        }
    };
    let context = a.context();
    let (mut last, mut next) =
        (monic(a.clone(), Poly::one_in(&context)), monic(b.clone(), Poly::zero_in(&context)));
    while !next.0.is_zero() {
        let (quotient, remainder) = last.0.div_rem(&next.0);
        let following = monic(remainder, last.1 - quotient * &next.1);
        (last, next) = (next, following);
    }
    euclid::complete_bezout(a, b, last.0, last.1)
}

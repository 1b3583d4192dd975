//! Hensel lifting, and factoring over Z by recombining factors over a larger ring.

use alloc::vec;
use alloc::vec::Vec;

use super::modular::{field_above, reduced, symmetric};
use super::record::{Steps, Value, note, phrase};
use super::splitting::factor_by;
use crate::algebraic::ApproximateFactorization;
use crate::base::{Limits, Monitor, Result};
use crate::domain::{Fp, Integer, Rational, primes};
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, FactorialRing, Factorization, IntegralDomain, Ring};

/// The most candidates that a search tries in one round.
pub(super) const CANDIDATES: u64 = 2_000_000;

type IntegerPoly = Poly<Integer>;

fn representative(f: &Poly<Fp>) -> IntegerPoly {
    f.map(&(), |c| c.value().into())
}

/// Lifts each factor against the product of the others.
fn lift_each(
    f: &IntegerPoly,
    factors: &[Poly<Fp>],
    exponent: usize,
    is_doubling: bool,
    steps: &mut Steps,
) -> Result<Vec<IntegerPoly>> {
    // Lifting to the first power checks the input, and makes the factors monic.
    let mut lifted = f.hensel_lift(factors, exponent.min(1))?;
    let field = factors[0].context();
    let p = Integer::from(field.get());
    let inverse = f
        .lead()
        .inverse_mod(&p.power(exponent))
        .expect("p does not divide the leading coefficient");
    let monic = f.clone().scale(&inverse);
    for g in &mut lifted {
        // With h the cofactor, t h = 1 modulo g. The correction of g is t times the error.
        let cofactor = |g: &IntegerPoly, modulus: &Integer| {
            monic.try_div_rem(g).map(|(h, error)| [h, error].map(|part| symmetric(&part, modulus)))
        };
        let image = cofactor(g, &p)?[0].reduce_mod(&field).inverse_mod(&g.reduce_mod(&field));
        let (mut t, mut k) = (representative(&image.expect("the factors are coprime")), 1);
        while k < exponent {
            k = if is_doubling { (2 * k).min(exponent) } else { k + 1 };
            let modulus = p.power(k);
            let (error, before, inverse) =
                (cofactor(g, &modulus)?[1].clone(), g.clone(), t.clone());
            *g = (&*g + (&t * &error).try_div_rem(g)?.1).map(&(), |c| c % &modulus);
            if is_doubling {
                // Newton's step keeps t as precise as g.
                let product = &t * &cofactor(g, &modulus)?[0];
                t = symmetric(
                    &(&t * (Poly::constant(2.into()) - product)).try_div_rem(g)?.1,
                    &modulus,
                );
            }
            note!(steps, Lift, modulus, error, t, g = *g;
                "Lift ${before}$ to the modulus ${modulus}$. Dividing the monic polynomial by it \
                leaves the error ${error}$. \
                Add that, times the inverse ${inverse}$ of the cofactor and reduced, to get ${g}$.",
                before, inverse);
        }
    }
    Ok(lifted)
}

/// Hensel's lemma one `p`-adic digit at a time, for a factorization of `f` modulo `p` into coprime
/// factors. The lifts are monic, with coefficients in `0..p^exponent`.
pub fn hensel_linear(
    f: &IntegerPoly,
    factors: &[Poly<Fp>],
    exponent: usize,
    steps: &mut Steps,
) -> Result<Vec<IntegerPoly>> {
    lift_each(f, factors, exponent, false, steps)
}

/// [`hensel_linear`] with the number of digits doubled in each round, at the price of lifting the
/// Bézout coefficient too.
pub fn hensel_quadratic(
    f: &IntegerPoly,
    factors: &[Poly<Fp>],
    exponent: usize,
    steps: &mut Steps,
) -> Result<Vec<IntegerPoly>> {
    lift_each(f, factors, exponent, true, steps)
}

/// Tries subsets of the pieces by rising size, so that each divisor found is irreducible. `candidate`
/// gets what is left of `f`, and a subset.
pub(super) fn recombine<R: IntegralDomain, T>(
    mut f: R,
    mut pieces: Vec<T>,
    steps: &mut Steps,
    candidate: impl Fn(&R, &[&T]) -> R,
) -> Result<Vec<R>> {
    Limits::require("the number of subsets", 2u64.saturating_pow(pieces.len() as u32), CANDIDATES)?;
    let (mut factors, mut size) = (Vec::new(), 1);
    'sizes: while 2 * size <= pieces.len() {
        for subset in
            (0u32..1 << pieces.len()).filter(|subset| subset.count_ones() as usize == size)
        {
            let chosen: Vec<&T> = pieces
                .iter()
                .enumerate()
                .filter(|(i, _)| subset >> i & 1 == 1)
                .map(|(_, piece)| piece)
                .collect();
            let candidate = candidate(&f, &chosen);
            let Some(rest) = f.checked_div(&candidate).filter(|_| !candidate.is_unit()) else {
                note!(steps, Discard, candidate;
                    "From {size} of the factors, the candidate ${candidate}$ is no proper divisor.",
                    size);
                continue;
            };
            note!(steps, Split, factor = candidate, rest;
                "From {size} of the factors, the candidate ${factor}$ divides, and leaves \
                ${rest}$.", size);
            pieces = pieces
                .into_iter()
                .enumerate()
                .filter(|(i, _)| subset >> i & 1 == 0)
                .map(|(_, piece)| piece)
                .collect();
            factors.push(candidate);
            f = rest;
            continue 'sizes;
        }
        size += 1;
    }
    if !f.is_unit() {
        steps.add(phrase!("A divisor would have shown by now, so ${f}$ is irreducible.", f));
        factors.push(f);
    }
    Ok(factors)
}

/// Twice a bound on the coefficients of any factor, scaled to the leading coefficient of `f`.
fn range(f: &IntegerPoly, steps: &mut Steps) -> Result<Integer> {
    let coefficients = f.landau_mignotte_bound(f.deg());
    note!(steps, Bound, coefficients;
        "By the Landau-Mignotte bound, no coefficient of a factor exceeds ${coefficients}$ in \
        size.");
    Ok(coefficients << 1)
}

fn recombine_modular(
    f: IntegerPoly,
    pieces: Vec<IntegerPoly>,
    modulus: &Integer,
    steps: &mut Steps,
) -> Result<Vec<IntegerPoly>> {
    note!(steps, Image, modulus = *modulus, factors => Value::list(&pieces);
        "The modulus ${modulus}$ is over twice the bound, so each true factor can be read off \
        from a product of some of ${,factors}$, times the leading coefficient.");
    recombine(f, pieces, steps, |f, subset| {
        symmetric(&subset.iter().copied().product::<IntegerPoly>().scale(f.lead()), modulus)
            .primitive_part()
    })
}

/// Zassenhaus's algorithm with one prime so large that true factors can be read off modulo it.
pub fn zassenhaus_big_prime(
    f: &IntegerPoly,
    steps: &mut Steps,
) -> Result<Factorization<IntegerPoly>> {
    factor_by(f, steps, |f, steps| {
        let field = field_above(&range(&f, steps)?)?;
        let factors = reduced(&f, &field).factor_with(steps.monitor())?.into_parts().1;
        let pieces = factors
            .into_iter()
            .flat_map(|(g, k)| vec![g.map(&(), |c| c.value().clone()); k])
            .collect();
        recombine_modular(f, pieces, field.modulus(), steps)
    })
}

/// The factors modulo the least prime that keeps `f` squarefree and of its degree.
pub(super) fn local_factors(
    f: &IntegerPoly,
    steps: &mut Steps,
) -> Result<(Integer, Vec<Poly<Fp>>)> {
    for field in primes::ascending_from(2) {
        let (p, image) = (field.get(), f.reduce_mod(&field));
        if image.len() == f.len() && image.gcd(&image.derivative()).is_one() {
            let factors: Vec<_> = image
                .factor_with(steps.monitor())?
                .into_parts()
                .1
                .into_iter()
                .map(|(g, _)| g)
                .collect();
            note!(steps, Choose, p, factors => Value::list(&factors);
                "Modulo {p} it keeps its degree and has no repeated factor. Its monic factors \
                there are ${,factors}$.");
            return Ok((p.into(), factors));
        }
        let template = match image.len() == f.len() {
            true => "Modulo {p} it has a repeated factor, so try {next}.",
            false => "Modulo {p} its leading coefficient vanishes, so try {next}.",
        };
        note!(steps, Discard, p; template, next = Integer::from(p).next_prime());
    }
    unreachable!("a bad prime divides the discriminant or the leading coefficient")
}

/// The least `k` with `base^k` above the bound.
pub(super) fn exponent_above(base: &Integer, bound: &Integer) -> usize {
    core::iter::successors(Some(Integer::ONE), |power| Some(power * base))
        .take_while(|power| power <= bound)
        .count()
}

/// Zassenhaus's algorithm: factor modulo a small prime, lift past the bound, and recombine.
pub fn zassenhaus(f: &IntegerPoly, steps: &mut Steps) -> Result<Factorization<IntegerPoly>> {
    factor_by(f, steps, |f, steps| {
        let (p, factors) = local_factors(&f, steps)?;
        let exponent = exponent_above(&p, &range(&f, steps)?);
        let pieces = hensel_quadratic(&f, &factors, exponent, steps)?;
        recombine_modular(f, pieces, &p.power(exponent), steps)
    })
}

type Approximation = fn(&IntegerPoly, usize, &Monitor) -> Result<ApproximateFactorization>;

fn recombine_approximate(
    f: &IntegerPoly,
    approximate: Approximation,
    steps: &mut Steps,
) -> Result<Factorization<IntegerPoly>> {
    factor_by(f, steps, |f, steps| {
        Limits::require(
            "the number of subsets",
            2u64.saturating_pow(f.deg() as u32 / 2),
            CANDIDATES,
        )?;
        // Multiplying out magnifies an error by less than this, so that rounding comes out right.
        let magnification = (range(&f, steps)? * f.lead()) << (2 * f.deg());
        let places = exponent_above(&10.into(), &magnification);
        let factors = approximate(&f, places, steps.monitor())?;
        note!(steps, Image, places, factors => Value::list(&factors.printed_factors());
            "To {places} places, enough to round their products correctly, the factors are \
            ${,factors}$.");
        let pieces = factors.factors().iter().map(|(coefficients, _)| {
            let (re, im): (Vec<Rational>, Vec<Rational>) =
                coefficients.iter().map(|ball| ball.midpoint()).unzip();
            [Poly::monomial(1.into(), re.len()) + Poly::new(re), Poly::new(im)]
        });
        recombine(f, pieces.collect(), steps, |f, subset| {
            let lead = [Poly::constant(Rational::from(f.lead().clone())), Poly::default()];
            let [re, _] =
                subset.iter().fold(lead, |[a, b], [c, d]| [&a * c - &b * d, a * d + b * c]);
            re.map(&(), Rational::round).primitive_part()
        })
    })
}

/// Factors by rounding products of the linear factors over C.
pub fn recombine_complex_roots(
    f: &IntegerPoly,
    steps: &mut Steps,
) -> Result<Factorization<IntegerPoly>> {
    recombine_approximate(f, ApproximateFactorization::over_complexes, steps)
}

/// Factors by rounding products of the linear and quadratic factors over R.
pub fn recombine_real_factors(
    f: &IntegerPoly,
    steps: &mut Steps,
) -> Result<Factorization<IntegerPoly>> {
    recombine_approximate(f, ApproximateFactorization::over_reals, steps)
}

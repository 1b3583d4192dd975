//! Factoring over Z by searching through finitely many candidates.

use alloc::vec;
use alloc::vec::Vec;

use super::lifting::{CANDIDATES, recombine};
use super::record::{Steps, Value, note};
use super::splitting::factor_one_by_one;
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Result};
use crate::domain::{Integer, Rational, primes};
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::Poly;
use crate::structure::{FactorialRing, Factorization, GcdDomain, IntegralDomain, Ring};

fn require_few(candidates: &Integer) -> Result<()> {
    Limits::require("the number of candidates", candidates.to_u64().unwrap_or(u64::MAX), CANDIDATES)
}

/// Factors an integer by the primes up to the square root of what is left.
pub(crate) fn trial_division(n: &Integer, steps: &mut Steps) -> Result<Factorization<Integer>> {
    Factorization::require_nonzero(n)?;
    let (mut rest, mut factors) = (n.abs(), Vec::new());
    for p in primes::ascending_from(2).map(|field| field.get()) {
        if Integer::from(p * p) > rest {
            break;
        }
        Limits::require("the largest trial divisor", p, CANDIDATES)?;
        steps.monitor().check()?;
        let (before, mut k) = (rest.clone(), 0usize);
        while rest.rem_word(p) == 0 {
            (rest, k) = (rest / Integer::from(p), k + 1);
        }
        if k > 0 {
            let template = match k {
                1 => "The least prime that divides is {p}: ${before} = {p}*{rest}$.",
                _ => "The least prime that divides is {p}: ${before} = {p}^{multiplicity}*{rest}$.",
            };
            note!(steps, Split, p, multiplicity = k, rest; template, before);
            factors.push((p.into(), k));
        }
    }
    if !rest.is_one() {
        note!(steps, Split, p = rest;
            "No prime up to its square root divides ${p}$, so it is prime.");
        factors.push((rest, 1));
    }
    Ok(Factorization::new(n.unit_part(), factors))
}

/// The positive divisors of a number that is not zero.
fn divisors(n: &Integer, steps: &Steps) -> Result<Vec<Integer>> {
    let primes = n.factor_with(steps.monitor())?.into_parts().1;
    require_few(&primes.iter().map(|(_, k)| Integer::from(k + 1)).product())?;
    let times_powers = |known: Vec<Integer>, (p, k): &(Integer, usize)| {
        (0..=*k).flat_map(|e| known.iter().map(move |d| d * p.power(e))).collect()
    };
    let mut divisors = primes.iter().fold(vec![Integer::ONE], times_powers);
    divisors.arrange();
    Ok(divisors)
}

fn signed(numbers: Vec<Integer>) -> Vec<Integer> {
    numbers.into_iter().flat_map(|n| [n.clone(), -n]).collect()
}

/// The first answer that `test` gives on a choice of one item from each list.
fn search<T>(
    lists: &[Vec<Integer>],
    steps: &mut Steps,
    mut test: impl FnMut(Vec<Integer>) -> Option<T>,
) -> Result<Option<T>> {
    let candidates = lists.iter().map(|list| Integer::from(list.len())).product();
    note!(steps, Bound, candidates; "There are ${candidates}$ candidates to try.");
    require_few(&candidates)?;
    for mut index in 0..lists.iter().map(Vec::len).product() {
        steps.monitor().check()?;
        let mut pick = |list: &Vec<Integer>| {
            let item = list[index % list.len()].clone();
            index /= list.len();
            item
        };
        if let Some(found) = test(lists.iter().map(&mut pick).collect()) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The distinct rational roots in rising order. A root `p/q` in lowest terms has `p` dividing the
/// lowest coefficient and `q` the leading one.
pub fn rational_roots(f: &Poly<Integer>, steps: &mut Steps) -> Result<Vec<Rational>> {
    if f.is_zero() {
        return Err(Error::Undefined("every number is a root of zero"));
    }
    let lists =
        [signed(divisors(&f.coefficient(f.valuation()), steps)?), divisors(f.lead(), steps)?];
    note!(steps, Choose, p => Value::list(&lists[0]), q => Value::list(&lists[1]);
        "In a root $p/q$ in lowest terms, $p$ divides the lowest coefficient and $q$ the leading \
        one. \
        So $p$ is among ${,p}$, and $q$ among ${,q}$.");
    let mut roots = if f.valuation() > 0 { vec![Rational::default()] } else { Vec::new() };
    search(&lists, steps, |pair| {
        let x = Rational::new(pair[0].clone(), pair[1].clone()).ok()?;
        roots.extend(
            (*x.denominator() == pair[1] && f.evaluate_in(&x, |c| c.clone().into()).is_zero())
                .then_some(x),
        );
        None::<()>
    })?;
    roots.arrange();
    let template = if roots.is_empty() {
        "None of them is a root."
    } else {
        "Substituting each leaves the roots ${,roots}$."
    };
    note!(steps, Split, roots => Value::list(&roots); template);
    Ok(roots)
}

/// A prime that proves `f` irreducible over Q by Eisenstein's criterion: it divides every coefficient
/// but the leading one, and its square does not divide the constant term. `None` proves nothing.
pub fn eisenstein(f: &Poly<Integer>, steps: &mut Steps) -> Result<Option<Integer>> {
    let gcd = f.truncated(f.deg()).content();
    note!(steps, Split, gcd;
        "The coefficients below the leading one have the gcd ${gcd}$, so only its primes can \
        serve.");
    if gcd.is_zero() {
        return Ok(None);
    }
    for (p, _) in gcd.factor_with(steps.monitor())?.into_parts().1 {
        if !p.divides(f.lead()) && !p.square().divides(&f.coefficient(0)) {
            note!(steps, Choose, p;
                "The prime ${p}$ does not divide the leading coefficient, nor its square the \
                constant term. \
                By Eisenstein's criterion the polynomial is irreducible over Q.");
            return Ok(Some(p));
        }
        note!(steps, Discard, p;
            "The prime ${p}$ divides the leading coefficient, or its square the constant term.");
    }
    Ok(None)
}

/// Factors by trying every polynomial under the Landau-Mignotte bound, lowest degree first.
pub fn bounded_search(
    f: &Poly<Integer>,
    steps: &mut Steps,
) -> Result<Factorization<Poly<Integer>>> {
    factor_one_by_one(f, steps, |f, steps| {
        if f.valuation() > 0 {
            return Ok(Some(Poly::x()));
        }
        for degree in 1..=f.deg() / 2 {
            let bound = f.landau_mignotte_bound(degree);
            note!(steps, Bound, degree, coefficients = bound;
                "A factor of degree {degree} has no coefficient above ${coefficients}$ in size.");
            require_few(&(&bound << 1).power(degree - 1))?;
            let mut lists = vec![signed(divisors(&f.coefficient(0), steps)?)];
            lists.extend(
                (1..degree).map(|_| {
                    bound.to_i64().map_or(vec![], |b| (-b..=b).map(Integer::from).collect())
                }),
            );
            lists.push(divisors(f.lead(), steps)?);
            if let Some(factor) = search(&lists, steps, |coefficients| {
                Some(Poly::new(coefficients)).filter(|g| g.divides(f))
            })? {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    })
}

/// Kronecker's method: the values of a factor divide those of `f`, and `d + 1` values determine a
/// factor of degree `d`.
pub fn kronecker(f: &Poly<Integer>, steps: &mut Steps) -> Result<Factorization<Poly<Integer>>> {
    factor_one_by_one(f, steps, |f, steps| {
        let mut points: Vec<_> = (-(f.deg() as i64)..=f.deg() as i64)
            .map(|x| (f.evaluate(&x.into()), Integer::from(x)))
            .collect();
        points.arrange_by(|a, b| a.0.cmp_abs(&b.0));
        if points[0].0.is_zero() {
            return Ok(Some(Poly::linear(&points[0].1)));
        }
        for degree in 1..=f.deg() / 2 {
            let (values, xs): (Vec<_>, Vec<_>) = points[..=degree].iter().cloned().unzip();
            note!(steps, Choose, degree, points => Value::list(&xs), values => Value::list(&values);
                "At ${,points}$ the values are ${,values}$. A factor of degree {degree} \
                interpolates divisors of those.");
            // A factor's sign is free, so its first value may be taken positive.
            let choices = |(i, value)| {
                divisors(value, steps).map(|list| if i == 0 { list } else { signed(list) })
            };
            let lists = values.iter().enumerate().map(choices).collect::<Result<Vec<_>>>()?;
            let factor = search(&lists, steps, |ys| {
                interpolate(&xs, ys).filter(|g| g.deg() == degree && g.divides(f))
            })?;
            if let Some(factor) = factor {
                return Ok(Some(factor.normalized()));
            }
        }
        Ok(None)
    })
}

/// Newton's divided differences, which are all integers exactly if the polynomial's coefficients are.
fn interpolate(xs: &[Integer], mut ys: Vec<Integer>) -> Option<Poly<Integer>> {
    use crate::structure::CommutativeRing;
    for width in 1..xs.len() {
        for i in (width..xs.len()).rev() {
            ys[i] = (&ys[i] - &ys[i - 1]).checked_div(&(&xs[i] - &xs[i - width]))?;
        }
    }
    Some(
        xs.iter()
            .zip(ys)
            .rev()
            .fold(Poly::default(), |g, (x, y)| g * Poly::linear(x) + Poly::constant(y)),
    )
}

/// Kronecker's substitution `x_i -> t^(d^i)` is one-to-one on polynomials of degrees below `d`, so
/// the factors of `f` are among the products of the factors of its image.
pub fn kronecker_multivariate<V: VariableSet>(
    f: &MPoly<Integer, V>,
    steps: &mut Steps,
) -> Result<Factorization<MPoly<Integer, V>>> {
    kronecker_within(f, CANDIDATES, steps)
}

/// The same, unless the factors of the image have more than so many subsets.
pub(crate) fn kronecker_within<V: VariableSet>(
    f: &MPoly<Integer, V>,
    subsets: u64,
    steps: &mut Steps,
) -> Result<Factorization<MPoly<Integer, V>>> {
    const IMAGE_DEGREE: u64 = 1000;
    Factorization::require_nonzero(f)?;
    let ((content, primitive), count) = (f.split_content(), f.variables().count() as u32);
    let d = u64::from(f.degrees().into_iter().max().unwrap_or(0)) + 1;
    Limits::require("the degree after substituting", d.saturating_pow(count), IMAGE_DEGREE)?;
    let powers: Vec<_> =
        (0..count).map(|i| Poly::monomial(Integer::ONE, d.pow(i) as usize)).collect();
    let image = primitive.evaluate_in(&powers, |c| Poly::constant(c.clone()))?;
    let pieces: Vec<_> = image
        .factor_with(steps.monitor())?
        .into_parts()
        .1
        .into_iter()
        .flat_map(|(g, k)| vec![g; k])
        .collect();
    Limits::require("the number of subsets", 2u64.saturating_pow(pieces.len() as u32), subsets)?;
    note!(steps, Image, d, image, factors => Value::list(&pieces);
        "Replace the variables by the powers $1, {d}, {d}^2$ and so on of a single one. The image \
        ${image}$ has the factors ${,factors}$.");
    let factors = recombine(primitive, pieces, steps, |_, subset| {
        let product: Poly<Integer> = subset.iter().copied().product();
        let terms = (0u64..)
            .zip(product.into_coefficients())
            .map(|(k, c)| ((0..count).map(|i| (k / d.pow(i) % d) as u32).collect::<Vec<_>>(), c));
        MPoly::from_terms(terms, &f.context()).expect("each term has every exponent").normalized()
    })?;
    Ok(Factorization::new(
        f.constant(content),
        factors.into_iter().map(|factor| (factor, 1)).collect(),
    ))
}

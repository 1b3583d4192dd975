//! Factoring over number fields and over Z\[i\].

use alloc::vec;
use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::integer_poly::over_field;
use super::multivariate::lifting::Separable;
use super::multivariate::{factor_by, through_sparse};
use super::trager::{self, SimpleExtension, cut, shifts};
use crate::base::{Monitor, Result, Rng};
use crate::domain::{Fp, Gaussian, Integer, QuotientContext, Rational};
use crate::gcd::number_field::lifted;
use crate::mpoly::MPoly;
use crate::poly::{Extension, Poly};
use crate::structure::{CommutativeRing, GcdDomain, Ring, bulk};
use crate::thresholds::poly::{LIFTED_FIELD_DEGREE, LIFTED_TERMS, NORM_FIELD_RATIO};

/// Lines that are tried before Trager's algorithm takes over.
const LIFTING_ROUNDS: u32 = 4;

type Number = Extension<Rational>;

impl FactorsPolynomials for Number {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        let mut factors = Vec::new();
        for (part, multiplicity) in f.squarefree()?.into_parts().1 {
            factors.extend(dense(&part, monitor)?.into_iter().map(|g| (g, multiplicity)));
        }
        Ok(factors)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        factor_by(f, monitor, &|&Separable { f, .. }| {
            let is_large =
                f.base().modulus().deg() >= LIFTED_FIELD_DEGREE || f.term_count() >= LIFTED_TERMS;
            let mut rounds = (0..if is_large { LIFTING_ROUNDS } else { 0 })
                .map(|round| by_lifting(f, round, monitor));
            Some(rounds.find_map(Result::transpose).unwrap_or_else(|| trager::split(f, monitor)))
        })
    }
}

/// The values on the line through a point of the minor variables.
fn on_line<F: CommutativeRing>(f: &MPoly<F>, point: &[u64]) -> Poly<F> {
    let fix = |g: MPoly<F>, (variable, &x)| g.evaluate_at(variable, &F::from_u64_in(x, f.base()));
    (1..).zip(point).fold(f.clone(), fix).collapsed(0)
}

/// Factors `f`, which is as [`Separable`] says, on a line. Modulo a prime, a factor is the product of
/// those that lie over one on the line, and that proves it irreducible. `None` for an unlucky line.
fn by_lifting(
    f: &MPoly<Number>,
    round: u32,
    monitor: &Monitor,
) -> Result<Option<Vec<MPoly<Number>>>> {
    let mut rng = Rng::new(round.into());
    let point: Vec<_> =
        (1..f.variables().count()).map(|_| 2 + rng.below(32 << (4 * round))).collect();
    let line = on_line(f, &point);
    if f.degree_in(0) != Some(line.deg() as u32) || line.gcd(&line.derivative()).deg() > 0 {
        return Ok(None);
    }
    let (parts, mut factors, mut rest) = (dense(&line.monic(), monitor)?, Vec::new(), f.clone());
    let rationals = f.coefficients().iter().flat_map(|c| c.value().coefficients());
    let bits = rationals.map(|x| x.numerator().bits() + x.denominator().bits()).max().unwrap_or(0);
    let primes = (4 + bits * f.base().modulus().deg() / 30) << round;
    let above = |[whole, part]: [MPoly<Extension<Fp>>; 2]| {
        let (part, all) =
            (part.collapsed(0), whole.factor_up_to_content_with(monitor).ok()?.into_parts().1);
        let is_above = |g: &MPoly<Extension<Fp>>| {
            g.degree_in(0) > Some(0) && on_line(g, &point).divides(&part)
        };
        let product =
            bulk::product(all.into_iter().map(|(g, _)| g).filter(is_above), &whole.context());
        (product.degree_in(0) == Some(part.deg() as u32)).then(|| product.monic())
    };
    for part in &parts[1..] {
        monitor.report("lifting factors", factors.len(), Some(parts.len()))?;
        let is_factor =
            |g: &MPoly<Number>| g.divides(&rest) && on_line(g, &point).monic() == part.monic();
        let Some(factor) = lifted([&rest, &f.with_poly(part, 0)], primes, &above, &is_factor)
        else {
            return Ok(None);
        };
        rest = rest.exact_div(&factor);
        factors.push(factor);
    }
    factors.push(rest);
    Ok(Some(factors))
}

impl SimpleExtension for Number {
    type Base = Rational;

    fn generator(field: &Self::Context) -> Self {
        Self::generator(field)
    }

    fn minimal_polynomial(field: &Self::Context) -> Poly<Rational> {
        field.modulus().clone()
    }

    fn representative(&self) -> Poly<Rational> {
        self.value().clone()
    }

    fn embed(c: Rational, field: &Self::Context) -> Self {
        Self::embed(c, field)
    }
}

/// The factors of a monic squarefree polynomial.
fn dense(f: &Poly<Number>, monitor: &Monitor) -> Result<Vec<Poly<Number>>> {
    if f.deg() == 1 {
        Ok(vec![f.clone()])
    } else if f.valuation() > 0 {
        Ok([vec![Poly::x_in(&f.context())], dense(&f.shifted_down(1), monitor)?].concat())
    } else if f.deg() * NORM_FIELD_RATIO <= f.context().modulus().deg() {
        by_norm(f, monitor)
    } else {
        over_field::factor(f, monitor)
    }
}

/// Trager's algorithm, with the norm from power sums.
fn by_norm(f: &Poly<Number>, monitor: &Monitor) -> Result<Vec<Poly<Number>>> {
    let field = f.context();
    for shift in shifts::<Number>(&field) {
        monitor.check()?;
        let shifted = f.taylor_shift(&-&shift);
        let norm = shifted.monic_norm();
        if norm.gcd(&norm.derivative()).deg() == 0 {
            let parts = norm.factor_up_to_content_with(monitor)?.into_parts().1;
            let parts =
                parts.iter().map(|(g, _)| g.map(&field, |c| Number::embed(c.clone(), &field)));
            return Ok(cut(shifted, parts, monitor)?
                .iter()
                .map(|g| g.taylor_shift(&shift))
                .collect());
        }
    }
    unreachable!("the shifts are endless")
}

/// By Gauss's lemma, from the factors over Q(i).
impl FactorsPolynomials for Gaussian {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        through_sparse(f, monitor)
    }

    fn factor_sparse(f: &MPoly<Self>, monitor: &Monitor) -> Result<Vec<(MPoly<Self>, usize)>> {
        let field =
            QuotientContext::new_unchecked(&Poly::new([1, 0, 1].map(Rational::from).into()));
        let number = |z: &Self| {
            Number::new(Poly::new(vec![z.re().clone().into(), z.im().clone().into()]), &field)
        };
        let integral = |g: &MPoly<Number>| {
            let parts = g.coefficients().iter().flat_map(|c| c.value().coefficients());
            let scale =
                Rational::from(parts.fold(Integer::ONE, |lcm, part| lcm.lcm(part.denominator())));
            let part = |c: &Number, k| (c.value().coefficient(k) * &scale).floor();
            g.map(&(), |c| Self::new(part(c, 0), part(c, 1))).primitive_part()
        };
        let factors = Number::factor_sparse(&f.map(&field, number), monitor)?;
        Ok(factors.iter().map(|(g, k)| (integral(g), *k)).collect())
    }
}

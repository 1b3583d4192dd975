//! Factoring over number fields by Trager's algorithm: where the norm of `f(x - k*a)` is squarefree,
//! its factors over Q cut out those of `f` by gcds.

use alloc::vec;
use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::multivariate::factor_by;
use crate::base::{Monitor, Result};
use crate::domain::Rational;
use crate::mpoly::{MPoly, Variables};
use crate::poly::{Extension, Poly};
use crate::structure::{GcdDomain, Ring};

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
        factor_by(f, monitor, &|separable| Some(sparse(separable.f, monitor)))
    }
}

/// 0, a, -a, 2a, and so on. All but finitely many make the norm squarefree.
fn shifts(field: &<Number as Ring>::Context) -> impl Iterator<Item = Number> {
    let multiple = |k: i64| Number::from_i64_in(if k % 2 == 0 { -k / 2 } else { k / 2 + 1 }, field);
    (0..).map(move |k| multiple(k) * Number::generator(field))
}

/// The gcds of `f` with the divisors, which are as many as its factors. The last is what is left.
fn cut<P: GcdDomain>(
    mut f: P,
    divisors: impl ExactSizeIterator<Item = P>,
    monitor: &Monitor,
) -> Result<Vec<P>> {
    let (count, mut factors) = (divisors.len(), Vec::new());
    for divisor in divisors.take(count - 1) {
        monitor.report("factors over the number field", factors.len(), Some(count))?;
        let factor = f.gcd(&divisor);
        f = f.exact_div(&factor);
        factors.push(factor);
    }
    factors.push(f);
    Ok(factors)
}

fn dense(f: &Poly<Number>, monitor: &Monitor) -> Result<Vec<Poly<Number>>> {
    if f.deg() == 1 {
        return Ok(vec![f.clone()]);
    }
    let field = f.context();
    for shift in shifts(&field) {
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

/// The resultant with the field's modulus, in the generator.
fn norm(f: &MPoly<Number>) -> MPoly<Rational> {
    let model = MPoly::<Rational>::empty(&(), &Variables::lex(f.variables().count()));
    let modulus = f.base().modulus();
    let layer = |i: usize| {
        model.with_terms(f.terms().map(|(e, c)| (e, c.value().coefficient(i))).collect())
    };
    let layers = Poly::from_vec((0..modulus.deg()).map(layer).collect(), &model.context());
    modulus.map(&model.context(), |c| model.constant(c.clone())).resultant(&layers)
}

/// Needs a polynomial under lex that is separable in variable 0 and has no content in it.
fn sparse(f: &MPoly<Number>, monitor: &Monitor) -> Result<Vec<MPoly<Number>>> {
    let field = f.base();
    let moved =
        |g: &MPoly<Number>, shift: Number| g.substitute(0, &(g.variable(0) + g.constant(shift)));
    for shift in shifts(field) {
        monitor.check()?;
        let shifted = moved(f, -&shift);
        let norm = norm(&shifted);
        if norm.gcd(&norm.derivative(0)).is_constant() {
            let parts = norm.factor_up_to_content_with(monitor)?.into_parts().1;
            let parts = parts.iter().map(|(g, _)| {
                f.with_terms(g.terms().map(|(e, c)| (e, Number::embed(c.clone(), field))).collect())
            });
            return Ok(cut(shifted, parts, monitor)?
                .iter()
                .map(|g| moved(g, shift.clone()))
                .collect());
        }
    }
    unreachable!("the shifts are endless")
}

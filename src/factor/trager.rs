//! Factoring over a simple extension by Trager's algorithm: where the norm of `f(x - k*a)` is
//! squarefree, its factors over the base cut out those of `f` by gcds.

use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::multivariate::factor_by;
use crate::base::{Error, Monitor, Result};
use crate::mpoly::{MPoly, Variables};
use crate::poly::Poly;
use crate::structure::{Field, GcdDomain, Ring};

/// A field that is made by adjoining one root to another.
pub(crate) trait SimpleExtension: Field + FactorsPolynomials {
    type Base: FactorsPolynomials;

    fn generator(field: &Self::Context) -> Self;
    fn minimal_polynomial(field: &Self::Context) -> Poly<Self::Base>;
    /// This as a polynomial in the generator.
    fn representative(&self) -> Poly<Self::Base>;
    fn embed(c: Self::Base, field: &Self::Context) -> Self;
}

/// 0, a, -a, 2a, and so on. In characteristic zero, all but finitely many make the norm squarefree.
pub(super) fn shifts<K: SimpleExtension>(field: &K::Context) -> impl Iterator<Item = K> {
    let multiple = |k: i64| K::from_i64_in(if k % 2 == 0 { -k / 2 } else { k / 2 + 1 }, field);
    (0..).map(move |k| multiple(k) * K::generator(field))
}

/// The gcds of `f` with the divisors, which are as many as its factors. The last is what is left.
pub(super) fn cut<P: GcdDomain>(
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

/// The irreducible factors of a primitive polynomial.
pub(crate) fn factor_sparse<K: SimpleExtension>(
    f: &MPoly<K>,
    monitor: &Monitor,
) -> Result<Vec<(MPoly<K>, usize)>> {
    factor_by(f, monitor, &|separable| Some(split(separable.f, monitor)))
}

/// The same in one variable, for a field without a quicker norm.
pub(crate) fn factor_dense_by_norms<K: SimpleExtension>(
    f: &Poly<K>,
    monitor: &Monitor,
) -> Result<Vec<(Poly<K>, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in f.squarefree()?.into_parts().1 {
        let found = split(&MPoly::from_dense(&part), monitor)?;
        factors.extend(found.iter().map(|g| (g.collapsed(0).monic(), multiplicity)));
    }
    Ok(factors)
}

/// The resultant with the field's modulus, in the generator.
fn norm<K: SimpleExtension>(f: &MPoly<K>) -> MPoly<K::Base> {
    let modulus = K::minimal_polynomial(f.base());
    let model = MPoly::<K::Base>::empty(&modulus.context(), &Variables::lex(f.variables().count()));
    let terms: Vec<_> = f.terms().map(|(e, c)| (e, c.representative())).collect();
    let layer = |i: usize| {
        model.with_terms(terms.iter().map(|(e, c)| (e.clone(), c.coefficient(i))).collect())
    };
    let layers = Poly::from_vec((0..modulus.deg()).map(layer).collect(), &model.context());
    modulus.map(&model.context(), |c| model.constant(c.clone())).resultant(&layers)
}

/// Needs a polynomial under lex that is separable in variable 0 and has no content in it.
pub(super) fn split<K: SimpleExtension>(f: &MPoly<K>, monitor: &Monitor) -> Result<Vec<MPoly<K>>> {
    let field = f.base();
    if f.degree_in(0) == Some(1) {
        return Ok(alloc::vec![f.clone()]);
    }
    let moved = |g: &MPoly<K>, shift: K| g.substitute(0, &(g.variable(0) + g.constant(shift)));
    // In characteristic p the shifts repeat after p of them.
    let count = K::characteristic(field)
        .to_u64()
        .filter(|&p| p > 0)
        .map_or(usize::MAX, |p| p.min(64) as usize);
    for shift in shifts::<K>(field).take(count) {
        monitor.check()?;
        let shifted = moved(f, -shift.clone());
        let norm = norm(&shifted);
        if norm.gcd(&norm.derivative(0)).is_constant() {
            let parts = norm.factor_up_to_content_with(monitor)?.into_parts().1;
            let parts = parts.iter().map(|(g, _)| {
                f.with_terms(g.terms().map(|(e, c)| (e, K::embed(c.clone(), field))).collect())
            });
            return Ok(cut(shifted, parts, monitor)?
                .iter()
                .map(|g| moved(g, shift.clone()))
                .collect());
        }
    }
    Err(Error::Unsupported("no norm is squarefree over this extension of positive characteristic"))
}

//! Factoring over number fields and over Z\[i\].

use alloc::vec;
use alloc::vec::Vec;

use super::FactorsPolynomials;
use super::multivariate::through_sparse;
use super::trager::{self, SimpleExtension, cut, shifts};
use crate::base::{Monitor, Result};
use crate::domain::{Gaussian, Integer, QuotientContext, Rational};
use crate::mpoly::MPoly;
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
        trager::factor_sparse(f, monitor)
    }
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

/// Trager's algorithm, with the norm from power sums.
fn dense(f: &Poly<Number>, monitor: &Monitor) -> Result<Vec<Poly<Number>>> {
    if f.deg() == 1 {
        return Ok(vec![f.clone()]);
    }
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

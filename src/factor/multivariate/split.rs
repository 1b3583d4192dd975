//! Splitting a polynomial by contents and derivatives into separable parts.

use alloc::vec;
use alloc::vec::Vec;

use super::lifting::{Found, Separable};
use crate::base::{Error, Monitor, Result};
use crate::factor::FactorsPolynomials;
use crate::gcd::multivariate::content_in;
use crate::gcd::multivariate::shape::{Renaming, Shape, has_small_planes};
use crate::mpoly::MPoly;
use crate::structure::specialize::Task;
use crate::structure::{FiniteField, GcdDomain, Ring};

/// Coprime squarefree parts: each with its multiplicity, and a variable in which it is separable and
/// has no content.
pub(super) type Parts<R> = Vec<(MPoly<R>, usize, usize)>;

/// The `p`-th root of a polynomial in `p`-th powers, in characteristic `p`.
struct Root<'a, R: Ring>(&'a MPoly<R>, u32);

impl<R: GcdDomain> Task<R> for Root<'_, R> {
    type Output = Result<MPoly<R>>;

    fn general(self) -> Self::Output {
        Err(Error::Unsupported("an inseparable factor over an infinite ring"))
    }

    fn finite_field(self) -> Self::Output
    where
        R: FiniteField,
    {
        let Self(f, p) = self;
        let roots = f.map(f.base(), R::frobenius_inverse);
        Ok(roots.remapped(f.variables(), |old, new| {
            new.iter_mut().zip(old).for_each(|(new, e)| *new = e / p)
        }))
    }
}

/// The parts of a primitive polynomial.
pub(super) fn separable_parts<R: GcdDomain>(f: &MPoly<R>, monitor: &Monitor) -> Result<Parts<R>> {
    let lowest = f.table().fold(u32::MAX, u32::min);
    let powers = lowest.iter().enumerate().filter(|(_, power)| **power > 0);
    let mut parts: Parts<R> =
        powers.map(|(v, &power)| (f.variable(v), power as usize, v)).collect();
    let p = R::characteristic(f.base()).to_u64().and_then(|p| u32::try_from(p).ok()).unwrap_or(0);
    let mut pending = vec![(f.clone().without_monomial(), 1)];
    while let Some((f, scale)) = pending.pop() {
        if f.is_constant() {
            continue;
        }
        monitor.check()?;
        let shape = Shape::new(&f);
        let separable = (0..lowest.len()).filter(|&v| !shape.stride(v, 0).is_multiple_of(p));
        let Some(main) =
            separable.min_by_key(|&v| (shape.span(v) > 1, shape.lead_terms[v], shape.span(v)))
        else {
            pending.push((R::specialize(Root(&f, p))?, scale * p as usize));
            continue;
        };
        let degree = shape.span(main);
        drop(shape);
        let content = content_in(&f, main);
        let f = if content.is_one() { f } else { f.exact_div(&content) };
        // Musser's algorithm. It leaves the factors whose derivative vanishes, or whose multiplicity
        // is a multiple of the characteristic.
        let mut repeated = if degree > 1 { f.gcd(&f.derivative(main)) } else { f.to_one() };
        let mut distinct = if repeated.is_one() { f } else { f.exact_div(&repeated) };
        for multiplicity in 1.. {
            monitor.check()?;
            let higher = distinct.gcd(&repeated);
            if higher.is_one() {
                parts.push((distinct, scale * multiplicity, main));
                break;
            }
            parts.push((distinct.exact_div(&higher), scale * multiplicity, main));
            (repeated, distinct) = (repeated.exact_div(&higher), higher);
        }
        pending.extend([(content, scale), (repeated, scale)]);
    }
    parts.retain(|(part, ..)| !part.is_constant());
    Ok(parts)
}

/// The irreducible factors of a primitive polynomial. `lift` is the coefficient ring's method for a
/// separable one in several variables.
pub(crate) fn factor_by<R: FactorsPolynomials>(
    f: &MPoly<R>,
    monitor: &Monitor,
    lift: &dyn Fn(&Separable<'_, R>) -> Found<R>,
) -> Result<Vec<(MPoly<R>, usize)>> {
    let (mut factors, origin) = (Vec::new(), vec![0; f.variables().count()]);
    for (part, multiplicity, main) in separable_parts(f, monitor)? {
        let shape = Shape::new(&part);
        if shape.highest[main] == 1 {
            factors.push((part, multiplicity));
            continue;
        }
        let minors = (0..origin.len()).filter(|&v| v != main && shape.span(v) > 0);
        let renaming = Renaming([main].into_iter().chain(minors).map(|v| (v, 1)).collect());
        let own = renaming.apply(&part, &shape);
        let irreducibles = if renaming.0.len() == 1 {
            R::factor_primitive(&own.to_poly(0)?.normalized(), monitor)?
                .iter()
                .map(|(g, _)| own.with_poly(g, 0))
                .collect()
        } else if has_small_planes(
            &renaming.0.iter().map(|&(v, _)| shape.span(v)).collect::<Vec<_>>(),
        ) {
            let leads = factor_by(&own.main_lead().primitive_part(), monitor, lift)?;
            let leads = leads.into_iter().map(|(lead, _)| lead).collect();
            lift(&Separable { f: &own, leads, monitor })
                .ok_or(Error::Unsupported("the factors could not be lifted"))??
        } else {
            return Err(Error::Unsupported(
                "the degrees are too high for lifting in two variables",
            ));
        };
        factors.extend(
            irreducibles.iter().map(|g| (renaming.undo(g, f.variables(), &origin), multiplicity)),
        );
    }
    Ok(factors)
}

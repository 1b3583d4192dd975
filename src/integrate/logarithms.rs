//! The logarithms of an integral: the residue criterion, Lazard, Rioboo and Trager's subresultants,
//! and Rioboo's continuous arctangents. Everything here is in the real form of the tower.

use alloc::vec;
use alloc::vec::Vec;

use super::attempt::{Attempt, Plan, UNVERIFIED};
use super::radicals::power_part;
use super::term::{RootSum, Term};
use super::tower::{Element, Generator, Kind, Polynomial, ROOT, Tower, to_rational};
use crate::base::{Error, Result};
use crate::domain::Rational;
use crate::poly::{Poly, Subresultants};
use crate::structure::Ring;

impl Tower {
    /// Terms whose derivatives have the poles of `f` in `g`, which are simple; `None` if a residue is
    /// not constant, and so the integral not elementary.
    pub(super) fn logarithms(
        &self,
        f: &Element,
        g: &Generator,
        plan: &mut Plan,
    ) -> Attempt<Option<Vec<Term>>> {
        let [numerator, denominator] = self.split(f, g.variable);
        let (slope, mut terms) = (self.derive_poly(&denominator, g), Vec::new());
        let t = self.variable(g.variable);
        for factor in self.real_factors(f.denominator(), g.variable)? {
            let (q, argument) =
                (self.univariate(&factor, g.variable).monic(), Element::from(factor));
            let is_special = match g.kind {
                Kind::Exp(_) => argument == t,
                Kind::Turn(_) => argument == t.square() + self.integer(1),
                _ => false,
            };
            if is_special {
                continue;
            }
            // The residue at a root of q is a / b there.
            let (a, b) = (numerator.remainder(&q), slope.remainder(&q));
            let c = a.lead() / b.lead();
            if b.clone().scale(&c) != a {
                let Some(found) =
                    self.conjugate_logarithms(&argument, [q, a, b], g.variable, plan)?
                else {
                    return Ok(None);
                };
                terms.extend(found);
            } else if self.is_constant(&c) {
                terms.push(Term::Log { c, argument });
            } else {
                return Ok(None);
            }
        }
        Ok(Some(terms))
    }

    /// The distinct factors of a real polynomial that are irreducible among the real ones.
    fn real_factors(&self, p: &Polynomial, variable: usize) -> Result<Vec<Polynomial>> {
        let (mut pending, mut real) = (self.factors(p, variable)?, Vec::new());
        while let Some((factor, _)) = pending.pop() {
            let mirror = self.conjugate_coefficients(&factor);
            pending.retain(|(other, _)| *other != mirror);
            real.push(if mirror == factor { factor } else { factor * mirror });
        }
        real.reverse();
        Ok(real)
    }

    /// The terms for an irreducible `q` whose residues `a / b` are not all the same.
    fn conjugate_logarithms(
        &self,
        norm: &Element,
        [q, a, b]: [Poly<Element>; 3],
        variable: usize,
        plan: &mut Plan,
    ) -> Attempt<Option<Vec<Term>>> {
        let pencil = (&a - b.clone().scale(&self.variable(ROOT))).clear_denominators().0;
        let first = q.clear_denominators().0;
        let sequence: Vec<_> =
            [pencil.clone()].into_iter().chain(Subresultants::new(&first, &pencil)).collect();
        // The resultant is a power of the residues' minimal polynomial, as q is irreducible. After a
        // gap in the degrees the last remainder has other factors too.
        let resultant = match &sequence[..] {
            [.., before, last] if before.deg() == 1 => last.coefficient(0),
            _ => first.resultant(&pencil),
        };
        let resultant = self.univariate(&resultant, ROOT);
        let minimal = (&resultant / resultant.gcd(&resultant.derivative())).monic();
        if !minimal.coefficients().iter().all(|c| self.is_constant(c)) {
            return Ok(None);
        }
        if minimal.deg() > 2 {
            for (c, index) in [&minimal, &q].into_iter().flat_map(splitting_radicals) {
                plan.adjoin(&self.radicals, &c, index)?;
            }
        }
        let mut sum = RootSum {
            minimal,
            weight: self.variable(ROOT),
            argument: q.clone(),
            variable,
            norm: q.clone(),
        };
        let degree = q.deg() / sum.minimal.deg();
        if degree == 1 && q.deg() > 2 && q.coefficients().iter().all(|c| self.is_constant(c)) {
            // Summing over the poles themselves gives smaller coefficients than over the residues.
            let residue = (a * b.inverse_mod(&q).ok_or(Error::NotInvertible)?).remainder(&q);
            (sum.minimal, sum.weight, sum.argument) =
                (q, self.join(&residue, ROOT), Poly::linear(&self.variable(ROOT)));
            return Ok(Some(vec![Term::RootSum(sum)]));
        }
        let gcd = sequence
            .iter()
            .find(|s| s.deg() == degree)
            .ok_or(Error::Unsupported(UNVERIFIED))?
            .primitive_part();
        let inverse = self
            .univariate(gcd.lead(), ROOT)
            .inverse_mod(&sum.minimal)
            .ok_or(Error::NotInvertible)?;
        sum.argument = gcd.map(&self.context, |c| {
            self.join(&(self.univariate(c, ROOT) * &inverse).remainder(&sum.minimal), ROOT)
        });
        Ok(Some(if sum.minimal.deg() == 2 {
            self.quadratic_terms(&sum, norm)?
        } else {
            vec![Term::RootSum(sum)]
        }))
    }

    /// With residues `a ± c sqrt(d)` and arguments `u ± v sqrt(d)`.
    fn quadratic_terms(&self, sum: &RootSum, norm: &Element) -> Result<Vec<Term>> {
        let a = sum.minimal.coefficient(1) / self.integer(-2);
        let (c, d) = self.split_square(&(a.square() - sum.minimal.coefficient(0)))?;
        let part = |k| sum.argument.map(&self.context, |e| self.polynomial(e, ROOT).coefficient(k));
        let (mut u, mut v) = (part(0) + part(1).scale(&a), part(1).scale(&c));
        let mut terms =
            if a.is_zero() { vec![] } else { vec![Term::Log { c: a, argument: norm.clone() }] };
        if !self.radicals.looks_negative(d.numerator().lead()) {
            terms.push(Term::LogRatio {
                c,
                d,
                u: self.join(&u, sum.variable),
                v: self.join(&v, sum.variable),
            });
            return Ok(terms);
        }
        // atan(u / (v sqrt(d))) jumps at the roots of v; a sum of arctangents of polynomials does not.
        let (c, d) = (&c + &c, -d);
        let mut push = |argument: Poly<Element>| {
            terms.push(Term::Atan {
                c: c.clone(),
                d: d.clone(),
                argument: self.join(&argument, sum.variable),
            })
        };
        while !u.remainder(&v).is_zero() {
            if u.len() < v.len() {
                (u, v) = (-v.scale(&d), u);
                continue;
            }
            let (gcd, s, t) = v.xgcd(&-&u);
            push((&u * &s + (&v * &t).scale(&d)) / gcd);
            (u, v) = (s, t);
        }
        push(u / v);
        Ok(terms)
    }

    /// `(c, d)` with `e = c^2 * d`, and `d` a polynomial with integer coefficients and no evident square.
    fn split_square(&self, e: &Element) -> Result<(Element, Element)> {
        let mut c = self.integer(1) / Element::from(e.denominator().clone());
        for (factor, multiplicity) in (e.numerator() * e.denominator()).squarefree()?.into_parts().1
        {
            c *= Element::from(factor.pow(multiplicity as u64 / 2));
        }
        let (top, bottom) = self.content((e / c.square()).numerator()).into_parts();
        c *= self.rational(Rational::new(power_part(&(top * &bottom), 2), bottom)?);
        let d = e / c.square();
        Ok((c, d))
    }
}

/// Real radicals over which a rational cubic or quartic falls into linear and quadratic factors.
fn splitting_radicals(f: &Poly<Element>) -> Vec<(Rational, usize)> {
    let Some(f) = f.coefficients().iter().map(to_rational).collect::<Option<Poly<Rational>>>()
    else {
        return vec![];
    };
    let depressed = f.taylor_shift(&(-f.coefficient(f.deg() - 1) / Rational::from(f.deg())));
    match depressed.coefficients() {
        [r, q, _, _] if q.is_zero() => vec![(r.abs(), 3)],
        [r, q, p, _, _] => {
            // The factors y^2 ± s y + ... need s^2 to be a root of the resolvent.
            let discriminant = p.square() - r * Rational::from(4);
            let resolvent = Poly::new(vec![-q.square(), discriminant.clone(), p + p, 1.into()]);
            let squares = resolvent.roots().unwrap_or_default().into_iter().map(|(root, _)| root);
            squares
                .chain(q.is_zero().then_some(discriminant))
                .filter(|c| c.signum() > 0)
                .map(|c| (c, 2))
                .collect()
        }
        _ => vec![],
    }
}

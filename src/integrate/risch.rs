//! Risch's algorithm: generator by generator from the top, remove the multiple poles, the simple
//! poles and the polynomial part, and pass what is left to the field below.

use alloc::vec::Vec;

use super::attempt::{Attempt, Plan, UNVERIFIED, unsupported};
use super::risch_equation::Solver;
use super::term::Term;
use super::tower::{Element, Generator, Kind, Tower, involves};
use crate::base::{Monitor, Result};
use crate::poly::Poly;
use crate::structure::Ring;

/// The integrand, less the derivative of each term found so far. Reaching zero is thus the check by
/// differentiation.
struct Integration<'a> {
    solver: Solver<'a>,
    real: Tower,
    rest: Element,
    terms: Vec<Term>,
}

/// The terms of an antiderivative of a real `f`; `None` if it is not elementary over the tower's
/// constants, taken as independent.
pub(super) fn integrate(
    tower: &Tower,
    f: Element,
    plan: &mut Plan,
    monitor: &Monitor,
) -> Attempt<Option<Vec<Term>>> {
    let mut state = Integration {
        solver: Solver { tower, monitor },
        real: tower.real_form(),
        rest: f,
        terms: Vec::new(),
    };
    let mut level = tower.generators.len();
    while let Some((g, below)) = tower.top(level) {
        monitor.report(
            "integrating",
            tower.generators.len() - level,
            Some(tower.generators.len()),
        )?;
        if involves(&state.rest, g.variable) || matches!(g.kind, Kind::Variable(_)) {
            state.subtract_rational(&tower.hermite(&state.rest, g)?)?;
            if !(state.simple_poles(below, plan)? && state.polynomial_part(g, below)?) {
                return Ok(None);
            }
        }
        if involves(&state.rest, g.variable) {
            return unsupported(UNVERIFIED);
        }
        level = below;
    }
    if state.rest.is_zero() { Ok(Some(state.terms)) } else { unsupported(UNVERIFIED) }
}

impl Integration<'_> {
    fn subtract(&mut self, term: Term) -> Result<()> {
        self.rest -= term.derivative(self.solver.tower, &self.real)?;
        self.terms.push(term);
        Ok(())
    }

    /// The integrand is real, so the real part of `v` does as well as `v`.
    fn subtract_rational(&mut self, v: &Element) -> Result<()> {
        if v.is_zero() {
            Ok(())
        } else {
            self.subtract(Term::Rational(self.solver.tower.real_part(v)))
        }
    }

    /// Removes the simple poles in the generator with this index, if their residues are constant.
    fn simple_poles(&mut self, index: usize, plan: &mut Plan) -> Attempt<bool> {
        let (tower, g) = (self.solver.tower, self.real.generators[index].clone());
        let poles = |f: &Element| {
            let bottom = f.denominator().univariate(g.variable);
            bottom.deg() - if g.is_exponential() { bottom.valuation() } else { 0 }
        };
        if poles(&self.rest) == 0 {
            return Ok(true);
        }
        let Some(terms) = self.real.logarithms(&tower.to_real_form(&self.rest), &g, plan)? else {
            return Ok(false);
        };
        terms.into_iter().try_for_each(|term| self.subtract(term))?;
        if matches!(g.kind, Kind::Turn(_)) && poles(&self.rest) > 0 {
            // The pole at exp(i u) = -1 is the one at infinity of the tangent.
            let argument = tower.variable(g.variable).square() + tower.integer(1);
            let slope = |f: &Element| {
                let [top, bottom] = tower.split(f, g.variable);
                (top / bottom).coefficient(1)
            };
            let c = slope(&tower.to_real_form(&self.rest))
                / slope(&(self.real.derive(&argument) / &argument));
            if !tower.is_constant(&c) {
                return Ok(false);
            }
            self.subtract(Term::Log { c, argument })?;
        }
        if poles(&self.rest) == 0 { Ok(true) } else { unsupported(UNVERIFIED) }
    }

    /// Removes every power of `g` but the zeroth, if they have an elementary integral.
    fn polynomial_part(&mut self, g: &Generator, below: usize) -> Result<bool> {
        let (tower, mut integral) = (self.solver.tower, self.solver.tower.zero());
        let (theta, [top, bottom]) =
            (tower.variable(g.variable), tower.split(&self.rest, g.variable));
        let mut p = top.div_rem(&Poly::constant(bottom.lead().clone())).0;
        if g.is_exponential() {
            for (k, a) in p
                .coefficients()
                .iter()
                .enumerate()
                .filter(|(k, a)| *k != bottom.deg() && !a.is_zero())
            {
                let n = k as i64 - bottom.deg() as i64;
                let f = tower.integer(n) * &g.derivative / &theta;
                let Some((y, _)) = self.solver.particular(below, &f, core::slice::from_ref(a))?
                else {
                    return Ok(false);
                };
                integral += y * super::tower::power(&theta, &n.into())?;
            }
        } else if matches!(g.kind, Kind::Variable(_)) {
            let raised = p.coefficients().iter().zip(1..).map(|(a, k)| a / tower.integer(k));
            integral = tower
                .join(&Poly::from_vec(raised.collect(), &tower.context).shifted_up(1), g.variable);
        } else {
            let mut found = Poly::zero_in(&tower.context);
            while let n @ 1.. = p.deg() {
                // The leading coefficient must be b' - c g'.
                let gs = [p.lead().clone(), g.derivative.clone()];
                let Some((b, c)) = self.solver.particular(below, &tower.zero(), &gs)? else {
                    return Ok(false);
                };
                let step = Poly::monomial(b, n)
                    - Poly::monomial(&c[1] / tower.integer(n as i64 + 1), n + 1);
                p -= tower.derive_poly(&step, g);
                found += step;
            }
            integral = tower.join(&found, g.variable);
        }
        self.subtract_rational(&integral).map(|()| true)
    }
}

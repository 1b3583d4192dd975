//! The parametric Risch differential equation `y' + f y = c_1 g_1 + ... + c_m g_m`.
//!
//! A bound on the poles makes `y` a polynomial in the top generator, and a bound on the degree lets
//! its coefficients be found from the top down (Singer), each by an equation of the same kind one
//! level lower. With `f = 0` it is integration inside the field.

use alloc::vec;
use alloc::vec::Vec;

use super::tower::{Element, Generator, Polynomial, Tower, exponent, to_integer};
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::Ring;

/// A solution `y`, and its constants `c`.
pub(super) type Solution = (Element, Vec<Element>);

/// A polynomial found down to some degree, with the constants and what is left of the right side.
struct Partial {
    q: Poly<Element>,
    constants: Vec<Element>,
    rest: Poly<Element>,
}

pub(super) struct Solver<'a> {
    pub(super) tower: &'a Tower,
    pub(super) monitor: &'a Monitor,
}

impl Solver<'_> {
    /// A solution of `y' + f y = g_0 - c_1 g_1 - ...` at this level, with `c_0 = 1` and the rest negated.
    pub(super) fn particular(
        &self,
        level: usize,
        f: &Element,
        gs: &[Element],
    ) -> Result<Option<Solution>> {
        let found = self.solve(level, f, gs)?.into_iter().find(|(_, c)| !c[0].is_zero());
        Ok(found.map(|(y, c)| (y / &c[0], c.iter().map(|constant| constant / &c[0]).collect())))
    }

    /// A basis over the constants of the solutions at this level.
    fn solve(&self, level: usize, f: &Element, gs: &[Element]) -> Result<Vec<Solution>> {
        let tower = self.tower;
        let Some((g, below)) = tower.top(level) else { return Ok(self.solve_algebraic(f, gs)) };
        let h = self.pole_bound(g, below, f, gs)?;
        let [b, a] = tower.split(&(f - tower.derive(&h) / &h), g.variable);
        // With y = q / h the equation is a q' + b q = a h (c_1 g_1 + ...), whose left side is a polynomial.
        let scale = tower.join(&a, g.variable) * &h;
        let (mut partials, mut fractions) = (Vec::new(), Vec::new());
        for (i, right) in gs.iter().map(|right| right * &scale).enumerate() {
            let [top, bottom] = tower.split(&right, g.variable);
            let rest = top / bottom;
            fractions.push(right - tower.join(&rest, g.variable));
            let constants = (0..gs.len()).map(|j| tower.integer((i == j).into())).collect();
            partials.push(Partial { q: Poly::zero_in(&tower.context), constants, rest });
        }
        partials = self.constrain(partials, &[fractions], gs.len());
        let highest = partials.iter().filter_map(|partial| partial.rest.degree()).max();
        let (gap, bound) = (a.deg().max(b.deg()), self.degree_bound(g, below, &a, &b, highest)?);
        let (alpha, theta_rate) = (a.coefficient(gap), &g.derivative / tower.variable(g.variable));
        for n in (0..bound + 1).rev() {
            self.monitor.check()?;
            let mut beta = b.coefficient(gap);
            if g.is_exponential() {
                beta += &alpha * &theta_rate * tower.integer(n);
            }
            let tops = partials.iter().map(|partial| partial.rest.coefficient(n as usize + gap));
            let steps = if alpha.is_zero() {
                let unit =
                    |i| (0..partials.len()).map(|j| tower.integer((i == j).into())).collect();
                tops.enumerate().map(|(i, top)| (top / &beta, unit(i))).collect()
            } else {
                self.solve(
                    below,
                    &(beta / &alpha),
                    &tops.map(|top| top / &alpha).collect::<Vec<_>>(),
                )?
            };
            let extend = |(coefficient, weights): Solution| {
                let (mut partial, term) = (
                    self.combine(&partials, &weights, gs.len()),
                    Poly::monomial(coefficient, n as usize),
                );
                partial.rest -= &a * tower.derive_poly(&term, g) + &b * &term;
                partial.q += term;
                partial
            };
            partials = steps.into_iter().map(extend).collect();
        }
        let length = partials.iter().map(|partial| partial.rest.len()).max().unwrap_or(0);
        let leftovers: Vec<_> = (0..length)
            .map(|k| partials.iter().map(|partial| partial.rest.coefficient(k)).collect())
            .collect();
        let solution =
            |partial: Partial| (tower.join(&partial.q, g.variable) / &h, partial.constants);
        Ok(self.constrain(partials, &leftovers, gs.len()).into_iter().map(solution).collect())
    }

    /// Among constants the equation is `f y = c_1 g_1 + ...`.
    fn solve_algebraic(&self, f: &Element, gs: &[Element]) -> Vec<Solution> {
        let equation = gs.iter().cloned().chain([-f]).collect();
        let relations = self.tower.relations(&[equation], gs.len() + 1);
        relations.into_iter().filter_map(|mut c| Some((c.pop()?, c))).collect()
    }

    fn combine(&self, partials: &[Partial], weights: &[Element], parameters: usize) -> Partial {
        let zero = Poly::zero_in(&self.tower.context);
        let mut sum =
            Partial { q: zero.clone(), constants: vec![self.tower.zero(); parameters], rest: zero };
        for (partial, weight) in
            partials.iter().zip(weights).filter(|(_, weight)| !weight.is_zero())
        {
            let scaled = |p: &Poly<Element>| {
                if weight.is_one() { p.clone() } else { p.clone().scale(weight) }
            };
            sum.q += scaled(&partial.q);
            sum.rest += scaled(&partial.rest);
            Element::axpy(&mut sum.constants, weight, &partial.constants);
        }
        sum
    }

    /// The combinations of the partial solutions that satisfy linear equations.
    fn constrain(
        &self,
        partials: Vec<Partial>,
        equations: &[Vec<Element>],
        parameters: usize,
    ) -> Vec<Partial> {
        if equations.iter().flatten().all(Element::is_zero) {
            return partials;
        }
        let relations = self.tower.relations(equations, partials.len());
        relations.iter().map(|weights| self.combine(&partials, weights, parameters)).collect()
    }

    /// An `h` for which `h y` is a polynomial in `g` for every solution `y`.
    fn pole_bound(
        &self,
        g: &Generator,
        below: usize,
        f: &Element,
        gs: &[Element],
    ) -> Result<Element> {
        let (tower, v) = (self.tower, g.variable);
        let normal = |p: &Polynomial| {
            let p = tower.univariate(p, v);
            if g.is_exponential() { p.shifted_down(p.valuation()) } else { p }
        };
        let repeated = |p: &Poly<Element>| {
            if p.deg() < 2 { Poly::one_in(&tower.context) } else { p.gcd(&p.derivative()) }
        };
        let right = normal(
            &gs.iter().fold(Polynomial::one_in(&tower.context), |lcm, g| lcm.lcm(g.denominator())),
        );
        let [top, bottom] = tower.split(f, v);
        let poles = normal(f.denominator());
        // A pole of y of order n makes one of order n + max(1, that of f) on the right...
        let mut h = tower.join(&repeated(&right).exact_div(&repeated(&right.gcd(&poles))), v);
        // ...unless f has a simple pole there whose residue is n.
        if poles.deg() > 0 {
            let slope = tower.derive_poly(&bottom, g);
            for (factor, _) in tower
                .factors(f.denominator(), v)?
                .into_iter()
                .filter(|(p, k)| *k == 1 && normal(p).deg() > 0)
            {
                let p = tower.univariate(&factor, v);
                let (a, b) = (top.remainder(&p), slope.remainder(&p));
                let residue = a.lead() / b.lead();
                if let Some(n) =
                    to_integer(&residue).filter(|n| n.is_positive() && b.scale(&residue) == a)
                {
                    h *= Element::from(factor).pow(exponent(&n)? as u64);
                }
            }
        }
        if !g.is_exponential() {
            return Ok(h);
        }
        // At zero, differentiating keeps the order, so only the lowest coefficients can cancel.
        let order = |e: &Element| {
            let [up, down] =
                [e.numerator(), e.denominator()].map(|p| p.column(v).min().map(i64::from));
            Some(up? - down?)
        };
        let lowest = gs.iter().filter_map(order).min().unwrap_or(i64::from(u32::MAX));
        let least = match order(f) {
            Some(order) if order < 0 => lowest - order,
            Some(0) => lowest.min(
                self.cancelling_power(g, below, &(top.coefficient(0) / bottom.coefficient(0)))?
                    .unwrap_or(0),
            ),
            _ => lowest,
        };
        Ok(h * tower.variable(v).pow(exponent(&least.min(0).into())?.unsigned_abs()))
    }

    /// A bound on the degree of `q` in `a q' + b q = c`, where `c` has degree `highest` at most.
    /// It is negative if only zero is possible.
    fn degree_bound(
        &self,
        g: &Generator,
        below: usize,
        a: &Poly<Element>,
        b: &Poly<Element>,
        highest: Option<usize>,
    ) -> Result<i64> {
        let (tower, d) = (self.tower, a.deg());
        let plain = highest.map_or(-1, |highest| highest as i64 - d.max(b.deg()) as i64);
        if b.len() > a.len() {
            return Ok(plain.max(-1));
        }
        let ratio = b.coefficient(d) / a.lead();
        if g.is_exponential() {
            let cancelling =
                if ratio.is_zero() { Some(0) } else { self.cancelling_power(g, below, &ratio)? };
            return Ok(plain.max(cancelling.unwrap_or(-1)).max(-1));
        }
        // The leading coefficients cancel only if that of q is a z with z' + ratio * z = 0.
        let z = if ratio.is_zero() {
            Some(tower.integer(1))
        } else {
            self.solve(below, &ratio, &[])?.pop().map(|(z, _)| z)
        };
        if z.is_none() {
            return Ok(plain.max(-1));
        }
        // The next ones cancel too only for the n with w' + n g' + beta = 0.
        let beta = d
            .checked_sub(1)
            .map_or(tower.zero(), |k| (b.coefficient(k) - a.coefficient(k) * &ratio) / a.lead());
        let found = if beta.is_zero() {
            None
        } else {
            self.particular(below, &tower.zero(), &[beta, g.derivative.clone()])?
        };
        let n = found.and_then(|(_, c)| to_integer(&c[1])).filter(Integer::is_positive);
        Ok((plain + i64::from(highest.is_some())).max(exponent(&n.unwrap_or(Integer::ZERO))?))
    }

    /// The integer `n` for which `(z g^n)' + f z g^n = 0` may have a solution `z` below the exponential
    /// `g`. A factor of `z` is an exponential or a pole of `z'/z`, so `n` is found by linear algebra.
    fn cancelling_power(&self, g: &Generator, below: usize, f: &Element) -> Result<Option<i64>> {
        let tower = self.tower;
        let rate = |g: &Generator| &g.derivative / tower.variable(g.variable);
        let lower = || tower.generators[..below].iter().filter(|g| !g.is_constant());
        let mut rates: Vec<_> =
            [g].into_iter().chain(lower().filter(|g| g.is_exponential())).map(rate).collect();
        let poles = lower()
            .chain([g])
            .map(|g| &g.derivative)
            .fold(f.denominator().clone(), |lcm, e| lcm.lcm(e.denominator()));
        if !poles.is_constant() {
            for (factor, _) in poles.factor_up_to_content()?.into_parts().1 {
                let factor = Element::from(factor);
                rates.push(tower.derive(&factor) / factor);
            }
        }
        let n = tower.rational_combination(&-f, &rates).map(|mut weights| weights.swap_remove(0));
        n.filter(|n| n.denominator().is_one()).map(|n| exponent(n.numerator())).transpose()
    }
}

//! Integration by parts, and an inverse function as the new variable.

use super::Search;
use crate::integrate::derivation::{Found, Method};
use crate::integrate::formula::{Formula, Shape, call, filled, product};
use crate::integrate::tidy::tidy;

impl Search<'_> {
    /// `u*V` less the integral of `u'*V`, where `V` is the integral of the other factors.
    fn with_parts(&mut self, f: &Formula, u: &Formula) -> Option<Found> {
        let x = self.x.clone();
        let mut first = self.integrate(&(f / u))?;
        first.value = tidy(&first.value, &x);
        let other = first.value.clone();
        let rest = &other * u.derivative(&x);
        (!u.factors()
            .1
            .iter()
            .any(|(base, _)| matches!(base.shape(), Shape::Call(..)) && other.has(base)))
        .then_some(())?;
        let rest = self.integrate(&rest)?;
        Some((u * other - &rest.value, Method::Parts(u.clone(), first, rest)))
    }

    /// A logarithm or an inverse function is differentiated.
    pub(super) fn by_parts(&mut self, f: &Formula) -> Option<Found> {
        let is_inverse = |part: &Formula| matches!(part.shape(), Shape::Call(name, u) if name.starts_with(['a', 'l']) && u.has(&self.x));
        let is_wanted = |(base, e): &(Formula, Formula)| {
            e.integer() > Some(0)
                && base
                    .split_offset(&self.x)
                    .1
                    .terms()
                    .iter()
                    .all(|term| is_inverse(&term.split_constant(&self.x).1))
        };
        let powers: alloc::vec::Vec<_> = f.factors().1.into_iter().filter(is_wanted).collect();
        powers.iter().find_map(|(base, e)| self.with_parts(f, &base.pow(e)))
    }

    /// A polynomial is differentiated, beside a transcendental function.
    pub(super) fn by_polynomial_parts(&mut self, f: &Formula) -> Option<Found> {
        let x = self.x.clone();
        let factors = f.factors().1.into_iter().map(|(base, e)| base.pow(&e));
        let u = product(factors.filter(|factor| factor.coefficients(&x, 10).is_some()).collect());
        let is_transcendental =
            f.any(&mut |part| matches!(part.shape(), Shape::Call(..) | Shape::Euler));
        (u.has(&x) && is_transcendental).then(|| self.with_parts(f, &u))?
    }

    /// `t = asin(a*x + b)`, and its like.
    pub(super) fn by_inverse_function(&mut self, f: &Formula) -> Option<Found> {
        /// The function, its inverse, and a quadratic in `u` with its value in `t`.
        const INVERSES: [[&str; 4]; 6] = [
            ["asin", "sin", "1 - u^2", "cos(t)^2"],
            ["acos", "cos", "1 - u^2", "sin(t)^2"],
            ["atan", "tan", "1 + u^2", "1/cos(t)^2"],
            ["asinh", "sinh", "1 + u^2", "cosh(t)^2"],
            ["acosh", "cosh", "u^2 - 1", "sinh(t)^2"],
            ["atanh", "tanh", "1 - u^2", "1/cosh(t)^2"],
        ];
        let (x, t) = (self.x.clone(), self.t.clone());
        let calls = f.parts(&|part| part.has(&x));
        let (angle, u, [_, inverse, quadratic, value]) = calls.iter().find_map(|part| {
            INVERSES.into_iter().find_map(|row| Some((part, part.argument_of(row[0])?, row)))
        })?;
        let [b, a] = &u.coefficients(&x, 1)?[..] else { return None };
        let old = (call(inverse, &t) - b) / a;
        let g = f
            .replaced(angle, &t)
            .replaced(&filled(quadratic, &[("u", u)]).expanded(2)?, &filled(value, &[("t", &t)]));
        let slope = filled(value, &[("t", &t)])
            .pow_over(&filled(if inverse.starts_with("tan") { "1" } else { "1/2" }, &[]), &|_| {
                true
            });
        self.substituted(
            &(g.replaced(&x, &old) * if inverse == "cos" { -slope } else { slope } / a),
            angle,
        )
    }
}

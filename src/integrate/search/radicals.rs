//! Substitutions that remove roots.

use alloc::vec::Vec;

use super::Search;
use super::reduction::{looks_negative, root_of_constant};
use super::substitution::common_divisor;
use crate::domain::Rational;
use crate::integrate::derivation::{Found, Method, Reason, Solved};
use crate::integrate::formula::{Formula, filled, int, product};
use crate::integrate::print::common_measure;
use crate::integrate::samples::real_points;
use crate::integrate::verify::is_identically_zero;

impl Search<'_> {
    /// The bases that have the variable and an exponent that is not whole, the innermost first.
    fn radicals(&self, f: &Formula) -> Vec<(Formula, Formula)> {
        let mut found: Vec<(Formula, Formula)> = Vec::new();
        for (base, e) in f.powers().into_iter().rev() {
            if base.has(&self.x)
                && e.integer().is_none()
                && !e.has(&self.x)
                && found.iter().all(|(own, _)| *own != base)
            {
                found.push((base, e));
            }
        }
        found
    }

    /// The innermost radicand of a square root, if it is a polynomial, and its coefficients.
    fn square_root(&self, f: &Formula) -> Option<(Formula, Vec<Formula>)> {
        let (q, _) = self
            .radicals(f)
            .into_iter()
            .next()
            .filter(|(_, e)| (e * int(2)).integer().is_some())?;
        q.coefficients(&self.x, 12).map(|coefficients| (q, coefficients))
    }

    /// Takes denominators and repeated factors out of the roots, each with the sign that it has at a real point.
    pub(super) fn by_split_radicand(&mut self, f: &Formula) -> Option<Found> {
        let (x, radicals) = (self.x.clone(), self.radicals(f));
        let points = radicals.first().map(|_| real_points(f, &x))?;
        let g = f.rewritten(&mut |base, e| {
            radicals.iter().any(|(own, _)| own == base).then_some(())?;
            let (mut c, mut powers) =
                Some(base.factored(false).factors()).filter(|_| e.integer().is_none())?;
            let is_square_root = (e * int(2)).integer().is_some();
            let is_simple = powers.iter().all(|(p, m)| m.is(1) || !p.has(&x));
            let is_shared = |p: &Formula| {
                radicals.iter().any(|(own, _)| own != base && (own == p || -own == *p))
            };
            if is_simple && !powers.iter().any(|(p, _)| is_shared(p)) {
                return (!base.is_sum() && is_square_root)
                    .then(|| Some(base.expanded(1)?.pow(e)))?;
            }
            for (p, m) in powers.iter_mut().filter(|(p, m)| {
                m.integer().is_some() && p.is_sum() && p.approximate(&points[0]) < 0.0
            }) {
                (*p, c) = (-&*p, c.clone() * (1 - 2 * (m.integer()? & 1)));
            }
            let stays = |(p, m): &(Formula, Formula)| {
                is_square_root
                    && !is_simple
                    && (!p.has(&x) || m.integer().is_some_and(|k| k % 2 != 0))
            };
            let inside = |power: &(Formula, Formula)| {
                if !stays(power) {
                    int(0)
                } else if power.0.has(&x) {
                    int(1)
                } else {
                    power.1.clone()
                }
            };
            let radicand =
                product(powers.iter().map(|power| power.0.pow(&inside(power))).collect())
                    .scaled(&c);
            let outside = powers.iter().map(|power| power.0.pow(&((&power.1 - inside(power)) * e)));
            Some(product(outside.collect()) * radicand.expanded(1)?.pow(e))
        });
        let solved = self.integrate(&g)?;
        let value =
            if self.manner.keeps_signs { &solved.value * f / g } else { solved.value.clone() };
        Some((value, Method::Rewriting(Reason::Radicand, solved)))
    }

    /// A rational function of `x` and a square root, as its even and its odd part in the root.
    pub(super) fn by_conjugate(&mut self, f: &Formula) -> Option<Found> {
        let ((q, _), y) = (self.square_root(f)?, self.t.clone());
        let g = f.rewritten(&mut |base, e| {
            (*base == q && e.integer().is_none()).then(|| y.pow(&(e * int(2))))
        });
        // Other roots may stay, if this one is not under them.
        let is_apart = self
            .radicals(&g)
            .iter()
            .all(|(base, _)| !base.has(&y) && base.coefficients(&self.x, 12).is_some());
        (is_apart
            && self.is_rational(
                &g.rewritten(&mut |base, e| e.integer().is_none().then(|| base.clone())),
            )
            && g.factors().1.iter().any(|(base, _)| base.is_sum() && base.has(&y)))
        .then_some(())?;
        let mirrored = g.replaced(&y, &-&y);
        let [even, odd] = [&g + &mirrored, (&g - &mirrored) / &y].map(|part| {
            (part.cancelled().rewritten(&mut |base, e| (*base == y).then(|| q.pow(&(e / int(2)))))
                / int(2))
            .cancelled()
        });
        let parts = [self.integrate(&even)?, self.integrate(&(odd * q.sqrt()))?];
        let (form, value) =
            (&parts[0].integrand + &parts[1].integrand, &parts[0].value + &parts[1].value);
        let terms = parts.into_iter().filter(|part| !part.integrand.is(0)).collect();
        let solved = Solved::new(&form, (value.clone(), Method::Terms(terms)));
        Some((value, Method::Rewriting(Reason::Conjugate, solved)))
    }

    /// Roots of two linear functions that occur only in their ratio.
    pub(super) fn by_two_roots(&mut self, f: &Formula) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let [(u, _), (v, _)] = &self.radicals(f)[..] else { return None };
        let ([b, a], [d, c]) = (
            <[_; 2]>::try_from(u.coefficients(&x, 1)?).ok()?,
            <[_; 2]>::try_from(v.coefficients(&x, 1)?).ok()?,
        );
        let exponents =
            f.powers().into_iter().filter(|(base, _)| base == u).map(|(_, e)| e.number().cloned());
        let index = Formula::from(
            1 / common_measure(
                exponents.chain([Some(Rational::from(1))]).collect::<Option<Vec<_>>>()?.into_iter(),
            ),
        );
        let g = f.rewritten(&mut |base, e| {
            (base == u && e.integer().is_none()).then(|| t.pow(&(e * &index)) * v.pow(e))
        });
        let power = t.pow(&index);
        let old = (d * &power - b) / (a - c * power);
        let g = [g.clone(), g.cancelled()]
            .into_iter()
            .find(|g| self.radicals(g).is_empty())?
            .replaced(&x, &old)
            * old.derivative(&t);
        let step = index.powi(-1);
        self.substituted(&g.cancelled(), &(u.pow(&step) / v.pow(&step)))
    }

    /// Chebyshev's binomials: `x^m` beside functions of `x^n`.
    pub(super) fn by_binomial(&mut self, f: &Formula) -> Option<Found> {
        let outer = f
            .factors()
            .1
            .into_iter()
            .find(|(base, _)| *base == self.x)
            .map_or(int(1), |(x, e)| x.pow(&e));
        let k = common_divisor(&self.exponents(&(f / outer)))
            .filter(|k| !k.is(1) && !k.has(&self.x))?;
        let is_binomial = |(base, _): &(Formula, Formula)| {
            self.exponents(base).iter().all(|e| (e / &k).is(1) || (e / &k).is(2))
        };
        let radicals = self.radicals(f);
        (!radicals.is_empty() && radicals.iter().all(is_binomial))
            .then(|| self.with_power(f, &k))?
    }

    /// Moves the origin to the axis of a quadratic radicand.
    pub(super) fn by_centre(&mut self, f: &Formula) -> Option<Found> {
        let (x, (_, coefficients)) = (self.x.clone(), self.square_root(f)?);
        let [_, b, a] = &coefficients[..] else { return None };
        let shift = Some(b / (int(2) * a)).filter(|shift| !shift.is(0))?;
        let moved = f.replaced(&x, &(&self.t - &shift));
        let g = moved.rewritten(&mut |base, e| {
            Some(Some(base).filter(|_| self.is_polynomial_in_new(base))?.expanded(12)?.pow(e))
        });
        self.substituted(&g, &(x + shift))
    }

    fn is_polynomial_in_new(&self, f: &Formula) -> bool {
        f.coefficients(&self.t, 12).is_some()
    }

    /// `t = x + 1/x` or `x - 1/x`, beside the root of a quartic whose coefficients read the same backwards.
    pub(super) fn by_reciprocals(&mut self, f: &Formula) -> Option<Found> {
        let (x, t, (q, coefficients)) = (self.x.clone(), self.t.clone(), self.square_root(f)?);
        let [e, d, c, b, a] = &coefficients[..] else { return None };
        [int(1), int(-1)].into_iter().filter(|sign| e == a && *d == b * sign).find_map(|sign| {
            let values = [("a", a), ("b", b), ("c", c), ("s", &sign), ("t", &t), ("x", &x)];
            let [u, radicand, gap] = ["x + s/x", "a*t^2 + b*t + c - 2*s*a", "t^2 - 4*s"]
                .map(|text| filled(text, &values));
            let (_, power) = f.factors().1.into_iter().find(|(base, _)| *base == q)?;
            let rest = f / q.pow(&power) * x.pow(&(&power * int(2))) / u.derivative(&x);
            (self.is_rational(&rest)
                && is_identically_zero(&(rest.replaced(&x, &(&sign / &x)) - &rest)))
            .then_some(())?;
            // The rest is the same at both roots of x^2 - t*x + s, and so even in their difference.
            let y = Formula::name("#gap");
            let even = rest.replaced(&x, &((&t + &y) / int(2))).as_fraction()?;
            let [top, bottom] = even.map(|p| {
                p.rewritten(&mut |base, k| {
                    Some(
                        gap.powi(k.integer().filter(|_| *base == y)? / 2)
                            * y.powi(k.integer()? % 2),
                    )
                })
            });
            let g = Some((top / bottom).cancelled()).filter(|g| !g.has(&y))? * radicand.pow(&power);
            let (content, primitive) = radicand.factors();
            let root = |base: &Formula, k: &Formula| {
                (*base == primitive[0].0)
                    .then(|| q.scaled(&(1 / &content)).pow(k) / x.pow(&(k * int(2))))
            };
            self.substituted_after(&g, &u, &|found| found.rewritten(&mut { root }))
        })
    }

    /// Euler's substitutions, for the root of a quadratic in any place.
    pub(super) fn by_euler(&mut self, f: &Formula) -> Option<Found> {
        let (x, t, (q, coefficients)) = (self.x.clone(), self.t.clone(), self.square_root(f)?);
        let [c, b, a] = &coefficients[..] else { return None };
        // A second root of a polynomial would make the integral elliptic.
        let is_polynomial = |(base, _): &&(Formula, Formula)| base.coefficients(&x, 12).is_some();
        (self.radicals(f).iter().filter(is_polynomial).count() == 1).then_some(())?;
        // The old variable and the root in the new variable, and that in them.
        let (constant, rules) = match [a, c].map(|k| !looks_negative(k) && !k.is(0)) {
            [true, _] => (a, ["(t^2 - c)/(b + 2*r*t)", "t - r*x", "y + r*x"]),
            [_, true] => (c, ["(b - 2*r*t)/(t^2 - a)", "t*x + r", "(y - r)/x"]),
            _ if c.is(0) => (c, ["b/(t^2 - a)", "t*x", "y/x"]),
            _ => return None,
        };
        let (r, y) = (root_of_constant(constant), q.sqrt());
        let value = |rule, x: &Formula| {
            filled(rule, &[("a", a), ("b", b), ("c", c), ("r", &r), ("t", &t), ("x", x), ("y", &y)])
        };
        let old = value(rules[0], &x);
        let root = value(rules[1], &old).cancelled();
        let g = f
            .rewritten(&mut |base, e| (*base == q).then(|| root.pow(&(e * int(2)))))
            .replaced(&x, &old);
        let g = g.rewritten(&mut |base, e| {
            (base.is_sum() && e.integer().is_none()).then(|| base.cancelled().pow(e))
        });
        self.substituted(&(g * old.derivative(&t)).cancelled(), &value(rules[2], &x))
    }
}

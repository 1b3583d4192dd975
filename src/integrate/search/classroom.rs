//! The rules of a calculus course, for integrands that a quicker method would otherwise take.

use super::Search;
use super::circular::with_sides;
use super::reduction::{looks_negative, root_of_constant};
use crate::integrate::derivation::{Found, Method, Reason};
use crate::integrate::formula::{Formula, Shape, call, filled, int, sum};
use crate::integrate::verify::is_identically_zero;

/// The functions whose derivatives a student knows by sight.
const KNOWN: [&str; 17] = [
    "exp(x)",
    "sin(x)",
    "cos(x)",
    "tan(x)",
    "cot(x)",
    "sec(x)",
    "csc(x)",
    "sinh(x)",
    "cosh(x)",
    "tanh(x)",
    "coth(x)",
    "atan(x)",
    "asin(x)",
    "asinh(x)",
    "atanh(x)",
    "log(sec(x) + tan(x))",
    "log(csc(x) + cot(x))",
];

impl Search<'_> {
    pub(super) fn by_table(&self, f: &Formula) -> Option<Found> {
        let x = &self.x;
        if let [(base, e)] = &f.factors().1[..]
            && e == x
            && !base.has(x)
        {
            return Some((f / call("log", base), Method::Table));
        }
        // Partial fractions come first where the denominator splits.
        let known = KNOWN.iter().filter(|text| self.depth > 1 || **text != "atanh(x)");
        known.filter(|_| f.size() < 12).find_map(|text| {
            let function = filled(text, &[("x", x)]);
            let slope = function.derivative(x);
            let sign =
                [1, -1].into_iter().find(|&sign| is_identically_zero(&(f - &slope * int(sign))))?;
            Some((function * int(sign), Method::Table))
        })
    }

    /// One function of `a*x + b`.
    pub(super) fn by_linear_argument(&mut self, f: &Formula) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let argument = |(base, e): (Formula, Formula)| match base.shape() {
            Shape::Call(_, u) => Some(u.clone()),
            _ => Some(e).filter(|e| e.has(&x)),
        };
        let u = f.factors().1.into_iter().find_map(argument)?;
        u.coefficients(&x, 1).filter(|_| u != x)?;
        let g = f.rewritten(&mut |base, e| match base.shape() {
            Shape::Call(name, own) if *own == u => Some(call(name, &t).pow(e)),
            _ => (*e == u).then(|| base.pow(&t)),
        });
        self.substituted(&(g / u.derivative(&x)), &u)
    }

    pub(super) fn as_taught(&mut self, f: &Formula) -> Option<Found> {
        self.manner
            .is_taught
            .then(|| self.by_partial_fractions(f).or_else(|| self.by_right_triangle(f)))?
    }

    /// `x = r*sin(t)` beside powers of `r^2 - x^2`, and `x = r*tan(t)` for those of `r^2 + x^2` in a denominator.
    fn by_right_triangle(&mut self, f: &Formula) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let (q, e) =
            f.factors().1.into_iter().find(|(base, e)| {
                base.is_sum() && base.has(&x) && (e * int(2)).integer().is_some()
            })?;
        let [c, b, a] = &q.coefficients(&x, 2)?[..] else { return None };
        let (is_sine, rest) = (looks_negative(a), f / q.pow(&e));
        let is_suited = if is_sine { e.integer().is_none() } else { (&e + int(1)).has_minus() };
        let is_power = rest.factors().1.iter().all(|(base, e)| *base == x && e.integer().is_some());
        (is_suited && is_power && b.is(0) && !looks_negative(c)).then_some(())?;
        let (leg, r) =
            (root_of_constant(c), root_of_constant(&(c / if is_sine { -a } else { a.clone() })));
        let (sine, cosine, ratio) = (call("sin", &t), call("cos", &t), &x / &r);
        let (old, slope, root, u, sides) = match is_sine {
            true => {
                (sine, cosine.clone(), &leg * cosine, call("asin", &ratio), [ratio, q.sqrt() / leg])
            }
            false => {
                let side = &leg / q.sqrt();
                (
                    sine / &cosine,
                    cosine.powi(-2),
                    leg / cosine,
                    call("atan", &ratio),
                    [ratio * &side, side],
                )
            }
        };
        let g = rest.replaced(&x, &(&r * old)) * root.pow(&(e * int(2))) * r * slope;
        let found = self.substituted_after(&g, &u, &|found| with_sides(found, &t, &sides))?;
        // The triangle does not give the functions of a half angle.
        let is_nested =
            |part: &Formula| matches!(part.shape(), Shape::Call(_, inner) if inner.has(&u));
        (!found.0.any(&mut { is_nested })).then_some(found)
    }

    /// A rational function, by partial fractions and then by completing squares.
    fn by_partial_fractions(&mut self, f: &Formula) -> Option<Found> {
        self.is_rational(f).then_some(())?;
        let has_pole =
            |(base, e): &(Formula, Formula)| base.is_sum() && base.has(&self.x) && e.has_minus();
        f.factors().1.iter().any(has_pole).then_some(())?;
        let terms = f.partial_fractions(&self.x)?;
        if terms.len() > 1 || terms.iter().any(|term| term.size() < f.size()) {
            return self.written_as(&sum(terms), Reason::PartialFractions);
        }
        self.over_quadratic(f)
    }

    fn over_quadratic(&mut self, f: &Formula) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let (q, e) = f.factors().1.into_iter().find(|(base, e)| base.has(&x) && e.has_minus())?;
        let ([c, b, a], power) = (<[_; 3]>::try_from(q.coefficients(&x, 2)?).ok()?, q.pow(&e));
        if let [constant, lead] = &(f / &power).coefficients(&x, 1)?[..] {
            let share = lead / (int(2) * &a);
            let rest = (constant - &share * &b).cancelled();
            return self.written_as(
                &(share * q.derivative(&x) * &power + rest * power),
                Reason::Numerator,
            );
        }
        let gap = (int(4) * &a * c - &b * &b).cancelled();
        let sign = int(if looks_negative(&gap) { -1 } else { 1 });
        let root = root_of_constant(&(&sign * &gap));
        let u = Some(q.derivative(&x) / &root).filter(|u| *u != x && e.is(-1))?;
        let g = int(2) * &sign / root / (int(1) + sign * t.powi(2));
        self.substituted(&g, &u)
    }

    /// A sine or a cosine beside an exponential, which comes back after two rounds of parts.
    pub(super) fn by_returning_parts(&mut self, f: &Formula) -> Option<Found> {
        let x = self.x.clone();
        let mut round = |f: &Formula| {
            let (u, _) = f
                .factors()
                .1
                .into_iter()
                .find(|(base, e)| e.is(1) && matches!(base.shape(), Shape::Call(..)))?;
            let other = self.integrate(&(f / &u))?.value;
            Some((&u * &other, other * u.derivative(&x)))
        };
        let (first, rest) = round(f)?;
        let (second, returned) = round(&rest)?;
        let multiple = Some(returned / f).filter(|k| !k.has(&x) && !k.is(1))?;
        let both = &first - second;
        Some((&both / (int(1) - &multiple), Method::Cycle([first, rest, both, multiple])))
    }
}

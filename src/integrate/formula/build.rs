//! Sums, products, powers and calls, brought to the normal form.

use alloc::vec;
use alloc::vec::Vec;

use super::{Formula, Power, Shape, int};
use crate::base::small::Arrange;
use crate::domain::{Integer, Rational};
use crate::integrate::print::common_measure;
use crate::ring_ops;
use crate::structure::{CommutativeRing, IntegralDomain};

ring_ops! {
    impl[] Formula;
    add_assign(a, b) { *a = sum(vec![a.clone(), b.clone()]) }
    sub_assign(a, b) { *a = sum(vec![a.clone(), -b]) }
    mul(a, b) { product(vec![a.clone(), b.clone()]) }
    neg(a) { a.scaled(&(-1).into()) }
}
ring_ops!(@borrowing [] Formula, Div div DivAssign div_assign, a b { a * b.powi(-1) });

pub(in crate::integrate) fn sum(items: Vec<Formula>) -> Formula {
    let mut terms: Vec<_> =
        items.iter().flat_map(Formula::terms).map(Formula::split_number).collect();
    terms.arrange_by(|a, b| a.1.cmp(&b.1));
    terms.dedup_by(|next, kept| {
        let is_like = next.1 == kept.1;
        if is_like {
            kept.0 += &next.0;
        }
        is_like
    });
    let mut terms: Vec<_> =
        terms.iter().filter(|(c, _)| !c.is_zero()).map(|(c, rest)| rest.scaled(c)).collect();
    if terms.len() > 1 { Formula::new(Shape::Sum(terms)) } else { terms.pop().unwrap_or(int(0)) }
}

pub(in crate::integrate) fn product(items: Vec<Formula>) -> Formula {
    let (mut number, mut powers) = (Rational::from(1), Vec::new());
    for (c, own) in items.iter().map(Formula::factors) {
        number *= c;
        powers.extend(own);
    }
    collected(number, powers)
}

/// The product of powers whose bases are in normal form already.
fn collected(mut number: Rational, given: Vec<Power>) -> Formula {
    let mut powers: Vec<Power> = Vec::new();
    for (base, e) in given {
        let is_opposite = |other: &Formula| {
            base.is_sum() && other.terms().len() == base.terms().len() && -other == base
        };
        let sign = |e: &Formula| Rational::from(1 - 2 * (e.integer().unwrap_or(0) & 1));
        let is_whole = |e: &Formula| e.integer().is_some();
        match powers
            .iter_mut()
            .find(|(b, own)| *b == base || (is_whole(own) || is_whole(&e)) && is_opposite(b))
        {
            None => powers.push((base, e)),
            Some(known) => {
                if known.0 != base && is_whole(&e) {
                    number *= sign(&e);
                } else if known.0 != base {
                    number *= sign(&known.1);
                    known.0 = base;
                }
                known.1 += e;
            }
        }
    }
    let mut opened = Vec::new();
    powers.retain_mut(|(base, e)| {
        match (base.shape(), e.number()) {
            (Shape::Number(b), Some(k)) if let Some(whole) = b.pow_integer(&k.floor()) => {
                number *= whole;
                *e = (k - Rational::from(k.floor())).into();
            }
            (Shape::Product(..), _) if e.integer().is_some() => {
                opened.push(base.pow(&core::mem::replace(e, int(0))))
            }
            _ => {}
        }
        !e.is(0)
    });
    powers.arrange();
    let result = Formula::of_parts(number, powers);
    if opened.is_empty() { result } else { product([opened, vec![result]].concat()) }
}

/// The small primes of a positive integer with their multiplicities, and then what is left.
fn small_primes(mut n: Integer) -> Vec<(Integer, i64)> {
    let mut found = Vec::new();
    for p in (2..1000).map(Integer::from) {
        if &p * &p > n {
            break;
        }
        while p.divides(&n) {
            n /= &p;
            found.push((p.clone(), 1));
        }
    }
    found.push(n.exact_sqrt().map_or((n, 1), |root| (root, 2)));
    found.retain(|(p, _)| !p.is_one());
    found
}

impl Formula {
    fn of_parts(number: Rational, powers: Vec<Power>) -> Self {
        match &powers[..] {
            _ if number.is_zero() && !powers.iter().any(|(base, _)| base.is(0)) => int(0),
            [] => number.into(),
            [(base, e)] if e.is(1) && (number.is_one() || base.is_sum()) => base.scaled(&number),
            _ => Self::new(Shape::Product(powers, number)),
        }
    }

    pub(in crate::integrate) fn scaled(&self, c: &Rational) -> Self {
        match self.shape() {
            _ if c.is_one() => self.clone(),
            Shape::Sum(terms) if !c.is_zero() => {
                Self::new(Shape::Sum(terms.iter().map(|term| term.scaled(c)).collect()))
            }
            _ => {
                let (own, powers) = self.factors();
                Self::of_parts(own * c, powers)
            }
        }
    }

    /// The coefficient of a term, and the rest of it.
    pub(in crate::integrate) fn split_number(&self) -> (Rational, Self) {
        match self.shape() {
            Shape::Number(c) => (c.clone(), int(1)),
            Shape::Product(powers, c) if !c.is_one() => {
                (c.clone(), Self::of_parts(1.into(), powers.clone()))
            }
            _ => (1.into(), self.clone()),
        }
    }

    /// A number and powers whose product this is.
    pub(in crate::integrate) fn factors(&self) -> (Rational, Vec<Power>) {
        match self.shape() {
            Shape::Number(c) => (c.clone(), Vec::new()),
            Shape::Product(powers, c) => (c.clone(), powers.clone()),
            Shape::Sum(terms) => {
                let content = common_measure(terms.iter().map(|term| term.split_number().0));
                (content.clone(), vec![(self.scaled(&(1 / content)), int(1))])
            }
            _ => (1.into(), vec![(self.clone(), int(1))]),
        }
    }

    /// Whether the first term has a minus sign. Of a formula and its negative, just one has.
    pub(in crate::integrate) fn has_minus(&self) -> bool {
        self.terms()[0].split_number().0.signum() < 0
    }

    pub(in crate::integrate) fn powi(&self, n: i64) -> Self {
        self.pow(&int(n))
    }

    pub(in crate::integrate) fn sqrt(&self) -> Self {
        self.pow(&Rational::from((1, 2)).into())
    }

    pub(in crate::integrate) fn pow(&self, e: &Self) -> Self {
        self.pow_over(e, &|_| false)
    }

    /// The power, taken factor by factor for the bases that may be assumed positive.
    pub(in crate::integrate) fn pow_over(
        &self,
        e: &Self,
        is_positive: &dyn Fn(&Self) -> bool,
    ) -> Self {
        let raw = |base: &Self, e: &Self| collected(1.into(), vec![(base.clone(), e.clone())]);
        match (self.shape(), e.number()) {
            _ if e.is(1) || self.is(1) => return self.clone(),
            (_, Some(k)) if self.is(0) && k.signum() > 0 => return int(0),
            (Shape::Euler, _) => return exponential(e),
            (Shape::Number(c), Some(k)) if !k.denominator().is_one() && !c.is_zero() => {
                let mut powers: Vec<Power> = Vec::new();
                for (part, sign) in [(c.numerator().abs(), 1), (c.denominator().clone(), -1)] {
                    powers.extend(
                        small_primes(part)
                            .into_iter()
                            .map(|(p, m)| (Rational::from(p).into(), (k * m * sign).into())),
                    );
                }
                powers.extend((c.signum() < 0).then(|| (int(-1), e.clone())));
                return collected(1.into(), powers);
            }
            (Shape::Number(_), _) | (Shape::Sum(_), None) => return raw(self, e),
            _ => {}
        }
        let (c, powers) = self.factors();
        let is_free = |(base, own): &Power| {
            e.integer().is_some()
                || matches!(base.shape(), Shape::Euler | Shape::Pi)
                || base.number().is_some_and(|b| b.signum() > 0)
                || is_positive(base)
                || powers.len() == 1
                    && c.signum() > 0
                    && own.number().is_some_and(|k| k.abs() < 1.into())
        };
        let raised = |(base, own): Power| {
            if *base.shape() == Shape::Euler {
                exponential(&(own * e))
            } else {
                raw(&base, &(own * e))
            }
        };
        let (free, bound): (Vec<_>, Vec<_>) = powers.iter().cloned().partition(is_free);
        let rest = Self::of_parts(c.signum().into(), bound);
        let rest = if rest.is(1) { rest } else { raw(&rest, e) };
        product(free.into_iter().map(raised).chain([rest, Self::from(c.abs()).pow(e)]).collect())
    }
}

/// `exp(k*log(u))` is `u^k`.
fn exponential(e: &Formula) -> Formula {
    let (mut factors, mut rest) = (Vec::new(), Vec::new());
    for term in e.terms() {
        let powers = term.factors().1;
        let mut logs =
            powers.iter().filter_map(|(base, k)| Some((base, base.argument_of("log")?, k)));
        match (logs.next(), logs.next()) {
            (Some((log, u, k)), None) if k.is(1) => factors.push(u.pow(&(term / log))),
            _ => rest.push(term.clone()),
        }
    }
    factors.push(collected(1.into(), vec![(Formula::new(Shape::Euler), sum(rest))]));
    product(factors)
}

/// The sine of so many twelfths of pi, where the angle is a multiple of 30 or 45 degrees.
fn exact_sine(twelfths: i64) -> Option<Formula> {
    let (turn, k) = (twelfths.rem_euclid(24), twelfths.rem_euclid(12));
    let square = [0, 2, 3, 4, 6].iter().position(|&known| known == k.min(12 - k))?;
    Some(int(square as i64).sqrt() / int(if turn < 12 { 2 } else { -2 }))
}

/// The sine and the cosine, circular or hyperbolic, of an inverse function of their own kind.
fn of_inverse(angle: &Formula, is_hyperbolic: bool) -> Option<[Formula; 2]> {
    let Shape::Call(name, u) = angle.shape() else { return None };
    let root = |constant, sign| (int(constant) + int(sign) * u.powi(2)).sqrt();
    Some(match (*name, is_hyperbolic) {
        ("asin", false) => [u.clone(), root(1, -1)],
        ("acos", false) => [root(1, -1), u.clone()],
        ("atan", false) => [u / root(1, 1), root(1, 1).powi(-1)],
        ("asinh", true) => [u.clone(), root(1, 1)],
        ("acosh", true) => [root(-1, 1), u.clone()],
        ("atanh", true) => [u / root(1, -1), root(1, -1).powi(-1)],
        _ => return None,
    })
}

pub(in crate::integrate) fn call(name: &'static str, u: &Formula) -> Formula {
    let (stem, is_hyperbolic) = (name.trim_end_matches('h'), name.ends_with('h'));
    let sine = || call(if is_hyperbolic { "sinh" } else { "sin" }, u);
    let cosine = || call(if is_hyperbolic { "cosh" } else { "cos" }, u);
    let plain = || Formula::new(Shape::Call(name, u.clone()));
    match stem {
        "exp" => exponential(u),
        "sqrt" => u.sqrt(),
        "tan" => sine() / cosine(),
        "cot" => cosine() / sine(),
        "sec" => cosine().powi(-1),
        "csc" => sine().powi(-1),
        "log" => match u.factors() {
            _ if u.is(1) => int(0),
            (c, powers) if c.is_one() && powers.len() == 1 => {
                match (powers[0].0.shape(), &powers[0].1) {
                    (Shape::Euler, e) => e.clone(),
                    (_, e) if e.number().is_some_and(|k| k.abs() < 1.into()) => {
                        e * call("log", &powers[0].0)
                    }
                    _ => plain(),
                }
            }
            _ => plain(),
        },
        "sin" | "asin" | "atan" if u.is(0) => int(0),
        "cos" if u.is(0) => int(1),
        "cos" if u.has_minus() => call(name, &-u),
        "sin" | "asin" | "atan" if u.has_minus() => -call(name, &-u),
        "sin" | "cos" => {
            let ((c, rest), shift) = (u.split_number(), i64::from(stem == "cos"));
            let twelfths = Formula::from(c * 12)
                .integer()
                .filter(|_| *rest.shape() == Shape::Pi && !is_hyperbolic);
            let value = twelfths.and_then(|k| exact_sine(k % 24 + 6 * shift));
            value
                .or_else(|| Some(of_inverse(u, is_hyperbolic)?[shift as usize].clone()))
                .unwrap_or_else(plain)
        }
        _ => plain(),
    }
}

//! Formulas as a book prints them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Formula, Power, Shape, int};
use crate::base::small::Arrange;
use crate::domain::{Integer, Rational};
use crate::integrate::print::{quotient, sum};
use crate::structure::IntegralDomain;

/// Prints in one variable, which orders the terms and the factors.
struct Printer<'a> {
    x: &'a Formula,
    /// The name for the root in a sum over roots.
    root: String,
}

impl Formula {
    pub(in crate::integrate) fn text(&self, x: &Self) -> String {
        self.printer(x).text(self)
    }

    /// The same with the terms apart, also where a common denominator is shorter.
    pub(in crate::integrate) fn text_by_terms(&self, x: &Self) -> String {
        self.printer(x).sum(self.terms())
    }

    fn printer<'a>(&self, x: &'a Self) -> Printer<'a> {
        let mut names = ["t".into()].into_iter().chain((1..).map(|k| format!("t{k}")));
        Printer {
            x,
            root: names.find(|name| !self.has(&Self::name(name))).expect("the names are endless"),
        }
    }

    /// The number of characters, without the spaces.
    pub(in crate::integrate) fn length(&self, x: &Self) -> usize {
        length(&self.text(x))
    }
}

fn length(text: &str) -> usize {
    text.bytes().filter(|&byte| byte != b' ').count()
}

/// Writes quotients of a sine and a cosine as the other four functions.
fn with_tangents(mut powers: Vec<Power>) -> Vec<Power> {
    for [sin, cos, tan, cot, sec, csc] in [
        ["sin", "cos", "tan", "cot", "sec", "csc"],
        ["sinh", "cosh", "tanh", "coth", "sech", "csch"],
    ] {
        let mut angles: Vec<_> = powers
            .iter()
            .filter_map(|(base, _)| base.argument_of(sin).or(base.argument_of(cos)))
            .cloned()
            .collect();
        angles.arrange();
        angles.dedup();
        for u in angles {
            let function = |name| Formula::new(Shape::Call(name, u.clone()));
            let [a, b] = [sin, cos].map(|name| {
                let place = powers
                    .iter()
                    .position(|(base, e)| *base == function(name) && e.integer().is_some());
                place.and_then(|place| powers.remove(place).1.integer()).unwrap_or(0)
            });
            let ratio =
                if a.signum() * b.signum() < 0 { a.signum() * a.abs().min(b.abs()) } else { 0 };
            for (up, down, k) in [(sin, csc, a - ratio), (cos, sec, b + ratio), (tan, cot, ratio)] {
                powers.extend(
                    (k != 0).then(|| (function(if k > 0 { up } else { down }), int(k.abs()))),
                );
            }
        }
    }
    powers
}

fn is_one_call(powers: &[Power]) -> bool {
    matches!(&with_tangents(powers.to_vec())[..], [(base, e)] if e.is(1) && matches!(base.shape(), Shape::Call(..)))
}

impl Printer<'_> {
    fn text(&self, f: &Formula) -> String {
        match f.shape() {
            Shape::Name(name) => if name == "#root" { &self.root } else { name }.clone(),
            Shape::Pi => "pi".into(),
            Shape::Euler => "exp(1)".into(),
            Shape::Number(c) => c.to_string(),
            Shape::Call(name, u) => {
                let (c, powers) = u.factors();
                let whole =
                    (u.is_sum() && !c.denominator().is_one()).then(|| self.product(&c, powers));
                let apart = self.text(u);
                format!(
                    "{name}({})",
                    whole.filter(|whole| length(whole) <= length(&apart)).unwrap_or(apart)
                )
            }
            Shape::RootSum([p, _, body]) => {
                format!("rootsum({}, {}, {})", self.text(p), self.root, self.text(body))
            }
            Shape::Product(powers, c) => self.product(c, powers.clone()),
            Shape::Sum(terms) => {
                let (c, powers) = f.factors();
                let whole = (!c.denominator().is_one()).then(|| self.product(&c, powers));
                let apart = self.sum(terms);
                whole.filter(|whole| length(whole) < length(&apart)).unwrap_or(apart)
            }
        }
    }

    fn sum(&self, terms: &[Formula]) -> String {
        let mut terms = terms.to_vec();
        terms.arrange_by_key(|term| {
            let powers = term.factors().1;
            let exponent = |wanted: &dyn Fn(&Formula) -> bool| -> Rational {
                powers.iter().filter(|(base, _)| wanted(base)).filter_map(|(_, e)| e.number()).sum()
            };
            let degree = exponent(&|base| base == self.x);
            (
                !term.has(self.x),
                -degree,
                -exponent(&|base| base.has(self.x)),
                -exponent(&|base| base.number().is_none()),
            )
        });
        let mut texts: Vec<_> = terms.iter().map(|term| self.text(term)).collect();
        if let Some(positive) = texts.iter().position(|text| !text.starts_with('-')) {
            texts[..=positive].rotate_right(1);
        }
        sum(texts)
    }

    fn power(&self, base: &Formula, e: &Formula) -> String {
        let closed = |f: &Formula| match f.shape() {
            Shape::Product(powers, c) if c.is_one() && is_one_call(powers) => self.text(f),
            Shape::Sum(_) | Shape::Product(..) => format!("({})", self.text(f)),
            Shape::Number(c) if c.signum() < 0 || !c.denominator().is_one() => format!("({c})"),
            _ => self.text(f),
        };
        match base.shape() {
            Shape::Euler => format!("exp({})", self.text(e)),
            _ if e.is(1) => closed(base),
            _ if e.number() == Some(&(1, 2).into()) => format!("sqrt({})", self.text(base)),
            _ => format!("{}^{}", closed(base), closed(e)),
        }
    }

    fn product(&self, c: &Rational, mut powers: Vec<Power>) -> String {
        let mut c = c.clone();
        // A sign goes into a sum that would otherwise start with one.
        for (base, e) in &mut powers {
            let is_odd = e.integer().is_some_and(|k| k % 2 != 0);
            let minuses = base.terms().iter().filter(|term| term.has_minus()).count();
            if base.is_sum()
                && e.integer().is_some()
                && (minuses == base.terms().len() || is_odd && c.signum() < 0 && minuses > 0)
            {
                (*base, c) = (-&*base, if is_odd { -c } else { c });
            }
        }
        // Roots of numbers share one sign, and go below where that saves a number.
        let (mut numbers, mut others) = (Vec::<Power>::new(), Vec::new());
        for (base, mut e) in with_tangents(powers) {
            let Some((b, k)) = base.number().zip(e.number()).filter(|(b, _)| b.signum() > 0) else {
                others.push((base, e));
                continue;
            };
            if b.numerator().divides(c.denominator()) {
                (c, e) = (c * b, (k - 1).into());
            }
            match numbers.iter_mut().find(|(_, own)| *own == e) {
                Some((shared, _)) => *shared *= base,
                None => numbers.push((base, e)),
            }
        }
        others.arrange_by_key(|(base, e)| {
            let is_function = matches!(base.shape(), Shape::Call(..) | Shape::RootSum(_));
            (
                base.has(self.x) || e.has(self.x),
                is_function,
                e.has(self.x),
                base != self.x,
                e.integer().is_none(),
            )
        });
        let digits = |n: &Integer| if n.is_one() { vec![] } else { vec![n.to_string()] };
        let mut sides = [digits(&c.numerator().abs()), digits(c.denominator())];
        for (base, e) in numbers.into_iter().chain(others) {
            let is_below =
                e.number().is_some_and(|k| k.signum() < 0) && *base.shape() != Shape::Euler;
            sides[usize::from(is_below)].push(self.power(&base, &if is_below { -e } else { e }));
        }
        let [top, bottom] =
            sides.map(|side| if side.is_empty() { "1".into() } else { side.join("*") });
        let text = quotient(top, bottom);
        if c.signum() < 0 { format!("-{text}") } else { text }
    }
}

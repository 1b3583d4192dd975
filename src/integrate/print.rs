//! Elements and terms as text, with integer coefficients and real functions.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::linear::group;
use super::term::Term;
use super::tower::{Element, Generator, Kind, Polynomial, ROOT, Tower, involves};
use crate::domain::{Integer, Rational};
use crate::structure::specialize::FractionField;
use crate::structure::{GcdDomain, is_sum};

/// Joins signed texts.
pub(super) fn sum(terms: impl IntoIterator<Item = String>) -> String {
    let joined = terms.into_iter().filter(|term| term != "0").reduce(|sum, term| {
        match term.strip_prefix('-') {
            Some(magnitude) => format!("{sum} - {magnitude}"),
            None => format!("{sum} + {term}"),
        }
    });
    joined.unwrap_or_else(|| "0".into())
}

fn bracketed(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}

/// The product of signed texts, with their leading integers multiplied out.
pub(super) fn product(factors: impl IntoIterator<Item = String>) -> String {
    let (mut number, mut rest) = (Integer::ONE, Vec::new());
    for factor in factors {
        if is_sum(&factor) {
            rest.push(format!("*({factor})"));
            continue;
        }
        let magnitude = factor.trim_start_matches('-');
        let (digits, tail) =
            magnitude.split_at(magnitude.bytes().take_while(u8::is_ascii_digit).count());
        match Integer::from_str_radix(digits, 10) {
            Ok(n) if !tail.starts_with('^') => {
                number *= n;
                rest.extend((!tail.is_empty()).then(|| tail.into()));
            }
            _ => rest.push(format!("*{magnitude}")),
        }
        if magnitude.len() < factor.len() {
            number = -number;
        }
    }
    let text = rest.concat();
    match (number.to_i64(), text.strip_prefix('*')) {
        (Some(0), _) => "0".into(),
        (Some(1), Some(only)) if rest.len() == 1 && is_bracketed_sum(only) => {
            only[1..only.len() - 1].into()
        }
        (Some(1), Some(text)) => text.into(),
        (Some(-1), Some(text)) => format!("-{text}"),
        _ => format!("{number}{text}"),
    }
}

/// Whether the text is one pair of brackets around a sum.
fn is_bracketed_sum(text: &str) -> bool {
    let mut depth = 0;
    let first_close = text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    text.starts_with('(') && first_close == Some(text.len() - 1) && is_sum(&text[1..text.len() - 1])
}

pub(super) fn quotient(top: String, bottom: String) -> String {
    if bottom == "1" || top == "0" {
        return top;
    }
    let mut depth = 0;
    let is_compound = bottom.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && "+-*/".contains(c)
    });
    format!("{}/{}", bracketed(top.clone(), is_sum(&top)), bracketed(bottom, is_compound))
}

/// The greatest rational of which all these are whole multiples.
pub(super) fn common_measure(numbers: impl Iterator<Item = Rational>) -> Rational {
    let step = |(top, bottom): (Integer, Integer), c: Rational| {
        (top.gcd(c.numerator()), bottom.lcm(c.denominator()))
    };
    numbers.fold((Integer::ZERO, Integer::ONE), step).into()
}

impl Tower {
    /// The positive rational that leaves coprime integer coordinates.
    pub(super) fn content(&self, p: &Polynomial) -> Rational {
        common_measure(p.coefficients().iter().flat_map(|c| self.radicals.coordinates(c)))
    }

    fn primitive(&self, p: &Polynomial) -> Polynomial {
        p.clone().scale(&self.radicals.rational(Rational::from(1) / self.content(p)))
    }

    fn generator_power(&self, g: &Generator, n: i64) -> String {
        let name = match &g.kind {
            Kind::Exp(u) => return format!("exp({})", self.show(&(u * self.integer(n)))),
            Kind::Parameter(name) | Kind::Variable(name) | Kind::Opaque { text: name, .. } => {
                name.clone()
            }
            Kind::Log(u) => format!("log({})", self.show(u)),
            Kind::Atan(u) => format!("atan({})", self.show(u)),
            Kind::Turn(u) => format!("tan({})", self.show(&(u / self.integer(2)))),
            Kind::Pi => "pi".into(),
        };
        crate::text::print::power(&name, n as u64)
    }

    fn root_name(&self) -> String {
        let is_free = |name: &String| {
            !self
                .generators
                .iter()
                .any(|g| matches!(&g.kind, Kind::Parameter(n) | Kind::Variable(n) if n == name))
        };
        ["t".into()]
            .into_iter()
            .chain((1..).map(|k| format!("t{k}")))
            .find(is_free)
            .expect("the names are endless")
    }

    /// The terms of `p`, divided by the monomial in the exponentials with these exponents.
    fn terms(&self, p: &Polynomial, lowered: &[u32]) -> Vec<String> {
        let mut terms = Vec::new();
        for (exponents, c) in p.terms() {
            let exponent = |g: &Generator| {
                i64::from(exponents[g.variable])
                    - i64::from(lowered.get(g.variable).copied().unwrap_or(0))
            };
            let present = |constant| {
                self.generators
                    .iter()
                    .filter(move |g| g.is_constant() == constant && exponent(g) != 0)
            };
            let mut powers: Vec<_> = present(true)
                .chain(present(false))
                .map(|g| self.generator_power(g, exponent(g)))
                .collect();
            powers.extend(
                (exponents[ROOT] > 0)
                    .then(|| crate::text::print::power(&self.root_name(), exponents[ROOT].into())),
            );
            for (k, c) in
                self.radicals.coordinates(c).into_iter().enumerate().filter(|(_, c)| !c.is_zero())
            {
                let factors = [c.numerator().to_string()]
                    .into_iter()
                    .chain(self.radicals.names(k))
                    .chain(powers.iter().cloned());
                terms.push(quotient(product(factors), c.denominator().to_string()));
            }
        }
        terms
    }

    /// `e * factor / divisor`, for `e` in the real form.
    fn scaled(&self, e: &Element, factor: &str, divisor: &str) -> String {
        if e.is_zero() {
            return "0".into();
        }
        let (top, bottom) = e.parts();
        let is_exponential =
            |v| self.generators.iter().any(|g| g.variable == v && matches!(g.kind, Kind::Exp(_)));
        let lowered: Vec<u32> = (0..self.context.1.count())
            .map(|v| bottom.column(v).min().filter(|_| is_exponential(v)).unwrap_or(0))
            .collect();
        if factor == "1"
            && divisor == "1"
            && bottom.term_count() == 1
            && bottom.exponents(0) == lowered
        {
            return sum(self.terms(top, &lowered));
        }
        let (mut scale, mut top_part) =
            (self.content(top) / self.content(bottom), self.primitive(top));
        if self.radicals.looks_negative(top_part.lead()) {
            (scale, top_part) = (-scale, -top_part);
        }
        let top = product([
            scale.numerator().to_string(),
            sum(self.terms(&top_part, &lowered)),
            factor.into(),
        ]);
        quotient(
            top,
            product([
                scale.denominator().to_string(),
                divisor.into(),
                sum(self.terms(&self.primitive(bottom), &lowered)),
            ]),
        )
    }

    fn plain(&self, e: &Element) -> String {
        self.scaled(e, "1", "1")
    }

    /// A real element in the complex form: by sines and cosines if it is a Laurent polynomial in the
    /// turns, else by tangents.
    pub(super) fn show(&self, e: &Element) -> String {
        let turns: Vec<_> = self.turns().filter(|g| involves(e, g.variable)).collect();
        let variables: Vec<_> = turns.iter().map(|g| g.variable).collect();
        let mut bottoms = group(e.denominator(), &variables);
        let Some((lowered, bottom)) =
            bottoms.pop_first().filter(|_| bottoms.is_empty() && !turns.is_empty())
        else {
            return self.plain(&self.to_real_form(e));
        };
        let mut terms = Vec::new();
        // The terms come in conjugate pairs, of which the greater stands for both.
        for (exponents, top) in group(e.numerator(), &variables)
            .into_iter()
            .rev()
            .filter(|(exponents, _)| *exponents >= lowered)
        {
            let c = Element::from_parts(top, bottom.clone());
            let angle = turns.iter().zip(exponents.iter().zip(&lowered)).fold(
                self.zero(),
                |angle, (g, (&up, &down))| match &g.kind {
                    Kind::Turn(u) => angle + u * self.integer(i64::from(up) - i64::from(down)),
                    _ => angle,
                },
            );
            if angle.is_zero() {
                terms.push(self.plain(&c));
                continue;
            }
            let sign = self.integer(if self.show(&angle).starts_with('-') { -1 } else { 1 });
            let (angle, c) = (self.show(&(angle * &sign)), &c + &c);
            terms.push(self.scaled(
                &self.real_part(&(&c * self.i() * sign)),
                &format!("sin({angle})"),
                "1",
            ));
            terms.push(self.scaled(&self.real_part(&c), &format!("cos({angle})"), "1"));
        }
        sum(terms)
    }

    pub(super) fn show_term(&self, term: &Term) -> String {
        let root =
            |d: &Element| if d.is_one() { "1".into() } else { format!("sqrt({})", self.plain(d)) };
        match term {
            Term::Rational(e) => self.show(e),
            Term::Log { c, argument } => self.scaled(
                c,
                &format!("log({})", self.plain(&self.primitive(argument.numerator()).into())),
                "1",
            ),
            Term::Atan { c, d, argument } => {
                let sign =
                    self.integer(if self.radicals.looks_negative(argument.numerator().lead()) {
                        -1
                    } else {
                        1
                    });
                self.scaled(
                    &(c * d * &sign),
                    &format!("atan({})", self.scaled(&(argument * sign), "1", &root(d))),
                    &root(d),
                )
            }
            Term::LogRatio { c, d, u, v } => {
                let (top, bottom) = (u / v).into_parts();
                let scale = self.content(&top) / self.content(&bottom);
                let [u, v] =
                    [(top, scale.numerator()), (bottom, scale.denominator())].map(|(p, k)| {
                        Element::from(self.primitive(&p)) * self.rational(k.clone().into())
                    });
                let (u, v) = if self.radicals.looks_negative(u.numerator().lead()) {
                    (-u, -v)
                } else {
                    (u, v)
                };
                let [plus, minus] =
                    [v.clone(), -v].map(|v| sum([self.plain(&u), self.scaled(&v, &root(d), "1")]));
                self.scaled(&(c * d), &format!("log({})", quotient(plus, minus)), &root(d))
            }
            Term::RootSum(sum) => {
                let minimal = self.primitive(self.join(&sum.minimal, ROOT).numerator());
                let logarithm =
                    format!("log({})", self.plain(&self.join(&sum.argument, sum.variable)));
                format!(
                    "rootsum({}, {}, {})",
                    self.plain(&minimal.into()),
                    self.root_name(),
                    self.scaled(&sum.weight, &logarithm, "1")
                )
            }
        }
    }
}

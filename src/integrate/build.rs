//! From an expression to an element of a tower, by Risch's structure theorem.
//!
//! `exp(u)` or `log(u)` is algebraic over a tower exactly if `u'`, or `u'/u`, is a rational
//! combination of the derivatives of the tower's exponents and logarithms. Logarithms are taken to
//! have positive arguments.

use alloc::format;
use alloc::vec::Vec;

use super::attempt::{Attempt, MAX_DEGREE, Plan, Stop, unsupported};
use super::functions::{function, tree};
use super::radicals::Radicals;
use super::tower::{Element, Generator, Kind, Tower, power, to_rational};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::structure::{CommutativeRing, FactorialRing, GcdDomain, Ring};
use crate::text::fault;
use crate::text::syntax::{Expr, Link, Node, UNCLEAR};

const ALGEBRAIC: &str =
    "no method here removes this root, and none decides whether there is an answer";

pub(super) struct Builder<'a> {
    pub(super) tower: Tower,
    pub(super) plan: &'a mut Plan,
    /// Whether `e` is Euler's number rather than a parameter.
    has_euler: bool,
}

/// Runs `work` in a tower that has the variable and the names in `texts`, as often as it replans.
pub(super) fn with_tower<T>(
    texts: &[&str],
    variable: &str,
    monitor: &Monitor,
    work: impl Fn(&mut Builder<'_>) -> Attempt<T>,
) -> Result<T> {
    let mut names =
        texts.iter().map(|text| crate::text::variables(text)).collect::<Result<Vec<_>>>()?.concat();
    let trees = texts.iter().map(|text| tree(text)).collect::<Result<Vec<_>>>()?;
    let has_euler = variable != "e" && trees.iter().any(raises_e);
    names.retain(|&name| {
        name != variable && !matches!(name, "pi" | "Pi" | "π") && !(has_euler && name == "e")
    });
    names.arrange();
    names.dedup();
    let mut plan = Plan::default();
    loop {
        monitor.check()?;
        let mut tower =
            Tower::new(Radicals::new(&plan.radicals), names.len() + 2 + (3 << plan.doublings))?;
        let kinds = names
            .iter()
            .map(|&name| (Kind::Parameter(name.into()), 0))
            .chain([(Kind::Variable(variable.into()), 1)]);
        for (kind, derivative) in kinds {
            let variable = tower.context.1.count() - 1 - tower.generators.len();
            tower.generators.push(Generator {
                variable,
                kind,
                derivative: tower.integer(derivative),
            });
        }
        match work(&mut Builder { tower, plan: &mut plan, has_euler }) {
            Ok(result) => return Ok(result),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Replanned) => {}
        }
    }
}

/// Whether `e` has an exponent other than an integer somewhere.
pub(super) fn raises_e(expr: &Expr<'_>) -> bool {
    match &expr.node {
        Node::Integer(_) | Node::Name(_) => false,
        Node::Sum(terms) => terms.iter().any(|(_, term)| raises_e(term)),
        Node::Product(factors) => factors.iter().any(|(_, factor)| raises_e(factor)),
        Node::Call(_, arguments) => arguments.iter().any(raises_e),
        Node::Power(base, exponent) => {
            matches!(base.node, Node::Name("e")) && !matches!(exponent.node, Node::Integer(_))
                || raises_e(base)
                || raises_e(exponent)
        }
    }
}

fn divide(a: Element, b: &Element) -> Result<Element> {
    a.checked_div(b).ok_or(Error::DivisionByZero)
}

impl Builder<'_> {
    pub(super) fn element(&mut self, expr: &Expr<'_>) -> Attempt<Element> {
        Ok(match &expr.node {
            Node::Integer(n) => self.tower.rational(n.clone().into()),
            Node::Name(name) => {
                let is_named = |g: &&Generator| matches!(&g.kind, Kind::Parameter(n) | Kind::Variable(n) if n == name);
                match self.tower.generators.iter().find(is_named) {
                    Some(generator) => self.tower.variable(generator.variable),
                    None if *name == "e" => self.exp(self.tower.integer(1), false)?,
                    None => self.constant(Kind::Pi)?,
                }
            }
            Node::Sum(terms) => {
                let signed = |(negative, term): &(bool, _)| {
                    self.element(term).map(|e| if *negative { -e } else { e })
                };
                crate::structure::bulk::tree_fold(
                    terms.iter().map(signed).collect::<Attempt<_>>()?,
                    |a, b| a + b,
                )
                .expect("a sum has a term")
            }
            Node::Product(factors) => factors.iter().try_fold(
                self.tower.integer(1),
                |product, (link, factor)| match link {
                    Link::Times => Attempt::Ok(product * self.element(factor)?),
                    Link::Over => Ok(divide(product, &self.element(factor)?)?),
                    Link::Unclear => Err(fault(factor.offset, UNCLEAR).into()),
                },
            )?,
            Node::Power(base, exponent) => {
                let exponent = self.element(exponent)?;
                if self.has_euler && matches!(base.node, Node::Name("e")) {
                    return self.exp(exponent, false);
                }
                let base = self.element(base)?;
                self.general_power(base, exponent)?
            }
            Node::Call("rootsum", _) => return unsupported("a sum over roots in the input"),
            Node::Call(name, arguments) => {
                let argument = self.element(&arguments[0])?;
                self.call(function(name).expect("the functions are checked"), argument)?
            }
        })
    }

    fn call(&mut self, function: &str, u: Element) -> Attempt<Element> {
        let [one, two] = [1, 2].map(|n| self.tower.integer(n));
        Ok(match function {
            "exp" => self.exp(u, false)?,
            "log" => self.log(u)?,
            "atan" => self.atan(u)?,
            "sqrt" => self.general_power(u, one / two)?,
            "sin" | "cos" | "sinh" | "cosh" => {
                let up = self.exp(u, !function.ends_with('h'))?;
                let down = divide(one, &up)?;
                match function {
                    "sin" => (up - down) / (two * self.i()?),
                    "sinh" => (up - down) / two,
                    _ => (up + down) / two,
                }
            }
            "tan" | "tanh" => {
                let square = self.exp(u * two, function == "tan")?;
                let ratio = divide(&square - &one, &(square + one))?;
                if function == "tan" { ratio / self.i()? } else { ratio }
            }
            "cot" => {
                let square = self.exp(u * two, true)?;
                divide(&square + &one, &(square - one))? * self.i()?
            }
            "coth" => divide(one, &self.call("tanh", u)?)?,
            "sech" => divide(one, &self.call("cosh", u)?)?,
            "csch" => divide(one, &self.call("sinh", u)?)?,
            "sec" => divide(one, &self.call("cos", u)?)?,
            "csc" => divide(one, &self.call("sin", u)?)?,
            _ => return unsupported(ALGEBRAIC),
        })
    }

    fn general_power(&mut self, base: Element, exponent: Element) -> Attempt<Element> {
        let Some((n, d)) = to_rational(&exponent).map(Rational::into_parts) else {
            let logarithm = self.log(base)?;
            return self.exp(logarithm * exponent, false);
        };
        let index =
            d.to_u64().filter(|&d| d <= MAX_DEGREE as u64 && crate::kernel::word::is_prime(d));
        let root = match (to_rational(&base), index) {
            _ if d.is_one() || base.is_zero() => base,
            (Some(c), _) if c.signum() < 0 => return unsupported("a root of a negative number"),
            (Some(c), Some(index)) => self.root(&c, index as usize)?,
            _ if self.tower.is_constant(&base) => {
                let (text, is_nonzero) =
                    (self.tower.show(&base), self.tower.is_surely_nonzero(base.numerator()));
                let text = if index == Some(2) {
                    format!("sqrt({text})")
                } else {
                    format!("(({text})^(1/{d}))")
                };
                self.constant(Kind::Opaque { text, is_nonzero })?
            }
            // The root of an exponential is one.
            _ if self.tower.derive(&base) / &base == self.exponent_rate(&base) => {
                let logarithm = self.log(base)?;
                return self.exp(logarithm * exponent, false);
            }
            _ => return unsupported(ALGEBRAIC),
        };
        Ok(power(&root, &n)?)
    }

    /// What `e'/e` would be if `e` were a constant times a monomial in the real exponentials.
    fn exponent_rate(&self, e: &Element) -> Element {
        self.tower.generators.iter().filter(|g| matches!(g.kind, Kind::Exp(_))).fold(
            self.tower.zero(),
            |sum, g| {
                let [up, down] = [e.numerator(), e.denominator()]
                    .map(|p| i64::from(p.degree_in(g.variable).unwrap_or(0)));
                sum + self.tower.integer(up - down) * &g.derivative
                    / self.tower.variable(g.variable)
            },
        )
    }

    fn root(&mut self, c: &Rational, index: usize) -> Attempt<Element> {
        self.plan.adjoin(&self.tower.radicals, c, index)?;
        let root = self.tower.radicals.root(c, index);
        root.map_or(unsupported("too many algebraic constants"), |root| Ok(self.tower.number(root)))
    }

    fn i(&mut self) -> Attempt<Element> {
        self.root(&(-1).into(), 2)
    }

    fn push(
        &mut self,
        kind: Kind,
        derivative: impl FnOnce(Element) -> Element,
    ) -> Attempt<Element> {
        let variable = self.tower.context.1.count() - 1 - self.tower.generators.len();
        if variable == super::tower::ROOT {
            self.plan.doublings += 1;
            return Err(Stop::Replanned);
        }
        self.tower.generators.push(Generator {
            variable,
            kind,
            derivative: derivative(self.tower.variable(variable)),
        });
        Ok(self.tower.variable(variable))
    }

    /// The generator for a constant, made unless it is there.
    fn constant(&mut self, kind: Kind) -> Attempt<Element> {
        let known = self.tower.generators.iter().find(|g| match (&g.kind, &kind) {
            (Kind::Pi, Kind::Pi) => true,
            (Kind::Log(a), Kind::Log(b)) => a == b,
            (Kind::Opaque { text: a, .. }, Kind::Opaque { text: b, .. }) => a == b,
            _ => false,
        });
        match known {
            Some(generator) => Ok(self.tower.variable(generator.variable)),
            None => self.push(kind, |g| Element::zero_in(&g.context())),
        }
    }

    /// The real exponents and logarithms, or the angles, with the indices of their generators.
    fn logarithms(&self, are_angles: bool, are_constant: bool) -> (Vec<usize>, Vec<Element>) {
        let logarithm = |(index, g): (usize, &Generator)| match (&g.kind, are_angles) {
            _ if g.is_constant() != are_constant => None,
            (Kind::Exp(u), false) | (Kind::Turn(u), true) => Some((index, u.clone())),
            (Kind::Log(_), false) | (Kind::Atan(_) | Kind::Pi, true) => {
                Some((index, self.tower.variable(g.variable)))
            }
            _ => None,
        };
        self.tower.generators.iter().enumerate().filter_map(logarithm).unzip()
    }

    /// The combination of the logarithms or the angles whose derivative is `rate`, as the indices
    /// and weights of its terms, and its value.
    fn dependence(
        &self,
        rate: &Element,
        are_angles: bool,
    ) -> Option<(Vec<(usize, Rational)>, Element)> {
        let (indices, values) = self.logarithms(are_angles, false);
        let rates: Vec<_> = values.iter().map(|value| self.tower.derive(value)).collect();
        let weights = self.tower.rational_combination(rate, &rates)?;
        let sum = weights.iter().zip(values).fold(self.tower.zero(), |sum, (r, value)| {
            sum + self.tower.rational(r.clone()) * value
        });
        Some((indices.into_iter().zip(weights).filter(|(_, r)| !r.is_zero()).collect(), sum))
    }

    /// `exp(u)`, or `exp(i u)`.
    fn exp(&mut self, u: Element, is_turn: bool) -> Attempt<Element> {
        let unit = if is_turn { self.i()? } else { self.tower.integer(1) };
        let rate = self.tower.derive(&u);
        let (terms, rest) = if rate.is_zero() {
            let (indices, values) = self.logarithms(is_turn, true);
            (
                self.tower
                    .rational_combination(&u, &values)
                    .map(|weights| indices.into_iter().zip(weights).collect()),
                None,
            )
        } else {
            self.dependence(&rate, is_turn).map(|(terms, sum)| (terms, &u - sum)).unzip()
        };
        let Some(terms): Option<Vec<(usize, Rational)>> = terms else {
            let root =
                self.plan.roots.get(&self.tower.generators.len()).cloned().unwrap_or(Integer::ONE);
            let divisor = self.tower.rational(root.clone().into());
            let kind = if is_turn { Kind::Turn(u / &divisor) } else { Kind::Exp(u / &divisor) };
            return Ok(power(&self.push(kind, |g| g * unit * rate / divisor)?, &root)?);
        };
        let start =
            rest.map_or(Ok(self.tower.integer(1)), |constant| self.exp(constant, is_turn))?;
        terms.into_iter().try_fold(start, |product, (index, weight)| {
            Ok(product * self.exp_of_multiple(index, weight)?)
        })
    }

    /// The exponential of `weight` times the logarithm or the angle of a generator.
    fn exp_of_multiple(&mut self, index: usize, weight: Rational) -> Attempt<Element> {
        let Generator { variable, kind, .. } = self.tower.generators[index].clone();
        let (base, weight) = match kind {
            Kind::Log(u) if self.tower.is_constant(&u) => {
                return self.general_power(u, self.tower.rational(weight));
            }
            Kind::Log(u) => (u, weight),
            Kind::Pi => (self.i()?, weight * Rational::from(2)),
            Kind::Atan(u) => {
                let (one, iu) = (self.tower.integer(1), self.i()? * u);
                ((&one + &iu) / (one - iu), weight / Rational::from(2))
            }
            _ if weight.denominator().is_one() => (self.tower.variable(variable), weight),
            _ => {
                *self.plan.roots.entry(index).or_insert(Integer::ONE) *= weight.denominator();
                return Err(Stop::Replanned);
            }
        };
        if weight.denominator().is_one() {
            Ok(power(&base, weight.numerator())?)
        } else {
            unsupported(ALGEBRAIC)
        }
    }

    fn log(&mut self, u: Element) -> Attempt<Element> {
        let rate = self
            .tower
            .derive(&u)
            .checked_div(&u)
            .ok_or(Error::Undefined("the logarithm of zero"))?;
        if rate.is_zero() {
            return self.constant_log(u);
        }
        let Some((terms, sum)) = self.dependence(&rate, false) else {
            return self.push(Kind::Log(u), |_| rate);
        };
        // With the weights made integers, what is left of `u` is a constant.
        let scale =
            terms.iter().fold(Integer::ONE, |lcm, (_, weight)| lcm.lcm(weight.denominator()));
        let mut constant = power(&u, &scale)?;
        for (index, weight) in terms {
            constant /= self.exp_of_multiple(index, weight * Rational::from(scale.clone()))?;
        }
        Ok(sum + self.constant_log(constant)? / self.tower.rational(scale.into()))
    }

    fn constant_log(&mut self, mut c: Element) -> Attempt<Element> {
        let mut sum = self.tower.zero();
        for Generator { variable, kind, .. } in &self.tower.generators {
            if let Kind::Exp(u) = kind {
                let [up, down] = [c.numerator(), c.denominator()]
                    .map(|p| i64::from(p.column(*variable).min().unwrap_or(0)));
                c *= power(&self.tower.variable(*variable), &(down - up).into())?;
                sum += self.tower.integer(up - down) * u;
            }
        }
        let small = |c: &Rational| {
            c.signum() > 0 && c.numerator().bits().max(c.denominator().bits()) <= 100
        };
        if let Some((top, bottom)) = to_rational(&c).filter(small).map(Rational::into_parts) {
            for (sign, n) in [(1, top), (-1, bottom)] {
                for (p, k) in n.factor()?.into_parts().1 {
                    sum += self.constant(Kind::Log(self.tower.rational(p.into())))?
                        * self.tower.integer(sign * k as i64);
                }
            }
            return Ok(sum);
        }
        // The logarithms of distinct parameters are independent.
        let is_parameter = |g: &Generator| {
            matches!(g.kind, Kind::Parameter(_)) && c == self.tower.variable(g.variable)
        };
        if self.tower.generators.iter().any(is_parameter) {
            return Ok(sum + self.constant(Kind::Log(c))?);
        }
        if to_rational(&c).is_some_and(|c| c.signum() < 0) {
            return unsupported("logarithms whose arguments cannot all be positive");
        }
        let is_nonzero = self.tower.is_surely_nonzero((&c - self.tower.integer(1)).numerator());
        Ok(sum
            + self.constant(Kind::Opaque {
                text: format!("log({})", self.tower.show(&c)),
                is_nonzero,
            })?)
    }

    fn atan(&mut self, u: Element) -> Attempt<Element> {
        let is_opposite = |g: &&Generator| matches!(&g.kind, Kind::Atan(v) if *v == -&u);
        if let Some(generator) = self.tower.generators.iter().find(is_opposite) {
            return Ok(-self.tower.variable(generator.variable));
        }
        let is_same = |g: &&Generator| matches!(&g.kind, Kind::Atan(v) if *v == u);
        if let Some(generator) = self.tower.generators.iter().find(is_same) {
            return Ok(self.tower.variable(generator.variable));
        }
        if u.is_zero() {
            return Ok(u);
        }
        let rate = self.tower.derive(&u) / (u.square() + self.tower.integer(1));
        let Some((_, sum)) = self.dependence(&rate, true) else {
            return self.push(Kind::Atan(u), |_| rate);
        };
        // The difference is constant only from pole to pole, so it stays as it is written.
        let (arctangent, is_nonzero) = (
            format!("atan({})", self.tower.show(&u)),
            sum.is_zero() && self.tower.is_surely_nonzero(u.numerator()),
        );
        let text = if sum.is_zero() {
            arctangent
        } else {
            format!("({arctangent} - ({}))", self.tower.show(&sum))
        };
        Ok(self.constant(Kind::Opaque { text, is_nonzero })? + sum)
    }
}

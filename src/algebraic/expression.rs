//! Algebraic numbers as text.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{format, vec};
use core::cell::RefCell;
use core::fmt;
use core::str::FromStr;

use super::circle::{Circular, Function};
use super::formula::Formula;
use super::{Algebraic, RealAlgebraic, roots};
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Ring};
use crate::text::syntax::{self, Expr, Link, Node, UNCLEAR};
use crate::text::{Parser, fault, print};

/// Squares up to this one's are taken out of a printed square root.
const SQUARE_ROOT_TRIALS: u32 = 1000;
const SHORT_EXPONENT_BITS: usize = 7;
const NO_ANGLE: &str = "expected a rational multiple of pi";

impl FromStr for Algebraic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Limits::default(), &Monitor::new())
    }
}

impl Algebraic {
    /// Reads an expression under these limits and this monitor. A step that would have to factor a
    /// polynomial of degree above 4096 is refused.
    pub fn parse_with(text: &str, limits: &Limits, monitor: &Monitor) -> Result<Self> {
        Reader { text, limits, monitor, known: RefCell::default() }
            .value(&syntax::parse(text, limits)?)
    }
}

struct Reader<'a> {
    text: &'a str,
    limits: &'a Limits,
    monitor: &'a Monitor,
    /// The values found so far, by the addresses of their expressions.
    known: RefCell<BTreeMap<usize, Algebraic>>,
}

impl Reader<'_> {
    fn value(&self, expr: &Expr<'_>) -> Result<Algebraic> {
        let place = core::ptr::from_ref(expr).addr();
        if let Some(known) = self.known.borrow().get(&place) {
            return Ok(known.clone());
        }
        let is_arithmetic = matches!(expr.node, Node::Sum(_) | Node::Product(_));
        let mut at_once = None;
        if is_arithmetic {
            at_once = self.formula(expr, true)?.cyclotomic_value();
            if at_once.is_none() {
                at_once = self.formula(expr, false)?.value();
            }
        }
        let value = at_once.map_or_else(|| self.by_steps(expr), Ok)?;
        self.known.borrow_mut().insert(place, value.clone());
        Ok(value)
    }

    /// The arithmetic at the top of an expression, whose circular functions stay as they are or become
    /// numbers.
    fn formula(&self, expr: &Expr<'_>, keeps_circular: bool) -> Result<Formula> {
        let inverse = |formula| Formula::Inverse(Box::new(formula));
        Ok(match &expr.node {
            Node::Sum(terms) => {
                let term = |(negative, term): &(bool, Expr<'_>)| match self
                    .formula(term, keeps_circular)?
                {
                    term if *negative => {
                        Ok(Formula::Product(vec![Formula::Number((-1).into()), term]))
                    }
                    term => Ok(term),
                };
                Formula::Sum(terms.iter().map(term).collect::<Result<_>>()?)
            }
            Node::Product(factors) => {
                let factor = |(link, factor): &(Link, Expr<'_>)| match link {
                    Link::Times => self.formula(factor, keeps_circular),
                    Link::Over => self.formula(factor, keeps_circular).map(inverse),
                    Link::Unclear => Err(fault(factor.offset, UNCLEAR)),
                };
                Formula::Product(factors.iter().map(factor).collect::<Result<_>>()?)
            }
            Node::Power(base, exponent) => match self.value(exponent)?.to_rational() {
                // Higher powers go by steps, which check their sizes.
                Some(q) if q.numerator().bits() <= SHORT_EXPONENT_BITS => {
                    let order = usize::try_from(q.denominator()).unwrap_or(usize::MAX);
                    let root = Box::new(
                        match keeps_circular && order == 1 && matches!(base.node, Node::Call(..)) {
                            true => self.formula(base, true)?,
                            false => Formula::Number(self.value(base)?.nth_root(order)?),
                        },
                    );
                    let power = Formula::Power(root, q.numerator().abs().to_u64().unwrap_or(0));
                    if q.signum() < 0 { inverse(power) } else { power }
                }
                _ => Formula::Number(self.value(expr)?),
            },
            Node::Call(name @ ("cos" | "sin" | "tan" | "exp"), arguments)
                if keeps_circular && arguments.len() == 1 =>
            {
                Formula::Circular(self.circular(name, &arguments[0])?)
            }
            _ => Formula::Number(self.value(expr)?),
        })
    }

    fn circular(&self, name: &str, x: &Expr<'_>) -> Result<Circular> {
        let (function, reason) = match name {
            "cos" => (Function::Cos, NO_ANGLE),
            "sin" => (Function::Sin, NO_ANGLE),
            "tan" => (Function::Tan, NO_ANGLE),
            _ => (Function::Exp, "expected a rational multiple of i*pi"),
        };
        let turn = if name == "exp" { -Algebraic::i() } else { 1.into() };
        let angle = self.over_pi(x)?.and_then(|multiple| (multiple * turn).to_rational());
        Ok(Circular(function, angle.ok_or(fault(x.offset, reason))?))
    }

    fn by_steps(&self, expr: &Expr<'_>) -> Result<Algebraic> {
        self.monitor.check()?;
        let operand = |left: &Algebraic, right: &Expr<'_>| {
            let right = self.value(right)?;
            Algebraic::require_degree(left.degree(), right.degree()).map(|()| right)
        };
        match &expr.node {
            Node::Integer(n) => Ok(n.clone().into()),
            Node::Name("i" | "I") => Ok(Algebraic::i()),
            Node::Name(_) => Err(fault(expr.offset, "an algebraic number has no name but i")),
            Node::Sum(terms) => {
                terms.iter().try_fold(Algebraic::from(0), |sum, (negative, term)| {
                    let term = operand(&sum, term)?;
                    Ok(if *negative { sum - term } else { sum + term })
                })
            }
            Node::Product(factors) => self.product(1.into(), factors.iter()),
            Node::Power(base, exponent) => self.power(&self.value(base)?, exponent),
            Node::Call(name, arguments) => self.call(name, arguments, expr.offset),
        }
    }

    fn power(&self, base: &Algebraic, exponent: &Expr<'_>) -> Result<Algebraic> {
        let value = self.value(exponent)?.to_rational();
        let (power, order) =
            value.ok_or(fault(exponent.offset, "the exponent is not rational"))?.into_parts();
        let root = base.nth_root(usize::try_from(&order).unwrap_or(usize::MAX))?;
        let size = root.minimal_polynomial().norm_ceiling().log2() * power.abs().to_f64();
        Limits::require("the length of an integer in bits", size as u64, self.limits.integer_bits)?;
        root.pow_integer(&power).ok_or(fault(exponent.offset, "division by zero"))
    }

    /// The expression divided by pi, if it is written as a multiple of that.
    fn over_pi(&self, expr: &Expr<'_>) -> Result<Option<Algebraic>> {
        match &expr.node {
            Node::Name("pi" | "Pi" | "π") => Ok(Some(1.into())),
            Node::Integer(n) if n.is_zero() => Ok(Some(0.into())),
            Node::Sum(terms) => {
                let mut sum = Algebraic::from(0);
                for (negative, term) in terms {
                    let Some(term) = self.over_pi(term)? else { return Ok(None) };
                    Algebraic::require_degree(sum.degree(), term.degree())?;
                    sum = if *negative { sum - term } else { sum + term };
                }
                Ok(Some(sum))
            }
            Node::Product(factors) => {
                let mut found = None;
                for (place, (link, factor)) in factors.iter().enumerate().rev() {
                    if *link == Link::Times && found.is_none() {
                        found = self.over_pi(factor)?.map(|multiple| (place, multiple));
                    }
                }
                let Some((place, multiple)) = found else { return Ok(None) };
                self.product(multiple, factors[..place].iter().chain(&factors[place + 1..]))
                    .map(Some)
            }
            _ => Ok(None),
        }
    }

    fn product<'e>(
        &self,
        start: Algebraic,
        mut factors: impl Iterator<Item = &'e (Link, Expr<'e>)>,
    ) -> Result<Algebraic> {
        factors.try_fold(start, |product, (link, factor)| {
            let value = self.value(factor)?;
            Algebraic::require_degree(product.degree(), value.degree())?;
            match link {
                Link::Times => Ok(product * value),
                Link::Over => {
                    product.checked_div(&value).ok_or(fault(factor.offset, "division by zero"))
                }
                Link::Unclear => Err(fault(factor.offset, UNCLEAR)),
            }
        })
    }

    fn natural(&self, expr: &Expr<'_>) -> Result<usize> {
        let value = self.value(expr)?.to_rational().filter(|value| value.denominator().is_one());
        let natural =
            value.and_then(|value| usize::try_from(value.numerator()).ok()).filter(|&n| n > 0);
        natural.ok_or(fault(expr.offset, "expected a positive integer"))
    }

    fn call(&self, name: &str, arguments: &[Expr<'_>], offset: usize) -> Result<Algebraic> {
        // Odd roots of real numbers are real.
        let root = |x: Algebraic, n: usize| match RealAlgebraic::try_from(x.clone()) {
            Ok(real) if n % 2 == 1 => real.nth_root(n).map(Algebraic::from),
            _ => x.nth_root(n),
        };
        match (name, arguments) {
            ("sqrt", [x]) => self.value(x)?.sqrt(),
            ("cbrt", [x]) => root(self.value(x)?, 3),
            ("root", [x, n]) => root(self.value(x)?, self.natural(n)?),
            ("conj", [x]) => Ok(self.value(x)?.conjugate()),
            ("re" | "im" | "abs", [x]) => {
                let x = self.value(x)?;
                Algebraic::require_degree(x.degree(), if x.is_real() { 1 } else { x.degree() })?;
                let part = match name {
                    "re" => x.re(),
                    "im" => x.im(),
                    _ => x.abs()?,
                };
                Ok(part.into())
            }
            ("cos" | "sin" | "tan" | "exp", [x]) => {
                self.circular(name, x)?.value()?.ok_or(fault(offset, "the tangent has a pole here"))
            }
            ("rootof", [f, index]) => {
                let names =
                    syntax::variables(self.text[f.offset..].split(',').next().unwrap_or(""))?;
                let parser = Parser::<Poly<Rational>>::new(&()).with_limits(*self.limits);
                let f = parser.with_names(&[names.first().unwrap_or(&"x")])?.evaluate(f)?;
                Algebraic::require_degree(f.deg(), 1)?;
                let roots = f.clear_denominators().0.complex_roots_with(self.monitor)?;
                let root = roots.into_iter().nth(self.natural(index)? - 1);
                Ok(root.ok_or(fault(index.offset, "the polynomial has fewer distinct roots"))?.0)
            }
            _ => Err(fault(
                offset,
                "no such function of algebraic numbers, or not with these arguments",
            )),
        }
    }
}

impl fmt::Display for Algebraic {
    /// Prints a rational as such, a quadratic irrational with its square root, and any other number
    /// as `rootof(minimal polynomial, index)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            let minimal = self.minimal_polynomial();
            match minimal.coefficients() {
                [_, _] => write!(f, "{}", self.to_rational().ok_or(fmt::Error)?),
                [_, b, a] => {
                    let center = Rational::new(-b, a << 1).map_err(|_| fmt::Error)?;
                    let (mut radicand, mut outside) = (minimal.discriminant(), Integer::ONE);
                    for k in
                        (2..SQUARE_ROOT_TRIALS).map(Integer::from).chain(radicand.abs().isqrt())
                    {
                        while let Some(rest) =
                            radicand.checked_div(&k.square()).filter(|_| !k.is_one())
                        {
                            (radicand, outside) = (rest, outside * &k);
                        }
                    }
                    let offset = (self - Self::from(center.clone())).enclosure(8).parts();
                    let sign = offset[usize::from(!self.is_real())].mantissa.signum();
                    let scale = Rational::new(outside * Integer::from(sign), a << 1)
                        .map_err(|_| fmt::Error)?;
                    let radical = if radicand == -Integer::ONE {
                        "i".into()
                    } else {
                        format!("sqrt({radicand})")
                    };
                    let terms = [(center, String::new()), (scale, radical)];
                    print::write_sum(f, terms.into_iter().filter(|(c, _)| !c.is_zero()))
                }
                _ => {
                    let find = if self.is_real() { roots::real } else { roots::complex };
                    let conjugates = Self::conjugates_of(minimal.clone(), find, &Monitor::new());
                    let index = conjugates.ok().and_then(|all| all.iter().position(|x| x == self));
                    write!(f, "rootof({minimal}, {})", index.ok_or(fmt::Error)? + 1)
                }
            }
        })
    }
}

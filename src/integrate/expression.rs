//! Elementary functions as values.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::answer::{Antiderivative, antiderivative};
use super::attempt::unsupported;
use super::build::with_tower;
use super::decide::UNDECIDABLE;
use super::derivation::Line;
use super::derivative;
use super::functions::{function, tree};
use super::risch_equation::Solver;
use super::verify::Check;
use crate::base::{Error, Limits, Monitor, Result};
use crate::text::fault;
use crate::text::name::plain;
use crate::text::syntax::{DIFFERENTIAL, Expr, Link, Node, UNCLEAR};

/// An elementary function of real variables, as a formula. `==` compares formulas, not functions.
///
/// It may use `exp`, `log`, `sqrt`, the six circular and six hyperbolic functions and their inverses
/// (`asin`, `atanh`), any powers, `pi`, and `rootsum(polynomial, t, summand)`. `e` is Euler's
/// number where it has an exponent other than an integer. Other names are generic parameters.
/// Formulas may be written as books print them: `2xe^(x^2)`, `sin^2 x dx`.
///
/// ```
/// use ringtower::integrate::{Expression, Integral};
///
/// let f: Expression = "x*exp(x)".parse()?;
/// assert_eq!(f.integrate("x")?.to_string(), "(x - 1)*exp(x)");
/// assert_eq!("exp(-x^2)".parse::<Expression>()?.integrate("x")?, Integral::NonElementary);
/// assert_eq!("sin(x^2)".parse::<Expression>()?.derivative("x").to_string(), "2*x*cos(x^2)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Expression {
    text: String,
    /// The variable of the `dx` that the text had.
    differential: Option<String>,
    /// How it was checked, if it is an antiderivative.
    check: Option<Check>,
}

/// The outcome of integrating.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integral {
    /// An antiderivative for generic values of the parameters, checked by differentiating it as it
    /// is printed. [`Expression::is_proved`] says how, and [`Expression::assumptions`] under which signs.
    Antiderivative(Expression),
    /// It is proved that no elementary antiderivative exists.
    NonElementary,
    /// No substitution removed an algebraic function, or the answer hangs on undecidable constants.
    Unsupported(&'static str),
}

fn check(expr: &Expr<'_>) -> Result<()> {
    match &expr.node {
        Node::Name("I") => Err(fault(expr.offset, "complex constants are not supported")),
        Node::Integer(_) | Node::Name(_) => Ok(()),
        Node::Sum(terms) => terms.iter().try_for_each(|(_, term)| check(term)),
        Node::Product(factors) => {
            factors.iter().try_for_each(|(link, factor)| match (link, &factor.node) {
                (Link::Unclear, _) => Err(fault(factor.offset, UNCLEAR)),
                (Link::Over, Node::Integer(n)) if n.is_zero() => {
                    Err(fault(factor.offset, "division by zero"))
                }
                _ => check(factor),
            })
        }
        Node::Power(base, exponent) => check(base).and_then(|()| check(exponent)),
        Node::Call(DIFFERENTIAL, _) => Err(fault(
            expr.offset,
            "a differential must close the integrand; for a product write d*x",
        )),
        Node::Call(name, arguments) => match &arguments[..] {
            [p, Expr { node: Node::Name(_), .. }, summand] if *name == "rootsum" => {
                check(p).and_then(|()| check(summand))
            }
            [argument] if function(name).is_some() => check(argument),
            _ => Err(fault(
                expr.offset,
                "no such function of these arguments; for a product write *",
            )),
        },
    }
}

/// Whether this is a function, or a power that is not a product.
fn is_generator(expr: &Expr<'_>) -> bool {
    match &expr.node {
        Node::Power(_, exponent) => !matches!(exponent.node, Node::Integer(_)),
        other => matches!(other, Node::Call(..)),
    }
}

/// Takes the `dx` out of `f dx`, `dx/f` or `f + g dx`, and returns its variable.
fn take_differential<'a>(expr: &mut Expr<'a>) -> Option<&'a str> {
    match &mut expr.node {
        Node::Call(DIFFERENTIAL, arguments) => {
            let Node::Name(variable) = arguments[0].node else { return None };
            expr.node = Node::Integer(1.into());
            Some(variable)
        }
        Node::Product(factors) => factors.iter_mut().rev().find_map(|(link, factor)| {
            let is_factor =
                *link != Link::Over && !matches!(&factor.node, Node::Sum(terms) if terms.len() > 1);
            let is_whole = matches!(factor.node, Node::Call(..));
            let variable = is_factor.then(|| take_differential(factor))??;
            *link = if is_whole { Link::Times } else { *link };
            Some(variable)
        }),
        // A last term `dx` by itself is the `d*x` of `c + dx`.
        Node::Sum(terms) => match &mut terms[..] {
            [_, .., (_, Expr { node: Node::Call(..), .. })] | [] => None,
            [.., (_, last)] => take_differential(last),
        },
        _ => None,
    }
}

impl Expression {
    fn printed(text: String) -> Self {
        Self { text, differential: None, check: None }
    }

    /// Reads a formula under these limits.
    pub fn parse_with_limits(text: &str, limits: &Limits) -> Result<Self> {
        Self::parse_among(text, &[], limits)
    }

    /// Reads a formula in which the `declared` names are not products of their letters.
    pub(crate) fn parse_among(text: &str, declared: &[&str], limits: &Limits) -> Result<Self> {
        let mut expr = crate::text::parse_formula(text, declared, limits)?;
        let differential =
            take_differential(&mut expr).map(|variable| plain(variable).into_owned());
        check(&expr)?;
        let mut generators = 0;
        expr.walk(&mut |part| generators += usize::from(is_generator(part)));
        crate::text::check_size(&expr, crate::text::variables(text)?.len() + generators, limits)?;
        Ok(Self { text: derivative::print(&expr), differential, check: None })
    }

    pub(crate) fn differential(&self) -> Option<&str> {
        self.differential.as_deref()
    }

    /// For an antiderivative, whether its derivative was shown to be the integrand by algebra. If not,
    /// the two agree to 80 bits in ball arithmetic at points of each real branch.
    #[must_use]
    pub fn is_proved(&self) -> bool {
        self.check.as_ref().is_some_and(|check| check.is_exact)
    }

    /// For an antiderivative, the signs that had to be assumed.
    ///
    /// ```
    /// use ringtower::integrate::{Expression, Integral};
    ///
    /// let f: Expression = "1/sqrt(a^2 - x^2)".parse()?;
    /// let Integral::Antiderivative(g) = f.integrate("x")? else { panic!() };
    /// assert_eq!((g.to_string(), g.assumptions()), ("asin(x/a)".into(), &["a > 0".into()][..]));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[must_use]
    pub fn assumptions(&self) -> &[String] {
        self.check.as_ref().map_or(&[], |check| &check.assumptions)
    }

    /// The derivative by the rules of calculus, or the normal form of that where it is shorter.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::integrate::Expression;
    /// assert_eq!("x log x".parse::<Expression>()?.derivative("x").to_string(), "log(x) + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn derivative(&self, variable: &str) -> Self {
        let plain = Self::printed(derivative::derivative(
            &tree(&self.text).expect("printed text reads back"),
            variable,
        ));
        let normal = plain.normal_form(variable).ok();
        // Splitting a logarithm or cancelling a root would shrink the domain.
        let is_safe = plain.text.matches("log(").count() < 2 && !plain.text.contains("sqrt(");
        normal.filter(|normal| is_safe && normal.text.len() < plain.text.len()).unwrap_or(plain)
    }

    /// The function as one quotient of polynomials in independent generators, so that it is `0` if
    /// it vanishes identically, undecidable constants apart. Algebraic functions are
    /// [`Error::Unsupported`].
    pub fn normal_form(&self, variable: &str) -> Result<Self> {
        with_tower(&[&self.text], variable, &Monitor::new(), |builder| {
            let f = builder.element(&tree(&self.text)?)?;
            Ok(Self::printed(builder.tower.show(&f)))
        })
    }

    /// This function as a rational one in `generators` and their roots, or `None` if it is
    /// transcendental over them, by the structure theorem.
    pub fn in_terms_of(&self, generators: &[Self], variable: &str) -> Result<Option<Self>> {
        let texts: Vec<&str> = generators.iter().chain([self]).map(|e| &*e.text).collect();
        with_tower(&texts, variable, &Monitor::new(), |builder| {
            generators.iter().try_for_each(|g| builder.element(&tree(&g.text)?).map(drop))?;
            let known = builder.tower.generators.len();
            let f = builder.element(&tree(&self.text)?)?;
            let is_new = builder.tower.generators[known..]
                .iter()
                .any(|g| !g.is_constant() && super::tower::involves(&f, g.variable));
            Ok((!is_new).then(|| Self::printed(builder.tower.show(&f))))
        })
    }

    /// Looks for an elementary antiderivative; for a transcendental integrand, decides whether there is one.
    /// If the formula was
    /// written with `dx`, the variable must be that one.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::integrate::Expression;
    /// assert_eq!("1/(1 + x^2)".parse::<Expression>()?.integrate("x")?.to_string(), "atan(x)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn integrate(&self, variable: &str) -> Result<Integral> {
        self.integrate_with(variable, &Monitor::new())
    }

    /// [`integrate`](Self::integrate) under a monitor.
    pub fn integrate_with(&self, variable: &str, monitor: &Monitor) -> Result<Integral> {
        Ok(self.integral(variable, false, monitor)?.0)
    }

    /// The same by the rules of a calculus course, with the lines of a worked solution.
    pub(crate) fn integrate_as_taught(
        &self,
        variable: &str,
        monitor: &Monitor,
    ) -> Result<(Integral, Vec<Line>)> {
        self.integral(variable, true, monitor)
    }

    fn integral(
        &self,
        variable: &str,
        is_taught: bool,
        monitor: &Monitor,
    ) -> Result<(Integral, Vec<Line>)> {
        if self.differential().is_some_and(|own| own != variable) {
            return Err(Error::InvalidInput("the differential names another variable"));
        }
        match antiderivative(&self.text, variable, is_taught, monitor) {
            Ok(Some(Antiderivative { text, check, lines })) => Ok((
                Integral::Antiderivative(Self { check: Some(check), ..Self::printed(text) }),
                lines,
            )),
            Ok(None) => Ok((Integral::NonElementary, Vec::new())),
            Err(Error::Unsupported(why)) => Ok((Integral::Unsupported(why), Vec::new())),
            Err(error) => Err(error),
        }
    }

    /// A solution of Risch's equation `y' + f y = g` in the field that `f` and `g` generate, if there
    /// is one.
    pub fn solve_risch_equation(
        f: &Self,
        g: &Self,
        variable: &str,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        with_tower(&[&f.text, &g.text], variable, monitor, |builder| {
            let (f, g, tower) = (
                builder.element(&tree(&f.text)?)?,
                builder.element(&tree(&g.text)?)?,
                &builder.tower,
            );
            match (Solver { tower, monitor }).particular(tower.generators.len(), &f, &[g])? {
                Some((y, _)) if tower.is_surely_nonzero(y.denominator()) => {
                    Ok(Some(Self::printed(tower.show(&tower.real_part(&y)))))
                }
                None if tower.has_independent_constants() => Ok(None),
                _ => unsupported(UNDECIDABLE),
            }
        })
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Expression {}

impl core::hash::Hash for Expression {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl FromStr for Expression {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with_limits(text, &Limits::default())
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Display for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Antiderivative(antiderivative) => antiderivative.fmt(f),
            Self::NonElementary => f.write_str("non-elementary"),
            Self::Unsupported(_) => f.write_str("unsupported"),
        }
    }
}

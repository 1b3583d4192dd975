//! Expression trees to ring elements.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::estimate::Estimator;
use super::syntax::{self, Expr, Link, Node, UNCLEAR};
use super::{fault, print};
use crate::base::{Error, Limits, Result};
use crate::structure::{CommutativeRing, Symbol, bulk};

/// Reads and prints the elements of one ring.
///
/// The grammar is in `design/formats.md`.
///
/// ```
/// use ringtower::{prelude::*, text::Parser};
///
/// let parser = Parser::<Poly<Fp>>::new(&Fp::field(101)?).with_names(&["t"])?;
/// let f = parser.parse("3t² − 1/2")?;
/// assert_eq!(parser.print(&f), "3*t^2 + 50");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser<R: CommutativeRing> {
    context: R::Context,
    symbols: BTreeMap<String, Symbol<R>>,
    limits: Limits,
}

impl<R: CommutativeRing> Parser<R> {
    /// A parser that knows the ring's own [symbols](crate::structure::Ring::symbols).
    pub fn new(context: &R::Context) -> Self {
        let symbols = R::symbols(context).into_iter().map(|s| (s.name.clone(), s)).collect();
        Self { context: context.clone(), symbols, limits: Limits::default() }
    }

    /// Renames all the ring's symbols, those of the innermost coefficients first.
    pub fn with_names(mut self, names: &[impl AsRef<str>]) -> Result<Self> {
        let symbols = R::symbols(&self.context);
        if names.len() != symbols.len() {
            return Err(Error::InvalidInput("there must be one name for each symbol of the ring"));
        }
        for name in names.iter().map(AsRef::as_ref) {
            if !super::is_name(name) {
                return Err(Error::InvalidInput(
                    "a name is a letter followed by letters and digits",
                ));
            }
        }
        self.symbols = names.iter().map(|name| name.as_ref().into()).zip(symbols).collect();
        if self.symbols.len() < names.len() {
            return Err(Error::InvalidInput("two symbols have the same name"));
        }
        Ok(self)
    }

    /// Replaces the default limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The ring that this parser reads.
    pub fn context(&self) -> &R::Context {
        &self.context
    }

    /// The value of an expression. An equation stands for the difference of its sides.
    pub fn parse(&self, text: &str) -> Result<R> {
        self.evaluate(&syntax::parse(text, &self.limits)?)
    }

    /// Prints an element, or anything made of elements, under this parser's names.
    pub fn print(&self, value: &impl core::fmt::Display) -> String {
        let renamed = self.symbols.iter().filter(|(name, symbol)| **name != symbol.name);
        print::rename(value.to_string(), &renamed.map(|(name, s)| (&*s.name, &**name)).collect())
    }

    pub(crate) fn evaluate(&self, expr: &Expr<'_>) -> Result<R> {
        let characteristic = R::characteristic(&self.context).to_integer();
        let degree_of = |name: &str| match self.symbols.get(name) {
            Some(symbol) => symbol.is_variable.into(),
            None => self
                .split(name)
                .into_iter()
                .flatten()
                .fold(0, |sum: u64, (_, k)| sum + u64::from(k)),
        };
        let estimator = Estimator {
            calls_are_variables: false,
            limits: &self.limits,
            degree_of: &degree_of,
            variables: self.symbols.values().filter(|symbol| symbol.is_variable).count(),
            height_cap: if characteristic.is_zero() {
                f64::INFINITY
            } else {
                characteristic.log2()
            },
        };
        estimator.size(expr)?;
        self.value(expr)
    }

    /// Reads `xy` as `x*y`, and Singular's `x2y` as `x^2*y`, where every symbol is one letter.
    fn split(&self, mut name: &str) -> Option<Vec<(&Symbol<R>, u32)>> {
        if self.symbols.keys().any(|known| known.len() > 1) || !name.is_ascii() {
            return None;
        }
        let mut powers = Vec::new();
        while !name.is_empty() {
            let end = 1 + name[1..].bytes().take_while(u8::is_ascii_digit).count();
            // Nobody writes the exponents 0 and 1: `x1` is a variable that the ring lacks.
            let exponent =
                if end == 1 { 1 } else { name[1..end].parse().ok().filter(|&k| k > 1)? };
            powers.push((self.symbols.get(&name[..1])?, exponent));
            name = &name[end..];
        }
        Some(powers)
    }

    fn value(&self, expr: &Expr<'_>) -> Result<R> {
        match &expr.node {
            Node::Integer(n) => Ok(R::from_integer_in(n, &self.context)),
            Node::Name(name) => self.name(name, expr.offset),
            Node::Sum(terms) => self.sum(terms),
            Node::Product(factors) => self.product(factors.iter()),
            Node::Power(base, exponent) => {
                let Node::Integer(n) = &exponent.node else {
                    return Err(fault(exponent.offset, "the exponent is not an integer"));
                };
                let power = self.value(base)?.pow_integer(n);
                power.ok_or(fault(expr.offset, "this has no inverse in the ring"))
            }
            // PARI/GP prints residues so.
            Node::Call("Mod", arguments) if arguments.len() == 2 => {
                if !self.value(&arguments[1])?.is_zero() {
                    return Err(fault(arguments[1].offset, "this modulus is not zero in the ring"));
                }
                self.value(&arguments[0])
            }
            Node::Call(..) => {
                Err(fault(expr.offset, "no such function in this ring; for a product write *"))
            }
        }
    }

    fn name(&self, name: &str, offset: usize) -> Result<R> {
        // The other systems print the imaginary unit as a capital.
        let alias = || self.symbols.get("i").filter(|symbol| name == "I" && !symbol.is_variable);
        if let Some(symbol) = self.symbols.get(name).or_else(alias) {
            return Ok(symbol.value.clone());
        }
        let powers = self.split(name).ok_or(fault(offset, "the ring has no such variable"))?;
        let powers = powers.into_iter().map(|(symbol, k)| symbol.value.pow(k.into()));
        Ok(bulk::product(powers, &self.context))
    }

    fn sum(&self, terms: &[(bool, Expr<'_>)]) -> Result<R> {
        let dense = self.symbols.iter().find_map(|(name, s)| Some((&**name, s.add_shifted?)));
        let mut total = R::zero_in(&self.context);
        let mut parts = Vec::new();
        for (negative, term) in terms {
            let signed = |value: R| if *negative { -value } else { value };
            match dense.and_then(|(name, add)| Some((split_power(term, name)?, add))) {
                Some(((shift, rest), add)) => add(&mut total, signed(self.product(rest)?), shift),
                None => parts.push(signed(self.value(term)?)),
            }
        }
        Ok(bulk::tree_fold(parts, |a, b| a + b).into_iter().fold(total, |sum, part| sum + part))
    }

    fn product<'e>(&self, factors: impl Iterator<Item = &'e (Link, Expr<'e>)>) -> Result<R> {
        let mut pending: Vec<R> = Vec::new();
        for (link, factor) in factors {
            let value = self.value(factor)?;
            if *link == Link::Unclear && value.is_unit() {
                return Err(fault(factor.offset, UNCLEAR));
            }
            if *link == Link::Over {
                let why = if value.is_zero() {
                    "division by zero"
                } else {
                    "this division is not possible in the ring"
                };
                let quotient = bulk::product(pending.drain(..), &self.context).checked_div(&value);
                pending.push(quotient.ok_or(fault(factor.offset, why))?);
            } else {
                pending.push(value);
            }
        }
        Ok(bulk::product(pending, &self.context))
    }
}

type Factors<'e> = core::slice::Iter<'e, (Link, Expr<'e>)>;

/// Splits a term `c * name^k` into `k` and the factors of `c`.
fn split_power<'e>(term: &'e Expr<'e>, name: &str) -> Option<(usize, Factors<'e>)> {
    let (last, rest) = match &term.node {
        Node::Product(factors) => match factors.split_last()? {
            ((Link::Times, last), rest) => (last, rest),
            _ => return None,
        },
        _ => (term, &[][..]),
    };
    let Node::Power(base, exponent) = &last.node else { return None };
    match (&base.node, &exponent.node) {
        (Node::Name(base), Node::Integer(k)) if *base == name => {
            Some((k.try_into().ok()?, rest.iter()))
        }
        _ => None,
    }
}

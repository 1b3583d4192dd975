//! Expression trees to ring elements.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::estimate::Estimator;
use super::radical::Radical;
use super::tree::{BITS, Expr, Link, Node, UNCLEAR};
use super::vocabulary::{Dialect, Vocabulary};
use super::{fault, syntax};
use crate::base::{Error, Limits, Result, catch_overflow};
use crate::integer::Integer;
use crate::structure::{CommutativeRing, Symbol, bulk};

/// Reads and prints the elements of one ring.
///
/// The grammar is in [the manual](crate::manual::formats).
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
#[must_use]
pub struct Parser<R: CommutativeRing> {
    context: R::Context,
    symbols: Vec<Symbol<R>>,
    vocabulary: Vocabulary,
    limits: Limits,
}

impl<R: CommutativeRing> Parser<R> {
    /// A parser that knows the ring's own [symbols](crate::structure::Ring::symbols).
    pub fn new(context: &R::Context) -> Self {
        let symbols = R::symbols(context);
        let names = symbols.iter().map(|symbol| (symbol.name.clone(), symbol.is_variable));
        let vocabulary = Vocabulary::new(names.collect());
        Self { context: context.clone(), symbols, vocabulary, limits: Limits::default() }
    }

    /// Renames all the ring's symbols, those of the innermost coefficients first.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::text::Parser;
    /// let parser = Parser::<Poly<Integer>>::new(&()).with_names(&["t"])?;
    /// assert_eq!(parser.print(&parser.parse("(t + 1)^2")?), "t^2 + 2*t + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn with_names(self, names: &[impl AsRef<str>]) -> Result<Self> {
        let names: Vec<String> = names.iter().map(|name| name.as_ref().into()).collect();
        if names.len() == self.symbols.len() && !names.iter().all(|name| super::is_name(name)) {
            return Err(Error::InvalidInput("a name is a letter followed by letters and digits"));
        }
        self.with_spellings(&names)
    }

    /// Like [`with_names`](Self::with_names), but a constant may also be spelt `sqrt(2)` or
    /// `root(2, 3)`, which the caller knows it to be.
    pub(crate) fn with_spellings(self, names: &[String]) -> Result<Self> {
        Ok(Self { vocabulary: self.vocabulary.renamed(names)?, ..self })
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
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::text::Parser;
    /// assert_eq!(Parser::<Poly<Fp>>::new(&Fp::field(5)?).parse("(x + 1)^5")?.to_string(), "x^5 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<R> {
        self.evaluate(&self.tree(text)?)
    }

    /// The tree of an expression in this ring's names.
    pub(crate) fn tree<'a>(&self, text: &'a str) -> Result<Expr<'a>> {
        tree(
            text,
            &self.vocabulary,
            R::characteristic(&self.context).to_u64() == Some(2),
            &self.limits,
        )
    }

    /// The value of a table's cell. There `1E+03` is a number, unless the ring has such a name.
    pub(crate) fn parse_cell(&self, cell: &str) -> Result<R> {
        let has_letter = || ["e", "E"].iter().any(|letter| self.vocabulary.find(letter).is_some());
        match super::scientific_cell(cell) {
            Some(number) if !has_letter() => self.parse(&number),
            _ => self.parse(cell),
        }
    }

    /// Prints an element, or anything made of elements, under this parser's names.
    pub fn print(&self, value: &impl core::fmt::Display) -> String {
        let own: Vec<&str> = self.symbols.iter().map(Symbol::name).collect();
        self.vocabulary.respell(value.to_string(), &own)
    }

    pub(crate) fn evaluate(&self, expr: &Expr<'_>) -> Result<R> {
        let characteristic = R::characteristic(&self.context).to_integer();
        check_size(expr, &self.vocabulary, &characteristic, &self.limits)?;
        catch_overflow(|| self.value(expr))
    }

    fn value(&self, expr: &Expr<'_>) -> Result<R> {
        match &expr.node {
            Node::Integer(n) => Ok(R::from_integer_in(n, &self.context)),
            Node::Name(name) => {
                let index = self.vocabulary.find(name);
                Ok(self.symbols
                    [index.ok_or(fault(expr.offset, "the ring has no such variable"))?]
                .value
                .clone())
            }
            Node::Sum(terms) => self.sum(terms),
            Node::Product(factors) => self.product(factors.iter()),
            Node::Power(base, exponent) => {
                let Node::Integer(n) = &exponent.node else {
                    let root = self.named_root(expr);
                    return root.ok_or(fault(exponent.offset, "the exponent is not an integer"));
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
            Node::Call(BITS, arguments) => self.bits(&arguments[0]),
            Node::Call("sqrt" | "cbrt" | "root", _) => self
                .named_root(expr)
                .ok_or(fault(expr.offset, "the ring has no name for this root")),
            Node::Call(..) => {
                Err(fault(expr.offset, "no such function in this ring; for a product write *"))
            }
        }
    }

    /// In characteristic 2, bit `k` is the coefficient of the `k`-th power of the generator.
    fn bits(&self, number: &Expr<'_>) -> Result<R> {
        let mut constants = self.vocabulary.constants();
        match (&number.node, constants.next(), constants.next()) {
            (Node::Integer(n), ..)
                if n.bits() > 1 && R::characteristic(&self.context).is_zero() =>
            {
                self.value(number)
            }
            (Node::Integer(n), Some(generator), None) => {
                let digit = |k| R::from_u64_in(n.bit(k).into(), &self.context);
                let step = |sum: R, k| sum * &self.symbols[generator].value + digit(k);
                Ok((0..n.bits()).rev().fold(R::zero_in(&self.context), step))
            }
            (Node::Integer(n), ..) if n.bits() <= 1 => self.value(number),
            _ => Err(fault(
                number.offset,
                "bits need a binary field with one generator; write the polynomial",
            )),
        }
    }

    /// A root of a rational number, if it is rational or the ring's symbols spell it.
    fn named_root(&self, expr: &Expr<'_>) -> Option<R> {
        let Radical { numerator, denominator, index, power } = Radical::of(expr, &self.limits)?;
        // Scaled so that the radicand is an integer.
        let radicand = numerator * denominator.power(index - 1);
        let surd = match index {
            2 => self.vocabulary.square_root(&radicand)?,
            _ => self.vocabulary.root(&radicand, index)?,
        };
        let number = |n: &Integer| R::from_integer_in(n, &self.context);
        let symbols = surd.symbols.iter().map(|&symbol| &self.symbols[symbol].value);
        let top = symbols.fold(number(&surd.numerator), |product, symbol| product * symbol);
        top.checked_div(&number(&(surd.denominator * denominator)))?.pow_integer(&power)
    }

    fn sum(&self, terms: &[(bool, Expr<'_>)]) -> Result<R> {
        let mut symbols = self.symbols.iter().enumerate();
        let dense = symbols
            .find_map(|(k, symbol)| symbol.add_shifted.map(|add| (self.vocabulary.name(k), add)));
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
        let (mut pending, mut after_division) = (Vec::<R>::new(), false);
        for (link, factor) in factors {
            let value = self.value(factor)?;
            // Dividing by this factor too must be impossible, as it is in `1/2x` but not in `6x/2x`.
            let divides =
                |quotient: &R| !quotient.is_zero() && quotient.checked_div(&value).is_some();
            if *link == Link::Unclear && (value.is_unit() || after_division && divides(&pending[0]))
            {
                return Err(fault(factor.offset, UNCLEAR));
            }
            after_division = *link == Link::Over;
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

fn tree<'a>(
    text: &'a str,
    names: &Vocabulary,
    has_bits: bool,
    limits: &Limits,
) -> Result<Expr<'a>> {
    let dialect =
        Dialect { split: &|run, after| Ok(names.split(run, after)), is_formula: false, has_bits };
    syntax::parse_in(text, &dialect, limits)
}

fn check_size(
    expr: &Expr<'_>,
    names: &Vocabulary,
    characteristic: &Integer,
    limits: &Limits,
) -> Result<()> {
    let estimator = Estimator {
        calls_are_variables: false,
        limits,
        degree_of: &|name| names.find(name).is_some_and(|index| names.is_variable(index)).into(),
        variables: names.variable_count(),
        height_cap: if characteristic.is_zero() { f64::INFINITY } else { characteristic.log2() },
    };
    estimator.size(expr).map(drop)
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

//! Tokens to expression trees. Sums and products are flat, so depth comes from brackets alone.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::lexer::{Lexer, Token};
use super::{Parser, fault};
use crate::base::{Error, Limits, Result};
use crate::integer::Integer;

/// Exponents longer than this serve no purpose even in a finite ring.
const EXPONENT_BITS: u64 = 1 << 20;

/// An expression, and the byte offset at which it starts.
#[derive(Clone, Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) offset: usize,
    pub(crate) node: Node<'a>,
}

#[derive(Clone, Debug)]
pub(crate) enum Node<'a> {
    Integer(Integer),
    Name(&'a str),
    /// The terms, each with whether it is subtracted.
    Sum(Vec<(bool, Expr<'a>)>),
    Product(Vec<(Link, Expr<'a>)>),
    /// An exponent whose value is an integer is always a `Node::Integer`.
    Power(Box<Expr<'a>>, Box<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
}

/// How a factor joins the product before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Times,
    Over,
    /// The `x` of `1/2x`, which people mean either way. Valid only where dividing is not.
    Unclear,
}

pub(crate) const UNCLEAR: &str = "ambiguous: write (a/b)*c or a/(b*c)";

/// Reads one expression, or one equation as the difference of its sides.
pub(crate) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Expr<'a>> {
    let mut lexer = Lexer::new(text);
    let (token, offset) = lexer.next()?;
    let mut reader = Reader { lexer, token, offset, depth: 0, limits };
    let mut expr = reader.sum()?;
    if reader.take('=')? {
        let offset = expr.offset;
        expr = Expr { offset, node: Node::Sum(vec![(false, expr), (true, reader.sum()?)]) };
    }
    reader.take(';')?;
    match reader.token {
        Token::End => Ok(expr),
        Token::Sign(')' | ']' | '}') => Err(fault(reader.offset, "this bracket closes nothing")),
        Token::Sign(',') => {
            Err(fault(reader.offset, "expected one expression; decimals take a point"))
        }
        _ => Err(fault(reader.offset, "expected an operator or the end")),
    }
}

/// The names that `text` uses other than as functions, each once, in the order of their characters.
pub fn variables(text: &str) -> Result<Vec<&str>> {
    let mut lexer = Lexer::new(text);
    let (mut names, mut pending) = (BTreeSet::new(), None::<&str>);
    loop {
        let (token, _) = lexer.next()?;
        let is_open = matches!(token, Token::Sign('(' | '['));
        names.extend(pending.take().filter(|name| !(is_open && is_function(name))));
        match token {
            Token::Name(name) => pending = Some(name),
            Token::End => return Ok(names.into_iter().collect()),
            _ => {}
        }
    }
}

/// `x(x + 1)` and `x1(x1 + 1)` are products; `log(x)` is a call.
fn is_function(name: &str) -> bool {
    name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic())
}

struct Reader<'a, 'l> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    offset: usize,
    depth: u64,
    limits: &'l Limits,
}

impl<'a> Reader<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>> {
        let (next, offset) = self.lexer.next()?;
        self.offset = offset;
        Ok(core::mem::replace(&mut self.token, next))
    }

    fn take(&mut self, sign: char) -> Result<bool> {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        Limits::require("the depth of nesting", self.depth, self.limits.nesting)?;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads a run of signs; whether they negate.
    fn signs(&mut self) -> Result<bool> {
        let mut negative = false;
        while let Token::Sign(sign @ ('+' | '-')) = self.token {
            negative ^= sign == '-';
            self.advance()?;
        }
        Ok(negative)
    }

    fn sum(&mut self) -> Result<Expr<'a>> {
        let offset = self.offset;
        let mut terms = vec![(self.signs()?, self.product()?)];
        while matches!(self.token, Token::Sign('+' | '-')) {
            terms.push((self.signs()?, self.product()?));
        }
        Ok(match terms[..] {
            [(false, _)] => terms.swap_remove(0).1,
            _ => Expr { offset, node: Node::Sum(terms) },
        })
    }

    fn product(&mut self) -> Result<Expr<'a>> {
        let offset = self.offset;
        let mut factors = vec![(Link::Times, self.power()?)];
        loop {
            let after_division = factors[factors.len() - 1].0 != Link::Times;
            factors.push(match self.token {
                Token::Sign(sign @ ('*' | '/')) => {
                    self.advance()?;
                    (if sign == '*' { Link::Times } else { Link::Over }, self.signed_power()?)
                }
                // Two lines are more likely two expressions than a product.
                Token::Name(_) | Token::Sign('(') if self.lexer.starts_line(self.offset) => {
                    return Err(fault(self.offset, "an operator is missing before this line"));
                }
                Token::Name(_) | Token::Sign('(') => {
                    (if after_division { Link::Unclear } else { Link::Times }, self.power()?)
                }
                Token::Number { .. } => return Err(fault(self.offset, "an operator is missing")),
                _ if factors.len() == 1 => return Ok(factors.swap_remove(0).1),
                _ => return Ok(Expr { offset, node: Node::Product(factors) }),
            });
        }
    }

    fn signed_power(&mut self) -> Result<Expr<'a>> {
        let (offset, negative, power) = (self.offset, self.signs()?, self.power()?);
        Ok(if negative { Expr { offset, node: Node::Sum(vec![(true, power)]) } } else { power })
    }

    fn power(&mut self) -> Result<Expr<'a>> {
        let base = self.atom()?;
        let offset = self.offset;
        let exponent = if let Token::Superscript(digits) = &self.token {
            let value = Integer::from_str_radix(digits, 10);
            let value = value.map_err(|_| fault(offset, "the exponent is not an integer"))?;
            self.advance()?;
            Expr { offset, node: Node::Integer(value) }
        } else if self.take('^')? {
            let exponent = self.nested(Self::signed_power)?;
            self.folded(exponent)?
        } else {
            return Ok(base);
        };
        Ok(Expr { offset: base.offset, node: Node::Power(Box::new(base), Box::new(exponent)) })
    }

    fn folded(&self, exponent: Expr<'a>) -> Result<Expr<'a>> {
        if matches!(exponent.node, Node::Integer(_)) {
            return Ok(exponent);
        }
        let limits =
            Limits { integer_bits: EXPONENT_BITS.min(self.limits.integer_bits), ..*self.limits };
        match Parser::<Integer>::new(&()).with_limits(limits).evaluate(&exponent) {
            Ok(value) => Ok(Expr { offset: exponent.offset, node: Node::Integer(value) }),
            Err(error @ Error::LimitExceeded { .. }) => Err(error),
            Err(_) => Ok(exponent),
        }
    }

    fn atom(&mut self) -> Result<Expr<'a>> {
        let offset = self.offset;
        let node = match self.advance()? {
            Token::Number { whole, fraction, exponent } => {
                self.number(offset, whole, fraction, exponent)?
            }
            Token::Name(name) => match self.token {
                Token::Sign('(') if matches!(name, "Poly" | "PurePoly") => {
                    return self.nested(Self::sympy_polynomial);
                }
                Token::Sign('(') if name == "Ideal" => {
                    return Err(fault(
                        offset,
                        "give the ideal's generators alone, and its ring apart",
                    ));
                }
                Token::Sign(open @ ('(' | '[')) if is_function(name) => {
                    let opening = self.offset;
                    self.advance()?;
                    let mut arguments = vec![self.nested(Self::sum)?];
                    while self.take(',')? {
                        arguments.push(self.nested(Self::sum)?);
                    }
                    self.close(open, opening)?;
                    match (name, arguments.len()) {
                        // SymPy prints an equation so.
                        ("Eq", 2) => Node::Sum([false, true].into_iter().zip(arguments).collect()),
                        _ => Node::Call(name, arguments),
                    }
                }
                // Singular's variable `x(1)`, or the `f(x)` of a definition.
                Token::Sign('(')
                    if self.offset == offset + name.len() && self.lexer.is_at_lone_argument() =>
                {
                    return Err(fault(offset, "ambiguous: write x*y for a product, x1 for a name"));
                }
                _ => Node::Name(name),
            },
            Token::Sign(open @ ('(' | '{')) => {
                let inner = self.nested(Self::sum)?;
                self.close(open, offset)?;
                return Ok(inner);
            }
            Token::End => return Err(fault(offset, "the expression ends too early")),
            _ => return Err(fault(offset, "expected a number, a name or a bracket")),
        };
        Ok(Expr { offset, node })
    }

    /// The bracket of `Poly(x**2 + 1, x, domain='ZZ')`. A modulus is checked like PARI/GP's.
    fn sympy_polynomial(&mut self) -> Result<Expr<'a>> {
        let opening = self.offset;
        self.advance()?;
        let mut expr = self.sum()?;
        while self.take(',')? {
            let offset = self.offset;
            match self.advance()? {
                Token::Name(_) | Token::Domain(None) => {}
                Token::Domain(Some(digits)) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                    let modulus = Expr { offset, node: self.number(offset, digits, "", 0)? };
                    expr = Expr { offset: opening, node: Node::Call("Mod", vec![expr, modulus]) };
                }
                _ => return Err(fault(offset, "expected a variable or the domain")),
            }
        }
        self.close('(', opening)?;
        Ok(expr)
    }

    fn close(&mut self, open: char, opening: usize) -> Result<()> {
        let closing = match open {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        match self.token {
            Token::End => Err(fault(opening, "this bracket is never closed")),
            Token::Sign(sign) if sign == closing => self.advance().map(drop),
            _ => Err(fault(self.offset, "expected an operator or the closing bracket")),
        }
    }

    /// A decimal becomes an exact fraction in lowest terms.
    fn number(
        &self,
        offset: usize,
        whole: &str,
        fraction: &str,
        exponent: i64,
    ) -> Result<Node<'a>> {
        let length = (whole.len() + fraction.len()) as u64 + exponent.unsigned_abs();
        let bits = (length as f64 * core::f64::consts::LOG2_10) as u64;
        Limits::require("the size of an integer in bits", bits, self.limits.integer_bits)?;
        if fraction.is_empty() && exponent == 0 {
            return Integer::from_str_radix(whole, 10).map(Node::Integer);
        }
        let digits: String = format!("{whole}{fraction}");
        let digits = Integer::from_str_radix(&digits, 10)?;
        let exponent = exponent - fraction.len() as i64;
        let scale = Integer::from(10).power(exponent.unsigned_abs() as usize);
        if exponent >= 0 {
            return Ok(Node::Integer(digits * scale));
        }
        let common = digits.backend_gcd(&scale);
        let part =
            |n: Integer| Expr { offset, node: Node::Integer(n.euclidean_div_rem(&common).0) };
        Ok(Node::Product(vec![(Link::Times, part(digits)), (Link::Over, part(scale))]))
    }
}

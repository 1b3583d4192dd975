//! Tokens to expression trees: sums, products and powers here, and what they are made of in `atom`.

mod atom;

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::lexer::{Lexer, Token};
use super::name::{is_elementary, is_greek};
pub(crate) use super::tree::{DIFFERENTIAL, Expr, Link, Node, UNCLEAR};
use super::vocabulary::Dialect;
use super::{Parser, fault};
use crate::base::{Error, Limits, Result};
use crate::integer::Integer;

/// Exponents longer than this serve no purpose even in a finite ring.
const EXPONENT_BITS: u64 = 1 << 20;

/// Reads one expression, or one equation as the difference of its sides. Names are taken whole.
pub(crate) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Expr<'a>> {
    parse_in(text, &Dialect::WHOLE_NAMES, limits)
}

pub(super) fn parse_in<'a>(
    text: &'a str,
    dialect: &Dialect<'_>,
    limits: &Limits,
) -> Result<Expr<'a>> {
    let (lexer, pending) = (Lexer::new(text), Vec::new());
    let mut reader = Reader {
        lexer,
        pending,
        token: Token::End,
        offset: 0,
        is_glued: false,
        depth: 0,
        dialect,
        limits,
    };
    reader.advance()?;
    if dialect.is_formula {
        reader.take('∫')?;
    }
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
/// Letters side by side count as one name, and a name in LaTeX keeps its subscript as written.
///
/// ```
/// assert_eq!(ringtower::text::variables("y*sin(x) + x1")?, ["x", "x1", "y"]);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn variables(text: &str) -> Result<Vec<&str>> {
    let mut lexer = Lexer::new(text);
    let (mut names, mut pending) = (BTreeSet::new(), None::<&str>);
    loop {
        let (token, _) = lexer.next()?;
        let is_open = matches!(token, Token::Sign('(' | '['));
        names.extend(pending.take().filter(|name| !(is_open && is_function(name))));
        match token {
            Token::Name(name) => pending = Some(name),
            Token::Word(name) if is_elementary(name) => pending = Some(name),
            Token::Word(name) => _ = names.insert(name),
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
    /// The rest of a run of letters, last first.
    pending: Vec<(Token<'a>, &'a str)>,
    token: Token<'a>,
    offset: usize,
    /// Whether the token and the one before it come from one run of letters.
    is_glued: bool,
    depth: u64,
    dialect: &'l Dialect<'l>,
    limits: &'l Limits,
}

impl<'a> Reader<'a, '_> {
    fn advance(&mut self) -> Result<Token<'a>> {
        self.is_glued = !self.pending.is_empty();
        let next;
        (next, self.offset) = match self.pending.pop() {
            Some((piece, text)) => (piece, self.lexer.offset_of(text)),
            None => self.next_run()?,
        };
        Ok(core::mem::replace(&mut self.token, next))
    }

    fn next_run(&mut self) -> Result<(Token<'a>, usize)> {
        let (token, offset) = self.lexer.next()?;
        // LaTeX's closing `d\theta`.
        if self.dialect.is_formula
            && token == Token::Name("d")
            && let Some(variable) =
                self.lexer.rest().trim_end_matches([' ', '$', '\n']).strip_prefix('\\')
            && is_greek(variable)
        {
            self.lexer.next()?;
            return Ok((Token::Differential(variable), offset));
        }
        if let Token::Name(run) = token {
            let pieces = (self.dialect.split)(run, self.lexer.rest());
            self.pending = pieces.map_err(|reason| fault(offset, reason))?;
            self.pending.reverse();
        }
        Ok((self.pending.pop().map_or(token, |(first, _)| first), offset))
    }

    fn take(&mut self, sign: char) -> Result<bool> {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Expr<'a>>) -> Result<Expr<'a>> {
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

    /// Whether the token can begin a factor that follows another without an operator.
    fn is_at_factor(&self) -> bool {
        use Token::*;
        matches!(
            self.token,
            Name(_) | Word(_) | Differential(_) | Root(_) | Fraction | Sign('(' | '{')
        )
    }

    /// Whether the token is a name, and no function.
    fn is_at_letter(&self) -> bool {
        match self.token {
            Token::Name(name) | Token::Word(name) => {
                !(self.dialect.is_formula && is_elementary(name))
            }
            _ => false,
        }
    }

    fn product(&mut self) -> Result<Expr<'a>> {
        let mut factors = vec![(Link::Times, self.letters()?)];
        loop {
            let (link, last) = &factors[factors.len() - 1];
            let factor = match self.token {
                Token::Sign(sign @ ('*' | '/')) => {
                    self.advance()?;
                    (
                        if sign == '*' { Link::Times } else { Link::Over },
                        self.signed(Self::letters)?,
                    )
                }
                Token::Number(_) => return Err(fault(self.offset, "an operator is missing")),
                _ if !self.is_at_factor() => return Ok(Expr::product(factors)),
                // Two lines are more likely two expressions than a product.
                _ if self.lexer.starts_line(self.offset) => {
                    return Err(fault(self.offset, "an operator is missing before this line"));
                }
                _ => {
                    let may_be_mixed =
                        self.token == Token::Fraction && matches!(last.node, Node::Integer(_));
                    let factor = self.letters()?;
                    if may_be_mixed && is_common_fraction(&factor) {
                        return Err(fault(
                            factor.offset,
                            "ambiguous: write + or * before this fraction",
                        ));
                    }
                    (if *link == Link::Times { Link::Times } else { Link::Unclear }, factor)
                }
            };
            factors.push(factor);
        }
    }

    fn signed(&mut self, read: fn(&mut Self) -> Result<Expr<'a>>) -> Result<Expr<'a>> {
        let (offset, negative, value) = (self.offset, self.signs()?, read(self)?);
        Ok(if negative { Expr { offset, node: Node::Sum(vec![(true, value)]) } } else { value })
    }

    /// A power, or a run of letters as one factor. An exponent belongs to the last letter.
    fn letters(&mut self) -> Result<Expr<'a>> {
        let first = self.power()?;
        if !(self.is_glued && self.is_at_letter()) {
            return Ok(first);
        }
        let mut factors = vec![(Link::Times, first)];
        while self.is_glued && self.is_at_letter() {
            factors.push((Link::Times, self.power()?));
        }
        Ok(Expr::product(factors))
    }

    fn power(&mut self) -> Result<Expr<'a>> {
        let base = self.atom()?;
        let is_exponential = self.dialect.is_formula && matches!(base.node, Node::Name("e"));
        Ok(match self.exponent(is_exponential)? {
            Some(exponent) => base.raised(exponent),
            None => base,
        })
    }

    /// The exponent that follows, if one does. That of an exponential cannot end before a letter.
    fn exponent(&mut self, is_exponential: bool) -> Result<Option<Expr<'a>>> {
        let offset = self.offset;
        if let Token::Superscript(digits) = &self.token {
            let value = Integer::from_str_radix(digits, 10);
            let value = value.map_err(|_| fault(offset, "the exponent is not an integer"))?;
            self.advance()?;
            return Ok(Some(Expr::integer(offset, value)));
        }
        if !self.take('^')? {
            return Ok(None);
        }
        let exponent = self.nested(|reader| reader.signed(Self::power))?;
        let touches = || self.lexer.before(self.offset).ends_with(|c: char| c.is_ascii_digit());
        if self.is_at_letter() && (self.is_glued || is_exponential && touches()) {
            return Err(fault(exponent.offset, "ambiguous: write e^(a*x) or e^a*x"));
        }
        self.folded(exponent).map(Some)
    }

    fn folded(&self, exponent: Expr<'a>) -> Result<Expr<'a>> {
        if matches!(exponent.node, Node::Integer(_)) {
            return Ok(exponent);
        }
        let limits =
            Limits { integer_bits: EXPONENT_BITS.min(self.limits.integer_bits), ..*self.limits };
        match Parser::<Integer>::new(&()).with_limits(limits).evaluate(&exponent) {
            Ok(value) => Ok(Expr::integer(exponent.offset, value)),
            Err(error @ Error::LimitExceeded { .. }) => Err(error),
            Err(_) => Ok(exponent),
        }
    }
}

/// Whether this could be the second half of a mixed number.
fn is_common_fraction(expr: &Expr<'_>) -> bool {
    let is_integer = |(_, part): &(Link, Expr<'_>)| matches!(part.node, Node::Integer(_));
    matches!(&expr.node, Node::Product(parts) if parts.iter().all(is_integer))
}

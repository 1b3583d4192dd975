//! What a power is taken of: numbers, names, brackets, functions, radicals and LaTeX's fractions.

use alloc::vec;

use super::{Reader, is_function};
use crate::base::Result;
use crate::integer::Integer;
use crate::text::fault;
use crate::text::lexer::Token;
use crate::text::name::{is_elementary, is_greek};
use crate::text::numeral::Numeral;
use crate::text::tree::{BITS, DIFFERENTIAL, Expr, Link, Node};

const NEEDS_BRACKETS: &str = "ambiguous: put brackets around the function's argument";
const INVERSES: [(&str, &str); 12] = [
    ("sin", "asin"),
    ("cos", "acos"),
    ("tan", "atan"),
    ("cot", "acot"),
    ("sec", "asec"),
    ("csc", "acsc"),
    ("sinh", "asinh"),
    ("cosh", "acosh"),
    ("tanh", "atanh"),
    ("coth", "acoth"),
    ("sech", "asech"),
    ("csch", "acsch"),
];

impl<'a> Reader<'a, '_> {
    pub(super) fn atom(&mut self) -> Result<Expr<'a>> {
        let offset = self.offset;
        let name = |name| Expr { offset, node: Node::Name(name) };
        match self.advance()? {
            Token::Number(numeral) => self.number(offset, numeral),
            Token::Name(function) | Token::Word(function)
                if self.dialect.is_formula && is_elementary(function) =>
            {
                self.application(offset, function)
            }
            Token::Name(word) => self.after_name(offset, word, is_function(word)),
            Token::Word(word) => self.after_name(offset, word, is_elementary(word)),
            Token::Differential(variable) => Ok(Expr::call(offset, DIFFERENTIAL, name(variable))),
            Token::Root(index) => self.radical(offset, index),
            Token::Fraction => self.fraction(offset),
            Token::Sign(open @ ('(' | '{')) => {
                let inner = self.nested(Self::sum)?;
                self.close(open, offset).map(|()| inner)
            }
            Token::End => Err(fault(offset, "the expression ends too early")),
            _ => Err(fault(offset, "expected a number, a name or a bracket")),
        }
    }

    fn number(&self, offset: usize, numeral: Numeral<'_>) -> Result<Expr<'a>> {
        let (numerator, denominator) = numeral.value(self.limits)?;
        let numerator = Expr::integer(offset, numerator);
        Ok(match denominator {
            Some(denominator) => numerator.over(Expr::integer(offset, denominator)),
            None if numeral.radix != 10 && self.dialect.has_bits => {
                Expr::call(offset, BITS, numerator)
            }
            None => numerator,
        })
    }

    fn after_name(&mut self, offset: usize, name: &'a str, is_callable: bool) -> Result<Expr<'a>> {
        let node = match self.token {
            Token::Sign('(') if matches!(name, "Poly" | "PurePoly") => {
                return self.nested(Self::sympy_polynomial);
            }
            Token::Sign('(') if name == "Ideal" => {
                return Err(fault(offset, "give the ideal's generators alone, and its ring apart"));
            }
            Token::Sign(open @ ('(' | '[')) if is_callable => {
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
                    ("Sqrt", _) => Node::Call("sqrt", arguments),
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
        };
        Ok(Expr { offset, node })
    }

    /// What follows a function in a formula: `log_2 x`, `sin^2(x)`, `tan^-1 x`.
    fn application(&mut self, offset: usize, mut function: &'a str) -> Result<Expr<'a>> {
        let mut base = None;
        if let Token::Base(text) = self.token {
            let node = Integer::from_str_radix(text, 10).map_or(Node::Name(text), Node::Integer);
            base = Some(Expr::call(offset, "log", Expr { offset, node }));
            self.advance()?;
        }
        let mut exponent = self.function_exponent()?;
        if let Some(Expr { node: Node::Integer(n), offset }) =
            exponent.take_if(|e| matches!(&e.node, Node::Integer(n) if n.is_negative()))
        {
            let inverse =
                INVERSES.into_iter().find(|(name, _)| *name == function && n == -Integer::ONE);
            function = inverse
                .ok_or(fault(offset, "ambiguous: write the inverse function, or f(x)^-1"))?
                .1;
        }
        let mut value = match self.token {
            Token::Sign('(' | '[') => self.after_name(offset, function, true)?,
            Token::Sign('{') => Expr::call(offset, function, self.atom()?),
            _ => Expr::call(offset, function, self.nested(Self::bare_argument)?),
        };
        if let Some(base) = base {
            value = value.over(base);
        }
        Ok(match exponent {
            Some(exponent) => value.raised(exponent),
            None => value,
        })
    }

    /// Unlike another exponent, that of `sin^n(x)` ends before the bracket.
    fn function_exponent(&mut self) -> Result<Option<Expr<'a>>> {
        if self.token == Token::Sign('^') && self.lexer.rest().starts_with(char::is_alphabetic) {
            self.advance()?;
            let (offset, token) = (self.offset, self.advance()?);
            let (Token::Name(name) | Token::Word(name)) = token else {
                return Err(fault(offset, "expected an exponent"));
            };
            return Ok(Some(Expr { offset, node: Node::Name(name) }));
        }
        self.exponent(false)
    }

    /// The `2x^2` of `sin 2x^2 cos x`. It ends at an operator, a function, an exponential or `dx`.
    fn bare_argument(&mut self) -> Result<Expr<'a>> {
        if !self.is_at_factor() && !matches!(self.token, Token::Number(_)) {
            return Err(fault(
                self.offset,
                "a function needs an argument, in brackets if it has a sign",
            ));
        }
        let mut factors = vec![(Link::Times, self.power()?)];
        while self.is_at_letter() && !self.is_at_exponential() {
            // LaTeX needs the space in `\omega t`.
            let after_greek =
                matches!(factors[factors.len() - 1].1.node, Node::Name(name) if is_greek(name));
            let is_greek =
                matches!(self.token, Token::Name(name) | Token::Word(name) if is_greek(name));
            if self.lexer.before(self.offset).ends_with(char::is_whitespace)
                && !after_greek
                && !is_greek
            {
                return Err(fault(self.offset, NEEDS_BRACKETS));
            }
            factors.push((Link::Times, self.power()?));
        }
        let is_halved = self.token == Token::Sign('/')
            && self.lexer.rest().trim_start().starts_with(|c: char| c.is_ascii_digit());
        if is_halved
            || matches!(self.token, Token::Sign('(' | '{') | Token::Root(_) | Token::Fraction)
        {
            return Err(fault(self.offset, NEEDS_BRACKETS));
        }
        Ok(Expr::product(factors))
    }

    fn is_at_exponential(&self) -> bool {
        matches!(self.token, Token::Name("e") | Token::Word("e"))
            && self.lexer.rest().starts_with('^')
    }

    /// What follows `√` or `\sqrt`.
    fn radical(&mut self, offset: usize, index: u8) -> Result<Expr<'a>> {
        let mut index = Expr::integer(offset, index.into());
        if self.token == Token::Sign('[') {
            let opening = self.offset;
            self.advance()?;
            index = self.nested(Self::sum)?;
            self.close('[', opening)?;
        }
        let is_bare = !matches!(self.token, Token::Sign('(' | '{'));
        let radicand = self.nested(|reader| reader.signed(Self::atom))?;
        // Text has no bar to show where the radicand ends. In a ring only a number can be one.
        let goes_on = self.is_at_letter()
            && !self.lexer.before(self.offset).ends_with(char::is_whitespace)
            || matches!(self.token, Token::Sign('^') | Token::Superscript(_));
        if self.dialect.is_formula && is_bare && goes_on {
            return Err(fault(offset, "ambiguous: put brackets around what is under the root"));
        }
        Ok(match &index.node {
            Node::Integer(n) if *n == 2.into() => Expr::call(offset, "sqrt", radicand),
            _ if self.dialect.is_formula => {
                radicand.raised(Expr::integer(offset, Integer::ONE).over(index))
            }
            _ => Expr { offset, node: Node::Call("root", vec![radicand, index]) },
        })
    }

    /// What follows `\frac`: two groups, or two digits.
    fn fraction(&mut self, offset: usize) -> Result<Expr<'a>> {
        if let Token::Number(numeral) = self.token
            && let Some(&[top, bottom]) = numeral.as_digits().map(str::as_bytes)
        {
            self.advance()?;
            let [top, bottom] =
                [top, bottom].map(|digit| Expr::integer(offset, (digit - b'0').into()));
            return Ok(top.over(bottom));
        }
        let mut group = || match self.token {
            Token::Sign('{') => self.atom(),
            _ => Err(fault(self.offset, "write a fraction as \\frac{a}{b}")),
        };
        let top = group()?;
        Ok(Expr { offset, ..top.over(group()?) })
    }

    /// The bracket of `Poly(x**2 + 1, x, domain='ZZ')`. A modulus is checked like PARI/GP's.
    fn sympy_polynomial(&mut self) -> Result<Expr<'a>> {
        let opening = self.offset;
        self.advance()?;
        let mut expr = self.sum()?;
        while self.take(',')? {
            let offset = self.offset;
            match self.advance()? {
                Token::Name(_) | Token::Word(_) | Token::Domain(None) => {}
                Token::Domain(Some(digits)) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                    let modulus = self.number(offset, Numeral::integer(digits))?;
                    expr = Expr { offset: opening, node: Node::Call("Mod", vec![expr, modulus]) };
                }
                _ => return Err(fault(offset, "expected a variable or the domain")),
            }
        }
        self.close('(', opening).map(|()| expr)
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
}

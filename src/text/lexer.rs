//! Text to tokens. Typographic variants of the operators end here.

use alloc::string::String;

use super::fault;
use crate::base::Result;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// Digits before and after a decimal point, and a power of ten.
    Number {
        whole: &'a str,
        fraction: &'a str,
        exponent: i64,
    },
    Name(&'a str),
    /// An exponent in superscript digits, as ASCII.
    Superscript(String),
    /// The `_[1]=` that Singular prints before each item of a list.
    Label,
    /// SymPy's `domain='ZZ'` or `modulus=7`, after a comma, with the digits of the modulus if any.
    Domain(Option<&'a str>),
    /// One of `+ - * / ^ = , ; ( ) [ ] { }`.
    Sign(char),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

fn superscript(c: char) -> Option<char> {
    let index = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().position(|s| s == c)?;
    Some(char::from(b"0123456789-+"[index]))
}

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c)
}

/// What follows the `%1 =` or `Out[1]=` that PARI/GP and Mathematica print before a result.
pub(crate) fn without_prompt(text: &str) -> &str {
    let start = text.trim_start_matches('\u{feff}').trim_start();
    let after = |(open, close): (&str, &str)| {
        let numbered = start.strip_prefix(open)?;
        let rest = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix(close).filter(|_| rest.len() < numbered.len())
    };
    [("%", " ="), ("Out[", "]=")].into_iter().find_map(after).unwrap_or(text)
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: text.len() - without_prompt(text).len() }
    }

    /// The end of the last token.
    pub(super) fn position(&self) -> usize {
        self.position
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn take_index_and_equals(&mut self) -> bool {
        let mut ahead = self.clone();
        let found = ahead.take("[")
            && !ahead.take_while(|c| c.is_ascii_digit()).is_empty()
            && ahead.take("]=")
            && !ahead.take("=");
        if found {
            *self = ahead;
        }
        found
    }

    fn take_domain(&mut self) -> Option<Token<'a>> {
        let mut ahead = self.clone();
        let modulus = if ahead.take("modulus=") {
            Some(ahead.take_while(|c| c.is_ascii_digit()))
        } else if ahead.take("domain='") {
            let name = ahead.take_while(|c| c != '\'' && c != '=');
            ahead.take("'").then_some(())?;
            name.strip_prefix("GF(").and_then(|rest| rest.split(')').next())
        } else {
            return None;
        };
        let is_argument = self.text[..self.position].trim_end().ends_with(',');
        (is_argument && ahead.rest().starts_with(')')).then(|| *self = ahead)?;
        Some(Token::Domain(modulus))
    }

    /// Whether one number or name and a closing parenthesis come next.
    pub(super) fn is_at_lone_argument(&self) -> bool {
        let mut ahead = self.clone();
        matches!(ahead.next(), Ok((Token::Number { .. } | Token::Name(_), _)))
            && matches!(ahead.next(), Ok((Token::Sign(')'), _)))
    }

    fn skip_blanks_and_comments(&mut self) {
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
            // `//` would be misread: it is floor division in Python, so it is left to fail.
            if !(self.take("#") || self.take("```") || self.take("\\\\")) {
                return;
            }
            self.take_while(|c| c != '\n' && c != '\r');
        }
    }

    /// Whether only blanks stand between the start of a line and `offset`.
    pub(super) fn starts_line(&self, offset: usize) -> bool {
        let is_break = |c| matches!(c, '\n' | '\r');
        self.text[..offset]
            .trim_end_matches(|c: char| c.is_whitespace() && !is_break(c))
            .ends_with(is_break)
    }

    /// The next token and its byte offset.
    pub(super) fn next(&mut self) -> Result<(Token<'a>, usize)> {
        self.skip_blanks_and_comments();
        let start = self.position;
        let Some(c) = self.rest().chars().next() else { return Ok((Token::End, start)) };
        let token = if c.is_ascii_digit() || c == '.' {
            self.number()?
        } else if matches!(c, 'd' | 'm')
            && let Some(domain) = self.take_domain()
        {
            domain
        } else if starts_name(c) {
            let name = self.take_while(continues_name);
            if self.take_index_and_equals() { Token::Label } else { Token::Name(name) }
        } else if !c.is_ascii() && superscript(c).is_some() {
            let digits = self.take_while(|c| superscript(c).is_some());
            Token::Superscript(digits.chars().filter_map(superscript).collect())
        } else if self.take("**") {
            Token::Sign('^')
        } else if self.take("==") {
            Token::Sign('=')
        } else {
            self.position += c.len_utf8();
            Token::Sign(match c {
                '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
                '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
                '÷' | '⁄' | '∕' => '/',
                _ if "+-*/^=,;()[]{}".contains(c) => c,
                _ => return Err(fault(start, "unexpected character")),
            })
        };
        Ok((token, start))
    }

    fn number(&mut self) -> Result<Token<'a>> {
        let start = self.position;
        let whole = self.take_while(|c| c.is_ascii_digit());
        let has_point = self.take(".");
        let fraction = self.take_while(|c| c.is_ascii_digit());
        if whole.is_empty() && fraction.is_empty() || self.rest().starts_with('.') {
            return Err(fault(start, "misplaced decimal point"));
        }
        // PARI/GP prints `1.5 E-3`.
        let mark = if has_point && self.rest().starts_with(" E") { 1 } else { 0 };
        let tail = self.rest()[mark..].strip_prefix(['e', 'E']).unwrap_or("");
        let unsigned = tail.strip_prefix(['+', '-']).unwrap_or(tail);
        let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return Ok(Token::Number { whole, fraction, exponent: 0 });
        }
        if !has_point {
            return Err(fault(
                start,
                "ambiguous: write 2*10^3 or 2.0e3 for a number, 2*e for a product",
            ));
        }
        let length = tail.len() - unsigned.len() + digits;
        let exponent: i32 =
            tail[..length].parse().map_err(|_| fault(start, "exponent too large"))?;
        self.position += mark + 1 + length;
        Ok(Token::Number { whole, fraction, exponent: exponent.into() })
    }
}

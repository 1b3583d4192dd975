//! Text to tokens. Typographic variants of the operators end here, and so does LaTeX.

use alloc::string::String;

use super::fault;
use super::name::{continues_name, is_elementary, is_greek, starts_name};
use super::numeral::Numeral;
use crate::base::Result;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Numeral<'a>),
    /// A name, or letters side by side.
    Name(&'a str),
    /// A name that LaTeX marks as one: `\alpha`, `\mathit{ab}`.
    Word(&'a str),
    /// An exponent in superscript digits, as ASCII.
    Superscript(String),
    /// The base of the logarithm before it.
    Base(&'a str),
    /// The variable of a `dx`.
    Differential(&'a str),
    /// A radical sign with its index.
    Root(u8),
    /// `\frac`.
    Fraction,
    /// The `_[1]=` that Singular prints before each item of a list.
    Label,
    /// SymPy's `domain='ZZ'` or `modulus=7`, after a comma, with the digits of the modulus if any.
    Domain(Option<&'a str>),
    /// One of `+ - * / ^ = , ; ( ) [ ] { } ∫`.
    Sign(char),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

/// LaTeX's commands that only space or size what follows.
const LAYOUT: [&str; 19] = [
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "Bigg",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "limits",
];

pub(crate) fn superscript(c: char) -> Option<char> {
    let index = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().position(|s| s == c)?;
    Some(char::from(b"0123456789-+"[index]))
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

    /// The place of a slice of the text.
    pub(super) fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub(super) fn before(&self, offset: usize) -> &'a str {
        &self.text[..offset]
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

    /// Takes what `read` takes, unless that finds nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        read(&mut ahead).inspect(|_| *self = ahead)
    }

    fn take_index_and_equals(&mut self) -> Option<()> {
        let has_index = self.take("[") && !self.take_while(|c| c.is_ascii_digit()).is_empty();
        (has_index && self.take("]=") && !self.take("=")).then_some(())
    }

    fn take_domain(&mut self) -> Option<Token<'a>> {
        let before = &self.text[..self.position];
        let modulus = if self.take("modulus=") {
            Some(self.take_while(|c| c.is_ascii_digit()))
        } else if self.take("domain='") {
            let name = self.take_while(|c| c != '\'' && c != '=');
            self.take("'").then_some(())?;
            name.strip_prefix("GF(").and_then(|rest| rest.split(')').next())
        } else {
            return None;
        };
        let is_argument = before.trim_end().ends_with(',') && self.rest().starts_with(')');
        is_argument.then_some(Token::Domain(modulus))
    }

    /// Takes the letters and digits in `{12}` or `{a\_b}`.
    fn take_braced_name(&mut self) -> Option<&'a str> {
        self.take("{").then_some(())?;
        let name = self.take_while(|c| continues_name(c) || c == '\\');
        let is_escaped = name.split('\\').skip(1).all(|rest| rest.starts_with('_'));
        (!name.is_empty() && is_escaped && self.take("}")).then_some(name)
    }

    /// Takes `_1` or `_{12}` after a command.
    fn take_subscript(&mut self) -> Option<()> {
        self.take("_").then_some(())?;
        if self.attempt(Self::take_braced_name).is_none() {
            self.position += self.rest().chars().next().filter(|c| c.is_alphanumeric())?.len_utf8();
        }
        Some(())
    }

    /// Whether one number or name and a closing parenthesis come next.
    pub(super) fn is_at_lone_argument(&self) -> bool {
        let mut ahead = self.clone();
        matches!(ahead.next(), Ok((Token::Number(_) | Token::Name(_) | Token::Word(_), _)))
            && matches!(ahead.next(), Ok((Token::Sign(')'), _)))
    }

    fn take_layout(&mut self) -> Option<()> {
        self.take("\\").then_some(())?;
        let found = match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => [",", ";", ":", "!", " ", "(", ")", "[", "]"].iter().any(|mark| self.take(mark)),
            command => LAYOUT.contains(&command),
        };
        found.then_some(())
    }

    fn skip_blanks_and_comments(&mut self) {
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
            if !self.rest().starts_with(['#', '`', '\\', '$']) {
                return;
            }
            // `//` would be misread: it is floor division in Python, so it is left to fail.
            if self.take("#") || self.take("```") || self.take("\\\\") {
                self.take_while(|c| c != '\n' && c != '\r');
            } else if !self.take_dollars() && self.attempt(Self::take_layout).is_none() {
                return;
            }
        }
    }

    /// Dollar signs are LaTeX's only where they enclose the whole text.
    fn take_dollars(&mut self) -> bool {
        let (body, dollars) =
            (self.text.trim(), self.rest().bytes().take_while(|&b| b == b'$').count());
        let (start, end) = (self.offset_of(body), self.offset_of(body) + body.len());
        let is_outermost = self.position == start || self.position + dollars == end;
        let found = dollars > 0 && is_outermost && body.starts_with('$') && body.ends_with('$');
        self.position += if found { dollars } else { 0 };
        found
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
            let (numeral, rest) = Numeral::read(self.rest(), start)?;
            self.position = self.offset_of(rest);
            Token::Number(numeral)
        } else if matches!(c, 'd' | 'm')
            && let Some(domain) = self.attempt(Self::take_domain)
        {
            domain
        } else if starts_name(c) {
            if self.take_while(continues_name).ends_with('_') {
                self.attempt(Self::take_braced_name);
            }
            let name = &self.text[start..self.position];
            self.attempt(Self::take_index_and_equals).map_or(Token::Name(name), |()| Token::Label)
        } else if !c.is_ascii() && superscript(c).is_some() {
            let digits = self.take_while(|c| superscript(c).is_some());
            Token::Superscript(digits.chars().filter_map(superscript).collect())
        } else if self.take("\\") {
            self.command(start).ok_or(fault(start, "this LaTeX command is not read"))?
        } else if self.take("**") {
            Token::Sign('^')
        } else if self.take("==") {
            Token::Sign('=')
        } else {
            self.position += c.len_utf8();
            match c {
                '−' | '–' | '—' | '‐' | '‑' | '‒' => Token::Sign('-'),
                '×' | '·' | '⋅' | '∙' | '∗' | '•' => Token::Sign('*'),
                '÷' | '⁄' | '∕' => Token::Sign('/'),
                '√' => Token::Root(2),
                '∛' => Token::Root(3),
                '∜' => Token::Root(4),
                _ if "+-*/^=,;()[]{}∫".contains(c) => Token::Sign(c),
                _ => return Err(fault(start, "unexpected character")),
            }
        };
        Ok((token, start))
    }

    /// The token of the LaTeX command whose backslash stands at `start`.
    fn command(&mut self, start: usize) -> Option<Token<'a>> {
        Some(match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" if self.take("{") => Token::Sign('{'),
            "" if self.take("}") => Token::Sign('}'),
            "cdot" | "times" | "ast" => Token::Sign('*'),
            "div" => Token::Sign('/'),
            "int" => Token::Sign('∫'),
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            "sqrt" => Token::Root(2),
            "operatorname" => Token::Name(self.take_braced_name()?),
            "mathit" | "mathrm" | "text" => match self.take_braced_name()? {
                "d" if self.rest().starts_with(char::is_alphabetic) => {
                    Token::Differential(self.take_while(continues_name))
                }
                name if !name.starts_with(|c| starts_name(c) || c == '\\') => return None,
                name if self.attempt(Self::take_subscript).is_none() => Token::Word(name),
                _ => Token::Word(&self.text[start..self.position]),
            },
            name if is_greek(name) || is_elementary(name) => {
                self.attempt(Self::take_subscript);
                let whole = &self.text[start + 1..self.position];
                if is_greek(name) { Token::Word(whole) } else { Token::Name(whole) }
            }
            _ => return None,
        })
    }
}

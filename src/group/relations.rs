//! Reading words and relations.

use alloc::string::String;
use alloc::vec::Vec;

use super::FreeWord;
use crate::base::{Limits, Result};
use crate::integer::Integer;
use crate::structure::Group;
use crate::text::{fault, lexer::superscript};

/// The most letters in a word.
pub(super) const LENGTH: u64 = 1 << 16;

pub(super) struct Reader<'a> {
    whole: &'a str,
    rest: &'a str,
    names: &'a [String],
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a str, names: &'a [String]) -> Self {
        Self { whole: text, rest: text.trim_start(), names }
    }

    fn offset(&self) -> usize {
        self.whole.len() - self.rest.len()
    }

    fn take(&mut self, any: &[&str]) -> bool {
        let found = any.iter().find_map(|prefix| self.rest.strip_prefix(prefix));
        self.rest = found.map_or(self.rest, str::trim_start);
        found.is_some()
    }

    fn expect(&mut self, any: &[&str], reason: &'static str) -> Result<()> {
        if self.take(any) { Ok(()) } else { Err(fault(self.offset(), reason)) }
    }

    fn take_while(&mut self, keep: fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        taken
    }

    fn finish<T>(self, value: T) -> Result<T> {
        if self.rest.is_empty() {
            Ok(value)
        } else {
            Err(fault(self.offset(), "expected a generator, or the end"))
        }
    }

    pub(super) fn only_word(mut self) -> Result<FreeWord> {
        let word = self.word(0)?;
        self.finish(word)
    }

    /// The names and the relators of `<a, b | u, v = w>`.
    pub(super) fn presentation(text: &str) -> Result<(Vec<String>, Vec<FreeWord>)> {
        const CLOSE: &[&str] = &[">", "⟩", r"\rangle"];
        let (mut head, mut names) = (Reader::new(text, &[]), Vec::<String>::new());
        head.expect(&["<", "⟨", r"\langle"], "a presentation starts with <")?;
        while names.is_empty() && head.rest.starts_with(char::is_alphabetic) || head.take(&[","]) {
            let (offset, name) = (
                head.offset(),
                head.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'),
            );
            if !name.starts_with(char::is_alphabetic) || names.iter().any(|own| own == name) {
                return Err(fault(offset, "expected the name of a new generator"));
            }
            names.push(name.into());
        }
        head.take(&["|", ":", ";", r"\mid"]);
        let (mut body, mut relators) = (Reader { names: &names, ..head }, Vec::new());
        while !body.take(CLOSE) {
            if !relators.is_empty() {
                body.expect(&[",", ";"], "expected a generator, a comma or >")?;
            }
            let mut sides = alloc::vec![body.word(0)?];
            while body.take(&["="]) {
                sides.push(body.word(0)?);
            }
            let last =
                if sides.len() > 1 { sides.pop() } else { None }.unwrap_or_default().inverted();
            relators.extend(sides.iter().map(|side| side.compose(&last)));
        }
        let relators = body.finish(relators)?;
        Ok((names, relators))
    }

    fn word(&mut self, depth: u64) -> Result<FreeWord> {
        Limits::require("the nesting", depth, Limits::default().nesting)?;
        let mut word = FreeWord::default();
        let mut needs_factor = true;
        while let Some(base) = self.atom(depth)? {
            word = word.compose(&self.raised(base)?);
            Limits::require(
                "the length of a word",
                word.length().to_u64().unwrap_or(u64::MAX),
                LENGTH,
            )?;
            needs_factor = self.take(&["*", "·", r"\cdot"]);
        }
        if needs_factor { Err(fault(self.offset(), "expected a generator")) } else { Ok(word) }
    }

    fn atom(&mut self, depth: u64) -> Result<Option<FreeWord>> {
        let known =
            self.names.iter().enumerate().filter(|(_, name)| self.rest.starts_with(name.as_str()));
        Ok(if let Some((index, name)) = known.max_by_key(|(_, name)| name.len()) {
            self.take(&[name]);
            Some(FreeWord::generator(index))
        } else if self.take(&["("]) {
            let inner = self.word(depth + 1)?;
            self.expect(&[")"], "expected )")?;
            Some(inner)
        } else if self.take(&["["]) {
            let a = self.word(depth + 1)?;
            self.expect(&[","], "a commutator has two words")?;
            let b = self.word(depth + 1)?;
            self.expect(&["]"], "expected ]")?;
            Some(b.compose(&a).inverted().compose(&a).compose(&b))
        } else {
            self.take(&["1", "e"]).then(FreeWord::default)
        })
    }

    fn raised(&mut self, base: FreeWord) -> Result<FreeWord> {
        let offset = self.offset();
        let digits: String = if self.take(&["^", "**"]) {
            let is_bracketed = self.take(&["(", "{"]);
            let sign = if self.take(&["-", "−"]) { "-" } else { "" };
            let digits = self.take_while(|c| c.is_ascii_digit());
            if is_bracketed {
                self.expect(&[")", "}"], "the exponent is not an integer")?;
            }
            [sign, digits].concat()
        } else if self.rest.starts_with(|c| superscript(c).is_some()) {
            self.take_while(|c| superscript(c).is_some()).chars().filter_map(superscript).collect()
        } else {
            return Ok(base);
        };
        let exponent = Integer::from_str_radix(&digits, 10)
            .map_err(|_| fault(offset, "the exponent is not an integer"))?;
        Limits::require(
            "the length of a word",
            (base.length() * exponent.abs()).to_u64().unwrap_or(u64::MAX),
            LENGTH,
        )?;
        Ok(base.power(exponent.to_i64().unwrap_or(0)))
    }
}

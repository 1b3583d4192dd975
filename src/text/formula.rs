//! Letters side by side in a formula, where no ring says which names there are.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::lexer::Token;
use super::name::{function_length, greek_length, is_elementary, is_greek, is_index};
use super::syntax::{self, Expr};
use super::vocabulary::{Dialect, Pieces};
use crate::base::{Limits, Result};

const NAME_OR_PRODUCT: &str =
    "ambiguous: write * and brackets for a product or a function, or put _ in a name";

/// Reads a formula as books print it: `2xe^(x^2)`, `sin^2 x dx`. The `declared` names stay whole.
pub(crate) fn parse_formula<'a>(
    text: &'a str,
    declared: &[&str],
    limits: &Limits,
) -> Result<Expr<'a>> {
    let alone = syntax::variables(text)?.into_iter().filter(|name| atoms(name).len() == 1);
    let letters = Letters {
        alone: alone.chain(declared.iter().copied()).collect(),
        has_star: text.contains('*'),
    };
    let dialect = Dialect {
        split: &|run, after| letters.split(run, after),
        is_formula: true,
        has_bits: false,
    };
    syntax::parse_in(text, &dialect, limits)
}

/// The evidence that a text gives of what its letters are.
struct Letters<'a> {
    /// The names that stand by themselves somewhere.
    alone: BTreeSet<&'a str>,
    /// Whoever writes products with `*` means names by words.
    has_star: bool,
}

/// Cuts letters into functions, numbers after functions, and Greek or single letters with their indices.
fn atoms(mut run: &str) -> Vec<&str> {
    let mut atoms = Vec::new();
    while let Some(first) = run.chars().next() {
        let indexed = |stem: usize| {
            let rest = match run[stem..].strip_prefix('_') {
                Some(index) if index.starts_with(is_index) => index.trim_start_matches(is_index),
                Some(_) => "",
                None => run[stem..].trim_start_matches(is_index),
            };
            run.len() - rest.len()
        };
        let length = function_length(run)
            .unwrap_or_else(|| indexed(greek_length(run).unwrap_or(first.len_utf8())));
        atoms.push(&run[..length]);
        run = &run[length..];
    }
    atoms
}

fn is_number(atom: &str) -> bool {
    atom.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_usual_variable(atom: &str) -> bool {
    matches!(atom, "x" | "y" | "z" | "t" | "θ" | "theta")
}

/// The base in `log_2`, or in `log10` before a bracket.
fn logarithm_base<'a>(run: &'a str, after: &str) -> Option<&'a str> {
    let rest = run.strip_prefix("log")?;
    let base = match rest.strip_prefix('_') {
        Some(index) => index.trim_start_matches('{').trim_end_matches('}'),
        None => Some(rest).filter(|digits| is_number(digits) && after.starts_with('('))?,
    };
    (!base.is_empty() && (is_number(base) || base.chars().count() == 1)).then_some(base)
}

impl Letters<'_> {
    fn is_variable(&self, atom: &str) -> bool {
        is_usual_variable(atom) || self.alone.contains(atom)
    }

    fn split<'a>(&self, run: &'a str, after: &str) -> Result<Pieces<'a>, &'static str> {
        if let Some(base) = logarithm_base(run, after) {
            return Ok(vec![(Token::Name(&run[..3]), run), (Token::Base(base), base)]);
        }
        let mut atoms = atoms(run);
        if atoms.len() == 1 || self.alone.contains(run) || run == "rootsum" {
            return Ok(Vec::new());
        }
        let differential = match atoms[..] {
            [.., "d", variable] if self.is_variable(variable) => Some(variable),
            _ => None,
        };
        atoms.truncate(atoms.len() - differential.map_or(0, |_| 2));
        let is_product = match atoms.iter().any(|atom| is_elementary(atom)) {
            true => self.is_application(&atoms)?,
            false => self.is_product(&atoms, after, differential.is_some())?,
        };
        let token = |atom| match () {
            () if is_elementary(atom) => Token::Name(atom),
            () if is_number(atom) => Token::Number(super::numeral::Numeral::integer(atom)),
            () => Token::Word(atom),
        };
        let pieces = atoms.into_iter().map(|atom| (token(atom), atom));
        let differential = differential.map(|variable| (Token::Differential(variable), variable));
        Ok(pieces.chain(differential).filter(|_| is_product).collect())
    }

    /// Whether letters with a function among them are `xsin2x`, rather than a word like `distance`.
    fn is_application(&self, atoms: &[&str]) -> Result<bool, &'static str> {
        let letters = |run: &[&str]| run.iter().filter(|atom| !is_number(atom)).count();
        let runs = || atoms.split(|atom| is_elementary(atom));
        if runs().any(|run| letters(run) > 2) || atoms.iter().any(|atom| atom.starts_with('_')) {
            return Ok(false);
        }
        let is_argument = |atom: &&str| self.is_variable(atom) || is_number(atom) || is_greek(atom);
        let has_arguments = runs().skip(1).all(|run| run.last().is_none_or(is_argument));
        // `acosx` is as likely `a*cos(x)`, and `log2x` a logarithm to the base 2.
        let is_unclear = |pair: &[&str]| {
            let is_short_inverse =
                is_elementary(pair[0]) && pair[0].starts_with('a') && !pair[0].starts_with("ar");
            is_short_inverse || pair[0] == "log" && matches!(pair[1], "2" | "10")
        };
        if has_arguments && !atoms.windows(2).any(is_unclear) {
            Ok(true)
        } else {
            Err(NAME_OR_PRODUCT)
        }
    }

    /// Whether letters are `xy`, `ax` or the `xe` of `xe^x`, rather than a word like `rate`.
    fn is_product(
        &self,
        atoms: &[&str],
        after: &str,
        is_closed: bool,
    ) -> Result<bool, &'static str> {
        let is_known = |atom: &&str| self.is_variable(atom) || matches!(*atom, "pi" | "π");
        let exponent = after.trim_start().strip_prefix('^').or(after.strip_prefix("**"));
        let is_exponential = exponent.is_some_and(|e| !e.starts_with(|c: char| c.is_ascii_digit()));
        // In `vx*t` the variable is t, and `vx` a parameter.
        let has_other_variable = self.has_star
            && self.alone.iter().any(|name| is_usual_variable(name))
            && !atoms.iter().any(|atom| self.alone.contains(atom));
        match atoms {
            [] | [_] if is_closed => Ok(true),
            _ if atoms.iter().all(is_known) => Ok(true),
            [rest @ .., "e"] if rest.len() <= 2 && is_exponential => Ok(true),
            [_, _] => Ok(atoms.iter().any(is_known) && !has_other_variable),
            [_, rest @ ..] if rest.iter().all(is_known) && !self.has_star => Ok(true),
            [_, _, "x" | "y" | "z"] if !self.has_star => Err(NAME_OR_PRODUCT),
            _ => Ok(false),
        }
    }
}

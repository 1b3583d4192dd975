//! The ring of arguments that come without one, and the notes that say what was guessed.

use std::collections::BTreeSet;

use super::failure::{Failure, Outcome};
use crate::Limits;
use crate::base::small::Arrange;
use crate::dynamic::{AnyRing, Layout};
use crate::mpoly::Order;
use crate::text::name::{is_greek, loose, plain};
use crate::text::radical::Radical;
use crate::text::{self, split_list, syntax};

/// What other programs write for a missing or an infinite value.
const NOT_NUMBERS: [&str; 7] = ["nan", "na", "null", "none", "inf", "infinity", "oo"];
/// Each root at least doubles the degree of the field.
const MOST_ROOTS: u64 = 10;

/// Which of Z and Q a command prefers where the arguments have no fraction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Integers,
    /// Z alone, but Q under variables, so that the ring is Euclidean.
    Euclidean,
    Rationals,
}

pub(super) fn ring(
    texts: &[&str],
    guess: Guess,
    order: Order,
    limits: Limits,
) -> Outcome<(AnyRing, Vec<String>)> {
    let (variables, mut notes) = variables(texts)?;
    Limits::require("the number of variables", variables.len() as u64, limits.dimension)?;
    let is_rational = guess == Guess::Rationals
        || guess == Guess::Euclidean && !variables.is_empty()
        || texts.iter().any(|source| has_fraction(source));
    let mut ring = AnyRing::rationals();
    for radical in radicals(texts, &limits) {
        ring = ring.with_radical(&radical)?;
        Limits::require("the number of roots", ring.names().len() as u64, MOST_ROOTS)?;
    }
    match ring.names() {
        [] if !is_rational => ring = AnyRing::integers(),
        [] => {}
        _ => notes.push(format!("the roots are taken to lie in {ring}; --ring names another ring")),
    }
    let variables: Vec<_> =
        variables.into_iter().filter(|name| !ring.names().contains(name)).collect();
    if let Some(name) = variables.iter().find(|name| name.eq_ignore_ascii_case("i")) {
        notes.push(format!("{name} is taken for an indeterminate; with --ring 'Z[i]' or 'Q(i)[x]' it is the imaginary unit"));
    }
    Ok((
        if variables.is_empty() {
            ring
        } else {
            ring.polynomials(&variables, Layout::Natural(order))?
        },
        notes,
    ))
}

/// The names in alphabetical order, and a note on those that may be products.
pub(super) fn variables(texts: &[&str]) -> Outcome<(Vec<String>, Vec<String>)> {
    let mut written = BTreeSet::new();
    for source in texts {
        written.extend(text::variables(source).map_err(|error| Failure::in_text(error, source))?);
    }
    // LaTeX's `x_{1}` is whichever of `x_1` and `x1` occurs.
    let known: BTreeSet<String> =
        written.iter().filter(|name| plain(name) == **name).map(|name| loose(name)).collect();
    let names =
        written.iter().filter(|name| plain(name) == **name || !known.contains(&loose(name)));
    let names: BTreeSet<String> = names.map(|name| plain(name).into_owned()).collect();
    let has_star = || texts.iter().any(|source| source.contains('*'));
    if let Some(name) = names
        .iter()
        .find(|name| is_product(name, &names) || has_product_form(name, &names) && !has_star())
    {
        let advice = "write * and ^, or name the variables with --ring";
        return Err(Failure::new(format!("{name} may be one variable or a product; {advice}")));
    }
    if let Some(name) = names.iter().find(|name| NOT_NUMBERS.contains(&&*name.to_lowercase())) {
        return Err(Failure::new(format!(
            "{name} is not a finite number; if it is a variable, name it with --ring"
        )));
    }
    let is_doubtful = |name: &&String| {
        (2..=3).contains(&letters(name).len()) && !is_greek(name) && !name.contains(['_', 'D', 'S'])
    };
    let note =
        |name| format!("{name} is taken for one variable; for a product write *, or give --ring");
    let notes = names.iter().find(is_doubtful).map(note).into_iter().collect();
    let mut variables: Vec<String> = names.into_iter().collect();
    // x2 comes before x10.
    variables.arrange_by_key(|name| {
        (name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), name.len())
    });
    Ok((variables, notes))
}

/// The roots of numbers in these expressions or lists. A text that cannot be read is reported later.
fn radicals(texts: &[&str], limits: &Limits) -> Vec<Radical> {
    let may_have_root = |text: &&str| {
        ["rt", "root", "√", "∛", "∜", "^(", "^{", "**("].iter().any(|mark| text.contains(mark))
    };
    let (mut pending, mut found): (Vec<&str>, _) =
        (texts.iter().rev().copied().filter(may_have_root).collect(), Vec::new());
    while let Some(text) = pending.pop() {
        match syntax::parse(text, limits) {
            Ok(expr) => expr.walk(&mut |part| found.extend(Radical::of(part, limits))),
            Err(_) if found.len() + pending.len() > limits.terms as usize => break,
            Err(_) => {
                let items = split_list(text).unwrap_or_default().into_iter().rev();
                pending.extend(items.filter(|item| item.len() < text.len()).filter(may_have_root));
            }
        }
    }
    // A root of higher index goes first, since it may spell one of lower index.
    found.arrange_by_key(|radical| std::cmp::Reverse(radical.index));
    found.dedup_by(|a, b| {
        (&a.numerator, &a.denominator, a.index) == (&b.numerator, &b.denominator, b.index)
    });
    found
}

fn has_fraction(source: &str) -> bool {
    let code = source.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line));
    code.map(|line| line.split("\\\\").next().unwrap_or(line)).any(|line| {
        let marks = ["^-", "^(-", "^{-", "**-", "**(-", "frac", "\\div"];
        line.contains(['/', '.', '÷', '⁄', '∕', '⁻'])
            || marks.iter().any(|mark| line.contains(mark))
    })
}

fn letters(name: &str) -> Vec<&str> {
    name.matches(char::is_alphabetic).collect()
}

/// `xy`, and Singular's `x2y`, or `x2` beside `x`.
fn is_product(name: &str, names: &BTreeSet<String>) -> bool {
    match name.matches(|c: char| !c.is_ascii_digit()).collect::<Vec<_>>()[..] {
        [letter] => {
            names.contains(letter)
                && name[letter.len()..].parse().is_ok_and(|k: u32| k > 1)
                && !names.contains(&format!("{letter}1"))
        }
        ref letters => {
            letters.iter().all(|letter| names.contains(*letter) || "xyz".contains(letter))
        }
    }
}

/// `ax`, `x_1x_2`, or `ab` beside `a` or `ac`: products to whoever writes none with `*`.
fn has_product_form(name: &str, names: &BTreeSet<String>) -> bool {
    let own = letters(name);
    let is_word = name.contains('_') && !name.contains(|c: char| c.is_ascii_digit());
    let is_shared = |letter: &&str| {
        names.iter().any(|other| {
            other != name && letters(other).len() <= 2 && letters(other).contains(letter)
        })
    };
    (2..=3).contains(&own.len())
        && !(is_word
            || is_greek(name.trim_end_matches(|c: char| !c.is_alphabetic()))
            || name.starts_with(['D', 'S']))
        && ("xyz".contains(own[own.len() - 1])
            || own.len() == 2
                && !name.contains(|c: char| c.is_ascii_digit())
                && own.iter().any(is_shared))
}

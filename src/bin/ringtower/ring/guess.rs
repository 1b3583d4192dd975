//! The ring of arguments that come without one.

use std::collections::BTreeSet;

use ringtower::{Limits, text};

use super::{Coefficients, RingSpec};
use crate::failure::{Failure, Outcome};

/// What other programs write for a missing or an infinite value.
const NOT_NUMBERS: [&str; 7] = ["nan", "na", "null", "none", "inf", "infinity", "oo"];

/// Which of Z and Q a command prefers where the arguments have no fraction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    Integers,
    /// Z alone, but Q under variables, so that the ring is Euclidean.
    Euclidean,
    Rationals,
}

impl RingSpec {
    pub fn guess(texts: &[&str], guess: Guess, limits: Limits) -> Outcome<Self> {
        let mut names = BTreeSet::new();
        for source in texts {
            names.extend(text::variables(source).map_err(|error| Failure::in_text(error, source))?);
        }
        if let Some(name) = names.iter().find(|name| may_be_product(name, &names)) {
            let advice = "write * and ^, or name the variables with --ring";
            return Err(Failure::new(format!("{name} may be one variable or a product; {advice}")));
        }
        if let Some(name) = names.iter().find(|name| NOT_NUMBERS.contains(&&*name.to_lowercase())) {
            let advice = "if it is a variable, name it with --ring";
            return Err(Failure::new(format!("{name} is not a finite number; {advice}")));
        }
        let mut variables: Vec<String> = names.into_iter().map(String::from).collect();
        // x2 comes before x10.
        variables.sort_by_key(|name| {
            (name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), name.len())
        });
        let is_rational = guess == Guess::Rationals
            || guess == Guess::Euclidean && !variables.is_empty()
            || texts.iter().any(|source| has_fraction(source));
        let coefficients =
            if is_rational { Coefficients::Rationals(()) } else { Coefficients::Integers(()) };
        Self { coefficients, generators: Vec::new(), variables, order: None, limits }.checked()
    }
}

fn has_fraction(source: &str) -> bool {
    let mut code = source.lines().map(|line| line.split(['#', '\\']).next().unwrap_or(line));
    code.any(|line| {
        let inverts = ["^-", "^(-", "^{-", "**-", "**(-"].iter().any(|power| line.contains(power));
        inverts || line.contains(['/', '.', '÷', '⁄', '∕', '⁻'])
    })
}

/// `xy`, and Singular's `x2y`, or `x2` beside `x`.
fn may_be_product(name: &str, names: &BTreeSet<&str>) -> bool {
    let letters: Vec<&str> = name.matches(|c: char| !c.is_ascii_digit()).collect();
    match letters[..] {
        [letter] => {
            names.contains(letter)
                && name[letter.len()..].parse().is_ok_and(|k: u32| k > 1)
                && !names.contains(&*format!("{letter}1"))
        }
        _ => letters.iter().all(|letter| names.contains(letter) || "xyz".contains(letter)),
    }
}

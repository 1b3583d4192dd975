//! The transitive groups up to degree 11, with what a descent needs of them.

use alloc::format;
use alloc::vec::Vec;

use super::frobenius::is_odd;
use super::invariant::Term;
use crate::base::Result;
use crate::group::Permutation;

pub(super) const LARGEST_DEGREE: usize = 11;

/// Their heads say how they are laid out.
const GROUPS: &str = include_str!("transitive.txt");
const INVARIANTS: &str = include_str!("invariants.txt");

/// The abstract groups, by degree and number.
pub(super) const NAMES: [&[&str]; 7] = [
    &["C1"],
    &["C2"],
    &["C3", "S3"],
    &["C4", "C2 x C2", "D4", "A4", "S4"],
    &["C5", "D5", "F20", "A5", "S5"],
    &[
        "C6",
        "S3",
        "D6",
        "A4",
        "C3 x S3",
        "C2 x A4",
        "S4",
        "S4",
        "S3 x S3",
        "C3^2 : C4",
        "C2 x S4",
        "A5",
        "S3 wr C2",
        "S5",
        "A6",
        "S6",
    ],
    &["C7", "D7", "F21", "F42", "PSL(3,2)", "A7", "S7"],
];

/// A group, by its line in each of the two.
#[derive(Clone, Copy)]
pub(super) struct Entry([&'static str; 2]);

/// A class of maximal transitive subgroups.
pub(super) struct Step {
    pub(super) number: usize,
    conjugator: &'static str,
    term: &'static str,
}

impl Entry {
    /// The groups of a degree. The last is the symmetric one.
    pub(super) fn all(degree: usize) -> Vec<Self> {
        let (first, next) = (format!("\n{degree}T1;"), format!("\n{}T1;", degree + 1));
        let [groups, invariants] = [GROUPS, INVARIANTS].map(|table| {
            let rest =
                table.split_once(&first).map_or("", |(before, _)| &table[before.len() + 1..]);
            rest.split_once(&next).map_or(rest, |(own, _)| own).lines()
        });
        groups.zip(invariants).map(|(group, invariant)| Self([group, invariant])).collect()
    }

    fn field(&self, table: usize, place: usize) -> &'static str {
        self.0[table].split(';').nth(place).expect("a line has four fields")
    }

    pub(super) fn generators(&self, by: &Permutation) -> Result<Vec<Permutation>> {
        let generators = crate::text::split_list(self.field(0, 1))?.into_iter();
        generators.map(|text| Ok(text.parse::<Permutation>()?.conjugated(by))).collect()
    }

    /// A test of whether an element has cycles of these lengths above one.
    pub(super) fn has_type(&self) -> impl Fn(&[usize]) -> bool {
        let types = self.field(0, 2);
        move |lengths| {
            lengths.is_empty() || types.split(' ').any(|t| digits(t).eq(lengths.iter().copied()))
        }
    }

    pub(super) fn is_even(&self) -> bool {
        !self.field(0, 2).split(' ').any(|t| is_odd(digits(t)))
    }

    pub(super) fn order(&self) -> usize {
        number(self.field(1, 1))
    }

    pub(super) fn is_solvable(&self) -> bool {
        self.field(1, 2) == "true"
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = Step> + use<> {
        let classes = self.field(0, 3).split(' ').filter_map(|part| part.split_once(','));
        let terms = self.field(1, 3).split(' ');
        let step = |((below, conjugator), term)| Step { number: number(below), conjugator, term };
        classes.zip(terms.chain(core::iter::repeat(""))).map(step)
    }
}

impl Step {
    /// What conjugates the table's group of this number into the larger one.
    pub(super) fn conjugator(&self) -> Result<Permutation> {
        self.conjugator.parse()
    }

    pub(super) fn term(&self) -> Term {
        self.term.split(',').map(number).collect()
    }
}

fn number(text: &str) -> usize {
    text.parse().expect("it is a number")
}

fn digits(text: &str) -> impl Iterator<Item = usize> {
    text.chars().filter_map(|c| c.to_digit(16)).map(|digit| digit as usize)
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use super::*;
    use crate::group::PermutationGroup;

    fn line(degree: usize, number: usize) -> String {
        let (table, identity) = (Entry::all(degree), Permutation::default());
        let group = |k: usize, by| PermutationGroup::new(&table[k - 1].generators(&by).unwrap());
        let own = group(number, identity);
        let term = |step: Step| {
            let subgroup = group(step.number, step.conjugator().unwrap());
            let term = super::super::invariant::search([&own, &subgroup], degree).unwrap();
            term.iter().map(ToString::to_string).collect::<Vec<_>>().join(",")
        };
        let terms = table[number - 1].steps().map(term).collect::<Vec<_>>().join(" ");
        format!("{degree}T{number};{};{};{terms}", own.order(), own.is_solvable())
    }

    /// A line that differs is printed as it should be.
    #[test]
    fn the_invariants_are_those_that_the_search_finds() {
        let mut wrong = String::new();
        for degree in 1..=LARGEST_DEGREE {
            for (number, entry) in (1..).zip(Entry::all(degree)) {
                let expected = line(degree, number);
                if entry.0[1] != expected {
                    wrong += &(expected + "\n");
                }
            }
        }
        assert!(wrong.is_empty(), "\n{wrong}");
    }
}

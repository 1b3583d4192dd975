//! Groups by generators and relations.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::coset_table::{self, Letters};
use super::relations::{LENGTH, Reader};
use super::{FreeWord, Permutation, PermutationGroup};
use crate::base::{Error, Limits, Monitor, Result};
use crate::structure::Group;

/// Named generators, and the words in them that are to be one.
///
/// It reads as books write it: `<r, s | r^4 = s^2 = 1, srs = r^-1>`, with `[a, b]` for `a^-1*b^-1*a*b`.
///
/// ```
/// use ringtower::{group::Presentation, prelude::*};
///
/// let presentation: Presentation = "<a, b | a^2, b^3, (ab)^5>".parse()?;
/// assert_eq!(presentation.group()?.order(), Integer::from(60));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    names: Vec<String>,
    relators: Vec<FreeWord>,
}

impl Presentation {
    /// How many cosets [`group`](Self::group) holds at once before it gives up.
    pub(crate) const COSETS: usize = 1 << 20;

    /// The names of the generators. A [`FreeWord`] knows each by its place.
    pub fn generators(&self) -> &[String] {
        &self.names
    }

    /// The words that are one.
    pub fn relators(&self) -> &[FreeWord] {
        &self.relators
    }

    /// Reads a word in the generators.
    pub fn word(&self, text: &str) -> Result<FreeWord> {
        Reader::new(text, &self.names).only_word()
    }

    /// The group as it acts on itself, with its generators in order. [`Error::LimitExceeded`] past
    /// 2^20 cosets, as for every infinite group.
    pub fn group(&self) -> Result<PermutationGroup> {
        self.coset_action(&[], Self::COSETS).map(|(group, _)| group)
    }

    /// The action on the cosets of the subgroup that some words generate, and its index. The subgroup
    /// is the point 1. [`Error::LimitExceeded`] if more than `limit` cosets are needed at once.
    ///
    /// ```
    /// use ringtower::group::Presentation;
    ///
    /// let infinite: Presentation = "<a, b | a^2, b^2>".parse()?;
    /// let (_, index) = infinite.coset_action(&[infinite.word("(ab)^3")?], 1000)?;
    /// assert_eq!(index, 6);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn coset_action(
        &self,
        subgroup: &[FreeWord],
        limit: usize,
    ) -> Result<(PermutationGroup, usize)> {
        self.coset_action_with(subgroup, limit, &Monitor::new())
    }

    /// [`coset_action`](Self::coset_action) under a monitor.
    pub fn coset_action_with(
        &self,
        subgroup: &[FreeWord],
        limit: usize,
        monitor: &Monitor,
    ) -> Result<(PermutationGroup, usize)> {
        let [relators, subgroup] = [&self.relators[..], subgroup]
            .map(|words| words.iter().map(|word| self.letters(word)).collect::<Result<Vec<_>>>());
        let (relators, subgroup) = (relators?, subgroup?);
        let images =
            coset_table::enumerate(self.names.len(), &relators, &subgroup, limit, monitor)?;
        let index = images.first().map_or(1, Vec::len);
        let shifted = |images: &Vec<usize>| {
            Permutation::from_images([0].into_iter().chain(images.iter().map(|coset| coset + 1)))
        };
        let generators: Vec<_> = images.iter().map(shifted).collect();
        let group = match subgroup.iter().all(Vec::is_empty) {
            true => PermutationGroup::bounded(&generators, &index.into()),
            false => PermutationGroup::new(&generators),
        };
        Ok((group, index))
    }

    fn letters(&self, word: &FreeWord) -> Result<Letters> {
        Limits::require(
            "the length of a word",
            word.length().to_u64().unwrap_or(u64::MAX),
            LENGTH,
        )?;
        let mut letters = Vec::new();
        for (index, exponent) in word.syllables() {
            self.names.get(*index).ok_or(Error::Shape("the presentation has no such generator"))?;
            let count = exponent.abs().to_u64().unwrap_or(0) as usize;
            letters.resize(letters.len() + count, 2 * index + usize::from(exponent.is_negative()));
        }
        Ok(letters)
    }

    /// A word in the names of the generators.
    pub(crate) fn spell(&self, word: &FreeWord) -> String {
        let syllable =
            |(index, exponent): &(usize, crate::integer::Integer)| match exponent.is_one() {
                true => self.names[*index].clone(),
                false => alloc::format!("{}^{exponent}", self.names[*index]),
            };
        if word.is_identity() {
            "1".into()
        } else {
            word.syllables().iter().map(syllable).collect::<Vec<_>>().join("*")
        }
    }
}

impl FromStr for Presentation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (names, relators) = Reader::presentation(text)?;
        Ok(Self { names, relators })
    }
}

impl fmt::Display for Presentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let relator = |word: &FreeWord| {
            let (text, all) = (self.spell(word), word.syllables());
            let period = (2..all.len())
                .find(|&k| all.len().is_multiple_of(k) && all[k..] == all[..all.len() - k]);
            period.map_or(text.clone(), |k| {
                alloc::format!(
                    "({})^{}",
                    text.split('*').take(k).collect::<Vec<_>>().join("*"),
                    all.len() / k
                )
            })
        };
        let relators: Vec<_> = self.relators.iter().map(relator).collect();
        write!(f, "<{} | {}>", self.names.join(", "), relators.join(", "))
    }
}

//! Free groups.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::structure::{Group, bulk};
use crate::text::fault;

/// A reduced word in the free group on the generators `a` to `z`, then `x26`, `x27` and so on.
///
/// ```
/// use ringtower::{group::{FreeWord, Permutation}, prelude::*};
///
/// let word: FreeWord = "a*b^2*b^-3*a".parse()?;
/// assert_eq!(word.to_string(), "a*b^-1*a");
/// let images: [Permutation; 2] = ["(1,2)".parse()?, "(1,2,3)".parse()?];
/// assert_eq!(word.evaluate(&images, &())?.to_string(), "(1,2,3)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct FreeWord {
    syllables: Vec<(usize, Integer)>,
}

impl FreeWord {
    /// The generator with this index, where `a` has index 0.
    pub fn generator(index: usize) -> Self {
        Self { syllables: alloc::vec![(index, Integer::ONE)] }
    }

    /// The generators with their non-zero exponents. Neighbours have different generators.
    pub fn syllables(&self) -> &[(usize, Integer)] {
        &self.syllables
    }

    /// The number of letters.
    pub fn length(&self) -> Integer {
        self.syllables.iter().map(|(_, exponent)| exponent.abs()).sum()
    }

    /// The image under the homomorphism that sends the generators to `images`.
    pub fn evaluate<G: Group>(&self, images: &[G], context: &G::Context) -> Result<G> {
        if images.iter().any(|image| image.context() != *context) {
            return Err(Error::ContextMismatch);
        }
        self.syllables.iter().try_fold(G::identity_in(context), |product, (index, exponent)| {
            let image = images.get(*index).ok_or(Error::Shape("a generator has no image"))?;
            let base = if exponent.is_negative() { &image.inverted() } else { image };
            let power = bulk::power(base, &exponent.words(), 0, |g| g.compose(g), G::compose);
            Ok(product.compose(&power.expect("the exponent is not zero")))
        })
    }

    fn push(&mut self, index: usize, mut exponent: Integer) {
        if let Some((_, earlier)) = self.syllables.pop_if(|(last, _)| *last == index) {
            exponent += earlier;
        }
        if !exponent.is_zero() {
            self.syllables.push((index, exponent));
        }
    }
}

impl Group for FreeWord {
    type Context = ();

    fn context(&self) {}

    fn identity_in(_: &()) -> Self {
        Self::default()
    }

    fn compose(&self, other: &Self) -> Self {
        let mut product = self.clone();
        other.syllables.iter().for_each(|(index, exponent)| product.push(*index, exponent.clone()));
        product
    }

    fn inverted(&self) -> Self {
        Self { syllables: self.syllables.iter().rev().map(|(index, k)| (*index, -k)).collect() }
    }
}

impl fmt::Display for FreeWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, (index, exponent)) in self.syllables.iter().enumerate() {
            f.write_str(if place > 0 { "*" } else { "" })?;
            match ('a'..='z').nth(*index) {
                Some(letter) => write!(f, "{letter}")?,
                None => write!(f, "x{index}")?,
            }
            if !exponent.is_one() {
                write!(f, "^{exponent}")?;
            }
        }
        if self.is_identity() { f.write_str("1") } else { Ok(()) }
    }
}

impl FromStr for FreeWord {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut word, mut offset) = (Self::default(), 0);
        for factor in text.split('*') {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let exponent = Integer::from_str_radix(exponent.trim(), 10);
            let exponent = exponent.map_err(|_| fault(offset, "the exponent is not an integer"))?;
            match name.trim().as_bytes() {
                b"1" => {}
                [letter @ b'a'..=b'z'] => word.push((letter - b'a').into(), exponent),
                _ => {
                    let index =
                        name.trim().strip_prefix('x').and_then(|digits| digits.parse().ok());
                    word.push(index.ok_or(fault(offset, "expected a generator"))?, exponent);
                }
            }
            offset += factor.len() + 1;
        }
        Ok(word)
    }
}

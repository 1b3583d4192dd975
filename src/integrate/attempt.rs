//! How a computation in a tower stops early, and what the next attempt learns from it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::radicals::{Radical, Radicals};
use crate::base::Error;
use crate::domain::{Integer, Rational};

pub(super) const UNVERIFIED: &str = "an antiderivative was found, but could not be verified";
/// The greatest degree over Q of the algebraic constants.
pub(super) const MAX_DEGREE: usize = 16;

pub(super) enum Stop {
    Failed(Error),
    /// The tower must be built again, under a plan that has just been improved.
    Replanned,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Attempt<T> = Result<T, Stop>;

pub(super) fn unsupported<T>(why: &'static str) -> Attempt<T> {
    Err(Error::Unsupported(why).into())
}

/// What earlier attempts have learnt about the tower that is needed.
#[derive(Default)]
pub(super) struct Plan {
    pub(super) radicals: Vec<Radical>,
    /// For an exponential, by its index, the root of it that is to be the generator.
    pub(super) roots: BTreeMap<usize, Integer>,
    pub(super) doublings: u32,
}

impl Plan {
    /// Stops the attempt to add the root of `c`, unless the field has it or would be too large.
    pub(super) fn adjoin(
        &mut self,
        radicals: &Radicals,
        c: &Rational,
        index: usize,
    ) -> Attempt<()> {
        if radicals.root(c, index).is_some() || radicals.degree() * index > MAX_DEGREE {
            return Ok(());
        }
        self.radicals.push(Radical::of(c, index));
        Err(Stop::Replanned)
    }
}

//! Groups: the basic families on the [`Group`](crate::structure::Group) trait, and permutation
//! groups with their subgroups, homomorphisms and actions. A pair of groups is their direct product.
//!
//! Feature: `groups`.

mod action;
mod chain;
mod conjugacy;
mod families;
mod free;
mod homomorphism;
mod permutation;
mod subgroups;

pub use action::Orbit;
pub use conjugacy::ConjugacyClass;
pub use families::{Cyclic, Unit};
pub use free::FreeWord;
pub use homomorphism::GroupMap;
pub use permutation::Permutation;
pub use subgroups::PermutationGroup;

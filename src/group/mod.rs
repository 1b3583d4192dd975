//! Groups: the basic families on the [`Group`](crate::structure::Group) trait, and permutation
//! groups with their subgroups, homomorphisms and actions. A pair of groups is their direct product.
//!
//! Feature: `groups`.

mod action;
mod chain;
mod conjugacy;
mod coset_table;
mod families;
mod free;
mod homomorphism;
mod lattice;
mod named;
mod permutation;
mod presentation;
mod relations;
mod subgroups;

pub use action::Orbit;
#[cfg(feature = "numbers")]
pub(crate) use action::orbit_by_key;
pub use conjugacy::ConjugacyClass;
pub use families::{Cyclic, Unit};
pub use free::FreeWord;
pub use homomorphism::GroupMap;
pub use permutation::Permutation;
pub use presentation::Presentation;
pub use subgroups::PermutationGroup;

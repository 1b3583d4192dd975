//! Arguments that several subjects take: polynomials in a main variable, matrices, systems and numbers.

mod congruences;
pub(super) mod finite;
pub(super) mod groups;
pub(super) mod matrices;
pub(super) mod numbers;
pub(super) mod polynomials;
pub(super) mod radicals;
pub(super) mod systems;

//! The commands, by subject. Each stands with its help, its options and its code.

pub(super) mod algebraic;
pub(super) mod calculus;
pub(super) mod decomposition;
pub(super) mod differential;
pub(super) mod elements;
pub(super) mod expansions;
pub(super) mod finite;
pub(super) mod groups;
pub(super) mod ideals;
pub(super) mod matrices;
pub(super) mod multivariate;
pub(super) mod normal_forms;
pub(super) mod numbers;
pub(super) mod pictures;
pub(super) mod roots;
pub(super) mod solving;
pub(super) mod univariate;

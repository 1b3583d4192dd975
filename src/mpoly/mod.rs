//! Sparse polynomials in many variables over any commutative ring: monomial orders, packed
//! exponents, products, division and evaluation. Nothing here runs in constant time.
//!
//! Feature: `multivariate`.

mod arithmetic;
mod array;
mod content;
mod division;
mod evaluate;
mod heap;
mod nested;
mod order;
mod packing;
mod product;
mod sparse;
mod sums;
mod variables;

pub(crate) use division::Geobucket;
pub use order::{Block, GrLex, GrevLex, Lex, MonomialOrder, Order};
pub(crate) use packing::{Columns, Table};
pub use sparse::MPoly;
pub use variables::{VariableSet, Variables, Vars};

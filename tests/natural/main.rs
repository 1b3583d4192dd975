//! Algebra as a newcomer first writes it, and released code that leans on inference.

mod adjoined;
#[path = "../common/mod.rs"]
mod common;
mod conversions;
mod formatting;
mod inference;
mod messages;
mod operands;

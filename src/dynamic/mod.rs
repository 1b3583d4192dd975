//! One ring type that is composed at run time: Z, Z/n and finite fields at the bottom, and
//! polynomials, fractions and quotients over any ring, to any depth.
//!
//! An [`AnyRing`] wraps one of the library's types, whose coefficients may again be [`Element`]s,
//! so whole products, gcds and factorizations run in typed code. What is known of the ring's
//! structure is a value, which a caller must [`require`](AnyRing::require) before it relies on it.

mod adjoined;
mod algebra;
mod element;
mod factoring;
mod ground;
mod lanes;
pub(crate) mod linear;
pub(crate) mod modules;
mod polynomials;
mod quotients;
mod resultants;
mod ring;
mod roots;
mod spelling;
mod submodules;
mod typed;

pub(crate) use element::{AnyField, AnyFinite, Element};
pub(crate) use lanes::{Lane, over, types};
pub(crate) use polynomials::Layout;
pub(crate) use ring::{AnyRing, Refusal, Shape, Structure};

//! Sparse polynomials: arithmetic, gcds, factoring and rational functions.

mod arithmetic;
#[path = "../common/mod.rs"]
mod common;
mod factor;
mod gcd;
mod resultants;

use common::Random;
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;

type Context<R> = <MPoly<R> as Ring>::Context;

fn ring<C>(base: C, count: usize) -> (C, Variables) {
    (base, Variables::new(count, Order::LEX).unwrap())
}

/// Up to `terms` terms, with each exponent up to `degree` and coefficients of `bits` bits.
fn sparse<R: CommutativeRing>(
    random: &mut Random,
    (terms, degree, bits): (usize, usize, usize),
    ring: &Context<R>,
) -> MPoly<R> {
    let term = |_| {
        let exponents: Vec<_> =
            (0..ring.1.count()).map(|_| random.below(degree + 1) as u32).collect();
        (exponents, R::from_integer_in(&random.integer(bits), &ring.0))
    };
    MPoly::from_terms((0..terms).map(term), ring).unwrap()
}

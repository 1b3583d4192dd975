//! Gröbner and involutive bases, operations on ideals, and solving.

mod bases;
#[path = "../common/mod.rs"]
mod common;
mod decomposition;
mod large;
mod operations;
#[path = "../common/systems.rs"]
mod systems;
#[cfg(feature = "parallel")]
mod threads;

use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::split_list;
use systems::{cyclic, katsura};

type Context<R> = <MPoly<R> as Ring>::Context;

fn ring<C>(base: C, count: usize, order: Order) -> (C, Variables) {
    (base, Variables::new(count, order).unwrap())
}

fn list<R: CommutativeRing>(text: &str, ring: &Context<R>) -> Vec<MPoly<R>> {
    split_list(text).unwrap().into_iter().map(|item| common::parse_in(item, ring)).collect()
}

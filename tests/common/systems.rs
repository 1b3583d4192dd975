//! The usual families of polynomial systems.

use ringtower::prelude::*;

type Context<R> = <MPoly<R> as Ring>::Context;

pub fn cyclic<R: CommutativeRing>(ring: &Context<R>) -> Vec<MPoly<R>> {
    let (n, zero, one) = (ring.1.count(), MPoly::zero_in(ring), MPoly::one_in(ring));
    let run = |start: usize, length| {
        (start..start + length).fold(one.clone(), |f, i| f * MPoly::variable_in(i % n, ring))
    };
    (1..n)
        .map(|length| (0..n).fold(zero.clone(), |sum, start| sum + run(start, length)))
        .chain([run(0, n) - &one])
        .collect()
}

pub fn katsura<R: CommutativeRing>(ring: &Context<R>) -> Vec<MPoly<R>> {
    let (n, zero) = (ring.1.count() as isize, MPoly::zero_in(ring));
    let u = |i: isize| {
        if i.abs() < n { MPoly::variable_in(i.unsigned_abs(), ring) } else { zero.clone() }
    };
    let linear = (-n..n).fold(-MPoly::one_in(ring), |sum, i| sum + u(i));
    (0..n - 1)
        .map(|m| (-n..n).fold(-u(m), |sum, i| sum + u(i) * u(m - i)))
        .chain([linear])
        .collect()
}

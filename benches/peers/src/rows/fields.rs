//! Arithmetic in fixed fields, beside Plonky3 and arkworks.

use std::ffi::{CStr, CString};
use std::hint::black_box;

use ringtower::prelude::*;

use crate::common::{BABY_BEAR, GOLDILOCKS};
use crate::contest::{Contender, Row};

include!("field_loops.rs");

ringtower::prime_field!(pub Bn = "21888242871839275222246405745257275088548364400416034343698204186575808495617");

fn slice_product<F: FixedField>(steps: u64) -> F {
    let [mut x, y] = [3, 5]
        .map(|start| (start..start + SLICE).map(|n| F::from_u64_in(n, &())).collect::<Vec<_>>());
    (0..steps).for_each(|_| F::mul_slices(black_box(&mut x), &y));
    x[x.len() - 1]
}

fn native(symbol: &CStr) -> extern "C" fn(u64) -> u64 {
    let path = std::env::current_exe()
        .unwrap()
        .with_file_name("../native/release/libringtower_native_peers.so");
    let path = CString::new(path.into_os_string().into_encoded_bytes()).unwrap();
    // SAFETY: every function of that library has this signature, and it is never unloaded.
    unsafe {
        let library = libc::dlopen(path.as_ptr(), libc::RTLD_NOW);
        assert!(!library.is_null(), "the native peers are not built; use benches/peers/run");
        std::mem::transmute::<*mut libc::c_void, Option<extern "C" fn(u64) -> u64>>(libc::dlsym(
            library,
            symbol.as_ptr(),
        ))
        .unwrap()
    }
}

fn row(
    name: &str,
    must: f64,
    peer: &'static str,
    symbol: &'static CStr,
    ours: fn(u64) -> u64,
) -> Row {
    let (steps, operations) =
        if name.starts_with("slice") { (2000, 2000 * SLICE) } else { (1000, 1000) };
    Row::new(name, must, move || {
        let theirs = native(symbol);
        let contenders = [
            Contender::new("ours", move || ours(black_box(steps)), |x| x),
            Contender::new(peer, move || theirs(steps), |x| x),
        ];
        contenders.map(|contender| contender.per(operations as usize)).into()
    })
}

pub fn rows() -> Vec<Row> {
    vec![
        row("chained product, BabyBear", 1.05, "Plonky3", c"chain_baby_bear", |n| {
            chain(Z32::<BABY_BEAR>::new(3), Z32::new(5), n).value()
        }),
        row("chained product, Goldilocks", 1.05, "Plonky3", c"chain_goldilocks", |n| {
            chain(Z::<GOLDILOCKS>::new(3), Z::new(5), n).value()
        }),
        row("slice product, BabyBear", 1.1, "Plonky3", c"slice_baby_bear", |n| {
            slice_product::<Z32<BABY_BEAR>>(n).value()
        }),
        row("slice product, Goldilocks", 1.1, "Plonky3", c"slice_goldilocks", |n| {
            slice_product::<Z<GOLDILOCKS>>(n).value()
        }),
        row("chained product, BN254 scalars", 1.0, "ark-ff", c"chain_bn254", |n| {
            chain(Bn::new(3), Bn::new(5), n).to_uint().as_words()[0]
        }),
        row("chained inverse, BN254 scalars", 1.0, "ark-ff", c"inverse_bn254", |n| {
            (0..n)
                .fold(black_box(Bn::new(3)), |x, _| x.inverse().unwrap() + Bn::from(5))
                .to_uint()
                .as_words()[0]
        }),
        row("chained product, GF<BabyBear, 4>", 1.2, "Plonky3", c"chain_quartic", |n| {
            chain(GF::<BABY_BEAR, 4>::new([3, 4, 5, 6]), GF::new([5, 6, 7, 8]), n).coefficients()[3]
                .value()
        }),
    ]
}

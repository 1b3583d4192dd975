//! X25519 on a Cortex-M, checked against the key exchange in section 6.1 of RFC 7748.
//!
//! With `qemu-system-arm` and `rustup target add thumbv6m-none-eabi`, `cargo run --release` runs it on
//! an emulated micro:bit. `--target thumbv7em-none-eabi` runs it on a Cortex-M4.
#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use ringtower::prelude::*;
use subtle::{Choice, ConditionallySelectable};

ringtower::prime_field!(Fe = "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");

/// The x-coordinate of a multiple of a point, by Montgomery's ladder.
fn x25519(mut scalar: [u8; 32], mut point: [u8; 32]) -> [u8; 32] {
    (scalar[0], scalar[31], point[31]) = (scalar[0] & 248, scalar[31] & 127 | 64, point[31] & 127);
    let x = Fe::from_bytes_reduced(&point);
    let (mut low, mut high) = ([Fe::ONE, Fe::ZERO], [x, Fe::ONE]);
    for bit in (0..255).rev() {
        let is_set = Choice::from(scalar[bit / 8] >> (bit % 8) & 1);
        swap_if(is_set, &mut low, &mut high);
        let (a, b) = (low[0] + low[1], low[0] - low[1]);
        let (da, cb) = ((high[0] - high[1]) * a, (high[0] + high[1]) * b);
        let (aa, bb) = (a.square(), b.square());
        high = [(da + cb).square(), x * (da - cb).square()];
        low = [aa * bb, (aa - bb) * (aa + const { Fe::new(121_665) } * (aa - bb))];
        swap_if(is_set, &mut low, &mut high);
    }
    let (result, mut bytes) = (low[0] * low[1].ct_inverse().unwrap_or(Fe::ZERO), [0; Fe::BYTES]);
    result.write_bytes(&mut bytes).expect("the length is right");
    bytes
}

fn swap_if(choice: Choice, a: &mut [Fe; 2], b: &mut [Fe; 2]) {
    a.iter_mut().zip(b).for_each(|(a, b)| Fe::conditional_swap(a, b, choice));
}

const fn bytes(hex: &str) -> [u8; 32] {
    let (mut bytes, mut i) = ([0; 32], 0);
    while i < 64 {
        let digit = (hex.as_bytes()[i] as char).to_digit(16).expect("a hexadecimal digit");
        bytes[i / 2] = bytes[i / 2] << 4 | digit as u8;
        i += 1;
    }
    bytes
}

const BASE: [u8; 32] = bytes("0900000000000000000000000000000000000000000000000000000000000000");
const ALICE: [u8; 32] = bytes("77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a");
const BOB: [u8; 32] = bytes("5dab087e624a8a4b79e17f8b83800ee66f3bb1292618b6fd1c2f8b27ff88e0eb");
const SHARED: [u8; 32] = bytes("4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742");

#[cortex_m_rt::entry]
fn main() -> ! {
    let [alice, bob] = black_box([ALICE, BOB]);
    let agrees = [(alice, bob), (bob, alice)]
        .into_iter()
        .all(|(own, other)| x25519(own, x25519(other, BASE)) == SHARED);
    finish(agrees)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    finish(false)
}

fn finish(is_right: bool) -> ! {
    if is_right {
        hprintln!("both sides have the shared secret of RFC 7748");
    }
    loop {
        debug::exit(if is_right { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

//! Adds and multiplies in each kind of field. The panic handler calls what does not exist, so this
//! links only if no panic can be reached, and with it no formatting.
#![no_std]
#![no_main]

use core::hint::black_box;

use ringtower::domain::Tower;
use ringtower::prelude::*;

ringtower::prime_field!(Fe = "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");

fn compute<F: FixedField>() {
    let [a, b] = black_box([F::default(); 2]);
    black_box((a + b) * (a - b).square());
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    compute::<Z32<3329>>();
    compute::<Z<0xffff_ffff_0000_0001>>();
    compute::<GF<3, 5>>();
    compute::<GF2<8>>();
    compute::<GF2<128>>();
    compute::<Fe>();
    compute::<Tower<Fe, 2, 2>>();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

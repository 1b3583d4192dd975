//! Runs one operation of one library under the tracer; `../run` builds every combination.
#![no_std]
#![no_main]
#![allow(dead_code, unused)]

#[path = "../../../../.ci/constant-time/src/machine.rs"]
mod machine;

macro_rules! ours {
    ($prime:literal) => {
        use ringtower::prelude::*;
        ringtower::prime_field!(F = $prime);
        fn inverse(x: F) -> F {
            x.ct_inverse().unwrap_or(x)
        }
    };
}

macro_rules! bigint {
    ($prime:literal) => {
        use crypto_bigint::U256;
        crypto_bigint::const_monty_params!(Prime, U256, $prime);
        type F = crypto_bigint::modular::ConstMontyForm<Prime, { U256::LIMBS }>;
        fn inverse(x: F) -> F {
            x.invert().unwrap_or(x)
        }
    };
}

core::cfg_select! {
    feature = "ours" => { ours!("0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"); }
    feature = "ours-p256" => { ours!("0xffffffff00000001000000000000000000000000ffffffffffffffffffffffff"); }
    feature = "bigint" => { bigint!("7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"); }
    feature = "bigint-p256" => { bigint!("ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"); }
    _ => {
        type F = p256::FieldElement;
        fn inverse(x: F) -> F {
            x.invert().unwrap_or(x)
        }
    }
}

fn operation([a, b]: &mut [F; 2]) {
    if cfg!(feature = "product") {
        *a *= *b;
    } else if cfg!(feature = "inverse") {
        *a = inverse(*a);
    }
}

fn main() {
    machine::traced(operation, &mut [F::ONE; 2]);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    machine::exit(101)
}

//! With neither `std` nor a global allocator, this links only if nothing needs a heap.
#![no_std]

use ringtower::domain::FixedInt;
use ringtower::prelude::*;

ringtower::prime_field!(Large = "170141183460469231731687303715884105727");

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

fn holds<F: FixedField>(seed: u64) -> bool {
    let x = F::from_u64_in(seed, &()) + F::basis(F::degree(&()) - 1, &());
    let (mut values, mut scratch) = ([x; 8], [x; 8]);
    F::batch_inverse(&mut values, &mut scratch);
    F::mul_slices(&mut values, &[x; 8]);
    values[7].is_one()
        && x.square().sqrt().is_some()
        && FixedMatrix::<F, 2, 2>::scalar(x).determinant() == x * x
}

/// Whether a little of everything works.
#[unsafe(no_mangle)]
pub extern "C" fn self_test(seed: u64) -> bool {
    let mut values = [Z32::<65537>::new(seed); 64];
    let transforms = Z32::ntt(&mut values).is_ok() && values[0] == Z32::new(64 * seed);
    let gcd = FixedInt::<2>::from(12).gcd(&FixedInt::from(18));
    transforms
        && gcd == FixedInt::from(6)
        && holds::<GF<7, 3>>(seed)
        && holds::<GF2<8>>(seed)
        && holds::<GF2<163>>(seed)
        && holds::<Large>(seed)
}

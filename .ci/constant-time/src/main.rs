//! Computes on secrets that memcheck holds to be undefined. With the argument `branch` or `index`
//! it leaks on purpose, which the check must catch.

use std::hint::black_box;

use ringtower::domain::Tower;
use ringtower::prelude::*;

ringtower::prime_field!(
    Bn = "21888242871839275222246405745257275088548364400416034343698204186575808495617"
);
ringtower::prime_field!(
    Secp = "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"
);
ringtower::prime_field!(
    Bls = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);

fn secret<T>(mut value: T) -> T {
    unsafe extern "C" {
        fn mark_secret(start: *mut u8, length: usize);
    }
    // SAFETY: the request changes only memcheck's view of a live value.
    unsafe { mark_secret((&raw mut value).cast(), size_of::<T>()) };
    value
}

fn exercise<F: FixedField>() {
    let public = F::from_u64_in(5, &()) + F::basis(F::degree(&()) - 1, &());
    let (a, b) = (secret(public), secret(public.square()));
    black_box([a + b, a - b, -a, a * b, a.square(), a.frobenius(), F::from_u64_in(secret(9), &())]);
    // A loop tempts the compiler to turn selections into branches.
    black_box((0..black_box(9)).fold(a, |x, _| (x + b) * x - a));
    black_box([a.pow(secret(77)), a.ct_pow(&secret([3, 5]))]);
    black_box([a.ct_inverse(), a.ct_sqrt()]);
    black_box(F::conditional_select(&a, &b, a.ct_eq(&b)));
    let mut bytes = vec![0; F::BYTES];
    a.write_bytes(&mut bytes).expect("the length is right");
    black_box(F::ct_from_bytes(&bytes));
    let (mut x, y) = (secret([public; 131]), secret([public; 131]));
    black_box([F::dot(&x, &y, &()), F::sum_slice(&x, &())]);
    F::add_slices(&mut x, &y);
    F::mul_slices(&mut x, &y);
    F::sub_slices(&mut x, &y);
    F::axpy(&mut x, &public, &y);
    F::batch_inverse(&mut x, &mut [public; 131]);
    black_box((F::ntt(&mut x[..128]).is_ok(), x));
}

fn main() {
    match std::env::args().nth(1).as_deref() {
        Some("branch") => _ = black_box(secret(Z::<65537>::new(5)).inverse_vartime()),
        Some("index") => {
            _ = black_box(black_box([1u8; 256])[usize::from(u8::from(secret(GF2::<8>::ONE)))])
        }
        _ => {
            exercise::<Z<2>>();
            exercise::<Z<3329>>();
            exercise::<Z32<0x7800_0001>>();
            exercise::<Z32<0x7fff_ffff>>();
            exercise::<Z<0x1fff_ffff_ffff_ffff>>();
            exercise::<Z<0xffff_ffff_0000_0001>>();
            exercise::<Z<0xffff_ffff_ffff_ffc5>>();
            exercise::<GF<2, 5>>();
            exercise::<GF<3, 5>>();
            exercise::<GF<0x7800_0001, 4>>();
            exercise::<GF<0xffff_ffff_0000_0001, 2>>();
            exercise::<GF2<8>>();
            exercise::<GF2<128>>();
            exercise::<GF2<571>>();
            exercise::<Bn>();
            exercise::<Secp>();
            exercise::<Tower<Tower<Bls, 2, -1>, 3, 1, 1>>();
        }
    }
}

//! The system's GMP, for long natural numbers in words, least first and without leading zeros.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::MaybeUninit;

use gmp_mpfr_sys::gmp;

pub(crate) fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    assert!(!short.is_empty());
    let mut product = vec![0; a.len() + b.len()];
    // SAFETY: the longer operand is first, neither is empty, and the product has room for both.
    unsafe {
        gmp::mpn_mul(
            product.as_mut_ptr(),
            long.as_ptr(),
            long.len() as _,
            short.as_ptr(),
            short.len() as _,
        )
    };
    product
}

pub(crate) fn div_rem(a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
    assert!(a.len() >= b.len() && b.last().is_some_and(|&top| top != 0));
    let (mut quotient, mut remainder) = (vec![0; a.len() + 1 - b.len()], vec![0; b.len()]);
    // SAFETY: the divisor is no longer than the dividend and ends in a non-zero word, and the
    // results have the lengths that GMP writes.
    unsafe {
        gmp::mpn_tdiv_qr(
            quotient.as_mut_ptr(),
            remainder.as_mut_ptr(),
            0,
            a.as_ptr(),
            a.len() as _,
            b.as_ptr(),
            b.len() as _,
        );
    }
    [quotient, remainder]
}

pub(crate) fn gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
    let [mut left, mut right, mut result] = [MaybeUninit::<gmp::mpz_t>::uninit(); 3];
    // SAFETY: the two views are only read while their words are borrowed, and the result is
    // initialised before use and cleared after its words are copied.
    unsafe {
        let a = gmp::mpz_roinit_n(left.as_mut_ptr(), a.as_ptr(), a.len() as _);
        let b = gmp::mpz_roinit_n(right.as_mut_ptr(), b.as_ptr(), b.len() as _);
        let result = result.as_mut_ptr();
        gmp::mpz_init(result);
        gmp::mpz_gcd(result, a, b);
        let words = core::slice::from_raw_parts(gmp::mpz_limbs_read(result), gmp::mpz_size(result))
            .to_vec();
        gmp::mpz_clear(result);
        words
    }
}

//! Number theory on single words. Variable-time.

use super::modulus::{Modulus, constant};
pub(crate) use super::radix::{div_wide, inverse_mod_radix};

/// `a * b mod n` without precomputation, for `a < n`.
#[inline(always)]
pub(crate) fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    div_wide((product >> 64) as u64, product as u64, n).1
}

#[cfg(any(feature = "polynomials", feature = "ff"))]
pub(crate) const fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        // Either difference has the same trailing zeros, so counting them need not wait for its sign.
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (if a < b { a } else { b }, a.abs_diff(b) >> twos);
    }
    a << twos
}

/// The inverse of `a < n` modulo `n`.
pub(crate) const fn inverse_mod(a: u64, n: u64) -> Option<u64> {
    // The cofactors alternate in sign, so their magnitudes are enough: r0 = -s0*a and r1 = s1*a.
    let (mut r0, mut r1, mut s0, mut s1) = (n, a, 0, 1);
    loop {
        if r1 <= 1 {
            return if r1 == 1 || n == 1 { Some(r1 * s1) } else { None };
        }
        s0 += r0 / r1 * s1;
        r0 %= r1;
        if r0 <= 1 {
            return if r0 == 1 { Some(n - s0) } else { None };
        }
        s1 += r1 / r0 * s0;
        r1 %= r0;
    }
}

/// Miller-Rabin with the first twelve primes as bases, which decides every word.
pub(crate) const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let mut i = 0;
    while i < BASES.len() {
        if n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        i += 1;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let m = Modulus::tuned(n);
    let twos = (n - 1).trailing_zeros();
    let (one, minus_one) = (constant::encode(&m, 1), constant::encode(&m, n - 1));
    // The least strong pseudoprime to the first four bases.
    let needed = if n < 3_215_031_751 { 4 } else { BASES.len() };
    i = 0;
    while i < needed {
        let mut x = constant::pow(&m, constant::encode(&m, BASES[i]), (n - 1) >> twos);
        if x != one {
            let mut squarings = 1;
            while x != minus_one && squarings < twos {
                x = constant::mul(&m, x, x);
                squarings += 1;
            }
            if x != minus_one {
                return false;
            }
        }
        i += 1;
    }
    true
}

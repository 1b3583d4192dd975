//! Irreducibility over GF(2) at compile time, on packed bits.

use super::binary_defaults::middle_terms;
use super::{modulus, rule};

/// The words of the widest binary field.
pub(super) const MAX_WORDS: usize = 16;

/// Room for a square of the widest field, and for what a shift spills.
type Packed = [u128; MAX_WORDS + 2];

/// The lower bits of the modulus that `spelling` names, once it is shown irreducible.
pub(super) const fn resolve<const N: usize>(spelling: &str) -> [u64; MAX_WORDS] {
    assert!(N <= 64 * MAX_WORDS, "a binary field has degree 1024 at most");
    let (mut lower, mut exponents, mut count, mut i) = ([0; N], [0; N], 0, 0);
    if !modulus::spelled(spelling, 2, &mut lower) && N > 1 {
        let [a, b, c] = middle_terms(N).expect("the degree is in the table");
        (lower[0], lower[a], lower[b], lower[c]) = (1, 1, 1, 1);
    }
    while i < N {
        exponents[count] = i;
        count += lower[i] as usize;
        i += 1;
    }
    assert!(
        N == 1 || is_irreducible(N, exponents.split_at(count).0),
        "the modulus is reducible, so this is no field"
    );
    let mut bits = [0; MAX_WORDS];
    while count > 0 {
        count -= 1;
        bits[exponents[count] / 64] |= 1 << (exponents[count] % 64);
    }
    bits
}

/// `f ^= word << shift`.
const fn add_shifted(f: &mut Packed, word: u128, shift: usize) {
    f[shift / 128] ^= word << (shift % 128);
    f[shift / 128 + 1] ^= word >> 1 >> (127 - shift % 128);
}

/// The length in bits, looking down from word `top`.
const fn length(f: &Packed, mut top: usize) -> usize {
    while top > 0 && f[top] == 0 {
        top -= 1;
    }
    128 * (top + 1) - f[top].leading_zeros() as usize
}

const fn are_coprime(left: &mut Packed, right: &mut Packed, bits: usize) -> bool {
    let (mut a_length, mut b_length) = (length(left, bits / 128), length(right, bits / 128));
    let (mut a, mut b) = (left, right);
    loop {
        if a_length < b_length {
            (a, b, a_length, b_length) = (b, a, b_length, a_length);
        }
        if b_length == 0 {
            return a_length == 1;
        }
        let mut i = 0;
        while 128 * i < b_length {
            add_shifted(a, b[i], 128 * i + a_length - b_length);
            i += 1;
        }
        a_length = length(a, (a_length - 1) / 128);
    }
}

/// `x^n` plus the powers in `exponents`.
const fn polynomial(n: usize, mut exponents: &[usize]) -> Packed {
    let mut f = [0; MAX_WORDS + 2];
    add_shifted(&mut f, 1, n);
    while let [e, rest @ ..] = exponents {
        add_shifted(&mut f, 1, *e);
        exponents = rest;
    }
    f
}

const fn square_mod(f: &Packed, n: usize, exponents: &[usize]) -> Packed {
    let (mut square, mut i) = ([0; MAX_WORDS + 2], 0);
    while 64 * i < n {
        let x = (f[i / 2] >> (i % 2 * 64)) as u64 as u128;
        let x = (x | x << 32) & 0x00000000_ffffffff_00000000_ffffffff;
        let x = (x | x << 16) & 0x0000ffff_0000ffff_0000ffff_0000ffff;
        let x = (x | x << 8) & 0x00ff00ff_00ff00ff_00ff00ff_00ff00ff;
        let x = (x | x << 4) & 0x0f0f0f0f_0f0f0f0f_0f0f0f0f_0f0f0f0f;
        let x = (x | x << 2) & 0x33333333_33333333_33333333_33333333;
        square[i] = (x | x << 1) & 0x55555555_55555555_55555555_55555555;
        i += 1;
    }
    while 128 * i > n {
        let kept = if 128 * (i - 1) < n { n % 128 } else { 0 };
        let (excess, mut rest) = (square[i - 1] >> kept, exponents);
        if excess == 0 {
            i -= 1;
            continue;
        }
        square[i - 1] ^= excess << kept;
        let base = 128 * (i - 1) + kept - n;
        while let [e, later @ ..] = rest {
            add_shifted(&mut square, excess, base + *e);
            rest = later;
        }
    }
    square
}

/// Rabin's test, for `n > 1` and the exponents of the lower terms.
const fn is_irreducible(n: usize, exponents: &[usize]) -> bool {
    let (mut power, mut i) = (polynomial(1, &[]), 1);
    loop {
        power = square_mod(&power, n, exponents);
        if n.is_multiple_of(i) && (i == n || rule::least_prime_factor(n / i) == n / i) {
            let mut difference = power;
            difference[0] ^= 2;
            if i == n {
                return length(&difference, MAX_WORDS) == 0;
            }
            if !are_coprime(&mut polynomial(n, exponents), &mut difference, n) {
                return false;
            }
        }
        i += 1;
    }
}

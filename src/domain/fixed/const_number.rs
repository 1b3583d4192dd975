//! Numbers of many words at compile time: reading a modulus, testing it, deriving its constants.

use crate::kernel::word::inverse_mod_radix;

/// The words of the widest prime.
pub(super) const MAX_WORDS: usize = 32;
pub(super) type Number = [u64; MAX_WORDS];

pub(super) const fn small(value: u64) -> Number {
    let mut n = [0; MAX_WORDS];
    n[0] = value;
    n
}

/// The words, cut or padded with zeros.
pub(super) const fn resized<const L: usize>(words: &[u64]) -> [u64; L] {
    let (mut out, length) = ([0; L], if words.len() < L { words.len() } else { L });
    out.split_at_mut(length).0.copy_from_slice(words.split_at(length).0);
    out
}

/// Without the leading zeros.
pub(super) const fn trimmed(mut words: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = words {
        words = rest;
    }
    words
}

pub(super) const fn bits(words: &[u64]) -> usize {
    match trimmed(words) {
        [rest @ .., top] => 64 * rest.len() + top.ilog2() as usize + 1,
        [] => 0,
    }
}

pub(super) const fn equal(a: &Number, b: &Number) -> bool {
    let mut i = 0;
    while i < MAX_WORDS && a[i] == b[i] {
        i += 1;
    }
    i == MAX_WORDS
}

/// The exponent of 2 in `n - 1`; zero for an even `n`.
pub(super) const fn two_adicity(n: &[u64]) -> usize {
    let mut bit = 1;
    while n[0] & 1 == 1 && n[bit / 64] >> (bit % 64) & 1 == 0 {
        bit += 1;
    }
    bit * (n[0] & 1) as usize
}

/// Divides in place and returns the remainder.
pub(super) const fn divide(words: &mut [u64], divisor: u64) -> u64 {
    let (mut remainder, mut i) = (0u128, words.len());
    while i > 0 {
        i -= 1;
        let wide = remainder << 64 | words[i] as u128;
        (words[i], remainder) = ((wide / divisor as u128) as u64, wide % divisor as u128);
    }
    remainder as u64
}

/// `base^exponent`, which must fit.
pub(super) const fn power<const L: usize>(base: &[u64], mut exponent: usize) -> [u64; L] {
    let mut result: [u64; L] = resized(&[1]);
    while exponent > 0 {
        let (old, mut i) = (result, 0);
        let old = trimmed(&old);
        assert!(
            old.len() + base.len() <= L,
            "the field is too large: its order must fit 8000 bits"
        );
        result = [0; L];
        while i < base.len() {
            let (mut carry, mut j) = (0, 0);
            while j < old.len() {
                carry += result[i + j] as u128 + base[i] as u128 * old[j] as u128;
                (result[i + j], carry) = (carry as u64, carry >> 64);
                j += 1;
            }
            result[i + j] = carry as u64;
            i += 1;
        }
        exponent -= 1;
    }
    result
}

/// A number written in decimal, or in hexadecimal after `0x`, for the macros.
#[derive(Debug)]
pub struct Literal(pub(super) Number);

impl Literal {
    /// Panics unless the text is such a number.
    #[track_caller]
    pub const fn new(text: &str) -> Self {
        let (mut digits, radix) = match text.as_bytes() {
            [b'0', b'x', rest @ ..] => (rest, 16),
            text => (text, 10),
        };
        assert!(!digits.is_empty(), "the number has no digits");
        let (mut n, mut length) = ([0; MAX_WORDS], 1);
        while let [digit, rest @ ..] = digits {
            digits = rest;
            if *digit == b'_' || digit.is_ascii_whitespace() {
                continue;
            }
            let digit = (*digit as char)
                .to_digit(radix)
                .expect("write the number in decimal, or in hexadecimal after 0x");
            let (mut carry, mut i) = (digit as u128, 0);
            while i < length || carry != 0 {
                assert!(i < MAX_WORDS, "the number must fit 2048 bits");
                carry += n[i] as u128 * radix as u128;
                (n[i], carry) = (carry as u64, carry >> 64);
                i += 1;
            }
            length = i;
        }
        Self(n)
    }

    /// A digit in base 2^128.
    pub const fn part(&self, index: usize) -> u128 {
        self.0[2 * index] as u128 | (self.0[2 * index + 1] as u128) << 64
    }

    /// The length in whole words, counted in units of this many bits.
    pub const fn units(&self, unit_bits: u32) -> usize {
        trimmed(&self.0).len() * (64 / unit_bits) as usize
    }
}

/// Montgomery arithmetic modulo an odd number, with the radix 2^(64 * its words).
pub(super) struct Residues {
    pub(super) n: Number,
    length: usize,
    factor: u64,
    /// The stored form of the radix.
    pub(super) radix: Number,
}

impl Residues {
    pub(super) const fn new(n: &[u64]) -> Self {
        let length = trimmed(n).len();
        let mut ring = Self {
            n: resized(n),
            length,
            factor: inverse_mod_radix(n[0]).wrapping_neg(),
            radix: [0; MAX_WORDS],
        };
        // Doubling reaches the stored form of 2^length, and six squarings that of the radix.
        let mut bit = bits(n) - 1;
        ring.radix[bit / 64] = 1 << (bit % 64);
        while bit < 65 * length {
            ring.radix = ring.add(&ring.radix, &ring.radix);
            bit += 1;
        }
        ring.radix = ring.pow(&ring.radix, &[64], 0);
        ring
    }

    /// `x + overflow * radix`, which is below `2n`, modulo `n`.
    const fn reduce_once(&self, x: &Number, overflow: bool) -> Number {
        let (mut lower, mut borrow, mut i) = (*x, 0i128, 0);
        while i < self.length {
            borrow += x[i] as i128 - self.n[i] as i128;
            (lower[i], borrow) = (borrow as u64, borrow >> 64);
            i += 1;
        }
        if borrow == 0 || overflow { lower } else { *x }
    }

    pub(super) const fn add(&self, a: &Number, b: &Number) -> Number {
        let (mut sum, mut carry, mut i) = (*a, 0, 0);
        while i < self.length {
            carry += a[i] as u128 + b[i] as u128;
            (sum[i], carry) = (carry as u64, carry >> 64);
            i += 1;
        }
        self.reduce_once(&sum, carry != 0)
    }

    /// For `a < n` and any `b` below the radix.
    pub(super) const fn mul(&self, a: &Number, b: &Number) -> Number {
        let (n, length, mut t, mut top, mut i) = (&self.n, self.length, [0; MAX_WORDS], 0, 0);
        while i < length {
            let digit = b[i] as u128;
            let mut product = t[0] as u128 + a[0] as u128 * digit;
            let q = (product as u64).wrapping_mul(self.factor) as u128;
            let (mut reduction, mut j) = (product as u64 as u128 + q * n[0] as u128, 1);
            while j < length {
                product = (product >> 64) + t[j] as u128 + a[j] as u128 * digit;
                reduction = (reduction >> 64) + product as u64 as u128 + q * n[j] as u128;
                t[j - 1] = reduction as u64;
                j += 1;
            }
            top += (product >> 64) + (reduction >> 64);
            (t[length - 1], top) = (top as u64, top >> 64);
            i += 1;
        }
        self.reduce_once(&t, top != 0)
    }

    pub(super) const fn word(&self, value: u64) -> Number {
        self.mul(&self.radix, &small(value))
    }

    pub(super) const fn minus_one(&self) -> Number {
        let mut value = self.n;
        value[0] -= 1;
        self.mul(&self.radix, &value)
    }

    pub(super) const fn signed(&self, value: i128) -> Number {
        let (high, half) = (self.word((value.unsigned_abs() >> 64) as u64), self.word(1 << 32));
        let magnitude = self.add(
            &self.mul(&self.mul(&high, &half), &half),
            &self.word(value.unsigned_abs() as u64),
        );
        if value < 0 { self.mul(&magnitude, &self.minus_one()) } else { magnitude }
    }

    /// `base^(exponent >> skipped_bits)`.
    pub(super) const fn pow(&self, base: &Number, exponent: &[u64], skipped_bits: usize) -> Number {
        let (mut power, mut bit) = (*base, bits(exponent));
        if bit <= skipped_bits {
            return self.word(1);
        }
        while bit - 1 > skipped_bits {
            bit -= 1;
            power = self.mul(&power, &power);
            if exponent[(bit - 1) / 64] >> ((bit - 1) % 64) & 1 == 1 {
                power = self.mul(&power, base);
            }
        }
        power
    }

    /// For a prime `n` and an `r` that divides `n - 1`: whether `c` is zero or an `r`-th power.
    pub(super) const fn is_power(&self, c: &Number, r: u64) -> bool {
        let mut exponent = self.n;
        divide(&mut exponent, r);
        bits(c) == 0 || equal(&self.pow(c, &exponent, 0), &self.word(1))
    }

    /// For a prime `n`, a generator of the units whose order is a power of two.
    pub(super) const fn two_adic_root(&self) -> Number {
        let (twos, mut c) = (two_adicity(&self.n), 2);
        if twos == 1 {
            return self.minus_one();
        }
        while jacobi(c, &self.n) == 1 {
            c += 1;
        }
        self.pow(&self.word(c), &self.n, twos)
    }

    /// The Baillie-PSW test, for `n` above 2^64.
    pub(super) const fn is_probable_prime(&self) -> bool {
        self.is_strong_probable_prime() && self.is_lucas_probable_prime()
    }

    /// Miller-Rabin to the base 2, by which a product is a sum.
    const fn is_strong_probable_prime(&self) -> bool {
        let (twos, one, minus_one) = (two_adicity(&self.n), self.word(1), self.minus_one());
        let (mut x, mut bit) = (one, bits(&self.n));
        while bit > 1 {
            bit -= 1;
            x = self.mul(&x, &x);
            if is_set(&self.n, bit) {
                x = self.add(&x, &x);
            }
            if bit <= twos && equal(&x, &minus_one) || bit == twos && equal(&x, &one) {
                return true;
            }
        }
        false
    }

    /// The extra strong Lucas test, with Q = 1 and the least P for which P^2 - 4 is no square.
    const fn is_lucas_probable_prime(&self) -> bool {
        // A prime of 2048 bits has such a P long before this one, and a square has none.
        const LAST_PARAMETER: u64 = 1 << 12;
        let mut p = 3;
        while let symbol @ 0.. = jacobi(p * p - 4, &self.n) {
            // A zero shows a common factor.
            if symbol == 0 || p == LAST_PARAMETER {
                return false;
            }
            p += 1;
        }
        // With t ones at the end of n, n + 1 is 2^t times the odd number (n >> t) + 1.
        let mut twos = 0;
        while is_set(&self.n, twos) {
            twos += 1;
        }
        let (two, minus_two, minus_p) = (self.word(2), self.signed(-2), self.signed(-(p as i128)));
        let (mut low, mut high, mut bit) = (two, self.word(p), bits(&self.n));
        while bit > twos {
            bit -= 1;
            let between = self.add(&self.mul(&low, &high), &minus_p);
            (low, high) = match is_set(&self.n, bit) {
                true => (between, self.add(&self.mul(&high, &high), &minus_two)),
                false => (self.add(&self.mul(&low, &low), &minus_two), between),
            };
        }
        // Now `high` is V_d for that odd number, and U_d is zero exactly if P V_d = 2 V_(d-1).
        let u = self.add(&self.mul(&high, &minus_p), &self.add(&low, &low));
        if bits(&u) == 0 && (equal(&high, &two) || equal(&high, &minus_two)) {
            return true;
        }
        while twos > 1 && bits(&high) > 0 {
            (high, twos) = (self.add(&self.mul(&high, &high), &minus_two), twos - 1);
        }
        twos > 1
    }
}

const fn is_set(n: &Number, bit: usize) -> bool {
    bit < 64 * MAX_WORDS && n[bit / 64] >> (bit % 64) & 1 == 1
}

/// The Jacobi symbol of a positive `a` over an odd `n`.
const fn jacobi(mut a: u64, n: &Number) -> i8 {
    let (mut low, mut sign, mut is_long) = (n[0], 1, true);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(low % 8, 3 | 5)) != (a % 4 == 3 && low % 4 == 3) {
            sign = -sign;
        }
        (a, low) = (if is_long { divide(&mut { *n }, a) } else { low % a }, a);
        is_long = false;
    }
    if low == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_only_by_its_published_pseudoprimes() {
        let liars = |test: fn(&Residues) -> bool| -> std::vec::Vec<u64> {
            let is_wrong =
                |&n: &u64| test(&Residues::new(&[n])) != crate::kernel::word::is_prime(n);
            (101..17_000).step_by(2).filter(is_wrong).collect()
        };
        assert_eq!(
            liars(Residues::is_strong_probable_prime),
            [2047, 3277, 4033, 4681, 8321, 15841]
        );
        assert_eq!(liars(Residues::is_lucas_probable_prime), [989, 3239, 5777, 10877]);
    }

    #[test]
    fn long_pseudoprimes_fail_and_long_primes_pass() {
        let passes = |n: &[u64]| Residues::new(n).is_probable_prime();
        // (3^251 - 1)/2 is a strong pseudoprime to the base 3, and 2^257 - 1 to the base 2.
        let mut half: Number = power(&[3], 251);
        divide(&mut half, 2);
        assert!(!passes(&half) && !passes(&[!0, !0, !0, !0, 1]));
        assert!(passes(&[!0, !0, !0, !0, !0, !0, !0, !0, 511]) && passes(&[!18, !0, !0, !0 >> 1]));
    }
}

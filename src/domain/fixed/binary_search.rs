//! Irreducibility over GF(2) at compile time, on packed bits.

use super::{modulus, rule};

/// The words of the widest binary field.
pub(super) const MAX_WORDS: usize = 16;

/// Room for a square of the widest field, and for what a shift spills.
type Packed = [u128; MAX_WORDS + 2];

/// The lower bits of the modulus that `spelling` names, once it is shown irreducible.
pub(super) const fn resolve<const N: usize>(spelling: &str) -> [u64; MAX_WORDS] {
    assert!(N <= 64 * MAX_WORDS, "a binary field has degree 1024 at most");
    let (mut lower, mut exponents, mut count, mut i) = ([0; N], [0; N], 0, 0);
    if modulus::spelled(spelling, 2, &mut lower) {
        while i < N {
            exponents[count] = i;
            count += lower[i] as usize;
            i += 1;
        }
        assert!(
            N == 1 || is_irreducible(N, exponents.split_at(count).0),
            "the modulus is reducible, so this is no field"
        );
    } else if N > 1 {
        count = search(&mut exponents);
    }
    let mut bits = [0; MAX_WORDS];
    while count > 0 {
        count -= 1;
        bits[exponents[count] / 64] |= 1 << (exponents[count] % 64);
    }
    bits
}

/// The default modulus of degree `exponents.len()`, as the number of lower exponents that it writes.
/// An even number of terms has the root 1; every degree in range has a trinomial or a pentanomial.
const fn search(exponents: &mut [usize]) -> usize {
    let (n, mut k) = (exponents.len(), 1);
    // The mirror image of an irreducible is one too.
    while 2 * k <= n {
        if !is_swan_reducible(n, k) && is_irreducible(n, &[0, k]) {
            exponents[1] = k;
            return 2;
        }
        k += 1;
    }
    let mut terms = [0, 1, 2, 3];
    while !is_irreducible(n, &terms) {
        terms = match terms {
            [_, a, b, c] if a + 1 < b => [0, a + 1, b, c],
            [_, _, b, c] if b + 1 < c => [0, 1, b + 1, c],
            [_, _, _, c] => [0, 1, 2, c + 1],
        };
    }
    exponents.split_at_mut(4).0.copy_from_slice(&terms);
    4
}

/// Whether Swan's theorem gives `x^n + x^k + 1` an even number of factors.
const fn is_swan_reducible(n: usize, k: usize) -> bool {
    let k = if n % 2 == 1 && k % 2 == 1 { n - k } else { k };
    match (n % 2, k % 2) {
        (0, 0) => true,
        (0, _) => n != 2 * k && n / 2 * k % 4 <= 1,
        _ => (2 * n).is_multiple_of(k) == matches!(n % 8, 1 | 7),
    }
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
    while a_length > 128 || b_length > 128 {
        if a_length < b_length {
            (a, b, a_length, b_length) = (b, a, b_length, a_length);
        }
        if b_length == 0 {
            return false;
        }
        let mut i = 0;
        while 128 * i < b_length {
            add_shifted(a, b[i], 128 * i + a_length - b_length);
            i += 1;
        }
        a_length = length(a, (a_length - 1) / 128);
    }
    let (mut a, mut b) = (a[0], b[0]);
    while b != 0 {
        let zeros = b.leading_zeros();
        (a, b) = match a.leading_zeros() {
            fewer if fewer <= zeros => (a ^ b << (zeros - fewer), b),
            _ => (b, a),
        };
    }
    a == 1
}

/// `x^n` plus the powers in `exponents`, all exponents taken modulo `period`.
const fn polynomial(n: usize, mut exponents: &[usize], period: usize) -> Packed {
    let mut f = [0; MAX_WORDS + 2];
    add_shifted(&mut f, 1, n % period);
    while let [e, rest @ ..] = exponents {
        add_shifted(&mut f, 1, *e % period);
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

/// A sieve for small factors, then Rabin's test, for `n > 1` and the exponents of the lower terms.
const fn is_irreducible(n: usize, exponents: &[usize]) -> bool {
    if !matches!(exponents, [0, ..]) {
        return false;
    }
    // The factors of degree dividing d are those of x^(2^d - 1) - 1.
    let mut d = 2;
    while d < n && (d <= 7 || 1 << d <= n / 2) {
        let period = (1 << d) - 1;
        if !are_coprime(
            &mut polynomial(n, exponents, period),
            &mut polynomial(period, &[0], usize::MAX),
            period,
        ) {
            return false;
        }
        d += 1;
    }
    let (mut power, mut i) = (polynomial(1, &[], 2), 1);
    loop {
        power = square_mod(&power, n, exponents);
        if n.is_multiple_of(i) && (i == n || rule::least_prime_factor(n / i) == n / i) {
            let mut difference = power;
            difference[0] ^= 2;
            if i == n {
                return length(&difference, MAX_WORDS) == 0;
            }
            if !are_coprime(&mut polynomial(n, exponents, usize::MAX), &mut difference, n) {
                return false;
            }
        }
        i += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_degree_in_range_has_a_default_and_swan_hides_none() {
        for n in 2..=64 * MAX_WORDS {
            let mut exponents = vec![0; n];
            let count = search(&mut exponents);
            assert!(exponents[count - 1] < n);
            assert!(
                n > 130
                    || (1..=n / 2)
                        .all(|k| !(is_swan_reducible(n, k) && is_irreducible(n, &[0, k])))
            );
        }
    }
}

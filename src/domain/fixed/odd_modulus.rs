//! Irreducibility over a word prime, at compile time. The interpreter pays for every statement, so
//! the loops are flat and skip zeros.

use super::{binary_modulus, modulus, rule};
use crate::kernel::modulus::{Modulus, constant};
use crate::kernel::word::inverse_mod;

/// The lower coefficients of the modulus that `spelling` names, once it is shown irreducible.
pub(super) const fn resolve<const N: usize>(spelling: &str, p: u64) -> [u64; N] {
    let mut lower = [0; N];
    if p == 2 {
        let (bits, mut i) = (binary_modulus::resolve::<N>(spelling), 0);
        while i < N {
            lower[i] = bits[i / 64] >> (i % 64) & 1;
            i += 1;
        }
    } else if modulus::spelled(spelling, p, &mut lower) {
        assert!(
            Residues::new(&lower, p).is_field(),
            "the modulus is reducible, so this is no field"
        );
    } else if rule::has_binomial(p % (4 * N as u64), N) {
        lower[0] = if N == 1 { 0 } else { p - least_non_power(p, N) };
    } else {
        rule::next_candidate(&mut lower, p - 1);
        while !Residues::new(&lower, p).is_field() {
            rule::next_candidate(&mut lower, p - 1);
        }
    }
    lower
}

/// The least `c` that is no `r`-th power for any prime `r` of `n`.
const fn least_non_power(p: u64, n: usize) -> u64 {
    let (m, mut c, mut rest) = (Modulus::tuned(p), 2, n);
    while rest > 1 {
        let r = rule::least_prime_factor(rest);
        let power = constant::pow(&m, constant::encode(&m, c), p / r as u64);
        (c, rest) = if constant::decode(&m, power) == 1 { (c + 1, n) } else { (c, rest / r) };
    }
    c
}

/// Polynomials modulo a monic one of degree `N`.
pub(super) struct Residues<const N: usize> {
    p: u128,
    /// What `x^N` equals, as `count` pairs of an exponent and a coefficient.
    terms: [(usize, u128); N],
    count: usize,
}

impl<const N: usize> Residues<N> {
    pub(super) const fn new(lower: &[u64; N], p: u64) -> Self {
        let (mut ring, mut i) = (Self { p: p as u128, terms: [(0, 0); N], count: 0 }, 0);
        while i < N {
            if lower[i] != 0 {
                ring.terms[ring.count] = (i, (p - lower[i]) as u128);
                ring.count += 1;
            }
            i += 1;
        }
        ring
    }

    const fn monomial(exponent: usize) -> [u128; N] {
        let mut f = [0; N];
        f[exponent] = 1;
        f
    }

    /// `a * b`, or the square of `a` at half the cost. Zeros of `a` are free.
    const fn mul(&self, a: &[u128; N], b: Option<&[u128; N]>) -> [u128; N] {
        let (p, mut product, mut i) = (self.p, [[0; N]; 2], 0);
        let t = product.as_flattened_mut();
        while i < N {
            if a[i] != 0 {
                let (c, mut k, mut rest) = match b {
                    Some(b) => (a[i], i, b.as_slice()),
                    None => {
                        t[2 * i] = (t[2 * i] + a[i] * a[i]) % p;
                        (2 * a[i] % p, 2 * i + 1, a.split_at(i + 1).1)
                    }
                };
                while let [d, later @ ..] = rest {
                    t[k] = (t[k] + c * *d) % p;
                    k += 1;
                    rest = later;
                }
            }
            i += 1;
        }
        while i > 1 {
            i -= 1;
            let (c, mut j) = (t[N + i - 1], 0);
            while c != 0 && j < self.count {
                let k = i - 1 + self.terms[j].0;
                t[k] = (t[k] + c * self.terms[j].1) % p;
                j += 1;
            }
        }
        product[0]
    }

    const fn pth_power(&self, base: &[u128; N]) -> [u128; N] {
        let (mut power, mut bit) = (*base, self.p.ilog2());
        while bit > 0 {
            bit -= 1;
            power = self.mul(&power, None);
            if self.p >> bit & 1 == 1 {
                power = self.mul(base, Some(&power));
            }
        }
        power
    }

    /// The first `ROWS` powers of `x^p`.
    pub(super) const fn frobenius_rows<const ROWS: usize>(
        &self,
        image: Option<[u128; N]>,
    ) -> [[u128; N]; ROWS] {
        let (mut rows, mut i) = ([Self::monomial(0); ROWS], 1);
        while i < ROWS && i < N {
            rows[i] = match image {
                _ if i % 2 == 0 => self.mul(&rows[i / 2], None),
                _ if i > 1 => self.mul(&rows[1], Some(&rows[i - 1])),
                Some(image) => image,
                None => self.pth_power(&Self::monomial(1)),
            };
            i += 1;
        }
        rows
    }

    /// Whether `g - x` is coprime to the modulus.
    const fn is_coprime_to_shift(&self, g: &[u128; N]) -> bool {
        let (p, mut left, mut right) = (self.p, [[0; N]; 2], [*g, [0; N]]);
        let (mut a, mut b) = (left.as_flattened_mut(), right.as_flattened_mut());
        let (mut a_length, mut b_length, mut j) = (N + 1, N, 0);
        (a[N], b[1]) = (1, (b[1] + p - 1) % p);
        while j < self.count {
            a[self.terms[j].0] = p - self.terms[j].1;
            j += 1;
        }
        loop {
            while b_length > 0 && b[b_length - 1] == 0 {
                b_length -= 1;
            }
            if b_length <= 1 {
                return b_length == 1;
            }
            let factor = p - inverse_mod(b[b_length - 1] as u64, p as u64).unwrap() as u128;
            while a_length >= b_length {
                let (c, mut k) = (a[a_length - 1] * factor % p, a_length - b_length);
                let mut rest = if c == 0 { &[] } else { b.split_at(b_length - 1).0 };
                while let [d, later @ ..] = rest {
                    a[k] = (a[k] + c * *d) % p;
                    k += 1;
                    rest = later;
                }
                a_length -= 1;
            }
            (a, b, a_length, b_length) = (b, a, b_length, a_length);
        }
    }

    /// Ben-Or's test, which is quick to reject: no `x^(p^i) - x` up to `i = N/2` shares a factor.
    const fn is_field(&self) -> bool {
        if N == 1 {
            return true;
        }
        let mut power = self.pth_power(&Self::monomial(1));
        let (mut rows, mut i) = (None, 1);
        while self.is_coprime_to_shift(&power) {
            if i == N / 2 {
                return true;
            }
            i += 1;
            if self.p < 64 || N < 6 {
                power = self.pth_power(&power);
                continue;
            }
            if rows.is_none() {
                rows = Some(self.frobenius_rows::<N>(Some(power)));
            }
            power = self.combine(&power, rows.as_ref().unwrap());
        }
        false
    }

    const fn combine(&self, weights: &[u128; N], rows: &[[u128; N]; N]) -> [u128; N] {
        let (p, mut sum, mut i) = (self.p, [0; N], 0);
        while i < N {
            let (c, row, mut k) = (weights[i], &rows[i], 0);
            while k < N {
                sum[k] = (sum[k] + c * row[k]) % p;
                k += 1;
            }
            i += 1;
        }
        sum
    }
}
